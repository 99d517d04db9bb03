"""The plate `resultant`: the composition of a bare system of forces by force polygon and funicular polygon.

The form diagram (a) holds the lines of action and the funicular, and the force diagram (b) the polygon and its rays.
"""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import (
    draw_endless_line,
    draw_load_line,
    draw_point,
    draw_rays,
    draw_sides,
    force_names,
    is_within,
    nearest_on_side,
    with_magnitudes,
)
from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import ORIGIN, Array, Point, array, dot, extent, norm, unit
from graphostatics.tables import Table

# As shares of the form diagram's extent:
TAIL_OVERRUN = 0.03  # of a line of action, behind both its point and its corner
HEAD_OVERRUN = 0.05  # ahead of both
OUTER_SIDE_LENGTH = 0.15


def resultant_plate(
    options: PlateOptions, funicular: Funicular, through: Sequence[Point] = (), remarks: Sequence[str] = ()
) -> Plate:
    """`through` are the points, up to three, that the funicular was made to pass."""
    say = options.say
    polygon = funicular.polygon
    form = Figure("form", say("The forces and their funicular"), options.lengths(preferred_size=220.0))
    forces = Figure("forces", say("Force polygon"), options.forces())
    points = np.vstack([polygon.points, funicular.corners, *through])
    size = extent(points) or 1.0

    form.step = forces.step = 1
    names = force_names(polygon)
    _draw_lines_of_action(form, funicular, names, size)
    draw_load_line(forces, polygon, funicular.pole, with_magnitudes(names, polygon, options))

    form.step = forces.step = 2
    draw_rays(forces, funicular, key="true")
    pole_is_fixed = len(through) > 1
    draw_sides(form, funicular, key="true", ends=funicular_ends(funicular, through))
    letters = "ACB" if len(through) == 3 else "AB"
    for letter, point in zip(letters, through, strict=False):
        draw_point(form, array(point), letter, toward=(0, -1))

    form.step = forces.step = 3
    window = array([points.min(axis=0) - size, points.max(axis=0) + size])
    total = polygon.resultant()
    if total.magnitude:
        _draw_resultant(options, form, forces, funicular, total, window)
    elif total.is_couple:
        _draw_couple(options, form, funicular, total, window)

    steps = [
        say("Lay off the forces head to tail (b)."),
        _funicular_step(say, pole_is_fixed),
        _resultant_step(options, funicular, total),
    ]
    return Plate(
        say("Resultant of a system of forces"),
        [form, forces],
        arrangements=["form forces", "form / forces"],
        steps=steps,
        tables=[_table(options, polygon, total, window)],
        remarks=remarks,
    )


def _draw_lines_of_action(form: Figure, funicular: Funicular, names: Sequence[str], size: float) -> None:
    """Each line takes in its force's point and its corner of the funicular, and has the named arrow at its tail."""
    points = funicular.polygon.points
    directions = unit(funicular.polygon.vectors)
    to_corners = dot(funicular.corners - points, directions)
    to_tails = np.minimum(to_corners, 0) - TAIL_OVERRUN * size
    to_heads = np.maximum(to_corners, 0) + HEAD_OVERRUN * size
    tails = points + directions * to_tails[:, None]
    heads = points + directions * to_heads[:, None]
    form.segments(np.stack([tails, heads], axis=1), pens.LINE_OF_ACTION)
    form.dots(points, radius=0.3, fill="ink")
    for tail, direction, name in zip(tails, directions, names, strict=True):
        if direction.any():
            form.force(tail, direction, pens.LOAD.but(weight=0.5), f"{name} ", length=13.0, gap=0.0)


def funicular_ends(funicular: Funicular, through: Sequence[Point]) -> Array:
    """Where the outer sides end: at the given points, or else a little beyond their corners, away from the middle."""
    if len(through) > 1:
        return array(through)[[0, -1]]
    points = np.vstack([funicular.polygon.points, funicular.corners, *through])
    middle = points.mean(axis=0)
    size = extent(points) or 1.0
    ends = []
    for side in (0, -1):
        ray = funicular.rays[side]
        corner = funicular.corners[side]
        outward = unit(ray) if dot(ray, corner - middle) > 0 else -unit(ray)
        ends.append(corner + outward * OUTER_SIDE_LENGTH * size)
    return array(ends)


def _draw_resultant(
    options: PlateOptions, form: Figure, forces: Figure, funicular: Funicular, total: Resultant, window: Array
) -> None:
    """R in the force polygon, and on its line of action through Z, where the outer sides meet."""
    name = options.force("$R$", total.magnitude)
    heavy = pens.RESULTANT.but(weight=0.7)
    is_vertical = total.vector[0] == 0  # a heavy arrow would then hide the load line
    forces.arrow(ORIGIN, total.vector, pens.RESULTANT.but(weight=0.25) if is_vertical else heavy)
    forces.label_along(name, ORIGIN, total.vector, pen=pens.RESULTANT)
    if not funicular.side(0).is_parallel(funicular.side(-1)):
        z = funicular.resultant_point()
        if is_within(z, window):
            corners = funicular.corners
            form.segments(array([[corners[0], z], [corners[-1], z]]), pens.CONSTRUCTION.but(linetype="dashed"))
            draw_point(form, z, "Z", toward=(1, 0))
            form.force(z, total.vector, heavy, name, length=18.0)
    draw_endless_line(form, total.line, form.bounds, pens.AXIS)


def _draw_couple(options: PlateOptions, form: Figure, funicular: Funicular, total: Resultant, window: Array) -> None:
    """The arm a between the parallel outer sides, and an arrow for the sense of the couple."""
    first_corner = funicular.corners[0]
    last_corner = funicular.corners[-1]
    foot = nearest_on_side(funicular, side=-1, point=first_corner)
    form.segments(array([[last_corner, foot]]), pens.CONSTRUCTION)
    arm = options.length("$a$", float(norm(foot - first_corner)))
    form.dimension(first_corner, foot, arm, offset=0.0, axis=None)
    is_clockwise = total.moment > 0
    form.symbol(window.mean(axis=0), symbols.turning_arrow(is_clockwise, pens.RESULTANT))


def _funicular_step(say: Translator, pole_is_fixed: bool) -> str:
    if pole_is_fixed:
        choice = say(
            "For sides to pass two given points, the pole must lie on a parallel to their chord. That fixes the pole O,"
        )
    else:
        choice = say("Choose a pole O")
    return say(
        "{chosen} and draw its rays. Draw each side of the funicular (a) parallel to the ray of its number, from "
        "one line of action to the next.",
        chosen=choice,
    )


def _resultant_step(options: PlateOptions, funicular: Funicular, total: Resultant) -> str:
    say = options.say
    if total.magnitude:
        return say(
            "The resultant $R$ runs from the start of the force polygon to its end. It acts through Z, where the outer "
            "sides meet."
        )
    if total.is_couple:
        return say(
            "The force polygon closes, but the outer sides are parallel: a couple. Its moment is ray 0, {ray}, times "
            "their distance $a$.",
            ray=f"{say.number(float(norm(funicular.pole)))} {options.units.force}",
        )
    return say("Both polygons close: the forces are in equilibrium.")


def _table(options: PlateOptions, polygon: ForcePolygon, total: Resultant, window: Array) -> Table:
    say = options.say
    units = options.units
    right, up = total.vector
    greatest_force = float(norm(polygon.vectors).max())
    typical_moment = greatest_force * extent(window) / 10
    rows = [
        [say("To the right"), say.number(right, greatest_force), units.force],
        [say("Down"), say.number(-up, greatest_force), units.force],
        [say("Clockwise about (0, 0)"), say.number(total.moment, typical_moment), units.moment],
    ]
    return Table("", [say("Resultant"), "", ""], rows)
