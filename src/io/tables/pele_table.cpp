// The binary table of PelePhysics' manifold model: native integers and doubles, names of 64
// characters, CGS units, and the first axis running fastest.

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/cfd_table_file.hpp"
#include "eddyline/io/composition.hpp"

namespace eddyline::io {
namespace {

struct PeleVariable {
  std::string name;
  const double* field = nullptr;
  double to_cgs = 1.0;
  bool inverse = false;
};

struct PeleAxis {
  std::string name;
  std::span<const double> values;
};

std::vector<PeleVariable> pele_variables(const steady::CfdTable::Data& table) {
  using Table = steady::CfdTable;
  const auto field = [&](Table::Quantity quantity) { return table.fields[quantity].data(); };
  std::vector<PeleVariable> variables{{"RHO", field(Table::rho), 1e-3},
                                      {"invRHO", field(Table::rho), 1e-3, true},
                                      {"T", field(Table::T)},
                                      {"SRC_PROG", field(Table::source), 1e-3},
                                      {"VISC", field(Table::viscosity), 10.0},
                                      {"DIFF", field(Table::rho_D), 10.0},
                                      {"HRR", field(Table::heat_release), 10.0},
                                      {"CP", field(Table::cp), 1e4},
                                      {"WBAR", field(Table::molar_mass)}};
  for (std::size_t j = 0; j < table.species.size(); ++j)
    variables.push_back({"Y-" + table.species[j], &table.Y[j * table.points()]});
  return variables;
}

void reorder_for_pele(const steady::CfdTable::Data& table, const PeleVariable& variable,
                      std::vector<double>& values) {
  values.resize(table.points());
  const std::size_t rows = table.Z.size(), variances = table.Zvar.size(),
                    controls = table.controls.size();
  for (std::size_t j = 0; j < variances; ++j) {
    for (std::size_t i = 0; i < rows; ++i) {
      for (std::size_t k = 0; k < controls; ++k) {
        const double value = variable.to_cgs * variable.field[(i * variances + j) * controls + k];
        values[(k * variances + j) * rows + i] = variable.inverse ? 1.0 / value : value;
      }
    }
  }
}

/// Whether AMReX's input files can have it in a key, and the table's 64 characters hold it whole.
bool fits_pele_key(const std::string& species) {
  return species.size() <= 62 && species.find_first_of("=#\"") == std::string::npos;
}

}  // namespace

std::filesystem::path pele_metadata_path(const std::filesystem::path& table) {
  return table.string() + ".metadata";
}

std::string pele_metadata(const steady::CfdTable& table, const gas::Gas& gas,
                          const std::string& table_name) {
  const steady::CfdTable::Data& data = table.data();
  const bool has_variance = data.Zvar.size() > 1;
  std::string text = fmt::format(
      R"(# The metadata of {0}, from eddyline {1}.
#
# Build PeleLMeX with:
#   Eos_Model = Manifold
#   Transport_Model = Manifold
#   Chemistry_Model = Null
#   Manifold_Type = Table
#   Manifold_Dim = {2}
#
# Put these in its input file:
#   manifold.model = Table
#   manifold.table.filename = "{0}"
#   manifold.metadata_filename = "{3}"
#   manifold.compute_temperature = true
#   manifold.density_lookup_type = inverse
#   peleLM.use_wbar = 0
#   peleLM.chem_integrator = ReactorRK64
#   prob.P_mean = {4}
)",
      table_name, EDDYLINE_VERSION, has_variance ? 3 : 2, pele_metadata_path(table_name).string(),
      gas.pressure());
  if (has_variance)
    text += "#   peleLM.les_model = Smagorinsky\n# ZMIXVAR needs an LES model, this or another.\n";

  const bool has_masses = !data.species.empty() && std::ranges::all_of(data.species, fits_pele_key);
  text += fmt::format("\nmanifold.nominal_pressure_cgs = {}\nmanifold.has_species_mw = {}\n",
                      10.0 * gas.pressure(), has_masses);
  if (!has_masses) return text;
  for (const std::string& name : data.species) {
    text += fmt::format("manifold.{}_mw = {:.10g}\n", name,
                        gas.mechanism().species[species_named(name, gas.mechanism())].molar_mass);
  }
  return text;
}

void write_pele_table(const std::filesystem::path& path, const steady::CfdTable& table) {
  const steady::CfdTable::Data& data = table.data();
  const bool in_C = data.control == steady::CfdTable::Control::C;
  std::vector<PeleAxis> axes{
      {"ZMIX", data.Z}, {"ZMIXVAR", data.Zvar}, {in_C ? "PROG" : "EPS_OVER_NU", data.controls}};
  std::erase_if(axes, [](const PeleAxis& axis) { return axis.values.size() == 1; });
  const std::vector<PeleVariable> variables = pele_variables(data);

  std::ofstream file(path, std::ios::binary);
  const auto put_name = [&](std::string name) { file << name.append(64, ' ').substr(0, 64); };
  const auto put_count = [&](std::size_t count) {
    const auto value = static_cast<std::int32_t>(count);
    file.write(reinterpret_cast<const char*>(&value), sizeof value);
  };
  const auto put_values = [&](std::span<const double> values) {
    file.write(reinterpret_cast<const char*>(values.data()), std::ssize(as_bytes(values)));
  };
  put_count(axes.size());
  for (const PeleAxis& axis : axes) put_name(axis.name);
  for (const PeleAxis& axis : axes) put_count(axis.values.size());
  put_count(variables.size());
  for (const PeleAxis& axis : axes) put_values(axis.values);
  put_name(in_C ? "eddyline flamelet/progress variable" : "eddyline steady flamelets");
  for (const PeleVariable& variable : variables) put_name(variable.name);
  for (std::vector<double> values; const PeleVariable& variable : variables) {
    reorder_for_pele(data, variable, values);
    put_values(values);
  }
  file.close();
  if (!file) throw ComputationError(std::generic_category().message(errno));
}

}  // namespace eddyline::io
