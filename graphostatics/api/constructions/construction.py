"""What all the constructions can do: give their geometry, be drawn on a figure, and show themselves in a notebook."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, fields
from typing import Any, Generic, TypeVar

import numpy as np

from graphostatics.api.options import plate_options_for
from graphostatics.api.output import notebook_svg
from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.errors import GeometryError
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.shapes import draw_shape
from graphostatics.geometry.funicular import ForcePolygon, Funicular
from graphostatics.geometry.plane import Array, Point, array
from graphostatics.render import rendered
from graphostatics.structures.structure import Structure, Units

K = TypeVar("K")
V = TypeVar("V")
PICTURE_SIZE = (230.0, 125.0)  # mm


class ReadOnly(Mapping[K, V], Generic[K, V]):
    """A mapping that cannot be changed. Unlike the standard library's, it can be sent to another process."""

    def __init__(self, entries: Mapping[K, V]) -> None:
        self._entries = dict(entries)

    def __getitem__(self, key: K) -> V:
        return self._entries[key]

    def __iter__(self) -> Iterator[K]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __repr__(self) -> str:
        return repr(self._entries)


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
    """The base of the classes that `Model` gives. No array in one can be written to."""

    _backdrop: Backdrop = field(repr=False)

    def __post_init__(self) -> None:
        for each in fields(self):
            _freeze(getattr(self, each.name))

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


def frozen_array(values: object) -> Array:
    copy = array(values).copy()
    copy.flags.writeable = False
    return copy


def _freeze(value: object) -> None:
    """The arrays are the construction's own, so no model's are touched."""
    if isinstance(value, np.ndarray):
        value.flags.writeable = False
    elif isinstance(value, Funicular):
        with suppress(GeometryError):  # they are found on first use, and may lie at infinity
            _freeze(value.corners)
        _freeze(tuple(vars(value).values()))
    elif isinstance(value, ForcePolygon):
        _freeze(tuple(vars(value).values()))
    elif isinstance(value, Mapping):
        _freeze(tuple(value.values()))
    elif isinstance(value, tuple):
        for entry in value:
            _freeze(entry)


def collection_of(shapes: Sequence[Any]) -> dict[str, Any]:
    """The geometry of several things, each of which has one or is one."""
    geometries = [getattr(shape, "__geo_interface__", shape) for shape in shapes]
    return {"type": "GeometryCollection", "geometries": geometries}
