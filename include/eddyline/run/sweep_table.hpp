#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "eddyline/io/sweep_file.hpp"
#include "eddyline/run/overview.hpp"

/// The headline numbers of a sweep's points, and how they depend on its keys.
namespace eddyline::run {

struct Estimate {
  double value = 0.0;
  double error = 0.0;  ///< standard error
};

/// How a headline number Q differs between two points that differ in one key, p.
struct Sensitivity {
  std::string key, headline, units;
  std::size_t from = 0, to = 0;         ///< places in the list of points
  Estimate change;                      ///< ΔQ
  std::optional<Estimate> slope;        ///< ΔQ/Δp
  std::optional<Estimate> logarithmic;  ///< Δ ln Q / Δ ln p
  double correlation = 0.0;             ///< between the two estimates of Q
};

struct SweepTable {
  io::SweepIndex index;
  std::vector<stats::Summary> summaries;  ///< one for each point; empty if it has no result yet
  std::vector<Sensitivity> sensitivities;
};

/// Reads the points' files as they are now, and takes their status from them.
[[nodiscard]] SweepTable tabulate_sweep(const std::filesystem::path& folder, io::SweepIndex index);

/// The correlation of a headline number between two ensembles, from their realizations of equal
/// index. Errors rest on it, so it is taken one standard error low, and never below zero.
[[nodiscard]] double paired_correlation(const ValuesByRealization& first,
                                        const ValuesByRealization& second);

/// The texts of sweep.csv and sensitivities.csv.
[[nodiscard]] std::string points_csv(const SweepTable& table);
[[nodiscard]] std::string sensitivities_csv(const SweepTable& table);

/// For people: a block for each headline number, then what is amiss with any point.
[[nodiscard]] std::string format_sweep(const SweepTable& table);

}  // namespace eddyline::run
