#include <fmt/format.h>

#include <algorithm>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/cfd_table_file.hpp"
#include "eddyline/io/flamelet_case.hpp"
#include "eddyline/io/result_file.hpp"

namespace eddyline::io {
namespace {

/// With what a table needs of them, from the `curve` and the `profiles` of a group.
std::vector<steady::Flamelet> read_branch(const hdf5::Group& group, std::size_t species,
                                          double Z_st, const std::string& file) {
  const auto read = [&](const std::string& name, std::size_t row, std::size_t size) {
    std::vector<double> values = group.read(name, row, 1);
    if (values.size() != size ||
        !std::ranges::all_of(values, [](double x) { return std::isfinite(x); })) {
      throw InputError(fmt::format("{}: {} is damaged", file, group.open(name).path()));
    }
    return values;
  };
  const std::size_t nodes = group.read("profiles/node").size();
  std::vector<steady::Flamelet> flamelets(group.read("curve/point").size());
  if (nodes < 3 || flamelets.empty())
    throw InputError(fmt::format("{}: the flamelets are damaged", file));
  for (std::size_t f = 0; f < flamelets.size(); ++f) {
    flamelets[f] = {.strain_rate = read("curve/strain_rate", f, 1)[0],
                    .stable = read("curve/stable", f, 1)[0] != 0.0,
                    .Z = read("profiles/Z", f, nodes),
                    .T = read("profiles/T", f, nodes),
                    .heat_release = read("profiles/heat_release", f, nodes),
                    .chi = read("profiles/chi", f, nodes),
                    .Y = gas::Table(species, nodes),
                    .Z_st = Z_st,
                    .T_max = read("curve/T_max", f, 1)[0],
                    .chi_st = read("curve/chi_st", f, 1)[0]};
    const std::vector<double> Y = read("profiles/Y", f, species * nodes);
    for (std::size_t k = 0; k < species; ++k)
      std::copy_n(&Y[k * nodes], nodes, flamelets[f].Y[k].begin());
  }
  return flamelets;
}

}  // namespace

StoredFlamelets read_flamelets(const std::filesystem::path& path) {
  const hdf5::File file = open_result(path);
  if (!file.contains("profiles") && !file.contains("flamelet/profiles")) {
    throw InputError(
        fmt::format("{}: holds no flamelets; expected a result of 'eddyline flamelet', or of a "
                    "non-premixed run",
                    path.string()));
  }
  const hdf5::Group group = file.open(file.contains("profiles") ? "/" : "flamelet"),
                    about = group.open("curve");
  const CaseRecord record = read_case_record(file);
  const steady::FlameletStudy study = read_flamelet_case(stored_case(record, path.string())).study;
  const std::size_t species = study.problem.gas->species_count();

  steady::SCurve curve{
      .flamelets = read_branch(group, species, about.number("Z_st"), path.string()),
      .radiative_extinction = about.has_attribute("radiative_extinction_strain_rate")};
  if (about.has_attribute("extinction_point")) {
    curve.extinction = std::clamp<std::int64_t>(about.integer("extinction_point"), 0,
                                                std::ssize(curve.flamelets) - 1);
  }
  if (group.contains("cool"))
    curve.cool = read_branch(group.open("cool"), species, about.number("Z_st"), path.string());
  return {{study.problem, std::move(curve), study.scaling()}, record};
}

}  // namespace eddyline::io
