#pragma once

#include <vector>

#include "eddyline/steady/opposed_jets.hpp"
#include "steady/flames/counterflow.hpp"
#include "steady/flames/streams.hpp"
#include "steady/numerics/cold_start.hpp"

namespace eddyline::steady {

/// The planar flame that travels into a gas at rest. Its mass flux is the eigenvalue. It has no
/// strain, so a flame's log_strain is ln of the share of its radiation that counts.
class FreeEquations final : public FlameEquations {
 public:
  FreeEquations(const OpposedJets& stream, const SolverOptions& options);

  static constexpr double upstream = 100.0, downstream = 2000.0;  ///< the ends, in thicknesses

  /// From the inlet to the steepest temperature [m]; zero is `upstream`.
  double inlet_distance = 0.0;
  /// How long the unburnt gas takes to react by itself [s]; zero if it does not. The radicals that
  /// then grow on the way in are too few to draw points, and need many.
  double induction_time = 0.0;

  [[nodiscard]] double temperature_rise() const { return products_.temperature_rise; }
  [[nodiscard]] double speed(const Flame& flame) const { return flame.mass_flux / cold_.density; }
  /// α/S of the unburnt gas [m].
  [[nodiscard]] double thickness(const Flame& flame) const {
    return cold_.conductivity / (cold_.cp * flame.mass_flux);
  }
  [[nodiscard]] FlameScales scales(const Flame& flame) const {
    return {10.0 * thickness(flame) / speed(flame), temperature_rise()};
  }
  /// From the inlet to the point with the steepest temperature [m].
  [[nodiscard]] double way_in(const Flame& flame) const;
  /// The share of the flame's heat that is conducted into the inlet.
  [[nodiscard]] double inlet_loss(const Flame& flame) const;
  /// From the fluxes of the species [W/m²]. Quadrature of the rates would be far less exact in the
  /// wide cells of the burnt gas.
  [[nodiscard]] double total_heat_release(const Flame& flame);

  /// A front between the unburnt gas and its products, at a multiple of a typical speed.
  [[nodiscard]] Flame guess(double factor);
  [[nodiscard]] Flame guess(const OpposedJetFlame& earlier) const;

  void transport(const Flame& flame, const GasFields& fields, gas::Rows out) override;
  [[nodiscard]] bool evolves(std::size_t /*variable*/, bool at_boundary) const override {
    return !at_boundary;
  }
  [[nodiscard]] bool strain_slows_chemistry() const override { return false; }
  [[nodiscard]] double radiation_factor(const Flame& flame) const override;
  [[nodiscard]] std::vector<Anchor> anchors(const Flame& flame) override {
    return {{.point = front(flame)}};
  }
  void shift(const Anchor& anchor, double amount, Flame& flame) const override;
  void regrid(Flame& flame, std::size_t points) override;
  [[nodiscard]] std::vector<double> grid_for(const Flame& flame, std::size_t points) const override;

 private:
  [[nodiscard]] std::size_t front(const Flame& flame) const;

  gas::State unburnt_;
  gas::Properties cold_;
  Products products_;
  CounterflowTerms terms_;
  std::vector<double> widths_, mass_flux_;
};

}  // namespace eddyline::steady
