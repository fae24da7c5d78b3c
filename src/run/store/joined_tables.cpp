#include "run/store/joined_tables.hpp"

#include <algorithm>
#include <numeric>

#include "eddyline/io/result_file.hpp"

namespace eddyline::run {

JoinedTables::JoinedTables(const io::hdf5::Group& root, std::vector<TableLayout> layouts,
                           Roster& roster)
    : layouts_(std::move(layouts)), roster_(roster) {
  for (const TableLayout& layout : layouts_) writers_.emplace_back(root, layout);
}

const io::hdf5::File& JoinedTables::append(const std::filesystem::path& result,
                                           IndexRange realizations) {
  const Source& source = open(result);
  const auto begin = static_cast<std::size_t>(
      std::ranges::lower_bound(source.listed, realizations.begin) - source.listed.begin());
  const std::size_t end = begin + (realizations.end - realizations.begin);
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
  return source.file;
}

void JoinedTables::append(Checkpoint& checkpoint) {
  const bool skip_single = has_single_record_;
  for (std::size_t table = 0; table < layouts_.size(); ++table) {
    RowLog& log = checkpoint.logs[layouts_[table].key()];
    if (layouts_[table].one_realization_only && skip_single) log = {};
    note_rows(table, log.size() / layouts_[table].width());
    writers_[table].append(log);
  }
}

void JoinedTables::finish() {
  for (TableWriter& writer : writers_) writer.finish();
}

const JoinedTables::Source& JoinedTables::open(const std::filesystem::path& result) {
  if (source_ && source_->path == result) return *source_;
  const auto earlier = io::open_result(result);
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

void JoinedTables::note_rows(std::size_t table, std::size_t rows) {
  roster_.rows[layouts_[table].key()].push_back(static_cast<double>(rows));
  if (layouts_[table].one_realization_only && rows > 0) has_single_record_ = true;
}

}  // namespace eddyline::run
