#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "eddyline/io/case_source.hpp"
#include "eddyline/odt/setup.hpp"
#include "eddyline/stats/options.hpp"
#include "eddyline/stats/plan.hpp"
#include "eddyline/steady/opposed_jets.hpp"

/// The counterflow case:
///
///     const io::Case flame = io::read_case(io::open_case("flame.yaml", {"eddies.C=10"}));
namespace eddyline::io {

/// The `run` section. Durations are in residence times, length / (2 U_left).
struct RunSettings {
  std::size_t realizations = 4;
  double residence_times = 25.0;  ///< sampled, in each realization
  double warmup = 5.0;            ///< before sampling starts
  double samples_per_residence_time = 10.0;
  std::uint64_t seed = 1;
  /// Whether the steady laminar flame is solved first. The fraction extinguished needs it.
  bool laminar_reference = true;
  /// The same for the flamelets of a non-premixed flame, which the strong criterion needs.
  bool flamelet_reference = true;
  /// Whether a line that has gone out is lit again, so that only a burning flame is sampled.
  bool relight = false;

  /// In each realization: residence_times × samples_per_residence_time, rounded; one or more.
  [[nodiscard]] std::size_t samples() const;
};

/// The `output` section: what is kept on request. None of it changes a statistic.
struct OutputSettings {
  /// Whole lines kept from each logged realization, evenly spread over its samples.
  std::size_t snapshots = 0;
  bool eddy_log = false;  ///< every eddy of each logged realization
  /// The realizations whose index is below this are logged.
  std::size_t logged_realizations = 1;
  /// The length of the x–t picture, which starts with the first realization's sampling; 0 for none.
  double xt_residence_times = 2.0;
};

/// The key `healing`. What it leaves open takes steady flames to find, so a setup heals only once
/// it is given the scales of run/healing.hpp.
struct HealingRequest {
  std::optional<double> time;         ///< τ_h [s]
  std::optional<double> temperature;  ///< T_q [K]
};

/// What a case has beyond its left stream. `Case::setup` always has two nozzles, so it stands in
/// for what the case lacks.
enum class Arrangement {
  two_nozzles,
  wall,       ///< the setup's right nozzle is at rest, and has the temperature of the wall
  one_stream  ///< a free flame's case: of the setup, only the gas and the left state mean anything
};

struct Case {
  odt::Setup setup;
  std::optional<double> nozzle_diameter;  ///< [m]; it only scales the reported lengths
  RunSettings run;
  OutputSettings output;
  stats::Options statistics;      ///< already checked against the gas and the streams
  steady::SolverOptions laminar;  ///< for the steady flame
  CaseRecord record;
  std::vector<std::string> warnings;       ///< for the user, the mechanism's included
  std::vector<std::string> line_warnings;  ///< further ones, for an ODT run alone
  /// Why the ODT line cannot run this case, if it is for steady flames alone.
  std::string line_refusal;
  Arrangement arrangement = Arrangement::two_nozzles;
  std::optional<HealingRequest> healing;  ///< if the flame is to heal
};

/// Throws InputError with the file, the line, the key and what was expected.
[[nodiscard]] Case read_case(const CaseSource& source);

/// Each accepts more than the one before: a steady flame may have a wall, and a free flame needs
/// no gap, no velocity and no right nozzle.
enum class CaseUse { line, steady_flame, free_flame };
[[nodiscard]] Case read_case(const CaseSource& source, CaseUse use);

/// How to read a case that is not meant for one command: as a free flame's if it gives a stream and
/// no flow, and else as a steady flame's.
[[nodiscard]] CaseUse apparent_use(const CaseSource& source);

enum class FlameKind { non_reacting, premixed, non_premixed };
/// A flame is non-premixed if one stream is rich and the other lean.
[[nodiscard]] FlameKind flame_kind(const odt::Setup& setup);

/// The steady problem with the same nozzles and mean velocities.
[[nodiscard]] steady::OpposedJets opposed_jets(const odt::Setup& setup);

/// All but the members that need a steady solution, which are left empty.
[[nodiscard]] stats::Context statistics_context(const Case& flame);

}  // namespace eddyline::io
