#include "run/store/roster.hpp"

#include <algorithm>
#include <cmath>

#include "eddyline/gas/errors.hpp"

namespace eddyline::run {
namespace {

void require_sound_roster(bool sound) {
  if (!sound) throw InputError("the list of realizations in /state is damaged");
}

bool is_count(double value) { return value >= 0.0 && value < 1e15 && value == std::floor(value); }

std::uint64_t as_index(double value) {
  require_sound_roster(is_count(value));
  return static_cast<std::uint64_t>(value);
}

std::vector<double> range_ends(const IndexSet& set) {
  std::vector<double> ends;
  for (const auto& [begin, end] : set.ranges()) {
    ends.insert(ends.end(), {static_cast<double>(begin), static_cast<double>(end)});
  }
  return ends;
}

IndexSet from_range_ends(const std::vector<double>& ends) {
  IndexSet set;
  for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
    set.add({as_index(ends[i]), as_index(ends[i + 1])});
  }
  return set;
}

void write_failures(const io::hdf5::Group& group, const Roster& roster) {
  std::vector<std::int64_t> indices;
  std::vector<std::string> messages;
  for (const auto& [index, message] : roster.failures) {
    indices.push_back(static_cast<std::int64_t>(index));
    messages.push_back(message);
  }
  group.write_index_axis("failure", indices.size());
  group.write("realization", indices, "1", {"failure"});
  group.write("message", messages, "failure");
}

}  // namespace

std::vector<std::uint64_t> Roster::listed() const {
  IndexSet both = finished;
  both.add(unfinished);
  return both.indices();
}

void write_roster(const io::hdf5::Group& root, const Roster& roster) {
  root.write_arrays("state/ranges", {{"requested", range_ends(roster.requested)},
                                     {"finished", range_ends(roster.finished)},
                                     {"unfinished", range_ends(roster.unfinished)}});
  root.write_arrays("state/rows", roster.rows);

  // Triples: the place of a headline's name in the list, a realization, and its value there.
  std::vector<std::string> names;
  std::vector<double> triples;
  for (const auto& [name, values] : roster.headlines) {
    for (const auto& [index, value] : values) {
      triples.insert(triples.end(),
                     {static_cast<double>(names.size()), static_cast<double>(index), value});
    }
    names.push_back(name);
  }
  root.write_axis("state/headlines/name", names);
  root.write_arrays("state/headlines", {{"triples", triples}});

  write_failures(root.create_group("failures"), roster);
  const auto counts = root.create_group("realizations");
  counts.set_integer("requested_count", static_cast<std::int64_t>(roster.requested.size()));
  counts.set_integer("finished_count", static_cast<std::int64_t>(roster.finished.size()));
  counts.set_integer("failed_count", std::ssize(roster.failures));
}

Roster read_roster(const io::hdf5::Group& root) {
  Roster roster{.requested = from_range_ends(root.read("state/ranges/requested")),
                .finished = from_range_ends(root.read("state/ranges/finished")),
                .unfinished = from_range_ends(root.read("state/ranges/unfinished")),
                .rows = root.read_arrays("state/rows")};
  for (const auto& [table, rows] : roster.rows) {
    require_sound_roster(rows.size() == roster.finished.size() + roster.unfinished.size() &&
                         std::ranges::all_of(rows, is_count));
  }

  const auto names = root.read_texts("state/headlines/name");
  const auto triples = root.read("state/headlines/triples");
  for (std::size_t i = 0; i + 2 < triples.size(); i += 3) {
    require_sound_roster(as_index(triples[i]) < names.size());
    roster.headlines[names[as_index(triples[i])]][as_index(triples[i + 1])] = triples[i + 2];
  }

  const auto failed = root.read("failures/realization");
  const auto messages = root.read_texts("failures/message");
  require_sound_roster(failed.size() == messages.size());
  for (std::size_t i = 0; i < failed.size(); ++i)
    roster.failures[as_index(failed[i])] = messages[i];
  return roster;
}

}  // namespace eddyline::run
