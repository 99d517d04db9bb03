"""Beams against closed forms, and against the displacement method."""

import numpy as np
import pytest
from helpers import Sheet, column, dead, spread
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

import graphostatics as gs


def beam(spans, loads=(), tables=None, **keys):
    return gs.build(
        {"beam": {"spans": spans, "inertia": 1e-3, "modulus": 2e8, **keys}, "loads": list(loads), **(tables or {})}
    )


def test_a_simple_beam_with_an_overhang():
    case = dead(beam([8], [spread(0, 8, 3.0), {"x": -2, "down": 10}], overhangs=[2, 0], sections=[-2, 0, 4]))
    assert column(case["supports"], "V") == approx([24.5, 9.5])
    assert column(case["sections"], "M") == approx([0, -20, 14], abs=1e-9)
    assert (case["sections"][1]["Q"], case["sections"][1]["Q_right"]) == approx((-10, 14.5))
    tip, middle = 10 * 4 * 10 / 3 - 3 * 8**3 * 2 / 24, 5 * 3 * 8**4 / 384 - 20 * 64 / 16
    assert column(case["sections"], "deflection") == approx(np.array([tip, 0, middle]) / 2e5, abs=1e-12)


def test_three_equal_spans_and_a_settlement():
    assert column(dead(beam([10] * 3, [spread(0, 30, 1.0)]))["supports"], "V") == approx([4, 11, 11, 4])
    sunk = dead(beam([10, 10], [{"settlement": 0.01, "support": 2}], sections=[10]))
    assert (sunk["sections"][0]["M"], sunk["sections"][0]["deflection"]) == approx((3 * 2e5 * 0.01 / 100, 0.01))


def test_a_hinge_makes_a_gerber_beam():
    case = dead(beam([10, 10], [spread(0, 20, 1.0)], hinges=[12], sections=[10, 12, 16]))
    assert column(case["sections"], "M") == approx([-10, 0, 8], abs=1e-9)
    assert case["sections"][1]["deflection"] == approx((2 * (100 / 3 - 1000 / 24) + 4 * 8 / 3 + 2) / 2e5)


@pytest.mark.parametrize(
    ("spans", "hinges"), [([10], [5]), ([10, 10], [3, 12]), ([10, 10, 10], [2, 6]), ([10, 10], [21])]
)
def test_a_beam_that_folds_is_refused(spans, hinges):
    with pytest.raises(gs.InputError, match=rf"hinges\[{len(hinges)}\].*mechanism"):
        beam(spans, hinges=hinges, overhangs=[0, 2])


@pytest.mark.parametrize(("count", "share"), [(2, 0.57), (3, 0.27)])
def test_hartmann_s_timbers(count, share):
    keys = {"spans": [6], "modulus": 1e7, "timbers": {"count": count, "width": 0.2, "depth": 0.6}, "sections": [3]}
    results = gs.build({"beam": keys, "loads": [{"x": 3, "down": 10}]}).solve()
    assert results["timbers"]["share"] == approx(share, abs=0.005)
    assert results["cases"]["dead"]["sections"][0]["deflection"] == approx(45 / (3.6e4 * results["timbers"]["share"]))


def test_envelopes():
    found = beam([10, 10], tables={"traffic": {"uniform": 1.0}}, sections=[4.375, 10]).solve()["envelope"]
    assert (found["sections"][0]["M_max"], found["sections"][1]["M_min"]) == approx((100 * 49 / 512, -12.5), rel=1e-4)
    assert (found["sections"][1]["Q_max"], found["supports"][1]["V_max"]) == approx((6.25, 12.5), rel=1e-4)
    assert found["supports"][0]["V_min"] == approx(-10 / 16, rel=1e-4)
    train = beam([12], tables={"traffic": {"axles": [10, 10], "spacing": [2]}}, sections=[0, 5.5]).solve()["envelope"]
    assert (train["sections"][0]["Q_max"], train["sections"][1]["M_max"]) == approx(
        (10 + 100 / 12, 20 * 5.5**2 / 12), rel=1e-5
    )


@st.composite
def beams(draw):
    spans = draw(st.lists(st.integers(3, 40), min_size=1, max_size=5))
    overhangs = [draw(st.sampled_from([0, 0, 2.5])) for _ in range(2)]
    place = st.integers(0, 200).map(lambda share: share / 200 * (sum(spans) + sum(overhangs)) - overhangs[0])
    start, end = sorted(draw(st.lists(place, min_size=2, max_size=2, unique=True)))
    loads = [
        spread(start, end, 7.0),
        *draw(st.lists(st.fixed_dictionaries({"x": place, "down": st.integers(-20, 90)}), max_size=3)),
    ]
    keys = {"overhangs": overhangs, "hinges": draw(st.lists(place, max_size=min(len(spans) - 1, 2), unique=True))}
    keys |= {
        "steps": [{"from": start, "to": end, "inertia": 4e-3}],
        "sections": draw(st.lists(place, min_size=2, max_size=2)),
    }
    try:
        return beam(spans, loads, {"traffic": {"uniform": 2.0, "axles": [20]}}, **keys), spans, loads, keys
    except gs.InputError:
        assume(False)


@given(beams())
def test_made_up_beams_balance_and_agree_with_the_second_route_and_their_influence_lines(made):
    model, spans, loads, keys = made
    results = model.solve()
    for each in results["check"]["plates"]:  # a case is exact, and an influence line is straight between its points
        assert each["difference"] < (1e-4 if each["plate"] in ("influence-lines", "traffic") else 1e-6)
    total = 7 * (loads[0]["to"] - loads[0]["from"]) + sum(load["down"] for load in loads[1:])
    assert column(results["cases"]["dead"]["supports"], "V").sum() == approx(total, abs=1e-6)
    x = loads[0]["from"] + 0.0123
    sections = dead(beam(spans, [{"x": x, "down": 1}], **keys))["sections"]
    for effect in "MQ":
        expected = column(sections, effect)
        assert model.influence_lines(effect, keys["sections"], [x])[:, 0] == approx(expected, abs=2e-3, rel=1e-3)


@settings(max_examples=5)
@given(beams())
def test_the_plates_of_made_up_beams_are_clean(made):
    for name in made[0].plate_names:
        assert Sheet(made[0].plate(name).render()).faults() == [], name
