#include "run/ensemble/history.hpp"

#include <fmt/format.h>

#include <optional>

#include "eddyline/gas/errors.hpp"
#include "run/flows/recorder.hpp"
#include "run/process/stopwatch.hpp"
#include "run/store/hdf5_lock.hpp"

namespace eddyline::run {
namespace {

/// So many pairs fix the correlation between two points of a sweep well enough.
constexpr std::uint64_t most_paired_realizations = 256;

/// A failure of the model, which ends one realization; a failure to write ends them all.
class ModelFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <class Computation>
auto in_the_model(const Computation& computation) {
  try {
    return computation();
  } catch (const odt::StepError& error) {
    throw ModelFailure(error.cause.what());  // its report gives the time
  } catch (const std::exception& error) {
    throw ModelFailure(error.what());
  }
}

std::optional<odt::Healing> healing_of(const stats::Plan& plan) {
  const auto& scales = plan.context().healing;
  return scales ? std::optional(odt::Healing{scales->time, scales->temperature}) : std::nullopt;
}

void save_checkpoint(const CheckpointFolder& folder, const Checkpoint& checkpoint) {
  for (const auto& [table, log] : checkpoint.logs) log.sync();
  folder.save(checkpoint);
}

class History {
 public:
  History(const Flow& flow, const stats::Plan& plan, const CheckpointFolder& folder,
          const HistoryOrder& order, const std::optional<Checkpoint>& saved)
      : flow_(flow),
        plan_(plan),
        folder_(folder),
        order_(order),
        line_(in_the_model([&] { return flow.realization(order.index, healing_of(plan)); })),
        statistics_(plan, order.index),
        schedule_(flow.schedule(plan, order.index)),
        recorder_(flow, plan, folder, order.index, order.is_first,
                  saved ? saved->logs : std::map<std::string, RowLog>{}) {
    if (!saved) return;
    line_.restore(saved->line);
    statistics_.restore(saved->statistics);
    schedule_->restore(saved->line);
  }

  [[nodiscard]] double time() const { return line_.time(); }

  /// Whether it reached the last sample. Only sample times are ever given to the line as `until`,
  /// so stopping and recording leave no mark on the history.
  bool advance(const Heartbeat& heartbeat) {
    using Verdict = Schedule::Verdict;
    while (statistics_.samples() < flow_.context.samples) {
      const std::size_t taken = statistics_.samples();
      if (!advance_to(schedule_->next_time(taken), heartbeat)) return false;
      const Verdict verdict =
          in_the_model([&] { return schedule_->judge(line_, taken, heartbeat); });
      if (verdict == Verdict::interrupted) return false;
      verdict == Verdict::out ? relight() : take_sample();
    }
    return true;
  }

  void save() {
    Checkpoint now = in_the_model([&] { return recorder_.checkpoint(line_, statistics_); });
    if (now.stage == Checkpoint::Stage::running) schedule_->save(now.line);
    // One realization of a jet says too little for a headline number of its own.
    if (now.stage == Checkpoint::Stage::finished && now.index < most_paired_realizations &&
        !flow_.context.jet) {
      for (const auto& number : statistics_.headlines()) now.headlines[number.name] = number.value;
    }
    save_checkpoint(folder_, now);
  }

 private:
  bool advance_to(double until, const Heartbeat& heartbeat) {
    const bool resting = schedule_->is_resting(statistics_.samples());
    while (line_.time() < until) {
      const double before = line_.time();
      in_the_model([&] { line_.step(until); });
      recorder_.after_step(line_, before);
      const double work = resting ? 0.0 : (line_.time() - before) / flow_.time_scale;
      if (!heartbeat(work)) return false;
      if (since_checkpoint_.seconds() < order_.checkpoint_interval) continue;
      save();
      since_checkpoint_ = {};
    }
    return true;
  }

  void take_sample() {
    const auto row = in_the_model([&] { return statistics_.add(view_of(line_, plan_)); });
    recorder_.after_sample(line_, statistics_.samples(), row);
  }

  void relight() {
    const double burning_time =
        in_the_model([&] { return schedule_->relight(line_, statistics_.samples()); });
    if (burning_time > 0.0) statistics_.add_extinction();
    recorder_.after_relight(time(), burning_time);
  }

  const Flow& flow_;
  const stats::Plan& plan_;
  const CheckpointFolder& folder_;
  HistoryOrder order_;
  odt::Realization line_;
  stats::Accumulator statistics_;
  std::unique_ptr<Schedule> schedule_;
  Recorder recorder_;
  Stopwatch since_checkpoint_;
};

std::optional<Checkpoint> find_checkpoint(const CheckpointFolder& folder, std::uint64_t index) {
  if (!std::filesystem::exists(folder.file(index))) return std::nullopt;
  const Hdf5Lock lock;
  return folder.load(index);
}

}  // namespace

TaskOutcome run_history(const Flow& flow, const stats::Plan& plan, const CheckpointFolder& folder,
                        const HistoryOrder& order, const Heartbeat& heartbeat) {
  using Status = TaskOutcome::Status;
  std::optional<History> history;
  try {
    std::string remark;
    try {
      history.emplace(flow, plan, folder, order, find_checkpoint(folder, order.index));
    } catch (const InputError& damage) {
      remark = fmt::format("realization {} was begun again: {}", order.index, damage.what());
      std::filesystem::remove(folder.file(order.index));
      history.emplace(flow, plan, folder, order, std::nullopt);
    }
    const bool finished = history->advance(heartbeat);
    history->save();
    return {finished ? Status::finished : Status::interrupted, remark};
  } catch (const ModelFailure& failure) {
    const double time = history ? history->time() : 0.0;
    const auto message = fmt::format("realization {} failed at {}: {}", order.index,
                                     flow.moment(time), failure.what());
    save_checkpoint(folder, {.index = order.index,
                             .stage = Checkpoint::Stage::failed,
                             .time = time,
                             .failure = message});
    return {Status::failed, message};
  }
}

}  // namespace eddyline::run
