# The flame of h2_counterflow with the recommended closure and mesh: start your own from this one.
#
# Only turbulence makes eddies, so without it the line gives the flame of 'eddyline laminar'.
# A bare number is SI, and a unit may follow it. docs/case-file.md lists every key.

defaults: general                      # the strained closure, and a mesh that follows the flame
mechanism: h2_li2004                   # or a YAML file, or {chemkin: FILE, thermo: FILE, transport: FILE}
transport: mixture-averaged            # or unity-lewis
pressure: 1 atm
domain: {length: 12 mm, nozzle_diameter: 12.7 mm}

left:
  temperature: 294 K
  velocity: 14.47 m/s                  # a speed, toward the other nozzle
  mixture: {fuel: H2, oxidizer: air, equivalence_ratio: 0.4}   # or {X: ...}, {Y: ...}
  turbulence: {intensity: 0.35, integral_length: 3.81 mm}

right:
  temperature: 1475 K
  velocity: 49.97 m/s
  mixture: {fuel: H2, oxidizer: air, equivalence_ratio: 1.0, equilibrate: true}

eddies: {C: 3.5, Z: 0.1, max_size: auto}   # 1.3 integral lengths

run:
  realizations: 4
  residence_times: 25                  # sampled, per realization; one is length / (2 U_left)
  warmup: 5
  samples_per_residence_time: 10
  seed: 1
