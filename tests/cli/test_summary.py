"""What the terminal shows of a result."""

import re

import pytest

import eddyline as package
from eddyline.units import readable
from run.ensembles import TINY, settings


@pytest.mark.parametrize("command", ["run", "laminar"])
def test_headlines_have_the_units_of_the_report(eddyline, tmp_path, command):
    printed = eddyline(command, TINY, "-o", tmp_path / "a.h5").stdout
    assert " mm\n" in printed and re.search(" [MG]W/m³\n", printed)
    for name, headline in package.open(tmp_path / "a.h5").headlines.items():
        number, exponent, unit = re.search(
            rf"^  {name} +\(?([-+.e\d]+)(?: ± [.\d]+)?(?:\)e(-?\d+))? ?(.*)$", printed, re.M
        ).groups()
        size, spelled = readable(headline.unit, max(abs(headline.value), headline.error))
        if spelled.startswith("10"):  # the report's power of ten is the terminal's exponent
            size, spelled = 1.0, spelled.partition(" ")[2]
        assert unit == spelled
        shown = float(number) * 10 ** int(exponent or 0) * size
        assert shown == pytest.approx(headline.value, rel=1e-4, abs=0.06 * headline.error)


def test_a_sweep_gives_each_headline_one_unit(eddyline, tmp_path):
    printed = eddyline("sweep", TINY, "-o", tmp_path, "--laminar", "--vary", "pressure=2e5").stdout
    shown = re.search(r"^stagnation_point \[mm\].*\n  base +(\S+)", printed, re.M)[1]
    base = package.open(tmp_path).headlines["base"]["stagnation_point"]
    assert float(shown) == pytest.approx(1e3 * base.value, 1e-4)


def test_what_is_left_out_takes_one_line_and_info_says_why(eddyline, root, tmp_path):
    short = settings("run={realizations: 1, warmup: 0.1, residence_times: 0.2}")
    twin = root / "inputs/h2_twin_premixed.yaml"
    printed = eddyline("run", twin, "-o", tmp_path / "a.h5", *short).stdout
    notes = [note for note in package.open(tmp_path / "a.h5").notes if " left out: " in note]
    (line,) = [line for line in printed.splitlines() if "left out" in line.lower()]
    assert len(notes) >= 5
    assert all(re.split(" is | are ", note)[0].removeprefix("The") in line for note in notes)
    explained = eddyline("info", tmp_path / "a.h5").stdout
    assert all(note in explained for note in notes)
