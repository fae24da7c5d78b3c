#pragma once

#include <memory>
#include <span>

#include "eddyline/odt/records.hpp"
#include "eddyline/odt/setup.hpp"
#include "odt/counterflow/inflow.hpp"
#include "odt/line/line.hpp"

namespace eddyline::odt {

/// What a nozzle gives the line.
struct Inlet {
  double uA = 0.0;  ///< of the face at the nozzle [m/s]
  Velocity u{};     ///< u1, u2 and u3 of the fluid that enters [m/s]
};
struct Inlets {
  Inlet left, right;
};

/// How the three-dimensional counterflow acts on the line: what moves the faces, and what pushes
/// on the velocities. Whatever a closure keeps in the rows of the line is mapped and saved with it.
class Closure {
 public:
  virtual ~Closure() = default;

  /// Where the initial state has its stagnation point [m].
  [[nodiscard]] virtual double initial_stagnation_point() const = 0;

  /// Sets the velocities of the initial line.
  virtual void set_initial_flow(Line& line) const = 0;

  /// Over the coming step dt, which may be zero.
  [[nodiscard]] virtual Inlets take_inflow(const NozzleVelocities& nozzles, double /*dt*/) {
    return {{nozzles.left[0], nozzles.left}, {nozzles.right[0], nozzles.right}};
  }

  /// Before the faces move: advances any field of the closure's own.
  virtual void update_flow(Line& line, const Inlets& inlets, double dt) const = 0;

  /// uA of every face [m/s], averaged over the coming step dt, which may be zero.
  virtual void face_velocities(const Line& line, const Inlets& inlets, double dt,
                               std::span<double> velocity) const = 0;

  /// After the faces have moved: adds the sources of the velocities, and sets the acceleration for
  /// the Darrieus–Landau term, which on entry is that from viscosity.
  virtual void apply_sources(Line& line, double dt) const = 0;

  /// For any state outside the line.
  virtual void save(SavedState& /*state*/) const {}
  virtual void restore(const SavedState& /*state*/) {}
};

[[nodiscard]] std::unique_ptr<Closure> make_prescribed_closure(const Setup& setup);
[[nodiscard]] std::unique_ptr<Closure> make_similarity_closure(const Setup& setup);
[[nodiscard]] std::unique_ptr<Closure> make_strained_closure(const Setup& setup);

[[nodiscard]] inline std::unique_ptr<Closure> make_closure(const Setup& setup) {
  switch (setup.flow.closure) {
    case ClosureKind::prescribed:
      return make_prescribed_closure(setup);
    case ClosureKind::similarity:
      return make_similarity_closure(setup);
    case ClosureKind::strained:
      return make_strained_closure(setup);
  }
  return nullptr;
}

/// Whether u1, u2 and u3 leave out the flow that carries them.
[[nodiscard]] inline bool holds_turbulence_alone(const Setup& setup) {
  return setup.flow.closure == ClosureKind::strained;
}

}  // namespace eddyline::odt
