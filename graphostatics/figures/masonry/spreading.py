"""The plate `spreading`: the ring on supports that have moved apart until it falls (Ochsendorf, 2006).

a. The displaced stones, true to scale, over the dashed ring at rest; their thrust line and their hinges.
b. Its force polygon, unless the thrust has no bound.
c. The thrust against the spread.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.elevation import joint_segments, outline_of
from graphostatics.figures.arch.springings import LEFT_END, RIGHT_END, draw_support
from graphostatics.figures.masonry.construction import (
    DASHED,
    LINE_PEN,
    assumptions,
    away_from_ring,
    bare_arch_plate,
    draw_zone_of_thrust,
    visible_joints,
)
from graphostatics.figures.masonry.mechanism import HINGE_LETTERS, draw_lettered_hinge, table_of_hinges
from graphostatics.figures.masonry.thrust_curve import thrust_curve_figure
from graphostatics.figures.parts.arrangements import beside_force_polygon
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import draw_load_line, draw_pole_distance, draw_rays, draw_sides, force_names
from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import DOWN, Array, array, merged, norm, normal, unit, xy
from graphostatics.methods.masonry.spreading.linkage import as_points
from graphostatics.methods.masonry.spreading.path import Spreading
from graphostatics.methods.member.gathering import gathered_forces
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table

ARCH_SIZE = 240.0  # mm, by preference
MOST_FORCES = 32  # of so few stones, each has a force of its own
MOST_LINE_POINTS = 240
STEEP = 0.9  # the downward part of a force of one that is drawn from above
LAYOUTS = [*beside_force_polygon("arch", "forces", "thrust"), "arch arch / forces thrust"]


def spreading_plate(
    options: PlateOptions, bridge: ArchBridge, spreading: Spreading | None, remarks: Sequence[str]
) -> Plate:
    """Of a ring that does not stand, it shows only the arch. The assumptions follow the first of the `remarks`."""
    say = options.say
    heading = say("Collapse on spreading supports")
    supports = say("nothing slides, the supports move slowly and neither sink nor turn")
    remarks = [remarks[0], assumptions(options, bridge, supports), *remarks[1:]]
    if spreading is None:
        return bare_arch_plate(options, heading, bridge, remarks)

    arch = Figure("arch", say("The arch at collapse, over its first shape"), options.lengths(ARCH_SIZE))
    arch.origin = options.datum
    arch.line(outline_of(bridge.ring.joints(elevation.smooth_stations(bridge))), DASHED, closed=True)
    arch.step = 1
    back = _draw_stones(arch, spreading)
    figures = [arch]
    arch.step = 2
    if spreading.thrust_has_bound:
        figures.append(_construct(options, arch, spreading, back))
    _draw_thrust_line(arch, spreading)
    if spreading.fall.follows_a_move and bridge.arch.voussoirs:
        _draw_move(options, arch, spreading)
        remarks.insert(1, say("Drawn just before a hinge moves to ×. Those that do not turn yet open only after that."))
    _draw_dimensions(options, arch, spreading)
    if spreading.last.spread:
        figures.append(thrust_curve_figure(options, spreading))
    return Plate(heading, figures, LAYOUTS, _steps(options), [_hinge_table(options, spreading)], remarks)


def _draw_stones(figure: Figure, spreading: Spreading) -> Array:
    """The blocks and their supports, where they have gone. Gives the line of their backs."""
    bridge = spreading.ring.bridge
    smooth_stations = elevation.smooth_stations(bridge)
    joint_stations = visible_joints(bridge, []) if bridge.arch.voussoirs else _cuts(spreading)
    ends = [0.0, *(hinge.station for hinge in spreading.open_hinges), 1.0]
    backs = []
    for block, (start, end) in zip(spreading.last.blocks, pairwise(ends), strict=True):
        if end > start:
            ring = bridge.ring.joints(merged([start, end], smooth_stations.clip(start, end)))
            joints = bridge.ring.joints(merged([start, end], joint_stations.clip(start, end)))
            figure.line(block.of_points(outline_of(ring)), pens.OUTLINE, closed=True)
            figure.segments(block.of_points(joint_segments(joints)), pens.JOINT)
            for strip in _lost_mortar(bridge, start, end):
                figure.line(block.of_points(strip), pens.JOINT, closed=True)
                figure.hatch(block.of_points(strip), spacing=0.4, pen=pens.HATCH.but(colour="brown"))
            backs.append(block.of_points(ring.extrados))
    for end, outwards in ((LEFT_END, -1), (RIGHT_END, 1)):
        support = Figure("", "", figure.scales[0])
        support.step = figure.step
        draw_support(support, bridge, end)
        figure.include(support, xy(outwards * spreading.last.spread / 2, 0.0))
    return np.vstack(backs)


def _lost_mortar(bridge: ArchBridge, start: float, end: float) -> list[Array]:
    """The outline at rest of each strip of it between two stations."""
    stations = merged(elevation.smooth_stations(bridge), bridge.arch.lost_mortar_ends).clip(start, end)
    strips = []
    for loss in bridge.arch.lost_mortar:
        joints = bridge.ring.joints(stations[loss.covers(bridge.axis.point(stations)[:, 0], bridge.span)])
        top = joints.above if loss.face == "extrados" else loss.depth - joints.below
        if len(top):
            strips.append(np.vstack([joints.at(top), joints.at(top - loss.depth)[::-1]]))
    return strips


def _cuts(spreading: Spreading) -> Array:
    """The stations of the joints between the drawn forces. Every hinge is among them."""
    ring = spreading.ring
    if len(ring.stations) <= MOST_FORCES + 1:
        return ring.stations
    usual = ring.stations[np.abs(ring.stations[:, None] - ring.bridge.drawn_stations).argmin(axis=0)]
    fixed = merged([0.0, 1.0], [hinge.station for hinge in spreading.hinges])
    half_voussoir = 0.5 / ring.bridge.arch.divisions
    return merged(fixed, usual[np.abs(usual[:, None] - fixed).min(axis=1) > half_voussoir])


def _construct(options: PlateOptions, arch: Figure, spreading: Spreading, back: Array) -> Figure:
    """Draws the displaced loads and their funicular on the arch, and gives the force polygon."""
    last = spreading.last
    loading = gathered_forces(spreading.ring.displaced_loading(last), _cuts(spreading))
    polygon = ForcePolygon.of(loading.points, loading.vectors)
    funicular = Funicular(polygon, Resultant(as_points(last.reaction), -last.reaction_moment))
    names = force_names(polygon)
    corners, _ = funicular.reachable_corners()
    window = elevation.clip_window(spreading.ring.bridge) + array([[-1, 0], [1, 0]]) * last.spread
    _draw_loads(arch, polygon, names, corners.clip(*window), back)
    draw_sides(arch, funicular, "line0", back[[0, -1]], pens.THIN_STRING.but(weight=0.13), numbers=0, window=window)

    forces = Figure("forces", options.say("Force polygon"), options.forces())
    forces.step = arch.step
    draw_load_line(forces, polygon, funicular.pole, names)
    draw_rays(forces, funicular, "line0")
    thrust = options.force("$H$", last.thrust, float(norm(funicular.rays).max()))
    draw_pole_distance(forces, funicular, thrust, DOWN, offset=6.0)
    return forces


def _draw_loads(figure: Figure, polygon: ForcePolygon, names: Sequence[str], corners: Array, back: Array) -> None:
    """Each as an arrow where its line of action meets the back of the stones, and that line on to its corner."""
    back_x = np.maximum.accumulate(back[:, 0])
    directions = unit(polygon.vectors)
    is_steep = directions[:, 1] < -STEEP
    heads = polygon.points
    for _ in range(3):  # a line that leans meets the back at another x
        under_back = np.interp(heads[:, 0], back_x, back[:, 1]) - heads[:, 1]
        heads = heads + directions * (is_steep * under_back / np.minimum(directions[:, 1], -STEEP))[:, None]
    figure.segments(np.stack([heads, corners], axis=1), pens.LINE_OF_ACTION)
    for head, direction, name in zip(heads, directions, names, strict=True):
        figure.force(head, direction, pens.LOAD, name, length=7.0)


def _draw_thrust_line(figure: Figure, spreading: Spreading) -> None:
    """Through the centres of pressure of the joints, with the lettered hinges."""
    ring = spreading.ring
    joints = ring.displaced_joints(spreading.last)
    forces = ring.joint_forces(spreading.last)
    eccentricities = forces.M / np.where(forces.N > 0, forces.N, np.inf)
    pen = LINE_PEN
    if ring.crushes:
        draw_zone_of_thrust(figure, joints, eccentricities, ring.crushed_depths(forces.N).mean(axis=0), pen)
        pen = pen.but(weight=0.35)
    count = len(eccentricities)
    at_hinges = [hinge.joint for hinge in spreading.last.hinges]
    drawn = sorted({*range(0, count, max(count // MOST_LINE_POINTS, 1)), *at_hinges, count - 1})
    figure.line(joints.at(eccentricities)[drawn], pen)
    for letter, hinge in zip(HINGE_LETTERS, spreading.hinges, strict=False):
        draw_lettered_hinge(figure, hinge.point, away_from_ring(ring.bridge, hinge), letter)


def _draw_move(options: PlateOptions, figure: Figure, spreading: Spreading) -> None:
    """The joint in which the line has reached a face."""
    reached = spreading.fall.reached
    assert reached is not None
    ring = spreading.ring
    normal_force = ring.joint_forces(spreading.last).N[reached.joint]
    point = as_points(ring.point_of_new_hinge(spreading.last, reached, normal_force))
    outwards = reached.sign * normal(ring.bridge.axis.tangent(ring.stations[reached.joint]))
    figure.symbol(point, symbols.cross(size=1.2))
    figure.label(options.say("a hinge moves here"), point, outwards, size=lettering.SMALL, clear=2.0)


def _draw_dimensions(options: PlateOptions, figure: Figure, spreading: Spreading) -> None:
    """The span at rest and at collapse."""
    bridge = spreading.ring.bridge
    spread = spreading.last.spread
    half = xy(spread / 2, 0.0)
    (_, lowest), _ = figure.bounds
    figure.step = 0
    figure.dimension(bridge.axis.start, bridge.axis.end, options.stated_length("$l$", bridge.span), -6.0, at=lowest)
    figure.step = 1
    text = options.length("$l$ + $s$", bridge.span + spread)
    figure.dimension(bridge.axis.start - half, bridge.axis.end + half, text, -13.0, at=lowest)


def _hinge_table(options: PlateOptions, spreading: Spreading) -> Table:
    """Each hinge's face, its place at collapse, and how wide it is open."""
    say = options.say
    hinges = spreading.hinges
    turns = [say.number(np.degrees(hinge.rotation), 10, digits=3) for hinge in hinges]
    return table_of_hinges(options, hinges, spreading.ring.bridge.span, say("turn") + "\n°", turns)


def _steps(options: PlateOptions) -> list[str]:
    say = options.say
    return [
        say(
            "At the first movement, the ring opens the three hinges of its least thrust. The outer two move with the "
            "supports, and arcs about them give the middle one. The movement is drawn true to scale."
        ),
        say(
            "The loads $P$, with any fill, ride on their stones. Draw their funicular through the three hinges. Where "
            "it leaves the ring, a hinge moves there, or a further one opens."
        ),
        say("Raise the spread $s$ until four hinges make a mechanism, or the three can no longer reach across."),
    ]
