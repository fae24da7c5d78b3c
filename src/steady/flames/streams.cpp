#include "steady/flames/streams.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/reactor.hpp"

namespace eddyline::steady {

void validate_stream(const gas::Gas* gas, const gas::State& stream, std::string_view name) {
  if (gas == nullptr || gas->transport_model() == gas::TransportModel::none) {
    throw InputError("a steady flame needs a gas with transport data");
  }
  if (!(stream.T > 0.0 && std::isfinite(stream.T))) {
    throw InputError(
        fmt::format("the temperature of the {} must be positive, not {} K", name, stream.T));
  }
  const double sum = std::accumulate(stream.Y.begin(), stream.Y.end(), 0.0);
  if (stream.Y.size() != gas->species_count() || !(std::abs(sum - 1.0) < 1e-6) ||
      std::ranges::min(stream.Y) < 0.0) {
    throw InputError(fmt::format("the {} needs {} mass fractions, none negative, that sum to one",
                                 name, gas->species_count()));
  }
}

Products burn(const gas::Gas& gas, const gas::State& unburnt) {
  constexpr double lighting_temperature = 1700.0;  // [K]
  gas::State hot = gas::equilibrate(gas, unburnt, gas::Hold::enthalpy_pressure);
  const double rise = hot.T - unburnt.T;
  if (hot.T < lighting_temperature) {
    hot = gas::equilibrate(gas, {lighting_temperature, hot.Y}, gas::Hold::temperature_pressure);
  }
  return {rise, std::move(hot)};
}

std::optional<Induction> induction(const std::shared_ptr<const gas::Gas>& gas,
                                   const gas::State& mixture, double rise, double longest) {
  constexpr double shortest = 1e-10;  // [s]
  gas::Reactor reactor(gas, 1e-4, 1e-18);
  Induction known{.state = mixture};
  const auto stays_below = [&](double dt) {
    gas::State later = known.state;
    try {
      reactor.advance(later, dt);
    } catch (const ComputationError&) {
      return false;  // it explodes within this step
    }
    if (later.T > mixture.T + rise) return false;
    known = {known.time + dt, std::move(later)};
    return true;
  };
  double dt = 1e-6;
  for (; stays_below(dt); dt = known.time) {
    if (known.time > longest) return std::nullopt;
  }
  while (dt > std::max(0.02 * known.time, shortest)) stays_below(dt /= 2.0);
  known.time += dt;
  return known;
}

gas::State MixingLayer::at(const gas::Gas& gas, double Z) const {
  if (!flame) return gas.mix(first, second, Z);
  return Z < Z_flame ? gas.mix(first, *flame, Z / Z_flame)
                     : gas.mix(*flame, second, (Z - Z_flame) / (1.0 - Z_flame));
}

MixingLayer warm_layer(const gas::Gas& gas, const gas::State& first, const gas::State& second,
                       double T) {
  return {first, second, gas::State{T, gas.mix(first, second, 0.5).Y}, 0.5};
}

void set_state(gas::Table& state, std::size_t point, const gas::State& value) {
  for (std::size_t k = 0; k < value.Y.size(); ++k) state[k][point] = value.Y[k];
  state[value.Y.size()][point] = value.T;
}

double error_function_profile(double distance) { return 0.5 * std::erfc(-distance); }

}  // namespace eddyline::steady
