#include "steady/tables/beta_pdf.hpp"

#include <boost/math/special_functions/beta.hpp>

#include "steady/tables/axis.hpp"

namespace eddyline::steady {
namespace {

constexpr boost::math::policies::policy<boost::math::policies::promote_double<false>> in_doubles;

}  // namespace

/// The probability below z is the incomplete beta function I_z(a, b). The first moment below z is
/// mean × I_z(a + 1, b), which follows from it by a recurrence (DLMF 8.17.20).
void beta_weights(std::span<const double> Z, double mean, double unmixedness,
                  std::span<double> weights) {
  constexpr double hair = 1e-9;
  std::ranges::fill(weights, 0.0);
  if (unmixedness < hair || mean <= 0.0 || mean >= 1.0) {
    const auto [i, along] = table_interval(Z, mean);
    weights[i] = 1.0 - along;
    weights[i + 1] = along;
    return;
  }
  if (unmixedness > 1.0 - hair) {
    weights.front() = 1.0 - mean;
    weights.back() = mean;
    return;
  }

  using boost::math::lgamma;
  const double sum = 1.0 / unmixedness - 1.0, a = mean * sum, b = sum - a;
  const double ln_B = lgamma(a, in_doubles) + lgamma(b, in_doubles) - lgamma(sum, in_doubles);
  double probability = 0.0, moment = 0.0;
  for (std::size_t i = 1; i < Z.size(); ++i) {
    const double z = Z[i],
                 kernel = z < 1.0 ? std::exp(a * std::log(z) + b * std::log1p(-z) - ln_B) : 0.0;
    const double far_in_a_tail = z > mean ? 1.0 : 0.0;
    const double next = kernel < 1e-18 ? far_in_a_tail : boost::math::ibeta(a, b, z, in_doubles);
    const double next_moment = mean * next - kernel / sum,
                 within = std::max(next - probability, 0.0);
    const double upper =
        std::clamp((next_moment - moment - Z[i - 1] * within) / (z - Z[i - 1]), 0.0, within);
    weights[i - 1] += within - upper;
    weights[i] += upper;
    probability = next;
    moment = next_moment;
  }
}

}  // namespace eddyline::steady
