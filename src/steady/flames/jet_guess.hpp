#pragma once

#include "eddyline/steady/opposed_jets.hpp"
#include "steady/flames/streams.hpp"
#include "steady/numerics/cold_start.hpp"

/// First guesses at the flow between two nozzles.
namespace eddyline::steady {

/// The flames that the streams could hold: a premixed one in either, and a diffusion flame between.
struct PossibleFlames {
  MixingLayer layer;  ///< between what reaches the stagnation plane from each side
  double temperature_rise = 0.0;
};

[[nodiscard]] PossibleFlames possible_flames(const OpposedJets& jets);

/// A layer at this temperature with the peroxides of the first stage of ignition, if the streams
/// have one. Long implicit steps in time would never let these grow from nothing.
[[nodiscard]] MixingLayer cool_flame_layer(const OpposedJets& jets, double T);

/// The inverse strain rate of the inviscid flow at its stagnation plane [s].
[[nodiscard]] double flow_time(const OpposedJets& jets);

/// The inviscid flow with this layer at its stagnation plane, and on each side a front in which the
/// nozzle's gas turns into that of the layer.
[[nodiscard]] Flame guess_jets(const OpposedJets& jets, const MixingLayer& layer);

/// An earlier flame, stretched over the gap of these jets.
[[nodiscard]] Flame guess_jets(const OpposedJets& jets, const OpposedJetFlame& earlier);

}  // namespace eddyline::steady
