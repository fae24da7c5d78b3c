"""The turbulent hydrogen flame over 1,000 residence times. These take minutes."""

import h5py
import pytest

pytestmark = pytest.mark.validation

D, T_U, U_U = 12.7e-3, 294.0, 14.47
# Each band holds the values of an independent implementation of the same equations.
BANDS = {
    "prescribed": {
        "stagnation_point_rms": (0.028, 0.048, D),
        "T_rms_peak": (1.5, 1.9, T_U),
        "mixing_layer_width": (0.55, 0.80, D),
        "T_max": (1650, 1820, 1.0),
        "heat_release_at_1050K": (1.55, 2.1, 1e9),
    },
    "similarity": {
        "stagnation_point": (4.7, 5.2, 1e-3),
        "stagnation_point_rms": (0.05, 0.07, D),
        "u_rms_at_stagnation": (0.48, 0.70, U_U),
        "T_mean_at_stagnation": (2.05, 2.7, T_U),
        "T_rms_peak": (1.65, 1.95, T_U),
    },
    "strained": {
        "stagnation_point_rms": (0.08, 0.105, D),
        "T_rms_peak": (1.75, 1.9, T_U),
        "mixing_layer_width": (0.5, 0.8, D),
        "Y_OH_mean_peak": (1.7, 2.5, 1e-4),
    },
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


@pytest.mark.parametrize("closure", BANDS)
def test_statistics_lie_in_their_bands(flame, closure):
    numbers, counts = flame(closure)
    print(f"{counts['envelope_violations']} envelope violations in {counts['eddies']} eddies")
    for name, (low, high, scale) in BANDS[closure].items():
        value, error = numbers[name]
        print(f"{name}: {value / scale:.4g} ± {error / scale:.2g} in {low} to {high}")
    for name, (low, high, scale) in BANDS[closure].items():
        assert low <= numbers[name][0] / scale <= high, name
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
