"""Gas follows the labels of pandas and xarray, or refuses them."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import eddyline

AIR = {"O2": 0.233, "N2": 0.767}
AIR_DENSITY = 101325 / (8314.462618 * 300 * (0.233 / 31.998 + 0.767 / 28.014))


@pytest.fixture(scope="module")
def gas():
    return eddyline.Gas("h2_li2004")


@pytest.fixture(scope="module")
def states(gas):
    """As many times as places as species, so that a mistaken axis would fit."""
    n, random = len(gas.species), np.random.default_rng(0)
    axes = {"t": np.arange(n) * 0.1, "x": np.arange(n) * 1e-3}
    T = xr.DataArray(random.uniform(300, 2500, (n, n)), axes)
    return T, xr.DataArray(random.dirichlet(np.ones(n), (n, n)), {**axes, "species": gas.species})


def test_air_has_the_density_of_an_ideal_gas_in_every_labelled_form(gas):
    whole = pd.Series({**dict.fromkeys(sorted(gas.species), 0.0), **AIR})
    for Y in (
        whole,
        pd.Series(AIR),
        pd.Series(AIR).rename(str.lower),
        pd.DataFrame([whole, whole]),
        pd.DataFrame({"left": whole, "right": whole}),
        xr.DataArray(whole),
        xr.DataArray(whole.to_numpy(), {"name": ("k", list(whole.index))}, "k"),
        xr.Dataset({name: ("x", [share] * 3) for name, share in AIR.items()}),
        pd.Series([AIR.get(name, 0) for name in gas.species]),
    ):
        assert gas.density(300, Y) == pytest.approx(AIR_DENSITY, 1e-6), Y
    moles = pd.Series({"N2": 79, "O2": 21})
    assert gas.mass_fractions(moles) == pytest.approx(gas.mass_fractions("air"))


@pytest.mark.parametrize("method", ["density", "production_rates"])
def test_axes_and_coordinates_count_and_their_order_does_not(gas, states, method):
    T, Y = states
    of = getattr(gas, method)
    expected = of(T.values, Y.values)
    backwards = slice(None, None, -1)
    for other in (
        Y.transpose("x", "t", ...),
        Y.transpose("species", "x", "t").rename(species="k"),
        Y.transpose("species", ...).drop_vars("species"),
        Y.isel(x=backwards, species=backwards),
        Y.to_dataset("species"),
    ):
        np.testing.assert_array_equal(of(T, other), expected)
    np.testing.assert_array_equal(of(T[:, 0], Y), of(T.values[:, :1], Y.values))
    np.testing.assert_array_equal(of(T[:, 0], Y[0]), of(T.values[:, :1], Y.values[0]))


def test_the_rows_of_pandas_are_matched_by_their_index(gas, states):
    T, Y = states[0][0].to_pandas(), states[1][0].to_pandas()
    expected = gas.cp(T.to_numpy(), Y.to_numpy())
    for other in (Y[::-1], Y[::-1].rename_axis(None), Y.T, states[1][0, ::-1]):
        np.testing.assert_array_equal(gas.cp(T, other), expected)
    stacked = states[1].stack(cell=("t", "x")).T.to_pandas()[::-1]
    np.testing.assert_array_equal(gas.cp(states[0].to_series(), stacked), gas.cp(*states).ravel())


def test_the_other_methods_follow_the_labels_too(gas, states):
    T, Y = states
    turned = Y.transpose("x", "species", "t")
    assert gas.temperature(T.copy(data=gas.enthalpy(T, Y)), turned) == pytest.approx(T.values)
    assert gas.properties(T, turned).identical(gas.properties(T, Y))
    assert gas.properties(1000, turned)["cp"].dims == ("x", "t")
    burnt = gas.equilibrate(T[:2, :2], turned[:2, :, :2])[0]
    np.testing.assert_array_equal(burnt, gas.equilibrate(T.values[:2, :2], Y.values[:2, :2])[0])


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (lambda T, Y: (300, pd.Series({**AIR, "T": 0.0})), "no species 'T'"),
        (lambda T, Y: (300, Y[0, 0].to_pandas().add_prefix("Y_")), "not those of this gas"),
        (lambda T, Y: (300, pd.Series([0.5, 0.5], ["N2", "n2"])), "twice"),
        (lambda T, Y: (300, [Y[0, 0].to_pandas()]), "labels in this list"),
        (lambda T, Y: (300, {"N2": np.ones(2)}), "one composition"),
        (lambda T, Y: (300, xr.Dataset({"T": T, "Y": Y})), "one variable"),
        (lambda T, Y: (T, Y.assign_coords(x=Y.x + 1)), "same states along 'x'"),
        (lambda T, Y: (T[:1], Y), "same states along 't'"),
        (lambda T, Y: (pd.Series(T.values[0]), Y), "do not match"),
        (lambda T, Y: (300 + Y, Y), "axis of species"),
    ],
)
def test_labels_that_cannot_be_followed_are_refused(gas, states, given, cause):
    with pytest.raises(eddyline.InputError, match=cause):
        gas.density(*given(*states))


def test_a_rate_in_python_is_refused_by_its_equation():
    ct = pytest.importorskip("cantera")
    solution = ct.Solution("h2o2.yaml")
    solution.add_reaction(
        ct.Reaction(equation="H2 + O2 => 2 OH", rate=ct.CustomRate(lambda T: 1e3))
    )
    with pytest.raises(eddyline.InputError, match=r"H2 \+ O2 => 2 OH.*Python code"):
        eddyline.Gas(solution)
