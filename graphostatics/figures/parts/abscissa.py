"""What the diagrams of section effects are plotted over: x, or the developed axis of an arch with upright springings.

    along = abscissa_under(options, arch, bridge)
    figure = along.diagram("moments", caption, options.moments())
    draw_diagram(figure, along(x), moments, say)
    along.mark_joints(figure)

Influence lines, and funiculars of vertical forces, always stand over x.
"""

import copy
import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Self

import numpy as np
from msgspec import structs

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.marks import Stroke
from graphostatics.drawing.scales import Scale
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import PlateOptions, thinned_indices
from graphostatics.geometry.plane import DOWN, RIGHT, Array, array, xy

if TYPE_CHECKING:
    from graphostatics.structures.arch.bridge import ArchBridge

# At a steeper springing, the joints stand more than twice as close in x as at the crown.
STEEPEST_OVER_X = 65.0  # degrees
MOST_TICKS = 41
NUMBER_COUNTS = (11, 5, 3)  # the most on a ruler: the first for which it is long enough

# In millimetres.
RULER_DROP = 5.5  # below the lowest ordinate, which leaves room for its value
TICK_LENGTH = 1.2
NUMBER_HEIGHT = 3.4
GAP_BETWEEN_NUMBERS = 3.0
ROOM_FOR_SYMBOL = 13.0


class Abscissa:
    """The diagrams stand under the figure `above`, and share its x."""

    is_developed = False

    def __init__(self, above: Figure) -> None:
        self.above = above

    def __call__(self, x: Array) -> Array:
        """Where the sections with these x are plotted."""
        return x

    def under(self, arch: Figure) -> Self:
        """The same abscissa, to the same scale, for another figure of the same arch."""
        other = copy.copy(self)
        other.above = arch
        return other

    def diagram(self, name: str, caption: str, ordinates: Scale) -> Figure:
        """An empty figure."""
        return diagram_under(self.above, name, caption, ordinates)

    def mark_joints(self, figure: Figure) -> None:
        """Lets the reader find the joints again in a finished diagram. Over x, they stand right above it."""

    def mark_sections(self, figure: Figure, points: Array, names: Sequence[str]) -> None:
        """Ties a few named points of the axis to a diagram."""
        figure.project(self.above, points, xy(points[:, 0], 0.0))


class DevelopedAxis(Abscissa):
    """The diagrams are plotted over the length of the axis, to a scale of their own. A ruler gives the joints' x."""

    is_developed = True

    def __init__(self, options: PlateOptions, above: Figure, bridge: "ArchBridge", upto: float) -> None:
        super().__init__(above)
        self._options = options
        self._axis = bridge.axis
        self._joints = bridge.drawn_stations[bridge.drawn_stations <= upto + 1e-9]
        self._scale = _developed_scale(options, above, stretch=bridge.axis.length / bridge.span)

    def __call__(self, x: Array) -> Array:
        return self._axis.station(x) * self._axis.length

    def diagram(self, name: str, caption: str, ordinates: Scale) -> Figure:
        caption = self._options.say("{diagram}, along the developed axis", diagram=caption)
        return Figure(name, caption, self._scale, ordinates)

    def mark_joints(self, figure: Figure) -> None:
        options = self._options
        (_, bottom), _ = figure.bounds
        x, _ = self._axis.point(self._joints).T
        places = xy(self._joints * self._axis.length, bottom)
        step = figure.step
        figure.step = 0

        figure.dimension(places[0], places[-1], "", offset=-RULER_DROP)
        tick = Stroke(pens.DIMENSION, [array([(0.0, -RULER_DROP), (0.0, -RULER_DROP - TICK_LENGTH)])])
        ticked = thinned_indices(len(x), MOST_TICKS)
        for joint in ticked:
            figure.symbol(places[joint], [tick])

        under_tick = (0.0, -RULER_DROP - TICK_LENGTH)
        span = float(self._axis.end[0])
        numbers = [options.say.coordinate(options.datum.x(value), span) for value in x.tolist()]
        room_for_number = max(lettering.width(number, lettering.SMALL) for number in numbers) + GAP_BETWEEN_NUMBERS
        length = float(np.ptp(places[:, 0]))
        longest = math.inf
        for most in NUMBER_COUNTS:
            numbered = _numbered(ticked, most)
            shortest = room_for_number * (len(numbered) - 1) if most != NUMBER_COUNTS[-1] else 0.0
            with figure.only_where(length, at_least=shortest, below=longest):
                for joint in numbered:
                    _write_under(figure, numbers[joint], places[joint], under_tick)
            longest = shortest
        symbol = options.say("$x$ in {unit}", unit=options.units.length)
        figure.label(symbol, places[-1], RIGHT, offset=(0.0, -RULER_DROP), size=lettering.SMALL)
        figure.reserve_room(places[-1], offset=(ROOM_FOR_SYMBOL, -RULER_DROP - NUMBER_HEIGHT))
        figure.reserve_room(places[0], offset=(-ROOM_FOR_SYMBOL, 0.0))  # which keeps the crown under the crown
        figure.step = step

    def mark_sections(self, figure: Figure, points: Array, names: Sequence[str]) -> None:
        on_base = xy(self(points[:, 0]), 0.0)
        figure.dots(on_base, radius=0.6, fill="ink")
        for name, point in zip(names, on_base, strict=False):
            figure.label(name, point, DOWN, clear=1.4)


def abscissa_under(options: PlateOptions, arch: Figure, bridge: "ArchBridge", upto: float = 1.0) -> Abscissa:
    """For all the diagrams under one figure of an arch, which is drawn up to the station `upto`."""
    return DevelopedAxis(options, arch, bridge, upto) if is_steep(bridge) else Abscissa(arch)


def is_steep(bridge: "ArchBridge") -> bool:
    """Whether its diagrams are plotted along the developed axis."""
    cosines, _ = bridge.axis.tangent(array([0.0, 1.0])).T
    return bool(np.abs(cosines).min() < math.cos(math.radians(STEEPEST_OVER_X)))


def _developed_scale(options: PlateOptions, arch: Figure, stretch: float) -> Scale:
    """One that draws the axis, which is `stretch` times as long as the span, about as wide as the arch."""
    lengths, _ = arch.scales
    scale = structs.replace(lengths, name=options.say("Developed axis"), fixed=None, greatest_growth=1.0)
    if not lengths.fixed:
        return scale
    width_of_unit_span = lengths.millimetres_per_unit(lengths.fixed)
    (value, *_) = scale.round_values(stretch, smallest=width_of_unit_span, largest=width_of_unit_span)
    return structs.replace(scale, fixed=value)


def _write_under(figure: Figure, number: str, place: Array, offset: tuple[float, float]) -> None:
    figure.label(number, place, DOWN, offset=offset, size=lettering.SMALL, optional=True, strict=True)


def _numbered(ticked: range, most: int) -> range:
    """Few enough of the ticked joints; at a step that ends on the last one, if there is such a step."""
    pieces = len(ticked) - 1
    least_step = math.ceil(pieces / (most - 1))
    even_steps = [step for step in range(least_step, 2 * least_step + 1) if pieces % step == 0]
    return ticked[:: min(even_steps, default=least_step)]
