#include "io/case/resolved.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "io/case/names.hpp"

namespace eddyline::io {
namespace {

std::string block_style(const yaml::Node& map, std::size_t depth) {
  constexpr std::size_t deepest_block = 2;  // deeper maps are short, and take one line
  std::string text;
  for (const yaml::Node& item : map.items) {
    text += std::string(2 * depth, ' ') + text_literal(item.key) + ":";
    if (item.is_map() && !item.items.empty() && depth < deepest_block) {
      text += "\n" + block_style(item, depth + 1);
    } else {
      text += " " + flow_style(item) + "\n";
    }
  }
  return text;
}

}  // namespace

std::string number_literal(double value) {
  std::string text = fmt::format("{}", value == 0.0 ? 0.0 : value);
  const std::size_t exponent = text.find('e');
  if (exponent != std::string::npos && text.find('.') == std::string::npos) {
    text.insert(exponent, ".0");
  }
  return text;
}

std::string text_literal(std::string_view text) {
  constexpr std::array reserved{"true", "false", "yes", "no", "on", "off", "null"};
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '-' || c == '.' || c == '/';
  };
  const bool plain =
      !text.empty() && std::isalpha(static_cast<unsigned char>(text.front())) != 0 &&
      std::ranges::all_of(text, is_plain) &&
      std::ranges::none_of(reserved, [&](const char* word) { return same_key(text, word); });
  return plain ? std::string(text) : yaml::quote(text);
}

std::string flow_style(const yaml::Node& node) {
  if (node.is_scalar()) return node.text;
  std::string items;
  for (const yaml::Node& item : node.items) {
    if (!items.empty()) items += ", ";
    items += (node.is_map() ? text_literal(item.key) + ": " : "") + flow_style(item);
  }
  return node.is_map() ? "{" + items + "}" : "[" + items + "]";
}

std::string resolved_yaml(const yaml::Node& root) { return block_style(root, 0); }

}  // namespace eddyline::io
