"""The package as a whole: what it needs, what it lives beside, its stub and its examples."""

import ast
import re
import shutil

import pytest

import eddyline
from run.ensembles import TINY


def output_of(process):
    printed, errors = process.communicate(timeout=600)
    assert process.returncode == 0, errors
    return printed


def test_results_are_read_and_drawn_without_the_compiled_part(script, root, unbroken, tmp_path):
    plain = shutil.ignore_patterns("*.so", "bin", "__pycache__")
    shutil.copytree(root / "postproc/eddyline", tmp_path / "eddyline", ignore=plain)
    printed = output_of(
        script(f"""
import eddyline
from eddyline import plot
flame = eddyline.open({str(unbroken)!r})
plot.conditional(flame, "heat_release")
open("mine.csv", "w").write("x [mm];T [K]\\n1,5;300\\n")
print(flame.headlines["T_max"], eddyline.read_reference("mine.csv", flame).at)
try:
    eddyline.run(flame)
except ImportError as error:
    print(error)
""")
    )
    hottest = eddyline.open(unbroken).headlines["T_max"]
    assert printed.startswith(f"{hottest} [0.0015]\nthis needs the compiled part")


def test_it_solves_without_cantera_and_never_imports_it(script):
    printed = output_of(
        script(f"""
import sys, eddyline
flame = eddyline.laminar({str(TINY)!r})
print("cantera" in sys.modules)
sys.modules["cantera"] = None
try:
    eddyline.to_solution_array(flame)
except ImportError as error:
    print(error)
""")
    )
    assert printed == "False\nthis needs Cantera: pip install cantera\n"


@pytest.mark.parametrize("order", ["cantera, h5py, eddyline._core", "eddyline._core, cantera"])
def test_it_lives_beside_h5py_and_cantera(script, root, order):
    assert "safe" in output_of(
        script(f"import {order}\n" + (root / "tests/install/neighbours.py").read_text())
    )


def test_the_stub_declares_what_the_compiled_part_has(root):
    from eddyline import _core

    def declared(body):
        names = (getattr(node, "name", None) or getattr(node, "target", None) for node in body)
        return {getattr(name, "id", name) for name in names if name}

    def public(names):
        return {name for name in names if not name.startswith("_")}

    stub = ast.parse((root / "postproc/eddyline/_core.pyi").read_text())
    assert public(declared(stub.body)) == public(dir(_core))
    for node in stub.body:
        if isinstance(node, ast.ClassDef) and not node.bases:
            assert public(declared(node.body)) == public(dir(getattr(_core, node.name)))


def test_the_manual_names_all_that_is_public(root):
    manual = (root / "docs/python.md").read_text() + (root / "docs/reports.md").read_text()
    classes = (eddyline.Case, eddyline.Line, eddyline.Gas)
    names = [*eddyline.__all__, *(name for one in classes for name in vars(one) if name[0] != "_")]
    assert [name for name in names if not re.search(rf"[`.]{name}\b", manual)] == []


def run_example(script, root, name):
    return output_of(script((root / "examples" / f"{name}.py").read_text()))


def test_example_turbulence_moves_the_flame_about(script, root, tmp_path):
    distances = re.findall(
        r"wanders by ([\d.]+) ± [\d.]+ mm", run_example(script, root, "intensity_sweep")
    )
    assert len(distances) == 4 and distances == sorted(distances, key=float)
    assert (tmp_path / "intensity_sweep.png").exists()


def test_example_chain_branching_decides_extinction(script, root, tmp_path):
    """Branching helps the flame, and the recombination of its radicals hinders it."""
    lines = run_example(script, root, "extinction_limit").replace(" ", "").splitlines()[1:]
    assert any(re.fullmatch(r"\+[\d.]+H\+O2<=>O\+OH", line) for line in lines)
    assert any(re.fullmatch(r"-[\d.]+H\+OH\+M<=>H2O\+M", line) for line in lines)
    assert (tmp_path / "extinction_limit.png").exists()


def test_example_a_folded_flame_is_crossed_an_odd_number_of_times_and_burns_more(script, root):
    rows = [line.split() for line in run_example(script, root, "own_statistic").splitlines()[2:]]
    assert all(int(row[0]) % 2 == 1 for row in rows)
    assert float(rows[1][2]) > float(rows[0][2]) > 0
