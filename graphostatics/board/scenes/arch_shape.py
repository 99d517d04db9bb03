"""The handles of an arch's form: its crown, its springings and its thickness, or else its points."""

from collections.abc import Iterator, Mapping, Sequence

from graphostatics.board.handles import OFF_FACE, Field
from graphostatics.board.scene import Scene
from graphostatics.board.scenes.arch_stage import ArchStage
from graphostatics.board.state import State
from graphostatics.errors import InputError
from graphostatics.files.decoding import Decoder
from graphostatics.files.key_paths import KeyPath, look_up, normalised_key, value_along
from graphostatics.files.structure_file import StructureFile
from graphostatics.files.units import quantity
from graphostatics.geometry.plane import LEFT, ORIGIN, RIGHT, UP, Array, Point, array, normal
from graphostatics.structures.arch.profile import Profile
from graphostatics.structures.arch.ring import Taper
from graphostatics.structures.datum import AT_END, to_digits_of_span
from graphostatics.structures.quantities import LENGTH
from graphostatics.structures.structure import Units

MOST_POINTS = 25  # that get handles
HAUNCH = 0.72  # the station of the handle of an even thickness
# By what is measured: how much thicker the ring gets for a move of its free face towards the extrados.
THICKENING = {"axis": 2.0, "intrados": 1.0, "extrados": -1.0}
# The lists and the tables of the file in which an x may mark an end or the middle of the arch, and under which keys.
PLACES: Mapping[KeyPath, Sequence[str]] = {
    ("loads",): ("x", "from", "to"),
    ("arch", "lost_mortar"): ("from", "to"),
    ("arch", "sections"): (),
    ("arch", "columns"): (),
    ("arch", "hangers"): (),
    ("stresses", "joints"): (),
}
MIDDLE = 0  # among the landmarks
SINGLE_PLACES = (("arch", "hinge_x"), ("drawing", "section"), ("traffic", "from"), ("traffic", "to"))


def add_shape_handles(stage: ArchStage, thickness_alone: bool = False) -> None:
    arch = stage.bridge.arch
    if arch.survey:
        stage.scene.anchor = stage.shift - arch.axis_start
    else:
        stage.scene.anchor = _on_measured_line(stage, array([0.0, 1.0])).mean(axis=0)
    if not thickness_alone:
        (_add_point_handles if arch.survey else _add_span_and_rise)(stage)
    _add_thickness_handles(stage)


def _on_measured_line(stage: ArchStage, stations: Array) -> Array:
    """Of an arch that is given by its shape, which starts at the origin of the measurements."""
    arch = stage.study.input_structure.arch if stage.bridge.arch.shape == "thrust-line" else stage.bridge.arch
    return arch.measured_line.point(stations) - arch.axis_start + stage.shift


def _path(stage: ArchStage, key: str) -> KeyPath:
    """Where the file gives this key of the ring with the handles."""
    own = ("viaduct", "spans", stage.index + 1, key)
    return own if stage.scene.has(own) else ("arch", key)


def _add(stage: ArchStage, name: str, label: str, point: Array, gains: Mapping[Field, Point], offset: Array) -> None:
    scene = stage.scene

    def with_values(values: Sequence[float]) -> State:
        return _with_places_following(stage, scene.changed(list(gains), values))

    scene.add_handle(name, label, stage.figure, point, gains, "form", offset, with_values)


def _add_span_and_rise(stage: ArchStage) -> None:
    """The middle of the span stays in its place, so both springings move."""
    scene = stage.scene
    left, crown, right = _on_measured_line(stage, array([0.0, 0.5, 1.0]))
    _add(stage, "crown", "Crown", crown, {scene.file_field("rise", _path(stage, "rise")): UP}, ORIGIN)
    span = _path(stage, "span")
    _add(stage, "springing-left", "Springing", left, {scene.file_field("", span): 2 * LEFT}, ORIGIN)
    _add(stage, "springing-right", "Springing", right, {scene.file_field("span", span): 2 * RIGHT}, ORIGIN)


def _add_point_handles(stage: ArchStage) -> None:
    scene = stage.scene
    arch = stage.bridge.arch
    assert arch.points is not None
    if not scene.has(("arch", "points", 1)):
        scene.notes.append("The arch's points stand in another file, which the board does not write.")
    elif len(arch.points) > MOST_POINTS:
        scene.notes.append(f"An arch of more than {MOST_POINTS} points keeps its shape on the board.")
    else:
        for number, point in enumerate(array(arch.points), 1):
            x = scene.file_field("x", ("arch", "points", number, 1))
            y = scene.file_field("y", ("arch", "points", number, 2))
            _add(stage, f"point-{number}", f"Point {number}", scene.anchor + point, {x: RIGHT, y: UP}, ORIGIN)


def _add_thickness_handles(stage: ArchStage) -> None:
    arch = stage.bridge.arch
    path = _path(stage, "thickness")
    if isinstance(arch.thickness, Taper):
        _add_thickness_handle(stage, "crown", "crown", (*path, "crown"), station=0.5)
        _add_thickness_handle(stage, "springing", "springings", (*path, "springing"), station=1.0)
    elif not isinstance(arch.thickness, list):
        _add_thickness_handle(stage, "ring", "ring", path, station=HAUNCH)
    elif arch.points and len(arch.points) <= MOST_POINTS:
        x = array(arch.points)[:, 0] - arch.axis_start[0]
        for number, station in enumerate(arch.axis.station(x).tolist(), 1):
            _add_thickness_handle(stage, str(number), f"point {number}", (*path, number), station)


def _add_thickness_handle(stage: ArchStage, name: str, label: str, path: KeyPath, station: float) -> None:
    if not stage.scene.has(path):
        return
    joint = stage.bridge.ring.joints(array([station]))
    thickening = THICKENING[stage.bridge.arch.measured]
    towards_extrados = normal(joint.tangents[0])
    face, outward = (joint.extrados, towards_extrados) if thickening > 0 else (joint.intrados, -towards_extrados)
    gains = {stage.scene.file_field(label, path): thickening * towards_extrados}
    _add(stage, f"thickness-{name}", "Thickness", face[0] + stage.shift, gains, OFF_FACE * outward)


def _with_places_following(stage: ArchStage, state: State) -> State:
    """What the file has at an end or in the middle of the arch stays there, as does what was moved to an end."""
    scene = stage.scene
    before = stage.study.input_structure.arch
    span = float(before.axis.end[0])
    old_marks = _landmarks(before)
    fields = [scene.file_field("", path) for path in _paths_of_places(scene.state.file.tables)]
    at_marks = {field: mark for field in fields if (mark := _mark_at(field.value, before)) is not None}
    if not at_marks:
        return state
    as_read = _profile_in(scene.state.source, scene.units)
    following = {field: mark for field, mark in at_marks.items() if _belongs_to_mark(scene, field, mark, as_read)}
    if not following:
        return state

    try:
        after = _profile_in(state.file, scene.units)
    except InputError:  # the whole structure is built next, and names the fault with its place
        return state
    new_marks = _landmarks(after).tolist()
    changes = {}
    for field, mark in following.items():
        if new_marks[mark] != old_marks[mark]:
            x = to_digits_of_span(new_marks[mark], span) if after.counts_as_measured else new_marks[mark]
            changes[field.path] = field.written(x)
    return state.changed(changes)


def _belongs_to_mark(scene: Scene, field: Field, mark: int, as_read: Profile) -> bool:
    """And is not there by chance, as the span passes it."""
    if field.path in scene.state.changes and mark != MIDDLE:
        return True
    written = field.original
    x = quantity(written, LENGTH, scene.units) if isinstance(written, str) else written
    return isinstance(x, int | float) and _mark_at(x, as_read) == mark


def _profile_in(file: StructureFile, units: Units) -> Profile:
    table = look_up(file.resolved_tables, "arch")
    keys = {key: value for key, value in table.items() if normalised_key(key) in Profile.__struct_fields__}
    return Decoder(units).part(Profile, keys)


def _mark_at(x: float, profile: Profile) -> int | None:
    """The index of the landmark that lies there, if one does."""
    distances = abs(_landmarks(profile) - x)
    return int(distances.argmin()) if distances.min() <= AT_END * profile.axis.end[0] else None


def _landmarks(profile: Profile) -> Array:
    """The x of the middle and the ends of the axis, as the user counts; and between them those of the measured line."""
    middle, *ends = profile.datum.x(array([0.5, 0.0, 1.0]) * profile.axis.end[0]).tolist()
    if not profile.counts_as_measured or profile.survey:
        return array([middle, *ends])
    return array([middle, 0.0, profile.span, *ends])


def _paths_of_places(tables: Mapping[str, object]) -> Iterator[KeyPath]:
    paths: list[KeyPath] = list(SINGLE_PLACES)
    for path, keys in PLACES.items():
        entries = value_along(tables, path)
        for number in range(1, 1 + len(entries)) if isinstance(entries, list) else ():
            paths += [(*path, number, key) for key in keys] or [(*path, number)]
    return (path for path in paths if value_along(tables, path) is not None)
