#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "eddyline/steady/opposed_jets.hpp"

/// All that `eddyline laminar` can be asked.
namespace eddyline::steady {

enum class LaminarProblem {
  opposed_jets,
  extinction,  ///< both jets are quickened until the flame goes out
  free_flame   ///< the unstrained flame of the left stream
};

enum class Branch { hot, cool, cold };

struct LaminarTask {
  LaminarProblem problem = LaminarProblem::opposed_jets;
  bool sensitivity = false;
  /// The branch to look for; or an earlier flame of the same kind, with the species of this gas.
  std::variant<Branch, OpposedJetFlame> guess = Branch::hot;
  /// Whether a flame that is out gets a warning, which says if its jets are too quick or too slow.
  /// That takes flames at other velocities.
  bool explains_extinction = true;
  /// For a program that solves many flames: there is no error of the grid and no unstable branch,
  /// and the curve to extinction keeps its flames.
  bool brief = false;
};

struct ExtinctionCurve {
  struct Point {
    StrainRates strain_rates;
    double T_max = 0.0;                  ///< [K]
    double heat_release_integral = 0.0;  ///< [W/m²]
    bool stable = true;
  };
  /// The strain rises over the stable flames, and falls over the unstable ones that follow.
  std::vector<Point> points;
  /// False if the flame fades with no turning point, as it can against a hot stream. The last flame
  /// is then the last that counts as burning.
  bool turns = true;
  bool stalled = false;  ///< the unstable branch could not be followed to a tenth of that strain
  std::vector<OpposedJetFlame> flames;  ///< of each point, if the task was brief
};

struct LaminarResults {
  /// For `extinction`, the last stable flame. A free flame has its steepest temperature at x = 0,
  /// and its `grid_error` is that of its speed.
  OpposedJetFlame flame;
  std::optional<ExtinctionCurve> extinction;
  std::optional<double> flame_speed;  ///< [m/s]
  /// ∂ln(output)/∂ln(rate) for each reaction, by the name of the output's headline.
  std::map<std::string, std::vector<double>> sensitivities;
  std::vector<std::string> warnings;
};

/// A free flame needs only the gas and the state of the left stream. Throws InputError for a
/// problem that makes no sense, and ComputationError if no solution is found.
[[nodiscard]] LaminarResults solve(const OpposedJets& jets, const LaminarTask& task,
                                   const SolverOptions& options = {});

}  // namespace eddyline::steady
