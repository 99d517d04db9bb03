"""The point from which the user counts x and y."""

from typing import NamedTuple, TypeVar

from graphostatics.geometry.plane import Array

Coordinates = TypeVar("Coordinates", float, Array)


class Datum(NamedTuple):
    """Where the origin of the statics lies as the user counts. Every coordinate that is shown goes through it."""

    origin_x: float = 0.0
    origin_y: float = 0.0

    def x(self, x: Coordinates) -> Coordinates:
        """An x of the statics, as the user counts it."""
        return x + self.origin_x

    def y(self, y: Coordinates) -> Coordinates:
        """A y of the statics, as the user counts it."""
        return y + self.origin_y
