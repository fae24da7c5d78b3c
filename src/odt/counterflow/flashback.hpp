#pragma once

#include <array>

#include "eddyline/odt/records.hpp"
#include "odt/counterflow/closure.hpp"

namespace eddyline::odt {

/// A premixed flame that outruns its jet ends up in the nozzle, where the model does not hold.
/// Eddies and lulls bring hot gas to a nozzle too, but the fresh gas that follows clears it.
class FlashbackWatch {
 public:
  explicit FlashbackWatch(const Setup& setup);

  /// After a step dt. Throws ComputationError once a nozzle has burnt its gas for too long.
  void check(const Line& line, const Inlets& inlets, double dt);

  void save(SavedState& state) const;
  void restore(const SavedState& state);

 private:
  struct Side {
    const char* name = "";
    double velocity = 0.0;  ///< [m/s]
    double burnt_T = 0.0;   ///< above which its gas is burning; infinite if it cannot [K]
    double patience = 0.0;  ///< the length of gas that may enter while it is [m]
    double entered = 0.0;   ///< so far [m]

    void check(double T, double inflow);
  };
  std::array<Side, 2> sides_;
};

}  // namespace eddyline::odt
