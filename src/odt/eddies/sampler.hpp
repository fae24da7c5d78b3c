#pragma once

#include <optional>
#include <vector>

#include "eddyline/odt/records.hpp"
#include "odt/eddies/eddy_rate.hpp"
#include "odt/eddies/random.hpp"

namespace eddyline::odt {

/// Draws eddies from the Poisson process of density 1/(l²τ) in position, size and time, by
/// thinning. Each band of sizes has its own envelope on 1/τ: an estimate from the steepest
/// gradients on the line, times a margin that grows whenever a candidate comes near it.
class EddySampler {
 public:
  explicit EddySampler(const Setup& setup);

  /// The next eddy on this line before the time `until`, if there is one.
  [[nodiscard]] std::optional<Eddy> next(const Line& line, double until, Random& random,
                                         Counters& counters);

  void save(SavedState& state) const;
  void restore(const SavedState& state);

 private:
  struct Band {
    double smallest = 0.0, largest = 0.0;  ///< [m]
    double margin = 0.0;
    double envelope = 0.0;         ///< on 1/τ [1/s]
    double cumulative_rate = 0.0;  ///< of candidates in this band and those before it [1/s]
  };

  void set_envelopes(const Line& line);

  EddyParameters parameters_;
  double length_, min_cell_;
  bool turbulence_alone_;
  std::vector<Band> bands_;
  double clock_ = 0.0;  ///< eddies up to this time have been drawn [s]
};

}  // namespace eddyline::odt
