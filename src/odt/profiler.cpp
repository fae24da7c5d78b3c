#include "odt/profiler.hpp"

#include <algorithm>

namespace eddyline::odt {

const Profile& Profiler::profile(const Line& line, std::vector<double> advecting_velocity) {
  Profile& p = profile_;
  const auto copy = [&](std::size_t row, std::vector<double>& to) {
    to.assign(line[row].begin(), line[row].end());
  };
  p.faces = line.faces;
  p.u_advect = std::move(advecting_velocity);
  copy(field::u1, p.u);
  copy(field::u2, p.v);
  copy(field::u3, p.w);
  copy(field::temperature, p.T);
  copy(field::enthalpy, p.enthalpy);
  p.Y.resize(line.species(), line.size());
  for (std::size_t k = 0; k < line.species(); ++k) std::ranges::copy(line.Y()[k], p.Y[k].begin());

  evaluator_.thermo_from_enthalpy(p.enthalpy, p.Y, p.T, thermo_);
  evaluator_.transport(p.T, p.Y, transport_);
  p.rho = thermo_.density;
  p.cp = thermo_.cp;
  p.viscosity = transport_.viscosity;
  p.conductivity = transport_.conductivity;
  std::swap(p.diffusivities, transport_.diffusivities);
  if (reacting_) {
    evaluator_.reactions(p.T, p.Y, reactions_);
    p.heat_release = reactions_.heat_release;
  } else {
    p.heat_release.assign(line.size(), 0.0);
  }
  return p;
}

}  // namespace eddyline::odt
