#include <fmt/format.h>

#include "eddyline/gas/chemical_formula.hpp"
#include "eddyline/gas/errors.hpp"
#include "io/case/names.hpp"
#include "io/case/sections.hpp"

namespace eddyline::io {
namespace {

struct BinnedVariable {
  std::string name;
  std::string_view unit;  ///< in which the edges of its bins may be given; empty for bare numbers
};

/// The variable as results spell it. Whether it exists for these streams is for the plan to say.
BinnedVariable binned_variable(const std::string& key, const gas::Mechanism& mechanism) {
  const std::vector<BinnedVariable> usual{{"T", "K"},
                                          {"progress", ""},
                                          {"Z", ""},
                                          {"Z_N2", ""},
                                          {"u", "m/s"},
                                          {"v", "m/s"},
                                          {"w", "m/s"},
                                          {"u_advect", "m/s"},
                                          {"rho", ""},
                                          {"chi", "1/s"},
                                          {"chi_bilger", "1/s"},
                                          {"heat_release", "W/m3"},
                                          {"epsilon", "m2/s3"},
                                          {"front_distance", "m"},
                                          {"interface_distance", "m"},
                                          {"production_heat", "W/m3"},
                                          {"diffusion_heat", "W/m3"}};
  for (const BinnedVariable& variable : usual) {
    if (same_key(key, variable.name)) return variable;
  }
  for (const std::string prefix : {"Y_", "production_", "diffusion_"}) {
    if (!same_key(key.substr(0, prefix.size()), prefix)) continue;
    if (const auto k = gas::find_by_name_or_formula(mechanism, key.substr(prefix.size())))
      return {prefix + mechanism.species[*k].name};
  }
  if (same_key(key.substr(0, 2), "Z_")) {
    if (const auto e = mechanism.find_element(key.substr(2))) {
      return {"Z_" + mechanism.elements[*e].name};
    }
  }
  return {key};
}

stats::BinOptions read_bins(const Section& parent, std::string_view key, std::string_view unit) {
  const Section section = parent.section(key, {"bins", "min", "max", "logarithmic"});
  stats::BinOptions bins;
  if (section.has("bins")) bins.bins = section.integer("bins", 1, stats::max_bins);
  if (section.has("min")) bins.min = section.quantity("min", unit, any_number);
  if (section.has("max")) bins.max = section.quantity("max", unit, any_number);
  if (section.has("logarithmic")) bins.logarithmic = section.flag("logarithmic");
  return bins;
}

std::map<std::string, stats::BinOptions> read_conditional(const Section& statistics,
                                                          const gas::Mechanism& mechanism) {
  constexpr std::size_t most_variables = 64;
  const Section section = statistics.open_section("conditional");
  // The key and the unit of each, sorted so that the order given does not count.
  std::map<std::string, std::pair<std::string, std::string_view>> given;
  for (const std::string& key : section.keys()) {
    const auto [name, unit] = binned_variable(key, mechanism);
    if (!given.try_emplace(name, same_key(key, name) ? name : key, unit).second)
      section.fail(key, "this variable is given twice");
    if (given.size() > most_variables) {
      section.fail("", fmt::format("expected at most {} variables", most_variables));
    }
  }
  std::map<std::string, stats::BinOptions> conditional;
  for (const auto& [name, as] : given) conditional[name] = read_bins(section, as.first, as.second);
  return conditional;
}

std::vector<std::array<std::string, 2>> read_joint(const Section& statistics,
                                                   const gas::Mechanism& mechanism) {
  const Section list = statistics.list("joint");
  std::vector<std::array<std::string, 2>> pairs;
  for (const std::string& key : list.keys()) {
    const char* expected =
        "expected pairs of variables, such as [[Z, T], [progress, heat_release]]";
    if (list.is_mapping(key)) list.fail(key, expected);
    const Section pair = list.list(key);
    if (pair.keys().size() != 2) list.fail(key, expected);
    pairs.push_back({binned_variable(pair.text("0"), mechanism).name,
                     binned_variable(pair.text("1"), mechanism).name});
  }
  return pairs;
}

std::vector<std::string> read_budgets(const Section& statistics, const gas::Mechanism& mechanism) {
  const Section list = statistics.list("budgets");
  std::vector<std::string> names;
  for (const std::string& key : list.keys()) {
    const bool is_heat = list.is(key, "heat");
    if (is_heat) list.record(key, std::string("heat"));
    names.push_back(is_heat ? "heat" : list.species(key, mechanism));
  }
  return names;
}

std::vector<std::array<double, 2>> read_progress_windows(
    const Section& statistics, const std::vector<std::array<double, 2>>& fallback) {
  const Section list = statistics.list("progress_windows");
  std::vector<std::array<double, 2>> windows;
  const bool given = statistics.has("progress_windows");
  for (std::size_t i = 0; i < (given ? list.keys().size() : fallback.size()); ++i) {
    const std::string key = std::to_string(i);
    const std::vector<double> ends = list.quantities(
        key, "", between(-1.0, 2.0),
        given ? std::vector<double>{} : std::vector{fallback[i][0], fallback[i][1]});
    if (ends.size() != 2 || ends[0] >= ends[1]) {
      list.fail(key, "expected pairs with the lower end first, such as [[0.3, 0.4], [0.5, 0.6]]");
    }
    windows.push_back({ends[0], ends[1]});
  }
  return windows;
}

void read_counterflow_statistics(const Section& section, const gas::Mechanism& mechanism,
                                 stats::Options& options) {
  options.probe_temperatures =
      section.quantities("probe_temperatures", "K", between(1.0, 1e5), options.probe_temperatures);
  const Section peaks = section.list("peak_species");
  for (const std::string& key : peaks.keys()) {
    options.peak_species.push_back(peaks.species(key, mechanism));
  }
  options.batches = section.integer("batches", 0, stats::max_bins, options.batches);
}

}  // namespace

void with_place_of_key(const Section& root, const std::function<void()>& check) {
  try {
    check();
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    throw InputError(
        fmt::format("{}: {}", root.place_of(message.substr(0, message.find(':'))), message));
  }
}

stats::Options read_statistics_options(const Section& root, const stats::Context& context) {
  const gas::Mechanism& mechanism = context.gas->mechanism();
  Section::Keys keys{
      "grid_points",    "conditional",      "fuel",  "progress_windows", "heat_release_pdf",
      "scatter_points", "mixture_fraction", "joint", "budgets"};
  if (!context.jet)
    keys.insert(keys.end(),
                {"extinction_threshold", "probe_temperatures", "peak_species", "batches"});
  const Section section = root.section("statistics", keys);
  stats::Options options;
  constexpr std::size_t along_a_radius = 101;
  options.grid_points = section.integer("grid_points", 3, stats::max_bins,
                                        context.jet ? along_a_radius : options.grid_points);
  options.conditional = read_conditional(section, mechanism);
  if (section.has("fuel")) options.fuel = section.species("fuel", mechanism);
  options.progress_windows = read_progress_windows(section, options.progress_windows);
  options.heat_release_pdf = read_bins(section, "heat_release_pdf", "W/m3");
  if (!context.jet)
    options.extinction_threshold = section.number(
        "extinction_threshold", strictly_between(0.0, 1.0), options.extinction_threshold);
  options.scatter_points =
      section.integer("scatter_points", 0, stats::max_scatter_points, options.scatter_points);
  using Z = stats::Options::MixtureFraction;
  options.mixture_fraction = section.choice<Z>(
      "mixture_fraction", {{"bilger", Z::bilger}, {"carbon-hydrogen", Z::carbon_hydrogen}});
  if (!context.jet) read_counterflow_statistics(section, mechanism, options);
  if (section.has("joint")) options.joint = read_joint(section, mechanism);
  if (section.has("budgets")) options.budgets = read_budgets(section, mechanism);
  with_place_of_key(root, [&] {
    const stats::Plan plan(options, context);
    for (const std::string& name : plan.undefined_variables())
      section.warn("", fmt::format("these streams have no {}, so it is left out", name));
  });
  return options;
}

}  // namespace eddyline::io
