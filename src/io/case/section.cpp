// The keys of a section: finding them, naming them in messages and recording them.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "eddyline/io/text.hpp"
#include "io/case/case_reader.hpp"
#include "io/case/names.hpp"
#include "io/case/resolved.hpp"
#include "io/case/tree.hpp"

namespace eddyline::io {
namespace {

/// The items of a resolved list keep their indices as keys.
yaml::Node& resolved_item(yaml::Node& parent, std::string_view key) {
  const auto item = std::ranges::find(parent.items, key, &yaml::Node::key);
  if (item != parent.items.end()) return *item;
  return parent.items.emplace_back(yaml::Node{.key = std::string(key)});
}

/// Within braces a comma ends a value, and what follows it becomes a key without one.
std::string stray_key_hint(const yaml::Node& item) {
  if (!item.is_null() || item.key.empty()) return "";
  if (item.key.front() >= '0' && item.key.front() <= '9') {
    return "; write numbers with a decimal point, not a comma";
  }
  if (item.key.find(':') == std::string::npos) return "";
  return "; put a space after a key's colon, and quotes around a composition: \"H2:2, O2:1\"";
}

}  // namespace

Section::Section(CaseReading& reading, const yaml::Node* node, int line, std::vector<Step> path)
    : reading_(&reading), node_(node), line_(line), path_(std::move(path)) {}

const yaml::Node* Section::find(std::string_view key) const {
  if (node_ == nullptr) return nullptr;
  if (node_->is_scalar()) return key == "0" ? node_ : nullptr;  // a list of one
  return find_item(*node_, key);
}

bool Section::has(std::string_view key) const { return find(key) != nullptr; }

bool Section::is(std::string_view key, std::string_view word) const {
  const yaml::Node* item = find(key);
  return item != nullptr && item->is_scalar() && same_key(item->text, word);
}

bool Section::is_mapping(std::string_view key) const { return has(key) && find(key)->is_map(); }

std::vector<std::string> Section::keys() const {
  if (node_ == nullptr) return {};
  if (node_->is_scalar()) return {"0"};
  std::vector<std::string> names;
  names.reserve(node_->items.size());
  for (const yaml::Node& item : node_->items) {
    names.push_back(node_->is_list() ? std::to_string(names.size()) : item.key);
  }
  return names;
}

Section Section::child(std::string_view key, bool is_list) const {
  constexpr std::size_t longest_list = 1000;
  const yaml::Node* item = find(key);
  if (item != nullptr && !item->is_null()) {
    if (is_list && item->is_map()) fail(key, "expected a list, such as [1, 2]");
    if (is_list && item->items.size() > longest_list) {
      fail(key, fmt::format("expected at most {} items", longest_list));
    }
    if (!is_list && !item->is_map()) fail(key, "expected a section of keys and values");
  }
  std::vector<Step> path = path_;
  path.push_back({std::string(key), is_list});
  Section section(*reading_, item, item != nullptr ? item->line : line_, std::move(path));
  static_cast<void>(section.resolved());  // takes its place, even if it stays empty
  return section;
}

Section Section::section(std::string_view key, const Keys& known) const {
  if (const yaml::Node* item = find(key);
      item != nullptr && (item->is_scalar() || item->is_list())) {
    fail(key, fmt::format("expected a section, with keys among {}", fmt::join(known, ", ")));
  }
  Section section = child(key, false);
  section.refuse_unknown(known);
  return section;
}

Section Section::open_section(std::string_view key) const { return child(key, false); }

Section Section::list(std::string_view key) const { return child(key, true); }

void Section::refuse_unknown(const Keys& known) const {
  if (node_ == nullptr) return;
  std::vector<bool> seen(known.size());
  for (const yaml::Node& item : node_->items) {
    const auto match =
        std::ranges::find_if(known, [&](std::string_view key) { return same_key(key, item.key); });
    if (match == known.end()) {
      std::string hint = stray_key_hint(item);
      if (hint.empty()) hint = suggestion(item.key, known);
      fail(item.key,
           fmt::format("unknown key{}\n  The keys here are {}.", hint, fmt::join(known, ", ")));
    }
    if (seen[match - known.begin()]) fail(item.key, "this key is given twice");
    seen[match - known.begin()] = true;
  }
}

std::string Section::locate(std::string_view key) const {
  std::string name;
  for (const Step& step : path_) name += (name.empty() ? "" : ".") + step.key;
  if (!key.empty()) {
    const std::string shown = in_quotes(key);  // the key may be any text of the user's
    name += (name.empty() ? "" : ".") + shown.substr(1, shown.size() - 2);
  }
  const yaml::Node* item = key.empty() ? nullptr : find(key);
  const std::string place = place_of_line(reading_->source, item != nullptr ? item->line : line_);
  return name.empty() ? place : place + ": " + name;
}

std::string Section::place_of(std::string_view path) const {
  const yaml::Node* node = node_;
  int line = line_;
  for (const std::string_view key : split(path, '.')) {
    node = node != nullptr ? find_item(*node, key) : nullptr;
    if (node != nullptr) line = node->line;
  }
  return place_of_line(reading_->source, line);
}

void Section::fail(std::string_view key, const std::string& message) const {
  throw InputError(locate(key) + ": " + message);
}

void Section::warn(std::string_view key, const std::string& message) const {
  reading_->warnings.push_back(locate(key) + ": " + message);
}

yaml::Node& Section::resolved() const {
  yaml::Node* node = &reading_->resolved;
  for (const Step& step : path_) {
    node = &resolved_item(*node, step.key);
    node->kind = step.is_list ? yaml::Node::Kind::list : yaml::Node::Kind::map;
  }
  return *node;
}

void Section::record_literal(std::string_view key, std::string literal) const {
  resolved_item(resolved(), key) = {
      .kind = yaml::Node::Kind::scalar, .key = std::string(key), .text = std::move(literal)};
}

void Section::record(std::string_view key, double value) const {
  record_literal(key, number_literal(value));
}

void Section::record(std::string_view key, const std::string& value) const {
  record_literal(key, text_literal(value));
}

void Section::record_flag(std::string_view key, bool value) const {
  record_literal(key, value ? "true" : "false");
}

void Section::forget(std::string_view key) const {
  std::erase_if(resolved().items, [&](const yaml::Node& item) { return item.key == key; });
}

}  // namespace eddyline::io
