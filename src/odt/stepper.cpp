#include "odt/stepper.hpp"

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "odt/accuracy.hpp"
#include "odt/saved_state.hpp"

namespace eddyline::odt {
namespace {

std::unique_ptr<Chemistry> make_chemistry(const Setup& setup, const ActiveRange& range) {
  if (!setup.reacting) return nullptr;
  if (setup.solver.method == Method::fast) return make_fast_chemistry(setup, range.inert_states());
  return std::make_unique<CvodeChemistry>(setup);
}

}  // namespace

Stepper::Stepper(const Setup& setup)
    : solver_(setup.solver),
      evaluator_(setup.gas),
      active_range_(setup),
      chemistry_(make_chemistry(setup, active_range_)),
      positivity_(setup.gas->mechanism()),
      allowed_error_(Accuracy(solver_).splitting),
      first_step_(1e-5 * setup.residence_time()),
      accurate_step_(first_step_) {
  if (setup.gas->transport_model() == gas::TransportModel::multicomponent) {
    throw InputError("the ODT line has no multicomponent transport");
  }
  properties_.unity_lewis = setup.gas->transport_model() == gas::TransportModel::unity_lewis;
}

void Stepper::prepare(Line& line) {
  active_ = active_range_.find(line, accurate_step_);
  solve_temperature();
  evaluator_.transport(active_[field::temperature], active_.Y(), properties_.transport);
  std::ranges::copy(properties_.transport.viscosity, active_[field::viscosity].begin());
  diffusion_.prepare(line.whole(), active_, properties_);
  if (const auto& radiation = evaluator_.gas().radiation()) prepare_radiation(*radiation);
}

void Stepper::prepare_radiation(const gas::Radiation& radiation) {
  const gas::ThermoFields& thermo = properties_.thermo;
  const auto T = active_[field::temperature];
  radiation.losses(T, active_.Y(), thermo.molar_mass, cooling_);
  double quickest = 1e-100;  // |d ln T/dt|
  for (std::size_t i = 0; i < cooling_.size(); ++i) {
    cooling_[i] /= thermo.density[i];
    quickest = std::max(quickest, std::abs(cooling_[i]) / (thermo.cp[i] * T[i]));
  }
  radiative_step_ = Accuracy(solver_).radiative_cooling / quickest;
}

void Stepper::radiate(double dt) {
  const std::span<double> enthalpy_rate = diffusion_rates_.scalars[0];
  radiated_ = 0.0;
  for (std::size_t i = 0; i < cooling_.size(); ++i) {
    enthalpy_rate[i] -= cooling_[i];
    radiated_ += dt * diffusion_.active_masses()[i] * cooling_[i];
  }
}

double Stepper::longest_step() const {
  const bool fast = solver_.method == Method::fast;
  return std::min(
      {solver_.max_step, radiative_step_, fast ? accurate_step_ : diffusion_.stability_limit()});
}

bool Stepper::advance(Line& line, double dt, Counters& counters) {
  if (solver_.method == Method::fast) {
    diffusion_.implicit_rates(active_, properties_, dt, diffusion_rates_);
  } else {
    diffusion_.explicit_rates(active_, properties_, diffusion_rates_);
  }
  radiate(dt);
  chemical_rates_.resize(active_.species(), active_.size());  // zero, if nothing ever writes to it
  if (chemistry_) {
    chemistry_->mean_rates(active_, diffusion_rates_.scalars, dt, chemical_rates_, counters);
  }
  if (solver_.method == Method::fast && !control_error(dt)) return false;
  commit_velocities(line, dt);
  std::ranges::fill(line[field::expansion], 0.0);
  std::ranges::fill(line[field::heat_release], 0.0);
  commit_scalars(dt);
  return true;
}

bool Stepper::control_error(double dt) {
  const double error =
      diffusion_.splitting_error(active_, diffusion_rates_, chemical_rates_, dt) / allowed_error_;
  // An eddy makes the error jump and then fade, so the step follows it gently, and only a gross
  // excess is worth doing again.
  constexpr double gross = 10.0;
  if (error > gross) {
    accurate_step_ = dt * std::max(0.1, 1.0 / std::sqrt(error));
    return false;
  }
  accurate_step_ = dt * std::min(1.5, std::pow(error + 1e-10, -0.3));
  return true;
}

void Stepper::commit_velocities(Line& line, double dt) const {
  const gas::ConstRows rates = diffusion_rates_.velocities;
  for (std::size_t c = 0; c < field::velocities; ++c) {
    const auto u = line[field::u1 + c];
    for (std::size_t i = 0; i < u.size(); ++i) u[i] += dt * rates[c][i];
  }
  std::ranges::copy(rates[0], line[field::acceleration].begin());
}

void Stepper::commit_scalars(double dt) {
  const std::size_t n = active_.size();
  advance_species(active_.Y(), diffusion_rates_.species(), chemical_rates_,
                  properties_.thermo.species_enthalpy, dt, changes_);
  for (std::size_t k = 0; k < active_.species(); ++k) {
    std::ranges::copy(chemical_rates_[k], active_.chemical_rates()[k].begin());
  }
  repay_negative_species(dt);

  // Θ compares two densities from the equation of state, so remeshing adds nothing to it.
  old_density_ = properties_.thermo.density;
  const auto T = active_[field::temperature], heat_release = active_[field::heat_release];
  const auto enthalpy = active_[field::enthalpy];
  const auto enthalpy_rate = diffusion_rates_.enthalpy();
  for (std::size_t i = 0; i < n; ++i) {
    enthalpy[i] += dt * enthalpy_rate[i];
    const double heating = enthalpy_rate[i] - changes_.by_diffusion[i] - changes_.by_reaction[i];
    T[i] += dt * heating / properties_.thermo.cp[i];
    heat_release[i] = -old_density_[i] * changes_.by_reaction[i];
  }
  solve_temperature();
  const auto density = active_[field::density], expansion = active_[field::expansion];
  for (std::size_t i = 0; i < n; ++i) {
    density[i] = properties_.thermo.density[i];
    expansion[i] = (old_density_[i] - density[i]) / (density[i] * dt);
  }
}

void Stepper::repay_negative_species(double dt) {
  const gas::Rows Y = active_.Y(), rates = active_.chemical_rates();
  const gas::ConstRows species_enthalpy = properties_.thermo.species_enthalpy;
  cell_.resize(Y.rows);
  for (std::size_t i = 0; i < Y.columns; ++i) {
    if (changes_.lowest[i] == 0.0) continue;
    for (std::size_t k = 0; k < Y.rows; ++k) cell_[k] = Y[k][i];
    if (!chemistry_ || !positivity_.by_reaction(cell_)) {
      Positivity::by_exchange(Y, diffusion_.active_masses(), i);
      continue;
    }
    for (std::size_t k = 0; k < Y.rows; ++k) {
      const double rate = (cell_[k] - Y[k][i]) / dt;
      Y[k][i] = cell_[k];
      rates[k][i] += rate;
      changes_.by_reaction[i] += species_enthalpy[k][i] * rate;
    }
  }
}

void Stepper::solve_temperature() {
  const auto T = active_[field::temperature];
  last_temperature_.assign(T.begin(), T.end());
  evaluator_.thermo_from_enthalpy(active_[field::enthalpy], active_.Y(), T, properties_.thermo);
  const auto lost = std::ranges::find_if(T, [](double value) { return !(value > 0.0); });
  if (lost != T.end()) {
    const std::size_t i = lost - T.begin();
    T[i] = last_temperature_[i];
    throw ComputationError("no temperature fits the enthalpy of " +
                           describe_cell(evaluator_.gas(), active_, i));
  }
}

void Stepper::save(SavedState& state) const { state["accurate_step"] = {accurate_step_}; }

void Stepper::restore(const SavedState& state) {
  accurate_step_ = saved_value(state, "accurate_step");
}

}  // namespace eddyline::odt
