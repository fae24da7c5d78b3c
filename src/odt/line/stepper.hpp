#pragma once

#include <limits>
#include <memory>

#include "odt/chemistry/chemistry.hpp"
#include "odt/chemistry/positivity.hpp"
#include "odt/line/accuracy.hpp"
#include "odt/line/active_range.hpp"
#include "odt/line/cell_properties.hpp"
#include "odt/line/diffusion.hpp"
#include "odt/line/own_times.hpp"
#include "odt/line/row_kernels.hpp"

namespace eddyline::odt {

/// Diffusion and reaction in cells of fixed mass. Both methods find the rates of diffusion first,
/// and integrate the reactions with those held fixed. `reference` takes them at the start of the
/// step, and `fast` implicitly, at its middle or later. Times and masses are the line's: see
/// Geometry.
class Stepper {
 public:
  explicit Stepper(const Medium& medium);

  /// Evaluates the gas on the line. Call it before each attempt at a step.
  void prepare(Line& line);

  /// From stability under `reference`, and from error control under `fast` [s].
  [[nodiscard]] double longest_step() const;

  /// Advances the state and the density of each cell, but not its faces. Returns false, and leaves
  /// the line as it was, if the step was too long; longest_step() is then shorter.
  [[nodiscard]] bool advance(Line& line, double dt, Counters& counters);

  /// Of each cell when the line was prepared [kg/m²].
  [[nodiscard]] std::span<const double> masses() const { return diffusion_.masses(); }

  /// In the last step [J/m²].
  [[nodiscard]] double radiated() const { return radiated_; }

  /// The line has changed out of all recognition, so the next step is a short one.
  void restart() { accurate_step_ = first_step_; }

  void save(SavedState& state) const;
  void restore(const SavedState& state);

 private:
  void prepare_radiation(const gas::Radiation& radiation);
  void radiate(double dt);
  void react(const Line& line, double dt, Counters& counters);
  [[nodiscard]] bool try_to_react(const Line& line, double dt, Counters& counters);
  void correct(Line& line, double dt);
  [[nodiscard]] bool control_error(double dt);
  [[nodiscard]] bool undercools(double dt);
  void commit_velocities(Line& line, double dt) const;
  void commit_scalars(double dt);
  void repay_negative_species(double dt);

  SolverParameters solver_;
  Accuracy accuracy_;
  SplittingControl splitting_;
  CellEvaluator evaluator_;
  ActiveRange active_range_;
  Diffusion diffusion_;
  std::unique_ptr<Chemistry> chemistry_;  ///< null if the chemistry is frozen
  Positivity positivity_;
  bool has_abrupt_rates_;
  int failures_ = 0;  ///< of the chemistry, in the attempts at this step
  double first_step_, accurate_step_;
  double radiative_step_ = std::numeric_limits<double>::infinity(), radiated_ = 0.0;

  Section active_;  ///< of the prepared line; the members below have a column for each of its cells
  CellProperties properties_;
  PaddedTable chemical_rates_;
  SpeciesChanges changes_;
  OwnTimes own_times_;
  std::vector<double> cell_, heating_, seconds_;
  std::vector<double> cooling_;  ///< by radiation [W/kg]; empty if there is none
};

}  // namespace eddyline::odt
