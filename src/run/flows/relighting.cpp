#include "run/flows/relighting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"

namespace eddyline::run {

double Relighting::next_time(std::size_t taken) const {
  return flow_.sample_time(taken + skipped_);
}

bool Relighting::burns(odt::Realization& line) const {
  return plan_.is_burning(stats::view_of(line.profile(), line.time()));
}

Relighting::Verdict Relighting::judge(odt::Realization& line, std::size_t taken,
                                      const Heartbeat& heartbeat) {
  if (taken < burns_again_ || burns(line)) return Verdict::sample;
  if (taken == lit_at_) return Verdict::out;  // sampling starts with a flame

  if (!scout_) scout_ = flow_.realization(index_, std::nullopt);
  scout_->restore(line.save());
  for (std::size_t later = taken + 1; later < taken + plan_.samples_until_out(); ++later) {
    while (scout_->time() < next_time(later)) {
      scout_->step(next_time(later));
      if (!heartbeat(0.0)) return Verdict::interrupted;
    }
    if (!burns(*scout_)) continue;
    burns_again_ = later;
    return Verdict::sample;
  }
  return Verdict::out;
}

double Relighting::relight(odt::Realization& line, std::size_t taken) {
  constexpr std::size_t most_tries = 30;
  const double rate = flow_.run.samples_per_residence_time;
  const std::size_t sampled = taken - lit_at_;
  tries_ = sampled > 0 ? 1 : tries_ + 1;
  if (tries_ > most_tries) {
    throw ComputationError(fmt::format(
        "the flame was lit again {} times in a row, and never lasted one residence time, so there "
        "is no burning flame to sample. Lower the velocities or the turbulence; 'eddyline laminar' "
        "tells whether it burns at all",
        most_tries));
  }
  line.relight();
  lit_at_ = taken;
  skipped_ += static_cast<std::size_t>(std::ceil(rate));
  return static_cast<double>(sampled) / rate * flow_.time_scale;
}

void Relighting::save(odt::SavedState& state) const {
  const std::array counts{skipped_, lit_at_, burns_again_, tries_};
  state["relighting"].assign(counts.begin(), counts.end());
}

void Relighting::restore(const odt::SavedState& state) {
  const std::array counts{&skipped_, &lit_at_, &burns_again_, &tries_};
  const auto found = state.find("relighting");
  if (found == state.end() || found->second.size() != counts.size() ||
      !std::ranges::all_of(found->second, [](double n) { return n >= 0.0 && n < 1e15; })) {
    throw InputError("the saved realization does not fit this case: 'relighting' is damaged");
  }
  for (std::size_t i = 0; i < counts.size(); ++i)
    *counts[i] = static_cast<std::size_t>(found->second[i]);
}

}  // namespace eddyline::run
