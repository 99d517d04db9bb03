"""Beams against closed forms, and against the displacement method."""

from typing import NamedTuple

import numpy as np
import pytest
from helpers import Sheet, column, dead, spread
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

import graphostatics as gs

STIFFNESS = 2e5  # EJ of the beams below


def beam(spans, loads=(), tables=None, **beam_keys):
    beam_table = {"spans": spans, "inertia": 1e-3, "modulus": 2e8, **beam_keys}
    return gs.build({"beam": beam_table, "loads": list(loads), **(tables or {})})


def test_a_simple_beam_with_an_overhang():
    case = dead(beam([8], [spread(0, 8, 3.0), {"x": -2, "down": 10}], overhangs=[2, 0], sections=[-2, 0, 4]))
    assert column(case["supports"], "V") == approx([24.5, 9.5])
    assert column(case["sections"], "M") == approx([0, -20, 14], abs=1e-9)
    _, over_support, _ = case["sections"]
    assert over_support["Q"] == approx(-10)
    assert over_support["Q_right"] == approx(14.5)
    tip = 10 * 4 * 10 / 3 - 3 * 8**3 * 2 / 24  # Pa²(l + a)/3 − ql³a/24
    middle = 5 * 3 * 8**4 / 384 - 20 * 64 / 16  # 5ql⁴/384 − Pal²/16
    assert column(case["sections"], "deflection") == approx(np.array([tip, 0, middle]) / STIFFNESS, abs=1e-12)


def test_three_equal_spans_and_a_settlement():
    loaded = dead(beam([10] * 3, [spread(0, 30, 1.0)]))
    assert column(loaded["supports"], "V") == approx([4, 11, 11, 4])
    settled = dead(beam([10, 10], [{"settlement": 0.01, "support": 2}], sections=[10]))
    (over_support,) = settled["sections"]
    assert over_support["M"] == approx(3 * STIFFNESS * 0.01 / 100)  # 3EJδ/l²
    assert over_support["deflection"] == approx(0.01)


def test_a_hinge_makes_a_gerber_beam():
    case = dead(beam([10, 10], [spread(0, 20, 1.0)], hinges=[12], sections=[10, 12, 16]))
    assert column(case["sections"], "M") == approx([-10, 0, 8], abs=1e-9)
    assert case["sections"][1]["deflection"] == approx((2 * (100 / 3 - 1000 / 24) + 4 * 8 / 3 + 2) / STIFFNESS)


@pytest.mark.parametrize(
    ("spans", "hinges"), [([10], [5]), ([10, 10], [3, 12]), ([10, 10, 10], [2, 6]), ([10, 10], [21])]
)
def test_a_beam_that_folds_is_refused(spans, hinges):
    with pytest.raises(gs.InputError, match=rf"hinges\[{len(hinges)}\].*mechanism"):
        beam(spans, hinges=hinges, overhangs=[0, 2])


@pytest.mark.parametrize(("count", "share"), [(2, 0.57), (3, 0.27)])
def test_hartmann_s_timbers(count, share):
    timbers = {"count": count, "width": 0.2, "depth": 0.6}
    beam_table = {"spans": [6], "modulus": 1e7, "timbers": timbers, "sections": [3]}
    results = gs.build({"beam": beam_table, "loads": [{"x": 3, "down": 10}]}).solve()
    assert results["timbers"]["share"] == approx(share, abs=0.005)
    solid_deflection = 45 / 3.6e4  # Pl³/48 over EJ
    (midspan,) = results["cases"]["dead"]["sections"]
    assert midspan["deflection"] == approx(solid_deflection / results["timbers"]["share"])


def test_the_envelope_of_a_uniform_load_on_two_spans():
    envelope = beam([10, 10], tables={"traffic": {"uniform": 1.0}}, sections=[4.375, 10]).solve()["envelope"]
    in_span, over_support = envelope["sections"]
    assert in_span["M_max"] == approx(100 * 49 / 512, rel=1e-4)
    assert over_support["M_min"] == approx(-12.5, rel=1e-4)
    assert over_support["Q_max"] == approx(6.25, rel=1e-4)
    end_support, middle_support, _ = envelope["supports"]
    assert middle_support["V_max"] == approx(12.5, rel=1e-4)
    assert end_support["V_min"] == approx(-10 / 16, rel=1e-4)


def test_the_envelope_of_two_axles_on_one_span():
    traffic = {"axles": [10, 10], "spacing": [2]}
    envelope = beam([12], tables={"traffic": traffic}, sections=[0, 5.5]).solve()["envelope"]
    at_support, near_middle = envelope["sections"]
    assert at_support["Q_max"] == approx(10 + 100 / 12, rel=1e-5)
    assert near_middle["M_max"] == approx(20 * 5.5**2 / 12, rel=1e-5)


class MadeUpBeam(NamedTuple):
    model: gs.Model
    spans: list
    distributed_load: dict
    point_loads: list
    beam_keys: dict


@st.composite
def beams(draw):
    spans = draw(st.lists(st.integers(3, 40), min_size=1, max_size=5))
    overhangs = [draw(st.sampled_from([0, 0, 2.5])) for _ in range(2)]
    length = sum(spans) + sum(overhangs)
    position = st.integers(0, 200).map(lambda step: step / 200 * length - overhangs[0])
    start, end = sorted(draw(st.lists(position, min_size=2, max_size=2, unique=True)))
    distributed_load = spread(start, end, 7.0)
    point_loads = draw(st.lists(st.fixed_dictionaries({"x": position, "down": st.integers(-20, 90)}), max_size=3))
    beam_keys = {
        "overhangs": overhangs,
        "hinges": draw(st.lists(position, max_size=min(len(spans) - 1, 2), unique=True)),
        "steps": [{"from": start, "to": end, "inertia": 4e-3}],
        "sections": draw(st.lists(position, min_size=2, max_size=2)),
    }
    traffic = {"uniform": 2.0, "axles": [20]}
    try:
        model = beam(spans, [distributed_load, *point_loads], {"traffic": traffic}, **beam_keys)
    except gs.InputError:
        assume(False)
    return MadeUpBeam(model, spans, distributed_load, point_loads, beam_keys)


@given(beams())
def test_made_up_beams_balance_and_agree_with_the_second_route_and_their_influence_lines(made_up):
    results = made_up.model.solve()
    for check in results["check"]["plates"]:
        # A case is exact, but an influence line is straight between its points.
        tolerance = 1e-4 if check["plate"] in ("influence-lines", "traffic") else 1e-6
        assert check["difference"] < tolerance

    distributed = made_up.distributed_load
    total_load = distributed["down"] * (distributed["to"] - distributed["from"])
    total_load += sum(load["down"] for load in made_up.point_loads)
    assert column(results["cases"]["dead"]["supports"], "V").sum() == approx(total_load, abs=1e-6)

    x = distributed["from"] + 0.0123
    under_unit_load = dead(beam(made_up.spans, [{"x": x, "down": 1}], **made_up.beam_keys))
    for effect in ("M", "Q"):
        ordinates = made_up.model.influence_lines(effect, made_up.beam_keys["sections"], [x])[:, 0]
        assert ordinates == approx(column(under_unit_load["sections"], effect), abs=2e-3, rel=1e-3)


@settings(max_examples=5)
@given(beams())
def test_the_plates_of_made_up_beams_are_clean(made_up):
    for name in made_up.model.plate_names:
        assert Sheet(made_up.model.plate(name).render()).faults() == [], name
