"""The back of an abutment where it bears on undisturbed ground, and so breaks its base (Melan, Abb. 183)."""

import math
from typing import Annotated

from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, dot, unit
from graphostatics.structures.quantities import POSITIVE, STRESS, Size, UsualRange
from graphostatics.structures.structure import Part
from graphostatics.structures.substructure.body import Body

STEEPEST_LEAN = 30.0  # degrees from square to the base
HEIGHT_TOLERANCE = 1e-3  # the share by which a rounded height may exceed that of the edge
GroundPressure = Annotated[float, STRESS, POSITIVE, UsualRange(least=5e3, most=1e7, units=("MPa", "kPa", "Pa"))]


class BackFace(Part, frozen=True, kw_only=True):
    """The edge that rises from an abutment's heel, where it is built against undisturbed ground.

    allowable: The pressure that this ground may take sideways, as a mean over the face.
    height: Up to which it bears, square to the base; the whole edge when absent.
    """

    allowable: GroundPressure
    height: Size | None = None


class BearingBack(Struct, frozen=True, eq=False):
    """A back face on its body. The ground pushes on it evenly, and parallel to the base."""

    ends: Array  # the heel, and the highest point that bears
    outwards: int  # along the base, towards the back: −1 to the left, 1 to the right
    height: float  # square to the base
    area: float  # likewise
    allowable: float
    friction: float  # on the base

    @classmethod
    def of(cls, body: Body, face: BackFace, outwards: int) -> "BearingBack":
        edge = body.outline[[1, 2]] if outwards > 0 else body.outline[[0, -1]]
        heel, top = edge
        friction = body.foundation.friction or 0.0
        # A push along the base must lie within the angle of friction on the face.
        lean = math.degrees(math.acos(min(float(dot(unit(top - heel), body.base_normal)), 1.0)))
        greatest_lean = min(math.degrees(math.atan(friction)), STEEPEST_LEAN)
        if lean > greatest_lean:
            cause = f"the edge that rises from the heel is {lean:.3g}° from square to the base, and would slip"
            remedy = f"Draw it within {math.floor(greatest_lean)}° of square, or remove the key."
            raise InputError(cause, remedy, "abutment.back_face")

        edge_height = float(body.height_over_base(top))
        if face.height and face.height > edge_height * (1 + HEIGHT_TOLERANCE):
            cause = f"the edge that rises from the heel is only {edge_height:.4g} high"
            raise InputError(cause, "Give no more than that.", "abutment.back_face.height")
        height = min(face.height or edge_height, edge_height)
        ends = array([heel, heel + height / edge_height * (top - heel)])
        return cls(ends, outwards, height, height * body.width, face.allowable, friction)

    @property
    def capacity(self) -> float:
        """The force on it at the allowable pressure."""
        return self.allowable * self.area

    def point(self, height: float) -> Array:
        """So high over the base."""
        heel, top = self.ends
        return heel + height / self.height * (top - heel)
