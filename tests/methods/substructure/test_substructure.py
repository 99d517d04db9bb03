"""Earth pressure, walls, abutments, piers and arches in a row."""

import itertools
import math

import numpy as np
import pytest
from helpers import CLASSICAL, Sheet, arch, column, dead, masonry, spread
from pytest import approx

import graphostatics as gs
from graphostatics.methods.substructure.abutment import bare_ring_thrust_line

WATER = 9.80665  # kN/m³


def wall(height=6.0, wall_keys=None, **backfill_keys):
    wall_table = {"height": height, **(wall_keys or {})}
    return gs.build({"wall": wall_table, "backfill": {"unit_weight": 18.0, **backfill_keys}})


def coulomb(phi, delta, beta, batter):
    """The greatest force that any plane wedge asks for, per γ·h²/2 and per p·h."""
    phi, delta, beta, batter = np.radians([phi, delta, beta, batter])
    slip = np.linspace(phi, math.pi / 2 + batter, 200_001)[1:-1]
    length_of_ground = np.cos(slip - batter) / (np.cos(batter) * np.sin(slip - beta))
    force_per_weight = np.sin(slip - phi) / np.cos(slip - phi - batter - delta)
    greatest = (length_of_ground * force_per_weight).max()
    from_earth = greatest * np.cos(batter - beta) / np.cos(batter)
    from_surcharge = greatest * np.cos(beta)
    return from_earth, from_surcharge


def test_rebhann_agrees_with_coulomb_s_wedges():
    friction_angles = (20, 30, 45)
    wall_friction_shares = (0, 0.67, 1)
    slope_shares = (-0.5, 0, 0.9, 1)
    batters = (-15, 0, 25)
    for phi, friction_share, slope_share, batter in itertools.product(
        friction_angles, wall_friction_shares, slope_shares, batters
    ):
        delta = friction_share * phi
        beta = slope_share * phi
        earth = {"friction_angle": phi, "wall_friction": delta, "slope": beta, "surcharge": 10}
        results = wall(wall_keys={"batter": batter}, **earth).solve()
        earth_coefficient, surcharge_coefficient = coulomb(phi, delta, beta, batter)
        from_earth = earth_coefficient * 18 * 6**2 / 2
        from_surcharge = surcharge_coefficient * 10 * 6
        force = from_earth + from_surcharge
        assert results["earth_pressure"]["force"] == approx(force, rel=1e-4)
        assert results["earth_pressure"]["height"] == approx((2 * from_earth + 3 * from_surcharge) / force, rel=1e-4)
        assert results["check"]["difference"] < 1e-7


@pytest.mark.parametrize(
    ("earth", "words", "coefficient"),
    [
        ({"friction_angle": 30, "slope": 30}, "off the sheet", 0.75),
        ({"friction_angle": 30, "slope": 29.9}, "off the sheet", None),
        ({"friction_angle": 45, "wall_friction": 45}, "halves BR", 0.125 * 2**0.5),
        ({"friction_angle": 40, "wall_friction": 40, "slope": -25}, "Ap = An", None),
        ({"friction_angle": 0}, "off the sheet", 1.0),
    ],
)
def test_where_the_construction_degenerates(earth, words, coefficient):
    model = wall(**earth)
    sheet = Sheet(model.plate().render())
    assert sheet.faults() == []
    assert words in " ".join(sheet.texts)
    assert model.solve()["check"]["difference"] < 1e-7
    if coefficient is not None:
        assert model.solve()["earth_pressure"]["coefficient"] == approx(coefficient)


@pytest.mark.parametrize("width", [3.2, 2.0, 1.0])
def test_a_rectangular_wall_in_and_out_of_its_kern_and_tipping(width):
    keys = {"top_width": width, "base_width": width, "unit_weight": 24, "friction": 0.6}
    model = wall(wall_keys=keys, friction_angle=30)
    base = model.solve()["stability"]["base"]["dead"]
    weight = 144 * width
    earth_pressure = 108  # at a third of the height, 2 m
    e = 2 * earth_pressure / weight
    assert (base["N"], base["T"], base["eccentricity"]) == approx((weight, -earth_pressure, -e))
    assert base["sliding_factor"] == approx(0.6 * weight / earth_pressure)
    assert base["overturning_factor"] == approx(width / 2 / e)
    within_kern = approx(144 * (1 + 6 * e / width))
    outside_kern = approx(2 * weight / (3 * (width / 2 - e)))
    assert base["pressure"] == {3.2: within_kern, 2.0: outside_kern, 1.0: None}[width]
    assert base["holds"] == (width > 1)
    assert Sheet(model.plate("stability").render()).faults() == []


def test_the_courses_of_a_battered_wall_add_up_to_rebhann_s_force():
    keys = {"batter": 12, "top_width": 1, "base_width": 4, "unit_weight": 24}
    results = wall(wall_keys=keys, friction_angle=33, wall_friction=20, slope=15, surcharge=8).solve()
    base = results["stability"]["base"]["dead"]
    earth = results["earth_pressure"]
    assert (base["N"], base["T"]) == approx((360 + earth["vertical"], -earth["horizontal"]))


def test_an_abutment_under_thrust_weight_water_and_earth():
    block = {"outline": [[1, 0], [-3, 0], [-3, -4], [1, -4]], "unit_weight": 20, "water_level": -3, "ground": 2}
    tables = {"abutment": block, "backfill": {"unit_weight": 18, "friction_angle": 30}}
    results = arch("three-hinged", [spread(0, 20, 10.0)], tables, thickness=1e-4).solve()["abutments"]
    # On the back: 18 kN/m³ from depth 2 to 6, less the lift over the last metre; a third of that sideways.
    earth_pressure = (18 * 16 - WATER / 2) / 3
    earth_moment = (36 * 8 + 72 * 16 / 6 - WATER / 6) / 3
    weight = 100 + 320 - 4 * WATER + 108
    moment = 100 * 1 - 125 * 4 - 108 * 0.5 + earth_moment
    for side, sign in (("left", 1), ("right", -1)):
        base = results[side]["base"]["dead"]
        expected = (weight, sign * (earth_pressure - 125), sign * moment / weight)
        assert (base["N"], base["T"], base["eccentricity"]) == approx(expected, rel=1e-4)


def test_an_abutment_on_an_inclined_base_and_its_worst_traffic():
    block = {"outline": [[0.3, -0.3], [-0.3, 0.3], [-4, -1], [-2, -3]], "side": "left", "unit_weight": 22}
    loads = [{"case": str(x), "x": x, "down": 50} for x in np.linspace(0.1, 19.9, 67)]
    model = arch("fixed", loads, {"abutment": block, "traffic": {"axles": [50]}}, unit_weight=22)
    cases = model.solve()["abutments"]["left"]["base"]
    worst = max(case["pressure"] for name, case in cases.items() if name.startswith("dead"))
    assert max(case["pressure"] for case in cases.values()) == approx(worst, rel=0.01)
    assert Sheet(model.plate("abutment").render()).faults() == []


def test_fill_that_presses_sideways_is_melan_s_abb_188():
    def added_crown_thrust(**keys):
        fill = {"depth": 1.0, "unit_weight": 18.0, **keys}
        case = dead(arch("three-hinged", thickness=1e-4, sections=[10], tables={"fill": fill}))
        return case["sections"][0]["N"] - case["reactions"]["left"]["H"]

    assert added_crown_thrust() == approx(0, abs=1e-6)
    assert added_crown_thrust(friction_angle=30) == approx(18 * (25 - 1) / 2 / 3, rel=1e-4)


def row(supports, spans, loads, **pier):
    pier = {"height": 12.0, "thickness": 1e-5, "inertia": 2.0, "modulus": 2e7, **pier}
    tables = {"viaduct": {"spans": spans, "pier": pier}}
    return arch(supports, loads, tables, thickness=1e-5, modulus=3e7, **CLASSICAL).solve()


@pytest.mark.filterwarnings("ignore:.*unusually low")
@pytest.mark.parametrize(("outer", "rise"), [(20.0, 4.0), (14.0, 3.0)])
def test_a_row_of_arches_against_melan_s_eq_48_and_49(outer, rise):
    """His piers sway without turning the springings, which holds for hinged arches."""
    side = {"span": outer, "rise": rise}
    results = row("two-hinged", [side, {}, side], [spread(0, 20, 10.0), spread(0, 20, 6.0, case="live")])
    c = 8 / 15 * 4**2 * 20 / 0.01  # his C, the integral of y²/J
    c_outer = 8 / 15 * rise**2 * outer / 0.01
    firm = np.array([10 * outer**2 / (8 * rise), 200.0])
    pier_stiffness = 3 * 2e7 * 2 / 12**3
    arch_stiffness = 3e7 * (2 / c + 1 / c_outer)
    sway = (firm[1] - firm[0]) / (pier_stiffness + arch_stiffness)
    case = results["viaduct"]["cases"]["dead + live"]
    assert column(case["spans"], "H_firm") == approx(firm[[0, 1, 0]], rel=1e-4)
    added = column(case["spans"], "H") - column(case["spans"], "H_firm")
    assert added == approx(3e7 * sway * np.array([1 / c_outer, -2 / c, 1 / c_outer]), rel=1e-3)
    assert column(case["piers"], "sway") == approx([-sway, sway], rel=1e-3)


@pytest.mark.parametrize("supports", ["fixed", "one-hinged", "two-hinged", "three-hinged"])
def test_a_row_agrees_with_least_work_and_its_piers_carry_it(supports):
    pier = {"height": 15, "thickness": 2.0, "base_thickness": 3.0, "standing": True}
    viaduct = {"spans": [{"span": 14, "rise": 3}, {}, {}, {"thickness": 0.9}], "loaded": 3, "pier": pier}
    loads = [{"case": "live", "x": 6, "down": 150, "right": 20}, {"case": "live", "temperature": 15}]
    tables = {"viaduct": viaduct, "fill": {"depth": 0.6, "unit_weight": 18}}
    model = arch(supports, loads, tables, unit_weight=23, modulus=1e7, expansion=1e-5)
    results = model.solve()
    assert results["check"]["difference"] < 1e-4
    spans = results["viaduct"]["cases"]["dead"]["spans"]
    assert results["viaduct"]["piers"]["1"]["base"]["dead"]["T"] == approx(spans[0]["H"] - spans[1]["H"])
    assert "bare ring at the left" in results["viaduct"]["piers"]["2"]["base"]
    for name in ("viaduct", "pier"):
        assert Sheet(model.plate(name).render()).faults() == []


@pytest.mark.parametrize("foot", [-3.5, -3.0, -2.99, -2.5])
def test_the_fill_presses_sideways_on_a_back_that_leans_either_way(foot):
    block = {"outline": [[0.3, 0], [-3, 0], [foot, -4], [0.3, -4]], "side": "left", "ground": 0}
    fill = {"depth": 0.4, "unit_weight": 18, "pressure_ratio": 0.5}
    results = masonry(tables={"abutment": block, "fill": fill}).solve()
    thrust = results["cases"]["dead"]["reactions"]["left"]["H"]
    assert results["abutments"]["left"]["base"]["dead"]["T"] + thrust == approx(0.5 * 18 * 4**2 / 2)


def test_the_bare_ring_keeps_the_thrust_that_its_layers_gave_it():
    study = arch("fixed", [], {"layers": {"shares": [0.5, 0.5]}}, shape="circle", unit_weight=22)._study
    bare = bare_ring_thrust_line(study.arches.spans[0]).reactions().left
    dead = study.thrust_lines["dead"].reactions().left
    assert approx([dead.H, dead.M]) == [bare.H, bare.M]
