// The rotational flamelet of Sirignano, Hellwig and Walsh (2024). The grid is in the mass
// coordinate η = ∫ ρ dy, in which the flame keeps its place and width as it cools. With m = ρv:
//
//     dm/dη + U1 + U2 = 0
//     ρ DU1/Dt = −ρ U1² + (μ U1′)′ + ρ∞ (S1 S*)² + (ρ − ρ∞) ω²/4
//     ρ DU2/Dt = −ρ U2² + (μ U2′)′ + ρ∞ (S2 S*)²
//
// The equations hold wherever y starts, so m is set in the oxidizer, and y = 0 is found afterwards.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/steady/dissipation.hpp"
#include "steady/flamelets/flamelet_equations.hpp"
#include "steady/flames/counterflow.hpp"
#include "steady/numerics/newton.hpp"

namespace eddyline::steady {
namespace {

/// The pressure gradients and the centrifugal force that spread the gas sideways [Pa/m²].
struct SidewaysForces {
  explicit SidewaysForces(const FlameletProblem& problem)
      : S1(problem.S1),
        S2(1.0 - problem.S1),
        spin(0.25 * problem.vorticity * problem.vorticity),
        reference_density(reference_properties(problem).density) {}

  [[nodiscard]] double on_U1(double density) const {
    return reference_density * S1 * S1 + (density - reference_density) * spin;
  }
  [[nodiscard]] double on_U2() const { return reference_density * S2 * S2; }

  double S1, S2, spin, reference_density;
};

/// A stream far from the flame, where the forces balance ρU² alone.
struct FarField {
  FarField(const FlameletProblem& problem, const gas::State& stream) {
    const SidewaysForces forces(problem);
    density = problem.gas->density(stream.T, stream.Y);
    exists = forces.on_U1(density) > -1e-12 * density;
    U1 = std::copysign(std::sqrt(std::max(forces.on_U1(density), 0.0) / density), forces.S1);
    U2 = std::copysign(std::sqrt(forces.on_U2() / density), forces.S2);
  }
  [[nodiscard]] double strain_rate() const { return U1 + U2; }

  bool exists;
  double density, U1, U2;
};

/// dy/dη between the points i and i + 1.
double specific_volume(Values density, std::size_t i) {
  return 0.5 * (1.0 / density[i] + 1.0 / density[i + 1]);
}

/// A rough solution of m Z′ = (ρ²D Z′)′ from 0 to 1, on an even grid in η, with D = λ/(ρ cp).
std::vector<double> mixing_profile(Values eta, Values mass_flux, const GasFields& fields) {
  const std::size_t points = eta.size();
  std::vector<double> log_slope(points), Z(points, 0.0);
  double log_flux = 0.0;
  for (std::size_t i = 0; i < points; ++i) {
    const double diffusion =
        fields.thermo.density[i] * fields.transport.conductivity[i] / fields.thermo.cp[i];
    log_flux += mass_flux[i] * (eta[1] - eta[0]) / diffusion;
    log_slope[i] = log_flux - std::log(diffusion);
  }
  const double steepest = std::ranges::max(log_slope);
  for (std::size_t i = 1; i < points; ++i) Z[i] = Z[i - 1] + std::exp(log_slope[i - 1] - steepest);
  for (double& value : Z) value /= Z.back();
  return Z;
}

class RotationalFlamelet final : public FlameletEquations {
 public:
  explicit RotationalFlamelet(const FlameletProblem& problem)
      : FlameletEquations(problem, true),
        U1_(species_count() + 1),
        U2_(U1_ + 1),
        m_(U1_ + 2),
        forces_(problem),
        oxidizer_(problem, problem.oxidizer),
        fuel_(problem, problem.fuel),
        terms_(problem.gas) {
    // Profiles approach a stream as erfc(η/δ), with δ² = 2ρ²D over that stream's strain rate.
    constexpr double thicknesses = 5.0;
    gas::Evaluator evaluator(problem.gas);
    double fastest = 0.0;
    for (const gas::State* state : {&problem.oxidizer, &problem.fuel, &hot_products()}) {
      const gas::Properties p = evaluator.properties(*state);
      const double heat = p.density * p.conductivity / p.cp;
      fastest = std::max({fastest, heat, p.density * p.viscosity,
                          p.density * p.density * std::ranges::max(p.diffusivities)});
      flame_thickness_ = std::sqrt(4.0 * heat / (oxidizer_.strain_rate() + fuel_.strain_rate()));
    }
    oxidizer_end_ = -thicknesses * std::sqrt(2.0 * fastest / oxidizer_.strain_rate());
    inflow_ = -oxidizer_.strain_rate() * oxidizer_end_;
    fuel_end_ = thicknesses * std::sqrt(2.0 * fastest / fuel_.strain_rate());
  }

  [[nodiscard]] Flame recover(const Flamelet& flamelet) const override {
    const double S = flamelet.strain_rate, root = std::sqrt(S);
    Flame flame{.x = {oxidizer_end_}, .state = state_of(flamelet, 3), .log_strain = std::log(S)};
    for (std::size_t i = 0; i < flamelet.y.size(); ++i) {
      flame.state[U1_][i] = flamelet.U1.at(i) / S;
      flame.state[U2_][i] = flamelet.U2.at(i) / S;
      flame.state[m_][i] = flamelet.density[i] * flamelet.v.at(i) / root;
      if (i == 0) continue;
      const double width = root * (flamelet.y[i] - flamelet.y[i - 1]);
      flame.x.push_back(flame.x.back() + width / specific_volume(flamelet.density, i - 1));
    }
    return flame;
  }

  /// Beyond the safe vorticity a steady flow need not exist, so the flame is spun up in steps.
  [[nodiscard]] std::optional<Flame> lit_flame(const SolverOptions& options) override {
    const double wanted = std::abs(problem().vorticity);
    double reached = std::min(wanted, safe_vorticity());
    set_vorticity(reached);
    std::optional<Flame> flame = FlameletEquations::lit_flame(options);
    Newton newton(*this);
    for (double step = 0.05; flame && reached < wanted;) {
      const double next = std::min(reached + step, wanted);
      set_vorticity(next);
      Flame trial = *flame;
      regrid(trial, options.points);
      if (newton.solve(trial, options.tolerance)) {
        flame = std::move(trial);
        reached = next;
      } else if ((step /= 2.0) < 5e-4) {
        throw InputError(fmt::format(
            "no steady counterflow exists at S1 = {:g} and a vorticity of {:g} S*: the rotation "
            "drives the light, burnt gas toward the axis, and viscosity cannot hold it. For the "
            "flame at S* = {:.3g} 1/s the limit is about {:.3g} S*",
            problem().S1, wanted, std::exp(flame->log_strain), reached));
      }
    }
    return flame;
  }

 private:
  /// Up to this ω/S*, gas of any density is spread outward.
  [[nodiscard]] double safe_vorticity() const { return 2.0 * std::abs(problem().S1); }

  void set_vorticity(double vorticity) {
    FlameletProblem changed = problem();
    changed.vorticity = vorticity;
    forces_ = SidewaysForces(changed);
    oxidizer_ = FarField(changed, changed.oxidizer);
    fuel_ = FarField(changed, changed.fuel);
  }

  [[nodiscard]] std::string failure_hint() const override {
    if (std::abs(problem().vorticity) <= safe_vorticity()) return {};
    return fmt::format(
        ". At a vorticity above 2 |S1| S* = {:g} S*, the rotation drives light gas toward the "
        "axis, and a hotter flame may have no steady counterflow",
        safe_vorticity());
  }

  void transport(const Flame& flame, const GasFields& fields, gas::Rows out) override {
    const Values eta = flame.x;
    const gas::ConstRows state = flame.state;
    const std::size_t last = eta.size() - 1;
    const Values U1 = state[U1_], U2 = state[U2_], m = state[m_], rho = fields.thermo.density;
    widths_.resize(last);
    for (std::size_t i = 0; i < last; ++i) {
      widths_[i] = (eta[i + 1] - eta[i]) * specific_volume(rho, i);
    }
    terms_.scalars(widths_, m, state, fields, out);
    terms_.momentum(U1, fields, out[U1_]);
    terms_.momentum(U2, fields, out[U2_]);
    for (std::size_t i = 1; i <= last; ++i) {
      out[U1_][i] += forces_.on_U1(rho[i]);
      out[U2_][i] += forces_.on_U2();
      out[m_][i] = continuity(eta, m, i, [&](std::size_t j) { return U1[j] + U2[j]; });
    }

    hold_streams(state, out);
    out[U1_][0] = oxidizer_.U1 - U1[0];
    out[U2_][0] = oxidizer_.U2 - U2[0];
    out[U1_][last] = fuel_.U1 - U1[last];
    out[U2_][last] = fuel_.U2 - U2[last];
    out[m_][0] = inflow_ - m[0];
  }

  [[nodiscard]] bool evolves(std::size_t variable, bool at_boundary) const override {
    return !at_boundary && variable != m_;
  }

  /// Lays the layer over Z(η), guesses its flow, finds the Z(η) of that flow, and so on a few
  /// times.
  [[nodiscard]] Flame guess(const MixingLayer& layer) override {
    constexpr std::size_t points = 200;
    Flame flame{even_grid(oxidizer_end_, fuel_end_, points), gas::Table(m_ + 1, points)};
    std::vector<double> Z = flame.x;
    for (double& value : Z) value = error_function_profile(value / flame_thickness_);
    for (int pass = 0; pass < 3; ++pass) {
      for (std::size_t i = 0; i < points; ++i) {
        set_state(flame.state, i, layer.at(*problem().gas, Z[i]));
      }
      const GasFields& fields = gas_fields(flame.state);
      guess_flow(Z, fields.thermo.density, flame);
      Z = mixing_profile(flame.x, flame.state[m_], fields);
    }
    return flame;
  }

  /// Light gas spreads faster than the streams, though viscosity keeps it short of ρU² = force.
  void guess_flow(Values Z, Values density, Flame& flame) const {
    const auto spreading = [](double far, double force, double rho) {
      return far + 0.6 * (std::sqrt(std::max(force, 0.0) / rho) - std::abs(far));
    };
    const std::span<double> U1 = flame.state[U1_], U2 = flame.state[U2_], m = flame.state[m_];
    for (std::size_t i = 0; i < Z.size(); ++i) {
      const double rho = density[i];
      U1[i] = spreading(std::lerp(oxidizer_.U1, fuel_.U1, Z[i]), forces_.on_U1(rho), rho);
      U2[i] = spreading(std::lerp(oxidizer_.U2, fuel_.U2, Z[i]), forces_.on_U2(), rho);
      m[i] = i == 0 ? inflow_ : m[i - 1] - (U1[i] + U2[i]) * (flame.x[i] - flame.x[i - 1]);
    }
  }

  void describe_flow(const Flame& flame, Flamelet& out) override {
    const std::size_t points = flame.x.size();
    const double S = out.strain_rate, root = std::sqrt(S);
    out.y.assign(points, 0.0);
    for (std::size_t i = 0; i < points; ++i) {
      out.U1.push_back(S * flame.state[U1_][i]);
      out.U2.push_back(S * flame.state[U2_][i]);
      out.v.push_back(root * flame.state[m_][i] / out.density[i]);
      if (i == 0) continue;
      out.y[i] =
          out.y[i - 1] + (flame.x[i] - flame.x[i - 1]) * specific_volume(out.density, i - 1) / root;
    }
    const double stagnation_plane = at_crossing(out.v, 0.0, out.y);
    for (double& y : out.y) y -= stagnation_plane;

    out.Z.resize(points);
    const auto bilger = gas::bilger_mixture_fraction(problem().gas->mechanism(), problem().fuel.Y,
                                                     problem().oxidizer.Y);
    if (bilger) (*bilger)(out.Y, out.Z);
    const GasFields& fields = gas_fields(flame.state);
    out.chi = derivative(out.y, out.Z);
    for (std::size_t i = 0; i < points; ++i) {
      const double D = fields.transport.conductivity[i] / (out.density[i] * fields.thermo.cp[i]);
      out.chi[i] *= 2.0 * D * out.chi[i];
    }
    out.chi_st = at_crossing(out.Z, out.Z_st, out.chi);
    out.chi_max = peak(out.y, out.chi);
  }

  std::size_t U1_, U2_, m_;  ///< rows
  SidewaysForces forces_;
  FarField oxidizer_, fuel_;
  double oxidizer_end_ = 0.0, fuel_end_ = 0.0, flame_thickness_ = 0.0;  ///< in η [kg/m²]
  double inflow_ = 0.0;                                                 ///< of oxidizer [kg/m²/s]
  CounterflowTerms terms_;
  std::vector<double> widths_;
};

}  // namespace

std::unique_ptr<FlameletEquations> rotational_flamelet(const FlameletProblem& problem) {
  return std::make_unique<RotationalFlamelet>(problem);
}

void validate_rotational_flow(const FlameletProblem& problem) {
  validate(scaling_from_vorticity(problem.S1, 1.0, problem.vorticity));

  const bool of_fuel = problem.reference_stream == Stream::oxidizer;
  const char* other = of_fuel ? "fuel" : "oxidizer";
  const FarField far(problem, of_fuel ? problem.fuel : problem.oxidizer);
  const double density_ratio = far.density / reference_properties(problem).density;
  if (!far.exists) {
    throw InputError(fmt::format(
        "no counterflow exists at S1 = {:g} and a vorticity of {:g} S*: the {} has only {:.3g} of "
        "the density of the reference stream, so the rotation drives it toward the axis harder "
        "than the strain spreads it. The vorticity can be at most {:.4g} S*",
        problem.S1, problem.vorticity, other, density_ratio,
        2.0 * std::abs(problem.S1) / std::sqrt(1.0 - density_ratio)));
  }
  if (!(far.strain_rate() > 1e-6)) {
    throw InputError(fmt::format(
        "no counterflow exists at S1 = {:g} and a vorticity of {:g} S*: the {} would have "
        "U1 + U2 = {:.3g} S*, and so would not flow toward the flame",
        problem.S1, problem.vorticity, other, far.strain_rate()));
  }
}

}  // namespace eddyline::steady
