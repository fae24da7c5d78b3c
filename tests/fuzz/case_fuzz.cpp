#include <cctype>

#include "eddyline/io/case_file.hpp"
#include "eddyline/io/flamelet_case.hpp"
#include "eddyline/io/shipped.hpp"
#include "fuzz.hpp"

/// The case is read as one stored in a result, with its mechanism at hand. Its folder does not
/// exist and absolute paths are left out, so it opens no file.
void eddyline::fuzz::parse(const std::string& text) {
  for (std::size_t i = 1; i < text.size(); ++i) {
    const bool follows_name = std::isalnum(static_cast<unsigned char>(text[i - 1])) != 0;
    if (text[i] == '\\' || (text[i] == '/' && !follows_name)) return;
  }
  static const std::string hydrogen =
      io::mechanism_to_yaml(io::find_mechanism({"h2_li2004"}).mechanism);
  io::CaseSource source = io::stored_case({.yaml = text, .mechanism = hydrogen}, "input");
  source.directory = "no-such-folder";
  if (io::case_kind(source) == io::CaseKind::flamelet) {
    static_cast<void>(io::read_flamelet_case(source));
  } else {
    static_cast<void>(io::read_case(source));
  }
}
