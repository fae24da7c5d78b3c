// A turbulent jet: a line across it marches downstream, or spreads in time.
// Lignell et al. (2018), Theor. Comput. Fluid Dyn. 32, 495.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "eddyline/gas/errors.hpp"
#include "odt/jet/local_envelope.hpp"
#include "odt/jet/nozzle.hpp"
#include "odt/jet/spreading.hpp"
#include "odt/line/saved_state.hpp"
#include "odt/line_model.hpp"

namespace eddyline::odt {
namespace {

class Jet final : public LineModel {
 public:
  Jet(const JetSetup& setup, Random stream)
      : LineModel(medium_of(setup), JetScales(setup).mesh(size_at_nozzle(setup)),
                  std::make_unique<LocalEnvelope>(setup), stream),
        scales_(setup),
        eddies_(setup),
        coflow_(setup.coflow.velocity),
        gravity_(setup.gravity),
        least_velocity_(least_velocity(setup)) {
    start_from(line_at_nozzle(setup, scales_.mesh(size_at_nozzle(setup)).min_cell));
    momentum_.initial = momentum_of(line);
    follow_the_jet(0.0);
  }

  void step(double until) override {
    const double dx = diffuse_and_react(until, scales_.longest_step(size_of(line)));
    if (gravity_ != 0.0) add_buoyancy(dx);
    place_faces(line, stepper.masses());
    if (healer && !ignition.is_waiting() && healer->heal(line, dx, random))
      place_faces(line, healer->masses());
    const double due = pass_time(dx, until);
    follow_the_jet(due);
    while (next_eddy(due, least_velocity_)) {
      if (line.geometry.marches) place_faces(line, masses_of(line));
      follow_the_jet(due);  // or a burst of eddies would triple the cells again and again
    }
  }

  void relight() override {
    throw InputError("a jet cannot be lit again: it has no laminar flame to take its gas from");
  }

  /// The faces are placed for the exact density, so that the profile has the fluxes of the line.
  const Profile& profile(Profiler::Detail detail) override {
    Profile& now = profiler.profile(line, detail);
    Line exact = line;
    std::ranges::copy(now.rho, exact[field::density].begin());
    place_faces(exact, masses_of(line));
    now.faces = exact.faces;
    now.u_advect = now.u;
    now.jet_fluid.assign(line[field::jet_fluid].begin(), line[field::jet_fluid].end());
    now.made = ledger.made(line);
    for (double& mass : now.made) mass *= line.geometry.round ? std::numbers::pi : 1.0;
    return now;
  }

  [[nodiscard]] Budget budget() const override {
    Budget all = LineModel::budget();
    all.initial.momentum = momentum_.initial;
    all.entered.momentum = momentum_.entered;
    all.stored.momentum = momentum_of(line);
    all.buoyancy = momentum_.buoyancy;
    if (!line.geometry.round) return all;
    for (Inventory* part : {&all.initial, &all.entered, &all.sideways, &all.stored}) {
      for (double* amount : {&part->mass, &part->enthalpy, &part->momentum})
        *amount *= std::numbers::pi;
      for (double& amount : part->elements) amount *= std::numbers::pi;
    }
    all.buoyancy *= std::numbers::pi;
    return all;
  }

  void save(SavedState& state) const override {
    LineModel::save(state);
    state["momentum"] = {momentum_.entered, momentum_.buoyancy, momentum_.withheld};
  }

  void restore(const SavedState& state) override {
    LineModel::restore(state);
    const auto saved = saved_array(state, "momentum", 3);
    momentum_ = {momentum_.initial, saved[0], saved[1], saved[2]};
  }

 private:
  /// Fits the ends of the line and its mesh to the jet as it now is.
  void follow_the_jet(double until) {
    const JetSize size = size_of(line);
    // The other two components may have as wide a range as u1.
    const double largest_eddy = eddies_.largest_eddy(until, std::numbers::sqrt3 * size.excess);
    const double margin = std::max(largest_eddy, scales_.reach_of_a_step(size));
    momentum_.entered += coflow_ * draw_coflow_in(line, size, coflow_, margin, ledger.entered);
    mesher.rescale(scales_.mesh(size));
    mesher.adapt(line);
  }

  /// Du/Dt = g (ρ∞ − ρ)/ρ, which on a marching line is d(u²/2)/dx.
  void add_buoyancy(double step) {
    const auto u = line[field::u1], density = line[field::density];
    const std::span<const double> masses = stepper.masses();
    for (std::size_t i = 0; i < line.size(); ++i) {
      const double push = gravity_ * (density[0] / density[i] - 1.0) * step;
      double pushed = u[i] + push;
      if (line.geometry.marches) {
        const double free = std::sqrt(std::max(u[i] * u[i] + 2.0 * push, 0.0));
        pushed = std::max(free, std::min(u[i], least_velocity_));
        if (pushed > free) momentum_.withheld += masses[i] * (pushed - u[i] - push / u[i]);
      }
      momentum_.buoyancy += masses[i] * (pushed - u[i]);
      u[i] = pushed;
    }
    // A wisp of heavy fluid at the edge may be held up. Any more is a fountain.
    if (momentum_.withheld > 0.01 * momentum_.initial) {
      throw ComputationError(
          "gravity stops the jet and turns it back, and a line that marches downstream cannot "
          "follow it; end the run before this place");
    }
  }

  std::span<const double> masses_of(const Line& cells) {
    masses_.resize(cells.size());
    for (std::size_t i = 0; i < cells.size(); ++i) masses_[i] = cells.mass(i);
    return masses_;
  }

  JetScales scales_;
  LocalEnvelope eddies_;
  double coflow_, gravity_, least_velocity_;
  struct {
    double initial = 0.0, entered = 0.0, buoyancy = 0.0;
    double withheld = 0.0;  ///< of the weight of cells that would have stopped
  } momentum_;
  std::vector<double> masses_;
};

}  // namespace

std::unique_ptr<LineModel> make_model(const JetSetup& setup, Random stream) {
  validate(setup);
  return std::make_unique<Jet>(setup, stream);
}

}  // namespace eddyline::odt
