# A hydrogen flamelet under an oscillating scalar dissipation rate, beside the steady flamelets.
#
#     eddyline flamelet h2_flamelet_unsteady.yaml -o sine.h5

defaults: general
mechanism: mechanisms/h2_ffcm1.yaml
transport: unity-lewis
pressure: 10 atm

fuel: {temperature: 300 K, mixture: {X: "H2:1, N2:1"}}
oxidizer: {temperature: 300 K, mixture: {X: "O2:1"}}

flamelet: {model: classical}

unsteady:
  sine: {mean: 1e5, amplitude: 0.8, frequency: 2e4}   # chi_st in 1/s, relative, Hz
  # step: {from: 1e5, to: 2e5}
  # series: chi.csv                                   # columns t and chi
