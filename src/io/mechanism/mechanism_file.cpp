#include "eddyline/io/mechanism_file.hpp"

#include <cstdlib>
#include <sstream>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/limits.hpp"
#include "eddyline/io/text.hpp"
#include "io/mechanism/formats.hpp"

namespace eddyline::io {
namespace {

/// Other kinds of file that users take for a mechanism get advice, not a YAML syntax error.
void refuse_other_formats(const std::filesystem::path& file, std::string_view text) {
  const std::string extension = to_lower(file.extension().string());
  if (extension == ".cti" || extension == ".xml") {
    throw InputError(file.string() + ": this format is not supported; Cantera's " +
                     (extension == ".cti" ? "cti2yaml" : "ctml2yaml") + " converts it to YAML");
  }
  if (text.find("phases") == std::string_view::npos) {
    throw InputError(file.string() +
                     ": not a mechanism: expected Cantera YAML with the key 'phases', or CHEMKIN "
                     "with a SPECIES section");
  }
}

}  // namespace

std::filesystem::path locate_data_file(const std::filesystem::path& name,
                                       const std::filesystem::path& directory) {
  if (name.empty()) return name;
  std::error_code error;
  const char* folders = std::getenv("CANTERA_DATA");
  if (folders == nullptr || std::filesystem::exists(directory / name, error))
    return directory / name;
  std::istringstream list(folders);
  for (std::string folder; std::getline(list, folder, ':');) {
    if (!folder.empty() && std::filesystem::is_regular_file(folder / name, error)) {
      return std::filesystem::absolute(folder / name);
    }
  }
  return directory / name;
}

LoadedMechanism read_mechanism(const MechanismFiles& files) {
  const auto read = [](const std::filesystem::path& file) {
    return file.empty() ? "" : read_text(file, limits::mechanism_bytes);
  };
  const std::string text = read_text(files.file, limits::mechanism_bytes);
  const mechanism::Source source{text, files.file.string()};
  const std::string extension = to_lower(files.file.extension().string());
  if (extension == ".yaml" || extension == ".yml" || !mechanism::is_chemkin(source)) {
    refuse_other_formats(files.file, text);
    if (!files.thermo.empty() || !files.transport.empty()) {
      throw InputError(source.origin +
                       ": a YAML mechanism takes no separate thermo or transport file");
    }
    return mechanism::read_yaml(source, files.phase, files.file.parent_path());
  }
  if (!files.phase.empty())
    throw InputError(source.origin + ": a CHEMKIN mechanism has no named phases");
  const std::string thermo_text = read(files.thermo), transport_text = read(files.transport);
  const mechanism::Source thermo{thermo_text, files.thermo.string()};
  const mechanism::Source transport{transport_text, files.transport.string()};
  return mechanism::read_chemkin(source, files.thermo.empty() ? nullptr : &thermo,
                                 files.transport.empty() ? nullptr : &transport);
}

LoadedMechanism parse_yaml_mechanism(std::string_view text, const std::string& origin,
                                     const std::string& phase) {
  return mechanism::read_yaml({text, origin}, phase, std::nullopt);
}

}  // namespace eddyline::io
