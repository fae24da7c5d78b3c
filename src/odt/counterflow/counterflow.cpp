// The turbulent counterflow of Jozefik et al. (2015): a line from one nozzle to the other.

#include <algorithm>
#include <optional>

#include "odt/counterflow/advection.hpp"
#include "odt/counterflow/band_envelope.hpp"
#include "odt/counterflow/flashback.hpp"
#include "odt/counterflow/initial_state.hpp"
#include "odt/counterflow/line_scales.hpp"
#include "odt/counterflow/relight.hpp"
#include "odt/line_model.hpp"

namespace eddyline::odt {
namespace {

class Counterflow final : public LineModel {
 public:
  Counterflow(const Setup& setup, Random stream) : Counterflow(setup, mesh_scales(setup), stream) {}

  void step(double until) override {
    const double dt = diffuse_and_react(until, advection_.longest_step(line));
    const Inlets inlets =
        advection_.advance(line, stepper.masses(), nozzles(time + 0.5 * dt), dt, ledger, counters);
    flashback_.check(line, inlets, dt);
    if (healer && !ignition.is_waiting() && healer->heal(line, dt, random))
      make_room(line, healer->masses(), ledger);
    for (const double due = pass_time(dt, until); next_eddy(due);) {
    }
    mesher.adapt(line);
  }

  void relight() override {
    if (!laminar_flame_) laminar_flame_ = settled_laminar_line();
    replace_gas(line, *laminar_flame_, ledger);
    mesher.adapt(line);
    stepper.restart();
  }

  const Profile& profile(Profiler::Detail detail) override {
    Profile& now = profiler.profile(line, detail);
    now.u_advect = advection_.cell_velocities(line, nozzles(time));
    if (holds_turbulence_alone(setup_))
      std::ranges::transform(now.u, now.u_advect, now.u.begin(), std::plus());
    return now;
  }

  void save(SavedState& state) const override {
    LineModel::save(state);
    advection_.closure().save(state);
    flashback_.save(state);
  }

  void restore(const SavedState& state) override {
    LineModel::restore(state);
    advection_.closure().restore(state);
    flashback_.restore(state);
  }

 private:
  Counterflow(const Setup& setup, const MeshScales& mesh, Random stream)
      : LineModel(medium_of(setup), mesh, std::make_unique<BandEnvelope>(setup), stream.branch(0)),
        setup_(setup),
        left_inflow_(setup_.left, 1.0, stream.branch(1)),
        right_inflow_(setup_.right, -1.0, stream.branch(2)),
        advection_(setup_),
        flashback_(setup_) {
    start_from(initial_line(setup_, advection_.closure(), mesh.max_cell));
  }

  NozzleVelocities nozzles(double t) { return {left_inflow_.at(t), right_inflow_.at(t)}; }

  /// The line without eddies or inflow turbulence, once its first layer has been carried off.
  [[nodiscard]] Line settled_laminar_line() const {
    Setup still = setup_;
    still.left.turbulence = still.right.turbulence = {};
    still.eddies.enabled = false;
    still.healing.reset();
    still.ignition_temperature.reset();
    Counterflow laminar(still, random);
    const double settled = 2.0 * setup_.residence_time();
    while (laminar.time < settled) laminar.step(settled);
    return std::move(laminar.line);
  }

  Setup setup_;
  Inflow left_inflow_, right_inflow_;
  Advection advection_;
  FlashbackWatch flashback_;
  std::optional<Line> laminar_flame_;  ///< made for the first relight
};

}  // namespace

std::unique_ptr<LineModel> make_model(const Setup& setup, Random stream) {
  return std::make_unique<Counterflow>(setup, stream);
}

}  // namespace eddyline::odt
