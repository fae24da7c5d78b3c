#pragma once

#include <cstddef>

#include "eddyline/gas/table.hpp"
#include "gas/scratch.hpp"

/// Dense blocks, on the instruction set chosen at run time. Matrices are stored by rows. Every row,
/// and every vector, is padded with zeros to a whole number of panels.
namespace eddyline::steady::dense {

inline constexpr std::size_t panel = 16;

[[nodiscard]] constexpr std::size_t padded(std::size_t size) {
  return (size + panel - 1) / panel * panel;
}

/// C += A B
void multiply_add(gas::ConstRows A, gas::ConstRows B, gas::Rows C);

/// y += factor A x
void multiply_add(double factor, gas::ConstRows A, const double* x, double* y);

/// y += factor Aᵀ x
void multiply_add_transposed(double factor, gas::ConstRows A, const double* x, double* y);

/// B = −diag(left) A diag(right)
void negative_scaled(const double* left, gas::ConstRows A, const double* right, gas::Rows B);

/// Returns the sign of the determinant, or zero if the matrix is singular. It destroys A.
[[nodiscard]] int invert(gas::Rows A, gas::Rows inverse, gas::Scratch& scratch);

}  // namespace eddyline::steady::dense
