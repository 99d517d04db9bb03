"""The drawn polygons of the elastic weights (Melan, Abb. 15, 24 and 62).

1. The fine weights of a redundant are gathered onto the drawn points.
2. Acting down, they have a funicular whose ordinates ζ below the closing line are its influence line, to some scale.
3. For H, the same weights then act along the axis XX. The outer sides of that funicular cut mm₁ from the axis.
4. With the correction c = m₁m₂, the length mm₂ stands for the unit load: H = ζ/mm₂.
"""

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.funicular import ForcePolygon, Funicular
from graphostatics.geometry.plane import UP, Array, Line, array, dot, lumped_by_lever_rule, normal, unit, xy
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.gathering import gathered_weights

AT_SPRINGING = 1e-9  # of the span: firm ground this near a springing's vertical gets no point of its own


class WeightFunicular(Struct, frozen=True, eq=False):
    """The funicular of weights that act down, with a level closing line at y = 0.

    Its ordinates below that line, divided by `unit_length`, are the influence line of a redundant.
    """

    funicular: Funicular
    pole_distance: float
    unit_length: float  # the ordinate that stands for the unit load
    axial_weights: Array | float = 0.0  # the part of each weight that stands for axial strain

    @property
    def weights(self) -> Array:
        return -self.funicular.polygon.vectors[:, 1]


class HorizontalWeightFunicular(Struct, frozen=True, eq=False):
    """The funicular of the weights of H as they act along its line, the axis XX. The points all lie on that axis."""

    funicular: Funicular
    m: Array  # where the first side cuts it
    m1: Array  # where the last side cuts it
    m1_curved: Array  # m₁ corrected for the curve between the drawn points
    m2: Array  # m₁ corrected for axial strain as well

    def _distance(self, start: Array, end: Array) -> float:
        """Along the axis, positive in the direction from m to m₁."""
        return float(dot(end - start, unit(self.m1 - self.m)))

    @property
    def correction(self) -> float:
        """c = m₁m₂."""
        return self._distance(self.m1, self.m2)

    @property
    def axial_correction(self) -> float:
        """The part of c that comes from axial strain."""
        return self._distance(self.m1_curved, self.m2)

    @property
    def unit_length(self) -> float:
        """The length mm₂, which stands for the unit load."""
        return self._distance(self.m, self.m2)


def drawn_points(weights: ElasticWeights, stations: Array) -> Array:
    """The division points, and the ends on firm ground where these lie beyond the springings."""
    points = weights.member.axis.point(stations)
    left_ground, right_ground = weights.mesh.nodes[[0, -1]]
    tolerance = AT_SPRINGING * weights.member.span
    if left_ground[0] < -tolerance:
        points = np.vstack([left_ground, points])
    if right_ground[0] > points[-1, 0] + tolerance:
        points = np.vstack([points, right_ground])
    return points


def funicular_between_supports(
    points: Array, weights: Array, pole_distance: float, left_drop: float = 0.0, right_drop: float = 0.0
) -> Funicular:
    """The funicular of weights that act down at the points. Its ends lie on y = 0, or so far below it."""
    polygon = ForcePolygon.of(points, xy(0.0, -weights))
    left_end = xy(points[0, 0], -left_drop)
    right_end = xy(points[-1, 0], -right_drop)
    at_pole_distance = Line(xy(pole_distance, 0.0), UP)
    pole = polygon.pole_line(left_end, right_end).meet(at_pole_distance)
    return polygon.funicular(pole, through=left_end)


def weight_funicular(weights: ElasticWeights, name: str, points: Array, distance: float) -> WeightFunicular:
    """The drawn influence line of the redundant `name`, with its weights at `points` and this pole distance."""
    redundant = weights.redundants[name]
    x = points[:, 0]
    drawn_weights = gathered_weights(weights.mesh, redundant.deformation, x)
    without_bending = structs.replace(redundant.deformation, weights=np.zeros(len(weights.mesh.nodes)))
    return WeightFunicular(
        funicular_between_supports(points, drawn_weights, distance),
        pole_distance=distance,
        unit_length=redundant.flexibility / distance,
        axial_weights=gathered_weights(weights.mesh, without_bending, x),
    )


def weight_funicular_on_frame(
    weights: ElasticWeights, stations: Array, pole_distance: float, name: str = "H"
) -> WeightFunicular:
    """The drawn influence line of a frame's redundant, with its weights at these stations.

    The weights are gathered along the axis. On straight members, the lever rule keeps their moment about both axes.
    A post that lengthens lifts its end of the line.
    """
    redundant = weights.redundants[name]
    mesh = weights.mesh
    drawn_weights = lumped_by_lever_rule(stations, mesh.stations, redundant.deformation.weights)
    points = weights.member.axis.point(stations)
    lifts = redundant.deformation.elongations * np.abs(mesh.tangents[:, 1]) / pole_distance
    left_lift = float(lifts[mesh.middles < 0.5].sum())
    right_lift = float(lifts[mesh.middles > 0.5].sum())
    funicular = funicular_between_supports(points, drawn_weights, pole_distance, -left_lift, -right_lift)
    return WeightFunicular(funicular, pole_distance, unit_length=redundant.flexibility / pole_distance)


def pole_distance_for(weights: ElasticWeights, name: str, depth: float, longest_unit: float) -> float:
    """The least pole distance with which a redundant's funicular is no deeper, and its unit no longer, than given."""
    redundant = weights.redundants[name]
    ordinate_range = float(np.ptp(redundant.influence_line))
    return abs(redundant.flexibility) * max(ordinate_range / depth, 1 / longest_unit)


def horizontal_weight_funicular(weights: ElasticWeights, vertical: WeightFunicular) -> HorizontalWeightFunicular:
    """Lets the drawn weights of H act along the axis XX, and finds m, m₁ and m₂ on it (Abb. 15 e, f)."""
    along = unit(weights.axis.direction)
    points = vertical.funicular.polygon.points
    polygon = ForcePolygon.of(points, vertical.weights[:, None] * along)

    # The same force polygon, turned. With the pole distance p·cos τ, the intercept counts along the axis.
    cos_tau = along[0]
    pole_along_load_line = -vertical.funicular.pole[1]
    pole = pole_along_load_line * along + vertical.pole_distance * cos_tau * normal(along)
    funicular = polygon.funicular(pole, through=points[0])
    m = funicular.side(0).meet(weights.axis)
    m1 = funicular.side(-1).meet(weights.axis)

    # For the correction, the funicular goes on from m₁ with the same pole, over what the drawn weights left out.
    for_curve = _bending_remainder(weights, vertical, along).funicular(pole, through=m1)
    m1_curved = for_curve.side(-1).meet(weights.axis)
    for_axial_strain = _axial_remainder(weights, vertical, along).funicular(pole, through=m1_curved)
    m2 = for_axial_strain.side(-1).meet(weights.axis)
    return HorizontalWeightFunicular(funicular, m, m1, m1_curved, m2)


def _bending_remainder(weights: ElasticWeights, drawn: WeightFunicular, along: Array) -> ForcePolygon:
    """The fine weights of bending, less the drawn ones that stood for them. All act in the direction `along`."""
    fine_weights = weights.redundants["H"].deformation.weights
    drawn_weights = drawn.weights - drawn.axial_weights
    points = np.vstack([weights.mesh.nodes, drawn.funicular.polygon.points])
    sizes = np.concatenate([fine_weights, -drawn_weights])
    return ForcePolygon.of(points, sizes[:, None] * along)


def _axial_remainder(weights: ElasticWeights, drawn: WeightFunicular, along: Array) -> ForcePolygon:
    """The fine axial weights, which are one couple for each piece, less the part of them that was drawn already."""
    mesh = weights.mesh
    thrust = weights.redundants["H"]
    cos_tau = along[0]
    compression = mesh.tangents @ thrust.unit_state.vector
    fine_couples = thrust.deformation.elongations * compression * cos_tau
    division_points = drawn.funicular.polygon.points
    drawn_weights = np.broadcast_to(drawn.axial_weights, len(division_points))

    points = np.vstack([mesh.nodes[1:], division_points])
    sizes = np.concatenate([np.zeros(len(fine_couples)), -drawn_weights])
    couples = np.concatenate([fine_couples, np.zeros(len(drawn_weights))])
    return ForcePolygon.of(points, sizes[:, None] * along, couples)


def drawn_thrusts(weights: ElasticWeights, vertical: WeightFunicular) -> Array:
    """H = ζ/mm₂ for a unit load at each drawn point, as it is read from the plate."""
    zeta = -vertical.funicular.corners[:, 1]
    return zeta / horizontal_weight_funicular(weights, vertical).unit_length


def centre_funicular(weights: ElasticWeights, vertical: WeightFunicular) -> Funicular:
    """The drawn weights w″ acting sideways, so that the outer sides meet level with the elastic centre (Abb. 15 a, b).

    Each acts at the height of the centroid of the fine weights that it stands for.
    """
    mesh = weights.mesh
    node_x, node_y = mesh.nodes.T
    x, y = vertical.funicular.polygon.points.T
    drawn_weights = vertical.weights
    static_moments = lumped_by_lever_rule(x, node_x, weights.redundants["X2"].deformation.weights * node_y)
    heights = np.divide(static_moments, drawn_weights, out=y.copy(), where=drawn_weights > 0)
    polygon = ForcePolygon.of(xy(x, heights), xy(drawn_weights, 0.0))

    total_weight = drawn_weights.sum()
    # A flat arch needs a near pole, or its funicular would be a sliver.
    pole_distance = total_weight * min(0.5, 2.2 * np.ptp(heights) / np.ptp(x))
    pole = array([total_weight / 2, -pole_distance])
    return polygon.funicular(pole, through=polygon.points[0])
