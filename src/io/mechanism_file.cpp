#include "eddyline/io/mechanism_file.hpp"

#include "eddyline/io/limits.hpp"
#include "eddyline/io/text.hpp"
#include "io/mechanism/formats.hpp"

namespace eddyline::io {

LoadedMechanism read_mechanism(const MechanismFiles& files) {
  const std::string text = read_text(files.file, limits::mechanism_bytes);
  return mechanism::read_yaml({text, files.file.string()}, files.phase, files.file.parent_path());
}

LoadedMechanism parse_yaml_mechanism(std::string_view text, const std::string& origin,
                                     const std::string& phase) {
  return mechanism::read_yaml({text, origin}, phase, std::nullopt);
}

}  // namespace eddyline::io
