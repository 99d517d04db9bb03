"""The drawn funicular of a redundant's elastic weights, on a frame of any shape (Melan, Abb. 62 and 64).

1. Gather the fine weights onto the division points, along the axis.
2. A member that lengthens lifts what follows it. On the beam, that is a couple of two weights in each interval. A post
   lifts its end of the closing line instead, and so does the ground pressure under a box.
3. Acting down, the weights have a funicular whose ordinates over the beam are the redundant's influence line.
"""

import numpy as np

from graphostatics.geometry.plane import Array, Mask, array, lumped_by_lever_rule, running_sum
from graphostatics.methods.frame.influence import FrameInfluence
from graphostatics.methods.member.weight_polygons import WeightFunicular, funicular_between_supports
from graphostatics.structures.frame import PortalFrame

DIVISIONS = (12, 32)  # the fewest and the most
ON_BEAM = 8  # of them, by preference
STEEPEST = 20  # rise over run: on a steeper interval, the two weights of a couple would dwarf all the others


def division_stations(frame: PortalFrame) -> Array:
    """From the left foot to the right one, and on over a floor."""
    beam_share = np.ptp(frame.outline.beam.stations)
    return frame.axis.divided(int(np.clip(round(ON_BEAM / beam_share), *DIVISIONS)))


def weighted_stations(frame: PortalFrame) -> Array:
    """Those whose weights are drawn. A floor's act through the ground pressure."""
    stations = division_stations(frame)
    return stations[stations <= (frame.right_foot or 1.0)]


def _flat_intervals(frame: PortalFrame) -> Mask:
    """Of those between the `weighted_stations`: the beam's, but for steep ones if it has others."""
    stations = weighted_stations(frame)
    runs, rises = np.diff(frame.axis.point(stations), axis=0).T
    members = frame.outline.member_at((stations[:-1] + stations[1:]) / 2)
    on_beam = np.isin(members, frame.outline.beam.members) & (runs > frame.outline.tolerance)
    is_flat = on_beam & (STEEPEST * runs > np.abs(rises))
    return is_flat if is_flat.any() else on_beam


def shows_influence(frame: PortalFrame) -> Mask:
    """For each of the `weighted_stations`: whether the funicular's ordinate there is that of the influence line."""
    is_flat = _flat_intervals(frame)
    shown = np.append(False, is_flat)
    shown[is_flat.argmax()] = True
    return shown


def redundant_funicular(influence: FrameInfluence, name: str, pole_distance: float) -> WeightFunicular:
    frame = influence.frame
    mesh = influence.weights.mesh
    redundant = influence.weights.redundants[name]
    stations = weighted_stations(frame)
    points = frame.axis.point(stations)
    nodes = slice(mesh.stations.searchsorted(stations[-1] + 1e-12))
    weights = lumped_by_lever_rule(stations, mesh.stations[nodes], redundant.deformation.weights[nodes])

    pieces = slice(nodes.stop - 1)
    fine_lifts = (redundant.deformation.elongations * mesh.tangents[:, 1])[pieces]
    # How far the lengthening of the members has lifted each point. The lift of a step counts in the next flat interval.
    lifts = np.interp(stations, mesh.stations[nodes], running_sum(fine_lifts))
    on_beam = lifts[shows_influence(frame)]
    left_lift = on_beam[0]
    right_lift = on_beam[-1] - lifts[-1]
    is_flat = _flat_intervals(frame)
    slopes = np.zeros(len(is_flat))
    slopes[is_flat] = np.diff(on_beam) / np.diff(points[:, 0])[is_flat]
    axial_weights = np.diff(slopes, prepend=0, append=0)

    unit_length = redundant.flexibility / pole_distance
    left_drop, right_drop = unit_length * influence.from_ground[name] - array([left_lift, right_lift]) / pole_distance
    funicular = funicular_between_supports(points, weights + axial_weights, pole_distance, left_drop, right_drop)
    return WeightFunicular(funicular, pole_distance, unit_length, axial_weights)


def drawn_ordinates(frame: PortalFrame, drawn: WeightFunicular) -> tuple[Array, Array]:
    """The x of the division points on the beam, and the redundant under a unit load at each, as it is read there."""
    (points,) = np.nonzero(shows_influence(frame))
    x = drawn.funicular.polygon.points[points, 0]
    return x, -drawn.funicular.heights(x, points + 1) / drawn.unit_length
