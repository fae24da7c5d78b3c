// Multicomponent transport: the equations of Dixon-Lewis (1968), as in Kee, Coltrin and Glarborg
// (2003), chapter 12. A few sweeps over the pairs of species solve them (Ern and Giovangigli 1994),
// where elimination would cost the cube of their number.

/// y_i = Σ_{j≠i} pairs_ij x_j, for a symmetric matrix that is stored as the fits are.
template <class V>
void sum_over_others(std::size_t n, const V* pairs, const V* x, V* y) {
  for (std::size_t i = 0; i < n; ++i) {
    V sum = 0.0;
    for (std::size_t j = 0; j < i; ++j, ++pairs) {
      sum += *pairs * x[j];
      y[j] += *pairs * x[i];
    }
    y[i] = sum;
  }
}

/// Σ_j (X_j u_i − X_i u_j)/D_ij = F_i for the molar fluxes u, which together carry no mass. Here
/// 1/D is in the units of its fit, T^(3/2)/(p D).
template <class V>
class StefanMaxwell {
 public:
  V* X;
  V* friction;  ///< Σ_{j≠i} X_j/D_ij
  V* mobility;  ///< the mixture-averaged diffusivity
  V* inverse_binary;
  V molar_mass;

  StefanMaxwell(const Tables& tables, const TransportBands::Band& band, Scratch& scratch)
      : X(scratch.take<V>(tables.species_count)),
        friction(scratch.take<V>(tables.species_count)),
        mobility(scratch.take<V>(tables.species_count)),
        inverse_binary(scratch.take<V>(band.fits.inverse_diffusivity.size())),
        W_(tables.thermo.molar_mass),
        band_(band),
        first_(scratch.take<V>(tables.species_count)),
        drag_(scratch.take<V>(tables.species_count)) {}

  void update(const Temperature<V>& T, const Mixture<V>& mixture) {
    const V ln_T = fit_argument(band_, T);
    set_mole_fractions(W_.size(), mixture.moles, X);
    for (V* pair = inverse_binary; const LogPolynomial& fit : band_.fits.inverse_diffusivity) {
      *pair++ = evaluate(fit, ln_T);
    }
    sum_over_others(W_.size(), inverse_binary, X, friction);
    molar_mass = mass_of(X);
    for (std::size_t i = 0; i < W_.size(); ++i) {
      mobility[i] = (1.0 - X[i] * W_[i] / molar_mass) / (friction[i] + 1e-100);
    }
  }

  /// On entry, u is the mixture-averaged flux, mobility × F.
  void solve(V* u) {
    constexpr int sweeps = 4;
    const V per_mass = 1.0 / molar_mass;
    std::copy_n(u, W_.size(), first_);
    for (int sweep = 0;; ++sweep) {
      const V drift = mass_of(u) * per_mass;
      for (std::size_t i = 0; i < W_.size(); ++i) u[i] -= X[i] * drift;
      if (sweep == sweeps) return;
      sum_over_others(W_.size(), inverse_binary, u, drag_);
      for (std::size_t i = 0; i < W_.size(); ++i) {
        u[i] = first_[i] + X[i] * (W_[i] * per_mass * u[i] + mobility[i] * drag_[i]);
      }
    }
  }

 private:
  V mass_of(const V* moles) const {
    V sum = 0.0;
    for (std::size_t i = 0; i < W_.size(); ++i) sum += W_[i] * moles[i];
    return sum;
  }

  const std::vector<double>& W_;
  const TransportBands::Band& band_;
  V *first_, *drag_;
};

/// The answer of each species to a gradient of temperature: its drift, and the heat that it carries
/// by translation and in its internal modes.
template <class V>
class MulticomponentHeat {
 public:
  V conductivity;        ///< [W/m/K]
  V* thermal_diffusion;  ///< θ_k [kg/m/s]

  MulticomponentHeat(const Tables& tables, const TransportBands::Band& band, Scratch& scratch)
      : thermal_diffusion(scratch.take<V>(tables.species_count)),
        n_(tables.species_count),
        W_(tables.thermo.molar_mass.data()),
        tables_(tables),
        band_(band),
        diffusion_(tables, band, scratch),
        species_(scratch.take<Row>(n_)) {
    for (V** pairs : {&E_, &G_, &H_}) *pairs = scratch.take<V>(n_ * (n_ - 1) / 2);
    for (V** row : {&x_, &y_, &sum_x_, &sum_y_, &sum_z_, &G_sum_}) *row = scratch.take<V>(n_);
  }

  /// `mixture` needs its caloric state.
  void update(const Temperature<V>& T, const Mixture<V>& mixture) {
    const V ln_T = fit_argument(band_, T), root_T = sqrt(T.value);
    diffusion_.update(T, mixture);
    set_species(T, ln_T, mixture);
    set_pairs(ln_T);
    for (int pass = 0; pass < 2; ++pass) {
      for (int sweep = 0; sweep < 5; ++sweep) relax_heat();
      solve_drift();
    }
    V sum = 0.0;
    for (std::size_t i = 0; i < n_; ++i) {
      const Row& row = species_[i];
      sum += diffusion_.X[i] * (row.translation + row.c_internal * row.internal);
      thermal_diffusion[i] = (-1.6 / gas_constant) * diffusion_.molar_mass * root_T * row.drift;
    }
    conductivity = 4.0 * root_T * sum;
  }

 private:
  /// The two equations of heat of one species, without the terms in the others' unknowns:
  ///     diagonal translation − coupling h internal = source
  ///     inner_diagonal internal − coupling h translation = c_internal
  struct Row {
    V c_internal,
        relaxing;  ///< cv/R of the internal modes; that of rotation over its collision number
    V diagonal, inner_diagonal, coupling, h, source;
    V drift, translation, internal;
  };

  /// With the collisions of each species with itself.
  void set_species(const Temperature<V>& T, V ln_T, const Mixture<V>& mixture) {
    using std::numbers::pi;
    for (std::size_t i = 0; i < n_; ++i) {
      const Molecule& molecule = tables_.transport.molecules[i];
      const V X = diffusion_.X[i], root_mu = evaluate(band_.fits.root_viscosity[i], ln_T);
      const V self = X * (W_[i] / (1.2 * gas_constant)) / (root_mu * root_mu);  // X A*/D_ii
      const double collisions = std::max(1.0, molecule.rotational_relaxation) *
                                parker_function(molecule.well_depth / 298.0);
      Row& row = species_[i];
      row.c_internal = max(mixture.cp_R[i] - 2.5, 1e-6);
      row.relaxing = rotational_heat_capacity(molecule.geometry) / collisions *
                     parker_function(molecule.well_depth * T.inverse);
      row.coupling = 32.0 / (5.0 * pi) * W_[i] * row.relaxing;
      row.diagonal = 1.28 * self * (1.0 + 10.0 / (3.0 * pi) * row.relaxing);
      row.inner_diagonal =
          9.6 / pi * self * row.relaxing +
          4.0 * row.c_internal *
              (diffusion_.friction[i] + X * evaluate(band_.fits.inverse_self_diffusivity[i], ln_T));
      row.h = self * (1.0 / W_[i]);
      row.source = 1.0;
      row.translation = row.internal = 0.0;
    }
  }

  void set_pairs(V ln_T) {
    using std::numbers::pi;
    const V* const X = diffusion_.X;
    for (std::size_t i = 0, pair = 0; i < n_; ++i) {
      for (std::size_t j = 0; j < i; ++j, ++pair) {
        const double per_mass = 1.0 / (W_[i] + W_[j]), scale = 0.64 * per_mass * per_mass;
        const V plain = diffusion_.inverse_binary[pair];
        const V A = evaluate(band_.fits.times_A[pair], ln_T),
                B = evaluate(band_.fits.times_B[pair], ln_T);
        const V inelastic =
            4.0 * A * (1.0 + 5.0 / (3.0 * pi) * (species_[i].relaxing + species_[j].relaxing));
        E_[pair] = scale * W_[i] * W_[j] * (13.75 * plain - 3.0 * B - inelastic);
        G_[pair] = evaluate(band_.fits.thermal_diffusion[pair], ln_T);
        H_[pair] = per_mass * A;
        for (const auto& [own, other] : {std::pair(i, j), std::pair(j, i)}) {
          const double W = W_[own], W_other = W_[other];
          Row& row = species_[own];
          row.diagonal += scale * X[other] *
                          (7.5 * W * W * plain + W_other * W_other * (6.25 * plain - 3.0 * B) +
                           W * W_other * inelastic);
          row.inner_diagonal += 1.5 / W_other * row.coupling * X[other] * A;
          row.h += X[other] * H_[pair];
        }
      }
    }
    for (std::size_t i = 0; i < n_; ++i) x_[i] = X[i] * W_[i];
    sum_over_others(n_, G_, x_, G_sum_);
  }

  /// One Jacobi sweep; each leaves about 0.4 of the error.
  void relax_heat() {
    for (std::size_t i = 0; i < n_; ++i) {
      x_[i] = diffusion_.X[i] * species_[i].translation;
      y_[i] = diffusion_.X[i] * species_[i].coupling * species_[i].internal;
    }
    sum_over_others(n_, E_, x_, sum_x_);
    sum_over_others(n_, H_, y_, sum_y_);
    sum_over_others(n_, H_, x_, sum_z_);
    for (std::size_t i = 0; i < n_; ++i) {
      Row& row = species_[i];
      const V outer = row.source + sum_x_[i] + sum_y_[i],
              inner = row.c_internal + row.coupling * sum_z_[i];
      const V cross = row.coupling * row.h;
      const V per_determinant = 1.0 / (row.diagonal * row.inner_diagonal - cross * cross);
      row.translation = (outer * row.inner_diagonal + cross * inner) * per_determinant;
      row.internal = (inner * row.diagonal + cross * outer) * per_determinant;
    }
  }

  /// The heat of translation pushes the species apart, and their drift acts back on it a little.
  void solve_drift() {
    const V* const X = diffusion_.X;
    for (std::size_t i = 0; i < n_; ++i) x_[i] = X[i] * species_[i].translation;
    sum_over_others(n_, G_, x_, sum_x_);
    for (std::size_t i = 0; i < n_; ++i) {
      y_[i] = 2.5 * diffusion_.mobility[i] * (G_sum_[i] * x_[i] - W_[i] * X[i] * sum_x_[i]);
    }
    diffusion_.solve(y_);
    for (std::size_t i = 0; i < n_; ++i) x_[i] = W_[i] * y_[i];
    sum_over_others(n_, G_, x_, sum_x_);
    for (std::size_t i = 0; i < n_; ++i) {
      Row& row = species_[i];
      row.drift = y_[i] / X[i];
      row.source = 1.0 + 1.6 * (G_sum_[i] * row.drift - sum_x_[i]);
    }
  }

  std::size_t n_;
  const double* W_;
  const Tables& tables_;
  const TransportBands::Band& band_;
  StefanMaxwell<V> diffusion_;
  Row* species_;
  V *E_, *G_, *H_;  ///< what couples two species' translation: to each other, to drift, to rotation
  V *x_, *y_, *sum_x_, *sum_y_, *sum_z_, *G_sum_;
};
