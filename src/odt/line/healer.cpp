#include "odt/line/healer.hpp"

#include <cmath>

#include "eddyline/gas/errors.hpp"

namespace eddyline::odt {
namespace {

gas::LinearScalar richness_of(const Medium& medium) {
  const gas::Mechanism& mechanism = medium.gas->mechanism();
  const auto& [a, b] = medium.streams;
  const auto Z_st = gas::stoichiometric_mixture_fraction(mechanism, a.Y, b.Y);
  auto Z = gas::bilger_mixture_fraction(mechanism, a.Y, b.Y);
  if (!medium.reacting || !Z || !Z_st)
    throw InputError("healing: expected a flame between a fuel and an oxidizer");
  Z->offset -= *Z_st;
  return *Z;
}

}  // namespace

Healer::Healer(const Medium& medium, const Healing& scales)
    : gas_(medium.gas),
      scales_(scales),
      richness_(richness_of(medium)),
      slow_species_(slow_species(medium)) {
  if (!(scales.time > 0.0 && scales.temperature > 0.0))
    throw InputError("healing: expected a time and a temperature above zero");
}

bool Healer::heal(Line& line, double dt, Random& random) {
  rich_.resize(line.size());
  richness_(line.Y(), rich_);
  masses_.clear();
  const auto T = line[field::temperature];
  double crossings = 0.0, own_times = 0.0;
  bool healed = false;
  for (std::size_t i = 0; i + 1 < line.size(); ++i) {
    if ((rich_[i] > 0.0) == (rich_[i + 1] > 0.0)) continue;
    const double share = rich_[i] / (rich_[i] - rich_[i + 1]);
    const double own_time = dt / std::lerp(line.pace(i), line.pace(i + 1), share);
    crossings += 1.0;
    own_times += own_time;
    const bool quenched = std::lerp(T[i], T[i + 1], share) < scales_.temperature;
    if (!quenched || random.uniform() < std::exp(-own_time / scales_.time)) continue;
    if (!burn_around(line, i + 1)) continue;
    so_far.count += 1.0;
    healed = true;
  }
  so_far.time += line.geometry.marches ? own_times / std::max(crossings, 1.0) : dt;
  return healed;
}

/// The outermost cells stay, since they stand for the streams.
bool Healer::burn_around(Line& line, std::size_t face) {
  for (std::size_t i = masses_.size(); i < line.size(); ++i) masses_.push_back(line.mass(i));
  std::size_t first = face, end = face;
  while (first > 1 && burn(line, first - 1)) --first;
  while (end + 1 < line.size() && burn(line, end)) ++end;
  return first < end;
}

bool Healer::burn(Line& line, std::size_t cell) {
  gas::State now{.Y = std::vector<double>(line.species())};
  for (std::size_t k = 0; k < now.Y.size(); ++k) now.Y[k] = line.Y()[k][cell];
  now.T = gas_->temperature(line[field::enthalpy][cell], now.Y, line[field::temperature][cell]);
  const gas::State burnt =
      gas::equilibrate(*gas_, now, gas::Hold::enthalpy_pressure, slow_species_);
  if (burnt.T <= scales_.temperature) return false;

  line[field::temperature][cell] = burnt.T;
  line[field::density][cell] = gas_->density(burnt.T, burnt.Y);
  for (std::size_t k = 0; k < now.Y.size(); ++k) {
    line.Y()[k][cell] = burnt.Y[k];
    line.chemical_rates()[k][cell] = line.chemical_trends()[k][cell] = 0.0;
  }
  return true;
}

}  // namespace eddyline::odt
