"""Compares `eddyline gas` with Cantera."""

import json

import cantera as ct
import numpy as np
from numpy.testing import assert_allclose

STATES = [(320.0, 1.0), (1000.0, 0.05), (1450.0, 7.0), (2600.0, 60.0)]  # K and atm


def gas_state(eddyline, files, T, P, X, *options, env=None):
    """`files` is the mechanism with its options; X maps names to moles."""
    mixture = " ".join(f"{name}:{float(moles)!r}" for name, moles in X.items())
    done = eddyline("gas", *files, "-T", T, "-P", P, "-X", mixture, "--json", *options, env=env)
    return json.loads(done.stdout)


def assert_state_matches(found, judge):
    """Thermo to 1e-9, rates to 1e-6 of the gross rate, and transport to 1 %."""
    assert found["species"] == judge.species_names
    assert_allclose(found["mass_fractions"], judge.Y, rtol=1e-9)
    assert_allclose([found["density"], found["cp"]], [judge.density, judge.cp], rtol=1e-9)
    assert_allclose(found["enthalpy"], judge.h, rtol=1e-9, atol=1e-9 * judge.cp * judge.T)

    gross = net = np.zeros(judge.n_species)
    if judge.n_reactions > 0:
        gross, net = judge.creation_rates + judge.destruction_rates, judge.net_production_rates
    error = found["production_rates"] / judge.molecular_weights - net
    wrong = np.abs(error) > 1e-6 * np.abs(gross)
    assert not wrong.any(), (
        judge.T,
        np.array(judge.species_names)[wrong],
        error[wrong] / gross[wrong],
    )

    if judge.transport_model != "none":
        assert_allclose(found["viscosity"], judge.viscosity, rtol=0.01)
        assert_allclose(found["conductivity"], judge.thermal_conductivity, rtol=0.01)
        assert_allclose(found["diffusivities"], judge.mix_diff_coeffs, rtol=0.01)


def assert_matches_cantera(eddyline, files, judge, env=None):
    """At several states in which every species is present, so that every reaction runs."""
    random = np.random.default_rng(1)
    for T, atmospheres in STATES:
        X = dict(
            zip(judge.species_names, 10 ** random.uniform(-3, 0, judge.n_species), strict=True)
        )
        judge.TPX = T, atmospheres * ct.one_atm, X
        assert_state_matches(
            gas_state(eddyline, files, T, atmospheres * ct.one_atm, X, env=env), judge
        )
