#pragma once

#include <vector>

#include "eddyline/gas/gas.hpp"
#include "odt/line/line.hpp"
#include "odt/line/row_kernels.hpp"

namespace eddyline::odt {

/// What a flow asks of its mesh.
struct MeshScales {
  double min_cell = 0.0, max_cell = 0.0;  ///< [m]
  bool follows_flame = false;  ///< cells may fall below `min_cell` where a reaction zone needs it
  bool only_in_flame = false;  ///< and then only there, and not on the whole line
  double cells_per_range = 0.0;
  /// A velocity that varies by less than this needs no more cells than a uniform one [m/s].
  double least_velocity = 0.0;
  double flow_time = 0.0;  ///< [s]
};

/// Spreads the cells evenly along the arc length of the scaled profiles (Lignell et al. 2013), by
/// merging and splitting. Both conserve mass, momentum, species and enthalpy.
class Mesher {
 public:
  Mesher(std::shared_ptr<const gas::Gas> gas, const MeshScales& scales);

  void rescale(const MeshScales& scales);

  /// Leaves no cell below the minimum size. A cell is split at most once in a call.
  void adapt(Line& line);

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
  void spare_quiet_gas(const Line& line);
  void plan_changes(const Line& line);
  void rebuild(Line& line);
  void give_slopes(Line& line, std::size_t left_half, bool next_is_split);

  std::shared_ptr<const gas::Gas> gas_;
  MeshScales scales_;
  double min_cell_ = 0.0;                ///< for the flow and the flame
  std::vector<MonitoredRow> monitored_;  ///< the rows that steer the mesh

  PaddedRow steepness_;
  std::vector<double> target_, jumps_;
  std::vector<Change> changes_;
  std::vector<Move> moves_;
  std::vector<std::size_t> misfits_, left_halves_;
};

}  // namespace eddyline::odt
