"""At what strain does a diffusion flame go out, and which reactions decide it?

Hydrogen in nitrogen against air, both cold. It takes a second or two. For your own fuel, name its
mechanism: a Cantera YAML file, CHEMKIN files, or a cantera.Solution.
"""

import matplotlib.pyplot as plt

import eddyline
from eddyline import plot

# The burner

case = eddyline.Case(
    {
        "mechanism": "h2_li2004",
        "pressure": "1 atm",
        "soret": True,
        "laminar": {"points": 400},
        "domain": {"length": "10 mm"},
        "left": {"temperature": "300 K", "velocity": "0.5 m/s", "mixture": {"X": "H2:0.2, N2:0.8"}},
        "right": {
            "temperature": "300 K",
            "velocity": "0.5 m/s",
            "mixture": {"X": "air"},
        },
    }
)

# Both jets quicken until the flame goes out

limit = eddyline.laminar(case, extinction=True, sensitivity=True)
print("It goes out at a bulk strain rate of", limit.headlines["extinction_bulk_strain_rate"])

# d ln(strain rate) / d ln(k), for each reaction

table = limit.group("sensitivity")
sensitivity = table["extinction_bulk_strain_rate"]
for reaction in abs(sensitivity).values.argsort()[::-1][:5]:
    print(f"{sensitivity.values[reaction]:+.3f}  {table['equation'].values[reaction]}")

# The figure

plt.style.use(plot.STYLE)
figure, (curve, reactions) = plt.subplots(1, 2, figsize=(10, 3.5), layout="constrained")
plot.extinction_curve(limit, "T_max", ax=curve)
plot.sensitivities(limit, "extinction_bulk_strain_rate", ax=reactions)
figure.savefig("extinction_limit.png", dpi=150)
