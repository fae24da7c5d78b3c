#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "eddyline/gas/errors.hpp"
#include "eddyline/odt/jet.hpp"
#include "eddyline/odt/records.hpp"
#include "eddyline/odt/setup.hpp"

namespace eddyline::odt {

/// Whether some mixture of the two streams releases enough heat to be called a flame.
[[nodiscard]] bool can_burn(const Setup& setup);

/// A step that failed. The message says when, and then gives the cause.
class StepError : public ComputationError {
 public:
  StepError(const std::string& when, const ComputationError& why)
      : ComputationError("at " + when + ", " + why.what()), cause(why) {}

  ComputationError cause;
};

class LineModel;

/// One history of the ODT line. It owns its workspace and its random stream. The history depends
/// only on the setup, the seed, the index and the sequence of `until` times.
class Realization {
 public:
  /// Starts at time zero, with the flame lit if one can burn, unless the setup has a temperature of
  /// ignition.
  Realization(const Setup& setup, std::uint64_t seed, std::uint64_t index);
  /// Starts at the nozzle. In the spatial frame, each time below is the distance x from it [m].
  /// Throws InputError if there is no such jet.
  Realization(const JetSetup& setup, std::uint64_t seed, std::uint64_t index);
  Realization(Realization&&) noexcept;
  Realization& operator=(Realization&&) noexcept;
  ~Realization();

  /// Takes one step toward `until` [s]; the last step lands on it exactly. Throws StepError, with
  /// the state of the cell at fault, if the step fails; and if the flame has flashed back into a
  /// nozzle.
  void step(double until);
  void advance_to(double until) {
    while (time() < until) step(until);
  }

  /// Gives the line the temperature and the composition of the laminar flame between the same
  /// nozzles. It keeps its velocities and its random stream. A jet refuses, with InputError.
  void relight();

  [[nodiscard]] double time() const;  ///< [s]
  /// Valid until the next step. Asking for it does not change the history.
  [[nodiscard]] const Profile& profile();
  /// The same, with its production and diffusion.
  [[nodiscard]] const Profile& profile_with_budgets();
  /// Nothing unless the line started unlit, and has lit.
  [[nodiscard]] const std::optional<Ignition>& ignition() const;
  [[nodiscard]] Budget budget() const;
  /// That of the budget.
  [[nodiscard]] double radiated() const;
  [[nodiscard]] const Counters& counters() const;
  /// Zero if the setup has no healing.
  [[nodiscard]] Healings healings() const;
  /// The eddies that the last step applied.
  [[nodiscard]] const std::vector<Eddy>& last_eddies() const;

  /// Valid between any two steps. Restore into a realization of the same setup, seed and index.
  [[nodiscard]] SavedState save() const;
  void restore(const SavedState& state);

 private:
  std::unique_ptr<LineModel> model_;
};

}  // namespace eddyline::odt
