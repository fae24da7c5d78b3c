#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/evaluator.hpp"
#include "odt/accuracy.hpp"
#include "odt/chemistry.hpp"
#include "odt/rosenbrock.hpp"

namespace eddyline::odt {
namespace {

constexpr int most_substeps = 60;

/// Whether a stream, left to itself for far longer than it stays on the line, remains as it is.
bool is_inert(const Setup& setup, const gas::State& stream, double absolute_margin) {
  gas::State later = stream;
  try {
    gas::Reactor(setup.gas, 1e-8, 1e-20).advance(later, 100.0 * setup.residence_time());
  } catch (const ComputationError&) {
    return false;
  }
  for (std::size_t k = 0; k < stream.Y.size(); ++k) {
    const double margin = inert_relative_margin * stream.Y[k] + absolute_margin;
    if (std::abs(later.Y[k] - stream.Y[k]) > 0.1 * margin) return false;
  }
  return true;
}

Rosenbrock make_rosenbrock(const Setup& setup) {
  const Accuracy accuracy(setup.solver);
  Rosenbrock::Workspace work{setup.gas, make_lu_pattern(setup.gas->tables()),
                             accuracy.chemistry_relative, accuracy.chemistry_absolute};
  for (const Nozzle* nozzle : {&setup.left, &setup.right}) {
    if (is_inert(setup, nozzle->state, accuracy.chemistry_absolute)) {
      work.inert_states.push_back(nozzle->state);
    }
  }
  return Rosenbrock(std::move(work));
}

/// The step to try after one with this error.
double next_substep(double dt, double error) {
  return dt * std::clamp(0.85 / std::sqrt(std::max(error, 1e-10)), 0.1, 5.0);
}

class FastChemistry final : public Chemistry {
 public:
  explicit FastChemistry(const Setup& setup)
      : rosenbrock_(make_rosenbrock(setup)), cvode_(setup), evaluator_(setup.gas) {}

  void mean_rates(const Line& line, gas::ConstRows forcing, double dt, gas::Rows rates,
                  Counters& counters) override {
    dt_.assign(line.size(), dt);
    error_.resize(line.size());
    rosenbrock_.step({line[field::temperature], line.Y(), forcing, dt_}, {rates, error_});

    hard_.clear();
    for (std::size_t i = 0; i < line.size(); ++i) {
      counters.reacting_cells += error_[i] < 0.0 ? 0 : 1;
      if (!(error_[i] <= 1.0)) hard_.push_back({i, dt, next_substep(dt, error_[i])});
    }
    counters.substepped_cells += hard_.size();
    for (const HardCell& cell : hard_) {
      for (std::size_t k = 0; k < rates.rows; ++k) rates[k][cell.index] = 0.0;
    }
    for (int round = 0; round < most_substeps && !hard_.empty(); ++round) {
      substep(line, forcing, dt, rates);
    }
    counters.cvode_cells += hard_.size();
    for (const HardCell& cell : hard_) cvode_.integrate_cell(line, cell.index, forcing, dt, rates);
  }

 private:
  struct HardCell {
    std::size_t index = 0;
    double remaining = 0.0, step = 0.0;  ///< [s]
  };

  /// Packs the unfinished cells side by side, and tries one substep in each. `rates` holds what
  /// their reactions have done so far, over dt.
  void substep(const Line& line, gas::ConstRows forcing, double dt, gas::Rows rates) {
    const std::size_t count = hard_.size(), species = rates.rows;
    Y_.resize(species, count);
    forcing_.resize(species + 1, count);
    rates_.resize(species, count);
    for (auto* row : {&T_, &h_, &dt_, &error_}) row->resize(count);
    for (std::size_t j = 0; j < count; ++j) {
      const auto [i, remaining, step] = hard_[j];
      const double elapsed = dt - remaining;
      dt_[j] = remaining / std::ceil(remaining / step);
      T_[j] = line[field::temperature][i];
      h_[j] = line[field::enthalpy][i] + elapsed * (forcing_[0][j] = forcing[0][i]);
      for (std::size_t k = 0; k < species; ++k) {
        Y_[k][j] =
            line.Y()[k][i] + dt * rates[k][i] + elapsed * (forcing_[1 + k][j] = forcing[1 + k][i]);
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

std::unique_ptr<Chemistry> make_fast_chemistry(const Setup& setup) {
  return std::make_unique<FastChemistry>(setup);
}

}  // namespace eddyline::odt
