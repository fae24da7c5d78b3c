#pragma once

#include <optional>
#include <vector>

#include "eddyline/stats/plan.hpp"
#include "stats/fields.hpp"

namespace eddyline::stats {

class Sample;

/// A place where Bilger's mixture fraction is stoichiometric, in SI units.
struct Crossing {
  double x = 0.0, T = 0.0, heat_release = 0.0;
  double chi = 0.0, epsilon = 0.0, epsilon_over_nu = 0.0;
  double tau_eta = 0.0;  ///< infinite in still fluid
  /// The criteria of quasi-steadiness. Without flamelets, the strong one is the weak one.
  bool weak = false, strong = false;
};

class CrossingFinder {
 public:
  CrossingFinder(const Fields& fields, double Z_st, const std::optional<FlameletWidths>& flamelets);

  /// From left to right, each interpolated between the centres of two cells.
  void find(const Sample& sample, std::vector<Crossing>& crossings) const;

  [[nodiscard]] bool knows_flamelets() const { return !log_chi_.empty(); }
  /// max(ΔZ_D, ΔZ_R) of the steady flamelet at this χ_st. Past extinction, Z mixes over all its
  /// range and the width is 1.
  [[nodiscard]] double layer_width(double chi) const;

 private:
  std::size_t Z_, chi_;
  double Z_st_;
  std::vector<double> log_chi_, widths_;
};

}  // namespace eddyline::stats
