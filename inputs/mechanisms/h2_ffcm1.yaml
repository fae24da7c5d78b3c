# The hydrogen and oxygen reactions of FFCM-1, with inert diluents.
#
# The constants are those published in G. P. Smith, Y. Tao and H. Wang, Foundational Fuel Chemistry
# Model Version 1.0 (FFCM-1), Stanford University (2016). Cite that work with any result.
# Its fits of binary diffusion for pairs of species are left out: kinetic theory gives those.

units: {length: cm, time: s, quantity: mol, activation-energy: cal/mol}

phases:
  - name: gas  # the default: 9 species, 25 reactions
    thermo: ideal-gas
    kinetics: gas
    transport: mixture-averaged
    elements: [H, O, N]
    species: [H2, O2, H2O, H, O, OH, HO2, H2O2, N2]
    reactions: declared-species
    skip-undeclared-third-bodies: true
  - name: with-noble-gases  # 11 species, 29 reactions
    thermo: ideal-gas
    kinetics: gas
    transport: mixture-averaged
    elements: [H, O, N, Ar, He]
    species: [H2, O2, H2O, H, O, OH, HO2, H2O2, N2, AR, HE]

reactions:
  - equation: H + O2 <=> O + OH
    rate-constant: {A: 9.841e+13, b: 0.0, Ea: 15310.0}
  - equation: O + H2 <=> H + OH
    rate-constant: {A: 3.848e+12, b: 0.0, Ea: 7950.0}
    duplicate: true
  - equation: O + H2 <=> H + OH
    rate-constant: {A: 6.687e+14, b: 0.0, Ea: 19180.0}
    duplicate: true
  - equation: OH + H2 <=> H + H2O
    rate-constant: {A: 2.256e+08, b: 1.51, Ea: 3437.0}
  - equation: 2 OH <=> O + H2O
    rate-constant: {A: 31610.0, b: 2.42, Ea: -1928.0}
  - equation: H2 + M <=> 2 H + M
    type: three-body
    rate-constant: {A: 4.58e+19, b: -1.4, Ea: 104390.0}
    efficiencies: {H2: 2.55, H2O: 12.02, N2: 1.01, AR: 0.0, HE: 0.0}
  - equation: H2 + AR <=> 2 H + AR
    rate-constant: {A: 5.176e+18, b: -1.1, Ea: 104390.0}
  - equation: H2 + HE <=> 2 H + HE
    rate-constant: {A: 5.84e+18, b: -1.1, Ea: 104390.0}
  - equation: 2 O + M <=> O2 + M
    type: three-body
    rate-constant: {A: 6.16e+15, b: -0.5, Ea: 0.0}
    efficiencies: {H2: 2.5, H2O: 12.0, AR: 0.0, HE: 0.0}
  - equation: 2 O + AR <=> O2 + AR
    rate-constant: {A: 1.89e+13, b: 0.0, Ea: -1788.0}
  - equation: 2 O + HE <=> O2 + HE
    rate-constant: {A: 1.89e+13, b: 0.0, Ea: -1788.0}
  - equation: O + H + M <=> OH + M
    type: three-body
    rate-constant: {A: 4.71e+18, b: -1.0, Ea: 0.0}
    efficiencies: {H2: 2.5, H2O: 15.8, N2: 1.32, AR: 0.75, HE: 0.75}
  - equation: H2O + M <=> H + OH + M
    type: three-body
    rate-constant: {A: 6.06e+27, b: -3.322, Ea: 120800.0}
    efficiencies: {H2: 3.77, O2: 1.5, H2O: 0.0, N2: 2.46, AR: 1.23, HE: 1.33}
  - equation: 2 H2O <=> H + OH + H2O
    rate-constant: {A: 7.528e+25, b: -2.44, Ea: 120200.0}
  - equation: H + O2 (+M) <=> HO2 (+M)
    type: falloff
    high-P-rate-constant: {A: 4.565e+12, b: 0.44, Ea: 0.0}
    low-P-rate-constant: {A: 6.37e+20, b: -1.72, Ea: 525.0}
    Troe: {A: 0.5, T3: 30.0, T1: 90000.0, T2: 90000.0}
    efficiencies: {H2: 1.87, O2: 0.75, H2O: 15.81, N2: 0.96, AR: 0.6, HE: 0.71}
  - equation: HO2 + H <=> H2 + O2
    rate-constant: {A: 2.945e+06, b: 2.087, Ea: -1455.0}
  - equation: HO2 + H <=> 2 OH
    rate-constant: {A: 5.888e+13, b: 0.0, Ea: 300.0}
  - equation: HO2 + H <=> O + H2O
    rate-constant: {A: 1.632e+12, b: 0.0, Ea: 0.0}
  - equation: HO2 + O <=> OH + O2
    rate-constant: {A: 1.609e+13, b: 0.0, Ea: -445.0}
  - equation: HO2 + OH <=> H2O + O2
    rate-constant: {A: 7.347e+12, b: 0.0, Ea: -1093.0}
    duplicate: true
  - equation: HO2 + OH <=> H2O + O2
    rate-constant: {A: 4.534e+14, b: 0.0, Ea: 10930.0}
    duplicate: true
  - equation: 2 HO2 <=> H2O2 + O2
    rate-constant: {A: 1.958e+11, b: 0.0, Ea: -1409.0}
    duplicate: true
  - equation: 2 HO2 <=> H2O2 + O2
    rate-constant: {A: 1.111e+14, b: 0.0, Ea: 11040.0}
    duplicate: true
  - equation: H2O2 (+M) <=> 2 OH (+M)
    type: falloff
    high-P-rate-constant: {A: 2.187e+12, b: 0.9, Ea: 48750.0}
    low-P-rate-constant: {A: 2.49e+24, b: -2.3, Ea: 48750.0}
    Troe: {A: 0.58, T3: 30.0, T1: 90000.0, T2: 90000.0}
    efficiencies: {H2: 3.27, O2: 1.2, H2O: 6.63, H2O2: 6.61, N2: 1.33, AR: 0.85, HE: 0.65}
  - equation: H2O2 + H <=> OH + H2O
    rate-constant: {A: 2.045e+13, b: 0.0, Ea: 3970.0}
  - equation: H2O2 + H <=> HO2 + H2
    rate-constant: {A: 5.856e+13, b: 0.0, Ea: 7950.0}
  - equation: H2O2 + O <=> OH + HO2
    rate-constant: {A: 8.513e+06, b: 2.0, Ea: 3970.0}
  - equation: H2O2 + OH <=> H2O + HO2
    rate-constant: {A: 1.565e+12, b: 0.0, Ea: 318.0}
    duplicate: true
  - equation: H2O2 + OH <=> H2O + HO2
    rate-constant: {A: 7.34e+13, b: 0.0, Ea: 7270.0}
    duplicate: true

# Each row of data is a1 to a7 of one temperature range. Well depths are in K, diameters in Å,
# dipoles in debye and polarizabilities in Å³.
species:
  - name: H2
    composition: {H: 2}
    thermo:
      model: NASA7
      temperature-ranges: [200.0, 1000.0, 6000.0]
      data:
        - [2.34433112, 7.98052075e-03, -1.9478151e-05, 2.01572094e-08, -7.37611761e-12,
           -917.935173, 0.683010238]
        - [2.93286575, 8.26608026e-04, -1.46402364e-07, 1.54100414e-11, -6.888048e-16,
           -813.065581, -1.02432865]
    transport: {model: gas, geometry: linear, well-depth: 38.0, diameter: 2.92,
                polarizability: 0.79, rotational-relaxation: 280.0}
  - name: O2
    composition: {O: 2}
    thermo:
      model: NASA7
      temperature-ranges: [200.0, 1000.0, 6000.0]
      data:
        - [3.78245636, -2.99673416e-03, 9.84730201e-06, -9.68129509e-09, 3.24372837e-12,
           -1063.94356, 3.65767573]
        - [3.66096065, 6.56365811e-04, -1.41149627e-07, 2.05797935e-11, -1.29913436e-15,
           -1215.97718, 3.41536279]
    transport: {model: gas, geometry: linear, well-depth: 107.4, diameter: 3.458,
                polarizability: 1.6, rotational-relaxation: 3.8}
  - name: H2O
    composition: {H: 2, O: 1}
    thermo:
      model: NASA7
      temperature-ranges: [200.0, 1000.0, 6000.0]
      data:
        - [4.1986352, -2.0364017e-03, 6.5203416e-06, -5.4879269e-09, 1.771968e-12,
           -30293.726, -0.84900901]
        - [2.6770389, 2.9731816e-03, -7.7376889e-07, 9.4433514e-11, -4.2689991e-15,
           -29885.894, 6.88255]
    transport: {model: gas, geometry: nonlinear, well-depth: 572.4, diameter: 2.605,
                dipole: 1.844, rotational-relaxation: 4.0}
  - name: H
    composition: {H: 1}
    thermo:
      model: NASA7
      temperature-ranges: [200.0, 6000.0]
      data:
        - [2.5, 0.0, 0.0, 0.0, 0.0,
           25473.66, -0.44668285]
    transport: {model: gas, geometry: atom, well-depth: 145.0, diameter: 2.05}
  - name: O
    composition: {O: 1}
    thermo:
      model: NASA7
      temperature-ranges: [200.0, 1000.0, 6000.0]
      data:
        - [3.1682671, -3.27931884e-03, 6.64306396e-06, -6.12806624e-09, 2.11265971e-12,
           29122.2592, 2.05193346]
        - [2.54363697, -2.73162486e-05, -4.1902952e-09, 4.95481845e-12, -4.79553694e-16,
           29226.012, 4.92229457]
    transport: {model: gas, geometry: atom, well-depth: 80.0, diameter: 2.75}
  - name: OH
    composition: {O: 1, H: 1}
    thermo:
      model: NASA7
      temperature-ranges: [200.0, 1000.0, 6000.0]
      data:
        - [3.99198424, -2.40106655e-03, 4.61664033e-06, -3.87916306e-09, 1.36319502e-12,
           3368.89836, -0.103998477]
        - [2.83853033, 1.10741289e-03, -2.94000209e-07, 4.20698729e-11, -2.4228989e-15,
           3697.80808, 5.84494652]
    transport: {model: gas, geometry: linear, well-depth: 80.0, diameter: 2.75}
  - name: HO2
    composition: {H: 1, O: 2}
    thermo:
      model: NASA7
      temperature-ranges: [200.0, 1000.0, 5000.0]
      data:
        - [4.30179807, -4.74912097e-03, 2.11582905e-05, -2.42763914e-08, 9.29225225e-12,
           264.018485, 3.7166622]
        - [4.17228741, 1.88117627e-03, -3.46277286e-07, 1.94657549e-11, 1.76256905e-16,
           31.0206839, 2.95767672]
    transport: {model: gas, geometry: nonlinear, well-depth: 107.4, diameter: 3.458,
                rotational-relaxation: 1.0}
  - name: H2O2
    composition: {H: 2, O: 2}
    thermo:
      model: NASA7
      temperature-ranges: [200.0, 1000.0, 6000.0]
      data:
        - [4.31515149, -8.47390622e-04, 1.76404323e-05, -2.26762944e-08, 9.08950158e-12,
           -17706.7437, 3.27373319]
        - [4.57977305, 4.05326003e-03, -1.2984473e-06, 1.982114e-10, -1.13968792e-14,
           -18007.1775, 0.664970694]
    transport: {model: gas, geometry: nonlinear, well-depth: 107.4, diameter: 3.458,
                rotational-relaxation: 3.8}
  - name: N2
    composition: {N: 2}
    thermo:
      model: NASA7
      temperature-ranges: [200.0, 1000.0, 6000.0]
      data:
        - [3.53100528, -1.23660988e-04, -5.02999433e-07, 2.43530612e-09, -1.40881235e-12,
           -1046.97628, 2.96747038]
        - [2.95257637, 1.3969004e-03, -4.92631603e-07, 7.86010195e-11, -4.60755204e-15,
           -923.948688, 5.87188762]
    transport: {model: gas, geometry: linear, well-depth: 97.53, diameter: 3.621,
                polarizability: 1.76, rotational-relaxation: 4.0}
  - name: AR
    composition: {Ar: 1}
    thermo:
      model: NASA7
      temperature-ranges: [200.0, 6000.0]
      data:
        - [2.5, 0.0, 0.0, 0.0, 0.0,
           -745.375, 4.37967491]
    transport: {model: gas, geometry: atom, well-depth: 136.5, diameter: 3.33}
  - name: HE
    composition: {He: 1}
    thermo:
      model: NASA7
      temperature-ranges: [200.0, 6000.0]
      data:
        - [2.5, 0.0, 0.0, 0.0, 0.0,
           -745.375, 0.928723974]
    transport: {model: gas, geometry: atom, well-depth: 10.2, diameter: 2.576}
