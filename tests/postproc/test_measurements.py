"""Files in the formats of the TNF archive, with invented numbers, and where they are drawn."""

from contextlib import ExitStack

import numpy as np
import pytest

from eddyline import InputError, Result, plot, read_measurements
from eddyline.measurements import data_files
from eddyline.plot.overlay import matches
from eddyline.report import overlays
from eddyline.report.command import describe
from eddyline.report.document import draw

D = 4e-3
PROFILE = """\
Invented Flame A2 (Re=15,200) measured in April 1999
Profile of {} average mass fractions
   r/d  F    Frms  T(K)  Trms  YOH       YOHrms    YCO   YCOrms  YCOLIF  YCOrms  TNDR
 -0.50  0.9  0.05  400.  30.   1.00E-04  2.00E-05  0.01  0.02    0.03    0.04    0.0
  1.00  0.4  0.10 1900. 200.   3.00E-03  1.00E-03  0.05  0.06    0.07    0.08    0.0
"""
FAVRE, REYNOLDS = PROFILE.format("Favre"), PROFILE.format("ensemble")
CONDITIONAL = """\
# A02.Ycnd
# Conditional averages     FSTEP= 0.0200     NMIN= 40
# Fmass Nave Tray  Trms  OH     OHrms  TNDR TNDRrms Rmm  Rrms
0.02    513  440.0 44.0  1E-04  2E-05  1.0  0.02    29.5 5.5
0.30    516 2000.0 46.0  3E-03  1E-03  1.0  0.02    26.6 5.3
"""
VELOCITY = """\
 flame name    : Invented H2-Jet [V1]
 diameter      : d_nozzle = 0.004 m
 bulk velocity : U_fuel = 80 m/s
 location      : x/d_nozzle = 15/2

 r[m]    <U>[m/s]  <u">[m/s]  <V>[m/s]  <u"v">[m2/s2]
 0.000   70.0      3.0        0.3       -0.9
 0.002   40.0      9.0        0.3        0.9
""".replace("\n", "\r\n")
VARIANCES = "R/D[-]  <U>[m/s]  <u`u`>[m2/s2]\n0.0  70.0  9.0\n0.5  40.0  81.0\n"


@pytest.fixture(scope="module")
def result(jet):
    return Result(jet)


@pytest.fixture(params=["compiled", "uncompiled"])
def read(request, result, tmp_path, monkeypatch):
    """With the solver's readers, and with those that stand in for them."""
    for module in ("csv_input", "units", "_tnf"):
        monkeypatch.setattr(f"eddyline.{module}.is_compiled", lambda: request.param == "compiled")

    def from_content(name, content, encoding="utf-8"):
        (tmp_path / name).write_bytes(content.encode(encoding))
        return read_measurements(tmp_path / name, result)

    return from_content


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_radial_profile_is_read_in_si_units_with_f_as_z(read, encoding):
    (data,) = read("A075.Yfav", FAVRE, encoding)
    assert (data.name, data.abscissa, data.station, data.misfit) == ("A", "r", 7.5, "")
    np.testing.assert_allclose(data.at, [0.5 * D, D])
    assert list(data.values("Z", "favre_rms")) == [0.05, 0.1]
    assert list(data.values("T", "favre_mean")) == [400, 1900]
    assert list(data.values("Y_OH", "favre_rms")) == [2e-5, 1e-3]
    with pytest.raises(KeyError, match="favre_mean/T"):
        data.values("T", "mean")


def test_co_is_that_of_lif(read, monkeypatch, result):
    monkeypatch.setitem(vars(result), "species", [*result.species, "CO"])
    (data,) = read("A02.Yave", REYNOLDS)
    CO = {one.statistic: list(one.values) for one in data.series if one.quantity == "Y_CO"}
    assert CO == {"reynolds_mean": [0.03, 0.07], "reynolds_rms": [0.04, 0.08]}


@pytest.mark.parametrize(
    ("name", "title", "abscissa", "station"),
    [
        ("A75.Yave", "", "r", 75),
        ("DLRA2_02.Yave", "", "r", 2),
        ("A100.Yave", "", "r", 100),
        ("renamed.txt", "File: A075.Yave\n", "r", 7.5),
        ("mine.dat", "# x/d = 2\n", "r", 2),
        ("ACL.Yave", "", "x", None),
        ("DLRA2_ax.Yave", "", "x", None),
    ],
)
def test_the_place_comes_from_the_name_or_the_title(read, name, title, abscissa, station):
    (data,) = read(name, title + REYNOLDS)
    assert (data.abscissa, data.station, data.at[1]) == (abscissa, station, D)
    assert bool(data.misfit) == (station in (75, 100))


@pytest.mark.parametrize(("name", "text"), [("X.dat", VELOCITY), ("LDV_A.d075", VARIANCES)])
def test_velocities_come_with_an_rms_or_a_variance(read, name, text):
    (data,) = read(name, text)
    assert (data.station, data.misfit, data.ignored) == (7.5, "", [])
    found = [data.at, data.values("u"), data.values("u", "rms")]
    np.testing.assert_allclose(found, [[0, 2e-3], [70, 40], [3, 9]])


def test_a_table_may_hold_several_stations(read):
    near, far = read("A_favre.csv", "flame,x_d,r_d,T\nA,2,0,300\nA,2,1,900\nA,7.5,0,500\n")
    assert (near.station, list(near.values("T", "favre_mean"))) == (2, [300, 900])
    assert (far.station, list(far.values("T", "favre_mean"))) == (7.5, [500])


@pytest.mark.parametrize("rows", ["0.0 0.0625\n0.2 0.01\n", "0.0625 0.0\n0.01 0.2\n"])
def test_a_stress_is_told_from_its_abscissa_whatever_the_headings_say(read, rows):
    (data,) = read("uu.dat", "# LDA\n# <uu>/UcUc, r/(x-x0)\n" + rows)
    np.testing.assert_allclose([data.at, data.values("u", "rms")], [[0, 0.2], [0.25, 0.1]])


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("A2.Yave", REYNOLDS, "A2.Yave: expected the station in its name"),
        ("A02.Yave", FAVRE, "A02.Yave:2: the weighting is given both as reynolds and as favre"),
        ("A30.Ycnd", CONDITIONAL, "A30.Ycnd:1: the place is given both as x/d = 30 and as x/d = 2"),
        ("A02.Yave", REYNOLDS.replace("mass", "mole"), "A02.Yave:2: expected mass fractions"),
        ("A02.Yall", REYNOLDS, "not single shots"),
        ("A02.Yave", REYNOLDS.replace("1900.", "****"), r"A02.Yave:5: .*a number, not '\*\*\*\*'"),
        ("A02.Yave", REYNOLDS.replace("1900.", ""), "A02.Yave:5: .*11"),
        ("a.csv", "x/d,r,T\n2,0,300\n2,6,900\n", r"its unit in the heading, as in 'r \[mm\]'"),
        ("a.csv", "x/d,r/d,T\n2,0,300\n,1,900\n", "row 2 of the numbers: expected its station"),
        ("a.csv", "t [ms],T\n1,300\n2,900\n", "is of times"),
    ],
)
def test_an_unclear_file_is_refused_by_its_cause(read, name, text, cause):
    with pytest.raises(InputError, match=cause):
        read(name, text)


def test_each_series_lands_on_its_own_station_and_weighting(result, tmp_path, ax):
    for name, text in {"A02.Yfav": FAVRE, "A02.Ycnd": CONDITIONAL, "notes.md": "none"}.items():
        (tmp_path / name).write_text(text)
    data = read_measurements(tmp_path, result)

    def dots(function, *arguments, **options):
        panel = function(result, *arguments, ax=ax.figure.add_subplot(), **options)
        return [list(line.get_xydata()[-1]) for line in plot.reference(data, panel).lines[1:]]

    assert dots(plot.radial, "T", station=2, scaled=True) == [[1, 1900]]
    assert dots(plot.radial, "T", "favre_rms", station=2) == [[D, 200]]
    assert dots(plot.conditional, "T", "Z", station=2) == [[0.3, 2000]]
    assert dots(plot.radial, "T", station=7.5) == dots(plot.radial, "T", "mean", station=2) == []
    assert dots(plot.conditional, "T", "Z", station=7.5) == dots(plot.axial, "T") == []


def test_the_page_draws_what_was_measured_and_names_what_it_leaves_out(result, tmp_path):
    files = {"A02.Yave": REYNOLDS, "A15.Yave": REYNOLDS, "A30.Yave": REYNOLDS}
    for name, text in (files | {"fast.dat": VELOCITY.replace("= 80", "= 160")}).items():
        (tmp_path / name).write_text(text)
    sources = overlays.read_all(data_files([tmp_path / "*.Yave", tmp_path]), result, result)
    data = [one for _, one in sources]
    plates = {plate.name: plate for plate in describe(result, None, ExitStack(), data).plates}
    panels = draw(plates["radial_reynolds"], data).axes
    drawn = {id(series) for one in data for ax in panels for series, _ in matches(one, ax)}
    assert overlays.left_out(sources, drawn) == [
        "A02.Yave: these columns name no quantity that the result has: CO, CO_rms",
        "A15.Yave, A30.Yave: left out: measured at x/d = 15, 30, but the result's stations are "
        "2, 7.5",
        "fast.dat: left out: measured with a bulk velocity of 160 m/s, but the result's is 80 m/s",
    ]


def test_every_file_of_the_archive_is_read(shared, result):
    names = ("sandia_piloted", "sandia_piloted/D", "sandia_piloted/velocity", "dlr_a")
    folders = [shared / "data" / name for name in (*names, "dlr_a/velocity", "round_jet_hussein")]
    if not all(folder.is_dir() for folder in folders):
        pytest.skip("needs ../shared/data")
    found = {data.path.name: data for data in read_measurements(folders, result)}
    assert len(found) == sum(path.is_file() for folder in folders for path in folder.iterdir())
    places = {"D075.Ycnd": 7.5, "D75.Yfav": 75, "DCL.Yave": None, "X0.dat": 0.125}
    assert {name: found[name].station for name in places} == places
    assert found["D15.Yfav"].values("T", "favre_mean")[0] == 808
