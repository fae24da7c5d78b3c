#include "eddyline/steady/opposed_jets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/mixture_fraction.hpp"
#include "steady/flames/counterflow.hpp"
#include "steady/flames/streams.hpp"
#include "steady/numerics/cold_start.hpp"
#include "steady/numerics/continuation.hpp"

namespace eddyline::steady {
namespace {

/// The rows of the flow variables: V, the mass flux ρu, and Λ.
struct JetRows {
  explicit JetRows(std::size_t species) : T(species), V(T + 1), m(T + 2), Lambda(T + 3) {}
  std::size_t T, V, m, Lambda;
};

double density_of(const gas::Gas& gas, const gas::State& state) {
  return gas.density(state.T, state.Y);
}

/// Besides the species and the energy: m′ + 2ρV = 0, ρ DV/Dt = −ρV² − Λ + (μV′)′ and Λ′ = 0.
/// A nozzle sets T, m, V = 0 and the total flux of each species.
class JetEquations final : public FlameEquations {
 public:
  explicit JetEquations(const OpposedJets& jets)
      : FlameEquations(jets.gas, true),
        jets_(jets),
        row_(species_count()),
        left_inflow_(jets.left.velocity * density_of(*jets.gas, jets.left.state)),
        right_inflow_(jets.right.velocity * density_of(*jets.gas, jets.right.state)),
        terms_(jets.gas->transport_model()) {}

 private:
  void transport(Values x, gas::ConstRows state, const GasFields& fields, gas::Rows out) override {
    using End = CounterflowTerms::End;
    const std::size_t last = x.size() - 1;
    const Values V = state[row_.V], m = state[row_.m], Lambda = state[row_.Lambda];
    widths_.resize(last);
    for (std::size_t i = 0; i < last; ++i) widths_[i] = x[i + 1] - x[i];
    terms_.scalars(widths_, m, state, fields, out);
    terms_.momentum(V, fields, out[row_.V]);

    const auto outflow = [&](std::size_t i) { return 2.0 * fields.thermo.density[i] * V[i]; };
    for (std::size_t i = 1; i <= last; ++i) {
      out[row_.V][i] -= Lambda[i];
      out[row_.m][i] = continuity(x, m, i, outflow);
      out[row_.Lambda][i - 1] = Lambda[i] - Lambda[i - 1];
    }
    out[row_.m][0] = left_inflow_ - m[0];
    out[row_.Lambda][last] = right_inflow_ + m[last];

    const auto set_nozzle = [&](End end, std::size_t i, const gas::State& gas, double inflow) {
      for (std::size_t k = 0; k < row_.T; ++k) {
        out[k][i] = terms_.species_at_nozzle(end, k, state[k], inflow, gas.Y[k]);
      }
      out[row_.T][i] = gas.T - state[row_.T][i];
      out[row_.V][i] = -V[i];
    };
    set_nozzle(End::left, 0, jets_.left.state, left_inflow_);
    set_nozzle(End::right, last, jets_.right.state, right_inflow_);
  }

  [[nodiscard]] bool evolves(std::size_t variable, bool at_boundary) const override {
    return at_boundary ? variable < row_.T : variable <= row_.V;
  }

  const OpposedJets& jets_;
  JetRows row_;
  double left_inflow_, right_inflow_;  ///< [kg/m²/s]
  CounterflowTerms terms_;
  std::vector<double> widths_;
};

/// Two jets of constant density and no viscosity, which meet where their pressures balance.
struct InviscidJets {
  explicit InviscidJets(const OpposedJets& jets)
      : density{density_of(*jets.gas, jets.left.state), density_of(*jets.gas, jets.right.state)} {
    const double left = jets.left.velocity * std::sqrt(density[0]);
    const double right = jets.right.velocity * std::sqrt(density[1]);
    reach = {jets.length * left / (left + right), jets.length * right / (left + right)};
    spreading = {jets.left.velocity / reach[0], jets.right.velocity / reach[1]};
  }
  [[nodiscard]] double strain_rate() const { return spreading[0] + spreading[1]; }

  std::array<double, 2> density;
  std::array<double, 2> reach{};      ///< from the nozzle to the stagnation plane [m]
  std::array<double, 2> spreading{};  ///< V at that plane [1/s]
};

/// The flames that the streams could hold: a premixed one in either, and a diffusion flame between.
struct PossibleFlames {
  MixingLayer layer;  ///< between what reaches the stagnation plane from each side
  double temperature_rise = 0.0;
};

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
  flames.layer.first = burnt(left).value_or(left);
  flames.layer.second = burnt(right).value_or(right);
  if (const auto Z = gas::stoichiometric_mixture_fraction(gas.mechanism(), right.Y, left.Y)) {
    flames.layer.flame = burnt(gas.mix(left, right, *Z));
    flames.layer.Z_flame = *Z;
  }
  return flames;
}

/// The inviscid flow with this layer at its stagnation plane, and on each side a front in which the
/// nozzle's gas turns into that of the layer.
Flame guess_jets(const OpposedJets& jets, const MixingLayer& layer) {
  constexpr std::size_t points = 160;
  const gas::Gas& gas = *jets.gas;
  const JetRows row(gas.species_count());
  const InviscidJets flow(jets);
  const gas::Properties middle =
      gas::Evaluator(jets.gas).properties(layer.flame.value_or(layer.at(gas, 0.5)));
  const double diffusivity = middle.conductivity / (middle.density * middle.cp);
  const double thickness = std::min(std::sqrt(2.0 * diffusivity / flow.strain_rate()),
                                    0.25 * std::ranges::min(flow.reach));

  Flame flame{.x = even_grid(-std::asinh(flow.reach[0] / thickness),
                             std::asinh(flow.reach[1] / thickness), points),
              .state = gas::Table(row.Lambda + 1, points)};
  for (std::size_t i = 0; i < points; ++i) {
    const double distance = std::sinh(flame.x[i]);  // from the plane, in thicknesses
    const std::size_t side = distance < 0.0 ? 0 : 1;
    const Jet& jet = side == 0 ? jets.left : jets.right;
    const double unburnt = error_function_profile(2.0 * (std::abs(distance) - 2.5));
    set_state(flame.state, i,
              gas.mix(layer.at(gas, error_function_profile(distance)), jet.state, unburnt));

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

/// Lights the flame, at another strain rate if need be, and follows it to the jets' own.
std::optional<Flame> burning_branch(JetEquations& equations, const Flame& guess,
                                    const FlameScales& scales, const SolverOptions& options) {
  std::optional<Flame> lit = light(equations, guess, scales, options);
  if (!lit || lit->log_strain == 0.0) return lit;
  const bool rising = lit->log_strain < 0.0;
  Continuation branch(equations, std::move(*lit), rising, long_step, options.tolerance);
  const Continuation::Event event = branch.run_to(0.0);
  if (event == Continuation::Event::stalled) {
    throw ComputationError(
        fmt::format("the burning flame was lost at {:.3g} of the strain rate; try more grid points",
                    std::exp(branch.flame().log_strain)));
  }
  return event == Continuation::Event::arrived ? std::optional(branch.flame()) : std::nullopt;
}

OpposedJetFlame describe_jets(JetEquations& equations, const Flame& flame, FlameState state) {
  const JetRows row(equations.species_count());
  OpposedJetFlame out{.x = flame.x,
                      .u = copy_of(flame.state[row.m]),
                      .V = copy_of(flame.state[row.V]),
                      .T = copy_of(flame.state[row.T]),
                      .density = equations.gas_fields(flame.state).thermo.density,
                      .heat_release = equations.heat_release(flame),
                      .Y = flame.state,
                      .state = state,
                      .pressure_curvature = flame.state[row.Lambda][0]};
  out.Y.resize(row.T, out.x.size());
  for (std::size_t i = 0; i < out.x.size(); ++i) out.u[i] /= out.density[i];
  out.stagnation_point = at_crossing(out.u, 0.0, out.x);
  out.T_max = peak(out.x, out.T);
  out.peak_heat_release = peak(out.x, out.heat_release);
  out.heat_release_integral = integral(out.x, out.heat_release);

  const GasFields& fields = equations.gas_fields(flame.state);
  const std::vector<double> gradient = derivative(out.x, out.T);
  const double range = std::max(out.T_max - std::ranges::min(out.T), 1.0);
  for (const std::size_t i : {std::size_t{0}, out.x.size() - 1}) {
    const double convected = flame.state[row.m][i] * fields.thermo.cp[i] * range;
    out.nozzle_conduction =
        std::max(out.nozzle_conduction,
                 std::abs(fields.transport.conductivity[i] * gradient[i] / convected));
  }
  return out;
}

/// At second order, the coarse flame has four times the error of the fine one.
double grid_error(const OpposedJetFlame& fine, const OpposedJetFlame& coarse) {
  return std::max(std::abs(coarse.peak_heat_release / fine.peak_heat_release - 1.0),
                  std::abs(coarse.heat_release_integral / fine.heat_release_integral - 1.0)) /
         3.0;
}

void validate_jets(const OpposedJets& jets) {
  validate_stream(jets.gas.get(), jets.left.state, "left stream");
  validate_stream(jets.gas.get(), jets.right.state, "right stream");
  for (const double value : {jets.length, jets.left.velocity, jets.right.velocity}) {
    if (!(value > 0.0 && std::isfinite(value))) {
      throw InputError(fmt::format(
          "opposed jets need a positive length and two positive speeds, not {} m, {} and {} m/s",
          jets.length, jets.left.velocity, jets.right.velocity));
    }
  }
}

}  // namespace

const char* name(FlameState state) {
  if (state == FlameState::burning) return "burning";
  return state == FlameState::extinguished ? "extinguished" : "inert";
}

OpposedJetFlame solve_opposed_jets(const OpposedJets& jets, const SolverOptions& options) {
  validate_jets(jets);
  validate(options, jets.gas->species_count());
  JetEquations equations(jets);
  const MixingLayer unburnt{jets.left.state, jets.right.state};
  const PossibleFlames possible = jets.reacting ? possible_flames(jets) : PossibleFlames{unburnt};
  const FlameScales scales{1.0 / InviscidJets(jets).strain_rate(), possible.temperature_rise};
  const bool can_burn = possible.temperature_rise > 0.0;

  std::optional<Flame> flame;
  if (can_burn)
    flame = burning_branch(equations, guess_jets(jets, possible.layer), scales, options);
  if (!flame) {
    Flame guess = guess_jets(jets, unburnt);
    if (!jets.reacting) guess.log_strain = infinite_strain;
    flame = settle(equations, std::move(guess), scales, options);
  }
  if (!flame) throw ComputationError("the steady flow between the nozzles did not converge");
  if (!can_burn) return describe_jets(equations, *flame, FlameState::inert);
  if (!is_burning(equations, *flame, scales)) {
    return describe_jets(equations, *flame, FlameState::extinguished);
  }

  OpposedJetFlame result = describe_jets(equations, *flame, FlameState::burning);
  const std::optional<Flame> coarse = on_half_the_points(equations, *flame, scales);
  result.grid_error = coarse && is_burning(equations, *coarse, scales)
                          ? grid_error(result, describe_jets(equations, *coarse, result.state))
                          : 1.0;
  return result;
}

}  // namespace eddyline::steady
