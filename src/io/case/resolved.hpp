#pragma once

#include <string>
#include <string_view>

#include "io/text/yaml.hpp"

/// Writing the resolved case, so that readers of YAML 1.1 (PyYAML) and 1.2 see the same values.
namespace eddyline::io {

/// The shortest text that gives every bit back.
[[nodiscard]] std::string number_literal(double value);
/// Quoted unless it can only be read as text.
[[nodiscard]] std::string text_literal(std::string_view text);

/// A node on one line, with its scalars as they are.
[[nodiscard]] std::string flow_style(const yaml::Node& node);
/// The document of a map whose scalars are literals.
[[nodiscard]] std::string resolved_yaml(const yaml::Node& root);

}  // namespace eddyline::io
