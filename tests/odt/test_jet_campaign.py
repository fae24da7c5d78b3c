"""The line on random jets. A few run in CI, and all of them in scripts/validate."""

import cantera as ct
import numpy as np
import pytest
import yaml

import eddyline as package
from odt.jet_campaign import write_jet

IN_CI = (3, 4, 6, 37)
NUMBERS = [
    pytest.param(number, marks=[] if number in IN_CI else [pytest.mark.validation])
    for number in range(100)
]


def carried(result, case):
    """The mass, momentum, enthalpy and elements of the last line, by Cantera's thermo."""
    line = result.group("profile")
    r, dr, u = (line[name].values for name in ("r", "dr", "u"))
    if case["jet"]["geometry"] == "round":
        dr = np.pi / 2 * ((r + dr / 2) * abs(r + dr / 2) - (r - dr / 2) * abs(r - dr / 2))
    states = ct.SolutionArray(ct.Solution(case["mechanism"]), r.size)
    states.TPY = line["T"].values, case["pressure"], line["Y"].transpose("r", "species").values
    mass = states.density * dr * (u if case["jet"]["frame"] == "spatial" else 1)
    elements = [
        mass @ states.elemental_mass_fraction(e) for e in result.array("budget/element").values
    ]
    return {
        "mass": mass.sum(),
        "momentum": mass @ u,
        "enthalpy": mass @ states.h,
        "elements": elements,
    }


@pytest.mark.parametrize("number", NUMBERS)
def test_a_jet_ends_and_carries_what_entered(eddyline, tmp_path, number):
    file = write_jet(number, tmp_path)
    case = yaml.safe_load(file.read_text())
    eddyline("run", file, "-o", tmp_path / "jet.h5")
    result = package.open(tmp_path / "jet.h5")
    budget = {name: values.values[0] for name, values in result.group("budget").items()}
    gained = {
        "momentum": budget["momentum_buoyancy"],
        "enthalpy": -budget.get("enthalpy_radiated", 0),
    }
    scales = {"momentum": case["jet"]["velocity"], "enthalpy": 1e6}
    for amount, found in carried(result, case).items():
        expected = budget[f"{amount}_initial"] + budget[f"{amount}_entered"] + gained.get(amount, 0)
        scale = scales.get(amount, 1) * budget["mass_stored"]
        assert budget[f"{amount}_stored"] == pytest.approx(expected, abs=1e-10 * scale), amount
        assert found == pytest.approx(expected, abs=1e-6 * scale), amount
    assert result.array("profile/Y").min() >= 0
    assert result.array("counters/envelope_violations").item() == 0
    counts = {name: int(values.item()) for name, values in result.group("counters").items()}
    print(counts, f"{float(result.array('series/T_max').max()):.0f} K", result.warnings)
