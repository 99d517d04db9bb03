"""The plate `resultant`: a bare system of forces."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import (
    draw_line,
    draw_load_line,
    draw_point,
    draw_rays,
    draw_sides,
    force_names,
    is_within,
    nearest_on,
    with_sizes,
)
from graphostatics.geometry.funicular import Funicular
from graphostatics.geometry.plane import ORIGIN, Array, Point, array, dot, extent, norm, unit
from graphostatics.tables import Table


def resultant_plate(
    options: PlateOptions, funicular: Funicular, through: Sequence[Point] = (), remarks: Sequence[str] = ()
) -> Plate:
    say, polygon, corners = options.say, funicular.polygon, funicular.corners
    form = Figure("form", say("The forces and their funicular"), options.lengths(220.0))
    forces = Figure("forces", say("Force polygon"), options.forces(130.0))
    points = np.vstack([polygon.points, corners, *through])
    size, names = extent(points) or 1.0, force_names(polygon)
    form.step = forces.step = 1
    ways = unit(polygon.vectors)
    along = dot(corners - polygon.points, ways)
    tails, heads = (
        polygon.points + ways * each[:, None]
        for each in (np.minimum(along, 0) - 0.03 * size, np.maximum(along, 0) + 0.05 * size)
    )
    form.segments(np.stack([tails, heads], axis=1), pens.ACTION)
    form.dots(polygon.points, 0.3, fill="ink")
    for tail, way, name in zip(tails, ways, names, strict=True):
        if way.any():
            form.force(tail, way, pens.LOAD.but(weight=0.5), f"{name} ", 13.0, 0.0)
    draw_load_line(forces, polygon, funicular.pole, with_sizes(names, polygon, options))

    form.step = forces.step = 2
    draw_rays(forces, funicular, "true")
    outward = [
        unit(funicular.rays[side]) * (1 if dot(funicular.rays[side], corners[side] - points.mean(axis=0)) > 0 else -1)
        for side in (0, -1)
    ]
    ends = array(through)[[0, -1]] if len(through) > 1 else corners[[0, -1]] + array(outward) * 0.15 * size
    draw_sides(form, funicular, "true", ends)
    for name, point in zip("ACB" if len(through) == 3 else "AB", through, strict=False):
        draw_point(form, array(point), name, (0, -1))

    form.step = forces.step = 3
    window = array([points.min(axis=0) - size, points.max(axis=0) + size])
    last, table = _draw_resultant(options, form, forces, funicular, window)
    chosen = say("Choose a pole O")
    if len(through) > 1:
        chosen = say(
            "For sides to pass two given points, the pole must lie on a parallel to their chord. That fixes the pole O;"
        )
    steps = [
        say("Lay off the forces head to tail (b)."),
        say(
            "{chosen} and draw its rays. Draw each side of the funicular (a) parallel to the ray of its number, from "
            "one line of action to the next.",
            chosen=chosen.rstrip(";") + "," * (len(through) > 1),
        ),
        last,
    ]
    heading = say("Resultant of a system of forces")
    return Plate(heading, [form, forces], ["form forces", "form / forces"], steps, [table], remarks)


def _draw_resultant(
    options: PlateOptions, form: Figure, forces: Figure, funicular: Funicular, window: Array
) -> tuple[str, Table]:
    say, total, corners = options.say, funicular.polygon.resultant(), funicular.corners
    like = float(norm(funicular.polygon.vectors).max())
    rows = [
        [say("To the right"), say.number(total.vector[0], like), options.units.force],
        [say("Down"), say.number(-total.vector[1], like), options.units.force],
        [say("Clockwise about (0, 0)"), say.number(total.moment, like * extent(window) / 10), options.units.moment],
    ]
    table = Table("", [say("Resultant"), "", ""], rows)
    if not total.magnitude:
        if not total.is_couple:
            return say("Both polygons close: the forces are in equilibrium."), table
        foot = nearest_on(funicular, -1, corners[0])
        form.segments(array([[corners[-1], foot]]), pens.CONSTRUCTION)
        form.dimension(corners[0], foot, options.length("$a$", float(norm(foot - corners[0]))), 0.0, axis=None)
        form.symbol(window.mean(axis=0), symbols.turning_arrow(total.moment > 0, pens.RESULTANT))
        return say(
            "The force polygon closes, but the outer sides are parallel: a couple. Its moment is ray 0, {ray}, times "
            "their distance $a$.",
            ray=f"{say.number(float(norm(funicular.pole)))} {options.units.force}",
        ), table
    name = options.force("$R$", total.magnitude)
    forces.arrow(
        ORIGIN, total.vector, pens.RESULTANT.but(weight=0.7) if total.vector[0] else pens.RESULTANT.but(weight=0.25)
    )
    forces.label_along(name, ORIGIN, total.vector, pen=pens.RESULTANT)
    if not funicular.side(0).is_parallel(funicular.side(-1)) and is_within(meet := funicular.resultant_point(), window):
        form.segments(array([[corners[0], meet], [corners[-1], meet]]), pens.CONSTRUCTION.but(linetype="dashed"))
        draw_point(form, meet, "Z", (1, 0))
        form.force(meet, total.vector, pens.RESULTANT.but(weight=0.7), name, 18.0)
    draw_line(form, total.line, form.bounds, pens.AXIS)
    return say(
        "The resultant $R$ runs from the start of the force polygon to its end. It acts through Z, where the outer "
        "sides meet."
    ), table
