#include <algorithm>
#include <numeric>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/gas/validity.hpp"
#include "eddyline/io/composition.hpp"
#include "eddyline/io/shipped.hpp"
#include "python/bindings.hpp"
#include "python/state_arrays.hpp"

namespace eddyline::python {
namespace {

using Given = nb::ndarray<const double, nb::c_contig, nb::device::cpu>;
using Filled = nb::ndarray<double, nb::c_contig, nb::device::cpu>;

template <class Array>
auto span_of(const Array& array) {
  return std::span(array.data(), array.size());
}

/// Immutable, so threads may share it.
struct SharedGas {
  std::shared_ptr<const gas::Gas> gas;
  std::vector<std::string> warnings;

  /// The mechanism is `text`, unless that is empty. With no model, it is mixture-averaged if every
  /// species has the data.
  SharedGas(const io::MechanismFiles& files, const std::string& text, double pressure,
            std::optional<gas::TransportModel> model, bool soret) {
    io::LoadedMechanism loaded = text.empty() ? io::find_mechanism(files)
                                              : io::parse_yaml_mechanism(text, files.file.string());
    const bool has_data = std::ranges::all_of(
        loaded.mechanism.species, [](const gas::Species& one) { return one.molecule.has_value(); });
    const auto usual =
        has_data || soret ? gas::TransportModel::mixture_averaged : gas::TransportModel::none;
    gas = std::make_shared<const gas::Gas>(std::move(loaded.mechanism), pressure,
                                           model.value_or(usual), gas::Effects{.soret = soret});
    warnings = std::move(loaded.warnings);
    std::ranges::move(gas::rate_warnings(*gas), std::back_inserter(warnings));
  }

  void evaluate(const Given& T, const Given& Y, const std::map<std::string, Filled>& wanted) const {
    Destinations destinations;
    for (const auto& [name, array] : wanted) destinations[name] = span_of(array);
    const nb::gil_scoped_release released;
    evaluate_states(gas, span_of(T), span_of(Y), destinations);
  }

  void temperatures(const Given& enthalpy, const Given& Y, const Filled& T) const {
    const nb::gil_scoped_release released;
    find_temperatures(gas, span_of(enthalpy), span_of(Y), span_of(T));
  }

  [[nodiscard]] std::pair<double, std::vector<double>> equilibrate(std::size_t index, double T,
                                                                   const std::vector<double>& Y,
                                                                   bool adiabatic) const {
    require_state(index, T, std::accumulate(Y.begin(), Y.end(), 0.0));
    const gas::State burnt = gas::equilibrate(
        *gas, {T, Y}, adiabatic ? gas::Hold::enthalpy_pressure : gas::Hold::temperature_pressure);
    return {burnt.T, burnt.Y};
  }

  [[nodiscard]] std::vector<double> molar_masses() const {
    std::vector<double> masses;
    for (const gas::Species& species : gas->mechanism().species)
      masses.push_back(species.molar_mass);
    return masses;
  }

  [[nodiscard]] std::vector<std::string> equations() const {
    std::vector<std::string> texts;
    for (const gas::Reaction& reaction : gas->mechanism().reactions)
      texts.push_back(reaction.equation);
    return texts;
  }
};

}  // namespace

void bind_gas(nb::module_& module) {
  using File = std::filesystem::path;
  nb::enum_<gas::TransportModel>(module, "Transport")
      .value("mixture_averaged", gas::TransportModel::mixture_averaged)
      .value("unity_lewis", gas::TransportModel::unity_lewis)
      .value("multicomponent", gas::TransportModel::multicomponent)
      .value("none", gas::TransportModel::none);
  nb::class_<io::MechanismFiles>(module, "MechanismFiles")
      .def(nb::init<File, File, File, std::string>());
  nb::class_<SharedGas>(module, "Gas")
      .def(nb::init<const io::MechanismFiles&, const std::string&, double,
                    std::optional<gas::TransportModel>, bool>(),
           WithoutGil())
      .def_ro("warnings", &SharedGas::warnings)
      .def("evaluate", &SharedGas::evaluate)
      .def("temperatures", &SharedGas::temperatures)
      .def("equilibrate", &SharedGas::equilibrate, WithoutGil())
      .def("molar_masses", &SharedGas::molar_masses)
      .def("equations", &SharedGas::equations)
      .def("mechanism_text",
           [](const SharedGas& self) { return io::mechanism_to_yaml(self.gas->mechanism()); })
      .def("species", [](const SharedGas& self) { return self.gas->mechanism().species_names(); })
      .def("transport", [](const SharedGas& self) { return self.gas->transport_model(); })
      .def("amounts", [](const SharedGas& self, std::string_view text) {
        return io::parse_composition(text, self.gas->mechanism());
      });
}

}  // namespace eddyline::python
