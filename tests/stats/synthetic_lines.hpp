#pragma once

#include <cmath>
#include <functional>
#include <random>
#include <stdexcept>

#include "eddyline/gas/equilibrium.hpp"
#include "eddyline/odt/records.hpp"
#include "eddyline/stats/accumulator.hpp"
#include "support/mechanisms.hpp"

/// Lines whose statistics are known exactly.
namespace eddyline::stats::synthetic {

inline constexpr double length = 0.01;
inline constexpr double nu = 2e-5, alpha = 3e-5, nitrogen_diffusivity = 4e-5;

inline const std::shared_ptr<const gas::Gas>& hydrogen() {
  static const auto gas = test::hydrogen();
  return gas;
}

inline std::size_t species(const std::string& name) {
  if (const auto index = hydrogen()->mechanism().find_species(name)) return *index;
  throw std::logic_error("no species " + name);
}

inline gas::State state(double T, const std::map<std::string, double>& Y) {
  gas::State made{T, std::vector<double>(hydrogen()->species_count())};
  for (const auto& [name, fraction] : Y) made.Y[species(name)] = fraction;
  return made;
}

inline Context between(gas::State left, gas::State right, std::size_t samples) {
  return {.gas = hydrogen(),
          .left = std::move(left),
          .right = std::move(right),
          .left_velocity = 10.0,
          .right_velocity = 10.0,
          .length = length,
          .samples = samples};
}

/// Lean reactants against products that hold no H2.
inline Context premixed(std::size_t samples) {
  return between(state(300.0, {{"H2", 0.012}, {"O2", 0.228}, {"N2", 0.76}}),
                 state(1500.0, {{"H2O", 0.25}, {"O2", 0.01}, {"N2", 0.74}}), samples);
}

inline Context nonpremixed(std::size_t samples) {
  return between(state(300.0, {{"H2", 0.03}, {"N2", 0.97}}),
                 state(300.0, {{"O2", 0.23}, {"N2", 0.77}}), samples);
}

/// Faces that crowd toward the left as `power` rises above one.
inline std::vector<double> faces(std::size_t cells, double power = 1.0) {
  std::vector<double> x(cells + 1);
  for (std::size_t i = 0; i <= cells; ++i) x[i] = length * std::pow(1.0 * i / cells, power);
  return x;
}

using Shape = std::function<double(double)>;  ///< of x / length

struct Line : odt::Profile {
  /// The streams mixed linearly from left to right, at unit density, stagnant in the middle.
  Line(const Context& context, std::vector<double> cell_faces) {
    faces = std::move(cell_faces);
    const std::size_t n = faces.size() - 1;
    for (auto* field : {&u, &v, &w, &u_advect, &T, &heat_release}) field->assign(n, 0.0);
    rho.assign(n, 1.0);
    cp.assign(n, 1000.0);
    viscosity.assign(n, nu);
    conductivity.assign(n, 1000.0 * alpha);
    Y.resize(context.left.Y.size(), n);
    diffusivities.resize(Y.rows(), n);
    set(diffusivities[species("N2")], [](double) { return nitrogen_diffusivity; });
    set(u, [](double s) { return 10.0 - 20.0 * s; });
    mix(context, [](double s) { return s; });
  }

  void set(std::span<double> field, const Shape& shape) const {
    for (std::size_t i = 0; i < field.size(); ++i) {
      field[i] = shape(0.5 * (faces[i] + faces[i + 1]) / length);
    }
  }
  /// `share` is that of the right stream.
  void mix(const Context& context, const Shape& share) {
    const auto blend = [&](std::span<double> field, double left, double right) {
      set(field, [&](double s) { return left + share(s) * (right - left); });
    };
    blend(T, context.left.T, context.right.T);
    for (std::size_t k = 0; k < Y.rows(); ++k) blend(Y[k], context.left.Y[k], context.right.Y[k]);
  }
};

/// Changes the line before each of its samples.
using Change = std::function<void(Line&, std::size_t sample)>;

inline Results gather(const Options& options, const Context& context, Line line,
                      const Change& change = {}, std::size_t realizations = 1,
                      Ensemble::Equilibria equilibria = Ensemble::Equilibria::skip) {
  const Plan plan(options, context);
  Ensemble ensemble(plan);
  for (std::size_t index = 0; index < realizations; ++index) {
    Accumulator accumulator(plan, index);
    for (std::size_t sample = 0; sample < context.samples; ++sample) {
      if (change) change(line, sample);
      accumulator.add(view_of(line, 1e-4 * sample));
    }
    ensemble.add(accumulator);
  }
  return ensemble.results(equilibria);
}

inline const std::vector<double>& values(const Results& results, std::string_view path) {
  if (const Array* array = results.find(path)) return array->values;
  throw std::runtime_error("the results lack " + std::string(path));
}

inline double headline(const Results& results, const std::string& name) {
  if (const auto found = results.summary.find(name)) return found->value;
  throw std::runtime_error("the results lack " + name);
}

/// A stationary Gaussian series of unit variance, whose correlation decays over `memory` steps.
class CorrelatedNoise {
 public:
  CorrelatedNoise(double memory, std::uint64_t seed)
      : keep_(std::exp(-1.0 / memory)), random_(seed), value_(normal_(random_)) {}
  double operator()() {
    return value_ = keep_ * value_ + std::sqrt(1.0 - keep_ * keep_) * normal_(random_);
  }

 private:
  double keep_;
  std::mt19937_64 random_;
  std::normal_distribution<double> normal_;
  double value_;
};

}  // namespace eddyline::stats::synthetic
