"""Users' CSV files, and where their columns are drawn."""

import numpy as np
import pytest
from matplotlib.figure import Figure

from eddyline import InputError, Result, plot, read_reference

CLEAN = "x [mm],T [K],T_rms [K],Y_OH\n1.5,300,0.5,0\n2.25,1475.5,410,1.2e-3\n"


@pytest.fixture(scope="module")
def result(premixed):
    return Result(premixed)


@pytest.fixture(params=["compiled", "uncompiled"])
def read(request, result, tmp_path, monkeypatch):
    """With the solver's readers, and with those that stand in for them."""
    for module in ("csv_input", "units"):
        monkeypatch.setattr(f"eddyline.{module}.is_compiled", lambda: request.param == "compiled")

    def from_content(content):
        path = tmp_path / "dns.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_reference(path, result)

    return from_content


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",,\r\n"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t").replace(".", ","),
        "# " + CLEAN.replace(",", "  "),
        CLEAN.upper(),
        CLEAN.lower(),
        ("Mesures, série 2\n\n" + CLEAN).encode("cp1252"),
        CLEAN.replace("\n", "\nmm,-,-,-\n", 1),
        "%x T T_rms OH\n%[mm] [K] [K] [-]\n" + CLEAN.partition("\n")[2].replace(",", " "),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "x,T,RMS T,OH\nmm,K,K,-\n" + CLEAN.partition("\n")[2],
        "T (°C),T rms (°C),OH [%],x_cm\n26.85,0.5,0,0.15\n1202.35,410,0.12,0.225\n",
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(read, content):
    data = read(content)
    assert (data.abscissa, data.ignored) == ("x", [])
    np.testing.assert_allclose(data.at, [1.5e-3, 2.25e-3])
    assert [(s.quantity, s.statistic) for s in data.series] == [
        ("T", "mean"),
        ("T", "rms"),
        ("Y_OH", "mean"),
    ]
    values = [series.values for series in data.series]
    np.testing.assert_allclose(values, [[300, 1475.5], [0.5, 410], [0, 1.2e-3]])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no row"),
        (b"PK\x03\x04\0\0\0", "not a text file"),
        ("0.001,300\n", "dns.csv:1: expected a row of headings"),
        ("x,T\n0.001,300\n0.002,hot\n", "dns.csv:3: column 'T': expected a number, not 'hot'"),
        ("x,T\n0.001,300\n#DIV/0!,400\n", "dns.csv:3: column 'x'"),
        ("x,T\n0,001,300\n", "decimal commas need semicolons"),
        ("x;T\n0,001;1.475\n", "ambiguous"),
        ('x [mm],T\n1,"1,475"\n', "ambiguous"),
        ("x [K],T\n1,300\n", "column 'x': expected m"),
        ("x [furlong],T\n1,300\n", "unknown unit 'furlong'"),
        ("x,T\n1.5,300\n", r"as in 'x \[mm\]'"),
        ("bins,T,Y_OH\n0.5,300,0\n", "the first column, 'bins', names no quantity"),
        ("a,b\n1,2\n", "unknown here: a, b"),
    ],
)
def test_an_unclear_table_is_refused_by_its_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_empty_cells_errors_and_other_columns(read):
    data = read("T,HRR [kJ/cm3/s],hrr_error [GW/m^3],probe\n600,1.5,0.1,A\n900,,,B\n1200,2,0.2,C\n")
    (series,) = data.series
    assert (data.abscissa, series.quantity, data.ignored) == ("T", "heat_release", ["probe"])
    np.testing.assert_allclose(series.values, [1.5e9, np.nan, 2e9])
    np.testing.assert_allclose(series.errors, [1e8, np.nan, 2e8])


def test_each_column_lands_on_its_own_statistic_in_the_frame_of_the_axes(read, result):
    def dots(content, *arguments, **options):
        ax = plot.profile(result, *arguments, ax=Figure().add_subplot(), **options)
        return [line.get_xydata()[-1] for line in plot.reference(read(content), ax).lines[1:]]

    stagnation = result.headlines["stagnation_point"].value
    close = np.testing.assert_allclose
    close(dots(CLEAN, "T", "favre_rms"), [[2.25e-3, 410]])
    close(dots(CLEAN, "T", from_stagnation=True), [[2.25e-3 - stagnation, 1475.5]])
    assert dots(CLEAN, "u") == dots("x,favre_mean/T\n0,300\n", "T", "mean") == []
    as_in_the_paper = "x/D,T/T_u\n0.1,2.5\n"
    close(dots(as_in_the_paper, "T"), [[stagnation + 0.5e-3, 735]])
    close(dots(as_in_the_paper, "T", from_stagnation=True, normalized=True), [[0.1, 2.5]])
