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
#include "run/ensemble/sums_of_parts.hpp"
#include "run/flows/line_tables.hpp"
#include "run/flows/references.hpp"
#include "run/store/hdf5_lock.hpp"
#include "run/store/joined_tables.hpp"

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

std::vector<std::string> ensemble_warnings(const io::hdf5::Group& root, const Flow& flow,
                                           const Roster& roster) {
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
  const auto& jet = flow.context.jet;
  if (jet && jet->has_eddies && roster.complete() &&
      eddies < static_cast<double>(roster.finished.size())) {
    warnings.emplace_back(
        "The jet has stayed laminar: it had under one eddy in a realization. Viscosity forbids the "
        "small eddies (eddies.Z), and the short way the large ones (eddies.large_eddy_factor). A "
        "temporal jet needs a factor of about 2.");
  }
  return warnings;
}

/// Takes the parts in the order of the realizations, and keeps the roster of what they hold.
class Gatherer {
 public:
  Gatherer(const io::hdf5::File& file, const Flow& flow, const ResultParts& parts,
           const stats::Plan& plan, SumsOfParts& sums)
      : tables(file, table_layouts(flow, plan), assembly.roster),
        file_(file),
        flow_(flow),
        parts_(parts),
        series_width_(plan.series_columns().size()),
        sums_(sums) {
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
    tables.finish();
    if (!file_.contains("profile") && first_unfinished_)
      write_last_line(file_, flow_, *first_unfinished_);
    std::erase_if(roster().failures, [&](const auto& failure) {
      return roster().finished.contains(failure.first) ||
             roster().unfinished.contains(failure.first) ||
             !roster().requested.contains(failure.first);
    });
  }

  Assembly assembly;
  JoinedTables tables;
  std::vector<std::uint64_t> spent;  ///< the checkpoints that the new result makes needless

 private:
  Roster& roster() { return assembly.roster; }

  void take_sums(std::size_t result, std::vector<Stretch>& stretches) {
    const auto earlier = io::open_result(parts_.results[result]);
    Roster held = read_roster(earlier);
    roster().failures.merge(held.failures);
    if (held.finished.empty()) return;
    sums_.add(earlier.read_arrays("state/statistics"));
    for (auto& [name, values] : held.headlines) roster().headlines[name].merge(values);
    for (const IndexRange& range : held.finished.ranges()) stretches.push_back({range, result});
  }

  void take_rows(const Stretch& stretch) {
    const io::hdf5::File& earlier = tables.append(parts_.results[stretch.result], stretch.range);
    if (!file_.contains("profile")) file_.copy(earlier.open("profile"), "profile");
    roster().finished.add(stretch.range);
  }

  void take_checkpoint(std::uint64_t index) {
    if (roster().finished.contains(index)) return spent.push_back(index);
    Checkpoint checkpoint;
    try {
      checkpoint = parts_.checkpoints->load(index);
      sums_.add(checkpoint);
    } catch (const InputError& damage) {
      // Its realization will start again, and give the same bits.
      assembly.warnings.push_back(
          fmt::format("the checkpoint of realization {} is unusable: {}", index, damage.what()));
      return;
    }
    if (checkpoint.stage != Checkpoint::Stage::running) spent.push_back(index);
    if (checkpoint.stage == Checkpoint::Stage::failed) {
      roster().failures[index] = checkpoint.failure;
      return;
    }

    tables.append(checkpoint);
    if (checkpoint.stage == Checkpoint::Stage::finished) {
      roster().finished.add(index);
      for (const auto& [name, value] : checkpoint.headlines)
        roster().headlines[name][index] = value;
      if (!file_.contains("profile")) write_last_line(file_, flow_, checkpoint);
    } else {
      // Time spent on relights brings a realization no nearer to its end.
      const std::size_t taken = checkpoint.logs["series"].size() / series_width_;
      assembly.unfinished_time += std::min(checkpoint.time, flow_.sample_time(taken));
      roster().unfinished.add(index);
      if (!first_unfinished_) first_unfinished_ = std::move(checkpoint);
    }
  }

  const io::hdf5::File& file_;
  const Flow& flow_;
  const ResultParts& parts_;
  std::size_t series_width_;
  SumsOfParts& sums_;
  std::optional<Checkpoint> first_unfinished_;
};

/// The equilibria of the scatter sample are slow, so only a last version has them. A helper thread
/// finds them while all else is written.
void write_sums_and_statistics(const io::hdf5::File& file, const Flow& flow, SumsOfParts& sums,
                               const Roster& roster, const ResultParts& parts, Hdf5Lock& lock) {
  using Equilibria = stats::Ensemble::Equilibria;
  stats::SavedState finished = sums.close();
  const bool last = parts.is_final || roster.complete();
  auto coming = std::async(parts.with_helper ? std::launch::async : std::launch::deferred, [&] {
    return sums.all().results(last ? Equilibria::compute : Equilibria::skip);
  });
  if (!finished.empty()) file.write_arrays("state/statistics", std::exchange(finished, {}));
  write_roster(file, roster);
  std::set<std::string> written;
  if (last && parts.with_helper) {
    const auto arrays = sums.all().results(Equilibria::skip).arrays;
    io::write_statistic_arrays(file, arrays);
    for (const auto& array : arrays) written.insert(array.path);
  }
  stats::Results results = lock.released([&] { return coming.get(); });
  std::erase_if(results.arrays, [&](const auto& array) { return written.contains(array.path); });
  auto& warnings = results.summary.warnings;
  const auto ours = ensemble_warnings(file, flow, roster);
  warnings.insert(warnings.begin(), ours.begin(), ours.end());
  if (has_references(file))
    std::ranges::copy(reference_warnings(file), std::back_inserter(warnings));
  io::write_statistics(file, results);
  file.set_integer("complete", roster.complete() ? 1 : 0);
}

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
    write_table_axes(file, flow);
    const stats::Plan plan = plan_with_references(flow, file);
    SumsOfParts sums(plan, parts.with_helper, lock);
    Gatherer gatherer(file, flow, parts, plan, sums);
    gatherer.gather();
    write_sums_and_statistics(file, flow, sums, gatherer.assembly.roster, parts, lock);
    file.close();
    assembly = gatherer.assembly;
    spent = gatherer.spent;
    layouts = gatherer.tables.layouts();
  });
  if (parts.checkpoints) {
    for (const std::uint64_t index : spent) parts.checkpoints->remove(index, layouts);
  }
  return assembly;
}

}  // namespace eddyline::run
