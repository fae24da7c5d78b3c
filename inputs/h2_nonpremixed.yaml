mechanism: h2_li2004
pressure: 1 atm
domain: {length: 12 mm, nozzle_diameter: 12.7 mm}

left:
  temperature: 300 K
  velocity: 10 m/s
  mixture: {X: "H2:0.3, N2:0.7"}
  turbulence: {intensity: 0.3, integral_length: 3.8 mm}

right:
  temperature: 300 K
  velocity: 10 m/s
  mixture: {X: "O2:0.21, N2:0.79"}
  turbulence: {intensity: 0.3, integral_length: 3.8 mm}

flow: {closure: similarity}
eddies: {C: 3.5, Z: 0.1, max_size: 5 mm}
mesh: {min_cell: 10 um}

run: {realizations: 4, residence_times: 25, warmup: 5}
