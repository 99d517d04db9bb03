"""The centring's part of the verdict: a check for each part whose size and allowable stress the file gives."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array
from graphostatics.locale import Message
from graphostatics.methods.centring.sizes import CentringSizes
from graphostatics.methods.peaks import first_greatest
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.masonry import Centring
from graphostatics.studies.verdict import Check, Omission, cannot_be_checked, needs_key

if TYPE_CHECKING:
    from graphostatics.studies.working import Working

Piece: TypeAlias = Literal["lagging", "ribs", "struts", "lowering"]
LIMIT_NAMES: dict[Piece, Message] = {
    "lagging": Message("lagging"),
    "ribs": Message("ribs"),
    "struts": Message("struts"),
    "lowering": Message("lowering gear"),
}


class PieceCheck(NamedTuple):
    """The most stressed piece of one kind."""

    piece: Piece
    number: int  # from 0, among the ribs, the other bars, or the feet
    stress: float
    allowable: float

    @property
    def utilisation(self) -> float:
        return self.stress / self.allowable


def _missing_keys(centring: Centring) -> dict[Piece, list[str]]:
    """Those that each check still needs."""
    lowering = centring.lowering
    needed: dict[Piece, dict[str, object]] = {
        "lagging": {"lagging": centring.lagging, "allowable": centring.allowable},
        "ribs": {"rib": centring.rib, "allowable": centring.allowable},
        "struts": {"strut_area": centring.strut_area, "allowable": centring.allowable},
        "lowering": {
            "lowering.area": lowering and lowering.area,
            "lowering.allowable": lowering and lowering.allowable,
        },
    }
    return {piece: [f"centring.{key}" for key, value in keys.items() if not value] for piece, keys in needed.items()}


def _piece_checks(sizes: CentringSizes) -> Iterator[PieceCheck]:
    def worst(piece: Piece, stresses: Array, allowable: float) -> PieceCheck:
        return PieceCheck(piece, first_greatest(stresses), float(stresses.max()), allowable)

    centring = sizes.centring
    if centring.allowable and centring.lagging:
        yield worst("lagging", array([sizes.lagging_stress(centring.lagging)]), centring.allowable)
    if centring.allowable and centring.rib:
        yield worst("ribs", sizes.rib_stresses(centring.rib), centring.allowable)
    if centring.allowable and centring.strut_area and len(sizes.strut_forces):
        yield worst("struts", sizes.strut_forces / centring.strut_area, centring.allowable)
    lowering = centring.lowering
    if lowering and lowering.area and lowering.allowable:
        yield worst("lowering", sizes.foot_loads / lowering.area, lowering.allowable)


def centring_checks(say: Translator, bridge: ArchBridge, sizes: CentringSizes) -> list[Check]:
    return [
        Check(
            part=say("centring"),
            limit=say(LIMIT_NAMES[check.piece]),
            utilisation=check.utilisation,
            where=_where(say, sizes, check),
            under=say("the ring while it is built"),
            working=partial(_working, bridge, sizes, check),
            bears_traffic=False,
        )
        for check in _piece_checks(sizes)
    ]


def _where(say: Translator, sizes: CentringSizes, check: PieceCheck) -> str:
    frame = sizes.forces.frame
    match check.piece:
        case "lagging":
            return say("under the greatest pressure")
        case "ribs":
            return say("in {bar}", bar=frame.bar_name(check.number))
        case "struts":
            return say("in {bar}", bar=frame.bar_name(len(frame.ribs) + check.number))
    return say("under foot {name}", name=frame.names[frame.feet[check.number]])


def _working(bridge: ArchBridge, sizes: CentringSizes, check: PieceCheck, options: PlateOptions) -> "Working":
    from graphostatics.studies.workings.centring import centring_working

    return centring_working(options, bridge, sizes, check)


def centring_omissions(say: Translator, bridge: ArchBridge, centring: Centring) -> list[Omission]:
    missing = {piece: keys for piece, keys in _missing_keys(centring).items() if keys}
    omissions = []
    if missing:
        pieces = ", ".join(say(LIMIT_NAMES[piece]) for piece in missing)
        keys = dict.fromkeys(key for keys in missing.values() for key in keys)
        omissions.append(needs_key(say, say("the centring's {pieces}", pieces=pieces), ", ".join(keys)))
    if bridge.viaduct and not isinstance(bridge.viaduct.spans, int):
        subject = say("the centring of a span that differs from [arch]")
        omissions.append(Omission(subject, say("give that span a file of its own")))
    subject = say("the centring's buckling, bracing, connections and supports, and men, plant and wind on it")
    return [*omissions, cannot_be_checked(say, subject)]
