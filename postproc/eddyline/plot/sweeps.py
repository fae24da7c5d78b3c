"""Headline numbers across a sweep."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from eddyline import units
from eddyline.blow_off import SHARE
from eddyline.errors import InputError, MissingError
from eddyline.plot.canvas import GUIDE, INK, axes, label_axes
from eddyline.plot.overlay import Shown, remember
from eddyline.quantities import Quantity, describe, describe_key, literal
from eddyline.sweep import Point, Sweep


def value_text(point: Point, key: str) -> str:
    """The value of a key at a point: 3 mm, or unity-lewis."""
    value = point.values[key]
    if isinstance(value, str):
        return value or "default"
    unit = describe_key(key).unit
    size, name = units.readable(unit, abs(value))
    if name.startswith("10"):
        size, name = 1.0, units.pretty(unit)
    return f"{value / size:g} {name}".strip()


def point_text(point: Point, keys: list[str]) -> str:
    """C = 3.5, max_size = 5 mm."""
    short = [key.rpartition(".")[2] for key in keys]
    names = short if len(set(short)) == len(short) else keys
    return ", ".join(
        f"{name} = {value_text(point, key)}" for name, key in zip(names, keys, strict=True)
    )


def headline(
    sweep: Sweep, name: str, key: str | None = None, *, ax: Axes | None = None, **style: Any
) -> Axes:
    """A headline number against a key, the first by default, with bars of two standard errors.

    A grid has a line for each combination of its other keys.
    """
    ax = axes(ax)
    key = key or sweep.keys[0]
    numbers = {point: row[name] for point, row in sweep.headlines.items() if name in row}
    if not numbers:
        known = {one: None for row in sweep.headlines.values() for one in row}
        raise MissingError(sweep.path, name, known)
    lines = [[point for point in line if point.name in numbers] for line in sweep.lines(key)]
    values = [point.values[key] for line in lines for point in line]
    is_numeric = not any(isinstance(value, str) for value in values)
    choices = list(dict.fromkeys(value_text(point, key) for line in lines for point in line))
    others = [other for other in sweep.keys if other != key and sweep.grid]
    for line in filter(None, lines):
        x = [p.values[key] if is_numeric else choices.index(value_text(p, key)) for p in line]
        y, error = np.transpose([(numbers[p.name].value, numbers[p.name].error) for p in line])
        look: dict[str, Any] = {"marker": "o", "linestyle": "-" if is_numeric else "none"}
        look["label"] = literal(point_text(line[0], others))
        (drawn,) = ax.plot(x, y, **look | style)
        low, high = y - 2 * error, y + 2 * error
        if name == "extinction_frequency":
            low, high = np.maximum(low, 0), np.where(y > 0, high, error)
            if (y == 0).any():  # the error is then an upper bound
                ax.plot(
                    np.array(x)[y == 0], error[y == 0], "v", color=drawn.get_color(), mfc="white"
                )
        if name.startswith("fraction_"):
            low, high = np.maximum(low, 0), np.minimum(high, 1)
        ax.vlines(x, low, high, color=drawn.get_color(), linewidth=1)
    remember(ax, Shown(key.rpartition(".")[2].removeprefix("bulk_"), name))

    sizes = np.array(values if is_numeric and values else [0.0])
    is_wide = sizes.min() > 0 and sizes.max() > 20 * sizes.min()
    unit = next(iter(numbers.values())).unit
    label_axes(ax, describe_key(key), Quantity(describe(name).label, unit), "x" * bool(is_wide))
    ax.margins(x=0.08)
    if not is_numeric:
        shown = [literal(text if len(text) <= 20 else text[:19] + "…") for text in choices]
        is_long = sum(map(len, shown)) > 30
        slant: dict[str, Any] = {"rotation": 25, "ha": "right"} if is_long else {}
        ax.set_xticks(range(len(choices)), shown, **slant)
        ax.set(xlim=(-0.5, len(choices) - 0.5), xlabel=literal(key))
    return ax


def markstein(sweep: Sweep, key: str | None = None, *, ax: Axes | None = None) -> Axes:
    """The consumption speed against the strain rate, with the line of `Sweep.markstein`."""
    key = key or sweep.keys[0]
    others = [other for other in sweep.keys if other != key and sweep.grid]
    fits = [(line[0], fit) for line in sweep.lines(key) if (fit := sweep.markstein(key, line))]
    if not fits:
        raise InputError(
            f"{sweep.path}: expected steady premixed flames at two strain rates or more"
        )
    ax = axes(ax)
    for point, fit in fits:
        label = literal(point_text(point, others))
        (dots,) = ax.plot(fit.strain_rates, fit.speeds, "o", label=label)
        K = np.array([0.0, fit.strain_rates[-1]])
        ax.plot(K, fit.unstrained_speed - fit.length.value * K, "--", color=dots.get_color(), lw=1)
    strain = Quantity("strain rate ahead of the flame", "s-1")
    return label_axes(ax, strain, describe("consumption_speed"))


def blow_off(
    sweep: Sweep,
    key: str | None = None,
    *,
    laminar_limit: float | None = None,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """The quenched share against a key, with a diamond at `Sweep.blow_off` of each line.

    `laminar_limit` is the value of the key at which the steady flame goes out, to mark beside it.
    """
    key = key or sweep.keys[0]
    estimates = list(filter(None, (sweep.blow_off(key, line) for line in sweep.lines(key))))
    ax = headline(sweep, SHARE, key, ax=ax, **style)
    ax.axhline(0.5, **GUIDE)
    if estimates:
        at = [estimate.value for estimate in estimates]
        ax.plot(at, [0.5] * len(at), "D", color=INK, markersize=7, label="estimated blow-off")
        ax.vlines(at, 0.0, 0.5, color=INK, linewidth=0.9)
    if laminar_limit is not None:
        look: dict[str, Any] = {"color": INK, "linewidth": 1.0, "linestyle": "--"}
        ax.axvline(laminar_limit, label="laminar extinction", **look)
    ax.set_ylim(0, 1)
    return ax
