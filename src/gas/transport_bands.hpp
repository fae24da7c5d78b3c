#pragma once

#include <array>
#include <cstdint>
#include <mutex>
#include <vector>

#include "eddyline/gas/transport_fits.hpp"

namespace eddyline::gas {

enum class FitDetail : std::uint8_t { mixture, soret, multicomponent };

/// Throws InputError, naming the species, if one has no transport data.
[[nodiscard]] std::vector<Molecule> checked_molecules(const Mechanism& mechanism);

/// The range in which every species has thermodynamic data, widened if it is too narrow for a
/// flame.
[[nodiscard]] std::array<double, 2> usual_fit_range(const Mechanism& mechanism);

/// `usual` fits as Cantera does; if not, the points are even in ln T.
[[nodiscard]] TransportFits fit_transport(const Mechanism& mechanism, FitDetail detail,
                                          std::array<double, 2> range, bool usual);

/// The fits of mixture-averaged transport in single precision, which needs a centred variable.
struct SingleFits {
  static constexpr double centre = 7.0;
  using Polynomial = std::array<float, 5>;  ///< in ln T − centre
  std::vector<Polynomial> root_viscosity, conductivity, inverse_diffusivity, thermal_diffusion;
};

/// The same polynomial in powers of x − origin, by Horner's scheme.
[[nodiscard]] LogPolynomial about(double origin, LogPolynomial c);

/// No quartic in ln T holds from a cryogenic stream to an oxygen flame. So the cold and the heat
/// have fits of their own, made when they are first needed, which take over gradually.
class TransportBands {
 public:
  struct Band {
    TransportFits fits;
    double coldest = 0.0, hottest = 0.0;  ///< beyond these the polynomials keep their values [K]
  };
  enum Side : std::uint8_t { cold, hot };

  TransportBands(const Mechanism& mechanism, FitDetail detail);

  [[nodiscard]] const Band& main() const { return main_; }
  /// Of the main band.
  [[nodiscard]] const SingleFits& single() const;
  [[nodiscard]] const Band& beyond(Side side) const;

  /// How much the band on that side counts at this temperature, from 0 to 1.
  [[nodiscard]] double share(Side side, double T) const;

 private:
  Mechanism species_;  ///< without the reactions
  FitDetail detail_;
  Band main_;
  mutable std::array<Band, 2> beyond_;
  mutable std::array<std::once_flag, 2> fitted_;
  mutable SingleFits single_;
  mutable std::once_flag rounded_;
};

}  // namespace eddyline::gas
