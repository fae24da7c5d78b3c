// The planar flame that travels into a gas at rest. Its mass flux is the eigenvalue.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "steady/flames/problems.hpp"
#include "steady/flames/streams.hpp"
#include "steady/numerics/adjoint.hpp"

namespace eddyline::steady {
namespace {

class FreeFlame final : public FlameEquations {
 public:
  FreeFlame(const OpposedJets& stream, const SolverOptions& options)
      : FlameEquations(stream.gas, true),
        unburnt_(stream.left.state),
        cold_(gas::Evaluator(stream.gas).properties(unburnt_)),
        products_(burn(*stream.gas, unburnt_)),
        terms_(stream.gas) {
    progress = options.progress;
  }

  [[nodiscard]] double temperature_rise() const { return products_.temperature_rise; }
  [[nodiscard]] double speed(const Flame& flame) const { return flame.mass_flux / cold_.density; }
  /// α/S of the unburnt gas [m].
  [[nodiscard]] double thickness(const Flame& flame) const {
    return cold_.conductivity / (cold_.cp * flame.mass_flux);
  }

  /// A front between the unburnt gas and its products, at a multiple of a typical speed.
  [[nodiscard]] Flame guess(double factor) {
    constexpr std::size_t points = 160;
    const double mass_flux = 0.3 * factor * std::pow(products_.hot.T / 2000.0, 4.0) *
                             std::sqrt(cold_.density) * std::sqrt(cold_.conductivity / 0.026);
    Flame flame{.x = even_grid(-std::asinh(upstream / 3.0), std::asinh(downstream / 3.0), points),
                .state = gas::Table(species_count() + 1, points),
                .mass_flux = mass_flux};
    for (std::size_t i = 0; i < points; ++i) {
      const double distance = std::sinh(flame.x[i]);
      set_state(flame.state, i,
                evaluator().gas().mix(unburnt_, products_.hot, error_function_profile(distance)));
      flame.x[i] = 3.0 * distance * thickness(flame);
    }
    return flame;
  }

  [[nodiscard]] Flame guess(const OpposedJetFlame& earlier) const {
    Flame flame{.x = earlier.x, .state = earlier.Y, .mass_flux = earlier.density[0] * earlier.u[0]};
    flame.state.resize(species_count() + 1, flame.x.size());
    std::ranges::copy(earlier.T, flame.state[species_count()].begin());
    return flame;
  }

  /// The unburnt gas enters on the left, and nothing changes any more on the right.
  void transport(const Flame& flame, const GasFields& fields, gas::Rows out) override {
    const gas::ConstRows state = flame.state;
    const std::size_t T = species_count(), last = flame.x.size() - 1;
    widths_.resize(last);
    for (std::size_t i = 0; i < last; ++i) widths_[i] = flame.x[i + 1] - flame.x[i];
    mass_flux_.assign(last + 1, flame.mass_flux);
    terms_.scalars(widths_, mass_flux_, state, fields, out);
    for (std::size_t k = 0; k <= T; ++k) {
      out[k][0] = (k < T ? unburnt_.Y[k] : unburnt_.T) - state[k][0];
      out[k][last] = state[k][last - 1] - state[k][last];
    }
  }

  [[nodiscard]] bool evolves(std::size_t /*variable*/, bool at_boundary) const override {
    return !at_boundary;
  }

  [[nodiscard]] std::vector<Anchor> anchors(const Flame& flame) override {
    return {{.point = front(flame)}};
  }

  /// Seen from the front, a shift is a change of the flow.
  void shift(const Anchor& /*anchor*/, double amount, Flame& flame) const override {
    flame.mass_flux *= std::exp(amount);
  }

  /// The ends keep their distance from the front, in its own thicknesses.
  void regrid(Flame& flame, std::size_t points) override {
    const double middle = flame.x[front(flame)];
    const double first = middle - upstream * thickness(flame),
                 last = middle + downstream * thickness(flame);
    std::vector<double> x{first};
    std::ranges::copy_if(flame.x, std::back_inserter(x), [&](double at) {
      return at > std::lerp(middle, first, 0.9) && at < std::lerp(middle, last, 0.9);
    });
    x.push_back(last);
    std::vector<double> known = x;
    for (double& at : known) at = std::clamp(at, flame.x.front(), flame.x.back());
    flame.state = interpolate(flame.x, flame.state, known);
    flame.x = std::move(x);
    FlameEquations::regrid(flame, points);
  }

  /// From the fluxes of the species [W/m²]. Quadrature of the rates would be far less exact in the
  /// wide cells of the burnt gas.
  [[nodiscard]] double total_heat_release(const Flame& flame) {
    gas::Table unused(flame.state.rows(), flame.x.size());
    const GasFields& fields = gas_fields(flame.state);
    transport(flame, fields, unused);
    double sum = 0.0;
    for (std::size_t k = 0; k < species_count(); ++k) {
      const Values Y = flame.state[k], j = terms_.fluxes()[k],
                   h = fields.thermo.species_enthalpy[k];
      for (std::size_t i = 1; i < j.size(); ++i) {
        sum -= h[i] * (0.5 * flame.mass_flux * (Y[i + 1] - Y[i - 1]) + j[i] - j[i - 1]);
      }
    }
    return sum;
  }

 private:
  static constexpr double upstream = 100.0, downstream = 2000.0;

  [[nodiscard]] std::size_t front(const Flame& flame) const {
    const Values T = flame.state[species_count()];
    const double level =
        unburnt_.T + 0.4 * std::min(temperature_rise(), std::ranges::max(T) - unburnt_.T);
    return std::find_if(T.begin() + 1, T.end() - 2, [&](double value) { return value > level; }) -
           T.begin();
  }

  gas::State unburnt_;
  gas::Properties cold_;
  Products products_;
  CounterflowTerms terms_;
  std::vector<double> widths_, mass_flux_;
};

FlameScales scales_of(const FreeFlame& equations, const Flame& flame) {
  return {10.0 * equations.thickness(flame) / equations.speed(flame), equations.temperature_rise()};
}

Flame solve_free_flame(FreeFlame& equations, const LaminarTask& task, const SolverOptions& options,
                       std::vector<std::string>& warnings) {
  if (const auto* earlier = std::get_if<OpposedJetFlame>(&task.guess)) {
    const Flame guess = equations.guess(*earlier);
    if (auto flame = adopt(equations, guess, scales_of(equations, guess), options))
      return std::move(*flame);
    warnings.emplace_back("the guess did not converge, so the solver started afresh");
  }
  for (const double factor : {1.0, 0.1, 5.0}) {
    const Flame guess = equations.guess(factor);
    if (auto flame = settle(equations, guess, scales_of(equations, guess), options))
      return std::move(*flame);
  }
  throw no_convergence(equations, "the free flame");
}

}  // namespace

LaminarResults free_flame(const OpposedJets& jets, const LaminarTask& task,
                          const SolverOptions& options) {
  constexpr double least_rise = 200.0;  // K
  if (const auto* branch = std::get_if<Branch>(&task.guess);
      branch != nullptr && *branch != Branch::hot) {
    throw InputError("a free flame is hot; give --guess an earlier free flame, or leave it out");
  }
  FreeFlame equations(jets, options);
  if (equations.temperature_rise() < least_rise) {
    throw ComputationError(
        fmt::format("the mixture does not burn: by itself it would gain only {:.0f} K",
                    std::max(equations.temperature_rise(), 0.0)));
  }
  LaminarResults results;
  const Flame flame = solve_free_flame(equations, task, options, results.warnings);
  results.flame_speed = equations.speed(flame);

  OpposedJetFlame& out = results.flame = describe_gas(equations, flame, FlameState::burning);
  for (const double density : out.density) out.u.push_back(flame.mass_flux / density);
  out.heat_release_integral = equations.total_heat_release(flame);
  out.V.assign(out.x.size(), 0.0);
  const std::vector<double> gradient = derivative(out.x, out.T);
  const double origin = out.x[std::ranges::max_element(gradient) - gradient.begin()];
  for (double& x : out.x) x -= origin;
  if (out.heat_release[1] * equations.thickness(flame) > 1e-4 * out.heat_release_integral) {
    results.warnings.emplace_back(
        "the mixture reacts by itself ahead of the flame, so its speed depends on the length of "
        "the domain");
  }

  const std::optional<Flame> half =
      on_half_the_points(equations, flame, scales_of(equations, flame));
  out.grid_error = half ? grid_error(flame.mass_flux, half->mass_flux) : 1.0;
  if (task.sensitivity) {
    Adjoint adjoint(equations, flame);
    results.sensitivities = {{"flame_speed", adjoint.first_shift().by_reaction},
                             {"T_max", adjoint.peak_temperature().by_reaction},
                             {"heat_release_integral", adjoint.heat_release().by_reaction}};
  }
  return results;
}

}  // namespace eddyline::steady
