#include "eddyline/io/mechanism_file.hpp"

#include <gmock/gmock.h>

#include <fstream>

#include "eddyline/io/limits.hpp"
#include "eddyline/io/text.hpp"
#include "support/input_error.hpp"
#include "support/mechanisms.hpp"
#include "support/scratch_folder.hpp"

namespace eddyline::io {
namespace {

using test::input_error;
using test::replaced;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::string sample_text(const std::string& name) {
  return read_text(test::source_path("tests/io/mechanisms") / name, limits::mechanism_bytes);
}

/// A change to one of the sample files, and part of the message that it must bring, if any.
struct SampleEdit {
  std::string file, from, to, message;
};

LoadedMechanism read_edited_sample(const SampleEdit& edit) {
  const test::ScratchFolder folder;
  for (const std::string name : {"chem.inp", "therm.dat", "tran.dat", "kinds.yaml"}) {
    const std::string text = sample_text(name);
    std::ofstream(folder / name) << (name == edit.file ? replaced(text, edit.from, edit.to) : text);
  }
  if (edit.file == "kinds.yaml") return read_mechanism({folder / edit.file});
  return read_mechanism({folder / "chem.inp", folder / "therm.dat", folder / "tran.dat"});
}

void expect_refusals(const std::vector<SampleEdit>& edits) {
  for (const SampleEdit& edit : edits) {
    EXPECT_THAT(input_error([&] { return read_edited_sample(edit); }), HasSubstr(edit.message));
  }
}

/// Each edit must leave the mechanism as it was, with just its own warning.
void expect_same_mechanism(const std::vector<SampleEdit>& edits) {
  const std::string clean = mechanism_to_yaml(read_edited_sample({edits.front().file}).mechanism);
  for (const SampleEdit& edit : edits) {
    SCOPED_TRACE(edit.to);
    LoadedMechanism loaded;
    EXPECT_EQ(input_error([&] { loaded = read_edited_sample(edit); }), "nothing was refused");
    EXPECT_TRUE(mechanism_to_yaml(loaded.mechanism) == clean);
    if (edit.message.empty()) {
      EXPECT_THAT(loaded.warnings, IsEmpty());
    } else {
      EXPECT_THAT(loaded.warnings, ElementsAre(HasSubstr(edit.message)));
    }
  }
}

TEST(MechanismWriter, ItsTextReadsBackToEveryBit) {
  for (const char* file : {"chem.inp", "kinds.yaml"}) {
    const gas::Mechanism first = read_edited_sample({file}).mechanism;
    const std::string text = mechanism_to_yaml(first);
    const LoadedMechanism second = parse_yaml_mechanism(text, "stored");
    EXPECT_THAT(second.warnings, IsEmpty());
    EXPECT_EQ(mechanism_to_yaml(second.mechanism), text);
    for (std::size_t k = 0; k < first.species.size(); ++k) {
      const gas::Species &a = first.species[k], &b = second.mechanism.species[k];
      const gas::Molecule x = a.molecule.value_or(gas::Molecule{}),
                          y = b.molecule.value_or(gas::Molecule{});
      EXPECT_EQ(std::tie(a.molar_mass, x.diameter, x.dipole, x.polarizability),
                std::tie(b.molar_mass, y.diameter, y.dipole, y.polarizability));
    }
  }
}

TEST(YamlMechanism, NitricOxideIsASpecies) {
  EXPECT_THAT(read_edited_sample({"kinds.yaml"}).mechanism.species_names(),
              ElementsAre("N", "O", "NO", "N2", "Q"));
}

TEST(YamlMechanism, AKeyWithoutEffectIsReported) {
  expect_same_mechanism({{"kinds.yaml", "    Troe:", "    troe: 1\n    Troe:",
                          "'troe' is ignored; did you mean 'Troe'?"}});
}

TEST(YamlMechanism, WhatIsUnsupportedOrWrongIsRefusedByName) {
  const std::string f = "kinds.yaml";
  expect_refusals({
      {f, "ideal-gas", "Redlich-Kwong", "kinds.yaml:7: 'thermo': the phase model 'Redlich-Kwong'"},
      {f, "model: NASA9", "model: piecewise-Gibbs", "'piecewise-Gibbs' is not supported"},
      {f, "type: falloff", "type: two-temperature-plasma",
       "'two-temperature-plasma' is not supported"},
      {f, "kinetics: gas", "kinetics: surface", "'surface' is not supported"},
      {f, "    kinetics: gas\n", "", "the phase needs 'kinetics: gas'"},
      {f, "skip-undeclared-third-bodies: true", "explicit-third-body-duplicates: modify-efficiency",
       "'modify-efficiency' is not supported"},
      {f, "length: cm", "length: s", "kinds.yaml:2: units: 'length'"},
      {f, "m^6/kmol^2/s", "m^3/kmol/s", "'A': expected a number in m^6/kmol^2/s"},
      {f, "declared-species", "all", "the species 'O2' is not declared"},
      {f, "N2 + O\n", "N2 + 2 O\n", "does not balance: 1 O on the left, 2 on the right"},
      {f, "N + NO <=>", "N+NO<=>", "with spaces"},
      {f, "N + O2 <=> NO + O", "O + N2 => N + NO", "repeats the reaction at"},
      {f, "2.7e+13", "-2.7e+13", "negative-A"},
      {f, "2.7e+13", ".inf", "not '.inf'"},
      {f, "N2, Q]", "N2, Q, N3]", "'N3' has no entry"},
      {f, "[N, O, Q]", "[N, Q]", "the element 'O', which is not declared"},
      {f, "1000.0, 2000.0", "2000.0, 1000.0", "ascending"},
      {f, ", 29200.0", "", "expected a list of 7, not of 6"},
      {f, "[4.0, -0.1]", "[4.0]", "expected a list of 2"},
      {f, "{reactions:", "{other.yaml/reactions:", "'other.yaml' must lie beside"},
  });
}

TEST(Chemkin, SpellingsOfOneMechanismAgree) {
  const std::string f = "chem.inp";
  expect_same_mechanism({
      {f, "ELEMENTS H O N END\nSPECIES\n", "elem\th o\nelem n/14.007/ end spec "},
      {f, "N2\nEND\nREACTIONS CAL/MOLE MOLES", "N2\nreac MAXSP=8"},
      {f, "H+O2<=>O+OH ", "h + o2 &\n = o + oh\t"},
      {f, "3.5E+15  -0.4 ", "3.5D15, -.4,"},
      {f, "3.5E+15", "3.5+15"},
      {f, "2O+M=O2+M", "O+m+O=O2 + m"},
      {f, "H+O2(+M)=HO2(+M)", "H+O2 ( + M ) = HO2 (+m)"},
      {f, "500.0/\n  TROE /0.7 100.0", "500.0/troe/0.7, 100.0,"},
      {f, "H2/2.5/ H2O/12.0/", "H2 / 2.5 /h2o/12/ ! Andr\xE9's\r\n"},
      {f, "4.0E+22  -2.0       0.0", "4.0E+22 -2.0 0.0\nH2O/1.0/"},
      {f, "H2/2.5/", "H2/2.5/ AR/0.7/", "chem.inp:13: the efficiency of 'AR' is ignored"},
      {f, "H2/2.5/", "H2/9/ H2/2.5/", "'H2' has two values"},
      {f, "  DUP\n", "  DUP\n-----\n=====\n"},
      {f, "  DUP\n", "  DUP\nAdded for low pressure\n", "chem.inp:12: remarks among the reactions"},
      {f, "H2O2 N2", "H2O2 N2 OH", "repeated species"},
      {f, "H O N END", "H O END", "the element 'N' is not under ELEMENTS"},
      {f, "HO2+H=2OH", "HO2+H+M=2OH+M", "third body of a reaction with PLOG"},
      {f, "! One", "Reactions for one", "chem.inp:1: lines before the first keyword"},
      {f, "/MOLE/\nEND", "/MOLE/\nEND\nSpecies are from H=O\nTransport too", "after END"},
      {f, "/MOLE/\nEND", "/MOLE/", "without END"},
  });
}

TEST(Chemkin, SpellingsOfOneDatabaseAgree) {
  const std::string f = "therm.dat", text = sample_text(f);
  const std::string hydrogen = text.substr(text.find("H2   "), 4 * std::size_t{81});
  const std::string wrong = replaced(hydrogen, "2.99", "9.99");
  const std::string heading = hydrogen.substr(0, 80);
  expect_same_mechanism({
      {f, "THERMO\n   300.000  1000.000  5000.000\n", ""},
      {f, "\nEND", "\nENDOFDATA"},
      {f, "\nEND", ""},
      {f, heading, "h2\t\t\th   2\t\t    g 300. 5000."},
      {f, heading,
       "H2          J 3/77      H  2.00 0.   0.   0.G   300.000  5000.000  B   2.01588 1"},
      {f, heading,
       "H2                      H   1               G   300.000  5000.000 1000.00H   1 1"},
      {f, heading, replaced(heading, "H   2", "H   0") + "&\nH 2"},
      {f, heading, replaced(heading, "H   2", "H   0") + "H        2"},
      {f, " 2.99142337E+00 7.00064411E-04", " 2.99142337E 00 7.00064411D-04"},
      {f, heading, replaced(heading, "H   2", "H   0") + "N 0H 2.0"},
      {f, heading, heading + " see N 2011"},
      {f, heading, replaced(heading, "G", " ")},
      {f, heading, replaced(heading, "H   2  ", "  H   2"), "read as H 2"},
      {f, heading, replaced(heading, "G", "     G"), "read as H 2"},
      {f, heading, "H2 RUS 89H 1H 1 0 0G 300.000 5000.000 1000.00 1", "read as H 1 H 1"},
      {f, heading, "H2 THERMH 2 0G 300.000 5000.000 1000.00 1", "read as H 2"},
      {f, " 2.99142337E+00", "2.99142337E+00"},
      {f, " 2.99142337E+00", "! a remark\n\n  2.99142337E+00"},
      {f, hydrogen, replaced(wrong, "H2", "h2") + hydrogen},
      {f, hydrogen, replaced(replaced(wrong, "H2", "XY"), "E-04", "????") + hydrogen},
      {f, hydrogen, hydrogen + wrong, "therm.dat:8: repeated thermo entries are ignored: 'H2'"},
      {f, hydrogen, "1333-74-0\nH2 reference element\n" + hydrogen, "not thermo entries"},
      {"tran.dat", "H2  ", "TRANSPORT\nh2\t"},
      {"tran.dat", "280.000", "280.000 estimated"},
      {"tran.dat", "\nO2", "\nH2 1 1 1 0 0 0\nO2", "repeated transport entries"},
      {"tran.dat", "\nO2", "\nH2 N2 -10.9 2.2 -0.08 0.004\nO2", "not transport entries"},
  });
}

TEST(Chemkin, WhatIsUnsupportedOrWrongIsRefusedWithItsLine) {
  const std::string f = "chem.inp";
  expect_refusals({
      {f, "H+O2<=>O+OH", "H+O3<=>O+OH", "chem.inp:7: the species 'O3' is not declared"},
      {f, "H+O2<=>O+OH", "H+O2<=>O+H2O", "chem.inp:7: 'H + O2 <=> O + H2O' does not balance"},
      {f, "O + H2 = H + OH", "O + H2 -> H + OH", "chem.inp:8: expected a reaction with ="},
      {f, "   16600.0", "", "chem.inp:7: expected A, b and E"},
      {f, "16600.0", "16600.0 1.0", "three numbers at the end"},
      {f, "3.5E+15  -0.4", "3,5E+15  -0,4", "chem.inp:7:"},
      {f, "H+O2<=>O+OH", "O2+HV=>2O", "photon"},
      {f, "2O+M=O2+M", "2O+M=O2", "the same on both sides"},
      {f, "2O+M=O2+M", "2O=O2", "efficiencies need M"},
      {f, "H2O2+H=H2O+OH", "O+OH=O2+H", "chem.inp:7; mark both as duplicates"},
      {f, "  DUP\n", "  LT /1.0 2.0/\n", "chem.inp:11: the keyword 'LT' is not supported"},
      {f, "  DUP\n", "  MOME\n",
       "chem.inp:11: expected a reaction with =, or a keyword, not 'MOME'"},
      {f, "  DUP\n", "  RORD /OH 2.0/\n", "RORD without REV"},
      {f, "LOW /2.0E+19 -1.2 0.0/", "", "(+M) needs LOW or HIGH"},
      {f, "H2O/11.0/", "REV /1 0 0/", "REV is not supported for a rate that depends on pressure"},
      {f, "0.7 100.0 2000.0 5000.0", "0.7 100.0", "chem.inp:17: 'TROE': expected 3 or 4 numbers"},
      {f, "/3 2 12.5", "/3 3 12.5", "CHEB: expected"},
      {f, "0.1  7.0E+13", "0.1 -7.0E+13", "negative sum"},
      {f, "CAL/MOLE", "BTU/MOLE", "chem.inp:6: the keyword 'BTU/MOLE'"},
      {f, "H2O2 N2", "H2O2 N2 CH4", "therm.dat: there are no thermo data for 'CH4'"},
      {f, "H O N END", "H O N ZZ END", "'ZZ' is unknown"},
      {"therm.dat", "2.99142337E+00", "2.9914Z337E+00",
       "therm.dat:5: expected 5 thermo coefficients"},
      {"therm.dat", " 2.99142337E+00", "!", "therm.dat:4: expected 3 lines"},
      {"therm.dat", "H   2", "H   ?", "therm.dat:4: expected the elements of 'H2'"},
      {"tran.dat", "280.000", "", "tran.dat:2: expected 6 transport parameters"},
      {"tran.dat", "\nO2", "\n!O2", "tran.dat: there are no transport data for 'O2'"},
  });
}

TEST(Chemkin, ReverseParametersMakeASecondReaction) {
  const gas::Mechanism read =
      read_edited_sample({"chem.inp", "  REV", "  RORD /O2 2/ REV"}).mechanism;
  const gas::Reaction &forward = read.reactions.at(12), &reverse = read.reactions.at(13);
  EXPECT_EQ(forward.equation, "HO2 + OH => H2O + O2");
  EXPECT_EQ(reverse.equation, "H2O + O2 => HO2 + OH");
  // Third order, so cm⁶/mol²/s.
  EXPECT_DOUBLE_EQ(std::get<gas::Arrhenius>(reverse.rate).A, 2e14 * 1e-6);
  EXPECT_EQ(read_edited_sample({"chem.inp", "2.0E+14 0.1", "0 0"}).mechanism.reactions.size(),
            read.reactions.size() - 1);
}

TEST(Chemkin, ANamedColliderIsNoDuplicateOfAnyThirdBody) {
  const SampleEdit edit{"chem.inp", "  TROE /0.7 100.0 2000.0 5000.0/\n  H2O/11.0/ N2/0.0/\n", ""};
  EXPECT_EQ(read_edited_sample(edit).mechanism.reactions.at(6).equation,
            "H + O2 (+N2) <=> HO2 (+N2)");
}

TEST(Chemkin, ANameMayHoldSignsAndStartWithADigit) {
  const std::string thermo = sample_text("therm.dat");
  const std::string hydrogen = thermo.substr(thermo.find("H2   "), 4 * std::size_t{81});
  std::string text = "ELEM H END\nSPEC A A+ 2A 1,3-B(S) C=C END\nTHERMO\n";
  for (const std::string name : {"A", "A+", "2A", "1,3-B(S)", "C=C"}) {
    text += name + std::string(24 - name.size(), ' ') + hydrogen.substr(24);
  }
  text +=
      "END\nREAC\nA++A=2 A 1 0 0\n2A+C=C=21,3-B(S) 1 0 0\nA(+A+)=>C=C(+A+) 1 0 0\nLOW/1 0 0/\n"
      "A+=>A+HV 1 0 0\nEND\n";
  const test::ScratchFolder folder;
  std::ofstream(folder / "names") << text;
  std::vector<std::string> equations;
  for (const auto& reaction : read_mechanism({folder / "names"}).mechanism.reactions)
    equations.push_back(reaction.equation);
  EXPECT_THAT(equations, ElementsAre("A+ + A <=> 2 A", "2A + C=C <=> 2 1,3-B(S)",
                                     "A (+A+) => C=C (+A+)", "A+ => A"));
}

}  // namespace
}  // namespace eddyline::io
