"""The mark on a hinge, or on the place at which a check governs."""

from typing import NamedTuple

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.geometry.plane import Array, unit

# In millimetres.
CIRCLE_RADIUS = 2.0
HINGE_CLEARANCE = 1.6
ROOM_FOR_LABEL = 5.0


class Place(NamedTuple):
    """A hinge, or the place at which a check governs."""

    point: Array
    text: str
    toward: Array  # the side on which its text should stand
    is_hinge: bool = False
    joint: Array | None = None  # the ends of the joint that it lies in; the text stands at the first


def draw_place(figure: Figure, place: Place) -> None:
    if place.is_hinge:
        figure.symbol(place.point, symbols.hinge())
        figure.label(place.text, place.point, place.toward, clear=HINGE_CLEARANCE)
        return
    figure.dots(place.point, CIRCLE_RADIUS, pens.ALARM, fill=None)
    anchor = place.point
    if place.joint is not None:
        figure.line(place.joint, pens.ALARM)
        anchor = place.joint[0]
    figure.label(place.text, anchor, place.toward, size=lettering.SMALL, pen=pens.ALARM, clear=CIRCLE_RADIUS + 1)
    figure.reserve_room(anchor, offset=ROOM_FOR_LABEL * unit(place.toward))
