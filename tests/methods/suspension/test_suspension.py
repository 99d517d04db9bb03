"""The deflection theory against its limits, its own equations and the sine series."""

import numpy as np
import pytest
from helpers import Sheet, column, spread, suspension
from pytest import approx

import graphostatics as gs

RIGID = {"modulus": 1e11, "area": 1e3}
LIVE = [spread(180, 300, 5.0, case="live"), {"case": "live", "x": 240, "down": 35}, {"case": "live", "temperature": 30}]


def live(model):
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
    keys = {"side_span": 0, "side_rise": 0, "cable": RIGID, "sections": [75]}
    case = live(suspension([{"case": "live", "x": 150, "down": 10}], inertia=1e4, **keys))
    assert case["H_added"] == approx(25 / 128 * 10 * 300 / 32, rel=2e-3)


@pytest.mark.parametrize("continuous", [False, True])
def test_the_lines_obey_equilibrium_and_the_girder_s_elasticity(continuous):
    x = np.arange(-90, 390.1, 1.0)
    case = live(suspension(LIVE, continuous=continuous, sections=x))
    moments, down = column(case["sections"], "M"), column(case["sections"], "deflection")
    smooth = ~np.isin(x[1:-1], [0, 180, 240, 300])
    assert -4.2e6 * np.diff(down, 2)[smooth] == approx(moments[1:-1][smooth], abs=1.0)
    load = 5.0 * ((x > 180) & (x < 300))[1:-1] - case["H_added"] * 256 / 300**2
    assert -np.diff(moments + case["H"] * down, 2)[smooth] == approx(load[smooth], abs=1e-6)
    assert (abs(np.diff(down, 2)[389]) < 1.2e-3) == continuous  # no kink over the tower


@pytest.mark.filterwarnings("ignore::graphostatics.GraphostaticsWarning")
@pytest.mark.parametrize("continuous", [False, True])
def test_a_very_flexible_girder_does_not_overflow(continuous):
    slender, none = (suspension(LIVE, inertia=inertia, continuous=continuous) for inertia in (1e-8, 1e-16))
    assert none.solve()["cases"]["live"]["H_added"] == approx(live(slender)["H_added"], rel=1e-3)
    assert Sheet(none.plate().render()).faults() == []


@pytest.mark.parametrize("continuous", [False, True])
def test_influence_lines_are_the_change_under_a_small_load_about_the_stated_one(continuous):
    model = suspension(LIVE, continuous=continuous, about="live", sections=[240, 300])
    before = live(model)
    for x in (-40.0, 100.0, 255.0):
        after = live(
            suspension([*LIVE, {"case": "live", "x": x, "down": 0.1}], continuous=continuous, sections=[240, 300])
        )
        assert model.influence_lines("H", [0], [x])[0, 0] == approx(
            (after["H_added"] - before["H_added"]) / 0.1, abs=1e-3
        )
        change = (column(after["sections"], "M") - column(before["sections"], "M")) / 0.1
        assert model.influence_lines("M", [240, 300], [x])[:, 0] == approx(change, abs=5e-3)


def test_the_envelope_is_the_worst_of_the_part_loads():
    loads = [spread(start, 300, 5.0, case=str(start)) for start in range(180, 212, 2)]
    results = suspension(loads, {"traffic": {"uniform": 5.0}}, sections=[240]).solve()
    worst = max(case["sections"][0]["M"] for case in results["cases"].values())
    assert results["envelope"]["sections"][0]["M_max"] == approx(worst, rel=1e-3)


def test_a_combination_is_solved_whole():
    loads = [spread(0, 150, 5.0, case="left"), spread(150, 300, 5.0, case="right"), spread(0, 300, 5.0, case="full")]
    pulls = {
        name: case["H_added"]
        for name, case in suspension(loads, {"combinations": {"both": {"left": 1, "right": 1}}})
        .solve()["cases"]
        .items()
    }
    assert (pulls["dead"], pulls["both"]) == approx((0, pulls["full"]))
    assert abs(pulls["left"] + pulls["right"] - pulls["both"]) > 10


@pytest.mark.parametrize("lift", [17.5, 40.0])
def test_a_slack_cable_is_an_error(lift):
    with pytest.raises(gs.InputError, match='under "gale" the cable goes slack'):
        suspension([spread(-90, 390, -lift, case="gale")]).solve()
