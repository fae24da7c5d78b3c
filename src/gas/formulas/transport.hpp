// Mixture-averaged transport (Kee, Coltrin and Glarborg 2003, chapter 12).

template <class V>
HWY_INLINE V evaluate(const LogPolynomial& c, V ln_T) {
  return c[0] + ln_T * (c[1] + ln_T * (c[2] + ln_T * (c[3] + ln_T * c[4])));
}

/// ln T for the fits of a band, which turn wild far from their range.
template <class V>
HWY_INLINE V fit_argument(const TransportBands::Band& band, const Temperature<V>& T) {
  return min(max(T.ln, std::log(band.coldest)), std::log(band.hottest));
}

/// From the moles in a unit of mass. A trace of every species keeps the diffusivities of a pure gas
/// finite.
template <class V>
HWY_INLINE void set_mole_fractions(std::size_t n, const V* moles, V* X) {
  constexpr double trace = 1e-14;  // kmol/kg
  V sum = 0.0;
  for (std::size_t k = 0; k < n; ++k) sum += X[k] = max(moles[k], trace);
  const V scale = 1.0 / sum;
  for (std::size_t k = 0; k < n; ++k) X[k] *= scale;
}

template <class V>
class MixtureTransport {
 public:
  V viscosity;           ///< [Pa s]
  V conductivity;        ///< [W/m/K]
  V* diffusivity;        ///< [m²/s]
  V* thermal_diffusion;  ///< θ_k [kg/m/s], after add_soret()

  MixtureTransport(const Tables& tables, const TransportBands::Band& band, Scratch& scratch)
      : diffusivity(scratch.take<V>(tables.species_count)),
        thermal_diffusion(scratch.take<V>(tables.species_count)),
        tables_(tables),
        band_(band),
        X_(scratch.take<V>(tables.species_count)),
        wilke_(scratch.take<Wilke>(tables.species_count)) {}

  /// `mixture` needs only its moles; at unity Lewis number the rest of it is filled in.
  void update(const Temperature<V>& T, Mixture<V>& mixture) {
    const V ln_T = fit_argument(band_, T);
    const V root_T = sqrt(T.value);
    set_mole_fractions(tables_.species_count, mixture.moles, X_);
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

  /// After update(). The first approximation of Chapman and Cowling, as in Cantera:
  ///
  ///     θ_k = D_k W_k W̄ Σ_j Y_j (1.2 C* − 1) (b_j − b_k) / (D_jk (W_j + W_k))
  ///
  /// where Y_k b_k R is what species k conducts by translation, by the rule of Mason and Saxena.
  void add_soret(const Temperature<V>& T) {
    const std::size_t n = tables_.species_count;
    const double* const W = tables_.thermo.molar_mass.data();
    const LogPolynomial* fit = band_.fits.thermal_diffusion.data();
    const V ln_T = fit_argument(band_, T);
    Wilke* const species = wilke_;
    V* const sums = thermal_diffusion;
    for (std::size_t k = 0; k < n; ++k) {
      const double scale = tables_.transport.inverse_fourth_root_mass[k];
      const V mu_over_W = species[k].a * species[k].a * (scale * scale);
      const V others = species[k].earlier_sum + mu_over_W * species[k].later_sum - X_[k];
      // Both lack their factor of W̄, and b its √T.
      const V b = species[k].b = (3.75 / W[k]) * mu_over_W / (X_[k] + 1.065 * others);
      const V Y = species[k].Y = X_[k] * W[k];
      V sum = 0.0;
      for (std::size_t j = 0; j < k; ++j) {
        const V exchange = evaluate(*fit++, ln_T) * (species[j].b - b);
        sum += species[j].Y * exchange;
        sums[j] -= Y * exchange;
      }
      sums[k] = sum;
    }
    const V scale = molar_mass_ * tables_.pressure * T.inverse;
    for (std::size_t k = 0; k < n; ++k) sums[k] *= scale * W[k] * diffusivity[k];
  }

 private:
  struct Wilke {
    V a, inverse_a;            ///< a = √μ/W^(1/4)
    V earlier_sum, later_sum;  ///< over the species before this one, and after it
    V b, Y;                    ///< for add_soret()
  };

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
      const V a = scale * evaluate(band_.fits.root_viscosity[k], ln_T);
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
      wilke[k].a = a;
      wilke[k].inverse_a = inverse_a;
      wilke[k].earlier_sum = sum;
      wilke[k].later_sum = 0.0;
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
      const V lambda = evaluate(band_.fits.conductivity[k], ln_T);
      arithmetic += X_[k] * lambda;
      harmonic += X_[k] / lambda;
    }
    return 0.5 * (arithmetic + 1.0 / harmonic);
  }

  /// D_k = (1 − Y_k) / Σ_{j≠k} X_j/D_jk. `scale` is T^(3/2)/p.
  HWY_INLINE void set_diffusivities(V ln_T, V scale) {
    const std::size_t n = tables_.species_count;
    const double* const W = tables_.thermo.molar_mass.data();
    const LogPolynomial* fit = band_.fits.inverse_diffusivity.data();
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
    molar_mass_ = molar_mass;
    scale = scale / molar_mass;
    for (std::size_t k = 0; k < n; ++k) {
      diffusivity[k] = scale * (n > 1 ? molar_mass - X[k] * W[k] : V(0.0)) / resistance[k];
    }
  }

  const Tables& tables_;
  const TransportBands::Band& band_;
  V* X_;
  Wilke* wilke_;
  V molar_mass_;
};
