"""The plate `earth-pressure` (Melan, Abb. 187)."""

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
from graphostatics.geometry.plane import RIGHT, Array, array, dot, norm, normal, unit, xy
from graphostatics.methods.substructure.earth_pressure import EarthPressure, Rebhann, heading
from graphostatics.structures.substructure.wall import RetainingWall
from graphostatics.tables import Table

FURTHEST = 3.5  # heights of the wall; a triangle that lies further off is drawn at R


def earth_pressure_plate(
    options: PlateOptions, given: RetainingWall, found: EarthPressure, remarks: Sequence[str]
) -> Plate:
    say, earth, height, each = options.say, given.backfill, given.wall.height, found.construction
    figure = Figure("construction", say("Rebhann's construction"), options.lengths(230.0))
    special = "slope" if norm(each.triangle[0] - each.A) > FURTHEST * height else each.special
    triangle = each.triangle + (each.R - each.triangle[0]) * (special == "slope")
    reach = max(triangle[:, 0].max(), each.R[0], 0.9 * height) + 0.12 * height
    surface = array([each.B, each.B + heading(earth.slope) * (reach - each.B[0]) / heading(earth.slope)[0]])
    draw_ground(options, figure, surface, earth.surcharge)
    figure.line([each.A, each.B], pens.MEMBER)
    figure.hatch([each.A, each.B, each.B - 0.05 * height * RIGHT, each.A - 0.05 * height * RIGHT], 135, 1.2)
    draw_point(figure, each.A, "A", (-1, -1))
    draw_point(figure, each.B, "B", (-1, 1))
    _draw_guides(options, figure, given, each, triangle[0])
    if not special:
        _draw_mean(figure, each)
    figure.step = 3
    figure.line(triangle, pens.CURVE, closed=True)
    figure.hatch(triangle, earth.friction_angle + 90, 1.3)
    for name, point in zip(("r", "E", "s"), triangle, strict=True):
        if norm(array([each.A, each.B, each.R]) - point).min() > 1e-3 * height:
            draw_point(figure, point, name, point - triangle.mean(axis=0))
    if special != "slope":
        figure.line([each.A, triangle[1]], pens.CLOSING)
        figure.label_along(say("slip plane"), each.A, triangle[1], optional=True)
    figure.step = 4
    figure.force(found.point, each.way, pens.RESULTANT.but(weight=0.7), formula("$E$") + " ", 22.0, 0.4)
    figure.step = 0
    figure.dimension(each.A, each.B, options.given("$h$", height), -9.0, axis=1, at=float(figure.bounds[0, 0]))
    return Plate(
        say("Earth pressure"),
        [figure, _diagram(options, figure, given, found)],
        ["construction pressure", "construction / pressure"],
        _steps(options, special, bool(earth.surcharge)),
        [_table(options, given, found)],
        remarks,
        MELAN + "187",
    )


def _angle(figure: Figure, at: Array, start: float, turn: float, radius: float, name: str) -> None:
    if abs(turn) > 1:
        arc = at + radius * array([heading(each) for each in np.linspace(start, start + turn, 25)])
        figure.line(arc, pens.DIMENSION)
        figure.label(name, arc[[12, 8, 16]], heading(start + turn / 2), size=lettering.SMALL)


def _draw_guides(options: PlateOptions, figure: Figure, given: RetainingWall, found: Rebhann, r: Array) -> None:
    say, earth, height = options.say, given.backfill, given.wall.height
    figure.step, way = 1, heading(earth.friction_angle)
    end = found.A + way * (dot(array([r, found.R]) - found.A, way).max() + 0.12 * height)
    figure.line(
        [found.A + way * np.minimum(0, dot(found.triangle[2] - found.triangle[0] + r - found.A, way)), end], pens.BASE
    )
    figure.label(
        say("natural slope"), found.A + np.outer((0.6, 0.7, 0.8), end - found.A), (0.5, -1), size=lettering.SMALL
    )
    figure.line([found.A, found.A + 0.3 * height * RIGHT], pens.CONSTRUCTION)
    _angle(
        figure,
        found.A,
        0,
        earth.friction_angle,
        0.22 * height,
        formula("$φ$ = {angle}°").format(angle=say.short(earth.friction_angle)),
    )
    figure.line([found.B, found.R], pens.BASE)
    both = earth.friction_angle + earth.wall_friction
    _angle(figure, found.B, given.wall.batter - 90, both, 0.14 * height, formula("$φ$ + $φ$₁"))
    if norm(found.R - found.A) > 1e-3 * height:
        draw_point(figure, found.R, "R", (0.3, -1))


def _draw_mean(figure: Figure, found: Rebhann) -> None:
    """The semicircle that gives Ap, and the parallels to the ground."""
    a, along = found.A, unit(found.B - found.A)
    length, radius = max(norm(found.B - a), norm(found.m - a)), norm(found.p - a)
    if radius < 1e-3 * length:
        return
    figure.step, angles = 2, np.linspace(0, math.pi, 65)
    figure.line(
        a + length / 2 * (np.outer(1 - np.cos(angles), along) + np.outer(np.sin(angles), normal(along))),
        pens.CONSTRUCTION,
    )
    swing = angles / math.pi * math.acos(min(float(dot(unit(found.n - a), along)), 1.0))
    figure.line(
        a + radius * (np.outer(np.cos(swing), along) + np.outer(np.sin(swing), normal(along))),
        pens.CONSTRUCTION.but(linetype="dashed"),
    )
    foot = a + along * dot(found.n - a, along)
    figure.segments(
        array([[found.R, found.m], [foot, found.n], [found.p, found.triangle[0]], [a, a + along * length]]),
        pens.CONSTRUCTION,
    )
    for name, point, toward in (("m", found.m, (1, -0.6)), ("n", found.n, (-1, 0)), ("p", found.p, (1, 0.7))):
        draw_point(figure, point, name, toward)


def _diagram(options: PlateOptions, leader: Figure, given: RetainingWall, found: EarthPressure) -> Figure:
    say, height, (foot, top) = options.say, given.wall.height, found.ordinates
    scale = options.ordinates(say("Pressures"), f"{options.units.force}/{options.units.length}²", 60.0)
    figure = Figure("pressure", say("Pressure per height of wall"), scale, leader.scales[0])
    figure.beside, figure.step = leader, 4
    outline = array([(0, 0), (foot, 0), (top, height), (0, height)])
    figure.line(outline, pens.CURVE, closed=True)
    figure.hatch(outline, 0, 1.4)
    if top:
        figure.line([(foot - top, 0), (0, height)], pens.CONSTRUCTION.but(linetype="dashed"))
        figure.label(say.number(top, foot), (top, height), (1, 0.3), size=lettering.SMALL)
    figure.label(say.number(foot), (foot, 0), (0, -1), size=lettering.SMALL)
    level = float(found.point[1])
    figure.force((0, level), (-1, 0), pens.RESULTANT.but(weight=0.7), length=14.0, gap=0.3)
    figure.dimension((0, 0), (0, level), say.number(level, height), -5.0, axis=1)
    figure.project(leader, array([given.wall.back[0], found.point]), xy(0.0, array([0.0, level])))
    return figure


def _steps(options: PlateOptions, special: str, surcharge: bool) -> list[str]:
    say = options.say
    second = {
        "": say(
            "Draw Rm parallel to the ground. A semicircle on the wall's line gives n, square to it; make Ap = An. Draw "
            "pr parallel to the ground, and rE parallel to BR."
        ),
        "slope": say(
            "The ground runs parallel to the natural slope, or nearly, so r lies off the sheet. The triangle is drawn "
            "at R instead, at its true size."
        ),
        "parallel": say("BR falls on the ground, so the parallels give no point. Here r is R, and E halves BR."),
    }[special]
    strip = say(" The surcharge adds a strip, as a layer of earth of its weight would.")
    return [
        say(
            "From A draw the natural slope at the friction angle $φ$. From B draw BR at $φ$ + $φ$₁ to the wall; $φ$₁ "
            "is the wall friction."
        ),
        second,
        say("Make rs = rE. The earth pressure is the weight of the hatched triangle."),
        say(
            "A triangle of that weight and the wall's height gives the pressures (b).{strip} $E$ acts level with the "
            "centroid, at $φ$₁ to the wall's normal.",
            strip=strip * surcharge,
        ),
    ]


def _table(options: PlateOptions, given: RetainingWall, found: EarthPressure) -> Table:
    say, units, earth, (right, up) = options.say, options.units, given.backfill, found.force * found.construction.way
    per_length = f"{units.force}/{units.length}"
    rows = [
        [say("Unit weight $γ$"), say.short(earth.unit_weight), per_length + "³"],
        [say("Wall friction $φ$₁"), say.short(earth.wall_friction), "°"],
        [say("Triangle Ers"), say.number(found.construction.area), f"{units.length}²"],
        [say("Earth pressure $E$"), say.number(found.force), per_length],
        [say("Its horizontal part"), say.number(-right, found.force), per_length],
        [say("Its vertical part"), say.number(-up, found.force), per_length],
    ]
    return Table("", [say("Per length of wall"), "", ""], rows)
