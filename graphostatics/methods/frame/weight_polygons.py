"""The drawn funicular of a redundant's elastic weights, on a frame of any shape (Melan, Abb. 62 and 64).

1. Gather the fine weights onto the division points, along the axis.
2. A member that lengthens lifts what follows it. On the beam, that is a couple of two weights in each interval. A post
   lifts its end of the closing line instead, and so does the ground pressure under a box.
3. Acting down, the weights have a funicular whose ordinates over the beam are the redundant's influence line.
"""

import numpy as np

from graphostatics.geometry.funicular import ForcePolygon
from graphostatics.geometry.plane import UP, Array, Line, Mask, lumped_by_lever_rule, merged, xy
from graphostatics.methods.frame.influence import FrameInfluence
from graphostatics.methods.member.weight_polygons import WeightFunicular
from graphostatics.structures.frame import PortalFrame

DIVISIONS = 16
STEEPEST = 20  # rise over run: on a steeper interval, the two weights of a couple would dwarf all the others


def division_stations(frame: PortalFrame) -> Array:
    """From the left foot to the right one, and on over a floor."""
    return merged(frame.axis.divided(DIVISIONS))


def weighted_stations(frame: PortalFrame) -> Array:
    """Those whose weights are drawn. A floor's act through the ground pressure."""
    stations = division_stations(frame)
    return stations[stations <= (frame.right_foot or 1.0)]


def shows_influence(frame: PortalFrame) -> Mask:
    """For each of the `weighted_stations`: whether the funicular's ordinate there is that of the influence line."""
    stations = weighted_stations(frame)
    runs, rises = np.diff(frame.axis.point(stations), axis=0).T
    on_beam = np.isin(frame.outline.member_at((stations[:-1] + stations[1:]) / 2), frame.outline.beam.members)
    flat = np.flatnonzero(on_beam & (STEEPEST * runs > np.abs(rises)))
    first, last = (flat if len(flat) else np.flatnonzero(on_beam))[[0, -1]]
    points = np.arange(len(stations))
    return (first <= points) & (points <= last + 1)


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
    lifts = _spread_over_intervals(stations, mesh.stations[nodes], fine_lifts)
    first, last = np.flatnonzero(shows_influence(frame))[[0, -1]]
    left_lift = lifts[:first].sum()
    right_lift = -lifts[last:].sum()
    lifts[:first] = 0.0
    lifts[last:] = 0.0
    runs, rises = np.diff(points, axis=0).T
    is_flat = STEEPEST * runs > np.abs(rises)
    slopes = np.divide(lifts, runs, out=np.zeros_like(lifts), where=is_flat)
    axial_weights = np.diff(slopes, prepend=0, append=0)
    couples = np.append(0.0, lifts * ~is_flat)  # of an upright step in the beam

    unit_length = redundant.flexibility / pole_distance
    heights = np.array([left_lift, right_lift]) / pole_distance - unit_length * influence.from_ground[name]
    left_end, right_end = xy(points[[0, -1], 0], heights)
    polygon = ForcePolygon.of(points, xy(0.0, -(weights + axial_weights)), -couples)
    pole = polygon.pole_line(left_end, right_end).meet(Line(xy(pole_distance, 0.0), UP))
    return WeightFunicular(polygon.funicular(pole, through=left_end), pole_distance, unit_length, axial_weights)


def _spread_over_intervals(stations: Array, fine_stations: Array, of_pieces: Array) -> Array:
    """The sum over each interval. A piece that a division point cuts is shared by length."""
    return np.diff(np.interp(stations, fine_stations, np.append(0.0, np.cumsum(of_pieces))))


def drawn_ordinates(frame: PortalFrame, drawn: WeightFunicular) -> tuple[Array, Array]:
    """The x of the division points on the beam, and the redundant under a unit load at each, as it is read there."""
    (points,) = np.nonzero(shows_influence(frame))
    x = drawn.funicular.polygon.points[points, 0]
    return x, -drawn.funicular.heights(x, points + 1) / drawn.unit_length
