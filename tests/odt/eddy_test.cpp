#include "odt/eddies/eddy.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>

#include "odt/eddies/eddy_rate.hpp"
#include "support/lines.hpp"

namespace eddyline::odt {
namespace {

using test::mass_integral;

struct LineAndEddy {
  Line line;
  Eddy eddy;
};

/// An eddy that covers at least a fifth of a rough line.
LineAndEddy draw_eddy(std::uint64_t seed) {
  Random random = Random(seed).branch(1);
  Line line = test::rough_line(seed, 40 + random() % 60);
  const double length = line.faces.back(), size = length * (0.2 + 0.8 * random.uniform());
  return {line, {.left = (length - size) * random.uniform(), .size = size}};
}

double kinetic_energy(const Line& line) {
  return 0.5 *
         (mass_integral(line, field::u1, field::u1) + mass_integral(line, field::u2, field::u2) +
          mass_integral(line, field::u3, field::u3));
}

/// Jozefik et al. (2015), Eq. 9: where the fluid now at y came from, both from the left edge.
double origin(double y, double l) {
  return y < l / 3.0 ? 3.0 * y : y < 2.0 * l / 3.0 ? 2.0 * l - 3.0 * y : 3.0 * y - 2.0 * l;
}

RC_GTEST_PROP(TripletMap, ConservesEveryScalarIntegral, (std::uint64_t seed)) {
  const auto [before, eddy] = draw_eddy(seed);
  Line after = before;
  MappedCells mapped;
  triplet_map(after, eddy.left, eddy.size, mapped);
  RC_ASSERT(std::ranges::is_sorted(after.faces));
  RC_ASSERT(after.faces.back() == before.faces.back());
  RC_ASSERT(std::abs(mass_integral(after) / mass_integral(before) - 1.0) < 1e-13);
  for (std::size_t row = field::u1; row < before.fields.rows(); ++row) {
    RC_ASSERT(std::abs(mass_integral(after, row) - mass_integral(before, row)) < 1e-14);
    RC_ASSERT(std::abs(mass_integral(after, row, row) - mass_integral(before, row, row)) < 1e-13);
  }
}

RC_GTEST_PROP(TripletMap, FetchesEachValueFromWhereEquation9Says, (std::uint64_t seed)) {
  const auto [before, eddy] = draw_eddy(seed);
  Line after = before;
  MappedCells mapped;
  triplet_map(after, eddy.left, eddy.size, mapped);
  for (std::size_t i = 0; i < after.size(); ++i) {
    const double y = after.centre(i) - eddy.left;
    const double from = eddy.left + (y > 0.0 && y < eddy.size ? origin(y, eddy.size) : y);
    RC_ASSERT(after[field::enthalpy][i] == before[field::enthalpy][cell_at(before, from)]);
  }
}

RC_GTEST_PROP(Eddy, ConservesMomentumAndKineticEnergy, (std::uint64_t seed)) {
  const auto [before, eddy] = draw_eddy(seed);
  Line after = before;
  MappedCells mapped;
  Random random(seed);
  apply_eddy(after, eddy, mapped, random);
  for (const std::size_t u : {field::u1, field::u2, field::u3}) {
    RC_ASSERT(std::abs(mass_integral(after, u) - mass_integral(before, u)) < 1e-14);
  }
  RC_ASSERT(std::abs(kinetic_energy(after) / kinetic_energy(before) - 1.0) < 1e-13);
}

TEST(Eddy, SharesTheAvailableEnergyEquallyWithARandomSign) {
  int positive = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Line line = test::even_line(300, 1.0);
    for (std::size_t i = 0; i < line.size(); ++i) line[field::u1][i] = line.centre(i);
    MappedCells mapped;
    Random random(seed);
    apply_eddy(line, {.left = 0.0, .size = 1.0}, mapped, random);
    // u1 = x has u_K = −2/27 and ∫K² = 4/27, so Q1 = 1/54, and each other component gets a third.
    for (const std::size_t u : {field::u2, field::u3}) {
      ASSERT_NEAR(0.5 * mass_integral(line, u, u), 1.0 / 162.0, 1e-6);
    }
    positive += line[field::u2][line.size() / 4] > 0.0 ? 1 : 0;
  }
  EXPECT_NEAR(positive, 50, 20);  // four standard deviations
}

RC_GTEST_PROP(KernelIntegrals, EqualBruteForceOnTheMappedLine, (std::uint64_t seed)) {
  const auto [before, eddy] = draw_eddy(seed);
  const EddyIntegrals quick = eddy_integrals(before, eddy.left, eddy.size);

  Line after = before;
  MappedCells mapped;
  triplet_map(after, eddy.left, eddy.size, mapped);
  // K is linear in a mapped cell and changes sign only in the middle, so Simpson's rule is exact.
  const double l = eddy.size;
  const auto integral = [&, left = eddy.left](const auto& integrand) {
    double sum = 0.0;
    for (std::size_t i = mapped.first; i < mapped.first + mapped.K.size(); ++i) {
      const double a = after.faces[i] - left, b = after.faces[i + 1] - left;
      const double middle = std::clamp(0.5 * l, a, b);
      for (const auto& [from, to] : {std::pair(a, middle), std::pair(middle, b)}) {
        const auto f = [&](double y) { return integrand(i, y - origin(y, l)); };
        sum += (to - from) / 6.0 * (f(from) + 4.0 * f(0.5 * (from + to)) + f(to));
      }
    }
    return sum;
  };
  const auto rho = after[field::density], a = after[field::acceleration];
  const auto agrees = [&](double value, double scale, const auto& integrand) {
    return std::abs(value - integral(integrand)) < 1e-10 * scale;
  };
  const KernelIntegrals& kernel = quick.kernel;
  RC_ASSERT(agrees(kernel.rho_K, l * l, [&](auto i, double K) { return rho[i] * K; }));
  RC_ASSERT(agrees(kernel.rho_J, l * l, [&](auto i, double K) { return rho[i] * std::abs(K); }));
  RC_ASSERT(agrees(kernel.rho_KK, l * l * l, [&](auto i, double K) { return rho[i] * K * K; }));
  RC_ASSERT(
      agrees(kernel.rho_JK, l * l * l, [&](auto i, double K) { return rho[i] * K * std::abs(K); }));
  for (std::size_t c = 0; c < 3; ++c) {
    const auto u = after[field::u1 + c];
    RC_ASSERT(
        agrees(kernel.momentum_K[c], l * l, [&](auto i, double K) { return rho[i] * u[i] * K; }));
    RC_ASSERT(agrees(kernel.momentum_J[c], l * l,
                     [&](auto i, double K) { return rho[i] * u[i] * std::abs(K); }));
  }
  RC_ASSERT(agrees(quick.force_K, l, [&](auto i, double K) { return rho[i] * a[i] * K; }));
  RC_ASSERT(agrees(quick.acceleration_K, l, [&](auto i, double K) { return a[i] * K; }));
  RC_ASSERT(agrees(quick.mean_density * l, l, [&](auto i, double) { return rho[i]; }));
  RC_ASSERT(agrees(l / quick.harmonic_mean_viscosity, 1e5 * l,
                   [&](auto i, double) { return 1.0 / after[field::viscosity][i]; }));
}

double rate_across(const Line& line, const EddyParameters& parameters) {
  return inverse_turnover_time(eddy_integrals(line, 0.0, line.faces.back()), parameters);
}

TEST(EddyRate, OnALinearProfileFollowsTheShearLessTheViscousPenalty) {
  constexpr double shear = 1e4, l = 1e-3, nu = 1e-4;
  Line line = test::even_line(2000, l);
  for (std::size_t i = 0; i < line.size(); ++i) {
    line[field::u2][i] = shear * line.centre(i);
    line[field::viscosity][i] = nu;
  }
  // With ρ_KK = 4 l³/27 and P = −2 G l³/27: (1/τ)² = C² ((2G/27)² − Z ν²/l⁴).
  const double inviscid = 2.0 * shear / 27.0, cutoff = std::pow(inviscid * l * l / nu, 2);
  EXPECT_NEAR(rate_across(line, {.C = 2.0, .Z = 0.0}), 2.0 * inviscid, 1e-5 * inviscid);
  EXPECT_NEAR(rate_across(line, {.C = 1.0, .Z = 0.75 * cutoff}), 0.5 * inviscid, 1e-5 * inviscid);
  EXPECT_EQ(rate_across(line, {.C = 1.0, .Z = 1.01 * cutoff}), 0.0);
}

TEST(DarrieusLandau, DrivesEddiesWhereLightGasIsAcceleratedIntoHeavy) {
  // As in the Rayleigh–Taylor instability. The heavy gas is on the left.
  const auto rate = [](double acceleration, double shear, bool enabled) {
    Line line = test::even_line(100, 1e-3);
    for (std::size_t i = 0; i < line.size(); ++i) {
      line[field::density][i] = i < 50 ? 1.2 : 0.2;
      line[field::acceleration][i] = acceleration;
      line[field::u2][i] = shear * line.centre(i);
    }
    return rate_across(line, {.darrieus_landau = enabled});
  };
  EXPECT_GT(rate(-1e4, 0.0, true), 0.0);
  EXPECT_EQ(rate(+1e4, 0.0, true), 0.0);
  EXPECT_EQ(rate(-1e4, 0.0, false), 0.0);
  EXPECT_GT(rate(-1e4, 3e4, true), rate(0.0, 3e4, true));
  EXPECT_LT(rate(+1e4, 3e4, true), rate(0.0, 3e4, true));
}

}  // namespace
}  // namespace eddyline::odt
