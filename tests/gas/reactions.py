"""A reaction of every kind, and small mechanisms that hold them."""

from pathlib import Path

LI = Path(__file__).resolve().parents[2] / "inputs/mechanisms/h2_li2004.yaml"

RATE = "rate-constant: {A: 2.0e+12, b: 0.3, Ea: 4000.0}"
LIMITS = (
    "low-P-rate-constant: {A: 6.0e+20, b: -1.7, Ea: 500.0}, "
    "high-P-rate-constant: {A: 1.5e+12, b: 0.6, Ea: 100.0}"
)
FALLOFF = f"equation: H + O2 (+M) <=> HO2 (+M), type: falloff, {LIMITS}"
ACTIVATED = (
    "equation: H + HO2 (+M) <=> 2 OH (+M), type: chemically-activated, "
    "low-P-rate-constant: [6.0e+12, 0.1, 500.0], high-P-rate-constant: [2.0e+07, 0.3, 100.0]"
)
PLOG = "equation: H + HO2 <=> 2 OH, type: pressure-dependent-Arrhenius, rate-constants:"
CHEBYSHEV = (
    "equation: H + HO2 <=> 2 OH, type: Chebyshev, temperature-range: [290.0, 3000.0], "
    "pressure-range: [0.01 atm, 100 atm], data:"
)
BATHS = [
    "type: pressure-dependent-Arrhenius, rate-constants: "
    "[{P: 0.1 atm, A: 1.0e+16, b: -2.1, Ea: 130},"
    " {P: 3 atm, A: 2.0e+17, b: -2.1, Ea: 280}, {P: 100 atm, A: 3.8e+18, b: -2.0, Ea: 660}]",
    f"type: falloff, {LIMITS}, Troe: {{A: 0.7, T3: 100.0, T1: 2000.0}}",
    "type: Chebyshev, temperature-range: [290.0, 3000.0], pressure-range: [0.01 atm, 1000 atm], "
    "data: [[11.5, 1.3, -0.04], [0.8, -0.1, 0.01], [-0.05, 0.02, 0.003]]",
]
REACTIONS = {
    "elementary": [f"equation: H + O2 <=> O + OH, {RATE}"],
    "irreversible": [f"equation: H2O2 => 2 OH, {RATE}"],
    "four-products": [f"equation: 2 H2O2 <=> 4 OH, {RATE}"],
    "three-body": [
        f"equation: 2 O + M <=> O2 + M, type: three-body, efficiencies: {{H2O: 12}}, {RATE}"
    ],
    "default-efficiency": [
        f"equation: 2 O + M = O2 + M, default-efficiency: 0.2, efficiencies: {{H2: 3}}, {RATE}"
    ],
    "explicit-collider": [f"equation: H + O2 + N2 <=> HO2 + N2, {RATE}"],
    "weighted-collider": [
        f"equation: H + 2 O2 <=> HO2 + O2, type: three-body, efficiencies: {{O2: 3}}, {RATE}"
    ],
    "Lindemann": [f"{FALLOFF}, efficiencies: {{H2O: 11, N2: 0}}"],
    "named-collider": [f"equation: H + O2 (+ N2) <=> HO2 (+ N2), type: falloff, {LIMITS}"],
    "Troe-3": [f"{FALLOFF}, Troe: {{A: 0.7, T3: 100.0, T1: 2000.0}}"],
    "Troe-4": [f"{FALLOFF}, Troe: {{A: 0.7, T3: 100.0, T1: 2000.0, T2: 5000.0}}"],
    "Troe-zeros": [f"{FALLOFF}, Troe: {{A: 0.7, T3: 0.0, T1: 2000.0, T2: 0.0}}"],
    "Troe-negative": [f"{FALLOFF}, Troe: {{A: 1.2, T3: 300.0, T1: -9000.0, T2: 7000.0}}"],
    "SRI-3": [f"{FALLOFF}, SRI: {{A: 0.45, B: 800.0, C: 980.0}}"],
    "SRI-5": [f"{FALLOFF}, SRI: {{A: 0.45, B: -80.0, C: 980.0, D: 1.1, E: 0.05}}"],
    "activated": [ACTIVATED],
    "activated-Troe": [f"{ACTIVATED}, Troe: {{A: 0.7, T3: 100.0, T1: 2000.0}}"],
    "PLOG": [
        f"{PLOG} [{{P: 30 atm, A: 1.0e+13, b: 0.2, Ea: 600}},"
        " {P: 0.1 atm, A: 7.0e+13, b: 0, Ea: 300}, {P: 1 atm, A: 2.0e+13, b: -0.1, Ea: 0}]"
    ],
    "PLOG-sums": [
        f"{PLOG} [{{P: 0.1 atm, A: 7.0e+13, b: 0, Ea: 300}}, {{P: 2 atm, A: 3.0e+13, b: 0, Ea: 0}},"
        " {P: 2 atm, A: -1.0e+12, b: 0.1, Ea: 900}, {P: 30 atm, A: 1.0e+13, b: 0.2, Ea: 600}]"
    ],
    "Chebyshev": [f"{CHEBYSHEV} [[12.5, 0.3, -0.04], [0.8, -0.1, 0.01], [-0.05, 0.02, 0.003]]"],
    "Chebyshev-1x1": [f"{CHEBYSHEV} [[12.5]]"],
    "steep": ["equation: H + O2 <=> O + OH, rate-constant: {A: 1.0e+290, b: -78.0, Ea: 120000}"],
    "shallow": ["equation: H + O2 => O + OH, rate-constant: {A: 1.0e-280, b: 85.0, Ea: -100000}"],
    "high-barrier": [
        "equation: O2 + H <=> 2 O + H, rate-constant: {A: 1.0e+19, b: -1, Ea: 300000}"
    ],
    "negative-falloff": [
        f"{FALLOFF}, duplicate: true",
        "equation: H + O2 (+M) <=> HO2 (+M), type: falloff, duplicate: true, negative-A: true, "
        "low-P-rate-constant: [-1.0e+20, -1.7, 500.0], high-P-rate-constant: [-1.0e+11, 0.6, 0]",
    ],
    "Tsang": [f"{FALLOFF}, Tsang: {{A: 0.95, B: -1.0e-04}}"],
    "Blowers-Masel": [
        f"equation: {equation}, type: Blowers-Masel, "
        f"rate-constant: {{A: 3.0e+04, b: 2.7, Ea0: {barrier}, w: 1.0e+05}}"
        for equation, barrier in (
            ("O + H2 <=> H + OH", 6000),
            ("H + O2 <=> O + OH", 1000),
            ("H + HO2 <=> 2 OH", 1000),
            ("H2 + OH <=> H2O + H", 9000),
        )
    ],
    "three-body-Blowers-Masel": [
        "equation: 2 O + M <=> O2 + M, type: Blowers-Masel, efficiencies: {H2O: 12}, "
        "rate-constant: {A: 1.2e+17, b: -1, Ea0: 40000, w: 2.0e+05}"
    ],
    **{
        f"linear-Burke-{name}": [
            "equation: H + O2 (+M) <=> HO2 (+M), type: linear-Burke, colliders: ["
            f"{{name: M, {reference}}}, {{name: H2, efficiency: {{A: 30, b: -0.4, Ea: 300}}}}, "
            f"{{name: H2O, efficiency: {{A: 10, b: 0.1, Ea: -200}}, {own}}}]"
        ]
        for name, reference, own in zip(
            ("PLOG", "Troe", "Chebyshev"), BATHS, BATHS[1:] + BATHS[:1], strict=True
        )
    },
    "duplicates": [
        f"equation: H + O2 <=> O + OH, duplicate: true, {RATE}",
        "equation: H + O2 <=> O + OH, duplicate: true, negative-A: true, "
        "rate-constant: [-1.0e+11, 0, 5000]",
    ],
    "orders": [f"equation: 2 H2 + O2 => 2 H2O, orders: {{H2: 0.7, O2: 1.4}}, {RATE}"],
    "zero-order": [f"equation: 2 H2 + O2 => 2 H2O, orders: {{H2: 1, O2: 0}}, {RATE}"],
    "unusual-orders": [
        "equation: 2 H2 + O2 => 2 H2O, orders: {H2: -0.3, N2: 0.5}, negative-orders: true, "
        f"nonreactant-orders: true, {RATE}"
    ],
    "fractional": [f"equation: H2 + 0.5 O2 <=> H2O, {RATE}"],
    "fractional-products": [f"equation: H2O2 + H => 1.2 H2O + 0.6 OH + 0.1 O2, {RATE}"],
    "own-units": [
        "equation: H + O2 <=> O + OH, rate-constant: {A: 2.0e-11 cm^3/molec/s, b: 0, Ea: 0.2 eV}",
        "equation: H2O2 => 2 OH, rate-constant: {A: 3.0e+07 1/ms, b: 0, Ea: 40 kcal/mol}",
        f"equation: O + H2 <=> H + OH, units: {{length: mm, activation-energy: K}}, {RATE}",
    ],
}
CGS = "{length: cm, quantity: mol, activation-energy: cal/mol}"


def small_mechanism(folder, reactions, units=CGS):
    """These reactions among the species of Li's mechanism, which stay in a file of their own."""
    (folder / "li.yaml").write_bytes(LI.read_bytes())
    path = folder / "small.yaml"
    path.write_text(
        f"units: {units}\n"
        "phases:\n"
        "- {name: gas, thermo: ideal-gas, kinetics: gas, species: [{li.yaml/species: all}]}\n"
        "reactions:\n" + "".join(f"- {{{reaction}}}\n" for reaction in reactions)
    )
    return path
