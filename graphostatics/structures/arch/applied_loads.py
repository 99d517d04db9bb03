"""How the point loads and spread loads of a case reach the ring: directly, or through columns or hangers."""

import numpy as np

from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array, lever_rule, lumped_by_lever_rule, xy
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.loading import Loading, couple_loading, spread_loading


def direct_loading(case: Case, axis: Curve, cuts: Array) -> list[Loading]:
    """Each load acts on the axis at its own x. Spread loads give one force for each slice between the cuts."""
    parts = []
    x, vectors = case.forces("x")
    if len(x):
        stations = axis.station(x)
        parts.append(Loading(stations, axis.point(stations), vectors))
    x, moments = case.couples()
    if len(x):
        parts.append(couple_loading(axis, axis.station(x), moments))
    spread = case.spread_loads()
    if len(spread):
        parts.append(spread_loading(axis, cuts, spread, axis.station))
    return parts


def indirect_loading(case: Case, axis: Curve, panel_x: Array) -> Loading:
    """The deck spans simply from one panel point to the next, so each load goes to two of them by the lever rule."""
    panel_stations = axis.station(panel_x)
    point_x, point_vectors = case.forces("x")
    spread = spread_loading(axis, panel_stations, case.spread_loads(), axis.station)
    spread_x, _ = spread.points.T

    x = np.concatenate([point_x, spread_x])
    rightward, upward = np.concatenate([point_vectors, spread.vectors]).T
    panel_forces = xy(lumped_by_lever_rule(panel_x, x, rightward), lumped_by_lever_rule(panel_x, x, upward))
    panel_forces[:, 1] += _panel_forces_of_couples(case, panel_x)
    return Loading(panel_stations, axis.point(panel_stations), panel_forces)


def _panel_forces_of_couples(case: Case, panel_x: Array) -> Array:
    """Upward. A clockwise couple on the deck lifts the left end of its panel, and presses the right one down."""
    x, moments = case.couples()
    panels, _ = lever_rule(panel_x, x)
    end_forces = np.bincount(panels, moments, minlength=len(panel_x) - 1) / np.diff(panel_x)
    return np.diff(end_forces, prepend=0, append=0)
