#pragma once

#include "eddyline/odt/setup.hpp"
#include "odt/line/medium.hpp"
#include "odt/line/mesher.hpp"

/// The counterflow, as the general parts of the line see it.
namespace eddyline::odt {

[[nodiscard]] Medium medium_of(const Setup& setup);
[[nodiscard]] MeshScales mesh_scales(const Setup& setup);

}  // namespace eddyline::odt
