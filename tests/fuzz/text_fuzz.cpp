#include <cmath>

#include "eddyline/io/quantity.hpp"
#include "fuzz.hpp"

void eddyline::fuzz::parse(const std::string& text) {
  require(io::decode_text(text, "again") == text, "decoding twice changes nothing");
  for (const char* unit : {"", "K", "Pa", "m2/s3"}) {
    accepts(
        [&] { require(std::isfinite(io::parse_quantity(text, unit)), "quantities are finite"); });
  }
}
