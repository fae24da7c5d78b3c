#pragma once

#include <limits>

/// The settings of an ODT line in any flow. Members carry the names of their keys in the case file.
namespace eddyline::odt {

struct EddyParameters {
  bool enabled = true;
  double C = 3.5;          ///< rate constant
  double Z = 0.1;          ///< viscous penalty
  double max_size = 5e-3;  ///< [m]; sizes start at three minimum cells
  bool darrieus_landau = true;
};

struct MeshParameters {
  double min_cell = 8e-6;  ///< [m]; zero follows the turbulence and the reaction zones
  double max_cell = 0.0;   ///< [m], at least twice min_cell; zero picks one from the domain length
  double cells_per_range = 40.0;  ///< cells across which a profile may traverse its whole range

  static constexpr double most_cells = 1e6;  ///< of the smallest size, on the line
};

/// A line has no edge flames, so this stands in for them: see docs/model.md. run/healing.hpp finds
/// both scales from the steady flames of a case.
struct Healing {
  double time = 0.0;         ///< τ_h, for which a quenched crossing waits on average [s]
  double temperature = 0.0;  ///< T_q, below which a stoichiometric crossing is quenched [K]
};

enum class Method { fast, reference };

struct SolverParameters {
  Method method = Method::fast;
  /// The accuracy setting of `fast`, in (0, 0.1]. Steps go roughly as its square root.
  double tolerance = 2e-3;
  double max_step = std::numeric_limits<double>::infinity();  ///< [s]
};

}  // namespace eddyline::odt
