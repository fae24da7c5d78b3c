#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/odt/parameters.hpp"

namespace eddyline::odt {

/// All that diffusion and reaction need to know of a flow.
struct Medium {
  std::shared_ptr<const gas::Gas> gas;
  bool reacting = true;
  SolverParameters solver;
  std::array<gas::State, 2> streams;         ///< the two that mix
  std::array<std::size_t, 2> at_ends{0, 1};  ///< which of them is at the left end, and the right
  double flow_time = 0.0;                    ///< for which fluid stays on the line [s]
  double first_step = 0.0;
  std::optional<Healing> healing;
  bool has_fronts = true;  ///< false if the gas burns only where the streams mix
  std::optional<double> ignition_temperature;  ///< of a line that starts unlit [K]
};

/// The rows of a line for a cell at rest in this state.
[[nodiscard]] std::vector<double> resting_cell(const std::shared_ptr<const gas::Gas>& gas,
                                               const gas::State& state);

/// At constant enthalpy. A medium that does not react leaves the mixture as it is.
[[nodiscard]] gas::State burnt_state(const Medium& medium, const gas::State& mixture);

/// The species that a flame has no time to bring to equilibrium: those with nitrogen, but for N2
/// and any that a stream has as a fuel or an oxidizer.
[[nodiscard]] std::vector<std::size_t> slow_species(const Medium& medium);

/// The hottest that any mixture of the two streams gets; nothing if they cannot burn.
[[nodiscard]] std::optional<gas::State> hottest_flame(const Medium& medium);

}  // namespace eddyline::odt
