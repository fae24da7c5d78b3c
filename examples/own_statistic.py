"""How often does the line cross the flame, and how fast does the flame burn when it is folded?

A statistic that no result holds, from realizations stepped here: the number of crossings of an
isotherm, and the hydrogen consumed, conditioned on that number. It takes a few seconds.
"""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

import eddyline

case = eddyline.Case("h2_counterflow_strained")
gas = eddyline.Gas(case)
fuel = gas.species.index("H2")
ISOTHERM = 900.0  # K
REALIZATIONS, SAMPLES = 4, 80


def sample(index: int) -> list[tuple[int, float]]:
    """The crossings, and the fuel consumed [kg/m²/s], at instants of one realization."""
    line = eddyline.Line(case, index)
    line.advance(2 * line.residence_time)  # until turbulence has filled the gap
    samples = []
    for _ in range(SAMPLES):
        line.advance(0.1 * line.residence_time)
        now = line.profile
        crossings = np.count_nonzero(np.diff(now["T"].values > ISOTHERM))
        consumption = -gas.production_rates(now["T"], now["Y"])[:, fuel] @ now["dx"].values
        samples.append((int(crossings), float(consumption)))
    return samples


# A line releases the GIL, so threads fill the cores

with ThreadPoolExecutor() as threads:
    crossings, consumption = np.array(list(threads.map(sample, range(REALIZATIONS)))).T

# Samples of one line are correlated, so the error comes from the spread between lines

means = crossings.mean(axis=0)
error = means.std(ddof=1) / np.sqrt(REALIZATIONS)
print(f"The line crosses {ISOTHERM:.0f} K {means.mean():.2f} ± {error:.2f} times")
print("crossings  share  hydrogen consumed [g/m²/s]")
for count in np.unique(crossings):
    chosen = crossings == count
    print(f"{count:9.0f}  {chosen.mean():5.1%}  {1e3 * consumption[chosen].mean():.2f}")
