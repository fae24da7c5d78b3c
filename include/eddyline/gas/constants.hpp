#pragma once

/// Units are SI throughout, with amounts in kmol. Constants are those of CODATA 2018.
namespace eddyline::gas {

inline constexpr double avogadro = 6.02214076e26;             ///< [1/kmol]
inline constexpr double boltzmann = 1.380649e-23;             ///< [J/K]
inline constexpr double gas_constant = avogadro * boltzmann;  ///< [J/kmol/K]
inline constexpr double one_atmosphere = 101325.0;            ///< [Pa]

}  // namespace eddyline::gas
