#include "python/state_arrays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "eddyline/gas/errors.hpp"
#include "eddyline/gas/evaluator.hpp"

namespace eddyline::python {
namespace {

/// So few states at a time that their tables stay in the cache between the two transpositions.
constexpr std::size_t block_size = 64;

/// Copies the mass fractions of the states from `first` on, and checks those states.
void load_block(std::span<const double> T, std::span<const double> Y, std::size_t first,
                gas::Table& block) {
  const std::size_t species = block.rows();
  block.resize(species, T.size());
  const gas::Rows rows = block;
  for (std::size_t i = 0; i < T.size(); ++i) {
    const double* const state = Y.data() + (first + i) * species;
    double sum = 0.0;
    for (std::size_t k = 0; k < species; ++k) sum += rows.data[k * rows.stride + i] = state[k];
    require_state(first + i, T[i], sum);
  }
}

class BlockEvaluator {
 public:
  BlockEvaluator(const std::shared_ptr<const gas::Gas>& gas, const Destinations& wanted)
      : evaluator_(gas), wanted_(wanted) {}

  void evaluate(std::span<const double> T, gas::ConstRows Y, std::size_t first) {
    first_ = first;
    if (wants({"density", "molar_mass", "cp", "enthalpy"})) {
      evaluator_.thermo(T, Y, thermo_);
      deliver("density", thermo_.density);
      deliver("molar_mass", thermo_.molar_mass);
      deliver("cp", thermo_.cp);
      deliver("enthalpy", thermo_.enthalpy);
    }
    if (wants({"viscosity", "conductivity", "diffusivities", "thermal_diffusion"})) {
      evaluator_.transport(T, Y, transport_);
      gas::correct_thermal_diffusion(Y, transport_.thermal_diffusion);
      deliver("viscosity", transport_.viscosity);
      deliver("conductivity", transport_.conductivity);
      deliver("diffusivities", transport_.diffusivities);
      deliver("thermal_diffusion", transport_.thermal_diffusion);
    }
    if (wants({"production_rates", "heat_release"})) {
      evaluator_.reactions(T, Y, reactions_);
      deliver("production_rates", reactions_.production_rates);
      deliver("heat_release", reactions_.heat_release);
    }
    if (wants({"progress_rates"})) {
      evaluator_.progress_rates(T, Y, progress_);
      deliver("progress_rates", progress_);
    }
  }

 private:
  [[nodiscard]] bool wants(std::initializer_list<const char*> names) const {
    return std::ranges::any_of(names, [&](const char* name) { return wanted_.contains(name); });
  }

  void deliver(const char* name, gas::ConstRows rows) const {
    const auto found = wanted_.find(name);
    if (found == wanted_.end()) return;
    if ((first_ + rows.columns) * rows.rows > found->second.size()) throw std::length_error(name);
    double* to = found->second.data() + first_ * rows.rows;
    for (std::size_t i = 0; i < rows.columns; ++i) {
      for (std::size_t k = 0; k < rows.rows; ++k) *to++ = rows.data[k * rows.stride + i];
    }
  }

  void deliver(const char* name, const std::vector<double>& values) const {
    deliver(name, gas::ConstRows{values.data(), 1, values.size(), values.size()});
  }

  gas::Evaluator evaluator_;
  const Destinations& wanted_;
  std::size_t first_ = 0;
  gas::ThermoFields thermo_;
  gas::TransportFields transport_;
  gas::ReactionFields reactions_;
  gas::Table progress_;
};

}  // namespace

void require_state(std::size_t index, double T, double sum_of_mass_fractions) {
  constexpr double coldest = 10.0, hottest = 2e4;
  if (!(T >= coldest && T <= hottest)) {
    throw InputError(fmt::format("state {}: expected T from {:g} to {:g} K, not {:g}", index,
                                 coldest, hottest, T));
  }
  if (!(std::abs(sum_of_mass_fractions - 1.0) < 0.01)) {
    throw InputError(fmt::format("state {}: expected mass fractions that sum to 1, not to {:g}",
                                 index, sum_of_mass_fractions));
  }
}

void evaluate_states(const std::shared_ptr<const gas::Gas>& gas, std::span<const double> T,
                     std::span<const double> Y, const Destinations& wanted) {
  if (Y.size() != T.size() * gas->species_count()) throw std::length_error("Y");
  BlockEvaluator evaluator(gas, wanted);
  gas::Table block(gas->species_count(), 0);
  for (std::size_t first = 0; first < T.size(); first += block_size) {
    const auto some = T.subspan(first, std::min(block_size, T.size() - first));
    load_block(some, Y, first, block);
    evaluator.evaluate(some, block, first);
  }
}

void find_temperatures(const std::shared_ptr<const gas::Gas>& gas, std::span<const double> enthalpy,
                       std::span<const double> Y, std::span<double> T) {
  if (Y.size() != T.size() * gas->species_count() || enthalpy.size() != T.size())
    throw std::length_error("Y");
  gas::Evaluator evaluator(gas);
  gas::ThermoFields thermo;
  gas::Table block(gas->species_count(), 0);
  std::ranges::fill(T, 1000.0);
  for (std::size_t first = 0; first < T.size(); first += block_size) {
    const auto some = T.subspan(first, std::min(block_size, T.size() - first));
    load_block(some, Y, first, block);
    evaluator.thermo_from_enthalpy(enthalpy.subspan(first, some.size()), block, some, thermo);
  }
  const auto lost =
      std::ranges::find_if(T, [](double found) { return !(found > 0.0); }) - T.begin();
  if (lost == std::ssize(T)) return;
  throw ComputationError(
      fmt::format("state {}: no temperature has the enthalpy {:g} J/kg", lost, enthalpy[lost]));
}

}  // namespace eddyline::python
