#pragma once

#include <array>
#include <span>
#include <vector>

#include "eddyline/gas/mechanism.hpp"
#include "eddyline/gas/table.hpp"

namespace eddyline::gas {

/// Optically thin, grey radiation from H2O and CO2: a unit of volume loses 4σκ (T⁴ − T∞⁴), with κ
/// the Planck mean absorption coefficient. The gas absorbs nothing of what it has itself emitted.
class Radiation {
 public:
  Radiation(const Mechanism& mechanism, double pressure, double surroundings_temperature);

  /// False if the mechanism has neither species.
  [[nodiscard]] bool has_emitters() const { return !emitters_.empty(); }

  /// [W/m³] for each cell; `molar_mass` is that of the mixture.
  void losses(std::span<const double> T, ConstRows Y, std::span<const double> molar_mass,
              std::vector<double>& out) const;

 private:
  struct Emitter {
    std::size_t species = 0;
    double scale = 0.0;           ///< 4σ p/W, with p in atmospheres
    std::array<double, 6> fit{};  ///< of κ/p [1/m/atm], in powers of 1000 K/T
  };
  std::vector<Emitter> emitters_;
  double surroundings_;  ///< T∞⁴
};

}  // namespace eddyline::gas
