"""The ODT line without eddies, against steady solutions of the same flame."""

from pathlib import Path

import cantera
import h5py
import numpy as np
import pytest

# Bulk strain rate [1/s]: peak temperature [K] and peak heat release [GW/m³].
# Cantera's CounterflowPremixedFlame, extrapolated to zero grid spacing; then the stagnation point
# [mm]. At 200 1/s the extrapolation needs grids of a thousand points: see docs/laminar.md.
OPPOSED_JETS = {
    200: (1531.5, 1.343, 5.499),
    600: (1538, 1.855, 5.058),
    1200: (1505, 2.218, 4.913),
    2400: (1475, 2.130, 4.822),
}


@pytest.fixture
def steady_line(eddyline, root, tmp_path):
    def run(*assignments, warmup=7, case="h2_counterflow", group="profile"):
        path = tmp_path / "line.h5"
        keys = ["eddies.enabled=false", "left.turbulence.intensity=0", "run.realizations=1"]
        keys += ["run.residence_times=0.1", f"run.warmup={warmup}", "run.laminar_reference=false"]
        options = [word for key in (*keys, *assignments) for word in ("--set", key)]
        eddyline(
            "run", root / "inputs" / f"{case}.yaml", "-o", path, "--force", *options, timeout=3000
        )
        with h5py.File(path) as result:
            found = {
                name: values[...] for name, values in result[group].items() if name != "stderr"
            }
            return {"x": result["spatial/x"][...]} | found

    return run


def peak(x, values):
    """The top of a parabola through the highest cell and its neighbours."""
    i = np.argmax(values)
    if i in (0, len(x) - 1) or np.ptp(values[i - 1 : i + 2]) < 1e-6 * values[i]:
        return values[i]
    a, b, c = np.polyfit((x[i - 1 : i + 2] - x[i]) * 1e6, values[i - 1 : i + 2], 2)
    return c - b * b / (4 * a)


def test_prescribed_closure_gives_the_papers_laminar_flame(steady_line):
    """Jozefik et al. (2015), Fig. 4: 1,540 K at 2,400 1/s, near which the heat release peaks."""
    lines = {rate: steady_line(f"flow.bulk_strain_rate={rate}") for rate in (1200, 2400, 5000)}
    assert lines[2400]["T"].max() == pytest.approx(1540, rel=0.015)
    assert max(lines, key=lambda rate: lines[rate]["heat_release"].max()) == 2400
    printed = steady_line("flow.pressure_source=printed")
    assert printed["T"].max() > 1.03 * 1540


@pytest.mark.parametrize("strain", OPPOSED_JETS)
@pytest.mark.parametrize("closure", ["similarity", "strained"])
def test_the_carrier_flow_is_the_opposed_jet_flame(steady_line, closure, strain):
    keys = [f"flow.closure={closure}", f"eddies.enabled={closure == 'strained'}"]
    line = steady_line(f"flow.bulk_strain_rate={strain}", *keys)
    temperature, heat_release, stagnation_point = OPPOSED_JETS[strain]
    assert line["T"].max() == pytest.approx(temperature, abs=5)
    assert line["heat_release"].max() == pytest.approx(1e9 * heat_release, rel=0.02)
    near = np.abs(line["x"] - 1e-3 * stagnation_point) < 0.5e-3
    found = np.interp(0.0, -line["u_advect"][near], line["x"][near])
    assert found == pytest.approx(1e-3 * stagnation_point, rel=0.02)


def assert_methods_agree(steady_line, *assignments, reference=(), warmup=5):
    fast = steady_line(*assignments, warmup=warmup)
    slow = steady_line(*assignments, *reference, "solver.method=reference", warmup=warmup)
    peaks = [
        np.array([peak(line["x"], row) for row in (line["T"], line["heat_release"], *line["Y"])])
        for line in (fast, slow)
    ]
    errors = peaks[0][1:] / peaks[1][1:] - 1
    print(
        f"T {peaks[0][0] - peaks[1][0]:+.2f} K; heat release, species [%]:", (100 * errors).round(2)
    )
    assert peaks[0][0] == pytest.approx(peaks[1][0], abs=2)
    assert np.abs(errors).max() < 0.02


def test_fast_agrees_with_reference_on_a_coarse_mesh(steady_line):
    mesh = ["mesh.min_cell=16 um", "mesh.max_cell=400 um", "mesh.cells_per_range=10"]
    assert_methods_agree(steady_line, *mesh, warmup=1)


@pytest.mark.validation
@pytest.mark.parametrize("closure", ["prescribed", "similarity", "strained"])
def test_fast_agrees_with_reference(steady_line, closure):
    assert_methods_agree(steady_line, f"flow.closure={closure}")


@pytest.mark.validation
def test_fast_agrees_with_reference_on_methane_and_its_minor_species(steady_line):
    """The hot stream holds no NO, so all of it is the flame's. The mesh is coarse, for the sake of
    `reference`, and a single line has a noise of several per cent on it: so these are
    means in time."""
    gri = Path(cantera.__file__).parent / "data" / "gri30.yaml"
    keys = [f"mechanism={gri}", "right.mixture={X: 'N2:0.73, H2O:0.16, CO2:0.08, O2:0.03'}"]
    keys += ["domain.length=4 mm", "left.velocity=2 m/s", "right.velocity=5 m/s"]
    keys += ["mesh.min_cell=30 um", "mesh.max_cell=200 um"]
    keys += ["run.residence_times=0.4", "run.samples_per_residence_time=200"]
    fast, slow = (
        steady_line(
            *keys,
            f"solver.method={method}",
            warmup=1.2,
            case="ch4_counterflow",
            group="spatial/mean",
        )
        for method in ("fast", "reference")
    )
    names = ["heat release", *cantera.Solution(str(gri)).species_names]
    errors = {}
    for name, ours, right in zip(
        names, (fast["heat_release"], *fast["Y"]), (slow["heat_release"], *slow["Y"]), strict=True
    ):
        if right.max() > 1e-7:
            errors[name] = peak(fast["x"], ours) / peak(slow["x"], right) - 1
    print({name: f"{error:+.2%}" for name, error in errors.items()})
    assert {"NO", "N2O", "CH2O", "HCO", "C2H2", "HO2"} <= errors.keys()
    assert peak(fast["x"], fast["T"]) == pytest.approx(peak(slow["x"], slow["T"]), abs=2)
    assert max(map(abs, errors.values())) < 0.02
