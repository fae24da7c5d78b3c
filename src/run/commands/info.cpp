#include <fmt/format.h>
#include <fmt/ranges.h>

#include "eddyline/io/json.hpp"
#include "eddyline/io/output_file.hpp"
#include "eddyline/run/overview.hpp"
#include "eddyline/run/sweep_table.hpp"

namespace eddyline::run {
namespace {

io::Json& add_summary(io::Json& object, const stats::Summary& summary) {
  io::Json headlines = io::Json::object();
  for (const stats::Headline& headline : summary.headlines) {
    headlines.add(headline.name, io::Json::object({{"value", headline.value},
                                                   {"error", headline.error},
                                                   {"units", headline.units},
                                                   {"description", headline.description}}));
  }
  return object.add("headlines", headlines)
      .add("warnings", summary.warnings)
      .add("notes", summary.notes);
}

void add_ensemble(io::Json& object, const EnsembleOverview& ensemble) {
  std::vector<std::vector<std::uint64_t>> ranges;
  for (const auto& [begin, end] : ensemble.finished.ranges()) ranges.push_back({begin, end});
  io::Json failures = io::Json::object(), counters = io::Json::object();
  for (const auto& [index, message] : ensemble.failures)
    failures.add(std::to_string(index), message);
  for (const auto& [name, member] : odt::Counters::members()) {
    counters.add(name, ensemble.counters.*member);
  }
  object
      .add("realizations", io::Json::object({{"requested", ensemble.requested.size()},
                                             {"finished", ensemble.finished.size()},
                                             {"begun", ensemble.unfinished.size()},
                                             {"failed", ensemble.failures.size()},
                                             {"flame_out", ensemble.flames_out},
                                             {"finished_ranges", ranges}}))
      .add("computed_by", std::vector(ensemble.computed_by.begin(), ensemble.computed_by.end()))
      .add("samples", ensemble.samples)
      .add("failures", failures)
      .add("counters", counters);
}

std::string describe_result(const std::filesystem::path& path, bool as_json) {
  const Overview overview = read_overview(path);
  const io::ResultHeader& header = overview.header;
  if (as_json) {
    io::Json object = io::Json::object({{"format_version", header.format},
                                        {"eddyline_version", header.eddyline_version},
                                        {"eddyline_commit", header.eddyline_commit},
                                        {"kind", name(header.kind)},
                                        {"complete", header.complete},
                                        {"in_progress", overview.in_progress},
                                        {"species", overview.species},
                                        {"groups", overview.groups}});
    if (overview.ensemble) add_ensemble(object, *overview.ensemble);
    return add_summary(object, overview.summary).add("case", header.case_yaml).text() + "\n";
  }
  const char* state = overview.in_progress ? "partial, and in progress" : "partial, and stopped";
  return fmt::format("{}: {} result of eddyline {}, {}\nSpecies: {}\nGroups: {}\n{}", path.string(),
                     name(header.kind), header.program().name(),
                     header.complete ? "complete" : state, overview.species.size(),
                     fmt::join(overview.groups, " "),
                     format_overview(overview, Omissions::explained));
}

std::string describe_sweep(const std::filesystem::path& folder, bool as_json) {
  const SweepTable table = tabulate_sweep(folder, io::read_sweep_index(folder));
  const bool in_progress = io::is_being_written(io::sweep_index_path(folder));
  if (!as_json) {
    return fmt::format("{}: {} sweep of {}{}\nWritten by eddyline {}\n{}", folder.string(),
                       name(table.index.kind), fmt::join(table.index.keys, ", "),
                       in_progress ? ", in progress" : "", table.index.program.name(),
                       format_sweep(table));
  }
  io::Json results = io::Json::object();
  for (std::size_t i = 0; i < table.summaries.size(); ++i) {
    io::Json point = io::Json::object();
    results.add(table.index.points[i].name, add_summary(point, table.summaries[i]));
  }
  return to_json(table.index).add("in_progress", in_progress).add("results", results).text() + "\n";
}

}  // namespace

std::string describe_output(const std::filesystem::path& path, bool as_json) {
  std::error_code missing;
  return is_directory(path, missing) ? describe_sweep(path, as_json)
                                     : describe_result(path, as_json);
}

}  // namespace eddyline::run
