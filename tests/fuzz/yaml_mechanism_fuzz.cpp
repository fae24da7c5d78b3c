#include "fuzz.hpp"

void eddyline::fuzz::parse(const std::string& text) {
  require_round_trip(io::parse_yaml_mechanism(text, "input").mechanism);
}
