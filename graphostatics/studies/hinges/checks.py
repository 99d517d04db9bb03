"""The limits of a hinge. The verdict has each for the hinge that is worst off."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import array
from graphostatics.locale import Message
from graphostatics.methods.hinges.bearing import Bearing
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.peaks import most_utilised
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.hinges import HingePlace, hinge_tables
from graphostatics.studies.verdict import TIE_TOLERANCE, Omission, cannot_be_checked, needs_key

Limit: TypeAlias = Literal["parting", "pressure", "sliding", "contact", "gap", "block"]
LIMIT_NAMES: dict[Limit, Message] = {
    "parting": Message("parting"),
    "pressure": Message("pressure"),
    "sliding": Message("sliding"),
    "contact": Message("contact"),
    "gap": Message("gap"),
    "block": Message("block"),
}
PLACES: dict[HingePlace, Message] = {
    "left": Message("at the left springing"),
    "crown": Message("at the crown"),
    "right": Message("at the right springing"),
}


class HingeCheck(NamedTuple):
    limit: Limit
    bearing: Bearing
    utilisation: float
    arrangement: Arrangement


def _checks_of(bearing: Bearing) -> Iterator[HingeCheck]:
    made = bearing.made
    pressing = bearing.forces.greatest.arrangement
    leaning = bearing.forces.steepest.arrangement
    turning = bearing.turns.widest.arrangement if bearing.turns else pressing
    if bearing.friction_needed == math.inf:
        yield HingeCheck("parting", bearing, math.inf, leaning)
    elif made.friction:
        yield HingeCheck("sliding", bearing, bearing.friction_needed / made.friction, leaning)
    if made.allowable:
        yield HingeCheck("pressure", bearing, bearing.pressure / made.allowable, pressing)
    # Without the turn, a contact or a gap can be known to fail, but not to hold.
    if bearing.is_rolling and (bearing.turns or bearing.share_of_face > 1):
        yield HingeCheck("contact", bearing, bearing.share_of_face, turning)
    if made.kind == "lead" and bearing.turns:
        yield HingeCheck("gap", bearing, bearing.share_of_gap, turning)
    if made.block and made.block.allowable:
        yield HingeCheck("block", bearing, bearing.block_stress(made.block) / made.block.allowable, pressing)


def worst_checks(bearings: Sequence[Bearing]) -> list[HingeCheck]:
    """One for each limit that any hinge has; of equals, the first."""
    checks = [check for bearing in bearings for check in _checks_of(bearing)]
    worst = []
    for limit in LIMIT_NAMES:
        if alike := [check for check in checks if check.limit == limit]:
            worst.append(alike[most_utilised(array([check.utilisation for check in alike]), TIE_TOLERANCE)])
    return worst


def place_in_words(say: Translator, bridge: ArchBridge, bearing: Bearing) -> str:
    place = say(PLACES[bearing.site.place])
    return say("{place} of span {n}", place=place, n=bearing.span + 1) if bridge.viaduct else place


def can_find_turns(bridge: ArchBridge) -> bool:
    """Given the modulus: unless what stands under a hinge turns too."""
    arch = bridge.arch
    if arch.supports == "fixed":  # its hinges are temporary
        return not (arch.sways or arch.footing)
    return not (bridge.viaduct or (arch.sways and not bridge.clamped))


def hinge_omissions(say: Translator, bridge: ArchBridge, bearings: Sequence[Bearing]) -> list[Omission]:
    tables = hinge_tables(bridge)
    omissions = []
    if len(tables) == 1 and tables[0].at and bridge.arch.supports in ("three-hinged", "fixed"):
        omissions.append(needs_key(say, say("the other hinges"), "[[hinges]]"))
    if not all(table.allowable for table in tables):
        omissions.append(needs_key(say, say("the pressure in the hinges"), "hinges.allowable"))
    omissions += _unchecked_sliding(say, bearings)
    if any(table.block and not table.block.allowable for table in tables):
        omissions.append(needs_key(say, say("the hinges' blocks"), "hinges.block.allowable"))
    if any(bearing.made.kind != "pin" and not bearing.turns for bearing in bearings):
        subject = say("how far the hinges turn")
        lacks_only_modulus = can_find_turns(bridge)
        omissions.append(
            needs_key(say, subject, "arch.modulus") if lacks_only_modulus else cannot_be_checked(say, subject)
        )
    if bridge.stresses.redistribute and bridge.arch.supports != "fixed":
        omissions.append(cannot_be_checked(say, say("what the ring's cracks change in the hinges")))
    subject = say("the masonry behind the hinges, and the moments that they pass on")
    return [*omissions, cannot_be_checked(say, subject)]


def _unchecked_sliding(say: Translator, bearings: Sequence[Bearing]) -> list[Omission]:
    """A pin lies in its shells, and cannot slide."""
    unchecked = [bearing for bearing in bearings if bearing.made.kind != "pin" and not bearing.made.friction]
    if not unchecked:
        return []
    needed = max(bearing.friction_needed for bearing in unchecked)
    subject = say("sliding in the hinges")
    if needed < math.inf:
        subject += say(", which need dowels or a friction of {mu}", mu=say.number(needed, like=1.0, digits=3))
    return [needs_key(say, subject, "hinges.friction")]
