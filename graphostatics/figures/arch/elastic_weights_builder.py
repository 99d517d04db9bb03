"""The arch at the head of the plate `elastic-weights` (Melan, Abb. 15), and the stacking of the figures under it."""

from functools import cached_property

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import FIGURE_LETTERS
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch.elevation import draw_arch, draw_dimensions, draw_ellipse
from graphostatics.figures.member.weight_polygons import (
    funicular_figure,
    polygon_figure,
    project_down,
    round_pole_distance,
    weight_scale,
)
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import draw_centre, number_points
from graphostatics.geometry.funicular import Funicular
from graphostatics.geometry.plane import Array, array, normal, xy
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.weight_polygons import WeightFunicular, drawn_points, weight_funicular
from graphostatics.structures.arch.bridge import ArchBridge

FLAT_ARCH = 0.33  # the ratio of height to span below which there is room to double the moments' ordinates


def drawn_weight_funicular(weights: ElasticWeights, name: str, points: Array) -> WeightFunicular:
    """The weights of a redundant acting down at these points, with the pole distance that the plate takes."""
    span = weights.member.span
    if name == "H":
        pole_distance = round_pole_distance(weights, name, depth=0.15 * span, longest_unit=0.24 * span)
    elif name == "X1":
        pole_distance = round_pole_distance(weights, name, depth=0.14 * span, longest_unit=0.5 * span)
    else:
        # With the pole distance Σw″ the ordinates are X₂, and with half of it 2·X₂.
        total_weight = weights.redundants[name].flexibility
        pole_distance = total_weight / 2 if _doubles_moments(weights, points) else total_weight
    return weight_funicular(weights, name, points, pole_distance)


def _doubles_moments(weights: ElasticWeights, points: Array) -> bool:
    """Melan doubles the ordinates of the moments, which only a flat arch leaves room for."""
    return bool(np.ptp(points[:, 1]) < FLAT_ARCH * weights.member.span)


class PlateBuilder:
    """Collects the figures, the numbered steps and the results of the plate, in the order of the construction."""

    def __init__(self, options: PlateOptions, bridge: ArchBridge, weights: ElasticWeights) -> None:
        self.options = options
        self.bridge = bridge
        self.weights = weights
        self.span = bridge.span
        self.points = drawn_points(weights, bridge.drawn_stations)
        self.weight_scales = {symbol: weight_scale(options, symbol) for symbol in ("w", "w′", "w″")}
        self.doubles_moments = _doubles_moments(weights, self.points)
        self.moment_enlargement = 2 if self.doubles_moments else 1

        self.arch = _arch_figure(options, bridge, weights, self.points)
        self.figures = [self.arch]
        self.steps: list[str] = []
        self.results: list[list[str]] = []
        # Where the next projection lines start.
        self._lowest_figure = self.arch
        self._lowest_points = self.points

    @cached_property
    def X2_funicular(self) -> WeightFunicular:
        return drawn_weight_funicular(self.weights, "X2", self.points)

    def step(self, phrase: str, /, **values: object) -> int:
        """Adds a step and returns its number. In the phrase, {a} and {b} are the letters of the next two figures."""
        lettered = len(self.figures) - 1  # the arch has no letter
        first = FIGURE_LETTERS[lettered]
        second = FIGURE_LETTERS[lettered + 1]
        self.steps.append(self.options.say(phrase, a=first, b=second, **values))
        return len(self.steps)

    def add_result(self, name: str, symbol: str, value: str) -> None:
        self.results.append([name, formula(symbol), value])

    def add_polygon(self, name: str, symbol: str, funicular: Funicular, step: int) -> Figure:
        """The force polygon of the weights w, w′ or w″ as they act down."""
        caption = self.options.say("Weights {symbol}", symbol=lettering.italic(symbol))
        figure = polygon_figure(self.options, name, caption, self.weight_scales[symbol], funicular, step)
        self.figures.append(figure)
        return figure

    def add_funicular(
        self, name: str, caption: str, funicular: Funicular, polygon_name: str, step: int, hatched: bool = True
    ) -> Figure:
        """A funicular under the arch."""
        figure = funicular_figure(name, caption, self.arch, funicular, polygon_name, step, hatched)
        self.add_below(figure, funicular.corners)
        return figure

    def add_below(self, figure: Figure, points: Array) -> None:
        """Adds a figure under the lowest one, and carries the division points down to these points of it."""
        project_down(figure, self._lowest_figure, self._lowest_points, points)
        self._lowest_figure = figure
        self._lowest_points = points
        self.figures.append(figure)


def _arch_figure(options: PlateOptions, bridge: ArchBridge, weights: ElasticWeights, points: Array) -> Figure:
    """The arch with its numbered division points and its axes."""
    figure = Figure("arch", options.say("The arch and its division"), options.lengths(preferred_size=200.0))
    figure.margin = array([4.0, 4.0])
    draw_arch(figure, bridge, fill=False, kern=False)
    _number_division_points(figure, bridge, points)
    figure.dots(points, radius=0.3, fill="ink")
    draw_dimensions(figure, bridge, options, rise=False)
    figure.step = 1
    _draw_axes(options, figure, bridge, weights)
    return figure


def _number_division_points(figure: Figure, bridge: ArchBridge, points: Array) -> None:
    """On the extrados. A point on firm ground beyond a springing has its number beside itself."""
    joints = bridge.ring.joints(bridge.drawn_stations)
    at_each_end = (len(points) - len(joints.points)) // 2
    left_ground = points[:at_each_end]
    right_ground = points[len(points) - at_each_end :]
    anchors = np.vstack([left_ground, joints.extrados, right_ground])
    outward = np.pad(normal(joints.tangents), ((at_each_end, at_each_end), (0, 0)), mode="edge")
    number_points(figure, anchors, outward)


def _draw_axes(options: PlateOptions, figure: Figure, bridge: ArchBridge, weights: ElasticWeights) -> None:
    """The axis XX. With clamped supports, also the vertical through the elastic centre S or the hinge C."""
    pen = pens.AXIS.but(weight=0.25)
    x = array([-0.03, 1.03]) * bridge.span  # a little beyond both springings
    left_end, right_end = xy(x, weights.axis.height(x))
    figure.line([left_end, right_end], pen)
    figure.label("X", left_end, toward=(-1, 0))
    figure.label("X", right_end, toward=(1, 0))
    if not bridge.clamped:
        return

    centre = weights.centre
    figure.line([xy(centre[0], 0.0), xy(centre[0], bridge.summit[1])], pen)
    if bridge.hinge is None:
        draw_centre(figure, centre, "S")
        draw_ellipse(figure, weights, options)
    else:
        figure.label("C", centre, toward=(1, -1), clear=1.6)
