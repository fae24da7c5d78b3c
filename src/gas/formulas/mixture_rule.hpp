// Burke's reduced-pressure linear mixture rule (Singal et al., Proc. Combust. Inst. 40, 2024). Each
// lane has an effective pressure of its own, so in this file `by_T` is at fixed pressure, and
// `by_M` is ∂ln k/∂ln p.

template <class V>
Coefficient<V> at_pressure(const KineticsTables::FalloffRate& rate, const Temperature<V>& T, V p) {
  const Coefficient<V> found = coefficient(rate, T, p * T.inverse * (1.0 / gas_constant));
  return {found.k, found.by_T - found.by_M, found.by_M};
}

template <class V>
Coefficient<V> at_pressure(const Plog& rate, const Temperature<V>& T, V p) {
  const std::vector<Plog::Level>& levels = rate.levels;
  const double least = lowest(p), most = highest(p);
  std::size_t i = 0;
  while (i + 1 < levels.size() && levels[i + 1].pressure < least) ++i;
  Coefficient<V> below = coefficient(levels[i].rates, T), found = below;
  for (; i + 1 < levels.size() && levels[i].pressure < most; ++i) {
    const Coefficient<V> above = coefficient(levels[i + 1].rates, T);
    const double per_span = 1.0 / std::log(levels[i + 1].pressure / levels[i].pressure);
    const V weight = per_span * log(p * (1.0 / levels[i].pressure)), rise = log(above.k / below.k);
    const auto reached = p > levels[i].pressure, passed = p > levels[i + 1].pressure;
    found.k = select(passed, above.k, select(reached, below.k * exp(weight * rise), found.k));
    found.by_T =
        select(passed, above.by_T,
               select(reached, below.by_T + weight * (above.by_T - below.by_T), found.by_T));
    found.by_M = select(passed, V(0.0), select(reached, per_span * rise, found.by_M));
    below = above;
  }
  return found;
}

template <class V>
Coefficient<V> at_pressure(const Chebyshev& rate, const Temperature<V>& T, V p) {
  const double low = 1.0 / rate.min_temperature, high = 1.0 / rate.max_temperature;
  const double x_slope = 2.0 / (high - low),
               y_slope = 2.0 / std::log(rate.max_pressure / rate.min_pressure);
  const V y = y_slope * log(p * (1.0 / std::sqrt(rate.min_pressure * rate.max_pressure)));
  ChebyshevSeries<V> of_T(x_slope * (T.inverse - 0.5 * (low + high)));
  V log_k = 0.0, by_x = 0.0, by_y = 0.0;
  for (const std::vector<double>& row : rate.coefficients) {
    ChebyshevSeries<V> of_p(y);
    for (const double c : row) {
      log_k += c * of_T.value * of_p.value;
      by_x += c * of_T.derivative * of_p.value;
      by_y += c * of_T.value * of_p.derivative;
      of_p.next();
    }
    of_T.next();
  }
  return {exp2(log2_of_10 * log_k), (-std::numbers::ln10 * x_slope) * T.inverse * by_x,
          std::numbers::ln10 * y_slope * by_y};
}

template <class V>
Coefficient<V> at_pressure(const KineticsTables::BurkeRate::AtAnyPressure& rate,
                           const Temperature<V>& T, V p) {
  if (const auto* table = std::get_if<Plog>(&rate)) return at_pressure(*table, T, p);
  if (const auto* series = std::get_if<Chebyshev>(&rate)) return at_pressure(*series, T, p);
  return at_pressure(*std::get_if<KineticsTables::FalloffRate>(&rate), T, p);
}

/// k = Σ (X_i ε_i/ε) k_i(p ε/ε_i), with ε = Σ X_i ε_i. A collider that has no rate of its own takes
/// the reference one at p ε. `total` is Σ c. If `by_c` is not null, it gets ∂ln k/∂c of each
/// collider.
template <class V>
Coefficient<V> coefficient(const KineticsTables::BurkeRate& rule, const Temperature<V>& T,
                           double pressure, const V* concentration, V total, V* by_c) {
  const V volume = 1.0 / total;
  V mean = 1.0, mean_by_T = 0.0;
  for (const auto& collider : rule.colliders) {
    const Coefficient<V> efficiency = coefficient(collider.efficiency, T);
    const V X = concentration[collider.species] * volume;
    mean += X * (efficiency.k - 1.0);
    mean_by_T += X * efficiency.k * efficiency.by_T;
  }
  mean = max(mean, 1e-30);
  const V per_mean = 1.0 / mean;
  const Coefficient<V> reference = at_pressure(rule.reference, T, pressure * mean);

  // These three are derivatives of k itself, and `by_T` is at fixed ε.
  V k = reference.k, by_T = k * reference.by_T, by_p = k * reference.by_M;
  for (std::size_t i = 0; i < rule.colliders.size(); ++i) {
    const auto& collider = rule.colliders[i];
    if (by_c != nullptr) by_c[i] = 0.0;
    if (!collider.rate) continue;
    const Coefficient<V> efficiency = coefficient(collider.efficiency, T);
    const Coefficient<V> own = at_pressure(*collider.rate, T, pressure * mean / efficiency.k);
    const V share = concentration[collider.species] * volume * efficiency.k * per_mean;
    const V excess = own.k - reference.k;
    k += share * excess;
    by_p += share * (own.k * own.by_M - reference.k * reference.by_M);
    by_T += share * (own.k * (own.by_T - own.by_M * efficiency.by_T) -
                     reference.k * reference.by_T + excess * efficiency.by_T);
    if (by_c != nullptr) by_c[i] = excess * efficiency.k * per_mean;
  }
  const V by_mean = (reference.k - k + by_p) * per_mean, per_k = 1.0 / max(k, vanishing<V>);
  for (std::size_t i = 0; by_c != nullptr && i < rule.colliders.size(); ++i) {
    by_c[i] += by_mean * (coefficient(rule.colliders[i].efficiency, T).k - 1.0);
    by_c[i] *= volume * per_k;
  }
  return {k, (by_T + by_mean * mean_by_T) * per_k, 0.0};
}
