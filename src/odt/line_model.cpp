#include "odt/line_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"
#include "odt/line/saved_state.hpp"

namespace eddyline::odt {
namespace {

std::string trend_name(std::size_t species) { return fmt::format("chemical_trend_{}", species); }

}  // namespace

LineModel::LineModel(const Medium& medium, const MeshScales& mesh,
                     std::unique_ptr<Envelope> envelope, Random stream)
    : ignition(medium),
      gas(medium.gas),
      random(stream),
      stepper(medium),
      mesher(gas, mesh),
      profiler(medium),
      ledger(gas->species_count()),
      sampler_(std::move(envelope)),
      shortest_step_(1e-7 * medium.first_step) {
  if (medium.healing) healer.emplace(medium, *medium.healing);
}

std::string LineModel::moment() const {
  return line.geometry.marches ? fmt::format("x = {:.9g} m", time)
                               : fmt::format("t = {:.9g} s", time);
}

void LineModel::start_from(Line first) {
  line = std::move(first);
  ledger.initial = stored_on(line);
}

double LineModel::diffuse_and_react(double until, double longest) {
  for (const double remaining = until - time;; ++counters.rejected_steps) {
    stepper.prepare(line);
    const double allowed = std::min({longest, stepper.longest_step(), ignition.longest_step(time)});
    if (!(allowed > shortest_step_)) {
      const auto T = line[field::temperature];
      throw ComputationError(fmt::format(
          "the {} fell to {:.3g} {}; the hottest is {}",
          line.geometry.marches ? "step" : "time step", allowed, line.geometry.marches ? "m" : "s",
          describe_cell(*gas, line.whole(), std::ranges::max_element(T) - T.begin())));
    }
    const double dt = remaining / std::ceil(remaining / allowed * (1.0 - 1e-9));
    if (stepper.advance(line, dt, counters)) {
      ++counters.steps;
      counters.cell_steps += line.size();
      ledger.radiate(stepper.radiated());
      ignition.look(line, time, dt);
      return dt;
    }
  }
}

double LineModel::pass_time(double dt, double until) {
  time = dt == until - time ? until : time + dt;
  last_eddies.clear();
  std::ranges::fill(line[field::unstirred], 1.0);
  return std::min(time + 0.5 * dt, until);
}

bool LineModel::next_eddy(double until, double least_u1) {
  const auto eddy = sampler_.next(line, until, random, counters);
  if (!eddy) return false;
  apply_eddy(line, *eddy, mapped_, random, least_u1);
  last_eddies.push_back(*eddy);
  ++counters.eddies;
  return true;
}

Budget LineModel::budget() const {
  const gas::Mechanism& mechanism = gas->mechanism();
  return {ledger.initial.inventory(mechanism), ledger.entered.inventory(mechanism),
          ledger.sideways.inventory(mechanism), stored_on(line).inventory(mechanism), radiated()};
}

template <class Self, class Visit>
void LineModel::for_each_array(Self& self, const Visit& visit) {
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

void LineModel::save(SavedState& state) const {
  // Counts stay far below 2⁵³, so a double holds them exactly.
  state["time"] = {time};
  state["random_position"] = {static_cast<double>(random.position)};
  for (const auto& [name, member] : Counters::members()) {
    state[name] = {static_cast<double>(counters.*member)};
  }
  for_each_array(*this, [&](const std::string& name, std::span<const double> values) {
    state[name].assign(values.begin(), values.end());
  });
  for (std::size_t k = 0; k < line.species(); ++k) {
    const std::span<const double> trend = line.chemical_trends()[k];
    state[trend_name(k)].assign(trend.begin(), trend.end());
  }
  if (gas->radiation()) state["radiated"] = {ledger.radiated};
  if (healer) state["healings"] = {healer->so_far.count, healer->so_far.time};
  ignition.save(state);
  stepper.save(state);
  sampler_.save(state);
}

void LineModel::restore(const SavedState& state) {
  time = saved_value(state, "time");
  random.position = static_cast<std::uint64_t>(saved_value(state, "random_position"));
  for (const auto& [name, member] : Counters::members()) {
    counters.*member = static_cast<std::uint64_t>(saved_value(state, name));
  }
  line.resize(line.species(), saved_array(state, field::names[0], std::nullopt).size());
  for_each_array(*this, [&](const std::string& name, std::span<double> values) {
    std::ranges::copy(saved_array(state, name, values.size()), values.begin());
  });
  for (std::size_t k = 0; k < line.species(); ++k)
    copy_saved_or_zeros(state, trend_name(k), line.chemical_trends()[k]);
  ledger.radiated = saved_or_zeros<1>(state, "radiated")[0];
  if (healer) {
    const auto saved = saved_array(state, "healings", 2);
    healer->so_far = {saved[0], saved[1]};
  }
  ignition.restore(state, line.species());
  stepper.restore(state);
  sampler_.restore(state);
  last_eddies.clear();
}

}  // namespace eddyline::odt
