"""What the plates `limits` and `collapse` share: a thrust line drawn as the funicular through its hinges.

The construction is that of the three-hinged arch (Melan, § 3).
"""

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatics.drawing import pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.drawing.plate import Plate
from graphostatics.figures.arch import detail, elevation
from graphostatics.figures.arch.lost_mortar import draw_lost_mortar
from graphostatics.figures.arch.pressure_line import draw_pressure_line
from graphostatics.figures.arch.springings import LEFT_END, RIGHT_END
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import draw_load_line, draw_pole_distance, draw_rays, draw_sides, force_names
from graphostatics.geometry.plane import DOWN, Array, merged, norm, normal
from graphostatics.methods.arch.pressure_line import PressureLine, pressure_line
from graphostatics.methods.masonry.hinges import Hinge
from graphostatics.methods.masonry.limit_lines import LimitLine
from graphostatics.methods.member.gathering import gathered_forces
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.masonry_joints import stone_joints
from graphostatics.structures.arch.ring import Joints
from graphostatics.structures.loads.loading import Loading

MOST_HINGES = 12  # that are marked on one line
HINGE_LABEL_GAP = 1.6  # mm, to clear the hinge's circle
DIMENSION_SPACING = 6.0  # mm between the dimension lines of the pole distances
MOST_STONES_WITH_FORCES = 33  # joints: of so few stones, each has a force of its own
MOST_STONES_DRAWN = 201  # joints
LINE_PEN = pens.THRUST.but(weight=0.5)
DASHED = pens.CONSTRUCTION.but(linetype="dashed")


def drawn_joints(bridge: ArchBridge, lines: Sequence[LimitLine]) -> Array:
    """The stations of the joints between the drawn forces: those of the stones, unless there are many.

    Or else they are the usual ones, with those that lie near a hinge moved onto it.
    """
    usual = bridge.drawn_stations
    between_stones = stone_joints(bridge)
    if between_stones is not None:
        if len(between_stones) <= max(MOST_STONES_WITH_FORCES, len(usual)):
            return between_stones
        usual = between_stones[np.abs(between_stones[:, None] - usual).argmin(axis=0)]
    hinge_stations = [hinge.station for line in lines for hinge in line.hinges]
    fixed = merged([0.0, 1.0], hinge_stations, apart=1e-7)
    distances = np.abs(usual[:, None] - fixed).min(axis=1)
    half_voussoir = 0.5 / bridge.arch.divisions
    return merged(fixed, usual[distances > half_voussoir])


def gathered_loads(line: ThrustLine, cuts: Array) -> Loading:
    """The resultant of the line's loads between each two of these stations."""
    fine_cuts = merged(line.member.fine_stations, cuts)
    return gathered_forces(line.member.loading(line.case, fine_cuts), cuts)


def visible_joints(bridge: ArchBridge, lines: Sequence[LimitLine]) -> Array:
    """The stations of all the stones' joints, if they are few enough to be seen; or else the `drawn_joints`."""
    between_stones = stone_joints(bridge)
    if between_stones is not None and len(between_stones) <= MOST_STONES_DRAWN:
        return between_stones
    return drawn_joints(bridge, lines)


def smooth_pressure_line(bridge: ArchBridge, limit: LimitLine) -> PressureLine:
    """On close joints, which include those at the point loads and the hinges; or on the joints of the stones."""
    stations = stone_joints(bridge)
    if stations is None:
        load_x, _ = limit.line.case.forces("x")
        kinks = merged(bridge.axis.station(load_x), [hinge.station for hinge in limit.hinges])
        stations = bridge.ring.clear_of_corners(elevation.stations_with_loads(bridge, kinks))
        if limit.passive:  # its forces are true only between the pieces on which they were found
            stations = limit.ring.stations[np.searchsorted(limit.ring.stations[:-1], stations - 1e-9)]
    return pressure_line(limit.line, bridge.ring, stations)


def draw_limit_line(figure: Figure, limit: LimitLine, pen: Pen) -> None:
    """The line of pressure; and where the stone crushes, the zone of thrust about it, which is N / (f·b) deep."""
    bridge = limit.ring.bridge
    line = smooth_pressure_line(bridge, limit)
    if limit.crushed_depths.any() and np.isfinite(line.eccentricity).all():
        stations = bridge.axis.station(line.joints.points[:, 0])
        depths = np.interp(stations, limit.ring.stations, limit.crushed_depths.mean(axis=0))
        draw_zone_of_thrust(figure, line.joints, line.eccentricity, depths, pen)
        pen = pen.but(weight=0.35)
    with detail.lighter_if_ring_is_narrow(figure, bridge):
        draw_pressure_line(figure, line, elevation.clip_window(bridge), pen)


def draw_zone_of_thrust(figure: Figure, joints: Joints, eccentricities: Array, depths: Array, pen: Pen) -> None:
    outer = joints.at(np.minimum(eccentricities + depths / 2, joints.above))
    inner = joints.at(np.maximum(eccentricities - depths / 2, -joints.below))
    outline = np.vstack([outer, inner[::-1]])
    figure.line(outline, pen.but(weight=0.18), closed=True)
    if pen.linetype == "solid":  # hatching would hide the dashes of a second line
        figure.hatch(outline, angle=135, spacing=0.55, pen=pens.HATCH.but(colour=pen.colour))


def away_from_ring(bridge: ArchBridge, hinge: Hinge) -> Array:
    outwards = normal(bridge.axis.tangent(hinge.station))
    return outwards if hinge.face == "extrados" else -outwards


def draw_hinge(figure: Figure, bridge: ArchBridge, hinge: Hinge, point: Array, name: str | None = None) -> None:
    """Its circle at `point`, and its name outside the ring."""
    figure.symbol(point, symbols.hinge())
    if name is not None:
        figure.label(name, point, away_from_ring(bridge, hinge), clear=HINGE_LABEL_GAP)


def draw_hinges(figure: Figure, bridge: ArchBridge, limit: LimitLine, names: Sequence[str] = ()) -> None:
    for index, hinge in enumerate(limit.hinges[:MOST_HINGES]):
        name = names[index] if index < len(names) else None
        draw_hinge(figure, bridge, hinge, hinge.point, name)


def draw_construction(
    options: PlateOptions,
    arch: Figure,
    forces: Figure,
    bridge: ArchBridge,
    lines: Mapping[str, LimitLine],
    supports: Sequence[int] = (LEFT_END, RIGHT_END),
    is_small: bool = False,
) -> list[Pen]:
    """Step 1: the loads and their load line. Step 2: each line's pole and funicular. Gives the pen of each line.

    `lines` are keyed by the names of their poles. All carry the same loads, but each has its own help from the fill.
    An arch that `is_small` on the sheet gets half as many forces.
    """
    limits = list(lines.values())
    cuts = drawn_joints(bridge, limits)
    if is_small:
        cuts = merged(cuts[::2], [1.0], [hinge.station for hinge in limits[0].hinges])
    elevation.draw_arch(arch, bridge, kern=False, cuts=visible_joints(bridge, limits), supports=supports)
    draw_lost_mortar(arch, bridge, options.say)
    loadings = [gathered_loads(limit.line, cuts) for limit in limits]
    funiculars = [limit.line.funicular(loading) for limit, loading in zip(limits, loadings, strict=True)]

    arch.step = forces.step = 1
    first = funiculars[0]
    load_names = force_names(first.polygon)
    corners, _ = first.reachable_corners()
    elevation.draw_loads(arch, bridge, loadings[0], load_names, corners)
    draw_load_line(forces, first.polygon, first.pole, load_names)
    for limit, funicular in zip(limits[1:], funiculars[1:], strict=True):
        if limit.passive:
            draw_load_line(forces, funicular.polygon, funicular.pole, [""] * len(funicular.polygon))

    arch.step = forces.step = 2
    window = elevation.clip_window(bridge)
    springings = (bridge.axis.start, bridge.axis.end)
    side_pen = pens.THIN_STRING.but(weight=0.13)
    line_pens = [LINE_PEN.in_series(index) for index in range(len(lines))]
    for index, (pole_name, limit) in enumerate(lines.items()):
        key = f"line{index}"
        draw_rays(forces, funiculars[index], key, pens.RAY.in_series(index), pole_name, numbered=index == 0)
        draw_sides(arch, funiculars[index], key, springings, side_pen, numbers=0, window=window)
        draw_limit_line(arch, limit, line_pens[index])
    for index, funicular in enumerate(funiculars):
        longest_ray = float(norm(funicular.rays).max())
        thrust = options.force("$H$", -funicular.pole[0], longest_ray)
        draw_pole_distance(forces, funicular, thrust, DOWN, offset=DIMENSION_SPACING * (index + 1))
    return line_pens


def bare_arch_plate(options: PlateOptions, heading: str, bridge: ArchBridge, remarks: Sequence[str]) -> Plate:
    """For masonry that has no mechanism to show."""
    arch = Figure("arch", options.say("The arch"), options.lengths())
    elevation.draw_arch(arch, bridge)
    elevation.draw_dimensions(arch, bridge, options)
    return Plate(heading, [arch], ["arch"], remarks=remarks)


def assumptions(options: PlateOptions, bridge: ArchBridge, supports: str = "") -> str:
    """The remark on what limit analysis takes for granted. `supports` is the clause on those that move."""
    say = options.say
    clauses = [say("the joints take no tension")]
    if bridge.arch.voussoirs:
        clauses.append(say("only those between the {count} stones open", count=bridge.arch.voussoirs))
    if bridge.limits and bridge.limits.strength:
        unit, unit_size = options.stress
        strength = f"{say.short(bridge.limits.strength / unit_size)} {unit}"
        clauses.append(say("the stone crushes at $f$ = {strength}, in the zone about the line", strength=strength))
    else:
        clauses.append(say("the stone does not crush"))
    clauses.append(supports or say("nothing slides, the abutments stand firm"))
    if bridge.fill and bridge.fill.passive:
        ratio = say.number(bridge.fill.passive_coefficient, digits=3)
        last = say("the fill resists sideways with up to {ratio} times its weight above", ratio=ratio)
    else:
        last = say("the fill is a load that does not resist")
    return say("Assumed: {clauses}, and {last}.", clauses=", ".join(clauses), last=last)
