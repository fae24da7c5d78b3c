# One species, reaction and unit of each kind. The data are invented.
units: {length: cm, quantity: mol, activation-energy: kJ/mol}
elements:
  - {symbol: Q, atomic-weight: 20.5}
phases:
  - name: gas
    thermo: ideal-gas
    kinetics: gas
    transport: mixture-averaged
    elements: [N, O, Q]
    species: [N, O, NO, N2, Q]
    reactions: [{reactions: declared-species}]
    skip-undeclared-third-bodies: true
species:
  - name: N
    composition: {N: 1}
    thermo: {model: constant-cp, T0: 300 K, h0: 472 kJ/mol, s0: 153 J/mol/K, cp0: 20.8 J/mol/K,
             T-min: 200.0, T-max: 5000.0, reference-pressure: 1 bar}
    transport: &atom {model: gas, geometry: atom, well-depth: 71.4, diameter: 3.3}
  - name: O
    composition: {O: 1}
    thermo:
      model: NASA7
      reference-pressure: 1.0e+05
      temperature-ranges: [200.0, 5000.0]
      data: [[2.5, 0.0, 0.0, 0.0, 0.0, 29200.0, 5.1]]
    transport: *atom
  - name: NO
    composition: {N: 1, O: 1}
    thermo:
      model: NASA9
      reference-pressure: 1 bar
      temperature-ranges: [200.0, 1000.0, 2000.0, 6000.0]
      data:
        - [2000.0, -10.0, 3.4, 6.0e-04, 1.0e-08, -1.0e-11, 1.0e-15, 9900.0, 5.7]
        - [2000.0, -10.0, 3.7, 3.0e-04, 1.0e-08, -1.0e-11, 1.0e-15, 9750.0, 3.928]
        - [2000.0, -10.0, 4.1, 1.0e-04, 1.0e-08, -1.0e-11, 1.0e-15, 9350.0, 1.288]
    transport: {model: gas, geometry: linear, well-depth: 97.5, diameter: 3.62, dipole: 0.16,
                polarizability: 1.76, rotational-relaxation: 4.0}
  - name: N2
    composition: {N: 2}
    thermo:
      model: NASA7
      reference-pressure: 1.0e+05
      temperature-ranges: [200.0, 1000.0, 5000.0]
      data:
        - [3.3, 6.0e-04, 0.0, 0.0, 0.0, -1010.0, 4.0]
        - [3.7, 2.0e-04, 0.0, 0.0, 0.0, -1210.0, 1.637]
    transport: {model: gas, geometry: linear, well-depth: 97.5, diameter: 3.62}
  - name: Q
    composition: {Q: 1}
    thermo: {model: constant-cp, cp0: 20.786 J/mol/K,
             T-min: 200.0, T-max: 5000.0, reference-pressure: 1 bar}
    transport: *atom
reactions:
  - equation: N + NO <=> N2 + O
    rate-constant: [2.7e+13, 0.0, 1.5]
  - equation: N + O2 <=> NO + O
    rate-constant: {A: 9.0e+09, b: 1.0, Ea: 27.0}
  - equation: 2 N + M <=> N2 + M
    rate-constant: {A: 7.0e+08 m^6/kmol^2/s, b: 0.0, Ea: -500 K}
    efficiencies: {NO: 2.0, O2: 3.0}
    default-efficiency: 0.5
  - equation: N + O (+Q) <=> NO (+Q)
    type: falloff
    low-P-rate-constant: {A: 6.0e+16, b: -0.5, Ea: 0.0}
    high-P-rate-constant: {A: 1.0e+12, b: 0.0, Ea: 0.01 eV}
    Troe: {A: 0.6, T3: 100.0, T1: 1500.0}
  - equation: 2 NO => N2 + 2 O
    type: pressure-dependent-Arrhenius
    rate-constants:
      - {P: 0.1 atm, A: 1.0e+12, b: 0.0, Ea: 300.0}
      - {P: 10 bar, A: 1.0e+13, b: 0.0, Ea: 320.0}
  - equation: N2 + NO => 3 N + O
    type: Chebyshev
    temperature-range: [290.0, 3000.0]
    pressure-range: [0.01 atm, 100 atm]
    data: [[2.0, 0.3], [4.0, -0.1]]
  - equation: NO => 0.5 N2 + O
    rate-constant: {A: 1.0e+06, b: 0.0, Ea: 100.0}
    orders: {NO: 1.5, Q: -0.25}
    negative-orders: true
    nonreactant-orders: true
