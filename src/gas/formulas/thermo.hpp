// Ideal-gas thermodynamics from NASA polynomials (McBride, Zehe and Gordon 2002).

/// A temperature with the functions of it that the formulas share.
template <class V>
struct Temperature {
  V value, inverse, ln;
  double coldest, hottest;  ///< over the lanes

  HWY_INLINE explicit Temperature(V T, bool with_logarithm = true)
      : value(T),
        inverse(1.0 / T),
        ln(with_logarithm ? log(T) : V(0.0)),
        coldest(lowest(T)),
        hottest(highest(T)) {}

  /// The same in another precision.
  template <class Wider>
  HWY_INLINE explicit Temperature(const Temperature<Wider>& T)
      : value(narrow(T.value)),
        inverse(narrow(T.inverse)),
        ln(narrow(T.ln)),
        coldest(T.coldest),
        hottest(T.hottest) {}
};

/// Each property is the dot product of a species' coefficients with nine functions of T.
template <class V>
using NasaBasis = std::array<V, 9>;

/// cp/R
template <class V>
HWY_INLINE NasaBasis<V> heat_capacity_basis(const Temperature<V>& T) {
  const V t = T.value, t2 = t * t;
  return {T.inverse * T.inverse, T.inverse, 1.0, t, t2, t2 * t, t2 * t2, 0.0, 0.0};
}

/// h/(RT)
template <class V>
HWY_INLINE NasaBasis<V> enthalpy_basis(const Temperature<V>& T) {
  const V t = T.value, t2 = t * t;
  return {-T.inverse * T.inverse, T.ln * T.inverse, 1.0,       0.5 * t, (1.0 / 3.0) * t2,
          0.25 * t2 * t,          0.2 * t2 * t2,    T.inverse, 0.0};
}

/// s/R
template <class V>
HWY_INLINE NasaBasis<V> entropy_basis(const Temperature<V>& T) {
  const V t = T.value, t2 = t * t;
  return {-0.5 * T.inverse * T.inverse, -T.inverse,     T.ln, t,  0.5 * t2,
          (1.0 / 3.0) * t2 * t,         0.25 * t2 * t2, 0.0,  1.0};
}

/// −g/(RT ln 2)
template <class V>
HWY_INLINE NasaBasis<V> gibbs_basis(const Temperature<V>& T) {
  const NasaBasis<V> h = enthalpy_basis(T), s = entropy_basis(T);
  NasaBasis<V> g;
  for (std::size_t i = 0; i < g.size(); ++i) g[i] = std::numbers::log2e * (s[i] - h[i]);
  return g;
}

/// Terms from `Used` on are zero in the basis, and are skipped.
template <std::size_t Used = 9, class V>
HWY_INLINE V nasa_polynomial(const std::array<double, 9>& a, const NasaBasis<V>& basis,
                             bool nine_coefficients = true) {
  V sum = a[2] * basis[2];
  for (std::size_t i = 3; i < Used; ++i) sum += a[i] * basis[i];
  if (nine_coefficients) sum += a[0] * basis[0] + a[1] * basis[1];
  return sum;
}

/// A property of species k, from the temperature range that each lane lies in.
template <std::size_t Used = 9, class V>
HWY_INLINE V species_property(const ThermoTables& tables, std::size_t k, const Temperature<V>& T,
                              const NasaBasis<V>& basis) {
  const ThermoTables::Range* range = &tables.ranges[tables.first_range[k]];
  while (range->up_to < T.coldest) ++range;
  V value = nasa_polynomial<Used>(range->a, basis, tables.nine_coefficients);
  while (range->up_to < T.hottest) {
    ++range;
    value = select(T.value > range->above,
                   nasa_polynomial<Used>(range->a, basis, tables.nine_coefficients), value);
  }
  return value;
}

/// The thermodynamic state of a mixture, in each lane.
template <class V>
class Mixture {
 public:
  V* moles;      ///< Y_k/W_k [kmol/kg]: the input
  V* cp_R;       ///< of each species
  V* h_RT;       ///< of each species
  V molar_mass;  ///< [kg/kmol]
  V density;     ///< [kg/m³]
  V cp;          ///< [J/kg/K]
  V enthalpy;    ///< [J/kg]

  Mixture(const Tables& tables, Scratch& scratch)
      : moles(scratch.take<V>(tables.species_count)),
        cp_R(scratch.take<V>(tables.species_count)),
        h_RT(scratch.take<V>(tables.species_count)),
        tables_(tables) {}

  /// Reads the mass fractions of the cells from `first` on.
  HWY_INLINE void load_mass_fractions(ConstRows Y, std::size_t first) {
    for (std::size_t k = 0; k < Y.rows; ++k) {
      fetch_ahead(Y, k, first);
      moles[k] = load(Y[k], first) * tables_.thermo.inverse_molar_mass[k];
    }
  }

  /// Sets the molar mass and the density: Jozefik et al. (2015), Eq. 8.
  HWY_INLINE void equation_of_state(const Temperature<V>& T) {
    V sum = 0.0;
    for (std::size_t k = 0, n = tables_.species_count; k < n; ++k) sum += moles[k];
    molar_mass = 1.0 / sum;
    density = (tables_.pressure / gas_constant) * molar_mass * T.inverse;
  }

  /// Sets the heat capacities and the enthalpies.
  void caloric_state(const Temperature<V>& T) {
    const NasaBasis<V> cp_basis = heat_capacity_basis(T), h_basis = enthalpy_basis(T);
    V cp_sum = 0.0, h_sum = 0.0;
    for (std::size_t k = 0, n = tables_.species_count; k < n; ++k) {
      const V species_cp = species_property<7>(tables_.thermo, k, T, cp_basis);
      const V species_h = species_property<8>(tables_.thermo, k, T, h_basis);
      cp_sum += moles[k] * species_cp;
      h_sum += moles[k] * species_h;
      cp_R[k] = species_cp;
      h_RT[k] = species_h;
    }
    cp = gas_constant * cp_sum;
    enthalpy = gas_constant * T.value * h_sum;
  }

  /// Half the work of caloric_state(), and it sets nothing.
  [[nodiscard]] HWY_INLINE V enthalpy_at(const Temperature<V>& T) const {
    const NasaBasis<V> basis = enthalpy_basis(T);
    V sum = 0.0;
    for (std::size_t k = 0, n = tables_.species_count; k < n; ++k) {
      sum += moles[k] * species_property<8>(tables_.thermo, k, T, basis);
    }
    return gas_constant * T.value * sum;
  }

  /// Newton's method for the temperature with enthalpy `target`; NaN where there is none. The
  /// caloric state is left at the last iterate, within `close_enough` of the result.
  V solve_temperature(V target, V guess) {
    constexpr double close_enough = 0.05;  // K; the last correction then leaves under 1e-6 K
    constexpr double largest_jump = 5.0;   // K; fits can be discontinuous between their ranges
    constexpr int most_iterations = 40;
    V T = guess;
    for (int iteration = 0;; ++iteration) {
      caloric_state(Temperature<V>(T, tables_.thermo.nine_coefficients));
      const V correction = (target - enthalpy) / cp;
      const auto unsettled = abs(correction) > close_enough;
      if (!any(unsettled) || iteration == most_iterations) {
        const V last = T + correction;
        // Carry the enthalpies along, so that they belong to the temperature returned.
        const V inverse = 1.0 / last;
        for (std::size_t k = 0, n = tables_.species_count; k < n; ++k) {
          h_RT[k] = (h_RT[k] * T + cp_R[k] * correction) * inverse;
        }
        enthalpy = target;
        return select(abs(correction) < largest_jump, last,
                      V(std::numeric_limits<double>::quiet_NaN()));
      }
      T = select(unsettled, T + min(max(correction, -0.5 * T), 0.5 * T), T);
    }
  }

 private:
  const Tables& tables_;
};
