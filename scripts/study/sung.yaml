# The methane counterflow of Sung, Liu and Law (1995), with the inflow that they measured.
# Nitrogen as the diluent, and 1 atm, are assumed. The study names the mechanism.

pressure: 1 atm
domain: {length: 13 mm}
left: {temperature: 300 K, velocity: 66 cm/s, spread_rate: 56.5, mixture: {X: "O2:0.23, N2:0.77"}}
right: {temperature: 300 K, velocity: 57 cm/s, spread_rate: 56.5, mixture: {X: "CH4:0.23, N2:0.77"}}
