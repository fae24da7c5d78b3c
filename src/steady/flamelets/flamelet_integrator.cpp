#include "steady/flamelets/flamelet_integrator.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace eddyline::steady {
namespace {

void copy_flamelet_rows(gas::ConstRows from, gas::Rows to) {
  for (std::size_t row = 0; row < from.rows; ++row) std::ranges::copy(from[row], to[row].begin());
}

}  // namespace

FlameletIntegrator::FlameletIntegrator(PetersEquations equations, std::vector<double> shape,
                                       ChiHistory history, const gas::Table& initial)
    : equations_(std::move(equations)),
      shape_(std::move(shape)),
      chi_(shape_.size()),
      history_(std::move(history)),
      state_(initial),
      identity_(initial.rows(), initial.columns()),
      unknowns_(initial.rows() * initial.columns()),
      solver_(stiff_problem()) {
  jacobian_.resize(state_.rows(), state_.columns());
  for (std::size_t row = 0; row < state_.rows(); ++row) std::ranges::fill(identity_[row], 1.0);
  copy_flamelet_rows(state_, as_rows(std::span(unknowns_)));
  solver_.start(0.0, unknowns_);
}

gas::StiffProblem FlameletIntegrator::stiff_problem() {
  const auto rate = [this](double t, std::span<const double> state, std::span<double> out) {
    evaluate(t, as_rows(state), rates_);
    copy_flamelet_rows(rates_, as_rows(out));
  };
  // I − γ J = −γ (J − I/γ)
  gas::StructuredSolver blocks;
  blocks.linearize = [this](double t, std::span<const double> y) { linearize(t, as_rows(y)); };
  blocks.factor = [this](double gamma) {
    gamma_ = gamma;
    return jacobian_.factor(1.0 / gamma, identity_);
  };
  blocks.solve = [this](std::span<double> values) {
    for (double& value : values) value /= -gamma_;
    jacobian_.solve(as_rows(values));
  };
  const auto* sine = std::get_if<ChiSine>(&history_);
  return {.rate = rate,
          .structured = std::move(blocks),
          .relative_tolerance = 1e-6,
          .absolute_tolerances = std::vector<double>(unknowns_.size(), 1e-10),
          .max_step = sine ? 0.05 / sine->frequency : 0.0};
}

void FlameletIntegrator::evaluate(double t, gas::ConstRows state, gas::Table& out) {
  const double chi_st = chi_at(history_, t);
  std::ranges::transform(shape_, chi_.begin(), [chi_st](double shape) { return shape * chi_st; });
  equations_.rates(chi_, state, out);
}

/// By differences. A point feels only its neighbours, so every third one is nudged at once.
void FlameletIntegrator::linearize(double t, gas::ConstRows state) {
  const std::size_t points = state.columns;
  gas::Table base, nudged(state.rows, points), changed;
  evaluate(t, state, base);
  copy_flamelet_rows(state, nudged);
  for (std::size_t variable = 0; variable < state.rows; ++variable) {
    const std::span<const double> values = state[variable];
    for (std::size_t first = 0; first < 3; ++first) {
      for (std::size_t j = first; j < points; j += 3) {
        nudged[variable][j] += 1e-7 * std::abs(values[j]) + 1e-10;
      }
      evaluate(t, nudged, changed);
      for (std::size_t j = first; j < points; j += 3) {
        const double nudge = std::exchange(nudged[variable][j], values[j]) - values[j];
        for (std::size_t i = j == 0 ? 0 : j - 1; i <= j + 1 && i < points; ++i) {
          const gas::Rows block = jacobian_.by_leading(i, j);
          for (std::size_t k = 0; k < state.rows; ++k) {
            block[k][variable] = (changed[k][i] - base[k][i]) / nudge;
          }
        }
      }
    }
  }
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
  copy_flamelet_rows(as_rows(std::span(unknowns_)), state_);
  return state_;
}

const gas::Table& FlameletIntegrator::rates() {
  evaluate(time_, state_, rates_);
  return rates_;
}

}  // namespace eddyline::steady
