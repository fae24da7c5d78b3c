#pragma once

#include <array>
#include <vector>

#include "eddyline/odt/jet.hpp"
#include "odt/eddies/sampler.hpp"

namespace eddyline::odt {

/// The eddies of a jet. Their rate for a unit of x is far higher at its slow edge than in its core,
/// and viscosity forbids most of the small ones, so one bound for the whole line would waste
/// hundreds of candidates on each.
///
/// So the cells are joined in tiles of 1, 2, 4 and so on. Every eddy has its two ends in exactly
/// one pair of tiles that are a few apart, and each such pair has a strict bound of its own.
class LocalEnvelope final : public Envelope {
 public:
  explicit LocalEnvelope(const JetSetup& setup);

  /// No eddy is longer up to this time, if the velocities span this range [m].
  [[nodiscard]] double largest_eddy(double time, double velocity_range) const;

  [[nodiscard]] double cover(const Line& line, double until) override;
  [[nodiscard]] Candidate draw(Random& random) override;
  [[nodiscard]] double rate(const EddyIntegrals& integrals, double time) const override;

 private:
  /// Some neighbouring cells.
  struct Tile {
    std::array<double, 4> low;      ///< the least u1, u2, u3 and μ
    std::array<double, 4> high;     ///< the greatest u1, u2, u3 and ρ
    std::array<double, 4> moments;  ///< ∫w u_i dr and ∫w Σu_i² dr, with w = ρ × pace
    double flux, mass;              ///< ∫w dr and ∫ρ dr
    double slowest;                 ///< the least pace
    double left, right;             ///< [m]

    void join(const Tile& next);
    [[nodiscard]] double range_squared() const;
    /// ∫w Σ(u_i − their means)² dr
    [[nodiscard]] double spread() const;
  };
  using Tiles = std::vector<Tile>;

  /// The eddies that begin within `first` before `gap_left`, and end within `second` after the gap.
  struct Pair {
    double gap_left = 0.0, gap = 0.0, first = 0.0, second = 0.0;  ///< [m]
    double strength = 0.0;                                        ///< the bound, times the size
    double cumulative_rate = 0.0;  ///< of candidates in this pair and those before it
  };

  void build_tiles(const Line& line);
  /// 1 − the least share of its energy that viscosity takes from an eddy within this hull.
  [[nodiscard]] double past_viscosity(const Tile& hull, double variance) const;
  void add_pairs_within(std::size_t level, std::size_t tile);
  void add_pairs_from(std::size_t level, std::size_t tile);

  JetEddies eddies_;
  bool marches_;
  std::vector<Tiles> levels_;  ///< of tiles of 1, 2, 4 … cells
  std::size_t top_ = 0;        ///< the level that has a single tile
  double largest_ = 0.0;       ///< eddy [m]
  std::vector<Pair> pairs_;
};

}  // namespace eddyline::odt
