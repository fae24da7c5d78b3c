#include <fmt/format.h>

#include "eddyline/gas/errors.hpp"
#include "odt/chemistry/chemistry.hpp"

namespace eddyline::odt {

/// A whole ignition takes CVODE a few hundred steps. A cell that needs far more has been overdrawn
/// by its diffusion, and the method `fast` does better to shorten its step.
CvodeChemistry::CvodeChemistry(const Medium& medium)
    : gas_(medium.gas),
      reactor_(medium.gas, 1e-4, 1e-10,
               medium.solver.method == Method::fast ? 2000 : gas::usual_most_steps) {}

void CvodeChemistry::mean_rates(const Section& cells, const Surroundings& given,
                                std::span<const double> dt, gas::Rows rates, Counters& counters) {
  for (std::size_t i = 0; i < cells.size(); ++i) integrate_cell(cells, i, given, dt[i], rates);
  counters.reacting_cells += cells.size();
  counters.cvode_cells += cells.size();
}

void CvodeChemistry::integrate_cell(const Section& cells, std::size_t i, const Surroundings& given,
                                    double dt, gas::Rows rates) {
  const gas::ConstRows Y = cells.Y();
  state_.T = cells[field::temperature][i];
  state_.Y.resize(Y.rows);
  cell_forcing_.resize(Y.rows + 1);
  for (std::size_t k = 0; k < Y.rows; ++k) {
    state_.Y[k] = Y[k][i];
    cell_forcing_[k] = given.species_rates[k][i];
  }
  cell_forcing_.back() = given.enthalpy_rate[i];
  try {
    reactor_.advance(state_, dt, cell_forcing_);
  } catch (const ComputationError& error) {
    throw ComputationError(fmt::format("{} in {}", error.what(), describe_cell(*gas_, cells, i)));
  }
  for (std::size_t k = 0; k < Y.rows; ++k)
    rates[k][i] = (state_.Y[k] - Y[k][i]) / dt - cell_forcing_[k];
}

std::string describe_cell(const gas::Gas& gas, const Section& cells, std::size_t i) {
  std::string text =
      fmt::format("the cell at {} = {:.6g} m (width {:.3g} m, T = {:.6g} K, h = {:.6g} J/kg, Y =",
                  cells.geometry.marches ? 'r' : 'x', cells.centre(i), cells.width(i),
                  cells[field::temperature][i], cells[field::enthalpy][i]);
  for (std::size_t k = 0; k < cells.species(); ++k) {
    const double Y = cells.Y()[k][i];
    if (!(std::abs(Y) < 1e-12))
      text += fmt::format(" {}:{:.6g}", gas.mechanism().species[k].name, Y);
  }
  return text + ")";
}

}  // namespace eddyline::odt
