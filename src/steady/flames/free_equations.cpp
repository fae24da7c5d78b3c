#include "steady/flames/free_equations.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace eddyline::steady {

FreeEquations::FreeEquations(const OpposedJets& stream, const SolverOptions& options)
    : FlameEquations(gas::for_grids(stream.gas, stream.left.state, stream.left.state), true),
      unburnt_(stream.left.state),
      cold_(gas::Evaluator(stream.gas).properties(unburnt_)),
      products_(burn(*stream.gas, unburnt_)),
      terms_(stream.gas) {
  progress = options.progress;
}

Flame FreeEquations::guess(double factor) {
  constexpr std::size_t points = 160;
  const double mass_flux = 0.3 * factor * std::pow(products_.hot.T / 2000.0, 4.0) *
                           std::sqrt(cold_.density) * std::sqrt(cold_.conductivity / 0.026);
  Flame flame{.x = even_grid(-std::asinh(upstream / 3.0), std::asinh(downstream / 3.0), points),
              .state = gas::Table(species_count() + 1, points),
              .mass_flux = mass_flux};
  for (std::size_t i = 0; i < points; ++i) {
    const double distance = std::sinh(flame.x[i]);
    set_state(flame.state, i,
              evaluator().gas().mix(unburnt_, products_.hot, error_function_profile(distance)));
    flame.x[i] = 3.0 * distance * thickness(flame);
  }
  return flame;
}

Flame FreeEquations::guess(const OpposedJetFlame& earlier) const {
  Flame flame{.x = earlier.x, .state = earlier.Y, .mass_flux = earlier.density[0] * earlier.u[0]};
  flame.state.resize(species_count() + 1, flame.x.size());
  std::ranges::copy(earlier.T, flame.state[species_count()].begin());
  return flame;
}

/// The unburnt gas enters on the left, as from a nozzle, and nothing changes any more on the right.
void FreeEquations::transport(const Flame& flame, const GasFields& fields, gas::Rows out) {
  const gas::ConstRows state = flame.state;
  const std::size_t T = species_count(), last = flame.x.size() - 1;
  widths_.resize(last);
  for (std::size_t i = 0; i < last; ++i) widths_[i] = flame.x[i + 1] - flame.x[i];
  mass_flux_.assign(last + 1, flame.mass_flux);
  terms_.scalars(widths_, mass_flux_, state, fields, out);
  for (std::size_t k = 0; k < T; ++k) {
    out[k][0] = terms_.species_at_nozzle(CounterflowTerms::End::left, k, state[k], flame.mass_flux,
                                         unburnt_.Y[k]);
  }
  out[T][0] = unburnt_.T - state[T][0];
  for (std::size_t k = 0; k <= T; ++k) out[k][last] = state[k][last - 1] - state[k][last];
}

double FreeEquations::radiation_factor(const Flame& flame) const {
  return std::exp(flame.log_strain);
}

/// Seen from the front, a shift is a change of the flow.
void FreeEquations::shift(const Anchor& /*anchor*/, double amount, Flame& flame) const {
  flame.mass_flux *= std::exp(amount);
}

/// The ends keep their distance from the front.
void FreeEquations::regrid(Flame& flame, std::size_t points) {
  const bool is_given = inlet_distance > 0.0;
  const double middle = is_given ? flame.x.front() + way_in(flame) : flame.x[front(flame)];
  const double first = middle - (is_given ? inlet_distance : upstream * thickness(flame));
  const double last = middle + std::max(downstream * thickness(flame), inlet_distance);
  // An induction zone reaches the inlet, so its points stay, as long as they are within the ends.
  const double reach = induction_time > 0.0 ? 1.0 - 0.1 / flame.x.size() : 0.9;
  std::vector<double> x{first};
  std::ranges::copy_if(flame.x, std::back_inserter(x), [&](double at) {
    return at > std::lerp(middle, first, reach) && at < std::lerp(middle, last, 0.9);
  });
  x.push_back(last);
  std::vector<double> known = x;
  for (double& at : known) at = std::clamp(at, flame.x.front(), flame.x.back());
  flame.state = interpolate(flame.x, flame.state, known);
  flame.x = std::move(x);
  FlameEquations::regrid(flame, points);
}

std::vector<double> FreeEquations::grid_for(const Flame& flame, std::size_t points) const {
  if (induction_time == 0.0) return FlameEquations::grid_for(flame, points);
  const double way = way_in(flame), inductions = way / (speed(flame) * induction_time);
  return adapted_grid(flame.x, flame.state, points,
                      {.until = flame.x.front() + way, .weight = 2.0 * std::min(inductions, 1.0)});
}

double FreeEquations::way_in(const Flame& flame) const {
  const std::vector<double> gradient = derivative(flame.x, flame.state[species_count()]);
  return flame.x[std::max_element(gradient.begin() + 1, gradient.end()) - gradient.begin()] -
         flame.x.front();
}

double FreeEquations::inlet_loss(const Flame& flame) const {
  const Values T = flame.state[species_count()];
  return thickness(flame) * (T[1] - T[0]) / ((flame.x[1] - flame.x[0]) * temperature_rise());
}

double FreeEquations::total_heat_release(const Flame& flame) {
  gas::Table unused(flame.state.rows(), flame.x.size());
  const GasFields& fields = gas_fields(flame.state);
  transport(flame, fields, unused);
  double sum = 0.0;
  for (std::size_t k = 0; k < species_count(); ++k) {
    const Values Y = flame.state[k], j = terms_.fluxes()[k], h = fields.thermo.species_enthalpy[k];
    for (std::size_t i = 1; i < j.size(); ++i) {
      sum -= h[i] * (0.5 * flame.mass_flux * (Y[i + 1] - Y[i - 1]) + j[i] - j[i - 1]);
    }
  }
  return sum;
}

std::size_t FreeEquations::front(const Flame& flame) const {
  const Values T = flame.state[species_count()];
  const double level =
      unburnt_.T + 0.4 * std::min(temperature_rise(), std::ranges::max(T) - unburnt_.T);
  return std::find_if(T.begin() + 1, T.end() - 2, [&](double value) { return value > level; }) -
         T.begin();
}

}  // namespace eddyline::steady
