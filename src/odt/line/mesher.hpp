#pragma once

#include <vector>

#include "eddyline/odt/setup.hpp"
#include "odt/line/line.hpp"
#include "odt/line/row_kernels.hpp"

namespace eddyline::odt {

/// Spreads the cells evenly along the arc length of the scaled profiles (Lignell et al. 2013), by
/// merging and splitting. Both conserve mass, momentum, species and enthalpy.
class Mesher {
 public:
  explicit Mesher(const Setup& setup);

  /// Leaves no cell below the minimum size. A cell is split at most once in a call.
  void adapt(Line& line);

  [[nodiscard]] double max_cell() const { return max_cell_; }

 private:
  /// The cells first to first + count − 1 become one, and then two if `split`.
  struct Change {
    std::size_t first = 0, count = 1;
    bool split = false;
  };

  /// A run of cells, and where it goes.
  struct Move {
    std::size_t from = 0, to = 0, count = 0;
  };

  void follow_flame(const Line& line);
  void set_target_sizes(const Line& line);
  void plan_changes(const Line& line);
  void rebuild(Line& line);
  void give_slopes(Line& line, std::size_t left_half, bool next_is_split);

  std::shared_ptr<const gas::Gas> gas_;
  bool
      follows_flame_;  ///< the minimum size falls below `flow_cell_` where a reaction zone needs it
  double flow_cell_, min_cell_, max_cell_, cells_per_range_;
  std::vector<MonitoredRow> monitored_;  ///< the rows that steer the mesh

  PaddedRow steepness_;
  std::vector<double> target_, jumps_;
  std::vector<Change> changes_;
  std::vector<Move> moves_;
  std::vector<std::size_t> misfits_, left_halves_;
};

}  // namespace eddyline::odt
