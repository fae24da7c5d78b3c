#include "fuzz.hpp"
#include "io/mechanism/formats.hpp"

/// The input is a mechanism, and then a thermo and a transport database, each after a "~".
void eddyline::fuzz::parse(const std::string& text) {
  using io::mechanism::Source;
  const std::vector<std::string_view> files = io::split(text, '~');
  const Source mechanism{files[0], "mechanism"};
  const Source thermo{files.size() > 1 ? files[1] : "", "thermo"};
  const Source transport{files.size() > 2 ? files[2] : "", "transport"};
  if (!io::mechanism::is_chemkin(mechanism)) return;
  require_round_trip(read_chemkin(mechanism, files.size() > 1 ? &thermo : nullptr,
                                  files.size() > 2 ? &transport : nullptr)
                         .mechanism);
}
