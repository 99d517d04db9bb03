"""An arch or a viaduct in elevation, with one state of its loads, their thrust line, and the places that matter."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct, field

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.lost_mortar import draw_lost_mortar
from graphostatics.figures.arch.pressure_line import draw_clipped_curve, draw_pressure_line
from graphostatics.figures.arch.springings import LEFT_END, RIGHT_END
from graphostatics.figures.masonry.construction import visible_joints
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.spans import piers_beside, spans_around
from graphostatics.figures.substructure.viaduct import draw_pier
from graphostatics.figures.workings.loads import draw_loads
from graphostatics.figures.workings.places import Place, draw_place
from graphostatics.geometry.plane import DOWN, Array, extent, xy
from graphostatics.methods.arch.pressure_line import PressureLine
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.methods.traffic.position import Position

BEYOND_BODY = 0.15  # of its extent: how far a line that has left a body is drawn
LINE_PEN = pens.THRUST.but(weight=0.6)


class BodyLine(NamedTuple):
    """The thrust line down a pier or an abutment."""

    outline: Array
    centres: Array  # of pressure; NaN where a joint has no compression
    is_dashed: bool = False  # it is under other loads than those that are drawn


class Scene(Struct, frozen=True, eq=False, kw_only=True):
    """All points are in the coordinates of the row."""

    stonework: Stonework  # under the standing loads without their factors, which are drawn
    line_in: Callable[[int], PressureLine | None]  # by the index of a span
    span: int = 0  # of a long row, the spans around this one are drawn
    position: Position | None = None
    places: Sequence[Place] = ()
    body_lines: Sequence[BodyLine] = ()
    abutments: Mapping[int, Array] = field(default_factory=dict)  # their outlines, by the end of the row

    @property
    def drawn_spans(self) -> range:
        return spans_around(self.span, len(self.stonework.arches))


class SceneFigure(Figure):
    """It keeps its scene, which can thus be drawn again with more in it."""

    def __init__(self, options: PlateOptions, caption: str, scene: Scene) -> None:
        super().__init__("structure", caption, options.with_free_scales().lengths())
        self.scene = scene


def scene_figure(options: PlateOptions, caption: str, scene: Scene) -> Figure:
    stonework = scene.stonework
    figure = SceneFigure(options, caption, scene)
    figure.margin = xy(4.0, 2.0)
    spans = scene.drawn_spans
    for index in spans:
        _draw_span(options, figure, scene, index)
    if stonework.row:
        for index in piers_beside(spans, stonework.row.pier_count):
            draw_pier(figure, stonework.row, index)
    for end, outline in scene.abutments.items():
        if _span_at(stonework, end) in spans:
            figure.line(outline, pens.OUTLINE, closed=True)

    left, right = figure.bounds[:, 0]
    for body_line in scene.body_lines:
        if left <= body_line.outline[:, 0].mean() <= right:
            draw_body_line(figure, body_line)
    if stonework.row is None:
        elevation.draw_dimensions(figure, stonework.arches[0], options, rise=False)
    draw_loads(options, figure, stonework, spans, scene.position)
    for place in scene.places:
        if left <= place.point[0] <= right:
            draw_place(figure, place)
    return figure


def _span_at(stonework: Stonework, end: int) -> int:
    """The index of the span at one end of the row."""
    return 0 if end == LEFT_END else len(stonework.arches) - 1


def _draw_span(options: PlateOptions, figure: Figure, scene: Scene, index: int) -> None:
    stonework = scene.stonework
    bridge = stonework.arches[index]
    ring = Figure("", "", figure.scales[0])  # in the arch's own x
    supports = [
        end for end in (LEFT_END, RIGHT_END) if _span_at(stonework, end) == index and end not in scene.abutments
    ]
    shows_stones = bridge.arch.voussoirs and stonework.row is None
    cuts = visible_joints(bridge, []) if shows_stones else elevation.ENDS
    elevation.draw_arch(ring, bridge, kern=False, cuts=cuts, supports=supports)
    draw_lost_mortar(ring, bridge, options.say)
    if stonework.row:
        name = options.say("span {n}", n=index + 1)
        ring.label(name, (bridge.span / 2, 0.0), DOWN, size=lettering.SMALL, optional=True)
    line = scene.line_in(index)
    if line is not None:
        draw_pressure_line(ring, line, elevation.clip_window(bridge), LINE_PEN)
    figure.include(ring, xy(stonework.starts[index], 0.0))


def draw_body_line(figure: Figure, line: BodyLine) -> None:
    margin = BEYOND_BODY * extent(line.outline)
    window = np.array([line.outline.min(axis=0) - margin, line.outline.max(axis=0) + margin])
    is_compressed = np.isfinite(line.centres[:, 0])
    if len(line.centres) > 1:
        pen = LINE_PEN.but(weight=0.5, linetype="dashed") if line.is_dashed else LINE_PEN
        draw_clipped_curve(figure, np.nan_to_num(line.centres), is_compressed, window, pen)
