#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>

#include "eddyline/gas/gas.hpp"

/// Arrays of states as NumPy has them: a row for each state, where the kernels take a column.
namespace eddyline::python {

/// Where each quantity goes, by its name: a value for each state, or a row of them.
using Destinations = std::map<std::string, std::span<double>>;

/// Evaluates no more than those quantities need. Throws InputError for a state that is none.
void evaluate_states(const std::shared_ptr<const gas::Gas>& gas, std::span<const double> T,
                     std::span<const double> Y, const Destinations& wanted);

/// The temperature of each state that has this enthalpy. Throws ComputationError if one has none.
void find_temperatures(const std::shared_ptr<const gas::Gas>& gas, std::span<const double> enthalpy,
                       std::span<const double> Y, std::span<double> T);

/// Throws InputError, naming the state, unless it is one that the gas can be in.
void require_state(std::size_t index, double T, double sum_of_mass_fractions);

}  // namespace eddyline::python
