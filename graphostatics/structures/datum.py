"""The point from which the user counts x and y."""

import math
from typing import NamedTuple, TypeVar

from graphostatics.geometry.plane import Array

Coordinates = TypeVar("Coordinates", float, Array)

AT_END = 1e-4  # of the span: an x so near an end of the axis means that end, which is seldom at a round number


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

    def quoted_x(self, x: float, span: float) -> str:
        """An x of the statics, as an error message gives it."""
        return f"{to_digits_of_span(self.x(x), span):.15g}"

    def quoted_range(self, start: float, end: float) -> str:
        """Such as "from 0 to 12". Either number may be copied into the file, and then means that end."""
        if self.origin_x:
            return f"from {self.quoted_x(start, end - start)} to {self.quoted_x(end, end - start)}"
        return f"from {start + 0.0:.10g} to {end:.10g}"  # adding 0.0 turns −0 into 0


UNMOVED = Datum()


def to_digits_of_span(coordinate: float, span: float) -> float:
    """Rounded to the decimals that give the span five digits, however far off the origin lies."""
    decimals = 4 - math.floor(math.log10(span))
    return round(float(coordinate), decimals) + 0.0  # adding 0.0 turns −0 into 0
