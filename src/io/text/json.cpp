#include "eddyline/io/json.hpp"

#include <fmt/format.h>

#include <cmath>

namespace eddyline::io {

Json::Json(double value) {
  if (std::isfinite(value)) literal_ = fmt::format("{}", value);
}

Json::Json(std::string_view value) : literal_("\"") {
  for (const char c : value) {
    if (c == '"' || c == '\\') {
      literal_ += {'\\', c};
    } else if (c == '\n') {
      literal_ += "\\n";
    } else if (static_cast<unsigned char>(c) < 0x20) {
      literal_ += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      literal_ += c;
    }
  }
  literal_ += '"';
}

Json Json::object(const std::vector<std::pair<std::string, Json>>& members) {
  Json result;
  result.kind_ = Kind::object;
  for (const auto& [name, value] : members) result.add(name, value);
  return result;
}

Json& Json::add(std::string name, Json value) {
  names_.push_back(std::move(name));
  items_.push_back(std::move(value));
  return *this;
}

std::string Json::text(std::size_t depth) const {
  if (kind_ == Kind::literal) return literal_;
  std::string body;
  if (kind_ == Kind::array) {
    for (const Json& item : items_) body += (body.empty() ? "" : ", ") + item.text(depth);
    return "[" + body + "]";
  }
  for (std::size_t i = 0; i < items_.size(); ++i) {
    body += fmt::format("{}\n{}{}: {}", i == 0 ? "" : ",", std::string(depth + 2, ' '),
                        Json(names_[i]).text(), items_[i].text(depth + 2));
  }
  return body.empty() ? "{}" : "{" + body + "\n" + std::string(depth, ' ') + "}";
}

}  // namespace eddyline::io
