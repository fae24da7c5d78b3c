#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "eddyline/io/json.hpp"

namespace eddyline::run {

/// Labelled values under headings. For people, each line is shown as it is added, in handy units;
/// for scripts, the whole is one JSON object, in SI units.
class Sheet {
 public:
  explicit Sheet(std::function<void(const std::string&)> show) : show_(std::move(show)) {}

  void heading(std::string key, const std::string& title);
  void number(std::string key, const std::string& label, double value,
              const std::string& unit = "");
  /// A value that people see as `shown`.
  void entry(std::string key, const std::string& label, io::Json value, const std::string& shown);
  [[nodiscard]] io::Json json() const { return io::Json::object(sections_); }

 private:
  std::function<void(const std::string&)> show_;
  std::vector<std::pair<std::string, io::Json>> sections_;
};

/// Four significant figures, with a prefix on metres and seconds: "19.94 µm".
[[nodiscard]] std::string show_quantity(double value, const std::string& unit);

}  // namespace eddyline::run
