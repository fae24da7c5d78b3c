// Mixture-averaged transport (Kee, Coltrin and Glarborg 2003, chapter 12).

template <class V, class Number>
HWY_INLINE V evaluate(const std::array<Number, 5>& c, V ln_T) {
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

/// A species whose mole and mass fractions are below `trace` in every lane meets the main species,
/// but no other trace, and adds nothing to the viscosity. The work is then linear in the species,
/// and the error is of the order of the sum of the traces. `Fits` are TransportFits, or SingleFits.
template <class V, class Fits>
class MixtureTransport {
 public:
  V viscosity;           ///< [Pa s]
  V conductivity;        ///< [W/m/K]
  V* diffusivity;        ///< [m²/s]
  V* thermal_diffusion;  ///< θ_k [kg/m/s], after add_soret()

  MixtureTransport(const Tables& tables, const Fits& fits, double trace, Scratch& scratch)
      : diffusivity(scratch.take<V>(tables.species_count)),
        thermal_diffusion(scratch.take<V>(tables.species_count)),
        tables_(tables),
        fits_(fits),
        trace_(trace),
        X_(scratch.take<V>(tables.species_count)),
        mass_before_(scratch.take<V>(tables.species_count)),
        wilke_(scratch.take<Wilke>(tables.species_count)),
        order_(scratch.take<Index>(tables.species_count)) {}

  /// `ln_T` is the argument of the fits.
  void update(V T, V ln_T, const V* moles) {
    T_ = T;
    ln_T_ = ln_T;
    const V root_T = sqrt(T);
    set_mole_fractions(tables_.species_count, moles, X_);
    put_main_species_first(moles);
    viscosity = root_T * reduced_viscosity(ln_T);
    conductivity = root_T * reduced_conductivity(ln_T);
    if (tables_.transport.model != TransportModel::unity_lewis) {
      set_diffusivities(ln_T, T * root_T * (1.0 / tables_.pressure));
    }
  }

  /// After update(), which leaves the diffusivities of that model to this.
  void set_unity_lewis_number(V rho_cp) {
    std::fill_n(diffusivity, tables_.species_count, conductivity / rho_cp);
  }

  /// After update(). The first approximation of Chapman and Cowling, as in Cantera:
  ///
  ///     θ_k = D_k W_k W̄ Σ_j Y_j (1.2 C* − 1) (b_j − b_k) / (D_jk (W_j + W_k))
  ///
  /// where Y_k b_k R is what species k conducts by translation, by the rule of Mason and Saxena.
  void add_soret() {
    const std::size_t n = tables_.species_count;
    const double* const W = tables_.thermo.molar_mass.data();
    const auto* const fits = fits_.thermal_diffusion.data();
    const V ln_T = ln_T_;
    Wilke* const species = wilke_;
    V* const sums = thermal_diffusion;
    for (std::size_t place = 0; place < n; ++place) {
      const Index k = order_[place];
      const double scale = tables_.transport.inverse_fourth_root_mass[k];
      const V mu_over_W = species[k].a * species[k].a * (scale * scale);
      const V others = species[k].earlier_sum + mu_over_W * species[k].later_sum - X_[k];
      // Both lack their factor of W̄, and b its √T.
      const V b = species[k].b = (3.75 * tables_.thermo.inverse_molar_mass[k]) * mu_over_W *
                                 reciprocal(X_[k] + 1.065 * others);
      const V Y = species[k].Y = X_[k] * W[k];
      V sum = 0.0;
      for (const Index j : partners(place)) {
        const V exchange = evaluate(fits[pair_of(j, k)], ln_T) * (species[j].b - b);
        sum += species[j].Y * exchange;
        sums[j] -= Y * exchange;
      }
      sums[k] = sum;
    }
    const V scale = molar_mass_ * tables_.pressure / T_;
    for (std::size_t k = 0; k < n; ++k) sums[k] *= scale * W[k] * diffusivity[k];
  }

 private:
  struct Wilke {
    V a, inverse_a;            ///< a = √μ/W^(1/4)
    V earlier_sum, later_sum;  ///< over the species before this one, and after it
    V b, Y;                    ///< for add_soret()
  };

  HWY_INLINE void put_main_species_first(const V* moles) {
    main_count_ = 0;
    for (std::size_t k = 0, n = tables_.species_count, end = n; k < n; ++k) {
      const V share = max(X_[k], moles[k] * tables_.thermo.molar_mass[k]);
      order_[trace_ == 0.0 || any(share > trace_) ? main_count_++ : --end] = k;
    }
  }

  /// The main species before this place in the order. So each pair is visited once.
  [[nodiscard]] std::span<const Index> partners(std::size_t place) const {
    return {order_, std::min(place, main_count_)};
  }

  static std::size_t pair_of(std::size_t j, std::size_t k) {
    const std::size_t larger = std::max(j, k);
    return larger * (larger - 1) / 2 + std::min(j, k);
  }

  /// μ/√T by Wilke's rule: μ = Σ X_k μ_k / Σ X_j Φ_kj, with Φ_jk = Φ_kj (μ_j W_k)/(μ_k W_j).
  HWY_INLINE V reduced_viscosity(V ln_T) {
    const TransportTables& tables = tables_.transport;
    const std::size_t count = tables.soret ? tables_.species_count : main_count_;
    const double* const W = tables_.thermo.molar_mass.data();
    const V* const X = X_;
    Wilke* const wilke = wilke_;
    for (std::size_t place = 0; place < count; ++place) {
      const Index k = order_[place];
      const double scale = tables.inverse_fourth_root_mass[k];
      const double* const factors = &tables.wilke_factor[k * tables_.species_count];
      const V a = scale * evaluate(fits_.root_viscosity[k], ln_T);
      const V inverse_a = reciprocal(a);
      const V X_W_over_mu = X[k] * (inverse_a * inverse_a) * (scale * scale * W[k]);
      V sum = X[k];
      for (const Index j : partners(place)) {
        const V root = 1.0 + a * wilke[j].inverse_a;
        const V phi = factors[j] * root * root;
        sum += X[j] * phi;
        wilke[j].later_sum += X_W_over_mu * phi;
      }
      wilke[k].a = a;
      wilke[k].inverse_a = inverse_a;
      wilke[k].earlier_sum = sum;
      wilke[k].later_sum = 0.0;
    }
    V mu = 0.0;
    for (const Index k : partners(count)) {
      const double scale = tables.inverse_fourth_root_mass[k];
      const V mu_over_W = wilke[k].a * wilke[k].a * (scale * scale);
      mu += X[k] * mu_over_W * W[k] *
            reciprocal(wilke[k].earlier_sum + mu_over_W * wilke[k].later_sum);
    }
    return mu;
  }

  /// λ/√T as the mean of the arithmetic and the harmonic means.
  HWY_INLINE V reduced_conductivity(V ln_T) const {
    V arithmetic = 0.0, harmonic = 0.0;
    for (std::size_t k = 0; k < tables_.species_count; ++k) {
      const V lambda = evaluate(fits_.conductivity[k], ln_T);
      arithmetic += X_[k] * lambda;
      harmonic += X_[k] * reciprocal(lambda);
    }
    return 0.5 * (arithmetic + 1.0 / harmonic);
  }

  /// D_k = (1 − Y_k) / Σ_{j≠k} X_j/D_jk. `scale` is T^(3/2)/p.
  HWY_INLINE void set_diffusivities(V ln_T, V scale) {
    const std::size_t n = tables_.species_count;
    const double* const W = tables_.thermo.molar_mass.data();
    const auto* const fits = fits_.inverse_diffusivity.data();
    const V* const X = X_;
    V* const resistance = diffusivity;
    // Each sum of X_j W_j leaves out its own species, since a difference would lose a pure gas.
    V before = 0.0, after = 0.0, traces = 0.0;
    for (std::size_t place = 0; place < n; ++place) {
      const Index k = order_[place];
      const V X_k = X[k];
      V sum = vanishing<V>;  // a gas of one species has D = 0, not 0/0
      for (const Index j : partners(place)) {
        const V inverse_binary = evaluate(fits[pair_of(j, k)], ln_T);
        sum += X[j] * inverse_binary;
        resistance[j] += X_k * inverse_binary;
      }
      resistance[k] = sum;
      mass_before_[place] = before;
      before += X_k * W[k];
      if (place >= main_count_) traces += X_k;
    }
    molar_mass_ = before;
    scale = scale / molar_mass_;
    const V trace_scale = scale * (1.0 - traces);  // they resist each other as the rest does
    for (std::size_t place = n; place-- > 0;) {
      const Index k = order_[place];
      diffusivity[k] = (place < main_count_ ? scale : trace_scale) * (mass_before_[place] + after) *
                       reciprocal(resistance[k]);
      after += X[k] * W[k];
    }
  }

  const Tables& tables_;
  const Fits& fits_;
  double trace_;
  V *X_, *mass_before_;
  Wilke* wilke_;
  Index* order_;  ///< of the species: the main ones, and then the traces
  std::size_t main_count_ = 0;
  V T_, ln_T_, molar_mass_;
};
