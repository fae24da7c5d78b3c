#include "run/sweeps/sweep_points.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <cctype>
#include <set>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/text.hpp"
#include "run/store/hdf5_lock.hpp"

namespace eddyline::run {
namespace {

/// The keys that one point changes, each with its value.
using PointChanges = std::vector<std::pair<std::string, std::string>>;

/// Empty if a quote or a bracket is left open.
std::vector<std::string> split_outside_brackets(std::string_view list) {
  std::vector<std::string> values(1);
  char quote = 0;
  int depth = 0;
  for (const char c : list) {
    if (quote != 0) {
      if (c == quote) quote = 0;
    } else if (c == '"' || c == '\'') {
      if (depth > 0 || io::trim(values.back()).empty()) quote = c;
    } else if (c == '[' || c == '{') {
      ++depth;
    } else if (c == ']' || c == '}') {
      --depth;
    } else if (c == ',' && depth == 0) {
      values.emplace_back();
      continue;
    }
    values.back() += c;
  }
  if (quote != 0 || depth != 0) return {};
  for (std::string& value : values) value = std::string(io::trim(value));
  return values;
}

void check_variations(const Sweep& sweep) {
  if (sweep.variations.empty()) throw InputError("a sweep needs a --vary KEY=A,B,C");
  std::set<std::string> keys;
  double count = 1.0;
  for (const auto& [key, values] : sweep.variations) {
    if (!keys.insert(io::canonical_key(key)).second) {
      throw InputError(fmt::format("--vary {} is given twice; list all its values in one", key));
    }
    std::set<std::string> seen;
    for (const std::string& value : values) {
      if (seen.insert(value).second) continue;
      throw InputError(fmt::format("--vary {} has the value {} twice", key, io::in_quotes(value)));
    }
    const auto size = static_cast<double>(values.size());
    count = sweep.grid ? count * size : count + size;
  }
  if (count > max_sweep_points) {
    throw InputError(
        fmt::format("this sweep has {:.0f} points; the limit is {}", count, max_sweep_points));
  }
}

std::vector<PointChanges> changes_of_points(const Sweep& sweep) {
  std::vector<PointChanges> points(1);
  for (const auto& [key, values] : sweep.variations) {
    const auto stems = sweep.grid ? std::exchange(points, {}) : std::vector<PointChanges>(1);
    for (const PointChanges& stem : stems) {
      for (const std::string& value : values) points.emplace_back(stem).emplace_back(key, value);
    }
  }
  return points;
}

/// A point keeps its file when others join the sweep, so the name comes from its values. Where that
/// loses anything, a checksum tells the points apart. `taken` is in lower case, as on macOS.
std::string point_file_name(const std::string& name, std::set<std::string>& taken) {
  constexpr std::size_t longest = 120;
  std::string stem;
  bool faithful = name.size() <= longest;
  for (std::size_t i = 0; i < std::min(name.size(), longest); ++i) {
    const auto c = static_cast<unsigned char>(name[i]);
    const bool plain = std::isalnum(c) != 0 || std::string_view(".,=+-_").find(name[i]) < 6;
    if (c == ' ' && std::isalpha(static_cast<unsigned char>(name[i + 1])) != 0) continue;
    stem += plain ? name[i] : '_';
    faithful = faithful && plain;
  }
  if (faithful && taken.insert(io::to_lower(stem)).second) return stem + ".h5";
  boost::crc_32_type checksum;
  checksum.process_bytes(name.data(), name.size());
  return fmt::format("{}-{:08x}.h5", stem, checksum.checksum());
}

AnyCase read_point_case(const Sweep& sweep, const std::vector<std::string>& assignments) {
  io::CaseSource source = sweep.source;
  source.assignments.insert(source.assignments.end(), assignments.begin(), assignments.end());
  try {
    if (sweep.kind == io::ResultKind::flamelet) return io::read_flamelet_case(source);
    if (sweep.kind == io::ResultKind::odt) return read_flow(source);
    io::Case flame = io::read_case(source, sweep.laminar.use());
    const Hdf5Lock lock;
    static_cast<void>(io::laminar_task(sweep.laminar, *flame.setup.gas));  // refuses a bad guess
    return flame;
  } catch (const InputError& error) {
    if (assignments.empty()) throw;
    throw InputError(
        fmt::format("at the point {}: {}", fmt::join(assignments, ", "), error.what()));
  }
}

/// The member that `pick` takes from a case of any kind.
template <class Pick>
decltype(auto) member_of(const AnyCase& any, const Pick& pick) {
  if (const auto* flow = std::get_if<std::shared_ptr<const Flow>>(&any)) return pick(**flow);
  if (const auto* flame = std::get_if<io::Case>(&any)) return pick(*flame);
  return pick(std::get<io::FlameletCase>(any));
}

bool is_same_point(const AnyCase& first, const AnyCase& second) {
  const auto realizations = [](const AnyCase& any) {
    return io::resolved_value(record_of(any), "run.realizations");
  };
  return realizations(first) == realizations(second) &&
         io::case_differences(record_of(first), record_of(second), "one", "another").empty();
}

std::string value_at_point(const AnyCase& any, const io::SweepPoint& point,
                           const std::string& key) {
  const bool is_given = point.given.contains(key);
  const auto resolved = io::resolved_value(record_of(any), key);
  if (resolved && (!is_given || io::parse_number(*resolved))) return *resolved;
  // Every counterflow has a bulk strain rate, though its case may give the velocities instead.
  if (io::canonical_key(key) == "flow.bulk_strain_rate") {
    if (const auto* flame = std::get_if<io::Case>(&any))
      return fmt::format("{:.12g}", 1.0 / flame->setup.residence_time());
    if (const auto* flow = std::get_if<std::shared_ptr<const Flow>>(&any))
      return fmt::format("{:.12g}", 1.0 / (*flow)->time_scale);
  }
  return is_given ? point.given.at(key) : "";
}

}  // namespace

Variation parse_variation(std::string_view text) {
  const auto equals = text.find('=');
  Variation variation{std::string(io::trim(text.substr(0, equals))), {}};
  if (equals != std::string_view::npos) {
    variation.values = split_outside_brackets(text.substr(equals + 1));
  }
  if (variation.key.empty() || variation.values.empty() ||
      std::ranges::count(variation.values, "") > 0) {
    throw InputError(fmt::format(
        "--vary {}: expected KEY=A,B,C, such as eddies.C=1,3.5,10, with no empty value and no "
        "quote or bracket left open",
        io::in_quotes(text)));
  }
  return variation;
}

const io::CaseRecord& record_of(const AnyCase& any) {
  return member_of(any, [](const auto& one) -> const io::CaseRecord& { return one.record; });
}

SweepPoints list_points(const Sweep& sweep) {
  check_variations(sweep);
  SweepPoints listed{.index = {.kind = sweep.kind, .grid = sweep.grid}};
  for (const Variation& variation : sweep.variations) listed.index.keys.push_back(variation.key);

  std::set<std::string> files, warned;
  for (const PointChanges& changes : changes_of_points(sweep)) {
    std::vector<std::string> assignments;
    for (const auto& [key, value] : changes)
      assignments.push_back(fmt::format("{}={}", key, value));
    io::SweepPoint point{
        .name = changes.empty() ? "base" : fmt::format("{}", fmt::join(assignments, ", ")),
        .given = {changes.begin(), changes.end()}};
    AnyCase any = read_point_case(sweep, assignments);
    for (const auto& warning : member_of(any, [](const auto& one) { return one.warnings; })) {
      if (warned.insert(warning).second) listed.warnings.push_back(warning);
    }
    if (!sweep.grid && !changes.empty() && is_same_point(listed.cases.front(), any)) {
      listed.skipped.push_back(point.name);
      continue;
    }
    point.file = point_file_name(point.name, files);
    for (const auto& key : listed.index.keys) point.values[key] = value_at_point(any, point, key);
    listed.index.points.push_back(std::move(point));
    listed.cases.push_back(std::move(any));
  }
  return listed;
}

}  // namespace eddyline::run
