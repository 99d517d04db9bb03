"""How the point loads and spread loads of a case reach the ring: directly, or through columns or hangers."""

import numpy as np

from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array, lumped_by_lever_rule, xy
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.loading import Loading, spread_loading


def direct_loading(case: Case, axis: Curve, cuts: Array) -> list[Loading]:
    """Each load acts on the axis at its own x. Spread loads give one force for each slice between the cuts."""
    parts = []
    x, vectors = case.forces("x")
    if len(x):
        stations = axis.station(x)
        parts.append(Loading(stations, axis.point(stations), vectors))
    starts, intensities = case.forces("start")
    ends, _ = case.forces("end")
    if len(starts):
        parts.append(spread_loading(axis, cuts, axis.station(starts), axis.station(ends), intensities))
    return parts


def indirect_loading(case: Case, axis: Curve, panel_x: Array) -> Loading:
    """The deck spans simply from one panel point to the next, so each load goes to two of them by the lever rule."""
    panel_stations = axis.station(panel_x)
    point_x, point_vectors = case.forces("x")
    starts, intensities = case.forces("start")
    ends, _ = case.forces("end")
    spread = spread_loading(axis, panel_stations, axis.station(starts), axis.station(ends), intensities)
    spread_x, _ = spread.points.T

    x = np.concatenate([point_x, spread_x])
    rightward, upward = np.concatenate([point_vectors, spread.vectors]).T
    panel_forces = xy(lumped_by_lever_rule(panel_x, x, rightward), lumped_by_lever_rule(panel_x, x, upward))
    return Loading(panel_stations, axis.point(panel_stations), panel_forces)
