#include "eddyline/steady/unsteady_flamelet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/evaluator.hpp"
#include "eddyline/gas/mixture_fraction.hpp"
#include "steady/flamelets/flamelet_integrator.hpp"
#include "steady/flamelets/resampling.hpp"
#include "steady/numerics/grid.hpp"

namespace eddyline::steady {
namespace {

std::span<const double> temperature_row(const gas::Table& state) { return state[state.rows() - 1]; }

/// ∫ f dZ, where f takes the index of a point.
template <class Function>
double integral_over_Z(std::span<const double> Z, const Function& f) {
  std::vector<double> values(Z.size());
  for (std::size_t j = 0; j < Z.size(); ++j) values[j] = f(j);
  return integral(Z, values);
}

/// The classical flamelet's S* for this χ_st.
double classical_strain_rate(double chi_st, double Z_st) {
  return chi_st / classical_chi(Z_st, 1.0);
}

/// What the unsteady flamelet is compared with.
struct SteadyProfiles {
  std::vector<double> T, heat_release;
};

/// The equations of one unsteady run, on the grid of the steady flamelet that it starts from.
class UnsteadyModel {
 public:
  UnsteadyModel(const FlameletProblem& problem, const UnsteadyOptions& options,
                const Flamelet& start)
      : gas_(gas::for_grids(problem.gas, problem.fuel, problem.oxidizer)),
        evaluator_(gas_),
        Z_(start.Z),
        Z_st_(start.Z_st),
        reacting_(options.reacting),
        uniform_(options.chi_profile == ChiProfile::uniform) {}

  [[nodiscard]] FlameletIntegrator integrator(ChiHistory history, const gas::Table& initial) const {
    std::vector<double> shape;
    shape.reserve(Z_.size());
    for (const double Z : Z_) {
      shape.push_back(uniform_ ? 1.0 : classical_chi(Z, classical_strain_rate(1.0, Z_st_)));
    }
    return {PetersEquations(gas_, Z_, reacting_), std::move(shape), std::move(history), initial};
  }

  /// The life [s] of the slowest mode of pure mixing.
  [[nodiscard]] double mixing_time(double chi_st) const {
    return uniform_ ? 2.0 / (std::numbers::pi * std::numbers::pi * chi_st)
                    : 0.5 / classical_strain_rate(chi_st, Z_st_);
  }

  /// Where a state ends up under a constant χ_st.
  [[nodiscard]] gas::Table settled(const gas::Table& state, double chi_st) const {
    return integrator(ChiStep{chi_st, chi_st}, state).advance_to(1e4 * mixing_time(chi_st));
  }

  [[nodiscard]] std::vector<double> heat_release(const gas::Table& state) {
    if (!reacting_) return {std::vector<double>(Z_.size())};
    gas::ReactionFields reactions;
    evaluator_.reactions(temperature_row(state), state.view().slice(0, state.rows() - 1),
                         reactions);
    return reactions.heat_release;
  }

 private:
  std::shared_ptr<const gas::Gas> gas_;
  gas::Evaluator evaluator_;
  std::vector<double> Z_;
  double Z_st_;
  bool reacting_, uniform_;
};

/// Steady flamelets at a changing χ_st, each continued from the last.
class SteadyFollower {
 public:
  SteadyFollower(FlameletProblem problem, const SolverOptions& solver, const Flamelet& start)
      : problem_(std::move(problem)), solver_(solver), Z_(start.Z), burning_(start) {}

  [[nodiscard]] SteadyProfiles at(double chi_st) {
    const double strain_rate = classical_strain_rate(chi_st, burning_.Z_st);
    if (strain_rate < least_extinguishing_strain_) {
      if (auto next = solve_flamelet(problem_, strain_rate, burning_, solver_)) {
        burning_ = std::move(*next);
        return on_grid(burning_);
      }
      least_extinguishing_strain_ = strain_rate;
    }
    if (!unburnt_) unburnt_ = on_grid(solve_frozen_flamelet(problem_, strain_rate, solver_));
    return *unburnt_;
  }

 private:
  [[nodiscard]] SteadyProfiles on_grid(const Flamelet& flamelet) const {
    const gas::Table profiles = profiles_over_Z(flamelet, Z_);
    return {.T = copy_of(profiles[profiles.rows() - 2]),
            .heat_release = copy_of(profiles[profiles.rows() - 1])};
  }

  FlameletProblem problem_;
  SolverOptions solver_;
  std::vector<double> Z_;
  Flamelet burning_;
  std::optional<SteadyProfiles> unburnt_;
  double least_extinguishing_strain_ = std::numeric_limits<double>::infinity();
};

InputError start_past_extinction(double chi_st) {
  return InputError{fmt::format(
      "the unsteady flamelet starts at chi_st = {:g} 1/s, past the extinction of the classical "
      "flamelet; start at a lower value",
      chi_st)};
}

Flamelet starting_flamelet(const FlameletProblem& problem, double chi_st,
                           const SolverOptions& solver) {
  validate(problem);
  const std::optional<double> Z_st = gas::stoichiometric_mixture_fraction(
      problem.gas->mechanism(), problem.fuel.Y, problem.oxidizer.Y);
  std::optional<Flamelet> flamelet;
  if (Z_st) flamelet = solve_flamelet(problem, classical_strain_rate(chi_st, *Z_st), solver);
  if (!flamelet) throw start_past_extinction(chi_st);
  return std::move(*flamelet);
}

gas::Table flamelet_state(const Flamelet& flamelet) {
  gas::Table state = flamelet.Y;
  state.resize(state.rows() + 1, state.columns());
  std::ranges::copy(flamelet.T, state[state.rows() - 1].begin());
  return state;
}

double unsteady_duration(const UnsteadyOptions& options, const UnsteadyModel& model) {
  if (options.duration > 0.0) return options.duration;
  if (const auto* sine = std::get_if<ChiSine>(&options.history)) return 4.0 / sine->frequency;
  if (const auto* series = std::get_if<ChiSeries>(&options.history)) {
    return series->t.back() - series->t.front();
  }
  return 10.0 * model.mixing_time(chi_at(options.history, 0.0));
}

/// The RMS over Z of T − T_steady [K].
double rms_departure(std::span<const double> Z, const gas::Table& state,
                     const SteadyProfiles& steady) {
  const std::span<const double> T = temperature_row(state);
  return std::sqrt(
      integral_over_Z(Z, [&](std::size_t j) { return std::pow(T[j] - steady.T[j], 2); }));
}

/// The departure after a step. The flame relaxes far sooner than the mixing layer, and often before
/// the first sample, so this has times of its own, in geometric progression.
class DecayRecord {
 public:
  DecayRecord(double first_departure, double duration)
      : t_{0.0}, departure_{first_departure}, next_time_(1e-7 * duration) {}

  [[nodiscard]] double next_time() const { return next_time_; }
  void add(double departure) {
    t_.push_back(next_time_);
    departure_.push_back(departure);
    next_time_ *= 1.15;
  }

  [[nodiscard]] std::optional<double> relaxation_time() const {
    return time_to_fall(1.0 / std::numbers::e);
  }
  [[nodiscard]] std::optional<double> final_rate() const {
    const auto early = time_to_fall(0.03);
    const auto late = time_to_fall(0.003);
    if (!early || !late || *late <= *early) return std::nullopt;
    return std::numbers::ln10 / (*late - *early);
  }

 private:
  /// When the departure first falls to this share of its first value, if it does so well above the
  /// integrator's error. It is taken to fall exponentially between the times.
  [[nodiscard]] std::optional<double> time_to_fall(double share) const {
    constexpr double resolved_departure = 3e-3;  // [K]
    const double level = share * departure_.front();
    if (level < resolved_departure) return std::nullopt;
    for (std::size_t i = 1; i < t_.size(); ++i) {
      if (departure_[i] > level) continue;
      const double before = departure_[i - 1];
      return std::lerp(t_[i - 1], t_[i],
                       std::log(before / level) / std::log(before / departure_[i]));
    }
    return std::nullopt;
  }

  std::vector<double> t_, departure_;
  double next_time_;
};

/// The least-squares τ in T_steady − T = τ ∂T/∂t, over all Z and all samples.
class LagFit {
 public:
  void add(std::span<const double> Z, std::span<const double> steady_T, std::span<const double> T,
           std::span<const double> rate) {
    overlap_ += integral_over_Z(Z, [&](std::size_t j) { return (steady_T[j] - T[j]) * rate[j]; });
    norm_ += integral_over_Z(Z, [&](std::size_t j) { return rate[j] * rate[j]; });
  }
  [[nodiscard]] std::optional<double> lag() const {
    return overlap_ > 0.0 ? std::optional(overlap_ / norm_) : std::nullopt;
  }

 private:
  double overlap_ = 0.0, norm_ = 0.0;
};

void compare_with_steady(UnsteadySample& sample, std::span<const double> Z,
                         std::span<const double> heat_release, const SteadyProfiles& steady) {
  const std::span<const double> T = temperature_row(sample.state);
  sample.T_max = peak(Z, T);
  sample.steady_T_max = peak(Z, steady.T);
  sample.burning_rate = integral(Z, heat_release);
  sample.steady_burning_rate = integral(Z, steady.heat_release);
  sample.departure = rms_departure(Z, sample.state, steady);
}

}  // namespace

void validate(const UnsteadyOptions& options) {
  validate(options.history);
  if (!(options.duration >= 0.0 && std::isfinite(options.duration))) {
    throw InputError("the duration must be positive and finite");
  }
  if (options.samples < UnsteadyOptions::min_samples ||
      options.samples > UnsteadyOptions::max_samples) {
    throw InputError(fmt::format("the number of samples must be from {} to {}",
                                 UnsteadyOptions::min_samples, UnsteadyOptions::max_samples));
  }
  if (const auto* sine = std::get_if<ChiSine>(&options.history)) {
    const double periods = options.duration > 0.0 ? options.duration * sine->frequency : 4.0;
    if (static_cast<double>(options.samples) < 8.0 * periods) {
      throw InputError(fmt::format(
          "{} samples cannot follow {:g} periods of the sine: take 8 or more samples for each",
          options.samples, periods));
    }
  }
  if (options.chi_profile == ChiProfile::uniform && options.reacting &&
      !std::holds_alternative<ChiStep>(options.history)) {
    throw InputError(
        "a uniform chi needs a step or frozen chemistry, since the steady flamelets that a varying "
        "one is compared with have the counterflow profile");
  }
}

UnsteadyFlamelet solve_unsteady_flamelet(const FlameletProblem& problem,
                                         const UnsteadyOptions& options,
                                         const SolverOptions& solver) {
  validate(options);
  const ChiHistory& history = options.history;
  FlameletProblem classical = problem;
  classical.model = FlameletModel::classical;
  const Flamelet start = starting_flamelet(classical, initial_chi(history), solver);
  UnsteadyModel model(classical, options, start);
  const double least_burning_rate = 1e-6 * start.heat_release_over_Z;
  gas::Table initial = flamelet_state(start);
  if (options.chi_profile == ChiProfile::uniform && options.reacting) {
    initial = model.settled(initial, initial_chi(history));
    if (integral(start.Z, model.heat_release(initial)) < least_burning_rate) {
      throw start_past_extinction(initial_chi(history));
    }
  }

  // After a step, or without chemistry, there is one steady state. Finding it on the same grid lets
  // the departure fall to zero, and not to the difference between two grids.
  const bool is_step = std::holds_alternative<ChiStep>(history);
  std::optional<SteadyProfiles> destination;
  if (is_step || !options.reacting) {
    const gas::Table end = model.settled(initial, chi_at(history, 0.0));
    destination = {.T = copy_of(temperature_row(end)), .heat_release = model.heat_release(end)};
  }
  SteadyFollower follower(classical, solver, start);

  UnsteadyFlamelet flamelet{.Z = start.Z};
  FlameletIntegrator integrator = model.integrator(history, initial);
  LagFit fit;
  const double duration = unsteady_duration(options, model);
  std::optional<DecayRecord> decay;
  if (is_step && destination)
    decay.emplace(rms_departure(start.Z, initial, *destination), duration);
  for (const double t : even_grid(0.0, duration, options.samples)) {
    if (solver.progress != nullptr) {
      (*solver.progress)(
          fmt::format("the unsteady flamelet, at {:.0f} % of its time", 100.0 * t / duration));
    }
    while (decay && destination && decay->next_time() < t) {
      decay->add(rms_departure(start.Z, integrator.advance_to(decay->next_time()), *destination));
    }
    UnsteadySample sample{.t = t,
                          .chi_st = chi_at(history, t),
                          .state = integrator.advance_to(t),
                          .external_time = external_time(history, t)};
    const SteadyProfiles steady = destination ? *destination : follower.at(sample.chi_st);
    compare_with_steady(sample, flamelet.Z, model.heat_release(sample.state), steady);
    if (sample.steady_burning_rate > least_burning_rate) {
      sample.widths = layer_widths(flamelet.Z, steady.heat_release);
    }
    fit.add(flamelet.Z, steady.T, temperature_row(sample.state),
            temperature_row(integrator.rates()));
    flamelet.samples.push_back(std::move(sample));
  }

  if (decay) {
    flamelet.relaxation_time = decay->relaxation_time();
    flamelet.decay_rate = decay->final_rate();
  } else if (std::isfinite(shortest_external_time(history))) {
    flamelet.relaxation_time = fit.lag();
  }
  return flamelet;
}

}  // namespace eddyline::steady
