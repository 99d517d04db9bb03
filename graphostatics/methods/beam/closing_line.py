"""Moments and shears of upright loads, as intercepts between their funicular and its closing lines."""

import numpy as np

from graphostatics.geometry.funicular import ForcePolygon
from graphostatics.geometry.plane import ORIGIN, RIGHT, Array, lever_rule, xy


class BeamFunicular:
    """Forces in order from left to right, hung from a pole at unit distance. Their first side is level."""

    def __init__(self, x: Array, sizes: Array) -> None:
        self.x = x
        self.funicular = ForcePolygon.of(xy(x, 0.0), xy(0.0, -sizes)).funicular(RIGHT, ORIGIN)

    def height(self, x: Array) -> Array:
        return self.funicular.heights(x, np.searchsorted(self.x, x))

    def slope(self, x: Array) -> Array:
        """Of the side just left of each x: the load so far."""
        return -self.funicular.rays[np.searchsorted(self.x, x), 1]

    def below_chords(self, x: Array, supports: Array) -> Array:
        """Below the chords from support to support, which run on over the overhangs."""
        (span, share), hung = lever_rule(supports, x), self.height(supports)
        return hung[span] + share * (hung[span + 1] - hung[span]) - self.height(x)
