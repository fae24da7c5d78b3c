#pragma once

#include <array>
#include <vector>

#include "eddyline/steady/opposed_jets.hpp"
#include "steady/flames/counterflow.hpp"

namespace eddyline::steady {

/// The rows of the flow variables: V, the mass flux ρu, and Λ.
struct JetRows {
  explicit JetRows(std::size_t species) : T(species), V(T + 1), m(T + 2), Lambda(T + 3) {}
  std::size_t T, V, m, Lambda;
};

/// Besides the species and the energy: m′ + 2ρV = 0, ρ DV/Dt = −ρV² − Λ + (μV′)′ and Λ′ = 0.
/// A nozzle sets T, m, V and the total flux of each species; a wall is a nozzle without flow.
class JetEquations final : public FlameEquations {
 public:
  /// What a flame's log_strain stands for.
  enum class Strain {
    chemistry,  ///< slower chemistry in the same flow, with the same radiation
    velocities  ///< quicker jets between the same nozzles
  };

  JetEquations(const OpposedJets& jets, const SolverOptions& options,
               Strain strain = Strain::chemistry);

  /// The jets that this flame is between.
  [[nodiscard]] OpposedJets jets_of(const Flame& flame) const;

  /// Than the right stream, if each burns by itself; to within a few kelvin.
  [[nodiscard]] bool left_gains_more() const { return rise_[0] > rise_[1] - 5.0; }

  void transport(const Flame& flame, const GasFields& fields, gas::Rows out) override;
  [[nodiscard]] bool evolves(std::size_t variable, bool at_boundary) const override {
    return at_boundary ? variable < row_.T : variable <= row_.V;
  }
  [[nodiscard]] bool strain_slows_chemistry() const override {
    return strain_ == Strain::chemistry;
  }
  [[nodiscard]] double radiation_factor(const Flame& /*flame*/) const override { return 1.0; }
  [[nodiscard]] std::vector<Anchor> anchors(const Flame& flame) override;
  void shift(const Anchor& anchor, double amount, Flame& flame) const override;

 private:
  [[nodiscard]] double speed_up(const Flame& flame) const;

  OpposedJets jets_;
  Strain strain_;
  JetRows row_;
  std::array<double, 2> inflow_;  ///< on the left and on the right [kg/m²/s]
  std::array<double, 2> rise_;    ///< of the temperature, if each stream burns by itself [K]
  CounterflowTerms terms_;
  std::vector<double> widths_;
};

}  // namespace eddyline::steady
