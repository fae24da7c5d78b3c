#include <fmt/format.h>

#include "eddyline/gas/errors.hpp"
#include "odt/chemistry.hpp"

namespace eddyline::odt {

void CvodeChemistry::mean_rates(const Line& line, gas::ConstRows forcing, double dt,
                                gas::Rows rates, Counters& counters) {
  for (std::size_t i = 0; i < line.size(); ++i) integrate_cell(line, i, forcing, dt, rates);
  counters.reacting_cells += line.size();
  counters.cvode_cells += line.size();
}

void CvodeChemistry::integrate_cell(const Line& line, std::size_t i, gas::ConstRows forcing,
                                    double dt, gas::Rows rates) {
  const gas::ConstRows Y = line.Y();
  state_.T = line[field::temperature][i];
  state_.Y.resize(Y.rows);
  cell_forcing_.resize(Y.rows + 1);
  for (std::size_t k = 0; k < Y.rows; ++k) {
    state_.Y[k] = Y[k][i];
    cell_forcing_[k] = forcing[1 + k][i];
  }
  cell_forcing_.back() = forcing[0][i];
  try {
    reactor_.advance(state_, dt, cell_forcing_);
  } catch (const ComputationError& error) {
    throw ComputationError(fmt::format("{} in {}", error.what(), describe_cell(*gas_, line, i)));
  }
  for (std::size_t k = 0; k < Y.rows; ++k)
    rates[k][i] = (state_.Y[k] - Y[k][i]) / dt - cell_forcing_[k];
}

std::string describe_cell(const gas::Gas& gas, const Line& line, std::size_t i) {
  std::string text = fmt::format(
      "the cell at x = {:.6g} m (width {:.3g} m, T = {:.6g} K, h = {:.6g} J/kg, Y =",
      line.centre(i), line.width(i), line[field::temperature][i], line[field::enthalpy][i]);
  for (std::size_t k = 0; k < line.species(); ++k) {
    const double Y = line.Y()[k][i];
    if (!(std::abs(Y) < 1e-12))
      text += fmt::format(" {}:{:.6g}", gas.mechanism().species[k].name, Y);
  }
  return text + ")";
}

}  // namespace eddyline::odt
