// The exact Jacobian of the mass production rates at constant pressure.

/// ∂(W_k ω_k)/∂Y_j is the sum of the entries at (k, j), less dilution[k]/W_j: the density falls as
/// moles are added, so ∂c_i/∂Y_j = (ρ δ_ij − W̄ c_i)/W_j.
template <class V>
class SparseJacobian {
 public:
  V* entries;   ///< at KineticsTables::derivative_pattern
  V* dilution;  ///< of each species
  V* by_T;      ///< ∂(W_k ω_k)/∂T

  SparseJacobian(const Tables& tables, Scratch& scratch)
      : entries(scratch.take<V>(tables.kinetics.derivative_pattern.size())),
        dilution(scratch.take<V>(tables.species_count)),
        by_T(scratch.take<V>(tables.species_count)),
        tables_(tables) {}

  void update(const Temperature<V>& T, const Mixture<V>& mixture,
              const Kinetics<V, true>& kinetics) {
    const std::size_t n = tables_.species_count;
    const double* const W = tables_.thermo.molar_mass.data();
    set_concentration_derivatives(kinetics);
    for (std::size_t k = 0; k < n; ++k) dilution[k] = 0.0;
    for (V* entry = entries; const auto& [k, j] : tables_.kinetics.derivative_pattern) {
      dilution[k] += *entry * kinetics.concentration[j];
      *entry++ *= mixture.density * (W[k] * tables_.thermo.inverse_molar_mass[j]);
    }
    for (std::size_t k = 0; k < n; ++k) {
      dilution[k] *= W[k] * mixture.molar_mass;
      by_T[k] = W[k] * T.inverse * kinetics.production_by_T[k];
    }
  }

 private:
  /// ∂ω_k/∂c_j: by mass action, and then through each third body.
  HWY_INLINE void set_concentration_derivatives(const Kinetics<V, true>& kinetics) {
    const KineticsTables& tables = tables_.kinetics;
    multiply(tables.jacobian, kinetics.partial, entries);
    V* entry = entries + tables.jacobian_pattern.size();
    for (const auto& [factors, r, m] : tables.collisions) {
      const V q_by_M = kinetics.progress[r] * kinetics.by_M[r] / kinetics.third_body[m];
      for (const double factor : factors) *entry++ = factor * q_by_M;
    }
  }

  const Tables& tables_;
};

template <class V>
class DenseJacobian {
 public:
  /// With n species, element k (n + 1) + j is ∂(W_k ω_k)/∂Y_j, or ∂(W_k ω_k)/∂T for j = n.
  V* matrix;

  DenseJacobian(const Tables& tables, Scratch& scratch)
      : matrix(scratch.take<V>(tables.species_count * (tables.species_count + 1))),
        tables_(tables),
        sparse_(tables, scratch) {}

  void update(const Temperature<V>& T, const Mixture<V>& mixture,
              const Kinetics<V, true>& kinetics) {
    const std::size_t n = tables_.species_count;
    sparse_.update(T, mixture, kinetics);
    for (std::size_t k = 0; k < n; ++k) {
      V* const row = matrix + k * (n + 1);
      for (std::size_t j = 0; j < n; ++j) {
        row[j] = -tables_.thermo.inverse_molar_mass[j] * sparse_.dilution[k];
      }
      row[n] = sparse_.by_T[k];
    }
    for (const V* entry = sparse_.entries;
         const auto& [k, j] : tables_.kinetics.derivative_pattern) {
      matrix[k * (n + 1) + j] += *entry++;
    }
  }

 private:
  const Tables& tables_;
  SparseJacobian<V> sparse_;
};
