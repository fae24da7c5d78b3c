#include "eddyline/gas/reactor.hpp"

#include <algorithm>

#include "eddyline/gas/stiff_solver.hpp"
#include "gas/reactor_equations.hpp"

namespace eddyline::gas {

struct Reactor::Parts {
  std::shared_ptr<const Gas> gas;
  Scratch scratch;
  std::vector<double> unknowns, forcing, unused_rate;
  StiffSolver solver;

  Parts(std::shared_ptr<const Gas> shared, double relative_tolerance, double absolute_tolerance,
        int most_steps)
      : gas(std::move(shared)),
        unknowns(gas->species_count() + 1),
        forcing(unknowns.size()),
        unused_rate(unknowns.size()),
        solver({.rate =
                    [this](double, std::span<const double> y, std::span<double> rate) {
                      reactor_equations(*gas, scratch, y, forcing, rate, nullptr);
                    },
                .jacobian =
                    [this](double, std::span<const double> y, std::span<double> jacobian) {
                      reactor_equations(*gas, scratch, y, forcing, unused_rate, jacobian.data());
                    },
                .relative_tolerance = relative_tolerance,
                .absolute_tolerances = std::vector(unknowns.size(), absolute_tolerance),
                .most_steps = most_steps}) {}
};

Reactor::Reactor(std::shared_ptr<const Gas> gas, double relative_tolerance,
                 double absolute_tolerance, int most_steps)
    : parts_(std::make_unique<Parts>(std::move(gas), relative_tolerance, absolute_tolerance,
                                     most_steps)) {}
Reactor::Reactor(Reactor&&) noexcept = default;
Reactor& Reactor::operator=(Reactor&&) noexcept = default;
Reactor::~Reactor() = default;

void Reactor::advance(State& state, double dt, std::span<const double> forcing) {
  Parts& parts = *parts_;
  std::ranges::fill(parts.forcing, 0.0);
  std::ranges::copy(forcing, parts.forcing.begin());
  std::ranges::copy(state.Y, parts.unknowns.begin());
  parts.unknowns.back() = state.T;
  // Over a step as short as a diffusion limit, most cells need a single BDF step: try that first.
  constexpr double short_step = 1e-7;  // s
  parts.solver.start(0.0, parts.unknowns, dt < short_step ? dt : 0.0);
  go_on(state, dt);
}

void Reactor::go_on(State& state, double until) {
  Parts& parts = *parts_;
  parts.solver.advance_to(until, parts.unknowns);
  std::copy_n(parts.unknowns.begin(), state.Y.size(), state.Y.begin());
  state.T = parts.unknowns.back();
}

}  // namespace eddyline::gas
