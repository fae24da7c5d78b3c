#include "eddyline/io/case_file.hpp"

#include <gmock/gmock.h>

#include <fstream>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/result_file.hpp"
#include "eddyline/io/shipped.hpp"
#include "support/mechanisms.hpp"
#include "support/scratch_folder.hpp"

namespace eddyline::io {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Assignments = std::vector<std::string>;

constexpr const char* least_case = R"(mechanism: h2_li2004
pressure: 1 atm
domain: {length: 12 mm}
left: &cold
  temperature: 300
  velocity: 10
  mixture: {X: "H2:2, O2:1"}
right:
  <<: *cold
  velocity: 30
)";

Case small_case(Assignments assignments = {}, std::string text = least_case) {
  return read_case({.text = std::move(text), .assignments = std::move(assignments)});
}

Case paper_case(Assignments assignments = {}) {
  return read_case(
      open_case(test::source_path("inputs/h2_counterflow.yaml"), std::move(assignments)));
}

std::string case_refusal(Assignments assignments, std::string text = least_case) {
  try {
    small_case(std::move(assignments), std::move(text));
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::vector<std::string> differences(const Case& first, const Case& second) {
  return case_differences(first.record, second.record, "A", "B");
}

double left_mole_fraction(const Case& flame, const char* species) {
  const gas::Gas& gas = *flame.setup.gas;
  return gas.mole_fractions(flame.setup.left.state.Y)
      .at(gas.mechanism().find_species(species).value());
}

TEST(CaseFile, ReadsThePapersFlameInSiUnits) {
  const Case flame = paper_case();
  EXPECT_EQ(flame.setup.gas->pressure(), 101325.0);
  EXPECT_DOUBLE_EQ(flame.setup.length, 0.012);
  EXPECT_DOUBLE_EQ(flame.setup.mesh.min_cell, 8e-6);
  EXPECT_DOUBLE_EQ(flame.setup.flow.stagnation_point, 4.8e-3);
  EXPECT_DOUBLE_EQ(flame.setup.left.turbulence.integral_length, 3.81e-3);
  EXPECT_EQ(flame.setup.right.turbulence.intensity, 0.0);
  EXPECT_EQ(flame.setup.right.state.T, 1475.0);
  EXPECT_EQ(flame.run.samples(), 250U);
  // One mole of air burns 0.42 of hydrogen.
  EXPECT_NEAR(left_mole_fraction(flame, "H2"), 0.168 / 1.168, 1e-14);
  EXPECT_THAT(flame.warnings, IsEmpty());
}

TEST(CaseFile, EquilibratesAdiabaticallyOnRequest) {
  const Case flame = paper_case({"right.temperature=294", "right.mixture.equilibrate=HP"});
  EXPECT_NEAR(flame.setup.right.state.T, 2384.6, 0.2);  // Cantera
}

TEST(CaseFile, BulkStrainRateScalesBothVelocities) {
  const Case flame = small_case({"flow.bulk_strain_rate=500"});
  EXPECT_DOUBLE_EQ(flame.setup.left.velocity, 3.0);
  EXPECT_DOUBLE_EQ(flame.setup.right.velocity, 9.0);
  EXPECT_THAT(differences(flame, small_case({"left.velocity=3", "right.velocity=9"})), IsEmpty());
}

TEST(CaseFile, JetsOfEqualDensityMeetInProportionToTheirSpeeds) {
  EXPECT_DOUBLE_EQ(small_case().setup.flow.stagnation_point, 0.003);
}

TEST(CaseFile, EverySpellingOfAMixtureIsTheSameCase) {
  const Case usual = small_case();
  for (const char* mixture : {"LEFT.Mixture.x=o2:1 h2:2", "left.mixture={X: {O2: 1, H2: 2.0}}",
                              "left.mixture.X={H2:2, O2:1}", "left.mixture.X='H2: 2; O2: 1e0'"}) {
    EXPECT_EQ(small_case({mixture}).record.yaml, usual.record.yaml) << mixture;
  }
  EXPECT_DOUBLE_EQ(left_mole_fraction(small_case({"left.mixture.X=air"}), "O2"), 0.21);
}

TEST(CaseFile, AssignmentsApplyInOrderAndNullRemoves) {
  EXPECT_EQ(small_case({"eddies.C=1", "eddies.c=10"}).setup.eddies.C, 10.0);
  EXPECT_EQ(paper_case({"left.turbulence=null"}).setup.left.turbulence.intensity, 0.0);
  EXPECT_EQ(small_case({"left.temperature=400"}).setup.right.state.T, 300.0);  // despite the alias
  EXPECT_EQ(small_case({"run.seed=18446744073709551615"}).run.seed, UINT64_MAX);
}

TEST(CaseFile, ReadsTheStatisticsInTheirUnits) {
  const stats::Options options =
      small_case({"statistics={conditional: {y_oh: {min: 0, max: 1e-3}, t: {max: 2000 K}}, "
                  "progress_windows: [[0.1, 0.2], [0.5, 0.6]], probe_temperatures: 900 K, "
                  "peak_species: [oh, HO2], heat_release_pdf: {max: 5 GW/m3}}"})
          .statistics;
  EXPECT_EQ(options.conditional.at("Y_OH").max, 1e-3);
  EXPECT_EQ(options.conditional.at("T").max, 2000.0);
  EXPECT_EQ(options.heat_release_pdf.max, 5e9);
  EXPECT_THAT(options.progress_windows, ElementsAre(ElementsAre(0.1, 0.2), ElementsAre(0.5, 0.6)));
  EXPECT_THAT(options.probe_temperatures, ElementsAre(900.0));
  EXPECT_THAT(options.peak_species, ElementsAre("OH", "HO2"));
}

TEST(CaseFile, RefusalsNameThePlaceTheKeyAndWhatWasExpected) {
  EXPECT_THAT(case_refusal({}, std::string(least_case) + "eddies:\n  max_sise: 1 mm\n"),
              AllOf(HasSubstr("case:12: eddies.max_sise"), HasSubstr("did you mean 'max_size'")));
  EXPECT_THAT(case_refusal({}, std::string(least_case) + "Pressure: 2 atm\n"), HasSubstr("twice"));
  EXPECT_THAT(case_refusal({}, "- 1\n"), HasSubstr("expected a case"));
  EXPECT_THAT(case_refusal({}, "phases: []\n"), HasSubstr("this is a mechanism"));
  const std::vector<std::pair<std::string, std::string>> faults{
      {"pressure=null", "case: pressure: this key is missing"},
      {"pressure=1", "--set pressure=1: pressure: expected a number from 100"},
      {"domain.length=12", "a bare number is in m"},
      {"domain={length: 12,5 mm}", "decimal point"},
      {"left.velocity=3 K", "left.velocity"},
      {"left.velocity=nan", "left.velocity"},
      {"left.velocity=[1, 2]", "not a list"},
      {"left.mixture.X=H2:1, O22:1", "no species 'O22'"},
      {"left.mixture.X=O2:0,21, N2:0,79", "decimal point"},
      {"left.mixture.X=H2:1, h2:1", "H2 is given twice"},
      {"left.mixture.X=H2:-1", "zero or more"},
      {"left.mixture.X=H2:0", "above zero"},
      {"left.mixture.Y=H2", "exactly one of"},
      {"left.mixture={X: H2:2, O2:1}", "quotes around a composition"},
      {"left.mixture={fuel: N2, oxidizer: O2, equivalence_ratio: 1}", "left.mixture: the fuel"},
      {"left.turbulence.intensity=0.1", "integral_length: this key is missing"},
      {"flow=similarity", "expected a section"},
      {"flow.closure=similar", "prescribed or similarity"},
      {"flow.stagnation_point=12 mm", "below 0.012 m"},
      {"flow.bulk_strain_rate=1e9", "nozzle velocities"},
      {"eddies.enabled=maybe", "true or false"},
      {"eddies.max_size=13 mm", "at most domain.length"},
      {"mesh.min_cell=1e-12", "1000000 such cells"},
      {"run.realizations=2.5", "a whole number"},
      {"statistics.conditional.T.bins=1e9", "from 1 to 10000"},
      {"statistics.batches=3", "--set statistics.batches=3: statistics.batches"},
      {"statistics.progress_windows=[0.5, 0.6]", "expected pairs"},
      {"mechanism=h2_li204", "h2_li2004"},
      {"mechanism=absent.yaml", "absent.yaml"},
      {"mechanism={thermo: therm.dat}", "chemkin: FILE"},
      {"pressure.value=3", "set it as a whole"},
      {"eddies.C", "section.key=value"}};
  for (const auto& [assignment, message] : faults) {
    EXPECT_THAT(case_refusal({assignment}), HasSubstr(message)) << assignment;
  }
}

TEST(CaseFile, AShortRunTakesItsOneSampleAtItsEnd) {
  const RunSettings run = small_case({"run.residence_times=0.01"}).run;
  EXPECT_EQ(run.samples(), 1U);
  EXPECT_DOUBLE_EQ(run.samples_per_residence_time, 100.0);
}

TEST(CaseFile, WarnsOfCompressibleJets) {
  EXPECT_THAT(small_case({"right.velocity=400"}).warnings, ElementsAre(HasSubstr("Mach")));
}

TEST(CaseRecord, ReadingAResolvedCaseChangesNothing) {
  for (const char* name : {"h2_counterflow", "h2_twin_premixed", "inert_mixing"}) {
    const Case first = small_case({"flow.bulk_strain_rate=777", "statistics.conditional.T={}"},
                                  std::string(find_shipped(shipped_cases(), name).value().text));
    const Case again = read_case(stored_case(first.record, "result"));
    EXPECT_EQ(again.record.yaml, first.record.yaml);
    EXPECT_EQ(again.record.mechanism, first.record.mechanism);
    EXPECT_EQ(again.setup.right.state.Y, first.setup.right.state.Y);
    EXPECT_EQ(again.setup.right.velocity, first.setup.right.velocity);
  }
}

TEST(CaseRecord, AResultNeedsNeitherItsMechanismNorItsTables) {
  const test::ScratchFolder folder;
  std::ofstream(folder / "own.yaml")
      << find_shipped(shipped_mechanisms(), "h2_li2004").value().text;
  std::ofstream(folder / "wire.csv") << "Time [ms];U;V;W\n0;1,5;2;3\n2;4;5;6\n";
  const Case first =
      read_case({.text = least_case,
                 .directory = folder.path(),
                 .assignments = {"mechanism=own.yaml", "left.turbulence.series=wire.csv"}});
  const auto file = create_result(folder / "result.h5", {ResultKind::odt, first.record.yaml},
                                  first.setup.gas->mechanism());
  write_case_tables(file, first.record);
  file.close();
  std::filesystem::remove(folder / "own.yaml");
  std::filesystem::remove(folder / "wire.csv");

  const Case again = read_case(open_case(folder / "result.h5"));
  EXPECT_THAT(differences(first, again), IsEmpty());
  EXPECT_THAT(again.setup.left.turbulence.series->t, ElementsAre(0.0, 0.002));
  EXPECT_THAT(again.setup.left.turbulence.series->velocity[0], ElementsAre(1.5, 4.0));

  Case other = again;
  other.record.tables.begin()->second += "3;0;0;0\n";
  EXPECT_THAT(differences(first, other), ElementsAre(HasSubstr("left.turbulence.series")));
}

TEST(CaseRecord, DifferencesAreInThePhysicsAlone) {
  const Case usual = small_case();
  EXPECT_THAT(differences(usual, small_case({"run.realizations=9", "mechanism=h2_li2004.yaml",
                                             "pressure=101325", "eddies.C=3.5"})),
              IsEmpty());
  EXPECT_THAT(differences(usual, small_case({"eddies.C=10"})),
              ElementsAre("eddies.C: 3.5 in A, 10 in B"));

  gas::Mechanism faster = usual.setup.gas->mechanism();
  std::get<gas::Arrhenius>(faster.reactions.front().rate).A *= 2.0;
  Case other = usual;
  other.record.mechanism = mechanism_to_yaml(faster);
  EXPECT_THAT(differences(usual, other), ElementsAre(HasSubstr("mechanism: ")));
}

}  // namespace
}  // namespace eddyline::io
