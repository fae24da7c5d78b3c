#include "io/case/tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/limits.hpp"
#include "eddyline/io/text.hpp"
#include "io/case/names.hpp"

namespace eddyline::io {
namespace {

void set_lines(yaml::Node& node, int line) {
  node.line = line;
  for (yaml::Node& item : node.items) set_lines(item, line);
}

/// The shell has removed the user's quotes, so only what starts as YAML does is parsed as YAML.
yaml::Node assigned_value(std::string_view text, const std::string& place) {
  if (text == "null" || text == "~") return {};
  if (text.find_first_of("{[\"'") == 0) return yaml::parse(text, place);
  return {.kind = yaml::Node::Kind::scalar, .text = std::string(text)};
}

yaml::Node* item_to_assign(yaml::Node& parent, std::string_view key) {
  const yaml::Node* item = find_item(parent, key);
  return item == nullptr ? nullptr : &parent.items[item - parent.items.data()];
}

void apply_assignment(yaml::Node& root, std::string_view assignment, int line,
                      const std::string& place) {
  const auto refusal = [&](const std::string& reason) { return InputError(place + ": " + reason); };
  const std::size_t equals = assignment.find('=');
  std::vector<std::string_view> path = split(assignment.substr(0, equals), '.');
  for (std::string_view& key : path) key = trim(key);
  if (equals == std::string_view::npos || path.empty() || path.size() > limits::yaml_depth ||
      std::ranges::any_of(path, &std::string_view::empty)) {
    throw refusal("expected section.key=value, such as eddies.C=10");
  }
  const std::string_view text = trim(assignment.substr(equals + 1));
  if (text.empty()) throw refusal("expected a value after '=', or null to remove the key");
  yaml::Node value = assigned_value(text, place);
  set_lines(value, line);

  yaml::Node *parent = nullptr, *node = &root;
  for (const std::string_view key : path) {
    parent = node;
    node = item_to_assign(*parent, key);
    if (node != nullptr) continue;
    if (parent->is_scalar() || parent->is_list()) {
      throw refusal(
          fmt::format("{} has no {}; set it as a whole", in_quotes(parent->key), in_quotes(key)));
    }
    if (value.is_null()) throw refusal("the case has no such key to remove");
    parent->kind = yaml::Node::Kind::map;
    node = &parent->items.emplace_back(yaml::Node{.line = line, .key = std::string(key)});
  }
  if (value.is_null()) {
    parent->items.erase(parent->items.begin() + (node - parent->items.data()));
  } else {
    value.key = node->key;
    *node = std::move(value);
  }
}

}  // namespace

yaml::Node parse_case(const CaseSource& source) {
  yaml::Node root = yaml::parse(source.text, source.origin);
  if (!root.is_map()) {
    throw InputError(fmt::format(
        "{}: expected a case, with keys such as 'mechanism: ...'; 'eddyline new' lists examples",
        source.origin));
  }
  if (root.find("phases") != nullptr) {
    throw InputError(fmt::format(
        "{}: expected a case, but this is a mechanism, which a case names with 'mechanism: FILE'",
        source.origin));
  }
  root.line = 0;
  int line = 0;
  for (const std::string& assignment : source.assignments) {
    --line;
    apply_assignment(root, assignment, line, place_of_line(source, line));
  }
  return root;
}

std::string place_of_line(const CaseSource& source, int line) {
  if (line < 0) return "--set " + source.assignments[-1 - line];
  return line == 0 ? source.origin : fmt::format("{}:{}", source.origin, line);
}

bool is_assigned(const yaml::Node& node) {
  return node.line < 0 || std::ranges::any_of(node.items, is_assigned);
}

const yaml::Node* find_item(const yaml::Node& parent, std::string_view key) {
  if (parent.is_list()) {
    std::size_t index = 0;
    const auto [end, error] = std::from_chars(key.data(), key.data() + key.size(), index);
    const bool is_index = error == std::errc{} && end == key.data() + key.size();
    return is_index && index < parent.items.size() ? &parent.items[index] : nullptr;
  }
  if (const yaml::Node* exact = parent.find(key)) return exact;
  const auto item = std::ranges::find_if(
      parent.items, [&](const yaml::Node& candidate) { return same_key(candidate.key, key); });
  return item == parent.items.end() ? nullptr : &*item;
}

std::filesystem::path CaseReading::directory_of(const yaml::Node& name) const {
  std::error_code error;
  const bool only_here = is_assigned(name) && std::filesystem::exists(name.text, error) &&
                         !std::filesystem::exists(source.directory / name.text, error);
  return only_here ? std::filesystem::path{} : source.directory;
}

}  // namespace eddyline::io
