"""What the plates `limits` and `collapse` share: a thrust line drawn as the funicular through its hinges.

The construction is that of the three-hinged arch (Melan, § 3).
"""

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatics.drawing import pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.pressure_line import draw_pressure_line
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import draw_load_line, draw_pole_distance, draw_rays, draw_sides, force_names
from graphostatics.geometry.plane import DOWN, Array, merged, norm, normal
from graphostatics.methods.arch.pressure_line import PressureLine, pressure_line
from graphostatics.methods.masonry.limit_lines import Hinge, LimitLine
from graphostatics.methods.member.gathering import gathered_forces
from graphostatics.structures.arch.bridge import ArchBridge

MOST_HINGES = 12  # that are marked on one line
HINGE_LABEL_GAP = 1.6  # mm, to clear the hinge's circle
DIMENSION_SPACING = 6.0  # mm between the dimension lines of the pole distances
DASHED = pens.CONSTRUCTION.but(linetype="dashed")


def drawn_joints(bridge: ArchBridge, lines: Sequence[LimitLine]) -> Array:
    """The stations of the drawn joints, with those that lie near a hinge moved onto it."""
    hinge_stations = [hinge.station for line in lines for hinge in line.hinges]
    fixed = merged([0.0, 1.0], hinge_stations, apart=1e-7)
    distances = np.abs(bridge.drawn_stations[:, None] - fixed).min(axis=1)
    half_voussoir = 0.5 / bridge.arch.divisions
    return merged(fixed, bridge.drawn_stations[distances > half_voussoir])


def smooth_pressure_line(bridge: ArchBridge, limit: LimitLine) -> PressureLine:
    """On close joints, which include those at the point loads and the hinges."""
    load_x, _ = limit.line.case.forces("x")
    kinks = merged(bridge.axis.station(load_x), [hinge.station for hinge in limit.hinges])
    stations = bridge.ring.clear_of_corners(elevation.stations_with_loads(bridge, kinks))
    return pressure_line(limit.line, bridge.ring, stations)


def draw_hinge(figure: Figure, bridge: ArchBridge, hinge: Hinge, point: Array, name: str | None = None) -> None:
    """Its circle at `point`, and its name outside the ring."""
    figure.symbol(point, symbols.hinge())
    if name is not None:
        outwards = normal(bridge.axis.tangent(hinge.station))
        away_from_ring = outwards if hinge.face == "extrados" else -outwards
        figure.label(name, point, away_from_ring, clear=HINGE_LABEL_GAP)


def draw_hinges(figure: Figure, bridge: ArchBridge, limit: LimitLine, names: Sequence[str] = ()) -> None:
    for index, hinge in enumerate(limit.hinges[:MOST_HINGES]):
        name = names[index] if index < len(names) else None
        draw_hinge(figure, bridge, hinge, hinge.point, name)


def draw_construction(
    options: PlateOptions, arch: Figure, forces: Figure, bridge: ArchBridge, lines: Mapping[str, LimitLine]
) -> list[Pen]:
    """Step 1: the loads and their load line. Step 2: each line's pole and funicular. Gives the pen of each line.

    `lines` are keyed by the names of their poles, and all carry the same loads.
    """
    limits = list(lines.values())
    cuts = drawn_joints(bridge, limits)
    elevation.draw_arch(arch, bridge, kern=False, cuts=cuts)
    fine_loading = bridge.loading(limits[0].line.case, merged(bridge.fine_stations, cuts))
    loading = gathered_forces(fine_loading, cuts)
    funiculars = [limit.line.funicular(loading) for limit in limits]

    arch.step = forces.step = 1
    first = funiculars[0]
    load_names = force_names(first.polygon)
    corners, _ = first.reachable_corners()
    elevation.draw_loads(arch, bridge, loading, load_names, corners)
    draw_load_line(forces, first.polygon, first.pole, load_names)

    arch.step = forces.step = 2
    window = elevation.clip_window(bridge)
    springings = (bridge.axis.start, bridge.axis.end)
    side_pen = pens.THIN_STRING.but(weight=0.13)
    line_pens = [pens.THRUST.in_series(index).but(weight=0.5) for index in range(len(lines))]
    for index, (pole_name, limit) in enumerate(lines.items()):
        key = f"line{index}"
        draw_rays(forces, funiculars[index], key, pens.RAY.in_series(index), pole_name, numbered=index == 0)
        draw_sides(arch, funiculars[index], key, springings, side_pen, numbers=0, window=window)
        draw_pressure_line(arch, smooth_pressure_line(bridge, limit), window, line_pens[index])
    for index, funicular in enumerate(funiculars):
        longest_ray = float(norm(funicular.rays).max())
        thrust = options.force("$H$", abs(funicular.pole[0]), longest_ray)
        draw_pole_distance(forces, funicular, thrust, DOWN, offset=DIMENSION_SPACING * (index + 1))
    return line_pens


def assumptions(options: PlateOptions) -> str:
    """The remark on what limit analysis takes for granted."""
    return options.say(
        "Assumed: the joints take no tension, the stone does not crush, nothing slides, the abutments stand firm, and "
        "the fill is a load that does not resist."
    )
