# Turbulent mixing without reaction: hydrogen in nitrogen against warm air.
#
# An illustration, not a published flow: the eddy constants are those of h2_counterflow.

defaults: general
mechanism: h2_li2004                   # for the species, their thermo and their transport
chemistry: frozen                      # no reactions; the default is finite-rate
pressure: 1 atm
domain: {length: 12 mm, nozzle_diameter: 12.7 mm}

left:
  temperature: 300 K
  velocity: 10 m/s
  mixture: {X: "H2:0.2, N2:0.8"}       # mole fractions, which need not sum to one
  turbulence: {intensity: 0.25, integral_length: 3 mm}
  # A measured signal may stand in its place: a CSV file with the columns t, u, v, w.
  # turbulence: {series: hot_wire.csv}

right:
  temperature: 400 K
  velocity: 10 m/s
  mixture: {Y: "O2:0.233, N2:0.767"}   # mass fractions
  turbulence: {intensity: 0.25, integral_length: 3 mm}

eddies: {C: 3.5, Z: 0.1, max_size: auto}

run: {realizations: 4, residence_times: 25, warmup: 5}
