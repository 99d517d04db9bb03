"""The search for the position that collapses a ring soonest, against trying every position."""

import itertools

import highspy
import numpy as np
import pytest
from helpers import masonry, spread, utilisations
from pytest import approx

import graphostatics as gs
from graphostatics.methods.masonry.collapse import collapse
from graphostatics.methods.masonry.linear_program import ThrustLineProgram
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.methods.traffic.envelope import traffic_as_case
from graphostatics.methods.traffic.position import Position, position_of


def collapse_of(traffic, friction=None, **keys):
    study = masonry(tables={"traffic": traffic}, **keys)._study
    return study, collapse(
        Stonework.of_ring(study.structure, study.structure.cases["dead"]), study.moving_load, friction
    )


def test_a_long_train_s_heavy_axles_are_not_stepped_over():
    short = {"span": 4.0, "rise": 1.0, "thickness": 0.35}
    _, alone = collapse_of({"axles": [225, 225], "spacing": [2.6]}, **short)
    _, whole = collapse_of(
        {"axles": [180] * 35 + [225, 225] + [180] * 35, "spacing": [9] * 35 + [2.6] + [9] * 35}, **short
    )
    assert whole.factor == approx(alone.factor, rel=1e-5)


def test_sliding_is_found_far_from_the_worst_place_for_hinges():
    flat = {"span": 8.0, "rise": 0.8, "thickness": 0.48}
    (_, hinging), (_, sliding) = (collapse_of({"axles": [400]}, friction, **flat) for friction in (None, 0.6))
    assert (hinging.axle_x > 0.5, hinging.slides, sliding.axle_x < 0.01, sliding.slides) == (True, False, True, True)
    assert sliding.factor < 0.85 * hinging.factor


@pytest.mark.parametrize(
    ("traffic", "keys"),
    [
        ({"axles": [30, 90, 50], "spacing": [1.3, 4.1]}, {}),
        ({"axles": [60, 20], "spacing": [2.0], "dispersal": 30}, {"rise": 4.0, "thickness": 0.9}),
        ({"axles": [60, 40], "spacing": [1.5]}, {"columns": [2.5, 4.0, 9.0]}),
        ({"model": "LM71", "factor": 0.2}, {}),
    ],
)
def test_no_place_of_a_train_collapses_the_ring_sooner(traffic, keys):
    study, found = collapse_of(traffic, 0.7, **keys)
    bridge = study.structure
    moving_load = study.moving_load
    offsets = moving_load.trains[0].offsets
    subsets = [(1, 1, 1, 1), (1, 1, 1, 0), (0, 1, 1, 0)] if moving_load.trains[0].separable else [(1,) * len(offsets)]
    factors = []
    for x, way, subset in itertools.product(np.arange(-2, 8, 0.5), moving_load.trains[0].directions, subsets):
        position = position_of(moving_load.trains[0], x + way * offsets, np.array([[0.0, 5.0]]), np.array(subset, bool))
        program = ThrustLineProgram.of_ring(
            bridge, bridge.cases["dead"], traffic_as_case(moving_load, position, 12.0), joint_count=150
        )
        factors.append(program.greatest_load_factor(friction=0.7).factor)
    assert found.factor <= min(factors) * (1 + 1e-4) < 1.12 * found.factor


def test_an_arch_on_which_the_dual_simplex_gives_up_is_solved():
    ring = {"span": 10.711, "rise": 5.227, "thickness": 0.771, "width": 2.5}
    loads = [{"case": "c", "x": 7.79, "down": 10.985, "right": -6.221}, spread(0, 5.3555, 1.441, case="w")]
    tables = {
        "fill": {"depth": 0.366, "unit_weight": 18, "passive": 0.33, "friction_angle": 35},
        "limits": {"strength": 1828.297},
        "combinations": {"uls": {"dead": 1.35}},
    }
    helped = utilisations(masonry(loads, tables, **ring))["ring, thrust line"]
    tables["fill"] = {"depth": 0.366, "unit_weight": 18}
    assert 0 < helped < utilisations(masonry(loads, tables, **ring))["ring, thrust line"]


def test_a_solver_that_gives_up_is_an_error_and_no_infinite_factor(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "getModelStatus", lambda _: highspy.HighsModelStatus.kSolveError)
    with pytest.raises(gs.InputError, match="cannot be computed"):
        masonry(tables={"limits": {}, "traffic": {"axles": [100]}}).solve()


@pytest.mark.parametrize(
    ("keys", "friction", "stretch"),
    [
        ({"span": 6.0, "rise": 1.2, "thickness": 0.9}, 0.25, (0.25, 2.78)),  # no single force shows the way here
        ({"span": 6.0, "rise": 2.0, "thickness": 0.7}, 0.4, (0.42, 3.32)),
        ({"span": 8.0, "rise": 1.3, "thickness": 0.8}, 0.4, (0.0, 1.59)),
    ],
)
@pytest.mark.parametrize("axles", [{}, {"axles": [0.5]}])
def test_a_uniform_load_is_laid_where_a_thick_ring_slides_soonest(keys, friction, stretch, axles):
    study, found = collapse_of({"uniform": 20, **axles}, friction, measured="intrados", **keys)
    bridge = study.structure
    position = position_of(study.moving_load.trains[0], np.empty(0), np.array([stretch]), np.empty(0, bool))
    traffic = traffic_as_case(study.moving_load, position, bridge.span)
    on_that_stretch = ThrustLineProgram.of_ring(bridge, bridge.cases["dead"], traffic).greatest_load_factor(friction)
    assert 0.9 * on_that_stretch.factor < found.factor <= on_that_stretch.factor
    assert found.slides


def factor_at(study, axles, loads, friction=None, stretches=(), patches=()):
    bridge = study.structure
    (train, *_) = study.moving_load.trains
    position = Position(
        np.array(axles), np.array(loads), np.reshape(stretches, (-1, 2)), train.uniform, np.reshape(patches, (-1, 3))
    )
    traffic = traffic_as_case(study.moving_load, position, bridge.span)
    return ThrustLineProgram.of_ring(bridge, bridge.cases["dead"], traffic).greatest_load_factor(friction).factor


def test_a_spread_load_that_ends_between_two_columns_is_found():
    study, found = collapse_of({"model": "SW/0"}, span=7.0, rise=2.5, columns=[1.4, 3.15, 4.9])
    factors = [factor_at(study, [], [], patches=[start, 7, 133]) for start in np.arange(2.8, 5.0, 0.2)]
    assert found.factor <= min(factors) * (1 + 1e-4) < 1.02 * found.factor


def test_the_end_of_a_load_is_pushed_past_a_joint_that_slides_with_it():
    ring = {"shape": "pointed", "measured": "intrados", "rise": 6.61, "thickness": 1.756}
    study, found = collapse_of({"uniform": 10}, 0.6, **ring)
    factors = [factor_at(study, [], [], 0.6, stretches=[1.3, end]) for end in (5.6, 6.0, 6.3, 6.6)]
    assert found.factor <= min(factors) * (1 + 1e-3)


def test_a_minimum_that_is_not_among_the_lowest_on_the_coarse_joints_is_still_sought_out():
    ring = {"supports": "two-hinged", "shape": "ellipse", "measured": "intrados", "span": 20, "rise": 9.54}
    fill = {"depth": 0.376, "unit_weight": 18, "friction_angle": 25}
    study = masonry(tables={"traffic": {"model": "HB", "contact": 0.3}, "fill": fill}, thickness=2.698, **ring)._study
    found = collapse(Stonework.of_ring(study.structure, study.structure.cases["dead"]), study.moving_load, 0.6)
    assert found.factor <= factor_at(study, [5.127, 6.927], [450, 450], 0.6) * (1 + 1e-3)


def test_the_curve_of_factors_on_a_deck_is_that_of_the_governing_vehicle_among_several():
    # Axles alone need places only on the columns, but the patches of SW/0 need them everywhere.
    deck = {"columns": [2.0, 4.0, 6.0, 8.0, 10.0], "thickness": 0.8}
    _, found = collapse_of({"model": ["LM1", "SW/0"], "factor": 0.2}, **deck)
    assert found.position.vehicle == "LM1"
    _, factors = found.factor_curve(0.0, 12.0).T
    assert factors.min() == approx(found.factor, rel=2e-3)
