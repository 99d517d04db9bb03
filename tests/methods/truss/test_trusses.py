"""Trusses: forces, refusals, and the reciprocity of every Cremona diagram."""

import math
from collections import defaultdict

import numpy as np
import pytest
from helpers import PLATES, Sheet, column, dead
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

import graphostatics as gs
from graphostatics.methods.truss.cremona import cremona

SQUARE = {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]}


def truss(joints, bars, loads, **supports):
    supports = supports or {"A": "pin", "B": "roller"}
    table = {"joints": joints, "bars": [list(bar) for bar in bars], "supports": supports}
    return gs.build({"truss": table, "loads": loads})


def assert_reciprocal(model):
    """Each bar's line is parallel to it and as long as its force; the lines about each joint form a closed polygon."""
    structure = model._study.structure.truss
    forces = next(iter(model._study._forces.values()))
    diagram = cremona(structure, forces)
    bar_count = len(structure.bars)
    noise = 1e-8 * np.abs(diagram.points).max()
    spaces_left = defaultdict(list)  # by node, going clockwise about it
    spaces_entered = defaultdict(list)
    for edge in diagram.edges:
        start, end = edge.nodes
        left, right = edge.spaces
        line = diagram.points[right] - diagram.points[left]
        if edge.force < bar_count:
            bar = diagram.nodes[end] - diagram.nodes[start]
            assert line == approx(forces.tensions[edge.force] * bar / np.hypot(*bar), abs=100 * noise)
        else:
            assert line == approx(diagram.external_forces[edge.force - bar_count].vector, abs=noise)
        spaces_left[start].append(left)
        spaces_entered[start].append(right)
        spaces_left[end].append(right)
        spaces_entered[end].append(left)
    for joint in range(len(structure.joints)):
        assert spaces_left[joint]
        assert sorted(spaces_left[joint]) == sorted(spaces_entered[joint])
    assert {edge.force for edge in diagram.edges} == set(range(bar_count + len(diagram.external_forces)))
    assert model.solve()["check"]["difference"] < 1e-8
    return diagram


@st.composite
def trusses(draw):
    """Each new joint is tied to two earlier ones, wherever it falls: so bars cross, and loaded joints lie inside."""
    grid = st.tuples(st.integers(-4, 14), st.integers(1, 8))
    points = [(0, 0), (10, 0), *draw(st.lists(grid, min_size=1, max_size=9, unique=True))]
    names = "ABCDEFGHIJK"[: len(points)]
    bars = ["AB"]
    for count, name in enumerate(names[2:], 2):
        first, second, *_ = draw(st.permutations(names[:count]))
        bars += [first + name, second + name]
    load = st.fixed_dictionaries(
        {"joint": st.sampled_from(names[2:]), "down": st.integers(1, 50), "right": st.sampled_from([0, 0, 9, -20])}
    )
    loads = draw(st.lists(load, min_size=1, max_size=4))
    try:
        return truss(dict(zip(names, points, strict=True)), bars, loads)
    except gs.InputError:
        assume(False)


@settings(max_examples=80)
@given(trusses())
def test_every_diagram_is_reciprocal(model):
    try:
        assert_reciprocal(model)
    except gs.GeometryError as error:
        assert "lie on one another" in error.cause


@pytest.mark.filterwarnings("ignore:the truss has no Cremona diagram")
@settings(max_examples=12)
@given(trusses())
def test_the_plates_of_made_up_trusses_are_clean(model):
    assert Sheet(model.plate().render()).faults() == []


def test_a_compound_truss_needs_one_trial_and_its_zero_force_bars_share_a_label():
    model = gs.load(PLATES / "fink-truss.toml")
    assert_reciprocal(model)
    assert len(model._study._forces["dead"].trial_unknowns) == 1
    assert dead(model)["bars"][10]["tension"] == approx((42 * 8 - 12 * 12) / 4)  # by a cut through the ridge
    assert "7–13" in Sheet(model.plate().render()).texts


def test_two_pins_and_a_load_between_joints():
    joints = {"A": [0, 0], "B": [8, 0], "C": [4, 3]}
    model = truss(joints, ["AC", "BC"], [{"bar": ["C", "A"], "at": 0.25, "down": 20}], A="pin", B="pin")
    assert_reciprocal(model)
    case = dead(model)
    assert column(case["supports"], "right") == approx([10, -10])
    assert column(case["supports"], "up") == approx([12.5, 7.5])
    loaded_bar = case["bars"][0]
    assert loaded_bar["M"] == approx(15)
    assert loaded_bar["tension"] == approx(-12.5)
    assert loaded_bar["tension_min"] == approx(-15.5)
    assert loaded_bar["tension_max"] == approx(-3.5)


def test_a_truss_in_which_no_joint_has_two_bars():
    angles = np.arange(6) * 1.047 + 3.7
    stretches = (1, 1, 1.4, 1, 1.1, 1)  # braced like this, a regular hexagon would be a mechanism
    joints = {
        name: [math.cos(angle) * stretch, math.sin(angle)]
        for name, angle, stretch in zip("ABCDEF", angles, stretches, strict=True)
    }
    bars = ["AB", "BC", "CD", "DE", "EF", "FA", "AD", "BE", "CF"]
    model = truss(joints, bars, [{"joint": "E", "down": 5, "right": 1}])
    diagram = assert_reciprocal(model)
    assert len(diagram.imaginary_joints) == 3


def test_a_load_on_an_inner_joint_is_led_out():
    joints = {"A": [0, 0], "B": [8, 0], "C": [4, 6], "D": [3, 2]}
    model = truss(joints, ["AB", "BC", "CA", "DA", "DC"], [{"joint": "D", "down": 10}])
    diagram = assert_reciprocal(model)
    assert [force.has_imaginary_bar for force in diagram.external_forces] == [False, False, True]
    assert "imaginary joint" in " ".join(Sheet(model.plate().render()).texts)


def test_without_a_diagram_the_forces_stand_with_the_reason():
    joints = {"A": [0, 0], "B": [8, 0], "C": [4, 3], "D": [4, 0]}
    model = truss(joints, ["AB", "BC", "CA", "AD", "DC"], [{"joint": "D", "down": 10}])
    with pytest.warns(gs.GraphostaticsWarning, match="two of its bars lie on one another"):
        texts = Sheet(model.plate().render()).texts
    assert "+10.00" in texts


@pytest.mark.parametrize(
    ("joints", "bars", "supports", "words"),
    [
        (
            SQUARE,
            "AB BC CD DA",
            {},
            r"mechanism: 4 joints need 8 bars and reactions, and there are 4 \+ 3 = 7; it folds at A, B, C, D",
        ),
        (
            SQUARE,
            "AB BC CD DA AC BD",
            {},
            r"redundant: .* = 9; AB, BC, CD, DA, AC, BD can be stressed with no load. Remove 1",
        ),
        (SQUARE, "AB BC CD DA AC", {"A": "pin", "B": "pin"}, "redundant: .*AB, the support A, the support B can"),
        (
            SQUARE,
            "AB BC CD DA AC",
            {"A": "roller", "B": "roller", "C": "roller"},
            "mechanism: .* = 8; its supports let it move as a whole",
        ),
        (SQUARE | {"E": [2, 0]}, "AB BC CD DA AC AE EB", {}, "mechanism: .* = 10; it folds at A, B, E; AB, AE, EB can"),
        (SQUARE, "AB BC CD DA AX", {}, r'bars\[5\].*there is no joint "X"'),
    ],
)
def test_a_mechanism_or_a_redundant_truss_is_refused_with_the_count_and_the_part(joints, bars, supports, words):
    with pytest.raises(gs.InputError, match=words):
        truss(joints, bars.split(), [{"joint": "C", "down": 1, "right": 1}], **supports)
