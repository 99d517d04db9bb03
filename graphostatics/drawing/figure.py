"""A figure: lines in model units and symbols in millimetres, recorded before any scale is chosen."""

import copy
from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.hatching import hatch_lines, ordinate_hatching
from graphostatics.drawing.labels import Label
from graphostatics.drawing.marks import Disc, Fill, Mark, Stroke, transformed
from graphostatics.drawing.pens import Pen
from graphostatics.drawing.scales import OverlayScale, Scale
from graphostatics.geometry.plane import ORIGIN, UP, Array, Point, Points, array, norm, normal, running_sum, unit

ALONG = array([[0.5], [0.35], [0.65]])  # where a label may stand beside a line
SHORTEST_RAY = 3.0  # a shorter ray is drawn on through its pole, so that a set square can take its direction


class Placement(Struct, frozen=True, eq=False):
    """From a figure's model units to the paper."""

    factors: Array
    shift: Array
    enlargement: float = 1.0

    def __call__(self, points: Array) -> Array:
        return points * self.factors + self.shift

    def way(self, direction: Array) -> Array:
        return unit(direction * self.factors)


Item: TypeAlias = Callable[[Placement], Iterable[Mark | Label]]


class Figure:
    """`step` is the step of the construction that whatever is recorded next belongs to."""

    def __init__(self, name: str, caption: str, scale: Scale, ordinates: Scale | None = None) -> None:
        self.name = name
        self.caption = caption
        self.scales = (scale, ordinates or scale)
        self.step = 0
        self.margin = array([6.0, 4.0])  # room for labels beside and above what is drawn
        self.under: Figure | None = None  # shares its abscissae
        self.beside: Figure | None = None  # shares its ordinates
        self.projections: list[tuple[Figure, Array, Array, int]] = []
        self.overlay_scales: list[OverlayScale] = []
        self.items: list[Item] = []
        self.reserved: list[tuple[Array, Array]] = []

    def copy(self, name: str) -> "Figure":
        """One that can be drawn on, or set on another plate, without changing this one."""
        other = copy.copy(self)
        other.name, other.step = name, 0
        other.items, other.reserved, other.projections = list(self.items), list(self.reserved), list(self.projections)
        return other

    def include(self, part: "Figure", shift: Array) -> None:
        """All that another figure at these scales holds, moved by so many model units."""
        self.reserved += [(box + shift, offset) for box, offset in part.reserved]
        self.items.append(
            lambda place: [
                mark for item in part.items for mark in item(Placement(place.factors, place(shift), place.enlargement))
            ]
        )

    def reach(self, points: Points | Point, offset: Point = ORIGIN) -> None:
        """Keeps room for points, and for so many millimetres beyond them."""
        points = array(points).reshape(-1, 2)
        if len(points):
            self.reserved.append((points, array(offset)))

    @property
    def bounds(self) -> Array:
        """The lower left and the upper right corner, in model units."""
        points = np.concatenate([points for points, _ in self.reserved])
        return array([points.min(axis=0), points.max(axis=0)])

    def line(self, points: Points, pen: Pen, closed: bool = False, fill: Fill = None) -> None:
        path, step = array(points), self.step
        self.reach(path)
        self.items.append(lambda place: [Stroke(pen, [place(path)], closed, fill, step)])

    def segments(self, segments: Array, pen: Pen, pairs: Sequence[str] = ()) -> None:
        """Separate straight lines (n, 2, 2). Rays and sides each carry the key of their pair."""
        step = self.step
        self.reach(segments)

        def draw(place: Placement) -> Iterable[Mark]:
            paths = place(segments)
            runs = paths[:, 1] - paths[:, 0]
            drawn = norm(runs) > 1e-7
            if pen.layer == "rays":
                short = norm(runs) < SHORTEST_RAY
                paths[short, 0] = paths[short, 1] - SHORTEST_RAY * unit(runs[short])
            if not pairs:
                return [Stroke(pen, paths[drawn], step=step)]
            # The dashes of a funicular run on around its corners.
            phases = (running_sum(norm(runs)) * (pen.layer == "strings")).tolist()
            return [
                Stroke(pen, paths[i : i + 1], step=step, pair=pairs[i], dash_offset=phases[i])
                for i in np.flatnonzero(drawn).tolist()
            ]

        self.items.append(draw)

    def symbol(self, at: Point, marks: Sequence[Mark], room: Iterable[Point] = ()) -> None:
        """Marks drawn in millimetres about a model point, with the offsets that need room."""
        point, stepped = array(at), symbols.in_step(marks, self.step)
        for offset in (ORIGIN, *room):
            self.reach(point, offset)
        self.items.append(lambda place: [transformed(mark, place(point)) for mark in stepped])

    def dots(self, points: Points | Point, radius: float = 0.55, pen: Pen = pens.SYMBOL, fill: Fill = "paper") -> None:
        centres, step = array(points).reshape(-1, 2), self.step
        self.reach(centres)
        self.items.append(lambda place: [Disc(pen, centre, radius, fill, step) for centre in place(centres)])

    def ticks(self, points: Array, directions: Array, pen: Pen = pens.SYMBOL, length: float = 1.6) -> None:
        """Short strokes across the given directions."""
        step = self.step

        def draw(place: Placement) -> Iterable[Mark]:
            half = normal(place.way(directions)) * length / 2
            return [Stroke(pen, np.stack([place(points) - half, place(points) + half], axis=1), step=step)]

        self.items.append(draw)

    def arrow(self, tail: Point, head: Point, pen: Pen) -> None:
        """A force to scale."""
        ends, step = array([tail, head]), self.step
        self.reach(ends)
        self.items.append(lambda place: symbols.arrow(place(ends[0]), place(ends[1]), pen, step))

    def force(
        self, at: Point, direction: Point, pen: Pen, text: str = "", length: float = 9.0, gap: float = 0.6
    ) -> None:
        """An arrow of a fixed length that points at `at`, with its name at the tail."""
        way = unit(array(direction))
        tail = -way * (gap + length)
        self.symbol(at, symbols.arrow(tail, -way * gap, pen), [tail - way * 2 * bool(text)])
        if text:
            self.label(text, at, -way, offset=tail, pen=pen, clear=1.2, optional=len(text) < 4)

    def band(self, ends: Array, height: float, pen: Pen) -> None:
        """A spread load: a hatched strip, so many millimetres high, on a line."""
        step = self.step
        self.reach(ends, (0, height))

        def draw(place: Placement) -> Iterable[Mark]:
            outline = np.vstack([place(ends), place(ends)[::-1] + (0, height)])
            return [
                Stroke(pen, [outline], True, step=step),
                Stroke(pen.but(weight=0.13), hatch_lines(outline, 90, 1.0), step=step),
            ]

        self.items.append(draw)

    def label(
        self,
        text: str,
        at: Points | Point,
        toward: Point = UP,
        *,
        offset: Point = ORIGIN,
        size: float = lettering.NORMAL,
        pen: Pen = pens.LETTERING,
        optional: bool = False,
        strict: bool = False,
        clear: float = 0.9,
    ) -> None:
        """Text near the first of some points that has room, by preference on the side `toward`.

        An optional label is left out of a crowd; any other gets a leader.
        """
        anchors, way, step = array(at).reshape(-1, 2), unit(array(toward)), self.step
        ink = pens.LETTERING if pen.colour in ("ink", "grey") else pens.LETTERING.but(colour=pen.colour)
        self.items.append(
            lambda place: [
                Label(
                    text,
                    place(anchors) if offset is ORIGIN else place(anchors) + offset,
                    way,
                    size,
                    ink,
                    optional,
                    clear,
                    strict=strict,
                    step=step,
                )
            ]
        )

    def label_along(
        self, text: str, a: Point, b: Point, side: int = 1, optional: bool = False, pen: Pen = pens.LETTERING
    ) -> None:
        """Text beside the line from `a` to `b`: on its left for side 1."""
        run = array(b) - array(a)
        anchors = array(a) + ALONG * run
        size = lettering.SMALL if optional else lettering.NORMAL
        self.label(text, anchors, side * normal(run), size=size, pen=pen, optional=optional, clear=0.7)

    def dimension(
        self, a: Point, b: Point, text: str, offset: float, axis: int | None = 0, at: float | None = None
    ) -> None:
        """Measures from `a` to `b` along x (axis 0), y (1) or their own line (None).

        The line stands `offset` millimetres beside `a`, or beside the other coordinate `at`.
        """
        ends, step = array([a, b]), self.step
        feet = ends.copy()
        if axis is not None:
            feet[:, 1 - axis] = ends[0, 1 - axis] if at is None else at
        across = normal(unit(ends[1] - ends[0])) if axis is None else np.eye(2)[1 - axis]
        self.reach(feet, across * (offset + np.sign(offset)))
        self.items.append(
            lambda place: symbols.dimension(place(ends), place(feet) + across * offset, text, across, step)
        )

    def hatch(self, outline: Points, angle: float = 45.0, spacing: float = 1.6, pen: Pen = pens.HATCH) -> None:
        corners, step = array(outline), self.step
        self.items.append(lambda place: [Stroke(pen, hatch_lines(place(corners), angle, spacing), step=step)])

    def area(self, base: Array, tips: Array, values: Array, signs: bool = True, spacing: float = 1.1) -> None:
        """Hatches from a base line to a curve along the ordinates, and gives each part the sign of its values."""
        step = self.step
        self.reach(np.concatenate([base, tips]))
        self.items.append(lambda place: ordinate_hatching(place(base), place(tips), values, signs, spacing, step))

    def ride(self, overlay: OverlayScale, draw: Callable[["Figure", float], None]) -> None:
        """Calls `draw` once the scale is known, with the model length of a unit ordinate. Keep room with `reach`."""
        step = self.step
        self.overlay_scales.append(overlay)

        def later(place: Placement) -> Iterable[Mark | Label]:
            millimetres, part = place.factors[0] * place.enlargement, Figure(self.name, "", *self.scales)
            part.step = step
            draw(part, overlay.scale.millimetres_per_unit(overlay.value(millimetres)) / millimetres)
            return [mark for item in part.items for mark in item(place)]

        self.items.append(later)

    def project(self, source: "Figure", starts: Array, ends: Array) -> None:
        """Joins points of another figure to points of this one, wherever both are on one sheet."""
        self.projections.append((source, starts, ends, self.step))
