// The states that no steady flame has: of ignition, and of a turbulent line.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/reactor.hpp"
#include "run/flows/flow.hpp"
#include "run/reduce/trials.hpp"

namespace eddyline::run {
namespace {

constexpr double ignition_rise = 200.0;  // K

gas::State mixture_of(const Condition& condition, double share) {
  return condition.gas->mix(condition.streams.front(),
                            condition.streams[condition.streams.size() > 1], share);
}

/// The time in which a mixture warms by ignition_rise [s]; nothing if it is beyond the patience.
/// Some of the states on its way join `passed`.
std::optional<double> ignition_delay(const Condition& condition, gas::State state,
                                     const std::function<void()>& heartbeat,
                                     std::vector<gas::State>& passed) {
  constexpr double growth = 1.004;  // of the time, which bounds the error of the delay
  const double lit = state.T + ignition_rise;
  gas::Reactor reactor(condition.gas, 1e-6, 1e-18);
  double time = 1e-5 * condition.patience;
  reactor.advance(state, time);
  for (int step = 0; time < condition.patience; ++step, time *= growth) {
    const double before = state.T;
    reactor.go_on(state, growth * time);
    if (state.T >= lit)
      return time *
             std::lerp(1.0, growth, std::clamp((lit - before) / (state.T - before), 0.0, 1.0));
    if (step % 20 != 0 && state.T < before + 1.0) continue;
    passed.push_back(state);
    heartbeat();
  }
  return std::nullopt;
}

void rank_on_states(const Condition& condition, const std::vector<gas::State>& states,
                    gas::SpeciesRanking& ranking) {
  std::vector<double> T;
  gas::Table Y(condition.gas->species_count(), states.size());
  for (const gas::State& state : states) {
    for (std::size_t k = 0; k < Y.rows(); ++k) Y[k][T.size()] = std::max(state.Y[k], 0.0);
    T.push_back(state.T);
  }
  if (!T.empty()) ranking.add(condition.gas, T, Y);
}

}  // namespace

std::vector<Trial> ignition_trials(const Condition& condition, gas::SpeciesRanking& ranking,
                                   Console& console) {
  constexpr double too_cold = 600.0;  // K
  std::vector<double> shares{0.0};
  if (condition.streams.size() > 1) shares = {0.0, 0.02, 0.06, 0.2, 0.5, 0.8, 0.94, 0.98, 1.0};
  std::optional<std::pair<double, double>> quickest;  // its delay, and its share
  for (const double share : shares) {
    const gas::State mixture = mixture_of(condition, share);
    if (mixture.T < too_cold ||
        gas::equilibrate(*condition.gas, mixture, gas::Hold::enthalpy_pressure).T <
            mixture.T + 1.5 * ignition_rise)
      continue;
    std::vector<gas::State> passed;
    const auto delay = ignition_delay(
        condition, mixture,
        [&] {
          console.throw_if_interrupted();
          console.activity(fmt::format("igniting a mixture at {:.0f} K", mixture.T));
        },
        passed);
    if (!delay) continue;
    rank_on_states(condition, passed, ranking);
    quickest = std::min(quickest.value_or(std::pair(HUGE_VAL, 0.0)), std::pair(*delay, share));
  }
  // A premixed flame that is lit does not wait for its mixtures with the products.
  if (!quickest || (condition.is_premixed && !condition.starts_unlit)) return {};
  const double delay = quickest->first, share = quickest->second;
  const std::string name = fmt::format("mixture at {:.0f} K", mixture_of(condition, share).T);
  return {
      {{{name, "ignition delay", "s", delay}}, [share, &console](const Condition& other) {
         std::vector<gas::State> passed;
         const auto heartbeat = [&] { console.throw_if_interrupted(); };
         return std::vector{
             ignition_delay(other, mixture_of(other, share), heartbeat, passed).value_or(HUGE_VAL)};
       }}};
}

void rank_on_a_line(io::CaseSource source, const Condition& condition, gas::SpeciesRanking& ranking,
                    Console& console) {
  constexpr std::size_t most_samples = 20;
  if (condition.rough_line.empty()) return;
  std::ranges::copy(condition.rough_line, std::back_inserter(source.assignments));
  const auto flow = read_flow(source);
  const std::size_t samples = flow->context.samples,
                    stride = (samples + most_samples - 1) / most_samples;
  const stats::Plan plan({}, flow->context);
  try {
    odt::Realization line = flow->realization(0, std::nullopt);
    for (std::size_t sample = stride - 1; sample < samples; sample += stride) {
      for (const double until = flow->sample_time(sample); line.time() < until;) {
        console.throw_if_interrupted();
        line.step(until);
        console.activity(
            fmt::format("{:.0f} % of a short line", 100.0 * line.time() / flow->end_time()));
      }
      // Once it is out, its largest rates are noise.
      const odt::Profile& now = line.profile();
      if (plan.is_burning(stats::view_of(now, line.time()))) ranking.add(flow->gas, now.T, now.Y);
    }
  } catch (const ComputationError& error) {
    console.warn(
        fmt::format("the turbulent line gave fewer states than it should: {}", error.what()));
  }
}

}  // namespace eddyline::run
