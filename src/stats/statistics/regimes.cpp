// Temperature and heat release over (ε/ν, Z), the axes of the flamelet table, inside and outside
// the quasi-steady regime. A cell is in the regime of the stoichiometric crossing nearest to it.

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "stats/report.hpp"

namespace eddyline::stats {
namespace {

class Regimes final : public Statistic {
  static constexpr std::array names{"all", "inside", "outside"};
  enum : std::size_t { all, inside, outside };

 public:
  Regimes(Design& design, std::size_t Z)
      : Z_(Z),
        first_species_(design.fields.first_species()),
        progress_table_(design.context.progress_table),
        Z_bins_(design.bins_of(Z).within_unit_range().with_open_ends()),
        epsilon_bins_(Bins::decades(1e-2 * std::pow(design.streams.strain_rate, 2),
                                    1e6 * std::pow(design.streams.strain_rate, 2), 4)),
        size_(Z_bins_.size() * epsilon_bins_.size()) {
    for (const std::string name : names) {
      moments_.push_back(design.layout.moments("regimes." + name, size_, 3));
      if (!progress_table_) continue;
      errors_.push_back(
          design.layout.added_later(design.layout.moments("regimes.progress." + name, size_, 2)));
    }
  }

  void add(const Sample& sample, Sums& sums) const override {
    const auto& crossings = sample.crossings;
    for (std::size_t i = 0, nearest = 0; i < sample.cells(); ++i) {
      while (nearest + 1 < crossings.size() &&
             2.0 * sample.centre(i) > crossings[nearest].x + crossings[nearest + 1].x) {
        ++nearest;
      }
      const bool quasi_steady = !crossings.empty() && crossings[nearest].strong;
      add_cell(sample, i, quasi_steady ? inside : outside, sums);
    }
  }

  void report(Report& report) const override {
    const Fields& fields = report.design.fields;
    report.axis("/regimes", "epsilon_over_nu",
                {"epsilon_over_nu", "s-2", "dissipation rate over kinematic viscosity"},
                epsilon_bins_);
    report.axis("/regimes", "Z", fields[Z_].quantity, Z_bins_);
    const Report::Axes axes{"/regimes/epsilon_over_nu", "/regimes/Z"};

    const Quantity T = fields[Fields::T].quantity,
                   heat_release = fields[Fields::heat_release].quantity;
    const auto write = [&](const std::vector<Moments>& tables, const std::string& within,
                           const std::vector<Quantity>& quantities) {
      const std::vector<double> lengths = report.weights(tables[all]);
      const double whole_line = std::accumulate(lengths.begin(), lengths.end(), 0.0);
      if (whole_line == 0.0) return;
      for (std::size_t regime = 0; regime < tables.size(); ++regime) {
        const std::string group = "/regimes/" + (names[regime] + within);
        std::vector<double> shares = report.weights(tables[regime]);
        for (double& share : shares) share /= whole_line;
        report.array(group, {"weight", "1", "share of the line in the bin"}, axes, shares);
        report.moments(group + "/", tables[regime], quantities, axes);
      }
    };
    write(moments_, "",
          {T, heat_release, {"mixture_fraction", "1", fields[Z_].quantity.description}});
    if (progress_table_) write(errors_, "/less_progress_table", {T, heat_release});
  }

 private:
  /// ε has a value for each cell, so a cell is shared among the bins of Z alone.
  void add_cell(const Sample& sample, std::size_t i, std::size_t regime, Sums& sums) const {
    const auto chosen = [&](std::span<const double> of) {
      return std::array{of[Fields::T], of[Fields::heat_release], of[Z_]};
    };
    const std::array values = chosen(sample.cell(i)), rises = chosen(sample.rises(i));
    std::array<double, 2> errors{};
    if (progress_table_) {
      const auto [T, q] = progress_table_(values[2], sample.cell(i).subspan(first_species_));
      errors = {values[0] - T, values[1] - q};
    }
    const std::size_t row = epsilon_bins_.nearest(sample.epsilon_over_nu(i)) * Z_bins_.size();
    Z_bins_.share(sample.ramp(i, Z_), {}, [&](std::size_t bin, Piece piece) {
      for (const std::size_t table : {std::size_t{all}, regime}) {
        sums.add(moments_[table], row + bin, sample.width(i), values, rises, piece);
        if (progress_table_)
          sums.add(errors_[table], row + bin, sample.width(i) * piece.share(), errors);
      }
    });
  }

  std::size_t Z_, first_species_;
  decltype(Context::progress_table) progress_table_;
  Bins Z_bins_, epsilon_bins_;
  std::size_t size_;
  std::vector<Moments> moments_;
  std::vector<Moments> errors_;  ///< the line less the progress-variable table, cell by cell
};

}  // namespace

void plan_regimes(Design& design) {
  const auto Z = design.fields.find("Z");
  if (Z && design.crossing_finder && !design.context.jet) design.gather<Regimes>(*Z);
}

}  // namespace eddyline::stats
