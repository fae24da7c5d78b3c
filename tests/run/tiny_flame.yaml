# A flame far too coarse and too short to mean anything, for tests of how runs are managed.
mechanism: h2_li2004.yaml
pressure: 1 atm
domain: {length: 4 mm}
left:
  temperature: 294 K
  velocity: 14 m/s
  mixture: {fuel: H2, oxidizer: "O2:0.21, N2:0.79", equivalence_ratio: 0.4}
  turbulence: {intensity: 0.35, integral_length: 1.5 mm}
right:
  temperature: 1475 K
  velocity: 40 m/s
  mixture: {fuel: H2, oxidizer: "O2:0.21, N2:0.79", equivalence_ratio: 1.0, equilibrate: true}
flow: {closure: prescribed, stagnation_point: 1.8 mm}
eddies: {C: 10, max_size: 1.5 mm}
mesh: {min_cell: 50 um, cells_per_range: 6}
solver: {tolerance: 0.01}
run:
  realizations: 4
  residence_times: 0.8
  warmup: 0.2
  samples_per_residence_time: 10
  laminar_reference: false
statistics:
  grid_points: 21
  scatter_points: 20
  conditional: {T: {bins: 6}, progress: {bins: 4}, Z: {bins: 4}}
  heat_release_pdf: {bins: 4}
output: {snapshots: 2, eddy_log: true, logged_realizations: 3}
