// The linear systems of a Jacobian: by its exact factors, or by incomplete ones and GMRES.

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "gas/flush_to_zero.hpp"
#include "steady/numerics/jacobian.hpp"

namespace eddyline::steady {

/// The leading variables, and then the species by their largest mass fractions.
std::vector<std::size_t> Jacobian::by_importance() const {
  std::vector<double> weights = scales_;
  for (const std::size_t variable : by_state_.leading()) weights[variable] = HUGE_VAL;
  std::vector<std::size_t> order(weights.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t k) { return weights[k]; });
  return order;
}

bool Jacobian::factor(double inverse_dt) {
  [[maybe_unused]] const gas::FlushToZero flush;
  inverse_dt_ = inverse_dt;
  // If GMRES has failed, too much was left out. In the end, that leads to the exact factors.
  if (std::exchange(stalled_, false)) important_ *= 2;
  iterates_ = equations_.is_large() && important_ < capacity_.rows() / 2;
  const auto local = [this](std::size_t point, gas::Rows block) {
    chemistry_.add_to(point, block);
  };
  if (iterates_) {
    std::vector<std::size_t> core = by_importance();
    core.resize(std::max(important_, by_state_.leading().size()));
    if (!incomplete_.factor(by_state_, chemistry_, std::move(core), inverse_dt, capacity_))
      return false;
  } else if (!by_state_.factor(inverse_dt, capacity_, local)) {
    return false;
  }
  responses_ = by_shift_;
  for (gas::Table& response : responses_) solve_by_factors(response);
  return true;
}

void Jacobian::solve_by_factors(gas::Rows values) {
  iterates_ ? incomplete_.solve(values, false) : by_state_.solve(values);
}

std::vector<double> Jacobian::solve_anchored(gas::Rows values) {
  solve_by_factors(values);
  if (anchors_.empty()) return {};

  const std::size_t T = equations_.species_count();
  const auto count = std::ssize(anchors_);
  Eigen::MatrixXd responses(count, count);
  Eigen::VectorXd warming(count);
  for (Eigen::Index a = 0; a < count; ++a) {
    warming[a] = values[T][anchors_[a].point];
    for (Eigen::Index b = 0; b < count; ++b) responses(a, b) = responses_[b][T][anchors_[a].point];
  }
  const Eigen::VectorXd amounts = responses.fullPivLu().solve(warming);
  for (Eigen::Index a = 0; a < count; ++a) add_rows(-amounts[a], responses_[a], values);
  return {amounts.begin(), amounts.end()};
}

void Jacobian::multiply(gas::ConstRows x, gas::Rows y, bool transposed) {
  by_state_.multiply(x, y, transposed);
  chemistry_.multiply(x, y, transposed);
  for (std::size_t k = 0; k < y.rows && inverse_dt_ != 0.0; ++k) {
    for (std::size_t i = 0; i < y.columns; ++i) y[k][i] -= inverse_dt_ * capacity_[k][i] * x[k][i];
  }
}

void Jacobian::iterate(const Gmres::System& system, double tolerance, gas::Rows values) {
  [[maybe_unused]] const gas::FlushToZero flush;
  if (!gmres_.solve(system, tolerance, values) && std::isfinite(values[0][0])) stalled_ = true;
}

void Jacobian::solve(Change& change, double tolerance) {
  change.shifts.clear();
  if (!iterates_) {
    for (std::size_t a = 0; const double amount : solve_anchored(change.state))
      change.shifts.push_back({anchors_[a++], amount});
    return;
  }
  // The temperature of an anchor does not change, so its place holds the shift, in kelvin's scale.
  const std::size_t T = equations_.species_count();
  const double unit = scales_[T] * std::sqrt(change.state.columns());
  const auto times = [&](gas::Rows x, gas::Rows y) {
    std::vector<double> held;
    for (const Anchor& anchor : anchors_) held.push_back(std::exchange(x[T][anchor.point], 0.0));
    multiply(x, y, false);
    for (std::size_t a = 0; a < held.size(); ++a)
      add_rows((x[T][anchors_[a].point] = held[a]) / unit, by_shift_[a], y);
  };
  const auto precondition = [&](gas::Rows values) {
    for (std::size_t a = 0; const double amount : solve_anchored(values))
      values[T][anchors_[a++].point] = unit * amount;
  };
  iterate({times, precondition, scales_}, tolerance, change.state);
  for (const Anchor& anchor : anchors_)
    change.shifts.push_back({anchor, std::exchange(change.state[T][anchor.point], 0.0) / unit});
}

void Jacobian::solve_transposed(gas::Rows values) {
  if (!iterates_) return by_state_.solve_transposed(values);
  gas::Table right_side(values.rows, values.columns);
  add_rows(1.0, values, right_side);
  gas::Table estimate = right_side;
  incomplete_.solve(estimate, true);
  std::vector<double> scales;  // the multipliers differ by many decades
  for (std::size_t k = 0; k < estimate.rows(); ++k) {
    const auto [low, high] = std::ranges::minmax(estimate[k]);
    scales.push_back(std::max({-low, high, 1e-100}));
  }
  iterate({[&](gas::Rows x, gas::Rows y) { multiply(x, y, true); },
           [&](gas::Rows v) { incomplete_.solve(v, true); }, scales},
          1e-8, values);
  if (!stalled_) return;
  if (!factor(inverse_dt_)) throw ComputationError("the flame's Jacobian is singular");
  for (std::size_t k = 0; k < values.rows; ++k) std::ranges::copy(right_side[k], values[k].begin());
  solve_transposed(values);
}

/// The factors have nearly every mode right, and GMRES finds any whose sign they have wrong.
int Jacobian::determinant_sign() {
  if (!iterates_) return by_state_.determinant_sign();
  gas::Table values = by_log_strain_;
  iterate({[&](gas::Rows x, gas::Rows y) { multiply(x, y, false); },
           [&](gas::Rows v) { incomplete_.solve(v, false); }, scales_},
          1e-5, values);
  return incomplete_.determinant_sign() * gmres_.determinant_sign();
}

}  // namespace eddyline::steady
