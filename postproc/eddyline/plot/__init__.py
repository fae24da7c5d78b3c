"""Figures of results and sweeps.

Each function draws on `ax`, or on a new figure, and returns the axes. The data on the axes are in
SI units, whatever unit the ticks are labelled in. Other keywords, such as `label` and `color`, go
to matplotlib.
"""

from eddyline.plot.canvas import STYLE
from eddyline.plot.extinction import relights, survival
from eddyline.plot.flamelets import (
    flamelet_profile,
    flamelet_table,
    s_curve,
    time_scales,
    unsteady,
    unsteady_time_scales,
)
from eddyline.plot.history import series, space_time
from eddyline.plot.ignition import ignition, ignition_places
from eddyline.plot.jets import along_stations, axial, decay, jet_picture, radial, similarity
from eddyline.plot.joint import joint
from eddyline.plot.overlay import reference
from eddyline.plot.profiles import budget, conditional, front_density, laminar, profile
from eddyline.plot.quasi_steadiness import against_table, crossings, regime_map, table_difference
from eddyline.plot.states import equilibrium, heat_release_pdf, pdf, scatter
from eddyline.plot.steady import extinction_curve, sensitivities
from eddyline.plot.sweeps import blow_off, headline, markstein
from eddyline.plot.tables import cfd_table, mixing_pdf, pdf_means, table_errors

__all__ = [
    "STYLE",
    "against_table",
    "along_stations",
    "axial",
    "blow_off",
    "budget",
    "cfd_table",
    "conditional",
    "crossings",
    "decay",
    "equilibrium",
    "extinction_curve",
    "flamelet_profile",
    "flamelet_table",
    "front_density",
    "headline",
    "heat_release_pdf",
    "ignition",
    "ignition_places",
    "jet_picture",
    "joint",
    "laminar",
    "markstein",
    "mixing_pdf",
    "pdf",
    "pdf_means",
    "profile",
    "radial",
    "reference",
    "regime_map",
    "relights",
    "s_curve",
    "scatter",
    "sensitivities",
    "series",
    "similarity",
    "space_time",
    "survival",
    "table_difference",
    "table_errors",
    "time_scales",
    "unsteady",
    "unsteady_time_scales",
]
