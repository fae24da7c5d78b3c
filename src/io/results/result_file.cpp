#include "eddyline/io/result_file.hpp"

#include <fmt/format.h>

#include <array>
#include <fstream>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/mechanism_file.hpp"

namespace eddyline::io {

const char* name(ResultKind kind) {
  constexpr std::array names{"odt", "laminar", "flamelet", "table"};
  return names.at(static_cast<std::size_t>(kind));
}

hdf5::File create_result(const std::filesystem::path& path, const ResultHeader& header,
                         const gas::Mechanism& mechanism) {
  auto file = hdf5::File::create(path);
  file.set_integer("format_version", format_version);
  sign(file);
  file.set_text("kind", name(header.kind));
  file.set_text("case", header.case_yaml);
  file.set_integer("complete", header.complete ? 1 : 0);
  file.write_axis("species", mechanism.species_names());
  file.write_text("mechanism", mechanism_to_yaml(mechanism));
  return file;
}

bool is_hdf5(const std::filesystem::path& path) {
  constexpr std::string_view signature = "\x89HDF\r\n\x1a\n";
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return false;  // reading would drain a pipe
  std::string start(signature.size(), '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start == signature;
}

hdf5::File open_result(const std::filesystem::path& path) {
  std::error_code error;
  if (!std::filesystem::exists(path, error)) {
    throw InputError(fmt::format("{}: no such file", path.string()));
  }
  if (!is_hdf5(path)) {
    throw InputError(fmt::format("{}: expected a result file (HDF5)", path.string()));
  }
  auto file = hdf5::File::open_to_read(path);
  if (!file.has_attribute("format_version") || !file.has_attribute("eddyline_version")) {
    throw InputError(fmt::format("{}: an HDF5 file, but not a result of eddyline", path.string()));
  }
  if (const auto version = file.integer("format_version"); version > format_version) {
    throw InputError(fmt::format(
        "{}: written by eddyline {} in format {}, but this is eddyline {}, which reads formats up "
        "to {}; use a newer eddyline",
        path.string(), file.text("eddyline_version"), version, this_program().version,
        format_version));
  }
  return file;
}

ResultHeader read_header(const hdf5::Group& root) {
  const std::string stored = root.text("kind");
  const Program writer = read_signature(root);
  for (const auto kind :
       {ResultKind::odt, ResultKind::laminar, ResultKind::flamelet, ResultKind::table}) {
    if (stored != name(kind)) continue;
    return {.kind = kind,
            .case_yaml = root.text("case"),
            .complete = root.integer("complete") != 0,
            .eddyline_version = writer.version,
            .format = root.integer("format_version"),
            .eddyline_commit = writer.commit};
  }
  throw InputError(
      fmt::format("unknown kind of result '{}', from eddyline {}", stored, writer.name()));
}

gas::Mechanism read_stored_mechanism(const hdf5::Group& root) {
  return parse_yaml_mechanism(root.read_text("/mechanism"), "the stored mechanism").mechanism;
}

}  // namespace eddyline::io
