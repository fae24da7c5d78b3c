#include "eddyline/odt/realization.hpp"

#include "odt/line_model.hpp"

namespace eddyline::odt {

Realization::Realization(const Setup& setup, std::uint64_t seed, std::uint64_t index)
    : model_(make_model(setup, Random(seed).branch(index))) {}
Realization::Realization(const JetSetup& setup, std::uint64_t seed, std::uint64_t index)
    : model_(make_model(setup, Random(seed).branch(index))) {}
Realization::Realization(Realization&&) noexcept = default;
Realization& Realization::operator=(Realization&&) noexcept = default;
Realization::~Realization() = default;

void Realization::step(double until) {
  if (until <= time()) return;
  try {
    model_->step(until);
  } catch (const ComputationError& error) {
    throw StepError(model_->moment(), error);
  }
}

void Realization::relight() { model_->relight(); }

double Realization::time() const { return model_->time; }
const Profile& Realization::profile() { return model_->profile(Profiler::Detail::state); }
const Profile& Realization::profile_with_budgets() {
  return model_->profile(Profiler::Detail::budgets);
}
const std::optional<Ignition>& Realization::ignition() const { return model_->ignition.event(); }
Budget Realization::budget() const { return model_->budget(); }
double Realization::radiated() const { return model_->radiated(); }
const Counters& Realization::counters() const { return model_->counters; }
Healings Realization::healings() const { return model_->healings(); }
const std::vector<Eddy>& Realization::last_eddies() const { return model_->last_eddies; }

SavedState Realization::save() const {
  SavedState state;
  model_->save(state);
  return state;
}

void Realization::restore(const SavedState& state) { model_->restore(state); }

}  // namespace eddyline::odt
