#include "run/store/same_case.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/flamelet_case.hpp"
#include "eddyline/io/jet_case.hpp"

namespace eddyline::run {
namespace {

struct NamedRecord {
  io::CaseRecord record;
  std::string name;
};

void require_same_case(io::ResultKind kind, const NamedRecord& first, const NamedRecord& second,
                       const std::string& refusal) {
  if (io::case_differences(first.record, second.record, first.name, second.name).empty()) return;
  // A record from an earlier version lacks the keys added since, and reading it fills them in.
  const auto reread = [&](const NamedRecord& named) {
    const io::CaseSource source = io::stored_case(named.record, named.name);
    if (io::case_kind(source) == io::CaseKind::jet) return io::read_jet_case(source).record;
    return kind == io::ResultKind::flamelet ? io::read_flamelet_case(source).record
                                            : io::read_case(source, io::CaseUse::free_flame).record;
  };
  const auto differences =
      io::case_differences(reread(first), reread(second), first.name, second.name);
  if (differences.empty()) return;
  throw InputError(fmt::format("{}:\n  {}", refusal, fmt::join(differences, "\n  ")));
}

}  // namespace

void require_resumable(const std::filesystem::path& result, io::ResultKind kind,
                       const io::CaseRecord& record) {
  const auto file = io::open_result(result);
  if (const auto held = io::read_header(file).kind; held != kind) {
    throw InputError(fmt::format("cannot resume {}: its kind is {}, not {}", result.string(),
                                 name(held), name(kind)));
  }
  require_same_case(kind, {io::read_case_record(file), "the earlier run"}, {record, "this one"},
                    fmt::format("cannot resume {}, because the case has changed", result.string()));
}

void require_mergeable(const std::vector<std::filesystem::path>& results) {
  const auto case_of = [](const std::filesystem::path& path) {
    return NamedRecord{io::read_case_record(io::open_result(path)), path.string()};
  };
  const NamedRecord first = case_of(results.front());
  for (const auto& path : std::span(results).subspan(1)) {
    require_same_case(io::ResultKind::odt, first, case_of(path),
                      "cannot merge results of different cases");
  }
}

}  // namespace eddyline::run
