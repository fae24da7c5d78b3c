#pragma once

#include <string_view>
#include <vector>

#include "io/mechanism/builder.hpp"

namespace eddyline::io::mechanism::chemkin {

struct NumberedLine {
  std::string_view text;
  Place place;
};

/// The lines of one species in a thermo file.
struct NasaEntry {
  std::vector<NumberedLine> heading;  ///< from the line with the name to the first coefficients
  std::vector<NumberedLine> data;
  double default_common_temperature = 0.0;  ///< [K]
};

struct NasaData {
  Formula formula;
  gas::SpeciesThermo thermo;
  bool condensed = false;
};

/// Gordon and McBride, NASA SP-273 (1971), with CHEMKIN's ways of giving more elements.
[[nodiscard]] NasaData parse_nasa7(const NasaEntry& entry, Builder& builder);
/// McBride, Zehe and Gordon, NASA TP-2002-211556, appendix A.
[[nodiscard]] NasaData parse_nasa9(const NasaEntry& entry);

}  // namespace eddyline::io::mechanism::chemkin
