"""The plate `limits`: the thrust lines that just stay in the ring, by the safe theorem of limit analysis.

a. The arch with the lines of the least (I) and the greatest (II) thrust.
b. Their force polygon.
c. The ring unrolled, with each line's distance from the axis.
d. The thinnest ring that holds a line (III).
"""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import column_heading
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.elevation import outline_of
from graphostatics.figures.arch.pressure_line import draw_pressure_line, eccentricity_figure
from graphostatics.figures.masonry.construction import (
    DASHED,
    MOST_HINGES,
    assumptions,
    draw_construction,
    draw_hinges,
    smooth_pressure_line,
)
from graphostatics.figures.parts.abscissa import Abscissa, abscissa_under
from graphostatics.figures.parts.arrangements import beside_force_polygon
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import array, dot, normal, xy
from graphostatics.methods.masonry.hinges import Hinge
from graphostatics.methods.masonry.limit_lines import LimitLine, LimitLines
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.masonry_joints import bearing_joints
from graphostatics.tables import Table

ARCH_SIZE = 230.0  # mm, by preference
THICKEST_DRAWN = 4.0  # times the ring's own thickness
LEAST_SLOPE = 0.5  # degrees: a hinge on a flatter part is the crown's, and is not lettered
MOST_FRICTION_PRINTED = 99.0
LAYOUTS = beside_force_polygon("arch", "forces", "eccentricity", "thinnest")


def limits_plate(options: PlateOptions, bridge: ArchBridge, limits: LimitLines, remarks: Sequence[str]) -> Plate:
    """The assumptions are printed before the last of the `remarks`."""
    say = options.say
    lines, caption = _lines_to_construct(options, bridge, limits)
    arch = Figure("arch", caption, options.lengths(ARCH_SIZE))
    figures = [arch]
    steps = []
    tables = []
    if lines:
        figures += _construct(options, arch, bridge, lines)
        steps = _steps(options, with_thinnest=limits.thinnest is not None)
        tables.append(_table(options, limits))
    else:
        elevation.draw_arch(arch, bridge)

    if limits.thinnest:
        figures.append(_thinnest_ring_figure(options, arch, bridge, limits.thinnest, limits.thickness_share))
    else:
        arch.step = 0
        elevation.draw_dimensions(arch, bridge, options, rise=False)
    remarks = [*remarks[:-1], assumptions(options, bridge), remarks[-1]]
    return Plate(say("Limit thrust lines"), figures, LAYOUTS, steps, tables, remarks)


def _lines_to_construct(
    options: PlateOptions, bridge: ArchBridge, limits: LimitLines
) -> tuple[dict[str, LimitLine], str]:
    """The lines of figure a, by the names of their poles, and its caption."""
    say = options.say
    # On a determinate arch the least and the greatest thrust are one line.
    if limits.least and limits.greatest and not bridge.is_determinate:
        return {"I": limits.least, "II": limits.greatest}, say("The least (I) and the greatest (II) thrust")
    caption = say("The limit thrust line")
    if limits.least:
        return {"I": limits.least}, caption
    if limits.greatest:
        return {"II": limits.greatest}, caption
    if limits.thinnest:
        return {"III": limits.thinnest}, say("The line that fits best")
    return {}, caption


def _construct(options: PlateOptions, arch: Figure, bridge: ArchBridge, lines: dict[str, LimitLine]) -> list[Figure]:
    """Draws the lines on the arch, and gives the figures b and c."""
    forces = Figure("forces", options.say("Force polygon"), options.forces())
    line_pens = draw_construction(options, arch, forces, bridge, lines)
    pressure_lines = [smooth_pressure_line(bridge, limit) for limit in lines.values()]
    along = abscissa_under(options, arch, bridge)
    unrolled = eccentricity_figure(options, along, pressure_lines, line_pens, step=2, hatched=False)
    for name, limit in lines.items():
        draw_hinges(arch, bridge, limit, names=[name] * 2 if len(lines) > 1 else ())
        _draw_unrolled_hinges(unrolled, along, bridge, limit, name)
    along.mark_joints(unrolled)
    return [forces, unrolled]


def _draw_unrolled_hinges(figure: Figure, along: Abscissa, bridge: ArchBridge, limit: LimitLine, name: str) -> None:
    for hinge in limit.hinges[:MOST_HINGES]:
        on_axis = bridge.axis.point(hinge.station)
        outwards = normal(bridge.axis.tangent(hinge.station))
        eccentricity = dot(hinge.point - on_axis, outwards)
        point = xy(along(on_axis[0]), eccentricity).clip(*figure.bounds)
        figure.symbol(point, symbols.hinge(radius=0.7))
        away_from_axis = (0, -1) if point[1] < 0 else (0, 1)
        figure.label(name, point, away_from_axis, size=lettering.SMALL, clear=1.3, optional=True)


def _thinnest_ring_figure(
    options: PlateOptions, arch: Figure, bridge: ArchBridge, limit: LimitLine, thickness_share: float
) -> Figure:
    """The thinnest ring and its one line, within the dashed outline of the real ring."""
    crown_thickness = thickness_share * float(bridge.ring.thickness(array(0.5)))
    caption = options.say("The thinnest ring (III): {crown} at the crown", crown=options.length("$d$", crown_thickness))
    figure = diagram_under(arch, "thinnest", caption)
    figure.origin = options.datum
    joints = bridge.ring.joints(elevation.smooth_stations(bridge))
    figure.line(outline_of(joints), DASHED, closed=True)
    elevation.draw_dimensions(figure, bridge, options, rise=False)

    figure.step = 3
    drawn_share = min(thickness_share, THICKEST_DRAWN)
    bearing = bearing_joints(bridge, elevation.smooth_stations(bridge))
    extrados = bearing.at(drawn_share * bearing.above)
    intrados = bearing.at(-drawn_share * bearing.below)
    figure.line(np.vstack([extrados, intrados[::-1]]), pens.OUTLINE.but(weight=0.25), closed=True)
    window = elevation.clip_window(bridge)
    draw_pressure_line(figure, smooth_pressure_line(bridge, limit), window, pens.THRUST.but(weight=0.35))
    draw_hinges(figure, bridge, limit, [_slope_label(options, bridge, hinge) for hinge in limit.hinges])
    return figure


def _slope_label(options: PlateOptions, bridge: ArchBridge, hinge: Hinge) -> str:
    """The slope of the axis at a hinge in a haunch. Empty at the crown and the springings."""
    cosine, sine = bridge.axis.tangent(hinge.station)
    slope = abs(np.degrees(np.arctan2(sine, cosine)))
    if not (0 < hinge.station < 1 and slope > LEAST_SLOPE):
        return ""
    magnitude = 100  # which leaves one decimal
    return options.say.equals("$φ$", round(slope, 1), "°", magnitude)


def _steps(options: PlateOptions, with_thinnest: bool) -> list[str]:
    say = options.say
    steps = [
        say(
            "Lay off the resultants $P$ of the voussoirs (b). Of all their funiculars that stay in the ring, a linear "
            "program finds the steepest and the flattest, and the hinges ○ in which these touch a face."
        ),
        say(
            "Three hinges fix a pole, as on a three-hinged arch. Its funicular cuts the joints in the heavy line, "
            "which c shows enlarged."
        ),
    ]
    if with_thinnest:
        steps.append(say("Thin the ring about its axis, under the same loads, until one line alone is left (d)."))
    return steps


def _table(options: PlateOptions, limits: LimitLines) -> Table:
    say = options.say
    all_lines = {
        say("I  least"): limits.least,
        say("II  greatest"): limits.greatest,
        say("III  thinnest ring"): limits.thinnest,
    }
    lines = {name: limit for name, limit in all_lines.items() if limit}
    greatest_reaction = max(limit.line.reaction.magnitude for limit in lines.values())
    rows = []
    for name, limit in lines.items():
        thrust = say.number(limit.thrust, greatest_reaction)
        friction = say.number(min(limit.friction_needed, MOST_FRICTION_PRINTED), 1, digits=3)
        rows.append([name, thrust, str(len(limit.hinges)), friction])
    headings = [say("Thrust"), column_heading("$H$", options.units.force), say("hinges"), say("friction\nneeded")]
    return Table("", headings, rows)
