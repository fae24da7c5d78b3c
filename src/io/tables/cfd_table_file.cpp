#include "eddyline/io/cfd_table_file.hpp"

#include <fmt/format.h>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/composition.hpp"
#include "eddyline/io/result_file.hpp"
#include "eddyline/io/statistics_file.hpp"

namespace eddyline::io {

using steady::CfdTable;

std::string format_weights(std::span<const double> weights, const gas::Mechanism& mechanism) {
  std::string text;
  for (std::size_t k = 0; k < weights.size(); ++k) {
    if (weights[k] != 0.0)
      text +=
          fmt::format("{}{}:{}", text.empty() ? "" : ",", mechanism.species[k].name, weights[k]);
  }
  return text;
}

void write_cfd_table(const hdf5::Group& group, const CfdTable& table,
                     std::span<const double> weights, const gas::Mechanism& mechanism) {
  const CfdTable::Data& data = table.data();
  const bool in_C = data.control == CfdTable::Control::C;
  hdf5::Axes axes{"Z", "Zvar", in_C ? "C" : "epsilon_over_nu"};
  group.write_axis("Z", data.Z, "1");
  group.write_axis(axes.back(), data.controls, in_C ? "1" : "s-2");
  if (data.Zvar.size() > 1) {
    group.write_axis("Zvar", data.Zvar, "1");
    group.open("Zvar").set_text("long_name", "variance of Z over Z (1 - Z)");
  } else {
    std::erase(axes, "Zvar");
  }
  for (std::size_t q = 0; q < CfdTable::labels.size(); ++q) {
    const auto& [name, units, description] = CfdTable::labels[q];
    group.write(name, data.fields[q], units, axes);
    group.open(name).set_text("long_name", description);
  }
  axes.insert(axes.begin(), "/species");
  if (!data.species.empty()) group.write("Y", data.Y, "1", axes);

  std::vector<std::string> names;
  std::vector<double> values;
  for (std::size_t k = 0; k < weights.size(); ++k) {
    if (weights[k] == 0.0) continue;
    names.push_back(mechanism.species[k].name);
    values.push_back(weights[k]);
  }
  group.write_axis("weighted_species", names);
  group.write("weights", values, "1", {"weighted_species"});
}

void write_table_result(const std::filesystem::path& path, const StoredFlamelets& flamelets,
                        const CfdTable& table, std::span<const double> weights,
                        const stats::Summary& summary) {
  const gas::Gas& gas = *flamelets.library.gas;
  const hdf5::File file =
      create_result(path, {ResultKind::table, flamelets.record.yaml}, gas.mechanism());
  write_case_tables(file, flamelets.record);
  if (!table.data().species.empty()) {
    file.remove("species");
    file.write_axis("species", table.data().species);
  }
  const hdf5::Group group = file.create_group("table");
  write_cfd_table(group, table, weights, gas.mechanism());
  group.set_number("Z_st", flamelets.library.curve.flamelets.front().Z_st);
  group.set_number("pressure", gas.pressure());
  write_summary(file, summary);
  file.close();
}

CfdTable read_cfd_table(const hdf5::Group& group) {
  const bool in_C = group.contains("C");
  CfdTable::Data data{.control = in_C ? CfdTable::Control::C : CfdTable::Control::epsilon_over_nu,
                      .Z = group.read("Z"),
                      .Zvar = group.contains("Zvar") ? group.read("Zvar") : std::vector{0.0},
                      .controls = group.read(in_C ? "C" : "epsilon_over_nu")};
  for (std::size_t q = 0; q < CfdTable::labels.size(); ++q)
    data.fields[q] = group.read(CfdTable::labels[q].name);
  if (group.contains("Y")) {
    data.species = group.read_texts("/species");
    data.Y = group.read("Y");
  }
  return CfdTable(std::move(data));
}

CfdTable read_cfd_table(const std::filesystem::path& path) {
  const hdf5::File file = open_result(path);
  for (const std::string name : {"table", "flamelet/progress_table"}) {
    if (file.contains(name + "/source")) return read_cfd_table(file.open(name));
  }
  throw InputError(
      fmt::format("{}: holds no table for CFD; 'eddyline table' writes one", path.string()));
}

std::vector<double> read_weights(const hdf5::Group& group, const gas::Mechanism& mechanism) {
  const std::vector<std::string> names = group.read_texts("weighted_species");
  const std::vector<double> values = group.read("weights");
  if (values.size() != names.size())
    throw InputError(fmt::format("{}/weights is damaged", group.path()));
  std::vector<double> weights(mechanism.species.size());
  for (std::size_t j = 0; j < names.size(); ++j)
    weights[species_named(names[j], mechanism)] = values[j];
  return weights;
}

}  // namespace eddyline::io
