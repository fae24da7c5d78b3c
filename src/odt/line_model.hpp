#pragma once

#include <memory>
#include <numbers>
#include <optional>
#include <vector>

#include "eddyline/odt/jet.hpp"
#include "eddyline/odt/records.hpp"
#include "eddyline/odt/setup.hpp"
#include "odt/eddies/eddy.hpp"
#include "odt/eddies/sampler.hpp"
#include "odt/line/healer.hpp"
#include "odt/line/ignition_watch.hpp"
#include "odt/line/ledger.hpp"
#include "odt/line/mesher.hpp"
#include "odt/line/profiler.hpp"
#include "odt/line/stepper.hpp"

namespace eddyline::odt {

/// The inside of a Realization: a line with its tools. Each flow derives from this, and puts them
/// together in a `step` of its own.
class LineModel {
 public:
  virtual ~LineModel() = default;

  virtual void step(double until) = 0;
  virtual void relight() = 0;
  [[nodiscard]] virtual const Profile& profile(Profiler::Detail detail) = 0;
  [[nodiscard]] virtual Budget budget() const;
  virtual void save(SavedState& state) const;
  virtual void restore(const SavedState& state);

  /// In the units of the budget.
  [[nodiscard]] double radiated() const {
    return (line.geometry.round ? std::numbers::pi : 1.0) * ledger.radiated;
  }
  [[nodiscard]] Healings healings() const { return healer ? healer->so_far : Healings{}; }
  /// "t = 0.1 s", or "x = 0.1 m" if the line marches.
  [[nodiscard]] std::string moment() const;

  double time = 0.0;
  Counters counters;
  std::vector<Eddy> last_eddies;
  IgnitionWatch ignition;

 protected:
  LineModel(const Medium& medium, const MeshScales& mesh, std::unique_ptr<Envelope> envelope,
            Random stream);

  /// Takes the first line, from which the budget counts.
  void start_from(Line first);

  /// Returns the step taken: the longest allowed that divides the way to `until` evenly.
  double diffuse_and_react(double until, double longest);
  /// Moves the time on by that step. Returns the time up to which eddies are due: those of half a
  /// step on either side fall between two steps, so that on average none is early or late.
  double pass_time(double dt, double until);
  /// Draws the next eddy before that time, and applies it. Returns false if there is none. See
  /// apply_kernels for `least_u1`.
  bool next_eddy(double until, double least_u1 = 0.0);

  std::shared_ptr<const gas::Gas> gas;
  Random random;
  Stepper stepper;
  Mesher mesher;
  Profiler profiler;
  std::optional<Healer> healer;
  Line line;
  Ledger ledger;

 private:
  /// Calls visit(name, values) for each array whose size follows from the number of cells.
  template <class Self, class Visit>
  static void for_each_array(Self& self, const Visit& visit);

  EddySampler sampler_;
  MappedCells mapped_;
  double shortest_step_;
};

[[nodiscard]] std::unique_ptr<LineModel> make_model(const Setup& setup, Random stream);
[[nodiscard]] std::unique_ptr<LineModel> make_model(const JetSetup& setup, Random stream);

}  // namespace eddyline::odt
