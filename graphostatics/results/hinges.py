"""The forces in the hinges of an arch, their pressures and their turns."""

from typing import Annotated

from msgspec import UNSET, UnsetType

from graphostatics.results.quantities import Magnitude, Ratio, Size, Stress, measured
from graphostatics.results.record import Record
from graphostatics.structures.hinges import HingePlace
from graphostatics.structures.quantities import NUMBER

Turn = Annotated[float, measured(NUMBER, "opens at the intrados")]


class HingeResults(Record, kw_only=True):
    """One hinge. Each value is that under its own worst loads.

    span: In a viaduct: the number of its span.
    at: The springing, or the crown.
    force: The greatest resultant.
    under: The loads that cause it, in words.
    pressure: Under that force: the peak of a rolling hinge, the mean on lead, and that over a pin's diameter.
    contact_width: On which that force bears.
    friction_needed: The greatest shear over the normal force; null if the hinge can be pulled apart.
    turn_min: With arch.modulus: the least turn since the ring lay on its centring, in radians.
    turn_max: The greatest.
    travel: Of a rolling hinge: how far those turns move its contact from the axis.
    block_stress: With hinges.block: its stress in bending.
    bed_pressure: The mean pressure of that block on the masonry.
    """

    span: int | UnsetType = UNSET
    at: HingePlace
    force: Magnitude
    under: str
    pressure: Stress
    contact_width: Size
    friction_needed: Ratio | None
    turn_min: Turn | UnsetType = UNSET
    turn_max: Turn | UnsetType = UNSET
    travel: Size | UnsetType = UNSET
    block_stress: Stress | UnsetType = UNSET
    bed_pressure: Stress | UnsetType = UNSET
