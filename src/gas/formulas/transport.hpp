// Mixture-averaged transport (Kee, Coltrin and Glarborg 2003, chapter 12).

template <class V>
HWY_INLINE V evaluate(const LogPolynomial& c, V ln_T) {
  return c[0] + ln_T * (c[1] + ln_T * (c[2] + ln_T * (c[3] + ln_T * c[4])));
}

template <class V>
class MixtureTransport {
 public:
  V viscosity;     ///< [Pa s]
  V conductivity;  ///< [W/m/K]
  V* diffusivity;  ///< [m²/s]

  MixtureTransport(const Tables& tables, Scratch& scratch)
      : diffusivity(scratch.take<V>(tables.species_count)),
        tables_(tables),
        X_(scratch.take<V>(tables.species_count)),
        wilke_(scratch.take<Wilke>(tables.species_count)),
        ln_coldest_(std::log(0.3 * tables.transport.fits.min_temperature)),
        ln_hottest_(std::log(2.0 * tables.transport.fits.max_temperature)) {}

  /// `mixture` needs only its moles; at unity Lewis number the rest of it is filled in.
  void update(const Temperature<V>& T, Mixture<V>& mixture) {
    const V ln_T = min(max(T.ln, ln_coldest_), ln_hottest_);  // fits turn wild far from their range
    const V root_T = sqrt(T.value);
    set_mole_fractions(mixture.moles);
    viscosity = root_T * reduced_viscosity(ln_T);
    conductivity = root_T * reduced_conductivity(ln_T);
    if (tables_.transport.model == TransportModel::unity_lewis) {
      mixture.equation_of_state(T);
      mixture.caloric_state(T);
      const V thermal_diffusivity = conductivity / (mixture.density * mixture.cp);
      for (std::size_t k = 0; k < tables_.species_count; ++k) diffusivity[k] = thermal_diffusivity;
    } else {
      set_diffusivities(ln_T, T.value * root_T * (1.0 / tables_.pressure));
    }
  }

 private:
  struct Wilke {
    V a, inverse_a;            ///< a = √μ/W^(1/4)
    V earlier_sum, later_sum;  ///< over the species before this one, and after it
  };

  /// A trace of every species keeps the diffusivities of a pure gas finite.
  HWY_INLINE void set_mole_fractions(const V* moles) {
    constexpr double trace = 1e-14;  // kmol/kg
    const std::size_t n = tables_.species_count;
    V sum = 0.0;
    for (std::size_t k = 0; k < n; ++k) sum += X_[k] = max(moles[k], trace);
    const V scale = 1.0 / sum;
    for (std::size_t k = 0; k < n; ++k) X_[k] *= scale;
  }

  /// μ/√T by Wilke's rule: μ = Σ X_k μ_k / Σ X_j Φ_kj. Each pair is visited once, since
  /// Φ_jk = Φ_kj (μ_j W_k)/(μ_k W_j).
  HWY_INLINE V reduced_viscosity(V ln_T) {
    const TransportTables& tables = tables_.transport;
    const std::size_t n = tables_.species_count;
    const double* factor = tables.wilke_factor.data();
    const V* const X = X_;
    Wilke* const wilke = wilke_;
    for (std::size_t k = 0; k < n; ++k) {
      const double scale = tables.inverse_fourth_root_mass[k];
      const V a = scale * evaluate(tables.fits.root_viscosity[k], ln_T);
      const V inverse_a = 1.0 / a;
      const V X_W_over_mu =
          X[k] * (inverse_a * inverse_a) * (scale * scale * tables_.thermo.molar_mass[k]);
      V sum = X[k];
      for (std::size_t j = 0; j < k; ++j) {
        const V root = 1.0 + a * wilke[j].inverse_a;
        const V phi = *factor++ * root * root;
        sum += X[j] * phi;
        wilke[j].later_sum += X_W_over_mu * phi;
      }
      wilke[k] = {a, inverse_a, sum, 0.0};
    }
    V mu = 0.0;
    for (std::size_t k = 0; k < n; ++k) {
      const double scale = tables.inverse_fourth_root_mass[k];
      const V mu_over_W = wilke[k].a * wilke[k].a * (scale * scale);
      mu += X[k] * mu_over_W * tables_.thermo.molar_mass[k] /
            (wilke[k].earlier_sum + mu_over_W * wilke[k].later_sum);
    }
    return mu;
  }

  /// λ/√T as the mean of the arithmetic and the harmonic means.
  HWY_INLINE V reduced_conductivity(V ln_T) const {
    V arithmetic = 0.0, harmonic = 0.0;
    for (std::size_t k = 0; k < tables_.species_count; ++k) {
      const V lambda = evaluate(tables_.transport.fits.conductivity[k], ln_T);
      arithmetic += X_[k] * lambda;
      harmonic += X_[k] / lambda;
    }
    return 0.5 * (arithmetic + 1.0 / harmonic);
  }

  /// D_k = (1 − Y_k) / Σ_{j≠k} X_j/D_jk. `scale` is T^(3/2)/p.
  HWY_INLINE void set_diffusivities(V ln_T, V scale) {
    const std::size_t n = tables_.species_count;
    const double* const W = tables_.thermo.molar_mass.data();
    const LogPolynomial* fit = tables_.transport.fits.inverse_diffusivity.data();
    const V* const X = X_;
    V* const resistance = diffusivity;
    V molar_mass = 0.0;
    for (std::size_t k = 0; k < n; ++k) {
      const V X_k = X[k];
      V sum = std::numeric_limits<double>::min();  // a gas of one species has D = 0, not 0/0
      for (std::size_t j = 0; j < k; ++j) {
        const V inverse_binary = evaluate(*fit++, ln_T);
        sum += X[j] * inverse_binary;
        resistance[j] += X_k * inverse_binary;
      }
      resistance[k] = sum;
      molar_mass += X_k * W[k];
    }
    scale = scale / molar_mass;
    for (std::size_t k = 0; k < n; ++k) {
      diffusivity[k] = scale * (n > 1 ? molar_mass - X[k] * W[k] : V(0.0)) / resistance[k];
    }
  }

  const Tables& tables_;
  V* X_;
  Wilke* wilke_;
  double ln_coldest_, ln_hottest_;
};
