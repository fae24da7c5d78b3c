#pragma once

#include <memory>
#include <string>

#include "eddyline/gas/reactor.hpp"
#include "eddyline/odt/records.hpp"
#include "odt/line/line.hpp"
#include "odt/line/medium.hpp"

namespace eddyline::odt {

/// What the reactions of some cells take as given.
struct Surroundings {
  std::span<const double> density, cp;
  gas::ConstRows species_enthalpy;        ///< [J/kg]
  std::span<const double> enthalpy_rate;  ///< dh/dt from diffusion and radiation
  gas::ConstRows species_rates;           ///< dY/dt from diffusion
};

/// Integrates the reactions of each cell over a step, with its diffusion held fixed.
class Chemistry {
 public:
  virtual ~Chemistry() = default;

  /// Each cell has its own step dt [s]. `rates` gets dY/dt from reactions, averaged over the step.
  virtual void mean_rates(const Section& cells, const Surroundings& given,
                          std::span<const double> dt, gas::Rows rates, Counters& counters) = 0;

  /// −dt ∂ω_k/∂Y_k in the last call: the step over the lifetime of each species. The rows are
  /// padded, and there are none if the method does not know.
  [[nodiscard]] virtual gas::ConstRows stiffness() const { return {}; }
};

/// CVODE in every cell: the chemistry of the reference method.
class CvodeChemistry final : public Chemistry {
 public:
  explicit CvodeChemistry(const Medium& medium);

  void mean_rates(const Section& cells, const Surroundings& given, std::span<const double> dt,
                  gas::Rows rates, Counters& counters) override;
  void integrate_cell(const Section& cells, std::size_t i, const Surroundings& given, double dt,
                      gas::Rows rates);

 private:
  std::shared_ptr<const gas::Gas> gas_;
  gas::Reactor reactor_;
  gas::State state_;
  std::vector<double> cell_forcing_;
};

/// A Rosenbrock step across all cells; then substeps, and at last CVODE, where that falls short.
/// A cell that is as good as one of the inert states is skipped.
[[nodiscard]] std::unique_ptr<Chemistry> make_fast_chemistry(const Medium& medium,
                                                             std::vector<gas::State> inert_states);

/// The place and state of a cell, for the report of a failure.
[[nodiscard]] std::string describe_cell(const gas::Gas& gas, const Section& cells, std::size_t i);

}  // namespace eddyline::odt
