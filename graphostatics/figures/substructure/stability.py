"""The plate of a wall, an abutment or a pier: the thrust line down to its base (Melan, Abb. 182, 189 and 193)."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch.pressure_line import draw_cut
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.ground import draw_ground, draw_water
from graphostatics.figures.parts.options import MELAN, NUMERALS, PlateOptions
from graphostatics.figures.parts.polygons import draw_rays, draw_sides, draw_within, is_within
from graphostatics.figures.parts.table_figure import table_figure
from graphostatics.geometry.plane import ORIGIN, Array, array, extent, norm, normal, segments_of, xy
from graphostatics.methods.substructure.body_loads import Earth
from graphostatics.methods.substructure.stability import LineOfResistance
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table, utilisation_text

MOST_DRAWN = 3


def body_figure(options: PlateOptions, case: LineOfResistance, caption: str, earth: Earth | None) -> Figure:
    figure, body = Figure("body", caption, options.lengths(170.0)), case.body
    (left, bottom), (right, top), size = body.outline.min(axis=0), body.outline.max(axis=0), extent(body.outline)
    figure.line(body.outline, pens.OUTLINE.but(weight=0.5), closed=True)
    figure.segments(case.joints[:-1], pens.JOINT)
    for share in (1 / 3, 2 / 3) if len(case.joints) > 1 else ():
        figure.line(case.joints[:, 0] + share * (case.joints[:, 1] - case.joints[:, 0]), pens.KERN)
    figure.hatch(np.vstack([body.outline[:2], body.outline[1::-1] - 0.02 * size * body.up]), 45, 1.0)
    if earth:
        x = array([earth.start[0], (right if earth.behind > 0 else left) + 0.2 * size * earth.behind])
        draw_ground(options, figure, xy(x, earth.surface(x)), earth.surcharge)
        _hatch_earth(figure, body.outline, xy(x, earth.surface(x)))
    if bottom < body.water_level < top + size:
        draw_water(figure, left - 0.2 * size, right + 0.2 * size, body.water_level)
    return figure


def _hatch_earth(figure: Figure, outline: Array, surface: Array) -> None:
    """What lies behind the body, from the surface down to the level of its base."""
    behind = np.sign(surface[1, 0] - surface[0, 0])
    heel = outline[int(behind > 0)]
    block = shapely.Polygon([*surface, (surface[1, 0], heel[1]), heel, (surface[0, 0], heel[1])]).buffer(0)
    block |= shapely.Polygon([surface[0], heel, outline.mean(axis=0)]).buffer(0) & shapely.Polygon(outline).envelope
    for part in shapely.get_parts(block - shapely.Polygon(outline)):
        if part.area and part.distance(shapely.Point(surface[1])) < 1e-6 * extent(outline):
            figure.hatch(array(part.exterior.coords), 45, 3.4)
    if surface[0, 1] > outline[:, 1].max():
        figure.line([surface[0], (surface[0, 0], outline[:, 1].max())], pens.JOINT)


def draw_stub(figure: Figure, bridge: ArchBridge, end: int, shift: Array, length: float) -> None:
    """The first piece of a ring, with its springing at `shift`."""
    stations = np.linspace(0, min(0.3, length / bridge.axis.length), 17)
    joints, move = bridge.ring.joints(1 - stations if end else stations), shift - bridge.axis.point(float(end))
    figure.line(np.vstack([joints.extrados[::-1], joints.intrados]) + move, pens.OUTLINE)
    figure.line(joints.points + move, pens.AXIS)


def stability_plate(
    options: PlateOptions,
    figure: Figure,
    cases: Sequence[LineOfResistance],
    heading: str,
    source: str,
    remarks: Sequence[str],
) -> Plate:
    """The first case governs, and is constructed."""
    first, several = cases[0], len(cases) > 1
    size = extent(first.body.outline)
    window = array([first.body.outline.min(axis=0) - 0.25 * size, first.body.outline.max(axis=0) + 0.25 * size])
    window[0, 1] += 0.2 * size
    forces = _construct(options, figure, first, window, several)
    figure.step = 3
    for index, case in enumerate(cases[:MOST_DRAWN]):
        pen, centres = pens.THRUST.nth(index).but(weight=0.35 if index else 0.7), np.nan_to_num(case.centres)
        pressed = np.isfinite(case.centres[:, 0])
        draw_cut(figure, centres, pressed, window, pen)
        shown = [point for point in centres[pressed] if is_within(point, window)]
        figure.dots(shown[-1:] if index else shown)
        if several and shown:
            figure.label(NUMERALS[index], shown[::-1][:3], (1, 0.6), size=lettering.SMALL, pen=pen, clear=1.2)
    figure.step, base = 0, first.joints[-1]
    figure.dimension(base[0], base[1], options.given("$b$", round(float(norm(base[1] - base[0])), 3)), -9.0, axis=None)
    figures = [
        figure,
        forces,
        _base_pressure(options, figure, cases[:MOST_DRAWN]),
        table_figure("table", _table(options, cases)),
    ]
    return Plate(
        heading,
        figures,
        [
            "body forces / base forces / table #",
            "body forces # / body table # / base table #",
            "body forces / body table / base #",
            "body forces / base forces / table table",
        ],
        _steps(options, any(each.symbol.startswith("P") for each in first.actions)),
        remarks=[*_not_tabled(options, len(cases) - len(NUMERALS)), *remarks],
        source=MELAN + source,
    )


def _not_tabled(options: PlateOptions, count: int) -> list[str]:
    text = options.say("Milder cases that are not shown: {count}.", count=count)
    return [text] * (count > 0)


def _construct(options: PlateOptions, figure: Figure, case: LineOfResistance, window: Array, several: bool) -> Figure:
    say, funicular, counts, names = options.say, case.funicular, Counter[str](), []
    for each in case.actions:
        counts[each.symbol] += 1
        names.append(formula(f"${each.symbol[0]}$") + (each.symbol[1:] or lettering.subscript(counts[each.symbol])))
    forces = Figure("forces", say("Force polygon") + say(" of I") * several, options.forces(135.0))
    figure.step = forces.step = 1
    corners, greatest = funicular.reachable_corners()[0], float(norm(funicular.polygon.vectors).max())
    for each, name, (tail, head), corner in zip(
        case.actions, names, segments_of(funicular.polygon.vertices), corners, strict=True
    ):
        forces.arrow(tail, head, pens.LOAD_LINE.but(weight=0.35))
        outward = 1 if (normal(head - tail) @ (head + tail - funicular.rays[-1])) > 0 else -1
        forces.label_along(name, tail, head, outward * (-1 if each.symbol == "A" else 1), True, pens.LOAD)
        if is_within(each.point, window) and norm(each.vector) > 2e-3 * greatest:
            arch = each.symbol.startswith("K")
            figure.force(
                each.point, each.vector, pens.LOAD.but(weight=0.5 if arch else 0.25), name, 16.0 if arch else 6.5, 0.2
            )
            draw_within(figure, [[each.point, corner]] if is_within(corner, window) else [], window, pens.ACTION)
    figure.step = forces.step = 2
    draw_rays(forces, funicular, "true", pens.RAY.but(weight=0.13), numbered=False)
    forces.arrow(ORIGIN, funicular.rays[-1], pens.RESULTANT)
    forces.label_along(
        options.force("$R$", float(norm(funicular.rays[-1]))), ORIGIN, funicular.rays[-1], pen=pens.RESULTANT
    )
    end = case.centres[-1] if np.isfinite(case.centres[-1]).all() else case.joints[-1].mean(axis=0)
    inside = array([case.body.outline.min(axis=0), case.body.outline.max(axis=0)])
    draw_sides(figure, funicular, "true", (case.actions[0].point, end), pens.THIN_STRING.but(weight=0.13), 0, inside)
    return forces


def _base_pressure(options: PlateOptions, leader: Figure, cases: Sequence[LineOfResistance]) -> Figure:
    say, (left, right) = options.say, cases[0].joints[-1][:, 0]
    figure = diagram_under(leader, "base", say("Pressure on the ground"), options.stresses(24.0))
    figure.step, length = 4, float(norm(np.diff(cases[0].joints[-1], axis=0))[0])
    figure.line(xy(array([left, right]), 0.0), pens.BASE)
    for index, case in enumerate(cases):
        base = case.base
        if base.pressure is None or base.bearing_length < 0.02 * length:
            figure.label(say("no footing") * (not index), ((left + right) / 2, 0), (0, -1))
            continue
        edge, other = (right, left) if (base.eccentricity or 0) > 0 else (left, right)
        far = edge + (other - edge) * base.bearing_length / length
        outline = array([(edge, 0), (edge, -base.pressure), (far, -base.least_pressure), (far, 0)])
        figure.line(outline, pens.CURVE.nth(index).but(weight=0.25 if index else 0.5))
        for point in outline[1 : 2 + (not index)]:
            text = f"{NUMERALS[index]}: " * (len(cases) > 1) + say.number(-point[1] / options.stress[1], digits=3)
            figure.label(
                text * bool(point[1]),
                point,
                (np.sign(2 * point[0] - left - right), -0.2),
                size=lettering.SMALL,
                optional=bool(index),
            )
        if not index:
            figure.hatch(outline, 90, 1.1)
    figure.reach(xy(array([left, right]), 0.0), (12, 0))
    figure.reach(xy(array([left, right]), 0.0), (-12, 0))
    return figure


def _table(options: PlateOptions, cases: Sequence[LineOfResistance]) -> Table:
    say, units, like = options.say, options.units, max(abs(case.base.N) for case in cases)

    def cell(value: float | None, like: float = 0.0, digits: int = 3) -> str:
        return "–" if value is None else "> 99" if not like and value > 99 else say.number(value, like or 1, digits)

    size, most = float(norm(np.diff(cases[0].joints[-1], axis=0))[0]), max(case.base.pressure or 0 for case in cases)
    rows = [
        [
            f"{numeral}  " * (len(cases) > 1) + case.name,
            *(cell(value, like, 4) for value in (case.base.N, abs(case.base.T))),
            cell(case.base.eccentricity, size),
            cell(case.base.pressure and case.base.pressure / options.stress[1], most / options.stress[1]),
            cell(case.base.sliding_factor if case.body.keys.friction else case.base.friction_needed),
            cell(case.base.overturning_factor),
            *([_joints_cell(options, case)] if "bed joints" in case.uses else []),
            say("yes") if case.base.holds else say("NO"),
        ]
        for numeral, case in zip(NUMERALS, cases, strict=False)
    ]
    symbols = (("$N$", units.force), ("$T$", units.force), ("$e$", units.length), ("max $σ$", options.stress[0]))
    sliding = say("against\nsliding") if cases[0].body.keys.friction else say("friction\nneeded")
    headings = [say("Case"), *(f"{formula(symbol)}\n{unit}" for symbol, unit in symbols), sliding]
    joints = [say("above:\n2$e$/$b$")] * ("bed joints" in cases[0].uses)
    return Table(say("On the base"), [*headings, say("against\ntipping"), *joints, say("holds")], rows)


def _joints_cell(options: PlateOptions, case: LineOfResistance) -> str:
    """The greatest eccentricity above the base, over half its joint."""
    share = case.uses["bed joints"].utilisation
    return "> 99" if share > 99 else options.say.local(utilisation_text(share))


def _steps(options: PlateOptions, has_road_loads: bool) -> list[str]:
    say = options.say
    over_pier = say(" $P$ stands on the road over it.")
    return [
        say(
            "Cut the body by bed joints. Lay off the forces on it from the top down (b): $K$ from an arch, $G$ the "
            "weight of a course, $A$ the lift of the water and $E$ the earth."
        )
        + over_pier * has_road_loads,
        say("With the pole at the start, each ray is the resultant so far, and its side is that resultant's line."),
        say("The sides cut the joints in the thrust line. The middle third is finely dashed."),
        say(
            "Within that third the pressure (c) is $N$/$b$·(1 ± 6$e$/$b$) per width. Outside it the base opens, and "
            "the pressure is 2$N$/3$a$, with $a$ the distance from the edge."
        ),
    ]
