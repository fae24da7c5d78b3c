#include "steady/flames/jet_equations.hpp"

#include <algorithm>
#include <cmath>

#include "steady/flames/streams.hpp"

namespace eddyline::steady {

JetEquations::JetEquations(const OpposedJets& jets, const SolverOptions& options, Strain strain)
    : FlameEquations(gas::for_grids(jets.gas, jets.left.state, jets.right.state), true),
      jets_(jets),
      strain_(strain),
      row_(species_count()),
      terms_(jets.gas) {
  progress = options.progress;
  for (const std::size_t side : {0, 1}) {
    const Jet& jet = side == 0 ? jets.left : jets.right;
    inflow_[side] = jet.velocity * jets.gas->density(jet.state.T, jet.state.Y);
    rise_[side] =
        jets.reacting && jet.velocity > 0.0 ? burn(*jets.gas, jet.state).temperature_rise : 0.0;
  }
}

double JetEquations::speed_up(const Flame& flame) const {
  return strain_ == Strain::velocities ? std::exp(flame.log_strain) : 1.0;
}

OpposedJets JetEquations::jets_of(const Flame& flame) const {
  return quickened(jets_, speed_up(flame));
}

void JetEquations::transport(const Flame& flame, const GasFields& fields, gas::Rows out) {
  using End = CounterflowTerms::End;
  const Values x = flame.x, rho = fields.thermo.density;
  const gas::ConstRows state = flame.state;
  const std::size_t last = x.size() - 1;
  const Values V = state[row_.V], m = state[row_.m], Lambda = state[row_.Lambda];
  widths_.resize(last);
  for (std::size_t i = 0; i < last; ++i) widths_[i] = x[i + 1] - x[i];
  terms_.scalars(widths_, m, state, fields, out);
  terms_.momentum(V, fields, out[row_.V]);

  const auto outflow = [&](std::size_t i) { return 2.0 * rho[i] * V[i]; };
  for (std::size_t i = 1; i <= last; ++i) {
    out[row_.V][i] -= Lambda[i];
    out[row_.m][i] = continuity(x, m, i, outflow);
    out[row_.Lambda][i - 1] = Lambda[i] - Lambda[i - 1];
  }
  // On a grid that moves with a front, m is the flux past the points, and a growing cell takes
  // some.
  for (std::size_t i = 1; i <= last && flame.inverse_dt > 0.0; ++i) {
    const double growth = 1.0 - (flame.earlier_x[i] - flame.earlier_x[i - 1]) / widths_[i - 1];
    out[row_.m][i] -= 0.5 * (rho[i - 1] + rho[i]) * growth * flame.inverse_dt;
  }

  const double factor = speed_up(flame);
  out[row_.m][0] = factor * inflow_[0] - m[0];
  out[row_.Lambda][last] = factor * inflow_[1] + m[last];
  const auto set_nozzle = [&](End end, std::size_t i, const Jet& jet, double inflow) {
    for (std::size_t k = 0; k < row_.T; ++k) {
      out[k][i] = terms_.species_at_nozzle(end, k, state[k], factor * inflow, jet.state.Y[k]);
    }
    out[row_.T][i] = jet.state.T - state[row_.T][i];
    out[row_.V][i] = factor * jet.spread_rate - V[i];
  };
  set_nozzle(End::left, 0, jets_.left, inflow_[0]);
  set_nozzle(End::right, last, jets_.right, inflow_[1]);
}

/// A flammable stream has a front where it has warmed by a third of its own rise. The front stands
/// free if heat cannot diffuse from it to the stagnation plane.
std::vector<Anchor> JetEquations::anchors(const Flame& flame) {
  constexpr double least_rise = 100.0, least_peclet = 4.0;
  const Values x = flame.x, T = flame.state[row_.T], m = flame.state[row_.m];
  const std::size_t last = x.size() - 1;
  std::vector<Anchor> found;
  for (const std::size_t side : {0, 1}) {
    if (rise_[side] < least_rise) continue;
    const auto point = [&](std::size_t depth) { return side == 0 ? depth : last - depth; };
    const auto inflow = [&](std::size_t depth) {
      return (side == 0 ? 1.0 : -1.0) * m[point(depth)];
    };
    std::size_t front = 1;
    while (front < last && inflow(front) > 0.0 && T[point(front)] < T[point(0)] + rise_[side] / 3.0)
      ++front;

    const GasFields& fields = gas_fields(flame.state);
    double peclet = 0.0;
    std::size_t plane = front;
    for (; plane < last && inflow(plane + 1) > 0.0; ++plane) {
      const std::size_t i = point(plane + 1);
      peclet += std::abs(m[i] * (x[i] - x[point(plane)])) * fields.thermo.cp[i] /
                fields.transport.conductivity[i];
    }
    if (front < 3 || peclet < least_peclet) continue;
    found.push_back({point(front), side == 0 ? 0 : point(plane), side == 0 ? point(plane) : last});
  }
  return found;
}

/// The front moves as a whole, and the grid stretches most toward its two fixed ends. The ratio of
/// the distances to them changes by the factor exp(amount).
void JetEquations::shift(const Anchor& anchor, double amount, Flame& flame) const {
  constexpr double longest = 0.2, most = 3.0;
  std::vector<double>& x = flame.x;
  amount = std::clamp(amount, -most, most);
  const double moves = std::ceil(std::abs(amount) / longest);
  for (int move = 0; move < moves; ++move) {
    const double front = x[anchor.point];
    const double before = front - x[anchor.first], after = x[anchor.last] - front;
    const double distance = amount / moves * before * after / (before + after);
    for (std::size_t i = anchor.first + 1; i < anchor.last; ++i) {
      const double s = (x[i] - front) / (i < anchor.point ? before : after);
      x[i] += distance * (1.0 - s * s);
    }
  }
}

}  // namespace eddyline::steady
