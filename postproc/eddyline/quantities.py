"""What each quantity is called in a figure, and its SI unit."""

import re
from typing import NamedTuple


class Quantity(NamedTuple):
    """A label in matplotlib's mathtext, and a unit as the result file spells it."""

    label: str
    unit: str = "1"


QUANTITIES = {
    "x": Quantity("$x$", "m"),
    "x_from_stagnation": Quantity(r"$x - x_\mathrm{stag}$", "m"),
    "y": Quantity("$y$", "m"),
    "r": Quantity("$r$", "m"),
    "eta": Quantity("$r/(x - x_0)$"),
    "t": Quantity("$t$", "s"),
    "u": Quantity("$u$", "m s-1"),
    "v": Quantity("$v$", "m s-1"),
    "w": Quantity("$w$", "m s-1"),
    "u_advect": Quantity("advecting velocity", "m s-1"),
    "slowing": Quantity("$U_0/U_c$"),
    "jet_fluid": Quantity("jet fluid"),
    "V": Quantity("spread rate $V$", "s-1"),
    "U1": Quantity("$U_1$", "s-1"),
    "U2": Quantity("$U_2$", "s-1"),
    "T": Quantity("$T$", "K"),
    "T_max": Quantity(r"$T_\mathrm{max}$", "K"),
    "T_equilibrium": Quantity("equilibrium $T$", "K"),
    "rho": Quantity("$ρ$", "kg m-3"),
    "heat_release": Quantity("heat release", "W m-3"),
    "peak_heat_release": Quantity("peak heat release", "W m-3"),
    "heat_release_integral": Quantity("heat release per area", "W m-2"),
    "burning_rate": Quantity("burning rate", "W m-3"),
    "progress": Quantity("progress variable"),
    "Z": Quantity("$Z$"),
    "C": Quantity("$C$"),
    "source": Quantity("source of $C$", "kg m-3 s-1"),
    "chi": Quantity("$χ$", "s-1"),
    "chi_bilger": Quantity("$χ$ of $Z$", "s-1"),
    "chi_st": Quantity(r"$χ_\mathrm{st}$", "s-1"),
    "chi_max": Quantity(r"$χ_\mathrm{max}$", "s-1"),
    "epsilon": Quantity("$ε$", "m2 s-3"),
    "epsilon_over_nu": Quantity("$ε/ν$", "s-2"),
    "sqrt_epsilon_over_nu": Quantity(r"$\sqrt{ε/ν}$", "s-1"),
    "tau_eta": Quantity("$τ_η$", "s"),
    "strain_rate": Quantity("$S^*$", "s-1"),
    "reaction_width": Quantity(r"$ΔZ_\mathrm{R}$"),
    "diffusion_width": Quantity(r"$ΔZ_\mathrm{D}$"),
    "stagnation_point": Quantity("stagnation point", "m"),
    "stagnation_point_rms": Quantity("stagnation point, RMS", "m"),
    "mixing_layer_width": Quantity("mixing layer", "m"),
    "T_rms_peak": Quantity("peak RMS of $T$", "K"),
    "fraction_extinguished": Quantity("fraction extinguished"),
    "fraction_extinguished_st": Quantity("crossings extinguished"),
    "fraction_quenched_st": Quantity("quenched share"),
    "quenched_share": Quantity("quenched share"),
    "fraction_burning": Quantity("share that burns"),
    "fraction_blown_off": Quantity("share blown off"),
    "healing_time": Quantity("healing time", "s"),
    "healing_frequency": Quantity("healing frequency", "s-1"),
    "T_st": Quantity(r"$T_\mathrm{st}$", "K"),
    "decay_rate": Quantity("decay rate"),
    "spreading_rate": Quantity("spreading rate"),
    "stoichiometric_length": Quantity("stoichiometric length", "m"),
    "radiant_fraction": Quantity("radiant fraction"),
    "extinction_frequency": Quantity("extinction frequency", "s-1"),
    "bulk_strain_rate": Quantity("bulk strain rate", "s-1"),
    "global_strain_rate": Quantity("global strain rate", "s-1"),
    "extinction_bulk_strain_rate": Quantity("bulk strain rate at extinction", "s-1"),
    "flame_speed": Quantity("flame speed", "m s-1"),
    "flame_thickness": Quantity("flame thickness", "m"),
    "extinction_strain_rate": Quantity("$S^*$ at extinction", "s-1"),
    "extinction_chi_st": Quantity(r"$χ_\mathrm{st}$ at extinction", "s-1"),
    "extinction_T_max": Quantity(r"$T_\mathrm{max}$ at extinction", "K"),
    "departure": Quantity("departure from steady", "K"),
    "front_distance": Quantity("distance from the front", "m"),
    "interface_distance": Quantity("distance from the interface", "m"),
    "front_density": Quantity("front density", "m-1"),
    "consumption_speed": Quantity("consumption speed", "m s-1"),
    "brush_thickness": Quantity("brush thickness", "m"),
    "emission_index_NO": Quantity("emission index of NO"),
    "emission_index_CO": Quantity("emission index of CO"),
    "ignition_time": Quantity("ignition time", "s"),
    "ignition_distance": Quantity("ignition distance", "m"),
    "fraction_ignited": Quantity("share that lit"),
    "pdf": Quantity("PDF"),
}

# The SI units of case keys, by the last word of the key.
KEY_UNITS = {
    **dict.fromkeys(("length", "nozzle_diameter", "integral_length", "stagnation_point"), "m"),
    **dict.fromkeys(("max_size", "min_cell", "max_cell", "diameter"), "m"),
    **dict.fromkeys(("bulk_strain_rate", "strain_rate", "spread_rate", "frequency"), "s-1"),
    "temperature": "K",
    "velocity": "m s-1",
    "mass_flux": "kg m-2 s-1",
    "pressure": "Pa",
    "gravity": "m s-2",
    **dict.fromkeys(("max_step", "time"), "s"),
}


def literal(text: str) -> str:
    """Text that matplotlib shows as it is: never as mathtext, and never left out of a legend."""
    shown = "".join(c if c.isprintable() else " " for c in text).replace("$", r"\$")
    return "\N{ZERO WIDTH SPACE}" + shown if shown.startswith("_") else shown


def formula(species: str) -> str:
    """H₂O₂, or the name as it is if it is no plain formula."""
    if re.fullmatch(r"([CHON]\d{0,2})+", species):
        return species.translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
    return literal(species)


def describe(name: str, unit: str = "1") -> Quantity:
    """The label and the unit of a quantity. `unit` serves for one that is not known here."""
    if name.startswith("Y_"):
        return Quantity(f"{formula(name[2:])} mass fraction")
    if name.startswith("Z_") and name != "Z_st":
        return Quantity(f"mixture fraction of {formula(name[2:])}")
    term, _, subject = name.partition("_")
    if term in ("production", "diffusion") and name not in QUANTITIES:
        unit = "W m-3" if subject == "heat" else "kg m-3 s-1"
        return Quantity(f"{term} of {formula(subject)}", unit)
    return QUANTITIES.get(name, Quantity(literal(name), unit))


def describe_key(key: str) -> Quantity:
    """The label and the unit of a case key."""
    return Quantity(literal(key), KEY_UNITS.get(key.rpartition(".")[2], "1"))
