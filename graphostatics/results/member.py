"""The results that arches and frames share."""

from typing import Annotated

from msgspec import UNSET, UnsetType

from graphostatics.results.quantities import BendingMoment, Compression, Deflection, ForceUp, Thrust, X, Y, measured
from graphostatics.results.record import Record
from graphostatics.structures.quantities import FORCE, NUMBER

OutwardShear = Annotated[float, measured(FORCE, "the left part pushes outward")]


class Reaction(Record, kw_only=True):
    """What acts on one end of the member.

    H: The horizontal force.
    V: The vertical force.
    M: The bending moment there.
    """

    H: Thrust
    V: ForceUp
    M: BendingMoment


class Reactions(Record, kw_only=True):
    """Of both supports.

    left: At the left support.
    right: At the right support.
    """

    left: Reaction
    right: Reaction


class SectionForces(Record, kw_only=True):
    """One section.

    x: Of its point on the axis.
    y: Of that point.
    N: The axial force.
    Q: The shear force, across the axis.
    M: The bending moment.
    deflection: The vertical movement, if the file gives a modulus.
    """

    x: X
    y: Y
    N: Compression
    Q: OutwardShear
    M: BendingMoment
    deflection: Deflection | UnsetType = UNSET


class ElasticCentre(Record, kw_only=True):
    """The centroid of the elastic weights.

    x: Its abscissa.
    y: Its height.
    axis_slope: tan τ of the conjugate axis, along which H acts.
    """

    x: X
    y: Y
    axis_slope: Annotated[float, measured(NUMBER, "rising to the right")]
