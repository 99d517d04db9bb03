"""The handles of a line of one's own in a masonry ring: three of its points, and its pole."""

from collections.abc import Sequence

import numpy as np

from graphostatics.board.handles import Handle, Move
from graphostatics.board.scenes.arch_stage import ArchStage
from graphostatics.board.state import State
from graphostatics.errors import InputError
from graphostatics.geometry.plane import DOWN, LEFT, ORIGIN, array, norm, normal
from graphostatics.methods.masonry.trial_line import LinePoint, TrialLine, points_for_pole
from graphostatics.structures.arch.masonry_joints import built_hinges
from graphostatics.structures.loads.cases import require_within
from graphostatics.structures.quantities import FORCE

POINT_NAMES = ("left", "middle", "right")
NEAREST_POINTS = 0.02  # of the axis: two points of the line keep so far apart
TYPED_BEYOND = 1e-4  # of the span: a springing's x, as it is shown, may lie so far off the axis
SEARCHED_STATIONS = np.linspace(0, 1, 401)  # for the joint on which a dragged point lies


def add_point_handles(stage: ArchStage, points: Sequence[LinePoint]) -> None:
    hinged = built_hinges(stage.bridge)
    for index, point in enumerate(points):
        if point.station not in hinged:
            stage.scene.handles.append(_point_handle(stage, points, index))


def _point_handle(stage: ArchStage, points: Sequence[LinePoint], index: int) -> Handle:
    """It stands for the x of its joint, and for its distance e from the axis there."""
    scene = stage.scene
    bridge = stage.bridge
    axis = bridge.axis
    datum = bridge.datum
    point = points[index]
    bounds = [0.0 - NEAREST_POINTS, *(each.station for each in points), 1.0 + NEAREST_POINTS]
    first, last = bounds[index] + NEAREST_POINTS, bounds[index + 2] - NEAREST_POINTS
    least, own, most = datum.x(axis.point(array([first, point.station, last]))[:, 0]).tolist()
    x = scene.view_field("x", own, limits=(least, most))
    e = scene.view_field("e", point.eccentricity)

    def values_after(move: Move) -> list[float]:
        target = point.on(bridge) + move.by
        stations = first + SEARCHED_STATIONS * (last - first)
        station = stations[norm(axis.point(stations) - target).argmin()]
        on_axis, tangent = axis.point_and_tangent(array(station))
        along = float(tangent @ (target - on_axis)) * tangent
        return [datum.x(float((on_axis + along)[0])), float(normal(tangent) @ (target - on_axis))]

    def with_values(values: Sequence[float]) -> State:
        in_statics = values[0] - datum.origin_x
        beyond = TYPED_BEYOND * bridge.span
        require_within(in_statics, bridge.span, "", "the joint", tolerance=beyond, start=-beyond, datum=datum)
        station = point.station if values[0] == own else float(axis.station(in_statics))
        if not bounds[index] < station < bounds[index + 2]:
            raise InputError("the three points must keep their order", "Give an x between its neighbours.")
        moved = list(points)
        moved[index] = LinePoint(station, values[1])
        return scene.state.viewed(line_points=moved)

    return Handle(
        name=f"line-{POINT_NAMES[index]}",
        label=f"{POINT_NAMES[index].capitalize()} point",
        fields=[x, e],
        with_values=with_values,
        figure=stage.figure.name,
        point=point.on(bridge) + stage.shift,
        shape="pole",
        values_after=values_after,
    )


def add_pole_handle(stage: ArchStage, trial: TrialLine, points: Sequence[LinePoint]) -> None:
    """Three hinges leave the pole no freedom, and two leave it H alone."""
    scene = stage.scene
    if stage.bridge.is_determinate:
        scene.notes.append("Three hinges fix the line, so it has nothing to drag.")
        return
    H, V = trial.line.reaction.vector.tolist()
    gains = {scene.view_field("H", H, FORCE): LEFT}
    if stage.bridge.clamped:
        gains[scene.view_field("V", V, FORCE)] = DOWN

    def with_pole(values: Sequence[float]) -> State:
        pole = -array([*values, V][:2])
        return scene.state.viewed(line_points=points_for_pole(trial, points, pole))

    scene.add_handle("pole", "Pole", stage.forces, -trial.line.reaction.vector, gains, "pole", ORIGIN, with_pole)
