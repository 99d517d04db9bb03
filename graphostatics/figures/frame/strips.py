"""Spread loads as strips that stand around a frame, clear of its diagram. Heights and gaps are millimetres."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from graphostatics.drawing import lettering, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.figures.parts.loads import LABEL_HEIGHT, MOST_LABELLED, MOST_STRETCHES, total_text
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array, dot, merged, norm, unit
from graphostatics.structures.frame.outline import BY_X, BY_Y
from graphostatics.structures.loads.spread_loads import SpreadLoads

STRIP_HEIGHT = 5.0  # under the greatest intensity
LOWEST_STRIP = 2.0
GAPS = {BY_X: 5.0, BY_Y: 8.0}  # before the first strip, for the diagram's values; by what the strip runs along
SHORTEST_ARROW = 1.4
SHORTEST_LYING = 3.2  # of an arrow that lies along its strip
BESIDE_JUMP = 0.15  # of its stretch: so far a value keeps from that of its neighbour
STANDING_ARROWS = 14  # across the whole figure
LYING_ARROWS = 8


class Edge(NamedTuple):
    """One side of the rectangle around the frame and its diagram."""

    along: int  # BY_X or BY_Y
    sense: int  # 1 for the top and the right side, or else −1

    @property
    def outward(self) -> Array:
        return self.sense * np.eye(2)[1 - self.along]


ABOVE = Edge(BY_X, 1)
BELOW = Edge(BY_X, -1)


class Surround:
    """The room around all that a figure has so far. Each strip on an edge stands beyond those before it.

    `taken_above` is the height of any symbols on top of the figure.
    """

    def __init__(self, options: PlateOptions, figure: Figure, taken_above: float) -> None:
        self.options = options
        self.figure = figure
        self.reached: dict[Edge, float] = {}  # how far the strips stand out
        self._next_lifts = {ABOVE: GAPS[BY_X] + taken_above}
        self._bounds = figure.bounds

    def points(self, edge: Edge, places: Array) -> Array:
        """On the edge, at each x or y."""
        points = np.tile(self._bounds[int(edge.sense > 0)], (len(places), 1))
        points[:, edge.along] = places
        return points

    def crossing(self, edge: Edge, point: Array, direction: Array) -> Array:
        """Of the edge and a line through the point."""
        (square_out,) = self.points(edge, point[[edge.along]])
        return point + direction * dot(square_out - point, edge.outward) / dot(direction, edge.outward)

    def lift(self, edge: Edge) -> float:
        """Where the free room begins."""
        return self._next_lifts.get(edge, GAPS[edge.along])

    def draw_strip(
        self, edge: Edge, bands: SpreadLoads, greatest: float, pen: Pen, text_of: Callable[[Array], str], name: str = ""
    ) -> None:
        """The `bands` are summed. The `greatest` intensity gets the full height, and each label begins with `name`."""
        lift = self.lift(edge)
        whole = array([bands.starts[0], bands.ends[-1]])
        stretches = np.column_stack([bands.starts, bands.ends])
        shapes = list(zip(stretches, bands.intensities, strict=True))
        if len(bands) > MOST_STRETCHES:
            shapes = [(whole, np.tile(unit(bands.resultant) * greatest, (2, 1)))]
        tallest = 0.0
        for stretch, intensities in shapes:
            height = max(STRIP_HEIGHT * float(norm(intensities).max()) / greatest, LOWEST_STRIP)
            self._draw_stretch(edge, stretch, intensities * height / (norm(intensities).max() or 1.0), pen)
            tallest = max(tallest, height)

        labels = _labels(bands, text_of) if len(bands) <= MOST_LABELLED else [(total_text(self.options, bands), whole)]
        self.reached[edge] = lift + tallest
        self._next_lifts[edge] = lift + tallest + max(self._write(edge, name + text, on, pen) for text, on in labels)

    def _draw_stretch(self, edge: Edge, stretch: Array, arrows: Array, pen: Pen) -> None:
        """`arrows` has the first and the last, in millimetres."""
        start, end = stretch.tolist()
        first, last = arrows
        change = last - first
        lift = self.lift(edge)
        # A load that changes its sign comes down to nothing on the way.
        lowest = np.clip(-dot(first, change) / (dot(change, change) or 1.0), 0, 1)
        shares = merged([0.0, float(lowest), 1.0])
        heights = norm(first + np.outer(shares, change))
        outline = self.points(edge, start + (end - start) * array([0.0, *shares, 1.0]))
        self.figure.offset_line(outline, np.outer(lift + array([0.0, *heights, 0.0]), edge.outward), pen, closed=True)

        stand_across = dot(arrows, edge.outward).any()
        across_figure = STANDING_ARROWS if stand_across else LYING_ARROWS
        count = max(1, round(across_figure * (end - start) / np.ptp(self._bounds, axis=0).max()))
        shares = (np.arange(count) + 0.5) / count
        for point, share in zip(self.points(edge, start + (end - start) * shares), shares, strict=True):
            arrow = first + share * change
            height = float(norm(arrow))
            if height >= SHORTEST_ARROW:
                half = unit(arrow) * (height if stand_across else max(height, SHORTEST_LYING)) / 2
                middle = (lift + height / 2) * edge.outward
                self.figure.symbol(point, symbols.arrow(middle - half, middle + half, pen))

    def _write(self, edge: Edge, text: str, stretch: Array, pen: Pen) -> float:
        """Beyond the last strip, near the middle of a stretch. Gives the room that it takes."""
        start, end = stretch.tolist()
        anchors = self.points(edge, start + (end - start) * array([0.5, 0.35, 0.65, 0.2, 0.8]))
        offset = self.reached[edge] * edge.outward
        self.figure.label(text, anchors, edge.outward, offset=offset, size=lettering.SMALL, pen=pen)
        room = 1.0 + (LABEL_HEIGHT if edge.along == BY_X else lettering.width(text, lettering.SMALL))
        self.figure.reserve_room(anchors[0], offset + room * edge.outward)
        return room


def _labels(bands: SpreadLoads, text_of: Callable[[Array], str]) -> list[tuple[str, Array]]:
    """Each with its stretch. A load that varies has its values at its ends, where they are not zero."""
    at_edges = defaultdict(set)
    for edge, intensity in zip([*bands.starts, *bands.ends], [*bands.at_starts, *bands.at_ends], strict=True):
        at_edges[edge].add(text_of(intensity))
    labels: list[tuple[str, float, float]] = []
    for start, end, (first, last) in zip(bands.starts, bands.ends, bands.intensities, strict=True):
        if text_of(first) == text_of(last):
            labels.append((text_of(first), start, end))
            continue
        for intensity, edge, other in ((first, start, end), (last, end, start)):
            place = edge + BESIDE_JUMP * (other - edge) if len(at_edges[edge]) > 1 else edge
            if intensity.any():
                labels.append((text_of(intensity), place, place))
    return [(text, array(stretch)) for text, *stretch in dict.fromkeys(labels)]
