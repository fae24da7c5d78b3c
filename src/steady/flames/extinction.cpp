// The flame between two nozzles, as both jets quicken until it goes out.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "steady/flames/problems.hpp"
#include "steady/numerics/adjoint.hpp"
#include "steady/numerics/continuation.hpp"

namespace eddyline::steady {
namespace {

/// A burning flame between these jets, or between slower or quicker ones. Its log_strain is ln of
/// their speed over that of `jets`.
JetSolution first_flame(const OpposedJets& jets, const LaminarTask& task,
                        const SolverOptions& options) {
  JetSolution solution = solve_jets(jets, task, options);
  if (solution.state == FlameState::inert)
    throw InputError("no mixture of these streams burns, so they have no extinction");
  const bool burns = solution.state == FlameState::burning;
  if (burns && !solution.sought) return solution;  // as the guess did

  const Branch branch = branch_of(task);
  const BranchEnd own = solution.sought ? *solution.sought : follow_branch(jets, branch, options);
  if (branch == Branch::cool && !own.log_strain) throw no_cool_flame(jets, own);
  if (auto found = find_burning_jets(jets, branch, own, options)) {
    solution.flame = std::move(found->flame);
    solution.flame.log_strain = std::log(found->factor);
    return solution;
  }
  if (burns && branch == Branch::hot) return solution;  // the streams have only a cool flame
  throw NoFlame(fmt::format(
      "between these nozzles, these streams hold no {}flame at any velocity: quick jets blow it "
      "out, and between slower ones it loses too much heat. A wider gap loses less to the nozzles"
      "{}",
      branch == Branch::cool ? "cool " : "",
      branch == Branch::cool ? "" : ", and --guess cool looks for a cool flame"));
}

class ExtinctionTracer {
 public:
  ExtinctionTracer(JetEquations& equations, const FlameScales& scales, const SolverOptions& options)
      : equations_(equations), scales_(scales), options_(options) {}

  /// Returns the last stable flame.
  Flame trace(Flame start, bool with_unstable_branch) {
    stable_ = {start};
    Continuation branch = set_out(std::move(start));
    Event event = Event::stepped;
    while (event == Event::stepped && curve.turns) {
      event = branch.advance(infinite_strain);
      if (event == Event::stalled) throw lost();
      curve.turns = is_burning(equations_, branch.flame(), scales_);
      Flame next = curve.turns ? branch.flame() : where_it_fades(branch.flame());
      // Each grid has a turning point of its own, which the last flame may have passed.
      std::erase_if(stable_, [&](const Flame& earlier) {
        return earlier.log_strain > next.log_strain - 1e-4;
      });
      stable_.push_back(std::move(next));
    }
    for (const Flame& flame : stable_) add_point(flame, true);
    if (curve.turns && with_unstable_branch) descend(branch);
    return stable_.back();
  }

  /// A stable flame that a coarser grid too will hold, if the curve has one.
  [[nodiscard]] const Flame& well_before_extinction() const {
    const auto is_near = [&](const Flame& flame) {
      return flame.log_strain > stable_.back().log_strain - 0.1;
    };
    return *std::prev(std::find_if(stable_.begin() + 1, stable_.end(), is_near));
  }

  ExtinctionCurve curve;
  bool keeps_flames = false;

 private:
  using Event = Continuation::Event;

  Continuation set_out(Flame flame) {
    constexpr double step = 0.3;
    return {equations_, std::move(flame), true, step, options_.tolerance};
  }

  [[nodiscard]] ComputationError lost() const {
    const OpposedJets jets = equations_.jets_of(stable_.back());
    return ComputationError{fmt::format(
        "the burning flame could not be followed beyond a bulk strain rate of {:.4g} 1/s; try "
        "another laminar.points, or start nearer to it with flow.bulk_strain_rate",
        2.0 * jets.left.velocity / jets.length)};
  }

  /// By bisection between the last stable flame and one that has faded.
  Flame where_it_fades(const Flame& faded) {
    Flame burning = stable_.back();
    for (double beyond = faded.log_strain; beyond - burning.log_strain > 5e-4;) {
      const double middle = 0.5 * (burning.log_strain + beyond);
      Continuation branch = set_out(burning);
      if (branch.run_to(middle) == Event::arrived &&
          is_burning(equations_, branch.flame(), scales_)) {
        burning = branch.flame();
      } else {
        beyond = middle;
      }
    }
    return burning;
  }

  void descend(Continuation& branch) {
    const double target = branch.flame().log_strain + std::log(0.1);
    for (Event event = Event::stepped; event == Event::stepped;) {
      event = branch.advance(target);
      curve.stalled = event == Event::stalled;
      if (!curve.stalled) add_point(branch.flame(), false);
    }
  }

  void add_point(const Flame& flame, bool stable) {
    const OpposedJetFlame described = describe_jets(equations_, flame, FlameState::burning);
    curve.points.push_back(
        {described.strain_rates, described.T_max, described.heat_release_integral, stable});
    if (keeps_flames) curve.flames.push_back(described);
  }

  JetEquations& equations_;
  FlameScales scales_;
  const SolverOptions& options_;
  std::vector<Flame> stable_;
};

/// Nothing if the coarser grid loses the flame.
std::optional<double> error_of_the_strain_rate(JetEquations& equations, const Flame& before,
                                               const Flame& last, const FlameScales& scales,
                                               const SolverOptions& options) {
  const FlameScales local{scales.flow_time * std::exp(-before.log_strain), scales.temperature_rise};
  std::optional<Flame> half = on_half_the_points(equations, before, local);
  if (!half || !is_burning(equations, *half, scales)) return std::nullopt;
  try {
    const Flame coarse =
        ExtinctionTracer(equations, scales, options).trace(std::move(*half), false);
    // The limit of a thin flame is at first only of first order, and a search for enough points
    // must not stop there.
    const int order = options.automatic_points ? 1 : 2;
    return grid_error(std::exp(last.log_strain), std::exp(coarse.log_strain), order);
  } catch (const ComputationError&) {
    return std::nullopt;
  }
}

}  // namespace

LaminarResults extinction(const OpposedJets& jets, const LaminarTask& task,
                          const SolverOptions& options) {
  if (branch_of(task) == Branch::cold) {
    throw InputError("the cold branch has no extinction; give --guess hot or cool");
  }
  JetSolution start = first_flame(jets, task, options);
  JetEquations equations(jets, options, JetEquations::Strain::velocities);
  ExtinctionTracer tracer(equations, start.scales, options);
  tracer.keeps_flames = task.brief;
  const Flame last = tracer.trace(std::move(start.flame), !task.brief);

  LaminarResults results{.flame = describe_jets(equations, last, FlameState::burning),
                         .extinction = tracer.curve,
                         .warnings = std::move(start.warnings)};
  if (!task.brief)
    results.flame.grid_error = error_of_the_strain_rate(equations, tracer.well_before_extinction(),
                                                        last, start.scales, options);
  if (task.sensitivity) {
    Adjoint adjoint(equations, last);
    const Adjoint::Response response =
        tracer.curve.turns ? adjoint.heat_release() : adjoint.vigour();
    results.sensitivities["extinction_bulk_strain_rate"] = response.strain_at_constant_output();
  }
  return results;
}

}  // namespace eddyline::steady
