# Twin premixed flames: the same turbulent lean hydrogen/air from both nozzles.
#
# No hot stream supports these flames, so they can go out for good; the run then lights them again.
# An illustration, not a published flame: the eddy constants are those of h2_counterflow.

defaults: general                      # between cold streams, this sets run.relight too
mechanism: h2_li2004                   # a shipped mechanism, by its bare name
pressure: 1 atm
domain: {length: 12 mm, nozzle_diameter: 12.7 mm}

left: &nozzle                          # a YAML anchor, which 'right' repeats
  temperature: 300 K
  velocity: 8 m/s
  mixture: {fuel: H2, oxidizer: "O2:0.21, N2:0.79", equivalence_ratio: 0.5}
  turbulence: {intensity: 0.15, integral_length: 3 mm}   # each nozzle has its own signal
right: *nozzle

eddies: {C: 3.5, Z: 0.1, max_size: auto}

run: {realizations: 4, residence_times: 25, warmup: 5}
