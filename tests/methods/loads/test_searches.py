"""Each search against trying everything."""

import itertools

import numpy as np
import pytest
from helpers import arch, column, masonry
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import graphostatics as gs
from graphostatics.methods.arch.envelope import as_case
from graphostatics.methods.loads.arrangement import Effects, both_extremes, extremes
from graphostatics.methods.loads.governing import Search
from graphostatics.methods.masonry.collapse import collapse
from graphostatics.methods.masonry.hinge_exchange import exchange_hinges
from graphostatics.methods.masonry.limit_lines import Program
from graphostatics.methods.peaks import around_peaks
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.loads.cases import TRAFFIC
from graphostatics.structures.loads.situations import Situation
from graphostatics.structures.traffic import Train


def train(axles=(), offsets=(), uniform=0.0, clear=None, separable=False):
    return MovingLoad(Train(np.array(axles, float), np.array(offsets, float), uniform, clear, separable))


def envelope(traffic, **keys):
    return gs.build({"beam": keys, "traffic": traffic}).solve()["envelope"]


def test_an_axle_on_either_support_counts():
    expected = 250 * (12 + 10.4 + 8.8 + 7.2) / 12 + 80 * 6.4**2 / 24
    assert column(envelope({"model": "LM71"}, spans=[12], sections=[6])["supports"], "V_max") == approx([expected] * 2)


def test_an_axle_on_either_tip_counts():
    found = envelope({"axles": [250] * 4, "spacing": [1.6] * 3}, spans=[6], overhangs=[2, 2], sections=[0, 6])
    assert column(found["sections"], "M_min") == approx([-600, -600])
    assert column(found["supports"], "V_min") == approx([-100, -100])


def test_load_model_71_leaves_off_the_axles_that_relieve():
    ring = {"shape": "circle", "span": 10, "rise": 2.5, "thickness": 0.7, "area": 0.7, "sections": [5]}
    (row,) = arch(tables={"traffic": {"model": "LM71"}}, **ring).solve()["envelope"]["sections"]
    assert row["axles_at_M_max"] == approx([3.4, 5.0, 6.6])
    assert row["M_max"] == approx(250 * arch(**ring).influence_lines("M", 5, [3.4, 5.0, 6.6]).sum(), rel=1e-5)


def test_the_traffic_keeps_off_a_line_that_it_could_only_relieve():
    line = InfluenceLine(np.array([0.0, 4.0, 10.0]), np.array([1.0, 2.0, 1.0]))
    moving_load = train([10, 20], [0, 1], 3.0, clear=0.5)
    greatest, least = moving_load.worst(line)
    assert (greatest.axles.tolist(), greatest.loads.tolist()) == ([5, 4], [10, 20])
    assert greatest.stretches.tolist() == [[0, 3.5], [5.5, 10]]
    assert (len(least.axles), least.stretches.shape, moving_load.effect(line, least)) == (0, (0, 2), 0)


@pytest.mark.parametrize("seed", range(12))
def test_no_place_of_a_train_with_its_uniform_load_is_worse(seed):
    chance = np.random.default_rng(seed)
    x = np.linspace(3, 13, 401)
    y = np.interp(x, np.linspace(3, 13, 6), chance.normal(size=6)) + (x > 7.01) * chance.normal()
    line = InfluenceLine(x, y)
    loads, offsets = chance.integers(1, 9, 3), np.append(0, np.cumsum(chance.integers(4, 16, 2))) / 4
    clear, separable = (None, 0.75, 0.75)[seed % 3], seed % 2 == 1
    moving_load = train(loads, offsets, 4.0, clear, separable)
    for sign, position in zip((1, -1), moving_load.worst(line), strict=True):
        adverse = np.maximum(sign * y, 0)
        places = np.arange(-400, 1000)[:, None] / 40
        axles = np.vstack([places + offsets, places - offsets])
        ordinates = sign * line(axles)
        values = (np.maximum(ordinates, 0) if separable else ordinates) @ loads + 4 * np.trapezoid(adverse, x)
        if clear:
            gaps = np.column_stack([axles.min(axis=1) - clear, axles.max(axis=1) + clear])
            values -= 4 * np.diff(InfluenceLine(x, adverse).area_to(gaps))[:, 0]
        assert sign * moving_load.effect(line, position) == approx(values.max(), abs=0.02)


def test_a_dispersed_axle_has_the_mean_ordinate():
    line = InfluenceLine(np.linspace(0, 10, 101), 5 - np.abs(np.linspace(-5, 5, 101)))
    moving_load = MovingLoad(train([10], [0]).train, (np.array([0.0, 10.0]), np.ones(2)))
    assert moving_load.effect(line, moving_load.worst(line)[0]) == approx(45)


X = np.linspace(0, 10, 21)
GROUPS = [{TRAFFIC: 1.5, "a": 1.0, "b": 1.0}, {"c": 1.0, "d": 0.5}, {"e": 2.0}, {"f": 1.0}, {"g": 1.0, "h": 1.0}]


def made_up(seed, places=4):
    """Effects N and M, and a third that some cases have."""
    chance = np.random.default_rng(seed)
    cases = {name: chance.normal(size=(places, 3)) * (1, 1, name in "cfgh") for name in "abcdefgh"}
    cases["dead"] = np.tile([14.0, 0.0, 0.0], (places, 1))
    lines = chance.normal(size=(places, 2, len(X)))
    moving_load = train([2.0], [0])
    return Effects((places, 3), cases, moving_load, lambda at: [InfluenceLine(X, y) for y in lines[at]]), lines


def every_arrangement(effects, lines, situation):
    for factors in situation.choices():
        standing = sum(factor * effects.of(name) for name, factor in factors.items())
        for index in range(len(X) if TRAFFIC in factors else 1):
            yield standing + 2.0 * factors.get(TRAFFIC, 0) * np.pad(lines[:, :, index], ((0, 0), (0, 1)))


def effects_under(effects, lines, arrangement, place):
    total = sum(factor * effects.of(name)[place] for name, factor in arrangement.factors.items())
    if arrangement.position:
        axle = [np.interp(arrangement.position.axles[0], X, y) for y in lines[place]]
        total[:2] += 2.0 * arrangement.factors[TRAFFIC] * np.array(axle)
    return total


@pytest.mark.parametrize("seed", range(3))
def test_the_extremes_of_a_sum_are_those_of_all_arrangements(seed):
    effects, lines = made_up(seed)
    situation = Situation("uls", {"dead": 1.35}, GROUPS)
    everything = np.array(list(every_arrangement(effects, lines, situation)))
    greatest, least = both_extremes(effects, situation)
    assert greatest.values[:, 0] == approx(everything[..., 0].max(axis=0))
    assert least.values[:, 0] == approx(everything[..., 0].min(axis=0))

    places, ways = np.array([2, 2, 0]), np.array([[1.0, 2.0, 1.0], [1.0, -2.0, 0.0], [-3.0, 1.0, -1.0]])
    found = extremes(effects, situation, places, ways)
    assert (found.values * ways).sum(axis=1) == approx((everything[:, places] * ways).sum(axis=-1).max(axis=0))
    for row, place in enumerate(places):
        assert found.arrangement(row).situation == "uls"
        assert effects_under(effects, lines, found.arrangement(row), place) == approx(found.values[row])


def test_a_load_that_adds_only_rounding_noise_is_left_off():
    cases = {"dead": np.array([[-100.0]]), "noise": np.array([[1e-12]]), "slight": np.array([[1e-4]])}
    situation = Situation("", {"dead": 1}, [{"noise": 1}, {"slight": 1}])
    found, _ = both_extremes(Effects((1, 1), cases, None, list), situation)
    assert (found.arrangement(0).factors, found.arrangement(0).position) == ({"dead": 1, "slight": 1}, None)


def lopsided(places, effects):
    """Its passing pairs form a convex region whose worst corner is the extreme of neither effect."""
    axial, moment, locked = np.moveaxis(effects, -1, 0)
    return (1 + places / 10) * np.hypot(moment + locked, 0.7 * (axial - 14) + 0.3 * moment) + np.abs(locked)


@pytest.mark.parametrize("seed", range(12))
def test_the_governing_arrangement_is_the_worst_of_all(seed):
    effects, lines = made_up(seed)
    both = [
        Situation("", {"dead": 1.0}, GROUPS),
        Situation("uls", {"dead": 1.1, "a": 2.0}, [{TRAFFIC: 2.0}, {"e": 2.0}]),
    ]
    everything = np.array([each for situation in both for each in every_arrangement(effects, lines, situation)])
    expected = lopsided(np.arange(4), everything).max(axis=0)
    ways = np.tile([[1.0, 0.2], [0.0, 1.0]], (4, 1, 1))

    worst = Search(effects, both, ways, lopsided).worst
    assert (worst.utilisation, worst.place) == (approx(expected.max()), expected.argmax())
    assert effects_under(effects, lines, worst.arrangement, worst.place) == approx(worst.effects)
    assert (worst.arrangement.situation == "uls") == (worst.arrangement.factors["dead"] == 1.1)

    each = Search(effects, both, ways, lopsided, floor=0.0)
    assert [each.at(place).utilisation for place in range(4)] == approx(expected)


def test_a_uniform_load_gives_a_rounded_outline_whose_farthest_point_is_found():
    angles = np.linspace(0, np.pi, 721)
    lines = [InfluenceLine(angles, np.cos(angles)), InfluenceLine(angles, np.sin(angles))]
    effects = Effects((1, 2), {"dead": np.array([[3.0, 3.0]])}, train(uniform=1.0), lambda _: lines)
    situation = Situation("", {"dead": 1}, [{TRAFFIC: 1}])
    found = Search(effects, [situation], np.eye(2)[None], lambda _, pairs: np.hypot(*pairs.T)).worst
    assert found.utilisation == approx(5 + 1, rel=3e-5)  # a circle of radius 1 about (3, 4)


def test_of_places_that_are_equally_bad_the_first_is_named():
    effects = Effects((3, 2), {"dead": np.array([[0.999, 0], [1.0, 0], [1.00001, 0]])}, None, list)
    ways = np.tile(np.eye(2), (3, 1, 1))
    assert Search(effects, [Situation("", {"dead": 1})], ways, lambda _, pairs: pairs[:, 0]).worst.place == 1


def test_high_peaks_are_looked_at_from_neighbour_to_neighbour():
    places = np.array([0, 1, 2, 3, 3.000001, 4, 5, 6, 7, 8.0])
    closer = around_peaks(places, np.array([0.97, 0.2, 0.3, 1.0, 0.99, 0.5, 0.6, 0.9, 0.1, 0.2]))
    assert closer == approx(np.concatenate([np.arange(1, 16) / 16, 2 + np.arange(1, 16) / 8]))


@settings(max_examples=8)
@given(st.sampled_from(["fixed", "two-hinged"]), st.sampled_from([None, 0.5]), st.integers(1, 59))
def test_exchanging_hinges_gives_the_factor_of_the_linear_program(supports, friction, place):
    loads = [{"case": "axle", "x": place / 5, "down": 100}]
    bridge = masonry(loads, supports=supports)._structure
    program = Program(bridge, bridge.cases["dead"], bridge.cases["axle"], joints=60)
    rows, _ = program.conditions(friction)
    found = exchange_hinges(rows[:, :3], rows[:, 4], rows[None, :, 3])
    assert found.factors[0] == approx(program.optimum([0, 0, 0, -1], program.rows(friction=friction), (0, None)).x[3])


def collapse_of(traffic, friction=None, **keys):
    study = masonry(tables={"traffic": traffic}, **keys)._study
    return study, collapse(study.structure, study.structure.cases["dead"], study.moving_load, friction)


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
    assert (hinging.lead > 0.5, hinging.slides, sliding.lead < 0.01, sliding.slides) == (True, False, True, True)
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
    bridge, moving_load = study.structure, study.moving_load
    offsets = moving_load.train.offsets
    subsets = [(1, 1, 1, 1), (1, 1, 1, 0), (0, 1, 1, 0)] if moving_load.train.separable else [(1,) * len(offsets)]
    factors = []
    for x, way, subset in itertools.product(np.arange(-2, 8, 0.5), moving_load.train.directions, subsets):
        position = moving_load.position(x + way * offsets, np.array([[0.0, 5.0]]), np.array(subset, bool))
        program = Program(bridge, bridge.cases["dead"], as_case(moving_load, position, 12.0), joints=150)
        optimum = program.optimum([0, 0, 0, -1], program.rows(friction=0.7), (0, None))
        factors += [optimum.x[3] * program.standing_size / program.moving_size] if optimum.status == 0 else []
    assert found.factor <= min(factors) * (1 + 1e-4) < 1.12 * found.factor


@pytest.mark.parametrize("length", [0.3, 7.7, 4100.1])
def test_axles_that_span_a_line_from_end_to_end_all_count(length):
    x = 0.1 + length * np.arange(8) / 7
    line = InfluenceLine(x, np.ones(8))
    for count in (2, 8):
        moving_load = train([1] * count, np.linspace(0, length, count) * (1 + 1e-14))
        assert moving_load.effect(line, moving_load.worst(line)[0]) == approx(count)
