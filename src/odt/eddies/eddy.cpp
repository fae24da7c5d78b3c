#include "odt/eddies/eddy.hpp"

#include <algorithm>
#include <cmath>

#include "odt/eddies/eddy_rate.hpp"

namespace eddyline::odt {

namespace {

/// In slabs, each image is the original at a third of its scale.
void place_planar_images(std::vector<double>& x, std::size_t first_cut, double left, double right,
                         MappedCells& mapped) {
  const std::size_t count = mapped.K.size() / 3, first = mapped.first, third = first + 2 * count;
  const double l = right - left;
  double upper = l;  // of an original cell, from the left edge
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
}

/// In rings, the images are equally long but differ in volume, and each takes that share of every
/// cell. K is the planar kernel at the new centres. Lignell et al. (2018), triplet map B.
void place_round_images(std::vector<double>& r, std::size_t first_cut, double left, double right,
                        MappedCells& mapped) {
  constexpr Geometry rings{.round = true};
  const std::size_t count = mapped.K.size() / 3, first = mapped.first, third = first + 2 * count;
  const double l = right - left;
  const std::array edges{rings.volume_to(left), rings.volume_to(left + l / 3.0),
                         rings.volume_to(left + 2.0 * l / 3.0), rings.volume_to(right)};
  const auto within = [&](std::size_t image, double share) {
    return rings.place_of(std::lerp(edges[image], edges[image + 1], share));
  };
  double upper = 1.0;  // the share of the eddy's volume up to the right face of an original cell
  for (std::size_t j = count; j-- > 0;) {
    const double lower =
        j == 0 ? 0.0 : rings.volume(left, r[first_cut + j]) / (edges[3] - edges[0]);
    r[first + j] = j == 0 ? left : within(0, lower);
    r[third - 1 - j] = within(1, 1.0 - upper);
    r[third + j] = within(2, lower);
    upper = lower;
  }
  for (std::size_t j = 0; j < 3 * count; ++j) {
    const double y = 0.5 * (r[first + j] + r[first + j + 1]) - left;
    mapped.K[j] = j < count ? -2.0 * y : j < 2 * count ? 4.0 * y - 2.0 * l : 2.0 * (l - y);
  }
}

}  // namespace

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
  x[end] = right;
  (line.geometry.round ? place_round_images : place_planar_images)(x, first_cut, left, right,
                                                                   mapped);
  // Rounding must not leave a sliver with a negative width.
  for (std::size_t f = first + 1; f < end; ++f) x[f] = std::clamp(x[f], x[f - 1], right);
}

void apply_kernels(Line& line, const MappedCells& mapped, Random& random, double least_u1) {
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
  const auto shape = [&](std::size_t j) { return mapped.K[j] - A * std::abs(mapped.K[j]); };
  for (std::size_t c = 0; c < 3; ++c) {
    const double P = sums.P(c);
    const bool positive = P == 0.0 ? random.uniform() < 0.5 : P > 0.0;
    const double amplitude = (-P + (positive ? equal_share : -equal_share)) / (2.0 * sums.S());
    const auto u = line[field::u1 + c].subspan(mapped.first, mapped.K.size());
    for (std::size_t j = 0; c == 0 && line.geometry.marches && j < u.size(); ++j) {
      if (u[j] + amplitude * shape(j) < std::min(u[j], least_u1)) return;
    }
    for (std::size_t j = 0; j < u.size(); ++j) u[j] += amplitude * shape(j);
  }
}

}  // namespace eddyline::odt
