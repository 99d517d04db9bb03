"""The tables within [centring] that give the sizes of its parts."""

from typing import Annotated, Literal

from graphostatics.locale import Message
from graphostatics.structures.quantities import AREA, LENGTH, POSITIVE, Distance, Strength, UsualRange
from graphostatics.structures.structure import Part

# Timber is spoken of in centimetres. Read as metres, any size would hold.
TimberSize = Annotated[float, LENGTH, POSITIVE, UsualRange(least=0.005, most=1.5, units=("cm", "mm", "m"))]
BearingArea = Annotated[float, AREA, POSITIVE, UsualRange(least=1e-4, most=4, units=("cm2", "mm2", "m2"))]
LoweringKind = Literal["wedges", "sand-boxes", "stools", "screws"]
GEAR_NAMES: dict[str, Message] = {
    "wedges": Message("wedges"),
    "sand-boxes": Message("sand boxes"),
    "stools": Message("timber stools"),
    "screws": Message("screws"),
}


class Lagging(Part, frozen=True, kw_only=True):
    """The boards that lie across the frames and carry the stones.

    width: Of one board.
    depth: Its thickness.
    gap: Between two boards.
    """

    width: TimberSize
    depth: TimberSize
    gap: Distance = 0.0

    @property
    def pitch_ratio(self) -> float:
        """Melan's ε: from the middle of one board to that of the next, over their width."""
        return 1 + self.gap / self.width


class CentringRib(Part, frozen=True, kw_only=True):
    """The timber that carries the lagging from one joint of a frame to the next.

    width: Of its cross-section.
    depth: At the middle of its length.
    """

    width: TimberSize
    depth: TimberSize


class Lowering(Part, frozen=True, kw_only=True):
    """The gear under each foot of a frame, by which the centring is struck.

    kind: Folding wedges, sand boxes, Zuffer's timber stools, or screws.
    area: On which it bears under one foot; of screws, that of their cores.
    allowable: The stress on that area.
    """

    kind: LoweringKind
    area: BearingArea | None = None
    allowable: Strength | None = None
