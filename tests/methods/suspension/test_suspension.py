"""The deflection theory against its limits, its own equations and the sine series."""

import numpy as np
import pytest
from helpers import Sheet, column, spread, suspension
from pytest import approx

import graphostatics as gs

RIGID = {"modulus": 1e11, "area": 1e3}
LIVE = [spread(180, 300, 5.0, case="live"), {"case": "live", "x": 240, "down": 35}, {"case": "live", "temperature": 30}]


def live(model):
    """The results of the case "live", once the sine series has confirmed them."""
    results = model.solve()
    assert results["check"]["difference"] < 2e-4
    return results["cases"]["live"]


@pytest.mark.filterwarnings("ignore::graphostatics.GraphostaticsWarning")
def test_a_cable_that_cannot_stretch_takes_a_full_load_alone():
    case = live(suspension([spread(-90, 390, 5.0, case="live")], cable=RIGID))
    assert case["H_added"] == approx(5 * 300**2 / 256, rel=1e-5)
    assert np.abs(column(case["sections"], "M")).max() < 0.1


@pytest.mark.filterwarnings("ignore::graphostatics.GraphostaticsWarning")
def test_a_stiff_girder_gives_the_first_order_theory():
    loads = [{"case": "live", "x": 150, "down": 10}]
    case = live(suspension(loads, inertia=1e4, side_span=0, side_rise=0, cable=RIGID, sections=[75]))
    assert case["H_added"] == approx(25 / 128 * 10 * 300 / 32, rel=2e-3)


@pytest.mark.parametrize("continuous", [False, True])
def test_the_lines_obey_equilibrium_and_the_girder_s_elasticity(continuous):
    x = np.arange(-90, 390.1, 1.0)
    case = live(suspension(LIVE, continuous=continuous, sections=x))
    moments = column(case["sections"], "M")
    deflections = column(case["sections"], "deflection")
    inner_x = x[1:-1]
    is_smooth = ~np.isin(inner_x, [0, 180, 240, 300])
    curvatures = np.diff(deflections, 2)

    stiffness = 4.2e6
    assert -stiffness * curvatures[is_smooth] == approx(moments[1:-1][is_smooth], abs=1.0)

    live_load = np.where((inner_x > 180) & (inner_x < 300), 5.0, 0.0)
    lift = case["H_added"] * 8 * 32 / 300**2
    carried = -np.diff(moments + case["H"] * deflections, 2)
    assert carried[is_smooth] == approx((live_load - lift)[is_smooth], abs=1e-6)

    (kink_over_tower,) = curvatures[inner_x == 300]
    assert (abs(kink_over_tower) < 1.2e-3) == continuous


@pytest.mark.filterwarnings("ignore::graphostatics.GraphostaticsWarning")
@pytest.mark.parametrize("continuous", [False, True])
def test_a_very_flexible_girder_does_not_overflow(continuous):
    slender = suspension(LIVE, inertia=1e-8, continuous=continuous)
    unstiffened = suspension(LIVE, inertia=1e-16, continuous=continuous)
    assert unstiffened.solve()["cases"]["live"]["H_added"] == approx(live(slender)["H_added"], rel=1e-3)
    assert Sheet(unstiffened.plate().render()).faults() == []


@pytest.mark.parametrize("continuous", [False, True])
def test_influence_lines_are_the_change_under_a_small_load_about_the_stated_one(continuous):
    sections = [240, 300]
    small_load = 0.1
    model = suspension(LIVE, continuous=continuous, about="live", sections=sections)
    before = live(model)
    for x in (-40.0, 100.0, 255.0):
        loads = [*LIVE, {"case": "live", "x": x, "down": small_load}]
        after = live(suspension(loads, continuous=continuous, sections=sections))
        H_change = (after["H_added"] - before["H_added"]) / small_load
        M_change = (column(after["sections"], "M") - column(before["sections"], "M")) / small_load
        assert model.influence_lines("H", [0], [x])[0, 0] == approx(H_change, abs=1e-3)
        assert model.influence_lines("M", sections, [x])[:, 0] == approx(M_change, abs=5e-3)


def test_the_envelope_is_the_worst_of_the_part_loads():
    loads = [spread(start, 300, 5.0, case=str(start)) for start in range(180, 212, 2)]
    results = suspension(loads, {"traffic": {"uniform": 5.0}}, sections=[240]).solve()
    worst = max(case["sections"][0]["M"] for case in results["cases"].values())
    assert results["envelope"]["sections"][0]["M_max"] == approx(worst, rel=1e-3)


def test_a_combination_is_solved_under_all_its_loads_together():
    loads = [spread(0, 150, 5.0, case="left"), spread(150, 300, 5.0, case="right"), spread(0, 300, 5.0, case="full")]
    results = suspension(loads, {"combinations": {"both": {"left": 1, "right": 1}}}).solve()
    H_added = {name: case["H_added"] for name, case in results["cases"].items()}
    assert H_added["dead"] == approx(0)
    assert H_added["both"] == approx(H_added["full"])
    assert abs(H_added["left"] + H_added["right"] - H_added["both"]) > 10


@pytest.mark.parametrize("lift", [17.5, 40.0])
def test_a_slack_cable_is_an_error(lift):
    with pytest.raises(gs.InputError, match='under "gale" the cable goes slack'):
        suspension([spread(-90, 390, -lift, case="gale")]).solve()


@pytest.mark.parametrize(
    ("cases", "title"), [({}, "Under traffic alone"), ({"pipe": "permanent"}, "With the permanent cases")]
)
def test_the_table_of_the_traffic_says_what_is_in_it(cases, title):
    tables = {"traffic": {"uniform": 1.0}, "cases": cases}
    model = suspension([spread(0, 150, 1.0, case="pipe")], tables, side_span=0, side_rise=0, sections=[100])
    assert title in Sheet(model.plate("traffic").render()).texts
