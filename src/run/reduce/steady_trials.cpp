#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/steady/laminar.hpp"
#include "run/reduce/trials.hpp"

namespace eddyline::run {
namespace {

using Names = std::vector<std::string>;
using steady::LaminarProblem;
using steady::OpposedJetFlame;

/// The numbers of a profile, in the order of profile_values().
std::vector<Comparison> profile_numbers(const std::string& flame, const Names& keep) {
  std::vector<Comparison> numbers{{flame, "T_max", "K"}, {flame, "heat_release_integral", "W m-2"}};
  for (const std::string& name : keep) numbers.push_back({flame, "peak of Y_" + name, "1"});
  return numbers;
}

std::vector<double> profile_values(const gas::Gas& gas, const Names& keep, double T_max,
                                   double heat, const gas::Table& Y) {
  std::vector<double> values{T_max, heat};
  for (const std::string& name : keep)
    values.push_back(std::ranges::max(Y[gas.mechanism().find_species(name).value_or(0)]));
  return values;
}

Trial trial_of(std::vector<Comparison> numbers, const std::vector<double>& values,
               decltype(Trial::repeat) repeat) {
  for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i].full = values.at(i);
  return {std::move(numbers), std::move(repeat)};
}

/// A flame of the full mechanism, from which another one starts.
struct Start {
  std::shared_ptr<const gas::Gas> gas;
  OpposedJetFlame flame;

  [[nodiscard]] steady::LaminarResults solve(const steady::OpposedJets& jets,
                                             LaminarProblem problem,
                                             const steady::SolverOptions& options) const {
    OpposedJetFlame guess = flame;
    guess.Y = gas::Table(jets.gas->species_count(), flame.x.size());
    std::vector<double> sums(flame.x.size());
    for (std::size_t k = 0; const gas::Species& one : jets.gas->mechanism().species) {
      const auto Y = flame.Y[gas->mechanism().find_species(one.name).value_or(0)];
      std::ranges::copy(Y, guess.Y[k++].begin());
      std::ranges::transform(sums, Y, sums.begin(), std::plus());
    }
    for (std::size_t k = 0; k < guess.Y.rows(); ++k)
      std::ranges::transform(guess.Y[k], sums, guess.Y[k].begin(), std::divides());
    return steady::solve(jets,
                         {.problem = problem,
                          .guess = std::move(guess),
                          .explains_extinction = false,
                          .brief = true},
                         options);
  }

  /// The condition's jets, as quick as those of this flame.
  [[nodiscard]] steady::OpposedJets jets_of(const Condition& condition) const {
    const steady::OpposedJets jets = condition.jets.value_or(steady::OpposedJets{});
    return steady::quickened(jets,
                             flame.strain_rates.bulk * jets.length / (2.0 * jets.left.velocity));
  }
};

/// With `laminar.points: auto`, all of its flames get the points that the case's own needs.
void settle_points(Condition& condition, const steady::OpposedJets& jets, steady::LaminarTask& task,
                   Console& console) {
  if (!std::exchange(condition.options.automatic_points, false)) return;
  steady::SolverOptions options = console.watch(condition.options);
  options.automatic_points = true;
  const OpposedJetFlame own = steady::solve(jets, {.explains_extinction = false}, options).flame;
  condition.options.points = own.x.size();
  if (own.state == steady::FlameState::burning) task.guess = own;
}

void add_counterflow_trials(Condition& condition, const steady::OpposedJets& jets,
                            const Names& keep, gas::SpeciesRanking& ranking, Console& console,
                            std::vector<Trial>& trials) {
  steady::LaminarTask task{.problem = LaminarProblem::extinction, .brief = true};
  settle_points(condition, jets, task, console);
  const steady::ExtinctionCurve curve = steady::solve(jets, task, console.watch(condition.options))
                                            .extinction.value_or(steady::ExtinctionCurve{});
  for (const OpposedJetFlame& flame : curve.flames) ranking.add(condition.gas, flame.T, flame.Y);

  const Start first{condition.gas, curve.flames.front()};
  const auto values = [keep](const gas::Gas& gas, const OpposedJetFlame& flame) {
    auto all = profile_values(gas, keep, flame.T_max, flame.heat_release_integral, flame.Y);
    all.push_back(flame.peak_heat_release);
    return all;
  };
  const std::string name = fmt::format("at {:.4g} 1/s", first.flame.strain_rates.bulk);
  std::vector<Comparison> numbers = profile_numbers(name, keep);
  numbers.push_back({name, "peak_heat_release", "W m-3"});
  trials.push_back(
      trial_of(numbers, values(*condition.gas, first.flame), [=](const Condition& other) {
        return values(
            *other.gas,
            first.solve(first.jets_of(other), LaminarProblem::opposed_jets, other.options).flame);
      }));

  const double limit = curve.flames.back().strain_rates.bulk;
  const auto is_near = [&](const OpposedJetFlame& flame) {
    return flame.strain_rates.bulk > 0.8 * limit;
  };
  const Start before{condition.gas, *std::prev(std::find_if(curve.flames.begin() + 1,
                                                            curve.flames.end(), is_near))};
  trials.push_back(trial_of(
      {{curve.turns ? "at extinction" : "where it fades", "extinction_bulk_strain_rate", "s-1"}},
      {limit}, [=](const Condition& other) {
        return std::vector{
            before.solve(before.jets_of(other), LaminarProblem::extinction, other.options)
                .flame.strain_rates.bulk};
      }));
}

Trial free_flame_trial(const Condition& condition, std::size_t stream, const Names& keep,
                       gas::SpeciesRanking& ranking, Console& console) {
  const auto unburnt = [stream](const Condition& of) {
    return steady::OpposedJets{.gas = of.gas, .left = {of.streams[stream]}};
  };
  const auto values = [keep](const gas::Gas& gas, const steady::LaminarResults& free) {
    auto all =
        profile_values(gas, keep, free.flame.T_max, free.flame.heat_release_integral, free.flame.Y);
    all.push_back(free.flame_speed.value_or(0.0));
    return all;
  };
  const steady::LaminarResults full =
      steady::solve(unburnt(condition), {.problem = LaminarProblem::free_flame, .brief = true},
                    console.watch(condition.options));
  ranking.add(condition.gas, full.flame.T, full.flame.Y);
  const std::string name = stream == 0 ? "free" : "free, of the second stream";
  std::vector<Comparison> numbers = profile_numbers(name, keep);
  numbers.push_back({name, "flame_speed", "m s-1"});
  return trial_of(numbers, values(*condition.gas, full),
                  [=, start = Start{condition.gas, full.flame}](const Condition& other) {
                    return values(
                        *other.gas,
                        start.solve(unburnt(other), LaminarProblem::free_flame, other.options));
                  });
}

/// Of a flamelet well short of extinction, and of the end of its stable branch.
Trial flamelet_trial(const Condition& condition, const steady::FlameletProblem& problem,
                     const Names& keep, gas::SpeciesRanking& ranking, Console& console) {
  const auto trace = [](const steady::FlameletProblem& of, const steady::SolverOptions& options,
                        double from) {
    return steady::trace_s_curve(of, {.solver = options,
                                      .min_strain_rate = from,
                                      .unstable_extent = 1.0,
                                      .step = 0.5,
                                      .seeks_cool_flames = false});
  };
  steady::SCurve full = trace(problem, console.watch(condition.options), 0.0);
  // One that fades has no end to speak of, so its keenest flamelet stands for that.
  const double limit = (full.extinction ? full.flamelets[*full.extinction]
                                        : std::ranges::max(full.flamelets, {},
                                                           &steady::Flamelet::heat_release_over_y))
                           .strain_rate;
  std::erase_if(full.flamelets, [&](const auto& one) { return one.strain_rate < 0.05 * limit; });
  for (const steady::Flamelet& one : full.flamelets) ranking.add(condition.gas, one.T, one.Y);

  const bool turns = full.extinction.has_value();
  const auto values = [=](const gas::Gas& gas, const steady::SCurve& curve) {
    const steady::Flamelet& first = curve.flamelets.front();
    auto all = profile_values(gas, keep, first.T_max, first.heat_release_over_y, first.Y);
    const auto is_stable = [](const steady::Flamelet& one) { return one.stable; };
    if (turns)
      all.push_back(
          std::find_if(curve.flamelets.rbegin(), curve.flamelets.rend(), is_stable)->strain_rate);
    return all;
  };
  const double from = full.flamelets.front().strain_rate;
  std::vector<Comparison> numbers =
      profile_numbers(fmt::format("flamelet at {:.4g} 1/s", from), keep);
  if (turns) numbers.push_back({"flamelet at extinction", "extinction_strain_rate", "s-1"});
  return trial_of(numbers, values(*condition.gas, full), [=](const Condition& other) {
    try {
      return values(*other.gas, trace(other.flamelet.value_or(problem), other.options, from));
    } catch (const InputError& out) {  // before the curve begins
      throw ComputationError(out.what());
    }
  });
}

/// Whether the stream holds a flame of its own, and is not the one before it over again.
bool has_free_flame(const Condition& condition, std::size_t stream) {
  constexpr double least_rise = 500.0, least_T = 1400.0;  // K
  const gas::State& state = condition.streams[stream];
  if (stream > 0 && state.T == condition.streams[0].T && state.Y == condition.streams[0].Y)
    return false;
  const double burnt = gas::equilibrate(*condition.gas, state, gas::Hold::enthalpy_pressure).T;
  return burnt > state.T + least_rise && (condition.is_premixed || burnt > least_T);
}

}  // namespace

std::vector<Trial> steady_trials(Condition& condition, const Names& keep,
                                 gas::SpeciesRanking& ranking, Console& console) {
  std::vector<Trial> trials;
  if (condition.jets)
    add_counterflow_trials(condition, *condition.jets, keep, ranking, console, trials);
  if (condition.flamelet)
    trials.push_back(flamelet_trial(condition, *condition.flamelet, keep, ranking, console));
  for (std::size_t stream = 0; stream < std::min<std::size_t>(condition.streams.size(), 2);
       ++stream) {
    if (!has_free_flame(condition, stream)) continue;
    try {
      trials.push_back(free_flame_trial(condition, stream, keep, ranking, console));
    } catch (const ComputationError& error) {
      if (trials.empty()) throw;
      console.warn(fmt::format("the flame speed is not checked: {}", error.what()));
    }
  }
  return trials;
}

}  // namespace eddyline::run
