"""The shipped hydrogen mechanism, under names that say nothing or mislead."""

from pathlib import Path

import cantera as ct
import yaml

PLAIN = Path(__file__).parents[2] / "inputs/mechanisms/h2_li2004.yaml"
NUMBERED = {name: f"S({n})" for n, name in enumerate(ct.Solution(PLAIN).species_names)}
MISLEADING = {"OH": "H2O", "H2O": "N2", "N2": "O2", "O2": "OH"}


def write_renamed(path, names, excited=()):
    """Each species of `excited` gains an inert twin, 1 eV above it and first in the list."""
    gas = ct.Solution(PLAIN)
    data = yaml.safe_load(gas.write_yaml(precision=17, skip_user_defined=True))
    for reaction in data["reactions"]:
        reaction["equation"] = " ".join(names.get(w, w) for w in reaction["equation"].split())
        if efficiencies := reaction.get("efficiencies"):
            reaction["efficiencies"] = {names.get(k, k): v for k, v in efficiencies.items()}
    twins = []
    for entry in data["species"]:
        if entry["name"] in excited:
            raised = [[*a[:5], a[5] + 11600, a[6]] for a in entry["thermo"]["data"]]
            thermo = entry["thermo"] | {"data": raised}
            twins.append(entry | {"name": f"twin{len(twins)}", "thermo": thermo})
        entry["name"] = names.get(entry["name"], entry["name"])
    data["species"] = twins + data["species"]
    phase = {"name": "gas", "thermo": "ideal-gas", "kinetics": "gas", "species": "all"}
    data["phases"] = [phase | {"transport": "mixture-averaged"}]
    path.write_text(yaml.safe_dump(data))
    return path
