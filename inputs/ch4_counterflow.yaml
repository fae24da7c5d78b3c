# Template for your own CHEMKIN files: turbulent lean methane/air against hot products.
#
# No methane mechanism is shipped. Put yours (GRI-Mech 3.0, say) beside this file and name its
# files below. Then, with this file as CASE:
#
#   eddyline check CASE                    the streams, the scales and the cost
#   eddyline laminar CASE -o laminar.h5    does it burn at this strain rate?
#   eddyline run CASE -o flame.h5
#
# An illustration, not a published flame: the eddy constants are those of h2_counterflow.

defaults: general                      # the strained closure, and a mesh that follows the flame
mechanism:                             # paths start from this file; or 'mechanism: gri30.yaml'
  chemkin: chem.inp
  thermo: therm.dat                    # leave out if the mechanism file has a THERMO section
  transport: tran.dat
transport: mixture-averaged            # or unity-lewis
pressure: 1 atm
domain: {length: 12 mm, nozzle_diameter: 12.7 mm}

left:
  temperature: 300 K
  velocity: 4 m/s                      # a speed, toward the other nozzle
  mixture: {fuel: CH4, oxidizer: "O2:0.21, N2:0.79", equivalence_ratio: 0.85}
  turbulence: {intensity: 0.25, integral_length: 3 mm}

right:
  temperature: 1850 K
  velocity: 10 m/s                     # balances the momentum of the left jet
  mixture: {fuel: CH4, oxidizer: "O2:0.21, N2:0.79", equivalence_ratio: 0.85, equilibrate: true}

eddies: {C: 3.5, Z: 0.1, max_size: auto}

run: {realizations: 4, residence_times: 10, warmup: 3}
