#pragma once

#include <optional>
#include <string>
#include <vector>

#include "eddyline/io/case_file.hpp"
#include "eddyline/steady/flamelet_study.hpp"

/// The scales of healing, from the steady flames of the two streams:
///
///     if (flame.healing) {
///       flame.setup.healing = run::find_healing(*flame.healing,
///       *io::flamelet_study(flame.setup)).scales;
///     }
namespace eddyline::run {

struct FoundHealing {
  std::optional<odt::Healing> scales;  ///< nothing, with a warning, if the streams have none
  /// S_L [m/s] and the thermal thickness δ [m] of the stoichiometric mixture; zero if the time is
  /// given.
  double flame_speed = 0.0, flame_thickness = 0.0;
  std::vector<std::string> warnings;
};

/// T_q is the temperature at Z_st of the flamelet at extinction, and τ_h is 2 δ/S_L. `curve` is
/// that of the study, if it is known already.
[[nodiscard]] FoundHealing find_healing(const io::HealingRequest& request,
                                        const steady::FlameletStudy& study,
                                        const steady::SCurve* curve = nullptr);

}  // namespace eddyline::run
