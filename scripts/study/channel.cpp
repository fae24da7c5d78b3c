// Turbulent flow between two walls, from the library's own sampler, maps, kernels and mesher. Here
// the eddies alone shape the profiles, so channel DNS tests them as no counterflow can.
//
//     channel_flow DURATION [SEED]
//
// prints y⁺, U⁺ and the RMS of u⁺, v⁺ and w⁺ as CSV. The half height, the friction velocity and the
// density are one, so the pressure gradient is −1 and the viscosity 1/Re_τ.

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <exception>
#include <numbers>

#include "eddyline/io/shipped.hpp"
#include "odt/counterflow/band_envelope.hpp"
#include "odt/counterflow/line_scales.hpp"
#include "odt/eddies/eddy.hpp"
#include "odt/line/mesher.hpp"

namespace {

using namespace eddyline;
using namespace eddyline::odt;

constexpr double friction_reynolds_number = 587.19;
constexpr double width = 2.0;

/// The constants are those that BYU's ODT code ships for this flow. The gas is only carried along.
Setup channel() {
  Setup setup{.gas = std::make_shared<const gas::Gas>(io::find_mechanism({"h2_li2004"}).mechanism,
                                                      1e5, gas::TransportModel::mixture_averaged),
              .length = width,
              .eddies = {.C = 7.0, .Z = 450.0, .max_size = width / 3.0, .darrieus_landau = false},
              .mesh = {.min_cell = 1e-3}};
  setup.left.state = {300.0, std::vector<double>(setup.gas->species_count())};
  setup.left.state.Y.back() = 1.0;
  setup.left.velocity = 1.0;
  setup.right = setup.left;
  return setup;
}

/// A power law of about the right flow rate. The warm-up forgets it.
Line first_line(const Setup& setup) {
  constexpr std::size_t cells = 1000;
  Line line(setup.gas->species_count(), cells);
  const std::vector<double> gas = resting_cell(setup.gas, setup.left.state);
  for (std::size_t i = 0; i < cells; ++i) {
    line.faces[i + 1] = width * static_cast<double>(i + 1) / cells;
    line.set_cell(i, gas);
    line[field::density][i] = 1.0;
    line[field::viscosity][i] = 1.0 / friction_reynolds_number;
    line[field::u1][i] = 21.0 * std::pow(1.0 - std::abs(line.centre(i) - 1.0), 1.0 / 7.0);
  }
  return line;
}

/// A backward Euler step of ∂u/∂t = ν ∂²u/∂y² + force, with u = 0 at both walls.
void diffuse(Line& line, std::size_t component, double force, double dt) {
  const std::size_t n = line.size();
  const auto u = line[field::u1 + component];
  const auto conductance = [&](std::size_t f) {
    const double distance = (f == n ? width : line.centre(f)) - (f == 0 ? 0.0 : line.centre(f - 1));
    return dt / (friction_reynolds_number * distance);
  };
  std::vector<double> ratio(n);
  for (std::size_t i = 0; i < n; ++i) {
    const double below = conductance(i), above = conductance(i + 1);
    const double pivot = line.width(i) + above + below * (i == 0 ? 1.0 : 1.0 - ratio[i - 1]);
    ratio[i] = above / pivot;
    u[i] = (line.width(i) * (u[i] + force * dt) + (i == 0 ? 0.0 : below * u[i - 1])) / pivot;
  }
  for (std::size_t i = n - 1; i-- > 0;) u[i] += ratio[i] * u[i + 1];
}

/// Linear between the centres of the cells and the walls.
double velocity_at(const Line& line, std::size_t component, double y) {
  const auto u = line[field::u1 + component];
  const std::size_t cell = cell_at(line, y), above = y < line.centre(cell) ? cell : cell + 1;
  const bool first = above == 0, last = above == line.size();
  const double low = first ? 0.0 : line.centre(above - 1), high = last ? width : line.centre(above);
  return std::lerp(first ? 0.0 : u[above - 1], last ? 0.0 : u[above], (y - low) / (high - low));
}

/// Of both halves together, at points that crowd toward the wall.
class Profiles {
 public:
  void add(const Line& line) {
    for (std::size_t j = 0; j < points; ++j) {
      for (const double y : {height(j), width - height(j)}) {
        for (std::size_t c = 0; c < 3; ++c) {
          const double u = velocity_at(line, c, y);
          sums_[j][c] += u;
          squares_[j][c] += u * u;
        }
      }
    }
    samples_ += 2.0;
  }

  void print() const {
    fmt::print("y,U,u_rms,v_rms,w_rms\n");
    for (std::size_t j = 0; j < points; ++j) {
      const auto mean = [&](std::size_t c) { return sums_[j][c] / samples_; };
      const auto rms = [&](std::size_t c) {
        return std::sqrt(squares_[j][c] / samples_ - mean(c) * mean(c));
      };
      fmt::print("{:.6g},{:.6g},{:.6g},{:.6g},{:.6g}\n", height(j) * friction_reynolds_number,
                 mean(0), rms(0), rms(1), rms(2));
    }
  }

 private:
  static constexpr std::size_t points = 129;
  static double height(std::size_t j) {
    return 1.0 - std::cos(0.5 * std::numbers::pi * static_cast<double>(j) / (points - 1));
  }

  std::array<std::array<double, 3>, points> sums_{}, squares_{};
  double samples_ = 0.0;
};

void run_channel(double duration, std::uint64_t seed) {
  constexpr double warmup = 20.0, dt = 0.5 / friction_reynolds_number;
  constexpr int steps_between_samples = 20;
  const Setup setup = channel();
  Line line = first_line(setup);
  Random random(seed);
  EddySampler sampler(std::make_unique<BandEnvelope>(setup));
  Mesher mesher(setup.gas, mesh_scales(setup));
  MappedCells mapped;
  Counters counters;
  Profiles profiles;
  for (int step = 1; step * dt < warmup + duration; ++step) {
    while (const auto eddy = sampler.next(line, step * dt, random, counters)) {
      apply_eddy(line, *eddy, mapped, random);
    }
    mesher.adapt(line);
    for (std::size_t c = 0; c < 3; ++c) diffuse(line, c, c == 0 ? 1.0 : 0.0, dt);
    if (step * dt > warmup && step % steps_between_samples == 0) profiles.add(line);
  }
  profiles.print();
}

}  // namespace

int main(int count, char** words) {
  const double duration = count > 1 ? std::atof(words[1]) : 0.0;
  if (count > 3 || !(duration >= 1.0 && duration <= 1e5)) {
    std::fputs("usage: channel_flow DURATION [SEED], with 1 to 1e5 half heights over u_τ\n",
               stderr);
    return 2;
  }
  try {
    run_channel(duration, count > 2 ? std::strtoull(words[2], nullptr, 10) : 1);
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
  }
}
