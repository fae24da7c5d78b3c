"""Random counterflow flames, the same for each number.

Cantera gives each one's chemical time, which places its strain rate between a hundredth of
extinction and a few times that. Those from 200 on have global mechanisms. To write one out:

    PYTHONPATH=tests python tests/odt/campaign.py NUMBER FOLDER
"""

import functools
import math
import random
import sys
from pathlib import Path

import cantera as ct
import numpy as np
import yaml

from gas.global_mechanisms import burning_path, global_gas

ROOT = Path(__file__).resolve().parents[2]
FIRST_GLOBAL = 200
KINDS = ("non-premixed", "twin", "against products")
HYDROGEN = (
    ROOT / "inputs/mechanisms/h2_li2004.yaml",
    ROOT / "inputs/mechanisms/h2_ffcm1.yaml",
    Path(ct.__file__).parent / "data/h2o2.yaml",
)


@functools.cache
def methane_gas():
    """GRI-Mech 3.0 without its nitrogen chemistry, which would double the cost."""
    whole = ct.Solution("gri30.yaml")
    species = [s for s in whole.species() if s.name == "N2" or "N" not in s.composition]
    names = {s.name for s in species}
    reactions = [r for r in whole.reactions() if {*r.reactants, *r.products} <= names]
    return ct.Solution(
        thermo="ideal-gas",
        kinetics="gas",
        transport_model="mixture-averaged",
        species=species,
        reactions=reactions,
    )


def log_uniform(draw, low, high):
    return math.exp(draw.uniform(math.log(low), math.log(high)))


def chemical_time(gas):
    """The shortest residence time [s] at which a stirred reactor burns the gas, if any does."""
    if is_global(gas):
        warmed, rate = heating_times(gas)
        return float(warmed[rate.argmax()] / rate.max())
    fresh, state = gas.T, gas.state
    inlet = ct.Reservoir(gas, clone=True)
    gas.equilibrate("HP")
    burnt = gas.T
    reactor = ct.IdealGasConstPressureReactor(gas, clone=True)
    gas.state = state
    time, shortest = 1.0, None
    feed = ct.MassFlowController(inlet, reactor, mdot=lambda _: reactor.mass / time)
    ct.PressureController(reactor, inlet, primary=feed, K=0.0)
    network = ct.ReactorNet([reactor])
    network.rtol, network.atol = 1e-5, 1e-12
    while time > 1e-10:
        network.initial_time = 0.0
        network.advance(10 * time)
        if fresh + 0.3 * (burnt - fresh) > reactor.T:
            break
        shortest, time = time, time / 2
    return shortest


def heating_times(gas):
    """For a global mechanism, which Cantera cannot integrate through the end of a reactant.

    Along the way to equilibrium: how far the gas has warmed [K], and its rate of warming [K/s].
    """
    state, fresh = gas.state, gas.T
    path = burning_path(gas, np.linspace(0, 0.98, 50))
    found = path.T - fresh, path.heat_release_rate / (path.density * path.cp)
    gas.state = state
    return found


def is_global(gas):
    return gas.n_reactions <= 2


def ignites_within(gas, time):
    if is_global(gas):
        return heating_times(gas)[1][0] * time > 5
    reactor = ct.IdealGasConstPressureReactor(gas, clone=True)
    ct.ReactorNet([reactor]).advance(time)
    return reactor.T > gas.T + 5


def non_premixed(draw, gas, fuel, oxidizer):
    """The two streams. Leaves the gas as their stoichiometric mixture."""
    share = draw.choice([1.0, draw.uniform(0.25, 1)])
    streams, parts = [], []
    for X in ({fuel: share, "N2": 1 - share}, oxidizer):
        gas.TPX = log_uniform(draw, 150, 1500), gas.P, X
        streams.append({"temperature": gas.T, "mixture": {"X": X}})
        parts.append((gas.h, gas.Y))
    gas.set_equivalence_ratio(1, parts[0][1], parts[1][1], basis="mass")
    Z = gas.mixture_fraction(parts[0][1], parts[1][1], basis="mass")
    gas.HP = Z * parts[0][0] + (1 - Z) * parts[1][0], gas.P
    return streams


def premixed(draw, gas, fuel, oxidizer, twin):
    """The two streams. Leaves the gas as the first."""
    ratio = log_uniform(draw, *((0.2, 3) if fuel == "H2" else (0.4, 1.6)))
    mixture = {"fuel": fuel, "oxidizer": oxidizer, "equivalence_ratio": ratio}
    fresh = {"temperature": log_uniform(draw, 150, 900), "mixture": mixture}
    products = {"temperature": draw.uniform(900, 1500), "mixture": mixture | {"equilibrate": True}}
    gas.TP = fresh["temperature"], gas.P
    gas.set_equivalence_ratio(ratio, fuel, oxidizer)
    return [fresh, dict(fresh) if twin else products]


def density_and_viscosity(gas, stream):
    mixture = stream["mixture"]
    gas.TP = stream["temperature"], gas.P
    if "X" in mixture:
        gas.TPX = gas.T, gas.P, mixture["X"]
    else:
        gas.set_equivalence_ratio(
            mixture["equivalence_ratio"], mixture["fuel"], mixture["oxidizer"]
        )
    if mixture.get("equilibrate"):
        gas.equilibrate("TP")
    return gas.density, gas.viscosity / gas.density


def draw_flame(draw, gas, fuel, kind):
    """A laminar case without its mechanism; None if this draw makes no flame between nozzles."""
    pressure = log_uniform(draw, 0.3e5, 70e5)
    # Without dissociation, a flame in pure oxygen would be far hotter than any thermo data.
    most = 0.3 if is_global(gas) else 1.0
    oxygen = draw.choice([0.21, most, draw.uniform(0.21, most)])
    oxidizer = {"O2": oxygen, "N2": 1 - oxygen}
    gas.TP = 300, pressure
    if kind == "non-premixed":
        streams = non_premixed(draw, gas, fuel, oxidizer)
    else:
        streams = premixed(draw, gas, fuel, oxidizer, kind == "twin")
    time = chemical_time(gas)
    if time is None or not 0 < time <= 3e-3:
        return None
    # Flames go out near a bulk strain rate of a third of the inverse chemical time. The cost of a
    # premixed one goes as the inverse of its strain rate.
    strain_rate = log_uniform(draw, 1e-3 if kind == "non-premixed" else 6e-3, 1.5) / time
    if kind != "non-premixed" and ignites_within(gas, 10 / strain_rate):
        return None

    fresh_density = gas.density
    gas.equilibrate("HP")
    diffusivity = gas.thermal_conductivity / (gas.density * gas.cp)
    length = draw.uniform(15, 40) * math.sqrt(diffusivity / strain_rate)
    if kind != "non-premixed":
        flame_speed = math.sqrt(diffusivity / time) * gas.density / fresh_density
        length = max(length, 2 * draw.uniform(3, 6) * flame_speed / strain_rate)
    densities = [density_and_viscosity(gas, stream)[0] for stream in streams]
    imbalance = 1 if kind == "twin" else draw.uniform(0.7, 1.4)
    streams[0]["velocity"] = 0.5 * strain_rate * length
    streams[1]["velocity"] = (
        streams[0]["velocity"] * imbalance * math.sqrt(densities[0] / densities[1])
    )
    if not 5e-5 < length < 0.3 or max(stream["velocity"] for stream in streams) > 1000:
        return None
    return {
        "transport": draw.choice(["mixture-averaged"] * 4 + ["unity-lewis"]),
        "pressure": pressure,
        "domain": {"length": length},
        "left": streams[0],
        "right": streams[1],
        "flow": {"closure": "strained"},
        "mesh": {"min_cell": "auto"},
    }


def write_case(number, folder):
    """Returns the path of the laminar case, and the assignments that make it turbulent."""
    draw = random.Random(number)
    folder = Path(folder)
    if number >= FIRST_GLOBAL:
        orders = draw.choice([-0.3, -0.1, 0, 0.1, 0.25, 0.5]), draw.choice([0.65, 1.3, 1.65])
        fuel, gas, mechanism = "CH4", global_gas(*orders, number % 2 == 1), folder / "global.yaml"
        gas.write_yaml(mechanism)
    elif number % 10 == 9:
        fuel, gas, mechanism = "CH4", methane_gas(), folder / "methane.yaml"
        gas.write_yaml(mechanism)
    else:
        mechanism = draw.choice(HYDROGEN)
        fuel, gas = "H2", ct.Solution(mechanism)
    while not (case := draw_flame(draw, gas, fuel, KINDS[number % 3])):
        pass
    path = folder / f"flame{number}.yaml"
    path.write_text(
        yaml.safe_dump({"mechanism": str(mechanism.resolve()), **case}, sort_keys=False)
    )

    turbulent = [f"flow.closure={draw.choice(['strained'] * 3 + ['similarity', 'prescribed'])}"]
    for side in draw.choice([["left"], ["left", "right"]]):
        # The Reynolds number sets the cost.
        viscosity, velocity = density_and_viscosity(gas, case[side])[1], case[side]["velocity"]
        size, reynolds = (
            draw.uniform(0.08, 0.35) * case["domain"]["length"],
            log_uniform(draw, 50, 600),
        )
        intensity = min(max(reynolds * viscosity / (size * velocity), 0.02), 0.35)
        turbulent.append(f"{side}.turbulence={{intensity: {intensity}, integral_length: {size}}}")
    return path, turbulent


if __name__ == "__main__":
    case_file, assignments = write_case(int(sys.argv[1]), sys.argv[2])
    print(case_file, *(f"--set '{one}'" for one in assignments))
