#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace eddyline::stats {

/// One dataset of the result file. Its values are all finite.
struct Array {
  std::string path;  ///< "/spatial/favre_mean/T"
  std::string units;
  std::string description;
  /// The path of the coordinate along each axis, slowest first: an earlier Array, or "/species".
  /// A coordinate names itself, and a single number has none.
  std::vector<std::string> axes;
  std::vector<double> values;
};

/// A number that sums up a run. `info`, the run's summary, sweeps and the report all list these.
struct Headline {
  std::string name;  ///< an identifier, such as "mixing_layer_width"
  double value = 0.0;
  double error = 0.0;  ///< standard error; zero for a number that has no sampling error
  std::string units;
  std::string description;
};

/// The same number from the first half of every realization, and from all of it.
struct HalfAgainstAll {
  std::string name;
  double half = 0.0, all = 0.0;
  double error = 0.0;  ///< standard error of their difference
  bool agrees = true;
};

/// What can be said of a run in a few lines.
struct Summary {
  std::vector<Headline> headlines;
  std::vector<std::string> warnings;  ///< reasons to distrust the numbers, or a flame gone out
  std::vector<std::string> notes;     ///< what was left out, and why
  /// For each of the notes that leave_out() made, what it is about.
  std::map<std::string, std::string> omissions;

  /// Adds the note "`what` is left out: `why`." `verb` is "is" or "are".
  void leave_out(const std::string& what, std::string_view verb, std::string_view why);
  [[nodiscard]] std::optional<Headline> find(std::string_view name) const;
};

struct Results {
  std::uint64_t realizations = 0, samples = 0, batches = 0;
  std::uint64_t realizations_out = 0;  ///< those whose flame had gone out at their last sample
  Summary summary;
  std::vector<HalfAgainstAll> convergence;
  std::vector<Array> arrays;

  /// Null if there is no such array.
  [[nodiscard]] const Array* find(std::string_view path) const;
};

/// "0.00523 ± 0.00004 m": the value to the digits that its error leaves.
[[nodiscard]] std::string format_value(const Headline& headline);
/// The headlines as aligned lines of text, in the units of readable.hpp.
[[nodiscard]] std::string format_headlines(const std::vector<Headline>& headlines);

}  // namespace eddyline::stats
