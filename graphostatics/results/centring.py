"""The forces in one frame of the centring, and the sizes that they ask for."""

from typing import Annotated

from msgspec import UNSET, UnsetType, field

from graphostatics.results.quantities import BendingMoment, Magnitude, Size, Stress, X, Y, measured
from graphostatics.results.record import Record
from graphostatics.structures.quantities import AREA

Area = Annotated[float, measured(AREA)]


class CentringJoint(Record, kw_only=True):
    """A joint of the frame.

    name: Its number.
    x: Of the joint, on the intrados.
    y: Its height.
    force: The greatest load that it gets while the ring is built, normal to the intrados.
    """

    name: str
    x: X
    y: Y
    force: Magnitude


class CentringRibForces(Record, kw_only=True):
    """A rib, from one joint to the next.

    from: The name of its left end.
    to: That of its right end.
    length: Between them.
    M: Its greatest moment.
    compression: Its greatest force as a strut.
    depth: That it needs, at the width of centring.rib; without that key, as a square timber.
    """

    start: str = field(name="from")
    end: str = field(name="to")
    length: Size
    M: BendingMoment
    compression: Magnitude
    depth: Size


class CentringStrut(Record, kw_only=True):
    """A strut or a tie.

    from: The name of its joint.
    to: That of its foot, or of its other joint.
    length: Between them.
    compression: A strut's greatest, whichever joints are loaded.
    tension: A tie's greatest.
    area: That it needs, if it cannot buckle.
    """

    start: str = field(name="from")
    end: str = field(name="to")
    length: Size
    compression: Magnitude
    tension: Magnitude
    area: Area


class CentringFoot(Record, kw_only=True):
    """A foot, with the greatest forces that the frame puts on it.

    name: Its letter.
    x: Of the foot.
    y: Its height.
    down: The greatest downward.
    up: The greatest upward.
    sideways: The greatest to either side.
    area: With centring.lowering: that on which the gear must bear.
    """

    name: str
    x: X
    y: Y
    down: Magnitude
    up: Magnitude
    sideways: Magnitude
    area: Area | UnsetType = UNSET


class CentringFrameResults(Record, kw_only=True):
    """One frame of the centring.

    allowable: The stress for which the timber is sized: centring.allowable, or else Melan's 75 kg/cm².
    lagging_depth: That which the boards need for their stress.
    joints: From left to right.
    ribs: From left to right.
    struts: The struts, and then the ties.
    feet: The springings A and B, and then the others.
    """

    allowable: Stress
    lagging_depth: Size
    joints: list[CentringJoint]
    ribs: list[CentringRibForces]
    struts: list[CentringStrut]
    feet: list[CentringFoot]
