"""What a frame's file may say, where its loads go, and from where its coordinates count."""

import re

import numpy as np
import pytest
from helpers import column, dead, numbers, spread
from pytest import approx

import graphostatics as gs

PORTAL = [[0, 0], [0, 4], [8, 4], [8, 0]]
STEPPED = [[0, 0], [0, 3], [4, 3], [4, 5], [9, 5], [9, 0]]
FOLDED = [[0, 0], [0, 6], [8, 6], [8, 4], [3, 3], [3, 1], [10, 0]]
L = [[0, 0], [0, 4], [6, 4]]
SAND = {"unit_weight": 18, "friction_angle": 30}
ELASTIC = {"modulus": 3e7, "expansion": 1e-5}


def tables(points=PORTAL, load=None, supports="fixed", other=None, **keys):
    frame = {"points": points, "inertia": 0.01, **({"supports": supports} if supports else {}), **keys}
    return {"frame": frame, "loads": [load] if load else [], **(other or {})}


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (tables(supports="roller"), "free to roll sideways"),
        (tables([[0, 0], [3, 2], [0, 4]], supports=["hinged", "roller"]), "free to turn about the hinged foot"),
        (tables([[0, 0], [0, 4]]), "on one vertical"),
        (tables([[0, 0], [6, 4], [0, 4], [6, 0]]), "crosses or touches itself"),
        (tables([[0, 0], [0, 4], [0, 2], [5, 2]]), "crosses or touches itself"),
        (tables(PORTAL[::-1]), "List them from the left foot"),
        (tables([*PORTAL, [0, 0]]), '"floor"'),
        (tables([[0, 0], [0, 4], [0, 4], [5, 4]]), "points[3]"),
        (tables(inertia=[1, 2]), "2 values for 3 members"),
        (tables(span=8), 'given by its "points" already'),
        (tables(supports=None), '"supports" is missing'),
        (tables(L, supports=None, floor={"inertia": 1}), "floor of a box is level"),
        (tables(haunch={"length": 4.5, "inertia": 0.05}), "Give at most 4"),
        (tables(haunch={"length": 1, "inertia": 0.005}), "deeper than its beam"),
        (tables(STEPPED, {"x": 4, "right": 1}), "upright member 3"),
        (tables(FOLDED, {"x": 5, "down": 1}), "member 2 or 6"),
        (tables(FOLDED, spread(1, 4, 1)), "member 2 or 6"),
        (tables(FOLDED, sections=[5]), "two members"),
        (tables(FOLDED, other={"traffic": {"uniform": 1}}), "two members"),
        (tables(L, {"post": "right", "y": 2, "right": 1}), "no post at its right foot"),
        (tables(load={"member": 2, "y": 4, "right": 1}), "level member"),
        (tables(load={"member": 4, "x": 1, "down": 1}), "Give 1 to 3"),
        (tables(np.add(PORTAL, [100, 20]), {"post": "left", "y": 2, "right": 1}), "from 20 to 24"),
        (tables(load={"temperature": 10}, modulus=3e7), "expansion"),
        (tables(load={"gradient": 10}, **ELASTIC), '"depth"'),
        (tables([[0, 0], [8, 0]], {"temperature": 10}, **ELASTIC), '"area"'),
        (tables([[0, 0], [8, 0]], {"shrinkage": 2e-4}, **ELASTIC), '"area"'),
        (tables([[0, 0], [8, 0]], {"spread": 0.01}, **ELASTIC), '"area"'),
        (tables([[0, 0], [8, 2]], {"settlement": 0.01}, **ELASTIC), '"area"'),
        (tables(load={"settlement": 0.01}, supports=None, floor={"inertia": 1}, **ELASTIC), "no feet"),
        (tables(L, other={"backfill": SAND}), "from the right foot"),
        (tables(other={"backfill": SAND | {"level": 5, "side": "left"}}), "on both sides"),
    ],
)
def test_bad_input_is_refused_with_its_cause_and_remedy(given, words):
    with pytest.raises(gs.InputError, match=re.escape(words)):
        gs.build(given)


def test_every_coordinate_counts_as_the_points_do():
    def model(x, y):
        loads = [spread(x + 1, x + 5, [2, 6]), {"post": "right", "from": y + 1, "to": y + 3, "right": [-4, 0]}]
        earth = {"backfill": SAND | {"level": y + 3, "side": "left"}, "loads": loads}
        return gs.build(tables(np.add(PORTAL, [x, y]), other=earth, sections=[x + 2]))

    moved = model(300, -40)
    here, there = dead(model(0, 0)), dead(moved)
    assert numbers(there["reactions"]) == approx(numbers(here["reactions"]))
    assert (there["sections"][0]["x"], there["sections"][0]["y"]) == (302, -36)
    assert there["members"][1]["x_at_M_max"] == approx(here["members"][1]["x_at_M_max"] + 300)
    assert moved.influence_line("V", 308)(np.array([300, 308])) == approx([0, 1], abs=1e-9)
    assert moved.elastic_weights().centre == approx([304, -37])


def test_an_x_means_the_beam_and_a_height_the_post_that_leans_out_under_it():
    leaning = [[0, 0], [-2, 4], [8, 4], [8, 0]]
    on_beam, on_post = (
        dead(gs.build(tables(leaning, place | {"down": 8}, ["hinged", "roller"])))
        for place in ({"x": -1}, {"post": "left", "y": 2})
    )
    assert on_beam["reactions"]["left"]["V"] == on_post["reactions"]["left"]["V"] == approx(9)
    assert column(on_beam["ends"], "M")[1] == approx(-9 * 2)
    assert column(on_post["ends"], "M")[1] == approx(-9 * 2 + 8)


def test_a_couple_on_a_corner_is_shared_by_the_stiffness_of_its_members():
    ends = dead(gs.build(tables(L, {"x": 0, "moment": 10})))["ends"]
    # The corner only turns. Its members take 4·E·J/l each, and carry half over.
    assert column(ends, "M") == approx([3, -6, 4, -2], rel=1e-5)


def test_a_straight_frame_needs_no_area():
    left, right = dead(gs.build(tables([[0, 0], [8, 0]], {"x": 2, "down": 16, "right": 4})))["reactions"].values()
    assert (left["H"], right["H"], left["M"]) == approx((-3, 1, -16 * 2 * 6**2 / 8**2), rel=1e-5)


def test_a_flat_frame_without_an_area_is_warned_of():
    assert "axial strain" in gs.build(tables([[0, 0], [4, 0.05], [8, 0]]))._study.structure.warnings()[0]


@pytest.mark.parametrize(("rise", "is_flat"), [(0.299, True), (-0.299, True), (0.301, False)])
def test_a_frame_is_flat_within_three_hundredths_of_its_chord(rise, is_flat):
    assert bool(gs.build(tables([[0, 0], [5, rise], [10, 0]]))._structure.warnings()) is is_flat
