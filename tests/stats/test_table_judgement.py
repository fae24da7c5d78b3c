"""The line as the judge of the table in C, and of the β-PDF."""

import numpy as np
import pytest

import eddyline as package
from eddyline.regimes import table_error
from eddyline.table import CfdTable


@pytest.fixture(scope="module")
def run(eddyline, root, tmp_path_factory):
    def of(*keys):
        path = tmp_path_factory.mktemp("judged") / "flame.h5"
        options = [word for key in keys for word in ("--set", key)]
        eddyline("run", root / "inputs/h2_nonpremixed.yaml", "-o", path, *options)
        return package.open(path)

    return of


@pytest.fixture(scope="module")
def turbulent(run):
    return run("run.realizations=2", "run.residence_times=10", "run.warmup=2")


def test_a_laminar_line_at_unity_lewis_number_lies_on_the_table_in_c(run):
    still = [f"{side}.turbulence.intensity=0" for side in ("left", "right")]
    line = run(*still, "transport=unity-lewis", "run.realizations=1", "run.residence_times=1")
    assert table_error(line, "T", "all", "C").error_of_states < 10
    assert (
        table_error(line, "heat_release", "all", "C").error_of_states
        < 0.05 * line["profile/heat_release"].max()
    )


def test_the_error_of_the_table_in_c_is_that_of_the_scattered_states(turbulent):
    table, states = CfdTable(turbulent.path), turbulent.group("scatter")
    C = sum(weight * states["Y"].sel(species=name) for name, weight in table.weights.items())
    errors = (states["T"] - table.lookup("T", states["Z"], C))[np.abs(states["Z"] - 0.5) < 0.45]
    found = table_error(turbulent, "T", "all", "C")
    assert found.bias == pytest.approx(
        float(errors.mean()), abs=4 * float(errors.std()) / errors.size**0.5
    )
    assert found.error_of_states == pytest.approx(float((errors**2).mean()) ** 0.5, rel=0.15)


def test_both_pdfs_have_the_favre_mean_and_variance_of_the_line(turbulent):
    mixing = turbulent.group("mixing")
    mean, rms = (
        turbulent[f"spatial/favre_{name}/Z"].sel(x=mixing["x"]) for name in ("mean", "rms")
    )
    for pdf in (mixing["probability"], mixing["beta_probability"]):
        assert pdf.sum("Z").values == pytest.approx(1)
        assert (pdf * mixing["Z"]).sum("Z").values == pytest.approx(mean.values, abs=0.01)
        assert ((pdf * (mixing["Z"] - mean) ** 2).sum("Z") ** 0.5).values == pytest.approx(
            rms.values, abs=0.01
        )
    gap = np.abs((mixing["probability"] - mixing["beta_probability"]).cumsum("Z")).max("Z")
    assert mixing["distance"].values == pytest.approx(gap.values, abs=1e-12)


def test_the_report_says_which_table_does_better_past_extinction(turbulent, eddyline, tmp_path):
    eddyline("report", turbulent.path, "-o", tmp_path / "flame.html")
    page = (tmp_path / "flame.html").read_text()
    assert "Past extinction the table in C does better" in page
    assert "Kolmogorov–Smirnov" in page
