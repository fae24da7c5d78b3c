"""Files say which program wrote them, and work that mixes two programs says so."""

import json
import re
import shutil
import subprocess

import h5py
import pytest
from ensembles import TINY, checkpoint, stop_half_way

import eddyline as package

pytestmark = pytest.mark.filterwarnings("ignore::eddyline.FlameWarning")

OTHER = "0123456789ab" + "c" * 28


def sign_as_another_commit(path):
    with h5py.File(path, "r+") as file:
        file.attrs["eddyline_commit"] = OTHER


@pytest.fixture(scope="module")
def stopped_folder(program, tmp_path_factory):
    folder = tmp_path_factory.mktemp("stopped")
    stop_half_way(program, folder / "flame.h5")
    return folder


def test_the_program_the_package_and_every_file_name_one_commit(eddyline, stopped_folder):
    version, commit = re.match(
        r"eddyline (\S+)\nCommit: (\S+)", eddyline("--version").stdout
    ).groups()
    signature = (version, None if commit == "unknown" else commit)
    assert re.fullmatch(r"unknown|[0-9a-f]{40,}(-dirty)?", commit)
    assert (package.__version__, package.__commit__) == signature
    for path in stopped_folder.rglob("*.h5"):
        with h5py.File(path) as file:
            assert (file.attrs["eddyline_version"], file.attrs.get("eddyline_commit")) == signature
    sweep = package.run_sweep(TINY, None, {"pressure": [2e5]}, laminar=True, quiet=True)
    for opened in (package.open(stopped_folder / "flame.h5"), sweep, sweep["base"]):
        described = package.info(opened)
        assert (opened.version, opened.commit) == signature
        assert (described["eddyline_version"], described["eddyline_commit"] or None) == signature
        assert (opened.commit or version)[:12] in str(described)


@pytest.mark.parametrize("other", ["result", "checkpoint", None])
def test_resuming_the_work_of_another_commit_warns_and_is_recorded(
    eddyline, stopped_folder, tmp_path, other
):
    output = shutil.copytree(stopped_folder, tmp_path / "run") / "flame.h5"
    if other:
        sign_as_another_commit(output if other == "result" else checkpoint(output, 1))
    said = eddyline("run", TINY, "-o", output, "--resume").stderr
    assert ("other bits" in said) == ("(commit 0123456789ab)" in said) == bool(other)
    assert len(package.info(output)["computed_by"]) == (2 if other else 1)


def test_merging_the_parts_of_two_programs_warns_and_is_recorded(eddyline, tmp_path):
    a, b, whole = (tmp_path / name for name in ("a.h5", "b.h5", "whole.h5"))
    for part, only in ((a, "0:1"), (b, "1:2")):
        eddyline("run", TINY, "-o", part, "--only", only)

    def merged():
        said = eddyline("merge", a, b, "-o", whole, "--force").stderr
        return said, json.loads(eddyline("info", whole, "--json").stdout)["computed_by"]

    assert "different programs" not in merged()[0]
    sign_as_another_commit(a)
    said, programs = merged()
    assert re.search(r"different programs.*a\.h5 is by eddyline \S+ \(commit 0123456789ab\)", said)
    assert len(programs) == 2
    assert f"Computed by eddyline {' and '.join(programs)}\n" in eddyline("info", whole).stdout
    sign_as_another_commit(b)
    said, programs = merged()
    assert "different programs" not in said
    assert programs == [f"{package.__version__} (commit 0123456789ab)"]


@pytest.mark.skipif(
    not (shutil.which("git") and shutil.which("cmake")), reason="needs git and CMake"
)
def test_the_build_finds_the_commit_of_a_checkout_a_worktree_and_an_archive(root, tmp_path):
    checkout, header = tmp_path / "checkout", tmp_path / "commit.inc"
    (checkout / "cmake").mkdir(parents=True)
    (checkout / "src").mkdir()
    shutil.copy(root / ".gitattributes", checkout)
    script = (root / "cmake/WriteCommit.cmake").read_text()
    # These sources may themselves be from an archive.
    script = re.sub(r'set\(commit "[0-9a-f]+"\)', 'set(commit "$Format:%H$")', script)
    (checkout / "cmake/WriteCommit.cmake").write_text(script)

    def git(*words):
        options = ("user.name=test", "user.email=test@invalid", "commit.gpgsign=false")
        given = [word for option in options for word in ("-c", option)]
        return subprocess.check_output(["git", "-C", checkout, *given, *words], text=True).strip()

    def found(sources):
        given = (f"-DSOURCES={sources}", f"-DOUTPUT={header}")
        subprocess.run(["cmake", *given, "-P", sources / "cmake/WriteCommit.cmake"], check=True)
        return header.read_text().split('"')[1]

    assert found(checkout) == ""
    git("init", "-q")
    assert found(checkout) == ""
    git("add", ".")
    git("commit", "-qm", "first")
    first = git("rev-parse", "HEAD")
    assert found(checkout) == first

    written = header.stat().st_mtime_ns
    (checkout / "flame.h5").touch()
    assert (found(checkout), header.stat().st_mtime_ns) == (first, written)
    (checkout / "src/new.cpp").touch()
    assert found(checkout) == f"{first}-dirty"
    git("add", "src")
    assert found(checkout) == f"{first}-dirty"
    git("commit", "-qm", "second")
    assert found(checkout) == git("rev-parse", "HEAD") != first

    git("worktree", "add", "-q", "--detach", tmp_path / "tree", first)
    assert found(tmp_path / "tree") == first
    git("archive", "-o", tmp_path / "first.tar", first)
    (tmp_path / "unpacked").mkdir()
    subprocess.run(["tar", "-xf", tmp_path / "first.tar", "-C", tmp_path / "unpacked"], check=True)
    assert found(tmp_path / "unpacked") == first
    shutil.copytree(checkout / "cmake", checkout / "within/cmake")
    assert found(checkout / "within") == ""
