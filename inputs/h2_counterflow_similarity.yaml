# The flame of h2_counterflow with the similarity closure, which finds its own stagnation point.
#
# Without eddies and inflow turbulence, this closure gives the flame of 'eddyline laminar'.

defaults: general                      # but the closure and the mesh below win
mechanism: mechanisms/h2_li2004.yaml
transport: mixture-averaged
pressure: 1 atm
domain: {length: 12 mm, nozzle_diameter: 12.7 mm}

left:
  temperature: 294 K
  velocity: 14.47 m/s                  # a speed, toward the other nozzle
  mixture: {fuel: H2, oxidizer: "O2:0.21, N2:0.79", equivalence_ratio: 0.4}
  turbulence: {intensity: 0.35, integral_length: 3.81 mm}

right:
  temperature: 1475 K
  velocity: 49.97 m/s
  mixture: {fuel: H2, oxidizer: "O2:0.21, N2:0.79", equivalence_ratio: 1.0, equilibrate: true}

flow: {closure: similarity}
eddies: {enabled: true, C: 3.5, Z: 0.1, max_size: 5 mm, darrieus_landau: true}
mesh: {min_cell: 8 um}
solver: {method: fast}

run:
  realizations: 4
  residence_times: 25                  # sampled, per realization; one is length / (2 U_left)
  warmup: 5
  samples_per_residence_time: 10
  seed: 1
