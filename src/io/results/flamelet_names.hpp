#pragma once

#include <array>
#include <cstddef>
#include <variant>

#include "eddyline/steady/flamelet_study.hpp"

/// How flamelet cases and results spell the choices, in the order of each enumeration or variant.
namespace eddyline::io {

inline constexpr std::array flamelet_model_names{"rotational", "classical"};
inline constexpr std::array flamelet_stream_names{"oxidizer", "fuel"};
inline constexpr std::array chi_forcing_names{"step", "sine", "series"};
inline constexpr std::array chi_profile_names{"counterflow", "uniform"};

}  // namespace eddyline::io
