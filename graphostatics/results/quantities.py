"""The kinds of number in the results, each with its dimension and the sense in which it is positive."""

from typing import Annotated

from msgspec import Meta

from graphostatics.structures.quantities import AREA, FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension, Position

NEVER_NEGATIVE = "never negative"  # of a size or a ratio


def measured(dimension: Dimension, positive: str = NEVER_NEGATIVE) -> Meta:
    return Meta(extra={"dimension": dimension, "positive": positive})


# A study gives an X or a Y from the origin of the statics, and they are then moved to the user's.
X = Annotated[float, measured(LENGTH, "to the right"), Position.X]
Y = Annotated[float, measured(LENGTH, "up"), Position.Y]
OffsetRight = Annotated[float, measured(LENGTH, "to the right")]
OffsetUp = Annotated[float, measured(LENGTH, "up")]
Size = Annotated[float, measured(LENGTH)]
Ratio = Annotated[float, measured(NUMBER)]
Deflection = Annotated[float, measured(LENGTH, "down")]
Magnitude = Annotated[float, measured(FORCE)]
Thrust = Annotated[float, measured(FORCE, "inward")]
ForceUp = Annotated[float, measured(FORCE, "up")]
ForceDown = Annotated[float, measured(FORCE, "down")]
ForceRight = Annotated[float, measured(FORCE, "to the right")]
Compression = Annotated[float, measured(FORCE, "compression")]
Tension = Annotated[float, measured(FORCE, "tension")]
Shear = Annotated[float, measured(FORCE, "the left part pushes up")]
BendingMoment = Annotated[float, measured(MOMENT, "sagging")]
Stress = Annotated[float, measured(STRESS, "compression")]
MomentArea = Annotated[float, measured(AREA, "sagging")]
