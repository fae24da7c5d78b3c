# The hydrogen flamelet of Sirignano, Hellwig and Walsh (2024): its S-curve and its table.
#
#     eddyline flamelet h2_flamelet.yaml -o flamelets.h5

defaults: general
mechanism: mechanisms/h2_ffcm1.yaml
transport: unity-lewis                 # or mixture-averaged
pressure: 10 atm

fuel: {temperature: 300 K, mixture: {X: "H2:1, N2:1"}}
oxidizer: {temperature: 300 K, mixture: {X: "O2:1"}}

flamelet:
  model: rotational                    # or classical
  S1: 0.5                              # share of the strain that stretches normal to the vorticity
  vorticity: 0                         # over the strain rate; or give C_vd and C_ke in its place
  reference_stream: oxidizer           # where the strain rate and the viscosity are defined
