#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "eddyline/stats/line_view.hpp"
#include "eddyline/stats/plan.hpp"
#include "eddyline/stats/results.hpp"

/// Streamed statistics of an ensemble of ODT lines.
///
///     const Plan plan(options, context);
///     Ensemble ensemble(plan);
///     Accumulator accumulator(plan, index);                 // one for each realization
///     accumulator.add(view_of(line.profile(), line.time()));  // at each sampling time
///     ensemble.add(accumulator);                            // in any order
///     const Results results = ensemble.results();
///
/// Memory is a few megabytes for each object, whatever the samples and the realizations.
namespace eddyline::stats {

/// An exact copy of an object's state, as named arrays of finite numbers. Names have no slash.
using SavedState = std::map<std::string, std::vector<double>>;

/// Gathers the samples of one realization.
class Accumulator {
 public:
  Accumulator(const Plan& plan, std::uint64_t realization);
  Accumulator(Accumulator&&) noexcept;
  Accumulator& operator=(Accumulator&&) noexcept;
  ~Accumulator();

  /// Takes the next of the Context::samples samples. Returns its row of the time series, in the
  /// order of Plan::series_columns() and valid until the next call; keeping it is up to the caller.
  /// Throws ComputationError if the line holds a value that is not finite.
  std::span<const double> add(const LineView& line);

  /// The flame has gone out since the last sample. It counts only if Plan::relights().
  void add_extinction();

  [[nodiscard]] std::uint64_t realization() const;
  [[nodiscard]] std::size_t samples() const;  ///< taken so far
  /// Whether the streams can burn, yet nothing has in the last Plan::samples_until_out() samples.
  [[nodiscard]] bool flame_is_out() const;
  /// Those of an ensemble of this realization alone, but for any that the scatter sample gives.
  [[nodiscard]] std::vector<Headline> headlines() const;

  [[nodiscard]] SavedState save() const;
  /// Throws InputError if the state is damaged, or is from another plan or realization.
  void restore(const SavedState& state);

 private:
  friend class Ensemble;
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// The sum of any set of realizations. Its addition is exactly associative and commutative, so the
/// results have the same bits however the set was ordered, split, saved and merged. It does not
/// know which realizations it holds: the caller must add each only once.
class Ensemble {
 public:
  explicit Ensemble(const Plan& plan);
  Ensemble(const Ensemble&);
  Ensemble& operator=(const Ensemble&);
  Ensemble(Ensemble&&) noexcept;
  Ensemble& operator=(Ensemble&&) noexcept;
  ~Ensemble();

  /// To see a run in progress, add its unfinished realizations to a copy of the ensemble.
  void add(const Accumulator& accumulator);
  void merge(const Ensemble& other);

  [[nodiscard]] std::uint64_t realizations() const;

  /// Whether to find the equilibrium temperature of each scatter point: the one slow part.
  enum class Equilibria { compute, skip };
  /// With no samples yet, there are no arrays and no headlines.
  [[nodiscard]] Results results(Equilibria equilibria = Equilibria::compute) const;

  [[nodiscard]] SavedState save() const;
  /// Throws InputError if the state is damaged, or is from another plan.
  void restore(const SavedState& state);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace eddyline::stats
