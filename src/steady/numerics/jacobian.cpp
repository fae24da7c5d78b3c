#include "steady/numerics/jacobian.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace eddyline::steady {
namespace {

/// Exchanges the properties that the transport terms read, at every third point from `first` on.
void swap_every_third_point(GasFields& a, GasFields& b, std::size_t first) {
  const auto swap_row = [first](std::span<double> one, std::span<double> other) {
    for (std::size_t i = first; i < one.size(); i += 3) std::swap(one[i], other[i]);
  };
  const auto swap_table = [&](gas::Rows one, gas::Rows other) {
    for (std::size_t k = 0; k < one.rows; ++k) swap_row(one[k], other[k]);
  };
  swap_row(a.thermo.density, b.thermo.density);
  swap_row(a.thermo.molar_mass, b.thermo.molar_mass);
  swap_row(a.thermo.cp, b.thermo.cp);
  swap_table(a.thermo.species_cp, b.thermo.species_cp);
  swap_row(a.transport.viscosity, b.transport.viscosity);
  swap_row(a.transport.conductivity, b.transport.conductivity);
  swap_table(a.transport.diffusivities, b.transport.diffusivities);
  swap_table(a.transport.thermal_diffusion, b.transport.thermal_diffusion);
}

/// The point that is nudged among i and its neighbours, when every third from `first` on is.
/// It may lie beyond either end.
std::size_t nudged_neighbour(std::size_t i, std::size_t first) {
  return i + (first + 4 - i % 3) % 3 - 1;
}

}  // namespace

void add_rows(double factor, gas::ConstRows from, gas::Rows to) {
  for (std::size_t k = 0; k < to.rows; ++k) {
    for (std::size_t i = 0; i < to.columns; ++i) to[k][i] += factor * from[k][i];
  }
}

void Change::scale(double factor) {
  for (std::size_t k = 0; k < state.rows(); ++k) {
    for (double& value : state[k]) value *= factor;
  }
  log_strain *= factor;
  for (Shift& shift : shifts) shift.amount *= factor;
}

void Change::add(double factor, const Change& other) {
  add_rows(factor, other.state, state);
  log_strain += factor * other.log_strain;
  for (std::size_t a = 0; a < shifts.size(); ++a)
    shifts[a].amount += factor * other.shifts[a].amount;
}

void Jacobian::evaluate(const Flame& flame, double minor_below) {
  const std::size_t variables = flame.state.rows(), points = flame.x.size();
  equations_.report(flame);
  anchors_ = equations_.anchors(flame);
  trace_ = 1e-2 * minor_below;
  equations_.evaluate(flame.state, fields_, trace_);
  for (gas::Table* table : {&terms_, &nudged_terms_, &capacity_}) table->resize(variables, points);
  set_capacities();
  equations_.all_but_chemistry(flame, fields_, terms_);

  const std::vector<std::size_t> leading = leading_variables(flame, minor_below);
  by_state_.resize(variables, points, leading);
  nudged_ = flame;
  std::vector<double> nudges = scales_ = variable_scales(flame.state);
  for (std::size_t place = 0; place < leading.size(); ++place) {
    const double scale = std::max(1.0, std::exchange(nudges[leading[place]], 0.0));
    // A fine grid magnifies every error. Newton's method bears those of one small nudge, but the
    // slowest modes of the flame do not: they need a difference of second order.
    if (minor_below == rough) {
      differentiate_by_leading(flame, leading[place], place, 1e-9 * scale, 1.0);
    } else {
      differentiate_by_leading(flame, leading[place], place, 1e-6 * scale, 2.0);
      differentiate_by_leading(flame, leading[place], place, 2e-6 * scale, -1.0);
    }
  }
  for (double& nudge : nudges) nudge *= 1e-4;
  if (leading.size() < variables) differentiate_by_minor(flame, nudges);
  differentiate_by_parameters(flame);
  chemistry_.evaluate(flame, fields_);
}

void Jacobian::set_capacities() {
  const std::size_t T = equations_.species_count(), points = capacity_.columns();
  for (std::size_t k = 0; k < capacity_.rows(); ++k) {
    const bool inside = equations_.evolves(k, false), outside = equations_.evolves(k, true);
    for (std::size_t i = 0; i < points; ++i) {
      const bool evolves = i == 0 || i + 1 == points ? outside : inside;
      capacity_[k][i] =
          evolves ? fields_.thermo.density[i] * (k == T ? fields_.thermo.cp[i] : 1.0) : 0.0;
    }
  }
}

std::vector<std::size_t> Jacobian::leading_variables(const Flame& flame, double minor_below) const {
  const std::vector<gas::Species>& species = equations_.evaluator().gas().mechanism().species;
  std::vector<std::size_t> leading;
  for (std::size_t k = 0; k < flame.state.rows(); ++k) {
    bool leads = k >= species.size();
    for (std::size_t i = 0; i < flame.x.size() && !leads; ++i) {
      const double moles = fields_.thermo.molar_mass[i] / species[k].molar_mass;
      leads = std::abs(flame.state[k][i]) * std::max(moles, 1.0) > minor_below;
    }
    if (leads) leading.push_back(k);
  }
  return leading;
}

/// No equation sees two points that are three apart, so every third point is nudged at once.
void Jacobian::differentiate_by_leading(const Flame& flame, std::size_t variable, std::size_t place,
                                        double nudge, double weight) {
  const std::size_t points = flame.x.size();
  const std::span<double> values = nudged_.state[variable];
  const bool alters_gas = variable <= equations_.species_count();
  if (alters_gas) {
    for (double& value : values) value += nudge;
    equations_.evaluate(nudged_.state, nudged_fields_, trace_);
    std::ranges::copy(flame.state[variable], values.begin());
  }
  const double per_nudge = weight / nudge;
  for (std::size_t first = 0; first < 3; ++first) {
    for (std::size_t i = first; i < points; i += 3) values[i] += nudge;
    if (alters_gas) swap_every_third_point(fields_, nudged_fields_, first);
    equations_.all_but_chemistry(nudged_, fields_, nudged_terms_);
    if (alters_gas) swap_every_third_point(fields_, nudged_fields_, first);
    std::ranges::copy(flame.state[variable], values.begin());
    for (std::size_t i = 0; i < points; ++i) {
      const std::size_t j = nudged_neighbour(i, first);
      if (j >= points) continue;
      const gas::Rows block = by_state_.by_leading(i, j);
      for (std::size_t k = 0; k < block.rows; ++k) {
        block[k][place] += (nudged_terms_[k][i] - terms_[k][i]) * per_nudge;
      }
    }
  }
}

/// All the minor species at once, in a gas that stays as it is. The others have a nudge of zero.
void Jacobian::differentiate_by_minor(const Flame& flame, const std::vector<double>& nudges) {
  const std::size_t points = flame.x.size();
  for (std::size_t first = 0; first < 3; ++first) {
    for (std::size_t k = 0; k < nudges.size(); ++k) {
      for (std::size_t i = first; i < points; i += 3) nudged_.state[k][i] += nudges[k];
    }
    equations_.all_but_chemistry(nudged_, fields_, nudged_terms_);
    nudged_.state = flame.state;
    for (std::size_t i = 0; i < points; ++i) {
      const std::size_t j = nudged_neighbour(i, first);
      if (j >= points) continue;
      const std::span<double> own = by_state_.by_own(i, j);
      for (std::size_t k = 0; k < own.size(); ++k) {
        if (nudges[k] > 0.0) own[k] = (nudged_terms_[k][i] - terms_[k][i]) / nudges[k];
      }
    }
  }
}

void Jacobian::differentiate_by_parameters(const Flame& flame) {
  constexpr double nudge = 1e-6;
  const auto difference = [&] {
    equations_.all_but_chemistry(nudged_, fields_, nudged_terms_);
    nudged_ = flame;
    gas::Table derivative(terms_.rows(), terms_.columns());
    add_rows(-1.0, terms_, nudged_terms_);
    add_rows(1.0 / nudge, nudged_terms_, derivative);
    return derivative;
  };
  by_shift_.clear();
  for (const Anchor& anchor : anchors_) {
    equations_.shift(anchor, nudge, nudged_);
    by_shift_.push_back(difference());
  }
  nudged_.log_strain += nudge;
  by_log_strain_ = difference();
  const double factor = equations_.chemistry_factor(flame);
  if (factor > 0.0 && equations_.strain_slows_chemistry()) {
    equations_.add_chemistry(-factor, flame.state, by_log_strain_);
  }
}

}  // namespace eddyline::steady
