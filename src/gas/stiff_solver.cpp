#include "eddyline/gas/stiff_solver.hpp"

#include <cvode/cvode.h>
#include <fmt/format.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <exception>
#include <utility>

#include "eddyline/gas/errors.hpp"

namespace eddyline::gas {
namespace {

constexpr std::size_t large = 64;  // unknowns

/// A dense solver by Eigen's LU. That of SUNDIALS works without blocks, and on a large mechanism it
/// is over ten times slower. Its content is the `Factors` given.
using Factors = Eigen::PartialPivLU<Eigen::MatrixXd>;

SUNLinearSolver blocked_solver(Factors& factors, SUNContext context) {
  SUNLinearSolver solver = SUNLinSolNewEmpty(context);
  if (solver == nullptr) return solver;
  solver->content = &factors;
  solver->ops->gettype = [](SUNLinearSolver) { return SUNLINEARSOLVER_DIRECT; };
  solver->ops->setup = [](SUNLinearSolver self, SUNMatrix A) -> int {
    Factors& lu = *static_cast<Factors*>(self->content);
    lu.compute(Eigen::Map<Eigen::MatrixXd>(SM_DATA_D(A), SM_ROWS_D(A), SM_COLUMNS_D(A)));
    return (lu.matrixLU().diagonal().array() != 0.0).all() ? 0 : SUNLS_LUFACT_FAIL;
  };
  solver->ops->solve = [](SUNLinearSolver self, SUNMatrix, N_Vector x, N_Vector b, double) -> int {
    using Vector = Eigen::Map<Eigen::VectorXd>;
    Vector(NV_DATA_S(x), NV_LENGTH_S(x)) =
        static_cast<Factors*>(self->content)->solve(Vector(NV_DATA_S(b), NV_LENGTH_S(b)));
    return 0;
  };
  solver->ops->free = [](SUNLinearSolver self) -> int {
    SUNLinSolFreeEmpty(self);
    return 0;
  };
  return solver;
}

}  // namespace

struct StiffSolver::Session {
  StiffProblem problem;
  SUNContext context = nullptr;
  N_Vector y = nullptr;
  SUNMatrix matrix = nullptr;
  SUNLinearSolver linear_solver = nullptr;
  Factors factors;
  void* cvode = nullptr;
  std::exception_ptr thrown;  ///< by a callback; it cannot pass through C

  Session() = default;
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() {
    CVodeFree(&cvode);
    SUNLinSolFree(linear_solver);
    SUNMatDestroy(matrix);
    N_VDestroy(y);
    SUNContext_Free(&context);
  }

  [[nodiscard]] std::size_t size() const { return problem.absolute_tolerances.size(); }
  [[nodiscard]] std::span<double> values(N_Vector vector) const {
    return {NV_DATA_S(vector), size()};
  }

  /// Runs a callback. A result that is not finite makes CVODE try a shorter step.
  template <class Callback>
  int call(const Callback& callback, double t, N_Vector state, std::span<double> result) {
    try {
      callback(t, values(state), result);
    } catch (...) {
      thrown = std::current_exception();
      return -1;
    }
    return std::ranges::all_of(result, [](double x) { return std::isfinite(x); }) ? 0 : 1;
  }

  static int rate(double t, N_Vector state, N_Vector result, void* self) {
    Session& session = *static_cast<Session*>(self);
    return session.call(session.problem.rate, t, state, session.values(result));
  }

  static int jacobian(double t, N_Vector state, N_Vector, SUNMatrix result, void* self, N_Vector,
                      N_Vector, N_Vector) {
    Session& session = *static_cast<Session*>(self);
    return session.call(session.problem.jacobian, t, state,
                        {SM_DATA_D(result), session.size() * session.size()});
  }

  static int factor(double t, N_Vector state, N_Vector, int may_reuse, int* refreshed, double gamma,
                    void* self) {
    Session& session = *static_cast<Session*>(self);
    bool regular = false;
    const auto prepare = [&](double time, std::span<const double> at, std::span<double>) {
      if (may_reuse == 0) session.problem.structured.linearize(time, at);
      regular = session.problem.structured.factor(gamma);
    };
    *refreshed = may_reuse == 0 ? 1 : 0;
    if (session.call(prepare, t, state, {}) < 0) return -1;
    return regular ? 0 : 1;
  }

  static int precondition(double t, N_Vector, N_Vector, N_Vector right, N_Vector result, double,
                          double, int, void* self) {
    Session& session = *static_cast<Session*>(self);
    const auto solve = [&](double, std::span<const double> b, std::span<double> x) {
      std::ranges::copy(b, x.begin());
      session.problem.structured.solve(x);
    };
    return session.call(solve, t, right, session.values(result));
  }

  void check(int flag) {
    if (thrown) std::rethrow_exception(std::exchange(thrown, nullptr));
    if (flag >= 0) return;
    const std::unique_ptr<char, decltype(&std::free)> name(CVodeGetReturnFlagName(flag), std::free);
    throw ComputationError(fmt::format("CVODE failed with {}", name.get()));
  }
};

StiffSolver::StiffSolver(StiffProblem problem) : session_(std::make_unique<Session>()) {
  Session& s = *session_;
  s.problem = std::move(problem);
  const auto size = static_cast<sunindextype>(s.size());
#if SUNDIALS_VERSION_MAJOR >= 7
  SUNContext_Create(SUN_COMM_NULL, &s.context);
  SUNContext_ClearErrHandlers(s.context);
#else
  SUNContext_Create(nullptr, &s.context);
#endif
  s.y = N_VNew_Serial(size, s.context);
  s.cvode = CVodeCreate(CV_BDF, s.context);
#if SUNDIALS_VERSION_MAJOR < 7
  CVodeSetErrFile(s.cvode, nullptr);
#endif
  std::ranges::copy(s.problem.absolute_tolerances, s.values(s.y).begin());
  s.check(CVodeInit(s.cvode, Session::rate, 0.0, s.y));
  s.check(CVodeSVtolerances(s.cvode, s.problem.relative_tolerance, s.y));
  s.check(CVodeSetUserData(s.cvode, &s));
  s.check(CVodeSetMaxNumSteps(s.cvode, s.problem.most_steps));
  s.check(CVodeSetMaxStep(s.cvode, s.problem.max_step));
  if (s.problem.structured.solve) {
    s.linear_solver = SUNLinSol_SPGMR(s.y, SUN_PREC_LEFT, 0, s.context);
    s.check(CVodeSetLinearSolver(s.cvode, s.linear_solver, nullptr));
    s.check(CVodeSetPreconditioner(s.cvode, Session::factor, Session::precondition));
    return;
  }
  s.matrix = SUNDenseMatrix(size, size, s.context);
  s.linear_solver = s.size() < large ? SUNLinSol_Dense(s.y, s.matrix, s.context)
                                     : blocked_solver(s.factors, s.context);
  s.check(CVodeSetLinearSolver(s.cvode, s.linear_solver, s.matrix));
  if (s.problem.jacobian) s.check(CVodeSetJacFn(s.cvode, Session::jacobian));
}

StiffSolver::StiffSolver(StiffSolver&&) noexcept = default;
StiffSolver& StiffSolver::operator=(StiffSolver&&) noexcept = default;
StiffSolver::~StiffSolver() = default;

void StiffSolver::start(double t, std::span<const double> y, double first_step) {
  Session& s = *session_;
  std::ranges::copy(y, s.values(s.y).begin());
  s.check(CVodeReInit(s.cvode, t, s.y));
  s.check(CVodeSetInitStep(s.cvode, first_step));
}

void StiffSolver::advance_to(double t, std::span<double> y) {
  Session& s = *session_;
  double reached = 0.0;
  s.check(CVodeSetStopTime(s.cvode, t));
  s.check(CVode(s.cvode, t, s.y, &reached, CV_NORMAL));
  std::ranges::copy(s.values(s.y), y.begin());
}

}  // namespace eddyline::gas
