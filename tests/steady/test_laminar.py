"""`eddyline laminar`: its result file, and its flames against Cantera's."""

from pathlib import Path

import cantera as ct
import h5py
import numpy as np
import pytest
import xarray as xr
import yaml

from steady.cantera_jets import exact_flame

GRI = Path(ct.__file__).parent / "data" / "gri30.yaml"
LI = Path(__file__).parents[2] / "inputs" / "mechanisms" / "h2_li2004.yaml"
AIR = "O2:0.21, N2:0.79"


def lean_hydrogen(strain_rate):
    speed = 0.006 * strain_rate
    return LI, (294, speed, f"H2:0.168, {AIR}"), (1475, speed * 49.97 / 14.47, f"H2:0.42, {AIR}")


def long(*values, name):
    return pytest.param(*values, id=name, marks=pytest.mark.validation)


# The mechanism; T, speed and mole fractions of each jet; the transport; Cantera's coarser grid.
# A right jet above 1000 K is brought to equilibrium.
MIXED, UNITY = "mixture-averaged", "unity-lewis"
FLAMES = [
    pytest.param(*lean_hydrogen(200), MIXED, 400, id="lean hydrogen at 200"),
    pytest.param(*lean_hydrogen(1200), UNITY, 300, id="lean hydrogen at unity Lewis"),
    pytest.param(LI, (300, 3, "H2:1, N2:1"), (300, 3, AIR), MIXED, 300, id="hydrogen against air"),
    pytest.param(
        LI, (300, 0.6, f"H2:0.3, {AIR}"), (300, 0.6, "N2:1"), MIXED, 300, id="on a nozzle"
    ),
    pytest.param(GRI, (300, 0.5, "CH4:1"), (300, 0.5, AIR), MIXED, 120, id="methane against air"),
    long(
        GRI,
        (300, 4, f"CH4:0.089, {AIR}"),
        (1850, 10, f"CH4:0.089, {AIR}"),
        MIXED,
        400,
        name="lean methane",
    ),
    *(long(*lean_hydrogen(a), MIXED, 800, name=f"lean hydrogen at {a}") for a in (600, 1200, 2400)),
]


@pytest.mark.parametrize(("mechanism", "left", "right", "transport", "points"), FLAMES)
def test_flame_matches_cantera(eddyline, tmp_path, mechanism, left, right, transport, points):
    model = {MIXED: MIXED, UNITY: "unity-Lewis-number"}[transport]
    gas = ct.Solution(str(mechanism), transport_model=model)
    case = {"mechanism": str(mechanism), "transport": transport, "pressure": ct.one_atm}
    case |= {"domain": {"length": 0.012}, "eddies": {"enabled": False}}
    inlets = []
    for side, (T, speed, X) in (("left", left), ("right", right)):
        mixture = {"X": X, "equilibrate": T > 1000}
        case[side] = {"temperature": T, "velocity": speed, "mixture": mixture}
        gas.TPX = T, ct.one_atm, X
        if mixture["equilibrate"]:
            gas.equilibrate("TP")
        inlets.append((gas.TPY, speed))
    (tmp_path / "case.yaml").write_text(yaml.safe_dump(case))
    eddyline("laminar", tmp_path / "case.yaml", "-o", tmp_path / "flame.h5")

    with h5py.File(tmp_path / "flame.h5") as result:
        ours = dict(result["profile"].attrs)
        exact = exact_flame(gas, inlets, result["profile"], points)
    print({name: (float(ours[name]), float(value)) for name, value in exact.items()})
    assert ours["state"] == "burning"
    assert ours["T_max"] == pytest.approx(exact.pop("T_max"), abs=3)
    for name, value in exact.items():
        assert ours[name] == pytest.approx(value, rel=0.01), name


@pytest.fixture
def case(root):
    return root / "inputs" / "h2_counterflow.yaml"


def test_result_opens_in_xarray_and_reruns_to_the_same_bits(eddyline, case, tmp_path):
    first, second = tmp_path / "first.h5", tmp_path / "second.h5"
    done = eddyline("laminar", case, "-o", first, "--set", "laminar.points=90")
    assert "burning" in done.stdout
    assert "peak_heat_release" in done.stdout
    eddyline("laminar", first, "-o", second)

    with xr.open_dataset(first, group="profile", engine="h5netcdf") as profile:
        assert {"u", "u_advect", "V", "T", "rho", "heat_release", "Y"} <= set(profile.data_vars)
        assert all("units" in variable.attrs for variable in profile.variables.values())
        assert profile["Y"].dims == ("species", "x")
        assert profile["x"].values[[0, 89]] == pytest.approx([0, 0.012])
        assert profile["u"].values[[0, -1]] == pytest.approx([14.47, -49.97])
        assert profile["Y"].sum("species").values == pytest.approx(1, abs=1e-6)
    with h5py.File(first) as a, h5py.File(second) as b:
        assert a.attrs["complete"] == 1
        assert np.array_equal(a["profile/Y"], b["profile/Y"])


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("flow.bulk_strain_rate=10000", "extinguished"),
        ("flow.bulk_strain_rate=10", "nozzle"),
        ("laminar.points=40", "too few"),
    ],
)
def test_user_is_warned(eddyline, case, tmp_path, setting, message):
    settings = "--set", "flow.bulk_strain_rate=600", "--set", setting
    assert message in eddyline("laminar", case, "-o", tmp_path / "a.h5", *settings).stderr
    with h5py.File(tmp_path / "a.h5") as result:
        assert message in " ".join(result["warnings/text"].asstr())


def test_frozen_streams_only_mix(eddyline, root, tmp_path):
    eddyline("laminar", root / "inputs" / "inert_mixing.yaml", "-o", tmp_path / "a.h5")
    with h5py.File(tmp_path / "a.h5") as result:
        assert result["profile"].attrs["state"] == "inert"
        assert np.diff(result["profile/T"]).min() > -1e-6
        assert not np.any(result["profile/heat_release"])


def test_heat_release_is_converged_at_a_fractional_reaction_order(eddyline, shared, tmp_path):
    """The rate goes as √[O2], so a trace of oxygen in the fuel makes a large false heat release."""
    mechanism = shared / "mechanisms" / "methane-1step" / "1S_CH4_MP1.yaml"
    jets = {
        side: {"temperature": 300, "velocity": 0.3, "mixture": {"X": X}}
        for side, X in (("left", "CH4:1"), ("right", AIR))
    }
    case = {"mechanism": str(mechanism), "pressure": ct.one_atm, "domain": {"length": 0.012}}
    (tmp_path / "case.yaml").write_text(
        yaml.safe_dump(case | jets | {"eddies": {"enabled": False}})
    )
    eddyline("laminar", tmp_path / "case.yaml", "-o", tmp_path / "a.h5")

    gas = ct.Solution(str(mechanism))
    with h5py.File(tmp_path / "a.h5") as result:
        profile = {name: values[:] for name, values in result["profile"].items()}
    # The fuel that does not leave sideways has burnt.
    x, fuel = profile["x"], gas.species_index("CH4")
    outflow = np.trapezoid(2 * profile["rho"] * profile["V"] * profile["Y"][fuel], x)
    gas.TPX = 300, ct.one_atm, "CH4:1"
    consumed = 0.3 * gas.density - outflow
    states = ct.SolutionArray(gas, len(x))
    states.TP = profile["T"], ct.one_atm
    heat_of_combustion = -states.delta_enthalpy[:, 0] / gas.molecular_weights[fuel]
    burnt = np.trapezoid(profile["heat_release"] / heat_of_combustion, x)
    assert burnt == pytest.approx(consumed, rel=0.01)


def test_bad_input_loses_nothing(eddyline, case, tmp_path):
    output = tmp_path / "a.h5"
    done = eddyline("laminar", case, "-o", output, "--set", "laminar.points=3", status=2)
    assert "laminar.points" in done.stderr
    assert not output.exists()
    output.write_text("precious")
    assert "--force" in eddyline("laminar", case, "-o", output, status=2).stderr
    assert output.read_text() == "precious"
