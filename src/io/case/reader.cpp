// A case as a whole, and the keys that concern its gas.

#include "eddyline/gas/skeletal.hpp"
#include "eddyline/gas/validity.hpp"
#include "eddyline/io/composition.hpp"
#include "eddyline/io/shipped.hpp"
#include "io/case/case_reader.hpp"
#include "io/case/resolved.hpp"
#include "io/case/tree.hpp"

namespace eddyline::io {
namespace {

/// The section form of `mechanism`.
MechanismFiles read_mechanism_files(const Section& root, const CaseReading& reading,
                                    const yaml::Node& given) {
  const Section section =
      root.section("mechanism", {"chemkin", "thermo", "transport", "yaml", "phase"});
  const bool is_yaml = section.has("yaml");
  if (is_yaml ? section.has("chemkin") || section.has("thermo") || section.has("transport")
              : section.has("phase") || !section.has("chemkin")) {
    section.fail("",
                 "expected {chemkin: FILE, thermo: FILE, transport: FILE} or "
                 "{yaml: FILE, phase: NAME}");
  }
  const auto file = [&](std::string_view key) -> std::filesystem::path {
    if (!section.has(key)) return {};
    if (section.text(key).empty()) section.fail(key, "expected the name of a file");
    const yaml::Node& name = *find_item(given, key);
    return locate_data_file(name.text, reading.directory_of(name));
  };
  return {.file = file(is_yaml ? "yaml" : "chemkin"),
          .thermo = file("thermo"),
          .transport = file("transport"),
          .phase = section.has("phase") ? section.text("phase") : ""};
}

LoadedMechanism load_case_mechanism(const Section& root, const CaseReading& reading) {
  const yaml::Node* given = find_item(reading.given, "mechanism");
  MechanismFiles files;
  std::filesystem::path directory;
  if (given != nullptr && given->is_map()) {
    files = read_mechanism_files(root, reading, *given);
  } else {
    files.file = root.text("mechanism");  // as written, since it may name a shipped one
    if (files.file.empty()) root.fail("mechanism", "expected the name of a file");
    directory = reading.directory_of(*given);
  }
  return root.blame("mechanism", [&] {
    if (reading.source.stored && !is_assigned(*given)) {
      return parse_yaml_mechanism(reading.source.stored->mechanism, "the stored mechanism");
    }
    const auto& in_memory = reading.source.mechanisms;
    if (const auto found = in_memory.find(files.file.string()); found != in_memory.end()) {
      return parse_yaml_mechanism(found->second, found->first);
    }
    return find_mechanism(files, directory);
  });
}

gas::Effects read_effects(const Section& root, gas::TransportModel transport) {
  gas::Effects effects{.soret = root.flag("soret", false)};
  if (effects.soret && transport == gas::TransportModel::unity_lewis) {
    root.fail("soret",
              "expected transport: mixture-averaged or multicomponent with it, not unity-lewis");
  }
  const bool radiates = root.choice<bool>("radiation", {{"none", false}, {"optically-thin", true}});
  const double surroundings =
      root.quantity("surroundings_temperature", "K", between(0.0, 6000.0), 300.0);
  if (radiates) effects.surroundings_temperature = surroundings;
  return effects;
}

}  // namespace

CaseReader::CaseReader(const CaseSource& source)
    : reading_(std::make_unique<CaseReading>(source)) {}

CaseReader::~CaseReader() = default;

Section CaseReader::root(const Section::Keys& known) const {
  Section section(*reading_, &reading_->given, 0, {});
  section.refuse_unknown(known);
  return section;
}

std::shared_ptr<const gas::Gas> CaseReader::read_gas(const Section& root) {
  LoadedMechanism loaded = load_case_mechanism(root, *reading_);
  reading_->warnings.insert(reading_->warnings.end(), loaded.warnings.begin(),
                            loaded.warnings.end());
  reading_->record.mechanism = mechanism_to_yaml(loaded.mechanism);
  const auto transport = root.choice<gas::TransportModel>(
      "transport", {{"mixture-averaged", gas::TransportModel::mixture_averaged},
                    {"unity-lewis", gas::TransportModel::unity_lewis},
                    {"multicomponent", gas::TransportModel::multicomponent}});
  const gas::Effects effects = read_effects(root, transport);
  const double pressure = root.quantity("pressure", "Pa", between(100.0, 1e9));
  auto gas = root.blame("mechanism", [&] {
    return std::make_shared<const gas::Gas>(std::move(loaded.mechanism), pressure, transport,
                                            effects);
  });
  for (const std::string& warning : gas::rate_warnings(*gas)) root.warn("pressure", warning);
  if (const auto misfit = gas::pressure_misfit(*gas)) root.warn("pressure", *misfit);
  if (const auto& radiation = gas->radiation(); radiation && !radiation->has_emitters()) {
    root.warn("radiation", "the mechanism has neither H2O nor CO2, so nothing radiates");
  }
  return gas;
}

CaseRecord CaseReader::record() const {
  CaseRecord record = reading_->record;
  record.yaml = resolved_yaml(reading_->resolved);
  return record;
}

const std::vector<std::string>& CaseReader::warnings() const { return reading_->warnings; }

std::vector<double> Section::composition(std::string_view key,
                                         const gas::Mechanism& mechanism) const {
  std::string given;
  if (const yaml::Node* node = find(key); node != nullptr && node->is_map()) {
    // YAML reads {H2:2, O2:1}, without spaces, as keys that have no values.
    for (const yaml::Node& item : node->items) {
      const bool is_whole = item.is_null() && item.key.find(':') != std::string::npos;
      given += (is_whole ? item.key : item.key + ":" + item.text) + ", ";
    }
  } else {
    given = scalar(key, R"(a composition such as "H2:2, O2:1")");
  }
  std::vector<double> amounts = blame(key, [&] { return parse_composition(given, mechanism); });

  std::vector<Step> path = path_;
  path.push_back({std::string(key)});
  const Section recorded(*reading_, nullptr, line_, std::move(path));
  for (std::size_t k = 0; k < amounts.size(); ++k) {
    if (!(amounts[k] > 0.0)) continue;
    recorded.record(mechanism.species[k].name, amounts[k]);
    reading_->record.named_species.push_back(mechanism.species[k].name);
  }
  return amounts;
}

std::string Section::species(std::string_view key, const gas::Mechanism& mechanism) const {
  const std::string& given = scalar(key, "the name of a species");
  const std::size_t k = blame(key, [&] { return species_named(given, mechanism); });
  record(key, mechanism.species[k].name);
  reading_->record.named_species.push_back(mechanism.species[k].name);
  return mechanism.species[k].name;
}

}  // namespace eddyline::io
