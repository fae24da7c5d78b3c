#include "eddyline/run/overview.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "eddyline/io/output_file.hpp"
#include "eddyline/io/statistics_file.hpp"
#include "run/store/hdf5_lock.hpp"
#include "run/store/provenance.hpp"
#include "run/store/roster.hpp"

namespace eddyline::run {
namespace {

EnsembleOverview read_ensemble_overview(const io::hdf5::Group& root) {
  const auto total = [&](const std::string& dataset) {
    const auto counts = root.contains(dataset) ? root.read(dataset) : std::vector<double>{};
    return static_cast<std::uint64_t>(std::accumulate(counts.begin(), counts.end(), 0.0));
  };
  const Roster roster = read_roster(root);
  EnsembleOverview ensemble{.requested = roster.requested,
                            .finished = roster.finished,
                            .unfinished = roster.unfinished,
                            .failures = roster.failures,
                            .samples = total("realizations/samples"),
                            .flames_out = total("realizations/flame_out"),
                            .single_headlines = roster.headlines,
                            .computed_by = computed_by(root)};
  for (const auto& [name, member] : odt::Counters::members()) {
    ensemble.counters.*member = total("counters/" + name);
  }
  return ensemble;
}

std::string format_ensemble(const EnsembleOverview& ensemble) {
  std::string text = fmt::format("Realizations: {} of {} finished ({})", ensemble.finished.size(),
                                 ensemble.requested.size(), ensemble.finished.text());
  if (!ensemble.unfinished.empty()) text += fmt::format(", {} begun", ensemble.unfinished.size());
  if (!ensemble.failures.empty()) text += fmt::format(", {} failed", ensemble.failures.size());
  text += fmt::format("; {} samples\n", ensemble.samples);

  const odt::Counters& counters = ensemble.counters;
  if (counters.steps > 0) {
    text +=
        fmt::format("Work: {} steps of {} cells on average; {} eddies, {} envelope violations\n",
                    counters.steps, counters.cell_steps / counters.steps, counters.eddies,
                    counters.envelope_violations);
  }
  return text;
}

/// Makes one note of all the omissions, if there are several.
std::vector<std::string> with_omissions_listed(const stats::Summary& summary) {
  std::vector<std::string> names, others;
  for (const std::string& note : summary.notes) {
    const auto omitted = summary.omissions.find(note);
    omitted == summary.omissions.end() ? others.push_back(note) : names.push_back(omitted->second);
  }
  if (names.size() < 2) return summary.notes;
  others.push_back(fmt::format("Left out ('eddyline info' says why): {}.", fmt::join(names, ", ")));
  return others;
}

}  // namespace

Overview read_overview(const std::filesystem::path& result) {
  const Hdf5Lock lock;
  const auto file = io::open_result(result);
  Overview overview{.header = io::read_header(file),
                    .species = file.read_texts("species"),
                    .groups = file.groups(),
                    .summary = io::read_summary(file)};
  overview.in_progress = !overview.header.complete && io::is_being_written(result);
  if (overview.header.kind == io::ResultKind::odt) overview.ensemble = read_ensemble_overview(file);
  return overview;
}

std::string format_overview(const Overview& overview) {
  return format_overview(overview, Omissions::listed);
}

std::string format_overview(const Overview& overview, Omissions omissions) {
  std::string text = overview.ensemble ? format_ensemble(*overview.ensemble) : "";
  if (overview.ensemble &&
      overview.ensemble->computed_by != Programs{overview.header.program().name()}) {
    text += "Computed by " + in_words(overview.ensemble->computed_by) + "\n";
  }
  const stats::Summary& summary = overview.summary;
  if (!summary.headlines.empty()) text += "\n" + stats::format_headlines(summary.headlines);
  if (!summary.warnings.empty() || !summary.notes.empty()) text += "\n";
  for (const std::string& warning : summary.warnings) text += "Warning: " + warning + "\n";
  const auto notes =
      omissions == Omissions::listed ? with_omissions_listed(summary) : summary.notes;
  for (const std::string& note : notes) text += "Note: " + note + "\n";
  return text;
}

}  // namespace eddyline::run
