// The forward rate coefficient of each rate type, with its logarithmic derivatives. Where a caller
// ignores the derivatives, the compiler drops them.

template <class V>
struct Coefficient {
  V k;
  V by_T;  ///< ∂ln k/∂ln T at fixed [M]
  V by_M;  ///< ∂ln k/∂ln [M]
};

inline constexpr double log2_of_10 = std::numbers::ln10 * std::numbers::log2e;

/// `Steep` puts A into the exponent.
template <bool Steep, class V>
HWY_INLINE Coefficient<V> arrhenius(const Arrhenius& rate, const Temperature<V>& T) {
  const V exponent = rate.b * (std::numbers::log2e * T.ln) -
                     rate.activation_temperature * (std::numbers::log2e * T.inverse);
  const V k = Steep ? std::copysign(1.0, rate.A) * exp2(exponent + std::log2(std::abs(rate.A)))
                    : rate.A * exp2(exponent);
  return {k, rate.b + rate.activation_temperature * T.inverse, 0.0};
}

template <class V>
[[gnu::noinline]] Coefficient<V> steep_coefficient(const Arrhenius& rate, const Temperature<V> T) {
  return arrhenius<true>(rate, T);
}

template <class V>
HWY_INLINE Coefficient<V> coefficient(const Arrhenius& rate, const Temperature<V>& T) {
  if (is_steep(rate)) [[unlikely]]
    return steep_coefficient(rate, T);
  return arrhenius<false>(rate, T);
}

/// Blowers and Masel (2000): the barrier rises from nothing to the enthalpy of reaction H as that
/// goes from −4 to 4 times the intrinsic barrier.
template <class V>
Coefficient<V> coefficient(const KineticsTables::BlowersMaselRate& one, const ThermoTables& thermo,
                           const Temperature<V>& T) {
  V H = 0.0, H_by_T = 0.0;  // over R
  for (const auto& [species, nu] : one.net) {
    H += nu * T.value * species_property(thermo, species, T, enthalpy_basis(T));
    H_by_T += nu * species_property(thermo, species, T, heat_capacity_basis(T));
  }
  const double intrinsic = one.rate.activation_temperature, w = one.bond_temperature;
  const double Vp = 2.0 * w * (w + intrinsic) / (w - intrinsic);
  const V shifted = Vp - 2.0 * w + H, denominator = Vp * Vp - 4.0 * w * w + H * H + vanishing<V>;
  const V between = (w + 0.5 * H) * shifted * shifted / denominator;
  const V slope = (shifted * (0.5 * shifted + 2.0 * w + H) - 2.0 * H * between) / denominator;
  const auto downhill = H < -4.0 * intrinsic;
  const auto uphill = H > 4.0 * intrinsic;
  const V barrier = select(downhill, V(0.0), select(uphill, H, between));
  const V by_H = select(downhill, V(0.0), select(uphill, V(1.0), slope));
  const V k = coefficient(Arrhenius{one.rate.A, one.rate.b}, T).k * exp(-barrier * T.inverse);
  return {k, one.rate.b + barrier * T.inverse - by_H * H_by_T, 0.0};
}

/// The broadening factor F of a falloff curve, in decimal logarithms.
template <class V>
struct Broadening {
  V log_F;
  V by_T;   ///< ∂ln F/∂ln T at fixed reduced pressure
  V by_Pr;  ///< ∂ln F/∂ln Pr
};

/// Gilbert, Luther and Troe (1983); or with the linear F_cent of Tsang and Herron (1991).
template <class V>
HWY_INLINE Broadening<V> broadening(const Troe& troe, const KineticsTables::FalloffRate& falloff,
                                    const Temperature<V>& T, V log_Pr) {
  V log_centre = falloff.constant_centre, centre_by_T = 0.0;
  if (troe.tsang_slope) {
    const V centre = max(troe.A + *troe.tsang_slope * T.value, vanishing<V>);
    log_centre = std::numbers::log10e * log(centre);
    centre_by_T = select(centre > vanishing<V>, *troe.tsang_slope * T.value / centre, V(0.0));
  } else if (!falloff.centre_is_constant) {
    const V x3 = T.value * (-1.0 / (troe.T3 == 0.0 ? 1e-30 : troe.T3));
    const V x1 = T.value * (-1.0 / (troe.T1 == 0.0 ? 1e-30 : troe.T1));
    const V term3 = (1.0 - troe.A) * exp(x3), term1 = troe.A * exp(x1);
    V centre = term3 + term1, slope = term3 * x3 + term1 * x1;
    if (const double T2 = troe.T2.value_or(0.0); T2 != 0.0) {
      const V x2 = -T2 * T.inverse, term2 = exp(x2);
      centre += term2;
      slope -= term2 * x2;
    }
    centre = max(centre, vanishing<V>);
    log_centre = std::numbers::log10e * log(centre);
    centre_by_T = slope / centre;
  }
  // log F = log F_cent/(1 + (x/y)²)
  const V n = 0.75 - 1.27 * log_centre;
  const V x = log_Pr - 0.4 - 0.67 * log_centre;
  const V y = n - 0.14 * x;
  const V inverse_norm = 1.0 / (x * x + y * y);
  const V share = y * y * inverse_norm;
  const V bend = -2.0 * log_centre * x * y * inverse_norm * inverse_norm;
  return {log_centre * share, (share + bend * (1.27 * x - 0.67 * n)) * centre_by_T, bend * n};
}

/// Stewart, Larson and Golden (1989): F = d (a exp(−b/T) + exp(−T/c))^X T^e.
template <class V>
HWY_INLINE Broadening<V> broadening(const Sri& sri, const Temperature<V>& T, V log_Pr) {
  const V xb = -sri.b * T.inverse, xc = T.value * (-1.0 / (sri.c == 0.0 ? 1e-30 : sri.c));
  const V term_b = sri.a * exp(xb), term_c = exp(xc);
  const V base = max(term_b + term_c, vanishing<V>);
  const V log_base = std::numbers::log10e * log(base);
  const V X = 1.0 / (1.0 + log_Pr * log_Pr);
  return {std::log10(sri.d) + X * log_base + (sri.e * std::numbers::log10e) * T.ln,
          sri.e + X * (term_c * xc - term_b * xb) / base, -2.0 * log_Pr * X * X * log_base};
}

/// k over its limit at high pressure; or at low pressure, if it is chemically activated. `Pr_by_T`
/// is ∂ln Pr/∂ln T.
template <class V>
HWY_INLINE Coefficient<V> falloff_factor(const KineticsTables::FalloffRate& falloff,
                                         const Temperature<V>& T, V Pr, V Pr_by_T) {
  const Falloff& rate = falloff.rate;
  const V unsaturated = 1.0 / (1.0 + Pr);
  V factor = rate.chemically_activated ? unsaturated : Pr * unsaturated, by_T = 0.0;
  V by_Pr = rate.chemically_activated ? unsaturated - 1.0 : unsaturated;
  if (!std::holds_alternative<Lindemann>(rate.broadening)) {
    const V log_Pr = std::numbers::log10e * log(max(Pr, vanishing<V>));
    const Troe* troe = std::get_if<Troe>(&rate.broadening);
    const Broadening<V> F = troe != nullptr
                                ? broadening(*troe, falloff, T, log_Pr)
                                : broadening(*std::get_if<Sri>(&rate.broadening), T, log_Pr);
    factor *= exp2(log2_of_10 * F.log_F);
    by_T = F.by_T;
    by_Pr += F.by_Pr;
  }
  return {factor, by_T + by_Pr * Pr_by_T, by_Pr};
}

template <class V>
HWY_INLINE Coefficient<V> coefficient(const KineticsTables::FalloffRate& falloff,
                                      const Temperature<V>& T, V M) {
  const Coefficient<V> low = coefficient(falloff.rate.low, T),
                       high = coefficient(falloff.rate.high, T);
  const V Pr = max(low.k * M / (high.k + 1e-300), 0.0);
  const Coefficient<V> factor = falloff_factor(falloff, T, Pr, low.by_T - high.by_T);
  const Coefficient<V> limit = falloff.rate.chemically_activated ? low : high;
  return {limit.k * factor.k, limit.by_T + factor.by_T, factor.by_M};
}

template <class V>
Coefficient<V> coefficient(const std::vector<Arrhenius>& rates, const Temperature<V>& T) {
  V sum = 0.0, slope = 0.0;
  for (const Arrhenius& rate : rates) {
    const Coefficient<V> term = coefficient(rate, T);
    sum += term.k;
    slope += term.k * term.by_T;
  }
  return {max(sum, vanishing<V>), select(sum > vanishing<V>, slope / sum, V(0.0)), 0.0};
}

template <class V>
Coefficient<V> coefficient(const KineticsTables::PlogRate& rate, const Temperature<V>& T) {
  const Coefficient<V> below = coefficient(rate.below, T);
  if (rate.weight == 0.0) return below;
  const Coefficient<V> above = coefficient(rate.above, T);
  return {below.k * exp(rate.weight * log(above.k / below.k)),
          below.by_T + rate.weight * (above.by_T - below.by_T), 0.0};
}

/// Chebyshev's polynomials at x, one after another, with their derivatives.
template <class V>
class ChebyshevSeries {
 public:
  V value = 1.0, derivative = 0.0;

  HWY_INLINE explicit ChebyshevSeries(V x) : x_(x), before_(x) {}
  HWY_INLINE void next() {
    const V next_derivative = 2.0 * (value + x_ * derivative) - derivative_before_;
    const V next_value = 2.0 * x_ * value - before_;
    derivative_before_ = derivative;
    derivative = next_derivative;
    before_ = value;
    value = next_value;
  }

 private:
  V x_, before_, derivative_before_ = 1.0;
};

template <class V>
Coefficient<V> coefficient(const KineticsTables::ChebyshevRate& rate, const Temperature<V>& T) {
  ChebyshevSeries<V> phi(rate.offset + rate.slope * T.inverse);
  V log_k = 0.0, by_x = 0.0;
  for (const double c : rate.coefficients) {
    log_k += c * phi.value;
    by_x += c * phi.derivative;
    phi.next();
  }
  return {exp2(log2_of_10 * log_k), (-std::numbers::ln10 * rate.slope) * T.inverse * by_x, 0.0};
}
