// The classical flamelet: Peters' equations in Z, for the steady solver and the unsteady one.

#include <algorithm>
#include <boost/math/special_functions/erf.hpp>
#include <cmath>
#include <numbers>
#include <utility>

#include "eddyline/steady/peters_equations.hpp"
#include "steady/flamelets/flamelet_equations.hpp"

namespace eddyline::steady {
namespace {

/// The ξ at which error_function_profile(ξ) = Z, for 0 < Z < 1.
double similarity_coordinate(double Z) { return -boost::math::erfc_inv(2.0 * Z); }

/// The mixing terms of Peters' equations for unit volume, at the inner points.
void mix_in_Z(Values Z, Values chi, gas::ConstRows state, const gas::ThermoFields& thermo,
              gas::Rows out) {
  const std::size_t species = thermo.species_cp.rows();
  for (std::size_t i = 1; i + 1 < Z.size(); ++i) {
    const double before = 1.0 / (Z[i] - Z[i - 1]), after = 1.0 / (Z[i + 1] - Z[i]);
    const double across = 1.0 / (Z[i + 1] - Z[i - 1]);
    const auto slope = [&](Values f) {
      return ((f[i] - f[i - 1]) * before / after + (f[i + 1] - f[i]) * after / before) * across;
    };
    const auto curvature = [&](Values f) {
      return 2.0 * ((f[i + 1] - f[i]) * after - (f[i] - f[i - 1]) * before) * across;
    };
    const double mixing = 0.5 * thermo.density[i] * chi[i];
    double cp_slopes = slope(thermo.cp);
    for (std::size_t k = 0; k < species; ++k) {
      out[k][i] = mixing * curvature(state[k]);
      cp_slopes += thermo.species_cp[k][i] * slope(state[k]);
    }
    const Values T = state[species];
    out[species][i] = mixing * (thermo.cp[i] * curvature(T) + cp_slopes * slope(T));
  }
}

class ClassicalFlamelet final : public FlameletEquations {
 public:
  explicit ClassicalFlamelet(const FlameletProblem& problem)
      : FlameletEquations(problem, false), evaluator_(problem.gas) {}

  [[nodiscard]] Flame recover(const Flamelet& flamelet) const override {
    return {flamelet.Z, state_of(flamelet, 0), std::log(flamelet.strain_rate)};
  }

 private:
  void transport(const Flame& flame, const GasFields& fields, gas::Rows out) override {
    const Values Z = flame.x;
    const gas::ConstRows state = flame.state;
    if (!std::ranges::equal(Z, Z_)) {
      Z_ = chi_ = copy_of(Z);
      for (double& value : chi_) value = classical_chi(value, 1.0);
    }
    mix_in_Z(Z, chi_, state, fields.thermo, out);
    hold_streams(state, out);
  }

  [[nodiscard]] bool evolves(std::size_t /*variable*/, bool at_boundary) const override {
    return !at_boundary;
  }

  [[nodiscard]] Flame guess(const MixingLayer& layer) override {
    constexpr std::size_t points = 200;
    Flame flame{even_grid(-2.5, 2.5, points), gas::Table(species_count() + 1, points)};
    for (double& x : flame.x) x = error_function_profile(x);
    flame.x.front() = 0.0;
    flame.x.back() = 1.0;
    for (std::size_t i = 0; i < points; ++i) {
      set_state(flame.state, i, layer.at(*problem().gas, flame.x[i]));
    }
    return flame;
  }

  void describe_flow(const Flame& flame, Flamelet& out) override {
    const std::size_t last = flame.x.size() - 1;
    const double S = out.strain_rate;
    out.Z = flame.x;
    for (const double Z : out.Z) out.chi.push_back(classical_chi(Z, S));
    out.chi_st = classical_chi(out.Z_st, S);
    out.chi_max = classical_chi(0.5, S);

    // dy = dZ √(2D/χ) = dξ √(D/S*). The streams lie at infinity, and stand half a cell short of it.
    gas::TransportFields molecular;
    evaluator_.transport(out.T, out.Y, molecular);
    const std::vector<double>& cp = gas_fields(flame.state).thermo.cp;
    std::vector<double> xi(last + 1), length(last + 1);
    for (std::size_t i = 0; i <= last; ++i) {
      xi[i] = similarity_coordinate(
          std::clamp(out.Z[i], 0.5 * out.Z[1], 0.5 * (1.0 + out.Z[last - 1])));
      length[i] = std::sqrt(molecular.conductivity[i] / (out.density[i] * cp[i] * S));
    }
    out.y.assign(last + 1, 0.0);
    for (std::size_t i = 1; i <= last; ++i) {
      out.y[i] = out.y[i - 1] + 0.5 * (length[i] + length[i - 1]) * (xi[i] - xi[i - 1]);
    }
    const double middle = at_crossing(xi, 0.0, out.y);
    for (double& y : out.y) y -= middle;
  }

  gas::Evaluator evaluator_;
  std::vector<double> Z_, chi_;  ///< χ/S* on the grid last used
};

}  // namespace

std::unique_ptr<FlameletEquations> classical_flamelet(const FlameletProblem& problem) {
  return std::make_unique<ClassicalFlamelet>(problem);
}

double classical_chi(double Z, double strain_rate) {
  if (!(Z > 0.0 && Z < 1.0)) return 0.0;
  const double xi = similarity_coordinate(Z);
  return 2.0 * strain_rate * std::numbers::inv_pi * std::exp(-2.0 * xi * xi);
}

PetersEquations::PetersEquations(std::shared_ptr<const gas::Gas> gas, std::vector<double> Z,
                                 bool reacting)
    : evaluator_(std::move(gas)), Z_(std::move(Z)), reacting_(reacting) {}

void PetersEquations::rates(std::span<const double> chi, gas::ConstRows state, gas::Table& out) {
  const std::size_t T = state.rows - 1, last = Z_.size() - 1;
  out.resize(state.rows, state.columns);
  evaluator_.thermo(state[T], state.slice(0, T), thermo_);
  if (reacting_) evaluator_.reactions(state[T], state.slice(0, T), reactions_);
  mix_in_Z(Z_, chi, state, thermo_, out);
  if (const auto& radiation = evaluator_.gas().radiation()) {
    radiation->losses(state[T], state.slice(0, T), thermo_.molar_mass, radiated_);
    for (std::size_t i = 1; i < last; ++i) out[T][i] -= radiated_[i];
  }
  for (std::size_t k = 0; k <= T; ++k) {
    const std::span<double> rate = out[k];
    rate[0] = rate[last] = 0.0;
    for (std::size_t i = 1; i < last; ++i) {
      if (reacting_)
        rate[i] += k < T ? reactions_.production_rates[k][i] : reactions_.heat_release[i];
      rate[i] /= thermo_.density[i] * (k < T ? 1.0 : thermo_.cp[i]);
    }
  }
}

}  // namespace eddyline::steady
