"""The tables that say how a ring is built: on steel ribs, or in layers."""

from typing import Annotated, Literal

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, running_sum
from graphostatics.structures.loads.load import SHARES_TOLERANCE, Share
from graphostatics.structures.quantities import NUMBER, Bounds, Entries
from graphostatics.structures.structure import Part

Supports = Literal["three-hinged", "two-hinged", "one-hinged", "fixed"]
CLAMPED = ("fixed", "one-hinged")
WITH_CROWN_HINGE = ("three-hinged", "one-hinged")


class Ribs(Part, frozen=True, kw_only=True):
    """Melan's steel ribs, from which the centring hangs. Their two chords are `arch.reinforcement`.

    share: Of the ring's weight, which the ribs carry alone while the concrete is wet; their own weight is part of it.
    supports: Where the ribs have hinges until they are cast in; when absent, where the ring has them under "dead".
    """

    share: Share
    supports: Supports | None = None


class Layers(Part, frozen=True, kw_only=True):
    """A ring that is closed layer by layer. The first carries itself and the second, these two the third, and so on.

    shares: Each layer's share of the thickness, from the intrados up.
    """

    shares: Annotated[list[Annotated[float, NUMBER, Bounds(least=0.01, below=1)]], Entries(least=2, most=5)]

    def __post_init__(self) -> None:
        if abs(sum(self.shares) - 1) > SHARES_TOLERANCE:
            raise InputError("the layers do not make up the thickness", "Give shares that add up to 1.", "shares")

    @property
    def levels(self) -> Array:
        """The faces of the layers, as shares of the thickness: from 0 at the intrados to 1."""
        heights = running_sum(array(self.shares))
        return heights / heights.item(-1)
