"""The loads on a frame's members, and the ground pressure under a box. Lengths of arrows are millimetres."""

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.loads import STRIP_PEN, draw_couple, intensity_text
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import DOWN, RIGHT, Array, array, dot, norm, normal, unit, xy
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.outline import Route
from graphostatics.structures.frame.placing import places_of, route_of
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load

MOST_DRAWN_LOADS = 12
ARROWS_PER_SPAN = 14  # of a distributed load
MOST_ARROWS = 40
POINT_PEN = pens.LOAD.but(weight=0.5)
ALONG_MEMBER = 0.99  # the cosine between a load and a member that would hide its arrow
BESIDE_MEMBER = 2.5
POINT_ARROW = 13.0
UNIFORM_ARROW = 6.0
VARYING_ARROW = 10.0  # of the greater end
SHORTEST_ARROW = 1.2
NO_PRESSURE = 1e-7  # of the greatest force on the frame, over the span


def draw_loads(options: PlateOptions, figure: Figure, frame: PortalFrame, case: Case) -> None:
    """One arrow for a point load, and a row of arrows for all the spread loads on one stretch."""
    rows: dict[tuple[float, ...], tuple[Route, Array, Array]] = {}
    for load, factor in case.loads[:MOST_DRAWN_LOADS]:
        if not load.is_force:
            continue
        route = route_of(frame.outline, load)
        places = array(list(places_of(load).values()))
        if load.start is None:
            _draw_point_load(options, figure, frame, route.station(places), load, factor)
            continue
        stretch = (route.along, *route.station(places).round(9).tolist())
        _, _, so_far = rows.get(stretch, (route, places, np.zeros((2, 2))))
        rows[stretch] = (route, places, so_far + array(load.end_vectors) * factor)
    for route, places, intensities in rows.values():
        if intensities.any():
            _draw_spread_load(options, figure, frame, route, places, intensities)
    name_restraints(options, figure, frame, case)


def _draw_point_load(
    options: PlateOptions, figure: Figure, frame: PortalFrame, station: Array, load: Load, factor: float
) -> None:
    (point,) = frame.axis.point(station)
    vector = array(load.vector) * factor
    size = f"{options.say.short(float(norm(vector)))} {options.units.force}"
    if vector.any():
        _draw_arrow(figure, point, _aside(frame, station, vector), vector, POINT_PEN, size, POINT_ARROW)
    if load.moment and factor:
        draw_couple(options, figure, point, load.moment * factor)


def _draw_spread_load(
    options: PlateOptions, figure: Figure, frame: PortalFrame, route: Route, places: Array, intensities: Array
) -> None:
    start, end = frame.axis.point(route.station(places))
    count = max(2, round(ARROWS_PER_SPAN * float(norm(end - start)) / frame.outline.size[0]) + 1)
    stations = route.station(np.linspace(places[0], places[1], min(count, MOST_ARROWS)))
    row = frame.axis.point(stations)
    first, last = intensities
    sizes = " … ".join(dict.fromkeys(options.say.short(size) for size in norm(intensities).tolist()))
    text = f"{sizes} {options.units.force}/{options.units.length}"
    if not np.array_equal(first, last):
        keeps_direction = np.allclose(first * norm(last), last * norm(first), rtol=1e-6, atol=0)
        text = text if keeps_direction else intensity_text(options, first, last)
        draw_varying(figure, row, intensities, text, STRIP_PEN)
        return
    aside = _aside(frame, stations[[0, -1]].mean(keepdims=True), first)
    for index, point in enumerate(row):
        # Arrows beside a member follow one another, and need gaps.
        if not aside.any() or (index - len(row) // 2) % 2 == 0:
            _draw_arrow(figure, point, aside, first, STRIP_PEN, text if index == len(row) // 2 else "", UNIFORM_ARROW)


def _aside(frame: PortalFrame, station: Array, vector: Array) -> Array:
    """How far inward the arrow of a load along its member stands, so that the member does not hide it."""
    (tangent,) = frame.axis.tangent(station)
    is_along = abs(dot(tangent, unit(vector))) > ALONG_MEMBER
    return -BESIDE_MEMBER * normal(tangent) * is_along


def _draw_arrow(figure: Figure, point: Array, aside: Array, vector: Array, pen: Pen, text: str, length: float) -> None:
    if not aside.any():
        figure.force(point, vector, pen, text, length)
        return
    half = unit(vector) * length / 2
    figure.symbol(point, symbols.arrow(aside - half, aside + half, pen))
    if text:
        figure.label(text, point, aside, offset=aside, pen=pen, clear=1.2)


def draw_varying(figure: Figure, row: Array, ends: Array, text: str, pen: Pen) -> None:
    """An arrow at each point of the row, as long as the intensity there is great. `ends` has the first and the last."""
    first, last = ends
    arrows = np.linspace(first, last, len(row)) * VARYING_ARROW / max(norm(first), norm(last))
    for point, arrow in zip(row, arrows, strict=True):
        if norm(arrow) >= SHORTEST_ARROW:
            figure.force(point, arrow, pen, length=float(norm(arrow)))
    # The text stands beyond the longer arrows, but clear of the corner.
    index = len(row) // 4 if norm(first) > norm(last) * 1.001 else len(row) - 1 - len(row) // 4
    if np.allclose(first, last, rtol=1e-3, atol=0):
        index = len(row) // 2
    outward = -unit(arrows[index] if arrows[index].any() else first + last)
    offset = (VARYING_ARROW + 0.6) * outward
    figure.label(text, row[index], outward, offset=offset, size=lettering.SMALL, pen=pen, clear=1.2)
    figure.reserve_room(row[index], offset + outward * (lettering.width(text, lettering.SMALL), 4.0))


def name_restraints(options: PlateOptions, figure: Figure, frame: PortalFrame, case: Case) -> None:
    """Above the frame, since no arrow shows them."""
    say = options.say
    length = options.units.length
    terms = []
    for load, factor in case.loads[:MOST_DRAWN_LOADS]:
        shrinkage = load.shrinkage if isinstance(load.shrinkage, float) else None
        where = f" ({load.member})" if load.member else ""
        if load.post:
            where = " " + (say("(left post)") if load.post == "left" else say("(right post)"))
        for name, value, unit_name in (
            (formula("$t$ ="), load.temperature, " K"),
            (formula("Δ$t$ ="), load.gradient, " K"),
            (say("shrinkage"), shrinkage, ""),
            (say("spread"), load.spread, f" {length}"),
            (say("settlement"), load.settlement, f" {length}"),
        ):
            if value:
                terms.append(f"{name} {say.short(value * factor)}{unit_name}{where}")
    if terms:
        points = frame.outline.points
        inside = (points.min(axis=0) + points.max(axis=0)) / 2
        text = say.separator.join(terms[:3]) + (" …" if len(terms) > 3 else "")
        figure.label(text, inside, DOWN, size=lettering.SMALL, pen=pens.LOAD)


def draw_ground_pressure(options: PlateOptions, figure: Figure, frame: PortalFrame, case: Case, force: float) -> None:
    """Under a box, whose greatest `force` tells what is negligible."""
    pressures = array(frame.ground_pressure(case))
    pressures[np.abs(pressures) < NO_PRESSURE * force / frame.span] = 0.0
    left, right, friction = pressures.tolist()
    say = options.say
    unit_name = f"{options.units.force}/{options.units.length}"
    row = np.linspace(frame.outline.feet[0], frame.outline.feet[1], ARROWS_PER_SPAN + 1)
    pen = pens.RESULTANT.but(weight=0.25)
    if left or right:
        like = max(abs(left), abs(right))
        values = " … ".join(dict.fromkeys(say.number(value, like) for value in (left, right)))
        draw_varying(figure, row, xy(0.0, array([left, right])), f"{formula('$p$')} = {values} {unit_name}", pen)
    if friction:
        middle = DOWN * (VARYING_ARROW + 9.0)
        half = RIGHT * 5.0 * np.sign(friction)
        figure.symbol(row.mean(axis=0), symbols.arrow(middle - half, middle + half, pen), room=[middle + DOWN * 2])
        text = say.equals("$τ$", abs(friction), unit_name)
        figure.label(text, row.mean(axis=0), RIGHT, offset=middle + RIGHT * 5.5, size=lettering.SMALL, pen=pen)
