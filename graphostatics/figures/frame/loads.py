"""The loads on a frame's members, and the ground pressure under a box. Lengths of arrows are millimetres."""

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.loads import STRIP_PEN, draw_couple, intensity_text
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import DOWN, RIGHT, Array, array, norm, unit, xy
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.placing import places_of, route_of
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load

MOST_DRAWN_LOADS = 12
ARROWS_PER_SPAN = 14  # of a distributed load
MOST_ARROWS = 40
UNIFORM_ARROW = 6.0
VARYING_ARROW = 10.0  # of the greater end
SHORTEST_ARROW = 1.2
NO_PRESSURE = 1e-7  # of the greatest force on the frame, over the span


def draw_loads(options: PlateOptions, figure: Figure, frame: PortalFrame, case: Case) -> None:
    for load, factor in case.loads[:MOST_DRAWN_LOADS]:
        if load.is_force:
            _draw_force(options, figure, frame, load, factor)
    name_restraints(options, figure, frame, case)


def _draw_force(options: PlateOptions, figure: Figure, frame: PortalFrame, load: Load, factor: float) -> None:
    """One arrow for a point load, and a row of arrows for a distributed one."""
    route = route_of(frame.outline, load)
    places = array(list(places_of(load).values()))
    points = frame.axis.point(route.station(places))
    vector = array(load.vector) * factor
    size = f"{options.say.short(float(norm(vector)))} {options.units.force}"
    if load.start is None:
        if vector.any():
            figure.force(points[0], vector, pens.LOAD.but(weight=0.5), size, length=13.0)
        if load.moment and factor:
            draw_couple(options, figure, points[0], load.moment * factor)
        return

    count = max(2, round(ARROWS_PER_SPAN * float(norm(points[1] - points[0])) / frame.outline.size[0]) + 1)
    row = frame.axis.point(route.station(np.linspace(places[0], places[1], min(count, MOST_ARROWS))))
    first, last = array(load.end_vectors) * factor
    if not np.array_equal(first, last):
        draw_varying(figure, row, array([first, last]), intensity_text(options, first, last), STRIP_PEN)
    elif vector.any():
        for index, point in enumerate(row):
            text = f"{size}/{options.units.length}" if index == len(row) // 2 else ""
            figure.force(point, vector, STRIP_PEN, text, length=UNIFORM_ARROW)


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
