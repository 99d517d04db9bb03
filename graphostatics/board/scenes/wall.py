"""The scene of a wall: its outline can be dragged, and its line of resistance or its earth pressure follows."""

import math
from collections.abc import Sequence

from graphostatics.board.handles import Handle, Move
from graphostatics.board.scene import UNBOUNDED, Scene
from graphostatics.drawing.figure import Figure
from graphostatics.figures.substructure.body import body_figure
from graphostatics.figures.substructure.earth_pressure import earth_pressure_plate
from graphostatics.figures.substructure.stability import stability_plate
from graphostatics.geometry.plane import LEFT, ORIGIN
from graphostatics.structures.quantities import ANGLE, LENGTH, LINE_LOAD, NUMBER, STRESS
from graphostatics.studies.substructure.wall import WallStudy


def wall_scene(scene: Scene, study: WallStudy) -> None:
    options = scene.options
    wall = study.structure.wall
    scene.read("Earth pressure", study.pressure.force, LINE_LOAD)
    scene.read("Its height", study.pressure.point.item(1), LENGTH)
    if study.body is None:
        plate = earth_pressure_plate(options, study.structure, study.pressure, remarks=[])
        figure, pressures = plate.figures
        scene.heading = plate.heading
        scene.arrange([figure], pressures)
        _add_top_handle(scene, study, figure)
        return

    line = study.body.cases[0].line_of_resistance  # as the file describes it
    figure = body_figure(options, line, "The thrust line in the wall", study.earth)
    _, forces, on_ground, _ = stability_plate(options, figure, [line], "", source="", remarks=[]).figures
    scene.heading = "Stability of the wall"
    scene.arrange([figure, on_ground], forces)
    _add_top_handle(scene, study, figure)
    _, top_of_back = wall.back
    for name, label, start in (("top", "Top", top_of_back), ("base", "Base", ORIGIN)):
        width = scene.file_field("width", ("wall", f"{name}_width"))
        scene.add_handle(name, label, figure, start + width.value * LEFT, {width: LEFT}, "form")

    failing = [check.limit for check in study.checks(options.say) if not check.holds]
    if failing:
        scene.outcome = (f"These checks fail: {', '.join(failing)}.", False)

    base = line.base
    scene.read("N on the base", base.N, LINE_LOAD)
    scene.read("T along it", base.T, LINE_LOAD, base.N)
    scene.read("Eccentricity", base.eccentricity, LENGTH, line.base_length)
    scene.read("Greatest pressure", base.pressure, STRESS, absent=UNBOUNDED)
    scene.read("Friction needed", base.friction_needed, NUMBER, like=1.0, absent=UNBOUNDED)


def _add_top_handle(scene: Scene, study: WallStudy, figure: Figure) -> None:
    _, top_of_back = study.structure.wall.back
    fields = [scene.file_field("height", ("wall", "height")), scene.file_field("batter", ("wall", "batter"), ANGLE)]

    def values_after(move: Move) -> Sequence[float]:
        x, y = (top_of_back + move.by).tolist()
        return y, math.degrees(math.atan2(-x, y))

    handle = Handle(
        name="back",
        label="Back",
        fields=fields,
        with_values=lambda values: scene.changed(fields, values),
        figure=figure.name,
        point=top_of_back,
        shape="form",
        values_after=values_after,
    )
    scene.handles.append(handle)
