"""The eddies between two walls, against the DNS of Moser, Kim and Mansour (1999)."""

import subprocess

import numpy as np
import pytest

HEIGHTS = [5, 10, 30, 100, 300]
DNS_MEAN = [4.83, 8.46, 13.53, 16.54, 19.63]
DNS_RMS = [1.82, 2.63, 2.44, 1.77, 1.32]


@pytest.mark.parametrize("duration", [20, pytest.param(240, marks=pytest.mark.validation)])
def test_the_eddies_give_the_law_of_the_wall(program, duration):
    command = [program.with_name("channel_flow"), str(duration)]
    rows = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    y, U, u_rms, *_ = np.loadtxt(rows[1:], delimiter=",", unpack=True)
    assert np.interp(HEIGHTS, y, U) == pytest.approx(DNS_MEAN, rel=0.05)
    # ODT is known to underpredict the fluctuations, by up to a third near the wall.
    share = np.interp(HEIGHTS, y, u_rms) / DNS_RMS
    assert np.all((share > 0.65) & (share < 1))
