#include "stats/scatter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/errors.hpp"
#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

constexpr const char* scatter_axis = "/scatter/point";
/// More would mostly repeat the cells of one line.
constexpr std::size_t most_points_per_sample = 100;

/// Random numbers that depend on their seeds alone: the SplitMix64 generator.
class HashedStream {
 public:
  HashedStream(std::initializer_list<std::uint64_t> seeds) {
    for (const auto seed : seeds) state_ = next() ^ seed;
  }
  double uniform() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

 private:
  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15ULL;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9ULL;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EBULL;
    return z ^ (z >> 31U);
  }

  std::uint64_t state_ = 0;
};

/// The adiabatic equilibrium temperature of sampled states. Most of a line is untouched inlet
/// fluid, for which it is found only once.
class EquilibriumTemperature {
 public:
  explicit EquilibriumTemperature(const Context& context)
      : gas_(*context.gas),
        inlets_{{context.left, solve(context.left)}, {context.right, solve(context.right)}} {}

  double operator()(double T, std::span<const double> Y) const {
    const auto alike = [](double a, double b) { return std::abs(a - b) < 1e-9; };
    for (const auto& [inlet, equilibrium_T] : inlets_) {
      if (std::abs(T - inlet.T) < 1e-4 && std::ranges::equal(Y, inlet.Y, alike)) {
        return equilibrium_T;
      }
    }
    gas::State state{T, {Y.begin(), Y.end()}};
    for (double& fraction : state.Y) fraction = std::max(fraction, 0.0);
    return solve(state);
  }

 private:
  [[nodiscard]] double solve(const gas::State& state) const {
    return gas::equilibrate(gas_, state, gas::Hold::enthalpy_pressure).T;
  }

  const gas::Gas& gas_;
  std::vector<std::pair<gas::State, double>> inlets_;
};

}  // namespace

Scatter::Scatter(const Design& design)
    : capacity_(design.options.scatter_points),
      columns_(Column::first_field + design.fields.size()) {}

void Scatter::add(const Design& design, const Sample& sample, std::uint64_t realization,
                  std::size_t index) {
  const auto& jet = design.context.jet;
  if (jet && !sample.station) return;
  const std::size_t samples = jet ? jet->stations.size() : design.context.samples;
  const double reach = jet ? jet->reach(design.places[index]) : 0.0;
  const double length = jet ? 2.0 * reach : design.context.length;
  const double when = jet ? jet->stations[sample.station.value_or(0)] : sample.line.time;
  const std::size_t points = std::min((capacity_ + samples - 1) / samples, most_points_per_sample);
  rows_.reserve(columns_ * std::min(points * samples, capacity_ + capacity_ / 4 + points));

  const auto inner_faces = sample.line.faces.subspan(1, sample.cells() - 1);
  HashedStream random{design.context.seed, realization, index};
  for (std::size_t point = 0; point < points; ++point) {
    const double key = random.uniform(), x = random.uniform() * length - reach;
    const auto cell = sample.cell(std::ranges::upper_bound(inner_faces, x) - inner_faces.begin());
    rows_.insert(rows_.end(),
                 {key, static_cast<double>(realization), static_cast<double>(index), when, x});
    rows_.insert(rows_.end(), cell.begin(), cell.end());
  }
  if (size() > capacity_ + capacity_ / 4) keep_smallest_keys({});
}

void Scatter::merge(const Scatter& other) { keep_smallest_keys(other.rows_); }

void Scatter::keep_smallest_keys(std::span<const double> more_rows) {
  std::vector<const double*> order;
  for (const auto rows : {std::span<const double>(rows_), more_rows}) {
    for (std::size_t i = 0; i < rows.size(); i += columns_) order.push_back(&rows[i]);
  }
  // A point's identity follows its key, and breaks ties.
  std::ranges::stable_sort(order, [](const double* a, const double* b) {
    return std::lexicographical_compare(a, a + Column::first_field, b, b + Column::first_field);
  });
  order.resize(std::min(order.size(), capacity_));

  std::vector<double> kept;
  kept.reserve(order.size() * columns_);
  for (const double* start : order) kept.insert(kept.end(), start, start + columns_);
  rows_ = std::move(kept);
}

bool Scatter::restore(const std::vector<double>& rows) {
  if (rows.size() % columns_ != 0) return false;
  for (std::size_t i = 0; i < rows.size(); i += columns_) {
    for (const double index : {rows[i + Column::realization], rows[i + Column::sample]}) {
      if (index < 0.0 || index > 0x1p53) return false;
    }
  }
  rows_ = rows;
  return true;
}

std::vector<double> Scatter::column(std::size_t first, std::size_t count) const {
  std::vector<double> values;
  values.reserve(count * size());
  for (std::size_t c = first; c < first + count; ++c) {
    for (std::size_t i = 0; i < size(); ++i) values.push_back(row(i)[c]);
  }
  return values;
}

void Scatter::report(Report& report, bool with_equilibria) const {
  if (rows_.empty()) return;
  const Fields& fields = report.design.fields;
  const auto write = [&](const Quantity& quantity, std::size_t index) {
    report.array("/scatter", quantity, {scatter_axis}, column(index));
  };

  report.index_axis(scatter_axis, "point, in random order", size());
  write({"realization", "1", "realization"}, Column::realization);
  if (report.design.context.jet) {
    write({"station", "1", "station"}, Column::t);
    write({"r", "m", "distance from the axis, with a sign"}, Column::x);
  } else {
    write({"t", "s", "time"}, Column::t);
    write({"x", "m", "distance from the left nozzle"}, Column::x);
  }
  for (std::size_t f = 0; f < fields.first_species(); ++f) {
    write(fields[f].quantity, Column::first_field + f);
  }
  report.array("/scatter", {"Y", "1", "mass fraction"}, {"/species", scatter_axis},
               column(Column::first_field + fields.first_species(),
                      report.design.context.gas->species_count()));

  if (!with_equilibria || !report.design.streams.can_burn()) return;
  try {
    report_equilibria(report);
  } catch (const ComputationError& error) {
    report.note(fmt::format("T_equilibrium is left out of the scatter sample: {}", error.what()));
  }
}

/// The superadiabaticity test of Jozefik et al. (2015), section 4.2.5.
void Scatter::report_equilibria(Report& report) const {
  const Design& design = report.design;
  const EquilibriumTemperature equilibrium_T(design.context);
  constexpr double margin = 1.0;  // [K]
  enum : std::size_t { points, superadiabatic, tally_size };

  std::vector<double> temperatures(size()), counts(group_count * tally_size);
  for (std::size_t i = 0; i < size(); ++i) {
    const auto state = row(i).subspan(Column::first_field);
    temperatures[i] = equilibrium_T(state[Fields::T], state.subspan(design.fields.first_species()));
    const auto sample = static_cast<std::size_t>(row(i)[Column::sample]) % design.context.samples;
    const auto realization = static_cast<std::uint64_t>(row(i)[Column::realization]);
    double* count = &counts[design.group_of(realization, sample) * tally_size];
    count[points] += 1.0;
    count[superadiabatic] += state[Fields::T] > temperatures[i] + margin ? 1.0 : 0.0;
  }

  report.array("/scatter", {"T_equilibrium", "K", "adiabatic equilibrium temperature"},
               {scatter_axis}, temperatures);
  report.array("/scatter",
               {"T_adiabatic_max", "K", "highest equilibrium temperature of the mixed streams"}, {},
               {design.streams.adiabatic_T_max});
  report.headline({"fraction_superadiabatic", "1",
                   "share of the line that is hotter than its own equilibrium by over 1 K"},
                  Resampled(counts, report.group_samples()), ratio(superadiabatic, points),
                  unchecked);
}

}  // namespace eddyline::stats
