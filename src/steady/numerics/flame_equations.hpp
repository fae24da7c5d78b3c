#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <vector>

#include "eddyline/gas/evaluator.hpp"
#include "steady/numerics/block_tridiagonal.hpp"
#include "steady/numerics/grid.hpp"

namespace eddyline::steady {

/// A solution of a model's equations, or a guess at one.
struct Flame {
  std::vector<double> x;
  gas::Table state;  ///< [variable][point]: the mass fractions, T, then the model's flow variables
  /// The logarithm of the strain rate over the one at which the model's flow is written. A flow
  /// that is s times quicker and √s times smaller obeys the same equations with the chemistry
  /// divided by s, so this is the only way in which the strain rate enters.
  double log_strain = 0.0;
};

/// The log_strain of frozen chemistry.
inline constexpr double infinite_strain = std::numeric_limits<double>::infinity();

/// Moves a flame to a grid of this many points that suits it.
void regrid(Flame& flame, std::size_t points);

/// The largest magnitude of each variable, with a floor for those that vanish.
[[nodiscard]] std::vector<double> variable_scales(gas::ConstRows state);

struct GasFields {
  gas::ThermoFields thermo;
  gas::TransportFields transport;
};

/// capacity ∂φ/∂t = transport(φ) + chemistry(φ)/strain at each point, for each variable φ.
/// A model supplies the transport and the capacities; this class adds the chemistry and
/// differentiates the whole.
class FlameEquations {
 public:
  FlameEquations(const FlameEquations&) = delete;
  FlameEquations& operator=(const FlameEquations&) = delete;
  virtual ~FlameEquations() = default;

  /// Also the row of T.
  [[nodiscard]] std::size_t species_count() const { return evaluator_.gas().species_count(); }

  /// The gas properties at each point; valid until the next call.
  const GasFields& gas_fields(gas::ConstRows state);
  /// [W/m³] at each point; zero if the chemistry is frozen.
  [[nodiscard]] std::vector<double> heat_release(const Flame& flame);

  /// The right-hand side, which is zero for a steady flame.
  void residual(const Flame& flame, gas::Table& out);

  /// Whether transport carries off the heat released at every point. A state can be all but exact
  /// and still fail this, if a rate is very steep in a trace, as it is for an order below one.
  [[nodiscard]] bool balances_heat(const Flame& flame);

  /// The residual's derivatives, and the capacities.
  struct Linearization {
    BlockTridiagonal by_state;
    gas::Table by_log_strain, capacity;
  };
  void linearize(const Flame& flame, Linearization& out);

 protected:
  FlameEquations(std::shared_ptr<const gas::Gas> gas, bool needs_transport_properties);

  /// Fills `out` with every term but the chemistry, for unit volume. A point may depend on itself
  /// and its two neighbours, and on any of the fields but the enthalpies.
  virtual void transport(Values x, gas::ConstRows state, const GasFields& fields,
                         gas::Rows out) = 0;

  /// Whether this equation has a time derivative, and so is no constraint or boundary value.
  [[nodiscard]] virtual bool evolves(std::size_t variable, bool at_boundary) const = 0;

 private:
  void evaluate(gas::ConstRows state, GasFields& out);
  void evaluate_reactions(gas::ConstRows state);
  void add_chemistry(double factor, gas::Rows out) const;
  void differentiate_transport(const Flame& flame, BlockTridiagonal& out);
  void differentiate_chemistry(double factor, BlockTridiagonal& out);

  gas::Evaluator evaluator_;
  bool needs_transport_properties_;
  GasFields fields_, nudged_fields_;
  gas::ReactionFields reactions_;
  gas::Table rate_derivatives_, nudged_state_, terms_, nudged_terms_;
};

}  // namespace eddyline::steady
