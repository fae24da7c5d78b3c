#include "steady/numerics/gmres.hpp"

#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <limits>
#include <new>

namespace eddyline::steady {
namespace {

Eigen::Map<Eigen::VectorXd> mapped(N_Vector vector) {
  return {NV_DATA_S(vector), NV_LENGTH_S(vector)};
}

/// Debian builds SUNDIALS without optimization, and these would take a sixth of the time.
void speed_up_operations(N_Vector vector) {
  vector->ops->nvdotprod = [](N_Vector x, N_Vector y) { return mapped(x).dot(mapped(y)); };
  vector->ops->nvscale = [](double a, N_Vector x, N_Vector z) { mapped(z) = a * mapped(x); };
  vector->ops->nvlinearsum = [](double a, N_Vector x, double b, N_Vector y, N_Vector z) {
    mapped(z) = a * mapped(x) + b * mapped(y);
  };
}

}  // namespace

struct Gmres::Session {
  static constexpr int most_iterations = 60;

  std::size_t variables, points;
  const System* system = nullptr;
  SUNContext context = nullptr;
  N_Vector x = nullptr, b = nullptr;
  SUNLinearSolver solver = nullptr;
  gas::Table unscaled{variables, points};

  Session(std::size_t rows, std::size_t columns) : variables(rows), points(columns) {
#if SUNDIALS_VERSION_MAJOR >= 7
    SUNContext_Create(SUN_COMM_NULL, &context);
#else
    SUNContext_Create(nullptr, &context);
#endif
    x = N_VNew_Serial(static_cast<sunindextype>(rows * columns), context);
    b = N_VNew_Serial(static_cast<sunindextype>(rows * columns), context);
    if (x == nullptr || b == nullptr) return;
    speed_up_operations(x);
    speed_up_operations(b);
    solver = SUNLinSol_SPGMR(x, SUN_PREC_NONE, most_iterations, context);
    if (solver == nullptr) return;
    SUNLinSolSetATimes(solver, this, times);
    SUNLinSolInitialize(solver);
  }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() {
    SUNLinSolFree(solver);
    N_VDestroy(x);
    N_VDestroy(b);
    SUNContext_Free(&context);
  }

  [[nodiscard]] gas::Rows rows_of(N_Vector vector) const {
    return {NV_DATA_S(vector), variables, points, points};
  }

  /// Multiplies each row by its scale, or divides it.
  void scale(gas::ConstRows from, gas::Rows to, bool up) const {
    for (std::size_t k = 0; k < variables; ++k) {
      const double factor = up ? system->scales[k] : 1.0 / system->scales[k];
      std::ranges::transform(from[k], to[k].begin(), [=](double value) { return factor * value; });
    }
  }

  /// The matrix that SUNDIALS sees is scaled and preconditioned already.
  static int times(void* self, N_Vector vector, N_Vector product) {
    Session& session = *static_cast<Session*>(self);
    const gas::Rows y = session.rows_of(product);
    session.scale(session.rows_of(vector), session.unscaled, true);
    session.system->multiply(session.unscaled, y);
    session.system->precondition(y);
    session.scale(y, y, false);
    return 0;
  }
};

Gmres::Gmres() = default;
Gmres::~Gmres() = default;

bool Gmres::solve(const System& system, double tolerance, gas::Rows values) {
  if (!session_ || session_->variables != values.rows || session_->points != values.columns) {
    session_.reset();
    session_ = std::make_unique<Session>(values.rows, values.columns);
  }
  Session& session = *session_;
  if (session.solver == nullptr) throw std::bad_alloc();
  session.system = &system;
  system.precondition(values);
  session.scale(values, session.rows_of(session.b), false);
  const double size = std::sqrt(N_VDotProd(session.b, session.b));
  if (!std::isfinite(size)) {
    values[0][0] = std::numeric_limits<double>::quiet_NaN();
    return false;
  }
  N_VConst(0.0, session.x);
  SUNLinSolSetZeroGuess(session.solver, SUNTRUE);
  const int status =
      SUNLinSolSolve(session.solver, nullptr, session.x, session.b, tolerance * size);
  if (status == 0 || status == SUNLS_RES_REDUCED)
    session.scale(session.rows_of(session.x), values, true);
  return status == 0;
}

/// That of the Hessenberg matrix, which Givens' rotations have made triangular. The last of them
/// belongs to the row below it, so its cosine is put back.
int Gmres::determinant_sign() const {
  const auto* const content = static_cast<SUNLinearSolverContent_SPGMR>(session_->solver->content);
  const std::ptrdiff_t size = content->numiters;
  bool negative = size > 0 && content->givens[2 * (size - 1)] < 0.0;
  for (std::ptrdiff_t k = 0; k < size; ++k) negative = negative != (content->Hes[k][k] < 0.0);
  return negative ? -1 : 1;
}

}  // namespace eddyline::steady
