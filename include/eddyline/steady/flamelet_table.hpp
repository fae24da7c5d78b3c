#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "eddyline/steady/dissipation.hpp"
#include "eddyline/steady/s_curve.hpp"

namespace eddyline::steady {

/// Steady flamelets over (ε/ν, Z), for RANS and LES codes. Immutable, so threads may share it.
///
///     const auto table = io::read_flamelet_table("flamelets.h5");
///     const auto place = table.locate(epsilon / nu, Z);
///     const double T = table.temperature(place), q = table.heat_release(place);
///
/// Look-up is linear in ln(ε/ν) and in Z, and holds the values at the edges beyond them. Past
/// extinction it gives the cool flame, if one burns there, and then the unburnt mixture.
class FlameletTable {
 public:
  /// Each field has a row for each ε/ν and a column for each Z, in row-major order.
  struct Data {
    std::vector<double> epsilon_over_nu;  ///< strictly ascending and positive [1/s²]
    std::vector<double> Z;                ///< strictly ascending
    /// The ε/ν of the last row of the hot flame, if it goes out; the next row follows at once.
    std::optional<double> extinction;
    std::vector<std::string> species;
    std::vector<double> T;             ///< [K]
    std::vector<double> density;       ///< [kg/m³]
    std::vector<double> heat_release;  ///< [W/m³]
    std::vector<double> Y;             ///< one field after another, for each species
    /// The same for the cool flame, if it outlasts the hot one.
    std::optional<double> cool_extinction;
  };

  /// A point of the table, found once for any number of quantities.
  struct Place {
    std::size_t corner = 0;
    double row_weight = 0.0, column_weight = 0.0;
  };

  /// Throws InputError if the axes do not ascend or the fields do not fit them.
  explicit FlameletTable(Data data);

  [[nodiscard]] const Data& data() const { return data_; }
  /// Whether the hot flame burns.
  [[nodiscard]] bool is_burning(double epsilon_over_nu) const;

  /// A NaN argument makes every quantity NaN.
  [[nodiscard]] Place locate(double epsilon_over_nu, double Z) const;
  [[nodiscard]] double temperature(const Place& place) const;   ///< [K]
  [[nodiscard]] double density(const Place& place) const;       ///< [kg/m³]
  [[nodiscard]] double heat_release(const Place& place) const;  ///< [W/m³]
  /// `species` is an index into data().species.
  [[nodiscard]] double mass_fraction(const Place& place, std::size_t species) const;

 private:
  [[nodiscard]] double interpolate(std::span<const double> field, const Place& place) const;

  Data data_;
  std::vector<double> log_epsilon_over_nu_;
};

struct TableOptions {
  std::size_t epsilon_points = 100;  ///< burning rows, gathered toward extinction
  std::size_t Z_points = 201;        ///< gathered where the profiles bend; Z_st is one of them

  static constexpr std::size_t min_points = 4, max_points = 2000;
};

/// Tabulates the stable branches of the problem's S-curve.
[[nodiscard]] FlameletTable tabulate(const FlameletProblem& problem, const SCurve& curve,
                                     const KolmogorovScaling& scaling,
                                     const TableOptions& options = {});

}  // namespace eddyline::steady
