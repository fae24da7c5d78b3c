#include "run/ensemble/assembly.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <numeric>
#include <set>
#include <utility>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/result_file.hpp"
#include "eddyline/io/statistics_file.hpp"
#include "run/flows/line_tables.hpp"
#include "run/flows/references.hpp"
#include "run/store/hdf5_lock.hpp"

namespace eddyline::run {
namespace {

/// Finished realizations that follow one another in an earlier result, and so do their rows.
struct Stretch {
  IndexRange range;
  std::size_t result = 0;  ///< its place in ResultParts::results
};

/// The first file among the parts that has the steady flames.
std::optional<io::hdf5::File> open_references(const ResultParts& parts) {
  for (const auto& path : parts.results) {
    if (auto file = io::open_result(path); has_references(file)) return file;
  }
  if (parts.checkpoints && std::filesystem::exists(parts.checkpoints->references())) {
    return io::open_result(parts.checkpoints->references());
  }
  return std::nullopt;
}

std::vector<std::string> ensemble_warnings(const io::hdf5::Group& root, const Roster& roster) {
  std::vector<std::string> warnings;
  if (!roster.complete()) {
    warnings.push_back(fmt::format("This result is partial: {} of {} realizations are finished.",
                                   roster.finished.size(), roster.requested.size()));
  }
  if (!roster.failures.empty()) {
    warnings.push_back(fmt::format("{} of {} realizations failed, and are left out: {}",
                                   roster.failures.size(), roster.requested.size(),
                                   roster.failures.begin()->second));
  }
  const auto total = [&](const std::string& counter) {
    const auto counts = root.read("counters/" + counter);
    return std::accumulate(counts.begin(), counts.end(), 0.0);
  };
  constexpr double harmless_share = 0.01;
  const double violations = total("envelope_violations"), eddies = total("eddies");
  if (violations > harmless_share * eddies) {
    warnings.push_back(fmt::format(
        "{} of {} eddies exceeded the sampler's envelope, so the rate of eddies is too low.",
        violations, eddies));
  }
  return warnings;
}

/// Streams the parts into a new file, in the order of the realizations.
class Assembler {
 public:
  Assembler(const io::hdf5::File& file, const Flow& flow, const ResultParts& parts, Hdf5Lock& lock)
      : file_(file),
        flow_(flow),
        parts_(parts),
        lock_(lock),
        plan_(plan_with_references(flow, file)),
        layouts_(table_layouts(flow, plan_)),
        finished_sum_(plan_) {
    write_table_axes(file, flow);
    for (const TableLayout& layout : layouts_) writers_.emplace_back(file, layout);
    roster().requested = parts.requested;
  }

  void gather() {
    std::vector<Stretch> stretches;
    for (std::size_t i = 0; i < parts_.results.size(); ++i) take_sums(i, stretches);
    std::ranges::sort(stretches, {}, [](const Stretch& stretch) { return stretch.range.begin; });

    auto next = stretches.begin();
    if (parts_.checkpoints) {
      for (const std::uint64_t index : parts_.checkpoints->indices()) {
        for (; next != stretches.end() && next->range.begin <= index; ++next) take_rows(*next);
        take_checkpoint(index);
      }
    }
    for (; next != stretches.end(); ++next) take_rows(*next);
    for (TableWriter& writer : writers_) writer.finish();
    std::erase_if(roster().failures, [&](const auto& failure) {
      return roster().finished.contains(failure.first) ||
             roster().unfinished.contains(failure.first) ||
             !roster().requested.contains(failure.first);
    });
  }

  void write_sums_and_statistics() {
    if (!file_.contains("profile") && first_unfinished_)
      write_last_line(file_, flow_, *first_unfinished_);
    wait_for_sums();
    stats::SavedState sums = lock_.released([&] {
      stats::SavedState finished =
          roster().finished.empty() ? stats::SavedState{} : finished_sum_.save();
      if (unfinished_sum_) finished_sum_.merge(*unfinished_sum_);
      unfinished_sum_.reset();
      return finished;
    });

    using Equilibria = stats::Ensemble::Equilibria;
    const bool last = parts_.is_final || roster().complete();
    auto coming = std::async(launch(), [&] {
      return finished_sum_.results(last ? Equilibria::compute : Equilibria::skip);
    });
    if (!sums.empty()) file_.write_arrays("state/statistics", std::exchange(sums, {}));
    write_roster(file_, roster());
    const auto written =
        last && parts_.with_helper ? write_all_but_equilibria() : std::set<std::string>{};
    stats::Results results = lock_.released([&] { return coming.get(); });
    std::erase_if(results.arrays, [&](const auto& array) { return written.contains(array.path); });
    auto& warnings = results.summary.warnings;
    const auto ours = ensemble_warnings(file_, roster());
    warnings.insert(warnings.begin(), ours.begin(), ours.end());
    if (has_references(file_)) {
      std::ranges::copy(reference_warnings(file_), std::back_inserter(warnings));
    }
    io::write_statistics(file_, results);
    file_.set_integer("complete", roster().complete() ? 1 : 0);
  }

  [[nodiscard]] const Assembly& assembly() const { return assembly_; }
  [[nodiscard]] const std::vector<std::uint64_t>& spent_checkpoints() const { return spent_; }
  [[nodiscard]] const std::vector<TableLayout>& layouts() const { return layouts_; }

 private:
  /// An earlier result, open, with the first row of each listed realization in each table.
  struct Source {
    std::size_t result = 0;
    io::hdf5::File file;
    std::vector<std::uint64_t> listed;
    std::map<std::string, std::vector<double>> first_rows;
  };

  Roster& roster() { return assembly_.roster; }

  [[nodiscard]] std::launch launch() const {
    return parts_.with_helper ? std::launch::async : std::launch::deferred;
  }

  void wait_for_sums() {
    if (adding_.valid()) lock_.released([&] { adding_.get(); });
  }

  /// Returns their paths.
  std::set<std::string> write_all_but_equilibria() {
    const auto arrays = finished_sum_.results(stats::Ensemble::Equilibria::skip).arrays;
    io::write_statistic_arrays(file_, arrays);
    std::set<std::string> paths;
    for (const auto& array : arrays) paths.insert(array.path);
    return paths;
  }

  void take_sums(std::size_t result, std::vector<Stretch>& stretches) {
    const auto earlier = io::open_result(parts_.results[result]);
    Roster held = read_roster(earlier);
    roster().failures.merge(held.failures);
    if (held.finished.empty()) return;
    if (stretches.empty()) {
      finished_sum_.restore(earlier.read_arrays("state/statistics"));
    } else {
      stats::Ensemble sum(plan_);
      sum.restore(earlier.read_arrays("state/statistics"));
      finished_sum_.merge(sum);
    }
    for (auto& [name, values] : held.headlines) roster().headlines[name].merge(values);
    for (const IndexRange& range : held.finished.ranges()) stretches.push_back({range, result});
  }

  const Source& open_source(std::size_t result) {
    if (source_ && source_->result == result) return *source_;
    const auto earlier = io::open_result(parts_.results[result]);
    const Roster held = read_roster(earlier);
    source_ = Source{result, earlier, held.listed(), {}};
    for (const TableLayout& layout : layouts_) {
      auto& first = source_->first_rows[layout.key()];
      first.assign(source_->listed.size() + 1, 0.0);
      const auto rows = held.rows.find(layout.key());
      if (rows == held.rows.end()) continue;
      std::inclusive_scan(rows->second.begin(), rows->second.end(), first.begin() + 1);
    }
    return *source_;
  }

  void take_rows(const Stretch& stretch) {
    const Source& source = open_source(stretch.result);
    const auto begin = static_cast<std::size_t>(
        std::ranges::lower_bound(source.listed, stretch.range.begin) - source.listed.begin());
    const std::size_t end = begin + (stretch.range.end - stretch.range.begin);
    const bool skip_single = has_single_record_;
    for (std::size_t table = 0; table < layouts_.size(); ++table) {
      const auto& first = source.first_rows.at(layouts_[table].key());
      const bool skip = layouts_[table].one_realization_only && skip_single;
      for (std::size_t i = begin; i < end; ++i) {
        note_rows(table, skip ? 0 : static_cast<std::size_t>(first[i + 1] - first[i]));
      }
      if (skip) continue;
      writers_[table].append(source.file, static_cast<std::size_t>(first[begin]),
                             static_cast<std::size_t>(first[end] - first[begin]));
    }
    if (!file_.contains("profile")) file_.copy(source.file.open("profile"), "profile");
    roster().finished.add(stretch.range);
  }

  void take_checkpoint(std::uint64_t index) {
    if (roster().finished.contains(index)) return spent_.push_back(index);
    Checkpoint checkpoint;
    try {
      checkpoint = parts_.checkpoints->load(index);
      add_to_sums(checkpoint);
    } catch (const InputError& damage) {
      // Its realization will start again, and give the same bits.
      assembly_.warnings.push_back(
          fmt::format("the checkpoint of realization {} is unusable: {}", index, damage.what()));
      return;
    }
    if (checkpoint.stage != Checkpoint::Stage::running) spent_.push_back(index);
    if (checkpoint.stage == Checkpoint::Stage::failed) {
      roster().failures[index] = checkpoint.failure;
      return;
    }

    const bool skip_single = has_single_record_;
    for (std::size_t table = 0; table < layouts_.size(); ++table) {
      RowLog& log = checkpoint.logs[layouts_[table].key()];
      if (layouts_[table].one_realization_only && skip_single) log = {};
      note_rows(table, log.size() / layouts_[table].width());
      writers_[table].append(log);
    }
    if (checkpoint.stage == Checkpoint::Stage::finished) {
      roster().finished.add(index);
      for (const auto& [name, value] : checkpoint.headlines)
        roster().headlines[name][index] = value;
      if (!file_.contains("profile")) write_last_line(file_, flow_, checkpoint);
    } else {
      roster().unfinished.add(index);
      assembly_.unfinished_time += time_toward_the_end(checkpoint);
      if (!first_unfinished_) first_unfinished_ = std::move(checkpoint);
    }
  }

  /// Time spent on relights brings a realization no nearer to its end.
  double time_toward_the_end(Checkpoint& checkpoint) const {
    const std::size_t taken = checkpoint.logs["series"].size() / plan_.series_columns().size();
    return std::min(checkpoint.time, flow_.sample_time(taken));
  }

  void add_to_sums(Checkpoint& checkpoint) {
    if (checkpoint.stage == Checkpoint::Stage::failed) return;
    stats::Accumulator samples(plan_, checkpoint.index);
    samples.restore(std::exchange(checkpoint.statistics, {}));
    if (samples.samples() == 0) return;
    wait_for_sums();
    const bool finished = checkpoint.stage == Checkpoint::Stage::finished;
    if (!finished && !unfinished_sum_) unfinished_sum_.emplace(plan_);
    adding_ = std::async(launch(), [&sum = finished ? finished_sum_ : *unfinished_sum_,
                                    term = std::move(samples)] { sum.add(term); });
    if (!parts_.with_helper) wait_for_sums();
  }

  void note_rows(std::size_t table, std::size_t rows) {
    roster().rows[layouts_[table].key()].push_back(static_cast<double>(rows));
    if (layouts_[table].one_realization_only && rows > 0) has_single_record_ = true;
  }

  const io::hdf5::File& file_;
  const Flow& flow_;
  const ResultParts& parts_;
  Hdf5Lock& lock_;
  stats::Plan plan_;
  std::vector<TableLayout> layouts_;
  std::vector<TableWriter> writers_;
  stats::Ensemble finished_sum_;
  std::optional<stats::Ensemble> unfinished_sum_;
  std::optional<Source> source_;
  std::optional<Checkpoint> first_unfinished_;
  bool has_single_record_ = false;  ///< some realization has filled the tables that take only one
  std::vector<std::uint64_t> spent_;
  Assembly assembly_;
  std::future<void> adding_;  ///< a realization to the sums; last, so that it ends before they do
};

}  // namespace

Assembly assemble_result(const io::OutputFile& output, const Flow& flow, const ResultParts& parts) {
  Assembly assembly;
  std::vector<std::uint64_t> spent;
  std::vector<TableLayout> layouts;
  output.write([&](const std::filesystem::path& temporary) {
    Hdf5Lock lock;
    const auto file = create_odt_result(temporary, flow);
    write_computed_by(file, parts.programs);
    if (const auto references = open_references(parts)) copy_references(*references, file);
    Assembler assembler(file, flow, parts, lock);
    assembler.gather();
    assembler.write_sums_and_statistics();
    file.close();
    assembly = assembler.assembly();
    spent = assembler.spent_checkpoints();
    layouts = assembler.layouts();
  });
  if (parts.checkpoints) {
    for (const std::uint64_t index : spent) parts.checkpoints->remove(index, layouts);
  }
  return assembly;
}

}  // namespace eddyline::run
