// The velocity rows hold only the turbulence w that the carrier flow brings, so its compression,
// which has no vorticity, makes no eddy. It distorts the turbulence instead:
//
//     Dw1/Dt = (1/ρ) ∂/∂x(μ ∂w1/∂x) + (2/5) 2V w1
//     Dwj/Dt = (1/ρ) ∂/∂x(μ ∂wj/∂x) − (2/5) V wj        j = 2, 3

#include <cmath>

#include "odt/counterflow/carrier_flow.hpp"
#include "odt/line/saved_state.hpp"

namespace eddyline::odt {
namespace {

/// The share of the production that pressure leaves in rapidly distorted isotropic turbulence
/// (Crow 1968).
constexpr double rapid_distortion = 2.0 / 5.0;

/// Slow axial fluctuations push the whole column, and quick ones are carried in: τ du_s/dt = u′ −
/// u_s.
class InflowFilter {
 public:
  double slow = 0.0;  ///< u_s [m/s]

  /// `mean` is positive to the right [m/s].
  InflowFilter(double mean, double length)
      : mean_(mean), time_(0.5 * length / (2.0 * std::abs(mean))) {}

  /// Advances u_s by dt, and gives the inlet half way there.
  Inlet split(const Velocity& nozzle, double dt) {
    const double fluctuation = nozzle[0] - mean_, before = slow;
    slow -= (fluctuation - slow) * std::expm1(-dt / time_);
    const double uA = mean_ + 0.5 * (before + slow);
    return {uA, {nozzle[0] - uA, nozzle[1], nozzle[2]}};
  }

 private:
  double mean_, time_;
};

class StrainedClosure final : public CarrierFlow {
 public:
  explicit StrainedClosure(const Setup& setup)
      : CarrierFlow(setup),
        left_(setup.left.velocity, setup.length),
        right_(-setup.right.velocity, setup.length) {}

  Inlets take_inflow(const NozzleVelocities& nozzles, double dt) override {
    return {left_.split(nozzles.left, dt), right_.split(nozzles.right, dt)};
  }

  /// The acceleration is that by expansion alone, uA Θ.
  void apply_sources(Line& line, double dt) const override {
    const auto V = line[field::spread_rate], expansion = line[field::expansion];
    const auto w1 = line[field::u1], w2 = line[field::u2], w3 = line[field::u3];
    const auto uA = line[field::advecting_velocity], acceleration = line[field::acceleration];
    for (std::size_t i = 0; i < line.size(); ++i) {
      const double strain = rapid_distortion * V[i] * dt;
      const double stretch = 1.0 + strain * (1.0 + 0.5 * strain);  // exp(strain)
      w1[i] *= stretch * stretch;
      w2[i] /= stretch;
      w3[i] /= stretch;
      acceleration[i] = uA[i] * expansion[i];
    }
  }

  void save(SavedState& state) const override { state["slow_inflow"] = {left_.slow, right_.slow}; }

  void restore(const SavedState& state) override {
    const auto slow = saved_array(state, "slow_inflow", 2);
    left_.slow = slow[0];
    right_.slow = slow[1];
  }

 private:
  InflowFilter left_, right_;
};

}  // namespace

std::unique_ptr<Closure> make_strained_closure(const Setup& setup) {
  return std::make_unique<StrainedClosure>(setup);
}

}  // namespace eddyline::odt
