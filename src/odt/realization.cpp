#include "eddyline/odt/realization.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "eddyline/gas/errors.hpp"
#include "odt/counterflow/advection.hpp"
#include "odt/counterflow/flashback.hpp"
#include "odt/counterflow/initial_state.hpp"
#include "odt/counterflow/relight.hpp"
#include "odt/eddies/eddy.hpp"
#include "odt/eddies/sampler.hpp"
#include "odt/line/mesher.hpp"
#include "odt/line/profiler.hpp"
#include "odt/line/saved_state.hpp"
#include "odt/line/stepper.hpp"

namespace eddyline::odt {

struct Realization::Parts {
  Setup setup;
  Random random;
  Inflow left_inflow, right_inflow;
  Stepper stepper;
  Advection advection;
  EddySampler sampler;
  Mesher mesher;
  Profiler profiler;
  FlashbackWatch flashback;
  Line line;
  Ledger ledger;
  Counters counters;
  double time = 0.0;
  std::vector<Eddy> last_eddies;
  MappedCells mapped;
  std::optional<Line> laminar_flame;  ///< made for the first relight

  Parts(const Setup& given, Random stream)
      : setup(given),
        random(stream.branch(0)),
        left_inflow(setup.left, 1.0, stream.branch(1)),
        right_inflow(setup.right, -1.0, stream.branch(2)),
        stepper(setup),
        advection(setup),
        sampler(setup),
        mesher(setup),
        profiler(setup),
        flashback(setup),
        line(initial_line(setup, advection.closure(), mesher.max_cell())),
        ledger{stored_on(line), Account(line.species()), Account(line.species())} {}

  NozzleVelocities nozzles(double t) { return {left_inflow.at(t), right_inflow.at(t)}; }

  void step(double until) {
    const double dt = diffuse_and_react(until - time);
    ledger.radiate(stepper.radiated());
    const Inlets inlets =
        advection.advance(line, stepper.masses(), nozzles(time + 0.5 * dt), dt, ledger, counters);
    flashback.check(line, inlets, dt);
    time = dt == until - time ? until : time + dt;
    // The eddies of half a step on either side fall here, so that on average none is early or late.
    stir(std::min(time + 0.5 * dt, until));
    mesher.adapt(line);
  }

  /// Returns the step taken: the longest allowed that divides the remaining time evenly.
  double diffuse_and_react(double remaining) {
    const double advective_limit = advection.longest_step(line);
    for (;; ++counters.rejected_steps) {
      stepper.prepare(line);
      const double longest = std::min(advective_limit, stepper.longest_step());
      if (!(longest > 1e-12 * setup.residence_time())) {
        const auto T = line[field::temperature];
        throw ComputationError(fmt::format(
            "the time step fell to {:.3g} s; the hottest is {}", longest,
            describe_cell(*setup.gas, line.whole(), std::ranges::max_element(T) - T.begin())));
      }
      const double dt = remaining / std::ceil(remaining / longest * (1.0 - 1e-9));
      if (stepper.advance(line, dt, counters)) {
        ++counters.steps;
        counters.cell_steps += line.size();
        return dt;
      }
    }
  }

  void stir(double until) {
    last_eddies.clear();
    while (const auto eddy = sampler.next(line, until, random, counters)) {
      apply_eddy(line, *eddy, mapped, random);
      last_eddies.push_back(*eddy);
      ++counters.eddies;
    }
  }

  void relight() {
    if (!laminar_flame) laminar_flame = settled_laminar_line();
    replace_gas(line, *laminar_flame, ledger);
    mesher.adapt(line);
    stepper.restart();
  }

  /// The line without eddies or inflow turbulence, once its first layer has been carried off.
  [[nodiscard]] Line settled_laminar_line() const {
    Setup still = setup;
    still.left.turbulence = still.right.turbulence = {};
    still.eddies.enabled = false;
    Parts laminar(still, random);
    const double settled = 2.0 * setup.residence_time();
    while (laminar.time < settled) laminar.step(settled);
    return std::move(laminar.line);
  }

  /// Calls visit(name, values) for each array whose size follows from the number of cells.
  template <class Self, class Visit>
  static void for_each_array(Self& self, const Visit& visit) {
    visit("faces", std::span(self.line.faces));
    for (std::size_t row = 0; row < field::first_species; ++row)
      visit(field::names[row], self.line[row]);
    for (std::size_t k = 0; k < self.line.species(); ++k) {
      visit(fmt::format("Y_{}", k), self.line.Y()[k]);
      visit(fmt::format("chemical_rate_{}", k), self.line.chemical_rates()[k]);
    }
    visit("budget_initial", std::span(self.ledger.initial.amounts));
    visit("budget_entered", std::span(self.ledger.entered.amounts));
    visit("budget_sideways", std::span(self.ledger.sideways.amounts));
  }
};

Realization::Realization(const Setup& setup, std::uint64_t seed, std::uint64_t index)
    : parts_(std::make_unique<Parts>(setup, Random(seed).branch(index))) {}
Realization::Realization(Realization&&) noexcept = default;
Realization& Realization::operator=(Realization&&) noexcept = default;
Realization::~Realization() = default;

void Realization::step(double until) {
  if (until <= time()) return;
  try {
    parts_->step(until);
  } catch (const ComputationError& error) {
    throw ComputationError(fmt::format("at t = {:.9g} s, {}", time(), error.what()));
  }
}

void Realization::relight() { parts_->relight(); }

double Realization::time() const { return parts_->time; }
const Counters& Realization::counters() const { return parts_->counters; }
const std::vector<Eddy>& Realization::last_eddies() const { return parts_->last_eddies; }

const Profile& Realization::profile() {
  Parts& p = *parts_;
  return p.profiler.profile(p.line, p.advection.cell_velocities(p.line, p.nozzles(p.time)));
}

Budget Realization::budget() const {
  const gas::Mechanism& mechanism = parts_->setup.gas->mechanism();
  const Ledger& ledger = parts_->ledger;
  return {ledger.initial.inventory(mechanism), ledger.entered.inventory(mechanism),
          ledger.sideways.inventory(mechanism), stored_on(parts_->line).inventory(mechanism),
          ledger.radiated};
}

SavedState Realization::save() const {
  const Parts& p = *parts_;
  // Counts stay far below 2⁵³, so a double holds them exactly.
  SavedState state{{"time", {p.time}},
                   {"random_position", {static_cast<double>(p.random.position)}}};
  for (const auto& [name, member] : Counters::members()) {
    state[name] = {static_cast<double>(p.counters.*member)};
  }
  Parts::for_each_array(p, [&](const std::string& name, std::span<const double> values) {
    state[name].assign(values.begin(), values.end());
  });
  if (p.setup.gas->radiation()) state["radiated"] = {p.ledger.radiated};
  p.stepper.save(state);
  p.advection.closure().save(state);
  p.flashback.save(state);
  p.sampler.save(state);
  return state;
}

void Realization::restore(const SavedState& state) {
  Parts& p = *parts_;
  p.time = saved_value(state, "time");
  p.random.position = static_cast<std::uint64_t>(saved_value(state, "random_position"));
  for (const auto& [name, member] : Counters::members()) {
    p.counters.*member = static_cast<std::uint64_t>(saved_value(state, name));
  }
  p.line = Line(p.line.species(), saved_array(state, field::names[0], std::nullopt).size());
  Parts::for_each_array(p, [&](const std::string& name, std::span<double> values) {
    std::ranges::copy(saved_array(state, name, values.size()), values.begin());
  });
  p.ledger.radiated = saved_or_zeros<1>(state, "radiated")[0];
  p.stepper.restore(state);
  p.advection.closure().restore(state);
  p.flashback.restore(state);
  p.sampler.restore(state);
  p.last_eddies.clear();
}

}  // namespace eddyline::odt
