#include "gas/transport_bands.hpp"

#include <algorithm>

#include "eddyline/gas/validity.hpp"

namespace eddyline::gas {
namespace {

/// The ratio of the temperatures between which one band gives way to the next.
constexpr double band_overlap = 1.15;

std::vector<SingleFits::Polynomial> centred_floats(const std::vector<LogPolynomial>& fits) {
  std::vector<SingleFits::Polynomial> floats(fits.size());
  for (std::size_t i = 0; i < fits.size(); ++i)
    std::ranges::copy(about(SingleFits::centre, fits[i]), floats[i].begin());
  return floats;
}

}  // namespace

LogPolynomial about(double origin, LogPolynomial c) {
  for (int lowest = 0; lowest < 4; ++lowest) {
    for (int i = 3; i >= lowest; --i) c[i] += origin * c[i + 1];
  }
  return c;
}

TransportBands::TransportBands(const Mechanism& mechanism, FitDetail detail)
    : species_{mechanism.elements, mechanism.species}, detail_(detail) {
  const auto range = usual_fit_range(species_);
  main_ = {fit_transport(species_, detail, range, true), 0.8 * std::max(range[0], 200.0),
           1.25 * std::max(range[1], hottest_flame)};
}

const TransportBands::Band& TransportBands::beyond(Side side) const {
  std::call_once(fitted_[side], [&] {
    const std::array range = side == cold
                                 ? std::array{40.0, main_.coldest * band_overlap}
                                 : std::array{main_.hottest / band_overlap, 4.0 * main_.hottest};
    beyond_[side] = {fit_transport(species_, detail_, range, false), range[0], range[1]};
  });
  return beyond_[side];
}

const SingleFits& TransportBands::single() const {
  std::call_once(rounded_, [&] {
    const TransportFits& fits = main_.fits;
    single_ = {centred_floats(fits.root_viscosity), centred_floats(fits.conductivity),
               centred_floats(fits.inverse_diffusivity), centred_floats(fits.thermal_diffusion)};
  });
  return single_;
}

double TransportBands::share(Side side, double T) const {
  const double inside = side == cold ? T / main_.coldest : main_.hottest / T;
  const double x = std::clamp((band_overlap - inside) / (band_overlap - 1.0), 0.0, 1.0);
  return x * x * (3.0 - 2.0 * x);
}

}  // namespace eddyline::gas
