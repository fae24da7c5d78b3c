#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/mechanism_file.hpp"
#include "eddyline/io/text.hpp"

/// What the libFuzzer targets share; scripts/fuzz builds and runs them. A parser may refuse its
/// input with InputError. Any other exception, a sanitizer report or a broken law is a finding.
namespace eddyline::fuzz {

/// Each target defines this.
void parse(const std::string& text);

inline void require(bool law, const char* name) {
  if (law) return;
  std::fprintf(stderr, "broken: %s\n", name);
  std::abort();
}

/// Runs a call that may refuse its input.
template <class Call>
bool accepts(const Call& call) {
  try {
    static_cast<void>(call());
    return true;
  } catch (const InputError&) {
    return false;
  }
}

inline void require_round_trip(const gas::Mechanism& mechanism) {
  const std::string stored = io::mechanism_to_yaml(mechanism);
  std::string again;
  try {
    again = io::mechanism_to_yaml(io::parse_yaml_mechanism(stored, "stored").mechanism);
  } catch (const InputError& error) {
    require(false, error.what());
  }
  require(again == stored, "a stored mechanism reads back the same");
}

}  // namespace eddyline::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace eddyline;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  fuzz::accepts([&] { fuzz::parse(io::decode_text(bytes, "input")); });
  return 0;
}
