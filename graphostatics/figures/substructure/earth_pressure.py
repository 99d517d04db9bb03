"""The plate `earth-pressure`: Rebhann's construction, and the diagram of the pressures (Melan, Abb. 187)."""

import math
from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.ground import draw_ground
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.polygons import draw_point
from graphostatics.geometry.plane import LEFT, RIGHT, Array, array, dot, norm, normal, unit, xy
from graphostatics.methods.substructure.earth_pressure import Degeneracy, EarthPressure, Rebhann, direction_at
from graphostatics.structures.substructure.wall import RetainingWall
from graphostatics.tables import Table

# Lengths in heights of the wall.
FURTHEST_TRIANGLE = 3.5  # one that lies further from A is drawn at R
SHORTEST_GROUND = 0.9
OVERSHOOT = 0.12  # of a line beyond the last point on it
WALL_THICKNESS = 0.05  # of the hatched strip that stands for the wall
SAME_POINT = 1e-3  # points so near each other get one letter

SMALLEST_MARKED_ANGLE = 1  # degrees
EARTH_PRESSURE_PEN = pens.RESULTANT.but(weight=0.7)
DASHED_CONSTRUCTION = pens.CONSTRUCTION.but(linetype="dashed")


def earth_pressure_plate(
    options: PlateOptions, structure: RetainingWall, pressure: EarthPressure, remarks: Sequence[str]
) -> Plate:
    degeneracy = _degeneracy_as_drawn(pressure.construction, structure.wall.height)
    construction = _construction_figure(options, structure, pressure, degeneracy)
    return Plate(
        heading=options.say("Earth pressure"),
        figures=[construction, _pressure_diagram(options, construction, structure, pressure)],
        arrangements=["construction pressure", "construction / pressure"],
        steps=_steps(options, degeneracy, has_surcharge=bool(structure.backfill.surcharge)),
        tables=[_table(options, structure, pressure)],
        remarks=remarks,
        source=MELAN + "187",
    )


def _degeneracy_as_drawn(points: Rebhann, height: float) -> Degeneracy | None:
    """Ground that is nearly at the friction angle puts r off the sheet, and is drawn like ground that is at it."""
    if norm(points.r - points.A) > FURTHEST_TRIANGLE * height:
        return Degeneracy.GROUND_AT_FRICTION_ANGLE
    return points.degeneracy


def _construction_figure(
    options: PlateOptions, structure: RetainingWall, pressure: EarthPressure, degeneracy: Degeneracy | None
) -> Figure:
    say = options.say
    points = pressure.construction
    is_triangle_at_R = degeneracy is Degeneracy.GROUND_AT_FRICTION_ANGLE
    triangle = points.triangle
    if is_triangle_at_R:
        triangle = triangle + (points.R - points.r)
    r, E, _ = triangle

    figure = Figure("construction", say("Rebhann's construction"), options.lengths(230.0))
    _draw_wall_and_ground(options, figure, structure, points, triangle)

    figure.step = 1
    _draw_natural_slope(options, figure, structure, points, r)
    _draw_guide_line(figure, structure, points)

    figure.step = 2
    if degeneracy is None:
        _draw_geometric_mean(figure, points)

    figure.step = 3
    _draw_triangle(figure, structure, points, triangle)
    if not is_triangle_at_R:
        figure.line([points.A, E], pens.CLOSING)
        figure.label_along(say("slip plane"), points.A, E, optional=True)

    figure.step = 4
    figure.force(pressure.point, points.force_direction, EARTH_PRESSURE_PEN, formula("$E$") + " ", length=22.0, gap=0.4)

    figure.step = 0
    left_edge = float(figure.bounds[0, 0])
    figure.dimension(
        points.A, points.B, options.stated_length("$h$", structure.wall.height), offset=-9.0, axis=1, at=left_edge
    )
    return figure


def _draw_wall_and_ground(
    options: PlateOptions, figure: Figure, structure: RetainingWall, points: Rebhann, triangle: Array
) -> None:
    height = structure.wall.height
    A = points.A
    B = points.B
    furthest_x = max(triangle[:, 0].max(), points.R[0], SHORTEST_GROUND * height)
    end_x = furthest_x + OVERSHOOT * height
    along_ground = direction_at(structure.backfill.slope)
    end_of_ground = B + along_ground * (end_x - B[0]) / along_ground[0]
    draw_ground(options, figure, array([B, end_of_ground]), structure.backfill.surcharge)

    thickness = WALL_THICKNESS * height * RIGHT
    figure.line([A, B], pens.MEMBER)
    figure.hatch([A, B, B - thickness, A - thickness], angle=135, spacing=1.2)
    draw_point(figure, A, "A", toward=(-1, -1))
    draw_point(figure, B, "B", toward=(-1, 1))


def _draw_natural_slope(
    options: PlateOptions, figure: Figure, structure: RetainingWall, points: Rebhann, r: Array
) -> None:
    """From A at the friction angle, long enough for R and for the triangle, whose corner is drawn at `r`."""
    say = options.say
    height = structure.wall.height
    friction_angle = structure.backfill.friction_angle
    A = points.A
    direction = direction_at(friction_angle)
    s = points.s - points.r + r
    start = A + direction * np.minimum(0, dot(s - A, direction))
    furthest = dot(array([r, points.R]) - A, direction).max()
    end = A + direction * (furthest + OVERSHOOT * height)
    figure.line([start, end], pens.BASE)
    label_places = A + np.outer((0.6, 0.7, 0.8), end - A)
    figure.label(say("natural slope"), label_places, toward=(0.5, -1), size=lettering.SMALL)

    figure.line([A, A + 0.3 * height * RIGHT], pens.CONSTRUCTION)
    text = formula("$φ$ = {angle}°").format(angle=say.short(friction_angle))
    _draw_angle(figure, A, start=0, sweep=friction_angle, radius=0.22 * height, text=text)


def _draw_guide_line(figure: Figure, structure: RetainingWall, points: Rebhann) -> None:
    """BR, at φ + φ₁ to the wall."""
    height = structure.wall.height
    figure.line([points.B, points.R], pens.BASE)
    down_the_wall = structure.wall.batter - 90
    sweep = structure.backfill.friction_angle + structure.backfill.wall_friction
    _draw_angle(figure, points.B, start=down_the_wall, sweep=sweep, radius=0.14 * height, text=formula("$φ$ + $φ$₁"))
    if norm(points.R - points.A) > SAME_POINT * height:
        draw_point(figure, points.R, "R", toward=(0.3, -1))


def _draw_angle(figure: Figure, vertex: Array, start: float, sweep: float, radius: float, text: str) -> None:
    """An arc with its text. The angles are in degrees, anticlockwise."""
    if abs(sweep) <= SMALLEST_MARKED_ANGLE:
        return
    angles = np.linspace(start, start + sweep, 25)
    arc = vertex + radius * array([direction_at(angle) for angle in angles])
    figure.line(arc, pens.DIMENSION)
    middle_and_thirds = arc[[12, 8, 16]]
    figure.label(text, middle_and_thirds, toward=direction_at(start + sweep / 2), size=lettering.SMALL)


def _draw_geometric_mean(figure: Figure, points: Rebhann) -> None:
    """The semicircle that gives n, the arc that carries An over to Ap, and the parallels to the ground."""
    A = points.A
    diameter = max(norm(points.B - A), norm(points.m - A))
    Ap = norm(points.p - A)
    if Ap < SAME_POINT * diameter:
        return
    along_wall = unit(points.B - A)
    across_wall = normal(along_wall)

    angles = np.linspace(0, math.pi, 65)
    unit_semicircle = np.outer(1 - np.cos(angles), along_wall) + np.outer(np.sin(angles), across_wall)
    figure.line(A + diameter / 2 * unit_semicircle, pens.CONSTRUCTION)

    cosine_at_n = min(float(dot(unit(points.n - A), along_wall)), 1.0)
    angles_to_n = angles / math.pi * math.acos(cosine_at_n)
    unit_arc = np.outer(np.cos(angles_to_n), along_wall) + np.outer(np.sin(angles_to_n), across_wall)
    figure.line(A + Ap * unit_arc, DASHED_CONSTRUCTION)

    foot_of_n = A + along_wall * dot(points.n - A, along_wall)
    end_of_diameter = A + along_wall * diameter
    segments = [[points.R, points.m], [foot_of_n, points.n], [points.p, points.r], [A, end_of_diameter]]
    figure.segments(array(segments), pens.CONSTRUCTION)
    draw_point(figure, points.m, "m", toward=(1, -0.6))
    draw_point(figure, points.n, "n", toward=(-1, 0))
    draw_point(figure, points.p, "p", toward=(1, 0.7))


def _draw_triangle(figure: Figure, structure: RetainingWall, points: Rebhann, triangle: Array) -> None:
    figure.line(triangle, pens.CURVE, closed=True)
    figure.hatch(triangle, angle=structure.backfill.friction_angle + 90, spacing=1.3)
    already_lettered = array([points.A, points.B, points.R])
    centroid = triangle.mean(axis=0)
    for letter, corner in zip(("r", "E", "s"), triangle, strict=True):
        if norm(already_lettered - corner).min() > SAME_POINT * structure.wall.height:
            draw_point(figure, corner, letter, toward=corner - centroid)


def _pressure_diagram(
    options: PlateOptions, construction: Figure, structure: RetainingWall, pressure: EarthPressure
) -> Figure:
    """The triangle of the earth and the strip of the surcharge, beside the construction and at its height."""
    say = options.say
    height = structure.wall.height
    at_foot = pressure.pressure_at_foot
    at_top = pressure.pressure_at_top
    pressure_unit = f"{options.units.force}/{options.units.length}²"
    pressure_scale = options.ordinates(say("Pressures"), pressure_unit, preferred_size=60.0)
    figure = Figure("pressure", say("Pressure per height of wall"), pressure_scale, construction.scales[0])
    figure.beside = construction
    figure.step = 4

    outline = array([(0, 0), (at_foot, 0), (at_top, height), (0, height)])
    figure.line(outline, pens.CURVE, closed=True)
    figure.hatch(outline, angle=0, spacing=1.4)
    if at_top:
        figure.line([(at_foot - at_top, 0), (0, height)], DASHED_CONSTRUCTION)
        figure.label(say.number(at_top, at_foot), (at_top, height), toward=(1, 0.3), size=lettering.SMALL)
    figure.label(say.number(at_foot), (at_foot, 0), toward=(0, -1), size=lettering.SMALL)

    force_height = float(pressure.point[1])
    figure.force((0, force_height), LEFT, EARTH_PRESSURE_PEN, length=14.0, gap=0.3)
    figure.dimension((0, 0), (0, force_height), say.number(force_height, height), offset=-5.0, axis=1)
    on_wall = array([pressure.construction.A, pressure.point])
    on_diagram = xy(0.0, array([0.0, force_height]))
    figure.project(construction, on_wall, on_diagram)
    return figure


def _steps(options: PlateOptions, degeneracy: Degeneracy | None, has_surcharge: bool) -> list[str]:
    say = options.say
    strip = say(" The surcharge adds a strip, as a layer of earth of its weight would.") if has_surcharge else ""
    return [
        say(
            "From A draw the natural slope at the friction angle $φ$. From B draw BR at $φ$ + $φ$₁ to the wall; $φ$₁ "
            "is the wall friction."
        ),
        _second_step(options, degeneracy),
        say("Make rs = rE. The earth pressure is the weight of the hatched triangle."),
        say(
            "A triangle of that weight and the wall's height gives the pressures (b).{strip} $E$ acts level with the "
            "centroid, at $φ$₁ to the wall's normal.",
            strip=strip,
        ),
    ]


def _second_step(options: PlateOptions, degeneracy: Degeneracy | None) -> str:
    say = options.say
    if degeneracy is Degeneracy.GROUND_AT_FRICTION_ANGLE:
        return say(
            "The ground runs parallel to the natural slope, or nearly, so r lies off the sheet. The triangle is drawn "
            "at R instead, at its true size."
        )
    if degeneracy is Degeneracy.GUIDE_LINE_ON_GROUND:
        return say("BR falls on the ground, so the parallels give no point. Here r is R, and E halves BR.")
    return say(
        "Draw Rm parallel to the ground. A semicircle on the wall's line gives n, square to it; make Ap = An. Draw "
        "pr parallel to the ground, and rE parallel to BR."
    )


def _table(options: PlateOptions, structure: RetainingWall, pressure: EarthPressure) -> Table:
    say = options.say
    units = options.units
    backfill = structure.backfill
    right, up = pressure.vector
    per_length = f"{units.force}/{units.length}"
    rows = [
        [say("Unit weight $γ$"), say.short(backfill.unit_weight), per_length + "³"],
        [say("Wall friction $φ$₁"), say.short(backfill.wall_friction), "°"],
        [say("Triangle Ers"), say.number(pressure.construction.area), f"{units.length}²"],
        [say("Earth pressure $E$"), say.number(pressure.force), per_length],
        [say("Its horizontal part"), say.number(-right, pressure.force), per_length],
        [say("Its vertical part"), say.number(-up, pressure.force), per_length],
    ]
    return Table("", [say("Per length of wall"), "", ""], rows)
