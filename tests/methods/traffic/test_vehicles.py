"""The standard vehicles and their searches, against closed forms and against the stepping route."""

import numpy as np
import pytest
from msgspec import structs
from pytest import approx

import graphostatics as gs
from graphostatics.methods.traffic import free_spacings
from graphostatics.methods.traffic import moving_load as placing
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad, moving_load_of
from graphostatics.structures.structure import Units
from graphostatics.structures.traffic import Traffic, Vehicle
from graphostatics.structures.vehicles import CS454_CLASSES
from graphostatics.studies.crosscheck import stepped_extreme

TONNE = 9.80665
FEET = Units(length="ft", force="kip")
METRES = Units()


def traffic(units=METRES, **keys):
    return moving_load_of(Traffic(**keys), units)


def polygon(x, y):
    return InfluenceLine(np.array(x, float), np.array(y, float))


def mid_span(span):
    return polygon([0, span / 2, span], [0, span / 4, 0])


def extremes(moving_load, line):
    return [moving_load.effect(line, position) for position in moving_load.worst_positions(line)]


def rough_line(seed, length):
    """With kinks, level stretches and a jump."""
    chance = np.random.default_rng(seed)
    x = np.sort(np.append(np.linspace(0, length, 121), length * (0.4 - 1e-7)))
    heights = chance.normal(size=9) * (chance.random(9) > 0.3)
    return polygon(x, np.interp(x, np.linspace(0, length, 9), heights) + (x > length * (0.4 - 5e-8)) * chance.normal())


@pytest.mark.parametrize(
    ("keys", "span", "moment"),
    [
        ({"model": "SW/0"}, 20, 133 * 15 * (2 * 20 - 15) / 8),
        ({"model": "SW/2"}, 30, 150 * 25 * (2 * 30 - 25) / 8),
        ({"model": "HL-93"}, 30, 145 * 7.5 + 180 * 5.35 + 9.3 * 30**2 / 8),
        ({"model": "HL-93"}, 6, 110 * (1.5 + 0.9) + 9.3 * 6**2 / 8),
        ({"model": "HB"}, 20, 450 * (5 + 4.1 + 2 + 1.1)),
        ({"model": "HB", "hb_units": 30}, 8, 300 * (2 + 1.1)),
        ({"model": "300LA"}, 10, 300 * (2.5 + 1.65 + 1.95 + 1.1) + 360 * 0.65),
        ({"model": "CS 454"}, 2, 11.5 * TONNE * 0.5),
        ({"model": "CS 454"}, 12, 8 * TONNE * (3 + 2 * 2.35)),
        ({"model": "CS 454 26 t", "lift_off": True}, 12, 9.5 * TONNE * (1.5 * 3 + 0.5 * 2.35)),
        ({"model": "CS 454 26 t", "critical_axle_factor": 1.8}, 12, 9.5 * TONNE * (1.8 * 3 + 2.35)),
        ({"model": "CS 454 7.5 t", "lift_off": True}, 12, 5.5 * TONNE * 3),
        ({"axles": [100], "contact": 2.0}, 12, 100 * (3 - 2 / 8)),
    ],
)
def test_the_greatest_moment_at_mid_span(keys, span, moment):
    assert extremes(traffic(**keys), mid_span(span)) == approx([moment, 0], rel=2e-6)


def test_cooper_e80_with_its_third_wheel_at_the_middle_of_60_feet():
    """Design of Modern Steel Railway Bridges, Example 5.1: 2391 kip·ft a rail."""
    greatest, _ = extremes(traffic(FEET, model="Cooper E80", at=17.0), mid_span(60))
    assert greatest / 2 == approx(2391, abs=0.5)


def test_the_trailing_load_of_cooper_e80_fills_a_long_span():
    greatest, _ = extremes(traffic(FEET, model="Cooper E80"), polygon([0, 5000], [1, 1]))
    assert greatest == approx(2 * 568 - 40 + 8 * (5000 - 101))  # the light first axle has left the span


def test_a_spacing_between_its_bounds_finds_two_narrow_peaks():
    line = polygon([0, 9.99, 10, 10.01, 16.667, 16.677, 16.687, 30], [0, 0, 1, 0, 0, 1, 0, 0])
    greatest, _ = traffic(model="HL-93 truck").worst_positions(line)
    assert sorted(greatest.axles[greatest.loads == 145]) == approx([10, 16.677])


def test_each_group_of_300la_finds_its_own_distance_and_the_train_ends_where_it_would_relieve():
    peaks = np.array([5, 18.3, 37.4, 52.9, 69.1])
    x = np.append((peaks[:, None] + [-2.26, -2.25, 2.25, 2.26]).ravel(), [72, 120])
    line = polygon(x, [*[0, 1, 1, 0] * 5, -1, -1])
    greatest, _ = traffic(model="300LA").worst_positions(line)
    assert greatest.loads @ line(greatest.axles) == approx(5 * 4 * 300)
    assert greatest.axles.max() < 72


SEARCHED = [
    ({"model": "HL-93"}, 25),
    ({"model": "HL-93 truck", "at": 3.0}, 25),
    ({"model": "CS 454", "lift_off": True, "critical_axle_factor": 1.8}, 9),
    ({"model": "CS 454 33 t", "contact": 0.3}, 9),
    ({"model": "300LA"}, 60),
    ({"model": "300LA", "at": -4.0}, 60),
    ({"model": ["Cooper E80", "SW/0"]}, 60),
    ({"model": "LM71", "at": 2.0, "contact": 0.5}, 9),
]


@pytest.mark.parametrize(("keys", "length"), SEARCHED)
@pytest.mark.parametrize("seed", range(2))
def test_stepping_finds_nothing_worse_and_nearly_the_same(keys, length, seed):
    line = rough_line(seed, length)
    moving_load = traffic(**keys)
    found = extremes(moving_load, line)
    x = np.union1d(line.x, np.linspace(0, length, 601)[1:-1] + 1e-4)
    for sign, effect in zip((1, -1), found, strict=True):
        excess = sign * (effect - stepped_extreme(x, line(x), moving_load, sign)) / np.abs(found).max()
        assert -1e-5 < excess < 1e-3


@pytest.mark.parametrize("model", ["SW/2", "HL-93", "Cooper E80", "HB", "300LA", "CS 454"])
def test_neither_a_mirror_nor_other_units_change_the_extremes(model):
    line = rough_line(7, 40)
    expected = extremes(traffic(model=model), line)
    assert extremes(traffic(model=model), polygon(-line.x[::-1], line.y[::-1])) == approx(expected, rel=1e-6)
    in_inches = extremes(traffic(Units(length="in", force="t"), model=model), polygon(line.x / 0.0254, line.y))
    assert np.multiply(in_inches, TONNE) == approx(expected, rel=1e-6)


@pytest.mark.parametrize("seed", range(3))
def test_each_class_covers_the_lighter_ones_and_uneven_bogies_cover_even_ones(seed):
    line = rough_line(seed, 7)
    keys = {"lift_off": True, "critical_axle_factor": 1.4}
    by_class = np.abs([extremes(traffic(model=level.model, **keys), line) for level in CS454_CLASSES])
    assert (np.diff(by_class, axis=0) <= 1e-6).all()
    assert (np.abs(extremes(traffic(model="CS 454"), line)) <= by_class[0]).all()
    left_out = extremes(traffic(axles=[1.5 * 90, 0.5 * 1.4 * 60], spacing=[1.3]), line)
    assert (np.abs(left_out) <= np.abs(extremes(traffic(axles=[90, 60], spacing=[1.3], **keys), line))).all()


def test_a_standing_bogie_is_lifted_off_either_way_round():
    trains = traffic(axles=[10, 10], spacing=[1], lift_off=True, at=2.0).trains
    assert [(train.axles.tolist(), train.directions) for train in trains] == [([15, 5], (1,)), ([5, 15], (1,))]


def test_the_worst_of_several_vehicles_is_named():
    crane = Vehicle(name="crane", axles=[320.0])
    moving_load = traffic(model=["HL-93", "SW/0"], vehicles=[crane])
    assert [moving_load.worst_positions(mid_span(span))[0].vehicle for span in (3, 20)] == ["crane", "SW/0"]


def test_fixed_spacings_go_through_the_range_and_give_no_more_than_free_ones():
    (truck,) = traffic(model="HL-93 truck").trains
    assert [train.offsets[-1] - 4.3 for train in truck.with_fixed_spacings(2.5)] == approx([4.3, 6.65, 9])
    (endless,) = traffic(model="300LA").trains
    trains = endless.covering(45).with_fixed_spacings(8)
    assert [len(train.axles) for train in trains] == [5, 9, 9, 13, 13, 21, 21]
    assert np.diff(trains[-1].offsets[1::4]) == approx([20] * 4)
    line = rough_line(3, 45)
    assert (np.abs(extremes(MovingLoad(trains), line)) <= np.abs(extremes(MovingLoad([endless]), line)) + 1e-6).all()


def shortened(position):
    return structs.replace(position, axles=position.axles[:-1], loads=position.loads[:-1])


def moved_patches(positions):
    return tuple(structs.replace(position, patches=position.patches + np.array([1, 1, 0])) for position in positions)


@pytest.mark.parametrize(
    ("keys", "owner", "function", "change"),
    [
        ({"model": "HL-93 truck"}, free_spacings, "worst_with_free_spacings", shortened),
        ({"model": "SW/0"}, placing, "worst_positions_with_patches", moved_patches),
        ({"axles": [50, 80], "spacing": [2], "at": 9}, placing, "standing_position", shortened),
        ({"axles": [50], "contact": 1}, InfluenceLine, "mean_ordinates", lambda ordinates: 1.01 * ordinates),
    ],
)
def test_a_planted_error_shows_in_the_check(monkeypatch, keys, owner, function, change):
    def difference():
        return gs.build({"beam": {"spans": [20], "divisions": 2}, "traffic": keys})._study.differences()["traffic"]

    assert difference() < 2e-4
    original = getattr(owner, function)
    monkeypatch.setattr(owner, function, lambda *arguments, **named: change(original(*arguments, **named)))
    assert difference() > 2e-3
