#include <algorithm>
#include <cmath>

#include "eddyline/io/text.hpp"
#include "io/mechanism/yaml_field.hpp"

namespace eddyline::io::mechanism {
namespace {

/// NIST's form: cp = A + B t + C t² + D t³ + E/t² [J/mol/K] with t = T/1000 K, and the constants F
/// of h [kJ/mol] and G of s.
std::array<double, 9> from_shomate(const std::vector<double>& c) {
  std::array<double, 9> a{1e6 * c[4],  0.0,         c[0],
                          1e-3 * c[1], 1e-6 * c[2], 1e-9 * c[3],
                          0.0,         1e3 * c[5],  c[6] - c[0] * std::log(1e3)};
  for (double& value : a) value *= 1e3 / gas::gas_constant;
  return a;
}

gas::SpeciesThermo read_polynomials(const Field& field, const std::string& model) {
  const std::size_t coefficient_count = model == "NASA9" ? 9 : 7;
  const std::vector<Field> bounds = field["temperature-ranges"].items();
  const std::size_t most = coefficient_count == 7 ? 3 : 100;
  if (bounds.size() < 2 || bounds.size() > most) {
    field["temperature-ranges"].fail("expected from 2 to " + std::to_string(most) +
                                     " temperatures");
  }
  const std::vector<Field> rows = field["data"].items(bounds.size() - 1);
  gas::SpeciesThermo thermo{.min_temperature = bounds.front().temperature(),
                            .boundary_in_upper_range = model != "NASA7"};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    gas::NasaRange range{.max_temperature = bounds[i + 1].temperature()};
    std::ranges::copy_backward(rows[i].numbers(coefficient_count), range.a.end());
    // Converters write a single fit as two, one of which has no width.
    if (range.max_temperature == bounds[i].temperature()) continue;
    if (model ==
        "Shomate") {  // it is stored as NASA9, though a boundary belongs to the range below
      range = {std::nextafter(range.max_temperature, HUGE_VAL), from_shomate(rows[i].numbers(7))};
    }
    thermo.ranges.push_back(range);
  }
  return thermo;
}

gas::SpeciesThermo read_constant_cp(const Field& field) {
  const auto temperature = [&](std::string_view key, double fallback) {
    const auto found = field.find(key);
    return found ? found->temperature() : fallback;
  };
  const auto over_R = [&](std::string_view key, std::string_view unit) {
    const auto found = field.find(key);
    return found ? found->molar_energy(unit) / gas::gas_constant : 0.0;
  };
  const double T0 = temperature("T0", 298.15), cp = over_R("cp0", "J/kmol/K");
  gas::NasaRange range{.max_temperature = temperature("T-max", 5000.0)};
  range.a[2] = cp;
  range.a[7] = over_R("h0", "J/kmol") - cp * T0;
  range.a[8] = over_R("s0", "J/kmol/K") - cp * std::log(T0);
  return {.min_temperature = temperature("T-min", 200.0), .ranges = {range}};
}

gas::SpeciesThermo read_thermo(const Field& field, Builder& builder) {
  const std::string& model = field["model"].text();
  const bool constant = model == "constant-cp";
  if (model != "NASA7" && model != "NASA9" && model != "Shomate" && !constant) {
    field["model"].fail("the thermo model " + in_quotes(model) +
                        " is not supported; expected NASA7, NASA9, Shomate or constant-cp");
  }
  using Keys = std::vector<std::string_view>;
  field.warn_of_other_keys(
      constant ? Keys{"model", "reference-pressure", "T0", "h0", "s0", "cp0", "T-min", "T-max"}
               : Keys{"model", "reference-pressure", "temperature-ranges", "data"},
      builder);
  gas::SpeciesThermo thermo = constant ? read_constant_cp(field) : read_polynomials(field, model);
  if (const auto pressure = field.find("reference-pressure")) {
    thermo.reference_pressure = pressure->pressure();
  }
  return thermo;
}

gas::Geometry read_geometry(const Field& field) {
  if (field.text() == "atom") return gas::Geometry::atom;
  if (field.text() == "linear") return gas::Geometry::linear;
  if (field.text() == "nonlinear") return gas::Geometry::nonlinear;
  field.fail("expected atom, linear or nonlinear, not " + in_quotes(field.text()));
}

/// These values have fixed units, whatever the file's `units` say.
gas::Molecule read_molecule(const Field& field, Builder& builder) {
  if (const auto model = field.find("model"); model && model->text() != "gas") {
    model->fail("the transport model " + in_quotes(model->text()) +
                " is not supported; expected gas");
  }
  field.warn_of_other_keys({"model", "geometry", "well-depth", "diameter", "dipole",
                            "polarizability", "rotational-relaxation", "acentric-factor",
                            "dispersion-coefficient", "quadrupole-polarizability"},
                           builder);
  return {.geometry = read_geometry(field["geometry"]),
          .well_depth = field["well-depth"].number(),
          .diameter = field["diameter"].number() * angstrom,
          .dipole = field.number_or("dipole", 0.0) * debye,
          .polarizability = field.number_or("polarizability", 0.0) * cubic_angstrom,
          .rotational_relaxation = field.number_or("rotational-relaxation", 0.0)};
}

}  // namespace

void read_yaml_species(const Field& entry, Builder& builder) {
  const std::size_t species = builder.add_species(entry["name"].text(), entry.place());
  Formula formula;
  for (const Field& atoms : entry["composition"].entries()) {
    formula.emplace_back(atoms.key(), atoms.number());
  }
  builder.set_formula(species, formula, entry["composition"].place());
  builder.set_thermo(species, read_thermo(entry["thermo"], builder), entry["thermo"].place());
  if (const auto transport = entry.find("transport")) {
    builder.set_molecule(species, read_molecule(*transport, builder), transport->place());
  }
}

}  // namespace eddyline::io::mechanism
