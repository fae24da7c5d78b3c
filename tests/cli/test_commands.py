"""What all commands share: help, version and errors; and the commands `new` and `report`."""

import re
import shlex
import sys

import pytest


def command_names(eddyline):
    listing = eddyline("--help").stdout.split("Commands:")[1].split("\n\n")[0]
    return re.findall(r"^  (\w+)", listing, re.MULTILINE)


def test_every_example_in_the_help_uses_options_that_exist(eddyline):
    names = command_names(eddyline)
    assert {"new", "report"} <= set(names)
    for name in names:
        options, examples = re.split("Examples?:", eddyline(name, "--help").stdout, flags=re.I)
        lines = [line for line in examples.splitlines() if f"eddyline {name}" in line]
        assert lines, name
        for line in lines:
            words = shlex.split(line.split(f"eddyline {name}")[1])
            for flag in (word for word in words if re.match(r"--?[a-zA-Z]", word)):
                assert re.search(rf"[ ,\[]{flag}\b", options), line


def test_version_names_the_release_and_the_simd_target(eddyline, root):
    version = re.search(r"eddyline VERSION (\S+)", (root / "CMakeLists.txt").read_text())[1]
    assert f"\nversion: {version}\n" in (root / "CITATION.cff").read_text()
    text = eddyline("--version").stdout
    assert text.startswith(f"eddyline {version}\n")
    slowest = re.search(r"(\w+)\)$", text)[1]
    assert f"target: {slowest} " in eddyline("--version", env={"EDDYLINE_SIMD": slowest}).stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Usage"),
        (["reprot"], "did you mean 'report'"),
        (["check", "h2_counterflow"], "eddyline new h2_counterflow"),
        (["new", "--frce"], "--frce"),
        (["new", "h2"], "h2_counterflow"),
        (["new", "h2_counterflow", "-o", "absent/case.yaml"], "absent"),
    ],
)
def test_a_wrong_command_line_is_bad_input(eddyline, tmp_path, arguments, message):
    assert message in eddyline(*arguments, status=2, cwd=tmp_path).stderr


def test_new_lists_and_writes_every_shipped_file(eddyline, root, tmp_path):
    listing = eddyline("new").stdout
    files = list((root / "inputs").glob("**/*.yaml"))
    assert files
    for file in files:
        assert re.search(rf"^  {file.stem} +\w", listing, re.MULTILINE)
        eddyline("new", file.stem, cwd=tmp_path)
        assert (tmp_path / file.name).read_bytes() == file.read_bytes()


def test_new_replaces_a_file_only_by_force(eddyline, tmp_path):
    case = tmp_path / "mine.yaml"
    case.write_text("my work")
    assert "--force" in eddyline("new", "h2_counterflow", "-o", case, status=2).stderr
    assert case.read_text() == "my work"
    eddyline("new", "h2_counterflow", "-o", case, "--force")
    assert "mechanism:" in case.read_text()


def test_report_hands_its_arguments_and_status_over(eddyline, tmp_path):
    package = tmp_path / "site" / "eddyline"
    package.mkdir(parents=True)
    (package / "__init__.py").touch()
    (package / "__main__.py").write_text("import sys; print(sys.argv[1:]); sys.exit(7)")
    (tmp_path / "eddyline.py").write_text("raise SystemExit('a script of the user')")
    env = {"EDDYLINE_PYTHON": sys.executable, "PYTHONPATH": str(package.parent)}
    done = eddyline("report", "a b.h5", "-o", "c", status=7, env=env, cwd=tmp_path)
    assert done.stdout == "['report', 'a b.h5', '-o', 'c']\n"


def test_report_says_how_to_get_the_python_package(eddyline, tmp_path):
    env = {"EDDYLINE_PYTHON": str(tmp_path / "absent")}
    assert "pip install" in eddyline("report", "a.h5", status=1, env=env).stderr
