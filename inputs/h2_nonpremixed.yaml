# A turbulent non-premixed flame with some local extinction: hydrogen against oxygen, both in nitrogen.
#
# An illustration, not a published flow: the eddy constants are those of h2_counterflow.
# Eddies fold the flame and quench some of the folds. Faster jets quench more, but a line between
# two cold streams cannot relight once all of it has gone out; the run then says so.

mechanism: h2_li2004
pressure: 1 atm
domain: {length: 12 mm, nozzle_diameter: 12.7 mm}

left:
  temperature: 300 K
  velocity: 10 m/s
  mixture: {X: "H2:0.5, N2:0.5"}
  turbulence: {intensity: 0.3, integral_length: 3.8 mm}

right:
  temperature: 300 K
  velocity: 8 m/s
  mixture: {X: "O2:0.4, N2:0.6"}
  turbulence: {intensity: 0.3, integral_length: 3.8 mm}

flow: {closure: similarity}
eddies: {C: 3.5, Z: 0.1, max_size: 5 mm}
mesh: {min_cell: 12 um}

run: {realizations: 4, residence_times: 25, warmup: 5}
