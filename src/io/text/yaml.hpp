#pragma once

#include <string>
#include <string_view>
#include <vector>

/// YAML as a plain tree, within the bounds of limits.hpp. Every scalar stays text until its reader
/// asks for a number, so the species NO is never a boolean.
namespace eddyline::io::yaml {

struct Node {
  enum class Kind : char { null, scalar, list, map };

  Kind kind = Kind::null;
  int line = 0;             ///< counted from 1; for an item of a map, the line of its key
  std::string key;          ///< for an item of a map
  std::string text;         ///< of a scalar
  std::vector<Node> items;  ///< of a list or a map, in the order of the file

  [[nodiscard]] bool is_null() const { return kind == Kind::null; }
  [[nodiscard]] bool is_scalar() const { return kind == Kind::scalar; }
  [[nodiscard]] bool is_list() const { return kind == Kind::list; }
  [[nodiscard]] bool is_map() const { return kind == Kind::map; }

  /// The item of a map with exactly this key; null if there is none.
  [[nodiscard]] const Node* find(std::string_view name) const;
};

/// Parses one document of decoded text, and expands its aliases and merge keys (<<). Throws
/// InputError, "origin:line: cause", for bad syntax, a repeated key or a limit that is passed.
[[nodiscard]] Node parse(std::string_view text, const std::string& origin);

/// The text as a double-quoted YAML scalar.
[[nodiscard]] std::string quote(std::string_view text);

}  // namespace eddyline::io::yaml
