"""The table [skew]: a barrel whose faces are not square to its imposts."""

from typing import Annotated, Literal

from graphostatics.errors import InputError
from graphostatics.structures.quantities import ANGLE, Bounds, Size
from graphostatics.structures.structure import Part

LEAST_SKEW = 1.0  # degrees


class Skew(Part, frozen=True, kw_only=True):
    """Asks for the soffit of a skew barrel, unrolled, with its courses. The statics stays that of [arch], in its plane.

    angle: Of the imposts in plan, from square to the faces; positive where the far face lies further to the right.
    width: Of the whole barrel, square between its faces.
    courses: "english" are straight on the unrolled soffit; "french" are square to the faces throughout.
    section: What [arch] describes: the "face", on the skew span, or the section that is "square" to the imposts.
    stones: How many there are on a face; when absent, `arch.voussoirs`, or else an odd number that suits.
    """

    angle: Annotated[float, ANGLE, Bounds(least=-75, most=75)]
    width: Size
    courses: Literal["english", "french"] = "english"
    section: Literal["face", "square"] = "face"
    stones: Annotated[int, Bounds(least=3, most=500)] | None = None

    def __post_init__(self) -> None:
        if abs(self.angle) < LEAST_SKEW:
            remedy = f"Give {LEAST_SKEW:g}° or more from square, or remove [skew]."
            raise InputError("the barrel is as good as square", remedy, "angle")
