# Jet A against air, standing in for the JP-5 of Sirignano, Hellwig and Walsh (2024), Fig. 11.
# The paper does not give its streams, so these are our own.

mechanism: A2skeletal.yaml             # skeletal HyChem Jet A: Wang, Xu and others (2018)
transport: unity-lewis
pressure: 10 atm

fuel: {temperature: 600 K, mixture: {X: POSF10325}}
oxidizer: {temperature: 600 K, mixture: {X: air}}

curve: {min_strain_rate: 500, unstable_extent: 1, step: 0.5}
operating_point: {strain_rate: 1000}
