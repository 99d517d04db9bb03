"""The plate `deflection`, by Mohr's theorem: the funicular of the elastic weights under the actual load."""

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import OverlayScale
from graphostatics.figures.arch.elevation import draw_arch, smooth_stations
from graphostatics.figures.arch.moment_peaks import stations_with_peaks
from graphostatics.figures.member.deflection import (
    deflection_unit,
    mohr_figures,
    mohr_steps,
)
from graphostatics.figures.parts.abscissa import abscissa_under
from graphostatics.figures.parts.diagrams import denoised, draw_diagram
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import number_points
from graphostatics.geometry.plane import Array, array, norm, normal, xy
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.methods.member.deflection import Deflection
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.gathering import gathered_weights
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.member.weight_polygons import drawn_points
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table

ARRANGEMENTS = (
    "arch . / moments weights / funicular weights",
    "arch . / moments weights / funicular #",
)


def deflection_plate(
    options: PlateOptions,
    bridge: ArchBridge,
    weights: ElasticWeights,
    deflections: Mapping[str, Deflection],
    line: ThrustLine,
    remarks: Sequence[str],
) -> Plate:
    """All the cases are tabled, and the first is constructed. `line` is the thrust line of that one."""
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

    along = abscissa_under(options, arch, bridge)
    diagram = along.diagram("moments", say("Bending moment $M$"), options.moments())
    diagram.step = 1
    forces = line.joints(stations_with_peaks(bridge, line))
    typical_moment = float(np.abs(forces.N).max()) * bridge.span
    draw_diagram(diagram, along(forces.points[:, 0]), denoised(forces.M, typical_moment), say)
    along.mark_joints(diagram)

    angles = gathered_weights(weights.mesh, deflection.deformation, points[:, 0])
    _, rise_of_right_end = deflection.movement[-1]
    fine_x, _ = bridge.axis.point(bridge.fine_stations).T
    down = array([each.down(bridge.fine_stations) for each in deflections.values()])
    true_curve = EffectCurve(fine_x, down[0])
    greatest = float(np.abs(down).max())
    deepest = float(np.ptp(movements[:, 1]))
    projected = not along.is_developed  # the lines would cut a developed diagram at other joints than their own
    mohr = mohr_figures(
        options,
        arch,
        points,
        angles,
        true_curve,
        deepest,
        like=greatest,
        right_drop=-rise_of_right_end,
        projected=projected,
    )
    first_step = say(
        "Give each point the weight $M$·Δ$s$/$EJ$. A piece's change of length adds two opposite weights at its ends, "
        "temperature its own curvature, and a hinge its turn."
    )
    return Plate(
        say("Deflection"),
        [arch, diagram, mohr.polygon, mohr.funicular],
        ARRANGEMENTS,
        mohr_steps(options, mohr.enlargement, first_step),
        [_deflection_table(options, list(deflections), down)],
        remarks,
        upright_arrangements=["arch / moments / weights / funicular"],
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


def _deflection_table(options: PlateOptions, cases: Sequence[str], deflections: Array) -> Table:
    """For each case and its row of deflections: the greatest, the least, and that at the middle of the axis."""
    say = options.say
    unit = deflection_unit(options)
    down = deflections / unit.size
    largest = float(np.abs(down).max())
    middle = down.shape[1] // 2

    names = [say.case(name) for name in cases]
    greatest = options.column(down.max(axis=1), largest)
    least = options.column(down.min(axis=1), largest)
    at_crown = options.column(down[:, middle], largest)
    headings = [say("Case"), f"max\n{unit.name}", f"min\n{unit.name}", f"{say('crown')}\n{unit.name}"]
    rows = list(zip(names, greatest, least, at_crown, strict=True))
    return Table(say("Deflection, positive down"), headings, rows)
