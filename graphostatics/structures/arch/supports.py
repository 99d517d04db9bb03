"""Supports that yield: a tie, footings on soft ground, abutments that sway."""

from typing import Annotated, Literal

from graphostatics.errors import InputError
from graphostatics.structures.quantities import POSITIVE, UNIT_WEIGHT, Area, Distance, Expansion, Inertia, Modulus, Size
from graphostatics.structures.structure import Part


class Tie(Part, frozen=True, kw_only=True):
    """A straight tie between the springings. The right support then slides.

    area: Of its cross-section.
    modulus: Its Young's modulus.
    expansion: Its strain per kelvin, if `temperature` warms it with the ring; when absent it keeps its own.
    """

    area: Area
    modulus: Modulus
    expansion: Expansion | None = None


class Footing(Part, frozen=True, kw_only=True):
    """A rigid abutment that turns about the middle of its base (Ritter, Abb. 2 and 4). Both are alike.

    length: Of the base, in the plane of the arch.
    width: Of the base; that of the arch when absent.
    subgrade_modulus: Ground pressure per settlement.
    down: From the springing to the middle of the base.
    out: From the springing to the middle of the base, away from the span.
    """

    length: Size | None = None
    width: Size | None = None
    subgrade_modulus: Annotated[float, UNIT_WEIGHT, POSITIVE] | None = None
    down: Distance = 0.0
    out: Distance = 0.0

    def __post_init__(self) -> None:
        if (self.length is None) != (self.subgrade_modulus is None):
            raise InputError(
                "the base's stiffness needs its size and its ground", 'Give "length" and "subgrade_modulus".'
            )

    def stiffness(self, arch_width: float) -> float | None:
        """The moment per radian of rotation (Ritter's eq. 24); None if the base is not described."""
        if self.length is None or self.subgrade_modulus is None:
            return None
        width = self.width or arch_width
        return self.subgrade_modulus * width * self.length**3 / 12


class Sway(Part, frozen=True, kw_only=True):
    """A tall abutment that bends as an upright cantilever under the springing (Melan, Abb. 22).

    height: From its fixed base to the springing.
    inertia: Of its cross-section, over the width of the strip.
    modulus: Its Young's modulus; that of the arch when absent.
    side: The one springing that it stands under; both when absent.
    """

    height: Size
    inertia: Inertia
    modulus: Modulus | None = None
    side: Literal["left", "right"] | None = None
