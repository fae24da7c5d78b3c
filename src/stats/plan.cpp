#include "eddyline/stats/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "stats/design.hpp"

namespace eddyline::stats {

// The build lists the files of statistics/ in this catalogue.
#define EDDYLINE_STATISTIC(name) void plan_##name(Design& design);
#include "statistics_catalogue.inc"
#undef EDDYLINE_STATISTIC

namespace {

void require_option(bool holds, const char* key, const std::string& expected) {
  if (!holds) throw InputError(fmt::format("statistics.{}: expected {}", key, expected));
}

void check_options(const Options& options) {
  require_option(options.grid_points >= 3 && options.grid_points <= max_bins, "grid_points",
                 fmt::format("3 to {}, not {}", max_bins, options.grid_points));
  require_option(options.scatter_points <= max_scatter_points, "scatter_points",
                 fmt::format("at most {}, not {}", max_scatter_points, options.scatter_points));
  require_option(options.batches % 2 == 0 && options.batches <= max_bins, "batches",
                 fmt::format("an even number up to {}, not {}", max_bins, options.batches));
  require_option(options.extinction_threshold > 0.0 && options.extinction_threshold < 1.0,
                 "extinction_threshold",
                 fmt::format("a fraction between 0 and 1, not {}", options.extinction_threshold));
  for (const auto& [low, high] : options.progress_windows) {
    require_option(low < high && std::isfinite(high - low), "progress_windows",
                   fmt::format("the lower end first, not [{}, {}]", low, high));
  }
  for (const double T : options.probe_temperatures) {
    require_option(T >= 1.0 && T <= 1e5, "probe_temperatures",
                   fmt::format("temperatures from 1 to 100000 K, not {}", T));
  }
}

void check_memory(const Design& design) {
  constexpr double most_bytes = 2e9, bytes_per_sum = 32.0;
  double bytes = 8.0 * design.options.scatter_points * design.fields.size();
  for (const auto& block : design.layout.blocks()) bytes += bytes_per_sum * block.size;
  // The result has a value and an error for each bin of these, and a copy on its way to the file.
  for (const auto& block : design.layout.sparse_blocks())
    bytes += bytes_per_sum * block.bins * (block.quantities + 1);
  if (bytes > most_bytes) {
    throw InputError(fmt::format(
        "statistics: {} quantities in these bins need {:.1f} GB, and the limit is {:.0f} GB; ask "
        "for fewer grid_points, conditional bins, joint pairs or scatter_points",
        design.fields.size(), bytes / 1e9, most_bytes / 1e9));
  }
}

/// Batches that lengthen as the square root of the run make both the bias and the noise of the
/// standard error vanish. Their number is even, so that the run has two halves.
std::size_t batches_per_realization(const Options& options, const Context& context) {
  if (context.jet) return 1;  // its stations are no samples in time
  const double residence_times = context.samples / context.samples_per_residence_time;
  const auto pairs = static_cast<std::size_t>(std::max(std::sqrt(residence_times) / 2.0, 1.0));
  return std::min(options.batches > 0 ? options.batches : 2 * pairs,
                  std::max<std::size_t>(context.samples / 2 * 2, 2));
}

/// Differential diffusion can heat a flame well past the equilibrium of any mixture of its streams.
Bins temperature_bins(const Streams& streams) {
  const double min = 0.85 * streams.cold_T;
  const double max = 1.05 * streams.adiabatic_T_max + 0.5 * streams.temperature_rise;
  for (const double width : {1.0, 2.0, 5.0, 10.0, 25.0}) {
    if (max - min <= 140.0 * width) return Bins::centred(min, max, width);
  }
  return Bins::centred(min, max, 50.0);
}

/// Finer from zero to twice the stoichiometric value, where that is small, as it is in air.
Bins mixture_fraction_bins(std::optional<double> Z_st) {
  Bins coarse = Bins::centred(-0.5, 1.5, 0.02);
  if (!Z_st || *Z_st >= 0.2) return coarse;
  const double width = *Z_st / 10.0;
  std::vector<double> edges = Bins::centred(0.0, 2.0 * *Z_st, width).edges();
  const double low = edges.front() - width, high = edges.back() + width;
  std::ranges::copy_if(coarse.edges(), std::back_inserter(edges),
                       [&](double edge) { return edge < low || edge > high; });
  std::ranges::sort(edges);
  return Bins(std::move(edges));
}

std::vector<Quantity> series_columns_of(const Context& context) {
  std::vector<Quantity> columns{
      {"realization", "1", "realization"},
      {"t", "s", "time"},
      {"stagnation_point", "m", "length on which u > 0"},
      {"T_max", "K", "highest temperature on the line"},
      {"heat_release_integral", "W m-2", "heat release, integrated over the line"},
      {"heat_release_max", "W m-3", "highest heat release rate on the line"},
      {"cells", "1", "number of cells"}};
  if (context.jet) columns.erase(columns.begin() + 2);
  if (context.jet && !context.jet->temporal) columns[1] = {"x", "m", "distance from the nozzle"};
  return columns;
}

}  // namespace

Design::Design(Options chosen, Context given)
    : options(std::move(chosen)),
      context(std::move(given)),
      streams(context),
      fields(options, context, streams, remarks) {
  check_options(options);
  context.samples = std::max<std::size_t>(context.samples, 1);
  if (context.jet) {
    places = context.jet->places();
    context.samples = places.size();
  } else {
    grid = Bins::even(0.0, context.length, options.grid_points - 1, false).edges();
  }
  series_columns = series_columns_of(context);
  batches = batches_per_realization(options, context);
  sample_count = layout.sums("samples", 1);
  if (streams.Z_st) crossing_finder.emplace(fields, *streams.Z_st, context.flamelet);

#define EDDYLINE_STATISTIC(name) plan_##name(*this);
#include "statistics_catalogue.inc"
#undef EDDYLINE_STATISTIC
  check_memory(*this);
}

std::optional<std::size_t> Design::variable(const std::string& name, const std::string& key) {
  if (const auto field = fields.find(name)) return field;
  if (name == "progress" || name == "Z" || name == "front_distance" ||
      name == "interface_distance") {
    if (std::ranges::count(undefined_variables, name) == 0) undefined_variables.push_back(name);
    return std::nullopt;
  }
  std::vector<std::string> names;
  for (std::size_t f = 0; f <= fields.first_species(); ++f) {
    if (!fields[f].quantity.name.ends_with("_distance")) names.push_back(fields[f].quantity.name);
  }
  names.insert(names.end(), {"front_distance", "interface_distance"});
  const bool is_term = name.starts_with("production_") || name.starts_with("diffusion_");
  throw InputError(fmt::format(
      "{}: this case has no such variable as {}; expected one of {}, or another mass fraction{}",
      key, name, fmt::join(names, ", "),
      is_term ? ". List its species in statistics.budgets" : ""));
}

Bins Design::bins_of(std::size_t field) const {
  const std::string& name = fields[field].quantity.name;
  const auto found = options.conditional.find(name);
  const BinOptions asked = found == options.conditional.end() ? BinOptions{} : found->second;
  std::optional<Bins> usual;
  if (field == Fields::T) usual = temperature_bins(streams);
  if (name == "progress") usual = Bins::centred(-0.3, 1.3, 0.02);
  if (name == "jet_fluid") usual = Bins::centred(0.0, 1.0, 0.02);
  if (name.starts_with('Z')) usual = mixture_fraction_bins(streams.Z_st);
  if (!asked.min || !asked.max) {
    if (field == Fields::heat_release) usual = Bins::decades(1e3, 1e14, 10).with_open_ends();
    // A line with no crossing lies beyond these.
    if (name.ends_with("_distance")) usual = Bins::about_zero(0.99 * span_of_line(context), 161);
  }
  return Bins::from(asked, usual, "statistics.conditional." + name);
}

std::optional<double> Design::extinction_heat_release() const {
  const double peak = context.laminar_peak_heat_release.value_or(0.0);
  if (!(peak > 0.0)) return std::nullopt;
  return options.extinction_threshold * peak;
}

std::size_t Design::group_of(std::uint64_t realization, std::size_t sample) const {
  if (context.jet) return realization % group_count;
  constexpr std::size_t groups = group_count / 2;
  const std::size_t half = batches / 2, batch = batch_of(sample);
  return batch / half * groups + (realization * half + batch % half) % groups;
}

Plan::Plan(const Options& options, const Context& context)
    : design_(std::make_shared<const Design>(options, context)) {}

const Context& Plan::context() const { return design_->context; }

bool Plan::is_nonpremixed() const { return design_->streams.Z_st.has_value(); }

bool Plan::relights() const { return design_->context.relight && design_->streams.can_burn(); }

bool Plan::needs_budgets() const { return !design_->options.budgets.empty(); }

bool Plan::is_burning(const LineView& line) const { return design_->streams.burn_on(line); }

std::size_t Plan::samples_until_out() const {
  constexpr double ignites_hydrogen = 900.0;  // K
  const Context& context = design_->context;
  if (context.jet) return 1;
  const double residence_times =
      std::max(context.left.T, context.right.T) > ignites_hydrogen ? 5.0 : 1.0;
  return static_cast<std::size_t>(std::ceil(residence_times * context.samples_per_residence_time));
}

const std::vector<Quantity>& Plan::series_columns() const { return design_->series_columns; }

const std::vector<std::string>& Plan::undefined_variables() const {
  return design_->undefined_variables;
}

const std::vector<std::string>& Plan::notes() const { return design_->remarks.notes; }

}  // namespace eddyline::stats
