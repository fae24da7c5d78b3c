// The exact Jacobian of the mass production rates at constant pressure.

template <class V>
class DenseJacobian {
 public:
  /// With n species, element k (n + 1) + j is ∂(W_k ω_k)/∂Y_j, or ∂(W_k ω_k)/∂T for j = n.
  V* matrix;

  DenseJacobian(const Tables& tables, Scratch& scratch)
      : matrix(scratch.take<V>(tables.species_count * (tables.species_count + 1))),
        tables_(tables),
        mass_action_(scratch.take<V>(tables.kinetics.jacobian_pattern.size())) {}

  void update(const Temperature<V>& T, const Mixture<V>& mixture,
              const Kinetics<V, true>& kinetics) {
    const std::size_t n = tables_.species_count;
    set_concentration_derivatives(kinetics);
    // ∂c_i/∂Y_j = (ρ δ_ij − W̄ c_i)/W_j, since the density falls as moles are added.
    for (std::size_t k = 0; k < n; ++k) {
      V* const row = matrix + k * (n + 1);
      const double W = tables_.thermo.molar_mass[k];
      V dilution = 0.0;
      for (std::size_t j = 0; j < n; ++j) dilution += row[j] * kinetics.concentration[j];
      dilution *= mixture.molar_mass;
      for (std::size_t j = 0; j < n; ++j) {
        row[j] = (mixture.density * row[j] - dilution) * (W * tables_.thermo.inverse_molar_mass[j]);
      }
      row[n] = W * T.inverse * kinetics.production_by_T[k];
    }
  }

 private:
  /// ∂ω_k/∂c_j. The total concentration is fixed by T and p, so only the efficiencies that differ
  /// from the default one count.
  HWY_INLINE void set_concentration_derivatives(const Kinetics<V, true>& kinetics) {
    const KineticsTables& tables = tables_.kinetics;
    const std::size_t n = tables_.species_count;
    for (std::size_t i = 0; i < n * (n + 1); ++i) matrix[i] = 0.0;
    multiply(tables.jacobian, kinetics.partial, mass_action_);
    const V* value = mass_action_;
    for (const auto& [k, j] : tables.jacobian_pattern) matrix[k * (n + 1) + j] = *value++;

    const SparseMatrix& efficiencies = tables.efficiencies;
    for (const auto& [net, r, m] : tables.collisions) {
      const V q_by_M = kinetics.progress[r] * kinetics.by_M[r] / kinetics.third_body[m];
      for (Index e = m == 0 ? 0 : efficiencies.row_ends[m - 1]; e < efficiencies.row_ends[m]; ++e) {
        const auto& [efficiency, j] = efficiencies.entries[e];
        if (j == n) continue;
        for (const auto& [k, nu] : net) matrix[k * (n + 1) + j] += (nu * efficiency) * q_by_M;
      }
    }
  }

  const Tables& tables_;
  V* mass_action_;
};
