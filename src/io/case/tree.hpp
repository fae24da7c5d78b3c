#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "eddyline/io/case_source.hpp"
#include "io/text/yaml.hpp"

namespace eddyline::io {

/// The text of a case with its assignments applied. What assignment i sets has the line −1 − i.
[[nodiscard]] yaml::Node parse_case(const CaseSource& source);

/// "flame.yaml:12", or "--set eddies.C=10" for the line of an assignment.
[[nodiscard]] std::string place_of_line(const CaseSource& source, int line);

/// Whether an assignment has set the node, or anything in it.
[[nodiscard]] bool is_assigned(const yaml::Node& node);

/// The item of a map with this key, however it is spelled; or of a list, with this index.
[[nodiscard]] const yaml::Node* find_item(const yaml::Node& parent, std::string_view key);

/// What the sections of one case share.
struct CaseReading {
  explicit CaseReading(const CaseSource& from) : source(from), given(parse_case(from)) {}

  CaseSource source;
  yaml::Node given;
  yaml::Node resolved;  ///< its scalars are YAML literals, ready to print
  CaseRecord record;    ///< all but the YAML
  std::vector<std::string> warnings;

  /// Where the path in a scalar starts: the directory of the case, or the working directory if an
  /// assignment names a file that is only there.
  [[nodiscard]] std::filesystem::path directory_of(const yaml::Node& name) const;
  [[nodiscard]] std::filesystem::path path_of(const yaml::Node& name) const {
    return directory_of(name) / name.text;
  }
};

}  // namespace eddyline::io
