# Turbulent lean hydrogen/air against hot products: the flame of Jozefik et al. (2015).
#
# A bare number is SI, and a unit may follow it. 'eddyline check' validates this file and
# estimates its cost; docs/case-file.md lists every key.

mechanism: mechanisms/h2_li2004.yaml   # or {chemkin: chem.inp, thermo: therm.dat, transport: tran.dat}
transport: mixture-averaged            # or unity-lewis
pressure: 1 atm
domain: {length: 12 mm, nozzle_diameter: 12.7 mm}

left:
  temperature: 294 K
  velocity: 14.47 m/s                  # a speed, toward the other nozzle
  mixture: {fuel: H2, oxidizer: "O2:0.21, N2:0.79", equivalence_ratio: 0.4}   # or {X: ...}, {Y: ...}
  turbulence: {intensity: 0.35, integral_length: 3.81 mm}

right:
  temperature: 1475 K
  velocity: 49.97 m/s
  # Equilibrium at the temperature above: products that have lost heat.
  mixture: {fuel: H2, oxidizer: "O2:0.21, N2:0.79", equivalence_ratio: 1.0, equilibrate: true}

flow:
  closure: prescribed                  # the paper's; for your own flame, see h2_counterflow_strained
  stagnation_point: 4.8 mm             # from the left nozzle
  # bulk_strain_rate: 600              # scales both velocities so that 2 U_left / length is this

eddies: {enabled: true, C: 3.5, Z: 0.1, max_size: 5 mm, darrieus_landau: true}
mesh: {min_cell: 8 um}
solver: {method: fast}                 # or reference

run:
  realizations: 4
  residence_times: 25                  # sampled, per realization; one is length / (2 U_left)
  warmup: 5                            # residence times before sampling starts
  samples_per_residence_time: 10
  seed: 1
