#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "eddyline/io/case_source.hpp"
#include "eddyline/io/json.hpp"
#include "eddyline/io/result_file.hpp"

/// The list of a sweep's points, sweep.json, as docs/sweeps.md lays it out.
namespace eddyline::io {

struct SweepPoint {
  enum class Status : std::uint8_t { partial, complete, failed };

  std::string name;
  std::string file;  ///< a bare name, within the sweep's folder
  Status status = Status::partial;
  std::string message;                        ///< why it failed
  std::map<std::string, std::string> given;   ///< the keys that it changes, with values as typed
  std::map<std::string, std::string> values;  ///< of every key of the sweep; numbers in SI units
};

/// "partial", "complete" or "failed".
[[nodiscard]] const char* name(SweepPoint::Status status);

struct SweepIndex {
  ResultKind kind = ResultKind::odt;
  bool grid = false;  ///< if not, the first point is the case itself
  std::vector<std::string> keys;
  std::vector<SweepPoint> points;
  Program program = this_program();  ///< that wrote the list

  [[nodiscard]] bool complete() const;
};

[[nodiscard]] std::filesystem::path sweep_index_path(const std::filesystem::path& folder);
[[nodiscard]] Json to_json(const SweepIndex& index);
/// Throws InputError if the folder holds no sweep.
[[nodiscard]] SweepIndex read_sweep_index(const std::filesystem::path& folder);

/// One spelling for the ways in which a key may be typed.
[[nodiscard]] std::string canonical_key(std::string_view key);
/// The value of "section.key" in the resolved case, if it is there and is a single value.
[[nodiscard]] std::optional<std::string> resolved_value(const CaseRecord& record,
                                                        std::string_view key);

}  // namespace eddyline::io
