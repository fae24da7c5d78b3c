// Tridiagonal systems side by side in SIMD lanes. Like gas/formulas, this file has no include
// guard, and is compiled once for each instruction set.

/// For each of several fields: (m_i/dt + G_i + G_i+1) x_i − G_i x_i−1 − G_i+1 x_i+1 = b_i, with
/// G on the faces. The matrix is diagonally dominant, so the Thomas algorithm needs no pivots.
class DiffusionSystems {
 public:
  DiffusionSystems(std::span<const double> mass, double dt, gas::Scratch& scratch)
      : mass_(mass),
        per_time_(1.0 / dt),
        G_(scratch.take<double>(width * (mass.size() + 1))),
        x_(scratch.take<double>(width * mass.size())),
        inverse_pivot_(scratch.take<double>(width * mass.size())) {}

  static constexpr std::size_t width = lanes<Pack>;

  void set(std::size_t lane, std::span<const double> conductance, std::span<const double> b) {
    double* const G = G_ + lane;
    double* const x = x_ + lane;
    for (std::size_t i = 0; i < b.size(); ++i) {
      G[width * i] = conductance[i];
      x[width * i] = b[i];
    }
    G[width * b.size()] = 0.0;
  }

  void solve() {
    const std::size_t n = mass_.size();
    Pack G = 0.0, inverse_pivot = 0.0, x = 0.0;
    for (std::size_t i = 0; i < n; ++i) {
      const Pack G_next = load(G_ + width * (i + 1));
      inverse_pivot = 1.0 / ((per_time_ * mass_[i] + G + G_next) - (G * G) * inverse_pivot);
      x = (load(x_ + width * i) + G * x) * inverse_pivot;
      store(x, x_ + width * i);
      store(inverse_pivot, inverse_pivot_ + width * i);
      G = G_next;
    }
    for (std::size_t i = n - 1; i-- > 0;) {
      x = load(x_ + width * i) +
          (load(G_ + width * (i + 1)) * load(inverse_pivot_ + width * i)) * x;
      store(x, x_ + width * i);
    }
  }

  void get(std::size_t lane, std::span<double> solution) const {
    for (std::size_t i = 0; i < solution.size(); ++i) solution[i] = x_[width * i + lane];
  }

  /// Solves the system of one lane again, for the right-hand side in `b`.
  void solve_again(std::size_t lane, std::span<double> b) const {
    const double* const G = G_ + lane;
    const double* const inverse_pivot = inverse_pivot_ + lane;
    double x = 0.0;
    for (std::size_t i = 0; i < b.size(); ++i) {
      b[i] = x = b[i] * inverse_pivot[width * i] + (G[width * i] * inverse_pivot[width * i]) * x;
    }
    for (std::size_t i = b.size() - 1; i-- > 0;) {
      b[i] = x = b[i] + (G[width * (i + 1)] * inverse_pivot[width * i]) * x;
    }
  }

 private:
  std::span<const double> mass_;
  double per_time_;
  double *G_, *x_, *inverse_pivot_;  ///< [cell][lane]
};
