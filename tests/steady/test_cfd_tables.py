"""`eddyline table`: its averages, its progress variable and its look-ups."""

import math
import subprocess
from pathlib import Path

import cantera as ct
import h5py
import numpy as np
import pytest

import eddyline as package
from eddyline.table import CfdTable, FlameletTable

QUANTITIES = ["T", "rho", "source", "viscosity", "rho_D", "heat_release", "cp", "molar_mass"]
GRI = Path(ct.__file__).parent / "data" / "gri30.yaml"


@pytest.fixture(scope="module")
def hydrogen(eddyline, root, tmp_path_factory):
    """At unity Lewis number every element is linear in Z."""
    path = tmp_path_factory.mktemp("hydrogen") / "flamelets.h5"
    eddyline(
        "flamelet", root / "inputs/h2_flamelet.yaml", "-o", path, "--set", "transport=unity-lewis"
    )
    return package.open(path)


@pytest.fixture
def tabulate(eddyline, tmp_path):
    def of(flamelets, *options):
        path = tmp_path / f"table{len(list(tmp_path.iterdir()))}.h5"
        eddyline("table", flamelets.path, "-o", path, *options)
        return package.open(path)

    return of


def states_of(flamelets, point):
    """A flamelet's Z, and its states in Cantera."""
    gas = ct.Solution(yaml=str(flamelets.array("mechanism").values))
    one = flamelets.group("profiles").isel(point=point)
    rising = np.diff(one["Z"].values, prepend=-1) > 0
    states = ct.SolutionArray(gas, int(rising.sum()))
    states.TPY = one["T"].values[rising], flamelets.case["pressure"], one["Y"].values.T[rising]
    return one["Z"].values[rising], states


def by_cantera(states):
    H2O = states.species_index("H2O")
    return {
        "T": states.T,
        "rho": states.density,
        "source": states.net_production_rates[:, H2O] * states.molecular_weights[H2O],
        "viscosity": states.viscosity,
        "rho_D": states.thermal_conductivity / states.cp,
        "heat_release": states.heat_release_rate,
        "cp": states.cp,
        "molar_mass": states.mean_molecular_weight,
        "Y_OH": states("OH").Y[:, 0],
        "C": states.Y[:, H2O],
    }


def test_zero_variance_gives_the_flamelet_with_canteras_properties(hydrogen, tabulate):
    last = hydrogen.attributes("curve")["extinction_point"]
    for over, points in (("Z,Zvar,epsilon", [last // 2, last]), ("Z,Zvar,C", [last, last + 8])):
        table = CfdTable(tabulate(hydrogen, "--over", over, "--size", "400,4,400").path)
        for point in points:
            Z, states = states_of(hydrogen, point)
            right = by_cantera(states)
            rate = hydrogen.array("curve/epsilon_over_nu").values[point] * (1 - 1e-9)
            for name in [*QUANTITIES, "Y_OH"]:
                found = table.lookup(name, Z, 0, right["C"] if over.endswith("C") else rate)
                assert found == pytest.approx(right[name], abs=0.01 * right[name].max()), (
                    over,
                    name,
                )


@pytest.mark.parametrize("over", ["Z,Zvar,epsilon", "Z,Zvar,C"])
def test_the_means_are_favre_averages_by_quadrature(hydrogen, tabulate, over):
    table = CfdTable(tabulate(hydrogen, "--over", over, "--size", "400,11,400").path)
    point = hydrogen.attributes("curve")["extinction_point"]
    nodes, states = states_of(hydrogen, point)
    flamelet = by_cantera(states)
    z = np.linspace(0, 1, 20001)[1:-1]
    for Z, Zvar in ((0.3, 0.04), (0.6, 0.16)):
        a, b = Z * (1 / Zvar - 1), (1 - Z) * (1 / Zvar - 1)
        pdf = z ** (a - 1) * (1 - z) ** (b - 1) * math.gamma(a + b) / math.gamma(a) / math.gamma(b)

        def mean(profile, pdf=pdf):
            return np.trapezoid(np.interp(z, nodes, profile) * pdf, z)

        rho = 1 / mean(1 / flamelet["rho"])
        right = {name: mean(flamelet[name]) for name in ("T", "viscosity", "cp", "Y_OH")}
        right |= {
            name: rho * mean(flamelet[name] / flamelet["rho"])
            for name in ("source", "heat_release")
        }
        rate = hydrogen.array("curve/epsilon_over_nu").values[point] * (1 - 1e-9)
        control = mean(flamelet["C"]) if over.endswith("C") else rate
        for name, value in (right | {"rho": rho}).items():
            assert table.lookup(name, Z, Zvar, control) == pytest.approx(value, rel=5e-3), name


@pytest.mark.parametrize("over", ["Z,Zvar,epsilon", "Z,Zvar,C"])
def test_the_elements_are_kept_and_the_largest_variance_is_the_unmixed_streams(
    hydrogen, tabulate, over
):
    table = tabulate(hydrogen, "--over", over, "--size", "30,6,20").group("table")
    _, states = states_of(hydrogen, 0)
    Z, Y = table["Z"].values, table["Y"].values
    streams = np.outer(states.Y[0], 1 - Z) + np.outer(states.Y[-1], Z)
    for element in states.element_names:
        atoms = (
            np.array([states.n_atoms(k, element) for k in states.species_names])
            / states.molecular_weights
        )
        found = np.tensordot(atoms, Y, 1)
        assert found == pytest.approx(
            np.broadcast_to((atoms @ streams)[:, None, None], found.shape), abs=1e-7
        )
    unmixed = table.isel(Zvar=-1)
    assert float(unmixed["Zvar"]) == 1
    assert unmixed["Y"].values == pytest.approx(
        np.broadcast_to(streams[..., None], unmixed["Y"].shape), abs=1e-9
    )
    volume = (1 - Z) / states.density[0] + Z / states.density[-1]
    assert (unmixed["rho"].values.T * volume) == pytest.approx(1, rel=1e-7)
    assert np.abs(unmixed["source"]).max() < 1e-9 * table["source"].max()


def test_the_table_in_c_has_its_own_c_and_no_source_beyond_its_ends(hydrogen, tabulate):
    table = tabulate(hydrogen, "--over", "Z,C", "--weights", "H2O:2,OH:-0.5").group("table")
    assert table["T"].dims == ("Z", "C")
    own = 2 * table["Y"].sel(species="H2O") - 0.5 * table["Y"].sel(species="OH")
    assert np.minimum(table["C"], own.max("C")).T.values == pytest.approx(own.values, abs=1e-12)
    assert table["source"].where(table["C"] > own + 1e-9).max() <= 0
    assert table["T"].isel(C=0).values == pytest.approx(300, abs=1)


def test_weights_are_found_where_the_usual_ones_are_not_monotonic(solve, tabulate):
    streams = {
        side: {"temperature": 300, "mixture": {"X": X}}
        for side, X in (("fuel", "CH4"), ("oxidizer", "air"))
    }
    case = {"mechanism": str(GRI), "pressure": "1 atm", "solver": {"points": 80}, **streams}
    flamelets = solve(case, command="flamelet")

    def rise(weights):
        profiles, Z = flamelets.group("profiles"), np.linspace(0, 1, 400)
        C = sum(weight * profiles["Y"].sel(species=name) for name, weight in weights.items())
        C = np.array(
            [np.interp(Z, *one) for one in zip(profiles["Z"].values, C.values, strict=True)]
        )
        return (C - np.minimum.accumulate(C)).max() / C.max()

    usual = tabulate(flamelets, "--over", "Z,C", "--weights", "CO2:1,CO:1,H2O:1,H2:1")
    assert usual.headlines["C_rise"].value == pytest.approx(
        rise(CfdTable(usual.path).weights), rel=0.1
    )
    assert "not monotonic" in usual.warnings[0]
    found = tabulate(flamelets, "--over", "Z,C")
    assert rise(CfdTable(found.path).weights) < 1.5e-3 < usual.headlines["C_rise"].value
    assert not found.warnings


def test_the_reported_error_is_that_of_flamelets_between_those_of_the_table(
    hydrogen, eddyline, tabulate, tmp_path
):
    """Against other flamelets. The report is for twice the spacing, so it may be higher."""
    other = tmp_path / "other.h5"
    eddyline("flamelet", hydrogen.path, "-o", other, "--set", "curve.step=0.17")
    result = tabulate(hydrogen, "--over", "Z,C", "--size", "60,40")
    table, profiles = CfdTable(result.path), package.open(other).group("profiles")
    errors = (
        table.lookup("T", profiles["Z"], profiles["Y"].sel(species="H2O")) - profiles["T"].values
    )
    assert 0.5 < result.headlines["error_T_max"].value / np.abs(errors).max() < 2


@pytest.mark.parametrize("over", ["Z,Zvar,C", "Z,C", "Z,Zvar,epsilon"])
def test_the_look_ups_of_cpp_and_python_agree(hydrogen, tabulate, program, over):
    look_up = program.parent / "tests" / "look_up"
    if not look_up.exists():
        pytest.skip("needs the build of the unit tests")
    path = tabulate(hydrogen, "--over", over, "--species", "OH,H2").path
    table, random = CfdTable(path), np.random.default_rng(1)
    points = random.uniform(-0.1, 1.1, (200, 3))
    points[:, 2] = 0.6 * points[:, 2] if "C" in over else 10 ** (8 + 7 * points[:, 2])
    text = "\n".join(" ".join(map(str, point)) for point in points)
    printed = subprocess.run(
        [look_up, path], input=text, capture_output=True, text=True, check=True
    ).stdout
    ours = points.T if "Zvar" in over else points.T[[0, 2]]
    assert sorted(table.quantities) == sorted([*QUANTITIES, "Y_OH", "Y_H2"])
    for name, theirs in zip(
        [*QUANTITIES, "Y_OH", "Y_H2"], np.loadtxt(printed.splitlines()).T, strict=True
    ):
        assert table.lookup(name, *ours) == pytest.approx(
            theirs, rel=1e-10, abs=1e-12 * np.abs(theirs).max()
        )
    assert np.isnan(table.lookup("T", *[np.nan] * len(ours)))


def test_flamelets_of_release_1_0_0_serve_as_input(root, tabulate):
    old = package.open(root / "tests/steady/format1/flamelets.h5")
    table = CfdTable(tabulate(old, "--over", "Z,epsilon").path)
    Z, last = table.axes["Z"], old.attributes("curve")["extinction_point"]
    for point in (0, last):
        one = old.group("profiles").isel(point=point)
        found = table.lookup("T", Z, old["curve/epsilon_over_nu"][point])
        assert found == pytest.approx(np.interp(Z, one["Z"], one["T"]), abs=0.5)
    assert table.lookup("T", Z, 1.001 * FlameletTable(old.path).extinction) == pytest.approx(
        300, abs=1
    )


def test_any_number_of_threads_gives_the_same_bits(hydrogen, tabulate):
    one, three = (tabulate(hydrogen, "--size", "40,5,20", "--threads", n).path for n in (1, 3))
    with h5py.File(one) as a, h5py.File(three) as b:
        assert all(np.array_equal(a["table"][name], b["table"][name]) for name in a["table"])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--over", "C,Z"], "expected one of Z,Zvar,C"),
        (["--format", "csv"], "expected one of hdf5, pele, flamemaster"),
        (["--size", "200,25"], "for each of Z,Zvar,C"),
        (["--size", "200,2.5,100"], "from 4 to 2000"),
        (["--size", "2000,2000,2000"], "GB"),
        (["--weights", "H20:1"], "--weights: the mechanism has no species 'H20'"),
        (["--weights", "H2O:0"], "not all zero"),
        (["--weights", "O2:1"], "C must fall"),
        (["--weights", "N2:1"], "C must fall"),
        (["--weights", "H2O:-1"], "C must fall"),
        (["--species", "OH,OH"], "--species: OH is given twice"),
        (["--threads", "0"], "--threads 0"),
    ],
)
def test_bad_options_are_refused_and_nothing_is_written(
    hydrogen, eddyline, tmp_path, options, message
):
    assert (
        message
        in eddyline("table", hydrogen.path, "-o", tmp_path / "table.h5", *options, status=2).stderr
    )
    assert not list(tmp_path.iterdir())


def test_no_file_is_replaced_by_accident_or_taken_for_flamelets(
    hydrogen, eddyline, tabulate, unbroken, tmp_path
):
    table = tabulate(hydrogen, "--over", "Z,C").path
    assert "--force" in eddyline("table", hydrogen.path, "-o", table, status=2).stderr
    assert (
        "is an input"
        in eddyline("table", hydrogen.path, "-o", hydrogen.path, "--force", status=2).stderr
    )
    for wrong in (table, unbroken):
        assert (
            "holds no flamelets"
            in eddyline("table", wrong, "-o", tmp_path / "new.h5", status=2).stderr
        )
    assert "table result" in eddyline("info", table).stdout
    assert "1 figures" in eddyline("report", table, "-o", tmp_path / "table.html").stdout
