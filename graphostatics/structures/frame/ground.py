"""What the ground puts on the floor of a closed box (Melan, Abb. 43).

It balances the loads: with a pressure that changes linearly along the floor, as under a rigid base, and with a
friction that is the same all along it.
"""

from typing import NamedTuple

from graphostatics.geometry.plane import Array, array, clockwise_moment, xy
from graphostatics.structures.frame.outline import Outline
from graphostatics.structures.loads.loading import Loading, spread_loading
from graphostatics.structures.loads.spread_loads import SpreadLoads


class GroundPressure(NamedTuple):
    """Per length of the floor."""

    left: float  # upward, at the left foot
    right: float
    friction: float  # to the right

    @classmethod
    def under(cls, outline: Outline, points: Array, forces: Array) -> "GroundPressure":
        span = outline.points.item(-1, 0)
        to_right, up = forces.sum(axis=0).tolist()
        about_middle = float(clockwise_moment(points - xy(span / 2, 0.0), forces).sum())
        mean = -up / span
        from_moment = 6 * about_middle / span**2
        return cls(mean - from_moment, mean + from_moment, -to_right / span)

    def loading(self, outline: Outline, cuts: Array) -> Loading:
        floor = outline.floor
        assert floor is not None
        start, end = floor.ends
        at_left = array([(self.friction, self.left)])
        at_right = array([(self.friction, self.right)])
        spread = SpreadLoads(array([start]), array([end]), at_left, at_right)
        return Loading.of([spread_loading(outline.axis, cuts, spread, floor.station)])
