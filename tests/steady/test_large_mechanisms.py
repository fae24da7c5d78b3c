"""A large mechanism is solved by iteration. It must give what the exact factors give."""

import cantera as ct
import numpy as np
import pytest

from steady.flames import AIR, GRI, chemkin, jet, jets, numbers

DIFFUSION = jet(300, 0.8, "CH4"), jet(300, 0.6, AIR)
PREMIXED = jet(300, 1.0, "CH4:1, O2:2.5, N2:9.4"), jet(300, 1.0, "N2")


@pytest.fixture(scope="module")
def padded(tmp_path_factory):
    """GRI-Mech with two excited states of each species, too high to change any flame."""
    gas = ct.Solution(str(GRI))
    species, reactions = gas.species(), gas.reactions()
    for ground in gas.species():
        lower = ground.name
        for level in (1, 2):
            data = ground.input_data
            data["name"] = f"{ground.name}_x{level}"
            for polynomial in data["thermo"]["data"]:
                polynomial[5] += 30000 * level  # K
            species.append(ct.Species.from_dict(data))
            rate = ct.ArrheniusRate(1e6, 0, 0)
            reactions.append(ct.Reaction(equation=f"{data['name']} <=> {lower}", rate=rate))
            lower = data["name"]
    path = tmp_path_factory.mktemp("padded") / "padded.yaml"
    ct.Solution(
        thermo="ideal-gas",
        kinetics="gas",
        transport_model="mixture-averaged",
        species=species,
        reactions=reactions,
    ).write_yaml(path)
    assert len(species) >= 150
    return path


@pytest.mark.parametrize(
    ("streams", "option", "headline"),
    [
        (DIFFUSION, "--extinction", "extinction_bulk_strain_rate"),
        (PREMIXED, "--free", "flame_speed"),
    ],
)
def test_idle_species_change_neither_a_flame_nor_its_sensitivities(
    solve, padded, streams, option, headline
):
    exact, iterated = (
        solve(jets(mechanism, *streams), option, "--sensitivity", set=["laminar.points=80"])
        for mechanism in (GRI, padded)
    )
    for name in (headline, "T_max"):
        assert numbers(iterated)[name] == pytest.approx(numbers(exact)[name], rel=1e-3)
    expected, found = (one[f"sensitivity/{headline}"].values for one in (exact, iterated))
    assert np.abs(expected).max() > 0.3
    assert found[: len(expected)] == pytest.approx(expected, abs=2e-3)


def test_a_large_mechanism_goes_out_where_the_small_one_does(solve, padded):
    quick = jet(300, 8.0, "CH4"), jet(300, 6.0, AIR)
    assert numbers(solve(jets(padded, *quick), set=["laminar.points=50"]))["T_max"] < 301


@pytest.mark.validation
def test_heptane_has_the_flame_of_the_exact_factors(solve, shared):
    """The figure is that of release 6e82247, which eliminates every block in full."""
    files = "nc7_ver3.1_mech.txt", "n_heptane_v3.1_therm.dat.txt", "n_heptane_v3.1_transport.txt"
    mechanism = chemkin(shared / "mechanisms/heptane-llnl", *files)
    case = jets(mechanism, jet(400, 0.5, "NC7H16:0.2, N2:0.8"), jet(300, 0.5, AIR), length=0.01)
    assert numbers(solve(case))["T_max"] == pytest.approx(1762.9, abs=0.2)
