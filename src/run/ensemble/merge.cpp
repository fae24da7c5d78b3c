#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/result_file.hpp"
#include "eddyline/run/ensemble.hpp"
#include "run/ensemble/assembly.hpp"
#include "run/store/hdf5_lock.hpp"
#include "run/store/same_case.hpp"

namespace eddyline::run {
namespace {

struct MergeInput {
  std::filesystem::path path;
  IndexSet requested, finished;
  Programs programs;
};

MergeInput inspect_merge_input(const std::filesystem::path& path) {
  if (io::is_being_written(path)) {
    throw InputError(fmt::format("cannot merge {}: it is still being written", path.string()));
  }
  const auto file = io::open_result(path);
  if (const auto kind = io::read_header(file).kind; kind != io::ResultKind::odt) {
    throw InputError(
        fmt::format("cannot merge {}: a {} result has no realizations", path.string(), name(kind)));
  }
  const Roster roster = read_roster(file);
  return {path, roster.requested, roster.finished, computed_by(file)};
}

void refuse_overlaps(const std::vector<MergeInput>& inputs) {
  IndexSet seen;
  for (const MergeInput& input : inputs) {
    if (!input.finished.intersection(seen).empty()) {
      const MergeInput& other = *std::ranges::find_if(inputs, [&](const MergeInput& earlier) {
        return !earlier.finished.intersection(input.finished).empty();
      });
      throw InputError(fmt::format("cannot merge: {} and {} overlap in the realizations {}",
                                   other.path.string(), input.path.string(),
                                   other.finished.intersection(input.finished).text()));
    }
    seen.add(input.finished);
  }
}

/// Names one file of each, since a job array may have thousands.
void warn_of_mixed_programs(const std::vector<MergeInput>& inputs, Console& console) {
  std::set<Programs> seen;
  std::vector<std::string> examples;
  for (const MergeInput& input : inputs) {
    if (!seen.insert(input.programs).second) continue;
    examples.push_back(fmt::format("{} is by {}", input.path.string(), in_words(input.programs)));
  }
  if (examples.size() < 2) return;
  console.warn(fmt::format("the parts come from different programs, which may give other bits: {}",
                           fmt::join(examples, "; ")));
}

}  // namespace

void merge_results(const std::vector<std::filesystem::path>& paths,
                   const std::filesystem::path& output, bool may_replace, Console& console) {
  if (paths.empty()) throw InputError("there is nothing to merge");
  std::vector<MergeInput> inputs;
  {
    const Hdf5Lock lock;
    for (const auto& path : paths) {
      io::refuse_to_overwrite_input(output, path);
      inputs.push_back(inspect_merge_input(path));
    }
    require_mergeable(paths);
  }
  refuse_overlaps(inputs);
  const io::OutputFile merged(output, may_replace);

  // The same result in whatever order the files are named; its case is the one that reaches last.
  std::ranges::stable_sort(inputs, {}, [](const MergeInput& input) {
    return input.requested.empty() ? 0 : input.requested.ranges().back().end;
  });
  warn_of_mixed_programs(inputs, console);
  ResultParts parts{.is_final = true};
  for (const MergeInput& input : inputs) {
    parts.requested.add(input.requested);
    parts.results.push_back(input.path);
    parts.programs.insert(input.programs.begin(), input.programs.end());
    if (input.requested == input.finished) continue;
    console.warn(fmt::format("{} is partial: its realizations {} are not finished",
                             input.path.string(), input.requested.without(input.finished).text()));
  }
  const auto flow = [&] {
    const Hdf5Lock lock;
    return read_flow(io::open_case(inputs.back().path));
  }();
  IndexSet whole_case;
  whole_case.add({0, flow->run.realizations});
  if (const IndexSet absent = whole_case.without(parts.requested); !absent.empty()) {
    console.warn(fmt::format("none of the files has the case's realizations {}", absent.text()));
  }
  static_cast<void>(assemble_result(merged, *flow, parts));
  if (may_replace) CheckpointFolder(output).clear();  // they were those of the replaced run
}

}  // namespace eddyline::run
