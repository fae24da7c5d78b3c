#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace eddyline::io {

/// A JSON value, for output only:
///
///     Json state = Json::object({{"temperature", T}, {"species", names}});
///     state.add("density", rho);
///     fmt::print("{}\n", state.text());
///
/// Numbers keep every bit. NaN and infinity, which JSON lacks, become null.
class Json {
 public:
  Json() = default;  ///< null
  Json(bool value) : literal_(value ? "true" : "false") {}
  Json(double value);
  Json(std::integral auto value) : literal_(std::to_string(value)) {}
  Json(std::string_view value);
  Json(const std::string& value) : Json(std::string_view(value)) {}
  Json(const char* value) : Json(std::string_view(value)) {}
  template <class Item>
  Json(const std::vector<Item>& items) : kind_(Kind::array), items_(items.begin(), items.end()) {}

  [[nodiscard]] static Json object(const std::vector<std::pair<std::string, Json>>& members = {});
  /// Appends a member to an object.
  Json& add(std::string name, Json value);

  /// Objects have a line for each member; `depth` is the indentation of the closing brace.
  [[nodiscard]] std::string text(std::size_t depth = 0) const;

 private:
  enum class Kind { literal, array, object };
  Kind kind_ = Kind::literal;
  std::string literal_ = "null";
  std::vector<std::string> names_;
  std::vector<Json> items_;
};

}  // namespace eddyline::io
