"""The plate `moments` of a frame: its loads, its values and its scales."""

import numpy as np
from helpers import spread

import graphostatics as gs
from graphostatics.api.options import plate_options_for
from graphostatics.drawing.figure import Placement
from graphostatics.drawing.labels import Label
from graphostatics.drawing.lettering import plain
from graphostatics.drawing.marks import Stroke
from graphostatics.geometry.plane import array

PORTAL = [[0, 0], [0, 4], [8, 4], [8, 0]]


def figures_of(loads, points=PORTAL, supports="hinged", **tables):
    model = gs.build({"frame": {"points": points, "supports": supports, "inertia": 0.01}, "loads": loads, **tables})
    return model._study.plates()["moments"](plate_options_for(model._study.structure, {})).figures


def marks_of(figure):
    """At 1:100."""
    return figure.marks(Placement(array([10.0, 10.0]), array([0.0, 0.0])))


def labels_of(figure):
    return [plain(mark.text) for mark in marks_of(figure) if isinstance(mark, Label)]


def test_every_load_is_counted_however_many_there_are():
    loads = [spread(0, 8, 1) for _ in range(15)] + [{"x": 0.5 * step, "down": 2} for step in range(1, 15)]
    (figure,) = figures_of(loads)
    assert {"15 kN/m", "14 loads, 28 kN in all"} <= set(labels_of(figure))


def test_loads_that_overlap_are_shown_as_their_sum():
    (figure,) = figures_of([spread(0, 8, 10), spread(0, 2, 5), spread(4, 8, [0, 6]) | {"member": 2}])
    assert {text for text in labels_of(figure) if text.endswith("kN/m")} == {"15 kN/m", "10 kN/m", "16 kN/m"}


def test_spread_loads_stand_clear_of_the_diagram():
    (figure,) = figures_of([spread(0, 8, 10), {"post": "left", "from": 0, "to": 4, "right": 9}], supports="fixed")

    def points_on(layer):
        strokes = [mark for mark in marks_of(figure) if isinstance(mark, Stroke) and mark.pen.layer == layer]
        return np.vstack([path for stroke in strokes for path in stroke.paths])

    diagram = points_on("diagrams")
    x, y = points_on("loads").T
    assert ((x < diagram[:, 0].min()) | (y > diagram[:, 1].max())).all()


def test_a_force_stands_on_a_strip_only_if_it_comes_through_it():
    (figure,) = figures_of([spread(0, 4, 10), {"x": 2, "down": 20}, {"x": 5, "down": 30}])
    heights = {plain(mark.text): mark.anchors[0, 1] for mark in marks_of(figure) if isinstance(mark, Label)}
    assert heights["20 kN"] > heights["10 kN/m"] > heights["30 kN"]


def test_a_corner_has_its_moment_once_unless_a_couple_acts_on_it():
    # q·l²/(4·(2·k + 3)) with k = 1/2.
    (figure,) = figures_of([spread(0, 8, 10)])
    assert labels_of(figure).count("−40.00") == 2
    (figure,) = figures_of(
        [{"x": 0, "moment": 16}, {"post": "left", "y": 4, "right": 5}], supports=["hinged", "roller"]
    )
    assert {"20.00", "36.00"} <= set(labels_of(figure))


def test_cases_share_a_scale_unless_it_would_hide_one():
    loads = [spread(0, 8, down, case=case) for case, down in (("dead", 10), ("snow", 4), ("lamp", 0.5))]
    figures = figures_of([*loads, {"case": "on the foot", "post": "left", "y": 0, "right": 3}])
    names = [figure.overlay_scales[0].scale.name for figure in figures[:3]]
    assert names == ["Moments (a, b, d)", "Moments (a, b, d)", "Moments (c)"]
    assert not figures[3].overlay_scales
    assert [figure.caption for figure in figures[1:3]] == ["snow", "lamp (moments enlarged)"]
