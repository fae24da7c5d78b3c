#include <fmt/format.h>

#include "eddyline/run/healing.hpp"
#include "eddyline/stats/line_fields.hpp"
#include "python/bindings.hpp"
#include "python/mailbox.hpp"
#include "run/flows/flow.hpp"

namespace eddyline::python {
namespace {

/// τ_h and T_q, or nothing if the line of this case does not heal.
std::vector<double> healing_scales(Mailbox& mailbox, const io::CaseSource& source) {
  const auto flow = run::read_flow(source);
  auto study = flow->flamelets();
  if (!flow->healing || !study) return {};
  study->curve.solver = mailbox.console().watch(study->curve.solver);
  const run::FoundHealing found = run::find_healing(*flow->healing, *study);
  mailbox.console().warn_of(found.warnings);
  if (!found.scales) return {};
  return {found.scales->time, found.scales->temperature};
}

/// One thread at a time may use it.
struct SteppedLine {
  std::shared_ptr<const run::Flow> flow;
  stats::Plan plan;
  odt::Realization line;
  std::vector<double> eddies;  ///< since the last advance began: the members of each odt::Eddy

  SteppedLine(const io::CaseSource& source, std::uint64_t index, const std::vector<double>& healing)
      : flow(run::read_flow(source)),
        plan(flow->statistics, flow->context),
        line(flow->realization(
            index, healing.empty() ? std::nullopt
                                   : std::optional(odt::Healing{healing.at(0), healing.at(1)}))) {}

  void step(double until) {
    line.step(until);
    for (const odt::Eddy& eddy : line.last_eddies()) {
      eddies.insert(eddies.end(), {eddy.time, eddy.left, eddy.size, eddy.inverse_turnover_time});
    }
  }

  void take_one_step(double until) {
    eddies.clear();
    step(until);
  }

  void advance_to(Mailbox& mailbox, double until) {
    run::Console& console = mailbox.console();
    const double start = line.time();
    eddies.clear();
    console.start(0.0);
    while (line.time() < until) {
      console.throw_if_interrupted();
      step(until);
      console.activity(
          fmt::format("{:.0f} % of the way", 100.0 * (line.time() - start) / (until - start)));
    }
  }

  /// The faces; a (name, units, description, values) for each field; and Y, species by species.
  nb::tuple profile() {
    const odt::Profile& now = run::profile_for(line, plan);
    std::vector<stats::LineField> fields =
        stats::fields_of_line(plan, stats::view_of(now, line.time()));
    fields.push_back({{"enthalpy", "J kg-1", "specific enthalpy"}, now.enthalpy});
    fields.push_back({{"cp", "J kg-1 K-1", "specific heat"}, now.cp});
    fields.push_back({{"viscosity", "Pa s", "dynamic viscosity"}, now.viscosity});
    fields.push_back({{"conductivity", "W m-1 K-1", "thermal conductivity"}, now.conductivity});
    nb::list listed;
    for (auto& [quantity, values] : fields) {
      listed.append(nb::make_tuple(quantity.name, quantity.units, quantity.description,
                                   as_array(std::move(values))));
    }
    std::vector<double> Y;
    for (std::size_t k = 0; k < now.Y.rows(); ++k)
      Y.insert(Y.end(), now.Y[k].begin(), now.Y[k].end());
    return nb::make_tuple(as_array(now.faces), listed, as_array(std::move(Y)));
  }

  [[nodiscard]] std::map<std::string, std::uint64_t> counters() const {
    std::map<std::string, std::uint64_t> counts;
    for (const auto& [name, member] : odt::Counters::members())
      counts[name] = line.counters().*member;
    return counts;
  }
};

}  // namespace

void bind_line(nb::module_& module) {
  module.def("healing_scales", healing_scales, WithoutGil());
  using Line = SteppedLine;
  nb::class_<Line>(module, "Line")
      .def(nb::init<const io::CaseSource&, std::uint64_t, const std::vector<double>&>(),
           WithoutGil())
      .def("step", &Line::take_one_step, WithoutGil())
      .def("advance_to", &Line::advance_to, WithoutGil())
      .def(
          "relight", [](Line& self) { self.line.relight(); }, WithoutGil())
      .def("profile", &Line::profile)
      .def("counters", &Line::counters)
      .def("healings", [](const Line& self) { return self.line.healings().count; })
      .def("ignition",
           [](const Line& self) {
             const auto& lit = self.line.ignition();
             return lit ? std::vector{lit->time} : std::vector<double>{};
           })
      .def("warnings", [](const Line& self) { return self.flow->warnings; })
      .def("eddies", [](const Line& self) { return as_array(self.eddies); })
      .def("time", [](const Line& self) { return self.line.time(); })
      .def("is_burning",
           [](Line& self) {
             return self.plan.is_burning(stats::view_of(self.line.profile(), self.line.time()));
           })
      .def("time_scale", [](const Line& self) { return self.flow->time_scale; })
      .def("time_units", [](const Line& self) { return self.flow->time.units; })
      .def("across", [](const Line& self) { return self.flow->across.name; })
      .def("pressure", [](const Line& self) { return self.flow->gas->pressure(); })
      .def("species", [](const Line& self) { return self.flow->gas->mechanism().species_names(); })
      .def("save", [](const Line& self) { return self.line.save(); })
      .def("restore", [](Line& self, const odt::SavedState& state) { self.line.restore(state); });
}

}  // namespace eddyline::python
