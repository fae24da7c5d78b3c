#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <string>
#include <vector>

#include "eddyline/gas/evaluator.hpp"
#include "eddyline/steady/options.hpp"
#include "steady/numerics/grid.hpp"

namespace eddyline::steady {

/// A solution of a model's equations, or a guess at one.
struct Flame {
  std::vector<double> x;
  gas::Table state;  ///< [variable][point]: the mass fractions, T, then the model's flow variables
  /// The logarithm of the strain rate over the one at which the model's flow is written. A flow
  /// that is s times quicker and √s times smaller obeys the same equations with the chemistry
  /// divided by s, so for most models this is the only way in which the strain rate enters.
  double log_strain = 0.0;
  double mass_flux = 0.0;  ///< of a free flame [kg/m²/s]

  /// Within a step in time: the grid at its start, and its inverse length [1/s].
  std::vector<double> earlier_x;
  double inverse_dt = 0.0;
};

/// The log_strain of frozen chemistry.
inline constexpr double infinite_strain = std::numeric_limits<double>::infinity();

/// A premixed front that stands free is all but indifferent to its place, and on a fixed grid
/// Newton's method could move it only by its own thickness. So one point of it keeps its
/// temperature, and the unknown is instead how far the grid between two other points shifts.
struct Anchor {
  std::size_t point = 0, first = 0, last = 0;
};

/// The largest magnitude of each variable, with a floor for those that vanish.
[[nodiscard]] std::vector<double> variable_scales(gas::ConstRows state);

struct GasFields {
  gas::ThermoFields thermo;
  gas::TransportFields transport;
};

/// capacity ∂φ/∂t = transport(φ) + chemistry(φ)/strain at each point, for each variable φ.
/// A model supplies the transport and the capacities, and this class adds the chemistry.
class FlameEquations {
 public:
  FlameEquations(const FlameEquations&) = delete;
  FlameEquations& operator=(const FlameEquations&) = delete;
  virtual ~FlameEquations() = default;

  [[nodiscard]] gas::Evaluator& evaluator() { return evaluator_; }
  /// Also the row of T.
  [[nodiscard]] std::size_t species_count() const { return evaluator_.gas().species_count(); }

  /// From this many species on, dense blocks and exact transport cost more than iterations do.
  [[nodiscard]] bool is_large() const { return species_count() >= 150; }

  /// In a large mechanism, species below `trace` do not hinder one another's diffusion.
  void evaluate(gas::ConstRows state, GasFields& out, double trace = 1e-10);
  /// Both are valid until their next call.
  const GasFields& gas_fields(gas::ConstRows state);
  const gas::ReactionFields& reactions(gas::ConstRows state);
  /// [W/m³] at each point; zero if the chemistry is frozen.
  [[nodiscard]] std::vector<double> heat_release(const Flame& flame);

  /// The right-hand side, which is zero for a steady flame.
  void residual(const Flame& flame, gas::Table& out);
  /// The transport, and any radiation.
  void all_but_chemistry(const Flame& flame, const GasFields& fields, gas::Rows out);
  /// Adds `factor` times the sources of the species and of heat, where they count.
  void add_chemistry(double factor, gas::ConstRows state, gas::Rows out);

  /// Whether transport carries off the heat released at every point. A state can be all but exact
  /// and still fail this, if a rate is very steep in a trace, as it is for an order below one.
  [[nodiscard]] bool balances_heat(const Flame& flame);

  /// Fills `out` with the terms of flow and diffusion, for unit volume. A point may depend on
  /// itself and its two neighbours, and on any of the fields but the enthalpies.
  virtual void transport(const Flame& flame, const GasFields& fields, gas::Rows out) = 0;

  /// Whether this equation has a time derivative, and so is no constraint or boundary value.
  [[nodiscard]] virtual bool evolves(std::size_t variable, bool at_boundary) const = 0;

  /// Whether log_strain divides the chemistry; if not, the transport reads it.
  [[nodiscard]] virtual bool strain_slows_chemistry() const { return true; }
  [[nodiscard]] double chemistry_factor(const Flame& flame) const;
  /// The weight of any radiation. In a flamelet it counts for less at a higher strain, as the
  /// chemistry does.
  [[nodiscard]] virtual double radiation_factor(const Flame& flame) const {
    return chemistry_factor(flame);
  }

  [[nodiscard]] virtual std::vector<Anchor> anchors(const Flame& /*flame*/) { return {}; }
  /// An `amount` of one is a large move, but never too large.
  virtual void shift(const Anchor& /*anchor*/, double /*amount*/, Flame& /*flame*/) const {}

  /// A grid of this many points that suits the flame, between the same ends.
  [[nodiscard]] virtual std::vector<double> grid_for(const Flame& flame, std::size_t points) const {
    return adapted_grid(flame.x, flame.state, points);
  }
  /// Moves the flame to such a grid.
  virtual void regrid(Flame& flame, std::size_t points);

  /// Tells `progress`, if it is set, of the stage and of this flame.
  void report(const Flame& flame);
  [[nodiscard]] const std::string& last_report() const { return last_report_; }
  const ProgressListener* progress = nullptr;
  std::string stage = "starting";

 protected:
  FlameEquations(std::shared_ptr<const gas::Gas> gas, bool needs_transport_properties);

 private:
  gas::Evaluator evaluator_;
  bool needs_transport_properties_;
  GasFields fields_;
  gas::ReactionFields reactions_;
  gas::Table terms_;
  std::vector<double> radiated_;
  std::string last_report_;
};

}  // namespace eddyline::steady
