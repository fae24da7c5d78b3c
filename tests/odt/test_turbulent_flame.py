"""The turbulent hydrogen flame over 1,000 residence times. These take minutes."""

import h5py
import pytest

pytestmark = pytest.mark.validation

D, T_U, U_U = 12.7e-3, 294.0, 14.47
# From the text of Jozefik et al. (2015), sections 4.2.1 and 4.2.5, each with its scale.
# `prescribed` is set beside their ODT, and the others beside their DNS. docs/validation.md has
# what they miss.
PUBLISHED = {
    "prescribed": {
        "stagnation_point_rms": (0.04, D),
        "mixing_layer_width": (0.69, D),
        "T_max": (1700, 1.0),
    },
    "similarity": {
        "stagnation_point": (4.8, 1e-3),
        "stagnation_point_rms": (0.06, D),
        "T_rms_peak": (1.72, T_U),
    },
    "strained": {"stagnation_point": (4.8, 1e-3), "T_rms_peak": (1.72, T_U)},
}


@pytest.fixture(scope="module")
def flame(eddyline, root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("turbulent")

    def run(closure, tolerance=None):
        path = folder / f"{closure}-{tolerance}.h5"
        keys = [f"flow.closure={closure}", "run.realizations=8", "run.residence_times=125"]
        keys += [f"solver.tolerance={tolerance}"] if tolerance else []
        if not path.exists():
            options = [word for key in keys for word in ("--set", key)]
            case = root / "inputs" / "h2_counterflow.yaml"
            eddyline("run", case, "-o", path, *options, timeout=7200)
        with h5py.File(path) as result:
            names = result["headline/name"].asstr()[...]
            numbers = zip(result["headline/value"], result["headline/error"], strict=True)
            counts = {name: values[...].sum() for name, values in result["counters"].items()}
            return dict(zip(names, numbers, strict=True)), counts

    return run


@pytest.mark.parametrize("closure", PUBLISHED)
def test_statistics_are_the_papers_within_a_tenth_and_their_noise(flame, closure):
    numbers, counts = flame(closure)
    print(f"{counts['envelope_violations']} envelope violations in {counts['eddies']} eddies")
    for name, (published, scale) in PUBLISHED[closure].items():
        value, error = (number / scale for number in numbers[name])
        print(f"{name}: {value:.4g} ± {error:.2g} against {published}")
        assert value == pytest.approx(published, abs=0.1 * published + error), name
    assert counts["envelope_violations"] < 1e-3 * counts["eddies"]


def test_statistics_stay_within_their_errors_at_a_quarter_of_the_step(flame):
    default, default_counts = flame("prescribed")
    fine, fine_counts = flame("prescribed", tolerance=6e-5)
    print(f"{fine_counts['steps'] / default_counts['steps']:.2f} times the steps")
    assert fine_counts["steps"] >= 4 * default_counts["steps"]
    departures = {}
    for name, (value, error) in default.items():
        fine_value, fine_error = fine[name]
        print(f"{name}: {value:.4g} ± {error:.2g} against {fine_value:.4g} ± {fine_error:.2g}")
        departures[name] = abs(value - fine_value) / max((error**2 + fine_error**2) ** 0.5, 1e-300)
    print(f"largest departure: {max(departures.values()):.2f} standard errors")
    assert max(departures.values()) < 3, departures
