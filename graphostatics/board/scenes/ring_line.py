"""Draws a thrust line's construction in a ring, and the joints that the line leaves."""

from collections.abc import Sequence

from graphostatics.board.scenes.arch_stage import ArchStage
from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.arch.elevation import joint_segments
from graphostatics.figures.arch.pressure_line import listed_stretches
from graphostatics.figures.arch.thrust.pole_finding import ThrustLineConstruction
from graphostatics.figures.parts.polygons import draw_load_line
from graphostatics.geometry.plane import Array, Mask, array, ends_of_runs, merged
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.loading import Loading

RED_JOINT = pens.ALARM.but(weight=1.0)


def draw_funicular(stage: ArchStage, figure: Figure, line: ThrustLine, loading: Loading) -> None:
    """The sides of these gathered loads on the ring, and their force polygon with the reactions."""
    bridge = stage.bridge
    funicular = line.funicular(loading)
    construction = ThrustLineConstruction(stage.scene.options, bridge, figure, stage.forces, steps=[])
    draw_load_line(stage.forces, funicular.polygon, funicular.pole)
    construction.draw_reactions(funicular)
    construction.draw_true_funicular(funicular, array([bridge.axis.start, bridge.axis.end]))
    construction.number_sides(funicular, loading)
    construction.write_thrust()


def draw_red_joints(figure: Figure, bridge: ArchBridge, stations: Array, fails: Mask, drawn: Array) -> None:
    """Those of the `drawn` joints that lie in a run of failing `stations`; in a run that has none, its middle one."""
    red = []
    for start, stop in ends_of_runs(fails).reshape(-1, 2):
        within = drawn[(drawn >= stations[start] - 1e-9) & (drawn <= stations[stop - 1] + 1e-9)]
        red.append(within if len(within) else stations[[(start + stop - 1) // 2]])
    if red:
        figure.segments(joint_segments(bridge.ring.joints(merged(*red))), RED_JOINT)


def stretches_in_words(stage: ArchStage, stretches: Sequence[Sequence[float]]) -> str:
    """Of the ring with the handles, such as "0–1.2; 9.8 m"."""
    return listed_stretches(stage.scene.options, stretches, stage.bridge.span, mirrored=False)
