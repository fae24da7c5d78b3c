# The jet flame DLR-A: Meier, Barlow, Chen and Chen, Combust. Flame 123 (2000) 326.
# The study adds the mechanism, and the measured profile at the nozzle.
pressure: 95.3 kPa
gravity: 9.81
jet: {diameter: 8 mm, velocity: 42.2, temperature: 292, mixture: {X: "CH4:0.221, H2:0.332, N2:0.447"}}
coflow: {velocity: 0.3, temperature: 292, mixture: {X: "O2:0.2083, N2:0.7837, H2O:0.008"}}
stations: [5, 10, 20, 40, 60, 80]
statistics: {mixture_fraction: carbon-hydrogen}
