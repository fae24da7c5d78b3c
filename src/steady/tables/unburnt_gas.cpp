#include "steady/tables/unburnt_gas.hpp"

#include <algorithm>
#include <cmath>

#include "eddyline/gas/stiff_solver.hpp"
#include "gas/reactor_equations.hpp"

namespace eddyline::steady {
namespace {

/// No gas stays longer than this in a burner [s].
constexpr double longest_delay = 10.0;

/// The time [s] in which a closed reactor gains so much C, to a few percent; or else the longest
/// delay. `start` is the mass fractions, and then T.
double time_to_gain(double gain, std::span<const double> weights, const gas::Gas& gas,
                    const std::vector<double>& start) {
  gas::Scratch scratch;
  std::vector<double> state = start, no_forcing(start.size()), unused(start.size());
  const auto rate = [&](double, auto y, auto dy_dt) {
    gas::reactor_equations(gas, scratch, y, no_forcing, dy_dt, nullptr);
  };
  const auto jacobian = [&](double, auto y, auto matrix) {
    gas::reactor_equations(gas, scratch, y, no_forcing, unused, matrix.data());
  };
  // The first radicals are very few, and they set the delay.
  gas::StiffSolver solver({.rate = rate,
                           .jacobian = jacobian,
                           .relative_tolerance = 1e-4,
                           .absolute_tolerances = std::vector(start.size(), 1e-14)});
  solver.start(0.0, start);
  double t = 1e-8;
  for (double gained = 0.0; gained < gain && t < longest_delay;) {
    const bool stirring = std::abs(gained) > 1e-12 * gain;  // until then, ignition is far off
    t = std::min((stirring ? 1.08 : 2.0) * t, longest_delay);
    solver.advance_to(t, state);
    gained = 0.0;
    for (std::size_t k = 0; k < weights.size(); ++k) gained += weights[k] * (state[k] - start[k]);
  }
  return t;
}

}  // namespace

void raise_to_mixing_line(FlameletMeans& flamelets) {
  auto C = flamelets.profile(flamelets.count() - 1, row_of_C);
  const double oxidizer = C[0], fuel = C[C.size() - 1];
  for (Eigen::Index i = 0; i < C.size(); ++i)
    C[i] = std::max(C[i], std::lerp(oxidizer, fuel, flamelets.nodes()[i]));
}

void add_autoignition(const FlameletLibrary& library, std::span<const double> weights, double step,
                      const CfdTableOptions& options, FlameletMeans& flamelets) {
  const std::size_t unburnt = flamelets.count() - 1;
  const gas::Table Y = mass_fractions_over_Z(library.unburnt, flamelets.nodes());
  const auto at = [&](std::size_t flamelet, std::size_t row, std::size_t node) -> double& {
    return flamelets.profile(flamelet, row)[static_cast<Eigen::Index>(node)];
  };
  const auto on_burning = [&](std::size_t row, std::size_t node) {
    return at(0, row, node) - at(unburnt, row, node);
  };
  std::vector<std::size_t> mixtures;  // the nodes that have a step of C to gain
  for (std::size_t i = 0; i < flamelets.nodes().size(); ++i) {
    if (on_burning(row_of_C, i) > step) mixtures.push_back(i);
  }
  if (mixtures.empty()) return;

  // The logarithm of the delay is smooth in Z, so a reactor at every few nodes will do.
  constexpr std::size_t most_reactors = 40;
  std::vector<double> delays(std::clamp<std::size_t>(mixtures.size(), 2, most_reactors));
  const auto mixture_of = [&](std::size_t r) {
    return r * (mixtures.size() - 1) / (delays.size() - 1);
  };
  for_each_index(options, delays.size(), [&](std::size_t r) {
    const std::size_t i = mixtures[mixture_of(r)];
    std::vector<double> state = Y.column(i);
    for (double& amount : state) amount = std::max(amount, 0.0);
    state.push_back(at(unburnt, CfdTable::T, i));
    delays[r] = time_to_gain(step, weights, *library.gas, state);
  });

  for (std::size_t r = 0; r + 1 < delays.size(); ++r) {
    const std::size_t first = mixture_of(r), last = mixture_of(r + 1);
    for (std::size_t m = first; m <= last; ++m) {
      const double along = static_cast<double>(m - first) / std::max<double>(last - first, 1.0);
      const double delay = delays[r] * std::pow(delays[r + 1] / delays[r], along);
      const std::size_t i = mixtures[m];
      const double source = step * std::max(1.0 / delay - 1.0 / longest_delay, 0.0);
      at(unburnt, CfdTable::source, i) = source;
      at(unburnt, CfdTable::heat_release, i) = source * at(unburnt, CfdTable::cp, i) *
                                               on_burning(CfdTable::T, i) / on_burning(row_of_C, i);
    }
  }
}

ReactionZone::ReactionZone(const FlameletMeans& flamelets, std::size_t flamelet) {
  Eigen::Index node = 0;
  flamelets.profile(flamelet, CfdTable::heat_release).maxCoeff(&node);
  T_ = flamelets.profile(flamelet, CfdTable::T)[node];
  unburnt_T_ = std::min(flamelets.profile(flamelets.count() - 1, CfdTable::T)[node], T_);
}

double ReactionZone::slowing(double share) const {
  constexpr double activation_temperature = 15000.0;  // K: 30 kcal/mol, usual in one-step chemistry
  return std::exp(activation_temperature * (1.0 / T_ - 1.0 / std::lerp(unburnt_T_, T_, share)));
}

}  // namespace eddyline::steady
