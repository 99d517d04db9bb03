"""The plate `collapse`: the arch under the traffic at its factor, by the two theorems of limit analysis.

a. The one thrust line that still stays in the ring, and the hinges in which it touches the faces.
b. Its force polygon.
c. The mechanism that these hinges make, with its movement enlarged.
d. The factor for each place of the governing axle.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.elevation import joint_segments, outline_of
from graphostatics.figures.arch.pressure_line import draw_clipped_curve
from graphostatics.figures.masonry.construction import (
    DASHED,
    assumptions,
    draw_construction,
    draw_hinge,
    draw_hinges,
    drawn_joints,
)
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.traffic.influence_lines import draw_traffic
from graphostatics.geometry.plane import Array, array, merged, norm, normal, xy
from graphostatics.methods.masonry.collapse import Collapse
from graphostatics.methods.masonry.mechanism import Mechanism
from graphostatics.methods.traffic.moving_load import Position
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table

HINGE_LETTERS = "ABCDEFGH"
ARCH_SIZE = 240.0  # mm, by preference
FORCE_POLYGON_SIZE = 140.0  # mm, by preference
MOST_MOVEMENT = 0.035  # of the span: no hinge is drawn farther from its place
MOST_ROTATION = 0.22  # radians: no hinge is drawn wider open
SHORTEST_BLOCK = 1e-6  # of the axis: a hinge at a springing leaves no block beside it
LAYOUTS = [
    "arch forces / mechanism forces / factors forces",
    "arch forces / mechanism forces / factors #",
    "arch forces / mechanism # / factors #",
    "arch arch / mechanism mechanism / factors factors / forces #",
]


def collapse_plate(
    options: PlateOptions, bridge: ArchBridge, collapse: Collapse | None, remarks: Sequence[str]
) -> Plate:
    """Without a mechanism, it shows only the arch. The assumptions are printed after the first of the `remarks`."""
    say = options.say
    heading = say("Collapse under traffic")
    remarks = [remarks[0], assumptions(options), *remarks[1:]]
    if collapse is None or collapse.mechanism is None:
        arch = Figure("arch", say("The arch"), options.lengths())
        elevation.draw_arch(arch, bridge)
        elevation.draw_dimensions(arch, bridge, options)
        return Plate(heading, [arch], ["arch"], remarks=remarks)

    mechanism = collapse.mechanism
    caption = say("The thrust line under {factor} times the traffic", factor=say.number(collapse.factor))
    arch = Figure("arch", caption, options.lengths(ARCH_SIZE))
    forces = Figure("forces", say("Force polygon"), options.forces(FORCE_POLYGON_SIZE))
    draw_construction(options, arch, forces, bridge, {"O": mechanism.limit_line})
    draw_hinges(arch, bridge, mechanism.limit_line, HINGE_LETTERS)
    figures = [arch, forces, _mechanism_figure(options, arch, bridge, mechanism, collapse.position)]
    if len(collapse.factor_curve) and len(collapse.position.axles):
        figures.append(_factor_figure(options, arch, bridge, collapse))
    steps = _steps(options)[: len(figures)]
    return Plate(heading, figures, LAYOUTS, steps, [_hinge_table(options, bridge, mechanism)], remarks)


def _mechanism_figure(
    options: PlateOptions, arch: Figure, bridge: ArchBridge, mechanism: Mechanism, position: Position
) -> Figure:
    """The moved blocks over the dashed ring. Block k is that with k hinges to its left."""
    figure = Figure("mechanism", options.say("The mechanism, and the traffic without its factor"), arch.scales[0])
    figure.under = arch
    figure.step = 3
    smooth_stations = elevation.smooth_stations(bridge)
    joint_stations = drawn_joints(bridge, [mechanism.limit_line])
    figure.line(outline_of(bridge.ring.joints(smooth_stations)), DASHED, closed=True)

    enlargement = _enlargement(mechanism, bridge.span)

    def moved(points: Array, block: int) -> Array:
        return points + enlargement * _displacement(mechanism, points, block)

    hinges = mechanism.limit_line.hinges
    block_ends = [0.0, *(hinge.station for hinge in hinges), 1.0]
    for block, (start, end) in enumerate(pairwise(block_ends)):
        if end - start > SHORTEST_BLOCK:
            outline = outline_of(bridge.ring.joints(_stations_from_to(smooth_stations, start, end)))
            joints = joint_segments(bridge.ring.joints(_stations_from_to(joint_stations, start, end)))
            figure.line(moved(outline, block), pens.OUTLINE, closed=True, fill="paper")
            figure.segments(moved(joints, block), pens.JOINT)
    for block, (letter, hinge) in enumerate(zip(HINGE_LETTERS, hinges, strict=False)):
        draw_hinge(figure, bridge, hinge, moved(hinge.point, block), letter)
    elevation.draw_dimensions(figure, bridge, options, rise=False)
    draw_traffic(options, figure, position, end=bridge.span)
    return figure


def _stations_from_to(stations: Array, start: float, end: float) -> Array:
    """The two ends, and the stations between them."""
    return merged([start, end], stations[(stations > start) & (stations < end)])


def _displacement(mechanism: Mechanism, points: Array, block: int) -> Array:
    """Of points on a block: each hinge to its left moves them at right angles to their arm, by rotation times arm."""
    pivots = array([hinge.point for hinge in mechanism.limit_line.hinges[:block]]).reshape(-1, 2)
    arms = points[..., None, :] - pivots
    return np.einsum("...hk,h->...k", normal(arms), mechanism.rotations[:block])


def _enlargement(mechanism: Mechanism, span: float) -> float:
    """The factor on the mechanism's movement that makes it easy to see, yet keeps the blocks in shape."""
    hinges = mechanism.limit_line.hinges
    movements = [float(norm(_displacement(mechanism, hinge.point, block))) for block, hinge in enumerate(hinges)]
    greatest_movement = max(movements, default=0.0) or 1.0
    greatest_rotation = np.abs(mechanism.rotations).max(initial=0) or 1.0
    return min(MOST_MOVEMENT * span / greatest_movement, MOST_ROTATION / greatest_rotation)


def _factor_figure(options: PlateOptions, arch: Figure, bridge: ArchBridge, collapse: Collapse) -> Figure:
    """The curve is cut off at three times the least factor."""
    say = options.say
    caption = say("The factor for each place of the governing axle")
    figure = diagram_under(arch, "factors", caption, options.ordinates(say("Factors"), ""))
    figure.step = 4
    margin = 0.05 * bridge.span
    window = array([(-margin, 0.0), (bridge.span + margin, 3 * collapse.factor)])
    figure.line(xy(window[:, 0], 0.0), pens.BASE)

    x, factors = collapse.factor_curve.T
    finite_factors = np.minimum(factors, 100 * collapse.factor)
    draw_clipped_curve(figure, xy(x, finite_factors), np.isfinite(factors), window, pens.CURVE)

    lowest = xy(collapse.axle_x, collapse.factor)
    foot = xy(collapse.axle_x, 0.0)
    figure.segments(array([[lowest, foot]]), pens.CONSTRUCTION)
    figure.dots(lowest)
    figure.label(say.number(collapse.factor), lowest, size=lettering.SMALL, clear=1.2)
    return figure


def _hinge_table(options: PlateOptions, bridge: ArchBridge, mechanism: Mechanism) -> Table:
    """Each hinge's face, its place, and its rotation as a share of the greatest."""
    say = options.say
    faces = {"extrados": say("extrados"), "intrados": say("intrados"), "axis": say("axis")}
    greatest_rotation = np.abs(mechanism.rotations).max(initial=0) or 1
    rows = []
    for letter, hinge, rotation in zip(HINGE_LETTERS, mechanism.limit_line.hinges, mechanism.rotations, strict=False):
        x, y = options.column(hinge.point, bridge.span)
        rows.append([letter, faces[hinge.face], x, y, say.number(rotation / greatest_rotation, 1, digits=3)])
    coordinates = [f"{formula(symbol)}\n{options.units.length}" for symbol in ("$x$", "$y$")]
    return Table("", [say("Hinge"), "", *coordinates, say("turn")], rows, text_columns=2)


def _steps(options: PlateOptions) -> list[str]:
    say = options.say
    return [
        say(
            "A linear program raises the traffic until only one funicular stays in the ring. Lay off the resultants "
            "$P$ of the voussoirs under that load (b)."
        ),
        say("Three of the hinges fix the pole O, and its line touches the ring in the fourth."),
        say("The blocks between the hinges can now move (c). On that movement, the loads together do no work."),
        say("Every axle is tried on every joint, in both directions; all else gives greater factors (d)."),
    ]
