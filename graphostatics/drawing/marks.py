"""What is on a laid-out sheet: strokes, discs and text, in millimetres. Every output format replays these."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal, TypeAlias

import numpy as np
from msgspec import Struct, structs

from graphostatics.drawing import lettering
from graphostatics.drawing.pens import NOTE, Pen
from graphostatics.geometry.plane import Array, Point, array

Fill: TypeAlias = Literal["ink", "paper"] | None
WEIGHTS = np.array([0.13, 0.18, 0.25, 0.35, 0.5, 0.7, 1.0, 1.4, 2.0])


class Stroke(Struct, frozen=True, eq=False):
    pen: Pen
    paths: Sequence[Array] | Array
    closed: bool = False
    fill: Fill = None
    step: int = 0  # of the construction; 0 for what is given
    pair: str = ""  # shared by a ray and its side
    dash_offset: float = 0.0  # how far its dashes have run before it starts


class Disc(Struct, frozen=True, eq=False):
    pen: Pen
    centre: Array
    radius: float
    fill: Fill = "paper"
    step: int = 0


class Text(Struct, frozen=True, eq=False):
    pen: Pen
    text: str
    origin: Array  # the left end of the baseline
    size: float
    upright: bool = False  # read from below, along a vertical line
    step: int = 0

    @property
    def box(self) -> Array:
        """Around the ink: left, bottom, right, top."""
        (left, bottom, right, top), (x, y) = ink_box(self.text, self.size, self.upright), self.origin.tolist()
        return array([x + left, y + bottom, x + right, y + top])


@lru_cache(maxsize=1024)
def ink_box(text: str, size: float, upright: bool) -> tuple[float, float, float, float]:
    left, bottom, right, top = (each * size for each in lettering.typeset(text).box)
    return (-top, left, -bottom, right) if upright else (left, bottom, right, top)


Mark: TypeAlias = Stroke | Disc | Text


class Sheet(Struct, frozen=True, eq=False):
    """A plate or a single figure, ready to be written."""

    title: str
    width: float
    height: float
    marks: Sequence[Mark]
    coloured: bool = False
    enlargement: float = 1.0  # of the dashes; weights and sizes have it already
    # A structure at full size is not on paper: its unit, the millimetres in one, its lower left corner,
    # and how many of its units stand for a millimetre of pen or dash.
    unit: str = "mm"
    millimetres_per_unit: float = 1.0
    corner: tuple[float, float] = (0.0, 0.0)
    pen_scale: float = 1.0


def text_at(
    text: str, at: Point, size: float = lettering.SMALL, align: float = 0.0, pen: Pen = NOTE, step: int = 0
) -> Text:
    """Text on a baseline through `at`: starting there, centred there (0.5) or ending there (1)."""
    return Text(pen, text, array([at[0] - align * lettering.width(text, size), at[1]]), size, step=step)


def rectangle(left: float, bottom: float, right: float, top: float) -> Array:
    return array([(left, bottom), (right, bottom), (right, top), (left, top)])


def transformed(mark: Mark, shift: Array, factor: float = 1.0, pen: Pen | None = None) -> Mark:
    """The mark enlarged about the origin, then shifted."""
    pen = pen or mark.pen
    if isinstance(mark, Stroke):
        paths = (
            mark.paths * factor + shift
            if isinstance(mark.paths, np.ndarray)
            else [each * factor + shift for each in mark.paths]
        )
        return structs.replace(mark, pen=pen, paths=paths, dash_offset=mark.dash_offset * factor)
    if isinstance(mark, Disc):
        return structs.replace(mark, pen=pen, centre=mark.centre * factor + shift, radius=mark.radius * factor)
    return structs.replace(mark, pen=pen, origin=mark.origin * factor + shift, size=mark.size * factor)


def box_around(marks: Iterable[Mark]) -> Array:
    """Left, bottom, right and top of the ink."""
    corners = []
    for mark in marks:
        if isinstance(mark, Stroke):
            corners += list(mark.paths)
        else:
            corners.append(
                mark.box.reshape(2, 2) if isinstance(mark, Text) else mark.centre + mark.radius * array([[-1], [1]])
            )
    points = np.concatenate(corners)
    return np.concatenate([points.min(axis=0), points.max(axis=0)])


def heavier(pen: Pen, factor: float) -> Pen:
    """The standard pen nearest to so many times this one's weight."""
    return pen.but(weight=float(WEIGHTS[np.abs(WEIGHTS - pen.weight * factor).argmin()]))
