#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eddyline/gas/mixture_fraction.hpp"
#include "eddyline/stats/line_view.hpp"
#include "eddyline/stats/plan.hpp"
#include "eddyline/stats/results.hpp"
#include "stats/streams.hpp"

namespace eddyline::stats {

/// A quantity with a value in every cell.
struct Field {
  Quantity quantity;
  /// Fills in a value for each cell.
  std::function<void(const LineView&, std::span<double>)> evaluate;
  /// Its values in the left and the right stream, or zero. Spatial sums are taken about the nearer
  /// one, so that the small variances at the edges of the mixing layer do not cancel away.
  double left = 0.0, right = 0.0;
  std::optional<gas::LinearScalar> scalar;  ///< if it is one
};

/// Where a field passes a level.
struct Surface {
  std::size_t field = 0;
  double level = 0.0;
};

/// Every field that the streams define. Each gets spatial, conditional and scatter statistics.
/// The scalars come first, and then a mass fraction for each species, named as in `Y_OH`.
class Fields {
 public:
  /// Those that every case has.
  enum : std::size_t { u, v, w, u_advect, T, rho, heat_release, epsilon };

  /// Adds a note for each field that is left out.
  Fields(const Options& options, const Context& context, const Streams& streams, Summary& remarks);

  [[nodiscard]] std::size_t size() const { return fields_.size(); }
  [[nodiscard]] std::size_t first_species() const { return first_species_; }
  const Field& operator[](std::size_t index) const { return fields_[index]; }
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  /// For a field that must be there.
  [[nodiscard]] std::size_t index(std::string_view name) const;
  /// Of Z_st in a non-premixed flame, and of progress 0.5 in a premixed one.
  [[nodiscard]] const std::optional<Surface>& front() const { return front_; }

 private:
  void add_distances(const Options& options, const Context& context, Summary& remarks);

  std::optional<Surface> front_;
  std::vector<Field> fields_;
  std::size_t first_species_ = 0;
};

/// A species may have any name, but in a path a slash would start a new group.
[[nodiscard]] std::string path_name(std::string name);

/// No two places of the statistics are further apart [m].
[[nodiscard]] double span_of_line(const Context& context);

/// The index of a species that the case file names under `key`. Throws InputError if there is none.
[[nodiscard]] std::size_t species_index(const Context& context, const std::string& name,
                                        const std::string& key);

}  // namespace eddyline::stats
