"""The file's loads along a span or a post, with handles for their places and their sizes. Lifts are millimetres."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.board.handles import Limits
from graphostatics.board.scene import Scene
from graphostatics.board.scenes.arrows import ArrowScale, LoadArrow, add_size_handle
from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.figures.parts.loads import COUPLE_RADIUS, STRIP_PEN, draw_couple, draw_strip, intensity_text
from graphostatics.geometry.plane import LEFT, RIGHT, UP, Array, array, norm, unit
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.structures.loads.cases import Loaded
from graphostatics.structures.loads.load import DEAD, Load
from graphostatics.structures.quantities import FORCE, LINE_LOAD, MOMENT

MOST_DRAWN = 120
MOST_WITH_HANDLES = 40
ALWAYS_WRITTEN = 6  # with more loads, a value that finds no room is left out
POINT_ARROWS = (7.0, 19.0)  # the least length, and that of the greatest load
SPREAD_ARROWS = (2.5, 8.0)
ARROWS_PER_TRACK = 16  # of a spread load that does not act down
TEXT_HEIGHT = 4.5
HIGHEST_STACK = 40.0  # of spread loads that overlap; any more are drawn over one another
OFF_END = 2.5  # the handle of an intensity of nothing keeps clear of that of the load's end
COUPLE_DRAG = 12.0  # so far a couple's handle is dragged to add as much again
SHORTEST_SPREAD = 0.005  # of the track: a drag leaves so much of a spread load


class Track(Struct, frozen=True, eq=False):
    """The straight line on which loads are drawn: a level over the span, or a post."""

    origin: Array  # the point of the coordinate 0 of the statics
    start: float
    end: float
    post: str | None = None
    datum: float = 0.0  # that coordinate as the user counts it

    @property
    def direction(self) -> Array:
        return UP if self.post else RIGHT

    def point(self, coordinate: float) -> Array:
        return self.origin + coordinate * self.direction

    @property
    def limits(self) -> Limits:
        """Of a load's place, as the user counts."""
        return self.start + self.datum, self.end + self.datum


class ShownLoad(Struct, frozen=True, eq=False):
    load: Load
    number: int | None  # in the file; None for one without handles

    @property
    def path(self) -> tuple[str, int]:
        assert self.number is not None
        return "loads", self.number

    @property
    def label(self) -> str:
        return f"Load {self.number}" + ("" if self.load.case == DEAD else f" ({self.load.case})")


def shown_loads(scene: Scene, structure: Loaded, loads: Arrangement) -> list[ShownLoad]:
    """The forces among them. The scene gets a note on any that cannot be dragged."""
    acting = []
    for index, load in enumerate(structure.loads):
        if load.is_force and load.case in loads.factors:
            acting.append(ShownLoad(load, scene.state.file.number_of_load(index)))
    own = [each for each in acting if each.number is not None]
    from_tables = [each for each in acting if each.number is None]
    if from_tables:
        scene.notes.append("Loads from a table cannot be dragged, since the board writes no other file.")
    if len(own) > MOST_WITH_HANDLES:
        scene.notes.append(f"Only the first {MOST_WITH_HANDLES} loads can be dragged.")
    if len(acting) > MOST_DRAWN:
        scene.notes.append(f"All {len(acting):,} loads act, but only {MOST_DRAWN} are drawn.")
    fixed = [ShownLoad(each.load, None) for each in own[MOST_WITH_HANDLES:]] + from_tables
    return [*own[:MOST_WITH_HANDLES], *fixed][:MOST_DRAWN]


def arrow_scale(scene: Scene, shown: Sequence[ShownLoad], is_spread: bool) -> ArrowScale:
    vectors = array([each.load.end_vectors for each in shown if (each.load.start is not None) == is_spread])
    least, greatest = SPREAD_ARROWS if is_spread else POINT_ARROWS
    return ArrowScale.steady(scene, f"arrows {is_spread}", vectors.reshape(-1, 2), least, greatest)


def draw_arrow(scene: Scene, figure: Figure, arrow: LoadArrow, is_crowded: bool) -> None:
    """A point load with its size."""
    fixed_end = arrow.lift + 0.8 * unit(arrow.outward)
    free_end = arrow.lift + arrow.outward
    tail, head = (fixed_end, free_end) if arrow.pulls else (free_end, fixed_end)
    pen = pens.LOAD.but(weight=0.5) if arrow.force.any() else pens.LOAD.but(weight=0.25, linetype="short")
    figure.symbol(arrow.point, symbols.arrow(tail, head, pen), room=[free_end + TEXT_HEIGHT * unit(arrow.outward)])
    text = f"{scene.options.say.short(float(norm(arrow.force)))} {scene.units.force}"
    figure.label(
        text, arrow.point, arrow.outward, offset=free_end, size=lettering.SMALL, pen=pen, optional=is_crowded, clear=2.2
    )


class LoadRow:
    """Draws the loads on one track: the spread ones stacked where they overlap, and the point loads over them.

    `keys` are those of a force that this kind of structure takes. With `swings`, any arrow can be turned; otherwise
    only one that has a part to the right already.
    """

    def __init__(
        self, scene: Scene, figure: Figure, track: Track, keys: tuple[str, ...] = ("down",), swings: bool = False
    ) -> None:
        self._scene = scene
        self._figure = figure
        self._track = track
        self._keys = keys
        self._swings = swings
        self._stacked: list[tuple[float, float, float]] = []  # from and to where each band lies, and its top

    def draw(self, shown: Sequence[ShownLoad]) -> float:
        """Of all the structure's loads, those on this track. Gives the height of the row."""
        on_track = [each for each in shown if each.load.post == self._track.post]
        is_crowded = len(on_track) > ALWAYS_WRITTEN
        spread_scale = arrow_scale(self._scene, shown, is_spread=True)
        point_scale = arrow_scale(self._scene, shown, is_spread=False)
        heights = [0.0]
        for each in on_track:
            if each.load.start is not None:
                heights.append(self._draw_spread_load(each, spread_scale, is_crowded))
        for each in on_track:
            if each.load.start is None:
                heights.append(self._draw_point_load(each, point_scale, is_crowded))
        return max(heights)

    def _lift(self, start: float, end: float) -> Array:
        """To the top of the bands that lie there."""
        tops = [top for left, right, top in self._stacked if left <= end and start <= right]
        return UP * min(max(tops, default=0.0), HIGHEST_STACK)

    def _draw_point_load(self, shown: ShownLoad, scale: ArrowScale, is_crowded: bool) -> float:
        load = shown.load
        key, coordinate = ("y", load.y) if load.post else ("x", load.x)
        assert coordinate is not None
        force = array(load.vector)
        arrow = LoadArrow(force, scale, self._track.point(coordinate), self._lift(coordinate, coordinate))
        is_bare_couple = load.down is None and load.right is None
        _, lift = arrow.lift.tolist()
        top = lift
        if not is_bare_couple:
            draw_arrow(self._scene, self._figure, arrow, is_crowded)
            top += float(arrow.outward[1])
        if load.moment is not None:
            middle = lift if load.post else lift + COUPLE_RADIUS
            draw_couple(self._scene.options, self._figure, arrow.point, load.moment, lift=middle, optional=is_crowded)
            top = max(top, middle + COUPLE_RADIUS)
        if shown.number is not None:
            place = self._scene.file_field(key, (*shown.path, key), limits=self._track.limits)
            name = f"load-{shown.number}"
            gains = {place: self._track.direction}
            self._scene.add_handle(name, shown.label, self._figure, arrow.point, gains, offset=arrow.lift)
            if load.moment is not None:
                self._add_moment_handle(shown, arrow.point, middle)
            if not is_bare_couple:
                self._add_size_handle(shown, arrow, is_spread=False)
        return top + TEXT_HEIGHT

    def _draw_spread_load(self, shown: ShownLoad, scale: ArrowScale, is_crowded: bool) -> float:
        load = shown.load
        assert load.start is not None and load.end is not None
        track = self._track
        ends = array([track.point(load.start), track.point(load.end)])
        margin = SHORTEST_SPREAD * (track.end - track.start)  # so that neighbours which only touch stand side by side
        lift = self._lift(load.start + margin, load.end - margin)
        intensities = array(load.end_vectors)
        heavier = intensities[np.argmax(norm(intensities))]
        arrow = LoadArrow(heavier, scale, ends.mean(axis=0), lift)
        count = 2 + round(ARROWS_PER_TRACK * (load.end - load.start) / (track.end - track.start))
        self._draw_band(ends, intensities, arrow, count)
        top = float(lift[1] + max(arrow.outward[1], 0.0))
        self._stacked.append((load.start, load.end, top))

        text = intensity_text(self._scene.options, *intensities)
        places = ends[0] + np.outer((0.5, 0.62, 0.38, 0.8), ends[1] - ends[0])
        free_end = lift + arrow.outward
        self._figure.label(
            text,
            places,
            arrow.outward,
            offset=free_end,
            size=lettering.SMALL,
            pen=STRIP_PEN,
            optional=is_crowded,
            clear=2.2,
        )
        self._figure.reserve_room(ends, free_end + TEXT_HEIGHT * unit(arrow.outward))
        if shown.number is not None:
            self._add_end_handles(shown, ends, lift, margin)
            if load.varying_keys:
                self._add_intensity_handles(shown, ends, arrow)
            else:
                self._add_size_handle(shown, arrow, is_spread=True)
        return top + TEXT_HEIGHT

    def _draw_band(self, ends: Array, intensities: Array, greatest: LoadArrow, count: int) -> None:
        """A strip if the load acts down, or else so many arrows."""
        right, up = intensities.T
        length_per_load = greatest.length_per_force
        is_strip = not (right.any() or (up > 0).any() or self._track.post)
        _, lift = greatest.lift.tolist()
        if is_strip and up.any():
            draw_strip(self._figure, ends, intensities, length_per_load, lift)
            return
        if is_strip:  # a load of nothing keeps the least height, so that it can be taken hold of
            self._figure.distributed_load(ends, length_per_load, STRIP_PEN, lift)
            return
        shares = np.linspace((1, 0), (0, 1), count)  # of either end
        for point, intensity in zip(shares @ ends, shares @ intensities, strict=True):
            tail = greatest.lift + (-length_per_load * intensity if greatest.force.any() else greatest.outward)
            self._figure.symbol(point, symbols.arrow(tail, greatest.lift, STRIP_PEN), room=[tail])

    def _add_end_handles(self, shown: ShownLoad, ends: Array, lift: Array, shortest: float) -> None:
        """One at either end, and one between them that shifts the whole."""
        scene = self._scene
        least, most = self._track.limits
        assert shown.load.start is not None and shown.load.end is not None
        datum = self._track.datum
        start = scene.file_field("from", (*shown.path, "from"), limits=(least, datum + shown.load.end - shortest))
        end = scene.file_field("to", (*shown.path, "to"), limits=(datum + shown.load.start + shortest, most))
        direction = self._track.direction
        for field, point in zip((start, end), ends, strict=True):
            name = f"load-{shown.number}-{field.label}"
            scene.add_handle(name, shown.label, self._figure, point, {field: direction}, offset=lift)

        shift = scene.view_field("", 0.0, limits=(least - start.value, most - end.value))
        if (most - least) - (end.value - start.value) > shortest:
            scene.add_handle(
                f"load-{shown.number}",
                shown.label,
                self._figure,
                ends[0] + 0.3 * (ends[1] - ends[0]),
                {shift: direction},
                offset=lift,
                with_values=lambda by: scene.changed([start, end], [start.value + by[0], end.value + by[0]]),
            )

    def _add_size_handle(self, shown: ShownLoad, arrow: LoadArrow, is_spread: bool) -> None:
        swings = self._swings or shown.load.right is not None
        dimension = LINE_LOAD if is_spread else FORCE
        add_size_handle(self._scene, self._figure, arrow, shown.path, shown.label, dimension, self._keys, swings)

    def _add_intensity_handles(self, shown: ShownLoad, ends: Array, greatest: LoadArrow) -> None:
        """One at either end of a load that varies, at the tail of its arrow there."""
        length_per_load = greatest.length_per_force
        tail_directions = {"down": UP, "right": LEFT}
        for number, (point, intensity) in enumerate(zip(ends, array(shown.load.end_vectors), strict=True), 1):
            end = "from" if number == 1 else "to"
            gains = {}
            for key in shown.load.varying_keys:
                field = self._scene.file_field(f"{key} at {end}", (*shown.path, key, number), LINE_LOAD)
                gains[field] = tail_directions[key] / length_per_load
            tail = greatest.lift - length_per_load * intensity + OFF_END * unit(greatest.outward)
            name = f"load-{shown.number}-size-{end}"
            self._scene.add_handle(name, shown.label, self._figure, point, gains, "size", tail, on_sheet=True)

    def _add_moment_handle(self, shown: ShownLoad, point: Array, lift: float) -> None:
        """On top of the turning arrow, where a clockwise couple moves to the right."""
        field = self._scene.file_field("moment", (*shown.path, "moment"), MOMENT)
        gains = {field: RIGHT * (abs(field.value) or 1.0) / COUPLE_DRAG}
        top = UP * (lift + COUPLE_RADIUS)
        name = f"load-{shown.number}-moment"
        self._scene.add_handle(name, shown.label, self._figure, point, gains, "size", top, on_sheet=True)
