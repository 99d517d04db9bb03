"""What all the constructions can do: give their geometry, be drawn on a figure, and show themselves in a notebook."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from graphostatics.api.constructions.frozen import freeze
from graphostatics.api.options import plate_options_for
from graphostatics.api.output import notebook_svg
from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.shapes import draw_shape
from graphostatics.geometry.plane import Array, Point
from graphostatics.render import rendered
from graphostatics.structures.structure import Structure, Units

PICTURE_SIZE = (230.0, 125.0)  # mm


@dataclass(frozen=True)
class Backdrop:
    """The structure in outline, against which a notebook shows a construction."""

    units: Units
    outlines: Sequence[Array]

    def figure(self, options: PlateOptions) -> Figure:
        figure = Figure("structure", "", options.lengths())
        for outline in self.outlines:
            figure.line(outline, pens.OUTLINE)
        return figure


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Construction:
    """The base of the classes that `Model` gives. Nothing in one can be changed."""

    _backdrop: Backdrop = field(repr=False)

    def __post_init__(self) -> None:
        for each in fields(self):
            freeze(getattr(self, each.name))

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        raise NotImplementedError

    def _draw_on(self, figure: Figure, pen: Pen, origin: Point) -> None:
        """`origin` is where the figure's point (0, 0) lies as the user counts."""
        draw_shape(figure, self.__geo_interface__, pen, origin)

    def _figures(self, options: PlateOptions) -> tuple[list[Figure], list[str]]:
        """Those of its picture, and the arrangements that they may take."""
        raise NotImplementedError

    def _repr_svg_(self) -> str:
        from graphostatics.drawing.screen import lettered_sheet, screen_layout

        options = plate_options_for(Structure(units=self._backdrop.units), {})
        figures, arrangements = self._figures(options)
        layout = screen_layout(figures, arrangements, PICTURE_SIZE)
        return notebook_svg(rendered(lettered_sheet(figures, layout, options.say), "svg"))


def collection_of(shapes: Sequence[Any]) -> dict[str, Any]:
    """The geometry of several things, each of which has one or is one."""
    geometries = [getattr(shape, "__geo_interface__", shape) for shape in shapes]
    return {"type": "GeometryCollection", "geometries": geometries}
