#pragma once

#include <filesystem>
#include <memory>

#include "eddyline/gas/gas.hpp"
#include "eddyline/io/mechanism_file.hpp"

namespace eddyline::test {

inline std::filesystem::path source_path(const std::filesystem::path& relative) {
  return std::filesystem::path(EDDYLINE_SOURCE_DIR) / relative;
}

/// The shipped hydrogen mechanism of Li et al. (2004).
inline std::shared_ptr<const gas::Gas> hydrogen(
    gas::TransportModel transport = gas::TransportModel::mixture_averaged,
    double pressure = gas::one_atmosphere) {
  static const gas::Mechanism mechanism =
      io::read_mechanism({.file = source_path("inputs/mechanisms/h2_li2004.yaml")}).mechanism;
  return std::make_shared<const gas::Gas>(mechanism, pressure, transport);
}

}  // namespace eddyline::test
