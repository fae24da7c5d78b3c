"""Small real results, made once."""

import matplotlib
import pytest
from matplotlib.figure import Figure

matplotlib.use("agg")


@pytest.fixture(scope="session")
def compute(eddyline, root, tmp_path_factory):
    """compute("run", "tests/run/tiny_flame.yaml", "run.seed=2") gives the path of the result."""

    def run(command, case, *settings, options=(), name="result.h5"):
        output = tmp_path_factory.mktemp(command) / name
        words = [word for setting in settings for word in ("--set", setting)]
        eddyline(command, root / case, "-o", output, *words, *options)
        return output

    return run


@pytest.fixture(scope="session")
def premixed(compute):
    return compute(
        "run",
        "tests/run/tiny_flame.yaml",
        "domain.nozzle_diameter=5 mm",
        "left.velocity=4",
        "right.velocity=12",
        "run.laminar_reference=true",
        "statistics.conditional={}",
        "statistics.heat_release_pdf={}",
        "statistics.scatter_points=200",
    )


@pytest.fixture(scope="session")
def nonpremixed(compute):
    coarse = ["mesh.min_cell=40 um", "mesh.cells_per_range=10", "solver.tolerance=0.01"]
    short = ["run.realizations=2", "run.residence_times=1", "run.warmup=0.5"]
    return compute("run", "inputs/h2_nonpremixed.yaml", *coarse, *short)


@pytest.fixture(scope="session")
def jet(compute):
    return compute("run", "tests/postproc/tiny_jet.yaml", options=["--threads", 1], name="jet.h5")


@pytest.fixture
def ax():
    return Figure().add_subplot()


@pytest.fixture(scope="session")
def flamelets(compute):
    step = "unsteady={step: {from: 1e5, to: 2e5}, samples: 21}"
    return compute(
        "flamelet", "inputs/h2_flamelet.yaml", "solver.points=60", "curve.step=0.5", step
    )


@pytest.fixture(scope="session")
def study(compute):
    """An ODT sweep of a number and of a word, one at a time."""
    varied = ["--vary", "eddies.max_size=2 mm,1 mm", "--vary", "transport=unity-lewis"]
    case = "tests/run/tiny_flame.yaml"
    return compute("sweep", case, "run.realizations=2", options=varied, name="study")
