#include "eddyline/odt/jet.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <numbers>
#include <numeric>

#include "eddyline/gas/evaluator.hpp"
#include "eddyline/odt/realization.hpp"
#include "odt/eddies/eddy.hpp"
#include "odt/jet/local_envelope.hpp"
#include "odt/jet/spreading.hpp"
#include "support/flames.hpp"
#include "support/lines.hpp"

namespace eddyline::odt {
namespace {

constexpr double nozzle_width = 1e-3;

/// Air into air, with no eddies.
struct LaminarJet {
  JetSetup setup{.gas = test::hydrogen(), .reacting = false, .eddies = {.enabled = false}};
  double nu = 0.0;

  LaminarJet(JetGeometry geometry, double reynolds_number, double coflow_share) {
    const gas::State air = test::hydrogen_in_air(*setup.gas, 0.0, 300.0);
    const gas::Properties properties = gas::Evaluator(setup.gas).properties(air);
    nu = properties.viscosity / properties.density;
    const double U = reynolds_number * nu / nozzle_width;
    setup.jet = {air, U, nozzle_width};
    setup.coflow = {air, coflow_share * U};
    setup.geometry = geometry;
  }

  /// The largest difference from this profile, over its value on the axis.
  template <class Exact>
  [[nodiscard]] double error_at(double time, const Exact& exact) const {
    Realization line(setup, 1, 0);
    line.advance_to(time);
    const Profile& found = line.profile();
    double largest = 0.0;
    for (std::size_t i = 0; i < found.u.size(); ++i) {
      const double r = 0.5 * (found.faces[i] + found.faces[i + 1]);
      largest = std::max(largest, std::abs(found.u[i] - exact(r)));
    }
    return largest / exact(0.0);
  }
};

/// Schlichting (1933): u = 3K/(8πνx)/(1 + η²/4)², with K the kinematic momentum flux.
TEST(LaminarJet, IsSchlichtingsFarDownstreamIfRound) {
  const LaminarJet jet(JetGeometry::round, 100.0, 2e-5);
  const double x = 1500.0 * nozzle_width, U = jet.setup.jet.velocity;
  const double K = 0.25 * std::numbers::pi * nozzle_width * nozzle_width * U * U;
  const auto exact = [&](double r) {
    const double eta = std::sqrt(3.0 * K / (16.0 * std::numbers::pi)) * r / (jet.nu * x);
    return 3.0 * K / (8.0 * std::numbers::pi * jet.nu * x) / std::pow(1.0 + 0.25 * eta * eta, 2);
  };
  EXPECT_LT(jet.error_at(x, exact), 0.01);
}

/// Bickley (1937): u = (3K²/(32νx))^⅓ sech²((K/(48ν²))^⅓ y/x^⅔).
TEST(LaminarJet, IsBickleysFarDownstreamIfPlanar) {
  const LaminarJet jet(JetGeometry::planar, 30.0, 3e-4);
  const double x = 500.0 * nozzle_width, K = nozzle_width * std::pow(jet.setup.jet.velocity, 2);
  const auto exact = [&](double y) {
    const double eta = std::cbrt(K / (48.0 * jet.nu * jet.nu * x * x)) * y;
    return std::cbrt(3.0 * K * K / (32.0 * jet.nu * x)) / std::pow(std::cosh(eta), 2);
  };
  EXPECT_LT(jet.error_at(x, exact), 0.01);
}

TEST(LaminarJet, IsTwoErrorFunctionsIfTemporal) {
  for (const Method method : {Method::fast, Method::reference}) {
    LaminarJet jet(JetGeometry::planar, 100.0, 0.0);
    jet.setup.frame = JetFrame::temporal;
    jet.setup.solver.method = method;
    const double t = 0.1 * nozzle_width * nozzle_width / jet.nu,
                 depth = 2.0 * std::sqrt(jet.nu * t);
    const auto exact = [&](double y) {
      return 0.5 * jet.setup.jet.velocity *
             (std::erf((0.5 * nozzle_width - y) / depth) +
              std::erf((0.5 * nozzle_width + y) / depth));
    };
    EXPECT_LT(jet.error_at(t, exact), 0.01);
  }
}

JetSetup hydrogen_jet(JetGeometry geometry, JetFrame frame = JetFrame::spatial) {
  JetSetup setup{
      .gas = test::hydrogen(), .geometry = geometry, .frame = frame, .cells_per_range = 12.0};
  setup.jet = {test::hydrogen_in_air(*setup.gas, 3.0, 300.0), 60.0, 5e-3};
  setup.coflow = {test::hydrogen_in_air(*setup.gas, 0.0, 300.0), 1.0};
  setup.eddies.large_eddy_factor = frame == JetFrame::spatial ? 5.0 : 0.5;
  return setup;
}

/// ∫ρu(u − u∞) dA, from the profile alone.
double excess_momentum_flux(const Profile& line, const JetSetup& setup) {
  const Geometry geometry{.round = setup.geometry == JetGeometry::round};
  double sum = 0.0;
  for (std::size_t i = 0; i < line.u.size(); ++i) {
    sum += line.rho[i] * (setup.frame == JetFrame::spatial ? line.u[i] : 1.0) *
           (line.u[i] - setup.coflow.velocity) * geometry.volume(line.faces[i], line.faces[i + 1]);
  }
  return sum;
}

TEST(Jet, KeepsItsMomentumFluxThroughEveryMapKernelAndRemeshing) {
  for (const JetSetup& setup : {hydrogen_jet(JetGeometry::round), hydrogen_jet(JetGeometry::planar),
                                hydrogen_jet(JetGeometry::planar, JetFrame::temporal)}) {
    Realization line(setup, 1, 0);
    const double at_nozzle = excess_momentum_flux(line.profile(), setup);
    while (line.counters().eddies < 25) {
      line.step(1.0);
      if (line.last_eddies().empty()) continue;
      ASSERT_NEAR(excess_momentum_flux(line.profile(), setup) / at_nozzle, 1.0, 1e-9);
    }
    EXPECT_EQ(line.counters().envelope_violations, 0U);
  }
}

TEST(Jet, CarriesTheFuelOfItsNozzleThoughItStartsLit) {
  JetSetup setup = hydrogen_jet(JetGeometry::round);
  const std::size_t hydrogen = *setup.gas->mechanism().find_element("H");
  const double fuel = setup.jet.state.Y[*setup.gas->mechanism().find_species("H2")];
  const double mass_flux = setup.gas->density(300.0, setup.jet.state.Y) * setup.jet.velocity *
                           0.25 * std::numbers::pi * std::pow(setup.jet.diameter, 2);
  for (const NozzleProfile profile : {NozzleProfile::top_hat, NozzleProfile::pipe}) {
    setup.profile = profile;
    Realization line(setup, 1, 0);
    EXPECT_NEAR(line.budget().initial.elements[hydrogen] / (fuel * mass_flux), 1.0, 1e-3);
    EXPECT_GT(std::ranges::max(line.profile().T), 2000.0);
  }
}

TEST(Jet, TakesEachStepFromItsSavedStateAlone) {
  JetSetup setup = hydrogen_jet(JetGeometry::round);
  setup.gravity = 9.81;
  Realization line(setup, 1, 0);
  while (line.counters().eddies < 3) line.step(1.0);
  Realization resumed(setup, 1, 0);
  resumed.restore(line.save());
  while (line.counters().eddies < 10) {
    line.step(1.0);
    resumed.step(1.0);
  }
  EXPECT_EQ(resumed.save(), line.save());
}

/// Across the axis, with velocities that differ a hundredfold.
Line rough_jet(std::uint64_t seed, Geometry geometry, std::size_t cells = 60) {
  Line line = test::rough_line(seed, cells);
  line.geometry = geometry;
  for (double& r : line.faces) r -= 5e-3;
  for (std::size_t i = 0; i < cells; ++i) {
    line[field::u1][i] = line[field::advecting_velocity][i] = std::exp(0.23 * line[field::u1][i]);
    line[field::jet_fluid][i] = 1.0;
  }
  return line;
}

RC_GTEST_PROP(RoundMap, ConservesMassFluxMomentumEnergyAndScalars, (std::uint64_t seed)) {
  Random random(seed);
  const Line before = rough_jet(seed, {.round = true, .marches = true});
  Line after = before;
  MappedCells mapped;
  apply_eddy(
      after,
      {.left = -5e-3 + 6e-3 * random.uniform(), .size = 6e-3 * (0.2 + 0.8 * random.uniform())},
      mapped, random);
  const double mass = test::mass_integral(before);
  const auto kept = [&](auto... rows) {
    return std::abs(test::mass_integral(after, rows...) - test::mass_integral(before, rows...));
  };
  const auto energy = [](const Line& line) {
    return test::mass_integral(line, field::u1, field::u1) +
           test::mass_integral(line, field::u2, field::u2) +
           test::mass_integral(line, field::u3, field::u3);
  };
  RC_ASSERT(std::ranges::is_sorted(after.faces));
  RC_ASSERT(kept() < 1e-12 * mass);
  RC_ASSERT(kept(field::u1) + kept(field::u2) + kept(field::enthalpy) < 1e-10 * mass);
  RC_ASSERT(std::abs(energy(after) / energy(before) - 1.0) < 1e-10);
  RC_ASSERT(std::ranges::min(after[field::u1]) > 0.0);
}

RC_GTEST_PROP(PlaceFaces, KeepsEachMassFluxAndTheFluidOnTheAxis, (std::uint64_t seed)) {
  Line line = rough_jet(seed, {.round = true, .marches = true});
  const std::size_t axis = cell_at(line, 0.0);
  std::vector<double> masses;
  for (std::size_t i = 0; i < line.size(); ++i) masses.push_back(line.mass(i));
  std::ranges::reverse(line[field::u1]);
  place_faces(line, masses);
  RC_ASSERT(cell_at(line, 0.0) == axis);
  for (std::size_t i = 0; i < line.size(); ++i) {
    RC_ASSERT(std::abs(line[field::density][i] * line[field::u1][i] * line.volume(i) / masses[i] -
                       1.0) < 1e-8);
  }
}

RC_GTEST_PROP(LocalEnvelope, BoundsTheRateOfEveryEddyOnAnyLine,
              (std::uint64_t seed, bool marches)) {
  const JetSetup setup{.frame = marches ? JetFrame::spatial : JetFrame::temporal,
                       .eddies = {.Z = seed % 2 == 0 ? 400.0 : 0.0}};
  const Line line = rough_jet(seed, {.marches = marches});
  LocalEnvelope envelope(setup);
  Random random(seed);
  RC_ASSERT(envelope.cover(line, 1.0) > 0.0);
  for (int draw = 0; draw < 100; ++draw) {
    const auto [left, size, bound] = envelope.draw(random);
    const EddyIntegrals integrals = eddy_integrals(line, left, size);
    RC_ASSERT(envelope.rate(integrals, 1.0) <= bound * integrals.pace);
  }
}

TEST(LocalEnvelope, GivesTheExactRateOfEddiesInSizeAndPlace) {
  const JetSetup setup{.eddies = {.large_eddy_factor = 1e3}};
  Line line = test::even_line(150, 0.02);
  line.geometry.marches = true;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const double s = line.centre(i) / 0.02;
    line[field::u1][i] = line[field::advecting_velocity][i] =
        0.5 + 20.0 * std::exp(-40.0 * s * s * s);
    line[field::u2][i] = 2.0 * std::sin(30.0 * s);
    line[field::density][i] = 0.7 - 0.5 * std::tanh(20.0 * (s - 0.4));
    line[field::viscosity][i] = 2e-5;
  }
  constexpr double start = 8.0, smallest = 1e-4, length = 0.02;  // the largest eddy is 8 mm
  constexpr std::size_t classes = 4;
  const double log_range = std::log(length / smallest);
  const auto bin = [&](double left, double size) {
    return classes * static_cast<std::size_t>(classes * std::log(size / smallest) / log_range) +
           static_cast<std::size_t>(classes * left / length);
  };

  // The density 1/(l²τũ), by the midpoint rule in position and in ln l.
  std::array<double, classes * classes> exact{}, drawn{};
  constexpr int sizes = 200, places = 400;
  const LocalEnvelope law(setup);
  for (int a = 0; a < sizes; ++a) {
    const double l = smallest * std::exp((a + 0.5) / sizes * log_range);
    for (int b = 0; b < places; ++b) {
      const double left = (b + 0.5) / places * length;
      if (left + l > length || cell_at(line, left + l) < cell_at(line, left) + 2) continue;
      const EddyIntegrals integrals = eddy_integrals(line, left, l);
      exact[bin(left, l)] += law.rate(integrals, start) / (l * integrals.pace) *
                             (log_range / sizes) * (length / places);
    }
  }

  const double distance = 3000.0 / std::reduce(exact.begin(), exact.end());
  EddySampler sampler(std::make_unique<LocalEnvelope>(setup));
  sampler.restore({{"sampler_clock", {start}}});
  Random random(1);
  Counters counters;
  while (const auto eddy = sampler.next(line, start + distance, random, counters))
    ++drawn.at(bin(eddy->left, eddy->size));
  EXPECT_EQ(counters.envelope_violations, 0U);
  for (std::size_t b = 0; b < exact.size(); ++b) {
    const double expected = exact[b] * distance;
    EXPECT_NEAR(drawn[b], expected, 4.0 * std::sqrt(expected) + 1.0) << "bin " << b;
  }
}

}  // namespace
}  // namespace eddyline::odt
