#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "eddyline/gas/mechanism.hpp"

namespace eddyline::io {

struct MechanismFiles {
  std::filesystem::path file;       ///< Cantera YAML or CHEMKIN, told apart by content
  std::filesystem::path thermo;     ///< CHEMKIN only; may be empty
  std::filesystem::path transport;  ///< CHEMKIN only; may be empty
  std::string phase;                ///< YAML only; the first phase if empty
};

struct LoadedMechanism {
  gas::Mechanism mechanism;
  std::vector<std::string> warnings;  ///< what was ignored, with file and line
};

/// The file of this name in `directory`; or, if there is none, in the first folder of CANTERA_DATA
/// that has one. An empty name stays empty.
[[nodiscard]] std::filesystem::path locate_data_file(const std::filesystem::path& name,
                                                     const std::filesystem::path& directory);

/// Throws InputError with the file, the line and the cause.
[[nodiscard]] LoadedMechanism read_mechanism(const MechanismFiles& files);

/// Reads Cantera YAML from memory. `origin` names the text in messages.
[[nodiscard]] LoadedMechanism parse_yaml_mechanism(std::string_view text, const std::string& origin,
                                                   const std::string& phase = "");

/// The mechanism as one Cantera YAML document, from which parse_yaml_mechanism recovers every bit.
[[nodiscard]] std::string mechanism_to_yaml(const gas::Mechanism& mechanism);

}  // namespace eddyline::io
