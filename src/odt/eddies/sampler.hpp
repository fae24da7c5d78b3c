#pragma once

#include <memory>
#include <optional>

#include "eddyline/odt/records.hpp"
#include "odt/eddies/eddy_rate.hpp"
#include "odt/eddies/random.hpp"

namespace eddyline::odt {

/// Which eddies a flow has, and a bound on their rate that is cheap to draw from.
class Envelope {
 public:
  virtual ~Envelope() = default;

  struct Candidate {
    double left = 0.0, size = 0.0;  ///< [m]
    double bound = 0.0;  ///< on 1/τ, or on 1/(τũ) if the line marches, at this place and size
  };

  /// For the line as it is, up to the time `until`. Returns the integral of bound/l² over all
  /// places and sizes, which is the rate of candidates.
  [[nodiscard]] virtual double cover(const Line& line, double until) = 0;
  /// With a density in proportion to bound/l².
  [[nodiscard]] virtual Candidate draw(Random& random) = 0;

  /// 1/τ of an eddy at this time; zero if the flow forbids it.
  [[nodiscard]] virtual double rate(const EddyIntegrals& integrals, double time) const = 0;

  /// Tells what share of its bound the last candidate reached.
  virtual void learn(double /*probability*/) {}
  virtual void save(SavedState& /*state*/) const {}
  virtual void restore(const SavedState& /*state*/) {}
};

/// Draws eddies from the Poisson process of density 1/(l²τ) in position, size and time, by thinning
/// the candidates of an envelope. An eddy lies on the line, and overlaps three cells or more.
class EddySampler {
 public:
  explicit EddySampler(std::unique_ptr<Envelope> envelope) : envelope_(std::move(envelope)) {}

  /// The next eddy on this line before the time `until`, if there is one.
  [[nodiscard]] std::optional<Eddy> next(const Line& line, double until, Random& random,
                                         Counters& counters);

  void save(SavedState& state) const;
  void restore(const SavedState& state);

 private:
  std::unique_ptr<Envelope> envelope_;
  double clock_ = 0.0;  ///< eddies up to this time have been drawn
};

}  // namespace eddyline::odt
