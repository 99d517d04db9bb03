"""Plates and their figures."""

from collections.abc import Mapping
from typing import Any, ClassVar, Literal, Protocol, Self, runtime_checkable

import numpy as np

from graphostatics.api.output import Drawing
from graphostatics.drawing import figure as recorded
from graphostatics.drawing import lettering, pens
from graphostatics.drawing import plate as drawn
from graphostatics.drawing.marks import Sheet, scaled_pen
from graphostatics.errors import InputError, suggest
from graphostatics.files.decoding import checked_text
from graphostatics.files.structure_file import StructureFile
from graphostatics.geometry.plane import Array, Point, Points, array

Colour = Literal["ink", "grey", "green", "red", "blue", "brown", "violet", "teal"]


@runtime_checkable
class HasGeometry(Protocol):
    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


class Figure(Drawing):
    """One figure of a plate. Get one from `Plate.figure`. Alone it is laid out anew, at the width given there.

    What is added to it shows on its plate too. Points are in the figure's own units: lengths on a structure, forces
    in a force polygon, and (x, value as drawn, up) in a diagram. x and y count as in the file: see `arch.origin`.
    """

    def __init__(self, plate: "Plate", figure: recorded.Figure, width: float = 160.0, captioned: bool = True) -> None:
        super().__init__(plate._file)
        self._plate = plate
        self._figure = figure
        self._width = width
        self._captioned = captioned

    def __repr__(self) -> str:
        return f"<Figure {self.name!r}: {self.caption}>"

    @property
    def name(self) -> str:
        """Its name on its plate, which is the same in every language."""
        return self._figure.name

    @property
    def letter(self) -> str:
        """Its letter on the plate; empty if it has none."""
        return self._plate._plate.letter(self._figure)

    @property
    def caption(self) -> str:
        """Its caption as plain text, in the plate's language."""
        return lettering.plain(self._figure.caption)

    def add(self, shape: HasGeometry, *, weight: float = 0.35, dashed: bool = False, colour: Colour = "ink") -> Self:
        """Adds a construction, or a geometry of shapely's.

        Args:
            shape: Anything with a `__geo_interface__`, in the figure's own units. A point is drawn as a small circle.
                A `ThrustLine` is cut off where it strays far from the figure, and an `InfluenceLine` hangs down.
            weight: As for `add_line`.
            dashed: Whether it is dashed.
            colour: As for `add_line`.

        Returns:
            The figure, so that calls can be chained.

        Raises:
            InputError: If the shape, the weight or the colour cannot be used.

        Examples:
            >>> model = gs.load("plates/village-bridge.toml")
            >>> figure = model.plate("thrust-line").figure("arch")
            >>> figure.add(model.limit_lines().least, dashed=True).save("arch.svg")
        """
        from graphostatics.api.constructions.construction import Construction
        from graphostatics.figures.parts.shapes import draw_shape

        pen = _own_pen(weight, dashed, colour)
        origin = self._figure.users_origin
        if isinstance(shape, Construction):
            shape._draw_on(self._changed(), pen, origin)
        elif hasattr(shape, "__geo_interface__"):
            draw_shape(self._changed(), shape.__geo_interface__, pen, origin)
        else:
            raise InputError("this has no geometry", "Give a construction or a shapely geometry; for points, add_line.")
        return self

    def add_line(
        self, points: Points | HasGeometry, *, weight: float = 0.35, dashed: bool = False, colour: Colour = "ink"
    ) -> Self:
        """Adds a line of your own.

        Args:
            points: Two or more (x, y), in the figure's own units; or a line such as `add` takes.
            weight: Its width in millimetres, from 0.05 to 2. The nearest standard pen is taken.
            dashed: Whether it is dashed.
            colour: Shows in the colour style: "ink", "grey", "green", "red", "blue", "brown", "violet" or "teal".

        Returns:
            The figure, so that calls can be chained.

        Raises:
            InputError: If the points, the weight or the colour cannot be used.

        Examples:
            >>> figure = gs.load("plates/three-hinged-vault.toml").plate("thrust-line").figure("arch")
            >>> figure.add_line([(2, 0), (2, 4)], dashed=True).save("arch.svg")
        """
        if isinstance(points, HasGeometry):
            return self.add(points, weight=weight, dashed=dashed, colour=colour)
        pen = _own_pen(weight, dashed, colour)
        self._changed().line(_points(points, least=2) - self._figure.users_origin, pen)
        return self

    def add_label(self, text: str, at: Point, *, toward: Point = (0.0, 1.0), colour: Colour = "ink") -> Self:
        """Adds a label of your own. It keeps clear of the others, and gets a leader in a crowd.

        Args:
            text: Lettered as it is.
            at: The (x, y) that it names, in the figure's own units.
            toward: The direction (right, up) in which it stands off from there, if there is room.
            colour: As for `add_line`.

        Returns:
            The figure, so that calls can be chained.

        Raises:
            InputError: If the text, a point or the colour cannot be used.

        Examples:
            >>> figure = gs.load("plates/three-hinged-vault.toml").plate("thrust-line").figure("arch")
            >>> b"core 3" in figure.add_label("core 3", at=(2, 0), toward=(0, -1)).render()
            True
        """
        point = _points([at], least=1) - self._figure.users_origin
        direction = _points([toward], least=1)[0]
        figure = self._changed()
        figure.label(checked_text(text), point, direction, pen=pens.ANNOTATION.but(colour=_known(colour)))
        figure.reserve_room(point)
        return self

    def _changed(self) -> recorded.Figure:
        """The figure, about to be added to: its plate must be laid out again, and the addition is of no step."""
        self._plate._sheet = None
        self._figure.step = 0
        return self._figure

    def _lay_out(self) -> Sheet:
        from graphostatics.drawing.single import lay_out_alone

        return lay_out_alone(self._figure, self._plate._sheet_setup, self._width, self._captioned)


def _own_pen(weight: float, dashed: bool, colour: str) -> pens.Pen:
    if not 0.05 <= weight <= 2:
        raise InputError(f"a line cannot be {weight:g} mm thick", "Give a weight from 0.05 to 2 mm.")
    pen = scaled_pen(pens.ANNOTATION, weight / pens.ANNOTATION.weight)
    return pen.but(linetype="dashed" if dashed else "solid", colour=_known(colour))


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
        self._name = name
        self._plate = plate
        self._sheet_setup = setup
        self._sheet: Sheet | None = None

    def __repr__(self) -> str:
        return f"<Plate {self.name!r} of {self._sheet_setup.title!r}>"

    @property
    def name(self) -> str:
        """Its name, as in `Model.plate_names`."""
        return self._name

    @property
    def figures(self) -> list[Figure]:
        """All its figures, each 160 mm wide when it stands alone."""
        return [Figure(self, figure) for figure in self._plate.figures]

    def figure(self, name: str, *, width: float = 160.0, caption: bool = True) -> Figure:
        """Takes one figure, to be saved alone, added to or composed with others.

        Args:
            name: The figure's name or its letter. `graphostatics figures FILE` lists them.
            width: Of the figure when it stands alone, in millimetres. Lettering and line weights keep their size.
            caption: Whether it keeps its caption then.

        Returns:
            The figure.

        Raises:
            InputError: If the plate has no such figure.

        Examples:
            >>> plate = gs.load("plates/three-hinged-vault.toml").plate("thrust-line")
            >>> plate.figure("a", width=80).name
            'arch'
        """
        # "H" is a name, and "h" the letter of another figure.
        by_key = {figure.name.lower(): figure for figure in self._plate.figures}
        by_key |= {self._plate.letter(figure): figure for figure in self._plate.figures}
        by_key |= {figure.name: figure for figure in self._plate.figures}
        figure = by_key.get(name) or by_key.get(name.lower())
        if name and figure:
            return Figure(self, figure, width, caption)
        names = [figure.name for figure in self._plate.figures]
        raise InputError(f'the plate "{self.name}" has no figure "{name}"', suggest(name, names))

    def _lay_out(self) -> Sheet:
        from graphostatics.drawing.layout import lay_out

        self._sheet = self._sheet or lay_out(self._plate, self._sheet_setup)
        return self._sheet


class FullSize(Drawing):
    """A structure at 1:1. `origin` is where its own origin lies in the site's coordinates."""

    _formats: ClassVar[tuple[str, ...]] = ("svg", "dxf")

    def __init__(
        self, figure: recorded.Figure, setup: drawn.SheetSetup, origin: tuple[float, float], file: StructureFile
    ) -> None:
        super().__init__(file)
        self._figure = figure
        self._sheet_setup = setup
        self._origin = origin

    def _lay_out(self) -> Sheet:
        from graphostatics.drawing.single import lay_out_full_size

        return lay_out_full_size(self._figure, self._sheet_setup, self._origin)
