# Hydrogen and oxygen in nitrogen: 9 species, 21 reactions.
#
# The constants are those published in J. Li, Z. Zhao, A. Kazakov and F. L. Dryer, "An updated
# comprehensive kinetic model of hydrogen combustion", Int. J. Chem. Kinet. 36 (2004) 566.
# Cite that paper with any result. H + O2 (+M) has its fit for a nitrogen bath.

units: {length: cm, time: s, quantity: mol, activation-energy: cal/mol}

phases:
  - name: gas
    thermo: ideal-gas
    kinetics: gas
    transport: mixture-averaged
    elements: [H, O, N]
    species: [H2, O2, H2O, H, O, OH, HO2, H2O2, N2]

reactions:
  - equation: H + O2 <=> O + OH
    rate-constant: {A: 3.547e+15, b: -0.406, Ea: 16599.0}
  - equation: O + H2 <=> H + OH
    rate-constant: {A: 50800.0, b: 2.67, Ea: 6290.0}
  - equation: H2 + OH <=> H2O + H
    rate-constant: {A: 2.16e+08, b: 1.51, Ea: 3430.0}
  - equation: O + H2O <=> OH + OH
    rate-constant: {A: 2.97e+06, b: 2.02, Ea: 13400.0}
  - equation: H2 + M <=> H + H + M
    type: three-body
    rate-constant: {A: 4.577e+19, b: -1.4, Ea: 104380.0}
    efficiencies: {H2: 2.5, H2O: 12.0}
  - equation: O + O + M <=> O2 + M
    type: three-body
    rate-constant: {A: 6.165e+15, b: -0.5, Ea: 0.0}
    efficiencies: {H2: 2.5, H2O: 12.0}
  - equation: O + H + M <=> OH + M
    type: three-body
    rate-constant: {A: 4.714e+18, b: -1.0, Ea: 0.0}
    efficiencies: {H2: 2.5, H2O: 12.0}
  - equation: H + OH + M <=> H2O + M
    type: three-body
    rate-constant: {A: 3.8e+22, b: -2.0, Ea: 0.0}
    efficiencies: {H2: 2.5, H2O: 12.0}
  - equation: H + O2 (+M) <=> HO2 (+M)
    type: falloff
    high-P-rate-constant: {A: 1.475e+12, b: 0.6, Ea: 0.0}
    low-P-rate-constant: {A: 6.366e+20, b: -1.72, Ea: 524.8}
    Troe: {A: 0.8, T3: 1.0e-30, T1: 1.0e+30}
    efficiencies: {H2: 2.0, O2: 0.78, H2O: 11.0}
  - equation: HO2 + H <=> H2 + O2
    rate-constant: {A: 1.66e+13, b: 0.0, Ea: 823.0}
  - equation: HO2 + H <=> OH + OH
    rate-constant: {A: 7.079e+13, b: 0.0, Ea: 295.0}
  - equation: HO2 + O <=> O2 + OH
    rate-constant: {A: 3.25e+13, b: 0.0, Ea: 0.0}
  - equation: HO2 + OH <=> H2O + O2
    rate-constant: {A: 2.89e+13, b: 0.0, Ea: -497.0}
  - equation: HO2 + HO2 <=> H2O2 + O2
    rate-constant: {A: 4.2e+14, b: 0.0, Ea: 11982.0}
    duplicate: true
  - equation: HO2 + HO2 <=> H2O2 + O2
    rate-constant: {A: 1.3e+11, b: 0.0, Ea: -1629.3}
    duplicate: true
  - equation: H2O2 (+M) <=> OH + OH (+M)
    type: falloff
    high-P-rate-constant: {A: 2.951e+14, b: 0.0, Ea: 48430.0}
    low-P-rate-constant: {A: 1.202e+17, b: 0.0, Ea: 45500.0}
    Troe: {A: 0.5, T3: 1.0e-30, T1: 1.0e+30}
    efficiencies: {H2: 2.5, H2O: 12.0}
  - equation: H2O2 + H <=> H2O + OH
    rate-constant: {A: 2.41e+13, b: 0.0, Ea: 3970.0}
  - equation: H2O2 + H <=> HO2 + H2
    rate-constant: {A: 4.82e+13, b: 0.0, Ea: 7950.0}
  - equation: H2O2 + O <=> OH + HO2
    rate-constant: {A: 9.55e+06, b: 2.0, Ea: 3970.0}
  - equation: H2O2 + OH <=> HO2 + H2O
    rate-constant: {A: 1.0e+12, b: 0.0, Ea: 0.0}
    duplicate: true
  - equation: H2O2 + OH <=> HO2 + H2O
    rate-constant: {A: 5.8e+14, b: 0.0, Ea: 9557.0}
    duplicate: true

# Each row of data is a1 to a7 of one temperature range. Well depths are in K, diameters in Å,
# dipoles in debye and polarizabilities in Å³.
species:
  - name: H2
    composition: {H: 2}
    thermo:
      model: NASA7
      temperature-ranges: [300.0, 1000.0, 5000.0]
      data:
        - [3.29812431, 8.24944174e-04, -8.14301529e-07, -9.47543433e-11, 4.13487224e-13,
           -1012.52087, -3.29409409]
        - [2.99142337, 7.00064411e-04, -5.63382869e-08, -9.23157818e-12, 1.58275179e-15,
           -835.033997, -1.35511017]
    transport: {model: gas, geometry: linear, well-depth: 38.0, diameter: 2.92,
                polarizability: 0.79, rotational-relaxation: 280.0}
  - name: O2
    composition: {O: 2}
    thermo:
      model: NASA7
      temperature-ranges: [300.0, 1000.0, 5000.0]
      data:
        - [3.2129364, 1.12748635e-03, -5.75615047e-07, 1.31387723e-09, -8.76855392e-13,
           -1005.24902, 6.03473759]
        - [3.69757819, 6.13519689e-04, -1.25884199e-07, 1.77528148e-11, -1.13643531e-15,
           -1233.93018, 3.18916559]
    transport: {model: gas, geometry: linear, well-depth: 107.4, diameter: 3.458,
                polarizability: 1.6, rotational-relaxation: 3.8}
  - name: H2O
    composition: {H: 2, O: 1}
    thermo:
      model: NASA7
      temperature-ranges: [300.0, 1000.0, 5000.0]
      data:
        - [3.38684249, 3.47498246e-03, -6.35469633e-06, 6.96858127e-09, -2.50658847e-12,
           -30208.1133, 2.59023285]
        - [2.67214561, 3.05629289e-03, -8.73026011e-07, 1.20099639e-10, -6.39161787e-15,
           -29899.209, 6.86281681]
    transport: {model: gas, geometry: nonlinear, well-depth: 572.4, diameter: 2.605,
                dipole: 1.844, rotational-relaxation: 4.0}
  - name: H
    composition: {H: 1}
    thermo:
      model: NASA7
      temperature-ranges: [300.0, 1000.0, 5000.0]
      data:
        - [2.5, 0.0, 0.0, 0.0, 0.0,
           25471.627, -0.460117608]
        - [2.5, 0.0, 0.0, 0.0, 0.0,
           25471.627, -0.460117638]
    transport: {model: gas, geometry: atom, well-depth: 145.0, diameter: 2.05}
  - name: O
    composition: {O: 1}
    thermo:
      model: NASA7
      temperature-ranges: [300.0, 1000.0, 5000.0]
      data:
        - [2.94642878, -1.63816649e-03, 2.4210317e-06, -1.60284319e-09, 3.89069636e-13,
           29147.6445, 2.96399498]
        - [2.54205966, -2.75506191e-05, -3.10280335e-09, 4.55106742e-12, -4.3680515e-16,
           29230.8027, 4.92030811]
    transport: {model: gas, geometry: atom, well-depth: 80.0, diameter: 2.75}
  - name: OH
    composition: {O: 1, H: 1}
    thermo:
      model: NASA7
      temperature-ranges: [200.0, 1000.0, 6000.0]
      data:
        - [4.12530561, -3.22544939e-03, 6.52764691e-06, -5.79853643e-09, 2.06237379e-12,
           3346.30913, -0.69043296]
        - [2.86472886, 1.05650448e-03, -2.59082758e-07, 3.05218674e-11, -1.33195876e-15,
           3683.62875, 5.70164073]
    transport: {model: gas, geometry: linear, well-depth: 80.0, diameter: 2.75}
  - name: HO2
    composition: {H: 1, O: 2}
    thermo:
      model: NASA7
      temperature-ranges: [200.0, 1000.0, 3500.0]
      data:
        - [4.30179801, -4.74912051e-03, 2.11582891e-05, -2.42763894e-08, 9.29225124e-12,
           294.80804, 3.71666245]
        - [4.0172109, 2.23982013e-03, -6.3365815e-07, 1.1424637e-10, -1.07908535e-14,
           111.856713, 3.78510215]
    transport: {model: gas, geometry: nonlinear, well-depth: 107.4, diameter: 3.458,
                rotational-relaxation: 1.0}
  - name: H2O2
    composition: {H: 2, O: 2}
    thermo:
      model: NASA7
      temperature-ranges: [300.0, 1000.0, 5000.0]
      data:
        - [3.38875365, 6.56922581e-03, -1.48501258e-07, -4.62580552e-09, 2.47151475e-12,
           -17663.1465, 6.7853632]
        - [4.57316685, 4.33613639e-03, -1.47468882e-06, 2.34890357e-10, -1.43165356e-14,
           -18006.9609, 0.501136959]
    transport: {model: gas, geometry: nonlinear, well-depth: 107.4, diameter: 3.458,
                rotational-relaxation: 3.8}
  - name: N2
    composition: {N: 2}
    thermo:
      model: NASA7
      temperature-ranges: [300.0, 1000.0, 5000.0]
      data:
        - [3.298677, 1.40824e-03, -3.963222e-06, 5.641515e-09, -2.444855e-12,
           -1020.9, 3.950372]
        - [2.92664, 1.487977e-03, -5.684761e-07, 1.009704e-10, -6.753351e-15,
           -922.7977, 5.980528]
    transport: {model: gas, geometry: linear, well-depth: 97.53, diameter: 3.621,
                polarizability: 1.76, rotational-relaxation: 4.0}
