#include "eddyline/stats/yields.hpp"

#include <algorithm>
#include <numeric>

#include "eddyline/gas/chemical_formula.hpp"
#include "stats/design.hpp"

namespace eddyline::stats {
namespace {

/// The species that demand a hundredth or more of the oxygen that the fuels of a stream do, in the
/// stream where that is most. So the traces in hot products are no fuel.
std::vector<std::size_t> fuels_of(const Context& context) {
  const auto demands_of = [&](const std::vector<double>& Y) {
    std::vector<double> demands(Y.size()), alone(Y.size());
    for (std::size_t k = 0; k < Y.size(); ++k) {
      if (Y[k] < 1e-9) continue;
      alone[k] = Y[k];
      demands[k] = std::max(gas::oxygen_demand(context.gas->mechanism(), alone), 0.0);
      alone[k] = 0.0;
    }
    return std::pair(std::accumulate(demands.begin(), demands.end(), 0.0), demands);
  };
  const auto [total, demands] = std::max(demands_of(context.left.Y), demands_of(context.right.Y));
  std::vector<std::size_t> fuels;
  for (std::size_t k = 0; k < demands.size(); ++k) {
    if (demands[k] > 0.01 * total) fuels.push_back(k);
  }
  return fuels;
}

}  // namespace

Yields::Yields(const Design& design, bool one_stream) {
  const Context& context = design.context;
  if (!design.streams.can_burn()) return;
  fuels_ = fuels_of(context);
  for (const std::string formula : {"NO", "CO"}) {
    const auto k = gas::find_by_formula(context.gas->mechanism(), formula);
    if (!k || std::ranges::count(fuels_, *k) > 0) continue;
    emissions_.push_back(
        {{"emission_index_" + formula, "1", "mass of " + formula + " made over that of fuel burnt"},
         *k});
  }

  const auto progress = design.fields.find("progress");
  if (!progress || design.streams.Z_st) return;
  // Each stream feeds a flame with what it has unburnt. A line crosses a jet's flame twice.
  const Field &c = design.fields[*progress], &rho = design.fields[Fields::rho];
  const double left = rho.left * std::max(1.0 - c.left, 0.0),
               right = rho.right * std::max(1.0 - c.right, 0.0);
  const double unburnt = (context.jet ? 2.0 : 1.0) * (left + (one_stream ? 0.0 : right));
  speed_ = {c.scalar.value_or(gas::LinearScalar{}).weights};
  for (double& weight : speed_->weights) weight /= unburnt;
}

Quantity Yields::speed_quantity() {
  return {"consumption_speed", "m s-1", "speed at which each flame consumes the unburnt gas"};
}

std::optional<double> Yields::consumption_speed(std::span<const double> produced) const {
  return speed_ ? std::optional((*speed_)(produced)) : std::nullopt;
}

double Yields::fuel_burnt(std::span<const double> produced) const {
  double burnt = 0.0;
  for (const std::size_t k : fuels_) burnt -= produced[k];
  return burnt;
}

std::vector<Headline> Yields::headlines(std::span<const double> produced) const {
  std::vector<Headline> all;
  const auto list = [&](const Quantity& quantity, double value) {
    all.push_back({quantity.name, value, 0.0, quantity.units, quantity.description});
  };
  if (const auto speed = consumption_speed(produced)) list(speed_quantity(), *speed);
  if (const double burnt = fuel_burnt(produced); burnt > 0.0) {
    for (const auto& [quantity, k] : emissions_) list(quantity, produced[k] / burnt);
  }
  return all;
}

}  // namespace eddyline::stats
