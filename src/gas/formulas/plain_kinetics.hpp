// The rates of the plain reactions and their derivatives, in single precision: to about 1e-5 of the
// gross rates. Kinetics keeps K_c as a product, which would overflow here.

class PlainKinetics {
 public:
  struct Species {
    Single concentration, h_RT;  ///< the inputs
    Single log2_E;               ///< K_c = Π E^ν
    Single production;           ///< ω [kmol/m³/s]
    Single production_by_T;      ///< ∂ω/∂ln T at fixed pressure and composition
  };

  PlainKinetics(const Tables& tables, const PlainReactions& plain, Scratch& scratch)
      : tables_(tables),
        plain_(plain),
        concentration_(scratch.take<Single>(tables.species_count + 1)),
        third_body_(scratch.take<Single>(tables.kinetics.efficiencies.row_ends.size())),
        factors_(scratch.take<Factor>(1 + tables.kinetics.efficiencies.row_ends.size() +
                                      plain.falloff.size())) {}

  /// Adds to the production rates, and to ∂ω/∂c at fixed T and [M] in its places in `jacobian`.
  void add(const Temperature<Pack>& temperature, Species* species, Single* jacobian) {
    const std::size_t n = tables_.species_count;
    const Temperature<Pack> T = for_kinetics(temperature);
    const NasaBasis<Pack> basis = gibbs_basis(T);
    const Pack log2_T = std::numbers::log2e * T.ln;
    for (std::size_t k = 0; k < n; ++k) {
      species[k].log2_E = narrow(species_property(tables_.thermo, k, T, basis) +
                                 (plain_.log2_reference_pressure_R[k] - log2_T));
      concentration_[k] = species[k].concentration;
    }
    concentration_[n] = narrow((tables_.pressure / gas_constant) * temperature.inverse);
    const Arguments x{narrow(log2_T - std::log2(PlainReactions::middle_temperature)),
                      narrow(std::numbers::log2e * T.inverse), narrow(T.inverse)};
    set_factors(Temperature<Single>(T), x);

    for (const PlainReactions::Group& group : plain_.groups) {
      // The common shapes are compiled each by itself, so that their loops are unrolled.
      const bool common = add_if<2, 2, true>(group, x, species, jacobian) ||
                          add_if<2, 1, true>(group, x, species, jacobian) ||
                          add_if<1, 2, true>(group, x, species, jacobian) ||
                          add_if<1, 1, true>(group, x, species, jacobian) ||
                          add_if<2, 3, true>(group, x, species, jacobian) ||
                          add_if<2, 3, false>(group, x, species, jacobian) ||
                          add_if<2, 2, false>(group, x, species, jacobian) ||
                          add_if<1, 2, false>(group, x, species, jacobian);
      if (common) continue;
      mass_action(group, group.reactants, group.products, group.reversible, x, species, jacobian);
    }
  }

 private:
  /// The functions of T in an Arrhenius rate.
  struct Arguments {
    Single log2_T, log2e_over_T, inverse_T;

    [[nodiscard]] HWY_INLINE Single log2_k(const PlainReactions::Exponent& k) const {
      return k.constant + k.b * log2_T - k.barrier * log2e_over_T;
    }
    [[nodiscard]] HWY_INLINE Single by_T(const PlainReactions::Exponent& k) const {
      return k.b + k.barrier * inverse_T;
    }
  };
  struct Factor {
    Single value, by_T;  ///< the second is ∂ln/∂ln T at fixed pressure
  };

  void set_factors(const Temperature<Single> T, const Arguments x) {
    const SparseMatrix& efficiencies = tables_.kinetics.efficiencies;
    multiply(efficiencies, concentration_, third_body_);
    Factor* factor = factors_;
    *factor++ = {1.0, 0.0};
    for (std::size_t m = 0; m < efficiencies.row_ends.size(); ++m)
      *factor++ = {third_body_[m], -1.0};
    for (const auto& [curve, reduced] : plain_.falloff) {
      const Single Pr = max(exp2(x.log2_k(reduced)) * third_body_[curve.third_body], 0.0);
      const Coefficient<Single> found = falloff_factor(curve, T, Pr, x.by_T(reduced));
      *factor++ = {found.k, found.by_T - found.by_M};
    }
  }

  template <std::size_t Reactants, std::size_t Products, bool Reversible>
  bool add_if(const PlainReactions::Group& group, const Arguments& x, Species* species,
              Single* jacobian) const {
    if (group.reactants != Reactants || group.products != Products ||
        group.reversible != Reversible)
      return false;
    mass_action(group, Reactants, Products, Reversible, x, species, jacobian);
    return true;
  }

  /// q = k (Π c_reactants − Π c_products / K_c)
  HWY_INLINE void mass_action(const PlainReactions::Group& group, std::size_t reactants,
                              std::size_t products, bool reversible, const Arguments x,
                              Species* species, Single* jacobian) const {
    const std::size_t molecules = reactants + products;
    const Factor* const factors = factors_;
    const Index* index = group.indices.data();
    for (const PlainReactions::Reaction& reaction : group.reactions) {
      std::array<Species*, PlainReactions::most_molecules> molecule{};
      for (std::size_t i = 0; i < molecules; ++i) molecule[i] = species + *index++;
      // Hands the derivatives of k Π c over one side to every molecule, and returns that product.
      const auto one_way = [&](Single k, std::size_t first, std::size_t end) HWY_ATTR {
        Single partial = k;
        for (std::size_t j = first; j < end; ++j) {
          partial = k;
          for (std::size_t i = first; i < end; ++i) {
            if (i != j) partial *= molecule[i]->concentration;
          }
          for (std::size_t i = 0; i < molecules; ++i) {
            Single& entry = jacobian[*index++];
            entry = i < reactants ? entry - partial : entry + partial;
          }
        }
        return partial * molecule[end - 1]->concentration;
      };

      const Factor factor = factors[reaction.factor];
      const Single log2_k = x.log2_k(reaction.rate), scale = reaction.sign * factor.value;
      Single log2_Kc = molecule[molecules - 1]->log2_E, heat = molecule[molecules - 1]->h_RT;
      for (std::size_t i = 0; reversible && i + 1 < molecules; ++i) {
        log2_Kc = i < reactants ? log2_Kc - molecule[i]->log2_E : log2_Kc + molecule[i]->log2_E;
        heat = i < reactants ? heat - molecule[i]->h_RT : heat + molecule[i]->h_RT;
      }
      const Single forward = one_way(scale * exp2(log2_k), 0, reactants);
      const Single backward =
          reversible ? one_way(-scale * exp2(log2_k - log2_Kc), reactants, molecules) : 0.0;
      const Single q = forward + backward;
      const Single order = static_cast<double>(reactants);
      const Single q_by_T = q * (x.by_T(reaction.rate) + factor.by_T - order) - backward * heat;
      for (std::size_t i = 0; i < molecules; ++i) {
        Species& one = *molecule[i];
        one.production = i < reactants ? one.production - q : one.production + q;
        one.production_by_T =
            i < reactants ? one.production_by_T - q_by_T : one.production_by_T + q_by_T;
      }
    }
  }

  const Tables& tables_;
  const PlainReactions& plain_;
  Single *concentration_, *third_body_;
  Factor* factors_;
};
