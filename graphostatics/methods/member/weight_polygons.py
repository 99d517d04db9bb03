"""The drawn polygons of the elastic weights (Melan, Abb. 15, 24 and 62)."""

from collections.abc import Callable

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.funicular import ForcePolygon, Funicular
from graphostatics.geometry.plane import UP, Array, Line, array, dot, normal, shared_out, unit, xy
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.gathering import gathered_weights
from graphostatics.methods.member.rib import Strain


class WeightFunicular(Struct, frozen=True, eq=False):
    """Weights acting down, with a level closing line at y = 0. The ordinates below it over `unit` are a redundant."""

    funicular: Funicular
    distance: float
    unit: float
    axial: Array | float = 0.0  # the part of each weight that stands for axial strain

    @property
    def weights(self) -> Array:
        return -self.funicular.polygon.vectors[:, 1]


class HorizontalWeightFunicular(Struct, frozen=True, eq=False):
    """The weights of H acting along its line. The outer sides cut m and m₁ from that line; the correction adds m₂."""

    funicular: Funicular
    m: Array
    m1: Array
    curved: Array  # where the correction has got to before the axial weights
    m2: Array

    def _beyond(self, start: Array, end: Array) -> float:
        return float(dot(end - start, unit(self.m1 - self.m)))

    @property
    def correction(self) -> float:
        return self._beyond(self.m1, self.m2)

    @property
    def axial_correction(self) -> float:
        return self._beyond(self.curved, self.m2)

    @property
    def unit(self) -> float:
        """mm₂, which stands for the unit load."""
        return self._beyond(self.m, self.m2)


def drawn_points(weights: ElasticWeights, stations: Array) -> Array:
    """The division points, and the ends on firm ground where these lie beyond the springings."""
    points, (first, last) = weights.member.axis.point(stations), weights.rib.nodes[[0, -1]]
    beyond = 1e-9 * weights.member.span
    return np.vstack([*[first] * bool(first[0] < -beyond), points, *[last] * bool(last[0] > points[-1, 0] + beyond)])


def hang(
    points: Array, values: Array, distance: float, moment: float, drop: float = 0.0, first: float = 0.0
) -> WeightFunicular:
    """`moment` is that of the weights about the redundant's line of action; `first` and `drop` lower the ends."""
    polygon = ForcePolygon.of(points, xy(0.0, -values))
    a, b = xy(points[[0, -1], 0], array([-first, -drop]))
    pole = polygon.pole_line(a, b).meet(Line(xy(distance, 0.0), UP))
    return WeightFunicular(polygon.funicular(pole, a), distance, moment / distance)


def weight_funicular(weights: ElasticWeights, name: str, points: Array, distance: float) -> WeightFunicular:
    redundant = weights.redundants[name]
    strain = redundant.strain
    line = hang(points, gathered_weights(weights.rib, strain, points[:, 0]), distance, redundant.unit)
    axial = gathered_weights(weights.rib, Strain(0 * strain.weights, strain.stretches), points[:, 0])
    return structs.replace(line, axial=axial)


def weight_funicular_on_frame(weights: ElasticWeights, stations: Array, distance: float) -> WeightFunicular:
    """The weights of H. On straight members the lever rule keeps their moment about both axes."""
    thrust = weights.redundants["H"]
    gathered = shared_out(stations, weights.rib.stations, thrust.strain.weights)
    return hang(weights.member.axis.point(stations), gathered, distance, thrust.unit)


def distance_for(
    weights: ElasticWeights, name: str, depth: float, longest_unit: float, rounding: Callable[[float], float]
) -> float:
    """A round pole distance that makes a line about so deep, without making its unit too long."""
    unit = abs(weights.redundants[name].unit)
    return rounding(unit * max(float(np.ptp(weights.line(name))) / depth, 1 / longest_unit))


def sideways(weights: ElasticWeights, line: WeightFunicular) -> HorizontalWeightFunicular:
    along, points = unit(weights.axis.direction), line.funicular.polygon.points
    polygon = ForcePolygon.of(points, line.weights[:, None] * along)
    # The same polygon turned on its side; the cosine makes the intercept count along the axis.
    pole = -line.funicular.pole[1] * along + line.distance * along[0] * normal(along)
    funicular = polygon.funicular(pole, points[0])
    m, m1 = (funicular.side(side).meet(weights.axis) for side in (0, -1))

    # The funicular goes on from m₁ with the same pole. First come the fine weights of bending, less the gathered ones
    # that stood for them. Then come the axial weights, each a couple, less the part of them that was drawn already.
    rib, thrust = weights.rib, weights.redundants["H"]
    drawn_axial = np.broadcast_to(line.axial, len(points))
    bending = np.concatenate([thrust.strain.weights, drawn_axial - line.weights])
    finer = ForcePolygon.of(np.vstack([rib.nodes, points]), bending[:, None] * along)
    curved = finer.funicular(pole, m1).side(-1).meet(weights.axis)

    axial_weights = thrust.strain.stretches * (rib.tangents @ thrust.state.vector)
    forces = np.concatenate([0 * axial_weights, -drawn_axial])[:, None] * along
    couples = np.concatenate([axial_weights * along[0], 0 * drawn_axial])
    axial = ForcePolygon.of(np.vstack([rib.nodes[1:], points]), forces, couples)
    return HorizontalWeightFunicular(
        funicular, m, m1, curved, axial.funicular(pole, curved).side(-1).meet(weights.axis)
    )


def drawn_thrusts(weights: ElasticWeights, line: WeightFunicular) -> Array:
    """H = ζ/mm₂ for a unit load at each drawn point, as it is read from the plate."""
    return -line.funicular.corners[:, 1] / sideways(weights, line).unit


def centre_funicular(weights: ElasticWeights, line: WeightFunicular) -> Funicular:
    """The weights w″ acting sideways on their true lines, so that the outer sides meet level with the centre."""
    rib, x = weights.rib, line.funicular.polygon.points[:, 0]
    heights = shared_out(x, rib.nodes[:, 0], weights.redundants["X2"].strain.weights * rib.nodes[:, 1])
    true_heights = np.divide(
        heights, line.weights, out=line.funicular.polygon.points[:, 1].copy(), where=line.weights > 0
    )
    polygon = ForcePolygon.of(xy(x, true_heights), xy(line.weights, 0.0))
    total = line.weights.sum()
    # A flat arch needs a near pole, or its funicular would be a sliver.
    distance = total * min(0.5, 2.2 * np.ptp(true_heights) / np.ptp(x))
    return polygon.funicular(array([total / 2, -distance]), polygon.points[0])
