#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "eddyline/io/jet_case.hpp"
#include "eddyline/odt/realization.hpp"
#include "eddyline/stats/plan.hpp"
#include "eddyline/steady/flamelet_study.hpp"
#include "run/process/pool.hpp"

namespace eddyline::run {

class Flow;

/// When one realization is sampled. This one takes each of its flow's sample times as it comes.
class Schedule {
 public:
  explicit Schedule(const Flow& flow) : flow_(flow) {}
  virtual ~Schedule() = default;

  enum class Verdict : std::uint8_t { sample, out, interrupted };

  /// When the next sample is due, if `taken` have been.
  [[nodiscard]] virtual double next_time(std::size_t taken) const;
  /// Of the line at that time.
  [[nodiscard]] virtual Verdict judge(odt::Realization& /*line*/, std::size_t /*taken*/,
                                      const Heartbeat& /*heartbeat*/) {
    return Verdict::sample;
  }
  /// After the verdict `out`. Returns the time for which the flame was sampled since it was lit.
  virtual double relight(odt::Realization& /*line*/, std::size_t /*taken*/) { return 0.0; }
  /// Whether the line has been lit again, and not sampled since.
  [[nodiscard]] virtual bool is_resting(std::size_t /*taken*/) const { return false; }

  virtual void save(odt::SavedState& /*state*/) const {}
  virtual void restore(const odt::SavedState& /*state*/) {}

 protected:
  const Flow& flow_;
};

/// A counterflow or a jet, as the pool, the checkpoints, merging and sweeps see it. Its "time" is
/// that of its line, which in a spatial jet is a distance. Immutable, so threads may share it.
class Flow {
 public:
  virtual ~Flow() = default;

  std::shared_ptr<const gas::Gas> gas;
  io::RunSettings run;
  io::OutputSettings output;
  stats::Options statistics;
  stats::Context context;  ///< without what the steady flames add
  std::optional<io::HealingRequest> healing;
  io::CaseRecord record;
  std::vector<std::string> warnings;

  stats::Quantity time;     ///< t, or x
  stats::Quantity across;   ///< the coordinate along the line: x, or r
  double time_scale = 0.0;  ///< the unit of work and of progress: a residence time, or a station's
  struct {
    std::string mass, energy, momentum;  ///< the last is empty if the flow has no such budget
  } budget_units;
  /// The part of the first realization that its picture shows.
  struct {
    double start = 0.0, duration = 0.0;
    double left = 0.0, width = 0.0;  ///< [m]
  } picture;

  /// `scales` are those that were found for `healing`.
  [[nodiscard]] virtual odt::Realization realization(
      std::uint64_t index, const std::optional<odt::Healing>& scales) const = 0;
  /// Counted from zero. There are `context.samples` of them.
  [[nodiscard]] virtual double sample_time(std::size_t sample) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Schedule> schedule(const stats::Plan& /*plan*/,
                                                           std::uint64_t /*index*/) const {
    return std::make_unique<Schedule>(*this);
  }
  /// For the report of a failure: "t = 0.1 s (4 residence times)".
  [[nodiscard]] virtual std::string moment(double when) const = 0;

  /// The case whose laminar flame is solved before the run, if there is one.
  [[nodiscard]] virtual const io::Case* laminar_case() const { return nullptr; }
  /// Nothing unless the flame is non-premixed.
  [[nodiscard]] virtual std::optional<steady::FlameletStudy> flamelets() const = 0;

  [[nodiscard]] double end_time() const { return sample_time(context.samples - 1); }
};

inline double Schedule::next_time(std::size_t taken) const { return flow_.sample_time(taken); }

/// The scales that a program has put in its setup win over what the case asks.
[[nodiscard]] inline std::optional<io::HealingRequest> request_for(
    const std::optional<odt::Healing>& given, const std::optional<io::HealingRequest>& asked) {
  return given ? io::HealingRequest{given->time, given->temperature} : asked;
}

[[nodiscard]] std::shared_ptr<const Flow> make_flow(const io::Case& flame);
[[nodiscard]] std::shared_ptr<const Flow> make_flow(const io::JetCase& jet);
/// Throws InputError if the case is bad, or is no flow for the line.
[[nodiscard]] inline std::shared_ptr<const Flow> read_flow(const io::CaseSource& source) {
  return io::case_kind(source) == io::CaseKind::jet ? make_flow(io::read_jet_case(source))
                                                    : make_flow(io::read_case(source));
}

/// With its budgets, if the statistics need them.
[[nodiscard]] inline const odt::Profile& profile_for(odt::Realization& line,
                                                     const stats::Plan& plan) {
  return plan.needs_budgets() ? line.profile_with_budgets() : line.profile();
}

/// The line now, as the statistics take it.
[[nodiscard]] inline stats::LineView view_of(odt::Realization& line, const stats::Plan& plan) {
  stats::LineView view = stats::view_of(profile_for(line, plan), line.time());
  if (const auto& lit = line.ignition()) {
    view.ignition_time = lit->time;
    view.ignition_Y = lit->Y;
  }
  view.radiated = line.radiated();
  view.healings = line.healings().count;
  view.healed_time = line.healings().time;
  return view;
}

}  // namespace eddyline::run
