"""`eddyline report`: its files, its exit statuses, and its page as a browser shows it."""

import base64
import html
import json
import re
import shutil
import subprocess
import time

import h5py
import pytest

from eddyline import Result
from eddyline.__main__ import main
from eddyline.report.document import draw, image
from eddyline.report.flamelets import regime_items
from eddyline.report.page import render
from eddyline.report.summary import begin

ODD_SPECIES = r"=<b>$\nosuch$"
ODD_TEXT = "<script>document.title='run'</script><img src=x>"

# Puts what the browser made of page.html into its own body.
INSPECTOR = """<iframe src="page.html" width="1100" onload="
  const page = this.contentDocument;
  document.body.textContent = JSON.stringify({
    title: page.title,
    text: page.body.innerText,
    widths: [...page.images].map(image => image.naturalWidth),
    foreign: page.querySelectorAll('script, td b, [src]:not([src^=data])').length,
    lost_links: [...page.links].filter(link => !page.querySelector(link.hash)).length,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
  })"></iframe>"""


def report(*words):
    return main(["report", *map(str, words)])


def figure_names(page):
    return re.findall(r'<figure id="([^"]+)"', page.read_text())


def figure_texts(page):
    """Matplotlib keeps each text of an SVG as a comment beside its outline."""
    images = re.findall(r"svg\+xml;base64,([^\"]+)", page.read_text())
    return html.unescape("".join(base64.b64decode(one).decode() for one in images))


@pytest.fixture(scope="module")
def odd_report(eddyline, premixed, tmp_path_factory):
    """The folder of a report whose names would be markup, mathtext and formulas."""
    folder = tmp_path_factory.mktemp("report")
    with h5py.File(shutil.copy(premixed, folder / "<i>&amp;.h5"), "r+") as file:
        file["species"][list(file["species"].asstr()).index("OH")] = ODD_SPECIES
        file["headline/description"][0] = ODD_TEXT
        file.attrs["case"] += f"# </pre>{ODD_TEXT}\n"
    (folder / "_dns$x$.csv").write_text("x [mm];T [K];pitot\n1,5;300;1\n2,5;1400;2\n")
    options = ["--species", ODD_SPECIES, "--reference", "_dns$x$.csv", "--csv", "tables"]
    eddyline("report", "<i>&amp;.h5", "-o", "page.html", *options, cwd=folder)
    return folder


def test_the_page_has_a_figure_for_each_kind_of_result(odd_report):
    assert set(figure_names(odd_report / "page.html")) == {
        *("space_time", "last_line", "profiles", "species_profiles", "scalar_dissipation"),
        *("conditional_T", "conditional_Z", "conditional_progress", "heat_release_pdf"),
        *("scatter", "equilibrium_and_elements", "series", "joint_progress,heat_release"),
    }
    assert "laminar range" in figure_texts(odd_report / "page.html")


def test_names_stay_text_in_figures_and_in_csv(odd_report):
    texts = figure_texts(odd_report / "page.html").replace(r"\$", "$")
    assert f"{ODD_SPECIES} mass fraction" in texts
    assert "_dns$x$" in texts
    assert f",Y_{ODD_SPECIES}," in (odd_report / "tables/spatial-favre_mean.csv").read_text()


def test_a_browser_shows_every_figure_and_the_names_as_text(odd_report, premixed, tmp_path):
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if not browser:
        pytest.skip("needs Chromium")
    shutil.copy(odd_report / "page.html", tmp_path)  # alone, since it must need no other file
    (tmp_path / "inspector.html").write_text(INSPECTOR)
    flags = "--headless --no-sandbox --disable-gpu --allow-file-access-from-files --dump-dom"
    offline = ["--disable-background-networking", f"--user-data-dir={tmp_path / 'profile'}"]
    command = [browser, *flags.split(), *offline, (tmp_path / "inspector.html").as_uri()]
    shown = subprocess.run(command, capture_output=True, text=True, timeout=300, check=True).stdout
    page = json.loads(html.unescape(re.search(r"<body>(.*)</body>", shown, re.DOTALL)[1]))

    assert page["title"] == "<i>&amp;.h5"
    assert len(page["widths"]) == 13 and min(page["widths"]) > 300
    assert (page["foreign"], page["lost_links"], page["overflow"]) == (0, 0, 0)
    assert page["text"].count(ODD_TEXT) == 2
    assert str(Result(premixed).headlines["T_rms_peak"]) in page["text"]
    assert "these columns name no quantity: pitot" in page["text"]
    assert "partial" not in page["text"]


def test_a_flamelet_report(flamelets, tmp_path):
    assert report(flamelets, "-o", tmp_path / "a.html", "--species", "oh") == 0
    expected = ["s_curves", "flamelets", "table", "quasi_steadiness", "unsteady"]
    assert figure_names(tmp_path / "a.html") == [*expected, "unsteady_criteria"]


def test_a_nonpremixed_line_is_set_against_its_flamelets(nonpremixed):
    *plates, table = regime_items(Result(nonpremixed))
    drawn = "".join(image(draw(plate), "svg", dpi=30).decode() for plate in plates)
    for label in ("strong criterion", "steady flamelets", "ODT, quasi-steady", "ODT − table"):
        assert label in drawn
    assert ["temperature", "all", "100.0 %"] in [row[:3] for row in table.rows]


def test_a_sweep_report_compares_its_points_and_names_one_that_failed(study, tmp_path, capsys):
    folder = shutil.copytree(study, tmp_path / "study")
    index = json.loads((folder / "sweep.json").read_text())
    index["keys"].remove("transport")
    index["points"][-1] |= {"status": "failed", "message": "it <diverged>"}
    (folder / index["points"][-1]["file"]).unlink()
    (folder / "sweep.json").write_text(json.dumps(index))

    assert report(folder, "-o", folder / "a.html") == 0
    assert "partial. 3 of 4 points" in capsys.readouterr().err
    assert "transport=unity-lewis: failed: it &lt;diverged&gt;" in (folder / "a.html").read_text()
    texts = figure_texts(folder / "a.html")
    assert all(f"max_size = {size} mm" in texts for size in (1, 1.5, 2))
    assert report(folder, "-o", folder / "base.h5", "--force") == 2


def test_a_laminar_report_with_its_figures_as_files(compute, tmp_path):
    flame = compute("laminar", "inputs/h2_counterflow.yaml")
    words = [flame, "-o", tmp_path / "a.html", "--species", "H", "--figures", tmp_path / "figures"]
    assert report(*words) == 0
    files = sorted((tmp_path / "figures").iterdir())
    assert [file.stem for file in files] == sorted(figure_names(tmp_path / "a.html"))
    assert all(file.read_bytes().startswith(b"%PDF") for file in files)
    (tmp_path / "a.html").unlink()
    assert report(*words) == 2  # the figures are there


def test_a_run_in_progress_is_reported_as_partial(program, root, tmp_path):
    flame = tmp_path / "flame.h5"
    endless = ["--set", "run.warmup=1e4", "--threads", "1"]
    (tmp_path / "a.html").write_text("old")
    with subprocess.Popen(
        [program, "run", root / "tests/run/tiny_flame.yaml", "-o", flame, *endless]
    ) as run:
        try:
            while not flame.exists() and run.poll() is None:
                time.sleep(0.02)
            assert report(flame, "-o", tmp_path / "a.html", "--force") == 0
        finally:
            run.terminate()
    page = (tmp_path / "a.html").read_text()
    assert "This result is partial" in page
    assert "0 of 4 realizations" in page


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("-o old.html", "--force"),
        ("-o flame.h5 --force", "is an input"),
        ("-o . --force", "is a folder"),
        ("-o absent/a.html", "no such folder"),
        ("-o a.html --figures old.html", "cannot make the folder"),
        ("-o a.html --reference absent.csv", "absent.csv: cannot be read"),
        ("-o a.html --species H2O3", "did you mean 'H2O"),
    ],
)
def test_bad_input_changes_nothing(premixed, tmp_path, monkeypatch, capsys, words, cause):
    monkeypatch.chdir(tmp_path)
    shutil.copy(premixed, "flame.h5")
    (tmp_path / "old.html").write_text("old")
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    assert report("flame.h5", *words.split()) == 2
    assert cause in capsys.readouterr().err
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_a_partial_result_says_so_once(root):
    partial = Result(root / "tests/run/format1/flame.h5")
    assert any("is partial" in text for text in partial.warnings)
    assert render(begin(partial), {}).count("This result is partial") == 1
