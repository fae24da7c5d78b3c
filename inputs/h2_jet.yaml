# A round jet flame of hydrogen and nitrogen in a slow coflow of air.
#
# An illustration, not a published flame. Its Reynolds number is about 10,000.

defaults: general
mechanism: h2_li2004
pressure: 1 atm
radiation: optically-thin
gravity: 9.81                          # the jet points up

jet:
  diameter: 8 mm
  velocity: 35 m/s                     # the bulk velocity
  temperature: 300 K
  mixture: {X: "H2:0.5, N2:0.5"}
  profile: pipe                        # or top-hat; or a CSV file of r and u

coflow: {velocity: 0.3 m/s, temperature: 300 K, mixture: {X: air}}

stations: [5, 10, 20, 40, 60]          # x/d
run: {realizations: 32}
