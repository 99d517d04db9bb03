"""The table [stresses]: the allowable stresses of the ring."""

from typing import Annotated

from graphostatics.structures.quantities import Abscissa, Entries, Strength
from graphostatics.structures.structure import Part


class StressCheck(Part, frozen=True, kw_only=True):
    """What the stresses are held against, and where they are drawn.

    allowable: The allowable compression of the masonry or concrete.
    allowable_steel: The allowable stress of the reinforcement.
    allowable_tension: Of a ring that takes tension; the same as in compression when absent.
    tension: Whether the ring takes tension; when absent, only with its area or inertia, no steel and no [limits].
    redistribute: Checks the ring on the forces that it has once its joints have cracked.
    joints: The x of the joints whose stresses are constructed on the plate.
    """

    allowable: Strength | None = None
    allowable_steel: Strength | None = None
    allowable_tension: Strength | None = None
    tension: bool | None = None
    redistribute: bool = False
    joints: Annotated[list[Abscissa], Entries(least=1, most=4)] | None = None
