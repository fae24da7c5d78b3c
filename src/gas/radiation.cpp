#include "eddyline/gas/radiation.hpp"

#include <algorithm>
#include <cmath>

#include "eddyline/gas/chemical_formula.hpp"

namespace eddyline::gas {
namespace {

constexpr double stefan_boltzmann = 5.670374419e-8;  // W/m²/K⁴

// The TNF workshop's fits to RADCAL (Grosshandler 1993), with the values as Cantera quotes them.
constexpr std::array water_fit{-0.23093, -1.12390, 9.41530, -2.99880, 0.51382, -1.86840e-5};
constexpr std::array dioxide_fit{18.741, -121.310, 273.500, -194.050, 56.310, -5.8169};
/// They were made for 300 to 2,500 K, and turn negative not far beyond these [K].
constexpr double coldest_absorption = 300.0, hottest_absorption = 3300.0;

}  // namespace

Radiation::Radiation(const Mechanism& mechanism, double pressure, double surroundings_temperature)
    : surroundings_(std::pow(surroundings_temperature, 4)) {
  for (std::size_t k = 0; k < mechanism.species.size(); ++k) {
    const double scale =
        4.0 * stefan_boltzmann * pressure / (one_atmosphere * mechanism.species[k].molar_mass);
    if (has_formula(mechanism, k, "H2O")) emitters_.push_back({k, scale, water_fit});
    if (has_formula(mechanism, k, "CO2")) emitters_.push_back({k, scale, dioxide_fit});
  }
}

void Radiation::losses(std::span<const double> T, ConstRows Y, std::span<const double> molar_mass,
                       std::vector<double>& out) const {
  out.assign(T.size(), 0.0);
  for (const auto& [species, scale, c] : emitters_) {
    const std::span<const double> mass_fraction = Y[species];
    for (std::size_t i = 0; i < T.size(); ++i) {
      const double x = 1000.0 / std::clamp(T[i], coldest_absorption, hottest_absorption);
      const double absorption = c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * (c[4] + x * c[5]))));
      const double square = T[i] * T[i];
      out[i] +=
          scale * mass_fraction[i] * molar_mass[i] * absorption * (square * square - surroundings_);
    }
  }
}

}  // namespace eddyline::gas
