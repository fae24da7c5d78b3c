#include <fmt/format.h>

#include <algorithm>

#include "eddyline/io/case_source.hpp"
#include "eddyline/io/text.hpp"
#include "io/case/resolved.hpp"
#include "io/text/yaml.hpp"

namespace eddyline::io {
namespace {

/// Each value of a resolved case, by its dotted key. A list or an empty section is one value.
void flatten_case(const yaml::Node& map, const std::string& prefix,
                  std::map<std::string, std::string>& values) {
  for (const yaml::Node& item : map.items) {
    if (item.is_map() && !item.items.empty()) {
      flatten_case(item, prefix + item.key + ".", values);
    } else {
      values[prefix + item.key] = flow_style(item);
    }
  }
}

std::map<std::string, std::string> compared_values(const CaseRecord& record,
                                                   const std::string& name) {
  std::map<std::string, std::string> values;
  flatten_case(yaml::parse(record.yaml, name), "", values);
  std::erase_if(values, [](const auto& entry) {
    return entry.first.starts_with("mechanism") || entry.first == "run.realizations";
  });
  for (const auto& table : record.tables) values[table.first] = "a table";
  return values;
}

/// The first line on which two texts differ, from each.
std::pair<std::string, std::string> first_unlike_lines(std::string_view first,
                                                       std::string_view second) {
  const auto differs_at = std::ranges::mismatch(first, second).in1 - first.begin();
  const std::size_t start = first.substr(0, differs_at).rfind('\n') + 1;  // npos + 1 is zero
  const auto line = [&](std::string_view text) {
    return in_quotes(trim(text.substr(start, text.find('\n', start) - start)));
  };
  return {line(first), line(second)};
}

}  // namespace

std::vector<std::string> case_differences(const CaseRecord& first, const CaseRecord& second,
                                          const std::string& first_name,
                                          const std::string& second_name) {
  std::vector<std::string> differences;
  const auto report = [&](const std::string& key, const std::pair<std::string, std::string>& both) {
    differences.push_back(fmt::format("{}: {} in {}, {} in {}", key, both.first, first_name,
                                      both.second, second_name));
  };
  if (first.mechanism != second.mechanism) {
    report("mechanism", first_unlike_lines(first.mechanism, second.mechanism));
  }

  auto first_values = compared_values(first, first_name);
  auto second_values = compared_values(second, second_name);
  for (const auto& entry : first_values) second_values.try_emplace(entry.first, "not given");
  for (const auto& [key, value] : second_values) {
    const std::string& other = first_values.try_emplace(key, "not given").first->second;
    if (other != value) report(key, {other, value});
  }

  for (const auto& [key, text] : first.tables) {
    const auto other = second.tables.find(key);
    if (other != second.tables.end() && other->second != text) {
      report(key, first_unlike_lines(text, other->second));
    }
  }
  return differences;
}

}  // namespace eddyline::io
