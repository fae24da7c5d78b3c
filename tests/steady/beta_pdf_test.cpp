#include "steady/tables/beta_pdf.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <boost/math/quadrature/tanh_sinh.hpp>
#include <cmath>
#include <numeric>

namespace eddyline::steady {
namespace {

const std::vector<double> uneven_nodes{0.0, 1e-6, 0.01, 0.055, 0.06, 0.3, 0.8, 0.999, 1.0};

double beta_mean(const std::vector<double>& profile, double mean, double unmixedness) {
  std::vector<double> weights(uneven_nodes.size());
  beta_weights(uneven_nodes, mean, unmixedness, weights);
  return std::inner_product(weights.begin(), weights.end(), profile.begin(), 0.0);
}

/// The quadrature takes the singular ends in their own variable, the distance from the end.
TEST(BetaPdf, AveragesAsQuadratureDoesWhetherOrNotItsEndsAreSingular) {
  const std::vector<double> T{300.0, 301.0, 900.0, 2200.0, 2150.0, 1200.0, 500.0, 310.0, 305.0};
  boost::math::quadrature::tanh_sinh<double> quadrature;
  for (const double mean : {0.055, 0.5, 0.9}) {
    for (const double unmixedness : {0.003, 0.1, 0.4}) {
      const double a = mean * (1.0 / unmixedness - 1.0), b = a * (1.0 - mean) / mean;
      double expected = 0.0;
      for (std::size_t i = 0; i + 1 < T.size(); ++i) {
        const double low = uneven_nodes[i], width = uneven_nodes[i + 1] - low;
        const bool from_the_top = low > 0.5;
        const auto integrand = [&](double t) {
          const double rest =
              from_the_top ? 1.0 - uneven_nodes[i + 1] + t * width : 1.0 - low - t * width;
          const double z = from_the_top ? 1.0 - rest : low + t * width;
          return std::lerp(T[i], T[i + 1], from_the_top ? 1.0 - t : t) * width *
                 std::pow(z, a - 1.0) * std::pow(rest, b - 1.0);
        };
        expected += quadrature.integrate([&](double t) { return t > 1e-250 ? integrand(t) : 0.0; },
                                         0.0, 1.0);
      }
      expected *= std::exp(std::lgamma(a + b) - std::lgamma(a) - std::lgamma(b));
      EXPECT_NEAR(beta_mean(T, mean, unmixedness), expected, 1e-6 * expected)
          << mean << ", " << unmixedness;
    }
  }
}

RC_GTEST_PROP(BetaPdf, HasUnitMassAndTheMeanThatWasAskedFor, ()) {
  const auto near_either_end = [] {
    const double small = std::pow(10.0, -0.01 * *rc::gen::resize(100, rc::gen::inRange(0, 1200)));
    return *rc::gen::arbitrary<bool>() ? small : 1.0 - small;
  };
  const double mean = near_either_end(), unmixedness = near_either_end();
  RC_ASSERT(std::abs(beta_mean(std::vector(uneven_nodes.size(), 1.0), mean, unmixedness) - 1.0) <
            1e-10);
  RC_ASSERT(std::abs(beta_mean(uneven_nodes, mean, unmixedness) - mean) < 1e-9);
}

}  // namespace
}  // namespace eddyline::steady
