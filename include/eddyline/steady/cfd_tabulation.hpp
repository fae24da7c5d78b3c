#pragma once

#include <functional>
#include <optional>

#include "eddyline/steady/cfd_table.hpp"
#include "eddyline/steady/dissipation.hpp"
#include "eddyline/steady/s_curve.hpp"

/// From an S-curve to a table for a CFD code. docs/tables.md has the method.
namespace eddyline::steady {

struct FlameletLibrary {
  FlameletLibrary(const FlameletProblem& problem, SCurve traced,
                  const KolmogorovScaling& to_epsilon);

  std::shared_ptr<const gas::Gas> gas;
  SCurve curve;
  Flamelet unburnt;  ///< the streams mix, and do not react
  KolmogorovScaling scaling;
  bool unity_lewis;  ///< by its gas, or by its model

  /// Those that a progress variable tells apart, from the most burnt to the unburnt: the stable
  /// branch, the unstable one, and the cool flames below it. Under radiation they start at the
  /// hottest.
  [[nodiscard]] std::vector<const Flamelet*> by_progress() const;
};

/// C = Σ weights[k] Y_k
struct ProgressVariable {
  std::vector<double> weights;
  /// The most that C rises along the curve at any Z, over the most that it falls; and that Z.
  double rise = 0.0, Z_of_rise = 0.0;
  /// The rise of the usual weights, if others were sought because of it.
  std::optional<double> usual_rise;

  static constexpr double harmless_rise = 1e-3;
};

[[nodiscard]] ProgressVariable check_progress_variable(const FlameletLibrary& library,
                                                       std::vector<double> weights);

/// CO2 + CO + H2O + H2, without the fuels among them. If that is not monotonic, the weights nearest
/// to those that make it so, or else the best that were found.
[[nodiscard]] ProgressVariable choose_progress_variable(const FlameletLibrary& library);

/// Calls a task for each index below a count, in any order and on any threads.
using ForEach =
    std::function<void(std::size_t count, const std::function<void(std::size_t)>& task)>;

struct CfdTableOptions {
  CfdTable::Control control = CfdTable::Control::C;
  /// One value of Zvar makes a table without a PDF. In ε, the rows past extinction come on top.
  std::size_t Z_points = 200, Zvar_points = 25, control_points = 100;
  /// The second axis is then the variance itself, up to 1/4. Beyond Z (1 − Z) it holds the streams.
  bool absolute_variance = false;
  std::vector<std::size_t> species;  ///< whose mass fractions are kept
  ForEach for_each;                  ///< if empty, the caller's thread does it all

  static constexpr std::size_t min_points = 4, max_points = 2000;
};

/// Throws InputError if a size is out of range, or if C does not tell the flame from unburnt gas.
[[nodiscard]] CfdTable tabulate_for_cfd(const FlameletLibrary& library,
                                        std::span<const double> weights,
                                        const CfdTableOptions& options);

/// The density's is relative, and the last two are over their largest values in any flamelet.
struct InterpolationErrors {
  struct Error {
    double rms = 0.0, largest = 0.0;
  };
  Error T, rho, source, heat_release;
};

/// Of a table with the same axes and only every other flamelet, against the rest, between its
/// points. Nothing if there are too few flamelets to leave one out.
[[nodiscard]] std::optional<InterpolationErrors> interpolation_errors(
    const FlameletLibrary& library, std::span<const double> weights, CfdTableOptions options);

}  // namespace eddyline::steady
