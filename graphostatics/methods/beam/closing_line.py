"""The moments of vertical loads on simple spans, by the funicular polygon and its closing lines.

The forces are laid off on a load line, and their funicular is drawn from a pole at unit distance. The chord that joins
its points under two neighbouring supports is that span's closing line, and the intercept between the two is the
moment. With elastic weights for forces, the same intercept is the deflection (Mohr). A couple has no length on the
load line: the funicular jumps by it, and goes on parallel.
"""

import numpy as np

from graphostatics.geometry.funicular import ForcePolygon
from graphostatics.geometry.plane import ORIGIN, RIGHT, Array, Numbers, lever_rule, xy


class BeamFunicular:
    """The funicular of forces (positive down) at rising x. Its pole distance is 1, and its first side is the x axis.

    A clockwise couple may act with each force. At its x, the height is that just left of the jump.
    """

    def __init__(self, x: Array, forces: Array, couples: Numbers = 0.0) -> None:
        self.x = x
        polygon = ForcePolygon.of(xy(x, 0.0), xy(0.0, -forces), couples)
        self._funicular = polygon.funicular(pole=RIGHT, through=ORIGIN)

    def height(self, x: Array) -> Array:
        sides = np.searchsorted(self.x, x)
        return self._funicular.heights(x, sides)

    def slope(self, x: Array) -> Array:
        """Of the side just left of each x. It equals the sum of the forces left of x."""
        sides = np.searchsorted(self.x, x)
        return -self._funicular.rays[sides, 1]

    def chord_slopes(self, supports: Array) -> Array:
        """Of its chords from support to support."""
        return np.diff(self.height(supports)) / np.diff(supports)

    def below_chords(self, x: Array, supports: Array) -> Array:
        """How far the funicular lies below its chords from support to support. The outer chords run on beyond them."""
        span, share = lever_rule(supports, x)
        at_supports = self.height(supports)
        chord_heights = at_supports[span] + share * (at_supports[span + 1] - at_supports[span])
        return chord_heights - self.height(x)
