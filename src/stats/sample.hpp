#pragma once

#include <optional>
#include <span>
#include <vector>

#include "eddyline/stats/line_view.hpp"
#include "stats/bins.hpp"
#include "stats/crossings.hpp"
#include "stats/fields.hpp"

namespace eddyline::stats {

struct Design;

/// One instant of the line, with every field evaluated in its cells and on the fixed grid.
class Sample {
 public:
  /// Throws ComputationError if a field is not finite. The line must outlive the sample's use.
  /// `count` is the number of samples before it.
  void take(const LineView& view, const Design& design, std::size_t count);

  [[nodiscard]] std::size_t cells() const { return line.T.size(); }
  /// A jet's line is cut off, or filled up with coflow, at the reach of its statistics.
  [[nodiscard]] double width(std::size_t i) const { return faces_[i + 1] - faces_[i]; }
  [[nodiscard]] double centre(std::size_t i) const {
    return 0.5 * (line.faces[i] + line.faces[i + 1]);
  }
  /// Every field in one cell.
  [[nodiscard]] std::span<const double> cell(std::size_t i) const {
    return {in_cells_.data() + i * field_count_, field_count_};
  }
  /// How much each rises across that cell. The slopes make no new extremum, and those of the mass
  /// fractions sum to zero.
  [[nodiscard]] std::span<const double> rises(std::size_t i) const {
    return {rises_.data() + i * field_count_, field_count_};
  }
  [[nodiscard]] Ramp ramp(std::size_t i, std::size_t field) const {
    return {cell(i)[field], rises(i)[field]};
  }
  /// Every field at one point of the grid, linear between the centres of the cells. Steps from
  /// cell to cell would make a steady flame on a moving mesh seem to fluctuate. At a jet's station
  /// the grid crosses the whole jet; between stations it is the axis alone.
  [[nodiscard]] std::span<const double> point(std::size_t j) const {
    return {on_grid_.data() + j * field_count_, field_count_};
  }

  [[nodiscard]] double epsilon_over_nu(std::size_t i) const {
    return cell(i)[Fields::epsilon] * line.rho[i] / line.viscosity[i];
  }

  /// Linear between the centres of the cells.
  [[nodiscard]] double at(double x, std::size_t field) const;

  LineView line;
  std::size_t index = 0;               ///< among the samples of its realization
  std::optional<std::size_t> station;  ///< if it is at one of a jet
  double stagnation_point = 0.0;       ///< the total length on which u > 0 [m]
  double T_max = 0.0;                  ///< [K]
  double heat_release_max = 0.0;       ///< [W/m³]
  double heat_release_integral = 0.0;  ///< [W/m²]
  bool burning = false;
  bool awaits_ignition = false;              ///< the line was started unlit, and has not lit yet
  double healings = 0.0, healed_time = 0.0;  ///< since the last sample, or the nozzle of a jet
  std::vector<Crossing> crossings;           ///< of a non-premixed flame

 private:
  void evaluate(const Fields& fields);
  void find_rises(std::size_t first_species);
  void fill_grid(std::span<const double> grid);
  void place_in_jet(const Design& design);
  [[nodiscard]] double burnt_share(const Design& design) const;

  std::size_t field_count_ = 0;
  std::vector<double> faces_, in_cells_, rises_, on_grid_, one_field_;
};

/// Of a cell of a jet, in the units of its budget: a mass flux, unless the jet is temporal.
[[nodiscard]] double jet_mass(const LineView& line, const JetContext& jet, std::size_t i);

/// Linear between ascending points `x`, and constant beyond them.
[[nodiscard]] double interpolate(std::span<const double> x, std::span<const double> y, double at);

/// The share of an interval on which a line from `a` to `b` is positive.
[[nodiscard]] inline double positive_share(double a, double b) {
  if ((a > 0.0) == (b > 0.0)) return a > 0.0 ? 1.0 : 0.0;
  return a > 0.0 ? a / (a - b) : b / (b - a);
}

}  // namespace eddyline::stats
