// The rotation of molecules. transport_fits.cpp includes this too, for doubles.

/// cv/R
inline double rotational_heat_capacity(Geometry geometry) {
  return geometry == Geometry::atom ? 0.0 : geometry == Geometry::linear ? 1.0 : 1.5;
}

/// Parker's F at x = ε/kT: the rotational collision number varies as its reciprocal.
template <class V>
[[gnu::always_inline]] inline V parker_function(V x) {
  using std::sqrt, std::numbers::pi;
  return 1.0 + sqrt(pi * pi * pi * x) * (0.5 + x) + (0.25 * pi * pi + 2.0) * x;
}
