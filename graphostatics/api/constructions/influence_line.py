"""An influence line that can be called with the place of a load."""

from dataclasses import dataclass, field
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from graphostatics.api.constructions.construction import Construction
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.errors import InputError
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.traffic.influence_lines import influence_line_figure, ordinate_scale
from graphostatics.geometry.plane import Array, Point, array, xy
from graphostatics.geometry.shapes import line_shape
from graphostatics.methods.traffic import influence_line as method


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class InfluenceLine(Construction):
    """One effect, for each place of a unit load that acts down. Get one from `Model.influence_line`.

    Call it with a load's x for the ordinate there. It goes into shapely as the `LineString` of `x` and `y`. On a
    `Figure` its positive ordinates hang down, as on the plates.

    Attributes:
        effect: Such as "M".
        section: The x of the section, or for V of the support; None for H, which needs none.
        x: Close places of the load, from left to right. A jump is a ramp over a ten-millionth of the length.
        y: The ordinate at each: a length for a moment, and a plain number for a force. The signs are those of
            [the results](results.md).
        divides: The load divides: the x at which it changes its sign, also by a jump. A stretch with less than a
            ten-thousandth of the area makes none.
    """

    effect: str
    section: float | None
    x: Array
    y: Array
    divides: tuple[float, ...]
    _at_end: float = field(repr=False)  # an x so little beyond an end means that end

    def __repr__(self) -> str:
        place = "" if self.section is None else f" at x = {self.section:g}"
        return f"<InfluenceLine of {self.effect}{place}>"

    @overload
    def __call__(self, x: float) -> float: ...
    @overload
    def __call__(self, x: ArrayLike) -> Array: ...
    def __call__(self, x: ArrayLike) -> float | Array:
        """The ordinate under a load at x, or an array of them for many x. It is 0 off the structure."""
        places = array(x)
        is_off = (places < self.x[0] - self._at_end) | (places > self.x[-1] + self._at_end)
        ordinates = np.where(is_off, 0.0, np.interp(places, self.x, self.y))
        return ordinates if ordinates.ndim else float(ordinates)

    def area(self, sign: int = 0) -> float:
        """The effect of a uniform load of 1.

        Args:
            sign: 1 for a load on the positive stretches alone, −1 on the negative ones, and 0 on the whole length.

        Returns:
            The area between the line and its base, with its sign.

        Raises:
            InputError: If the sign is another.

        Examples:
            A simple beam has the moment q·l²/8 at mid-span:

            >>> round(gs.build({"beam": {"spans": [8]}}).influence_line("M", 4).area(), 3)
            8.0
        """
        if sign not in (-1, 0, 1):
            raise InputError(f"{sign!r} is no sign", "Give 1, -1 or 0.")
        line = method.InfluenceLine(self.x, self.y)
        return line.area(sign) if sign else float(line.running_areas[-1])

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return line_shape(xy(self.x, self.y))

    def _draw_on(self, figure: Figure, pen: Pen, origin: Point) -> None:
        figure.line(xy(self.x - origin[0], -self.y), pen)

    def _figures(self, options: PlateOptions) -> tuple[list[Figure], list[str]]:
        structure = self._backdrop.figure(options)
        line = method.InfluenceLine(self.x, self.y)
        caption = self.effect if self.section is None else f"{self.effect}, {options.abscissa(self.section)}"
        scale = ordinate_scale(options, self.effect, preferred_size=50.0)
        diagram = influence_line_figure(options, structure, "line", caption, scale, line, step=0)
        return [structure, diagram], ["structure / line"]
