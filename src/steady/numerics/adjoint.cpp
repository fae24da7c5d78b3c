#include "steady/numerics/adjoint.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <numeric>
#include <utility>

#include "eddyline/gas/errors.hpp"

namespace eddyline::steady {
namespace {

double dot(Values a, Values b) { return std::inner_product(a.begin(), a.end(), b.begin(), 0.0); }

double dot(gas::ConstRows a, gas::ConstRows b) {
  double sum = 0.0;
  for (std::size_t k = 0; k < a.rows; ++k) sum += dot(a[k], b[k]);
  return sum;
}

/// Of the trapezoidal rule, without the ends.
std::vector<double> inner_widths(Values x) {
  std::vector<double> widths(x.size());
  for (std::size_t i = 1; i + 1 < x.size(); ++i) widths[i] = 0.5 * (x[i + 1] - x[i - 1]);
  return widths;
}

}  // namespace

std::vector<double> Adjoint::Response::strain_at_constant_output() const {
  std::vector<double> shifts = by_reaction;
  for (double& shift : shifts) shift /= -by_log_strain;
  return shifts;
}

Adjoint::Adjoint(FlameEquations& equations, const Flame& flame)
    : equations_(equations),
      flame_(flame),
      T_(equations.species_count()),
      jacobian_(equations),
      heat_(equations.heat_release(flame)) {
  equations.stage = "finding the sensitivities";
  jacobian_.evaluate(flame, Jacobian::fine);
  if (!jacobian_.factor(0.0))
    throw ComputationError("the flame's Jacobian is singular, so it has no sensitivities");
  equations.evaluator().progress_rates(flame.state[T_], flame.state.view().slice(0, T_), progress_);
}

Adjoint::Response Adjoint::peak_temperature() {
  const Values T = flame_.state[T_];
  const std::size_t hottest = std::ranges::max_element(T) - T.begin();
  gas::Table by_state(flame_.state.rows(), T.size());
  if (hottest == 0 || hottest + 1 == T.size()) {
    by_state[T_][hottest] = 1.0 / T[hottest];
  } else {
    // The peak is the top of the parabola through three points, so they count by Lagrange's
    // weights.
    const Values x = Values(flame_.x).subspan(hottest - 1, 3);
    const double before = (T[hottest] - T[hottest - 1]) / (x[1] - x[0]);
    const double after = (T[hottest + 1] - T[hottest]) / (x[2] - x[1]);
    const double top = 0.5 * (x[0] + x[1] + (x[2] - x[0]) * before / (before - after));
    for (std::size_t j = 0; j < 3; ++j) {
      const double a = x[(j + 1) % 3], b = x[(j + 2) % 3];
      by_state[T_][hottest - 1 + j] =
          (top - a) * (top - b) / ((x[j] - a) * (x[j] - b) * T[hottest]);
    }
  }
  return respond(std::move(by_state), std::vector<double>(jacobian_.anchors().size()));
}

Adjoint::Response Adjoint::heat_release() {
  std::vector<double> weights = inner_widths(flame_.x), by_shift;
  const double total = dot(weights, heat_);
  for (double& weight : weights) weight /= total;
  gas::Table by_state = weighted_heat(std::move(weights), by_shift);
  for (std::size_t a = 0; a < by_shift.size(); ++a) {
    constexpr double nudge = 1e-5;
    Flame shifted = flame_;
    equations_.shift(jacobian_.anchors()[a], nudge, shifted);
    by_shift[a] += (dot(inner_widths(shifted.x), heat_) / total - 1.0) / nudge;
  }
  return respond(std::move(by_state), std::move(by_shift));
}

/// G goes as q T over the strain rate, at the point where the gas heats most quickly.
Adjoint::Response Adjoint::vigour() {
  const gas::ThermoFields& thermo = equations_.gas_fields(flame_.state).thermo;
  std::vector<double> heating(heat_.size()), weights(heat_.size()), by_shift;
  for (std::size_t i = 1; i + 1 < heat_.size(); ++i)
    heating[i] = heat_[i] / (thermo.density[i] * thermo.cp[i]);
  const std::size_t i = std::ranges::max_element(heating) - heating.begin();
  weights[i] = 1.0 / heat_[i];
  gas::Table by_state = weighted_heat(std::move(weights), by_shift);
  by_state[T_][i] += 1.0 / flame_.state[T_][i];
  Response response = respond(std::move(by_state), std::move(by_shift));
  response.by_log_strain -= 1.0;
  return response;
}

Adjoint::Response Adjoint::first_shift() {
  std::vector<double> by_shift(jacobian_.anchors().size());
  by_shift.at(0) = 1.0;
  return respond({flame_.state.rows(), flame_.x.size()}, std::move(by_shift));
}

gas::Table Adjoint::weighted_heat(std::vector<double> weights, std::vector<double>& by_shift) {
  for (double& weight : weights) weight = -weight;
  for (const gas::Table& terms : jacobian_.by_shift()) by_shift.push_back(dot(weights, terms[T_]));
  return jacobian_.by_state().weighted_row(T_, weights);
}

/// Each anchor adds an unknown multiplier on its temperature, and the condition λ·∂R/∂shift =
/// ∂G/∂shift.
Adjoint::Response Adjoint::respond(gas::Table by_state, std::vector<double> by_shift) {
  const std::vector<Anchor>& anchors = jacobian_.anchors();
  const auto count = std::ssize(anchors);
  if (count > 0) {
    gas::Table unanchored = by_state;
    jacobian_.solve_transposed(unanchored);
    Eigen::MatrixXd couplings(count, count);
    Eigen::VectorXd excess(count);
    for (Eigen::Index a = 0; a < count; ++a) {
      gas::Table unit(by_state.rows(), by_state.columns());
      unit[T_][anchors[a].point] = 1.0;
      jacobian_.solve_transposed(unit);
      for (Eigen::Index b = 0; b < count; ++b) couplings(b, a) = dot(jacobian_.by_shift()[b], unit);
      excess[a] = dot(jacobian_.by_shift()[a], unanchored) - by_shift[a];
    }
    const Eigen::VectorXd multipliers = couplings.fullPivLu().solve(excess);
    for (Eigen::Index a = 0; a < count; ++a) by_state[T_][anchors[a].point] -= multipliers[a];
  }
  jacobian_.solve_transposed(by_state);
  return {by_reaction(by_state), -dot(by_state, jacobian_.by_log_strain())};
}

std::vector<double> Adjoint::by_reaction(gas::ConstRows lambda) {
  const gas::Mechanism& mechanism = equations_.evaluator().gas().mechanism();
  const gas::ConstRows h = equations_.gas_fields(flame_.state).thermo.species_enthalpy;
  // What G loses for each kmol of a species that is made.
  gas::Table worth(T_, lambda.columns);
  for (std::size_t i = 0; i < lambda.columns; ++i) {
    const bool at_boundary = i == 0 || i + 1 == lambda.columns;
    const double of_heat = equations_.evolves(T_, at_boundary) ? lambda[T_][i] : 0.0;
    for (std::size_t k = 0; k < T_; ++k) {
      const double of_mass = equations_.evolves(k, at_boundary) ? lambda[k][i] : 0.0;
      worth[k][i] = mechanism.species[k].molar_mass * (of_mass - h[k][i] * of_heat);
    }
  }
  std::vector<double> responses;
  for (const gas::Reaction& reaction : mechanism.reactions) {
    const Values q = progress_[responses.size()];
    double sum = 0.0;
    for (const auto& [k, nu] : reaction.reactants) sum += nu * dot(worth[k], q);
    for (const auto& [k, nu] : reaction.products) sum -= nu * dot(worth[k], q);
    responses.push_back(equations_.chemistry_factor(flame_) * sum);
  }
  return responses;
}

}  // namespace eddyline::steady
