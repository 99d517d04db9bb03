"""The traffic on the board: a train to be pushed over the structure, and the stretches of its uniform load.

Where it stands belongs to the view. It is saved only if the file has `traffic.at`: otherwise the verdict would then
cover that one position, and no longer the worst.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import structs

from graphostatics.board.scene import Action, Scene
from graphostatics.board.scenes.loads import TEXT_HEIGHT, Track
from graphostatics.board.state import State
from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.marks import Stroke
from graphostatics.figures.parts.options import thinned_indices
from graphostatics.figures.traffic.influence_lines import UNIFORM_LOAD_HEIGHT
from graphostatics.geometry.plane import RIGHT, Array, array, xy
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position, kept_clear
from graphostatics.structures.train import Train

FIRST_PLACE = 0.3  # of the length: where the middle of the train stands at first
RUN_OFF = 0.04  # of the length: how far beyond an end the train is drawn, and can be pushed
MOST_STRETCHES = 4  # that have handles
MOST_AXLES_LETTERED = 12
# In millimetres.
AXLE_LENGTH = 9.0
BODY_HEIGHT = 0.3
STOP_OVERHANG = 1.5


def traffic_position(scene: Scene, train: Train, ends: tuple[float, float]) -> Position:
    """As the view has it, with the uniform load on the structure and clear of the train, and all on its stretch."""
    position = _as_placed(scene, train, ends)
    stretches = kept_clear(position.stretches.clip(*ends), position.axles, train.clear)
    return structs.replace(position, stretches=stretches[stretches[:, 1] > stretches[:, 0]]).cut_to(train.kept_to)


def _open_ends(train: Train, ends: tuple[float, float]) -> tuple[float, float]:
    """Of the part of the structure that the train is kept to."""
    start, end = np.clip(train.kept_to or ends, *ends).tolist()
    return start, end


def _whole(position: Position) -> Position:
    """With the parts of the train that stand beyond its stretch, so that they move with it."""
    return structs.replace(position.uncut, stretches=position.stretches) if position.uncut else position


def _as_placed(scene: Scene, train: Train, ends: tuple[float, float]) -> Position:
    start, end = _open_ends(train, ends)
    position = scene.view.position
    if position is None:
        middle = start + FIRST_PLACE * (end - start)
        left_half = array([[start, (start + end) / 2]]) if train.uniform else np.empty((0, 2))
        return _standing(train, max(middle - float(train.marks.max(initial=0)) / 2, start), left_half)
    if train.at is not None and len(_places(position)):
        return _standing(train, train.at, position.stretches)
    return position


def _standing(train: Train, x: float, stretches: Array) -> Position:
    """With its first axle at x, unless the file says where it stands."""
    x = x if train.at is None else train.at
    return Position(x + train.offsets, train.axles, stretches, train.uniform, train.patches_at(x, 1), train.name)


def _places(position: Position) -> Array:
    """The x of all that moves with the train."""
    return np.concatenate([position.axles, position.patches[:, :2].ravel()])


def _shifted(position: Position, by: float) -> Position:
    return structs.replace(position, axles=position.axles + by, patches=position.patches + (by, by, 0.0))


def placed(scene: Scene, moving_load: MovingLoad, position: Position, ends: tuple[float, float]) -> State:
    """The state with the traffic as a search has placed it. A train that is best kept off waits before the left end."""
    position = _whole(position)
    vehicle = _index_of(position, moving_load.trains)
    train = moving_load.trains[vehicle]
    if len(train.marks) and not len(_places(position)) and train.at is None and not moving_load.dispersal:
        start, end = ends
        reach = float(train.marks.max()) + (train.clear or 0.0) + RUN_OFF * (end - start) / 2
        position = _standing(train, start - reach, position.stretches)
    return scene.state.viewed(vehicle=vehicle, position=position)


def _index_of(position: Position, trains: Sequence[Train]) -> int:
    named = [index for index, train in enumerate(trains) if train.name == position.vehicle] or [0]
    return next((index for index in named if np.array_equal(trains[index].axles, position.loads)), named[0])


def offer_worst_positions(
    scene: Scene, moving_load: MovingLoad, line: InfluenceLine, ends: tuple[float, float]
) -> None:
    """Two buttons, which place the traffic on the influence line that is shown."""

    def worst(index: int) -> State:
        position = moving_load.worst_positions(line)[index]
        train = moving_load.trains[_index_of(position, moving_load.trains)]
        remark = "" if train.at is None else "traffic.at holds the train in its place."
        if len(train.marks) and not len(_places(position)):
            remark = "The train does not add to this, so it is left off."
        return placed(scene, moving_load, position, ends).viewed(remark=remark)

    scene.actions.append(Action("traffic-greatest", "Traffic for max", lambda: worst(0)))
    scene.actions.append(Action("traffic-least", "Traffic for min", lambda: worst(1)))


def draw_traffic(
    scene: Scene,
    figure: Figure,
    track: Track,
    lift: float,
    moving_load: MovingLoad,
    position: Position | None,
    ends: tuple[float, float],
) -> None:
    """In a row `lift` millimetres over the track, and without any factor. It runs between the `ends`."""
    if position is None:
        return
    train = moving_load.trains[scene.view.vehicle or 0]
    as_placed = _as_placed(scene, train, ends)
    if train.kept_to:
        _draw_stops(figure, track, lift, train.kept_to.edges)
    bands = [(left, right, position.uniform) for left, right in position.stretches.tolist()]
    for left, right, intensity in bands + position.patches.tolist():
        _draw_band(scene, figure, track, lift, (left, right), intensity)
    if len(as_placed.stretches) <= MOST_STRETCHES:
        for index in range(len(as_placed.stretches)):
            _add_stretch_handles(scene, figure, track, lift, as_placed, index, _open_ends(train, ends))
    if len(_places(as_placed)):
        over_bands = lift + (UNIFORM_LOAD_HEIGHT if bands or len(position.patches) else 0.0)
        _draw_axles(scene, figure, track, over_bands, position, _places(as_placed))
        _add_train_handle(scene, figure, track, over_bands + AXLE_LENGTH, train, as_placed)


def _draw_stops(figure: Figure, track: Track, lift: float, x: Array) -> None:
    """A post at each end of the stretch that the traffic is kept to."""
    post = xy(0.0, array([lift - STOP_OVERHANG, lift + AXLE_LENGTH + STOP_OVERHANG]))
    for edge in x[(x >= track.start) & (x <= track.end)].tolist():
        figure.symbol(track.point(edge), [Stroke(pens.LOAD.but(weight=0.25, linetype="short"), post[None])])


def _draw_band(
    scene: Scene, figure: Figure, track: Track, lift: float, stretch: tuple[float, float], intensity: float
) -> None:
    left, right = np.clip(stretch, track.start, track.end).tolist()
    if right <= left:
        return
    ends = array([track.point(left), track.point(right)])
    figure.distributed_load(ends, UNIFORM_LOAD_HEIGHT, pens.LOAD.but(weight=0.25), lift)
    text = f"{scene.options.say.short(intensity, digits=3)} {scene.units.force}/{scene.units.length}"
    places = ends[0] + np.outer((0.15, 0.85, 0.5), ends[1] - ends[0])
    top = lift + UNIFORM_LOAD_HEIGHT
    figure.label(text, places, offset=(0, top), size=lettering.SMALL, pen=pens.LOAD, optional=True)
    figure.reserve_room(ends, offset=(0, top + TEXT_HEIGHT))


def _drawn_range(track: Track) -> tuple[float, float]:
    run_off = RUN_OFF * (track.end - track.start)
    return track.start - run_off, track.end + run_off


def _draw_axles(scene: Scene, figure: Figure, track: Track, lift: float, position: Position, places: Array) -> None:
    """Hanging from a line, which stands for the vehicle and reaches over all the `places` of its parts."""
    start, end = _drawn_range(track)
    is_drawn = (position.axles >= start) & (position.axles <= end)
    axles = position.axles[is_drawn].tolist()
    loads = position.loads[is_drawn].tolist()
    top = xy(0.0, lift + AXLE_LENGTH)
    for x in axles:
        figure.symbol(track.point(x), symbols.arrow(top, xy(0.0, lift), pens.LOAD.but(weight=0.5)))
    for index in thinned_indices(len(axles), MOST_AXLES_LETTERED):
        text = scene.options.say.short(loads[index], digits=3)
        point = track.point(axles[index])
        figure.label(text, point, offset=top, size=lettering.SMALL, pen=pens.LOAD, optional=True, clear=2.0)
    body = array([track.point(x) for x in np.clip(np.sort(places)[[0, -1]], start, end).tolist()])
    figure.distributed_load(body, BODY_HEIGHT, pens.LOAD, lift + AXLE_LENGTH - BODY_HEIGHT)
    figure.reserve_room([track.point(start), track.point(end)], offset=top + (0, TEXT_HEIGHT))


def _add_train_handle(
    scene: Scene, figure: Figure, track: Track, lift: float, train: Train, position: Position
) -> None:
    first = float(_places(position).min())
    last = float(_places(position).max())
    start, end = _drawn_range(track)
    point = track.point(float(np.clip([first, last], start, end).mean()))
    limits = (start - (last - first) + track.datum, end + track.datum)
    if train.at is not None:
        at = scene.file_field("at", ("traffic", "at"), limits=limits)
        scene.add_handle("train", "Train", figure, point, {at: RIGHT}, offset=(0, lift))
        return
    x = scene.view_field("left end", first + track.datum, limits=limits)

    def pushed(values: Sequence[float]) -> State:
        return scene.state.viewed(position=_shifted(position, values[0] - x.value))

    scene.add_handle("train", "Train", figure, point, {x: RIGHT}, "view", (0, lift), pushed)


def _add_stretch_handles(
    scene: Scene, figure: Figure, track: Track, lift: float, position: Position, index: int, ends: tuple[float, float]
) -> None:
    stretches = position.stretches.clip(*ends)
    bounds = [ends[0], *stretches.ravel().tolist(), ends[1]]
    for end, key in enumerate(("from", "to")):
        before, x, after = bounds[2 * index + end : 2 * index + end + 3]
        field = scene.view_field(key, x + track.datum, limits=(before + track.datum, after + track.datum))

        def with_end(values: Sequence[float], end: int = end, limits: tuple[float, float] = (before, after)) -> State:
            moved = stretches.copy()
            moved[index, end] = np.clip(values[0] - track.datum, *limits)
            return scene.state.viewed(position=structs.replace(position, stretches=moved))

        name = f"uniform-{index + 1}-{key}"
        label = "Uniform traffic" + (f" {index + 1}" if len(stretches) > 1 else "")
        point = track.point(float(np.clip(x, *_drawn_range(track))))
        scene.add_handle(name, label, figure, point, {field: RIGHT}, "view", (0, lift), with_end)
