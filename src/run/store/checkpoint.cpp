#include "run/store/checkpoint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/output_file.hpp"
#include "eddyline/io/result_file.hpp"
#include "run/store/hdf5_lock.hpp"

namespace eddyline::run {
namespace {

constexpr std::string_view checkpoint_prefix = "realization-";

std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder) {
  std::error_code missing;
  return {std::filesystem::directory_iterator(folder, missing), {}};
}

/// A jet has a table of sums for each statistic at each station, and a dataset for each would take
/// a tenth as long as the realization. So they go end to end.
void write_packed(const io::hdf5::Group& group, const io::hdf5::NamedArrays& arrays) {
  std::vector<std::string> names;
  std::vector<double> sizes, values;
  for (const auto& [name, array] : arrays) {
    names.push_back(name);
    sizes.push_back(static_cast<double>(array.size()));
    values.insert(values.end(), array.begin(), array.end());
  }
  group.write_axis("name", names);
  group.write_arrays("arrays", {{"sizes", std::move(sizes)}, {"values", std::move(values)}});
}

/// Nothing if the sizes do not fit the values.
std::optional<io::hdf5::NamedArrays> read_packed(const io::hdf5::Group& group) {
  const std::vector<std::string> names = group.read_texts("name");
  const std::vector<double> sizes = group.read("arrays/sizes"),
                            values = group.read("arrays/values");
  if (names.size() != sizes.size()) return std::nullopt;
  io::hdf5::NamedArrays arrays;
  auto next = values.begin();
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!(sizes[i] >= 0.0 && sizes[i] <= static_cast<double>(values.end() - next)))
      return std::nullopt;
    const auto size = static_cast<std::ptrdiff_t>(sizes[i]);
    arrays[names[i]].assign(next, next + size);
    next += size;
  }
  return arrays;
}

void write_checkpoint(const io::hdf5::Group& file, const Checkpoint& checkpoint) {
  file.set_integer("format_version", io::format_version);
  io::sign(file);
  file.set_text("kind", "checkpoint");
  file.set_integer("realization", static_cast<std::int64_t>(checkpoint.index));
  file.set_integer("stage", static_cast<std::int64_t>(checkpoint.stage));
  file.set_number("time", checkpoint.time);
  file.set_text("failure", checkpoint.failure);
  file.write_arrays("line", checkpoint.line);
  write_packed(file.create_group("sums"), checkpoint.statistics);
  file.write_arrays("profile", {{"cells", checkpoint.profile}});

  // An array for each log: its tail, and then the length of the part that is in its own file.
  io::hdf5::NamedArrays logs;
  for (const auto& [table, log] : checkpoint.logs) {
    if (log.size() == 0) continue;
    logs[table] = log.tail;
    logs[table].push_back(static_cast<double>(log.in_file));
  }
  file.write_arrays("logs", logs);

  std::vector<std::string> names;
  std::vector<double> values;
  for (const auto& [name, value] : checkpoint.headlines) {
    names.push_back(name);
    values.push_back(value);
  }
  file.write_axis("headline", names);
  file.write("headline_value", values, "mixed", {"headline"});
}

}  // namespace

CheckpointFolder::CheckpointFolder(const std::filesystem::path& output)
    : path_(output.string() + ".checkpoint") {}

std::filesystem::path CheckpointFolder::file(std::uint64_t index) const {
  return path_ / fmt::format("{}{:06}.h5", checkpoint_prefix, index);
}

std::filesystem::path CheckpointFolder::log_file(std::uint64_t index,
                                                 const std::string& table) const {
  return file(index).replace_extension(table + ".rows");
}

std::vector<std::uint64_t> CheckpointFolder::indices() const {
  std::vector<std::uint64_t> found;
  for (const auto& path : files_in(path_)) {
    const std::string name = path.filename().string();
    if (!name.starts_with(checkpoint_prefix)) continue;
    std::uint64_t index = 0;
    std::from_chars(name.data() + checkpoint_prefix.size(), name.data() + name.size(), index);
    if (path == file(index)) found.push_back(index);
  }
  std::ranges::sort(found);
  return found;
}

void CheckpointFolder::save(const Checkpoint& checkpoint) const {
  io::write_atomically(file(checkpoint.index), [&](const std::filesystem::path& temporary) {
    const Hdf5Lock lock;
    const auto created = io::hdf5::File::create(temporary);
    write_checkpoint(created, checkpoint);
    created.close();
  });
}

Checkpoint CheckpointFolder::load(std::uint64_t index) const {
  const auto saved = io::open_result(file(index));
  const auto require = [&](bool sound) {
    if (!sound) throw InputError(fmt::format("{} is damaged", file(index).string()));
  };
  const std::int64_t stage = saved.integer("stage");
  require(stage >= 0 && stage <= 2);
  require(saved.integer("realization") == static_cast<std::int64_t>(index));
  // Version 1.0.0 wrote a dataset for each table.
  auto statistics =
      saved.contains("sums") ? read_packed(saved.open("sums")) : saved.read_arrays("statistics");
  require(statistics.has_value());
  Checkpoint checkpoint{.index = index,
                        .stage = static_cast<Checkpoint::Stage>(stage),
                        .time = saved.number("time"),
                        .failure = saved.text("failure"),
                        .line = saved.read_arrays("line"),
                        .statistics = std::move(*statistics),
                        .profile = saved.read("profile/cells")};
  for (auto& [table, tail] : saved.read_arrays("logs")) {
    require(!tail.empty() && tail.back() >= 0.0 && tail.back() < 1e15);
    const auto in_file = static_cast<std::size_t>(tail.back());
    tail.pop_back();
    checkpoint.logs[table] = {log_file(index, table), in_file, std::move(tail)};
    require(checkpoint.logs[table].is_whole());
  }
  const auto names = saved.read_texts("headline");
  const auto values = saved.read("headline_value");
  require(names.size() == values.size());
  for (std::size_t i = 0; i < names.size(); ++i) checkpoint.headlines[names[i]] = values[i];
  return checkpoint;
}

Programs CheckpointFolder::programs() const {
  Programs found = computed_by(io::open_result(references()));
  for (const std::uint64_t index : indices()) {
    try {
      found.merge(computed_by(io::open_result(file(index))));
    } catch (const InputError&) {
      continue;  // a damaged one is reported when it is loaded
    }
  }
  return found;
}

void CheckpointFolder::create() const {
  std::error_code error;
  std::filesystem::create_directory(path_, error);
  if (error) throw InputError(fmt::format("cannot create {}: {}", path_.string(), error.message()));
}

void CheckpointFolder::remove(std::uint64_t index, const std::vector<TableLayout>& tables) const {
  std::error_code ignored;
  std::filesystem::remove(file(index), ignored);
  for (const TableLayout& table : tables) {
    std::filesystem::remove(log_file(index, table.key()), ignored);
  }
}

void CheckpointFolder::clear() const {
  std::error_code ignored;
  for (const auto& path : files_in(path_)) {
    std::string name = path.filename().string();
    if (name.starts_with('.')) name.erase(0, 1);  // a write that was cut short
    if (name.starts_with(checkpoint_prefix) || name.starts_with("references.h5.")) {
      std::filesystem::remove(path, ignored);
    }
  }
  std::filesystem::remove(references(), ignored);  // last, since it says whose the others are
  if (std::filesystem::is_directory(path_, ignored)) std::filesystem::remove(path_, ignored);
}

}  // namespace eddyline::run
