"""The conventions of the TNF workshop's archive: what its names, titles and headings mean."""

import re
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from eddyline._native import core, is_compiled
from eddyline.csv_input import Column, read_columns
from eddyline.errors import InputError

# The weighting of a file, by the ending of its name or by a phrase of its title.
_ENDINGS = {".yave": "reynolds", ".yfav": "favre", ".ycnd": "reynolds"}
_PHRASES = {"ensemble average": "reynolds", "favre average": "favre"}
_VELOCITY_ENDING = re.compile(r"\.(?:d(\d{2,3})|(axial)|exit)")
_STEM = re.compile(r"(.+[_-]|[a-z]+?)(\d{2,3}|\d+[.p]\d+|cl(?:cnst)?|ax)", re.IGNORECASE)
_NUMBER = r"(\d+(?:[.,]\d+)?)"
# Counts, checks of the instruments, and the radial flow, which a line does not have.
_NO_QUANTITY = re.compile(r"nave|tndr(rms)?|rmm|rrms|flame|<v>|<u'v'>", re.IGNORECASE)
_RENAMED = {
    **dict.fromkeys(("f", "fmass"), "Z"),
    **dict.fromkeys(("tray", "t(k)"), "T"),
    **dict.fromkeys(("ycolif", "colif", "co_lif"), "CO_LIF"),
    **dict.fromkeys(("yco", "y_co", "co_raman"), "CO"),
    **{"<u>": "u", "<u'>": "u_rms"},
}


@dataclass(frozen=True)
class Title:
    """What a file says of itself, in its name and above its headings.

    Attributes:
        name: of the set that it belongs to, such as `D`.
        station: x/d; None if it gives none, or is `on_axis`.
        weighting: `favre`, `reynolds`, or nothing if it does not say.
        diameter, velocity: of the nozzle, in SI units, if it gives them.
    """

    name: str
    station: float | None
    on_axis: bool
    weighting: str
    round: bool
    diameter: float | None
    velocity: float | None


def has_known_ending(path: Path) -> bool:
    """Whether it is named as the archive's tables of means are."""
    ending = path.suffix.lower()
    return ending in _ENDINGS or _VELOCITY_ENDING.fullmatch(ending) is not None


def read_table(path: Path) -> tuple[Title, list[Column]]:
    """The title of a file, and its columns under the headings that it gives them."""
    if is_compiled():
        text = core.read_table_text(path)
    else:
        from eddyline._uncompiled.csv_input import _read_text

        text = _read_text(path)
    lines = re.split(r"\r*\n|\r", text)
    is_row = re.compile(r"\W*\d[^:=]*$").match
    top = next((n for n, line in enumerate(lines) if is_row(line)), len(lines))
    title = _title(path, lines[:top])
    for n, line in enumerate(lines[:top]):
        is_remark = re.search(r"[:=]", line) and not line.startswith("sep=")
        lines[n] = "" if is_remark else re.sub(r"<\S*>", _without_quotes, line)
    # The reader of tables takes a file. This one has the same lines, so its messages hold.
    with tempfile.TemporaryDirectory() as folder:
        plain = Path(folder) / "table"
        plain.write_text("\n".join(lines), encoding="utf-8")
        try:
            columns = read_columns(plain)
        except InputError as error:
            raise InputError(str(error).replace(str(plain), str(path))) from None
    for column in columns:
        column.name = column.name.rstrip(",")
        column.fault = column.fault.replace(str(plain), str(path))
    return title, columns


def _without_quotes(heading: re.Match[str]) -> str:
    """<u"> is the RMS of u, and opens no quoted cell."""
    return re.sub(r'(?<=[uvw])("+|`)', "'", heading[0])


def _title(path: Path, lines: list[str]) -> Title:
    def find(pattern: str) -> tuple[str, re.Match[str]] | None:
        found = ((n, re.search(pattern, line, re.IGNORECASE)) for n, line in enumerate(lines, 1))
        return next(((f"{path}:{n}", match) for n, match in found if match), None)

    def number(pattern: str) -> float | None:
        found = find(pattern)
        return _float(found[1][1]) if found else None

    if (moles := find("mole fraction")) or re.fullmatch(r"\.x(ave|fav|cnd)", path.suffix.lower()):
        where = moles[0] if moles else path
        raise InputError(f"{where}: expected mass fractions, as in .Yave, not mole fractions")
    if path.suffix.lower() in (".yall", ".xall"):
        raise InputError(f"{path}: expected means, as in .Yave, .Yfav or .Ycnd, not single shots")

    names = [(str(path), path)]
    if own := find(r"([\w.-]+\.Y(?:ave|fav|cnd))\b"):
        names.append((own[0], Path(own[1][1])))
    parts = [(where, _parts(name)) for where, name in names]
    places = [(where, place) for where, (_, place) in parts if place is not None]
    if given := find(rf"(?:x/d(?:_nozzle)?|station)\s*[=:]\s*{_NUMBER}(?:\s*/\s*{_NUMBER})?"):
        places.append((given[0], _float(given[1][1]) / (_float(given[1][2] or "1") or 1.0)))
    if given := find(r"location\W+axial"):
        places.append((given[0], "the axis"))
    place = _agreed(places, "the place")

    weightings = [(at, _ENDINGS.get(name.suffix.lower(), "")) for at, name in names]
    weightings += [(at[0], word) for phrase, word in _PHRASES.items() if (at := find(phrase))]
    if said := re.search(r"favre|reynolds", path.stem.lower()):
        weightings.append((str(path), said[0]))
    flame = find(r"flame name\W*:\s*([^,;\"]*[^\s,;\"])")
    sets = [name for _, (name, _) in parts if name]
    return Title(
        name=flame[1][1] if flame else sets[-1] if sets else path.stem,
        station=place if isinstance(place, float) else None,
        on_axis=isinstance(place, str),
        weighting=str(_agreed([one for one in weightings if one[1]], "the weighting") or ""),
        round=any(has_known_ending(name) for _, name in names),
        diameter=number(rf"\bd_nozzle\s*=\s*{_NUMBER} m\b"),
        velocity=number(rf"U_fuel\s*=\s*{_NUMBER} m/s"),
    )


def _float(text: str) -> float:
    return float(re.sub("[,pP]", ".", text))


def _parts(name: Path) -> tuple[str, float | str | None]:
    """D075.Yave is of the set D, at 7.5. Only the archive's own endings make a name count."""
    if velocity := _VELOCITY_ENDING.fullmatch(name.suffix.lower()):
        stem, place = name.stem, velocity[1] or velocity[2]
    elif name.suffix.lower() in _ENDINGS and (scalars := _STEM.fullmatch(name.stem)):
        stem, place = scalars[1].rstrip("_-"), scalars[2]
    else:
        return "", None
    if not place or place.isalpha():
        return stem, place and "the axis"
    return stem, _float(place) / (10 if re.fullmatch(r"0\d\d", place) else 1)


def _agreed(
    claims: list[tuple[str, float | str]] | list[tuple[str, str]], what: str
) -> float | str | None:
    """What the name and the title say, if they say the same."""
    for where, claim in claims[1:]:
        if claim != claims[0][1]:
            first, second = (
                f"x/d = {c:g}" if isinstance(c, float) else c for c in (claims[0][1], claim)
            )
            raise InputError(
                f"{where}: {what} is given both as {first} and as {second}; expected the name of "
                "the file and its title to agree"
            )
    return claims[0][1] if claims else None


def in_our_terms(columns: list[Column]) -> list[Column]:
    """Under the headings that `read_reference` knows, with CO from LIF where there is that."""
    renamed: list[Column] = []
    for column in (one for one in columns if not _NO_QUANTITY.fullmatch(one.name)):
        name = column.name
        if variance := re.fullmatch(r"<([uvw])'\1'>", name):
            values = [value**0.5 if value >= 0 else float("nan") for value in column.values]
            unit = re.sub(r"\^?2", "", column.unit)
            renamed.append(replace(column, name=f"{variance[1]}_rms", unit=unit, values=values))
            continue
        stem, is_rms = re.subn(r"(?<=\w)[_ ]?rms$", "", name, flags=re.IGNORECASE)
        stem = _RENAMED.get(stem.lower().replace(" ", "_"), stem)
        if is_rms and stem == "CO" and renamed and renamed[-1].name == "CO_LIF":
            stem = "CO_LIF"  # the archive heads both YCOrms
        renamed.append(replace(column, name=stem + "_rms" * is_rms))
    if any(column.name == "CO_LIF" for column in renamed):
        renamed = [column for column in renamed if column.name not in ("CO", "CO_rms")]
    return [replace(column, name=column.name.replace("_LIF", "")) for column in renamed]
