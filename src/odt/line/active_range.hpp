#pragma once

#include <optional>
#include <vector>

#include "odt/line/line.hpp"
#include "odt/line/medium.hpp"

namespace eddyline::odt {

/// At each end of the line lies fluid that is still as it entered. If its stream does not react,
/// only momentum diffuses there, and `fast` spares it the rest.
class ActiveRange {
 public:
  explicit ActiveRange(const Medium& medium);

  /// The cells whose composition or temperature can change in a step of up to dt; two at least.
  [[nodiscard]] Section find(Line& line, double dt) const;

  /// The streams that stay as they are for far longer than they are on the line.
  [[nodiscard]] std::vector<gas::State> inert_states() const;

 private:
  struct InertStream {
    gas::State state;
    double diffusivity = 0.0;  ///< the largest [m²/s]
  };

  /// How many cells, counted from one end, are out of the reach of any that differ from `stream`.
  [[nodiscard]] std::size_t quiet_cells(const Line& line, const InertStream& stream, bool from_left,
                                        double dt) const;

  std::array<std::optional<InertStream>, 2> streams_;
  std::array<std::size_t, 2> at_ends_;
  double tolerance_;  ///< for a mass fraction
};

}  // namespace eddyline::odt
