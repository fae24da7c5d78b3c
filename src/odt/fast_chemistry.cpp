#include <algorithm>
#include <cmath>

#include "eddyline/gas/evaluator.hpp"
#include "odt/accuracy.hpp"
#include "odt/chemistry.hpp"
#include "odt/rosenbrock.hpp"

namespace eddyline::odt {
namespace {

constexpr int most_substeps = 60;

Rosenbrock make_rosenbrock(const Setup& setup, std::vector<gas::State> inert_states) {
  const Accuracy accuracy(setup.solver);
  return Rosenbrock({setup.gas, make_lu_pattern(setup.gas->tables()), accuracy.chemistry_relative,
                     accuracy.chemistry_absolute, std::move(inert_states)});
}

/// The step to try after one with this error.
double next_substep(double dt, double error) {
  return dt * std::clamp(0.85 / std::sqrt(std::max(error, 1e-10)), 0.1, 5.0);
}

class FastChemistry final : public Chemistry {
 public:
  FastChemistry(const Setup& setup, std::vector<gas::State> inert_states)
      : rosenbrock_(make_rosenbrock(setup, std::move(inert_states))),
        cvode_(setup),
        evaluator_(setup.gas) {}

  void mean_rates(const Section& cells, gas::ConstRows forcing, double dt, gas::Rows rates,
                  Counters& counters) override {
    dt_.assign(cells.size(), dt);
    error_.resize(cells.size());
    rosenbrock_.step({cells[field::temperature], cells.Y(), forcing, dt_}, {rates, error_});

    hard_.clear();
    for (std::size_t i = 0; i < cells.size(); ++i) {
      counters.reacting_cells += error_[i] < 0.0 ? 0 : 1;
      if (!(error_[i] <= 1.0)) hard_.push_back({i, dt, next_substep(dt, error_[i])});
    }
    counters.substepped_cells += hard_.size();
    for (const HardCell& cell : hard_) {
      for (std::size_t k = 0; k < rates.rows; ++k) rates[k][cell.index] = 0.0;
    }
    for (int round = 0; round < most_substeps && !hard_.empty(); ++round) {
      substep(cells, forcing, dt, rates);
    }
    counters.cvode_cells += hard_.size();
    for (const HardCell& cell : hard_) cvode_.integrate_cell(cells, cell.index, forcing, dt, rates);
  }

 private:
  struct HardCell {
    std::size_t index = 0;
    double remaining = 0.0, step = 0.0;  ///< [s]
  };

  /// Packs the unfinished cells side by side, and tries one substep in each. `rates` holds what
  /// their reactions have done so far, over dt.
  void substep(const Section& cells, gas::ConstRows forcing, double dt, gas::Rows rates) {
    const std::size_t count = hard_.size(), species = rates.rows;
    Y_.resize(species, count);
    forcing_.resize(species + 1, count);
    rates_.resize(species, count);
    for (auto* row : {&T_, &h_, &dt_, &error_}) row->resize(count);
    for (std::size_t j = 0; j < count; ++j) {
      const auto [i, remaining, step] = hard_[j];
      const double elapsed = dt - remaining;
      dt_[j] = remaining / std::ceil(remaining / step);
      T_[j] = cells[field::temperature][i];
      h_[j] = cells[field::enthalpy][i] + elapsed * (forcing_[0][j] = forcing[0][i]);
      for (std::size_t k = 0; k < species; ++k) {
        Y_[k][j] =
            cells.Y()[k][i] + dt * rates[k][i] + elapsed * (forcing_[1 + k][j] = forcing[1 + k][i]);
      }
    }
    evaluator_.thermo_from_enthalpy(h_, Y_, T_, thermo_);
    rosenbrock_.step({T_, Y_, forcing_, dt_}, {rates_, error_});

    for (std::size_t j = 0; j < count; ++j) {
      HardCell& cell = hard_[j];
      cell.step = next_substep(dt_[j], std::isnan(error_[j]) ? 1e3 : error_[j]);
      if (!(error_[j] <= 1.0)) continue;
      cell.remaining -= dt_[j];
      for (std::size_t k = 0; k < species; ++k) rates[k][cell.index] += dt_[j] / dt * rates_[k][j];
    }
    std::erase_if(hard_, [](const HardCell& cell) { return cell.remaining <= 0.0; });
  }

  Rosenbrock rosenbrock_;
  CvodeChemistry cvode_;
  gas::Evaluator evaluator_;
  std::vector<HardCell> hard_;
  // The hard cells, side by side.
  std::vector<double> T_, h_, dt_, error_;
  gas::Table Y_, forcing_, rates_;
  gas::ThermoFields thermo_;
};

}  // namespace

std::unique_ptr<Chemistry> make_fast_chemistry(const Setup& setup,
                                               std::vector<gas::State> inert_states) {
  return std::make_unique<FastChemistry>(setup, std::move(inert_states));
}

}  // namespace eddyline::odt
