"""`eddyline sweep`."""

import csv
import json
import math
import signal

import h5py
import pytest
from ensembles import RESTLESS, TINY, background, checkpoint, differences, settings, wait_for

STRAIN = "flow.bulk_strain_rate"


def rows(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def results(folder):
    return sorted(path.name for path in folder.glob("*.h5"))


def test_a_killed_sweep_resumes_and_its_table_follows_from_its_points(
    eddyline, program, unbroken, tmp_path
):
    words = ("sweep", TINY, "-o", tmp_path, "--vary", "eddies.C=2,10")
    with background(program, *words, "--threads", 1, *RESTLESS) as process:
        wait_for(process, checkpoint(tmp_path / "base.h5", 1))
        process.send_signal(signal.SIGSTOP)
        assert "in progress" in eddyline("info", tmp_path).stdout
        assert "another process" in eddyline(*words, "--resume", status=2).stderr
    assert "partial" in eddyline("info", tmp_path).stdout
    assert "--resume" in eddyline(*words, status=2).stderr
    assert "eddies.Z" in eddyline(*words, "--resume", "--set", "eddies.Z=1", status=2).stderr
    printed = eddyline(*words, "--resume").stdout
    assert results(tmp_path) == ["base.h5", "eddies.C=2.h5"]
    assert differences(tmp_path / "base.h5", unbroken) == []
    assert "sensitivity" in printed
    assert "±" in printed

    points = rows(tmp_path / "sweep.csv")
    assert [point["eddies.C"] for point in points] == ["10", "2"]
    a, b = (float(point["stagnation_point [m]"]) for point in points)
    error_a, error_b = (float(point["stagnation_point_error [m]"]) for point in points)
    with h5py.File(tmp_path / "eddies.C=2.h5") as file:
        assert b == pytest.approx(file["series/stagnation_point"][:].mean(), rel=0.05)
    (row,) = (
        r for r in rows(tmp_path / "sensitivities.csv") if r["headline"] == "stagnation_point"
    )
    expected = {
        "change": b - a,
        "change_error": math.hypot(error_a, error_b),
        "slope": (b - a) / -8,
        "sensitivity": math.log(b / a) / math.log(0.2),
        "sensitivity_error": math.hypot(error_a / a, error_b / b) / math.log(5),
    }
    assert {name: float(row[name]) for name in expected} == pytest.approx(expected)


def test_shared_seeds_cancel_the_noise_of_a_difference(eddyline, tmp_path):
    # Strong turbulence steepens into shocks, and a sample that just catches one is not smooth in
    # the intensity.
    gentle = ("eddies.enabled=false", "left.turbulence.intensity=0.1")
    case = settings(*gentle, "run.realizations=12", "run.warmup=2")
    eddyline("sweep", TINY, "-o", tmp_path, "--vary", "left.turbulence.intensity=0.097", *case)
    errors = [
        float(row["u_rms_at_stagnation_error [m s-1]"]) for row in rows(tmp_path / "sweep.csv")
    ]
    compared = {row["headline"]: row for row in rows(tmp_path / "sensitivities.csv")}
    assert float(compared["u_rms_at_stagnation"]["change_error"]) < 0.5 * math.hypot(*errors)


def test_a_laminar_grid_recovers_the_scaling_of_the_pressure_curvature(eddyline, tmp_path):
    """In inviscid opposed jets, Λ goes as ρ U², so as the pressure and the strain rate squared."""
    grid = ("--grid", "--vary", f"{STRAIN}=4000,8000 1/s", "--vary", "pressure=1 atm,2 atm")
    eddyline("sweep", TINY, "-o", tmp_path, "--laminar", *grid, "--set", "chemistry=frozen")
    points = json.loads((tmp_path / "sweep.json").read_text())["points"]
    assert [point["values"] for point in points] == [
        {STRAIN: strain, "pressure": pressure}
        for strain in (4000, 8000)
        for pressure in (101325, 202650)
    ]
    assert results(tmp_path) == sorted(point["file"] for point in points)
    slopes = [
        float(row["sensitivity"])
        for row in rows(tmp_path / "sensitivities.csv")
        if row["headline"] == "pressure_curvature"
    ]
    assert slopes == pytest.approx([2, 2, 1, 1], abs=0.1)


def test_resume_adds_points_and_force_removes_only_the_earlier_ones(eddyline, tmp_path):
    words = ("sweep", TINY, "-o", tmp_path, "--laminar", "--set", "chemistry=frozen", "--vary")
    (tmp_path / "mine.h5").write_text("precious")
    eddyline(*words, f"{STRAIN}=600")
    assert [float(row[STRAIN]) for row in rows(tmp_path / "sweep.csv")] == [7000, 600]
    written = (tmp_path / f"{STRAIN}=600.h5").stat().st_mtime_ns
    eddyline(*words, f"{STRAIN}=300,600", "--resume")
    assert (tmp_path / f"{STRAIN}=600.h5").stat().st_mtime_ns == written
    assert len(json.loads(eddyline("info", tmp_path, "--json").stdout)["results"]) == 3
    eddyline(*words, f"{STRAIN}=900", "--force")
    assert results(tmp_path) == ["base.h5", f"{STRAIN}=900.h5", "mine.h5"]


def test_a_flamelet_that_cannot_burn_does_not_lose_the_other_points(eddyline, root, tmp_path):
    case = root / "inputs/h2_flamelet.yaml"
    vary = 'fuel.mixture.X="H2:1e-4, N2:1"'
    done = eddyline("sweep", case, "-o", tmp_path, "--vary", vary, status=1)
    base, diluted = rows(tmp_path / "sweep.csv")
    assert (base["status"], diluted["status"]) == ("complete", "failed")
    assert diluted["point"] == vary
    assert diluted["message"] in done.stderr
    assert float(base["extinction_strain_rate [s-1]"]) == pytest.approx(7.03e5, rel=0.02)
    assert results(tmp_path) == ["base.h5"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--vary", "eddies.C=1,-5"), "at the point eddies.C=-5"),
        (("--vary", "eddies.see=1,2"), "eddies.see"),
        (("--vary", "eddies.C"), "KEY=A,B,C"),
        (("--vary", "eddies.C=1,1"), "twice"),
        (("--vary", "eddies.C=1", "--vary", "eddies.c=2"), "twice"),
        (("--vary", "run.seed=" + ",".join(map(str, range(1000)))), "limit"),
    ],
)
def test_every_point_is_checked_before_any_is_run(eddyline, tmp_path, options, message):
    assert message in eddyline("sweep", TINY, "-o", tmp_path / "study", *options, status=2).stderr
    assert not list(tmp_path.iterdir())
