#include "stats/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

#include "eddyline/gas/chemical_formula.hpp"
#include "eddyline/gas/errors.hpp"
#include "stats/surfaces.hpp"

namespace eddyline::stats {
namespace {

/// Adds (∂q/∂x)² to each cell. Each half of a cell takes the slope across the face beside it, so
/// that the integral is that of the piecewise-linear profile, peaks included.
void add_squared_gradient(std::span<const double> faces, std::span<const double> q,
                          std::span<double> out) {
  const std::size_t n = q.size();
  for (std::size_t i = 1; i < n; ++i) {
    const double slope = 2.0 * (q[i] - q[i - 1]) / (faces[i + 1] - faces[i - 1]);
    out[i - 1] += (i == 1 ? 1.0 : 0.5) * slope * slope;
    out[i] += (i == n - 1 ? 1.0 : 0.5) * slope * slope;
  }
}

Field carried_field(Quantity quantity, std::span<const double> LineView::*member, double left = 0.0,
                    double right = 0.0) {
  const auto copy = [member](const LineView& line, std::span<double> out) {
    std::ranges::copy(line.*member, out.begin());
  };
  return {std::move(quantity), copy, left, right};
}

Field linear_field(Quantity quantity, const gas::LinearScalar& scalar, const Context& context) {
  return {std::move(quantity),
          [scalar](const LineView& line, std::span<double> out) { scalar(line.Y, out); },
          scalar(context.left.Y), scalar(context.right.Y), scalar};
}

/// ε = ν Σ (∂u_i/∂x)²
void kinetic_energy_dissipation(const LineView& line, std::span<double> out) {
  std::ranges::fill(out, 0.0);
  const auto u = line.u_turbulent.empty() ? line.u : line.u_turbulent;
  for (const auto velocity : {u, line.v, line.w}) {
    add_squared_gradient(line.faces, velocity, out);
  }
  for (std::size_t i = 0; i < out.size(); ++i) out[i] *= line.viscosity[i] / line.rho[i];
}

/// χ = 2 D (∂Z/∂x)², with D from `diffusivity(line, cell)`.
template <class Diffusivity>
Field dissipation_field(Quantity quantity, const gas::LinearScalar& Z, Diffusivity diffusivity) {
  return {std::move(quantity), [=](const LineView& line, std::span<double> out) {
            std::vector<double> values(out.size());
            Z(line.Y, values);
            std::ranges::fill(out, 0.0);
            add_squared_gradient(line.faces, values, out);
            for (std::size_t i = 0; i < out.size(); ++i) out[i] *= 2.0 * diffusivity(line, i);
          }};
}

/// In the order of the enumeration in Fields.
std::vector<Field> flow_fields(const Context& context) {
  const gas::State &left = context.left, &right = context.right;
  const double left_u = context.left_velocity,
               right_u = (context.jet ? 1.0 : -1.0) * context.right_velocity;
  return {
      carried_field({"u", "m s-1", "axial velocity"}, &LineView::u, left_u, right_u),
      carried_field({"v", "m s-1", "first transverse velocity"}, &LineView::v),
      carried_field({"w", "m s-1", "second transverse velocity"}, &LineView::w),
      carried_field({"u_advect", "m s-1", "advecting velocity"}, &LineView::u_advect, left_u,
                    right_u),
      carried_field({"T", "K", "temperature"}, &LineView::T, left.T, right.T),
      carried_field({"rho", "kg m-3", "density"}, &LineView::rho,
                    context.gas->density(left.T, left.Y), context.gas->density(right.T, right.Y)),
      carried_field({"heat_release", "W m-3", "heat release rate"}, &LineView::heat_release),
      {{"epsilon", "m2 s-3", "dissipation rate of kinetic energy"}, kinetic_energy_dissipation}};
}

void add_mixing_fields(const Options& options, const Context& context, const Streams& streams,
                       std::vector<Field>& fields, Summary& remarks) {
  const gas::Mechanism& mechanism = context.gas->mechanism();
  const auto &rich = streams.rich.Y, &lean = streams.lean.Y;

  const bool counts_oxygen = options.mixture_fraction == Options::MixtureFraction::bilger;
  const auto mixture_fraction =
      counts_oxygen ? gas::bilger_mixture_fraction : gas::carbon_hydrogen_mixture_fraction;
  if (const auto Z = mixture_fraction(mechanism, rich, lean)) {
    const char* description =
        counts_oxygen ? "Bilger's mixture fraction" : "mixture fraction from C and H";
    fields.push_back(linear_field({"Z", "1", description}, *Z, context));
    fields.push_back(dissipation_field({"chi_bilger", "s-1", "scalar dissipation rate of Z"}, *Z,
                                       [](const LineView& line, std::size_t i) {
                                         return line.conductivity[i] / (line.rho[i] * line.cp[i]);
                                       }));
  } else if (!counts_oxygen) {
    throw InputError(
        "statistics.mixture_fraction: expected bilger, since the streams do not differ in C or H");
  } else {
    remarks.leave_out("Z and chi_bilger", "are", "the streams have the same oxygen demand");
  }

  const auto nitrogen = gas::find_nitrogen(mechanism);
  if (const auto Z = gas::nitrogen_mixture_fraction(mechanism, rich, lean); Z && nitrogen) {
    fields.push_back(linear_field({"Z_N2", "1", "normalized N2 mass fraction"}, *Z, context));
    fields.push_back(dissipation_field(
        {"chi", "s-1", "scalar dissipation rate of N2"}, *Z,
        [k = *nitrogen](const LineView& line, std::size_t i) { return line.diffusivities[k][i]; }));
  } else {
    remarks.leave_out("Z_N2 and chi", "are", "the streams do not differ in N2");
  }

  for (std::size_t element = 0; element < mechanism.elements.size(); ++element) {
    const std::string& name = mechanism.elements[element].name;
    bool present = false;
    for (std::size_t k = 0; k < rich.size(); ++k) {
      present = present || (rich[k] > 0.0 && mechanism.species[k].atoms[element] > 0.0);
    }
    if (const auto Z = gas::element_mixture_fraction(mechanism, element, rich, lean)) {
      fields.push_back(
          linear_field({"Z_" + name, "1", "mixture fraction of element " + name}, *Z, context));
    } else if (present) {
      remarks.leave_out("Z_" + name, "is", "the streams do not differ in " + name);
    }
  }
}

/// `sign` is 1 if the distance is positive where the scalar is above the level, and else −1.
Field distance_field(Quantity quantity, const Field& scalar, double level, double sign,
                     const Context& context) {
  return {std::move(quantity), [=, evaluate = scalar.evaluate, none = span_of_line(context)](
                                   const LineView& line, std::span<double> out) {
            evaluate(line, out);
            to_signed_distances(line.faces, out, level, none);
            for (double& distance : out) distance *= sign;
          }};
}

bool names_variable(const Options& options, const std::string& name) {
  const auto has_it = [&](const auto& pair) { return pair[0] == name || pair[1] == name; };
  return options.conditional.contains(name) ||
         (options.joint && std::ranges::any_of(*options.joint, has_it));
}

void add_budget_fields(const Options& options, const Context& context, std::vector<Field>& fields) {
  if (options.budgets.empty()) return;
  const std::size_t heat = context.gas->species_count();
  std::set<std::size_t> rows{heat};
  for (const std::string& name : options.budgets) {
    if (name != "heat") rows.insert(species_index(context, name, "statistics.budgets"));
  }
  for (const std::size_t row : rows) {
    const std::string name = row == heat ? "heat" : context.gas->mechanism().species[row].name;
    const auto add = [&](const std::string& term, gas::ConstRows LineView::*table) {
      const auto copy = [=](const LineView& line, std::span<double> out) {
        if ((line.*table).rows <= row) throw std::logic_error("the line lacks its budgets");
        std::ranges::copy((line.*table)[row], out.begin());
      };
      fields.push_back({{path_name(fmt::format("{}_{}", term, name)),
                         row == heat ? "W m-3" : "kg m-3 s-1", fmt::format("{} of {}", term, name)},
                        copy});
    };
    add("production", &LineView::production);
    add("diffusion", &LineView::diffusion);
  }
}

}  // namespace

std::string path_name(std::string name) {
  std::ranges::replace(name, '/', '_');
  return name;
}

double span_of_line(const Context& context) {
  const auto& jet = context.jet;
  return jet ? 2.0 * jet->reach(jet->unit * jet->stations.back()) : context.length;
}

std::size_t species_index(const Context& context, const std::string& name, const std::string& key) {
  if (const auto index = gas::find_by_name_or_formula(context.gas->mechanism(), name))
    return *index;
  throw InputError(fmt::format("{}: the mechanism has no species '{}'", key, name));
}

Fields::Fields(const Options& options, const Context& context, const Streams& streams,
               Summary& remarks)
    : fields_(flow_fields(context)) {
  if (context.jet) {
    fields_.push_back(
        carried_field({"jet_fluid", "1", "share of the fluid that is from the nozzle"},
                      &LineView::jet_fluid, 1.0, 0.0));
  }
  add_mixing_fields(options, context, streams, fields_, remarks);

  std::optional<std::size_t> fuel;
  if (!options.fuel.empty()) fuel = species_index(context, options.fuel, "statistics.fuel");
  // Cold air thins the fuel of a jet as well as a flame does.
  const bool dilutes =
      context.jet && std::abs(context.left.T - context.right.T) < 0.5 * streams.temperature_rise;
  if (dilutes) {
    remarks.leave_out("the progress variable and its heat-release PDFs", "are",
                      "neither stream is the burnt gas of the other");
  } else if (const auto c =
                 gas::progress_variable(*context.gas, context.left, context.right, fuel)) {
    fields_.push_back(linear_field({"progress", "1", "progress variable"}, *c, context));
  } else {
    remarks.leave_out(
        "the progress variable and its heat-release PDFs", "are",
        fmt::format("neither stream can burn {}by itself", fuel ? options.fuel + " " : ""));
  }

  if (streams.Z_st) {
    front_ = {index("Z"), *streams.Z_st};
  } else if (const auto progress = find("progress"); progress && streams.can_burn()) {
    front_ = {*progress, 0.5};
  }
  add_distances(options, context, remarks);
  add_budget_fields(options, context, fields_);

  first_species_ = fields_.size();
  for (std::size_t k = 0; k < context.gas->species_count(); ++k) {
    const std::string& name = context.gas->mechanism().species[k].name;
    const auto copy = [k](const LineView& line, std::span<double> out) {
      std::ranges::copy(line.Y[k], out.begin());
    };
    fields_.push_back({{"Y_" + name, "1", "mass fraction of " + name},
                       copy,
                       context.left.Y[k],
                       context.right.Y[k]});
  }
}

/// They are there only if the options name them.
void Fields::add_distances(const Options& options, const Context& context, Summary& remarks) {
  if (const std::string name = "front_distance"; names_variable(options, name)) {
    if (front_) {
      fields_.push_back(distance_field({name, "m", "distance from the front"},
                                       fields_[front_->field], front_->level, 1.0, context));
    } else {
      remarks.leave_out(name, "is", "there is neither a Z_st nor a progress variable that burns");
    }
  }
  if (const std::string name = "interface_distance"; names_variable(options, name)) {
    const auto is_conserved = [](const Field& field) {
      return field.quantity.name.starts_with('Z');
    };
    auto scalar = std::ranges::find_if(fields_, is_conserved);
    if (scalar == fields_.end() && context.jet) scalar = fields_.begin() + index("jet_fluid");
    if (scalar != fields_.end()) {
      fields_.push_back(distance_field({name, "m", "distance from the mixing interface"}, *scalar,
                                       0.5, scalar->left > 0.5 ? 1.0 : -1.0, context));
    } else {
      remarks.leave_out(name, "is", "no conserved scalar tells the streams apart");
    }
  }
}

std::optional<std::size_t> Fields::find(std::string_view name) const {
  for (std::size_t index = 0; index < size(); ++index) {
    if (fields_[index].quantity.name == name) return index;
  }
  return std::nullopt;
}

std::size_t Fields::index(std::string_view name) const {
  if (const auto found = find(name)) return *found;
  throw std::logic_error(fmt::format("there is no field {}", name));
}

}  // namespace eddyline::stats
