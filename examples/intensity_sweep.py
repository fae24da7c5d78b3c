"""How far does turbulence move the flame about, and what does it do to the burning rate?

A sweep of the inflow's intensity, for lean hydrogen against hot products. It takes about 20 s on
two cores. Run it again, or after Ctrl-C, and it goes on from what the folder holds.
"""

import matplotlib.pyplot as plt

import eddyline
from eddyline import plot

# The flame

INTENSITY = "left.turbulence.intensity"
case = eddyline.Case(
    "h2_counterflow_strained",
    {INTENSITY: 0.1, "run.realizations": 4, "run.residence_times": 40},
)

# The sweep: every point has the same random numbers, so their differences are sharper

study = eddyline.run_sweep(
    case, "intensity_study", {INTENSITY: [0.1, 0.2, 0.3, 0.4]}, grid=True, resume=True
)
for name, numbers in study.headlines.items():
    print(f"{name}: the stagnation point wanders by {numbers['stagnation_point_rms']}")

# The figure

plt.style.use(plot.STYLE)
figure, (profiles, wander, rates) = plt.subplots(1, 3, figsize=(11, 3.2), layout="constrained")
for point in study.points:
    with study[point.name] as flame:
        plot.profile(
            flame, "T", "favre_mean", ax=profiles, label=f"u′/U = {point.values[INTENSITY]}"
        )
profiles.legend()
plot.headline(study, "stagnation_point_rms", INTENSITY, ax=wander)
plot.headline(study, "heat_release_integral", INTENSITY, ax=rates)
figure.savefig("intensity_sweep.png", dpi=150)
