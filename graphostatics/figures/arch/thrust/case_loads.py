"""Draws the loads of a case as the file gives them, in a row above the arch. Heights are millimetres."""

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.marks import Stroke
from graphostatics.figures.parts.loads import COUPLE_RADIUS, draw_couples, draw_strip, intensity_text
from graphostatics.figures.parts.options import PlateOptions, thinned_indices
from graphostatics.geometry.plane import Array, array, norm, unit, xy
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.spread_loads import SpreadLoads

ARROW_LENGTH = 7.0
HIGHEST_STRIP = 3.0
HIGHEST_SLOPING_STRIP = 6.0
LOWEST_STRIP = 1.0
TEXT_HEIGHT = 4.0
MOST_ARROWS = 40
MOST_VALUES = 8  # of each kind of load, which are then written only where there is room
ALWAYS_WRITTEN = 3


def added_loads(case: Case, to: Case) -> Case:
    """The loads that a case has, but another has not with the same factor."""
    shared = {(id(load), factor) for load, factor in to.loads}
    return Case(case.name, [(load, factor) for load, factor in case.loads if (id(load), factor) not in shared])


def draw_case_loads(
    options: PlateOptions, figure: Figure, bridge: ArchBridge, case: Case, level: float, lift: float, prefix: str = ""
) -> float:
    """The row stands `lift` above the y of `level`, and `prefix` goes before each value. Gives the row's height."""
    spread_loads = case.spread_loads().summed(0.0, bridge.span)
    spread_height = _draw_spread_loads(options, figure, spread_loads, level, lift, prefix)
    point_height = _draw_point_loads(options, figure, bridge, case, level, lift + spread_height, prefix)
    couple_height = _draw_couples(options, figure, bridge, case, level, lift + spread_height, prefix)
    height = spread_height + max(point_height, couple_height)
    if height:
        height += TEXT_HEIGHT
    warming = case.total("temperature")
    if warming:
        sign = "+" if warming > 0 else ""
        text = prefix + options.say("temperature {change}~K", change=sign + options.say.short(warming))
        _write(figure, text, xy(bridge.span / 2, level), xy(0.0, lift + height), optional=False)
        height += TEXT_HEIGHT
    figure.reserve_room((0.0, level), offset=(0, lift + height))
    return height


def _draw_spread_loads(
    options: PlateOptions, figure: Figure, summed: SpreadLoads, level: float, lift: float, prefix: str
) -> float:
    """As a strip that is as high as they are heavy."""
    if not len(summed):
        return 0.0
    highest = HIGHEST_STRIP if summed.are_uniform else HIGHEST_SLOPING_STRIP
    sizes = norm(summed.intensities).max(axis=1)
    written = thinned_indices(len(summed), MOST_VALUES)
    for piece, intensities in enumerate(summed.intensities):
        piece_ends = xy(array([summed.starts[piece], summed.ends[piece]]), level)
        height = max(LOWEST_STRIP, highest * float(sizes[piece] / sizes.max()))
        draw_strip(figure, piece_ends, intensities, height / sizes[piece], lift)
        if piece in written:
            text = prefix + intensity_text(options, *intensities)
            places = piece_ends[0] + np.outer((0.5, 0.25, 0.75), piece_ends[1] - piece_ends[0])
            _write(figure, text, places, xy(0.0, lift + height), optional=len(summed) > ALWAYS_WRITTEN)
    return highest


def _draw_couples(
    options: PlateOptions, figure: Figure, bridge: ArchBridge, case: Case, level: float, lift: float, prefix: str
) -> float:
    """Each with a fine line down to its point on the axis."""
    x, moments = case.couples()
    if not len(x):
        return 0.0
    middle = lift + COUPLE_RADIUS
    drawn_x = draw_couples(options, figure, xy(x, level), moments, prefix, middle)[:, 0]
    for point in bridge.axis.point(bridge.axis.station(drawn_x)):
        place = xy(point[0], level)
        figure.symbol(place, [Stroke(pens.PROJECTION, [array([(0.0, 0.0), (0.0, middle)])])])
        figure.segments(array([[place, point]]), pens.PROJECTION)
    return 2 * COUPLE_RADIUS


def _draw_point_loads(
    options: PlateOptions, figure: Figure, bridge: ArchBridge, case: Case, level: float, lift: float, prefix: str
) -> float:
    """Each with a fine line down to its point on the axis."""
    x, vectors = case.forces("x")
    acting = np.flatnonzero(norm(vectors))
    drawn = acting[thinned_indices(len(acting), MOST_ARROWS)]
    written = thinned_indices(len(drawn), MOST_VALUES)
    on_axis = bridge.axis.point(bridge.axis.station(x[drawn]))
    for number, (point, vector) in enumerate(zip(on_axis, vectors[drawn], strict=True)):
        place = xy(point[0], level)
        direction = unit(vector)
        foot = xy(0.0, lift)
        tail = foot if direction[1] > 0 else foot - ARROW_LENGTH * direction
        tip = tail + ARROW_LENGTH * direction
        arrow = symbols.arrow(tail, tip, pens.LOAD.but(weight=0.5))
        figure.symbol(place, [*arrow, Stroke(pens.PROJECTION, [array([(0.0, 0.0), foot])])], room=[tail, tip])
        figure.segments(array([[place, point]]), pens.PROJECTION)
        if number in written:
            text = f"{prefix}{options.say.short(float(norm(vector)))} {options.units.force}"
            top = tip if tip[1] > tail[1] else tail
            _write(figure, text, place, top, optional=len(drawn) > ALWAYS_WRITTEN)
    return ARROW_LENGTH if len(drawn) else 0.0


def _write(figure: Figure, text: str, places: Array, offset: Array, optional: bool) -> None:
    figure.label(text, places, offset=offset, size=lettering.SMALL, pen=pens.LOAD, optional=optional)
