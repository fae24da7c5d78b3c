# A jet flame that takes a few hundredths of a second, and goes out here and there.
mechanism: h2_li2004
pressure: 1 atm
gravity: 9.81
jet: {diameter: 1 mm, velocity: 200, temperature: 300, mixture: {X: "H2:0.3, N2:0.7"}}
coflow: {velocity: 8, temperature: 300, mixture: {X: air}}
stations: [4, 12]
eddies: {large_eddy_factor: 8}
healing: {time: 20 us, temperature: 1100 K}
mesh: {cells_per_range: 8}
solver: {tolerance: 0.02}
statistics: {grid_points: 21, scatter_points: 20, conditional: {T: {bins: 12}, Z: {bins: 12}}}
run: {realizations: 4, flamelet_reference: false}
