// Mass-action kinetics, a group of reactions at a time.

/// Fits of rates turn wild in the cold, so there they keep their values.
template <class V>
HWY_INLINE Temperature<V> for_kinetics(const Temperature<V>& T) {
  return T.coldest < coldest_kinetics ? Temperature<V>(max(T.value, coldest_kinetics)) : T;
}

/// With `Derivatives`, also what a Jacobian is assembled from.
template <class V, bool Derivatives>
class Kinetics {
 public:
  V* concentration;  ///< [kmol/m³]
  V* production;     ///< ω [kmol/m³/s]
  V* progress;       ///< q of each reaction [kmol/m³/s]
  V* third_body;     ///< [M] [kmol/m³]
  // With Derivatives only:
  V* production_by_T = nullptr;  ///< ∂ω/∂ln T at fixed pressure and composition
  V* partial = nullptr;          ///< ∂q/∂c at fixed T and [M], as KineticsTables numbers them
  V* by_M = nullptr;             ///< ∂ln q/∂ln [M], of the reactions with a third body

  Kinetics(const Tables& tables, Scratch& scratch)
      : concentration(scratch.take<V>(tables.species_count + 1)),
        production(scratch.take<V>(tables.species_count)),
        progress(scratch.take<V>(tables.kinetics.reaction_count)),
        third_body(scratch.take<V>(tables.kinetics.efficiencies.row_ends.size())),
        tables_(tables),
        species_(scratch.take<Equilibrium>(tables.species_count + 1)) {
    if constexpr (Derivatives) {
      production_by_T = scratch.take<V>(tables.species_count);
      partial = scratch.take<V>(tables.kinetics.partial_count);
      by_M = scratch.take<V>(tables.kinetics.reaction_count);
      by_T_ = scratch.take<V>(tables.kinetics.reaction_count);
    }
    species_[tables.species_count] = {1.0, 1.0, 1.0, 0.0};
  }

  /// `mixture` needs its density, and with Derivatives its caloric state.
  void update(const Temperature<V>& temperature, const Mixture<V>& mixture) {
    const std::size_t n = tables_.species_count;
    const KineticsTables& tables = tables_.kinetics;
    const Temperature<V> T = for_kinetics(temperature);
    for (std::size_t k = 0; k < n; ++k) concentration[k] = mixture.density * mixture.moles[k];
    const V total = concentration[n] = (tables_.pressure / gas_constant) * temperature.inverse;
    multiply(tables.efficiencies, concentration, third_body);
    concentration[n] = 1.0;

    set_equilibrium_factors(T, mixture);
    set_rate_coefficients(T);
    for (const auto& one : tables.burke) {
      V* const by_c = Derivatives ? partial + one.first_partial : nullptr;
      set(one.reaction, coefficient(one, T, tables_.pressure, concentration, total, by_c));
    }
    mass_action(tables.bimolecular);
    mass_action(tables.termolecular);
    for (const KineticsTables::General& reaction : tables.general) mass_action(reaction, T);
    for (std::size_t r = 0; Derivatives && r < tables.burke.size(); ++r) {
      const KineticsTables::BurkeRate& one = tables.burke[r];
      for (std::size_t i = 0; i < one.colliders.size(); ++i)
        partial[one.first_partial + i] *= progress[one.reaction];
    }

    multiply(tables.stoichiometry, progress, production);
    if constexpr (Derivatives) multiply(tables.stoichiometry, by_T_, production_by_T);
  }

 private:
  /// K_c = Π E^ν with E = (p°/RT) exp(−g°/RT), so one exponential serves all reactions of a
  /// species.
  struct Equilibrium {
    V E, inverse_E;
    V c_over_E;
    V h_RT;  ///< with Derivatives only
  };

  HWY_INLINE void set_equilibrium_factors(const Temperature<V>& T, const Mixture<V>& mixture) {
    gibbs_basis_ = gibbs_basis(T);
    // Two loops, so that the exponentials of many species overlap in the processor.
    for (const Index k : tables_.kinetics.reversible_species) {
      species_[k].E = species_property(tables_.thermo, k, T, gibbs_basis_);
    }
    for (const Index k : tables_.kinetics.reversible_species) {
      Equilibrium& species = species_[k];
      const V E = tables_.thermo.reference_pressure_R[k] * T.inverse * exp2(species.E);
      species.E = E;
      if constexpr (Derivatives) {
        species.inverse_E = 1.0 / E;
        species.c_over_E = concentration[k] * species.inverse_E;
        species.h_RT = mixture.h_RT[k];
      } else {
        species.c_over_E = concentration[k] / E;
      }
    }
  }

  /// Leaves k in `progress`, and ∂ln k/∂ln T at fixed pressure in `by_T_`.
  HWY_INLINE void set_rate_coefficients(const Temperature<V> T) {
    const KineticsTables& tables = tables_.kinetics;
    for (const auto& one : tables.constant) set(one.reaction, {one.rate.A, 0.0, 0.0});
    for (const auto& one : tables.arrhenius) set(one.reaction, arrhenius<false>(one.rate, T));
    for (const auto& one : tables.steep) set(one.reaction, steep_coefficient(one.rate, T));
    for (const auto& one : tables.blowers_masel)
      set(one.reaction, coefficient(one, tables_.thermo, T));
    for (const auto& one : tables.plog) set(one.reaction, coefficient(one, T));
    for (const auto& one : tables.chebyshev) set(one.reaction, coefficient(one, T));
    if constexpr (Derivatives) {
      // An absent collider still has a derivative.
      for (std::size_t m = 0; m < tables.efficiencies.row_ends.size(); ++m) {
        third_body[m] = select(abs(third_body[m]) < 1e-60, V(1e-60), third_body[m]);
      }
    }
    for (const auto& one : tables.three_body) {
      progress[one.reaction] *= third_body[one.third_body];
      add_third_body(one.reaction, 1.0);
    }
    for (const auto& one : tables.falloff) {
      const Coefficient<V> rate = coefficient(one, T, third_body[one.third_body]);
      set(one.reaction, rate);
      add_third_body(one.reaction, rate.by_M);
    }
  }

  HWY_INLINE void set(Index reaction, const Coefficient<V>& rate) {
    progress[reaction] = rate.k;
    if constexpr (Derivatives) by_T_[reaction] = rate.by_T;
  }

  HWY_INLINE void add_third_body([[maybe_unused]] Index reaction, [[maybe_unused]] V order) {
    if constexpr (Derivatives) {
      by_M[reaction] = order;
      by_T_[reaction] -= order;  // [M] goes as 1/T
    }
  }

  /// q = k (Π c_reactants − Π c_products / K_c). Turns `by_T_` into ∂q/∂ln T.
  template <std::size_t N>
  HWY_INLINE void mass_action(const std::vector<KineticsTables::Elementary<N>>& group) {
    const V* const c = concentration;
    const Equilibrium* const species = species_;
    V* const q = progress;
    for (const KineticsTables::Elementary<N>& one : group) {
      const V k = q[one.reaction];
      V forward = k, reverse = 0.0, heat = 0.0;
      for (const Index i : one.reactants) forward *= c[i];
      if constexpr (Derivatives) {
        for (std::size_t i = 0; i < N; ++i) {
          V derivative = k;
          for (std::size_t j = 1; j < N; ++j) derivative *= c[one.reactants[(i + j) % N]];
          partial[one.first_partial + i] = derivative;
        }
      }
      if (one.reversible) {
        V k_reverse = k;
        for (const Index i : one.reactants) k_reverse *= species[i].E;
        reverse = k_reverse;
        for (const Index i : one.products) reverse *= species[i].c_over_E;
        if constexpr (Derivatives) {
          for (std::size_t i = 0; i < N; ++i) {
            V derivative = -k_reverse * species[one.products[i]].inverse_E;
            for (std::size_t j = 1; j < N; ++j) {
              derivative *= species[one.products[(i + j) % N]].c_over_E;
            }
            partial[one.first_partial + N + i] = derivative;
            heat += species[one.products[i]].h_RT - species[one.reactants[i]].h_RT;
          }
        }
      }
      const V net = forward - reverse;
      q[one.reaction] = net;
      if constexpr (Derivatives) {
        by_T_[one.reaction] = net * (by_T_[one.reaction] - one.order) + reverse * heat;
      }
    }
  }

  struct Power {
    V value, derivative;
    V exponent;  ///< ∂ln/∂ln c
  };
  /// c^n. Below the trace it is a parabola through zero that joins it smoothly; or a line, if n
  /// > 1.
  static Power power(V c, double n, double trace) {
    if (n == 1.0) return {c, 1.0, 1.0};
    const double bend = std::min(n - 1.0, 0.0);
    const V s = min(max(c * (1.0 / trace), 0.0), 1.0), shape = 1.0 - bend + bend * s;
    const V secant = shape * exp((n - 1.0) * log(max(c, trace)));
    const V exponent = select(c > trace, V(n), 1.0 + bend * s / shape);
    return {c * secant, exponent * secant, exponent};
  }

  /// c^n for n < 0. Below the spread it is the parabola that joins it smoothly and has the same
  /// integral over c, which is what sets the speed of a flame. Below the trace it stops.
  static Power spread_power(V c, const KineticsTables::Order& order) {
    const double n = order.value, mean = 1.0 / std::max(1.0 + n, 0.1);
    const double curvature = 3.0 * std::max(mean - 1.0 + 0.5 * n, 0.0);
    const V t = min(max(1.0 - c * (1.0 / order.spread), 0.0), 1.0);
    const V shape = 1.0 - n * t + curvature * t * t;
    const V hump = shape * exp(n * log(max(c, order.spread)));
    const V by_c = (n - 2.0 * curvature * t) / (shape * max(c, order.spread));  // ∂ln hump/∂c
    const Power stop = power(c, 0.0, order.trace);
    return {stop.value * hump, (stop.derivative + stop.value * by_c) * hump,
            stop.exponent + c * by_c};
  }

  struct OneWay {
    V rate;
    V by_T;  ///< ∂ln/∂ln T of its concentrations, at fixed pressure
  };
  /// factor × Π c^order. Leaves its derivatives from `first_partial` on.
  OneWay one_way(V factor, const std::vector<KineticsTables::Order>& orders,
                 [[maybe_unused]] std::size_t first_partial) {
    V by_T = 0.0;
    for (std::size_t i = 0; i < orders.size(); ++i) {
      const KineticsTables::Order& order = orders[i];
      const V c = concentration[order.species];
      const Power term =
          order.spread > 0.0 ? spread_power(c, order) : power(c, order.value, order.trace);
      if constexpr (Derivatives) {
        for (std::size_t j = 0; j < i; ++j) partial[first_partial + j] *= term.value;
        partial[first_partial + i] = factor * term.derivative;
        by_T -= term.exponent;
      }
      factor *= term.value;
    }
    return {factor, by_T};
  }

  void mass_action(const KineticsTables::General& one, const Temperature<V>& T) {
    const V k = progress[one.reaction];
    const V log2_barrier = (one.barrier * std::numbers::log2e) * T.inverse;
    const OneWay forward =
        one_way(one.barrier > 0.0 ? k * exp2(-log2_barrier) : k, one.forward, one.first_partial);
    OneWay backward{0.0, 0.0};  // its rate is negative
    if (!one.reverse.empty()) {
      V log2_Kc = 0.0, Kc_by_T = 0.0;
      for (const auto& [species, nu] : one.net) {
        const double log2_pressure = std::log2(tables_.thermo.reference_pressure_R[species]);
        log2_Kc += nu * (species_property(tables_.thermo, species, T, gibbs_basis_) +
                         log2_pressure - std::numbers::log2e * T.ln);
        if constexpr (Derivatives) Kc_by_T += nu * (species_[species].h_RT - 1.0);
      }
      backward = one_way(-k * exp2(-log2_Kc - log2_barrier), one.reverse,
                         one.first_partial + one.forward.size());
      backward.by_T -= Kc_by_T;
    }
    const V net = progress[one.reaction] = forward.rate + backward.rate;
    if constexpr (Derivatives) {
      by_T_[one.reaction] = net * (by_T_[one.reaction] + one.barrier * T.inverse) +
                            forward.rate * forward.by_T + backward.rate * backward.by_T;
    }
  }

  const Tables& tables_;
  Equilibrium* species_;
  V* by_T_ = nullptr;
  NasaBasis<V> gibbs_basis_;
};

/// −Σ h_k ω_k [W/m³]. `mixture` needs its caloric state.
template <class V>
HWY_INLINE V heat_release(std::size_t species_count, const Temperature<V>& T,
                          const Mixture<V>& mixture, const V* production) {
  V sum = 0.0;
  for (std::size_t k = 0; k < species_count; ++k) sum -= mixture.h_RT[k] * production[k];
  return gas_constant * T.value * sum;
}
