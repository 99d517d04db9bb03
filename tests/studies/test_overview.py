"""The picture on a report's first page: which loads it has, where they stand, and which parts it shows."""

import re

import numpy as np
import pytest
from helpers import arch, masonry, spread, suspension

import graphostatics as gs
from graphostatics.api.options import plate_options_for
from graphostatics.drawing.figure import Placement
from graphostatics.drawing.labels import Label
from graphostatics.drawing.lettering import plain
from graphostatics.geometry.plane import array
from graphostatics.studies.findings.unchecked.suspension import of_suspension_bridge
from graphostatics.studies.workings.overview import overview_with_failures

FRAME = {"supports": "hinged", "span": 8, "height": 4, "beam": {"inertia": 0.002}, "posts": {"inertia": 0.001}}
TRUSS = {
    "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3]},
    "bars": [["A", "B"], ["A", "C"], ["B", "C"]],
    "supports": {"A": "pin", "B": "roller"},
}
CARRIERS = {
    "arch": masonry,
    "beam": lambda loads: gs.build({"beam": {"spans": [8]}, "loads": loads}),
    "frame": lambda loads: gs.build({"frame": FRAME, "loads": loads}),
    "suspension": lambda loads: suspension(loads, {"units": {"force": "kN"}}),
}


def picture(model):
    options = plate_options_for(model._study.structure, {})
    return overview_with_failures(options, model._study, model._study.verdict(options.say))


def sure_labels(figure):
    """Those that no crowd can push out."""
    marks = figure.marks(Placement(array([10.0, 10.0]), array([0.0, 0.0])))
    return [plain(mark.text) for mark in marks if isinstance(mark, Label) and not mark.optional]


@pytest.mark.parametrize("kind", CARRIERS)
def test_loads_that_coincide_or_crowd_are_all_counted(kind):
    def labels(loads):
        return sure_labels(picture(CARRIERS[kind](loads)))

    assert {"20 + 50 kN", "↑5 kN"} <= set(labels([{"x": 3, "down": down} for down in (20, 50, -5)]))
    points = [{"x": 1 + step / 20, "down": 1 + step % 2} for step in range(70)]
    strips = [spread(step / 10, (step + 0.5) / 10, 4) for step in range(70)]
    assert {"70 loads, 105 kN in all", "spread loads, 14 kN in all"} <= set(labels(points + strips))
    assert "400 kN/m" in labels([spread(3, 3.01, 400)])


def test_an_axle_on_a_load_of_a_case_hides_neither():
    bridge = masonry([{"x": 3, "down": 20}], {"traffic": {"axles": [50], "at": 3.0}})
    assert "20 + 50 kN" in sure_labels(picture(bridge))


def test_a_frame_stands_under_the_loads_that_together_bend_it_most():
    loads = [spread(0, 8, 10), {"case": "wind", "post": "left", "y": 4, "right": 20}]
    figure = picture(gs.build({"frame": FRAME, "loads": loads}))
    assert figure.caption == "The moments under dead + wind"
    # H = q·l²/(4·h·(2·k + 3)) = 8 with k = 1, and half of the wind; times h, that is the 72 at the corner.
    assert {"10 kN/m", "20 kN", "H = 18.00 kN"} <= set(sure_labels(figure))


def test_a_truss_stands_under_the_loads_that_together_give_its_greatest_force():
    loads = [{"joint": "C", "down": 30}, {"case": "wind", "joint": "C", "right": 60}]
    figure = picture(gs.build({"truss": TRUSS, "loads": loads, "combinations": {"U": {"dead": 2, "wind": 1}}}))
    assert figure.caption.startswith("The truss under U: 2 dead + wind, ↓60 →60 kN in all")
    assert f"−{60 / 2 * 5 / 3 + 60 / 2 * 5 / 4:.2f} kN" in sure_labels(figure)


def test_a_suspension_bridge_stands_under_its_traffic_where_that_bends_it_most():
    model = suspension([spread(20, 30, 0.1, case="light")], {"traffic": {"uniform": 2}})
    say = plate_options_for(model._structure, {}).say
    _, *moments = of_suspension_bridge(say, model._structure).rows
    greatest = max(abs(float(row[-1].split()[0].replace("−", "-"))) for row in moments)
    figure = picture(model)
    marks = figure.marks(Placement(array([10.0, 10.0]), array([0.0, 0.0])))
    texts = [plain(mark.text) for mark in marks if isinstance(mark, Label)]
    drawn = [float(text.lstrip("−")) for text in texts if re.fullmatch(r"−?[\d.]+", text)]
    assert "traffic" in figure.caption
    assert np.isclose(drawn, greatest, rtol=1e-3).any()


@pytest.mark.parametrize(("friction", "count"), [(0.3, 2), (2.0, 0)])
def test_abutments_that_fail_are_shown_though_the_ring_governs(friction, count):
    block = {"outline": [[0.3, 0.4], [-6, 0.4], [-6, -1], [0.3, -1]], "friction": friction}
    figure = picture(masonry([{"x": 3, "down": 60}], {"abutment": block, "stresses": {"allowable": 250}}))
    labels = sure_labels(figure)
    assert any(label.startswith("compression, x") for label in labels)
    assert labels.count("sliding") == len(figure.scene.abutments) == count
    assert [line.is_dashed for line in figure.scene.body_lines] == [True] * count


@pytest.mark.parametrize(("deck", "is_above"), [("hangers", False), ("columns", True)])
def test_the_loads_stand_on_the_deck(deck, is_above):
    model = arch("two-hinged", [spread(0, 20, 10)], inertia=0.02, **{deck: [5, 10, 15]})
    marks = picture(model).marks(Placement(array([10.0, 10.0]), array([0.0, 0.0])))
    (label,) = (mark for mark in marks if isinstance(mark, Label) and mark.text == "10 kN/m")
    assert (label.anchors[0, 1] > 10 * model._structure.summit[1]) == is_above
