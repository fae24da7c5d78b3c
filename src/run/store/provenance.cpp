#include "run/store/provenance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "eddyline/io/program.hpp"
#include "eddyline/io/text.hpp"

namespace eddyline::run {

Programs computed_by(const io::hdf5::Group& root) {
  if (!root.has_attribute("computed_by")) return {io::read_signature(root).name()};
  const std::string listed = root.text("computed_by");
  Programs programs;
  for (const std::string_view name : io::split(listed, ',')) programs.emplace(io::trim(name));
  return programs;
}

void write_computed_by(const io::hdf5::Group& root, const Programs& programs) {
  if (programs == Programs{io::this_program().name()}) return;
  root.set_text("computed_by", fmt::format("{}", fmt::join(programs, ", ")));
}

std::string in_words(const Programs& programs) {
  return fmt::format("eddyline {}", fmt::join(programs, " and "));
}

}  // namespace eddyline::run
