#pragma once

#include <functional>
#include <memory>
#include <span>

#include "eddyline/gas/table.hpp"

namespace eddyline::steady {

/// SUNDIALS' GMRES, preconditioned from the left, for unknowns that are [variable][point].
class Gmres {
 public:
  struct System {
    std::function<void(gas::Rows x, gas::Rows y)> multiply;  ///< y = A x
    std::function<void(gas::Rows values)> precondition;      ///< in place, by nearly A⁻¹
    std::span<const double> scales;                          ///< of each variable, in the norm
  };

  Gmres();
  ~Gmres();

  /// Replaces a right-hand side with the solution. Returns false if that is only the best found,
  /// and has not reached the relative `tolerance`.
  [[nodiscard]] bool solve(const System& system, double tolerance, gas::Rows values);

  /// Of the preconditioned matrix, as far as the last solution has explored it.
  [[nodiscard]] int determinant_sign() const;

 private:
  struct Session;
  std::unique_ptr<Session> session_;
};

}  // namespace eddyline::steady
