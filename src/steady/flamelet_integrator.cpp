#include "steady/flamelet_integrator.hpp"

#include <algorithm>
#include <utility>

namespace eddyline::steady {
namespace {

void interleave_points(const gas::Table& table, std::span<double> values) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::span<const double> profile = table[row];
    for (std::size_t j = 0; j < profile.size(); ++j) values[j * table.rows() + row] = profile[j];
  }
}

void separate_points(std::span<const double> values, gas::Table& table) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::span<double> profile = table[row];
    for (std::size_t j = 0; j < profile.size(); ++j) profile[j] = values[j * table.rows() + row];
  }
}

}  // namespace

FlameletIntegrator::FlameletIntegrator(PetersEquations equations, std::vector<double> shape,
                                       ChiHistory history, const gas::Table& initial)
    : equations_(std::move(equations)),
      shape_(std::move(shape)),
      chi_(shape_.size()),
      history_(std::move(history)),
      state_(initial),
      unknowns_(initial.rows() * initial.columns()),
      solver_(stiff_problem()) {
  interleave_points(state_, unknowns_);
  solver_.start(0.0, unknowns_);
}

gas::StiffProblem FlameletIntegrator::stiff_problem() {
  const auto* sine = std::get_if<ChiSine>(&history_);
  return {.rate =
              [this](double t, std::span<const double> unknowns, std::span<double> rate) {
                evaluate(t, unknowns);
                interleave_points(rates_, rate);
              },
          .half_bandwidth = 2 * state_.rows() - 1,
          .relative_tolerance = 1e-6,
          .absolute_tolerances = std::vector<double>(unknowns_.size(), 1e-10),
          .max_step = sine ? 0.05 / sine->frequency : 0.0};
}

void FlameletIntegrator::evaluate(double t, std::span<const double> unknowns) {
  const double chi_st = chi_at(history_, t);
  std::ranges::transform(shape_, chi_.begin(), [chi_st](double shape) { return shape * chi_st; });
  separate_points(unknowns, state_);
  equations_.rates(chi_, state_, rates_);
}

const gas::Table& FlameletIntegrator::advance_to(double t) {
  const auto reach = [this](double target) {
    // CVODE refuses a step of the size of round-off.
    if (target <= time_ * (1.0 + 1e-12)) return;
    solver_.advance_to(target, unknowns_);
    time_ = target;
  };
  // Stop at each point of a series, so that no long step passes over a brief spike.
  if (const auto* series = std::get_if<ChiSeries>(&history_)) {
    const double origin = series->t.front();
    for (auto point = std::ranges::upper_bound(series->t, origin + time_);
         point != series->t.end() && *point - origin < t; ++point) {
      reach(*point - origin);
    }
  }
  reach(t);
  separate_points(unknowns_, state_);
  return state_;
}

const gas::Table& FlameletIntegrator::rates() {
  evaluate(time_, unknowns_);
  return rates_;
}

}  // namespace eddyline::steady
