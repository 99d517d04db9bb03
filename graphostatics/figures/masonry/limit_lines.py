"""The plate `limits`: the least and the greatest thrust, and the thinnest ring."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch import pressure_line as pressure
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import draw_load_line, draw_pole_distance, draw_rays, draw_sides, force_names
from graphostatics.geometry.plane import DOWN, Array, array, dot, merged, norm, normal, xy
from graphostatics.methods.arch.pressure_line import PressureLine, pressure_line
from graphostatics.methods.masonry.limit_lines import LimitLine, LimitLines
from graphostatics.methods.member.gathering import gathered_forces
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table


def cuts_at(bridge: ArchBridge, lines: Sequence[LimitLine]) -> Array:
    """The drawn joints, with those that lie near a hinge moved onto it."""
    hinges = merged([0.0, 1.0], [hinge.station for line in lines for hinge in line.hinges], apart=1e-7)
    apart = np.abs(bridge.drawn_stations[:, None] - hinges).min(axis=1)
    return merged(hinges, bridge.drawn_stations[apart > 0.5 / bridge.arch.divisions])


def smooth_line(bridge: ArchBridge, limit: LimitLine) -> PressureLine:
    loaded = merged(bridge.axis.station(limit.line.case.forces("x")[0]), [each.station for each in limit.hinges])
    stations = bridge.ring.clear_of_corners(elevation.stations_with_loads(bridge, loaded))
    return pressure_line(limit.line, bridge.ring, stations)


def draw_hinges(figure: Figure, bridge: ArchBridge, limit: LimitLine, names: Sequence[str] = ()) -> None:
    for index, hinge in enumerate(limit.hinges[:12]):
        figure.symbol(hinge.point, symbols.hinge())
        if index < len(names):
            away = normal(bridge.axis.tangent(hinge.station)) * (1 if hinge.face == "extrados" else -1)
            figure.label(names[index], hinge.point, away, clear=1.6)


def draw_construction(
    options: PlateOptions,
    arch: Figure,
    forces: Figure,
    bridge: ArchBridge,
    lines: Sequence[tuple[str, LimitLine]],
    step: int,
) -> list[Pen]:
    """The loads and their load line in one step; each line's pole, funicular and hinges in the next."""
    cuts, window = cuts_at(bridge, [limit for _, limit in lines]), elevation.window_of(bridge)
    elevation.draw_arch(arch, bridge, kern=False, cuts=cuts)
    loading = gathered_forces(bridge.loading(lines[0][1].line.case, merged(bridge.fine_stations, cuts)), cuts)
    funiculars = [limit.line.funicular(loading) for _, limit in lines]
    arch.step = forces.step = step
    names = force_names(funiculars[0].polygon)
    elevation.draw_loads(arch, bridge, loading, names, funiculars[0].reachable_corners()[0])
    draw_load_line(forces, funiculars[0].polygon, funiculars[0].pole, names)
    arch.step = forces.step = step + 1
    line_pens = [pens.THRUST.nth(index).but(weight=0.5) for index in range(len(lines))]
    for index, ((name, limit), funicular) in enumerate(zip(lines, funiculars, strict=True)):
        draw_rays(forces, funicular, f"line{index}", pens.RAY.nth(index), name, numbered=not index)
        ends = (bridge.axis.start, bridge.axis.end)
        draw_sides(arch, funicular, f"line{index}", ends, pens.THIN_STRING.but(weight=0.13), 0, window)
        pressure.draw_pressure_line(arch, smooth_line(bridge, limit), window, line_pens[index])
    for index, funicular in enumerate(funiculars):
        thrust = options.force("$H$", abs(funicular.pole[0]), float(norm(funicular.rays).max()))
        draw_pole_distance(forces, funicular, thrust, DOWN, 6.0 + 6 * index)
    return line_pens


def assumptions(options: PlateOptions) -> str:
    return options.say(
        "Assumed: the joints take no tension, the stone does not crush, nothing slides, the abutments stand firm, and "
        "the fill is a load that does not resist."
    )


def limits_plate(options: PlateOptions, bridge: ArchBridge, found: LimitLines, remarks: Sequence[str]) -> Plate:
    say = options.say
    lines = [(name, each) for name, each in (("I", found.least), ("II", found.greatest)) if each]
    lines = lines[:1] if bridge.is_determinate else lines
    caption = say("The least (I) and the greatest (II) thrust")
    if len(lines) < 2:
        caption = say("The limit thrust line")
    if not lines and found.thinnest:
        lines, caption = [("III", found.thinnest)], say("The line that fits best")
    arch, forces = (
        Figure("arch", caption, options.lengths(230.0)),
        Figure("forces", say("Force polygon"), options.forces(140.0)),
    )
    figures, steps = [arch], []
    if lines:
        line_pens = draw_construction(options, arch, forces, bridge, lines, 1)
        smooth = [smooth_line(bridge, limit) for _, limit in lines]
        unrolled = pressure.eccentricity_figure(options, arch, smooth, line_pens, 2, hatched=False)
        for name, limit in lines:
            draw_hinges(arch, bridge, limit)
            _unroll_hinges(unrolled, bridge, limit, name)
        figures += [forces, unrolled]
        steps = _steps(options)[: 2 + bool(found.thinnest)]
    else:
        elevation.draw_arch(arch, bridge)
    if found.thinnest:
        figures.append(_thinnest(options, arch, bridge, found.thinnest, found.share))
    else:
        arch.step = 0
        elevation.draw_dimensions(arch, bridge, options, rise=False)
    return Plate(
        say("Limit thrust lines"),
        figures,
        [
            "arch forces / eccentricity forces / thinnest forces",
            "arch forces / eccentricity forces / thinnest #",
            "arch forces / eccentricity # / thinnest #",
            "arch arch / eccentricity eccentricity / thinnest thinnest / forces #",
            "arch arch forces / eccentricity eccentricity forces / thinnest # #",
        ],
        steps,
        [_table(options, found)] if lines else [],
        [*remarks[:-1], assumptions(options), remarks[-1]],
    )


def _unroll_hinges(figure: Figure, bridge: ArchBridge, limit: LimitLine, name: str) -> None:
    for hinge in limit.hinges[:12]:
        centre, across = bridge.axis.point(hinge.station), normal(bridge.axis.tangent(hinge.station))
        at = xy(centre[0], dot(hinge.point - centre, across)).clip(*figure.bounds)
        figure.symbol(at, symbols.hinge(0.7))
        figure.label(name, at, (0, np.sign(at[1]) or 1), size=lettering.SMALL, clear=1.3, optional=True)


def _thinnest(options: PlateOptions, leader: Figure, bridge: ArchBridge, limit: LimitLine, share: float) -> Figure:
    say, joints = options.say, bridge.ring.joints(elevation.smooth_stations(bridge))
    crown = options.length("$d$", share * float(bridge.ring.thickness(array(0.5))))
    caption = say("The thinnest ring (III): {crown} at the crown", crown=crown)
    figure = Figure("thinnest", caption, leader.scales[0])
    figure.under = leader
    figure.line(np.vstack([joints.extrados, joints.intrados[::-1]]), pens.CONSTRUCTION.but(linetype="dashed"), True)
    elevation.draw_dimensions(figure, bridge, options, rise=False)
    figure.step, shown = 3, min(share, 4.0)
    figure.line(
        np.vstack([joints.at(shown * joints.above), joints.at(-shown * joints.below)[::-1]]),
        pens.OUTLINE.but(weight=0.25),
        True,
    )
    pressure.draw_pressure_line(
        figure, smooth_line(bridge, limit), elevation.window_of(bridge), pens.THRUST.but(weight=0.35)
    )
    slopes = [abs(np.degrees(np.arctan2(*bridge.axis.tangent(each.station)[::-1]))) for each in limit.hinges]
    inner = [0 < each.station < 1 and bool(slope > 0.5) for each, slope in zip(limit.hinges, slopes, strict=True)]
    draw_hinges(
        figure,
        bridge,
        limit,
        [say.equals("$φ$", round(s, 1), "°", 100) * i for s, i in zip(slopes, inner, strict=True)],
    )
    return figure


def _steps(options: PlateOptions) -> list[str]:
    say = options.say
    return [
        say(
            "Lay off the resultants $P$ of the voussoirs (b). Of all their funiculars that stay in the ring, a linear "
            "program finds the steepest and the flattest, and the hinges ○ in which these touch a face."
        ),
        say(
            "Three hinges fix a pole, as on a three-hinged arch. Its funicular cuts the joints in the heavy line, "
            "which "
            "c shows enlarged."
        ),
        say("Thin the ring about its axis, under the same loads, until one line alone is left (d)."),
    ]


def _table(options: PlateOptions, found: LimitLines) -> Table:
    say = options.say
    named = (
        (say("I  least"), found.least),
        (say("II  greatest"), found.greatest),
        (say("III  thinnest ring"), found.thinnest),
    )
    like = max(each.line.reaction.magnitude for _, each in named if each)
    rows = [
        [name, say.number(each.thrust, like), str(len(each.hinges)), say.number(min(each.friction_needed, 99.0), 1, 3)]
        for name, each in named
        if each
    ]
    headings = [say("Thrust"), f"{formula('$H$')}\n{options.units.force}", say("hinges"), say("friction\nneeded")]
    return Table("", headings, rows)
