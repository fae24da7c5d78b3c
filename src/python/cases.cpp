#include "eddyline/gas/errors.hpp"
#include "eddyline/io/flamelet_case.hpp"
#include "eddyline/io/jet_case.hpp"
#include "eddyline/io/shipped.hpp"
#include "eddyline/io/text.hpp"
#include "python/bindings.hpp"
#include "run/store/hdf5_lock.hpp"

namespace eddyline::python {
namespace {

using io::CaseSource;
using Texts = std::map<std::string, std::string>;
using PickledRecord = std::tuple<std::string, std::string, Texts>;
using PickledSource = std::tuple<std::string, std::string, std::filesystem::path,
                                 std::vector<std::string>, std::optional<PickledRecord>, Texts>;

CaseSource source_of_text(std::string text, std::string origin) {
  return {.text = std::move(text),
          .origin = std::move(origin),
          .directory = std::filesystem::current_path()};
}

/// Its files are found even if the script changes its directory later.
CaseSource source_of_file(const std::filesystem::path& file) {
  if (!std::filesystem::is_regular_file(file)) {
    if (const auto example = io::find_shipped(io::shipped_cases(), file.string())) {
      return source_of_text(std::string(example->text), std::string(example->name) + ".yaml");
    }
  }
  if (!std::filesystem::exists(file) && !file.has_extension() && !file.has_parent_path()) {
    std::vector<std::string_view> names;
    for (const io::ShippedFile& example : io::shipped_cases()) names.push_back(example.name);
    throw InputError(io::in_quotes(file.string()) +
                     " is neither a file nor one of eddyline.examples()" +
                     io::suggestion(file.string(), names));
  }
  const run::Hdf5Lock lock;
  CaseSource source = io::open_case(file);
  source.directory = std::filesystem::current_path() / source.directory;
  return source;
}

CaseSource varied(CaseSource source, const std::vector<std::string>& assignments,
                  Texts mechanisms) {
  source.assignments.insert(source.assignments.end(), assignments.begin(), assignments.end());
  source.mechanisms.merge(mechanisms);
  return source;
}

/// Its kind, its resolved text and its mechanism. A case is good if any command can take it.
std::tuple<std::string, std::string, std::string> resolve(const CaseSource& source) {
  if (io::case_kind(source) == io::CaseKind::jet) {
    const io::CaseRecord record = io::read_jet_case(source).record;
    return {"jet", record.yaml, record.mechanism};
  }
  const bool is_flamelet = io::case_kind(source) == io::CaseKind::flamelet;
  const io::CaseRecord record = [&] {
    if (is_flamelet) return io::read_flamelet_case(source).record;
    try {
      return io::read_case(source, io::CaseUse::steady_flame).record;
    } catch (const InputError&) {
      return io::read_case(source, io::CaseUse::free_flame).record;
    }
  }();
  return {is_flamelet ? "flamelet" : "counterflow", record.yaml, record.mechanism};
}

PickledSource pickled(const CaseSource& source) {
  std::optional<PickledRecord> stored;
  if (source.stored)
    stored.emplace(source.stored->yaml, source.stored->mechanism, source.stored->tables);
  return {source.text,        source.origin, source.directory,
          source.assignments, stored,        source.mechanisms};
}

void unpickle(CaseSource& place, const PickledSource& state) {
  const auto& [text, origin, directory, assignments, stored, mechanisms] = state;
  new (&place) CaseSource{text, origin, directory, assignments, std::nullopt, mechanisms};
  if (stored)
    place.stored = io::CaseRecord{std::get<0>(*stored), std::get<1>(*stored), std::get<2>(*stored)};
}

}  // namespace

void bind_cases(nb::module_& module) {
  nb::class_<CaseSource>(module, "Source")
      .def_static("of_file", source_of_file, WithoutGil())
      .def_static("of_text", source_of_text)
      .def_prop_ro("origin", [](const CaseSource& source) { return as_str(source.origin); })
      .def_ro("assignments", &CaseSource::assignments)
      .def("varied", varied)
      .def("resolve", resolve, WithoutGil())
      .def("__getstate__", pickled)
      .def("__setstate__", unpickle);
  module.def("shipped_cases", [] {
    std::vector<std::pair<std::string_view, std::string_view>> texts;
    for (const auto& [name, text] : io::shipped_cases()) texts.emplace_back(name, text);
    return texts;
  });
  module.def("write_example", io::write_example);
  module.def(
      "plain_mechanism",
      [](const std::string& text, const std::string& origin) {
        return io::mechanism_to_yaml(io::parse_yaml_mechanism(text, origin).mechanism);
      },
      WithoutGil());
}

}  // namespace eddyline::python
