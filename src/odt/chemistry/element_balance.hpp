// Like gas/formulas, this file has no include guard, and is compiled once for each instruction set.

/// Takes the round-off of single precision out of chemical rates, so that they conserve each
/// element as well as doubles can. With a_ke the atoms of element e in species k, the least change
/// in the norm Σ Δ²/weight is Δ_k = −weight_k Σ_e a_ke λ_e.
class ElementBalance {
 public:
  Pack* rates;    ///< [kmol/kg/s]
  Pack* weights;  ///< in proportion to the round-off that each may hold

  ElementBalance(const Atoms& atoms, gas::Scratch& scratch)
      : rates(scratch.take<Pack>(atoms.by_species.row_ends.size())),
        weights(scratch.take<Pack>(atoms.by_species.row_ends.size())),
        atoms_(atoms),
        matrix_(scratch.take<Pack>(atoms.by_pair.row_ends.size())),
        lambda_(scratch.take<Pack>(atoms.by_element.row_ends.size())),
        loss_(scratch.take<Pack>(atoms.by_species.row_ends.size())) {}

  void restore() {
    multiply(atoms_.by_element, rates, lambda_);
    multiply(atoms_.by_pair, weights, matrix_);
    solve();
    multiply(atoms_.by_species, lambda_, loss_);
    for (std::size_t k = 0; k < atoms_.by_species.row_ends.size(); ++k)
      rates[k] -= weights[k] * loss_[k];
  }

 private:
  /// By LDLᵀ. The matrix is singular where an element is absent, or comes only in fixed proportion
  /// to others. Its equation then holds by itself, and a slightly heavier diagonal is enough.
  HWY_INLINE void solve() {
    const std::size_t n = atoms_.by_element.row_ends.size();
    const auto M = [&](std::size_t e, std::size_t f) -> Pack& {
      return matrix_[e * (e + 1) / 2 + f];
    };
    for (std::size_t e = 0; e < n; ++e) M(e, e) = M(e, e) * (1.0 + 1e-13) + vanishing<Pack>;
    for (std::size_t e = 0; e < n; ++e) {
      M(e, e) = reciprocal(M(e, e));
      for (std::size_t f = e + 1; f < n; ++f) {
        const Pack factor = M(f, e) * M(e, e);
        for (std::size_t g = e + 1; g <= f; ++g) M(f, g) -= factor * M(g, e);
        lambda_[f] -= factor * lambda_[e];
      }
    }
    for (std::size_t e = n; e-- > 0;) {
      for (std::size_t f = e + 1; f < n; ++f) lambda_[e] -= M(f, e) * lambda_[f];
      lambda_[e] *= M(e, e);
    }
  }

  const Atoms& atoms_;
  Pack *matrix_, *lambda_, *loss_;
};
