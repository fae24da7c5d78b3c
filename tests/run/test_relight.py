"""run.relight: a line that goes out is lit again, and only a burning flame is sampled."""

import signal
import time

import numpy as np
import pytest

import eddyline as package
from eddyline import plot
from eddyline.plot.extinction import burning_spells
from run.ensembles import RESTLESS, background, checkpoint, differences, settings, wait_for

RATE, RESIDENCE_TIME = 10, 12e-3 / (2 * 4.8)
QUICK = settings(
    "run={realizations: 2, residence_times: 12, warmup: 1, relight: true}",
    "run.laminar_reference=false",
    "run.flamelet_reference=false",
    "mesh={min_cell: 30 um, cells_per_range: 10}",
    "statistics={scatter_points: 50, grid_points: 21}",
    "solver.tolerance=0.02",
)


@pytest.fixture(scope="module")
def case(root):
    return (root / "inputs/h2_nonpremixed_cold.yaml", *QUICK)


@pytest.fixture(scope="module")
def relit(eddyline, case, tmp_path_factory):
    path = tmp_path_factory.mktemp("relit") / "flame.h5"
    eddyline("run", *case, "-o", path, "--threads", 2)
    return package.open(path)


def test_the_frequency_is_extinctions_over_sampled_time_with_a_poisson_error(relit):
    count, frequency = relit.headlines["extinctions"], relit.headlines["extinction_frequency"]
    sampled = 2 * 12 * RESIDENCE_TIME
    ended, cut_short = burning_spells(relit)
    assert count.value == ended.size > 1
    assert ended.sum() + cut_short.sum() == pytest.approx(sampled)
    assert (frequency.value, frequency.error) == pytest.approx(
        (count.value / sampled, count.value**0.5 / sampled)
    )


def test_no_sample_is_from_a_dead_line_or_from_the_residence_time_after_a_relight(relit):
    series, events = relit.group("series"), relit.group("relights")
    assert series["t"].size == 2 * 12 * RATE
    assert relit.headlines["fraction_burning"].value > 0.97
    assert not any("gone out" in warning for warning in relit.warnings)
    for realization, t in zip(events["realization"].values, events["t"].values, strict=True):
        since = (
            series["t"].values[series["realization"].values == realization] - t
        ) / RESIDENCE_TIME
        assert not np.any((since > -1e-9) & (since < 1 - 1e-9))


def test_until_it_goes_out_the_line_is_that_of_a_run_without_the_key(
    eddyline, case, relit, tmp_path
):
    eddyline(
        "run", *case, "-o", tmp_path / "plain.h5", *settings("run.relight=false", "healing=false")
    )
    plain = package.open(tmp_path / "plain.h5")
    assert any("run.relight" in warning for warning in plain.warnings)
    assert "extinctions" not in plain.headlines
    realization, t = (relit.array(f"relights/{name}").values[0] for name in ("realization", "t"))

    def heat_release(result, after):
        series = result.group("series")
        chosen = (series["realization"] == realization) & ((series["t"] >= t) == after)
        return series["heat_release_integral"].values[chosen.values]

    assert np.array_equal(heat_release(plain, False), heat_release(relit, False))
    assert heat_release(plain, True).max() < 0.1 * heat_release(plain, False).mean()


def test_a_run_that_is_stopped_again_and_again_has_the_same_bits(
    program, eddyline, case, relit, tmp_path
):
    output = tmp_path / "flame.h5"
    words = ("run", *case, "-o", output, "--threads", 1, "--resume")
    stops = 0
    for realization in (0, 0, 0):
        # Each checkpoint is a new file, so this waits until the run has gone on.
        file = checkpoint(output, realization)
        before = file.stat().st_mtime_ns if file.exists() else 0
        with background(program, *words, *RESTLESS) as process:
            wait_for(process, file)
            while file.stat().st_mtime_ns == before:
                time.sleep(0.005)
            process.send_signal(signal.SIGTERM)
            stops += process.wait() == 128 + signal.SIGTERM
    eddyline(*words)
    assert stops == 3
    assert differences(output, relit.path) == []


def test_a_flame_that_never_goes_out_gets_an_upper_bound(eddyline, case, tmp_path):
    still = settings("left.turbulence=null", "right.turbulence=null", "run.residence_times=2")
    eddyline("run", *case, "-o", tmp_path / "still.h5", *still)
    result = package.open(tmp_path / "still.h5")
    frequency = result.headlines["extinction_frequency"]
    assert frequency.value == 0
    assert np.exp(-frequency.error * 2 * 2 * RESIDENCE_TIME) == pytest.approx(0.05)
    eddyline("report", result.path, "-o", tmp_path / "still.html")
    assert "upper bound" in (tmp_path / "still.html").read_text()


def test_a_flame_that_cannot_be_kept_alight_is_reported(eddyline, case, tmp_path):
    blown_out = settings(
        "flow.bulk_strain_rate=20000", "run.realizations=1", "eddies.enabled=false"
    )
    done = eddyline("run", *case, "-o", tmp_path / "out.h5", *blown_out, status=1)
    assert "no burning flame to sample" in done.stderr


def test_the_survival_curve_falls_once_for_each_length_of_a_spell(relit):
    from matplotlib.figure import Figure

    ax = plot.survival(relit, ax=Figure().subplots())
    ended, _ = burning_spells(relit)
    assert np.count_nonzero(np.diff(ax.lines[0].get_ydata()) < 0) == np.unique(ended).size
