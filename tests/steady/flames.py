"""What the tests of steady flames share."""

from pathlib import Path

import cantera as ct

DATA = Path(ct.__file__).parent / "data"
GRI, H2O2 = DATA / "gri30.yaml", DATA / "h2o2.yaml"
AMMONIA = DATA / "example_data/ammonia-CO-H2-Alzueta-2023.yaml"
LI = Path(__file__).parents[2] / "inputs/mechanisms/h2_li2004.yaml"
AIR = "O2:0.21, N2:0.79"


def jet(temperature, velocity, X=None, **mixture):
    return {"temperature": temperature, "velocity": velocity, "mixture": {"X": X} if X else mixture}


def jets(mechanism, left, right, length=0.02, pressure=ct.one_atm):
    files = mechanism if isinstance(mechanism, dict) else str(mechanism)
    return {
        "mechanism": files,
        "pressure": pressure,
        "domain": {"length": length},
        "left": left,
        "right": right,
    }


def chemkin(folder, *names):
    keys = ("chemkin", "thermo", "transport") if len(names) == 3 else ("chemkin", "transport")
    return {key: str(folder / name) for key, name in zip(keys, names, strict=True)}


def numbers(result):
    return {name: headline.value for name, headline in result.headlines.items()}
