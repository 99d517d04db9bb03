"""Plates and their figures."""

from typing import ClassVar, Literal, Self

import numpy as np

from graphostatics.api.output import Drawing
from graphostatics.drawing import figure as recorded
from graphostatics.drawing import lettering, pens
from graphostatics.drawing import plate as drawn
from graphostatics.drawing.layout import lay_out
from graphostatics.drawing.marks import Sheet, heavier
from graphostatics.drawing.single import lay_out_alone, lay_out_full_size
from graphostatics.errors import InputError, suggest
from graphostatics.files.decoding import checked_text
from graphostatics.files.structure_file import StructureFile
from graphostatics.geometry.plane import Array, Point, Points, array

Colour = Literal["ink", "grey", "green", "red", "blue", "brown", "violet", "teal"]


class Figure(Drawing):
    """One figure of a plate. Alone it is laid out anew, `width` millimetres wide.

    What is added to it shows on its plate too. Points are in the figure's own units: lengths on a structure, forces
    in a force polygon, and (x, value as drawn, up) in a diagram.
    """

    def __init__(self, plate: "Plate", figure: recorded.Figure, width: float = 160.0, captioned: bool = True) -> None:
        super().__init__(plate._file)
        self._plate, self._figure, self._width, self._captioned = plate, figure, width, captioned

    def __repr__(self) -> str:
        return f"<Figure {self.name!r}: {self.caption}>"

    @property
    def name(self) -> str:
        return self._figure.name

    @property
    def letter(self) -> str:
        """As on the plate; empty if it has none."""
        return self._plate._plate.letter(self._figure)

    @property
    def caption(self) -> str:
        return lettering.plain(self._figure.caption)

    def add_line(self, points: Points, *, weight: float = 0.35, dashed: bool = False, colour: Colour = "ink") -> Self:
        """A line through the points, with the nearest standard pen. The colour shows in the colour style."""
        if not 0.05 <= weight <= 2:
            raise InputError(f"a line cannot be {weight:g} mm thick", "Give a weight from 0.05 to 2 mm.")
        pen = heavier(pens.ANNOTATION, weight / pens.ANNOTATION.weight).but(
            linetype="dashed" if dashed else "solid", colour=_known(colour)
        )
        self._changed().line(_points(points, 2), pen)
        return self

    def add_label(self, text: str, at: Point, *, toward: Point = (0.0, 1.0), colour: Colour = "ink") -> Self:
        """Text near a point: on the side `toward` if there is room, and with a leader in a crowd."""
        point, figure = _points([at], 1), self._changed()
        figure.label(checked_text(text), point, _points([toward], 1)[0], pen=pens.ANNOTATION.but(colour=_known(colour)))
        figure.reach(point)
        return self

    def _changed(self) -> recorded.Figure:
        self._plate._sheet = None
        self._figure.step = 0
        return self._figure

    def _lay_out(self) -> Sheet:
        return lay_out_alone(self._figure, self._plate._sheet_setup, self._width, self._captioned)


def _known(colour: str) -> str:
    if colour not in pens.COLOURS:
        raise InputError(f'there is no colour "{colour}"', suggest(colour, pens.COLOURS))
    return colour


def _points(given: Points, least: int) -> Array:
    try:
        points = array(given)
    except (TypeError, ValueError):
        points = np.empty(0)
    if points.ndim != 2 or points.shape[1] != 2 or len(points) < least or not np.isfinite(points).all():
        raise InputError("these are not points", f"Give {least} or more pairs of finite numbers, as (x, y).")
    return points


class Plate(Drawing):
    """A sheet of figures with its notes and title block. Get one from `Model.plate`, `draw` or `compose`."""

    def __init__(self, name: str, plate: drawn.Plate, setup: drawn.SheetSetup, file: StructureFile) -> None:
        super().__init__(file)
        self._name, self._plate, self._sheet_setup = name, plate, setup
        self._sheet: Sheet | None = None

    def __repr__(self) -> str:
        return f"<Plate {self.name!r} of {self._sheet_setup.title!r}>"

    @property
    def name(self) -> str:
        return self._name

    @property
    def figures(self) -> list[Figure]:
        return [Figure(self, figure) for figure in self._plate.figures]

    def figure(self, name: str, *, width: float = 160.0, caption: bool = True) -> Figure:
        """By its name or its letter."""
        for figure in self._plate.figures:
            if name and name.lower() in (figure.name.lower(), self._plate.letter(figure)):
                return Figure(self, figure, width, caption)
        names = [figure.name for figure in self._plate.figures]
        raise InputError(f'the plate "{self.name}" has no figure "{name}"', suggest(name, names))

    def _lay_out(self) -> Sheet:
        self._sheet = self._sheet or lay_out(self._plate, self._sheet_setup)
        return self._sheet


class FullSize(Drawing):
    _formats: ClassVar[tuple[str, ...]] = ("svg", "dxf")

    def __init__(
        self, figure: recorded.Figure, setup: drawn.SheetSetup, origin: tuple[float, float], file: StructureFile
    ) -> None:
        super().__init__(file)
        self._parts = figure, setup, origin

    def _lay_out(self) -> Sheet:
        return lay_out_full_size(*self._parts)
