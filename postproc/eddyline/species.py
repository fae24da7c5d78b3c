"""The species of a result by their atoms, by the rules of the solver's chemical_formula.hpp."""

import math
import re
from collections import Counter
from functools import lru_cache
from typing import Any

import yaml

from eddyline.result import Result

# Formulas by which everybody means one molecule.
COMMON_FORMULAS = (
    *("H", "O", "OH", "H2", "O2", "HO2", "H2O", "H2O2", "N2", "Ar", "He", "CO", "CO2"),
    *("CH", "CH3", "CH4", "CH2O", "C2H2", "C2H4", "C2H6", "C3H8", "NH3", "NO", "NO2", "N2O"),
)


def common_species(result: Result) -> dict[str, str]:
    """The result's name for each common small molecule that it has: {"OH": "OH(5)", ...}.

    Among isomers and excited states it is the most stable one.
    """
    found = _common_species(result.mechanism_text)
    return {formula: name for formula, name in found.items() if name in result.species}


def species_meant(result: Result, name: str) -> str | None:
    """The species of this name, if need be in another letter case; or else of this formula."""
    if name in result.species:
        return name
    by_formula = {formula.upper(): own for formula, own in common_species(result).items()}
    return (by_formula | {own.upper(): own for own in result.species}).get(name.upper())


@lru_cache(maxsize=4)
def _common_species(mechanism_text: str) -> dict[str, str]:
    without_reactions = mechanism_text.partition("\nreactions:")[0]
    as_texts = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # or NO would be False
    entries = yaml.load(without_reactions, as_texts)["species"]
    found = {}
    for formula in COMMON_FORMULAS:
        atoms = Counter[str]()
        for symbol, count in re.findall(r"([A-Z][a-z]?)(\d*)", formula):
            atoms[symbol] += int(count or 1)
        # A tracer is within RT of the molecule itself. Only then does a name count.
        enthalpies = {
            entry["name"]: _enthalpy_over_RT(entry["thermo"])
            - (entry["name"].upper() == formula.upper())
            for entry in entries
            if {symbol: float(count) for symbol, count in entry["composition"].items()} == atoms
        }
        if enthalpies:
            found[formula] = min(enthalpies, key=enthalpies.__getitem__)
    return found


def _enthalpy_over_RT(thermo: dict[str, Any], T: float = 298.15) -> float:
    """From NASA's polynomials, of which those with seven coefficients lack the first two."""
    below = sum(float(bound) < T for bound in thermo["temperature-ranges"][1:-1])
    a = [0.0, 0.0, *map(float, thermo["data"][below])][-9:]
    powers = sum(a[n + 2] * T**n / (n + 1) for n in range(5))
    return float(-a[0] / T**2 + a[1] * math.log(T) / T + powers + a[7] / T)
