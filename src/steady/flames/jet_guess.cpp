#include "steady/flames/jet_guess.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "eddyline/gas/mixture_fraction.hpp"
#include "steady/flames/jet_equations.hpp"

namespace eddyline::steady {
namespace {

/// Two jets of constant density and no viscosity, which meet where their pressures balance.
struct InviscidJets {
  explicit InviscidJets(const OpposedJets& jets)
      : density{jets.gas->density(jets.left.state.T, jets.left.state.Y),
                jets.gas->density(jets.right.state.T, jets.right.state.Y)} {
    const double left = jets.left.velocity * std::sqrt(density[0]);
    const double right = jets.right.velocity * std::sqrt(density[1]);
    reach = {jets.length * left / (left + right), jets.length * right / (left + right)};
    for (const std::size_t side : {0, 1}) {
      spreading[side] = (left + right) / (jets.length * std::sqrt(density[side]));
    }
  }
  [[nodiscard]] double strain_rate() const { return spreading[0] + spreading[1]; }

  std::array<double, 2> density;
  std::array<double, 2> reach{};      ///< from the nozzle to the stagnation plane [m]
  std::array<double, 2> spreading{};  ///< V at that plane [1/s]
};

/// Where each value of the similarity variable η lies in a layer with a flame in it. The layer is
/// thinner where it is cold, as √(α/a) with α ∝ T^1.7 and a strain rate a ∝ √T, and it pushes both
/// jets back by its displacement thickness.
struct HotLayer {
  /// `thickness` is √(2α/a) with the α at `T_middle` and the strain rate of the jets.
  HotLayer(const gas::Gas& gas, const MixingLayer& layer, double thickness, double T_middle) {
    const double T_outside = std::sqrt(layer.first.T * layer.second.T);
    for (std::size_t i = 1; i < eta.size(); ++i) {
      const double between = 0.5 * (eta[i - 1] + eta[i]);
      const double T = layer.at(gas, error_function_profile(between)).T;
      const double width = (eta[i] - eta[i - 1]) * thickness * std::pow(T / T_middle, 0.85) *
                           std::pow(T_outside / T, 0.25);
      y.push_back(y.back() + width);
      const bool left = between < 0.0;
      displacement[left ? 0 : 1] += width * (1.0 - (left ? layer.first : layer.second).T / T);
    }
    const double plane = y[y.size() / 2];
    for (double& at : y) at -= plane;
  }

  [[nodiscard]] double eta_at(double from_plane) const {
    if (from_plane <= y.front()) return eta.front();
    return from_plane >= y.back() ? eta.back() : at_crossing(y, from_plane, eta);
  }

  std::vector<double> eta = even_grid(-5.0, 5.0, 101), y{0.0};  ///< y is from the plane [m]
  std::array<double, 2> displacement{};                         ///< on the left and right [m]
};

}  // namespace

double flow_time(const OpposedJets& jets) { return 1.0 / InviscidJets(jets).strain_rate(); }

PossibleFlames possible_flames(const OpposedJets& jets) {
  constexpr double least_rise = 1.0;  // [K]
  const gas::Gas& gas = *jets.gas;
  const gas::State &left = jets.left.state, &right = jets.right.state;
  PossibleFlames flames{.layer = {left, right}};
  const auto burnt = [&](const gas::State& unburnt) -> std::optional<gas::State> {
    Products products = burn(gas, unburnt);
    if (products.temperature_rise < least_rise) return std::nullopt;
    flames.temperature_rise = std::max(flames.temperature_rise, products.temperature_rise);
    return std::move(products.hot);
  };
  if (!jets.reacting) return flames;
  flames.layer.first = burnt(left).value_or(left);
  flames.layer.second = burnt(right).value_or(right);
  if (const auto Z = gas::stoichiometric_mixture_fraction(gas.mechanism(), right.Y, left.Y)) {
    flames.layer.flame = burnt(gas.mix(left, right, *Z));
    flames.layer.Z_flame = *Z;
  }
  return flames;
}

MixingLayer cool_flame_layer(const OpposedJets& jets, double T) {
  constexpr double first_stage_rise = 40.0, longest = 10.0;  // K, s
  MixingLayer layer = warm_layer(*jets.gas, jets.left.state, jets.right.state, T);
  const auto first_stage =
      induction(jets.gas, layer.at(*jets.gas, layer.Z_flame), first_stage_rise, longest);
  if (first_stage) layer.flame = {T, first_stage->state.Y};
  return layer;
}

Flame guess_jets(const OpposedJets& jets, const MixingLayer& layer) {
  constexpr std::size_t points = 160;
  const gas::Gas& gas = *jets.gas;
  const JetRows row(gas.species_count());
  InviscidJets flow(jets);
  const gas::State core = layer.flame.value_or(layer.at(gas, 0.5));
  const gas::Properties middle = gas::Evaluator(jets.gas).properties(core);
  const double diffusivity = middle.conductivity / (middle.density * middle.cp);
  const double thickness =
      std::min(std::sqrt(2.0 * diffusivity / flow.strain_rate()), jets.length / 8.0);
  const HotLayer hot(gas, layer, thickness, core.T);
  flow.reach[0] +=
      (hot.displacement[0] * flow.reach[1] - hot.displacement[1] * flow.reach[0]) / jets.length;
  // Viscosity holds the layer off a wall, or off a jet that is too weak to.
  flow.reach[0] = std::clamp(flow.reach[0], 2.0 * thickness, jets.length - 2.0 * thickness);
  flow.reach[1] = jets.length - flow.reach[0];

  Flame flame{.x = even_grid(-std::asinh(flow.reach[0] / thickness),
                             std::asinh(flow.reach[1] / thickness), points),
              .state = gas::Table(row.Lambda + 1, points)};
  for (std::size_t i = 0; i < points; ++i) {
    const double distance = std::sinh(flame.x[i]);  // from the plane, in thicknesses
    const std::size_t side = distance < 0.0 ? 0 : 1;
    const Jet& jet = side == 0 ? jets.left : jets.right;
    const double front = std::min(2.5, 0.6 * flow.reach[side] / thickness);
    const double unburnt = error_function_profile(5.0 * (std::abs(distance) / front - 1.0));
    const double Z = error_function_profile(hot.eta_at(distance * thickness));
    set_state(flame.state, i, gas.mix(layer.at(gas, Z), jet.state, unburnt));

    const double travelled = 1.0 - std::abs(distance) * thickness / flow.reach[side];
    flame.x[i] = flow.reach[0] + distance * thickness;
    flame.state[row.V][i] = flow.spreading[side] * travelled;
    flame.state[row.m][i] = (side == 0 ? 1.0 : -1.0) * flow.density[side] * jet.velocity *
                            (1.0 - travelled * travelled);
    flame.state[row.Lambda][i] = -flow.density[0] * flow.spreading[0] * flow.spreading[0];
  }
  flame.x.front() = 0.0;
  flame.x.back() = jets.length;
  return flame;
}

Flame guess_jets(const OpposedJets& jets, const OpposedJetFlame& earlier) {
  const JetRows row(jets.gas->species_count());
  Flame flame{.x = earlier.x, .state = earlier.Y};
  flame.state.resize(row.Lambda + 1, flame.x.size());
  for (std::size_t i = 0; i < flame.x.size(); ++i) {
    flame.x[i] = jets.length * (earlier.x[i] / earlier.x.back());
    flame.state[row.T][i] = earlier.T[i];
    flame.state[row.V][i] = earlier.V[i];
    flame.state[row.m][i] = earlier.density[i] * earlier.u[i];
    flame.state[row.Lambda][i] = earlier.pressure_curvature;
  }
  return flame;
}

}  // namespace eddyline::steady
