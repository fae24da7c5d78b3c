#include "run/flows/recorder.hpp"

#include <array>
#include <cmath>

#include "run/flows/line_tables.hpp"

namespace eddyline::run {
namespace {

// The picture is about as fine as a figure can show, and a megabyte or so.
constexpr std::size_t xt_frames = 300;
constexpr std::size_t xt_most_eddies = 5000;
constexpr std::size_t eddy_row_width = 5;

}  // namespace

Recorder::Recorder(const Flow& flow, const stats::Plan& plan, CheckpointFolder folder,
                   std::uint64_t index, bool is_first, std::map<std::string, RowLog> logs)
    : flow_(flow),
      plan_(plan),
      folder_(std::move(folder)),
      index_(index),
      logged_(index < flow.output.logged_realizations),
      xt_start_(flow.picture.start),
      xt_duration_(is_first ? flow.picture.duration : 0.0),
      logs_(std::move(logs)) {}

void Recorder::after_step(odt::Realization& line, double time_before) {
  if (logged_ && flow_.output.eddy_log) record_eddies(line, "eddies");
  if (xt_duration_ <= 0.0 || line.time() <= xt_start_) return;
  if (time_before >= xt_start_ + xt_duration_) return;

  if (log("xt-eddies").size() < xt_most_eddies * eddy_row_width) record_eddies(line, "xt-eddies");
  const auto frame = [&](double t) {
    return std::floor((t - xt_start_) / xt_duration_ * xt_frames);
  };
  if (frame(line.time()) > frame(time_before)) {
    log("xt").append(picture_row(flow_, static_cast<double>(index_), line.time(), line.profile()));
  }
}

void Recorder::after_sample(odt::Realization& line, std::size_t taken,
                            std::span<const double> series_row) {
  log("series").append(series_row);
  const std::size_t wanted = flow_.output.snapshots, samples = flow_.context.samples;
  if (!logged_ || taken * wanted / samples == (taken - 1) * wanted / samples) return;
  const odt::Profile& profile = line.profile();
  log("snapshots")
      .append(std::array{static_cast<double>(index_), line.time(),
                         static_cast<double>(profile.T.size())});
  log("snapshots-cells").append(cell_rows(profile));
}

void Recorder::after_relight(double time, double burning_time) {
  log("relights").append(std::array{static_cast<double>(index_), time, burning_time});
}

Checkpoint Recorder::checkpoint(odt::Realization& line,
                                const stats::Accumulator& statistics) const {
  const bool finished = statistics.samples() == flow_.context.samples;
  Checkpoint now{.index = index_,
                 .stage = finished ? Checkpoint::Stage::finished : Checkpoint::Stage::running,
                 .time = line.time(),
                 .line = finished ? odt::SavedState{} : line.save(),
                 .statistics = statistics.save(),
                 .logs = logs_,
                 .profile = cell_rows(line.profile())};
  const auto index = static_cast<double>(index_);
  now.logs["realizations"].tail = {index, finished ? 1.0 : 0.0,
                                   static_cast<double>(statistics.samples()), line.time(),
                                   statistics.flame_is_out() ? 1.0 : 0.0};
  now.logs["counters"].tail = counter_row(index, line.counters());
  now.logs["budget"].tail = budget_row(flow_, index, line.budget());
  if (const auto& lit = line.ignition())
    now.logs["ignition"].tail = ignition_row(plan_, index, *lit);
  return now;
}

RowLog& Recorder::log(const std::string& table) {
  RowLog& found = logs_[table];
  if (found.file.empty()) found.file = folder_.log_file(index_, table);
  return found;
}

void Recorder::record_eddies(const odt::Realization& line, const std::string& table) {
  for (const odt::Eddy& eddy : line.last_eddies()) {
    log(table).append(std::array<double, eddy_row_width>{
        static_cast<double>(index_), eddy.time, eddy.left, eddy.size, eddy.inverse_turnover_time});
  }
}

}  // namespace eddyline::run
