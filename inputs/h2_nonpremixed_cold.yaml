# A non-premixed flame between cold streams, which turbulence puts out now and then.
#
# The line is lit again each time, and the result says how often. For an extinction curve:
#
#     eddyline sweep CASE -o curve --grid --vary flow.bulk_strain_rate=400,600,800,1000
#
# With --set run.relight=false it heals instead, and says how much of the flame is quenched.
#
# An illustration, not a published flow: the eddy constants are those of h2_counterflow.

defaults: general
mechanism: h2_li2004
pressure: 1 atm
domain: {length: 12 mm, nozzle_diameter: 12.7 mm}

left:
  temperature: 300 K
  velocity: 4.8 m/s
  mixture: {X: "H2:0.3, N2:0.7"}       # stoichiometric at Z = 0.5
  turbulence: {intensity: 0.2, integral_length: 3.8 mm}

right:
  temperature: 300 K
  velocity: 4.0 m/s                    # about the momentum of the fuel jet
  mixture: {X: air}
  turbulence: {intensity: 0.2, integral_length: 3.8 mm}

eddies: {C: 3.5, Z: 0.1, max_size: auto}

run: {realizations: 4, residence_times: 25, warmup: 5, relight: true}
