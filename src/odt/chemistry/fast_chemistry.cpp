#include <algorithm>
#include <cmath>

#include "eddyline/gas/evaluator.hpp"
#include "odt/chemistry/chemistry.hpp"
#include "odt/chemistry/rosenbrock.hpp"
#include "odt/line/accuracy.hpp"

namespace eddyline::odt {
namespace {

constexpr int most_substeps = 60;

/// The step to try after one with this error.
double next_substep(double dt, double error) {
  return dt * std::clamp(0.85 / std::sqrt(std::max(error, 1e-10)), 0.1, 5.0);
}

/// The Rosenbrock step takes each rate as linear, and estimates only the error of that linear
/// problem. An order below one leaves its tangent as soon as the amount changes by some factor, so
/// this raises the errors to the share of the step's change that is then in doubt.
void doubt_abrupt_rates(const gas::Tables& tables, const Accuracy& accuracy,
                        const Rosenbrock::Cells& cells, const Rosenbrock::Outcome& outcome) {
  if (tables.kinetics.abrupt.empty()) return;
  constexpr double least_Y = 1e-4;  // or the last of a species would take dozens of substeps
  for (std::size_t i = 0; i < cells.T.size(); ++i) {
    if (!(outcome.error[i] >= 0.0)) continue;
    const auto reacted = [&](std::size_t k) { return cells.dt[i] * outcome.chemical_rates[k][i]; };
    const auto at_end = [&](std::size_t k) {
      return cells.Y[k][i] + reacted(k) + cells.dt[i] * cells.given.species_rates[k][i];
    };
    double doubtful = 0.0;
    for (const gas::KineticsTables::Order& order : tables.kinetics.abrupt) {
      const std::size_t k = order.species;
      const double least = order.trace * tables.thermo.molar_mass[k] / cells.given.density[i];
      const double ratio = std::max(at_end(k), least) / std::max(cells.Y[k][i], least);
      doubtful = std::clamp((ratio + 1.0 / ratio - 2.0) / 8.0, doubtful, 1.0);
    }
    for (std::size_t k = 0; doubtful > 0.0 && k < cells.Y.rows; ++k) {
      const double allowed =
          accuracy.chemistry_relative * std::max({cells.Y[k][i], at_end(k), least_Y});
      outcome.error[i] = std::max(outcome.error[i], doubtful * std::abs(reacted(k)) / allowed);
    }
  }
}

class FastChemistry final : public Chemistry {
 public:
  FastChemistry(const Medium& medium, std::vector<gas::State> inert_states)
      : accuracy_(medium.solver),
        rosenbrock_(medium, std::move(inert_states)),
        first_try_(single_rate_error < round_off_share * accuracy_.chemistry_relative
                       ? Rosenbrock::Precision::single
                       : Rosenbrock::Precision::full),
        cvode_(medium),
        evaluator_(medium.gas) {}

  void mean_rates(const Section& cells, const Surroundings& given, std::span<const double> dt,
                  gas::Rows rates, Counters& counters) override {
    error_.resize(cells.size());
    stiffness_.resize(rates.rows, cells.size());
    step({cells[field::temperature], cells.Y(), given, dt}, {rates, error_, stiffness_},
         first_try_);

    hard_.clear();
    for (std::size_t i = 0; i < cells.size(); ++i) {
      counters.reacting_cells += error_[i] < 0.0 ? 0 : 1;
      if (error_[i] <= 1.0) continue;
      hard_.push_back({i, dt[i], std::isnan(error_[i]) ? dt[i] : next_substep(dt[i], error_[i])});
    }
    counters.substepped_cells += hard_.size();
    for (const HardCell& cell : hard_) {
      for (std::size_t k = 0; k < rates.rows; ++k) rates[k][cell.index] = 0.0;
    }
    for (int round = 0; round < most_substeps && !hard_.empty(); ++round) {
      substep(cells, given, dt, rates);
    }
    counters.cvode_cells += hard_.size();
    for (const HardCell& cell : hard_)
      cvode_.integrate_cell(cells, cell.index, given, dt[cell.index], rates);
  }

  [[nodiscard]] gas::ConstRows stiffness() const override { return stiffness_; }

 private:
  struct HardCell {
    std::size_t index = 0;
    double remaining = 0.0, step = 0.0;  ///< [s]
  };

  void step(const Rosenbrock::Cells& cells, const Rosenbrock::Outcome& outcome,
            Rosenbrock::Precision precision) {
    rosenbrock_.step(cells, outcome, precision);
    doubt_abrupt_rates(evaluator_.gas().tables(), accuracy_, cells, outcome);
  }

  /// Packs the unfinished cells side by side, and tries one substep in each. `rates` holds what
  /// their reactions have done so far, over dt.
  void substep(const Section& cells, const Surroundings& given, std::span<const double> dt,
               gas::Rows rates) {
    const std::size_t count = hard_.size(), species = rates.rows;
    Y_.resize(species, count);
    species_rates_.resize(species, count);
    rates_.resize(species, count);
    for (auto* row : {&T_, &h_, &enthalpy_rate_, &dt_, &error_}) row->resize(count);
    for (std::size_t j = 0; j < count; ++j) {
      const auto [i, remaining, step] = hard_[j];
      const double elapsed = dt[i] - remaining;
      dt_[j] = remaining / std::ceil(remaining / step);
      T_[j] = cells[field::temperature][i];
      h_[j] = cells[field::enthalpy][i] + elapsed * (enthalpy_rate_[j] = given.enthalpy_rate[i]);
      for (std::size_t k = 0; k < species; ++k) {
        Y_[k][j] = cells.Y()[k][i] + dt[i] * rates[k][i] +
                   elapsed * (species_rates_[k][j] = given.species_rates[k][i]);
      }
    }
    evaluator_.thermo_from_enthalpy(h_, Y_, T_, thermo_);
    const Surroundings packed{thermo_.density, thermo_.cp, thermo_.species_enthalpy, enthalpy_rate_,
                              species_rates_};
    step({T_, Y_, packed, dt_}, {rates_, error_}, Rosenbrock::Precision::full);

    for (std::size_t j = 0; j < count; ++j) {
      HardCell& cell = hard_[j];
      cell.step = next_substep(dt_[j], std::isnan(error_[j]) ? 1e3 : error_[j]);
      if (!(error_[j] <= 1.0)) continue;
      cell.remaining -= dt_[j];
      for (std::size_t k = 0; k < species; ++k)
        rates[k][cell.index] += dt_[j] / dt[cell.index] * rates_[k][j];
    }
    std::erase_if(hard_, [](const HardCell& cell) { return cell.remaining <= 0.0; });
  }

  Accuracy accuracy_;
  Rosenbrock rosenbrock_;
  Rosenbrock::Precision first_try_;  ///< substeps are always in full precision
  CvodeChemistry cvode_;
  gas::Evaluator evaluator_;
  PaddedTable stiffness_;
  std::vector<HardCell> hard_;
  // The hard cells, side by side.
  std::vector<double> T_, h_, enthalpy_rate_, dt_, error_;
  gas::Table Y_, species_rates_, rates_;
  gas::ThermoFields thermo_;
};

}  // namespace

std::unique_ptr<Chemistry> make_fast_chemistry(const Medium& medium,
                                               std::vector<gas::State> inert_states) {
  return std::make_unique<FastChemistry>(medium, std::move(inert_states));
}

}  // namespace eddyline::odt
