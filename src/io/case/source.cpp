#include <fmt/format.h>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/case_source.hpp"
#include "eddyline/io/hdf5.hpp"
#include "eddyline/io/limits.hpp"
#include "eddyline/io/result_file.hpp"
#include "eddyline/io/shipped.hpp"
#include "eddyline/io/text.hpp"
#include "io/case/tree.hpp"

namespace eddyline::io {

CaseSource open_case(const std::filesystem::path& file, std::vector<std::string> assignments) {
  if (is_hdf5(file)) {
    return stored_case(read_case_record(open_result(file)), file.string(), std::move(assignments));
  }
  if (std::error_code error; !std::filesystem::exists(file, error)) {
    if (const auto example = find_shipped(shipped_cases(), file.filename().string())) {
      throw InputError(fmt::format("{}: no such file; 'eddyline new {}' writes that example",
                                   file.string(), example->name));
    }
  }
  return {.text = read_text(file, limits::case_bytes),
          .origin = file.string(),
          .directory = file.parent_path(),
          .assignments = std::move(assignments)};
}

CaseSource stored_case(CaseRecord record, std::string origin,
                       std::vector<std::string> assignments) {
  std::string text = record.yaml;
  return {.text = std::move(text),
          .origin = std::move(origin),
          .assignments = std::move(assignments),
          .stored = std::move(record)};
}

CaseKind case_kind(const CaseSource& source) {
  const yaml::Node root = parse_case(source);
  const auto has = [&](std::string_view key) { return find_item(root, key) != nullptr; };
  if (has("jet") || has("coflow")) return CaseKind::jet;
  const bool is_flamelet =
      !has("left") && !has("right") && (has("fuel") || has("oxidizer") || has("flamelet"));
  return is_flamelet ? CaseKind::flamelet : CaseKind::counterflow;
}

void write_case_tables(const hdf5::Group& root, const CaseRecord& record) {
  for (const auto& [key, text] : record.tables) root.write_text("/inputs/" + key, text);
}

CaseRecord read_case_record(const hdf5::Group& root) {
  CaseRecord record{.yaml = root.text("case"), .mechanism = root.read_text("/mechanism")};
  if (root.contains("/inputs")) {
    const hdf5::Group inputs = root.open("/inputs");
    for (const std::string& key : inputs.datasets()) record.tables[key] = inputs.read_text(key);
  }
  return record;
}

}  // namespace eddyline::io
