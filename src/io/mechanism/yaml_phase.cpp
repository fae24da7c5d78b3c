#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <unordered_map>

#include "eddyline/gas/errors.hpp"
#include "eddyline/io/limits.hpp"
#include "eddyline/io/text.hpp"
#include "io/mechanism/formats.hpp"
#include "io/mechanism/yaml_field.hpp"

namespace eddyline::io::mechanism {
namespace {

Field choose_phase(const Field& root, const std::string& name) {
  if (!root.node().is_map() || !root.find("phases")) {
    root.fail("expected a Cantera YAML mechanism, with the key 'phases', or a CHEMKIN one");
  }
  std::optional<Field> chosen;
  std::string ideal_gases;
  for (const Field& phase : root["phases"].items()) {
    const std::string own_name = phase.find("name") ? phase["name"].text() : "";
    if (!chosen && (name.empty() || own_name == name)) chosen = phase;
    if (phase["thermo"].text() == "ideal-gas" && ideal_gases.size() < 200) {
      ideal_gases +=
          (ideal_gases.empty() ? "; ideal-gas phases here: " : ", ") + in_quotes(own_name);
    }
  }
  if (!chosen) root["phases"].fail("there is no phase " + in_quotes(name) + ideal_gases);
  if (const Field model = (*chosen)["thermo"]; model.text() != "ideal-gas") {
    model.fail("the phase model " + in_quotes(model.text()) + " is not supported" + ideal_gases);
  }
  return *chosen;
}

/// Gathers the elements, species and reactions that one phase draws from the sections of its files.
class PhaseReader {
 public:
  PhaseReader(const Field& root, const std::string& name,
              std::optional<std::filesystem::path> directory)
      : root_(root), phase_(choose_phase(root, name)), directory_(std::move(directory)) {}

  LoadedMechanism read() {
    phase_.warn_of_other_keys({"name", "thermo", "elements", "species", "kinetics", "reactions",
                               "transport", "state", "skip-undeclared-elements",
                               "skip-undeclared-third-bodies", "explicit-third-body-duplicates"},
                              builder_);
    warn_of_transport_model();
    read_elements();
    read_species();
    read_reactions();
    return builder_.finish(phase_.place());
  }

 private:
  void warn_of_transport_model() {
    constexpr std::array plain{"mixture-averaged", "Mix", "none", "None"};
    const auto model = phase_.find("transport");
    if (!model || !model->node().is_scalar() || std::ranges::count(plain, model->text()) > 0)
      return;
    builder_.warn(model->place(), "the phase's transport model " + in_quotes(model->text()) +
                                      " is ignored; the key 'transport' of a case chooses one");
  }

  /// A section of this file, or "other.yaml/section".
  Field section(const std::string& name, const Field& reference) {
    constexpr std::size_t most_references = 100, most_files = 8;
    if (++references_ > most_references) reference.fail("the phase refers to too many sections");
    const std::size_t slash = name.rfind('/');
    if (slash == std::string::npos) return root_[name];
    const std::filesystem::path path =
        locate_data_file(name.substr(0, slash), directory_.value_or(""));
    if (std::error_code error; !directory_ || !std::filesystem::is_regular_file(path, error)) {
      reference.fail("the file " + in_quotes(name.substr(0, slash)) +
                     " must lie beside this one, or on CANTERA_DATA");
    }
    const auto [file, is_new] = other_files_.try_emplace(path.string());
    if (other_files_.size() > most_files) reference.fail("the phase refers to too many files");
    if (is_new) file->second = yaml::parse(read_text(path, limits::mechanism_bytes), file->first);
    return Field(file->second, file->first)[name.substr(slash + 1)];
  }

  /// The custom elements of `definitions` come before the periodic table.
  void add_element(const std::string& symbol, const std::vector<Field>& definitions, Place place) {
    std::optional<double> mass;
    for (const Field& definition : definitions) {
      if (definition["symbol"].text() == symbol) mass = definition["atomic-weight"].number();
    }
    builder_.add_element(symbol, mass, place);
  }

  /// In a phase that lists no elements, the periodic table comes first.
  void add_unlisted_element(const std::string& symbol, Place place) {
    if (!standard_atomic_mass(element_symbol(symbol)))
      return add_element(symbol, custom_elements_, place);
    add_element(symbol, {}, place);
    for (const Field& definition : custom_elements_) {
      if (definition["symbol"].text() != symbol) continue;
      builder_.warn(definition.place(), "this mass of " + in_quotes(symbol) +
                                            " is ignored, since the phase lists no elements");
    }
  }

  void read_elements() {
    if (const auto custom = root_.find("elements")) custom_elements_ = custom->items();
    const auto listed = phase_.find("elements");
    if (!listed) return;
    for (const Field& item : listed->items()) {
      if (!item.node().is_map()) {
        add_element(item.text(), custom_elements_, item.place());
        continue;
      }
      for (const Field& source : item.entries()) {
        const auto definitions = source.key() == "default" ? std::vector<Field>{}
                                                           : section(source.key(), source).items();
        for (const Field& symbol : source.items())
          add_element(symbol.text(), definitions, symbol.place());
      }
    }
  }

  void add_species(const Field& entry) {
    const bool elements_are_listed = phase_.find("elements").has_value();
    for (const Field& atoms : entry["composition"].entries()) {
      if (builder_.has_element(atoms.key())) continue;
      if (!elements_are_listed) {
        add_unlisted_element(atoms.key(), atoms.place());
      } else if (phase_.flag("skip-undeclared-elements")) {
        return;
      }
    }
    read_yaml_species(entry, builder_);
  }

  /// `names` is a list, or absent or "all" for the whole section.
  void add_species_from(const Field& entries, const std::optional<Field>& names) {
    if (!names || names->node().text == "all") {
      for (const Field& entry : entries.items()) add_species(entry);
      return;
    }
    std::unordered_multimap<std::string_view, Field> by_name;
    for (const Field& entry : entries.items()) by_name.emplace(entry["name"].text(), entry);
    for (const Field& name : names->items()) {
      const std::size_t count = by_name.count(name.text());
      if (count != 1) {
        name.fail(in_quotes(name.text()) + (count == 0 ? " has no entry" : " has several entries") +
                  " in the section " + in_quotes(entries.key()));
      }
      add_species(by_name.find(name.text())->second);
    }
  }

  void read_species() {
    const auto listed = phase_.find("species");
    if (!listed || listed->node().items.empty() || !listed->node().items.front().is_map()) {
      return add_species_from(root_["species"], listed);
    }
    for (const Field& item : listed->items()) {
      for (const Field& source : item.entries())
        add_species_from(section(source.key(), source), source);
    }
  }

  void add_reactions_from(const std::string& name, const std::string& rule,
                          const Field& reference) {
    if (rule == "none") return;
    if (rule != "all" && rule != "declared-species") {
      reference.fail("expected all, declared-species or none, not " + in_quotes(rule));
    }
    const UndeclaredSpecies undeclared{
        .skip_reaction = rule != "all",
        .skip_efficiency = rule != "all" || phase_.flag("skip-undeclared-third-bodies")};
    for (const Field& entry : section(name, reference).items()) {
      read_yaml_reaction(entry, undeclared, builder_);
    }
  }

  void read_reactions() {
    const auto kinetics = phase_.find("kinetics"), listed = phase_.find("reactions");
    const bool has_section = root_.find("reactions").has_value();
    if ((kinetics && kinetics->text() == "none") || (listed && listed->node().text == "none"))
      return;
    if (const auto rule = phase_.find("explicit-third-body-duplicates");
        rule && rule->text() == "modify-efficiency") {
      rule->fail("'modify-efficiency' is not supported; set those efficiencies to zero");
    }
    if (!kinetics) {
      // With several phases in the file, the reactions may belong to another.
      if (listed || (has_section && root_["phases"].items().size() == 1)) {
        phase_.fail(
            "the phase needs 'kinetics: gas', or 'kinetics: none' to leave out its reactions");
      }
      if (has_section) {
        builder_.warn(phase_.place(), "the reactions are ignored: the phase lacks 'kinetics: gas'");
      }
    } else if (kinetics->text() != "gas" && kinetics->text() != "bulk") {
      kinetics->fail("the kinetics model " + in_quotes(kinetics->text()) + " is not supported");
    } else if (!listed) {
      if (has_section) add_reactions_from("reactions", "all", phase_);
    } else if (listed->node().is_scalar()) {
      add_reactions_from("reactions", listed->text(), *listed);
    } else {
      for (const Field& item : listed->items()) {
        if (item.node().is_scalar()) {
          add_reactions_from(item.text(), "all", item);
          continue;
        }
        for (const Field& source : item.entries())
          add_reactions_from(source.key(), source.text(), source);
      }
    }
  }

  Field root_, phase_;
  std::optional<std::filesystem::path> directory_;
  std::map<std::string, yaml::Node> other_files_;
  std::size_t references_ = 0;
  std::vector<Field> custom_elements_;
  Builder builder_;
};

/// The name of a phase of the file that loads; empty if none of the first few does.
std::string phase_that_loads(const Field& root,
                             const std::optional<std::filesystem::path>& directory) {
  constexpr std::size_t most_tried = 8;
  const yaml::Node* phases = root.node().find("phases");
  if (phases == nullptr || phases->items.size() < 2) return {};
  for (const yaml::Node& phase :
       std::span(phases->items).first(std::min(most_tried, phases->items.size()))) {
    const yaml::Node* name = phase.find("name");
    if (name == nullptr) continue;
    try {
      static_cast<void>(PhaseReader(root, name->text, directory).read());
      return name->text;
    } catch (const InputError&) {
      continue;
    }
  }
  return {};
}

gas::Validity read_validity(const Field& given) {
  const auto range = [](const Field& ends) {
    const std::vector<double> both = ends.numbers(2);
    return gas::Validity::Range{both[0], both[1]};
  };
  gas::Validity validity{.pressure = range(given["pressure"])};
  for (const Field& stream : given["streams"].items()) {
    auto& read = validity.streams.emplace_back();
    read.temperature = range(stream["temperature"]);
    for (const Field& one : stream["mole-fractions"].entries())
      read.mole_fractions[one.key()] = range(one);
  }
  return validity;
}

}  // namespace

LoadedMechanism read_yaml(const Source& source, const std::string& phase,
                          const std::optional<std::filesystem::path>& directory) {
  const yaml::Node root = yaml::parse(source.text, source.origin);
  const Field file(root, source.origin);
  try {
    LoadedMechanism loaded = PhaseReader(file, phase, directory).read();
    if (const auto range = file.find(validity_key))
      loaded.mechanism.validity = read_validity(*range);
    return loaded;
  } catch (const InputError& error) {
    const std::string other = phase_that_loads(file, directory);
    if (other.empty()) throw;
    throw InputError(fmt::format(
        "{}. The phase {} of this file would load: name it with --phase, or with 'phase' in a case",
        error.what(), in_quotes(other)));
  }
}

}  // namespace eddyline::io::mechanism
