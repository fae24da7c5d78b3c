#pragma once

#include <span>

namespace eddyline::steady {

/// Σ weights[i] f(Z[i]) is the exact mean over a β-PDF of a profile that is linear between the
/// nodes Z, which run from 0 to 1. `unmixedness` is the variance over mean (1 − mean), from 0 to 1.
void beta_weights(std::span<const double> Z, double mean, double unmixedness,
                  std::span<double> weights);

}  // namespace eddyline::steady
