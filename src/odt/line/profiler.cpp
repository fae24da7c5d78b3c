#include "odt/line/profiler.hpp"

#include <algorithm>

#include "odt/line/diffusion.hpp"
#include "odt/line/row_kernels.hpp"

namespace eddyline::odt {
namespace {

/// In a stiff flame, the mean rate of a long step has a ripple from cell to cell: diffusion hides
/// it from the state, and the lagged rates hand it on to the next step. This is diffusion of fourth
/// order that acts only down the gradient (Xue 2000), so it keeps the integral and smooth shapes.
void remove_ripples(const Line& line, std::span<double> q) {
  constexpr int passes = 4;
  const std::size_t n = line.size();
  std::vector<double> slope(n + 1), flux(n + 1);
  for (int pass = 0; pass < passes; ++pass) {
    for (std::size_t f = 1; f < n; ++f)
      slope[f] = (q[f] - q[f - 1]) / (line.centre(f) - line.centre(f - 1));
    for (std::size_t f = 2; f + 1 < n; ++f) {
      const double excess = 0.25 * (2.0 * slope[f] - slope[f - 1] - slope[f + 1]);
      const double width = std::min(line.width(f - 1), line.width(f));
      flux[f] = -0.25 * width * width *
                std::clamp(excess, std::min(slope[f], 0.0), std::max(slope[f], 0.0));
    }
    for (std::size_t i = 0; i < n; ++i) q[i] += (flux[i] - flux[i + 1]) / line.width(i);
  }
}

/// A mean over the last step belongs to its middle. Half a trend takes it to the end, where the
/// state is.
void bring_rates_up_to_date(Line& line, gas::ConstRows species_enthalpy) {
  std::vector<double> absorbed(line.size());
  for (std::size_t k = 0; k < line.species(); ++k) {
    const std::span<double> rate = line.chemical_rates()[k];
    const std::span<const double> trend = line.chemical_trends()[k], h = species_enthalpy[k];
    for (std::size_t i = 0; i < rate.size(); ++i) {
      rate[i] += 0.5 * trend[i];
      absorbed[i] += 0.5 * trend[i] * h[i];
    }
  }
  for (std::size_t i = 0; i < line.size(); ++i)
    line[field::heat_release][i] -= line[field::density][i] * line.pace(i) * absorbed[i];
}

}  // namespace

Profile& Profiler::profile(Line line, Detail detail) {
  Section cells = line.whole();
  CellProperties properties;
  evaluator_.evaluate(cells, properties);
  bring_rates_up_to_date(line, properties.species_enthalpy);

  Profile& p = profile_;
  const auto copy = [&](std::size_t row, std::vector<double>& to) {
    to.assign(line[row].begin(), line[row].end());
  };
  p.faces = line.faces;
  copy(field::u1, p.u_turbulent);
  p.u = p.u_turbulent;
  copy(field::u2, p.v);
  copy(field::u3, p.w);
  copy(field::temperature, p.T);
  copy(field::enthalpy, p.enthalpy);
  copy(field::heat_release, p.heat_release);
  remove_ripples(line, p.heat_release);
  p.Y.resize(line.species(), line.size());
  for (std::size_t k = 0; k < line.species(); ++k) std::ranges::copy(line.Y()[k], p.Y[k].begin());

  const std::size_t n = line.size();
  p.rho.assign(properties.density.at(0), properties.density.at(n));
  p.cp.assign(properties.cp.at(0), properties.cp.at(n));
  p.conductivity.assign(properties.conductivity.at(0), properties.conductivity.at(n));
  copy(field::viscosity, p.viscosity);
  p.diffusivities.resize(line.species(), n);
  for (std::size_t k = 0; k < line.species(); ++k) {
    std::ranges::transform(properties.rho_D[k], p.rho, p.diffusivities[k].begin(), std::divides());
  }

  std::vector<double> weights(n);
  for (std::size_t i = 0; i < n; ++i)
    weights[i] = line[field::density][i] * line.pace(i) * line.width(i);
  p.produced.assign(line.species(), 0.0);
  add_weighted_sums(line.chemical_rates(), weights, p.produced);
  p.production = p.diffusion = {};
  if (detail == Detail::budgets) add_budgets(line, properties);
  return p;
}

void Profiler::add_budgets(Line& line, CellProperties& properties) {
  const Section cells = line.whole();
  Diffusion diffusion(evaluator_.gas().mechanism());
  diffusion.prepare(cells, cells, properties);
  diffusion.find_explicit_rates(cells, cells, properties);

  const std::size_t n = line.size(), heat = line.species();
  gas::Table &made = profile_.production, &diffused = profile_.diffusion;
  made.resize(heat + 1, n);
  diffused.resize(heat + 1, n);
  for (std::size_t i = 0; i < n; ++i) {
    const double per_volume = line[field::density][i] * line.pace(i);
    diffused[heat][i] = per_volume * diffusion.enthalpy_rate()[i];
    for (std::size_t k = 0; k < heat; ++k) {
      made[k][i] = per_volume * line.chemical_rates()[k][i];
      diffused[k][i] = per_volume * diffusion.species_rates()[k][i];
      diffused[heat][i] -= properties.species_enthalpy[k][i] * diffused[k][i];
    }
  }
  for (std::size_t k = 0; k < heat; ++k) remove_ripples(line, made[k]);
  for (std::size_t k = 0; k <= heat; ++k) remove_ripples(line, diffused[k]);

  std::vector<double> radiated(n);
  if (const auto& radiation = evaluator_.gas().radiation())
    radiation->losses(profile_.T, cells.Y(), properties.molar_mass, radiated);
  std::ranges::transform(profile_.heat_release, radiated, made[heat].begin(), std::minus());
}

}  // namespace eddyline::odt
