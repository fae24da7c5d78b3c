#include "odt/line/stepper.hpp"

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "gas/tables.hpp"
#include "odt/line/saved_state.hpp"

namespace eddyline::odt {
namespace {

std::unique_ptr<Chemistry> make_chemistry(Medium medium, const ActiveRange& range) {
  if (!medium.reacting) return nullptr;
  medium.gas = gas::for_grids(medium.gas, medium.streams[0], medium.streams[1]);
  if (medium.solver.method == Method::fast)
    return make_fast_chemistry(medium, range.inert_states());
  return std::make_unique<CvodeChemistry>(medium);
}

}  // namespace

Stepper::Stepper(const Medium& medium)
    : solver_(medium.solver),
      accuracy_(solver_),
      splitting_(solver_, medium.has_fronts),
      evaluator_(medium.gas, accuracy_.trace),
      active_range_(medium),
      diffusion_(medium.gas->mechanism()),
      chemistry_(make_chemistry(medium, active_range_)),
      positivity_(medium.gas->mechanism()),
      has_abrupt_rates_(medium.reacting && !medium.gas->tables().kinetics.abrupt.empty()),
      first_step_(medium.first_step),
      accurate_step_(first_step_) {}

void Stepper::prepare(Line& line) {
  active_ = active_range_.find(line, accurate_step_);
  evaluator_.evaluate(active_, properties_);
  diffusion_.prepare(line.whole(), active_, properties_);
  if (const auto& radiation = evaluator_.gas().radiation()) prepare_radiation(*radiation);
}

void Stepper::prepare_radiation(const gas::Radiation& radiation) {
  const std::span<const double> T = active_[field::temperature], density = properties_.density,
                                cp = properties_.cp;
  radiation.losses(T, active_.Y(), properties_.molar_mass, cooling_);
  double quickest = 1e-100;  // |d ln T/dt|
  for (std::size_t i = 0; i < cooling_.size(); ++i) {
    cooling_[i] /= density[i] * active_.pace(i);
    quickest = std::max(quickest, std::abs(cooling_[i]) / (cp[i] * T[i]));
  }
  radiative_step_ = accuracy_.radiative_cooling / quickest;
}

void Stepper::radiate(double dt) {
  const std::span<double> enthalpy_rate = diffusion_.enthalpy_rate();
  const std::span<const double> masses = diffusion_.active_masses();
  radiated_ = 0.0;
  for (std::size_t i = 0; i < cooling_.size(); ++i) {
    enthalpy_rate[i] -= cooling_[i];
    radiated_ += dt * masses[i] * cooling_[i];
  }
}

double Stepper::longest_step() const {
  const bool fast = solver_.method == Method::fast;
  return std::min(
      {solver_.max_step, radiative_step_, fast ? accurate_step_ : diffusion_.stability_limit()});
}

bool Stepper::advance(Line& line, double dt, Counters& counters) {
  if (solver_.method == Method::fast) {
    diffusion_.find_implicit_rates(line.whole(), active_, properties_, dt,
                                   Diffusion::StandIns::fading);
    if (!try_to_react(line, dt, counters) || !control_error(dt)) return false;
    if (has_abrupt_rates_) correct(line, dt);
  } else {
    diffusion_.find_explicit_rates(line.whole(), active_, properties_);
    react(line, dt, counters);
  }
  commit_velocities(line, dt);
  std::ranges::fill(line[field::expansion], 0.0);
  std::ranges::fill(line[field::heat_release], 0.0);
  commit_scalars(dt);
  return true;
}

void Stepper::react(const Line& line, double dt, Counters& counters) {
  radiate(dt);
  chemical_rates_.resize(active_.species(), active_.size());  // zero, if nothing ever writes to it
  if (!chemistry_) return;
  Surroundings given{properties_.density, properties_.cp, properties_.species_enthalpy,
                     diffusion_.enthalpy_rate(), diffusion_.species_rates()};
  if (line.geometry.marches) {
    const std::size_t first = active_.faces.data() - line.faces.data();
    own_times_.set(active_[field::u1], diffusion_.rate_of(field::u1).subspan(first), dt);
    chemistry_->mean_rates(active_, own_times_.per_second(given), own_times_.seconds(),
                           chemical_rates_, counters);
    own_times_.per_metre(chemical_rates_);
  } else {
    seconds_.assign(active_.size(), dt);
    chemistry_->mean_rates(active_, given, seconds_, chemical_rates_, counters);
  }
}

/// Over too long a step, the fixed rates of diffusion can drive a cell to a state that no gas has.
bool Stepper::try_to_react(const Line& line, double dt, Counters& counters) {
  constexpr int most_failures = 3;
  try {
    react(line, dt, counters);
  } catch (const ComputationError&) {
    if (++failures_ > most_failures) throw;
    accurate_step_ = 0.1 * dt;
    return false;
  }
  failures_ = 0;
  return true;
}

/// With an order below one, a cell burns at its full rate until the fuel is gone. The stand-ins
/// then go on making products of fuel that they no longer consume, and the elements diffuse unlike
/// the enthalpy. So the step is found again, with the rates just found standing in as they are.
void Stepper::correct(Line& line, double dt) {
  for (std::size_t k = 0; k < active_.species(); ++k) {
    std::ranges::copy(chemical_rates_[k], active_.chemical_rates()[k].begin());
    std::ranges::fill(active_.chemical_trends()[k], 0.0);
  }
  evaluator_.evaluate(active_, properties_);
  diffusion_.prepare(line.whole(), active_, properties_);
  diffusion_.find_implicit_rates(line.whole(), active_, properties_, dt,
                                 Diffusion::StandIns::fixed);
  Counters counted_already;
  react(line, dt, counted_already);
}

bool Stepper::control_error(double dt) {
  const gas::ConstRows stiffness = chemistry_ ? chemistry_->stiffness() : gas::ConstRows{};
  const double error =
      diffusion_.splitting_error(active_, chemical_rates_, stiffness, dt, splitting_);
  if (error > splitting_.gross) {
    accurate_step_ = dt * std::max(0.1, 1.0 / std::sqrt(error));
    return false;
  }
  if (splitting_.watches_temperature && undercools(dt)) {
    accurate_step_ = 0.4 * dt;
    return false;
  }
  accurate_step_ = dt * std::min(1.5, std::pow(error + 1e-10, -0.3));
  return true;
}

/// A map may leave one hot cell between cold ones. Over a long step, its species and its enthalpy
/// then diffuse so unlike that it would end far colder than any other.
bool Stepper::undercools(double dt) {
  const std::span<const double> T = active_[field::temperature], cp = properties_.cp;
  const gas::ConstRows h = properties_.species_enthalpy, diffusion = diffusion_.species_rates();
  heating_.assign(diffusion_.enthalpy_rate().begin(), diffusion_.enthalpy_rate().end());
  for (std::size_t k = 0; k < h.rows; ++k) {
    const std::span<const double> h_k = h[k], d = diffusion[k], r = chemical_rates_[k];
    for (std::size_t i = 0; i < T.size(); ++i) heating_[i] -= h_k[i] * (d[i] + r[i]);
  }
  const double too_cold = 0.8 * extremes(T).first;
  for (std::size_t i = 0; i < T.size(); ++i) {
    if (dt * heating_[i] < cp[i] * (too_cold - T[i])) return true;
  }
  return false;
}

void Stepper::commit_velocities(Line& line, double dt) const {
  advance_rows(line.fields.view().slice(field::u1, field::velocities), diffusion_.velocity_rates(),
               dt);
  std::ranges::copy(diffusion_.rate_of(field::u1), line[field::acceleration].begin());
}

void Stepper::commit_scalars(double dt) {
  advance_species(active_, diffusion_.species_rates(), chemical_rates_,
                  properties_.species_enthalpy, dt, changes_);
  repay_negative_species(dt);

  const auto enthalpy = active_[field::enthalpy], heat_release = active_[field::heat_release];
  const std::span<const double> enthalpy_rate = diffusion_.enthalpy_rate(),
                                density = properties_.density;
  const std::span<const double> by_diffusion = changes_.by_diffusion,
                                by_reaction = changes_.by_reaction;
  heating_.resize(active_.size());
  for (std::size_t i = 0; i < enthalpy.size(); ++i) enthalpy[i] += dt * enthalpy_rate[i];
  for (std::size_t i = 0; i < enthalpy.size(); ++i) heat_release[i] = -density[i] * by_reaction[i];
  if (chemistry_ && active_.geometry.marches) own_times_.per_second(heat_release);
  for (std::size_t i = 0; i < enthalpy.size(); ++i)
    heating_[i] = enthalpy_rate[i] - by_diffusion[i] - by_reaction[i];
  evaluator_.follow_step(active_, properties_, heating_, dt);
}

void Stepper::repay_negative_species(double dt) {
  const gas::Rows Y = active_.Y(), rates = active_.chemical_rates();
  const gas::ConstRows species_enthalpy = properties_.species_enthalpy;
  const std::span<const double> lowest = changes_.lowest;
  cell_.resize(Y.rows);
  for (std::size_t i = 0; i < Y.columns; ++i) {
    if (lowest[i] == 0.0) continue;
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

void Stepper::save(SavedState& state) const { state["accurate_step"] = {accurate_step_}; }

void Stepper::restore(const SavedState& state) {
  accurate_step_ = saved_value(state, "accurate_step");
}

}  // namespace eddyline::odt
