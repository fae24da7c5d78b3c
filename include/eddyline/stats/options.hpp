#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

/// The `statistics` section of a case file. Members carry the names of their keys.
namespace eddyline::stats {

inline constexpr std::size_t max_bins = 10'000;  ///< also limits `grid_points` and `batches`
inline constexpr std::size_t max_scatter_points = 1'000'000;

/// `{bins: 50, min: 300, max: 1800, logarithmic: false}`, in the SI unit of the variable. What is
/// not given takes the variable's default; a variable without a default range needs both ends.
struct BinOptions {
  std::optional<std::size_t> bins;
  std::optional<double> min, max;  ///< the outer edges
  std::optional<bool> logarithmic;
};

/// Constructing a stats::Plan checks all of these, and names the key at fault.
struct Options {
  std::size_t grid_points =
      241;  ///< of the spatial statistics, from nozzle to nozzle or along a radius

  /// Variable → bins. `T`, `progress` and `Z` are there even if not listed. Any other quantity may
  /// be added: `u`, `heat_release`, `chi`, `Z_H`, `front_distance`, or a mass fraction such as
  /// `Y_OH`.
  std::map<std::string, BinOptions> conditional;

  std::string fuel;  ///< the species of the progress variable; empty picks the main fuel
  /// Ranges of the progress variable, each with its PDF of the heat release.
  std::vector<std::array<double, 2>> progress_windows{{0.5, 0.6}};
  BinOptions heat_release_pdf;  ///< [W/m³]
  /// Fluid is extinguished below this fraction of the laminar flame's peak heat release.
  double extinction_threshold = 0.005;

  std::size_t scatter_points = 10'000;  ///< zero keeps no scatter sample

  /// The mean heat release at each of these is a headline number [K].
  std::vector<double> probe_temperatures{650.0, 1050.0};
  /// The peak Favre mean of each is a headline number. Empty means OH, if the mechanism has it.
  std::vector<std::string> peak_species;

  /// For the standard errors, each realization is cut into this many batches: an even number, or
  /// zero for about the square root of its length in residence times. A jet has one.
  std::size_t batches = 0;

  /// What Z is: Bilger's mixture fraction, or the same without the oxygen.
  enum class MixtureFraction { bilger, carbon_hydrogen };
  MixtureFraction mixture_fraction = MixtureFraction::bilger;

  /// Pairs of variables, each in its bins of `conditional`. If not given, a non-premixed flame has
  /// Z with T, and a premixed one the progress variable with the heat release.
  std::optional<std::vector<std::array<std::string, 2>>> joint;
  /// Species, or "heat". Each adds the quantities `production_NAME` and `diffusion_NAME`, and those
  /// of heat come with any.
  std::vector<std::string> budgets;
};

}  // namespace eddyline::stats
