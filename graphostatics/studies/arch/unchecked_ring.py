"""What is said where a lesser part of an arch is checked, but its ring is not."""

from graphostatics.drawing.translator import Translator
from graphostatics.structures.arch.bridge import ArchBridge


def unchecked_ring_warnings(say: Translator, bridge: ArchBridge, checked_part: str) -> list[str]:
    """None if the ring has a check of its own, as masonry always has."""
    if bridge.is_masonry or bridge.limits or bridge.stresses.allowable:
        return []
    warning = say(
        "the verdict covers {part}, but does not say that the ring holds. For that, give stresses.allowable.",
        part=checked_part,
    )
    return [warning]
