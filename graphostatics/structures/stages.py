"""The tables that say how a ring is built: on steel ribs."""

from typing import Annotated, Literal

from graphostatics.structures.quantities import NUMBER, Bounds
from graphostatics.structures.structure import Part


class Ribs(Part, frozen=True, kw_only=True):
    """Melan's steel ribs, from which the centring hangs. Their two chords are `arch.reinforcement`.

    share: Of the ring's weight, which the ribs carry alone while the concrete is wet; their own weight is part of it.
    supports: Where the ribs have hinges until they are cast in; when absent, where the ring has them under "dead".
    """

    share: Annotated[float, NUMBER, Bounds(above=0, most=1)]
    supports: Literal["three-hinged", "two-hinged", "one-hinged", "fixed"] | None = None
