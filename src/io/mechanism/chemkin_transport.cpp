#include <array>

#include "eddyline/io/text.hpp"
#include "io/mechanism/chemkin.hpp"

namespace eddyline::io::mechanism::chemkin {
namespace {

/// After the name: the geometry, ε/k [K], σ [Å], dipole [D], polarizability [Å³] and Z_rot.
gas::Molecule parse_molecule(const std::vector<std::string_view>& words, Place place) {
  std::vector<double> values;
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::optional<double> value = fortran_number(words[i]);
    if (!value) break;  // a remark may follow
    values.push_back(*value);
  }
  if (values.size() != 6) {
    place.fail("expected 6 transport parameters for " + in_quotes(words[0]) + ", not " +
               std::to_string(values.size()));
  }
  if (values[0] != 0.0 && values[0] != 1.0 && values[0] != 2.0) {
    place.fail("expected 0, 1 or 2 as the geometry of " + in_quotes(words[0]) + ", not " +
               in_quotes(words[1]));
  }
  constexpr std::array geometries{gas::Geometry::atom, gas::Geometry::linear,
                                  gas::Geometry::nonlinear};
  return {.geometry = geometries[static_cast<std::size_t>(values[0])],
          .well_depth = values[1],
          .diameter = values[2] * angstrom,
          .dipole = values[3] * debye,
          .polarizability = values[4] * cubic_angstrom,
          .rotational_relaxation = values[5]};
}

void read_molecules(Scanner scanner, EntryChooser& chooser, Builder& builder) {
  IgnoredLines other;
  while (scanner.next(Section::transport)) {
    if (scanner.opens_section()) continue;
    const std::vector<std::string_view> words = split_words(scanner.line());
    if (words.size() < 2 || !fortran_number(words[1])) {
      other.add(scanner.place(), scanner.line());
    } else if (const auto species = chooser.offer(words[0], scanner.place())) {
      builder.set_molecule(*species, parse_molecule(words, scanner.place()), scanner.place());
    }
  }
  other.report("lines that are not transport entries are ignored", builder);
}

}  // namespace

void read_transport(const Source& mechanism, const Source* database, Builder& builder) {
  EntryChooser chooser(builder);
  read_molecules(Scanner(mechanism), chooser, builder);
  if (database != nullptr) {
    read_molecules(Scanner(*database, Section::transport), chooser, builder);
    if (const std::string names = chooser.missing(); !names.empty()) {
      Place{database->origin}.fail("there are no transport data for " + names);
    }
  }
  chooser.repeats().report("repeated transport entries are ignored", builder);
}

}  // namespace eddyline::io::mechanism::chemkin
