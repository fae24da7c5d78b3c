"""Random jets, the same for each number. To write one out:

PYTHONPATH=tests python tests/odt/jet_campaign.py NUMBER FOLDER
"""

import random
import sys
from pathlib import Path

import cantera as ct
import yaml

from odt.campaign import HYDROGEN, log_uniform, methane_gas

AIR = {"O2": 0.21, "N2": 0.79}
KINDS = ("flame", "hot coflow", "inverse flame", "cold", "piloted", "premixed")


def draw_streams(draw, fuel, kind):
    """The temperature and the mole fractions of the jet, and those of the coflow."""
    share = draw.choice([1.0, draw.uniform(0.3, 1)])
    diluted = log_uniform(draw, 200, 700), {fuel: share, "N2": 1 - share}
    air = log_uniform(draw, 250, 600), AIR
    if kind == "hot coflow":
        return diluted, (draw.uniform(1050, 1500), {"O2": 0.14, "H2O": 0.1, "N2": 0.76})
    if kind == "inverse flame":  # a heavy jet
        return (log_uniform(draw, 150, 400), {"O2": 0.6, "N2": 0.4}), diluted
    if kind == "cold":
        return draw.sample([(150, {"O2": 1}), (log_uniform(draw, 150, 1200), {fuel: 1})], 2)
    if kind == "premixed":
        return (300, {fuel: (0.42 if fuel == "H2" else 0.105) * draw.uniform(0.6, 3)} | AIR), air
    return diluted, air


def write_jet(number, folder):
    """Returns the path of the case."""
    draw = random.Random(number)
    if number % 10 == 9:
        fuel, gas, mechanism = "CH4", methane_gas(), Path(folder) / "methane.yaml"
        gas.write_yaml(mechanism)
    else:
        mechanism = draw.choice(HYDROGEN)
        fuel, gas = "H2", ct.Solution(mechanism)
    kind = KINDS[number % len(KINDS)]
    (T, X), (outer_T, outer_X) = draw_streams(draw, fuel, kind)
    pressure, reynolds = log_uniform(draw, 0.5e5, 40e5), log_uniform(draw, 2e3, 2e5)
    gas.TPX = T, pressure, X
    velocity = log_uniform(draw, 0.03, 0.25) * gas.sound_speed
    diameter = reynolds * gas.viscosity / (gas.density * velocity)
    geometry, frame = draw.choice(
        [("round", "spatial")] * 3 + [("planar", "spatial"), ("planar", "temporal")]
    )
    case = {
        "mechanism": str(mechanism.resolve()),
        "pressure": pressure,
        "chemistry": "frozen" if kind == "cold" else "finite-rate",
        "soret": draw.random() < 0.25,
        "radiation": draw.choice(["none", "optically-thin"]),
        "gravity": draw.choice([0, 9.81]),
        "jet": {
            "diameter": diameter,
            "velocity": velocity,
            "temperature": T,
            "mixture": {"X": X},
            "profile": draw.choice(["top-hat", "pipe"]),
            "geometry": geometry,
            "frame": frame,
        },
        "coflow": {
            "velocity": velocity * draw.choice([log_uniform(draw, 0.003, 0.6)] * 5 + [1.5]),
            "temperature": outer_T,
            "mixture": {"X": outer_X},
        },
        # With the default, a temporal jet would stay laminar for this long.
        "eddies": {"large_eddy_factor": 2 if frame == "temporal" else draw.choice([6, 17])},
        # The Reynolds number sets the cost.
        "stations": [2, 30 if reynolds < 2e4 else 8],
        "statistics": {"scatter_points": 0},
        "run": {"realizations": 1, "seed": number, "flamelet_reference": False},
    }
    if kind in ("piloted", "premixed"):
        burnt = {"fuel": fuel, "oxidizer": AIR, "equivalence_ratio": 0.8, "equilibrate": "HP"}
        case["pilot"] = {
            "diameter": diameter * draw.uniform(1.2, 3),
            "velocity": velocity * draw.uniform(0.05, 0.4),
            "temperature": 300,
            "mixture": burnt,
        }
    path = Path(folder) / f"jet{number}.yaml"
    path.write_text(yaml.safe_dump(case, sort_keys=False))
    return path


if __name__ == "__main__":
    print(write_jet(int(sys.argv[1]), sys.argv[2]))
