#include "odt/line/active_range.hpp"

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/evaluator.hpp"
#include "eddyline/gas/reactor.hpp"
#include "odt/line/accuracy.hpp"
#include "odt/line/row_kernels.hpp"

namespace eddyline::odt {
namespace {

bool is_inert(const Medium& medium, const gas::State& stream) {
  if (!medium.reacting) return true;
  gas::State later = stream;
  try {
    gas::Reactor(medium.gas, 1e-8, 1e-20).advance(later, 100.0 * medium.flow_time);
  } catch (const ComputationError&) {
    return false;
  }
  const double absolute_margin = Accuracy(medium.solver).chemistry_absolute;
  for (std::size_t k = 0; k < stream.Y.size(); ++k) {
    const double margin = inert_relative_margin * stream.Y[k] + absolute_margin;
    if (std::abs(later.Y[k] - stream.Y[k]) > 0.1 * margin) return false;
  }
  return true;
}

/// Whether the stream warms or cools noticeably on its way.
bool radiates(const Medium& medium, const gas::State& stream) {
  constexpr double noticeable = 0.01;  // K in the flow time
  const gas::Gas& gas = *medium.gas;
  const std::optional<gas::Radiation>& radiation = gas.radiation();
  if (!radiation) return false;
  const double molar_mass = gas.molar_mass(stream.Y);
  std::vector<double> loss;
  radiation->losses({&stream.T, 1}, {stream.Y.data(), stream.Y.size(), 1, 1}, {&molar_mass, 1},
                    loss);
  return std::abs(loss[0]) * medium.flow_time >
         noticeable * gas.density(stream.T, stream.Y) * gas.cp(stream.T, stream.Y);
}

}  // namespace

ActiveRange::ActiveRange(const Medium& medium)
    : at_ends_(medium.at_ends), tolerance_(Accuracy(medium.solver).chemistry_absolute) {
  const auto describe = [&](const gas::State& state) -> std::optional<InertStream> {
    if (medium.solver.method == Method::reference || radiates(medium, state) ||
        !is_inert(medium, state))
      return std::nullopt;
    const gas::Properties p = gas::Evaluator(medium.gas).properties(state);
    return InertStream{
        state, std::max(std::ranges::max(p.diffusivities), p.conductivity / (p.density * p.cp))};
  };
  std::ranges::transform(medium.streams, streams_.begin(), describe);
}

std::vector<gas::State> ActiveRange::inert_states() const {
  std::vector<gas::State> states;
  for (const auto& stream : streams_) {
    if (stream) states.push_back(stream->state);
  }
  return states;
}

Section ActiveRange::find(Line& line, double dt) const {
  const std::size_t n = line.size();
  const auto &left = streams_[at_ends_[0]], &right = streams_[at_ends_[1]];
  const std::size_t first = left ? std::min(quiet_cells(line, *left, true, dt), n - 2) : 0;
  const std::size_t end = right ? n - quiet_cells(line, *right, false, dt) : n;
  return line.section(first, std::max(end, first + 2) - first);
}

std::size_t ActiveRange::quiet_cells(const Line& line, const InertStream& stream, bool from_left,
                                     double dt) const {
  const auto cell = [&](std::size_t j) { return from_left ? j : line.size() - 1 - j; };
  constexpr double kelvin_for_a_mass_fraction = 1e5;
  std::size_t quiet = cells_like(line, stream.state, kelvin_for_a_mass_fraction * tolerance_,
                                 tolerance_, from_left);
  // An implicit step spreads a change as exp(−x/√(D dt)).
  double reach = 8.0 * std::sqrt(stream.diffusivity * dt / line.pace(cell(0)));
  for (int spared = 0; quiet > 0 && (spared < 2 || reach > 0.0); ++spared) {
    reach -= line.width(cell(--quiet));
  }
  return quiet;
}

}  // namespace eddyline::odt
