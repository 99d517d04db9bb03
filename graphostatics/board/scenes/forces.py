"""The scene of bare forces: each can be moved in the one figure and changed in the other, and so can the pole."""

from collections.abc import Sequence

from msgspec import structs

from graphostatics.board.scene import Scene
from graphostatics.board.scenes.loads import MOST_WITH_HANDLES
from graphostatics.board.state import State
from graphostatics.drawing.figure import Figure
from graphostatics.figures.forces import resultant_plate
from graphostatics.files.key_paths import value_along
from graphostatics.geometry.plane import DOWN, ORIGIN, RIGHT, UP, normal, unit
from graphostatics.structures.quantities import FORCE, MOMENT
from graphostatics.studies.forces import ForcesStudy
from graphostatics.tables import without_noise

POLE = ("forces", "pole")


def forces_scene(scene: Scene, study: ForcesStudy) -> None:
    through = study.structure.forces.through or []
    plate = resultant_plate(scene.options, study.funicular, through)
    form, forces = plate.figures
    scene.heading = plate.heading
    scene.arrange([form], forces)
    _add_force_handles(scene, study, form, forces)
    for number, point in enumerate(through, 1):
        x = scene.file_field("x", ("forces", "through", number, 1))
        y = scene.file_field("y", ("forces", "through", number, 2))
        scene.add_handle(f"through-{number}", f"Given point {number}", form, point, {x: RIGHT, y: UP}, "form")
    if len(through) < 2:
        _add_pole_handle(scene, study, forces)
    elif len(through) == 2:
        _add_pole_distance_handle(scene, study, forces)

    total = study.funicular.polygon.resultant()
    right, up = total.vector.tolist()
    scene.read("Resultant", total.magnitude, FORCE)
    scene.read("To the right", right, FORCE, total.magnitude)
    scene.read("Down", -up, FORCE, total.magnitude)
    scene.read("Clockwise about (0, 0)", total.moment, MOMENT)


def _add_force_handles(scene: Scene, study: ForcesStudy, form: Figure, forces: Figure) -> None:
    polygon = study.funicular.polygon
    numbers = {index: scene.state.file.number_of_load(index) for index in range(len(polygon))}
    own = [(index, number) for index, number in numbers.items() if number is not None]
    if len(own) < len(polygon):
        scene.notes.append("Forces from a table cannot be dragged, since the board writes no other file.")
    if len(own) > MOST_WITH_HANDLES:
        scene.notes.append(f"Only the first {MOST_WITH_HANDLES} forces can be dragged.")
    for index, number in own[:MOST_WITH_HANDLES]:
        label = f"Force {polygon.names[index] or index + 1}"
        x = scene.file_field("x", ("loads", number, "x"))
        y = scene.file_field("y", ("loads", number, "y"))
        scene.add_handle(f"load-{number}", label, form, polygon.points[index], {x: RIGHT, y: UP})
        down = scene.file_field("down", ("loads", number, "down"), FORCE)
        right = scene.file_field("right", ("loads", number, "right"), FORCE)
        head = polygon.vertices[index + 1]
        scene.add_handle(f"load-{number}-size", label, forces, head, {down: DOWN, right: RIGHT}, "size")


def _add_pole_handle(scene: Scene, study: ForcesStudy, forces: Figure) -> None:
    pole = study.funicular.pole
    if value_along(scene.state.source.tables, POLE) is not None:
        right = scene.file_field("right", (*POLE, 1), FORCE)
        up = scene.file_field("up", (*POLE, 2), FORCE)
        scene.add_handle("pole", "Pole", forces, pole, {right: RIGHT, up: UP}, "pole")
        return

    def with_pole(values: Sequence[float]) -> State:
        return scene.state.changed({POLE: [without_noise(value) for value in values]})

    right = structs.replace(scene.view_field("right", pole[0], FORCE), path=POLE)
    up = structs.replace(scene.view_field("up", pole[1], FORCE), path=POLE)
    scene.add_handle("pole", "Pole", forces, pole, {right: RIGHT, up: UP}, "pole", ORIGIN, with_pole)


def _add_pole_distance_handle(scene: Scene, study: ForcesStudy, forces: Figure) -> None:
    """Two given points keep the pole on a line."""
    total = study.funicular.polygon.resultant()
    direction = unit(total.vector) if total.magnitude else DOWN
    distance = scene.file_field("distance", ("forces", "pole_distance"), FORCE)
    scene.add_handle("pole", "Pole", forces, study.funicular.pole, {distance: -normal(direction)}, "pole")
