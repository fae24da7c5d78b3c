# A coarse jet flame that takes about a second, and is quenched here and there.
mechanism: h2_li2004
pressure: 1 atm
jet: {diameter: 4 mm, velocity: 80 m/s, temperature: 300 K, mixture: {X: "H2:0.5, N2:0.5"}}
coflow: {velocity: 1 m/s, temperature: 300 K, mixture: {X: air}}
stations: [2, 7.5]
eddies: {large_eddy_factor: 5}
mesh: {cells_per_range: 6}
solver: {tolerance: 0.02}
statistics: {grid_points: 31, scatter_points: 100}
run: {realizations: 2}
