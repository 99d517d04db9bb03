"""Draws one stage in elevation: what carries, its hinges, and its line of pressure."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.figures.arch import detail, elevation
from graphostatics.figures.arch.pressure_line import draw_pressure_line
from graphostatics.figures.arch.springings import LEFT_END, RIGHT_END, draw_support
from graphostatics.geometry.plane import segments_of
from graphostatics.methods.arch.pressure_line import PressureLine
from graphostatics.methods.member.thrust_line import JointForces, ThrustLine
from graphostatics.structures.arch.stage import BareRibs, FirstLayers, PartOfRing, Stage

WET = pens.OUTLINE.but(weight=0.18, linetype="short", colour="grey")  # what weighs, but does not carry yet
LINE_PEN = pens.THRUST.but(weight=0.5)
VISIBLE_COVER = 0.8  # mm: with less, the concrete's outline would only blur the chords
LEAST_PANELS = 8  # of the ribs' lattice, to each half
MOST_PANELS = 40


def draw_stage(figure: Figure, stage: Stage, with_fill: bool) -> None:
    bridge = stage.bridge
    figure.origin = bridge.datum
    if isinstance(stage, BareRibs):
        _draw_ribs(figure, stage)
    elif isinstance(stage, FirstLayers):
        _draw_layers(figure, stage)
    else:
        elevation.draw_arch(figure, bridge, fill=with_fill, supports=())
    if isinstance(stage, PartOfRing) and bridge.arch.tie:
        figure.line([bridge.axis.start, bridge.axis.end], pens.OUTLINE.but(weight=0.5))
    for end in (LEFT_END, RIGHT_END):
        draw_support(figure, bridge, end)

    drawn_hinges = [] if bridge.clamped else [0.0, 1.0]
    if not isinstance(stage, PartOfRing):
        drawn_hinges += bridge.breaks
    for station in stage.hinges.tolist():
        if station not in drawn_hinges:
            figure.symbol(bridge.axis.point(station), symbols.hinge())


def draw_stage_line(figure: Figure, stage: Stage, lines: Sequence[ThrustLine]) -> None:
    """The line of pressure of these stages together."""
    bridge = stage.bridge
    load_x, _ = lines[-1].case.forces("x")
    stations = elevation.stations_with_loads(bridge, bridge.axis.station(load_x))
    by_stage = [line.joints(stations) for line in lines]
    N, Q, M = np.sum([(forces.N, forces.Q, forces.M) for forces in by_stage], axis=0)
    pressure = PressureLine(bridge.ring.joints(stations), JointForces(by_stage[0].points, N, Q, M))
    with detail.lighter_if_ring_is_narrow(figure, bridge):
        draw_pressure_line(figure, pressure, elevation.clip_window(bridge), LINE_PEN)


def _draw_ribs(figure: Figure, stage: BareRibs) -> None:
    """Two chords in the outline of the wet ring. The lattice between them is only a symbol."""
    bridge = stage.bridge
    assert bridge.arch.reinforcement is not None
    cover = bridge.arch.reinforcement.cover
    ring = bridge.ring.joints(elevation.smooth_stations(bridge))
    with figure.only_where(cover, at_least=VISIBLE_COVER):
        figure.line(elevation.outline_of(ring), WET, closed=True)
    with detail.lighter_if_ring_is_narrow(figure, bridge):
        figure.line(ring.at(ring.above - cover), pens.OUTLINE)
        figure.line(ring.at(cover - ring.below), pens.OUTLINE)
    panels = np.clip(round(bridge.axis.length / ring.thickness.mean() / 4), LEAST_PANELS, MOST_PANELS)
    nodes = bridge.ring.joints(np.linspace(0, 1, 4 * panels + 1))
    is_upper = np.arange(len(nodes.points)) % 2 == 0
    lattice = nodes.at(np.where(is_upper, nodes.above - cover, cover - nodes.below))
    figure.segments(segments_of(lattice), pens.JOINT.but(weight=0.13))


def _draw_layers(figure: Figure, stage: FirstLayers) -> None:
    """Those that are closed, with their joints, and the outline of the one that lies on them."""
    bridge = stage.bridge
    ring = bridge.ring.joints(elevation.smooth_stations(bridge))
    intrados, *between, upper, next_upper = (
        ring.at(level * ring.thickness - ring.below) for level in stage.levels[: stage.count + 2]
    )
    figure.line(np.vstack([upper[0], next_upper, upper[-1]]), WET)
    joints = bridge.ring.joints(bridge.drawn_stations[1:-1])
    joint_tops = joints.at(stage.levels[stage.count] * joints.thickness - joints.below)
    with detail.lighter_if_ring_is_narrow(figure, bridge):
        figure.line(np.vstack([upper, intrados[::-1]]), pens.OUTLINE, closed=True)
        figure.segments(np.stack([joints.intrados, joint_tops], axis=1), pens.JOINT)
    with detail.if_ring_is_wide(figure, bridge):
        for face in between:
            figure.line(face, pens.JOINT)
