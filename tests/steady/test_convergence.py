"""Steady flames that are hard to find, other branches, and guesses."""

import h5py
import pytest
import yaml

from eddyline.table import FlameletTable
from odt.campaign import write_case
from steady.flames import AIR, AMMONIA, DATA, GRI, H2O2, LI, chemkin, jet, jets, numbers

METHANE = (jet(300, 0.8, "CH4"), jet(300, 0.6, "air"))
HYDROGEN = jets(LI, jet(300, 3, "H2:1, N2:1"), jet(300, 3, AIR))


def test_a_radical_that_lives_for_no_time_does_not_stop_the_solver(solve, shared):
    # At 300 K this mechanism recombines CH and H2 at 1e27 m⁶/kmol²/s. Cantera gives 1,978 K.
    flame = solve(jets(shared / "mechanisms/hashemi2016/hashemi2016_methane.yaml", *METHANE))
    assert flame.headlines["T_max"].value == pytest.approx(1978, abs=4)


def test_a_thin_pulsating_flame_finds_its_nozzle(solve):
    lean = jet(300, 3.3e-3, fuel="H2", oxidizer="O2:1, AR:4", equivalence_ratio=0.4)
    flame = solve(jets(H2O2, lean, jet(300, 3.3e-3, "AR"), 0.05, "50 atm"))
    # Cantera, stepped up in pressure
    assert flame.headlines["T_max"].value == pytest.approx(1434, abs=4)
    assert flame.headlines["heat_release_integral"].value == pytest.approx(2.29e5, rel=0.015)
    assert float(flame.array("profile/heat_release").idxmax()) == pytest.approx(0.44e-3, rel=0.1)


def test_a_weak_jet_acts_as_a_wall(solve):
    fresh = jet(295, 0.35, fuel="NH3:0.7, H2:0.3", oxidizer="air", equivalence_ratio=1)
    weak = numbers(solve(jets(AMMONIA, fresh, jet(493.5, 1e-4, "N2"))))
    wall = numbers(solve(jets(AMMONIA, fresh, {"wall": True, "temperature": 493.5})))
    assert weak["T_max"] == pytest.approx(wall["T_max"], abs=1)
    assert weak["heat_release_integral"] == pytest.approx(wall["heat_release_integral"], rel=2e-3)


@pytest.fixture
def ether(shared):
    files = chemkin(shared / "mechanisms/dme-sk39", "chem.inp", "therm.dat", "tran.dat")
    return jets(
        files,
        jet(550, 0.2, "CH3OCH3:0.3, N2:0.7"),
        jet(550, 0.2, "O2:0.1, N2:0.9"),
        pressure="3 atm",
    )


def test_one_case_has_a_hot_a_cool_and_a_cold_solution(solve, ether):
    hot, cool, cold = (solve(ether, "--guess", branch) for branch in ("hot", "cool", "cold"))
    assert hot.headlines["T_max"].value > 1400
    # Cantera, on its own grid
    assert cool.headlines["T_max"].value == pytest.approx(711, abs=2)
    assert cool.headlines["heat_release_integral"].value == pytest.approx(2.16e4, rel=0.03)
    assert (cold.headlines["T_max"].value, cold.warnings) == (pytest.approx(550, abs=0.1), [])


def test_the_table_holds_the_cool_flame_past_the_hot_one(solve, ether):
    result = solve(ether, command="flamelet", set=())
    table, cool = FlameletTable(result.path), result.group("cool/curve")
    assert cool["epsilon_over_nu"][-1] == pytest.approx(table.cool_extinction)
    beyond = cool.where(cool["epsilon_over_nu"] > table.extinction, drop=True)
    assert beyond.sizes["point"] > 1
    for rate, T_max in zip(beyond["epsilon_over_nu"].values, beyond["T_max"].values, strict=True):
        assert 650 < T_max < 750
        assert table.lookup("T", rate * (1 - 1e-9), table.Z).max() == pytest.approx(T_max, abs=1)
    assert table.lookup("T", 1.001 * table.cool_extinction, table.Z).max() == pytest.approx(
        550, abs=0.1
    )


def test_hydrogen_has_no_cool_flame(solve):
    assert "no cool flame" in solve(HYDROGEN, "--guess", "cool", status=1).stderr
    assert "cool" not in solve(HYDROGEN, command="flamelet")


def test_a_guess_from_another_mechanism_and_gap_leads_to_the_same_flame(solve):
    earlier = solve(
        HYDROGEN | {"mechanism": str(H2O2)}, set=["domain.length=0.015", "laminar.points=60"]
    )
    cold_start, guided = solve(HYDROGEN), solve(HYDROGEN, "--guess", earlier.path)
    assert guided.warnings == []
    assert numbers(guided) == pytest.approx(numbers(cold_start), rel=2e-3)


def test_a_bad_guess_is_refused_before_any_work(solve, tmp_path):
    free = solve(jets(LI, jet(300, 1, f"H2:0.3, {AIR}"), jet(300, 1, AIR)), "--free")
    assert (
        "no guess for one between nozzles" in solve(HYDROGEN, "--guess", free.path, status=2).stderr
    )
    assert (
        "hot, cool, cold or an earlier result"
        in solve(HYDROGEN, "--guess", "warm", status=2).stderr
    )
    h5py.File(tmp_path / "other.h5", "w").close()
    assert "not a result" in solve(HYDROGEN, "--guess", tmp_path / "other.h5", status=2).stderr


# The folder among users' mechanisms, its files, and its fuel.
MECHANISMS = [
    ("li2004", ("mechanism.inp", "therm.dat", "tran.dat"), "H2"),
    ("burke2012", ("chem.inp", "tran.dat"), "H2"),
    ("ffcm1", ("mech-FFCM1", "thermdat", "trandat-d"), "CH4"),
    ("gri30", ("grimech30.dat", "thermo30.dat", "transport.dat"), "CH4"),
    ("usc2", ("USC_Mech_ver_II.txt", "thermdat.txt", "trandat.txt"), "C2H4"),
    ("hashemi2016", ("mech.inp", "therm.dat", "trans.dat"), "CH4"),
    ("jet-a", ("A2skeletal.yaml",), "POSF10325"),
    (
        "aramco13",
        tuple(f"AramcoMech_1.3_{end}.dat" for end in ("C4_chem", "therm", "tran")),
        "C4H10",
    ),
    ("dme-sk39", ("chem.inp", "therm.dat", "tran.dat"), "CH3OCH3"),
    ("methane-1step", ("1S_CH4_MP1.yaml",), "CH4"),
]


def assert_every_kind_burns(solve, mechanism, fuel, inert="N2"):
    air = f"O2:0.21, {inert}:0.79"
    fresh = jet(400, 1, fuel=fuel, oxidizer=air, equivalence_ratio=0.9)
    case = jets(mechanism, fresh, fresh)
    speed = 2.5 * solve(case, "--free").headlines["flame_speed"].value
    twin = solve(case, set=[f"left.velocity={speed}", f"right.velocity={speed}"])
    diffusion = solve(jets(mechanism, jet(400, 0.4, fuel), jet(400, 0.4, air)))
    for flame in (twin, diffusion):
        assert flame.attributes("profile")["state"] == "burning"
        if (error := flame.attributes("profile")["grid_error"]) > 0.01:
            assert any("too few" in warning for warning in flame.warnings)
            finer = solve(flame.case, "--guess", flame.path, set=["laminar.points=400"])
            assert finer.attributes("profile")["grid_error"] < error / 2


@pytest.mark.parametrize(
    ("folder", "names", "fuel"),
    [
        pytest.param(
            *one,
            id=one[0],
            marks=[pytest.mark.validation] * (one[0] in ("usc2", "aramco13", "gri30")),
        )
        for one in MECHANISMS
    ],
)
def test_users_mechanisms_burn_from_a_cold_start(solve, shared, folder, names, fuel):
    path = shared / "mechanisms" / folder
    assert_every_kind_burns(
        solve, chemkin(path, *names) if len(names) > 1 else path / names[0], fuel
    )


@pytest.mark.parametrize(
    ("mechanism", "fuel"),
    [(GRI, "CH4"), (DATA / "gri30_highT.yaml", "C3H8"), (H2O2, "H2"), (AMMONIA, "NH3:0.7, H2:0.3")],
    ids=["gri30", "gri30_highT", "h2o2", "ammonia"],
)
def test_canteras_mechanisms_burn_from_a_cold_start(solve, mechanism, fuel):
    assert_every_kind_burns(solve, mechanism, fuel)


@pytest.mark.parametrize("number", [29, 90, 159])
def test_random_flames_past_a_sharp_turning_point_are_out(eddyline, tmp_path, number):
    done = eddyline("laminar", write_case(number, tmp_path)[0], "-o", tmp_path / "flame.h5")
    assert "extinguished" in done.stdout


@pytest.mark.parametrize("points", [600, 800, 1600, 3000])
def test_a_fine_grid_does_not_make_a_stable_flame_look_unstable(solve, points):
    case = jets(H2O2, jet(300, 6.187, "H2"), jet(500, 3.898, "O2"), 0.018, 1e5)
    fine = solve(case, set=[f"laminar.points={points}"])
    assert numbers(fine)["T_max"] == pytest.approx(numbers(solve(case))["T_max"], abs=1)


def test_a_turning_point_is_found_where_the_slope_jumps(solve, tmp_path):
    case = yaml.safe_load(write_case(101, tmp_path)[0].read_text())
    rates = [
        numbers(solve(case, "--extinction", set=[f"laminar.points={points}"]))[
            "extinction_bulk_strain_rate"
        ]
        for points in (200, 300)
    ]
    assert rates[0] == pytest.approx(rates[1], rel=0.005)
