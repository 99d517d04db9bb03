"""A thrust line with its hinges, and the limit lines of masonry."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from graphostatics.api.constructions.construction import Construction, collection_of
from graphostatics.api.constructions.frozen import frozen_array
from graphostatics.drawing import pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.marks import OUTWARD
from graphostatics.drawing.pens import Pen
from graphostatics.figures.arch.pressure_line import draw_clipped_curve
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import draw_load_line, draw_point, draw_rays, is_within
from graphostatics.geometry.funicular import ForcePolygon, Funicular
from graphostatics.geometry.plane import ORIGIN, Array, Point, ends_of_runs, extent
from graphostatics.geometry.shapes import line_shape, lines_shape, point_shape
from graphostatics.results.masonry import Face

STRAY = 0.25  # of a figure's extent: a line is cut off so far beyond it
SIDE_BY_SIDE = ["structure forces", "structure / forces"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Hinge:
    """A point about which a joint turns. It goes into shapely as a `Point`.

    Attributes:
        point: Its (x, y). Where stone crushes, it is the middle of the crushed block.
        face: "extrados" or "intrados"; "axis" for a hinge that was built; in a pier, "left" or "right".
        rotation: In a `Mechanism`, its share of the greatest rotation, positive where it opens the intrados or a
            pier's left face. Otherwise 0.
    """

    point: Array
    face: Face
    rotation: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "point", frozen_array(self.point))

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return point_shape(self.point)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ThrustLine(Construction):
    """The line of pressure under one set of loads, with the funicular that gives it. Get one from `Model.thrust_line`.

    It goes into shapely as a `LineString`, or as a `MultiLineString` if it has gaps.

    Attributes:
        case: The name of its loads.
        points: The centres of pressure of close joints, from left to right or from the top down: an array (n, 2). A
            joint without compression has none, and its row is NaN. For a frame, a cable and bare forces, they are the
            corners of the funicular of finely divided loads, and a row of NaN parts two sides that never meet.
        funicular: That of the plate, with one force for each drawn piece. On an arch or a frame, side 0 is the left
            reaction.
        hinges: The hinges that were built; and those of a limit line, in which it touches a face.
        Z: With a crown hinge, where the left reaction meets the force in that hinge (Melan, Abb. 7); a load on
            the hinge counts half to either side. For bare forces, where the outer sides meet. None where there is no
            such point.
    """

    case: str
    points: Array
    funicular: Funicular
    hinges: tuple[Hinge, ...] = ()
    Z: Array | None = None

    def __repr__(self) -> str:
        return f"<ThrustLine {self.case!r} of {len(self.polygon)} forces>"

    @property
    def polygon(self) -> ForcePolygon:
        """The force polygon of the funicular."""
        return self.funicular.polygon

    @property
    def pole(self) -> Array:
        """The pole, as forces (right, up) from the start of the force polygon. On an arch: (−H, −V) at the left."""
        return self.funicular.pole

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        runs = ends_of_runs(np.isfinite(self.points[:, 0])).reshape(-1, 2)
        pieces = [self.points[start:stop] for start, stop in runs if stop - start > 1]
        return line_shape(pieces[0]) if len(pieces) == 1 else lines_shape(pieces)

    def _draw_on(self, figure: Figure, pen: Pen, origin: Point) -> None:
        window = figure.bounds + STRAY * extent(figure.bounds) * OUTWARD.reshape(2, 2)
        has_centre = np.isfinite(self.points[:, 0])
        draw_clipped_curve(figure, np.nan_to_num(self.points) - origin, has_centre, window, pen)
        for hinge in self.hinges:
            figure.symbol(hinge.point - origin, symbols.hinge())

    def _draw_with_rays(self, figure: Figure, forces: Figure, pole: str = "O", index: int = 0) -> None:
        """`index` is its number among the lines in these figures."""
        self._draw_on(figure, pens.THRUST.but(weight=0.5).in_series(index), ORIGIN)
        draw_load_line(forces, self.polygon, self.pole)
        draw_rays(forces, self.funicular, pole, pens.RAY.in_series(index), pole, numbered=False)

    def _figures(self, options: PlateOptions) -> tuple[list[Figure], list[str]]:
        figure = self._backdrop.figure(options)
        forces = Figure("forces", "", options.forces())
        self._draw_with_rays(figure, forces)
        if self.Z is not None and is_within(self.Z, figure.bounds + extent(figure.bounds) * OUTWARD.reshape(2, 2)):
            draw_point(figure, self.Z, "Z", toward=(-1, 1))
        return [figure, forces], SIDE_BY_SIDE


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LimitLines(Construction):
    """The thrust lines that just stay in masonry. Get them from `Model.limit_lines`.

    They go into shapely as a `GeometryCollection` of those that exist.

    Attributes:
        least: That of the least thrust. None if no line fits, or if the thrust has no lower limit.
        greatest: That of the greatest thrust. None if no line fits, or if the thrust has no upper limit.
        thinnest: The one line in the thinnest masonry that stands, with its hinges on the faces of that. None if any
            thickness will do, or none.
    """

    least: ThrustLine | None
    greatest: ThrustLine | None
    thinnest: ThrustLine | None

    def __repr__(self) -> str:
        names = [name for name in ("least", "greatest", "thinnest") if getattr(self, name)]
        return f"<LimitLines {', '.join(names) or 'none'}>"

    @property
    def _lines(self) -> dict[str, ThrustLine]:
        """By the numerals of the plate."""
        lines = {"I": self.least, "II": self.greatest, "III": self.thinnest}
        return {numeral: line for numeral, line in lines.items() if line}

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return collection_of(list(self._lines.values()))

    def _draw_on(self, figure: Figure, pen: Pen, origin: Point) -> None:
        for line in self._lines.values():
            line._draw_on(figure, pen, origin)

    def _figures(self, options: PlateOptions) -> tuple[list[Figure], list[str]]:
        figure = self._backdrop.figure(options)
        if not self._lines:
            return [figure], ["structure"]
        forces = Figure("forces", "", options.forces())
        for index, (numeral, line) in enumerate(list(self._lines.items())[:2]):
            line._draw_with_rays(figure, forces, numeral, index)
        return [figure, forces], SIDE_BY_SIDE
