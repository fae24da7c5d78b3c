"""The profiles of the channel flow: ours, and those of Moser, Kim and Mansour (1999)."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from study.runs import SHARED

DNS_FOLDER = SHARED / "data/channel_mkm590"


@dataclass(frozen=True)
class Channel:
    """From the wall to the middle, in wall units. `rms` has a row for each of u, v and w."""

    y: NDArray[np.float64]
    U: NDArray[np.float64]
    rms: NDArray[np.float64]

    @property
    def bulk_velocity(self) -> float:
        return float(np.sum(0.5 * (self.U[1:] + self.U[:-1]) * np.diff(self.y)) / self.y[-1])


def read_channels(folder: Path) -> dict[str, Channel]:
    """By name. The DNS is left out where its files are absent."""
    y, U, *rms = np.loadtxt(folder / "channel.csv", delimiter=",", skiprows=1, unpack=True)
    channels = {"ODT": Channel(y, U, np.array(rms))}
    if DNS_FOLDER.is_dir():
        means = np.loadtxt(DNS_FOLDER / "dnsChannel_Re590_means.dat", unpack=True)
        stresses = np.loadtxt(DNS_FOLDER / "dnsChannel_Re590_reynolds_stress.dat", unpack=True)
        channels = {"DNS": Channel(means[1], means[2], np.sqrt(stresses[2:5])), **channels}
    return channels
