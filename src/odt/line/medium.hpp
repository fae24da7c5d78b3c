#pragma once

#include <array>
#include <memory>
#include <vector>

#include "eddyline/gas/gas.hpp"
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
};

/// The rows of a line for a cell at rest in this state.
[[nodiscard]] std::vector<double> resting_cell(const std::shared_ptr<const gas::Gas>& gas,
                                               const gas::State& state);

/// A gas that would warm by less than this on burning holds no flame [K].
inline constexpr double least_flame_rise = 100.0;

/// At constant enthalpy. A medium that does not react leaves the mixture as it is.
[[nodiscard]] gas::State burnt_state(const Medium& medium, const gas::State& mixture);

/// Over all mixtures of the two streams.
struct BurningRange {
  double largest_rise = 0.0;  ///< of the temperature, on burning [K]
  gas::State hottest;

  [[nodiscard]] bool can_burn() const { return largest_rise > least_flame_rise; }
};
[[nodiscard]] BurningRange survey_mixtures(const Medium& medium);

}  // namespace eddyline::odt
