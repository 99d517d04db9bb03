"""A figure: lines in model units and symbols in millimetres, recorded before any scale is chosen."""

import copy
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, TypeAlias

import numpy as np
from msgspec import Struct, structs

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.hatching import hatch_lines, ordinate_hatching
from graphostatics.drawing.labels import Label
from graphostatics.drawing.marks import Disc, Fill, Mark, Stroke, scaled_pen, transformed
from graphostatics.drawing.pens import Pen
from graphostatics.drawing.scales import OverlayScale, Scale
from graphostatics.geometry.plane import ORIGIN, UP, Array, Point, Points, array, norm, normal, running_sum, unit, xy

LABEL_SHARES = array([[0.5], [0.35], [0.65]])  # how far along a line its label may stand, by preference
SHORTEST_SEGMENT = 1e-7  # millimetres
SHORTEST_RAY = 3.0  # millimetres; a shorter ray is drawn on through its pole, so that a set square can follow it
NEXT_FINER_PEN = 0.7  # times a pen's weight
SHORT_NAME = 3  # characters; a force's name that is no longer than this may be left out of a crowd


class Placement(Struct, frozen=True, eq=False):
    """The map from a figure's model units to millimetres on the sheet."""

    factors: Array  # millimetres per model unit, along x and y
    shift: Array  # where the model's origin lies on the sheet
    enlargement: float = 1.0  # by which the whole sheet is enlarged afterwards, on large paper

    def to_paper(self, points: Array) -> Array:
        return points * self.factors + self.shift

    def direction_on_paper(self, direction: Array) -> Array:
        return unit(direction * self.factors)


class FactorRange(NamedTuple):
    """The scales, in millimetres per model unit, at which something is drawn."""

    least: float = 0.0
    below: float = math.inf

    def holds(self, factor: float) -> bool:
        return self.least <= factor < self.below


class ReservedRoom(NamedTuple):
    """Points that a figure's space on the sheet must hold."""

    points: Array  # in model units
    offset: Array  # in millimetres from each of them
    factors: FactorRange = FactorRange()


# Something recorded, which gives its marks once the figure's placement is known.
DeferredMarks: TypeAlias = Callable[[Placement], Iterable[Mark | Label]]
# Another figure, points in it, the matching points in this figure, and the step of the construction.
Projection: TypeAlias = tuple["Figure", Array, Array, int]


class Figure:
    """One drawing on a plate, such as an arch, a force polygon or a diagram.

    Positions are in *model units*, x to the right and y up: lengths in a structure, forces in a force polygon, and
    (x, ordinate) in a diagram. They shrink and grow with the scale. The sizes of symbols and lettering are in
    *millimetres* on paper, and do not. What is drawn reserves its own room on the sheet, except for labels,
    `ticks`, `hatch` and overlays.

    Args:
        name: What the plate's arrangements and `Plate.figure` call it. It has no spaces.
        caption: The text above it. A figure without one gets no letter.
        scale: The scale of x, and of y unless `ordinates` is given.
        ordinates: The scale of y, for a diagram.

    Attributes:
        step: The step of the construction to which whatever is recorded next belongs; 0 for what is given.
        margin: The millimetres kept free for labels, to each side and above and below.
        origin: Where its point (0, 0) lies as the user counts, if it shows a structure.
        under: A figure with which this one shares its x on the sheet, where both stand in the same columns.
        beside: A figure with which this one shares its y on the sheet, where both stand in the same rows.
        polygon_size: The longer side of its force polygon with the pole, in model units; 0 if that is all of it.
    """

    def __init__(self, name: str, caption: str, scale: Scale, ordinates: Scale | None = None) -> None:
        self.name = name
        self.caption = caption
        self.scales = (scale, ordinates or scale)
        self.step = 0
        self.margin = array([6.0, 4.0])
        self.origin: tuple[float, float] | None = None
        self.under: Figure | None = None
        self.beside: Figure | None = None
        self.polygon_size = 0.0
        self.projections: list[Projection] = []
        self.overlay_scales: list[OverlayScale] = []
        self.reserved: list[ReservedRoom] = []
        self._contents: list[DeferredMarks] = []

    @property
    def users_origin(self) -> tuple[float, float]:
        """`origin`; or else as far as it shares its x or its y with another figure."""
        if self.origin is not None:
            return self.origin
        x = self.under.users_origin[0] if self.under else 0.0
        y = self.beside.users_origin[1] if self.beside else 0.0
        return x, y

    def marks(self, placement: Placement) -> list[Mark | Label]:
        """All that was recorded, in millimetres on the sheet. The labels are still to be placed."""
        marks: list[Mark | Label] = []
        for draw in self._contents:
            marks.extend(draw(placement))
        return marks

    def copy(self, name: str) -> "Figure":
        """A copy that can be drawn on, or set on another plate, without changing this figure."""
        duplicate = copy.copy(self)
        duplicate.name = name
        duplicate.step = 0
        duplicate.projections = list(self.projections)
        duplicate.reserved = list(self.reserved)
        duplicate._contents = list(self._contents)
        return duplicate

    def include(self, part: "Figure", shift: Array) -> None:
        """Draws all of another figure with the same scales, moved by `shift` in model units."""
        self.reserved += [room._replace(points=room.points + shift) for room in part.reserved]

        def draw(placement: Placement) -> Iterable[Mark | Label]:
            return part.marks(Placement(placement.factors, placement.to_paper(shift), placement.enlargement))

        self._contents.append(draw)

    @contextmanager
    def only_where(self, length: float, at_least: float = 0.0, below: float = math.inf) -> Iterator[None]:
        """What is recorded within is drawn only at scales that give a model `length` so many millimetres."""
        factors = FactorRange(at_least / length, below / length)
        first_room = len(self.reserved)
        with self._gathered() as marks_at:
            yield
        self.reserved[first_room:] = [room._replace(factors=factors) for room in self.reserved[first_room:]]
        self._contents.append(lambda placement: marks_at(placement) if factors.holds(placement.factors[0]) else [])

    @contextmanager
    def lighter_where(self, length: float, below: float) -> Iterator[None]:
        """The lines recorded within get the next finer pen at scales that give a model `length` fewer millimetres."""
        with self._gathered() as marks_at:
            yield

        def draw(placement: Placement) -> Iterable[Mark | Label]:
            marks = marks_at(placement)
            return map(_lighter, marks) if length * placement.factors[0] < below else marks

        self._contents.append(draw)

    @contextmanager
    def _gathered(self) -> Iterator[DeferredMarks]:
        """Takes what is recorded within out of the figure, and gives it as one."""
        outer_contents = self._contents
        inner_contents: list[DeferredMarks] = []
        self._contents = inner_contents
        yield lambda placement: [mark for draw in inner_contents for mark in draw(placement)]
        self._contents = outer_contents

    def reserve_room(self, points: Points | Point, offset: Point = ORIGIN) -> None:
        """Reserves room on the sheet for `points` in model units, and for `offset` (x, y) millimetres beyond them."""
        points = array(points).reshape(-1, 2)
        if len(points):
            self.reserved.append(ReservedRoom(points, array(offset)))

    @property
    def bounds(self) -> Array:
        """The lower left and the upper right corner of what has room so far, in model units."""
        points = np.concatenate([room.points for room in self.reserved])
        return array([points.min(axis=0), points.max(axis=0)])

    def line(self, points: Points, pen: Pen, closed: bool = False, fill: Fill = None) -> None:
        """A polyline through `points` in model units; `closed`, a polygon, which `fill` can fill with ink or white."""
        path = array(points)
        step = self.step
        self.reserve_room(path)

        def draw(placement: Placement) -> Iterable[Mark]:
            return [Stroke(pen, [placement.to_paper(path)], closed, fill, step)]

        self._contents.append(draw)

    def offset_line(self, points: Array, offsets: Array, pen: Pen, closed: bool = False) -> None:
        """A polyline whose corners lie `offsets` (n, 2) millimetres from `points` (n, 2) in model units."""
        step = self.step
        for point, offset in zip(points, offsets, strict=True):
            self.reserve_room(point, offset)
        self._contents.append(
            lambda placement: [Stroke(pen, [placement.to_paper(points) + offsets], closed, step=step)]
        )

    def segments(self, segments: Array, pen: Pen, pairs: Sequence[str] = ()) -> None:
        """Separate straight lines.

        Args:
            segments: Their starts and ends (n, 2, 2), in model units. A ray starts at its pole.
            pen: The pen for all of them.
            pairs: A key for each, which a ray shares with the side of the funicular polygon that is parallel to it.
        """
        step = self.step
        self.reserve_room(segments)

        def draw(placement: Placement) -> Iterable[Mark]:
            return _segment_strokes(placement.to_paper(segments), pen, pairs, step)

        self._contents.append(draw)

    def symbol(self, at: Point, marks: Sequence[Mark], room: Iterable[Point] = ()) -> None:
        """A symbol of a fixed size, such as a support from `symbols`.

        Args:
            at: Where it stands, in model units.
            marks: The symbol, in millimetres about the origin.
            room: Its outermost points, in millimetres from `at`, if it reaches beyond the figure's margin.
        """
        point = array(at)
        marks_in_step = symbols.in_step(marks, self.step)
        for offset in (ORIGIN, *room):
            self.reserve_room(point, offset)

        def draw(placement: Placement) -> Iterable[Mark]:
            shift = placement.to_paper(point)
            return [transformed(mark, shift) for mark in marks_in_step]

        self._contents.append(draw)

    def dots(self, points: Points | Point, radius: float = 0.55, pen: Pen = pens.SYMBOL, fill: Fill = "paper") -> None:
        """Circles of `radius` millimetres about `points` in model units: white inside, or solid with `fill="ink"`."""
        centres = array(points).reshape(-1, 2)
        step = self.step
        self.reserve_room(centres)

        def draw(placement: Placement) -> Iterable[Mark]:
            return [Disc(pen, centre, radius, fill, step) for centre in placement.to_paper(centres)]

        self._contents.append(draw)

    def ticks(self, points: Array, directions: Array, pen: Pen = pens.SYMBOL, length: float = 1.6) -> None:
        """Strokes `length` millimetres long through `points`, each square to its direction. Both are in model units."""
        step = self.step

        def draw(placement: Placement) -> Iterable[Mark]:
            centres = placement.to_paper(points)
            half_tick = normal(placement.direction_on_paper(directions)) * length / 2
            return [Stroke(pen, np.stack([centres - half_tick, centres + half_tick], axis=1), step=step)]

        self._contents.append(draw)

    def arrow(self, tail: Point, head: Point, pen: Pen) -> None:
        """An arrow to scale, such as a force in a force polygon, from `tail` to `head` in model units."""
        ends = array([tail, head])
        step = self.step
        self.reserve_room(ends)

        def draw(placement: Placement) -> Iterable[Mark]:
            tail_on_paper, head_on_paper = placement.to_paper(ends)
            return symbols.arrow(tail_on_paper, head_on_paper, pen, step)

        self._contents.append(draw)

    def force(
        self, at: Point, direction: Point, pen: Pen, text: str = "", length: float = 9.0, gap: float = 0.6
    ) -> None:
        """An arrow that is not to scale, such as a load on a structure.

        Args:
            at: What it points at, in model units.
            direction: The way it points on paper; a vector of any length.
            pen: The pen of the arrow, whose colour the text takes too.
            text: Its name, set at the tail. One of up to three characters may be left out of a crowd.
            length: Its length in millimetres.
            gap: The millimetres between its tip and `at`.
        """
        forward = unit(array(direction))
        tail = -forward * (gap + length)
        tip = -forward * gap
        outermost = tail - forward * 2 if text else tail
        self.symbol(at, symbols.arrow(tail, tip, pen), room=[outermost])
        if text:
            self.label(text, at, -forward, offset=tail, pen=pen, clear=1.2, optional=len(text) <= SHORT_NAME)

    def distributed_load(self, ends: Array, height: float | tuple[float, float], pen: Pen, lift: float = 0.0) -> None:
        """A hatched strip, `lift` above the line through `ends` in model units.

        `height` is in millimetres: one value, or one for each end.
        """
        step = self.step
        heights = np.broadcast_to(height, 2)
        self.reserve_room(ends, offset=(0, lift + float(heights.max())))

        def draw(placement: Placement) -> Iterable[Mark]:
            lower_edge = placement.to_paper(ends) + (0, lift)
            upper_edge = (lower_edge + xy(0.0, heights))[::-1]
            outline = np.vstack([lower_edge, upper_edge])
            return [
                Stroke(pen, [outline], closed=True, step=step),
                Stroke(pen.but(weight=0.13), hatch_lines(outline, angle=90, spacing=1.0), step=step),
            ]

        self._contents.append(draw)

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
        """Text near a point, wherever the layout finds room for it.

        Args:
            text: One line of text.
            at: The point that it names, in model units; or several to choose from, the best first.
            toward: The side on which it should stand, as a direction on paper.
            offset: Moves the point by (x, y) millimetres.
            size: The font size in millimetres.
            pen: The pen of what it names. The text takes only its colour, and black for grey.
            optional: Whether it may be left out of a crowd. Any other label then gets a leader.
            strict: Whether only the side `toward` is tried, short of a leader.
            clear: The millimetres between the point and the text.
        """
        points = array(at).reshape(-1, 2)
        side = unit(array(toward))
        step = self.step
        text_pen = pens.LETTERING if pen.colour in ("ink", "grey") else pens.LETTERING.but(colour=pen.colour)

        def draw(placement: Placement) -> Iterable[Label]:
            anchors = placement.to_paper(points)
            if offset is not ORIGIN:
                anchors = anchors + offset
            return [Label(text, anchors, side, size, text_pen, optional, clearance=clear, strict=strict, step=step)]

        self._contents.append(draw)

    def label_along(
        self, text: str, a: Point, b: Point, side: int = 1, optional: bool = False, pen: Pen = pens.LETTERING
    ) -> None:
        """Level text beside the middle of a line.

        Args:
            text: One line of text.
            a: The start of the line, in model units.
            b: Its end, in model units.
            side: 1 for the left of the line as seen from `a`, and -1 for the right.
            optional: Whether it may be left out of a crowd. It is then set small, too.
            pen: The pen of the line, whose colour the text takes.
        """
        run = array(b) - array(a)
        anchors = array(a) + LABEL_SHARES * run
        size = lettering.SMALL if optional else lettering.NORMAL
        self.label(text, anchors, side * normal(run), size=size, pen=pen, optional=optional, clear=0.7)

    def dimension(
        self, a: Point, b: Point, text: str, offset: float, axis: int | None = 0, at: float | None = None
    ) -> None:
        """A dimension line with its arrowheads, extension lines and text.

        Args:
            a: The point from which it measures, in model units.
            b: The point to which it measures, in model units.
            text: What is written on it.
            offset: How many millimetres the line stands off from `a`. Positive is up for a measure along x, right for
                one along y, and otherwise left as seen from `a`.
            axis: 0 to measure along x, 1 along y, and None along the line from `a` to `b`.
            at: The y (for axis 0) or x (for axis 1), in model units, to count `offset` from in place of `a`.
        """
        measured = array([a, b])
        step = self.step
        line_before_offset = measured.copy()
        if axis is None:
            across = normal(unit(measured[1] - measured[0]))
        else:
            other_axis = 1 - axis
            across = np.eye(2)[other_axis]
            line_before_offset[:, other_axis] = measured[0, other_axis] if at is None else at
        with_overrun = offset + np.sign(offset)  # one millimetre more
        self.reserve_room(line_before_offset, across * with_overrun)

        def draw(placement: Placement) -> Iterable[Mark | Label]:
            line = placement.to_paper(line_before_offset) + across * offset
            return symbols.dimension(placement.to_paper(measured), line, text, across, step)

        self._contents.append(draw)

    def hatch(self, outline: Points, angle: float = 45.0, spacing: float = 1.6, pen: Pen = pens.HATCH) -> None:
        """Fills a polygon with parallel lines, without drawing its outline.

        Args:
            outline: Its corners, in model units.
            angle: The slope of the lines on paper, in degrees anticlockwise from the horizontal.
            spacing: The millimetres between the lines.
            pen: The pen of the lines.
        """
        corners = array(outline)
        step = self.step

        def draw(placement: Placement) -> Iterable[Mark]:
            return [Stroke(pen, hatch_lines(placement.to_paper(corners), angle, spacing), step=step)]

        self._contents.append(draw)

    def hatch_ordinates(
        self, base: Array, tips: Array, values: Array, signs: bool = True, spacing: float = 1.1
    ) -> None:
        """Hatches the area of a diagram along its ordinates, without drawing the base line or the curve.

        Args:
            base: The foot of each ordinate (n, 2), in model units.
            tips: The tip of each ordinate (n, 2), in model units.
            values: What each ordinate stands for (n), of which only the sign is used.
            signs: Whether each part of the area gets its plus or minus, and is red or blue in the colour style.
            spacing: The millimetres between the lines.
        """
        step = self.step
        self.reserve_room(np.concatenate([base, tips]))

        def draw(placement: Placement) -> Iterable[Mark]:
            return ordinate_hatching(placement.to_paper(base), placement.to_paper(tips), values, signs, spacing, step)

        self._contents.append(draw)

    def overlay(self, overlay: OverlayScale, draw: Callable[["Figure", float], None]) -> None:
        """Overlays a diagram that has a scale of its own, such as the moments along a frame.

        Args:
            overlay: The scale of its ordinates.
            draw: Called once the scales are chosen, with a figure to draw on and the length of a unit ordinate in
                this figure's model units. What it draws reserves no room, so reserve that beforehand.
        """
        step = self.step
        self.overlay_scales.append(overlay)

        def draw_overlay(placement: Placement) -> Iterable[Mark | Label]:
            millimetres_per_length = placement.factors[0] * placement.enlargement
            millimetres_per_ordinate = overlay.scale.millimetres_per_unit(overlay.value(millimetres_per_length))
            diagram = Figure(self.name, "", *self.scales)
            diagram.step = step
            draw(diagram, millimetres_per_ordinate / millimetres_per_length)
            return diagram.marks(placement)

        self._contents.append(draw_overlay)

    def project(self, source: "Figure", starts: Array, ends: Array) -> None:
        """Projection lines from another figure to this one. They are drawn only where the two are aligned on a sheet.

        Args:
            source: The other figure.
            starts: Points (n, 2) in the model units of `source`.
            ends: The matching points (n, 2) in the model units of this figure.
        """
        self.projections.append((source, starts, ends, self.step))


def _lighter(mark: Mark | Label) -> Mark | Label:
    return structs.replace(mark, pen=scaled_pen(mark.pen, NEXT_FINER_PEN)) if isinstance(mark, Stroke) else mark


def _segment_strokes(segments: Array, pen: Pen, pairs: Sequence[str], step: int) -> list[Mark]:
    """The strokes for segments in millimetres: one for all, or one each if they have keys. Short rays are extended."""
    starts = segments[:, 0]
    ends = segments[:, 1]
    runs = ends - starts
    lengths = norm(runs)
    visible = lengths > SHORTEST_SEGMENT
    if pen.layer == "rays":
        short = lengths < SHORTEST_RAY
        segments[short, 0] = ends[short] - SHORTEST_RAY * unit(runs[short])
    if not pairs:
        return [Stroke(pen, segments[visible], step=step)]

    # The dashes of a funicular polygon run on around its corners.
    dash_offsets = running_sum(lengths).tolist() if pen.layer == "strings" else [0.0] * len(segments)
    return [
        Stroke(pen, segments[index : index + 1], step=step, pair=pairs[index], dash_offset=dash_offsets[index])
        for index in np.flatnonzero(visible).tolist()
    ]
