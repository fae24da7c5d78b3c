# A turbulent non-premixed flame with local extinction: hydrogen in nitrogen against hot air.
#
# An illustration, not a published flow: the eddy constants are those of h2_counterflow.
# Eddies fold the flame and quench some of the folds. The air is hot enough to light them again;
# h2_nonpremixed_cold has two cold streams.

defaults: general
mechanism: h2_li2004
pressure: 1 atm
domain: {length: 12 mm, nozzle_diameter: 12.7 mm}

left:
  temperature: 300 K
  velocity: 12 m/s
  mixture: {X: "H2:0.3, N2:0.7"}       # stoichiometric at Z = 0.5
  turbulence: {intensity: 0.3, integral_length: 3.8 mm}

right:
  temperature: 1000 K
  velocity: 20 m/s                     # about the momentum of the fuel jet
  mixture: {X: "O2:0.21, N2:0.79"}
  turbulence: {intensity: 0.3, integral_length: 3.8 mm}

eddies: {C: 3.5, Z: 0.1, max_size: auto}
healing: false                         # the hot air does that

run: {realizations: 4, residence_times: 25, warmup: 5}
