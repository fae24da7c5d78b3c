#include "steady/numerics/newton.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

namespace eddyline::steady {
namespace {

/// The relative errors at which the iterations for a large mechanism stop.
constexpr double step_error = 1e-2, tangent_error = 1e-6;

}  // namespace

double branch_product(const Change& a, const Change& b, std::size_t temperature_row) {
  constexpr double kelvin_per_unit = 130.0;  // RMS; the peak then moves by about 200 K
  const Values Ta = a.state[temperature_row], Tb = b.state[temperature_row];
  return a.log_strain * b.log_strain + std::inner_product(Ta.begin(), Ta.end(), Tb.begin(), 0.0) /
                                           (Ta.size() * kelvin_per_unit * kelvin_per_unit);
}

void apply(const Change& change, double factor, const FlameEquations& equations, Flame& flame) {
  const std::size_t species = equations.species_count();
  // Negative radicals feed their own destruction, and lead to roots that are no flames.
  constexpr double keep = 0.01;
  for (std::size_t k = 0; k < flame.state.rows(); ++k) {
    const std::span<double> values = flame.state[k];
    const Values step = change.state[k];
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double moved = values[i] + factor * step[i];
      const double floor = keep * std::max(values[i], 0.0);
      values[i] = k < species ? std::max(moved, floor) : moved;
    }
  }
  flame.log_strain += factor * change.log_strain;
  for (const auto& [anchor, amount] : change.shifts)
    equations.shift(anchor, factor * amount, flame);
}

bool Newton::solve(Flame& flame, double tolerance) {
  jacobians_ = 0;
  return renew(flame, 0.0) && iterate({.tolerance = tolerance}, true, flame);
}

bool Newton::solve_across(const Change& tangent, Flame& flame, double tolerance) {
  jacobians_ = 0;
  return renew(flame, 0.0) && iterate({.tolerance = tolerance, .across = &tangent}, true, flame);
}

bool Newton::step_in_time(Flame& flame, double dt, bool same_grid) {
  const Flame earlier = flame;
  const Task task{.tolerance = 1e-3, .earlier = &earlier, .inverse_dt = 1.0 / dt};
  jacobians_ = 0;
  const bool reuse = same_grid && task.inverse_dt == factored_inverse_dt_;
  flame.earlier_x = flame.x;
  flame.inverse_dt = task.inverse_dt;
  const bool converged = (reuse || renew(flame, task.inverse_dt)) && iterate(task, !reuse, flame);
  flame.inverse_dt = 0.0;
  return converged;
}

bool Newton::linearize(const Flame& flame) { return renew(flame, 0.0, Jacobian::fine); }

Change Newton::tangent() const {
  Change unit = sensitivity_;
  unit.scale(1.0 / std::sqrt(branch_product(unit, unit, equations_.species_count())));
  return unit;
}

bool Newton::is_saddle(const Flame& flame, double flow_time) {
  // A front that stands free is not on the branch between extinction and ignition.
  if (!equations_.anchors(flame).empty()) return false;
  // det(J − σ capacity) changes sign at each real growth rate σ, and none is as quick as this.
  // The iteration's own Jacobian has the right sign, or it would not have converged.
  const auto changes_sign = [&] {
    const int sign = jacobian_.determinant_sign();
    const bool regular = jacobian_.factor(1e12 / flow_time);
    factored_inverse_dt_ = 0.0;
    return !regular || jacobian_.determinant_sign() != sign;
  };
  return changes_sign() && (!linearize(flame) || changes_sign());
}

bool Newton::seed_if_explosive(Flame& flame) {
  constexpr double round_off = 1e-17, seed = 1e-4;
  if (!renew(flame, 0.0)) return false;
  correction({}, flame, step_);
  const std::size_t species = equations_.species_count();
  double deepest = 0.0;  // of the undershoots that are larger than the species itself
  for (std::size_t k = 0; k < species; ++k) {
    std::ranges::transform(step_.state[k], flame.state[k], step_.state[k].begin(), std::plus());
    const double undershoot = -std::ranges::min(step_.state[k]);
    if (undershoot > std::ranges::max(flame.state[k])) deepest = std::max(deepest, undershoot);
  }
  if (deepest < round_off) return false;
  for (std::size_t k = 0; k < species; ++k) {
    for (std::size_t i = 0; i < flame.x.size(); ++i)
      flame.state[k][i] += seed * std::clamp(-step_.state[k][i] / deepest, 0.0, 1.0);
  }
  return true;
}

bool Newton::renew(const Flame& flame, double inverse_dt, double minor_below) {
  ++jacobians_;
  scales_ = variable_scales(flame.state);
  jacobian_.evaluate(flame, minor_below);
  if (holds_temperature) {
    for (double& capacity : jacobian_.capacity()[equations_.species_count()]) capacity *= 1e12;
  }
  factored_inverse_dt_ = 0.0;
  if (!jacobian_.factor(inverse_dt)) return false;
  factored_inverse_dt_ = inverse_dt;
  if (inverse_dt > 0.0) return true;

  sensitivity_ = {jacobian_.by_log_strain()};
  sensitivity_.scale(-1.0);
  jacobian_.solve(sensitivity_, minor_below == Jacobian::fine ? tangent_error : step_error);
  sensitivity_.log_strain = 1.0;
  return true;
}

/// Finds the undamped step from this flame, and returns its scaled RMS size.
double Newton::correction(const Task& task, const Flame& flame, Change& out) {
  const std::size_t variables = flame.state.rows(), points = flame.x.size();
  equations_.residual(flame, out.state);
  for (std::size_t k = 0; k < variables; ++k) {
    const std::span<double> row = out.state[k];
    for (double& value : row) value = -value;
    if (task.earlier == nullptr) continue;
    for (std::size_t i = 0; i < points; ++i) {
      row[i] += task.inverse_dt * jacobian_.capacity()[k][i] *
                (flame.state[k][i] - task.earlier->state[k][i]);
    }
  }
  jacobian_.solve(out, step_error);
  out.log_strain = 0.0;
  if (task.across != nullptr) {
    const std::size_t T = equations_.species_count();
    out.add(-branch_product(*task.across, out, T) / branch_product(*task.across, sensitivity_, T),
            sensitivity_);
  }

  double sum = 0.0;
  for (std::size_t k = 0; k < variables; ++k) {
    // A short time step magnifies the noise in a variable that only upholds a constraint.
    if (task.earlier != nullptr && jacobian_.capacity()[k][1] == 0.0) continue;
    const Values step = out.state[k], values = flame.state[k];
    // A coarse grid's own solution may undershoot zero slightly, and apply() will not follow it.
    const double slack = k < equations_.species_count() ? 1e-9 + 1e-4 * scales_[k] : 0.0;
    double squares = 0.0;
    for (std::size_t i = 0; i < points; ++i) {
      const double undershoot = std::clamp(-values[i] - step[i], 0.0, slack);
      squares += (step[i] + undershoot) * (step[i] + undershoot);
    }
    sum += squares / (scales_[k] * scales_[k]);
  }
  for (const Change::Shift& shift : out.shifts) sum += shift.amount * shift.amount * points;
  return std::sqrt(sum / (variables * points));
}

/// Takes as much of step_ as makes the next step smaller than `size`, and returns the new size.
std::optional<double> Newton::damped_step(const Task& task, double size, Flame& flame) {
  const std::size_t T = equations_.species_count();
  double damping = std::min(1.0, 1.0 / std::abs(step_.log_strain));
  for (const Change::Shift& shift : step_.shifts)
    damping = std::min(damping, 1.0 / std::abs(shift.amount));
  for (std::size_t i = 0; i < flame.x.size(); ++i) {
    damping = std::min(damping, 0.4 * flame.state[T][i] / std::abs(step_.state[T][i]));
  }
  for (int attempt = 0; attempt < 4 && damping > 0.01; ++attempt, damping *= 0.4) {
    trial_ = flame;
    apply(step_, damping, equations_, trial_);
    const double next_size = correction(task, trial_, next_step_);
    if (next_size < size) {
      std::swap(flame, trial_);
      std::swap(step_, next_step_);
      return next_size;
    }
  }
  return std::nullopt;
}

/// Takes full steps from a converged flame until its heat release is right too; it mostly is
/// already.
bool Newton::polish(const Task& task, Flame& flame) {
  for (int step = 0; !equations_.balances_heat(flame); ++step) {
    if (step == 20 || !renew(flame, 0.0)) return false;
    const double size = correction(task, flame, step_);
    if (!(size < 1e-2)) return false;
    if (size < 1e-15) break;  // the heat release is so small that round-off hides it
    apply(step_, 1.0, equations_, flame);
  }
  return true;
}

bool Newton::iterate(const Task& task, bool jacobian_is_new, Flame& flame) {
  constexpr double slow_contraction = 0.6;
  const int max_jacobians = task.earlier != nullptr ? 4 : 8;
  double size = correction(task, flame, step_);
  while (std::isfinite(size)) {
    if (size < task.tolerance) {
      apply(step_, 1.0, equations_, flame);
      return task.earlier != nullptr || polish(task, flame);
    }
    const std::optional<double> next_size = damped_step(task, size, flame);
    if (!next_size && jacobian_is_new) return false;
    jacobian_is_new = !next_size || *next_size > std::max(slow_contraction * size, task.tolerance);
    if (!jacobian_is_new) {
      size = *next_size;
    } else if (jacobians_ < max_jacobians && renew(flame, task.inverse_dt)) {
      size = correction(task, flame, step_);
    } else {
      return false;
    }
  }
  return false;
}

}  // namespace eddyline::steady
