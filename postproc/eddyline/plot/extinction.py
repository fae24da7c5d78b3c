"""A line that goes out, and is lit again under `run.relight`."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from eddyline.plot.canvas import BLUE, INK, RED, axes, label_axes, refuse_jet
from eddyline.quantities import Quantity, describe
from eddyline.result import Result


def _sampling_interval(result: Result) -> float:
    case = result.case
    residence_time = case["domain"]["length"] / (2 * case["left"]["velocity"])
    return float(residence_time / case["run"]["samples_per_residence_time"])


def relights(result: Result, *, ax: Axes | None = None, **style: Any) -> Axes:
    """The heat release of the first realization, with a gap wherever it was lit again."""
    refuse_jet(result, "plot.along_stations shows where it is quenched")
    ax = axes(ax)
    series, events = result.group("series"), result.group("relights")
    first = series["realization"].values[0]
    own = series["realization"].values == first
    t, heat = series["t"].values[own], series["heat_release_integral"].values[own]
    gaps = np.flatnonzero(np.diff(t) > 1.5 * _sampling_interval(result)) + 1
    look: dict[str, Any] = {"color": BLUE, "linewidth": 0.9, "label": "sampled"} | style
    ax.plot(np.insert(t, gaps, np.nan), np.insert(heat, gaps, np.nan), **look)
    times = events["t"].values[events["realization"].values == first]
    ax.plot(times, np.zeros_like(times), "x", color=RED, clip_on=False, label="lit again")
    ax.set_ylim(bottom=0)
    return label_axes(ax, describe("t"), describe("heat_release_integral"))


def burning_spells(result: Result) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """How long the flame was sampled [s]: before each extinction, and at the end of each run."""
    events, runs = result.group("relights"), result.group("realizations")
    spells = events["burning_time"].values
    owners = np.searchsorted(runs["realization"].values, events["realization"].values)
    sampled = runs["samples"].values * _sampling_interval(result)
    return spells[spells > 0], sampled - np.bincount(owners, spells, minlength=sampled.size)


def survival(result: Result, *, ax: Axes | None = None, **style: Any) -> Axes:
    """The share of flames that still burn after a time (Kaplan and Meier), beside exp(−f t)."""
    refuse_jet(result, "plot.along_stations shows where it is quenched")
    ax = axes(ax)
    ended, cut_short = burning_spells(result)
    every = np.sort(np.concatenate([ended, cut_short]))
    times, deaths = np.unique(ended, return_counts=True)
    alive = np.cumprod([1.0, *(1 - deaths / (every.size - np.searchsorted(every, times)))])
    look: dict[str, Any] = {"color": BLUE, "label": "the line"} | style
    ax.step([0, *times, every[-1]], [*alive, alive[-1]], where="post", **look)
    frequency = result.headlines["extinction_frequency"]
    t = np.linspace(0, every[-1], 100)
    label = "at the mean frequency" if frequency.value else "at the upper bound"
    ax.plot(t, np.exp(-(frequency.value or frequency.error) * t), "--", color=INK, label=label)
    ax.set_ylim(0, 1.05)
    return label_axes(
        ax, Quantity("time since sampling began", "s"), Quantity("share still burning")
    )
