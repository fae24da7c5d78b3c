#pragma once

#include <cmath>
#include <cstdint>

#include "eddyline/gas/gas.hpp"
#include "odt/eddies/random.hpp"
#include "odt/line/line.hpp"

namespace eddyline::test {

/// A line of uneven cells, with every field drawn afresh in each cell.
inline odt::Line rough_line(std::uint64_t seed, std::size_t cells, double length = 12e-3,
                            std::size_t species = 3) {
  odt::Random random(seed);
  odt::Line line(species, cells);
  for (std::size_t i = 0; i < cells; ++i) {
    line.faces[i + 1] = line.faces[i] + std::exp(4.0 * random.uniform());
    for (std::size_t row = 0; row < line.fields.rows(); ++row) {
      line[row][i] = 20.0 * random.uniform() - 10.0;
    }
    line[odt::field::density][i] = 0.2 + random.uniform();
    line[odt::field::temperature][i] = 300.0 + 1500.0 * random.uniform();
    line[odt::field::viscosity][i] = 2e-5 + 4e-5 * random.uniform();
    line[odt::field::acceleration][i] *= 1e4;
    double sum = 0.0;
    for (std::size_t k = 0; k < species; ++k) sum += line.Y()[k][i] = random.uniform();
    for (std::size_t k = 0; k < species; ++k) line.Y()[k][i] /= sum;
  }
  const double total = line.faces.back();
  for (double& x : line.faces) x = length * (x / total);
  return line;
}

/// Equal cells at rest, of unit density and with no viscosity to speak of.
inline odt::Line even_line(std::size_t cells, double length, std::size_t species = 1) {
  odt::Line line(species, cells);
  for (std::size_t i = 0; i < cells; ++i) {
    line.faces[i + 1] = length * (static_cast<double>(i + 1) / cells);
    line[odt::field::density][i] = 1.0;
    line[odt::field::viscosity][i] = 1e-30;
  }
  return line;
}

/// ∫ρ f dx, with f the product of the given rows.
template <class... Rows>
double mass_integral(const odt::Line& line, Rows... rows) {
  double sum = 0.0;
  for (std::size_t i = 0; i < line.size(); ++i) sum += (line.mass(i) * ... * line[rows][i]);
  return sum;
}

}  // namespace eddyline::test
