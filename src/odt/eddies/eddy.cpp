#include "odt/eddies/eddy.hpp"

#include <algorithm>
#include <cmath>

#include "odt/eddies/eddy_rate.hpp"

namespace eddyline::odt {

void triplet_map(Line& line, double left, double size, MappedCells& mapped) {
  const double right = std::min(left + size, line.faces.back());
  const std::size_t first_cut = cell_at(line, left), last_cut = cell_at(line, right);
  const std::size_t count = last_cut - first_cut + 1;

  // The cut cells stay on as the remainders outside the eddy, with 3 × count cells between them.
  const std::size_t first = first_cut + 1, end = first + 3 * count, third = end - count;
  line.insert(last_cut + 1, 2 * count + 2);
  for (std::size_t row = 0; row < line.fields.rows(); ++row) {
    double* const values = line[row].data();
    values[end] = values[last_cut];
    std::copy_n(values + first_cut, count, values + third);
    std::copy_n(values + third, count, values + first);
    std::reverse_copy(values + third, values + end, values + first + count);
  }
  std::fill_n(line[field::unstirred].begin() + first, 3 * count, 0.0);

  mapped.first = first;
  mapped.K.resize(3 * count);
  std::vector<double>& x = line.faces;
  const double l = right - left;
  double upper = l;  // of an original cell, from the left edge
  x[end] = right;
  for (std::size_t j = count; j-- > 0;) {
    const double lower = j == 0 ? 0.0 : x[first_cut + j] - left;
    const std::size_t mirrored = 2 * count - 1 - j;
    x[first + j] = left + lower / 3.0;
    x[first + mirrored] = left + (2.0 * l - upper) / 3.0;
    x[third + j] = left + (2.0 * l + lower) / 3.0;
    const double y = 0.5 * (lower + upper);
    mapped.K[j] = -2.0 * y / 3.0;
    mapped.K[mirrored] = (2.0 * l - 4.0 * y) / 3.0;
    mapped.K[2 * count + j] = (2.0 * l - 2.0 * y) / 3.0;
    upper = lower;
  }
  // Rounding must not leave a sliver with a negative width.
  for (std::size_t f = first + 1; f < end; ++f) x[f] = std::clamp(x[f], x[f - 1], right);
}

void apply_kernels(Line& line, const MappedCells& mapped, Random& random) {
  // Sums over the mapped cells themselves make the conservation exact.
  KernelIntegrals sums;
  for (std::size_t j = 0; j < mapped.K.size(); ++j) {
    const std::size_t i = mapped.first + j;
    const double mass = line.mass(i), K = mapped.K[j], J = std::abs(K);
    sums.rho_K += mass * K;
    sums.rho_J += mass * J;
    sums.rho_KK += mass * K * K;
    sums.rho_JK += mass * J * K;
    for (std::size_t c = 0; c < 3; ++c) {
      sums.momentum_K[c] += mass * K * line[field::u1 + c][i];
      sums.momentum_J[c] += mass * J * line[field::u1 + c][i];
    }
  }
  const double A = sums.A(), equal_share = std::sqrt(sums.P_squared() / 3.0);
  for (std::size_t c = 0; c < 3; ++c) {
    const double P = sums.P(c);
    const bool positive = P == 0.0 ? random.uniform() < 0.5 : P > 0.0;
    const double amplitude = (-P + (positive ? equal_share : -equal_share)) / (2.0 * sums.S());
    const auto u = line[field::u1 + c].subspan(mapped.first);
    for (std::size_t j = 0; j < mapped.K.size(); ++j) {
      u[j] += amplitude * (mapped.K[j] - A * std::abs(mapped.K[j]));
    }
  }
}

}  // namespace eddyline::odt
