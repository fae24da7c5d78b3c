"""What becomes of a cell that a CFD code leaves alone with a table: dC/dt = source / rho."""

import copy
import multiprocessing
import pickle
import warnings

import cantera as ct
import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

import eddyline as package
from eddyline.table import CfdTable
from steady.flames import GRI, LI
from support.pele import read_pele

HUMID = "O2:0.205, N2:0.775, H2O:0.02"
FLAMES = {
    "dry": {},
    "humid": {"oxidizer.mixture.X": HUMID, "transport": "mixture-averaged"},
    "fuel in C": {"weights": "H2O:1,H2:0.02"},
    "no unstable branch": {"oxidizer.mixture.X": HUMID, "curve.unstable_extent": 1},
    "methane in CO2": {
        "mechanism": GRI,
        "transport": "mixture-averaged",
        "fuel.mixture.X": "CH4",
        "oxidizer.mixture": {"X": "O2", "diluent": "CO2", "dilution": 0.65},
    },
}


class Cells:
    """A table, looked up by ourselves or as PelePhysics does, in SI units."""

    def __init__(self, folder, changes, format="hdf5", size=(80, 6, 100)):
        streams = {
            side: {"temperature": 300, "mixture": {"X": X}}
            for side, X in (("fuel", "H2:1, N2:1"), ("oxidizer", "air"))
        }
        case = {"mechanism": LI, "pressure": "1 atm", "transport": "unity-lewis", **streams}
        changes = {"solver.points": 60, "curve.step": 0.5} | changes
        options = {"size": size, "species": [], "weights": changes.pop("weights", None)}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.flamelets = package.flamelet(package.Case(case, changes), quiet=True)
            self.result = package.make_table(self.flamelets, threads=1, quiet=True, **options)
            if format == "pele":
                package.export_table(self.flamelets, folder / "t.ctb", "pele", threads=1, **options)
        self.table = CfdTable(self.result.path)
        self.pele = read_pele(folder / "t.ctb") if format == "pele" else None
        self.step = np.diff(self.table.axes["C"])[0]
        self.Z_st = self.flamelets.headlines["Z_st"].value
        first = self.flamelets.group("profiles").isel(point=0)
        self.Z = first["Z"].values
        self.C = sum(w * first["Y"].sel(species=k).values for k, w in self.table.weights.items())

    def unburnt(self, Z):
        return self.C[0] + Z * (self.C[-1] - self.C[0])

    def lookup(self, quantity, Z, Zvar, C):
        if not self.pele:
            return self.table.lookup(quantity, Z, Zvar, C)
        axes, fields = self.pele
        name, unit = {"T": ("T", 1), "rho": ("RHO", 1e3), "source": ("SRC_PROG", 1e3)}[quantity]
        point = np.broadcast_arrays(Z, Zvar * Z * (1 - Z), C)
        held = [x.clip(axis[0], axis[-1]) for x, axis in zip(point, axes.values(), strict=True)]
        return unit * RegularGridInterpolator(tuple(axes.values()), fields[name])(tuple(held))

    def rate(self, Z, Zvar, C):
        return self.lookup("source", Z, Zvar, C) / self.lookup("rho", Z, Zvar, C)

    def after(self, time, Z, Zvar, C):
        """By Euler steps of a fraction of a row, and of the time in which the rate changes."""
        left, nudge = time + np.zeros(np.broadcast(Z, Zvar, C).shape), 1e-3 * self.step
        for _ in range(600):
            rate = self.rate(Z, Zvar, C)
            pace = 2 * np.abs(self.rate(Z, Zvar, C + nudge) - rate) / nudge
            dt = np.minimum(left, 1 / (pace + 3 * np.abs(rate) / self.step + 1e-300))
            C, left = C + dt * rate, left - dt
            if np.all((left == 0) | (np.abs(rate) * left < 1e-12)):
                break
        return C


@pytest.fixture(
    scope="module",
    params=[
        ("dry", "hdf5"),
        ("fuel in C", "hdf5"),
        ("humid", "hdf5"),
        ("humid", "pele"),
        pytest.param(("no unstable branch", "hdf5"), marks=pytest.mark.validation),
        pytest.param(("methane in CO2", "hdf5"), marks=pytest.mark.validation),
        pytest.param(("methane in CO2", "pele"), marks=pytest.mark.validation),
    ],
    ids=", ".join,
)
def cold(request, tmp_path_factory):
    name, format = request.param
    return Cells(tmp_path_factory.mktemp("cold"), FLAMES[name], format)


def test_cold_gas_with_a_trace_of_c_stays_as_it_is_at_any_variance(cold):
    Z, Zvar, trace = np.meshgrid(np.linspace(0, 1, 201), [0, 0.01, 0.2, 0.9], [0, 1e-6, 1e-4])
    C = cold.unburnt(Z) + trace
    assert cold.after(10.0, Z, Zvar, C) == pytest.approx(C, abs=1e-12)


def test_gas_at_450_k_does_not_light_and_a_hot_kernel_burns_out(cold):
    C = cold.table.axes["C"]
    T = cold.lookup("T", cold.Z_st, 0, C)
    start = C[[np.argmax(T > 450), np.argmax(T > 1400)]]
    warm, hot = cold.lookup("T", cold.Z_st, 0, cold.after(1.0, cold.Z_st, 0, start))
    assert warm == pytest.approx(T[np.argmax(T > 450)], abs=1)
    assert hot == pytest.approx(T.max(), abs=0.02 * T.max())


def test_nothing_drives_c_past_its_end(cold):
    axes = cold.table.axes
    Z, Zvar = np.meshgrid(np.union1d(axes["Z"], np.linspace(0, 1, 301)), [0, 0.003, 0.1, 0.7])
    assert cold.rate(Z, Zvar, axes["C"][-1]).max() <= 0
    assert cold.rate(Z, Zvar, 2 * axes["C"][-1]).max() <= 0
    assert cold.rate(Z, Zvar, axes["C"][0]).min() >= 0

    Z, profiles = axes["Z"], cold.flamelets.group("profiles")
    C = sum(w * profiles["Y"].sel(species=k).values for k, w in cold.table.weights.items())
    burnt = np.max([np.interp(Z, *one) for one in zip(profiles["Z"].values, C, strict=True)], 0)
    end = cold.after(1.0, Z, 0, 0.1 * cold.unburnt(Z) + 0.9 * burnt)
    assert (end - np.maximum(burnt, cold.unburnt(Z))).max() < 0.05 * cold.step


@pytest.mark.parametrize(("oxidizer", "T"), [("O2:0.21, N2:0.79", 1100), (HUMID, 1300)])
def test_hot_gas_starts_to_burn_when_it_does_in_cantera_and_burns_out(tmp_path, oxidizer, T):
    """Unburnt gas lies anywhere between two rows, so the delay is right to a factor of two."""
    changes = {"oxidizer.temperature": T, "oxidizer.mixture.X": oxidizer}
    cells = Cells(tmp_path, changes, size=(200, 4, 100))
    gas = ct.Solution(LI)
    for Z in (0.02, 0.04):
        gas.TPX = T, ct.one_atm, oxidizer
        mixture = ct.Quantity(gas, mass=1 - Z, constant="HP")
        gas.TPX = 300, ct.one_atm, "H2:1, N2:1"
        gas.TPY = (mixture + ct.Quantity(gas, mass=Z, constant="HP")).TPY
        reactor, start = ct.IdealGasConstPressureReactor(gas, clone=True), cells.unburnt(Z)
        network = ct.ReactorNet([reactor])
        while reactor.phase["H2O"].Y[0] < start + cells.step:
            delay = network.step()
        early, late, last = cells.after(np.array([0.5 * delay, 2 * delay, 1.0]), Z, 0, start)
        assert early < start + cells.step < late
        network.advance(1.0)
        assert cells.lookup("T", Z, 0, last) == pytest.approx(reactor.T, abs=15)
    assert cells.rate(0.9, 0, cells.unburnt(0.9) + 1e-6) == 0  # mostly cold fuel


def test_a_warning_says_when_the_rows_leave_unburnt_gas_too_warm(tmp_path):
    cells = Cells(tmp_path, {"oxidizer.mixture.X": HUMID}, size=(40, 4, 10))
    Z = cells.table.axes["Z"]
    excess = cells.lookup("T", Z, 0, cells.unburnt(Z)).max() - 300
    assert any(f"up to {excess:.0f} K too warm" in text for text in cells.result.warnings)


def hottest(table):
    return table.lookup("T", np.linspace(0, 1, 50), 0.0, 1.0).tolist()


@pytest.mark.filterwarnings("ignore:C is not monotonic")
def test_a_table_survives_copies_and_forks_without_its_file(root, tmp_path):
    flamelets = root / "tests/steady/format1/flamelets.h5"
    package.make_table(
        flamelets, tmp_path / "t.h5", size=[20, 4, 20], threads=1, quiet=True
    ).close()
    table = CfdTable(tmp_path / "t.h5")
    (tmp_path / "t.h5").unlink()
    assert hottest(pickle.loads(pickle.dumps(table))) == hottest(copy.deepcopy(table))
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map(hottest, [table]) == [hottest(table)]
