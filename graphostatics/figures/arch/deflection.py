"""The plate `deflection`, by Mohr's theorem: the funicular of the elastic weights under the actual load.

The plate of a beam uses the same polygon, funicular and steps.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import OverlayScale, Scale, round_below
from graphostatics.figures.arch.elevation import draw_arch, number_points, smooth_stations
from graphostatics.figures.member.weight_polygons import funicular_figure, polygon_figure, project_down
from graphostatics.figures.parts.diagrams import diagram_under, draw_diagram, write_values
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array, norm, normal, xy
from graphostatics.methods.member.deflection import Deflection
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.gathering import gathered_weights
from graphostatics.methods.member.weight_polygons import drawn_points, funicular_between_supports
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.structure import METRES
from graphostatics.tables import Table

MRAD_PER_RADIAN = 1000
ENLARGEMENTS = (1, 2, 2.5, 4, 5)  # the round factors, each times a power of ten
FUNICULAR_DEPTH = 0.2  # of its length: the enlarged deflection is no deeper

ARRANGEMENTS = (
    "arch weights / moments weights / funicular weights",
    "arch weights / moments # / funicular #",
    "arch / moments / funicular / weights",
)


class DeflectionUnit(NamedTuple):
    name: str
    size: float  # in the file's unit of length


def deflection_unit(options: PlateOptions) -> DeflectionUnit:
    """The unit in which deflections are shown: inches or millimetres."""
    name = "in" if options.units.length in ("ft", "in") else "mm"
    return DeflectionUnit(name, METRES[name] / options.units.metres)


class MohrFigures(NamedTuple):
    polygon: Figure
    funicular: Figure
    enlargement: float  # of the deflection, against the scale of lengths


def mohr_figures(
    options: PlateOptions,
    structure: Figure,
    points: Array,
    weights: Array,
    deepest: float,
    *,
    left_drop: float = 0.0,
    right_drop: float = 0.0,
) -> MohrFigures:
    """The force polygon of the weights and its funicular, with a pole that enlarges the deflection by a round factor.

    `weights` are the angles at `points`, in radians. `deepest` is the range of deflections to leave room for.
    The drops are the deflections of the first and the last point.
    """
    say = options.say
    unit = deflection_unit(options)
    room = FUNICULAR_DEPTH * np.ptp(points[:, 0])
    enlargement = round_below(room / (deepest or 1.0), ENLARGEMENTS)
    funicular = funicular_between_supports(
        points,
        MRAD_PER_RADIAN * weights,
        pole_distance=MRAD_PER_RADIAN / enlargement,
        left_drop=left_drop * enlargement,
        right_drop=right_drop * enlargement,
    )
    scale = Scale(say("Weights"), "mrad", preferred_size=75.0, least_size=24.0, greatest_growth=1.4)
    polygon = polygon_figure(options, "weights", say("Elastic weights"), scale, funicular, step=2)

    caption = say("Deflection in {unit}, enlarged {times} times", unit=unit.name, times=say.short(enlargement))
    figure = funicular_figure("funicular", caption, structure, funicular, polygon.name, step=3)
    x, y = funicular.corners.T
    deflections = -y / enlargement / unit.size
    write_values(figure, xy(x, 0.0), funicular.corners, deflections, say)
    project_down(figure, structure, points, funicular.corners)
    return MohrFigures(polygon, figure, enlargement)


def mohr_steps(options: PlateOptions, enlargement: float, first_step: str) -> list[str]:
    """The steps of the construction. `first_step` says what the weights are."""
    say = options.say
    times = say.short(enlargement)
    return [
        first_step,
        say("Lay them off, and take the pole distance $p$ = 1/{times} radian.", times=times),
        say(
            "Their funicular, measured from the line through the supports, is the deflection enlarged {times} times.",
            times=times,
        ),
    ]


def deflection_plate(
    options: PlateOptions,
    bridge: ArchBridge,
    weights: ElasticWeights,
    deflections: Mapping[str, Deflection],
    moments: Array,
    remarks: Sequence[str],
) -> Plate:
    """All the cases are tabled, and the first is constructed. `moments` are its own, at the smooth stations."""
    say = options.say
    case_name = next(iter(deflections))
    deflection = deflections[case_name]
    stations = smooth_stations(bridge)
    axis = bridge.axis.point(stations)
    movements = xy(deflection.right(stations), -deflection.down(stations))
    points = drawn_points(weights, bridge.drawn_stations)

    arch = _arch_figure(options, bridge, case_name, points)
    arch.step = 3
    _draw_deflected_axis(options, arch, axis, movements, longest_movement=0.06 * bridge.span)

    diagram = diagram_under(arch, "moments", say("Bending moment $M$"), options.moments())
    diagram.step = 1
    draw_diagram(diagram, axis[:, 0], moments, say)

    angles = gathered_weights(weights.mesh, deflection.deformation, points[:, 0])
    _, rise_of_right_end = deflection.movement[-1]
    deepest = float(np.ptp(movements[:, 1]))
    mohr = mohr_figures(options, arch, points, angles, deepest, right_drop=-rise_of_right_end)
    first_step = say(
        "Give each point the weight $M$·Δ$s$/$EJ$. A piece's change of length adds two opposite weights at its ends, "
        "temperature its own curvature, and a hinge its turn."
    )
    return Plate(
        say("Deflection"),
        [arch, diagram, mohr.polygon, mohr.funicular],
        ARRANGEMENTS,
        mohr_steps(options, mohr.enlargement, first_step),
        [_deflection_table(options, bridge, deflections)],
        remarks,
    )


def _arch_figure(options: PlateOptions, bridge: ArchBridge, case_name: str, points: Array) -> Figure:
    """The unloaded arch. Its division points are numbered, unless some of them lie beyond the springings."""
    caption = options.say("The deflected axis: {case}", case=options.say.case(case_name))
    figure = Figure("arch", caption, options.lengths(preferred_size=250.0))
    draw_arch(figure, bridge, fill=False, kern=False)
    joints = bridge.ring.joints(bridge.drawn_stations)
    if len(points) == len(joints.points):
        number_points(figure, joints.extrados, normal(joints.tangents))
    return figure


def _draw_deflected_axis(
    options: PlateOptions, figure: Figure, axis: Array, movements: Array, longest_movement: float
) -> None:
    """Dashed, with the movements enlarged so that none is drawn longer than `longest_movement`."""
    unit = deflection_unit(options)
    scale = options.ordinates(options.say("Movement (a)"), unit.name, shown=unit.size)
    greatest = float(norm(movements).max())
    figure.reserve_room(axis + movements * longest_movement / (greatest or 1.0))

    def draw(part: Figure, enlargement: float) -> None:
        part.line(axis + movements * enlargement, pens.CURVE.but(linetype="dashed", colour="red"))

    figure.overlay(OverlayScale(scale, greatest, longest_movement), draw)


def _deflection_table(options: PlateOptions, bridge: ArchBridge, deflections: Mapping[str, Deflection]) -> Table:
    """For each case, the greatest and the least deflection, and that at the middle of the axis."""
    say = options.say
    unit = deflection_unit(options)
    down = array([deflection.down(bridge.fine_stations) for deflection in deflections.values()]) / unit.size
    largest = float(np.abs(down).max())
    middle = len(bridge.fine_stations) // 2

    names = [say.case(name) for name in deflections]
    greatest = options.column(down.max(axis=1), largest)
    least = options.column(down.min(axis=1), largest)
    at_crown = options.column(down[:, middle], largest)
    headings = [say("Case"), f"max\n{unit.name}", f"min\n{unit.name}", f"{say('crown')}\n{unit.name}"]
    rows = list(zip(names, greatest, least, at_crown, strict=True))
    return Table(say("Deflection, positive down"), headings, rows)
