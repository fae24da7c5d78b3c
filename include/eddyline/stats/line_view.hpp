#pragma once

#include <span>

#include "eddyline/gas/table.hpp"

namespace eddyline::stats {

/// The line at one instant. Spans have a value for each cell, in SI units.
struct LineView {
  double time = 0.0;
  std::span<const double>
      faces;  ///< one more than the cells, from 0 to the length, or across a jet
  std::span<const double> u, v, w, u_advect, T, rho, cp, heat_release, viscosity, conductivity;
  gas::ConstRows Y, diffusivities;  ///< [species][cell]
  std::span<const double>
      u_turbulent;                    ///< the part of u that ε counts; all of it, if this is empty
  std::span<const double> jet_fluid;  ///< of a jet: the share that came from its nozzle
  double radiated = 0.0;              ///< by a jet up to here, in the units of its budget
  double healings = 0.0, healed_time = 0.0;  ///< up to here: see odt::Healings

  std::span<const double> produced, made;  ///< see odt::Profile
  gas::ConstRows production, diffusion;    ///< the same
  double ignition_time = 0.0;
  std::span<const double> ignition_Y;  ///< see odt::Ignition; empty unless an unlit line has lit
};

/// Views an odt::Profile, or anything else with its members.
template <class Profile>
[[nodiscard]] LineView view_of(const Profile& profile, double time) {
  LineView view{.time = time,
                .faces = profile.faces,
                .u = profile.u,
                .v = profile.v,
                .w = profile.w,
                .u_advect = profile.u_advect,
                .T = profile.T,
                .rho = profile.rho,
                .cp = profile.cp,
                .heat_release = profile.heat_release,
                .viscosity = profile.viscosity,
                .conductivity = profile.conductivity,
                .Y = profile.Y,
                .diffusivities = profile.diffusivities};
  if constexpr (requires { profile.u_turbulent; }) view.u_turbulent = profile.u_turbulent;
  if constexpr (requires { profile.jet_fluid; }) view.jet_fluid = profile.jet_fluid;
  if constexpr (requires { profile.produced; }) {
    view.produced = profile.produced;
    view.made = profile.made;
    view.production = profile.production;
    view.diffusion = profile.diffusion;
  }
  return view;
}

}  // namespace eddyline::stats
