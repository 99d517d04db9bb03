"""The results of a bare system of forces."""

from typing import Annotated

from graphostatics.results.quantities import ForceDown, ForceRight, ForceUp, Magnitude, X, Y, measured
from graphostatics.results.record import Record
from graphostatics.structures.quantities import MOMENT


class ResultantForce(Record, kw_only=True):
    """The resultant.

    right: Its horizontal part.
    down: Its vertical part.
    magnitude: Its size.
    moment: About the origin.
    x: Of the point of its line that is nearest to the origin; null for a couple.
    y: Of that point.
    """

    right: ForceRight
    down: ForceDown
    magnitude: Magnitude
    moment: Annotated[float, measured(MOMENT, "clockwise")]
    x: X | None
    y: Y | None


class Pole(Record, kw_only=True):
    """The pole, from the start of the force polygon.

    right: Its horizontal distance.
    up: Its vertical distance.
    """

    right: ForceRight
    up: ForceUp


class Corner(Record, kw_only=True):
    """Where two sides of the funicular meet on a line of action.

    x: Its abscissa.
    y: Its height.
    """

    x: X
    y: Y


class ForcesResults(Record, kw_only=True):
    """The results of a system of forces.

    resultant: Of all the forces.
    pole: From the start of the force polygon.
    corners: Of the funicular, one for each force.
    """

    resultant: ResultantForce
    pole: Pole
    corners: list[Corner]
