// The carrier flow moves the faces, and u1 follows it through the pressure source β = uA ∂uA/∂x.

#include "odt/counterflow/carrier_flow.hpp"

namespace eddyline::odt {
namespace {

class SimilarityClosure final : public CarrierFlow {
 public:
  using CarrierFlow::CarrierFlow;

  void set_initial_flow(Line& line) const override {
    CarrierFlow::set_initial_flow(line);
    std::ranges::copy(line[field::advecting_velocity], line[field::u1].begin());
  }

  void apply_sources(Line& line, double dt) const override {
    const auto V = line[field::spread_rate], expansion = line[field::expansion];
    const auto u1 = line[field::u1], uA = line[field::advecting_velocity];
    const auto acceleration = line[field::acceleration];
    for (std::size_t i = 0; i < line.size(); ++i) {
      acceleration[i] = uA[i] * (expansion[i] - 2.0 * V[i]);
      u1[i] += acceleration[i] * dt;
    }
  }
};

}  // namespace

std::unique_ptr<Closure> make_similarity_closure(const Setup& setup) {
  return std::make_unique<SimilarityClosure>(setup);
}

}  // namespace eddyline::odt
