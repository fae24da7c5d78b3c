#include "io/mechanism/chemkin.hpp"

#include <algorithm>

#include "eddyline/io/text.hpp"

namespace eddyline::io::mechanism {
namespace chemkin {
namespace {

void declare_elements(const Scanner& scanner, Builder& builder) {
  for (const Item& item : split_items(scanner.line(), scanner.place(), builder)) {
    const std::optional<double> mass = fortran_number(item.values.value_or(""));
    if (item.values && !mass) {
      scanner.place().fail("expected the atomic mass of " + in_quotes(item.name) + ", not " +
                           in_quotes(*item.values));
    }
    builder.add_element(item.name, mass, scanner.place());
  }
}

void read_declarations(const Source& source, Builder& builder) {
  IgnoredLines repeats;
  for (Scanner scanner(source); scanner.next();) {
    if (scanner.section() == Section::elements) declare_elements(scanner, builder);
    if (scanner.section() != Section::species) continue;
    for (const std::string_view name : split_words(scanner.line())) {
      const auto same = builder.find_species(name);
      if (name == "M") {
        builder.warn(scanner.place(), "M is ignored as a species: it stands for any third body");
      } else if (same && builder.species()[*same].name == name) {
        repeats.add(scanner.place(), name);
      } else {
        builder.add_species(name, scanner.place());
      }
    }
  }
  repeats.report("repeated species are ignored", builder);
  if (builder.species().empty())
    Place{source.origin}.fail("there is no SPECIES section, or it is empty");
}

void warn_of_loose_text(Scanner scanner, Builder& builder) {
  IgnoredLines loose;
  while (scanner.next(Section::none)) loose.add(scanner.place(), scanner.line());
  loose.report("lines before the first keyword or after END are ignored", builder);
}

}  // namespace
}  // namespace chemkin

bool is_chemkin(const Source& source) {
  // The description in a YAML file may quote the CHEMKIN file that it came from.
  if (source.text.starts_with("phases:") || source.text.find("\nphases:") != std::string_view::npos)
    return false;
  for (std::string_view rest = source.text; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    if (chemkin::opens_declarations(line)) return true;
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  }
  return false;
}

LoadedMechanism read_chemkin(const Source& source, const Source* thermo, const Source* transport) {
  using namespace chemkin;
  Builder builder;
  read_declarations(source, builder);
  warn_of_loose_text(Scanner(source), builder);
  if (thermo != nullptr) warn_of_loose_text(Scanner(*thermo, Section::thermo), builder);
  if (transport != nullptr) warn_of_loose_text(Scanner(*transport, Section::transport), builder);
  read_thermo(source, thermo, builder);
  read_transport(source, transport, builder);
  read_reactions(source, builder);
  return builder.finish({source.origin});
}

}  // namespace eddyline::io::mechanism
