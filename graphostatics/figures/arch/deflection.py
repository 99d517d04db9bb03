"""The plate `deflection`: the funicular of the elastic weights under the actual load."""

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import OverlayScale, Scale, round_below
from graphostatics.figures.arch import elevation
from graphostatics.figures.member.weight_polygons import funicular_figure, polygon_figure, project_down
from graphostatics.figures.parts.diagrams import diagram_under, draw_diagram, write_values
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array, norm, normal, xy
from graphostatics.methods.member import weight_polygons
from graphostatics.methods.member.deflection import Deflection
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.gathering import gathered_weights
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table


def small_unit(options: PlateOptions) -> tuple[str, float]:
    """The unit of deflections, and its size in the file's."""
    name, metres = ("in", 0.0254) if options.units.length in ("ft", "in") else ("mm", 0.001)
    return name, metres / options.units.metres


def mohr_figures(
    options: PlateOptions,
    leader: Figure,
    points: Array,
    weights: Array,
    deepest: float,
    drop: float = 0.0,
    first: float = 0.0,
) -> tuple[Figure, Figure, float]:
    """The polygon of angles and its funicular, with a pole that enlarges the deflection by a round factor."""
    say, (unit, size) = options.say, small_unit(options)
    times = round_below(0.2 * np.ptp(points[:, 0]) / (deepest or 1.0), (1, 2, 2.5, 4, 5))
    line = weight_polygons.hang(points, 1000 * weights, 1000 / times, 1.0, drop * times, first * times)
    scale = Scale(say("Weights"), "mrad", 75.0, least=24.0, stretch=1.4)
    polygon = polygon_figure(options, "weights", say("Elastic weights"), scale, line.funicular, 2)
    caption = say("Deflection in {unit}, enlarged {times} times", unit=unit, times=say.short(times))
    figure = funicular_figure("funicular", caption, leader, line, polygon.name, 3)
    corners = line.funicular.corners
    write_values(figure, xy(corners[:, 0], 0.0), corners, -corners[:, 1] / times / size, say)
    project_down(figure, leader, points, corners)
    return polygon, figure, times


def mohr_steps(options: PlateOptions, times: float, weights: str) -> list[str]:
    say = options.say
    return [
        weights,
        say("Lay them off, and take the pole distance $p$ = 1/{times} radian.", times=say.short(times)),
        say(
            "Their funicular, measured from the line through the supports, is the deflection enlarged {times} times.",
            times=say.short(times),
        ),
    ]


def deflection_plate(
    options: PlateOptions,
    bridge: ArchBridge,
    weights: ElasticWeights,
    found: Mapping[str, Deflection],
    moments: Array,
    remarks: Sequence[str],
) -> Plate:
    """The first case is constructed, and `moments` are its own at the smooth stations."""
    say, (unit, size), (name, first) = options.say, small_unit(options), next(iter(found.items()))
    stations = elevation.smooth_stations(bridge)
    axis, moved = bridge.axis.point(stations), xy(first.right(stations), -first.down(stations))
    arch = Figure("arch", say("The deflected axis: {case}", case=say.case(name)), options.lengths(250.0))
    elevation.draw_arch(arch, bridge, fill=False, kern=False)
    points, drawn = (
        weight_polygons.drawn_points(weights, bridge.drawn_stations),
        bridge.ring.joints(bridge.drawn_stations),
    )
    if len(points) == len(drawn.points):
        elevation.number_points(arch, drawn.extrados, normal(drawn.tangents))
    overlay = OverlayScale(
        options.ordinates(say("Movement (a)"), unit, shown=size), float(norm(moved).max()), 0.06 * bridge.span
    )
    arch.reach(axis + moved * overlay.room / (overlay.largest or 1.0))
    arch.step = 3
    arch.ride(
        overlay, lambda part, length: part.line(axis + moved * length, pens.CURVE.but(linetype="dashed", colour="red"))
    )
    diagram = diagram_under(arch, "moments", say("Bending moment $M$"), options.moments())
    diagram.step = 1
    draw_diagram(diagram, axis[:, 0], moments, say)
    angles = gathered_weights(weights.rib, first.strain, points[:, 0])
    polygon, funicular, times = mohr_figures(
        options, arch, points, angles, float(np.ptp(moved[:, 1])), -first.movement[-1, 1]
    )
    downs = array([each.down(bridge.fine_stations) for each in found.values()]) / size
    columns = [
        options.column(values, float(np.abs(downs).max()))
        for values in (downs.max(axis=1), downs.min(axis=1), downs[:, downs.shape[1] // 2])
    ]
    headings = [say("Case"), *(f"{word}\n{unit}" for word in ("max", "min", say("crown")))]
    step = say(
        "Give each point the weight $M$·Δ$s$/$EJ$. A piece's change of length adds two opposite weights at its ends, "
        "temperature its own curvature, and a hinge its turn."
    )
    return Plate(
        say("Deflection"),
        [arch, diagram, polygon, funicular],
        [
            "arch weights / moments weights / funicular weights",
            "arch weights / moments # / funicular #",
            "arch / moments / funicular / weights",
        ],
        mohr_steps(options, times, step),
        [Table(say("Deflection, positive down"), headings, list(zip(map(say.case, found), *columns, strict=True)))],
        remarks,
    )
