#include "eddyline/io/sweep_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/limits.hpp"
#include "eddyline/io/text.hpp"
#include "io/text/yaml.hpp"

namespace eddyline::io {
namespace {

Json sweep_point_json(const SweepPoint& point) {
  Json given = Json::object(), values = Json::object();
  for (const auto& [key, text] : point.given) given.add(key, text);
  for (const auto& [key, text] : point.values) {
    const auto number = parse_number(text);
    values.add(key, number ? Json(*number) : Json(text));
  }
  return Json::object({{"name", point.name},
                       {"file", point.file},
                       {"status", name(point.status)},
                       {"message", point.message},
                       {"given", given},
                       {"values", values}});
}

/// JSON is a subset of YAML, so the YAML parser reads it.
class SweepIndexReader {
 public:
  explicit SweepIndexReader(const std::filesystem::path& path)
      : origin_(path.string()), root_(yaml::parse(read_text(path, limits::table_bytes), origin_)) {}

  [[nodiscard]] SweepIndex read() const {
    const yaml::Node& version = member(root_, "format_version");
    if (parse_number(version.text).value_or(format_version + 1) > format_version) {
      fail(version, fmt::format("format {} or lower; use a newer eddyline", format_version));
    }
    SweepIndex index{.kind = choice(member(root_, "kind"),
                                    {ResultKind::odt, ResultKind::laminar, ResultKind::flamelet}),
                     .grid = member(root_, "grid").text == "true",
                     .program = {text_if_any("eddyline_version"), text_if_any("eddyline_commit")}};
    for (const yaml::Node& key : member(root_, "keys").items) index.keys.push_back(key.text);
    for (const yaml::Node& node : member(root_, "points").items) {
      index.points.push_back(point(node, index.keys));
    }
    return index;
  }

 private:
  [[nodiscard]] SweepPoint point(const yaml::Node& node,
                                 const std::vector<std::string>& keys) const {
    using enum SweepPoint::Status;
    SweepPoint entry{.name = member(node, "name").text,
                     .file = member(node, "file").text,
                     .status = choice(member(node, "status"), {partial, complete, failed}),
                     .message = member(node, "message").text};
    if (entry.file.find('/') != std::string::npos || !entry.file.ends_with(".h5")) {
      fail(node, "the name of a result file in this folder");
    }
    for (const yaml::Node& given : member(node, "given").items) entry.given[given.key] = given.text;
    for (const auto& key : keys) entry.values[key] = member(member(node, "values"), key).text;
    return entry;
  }

  [[nodiscard]] const yaml::Node& member(const yaml::Node& node, std::string_view key) const {
    const yaml::Node* found = node.find(key);
    if (found == nullptr) fail(node, "the member " + in_quotes(key));
    return *found;
  }

  [[nodiscard]] std::string text_if_any(std::string_view key) const {
    const yaml::Node* found = root_.find(key);
    return found == nullptr ? "" : found->text;
  }

  template <class Choice>
  [[nodiscard]] Choice choice(const yaml::Node& node, std::initializer_list<Choice> choices) const {
    for (const Choice candidate : choices) {
      if (node.text == name(candidate)) return candidate;
    }
    fail(node, fmt::format("a known {}, not {}", node.key, in_quotes(node.text)));
  }

  [[noreturn]] void fail(const yaml::Node& node, const std::string& expected) const {
    throw InputError(fmt::format("{}:{}: expected {}", origin_, node.line, expected));
  }

  std::string origin_;
  yaml::Node root_;
};

}  // namespace

const char* name(SweepPoint::Status status) {
  if (status == SweepPoint::Status::partial) return "partial";
  return status == SweepPoint::Status::complete ? "complete" : "failed";
}

bool SweepIndex::complete() const {
  return std::ranges::all_of(
      points, [](const SweepPoint& point) { return point.status == SweepPoint::Status::complete; });
}

std::filesystem::path sweep_index_path(const std::filesystem::path& folder) {
  return folder / "sweep.json";
}

Json to_json(const SweepIndex& index) {
  std::vector<Json> points(index.points.size());
  std::ranges::transform(index.points, points.begin(), sweep_point_json);
  return Json::object({{"format_version", format_version},
                       {"eddyline_version", index.program.version},
                       {"eddyline_commit", index.program.commit},
                       {"kind", name(index.kind)},
                       {"grid", index.grid},
                       {"complete", index.complete()},
                       {"keys", index.keys},
                       {"points", points}});
}

SweepIndex read_sweep_index(const std::filesystem::path& folder) {
  if (std::error_code error; !std::filesystem::exists(sweep_index_path(folder), error)) {
    throw InputError(fmt::format("{}: expected the folder of a sweep, with a sweep.json in it",
                                 folder.string()));
  }
  return SweepIndexReader(sweep_index_path(folder)).read();
}

std::string canonical_key(std::string_view key) {
  std::string spelling = to_lower(trim(key));
  std::ranges::replace(spelling, '-', '_');
  return spelling;
}

std::optional<std::string> resolved_value(const CaseRecord& record, std::string_view key) {
  const yaml::Node root = yaml::parse(record.yaml, "the resolved case");
  const yaml::Node* node = &root;
  for (const std::string_view step : split(key, '.')) {
    const auto found = std::ranges::find_if(node->items, [&](const yaml::Node& item) {
      return canonical_key(item.key) == canonical_key(step);
    });
    if (found == node->items.end()) return std::nullopt;
    node = &*found;
  }
  return node->is_scalar() ? std::optional(node->text) : std::nullopt;
}

}  // namespace eddyline::io
