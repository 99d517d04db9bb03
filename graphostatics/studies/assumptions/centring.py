"""The assumptions on an arch's centring and on its hinges."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from graphostatics.drawing.translator import Translator
from graphostatics.studies.assumptions.assumption import Assumption

if TYPE_CHECKING:
    from graphostatics.structures.arch.bridge import ArchBridge


def of_centring(say: Translator, bridge: "ArchBridge") -> Iterator[Assumption]:
    if not (bridge.centring and bridge.centring.spacing):
        return
    yield Assumption(
        say(
            "The centring carries the whole ring and nothing else, without a factor. Any of its joints may have its "
            "greatest load, normal to the intrados, with or without the others."
        )
    )
    yield Assumption(
        say(
            "The centring's frames are pinned, and stand on firm feet. Their struts cannot pull. Each load takes the "
            "way that needs least timber, whatever the stiffness of the bars."
        )
    )


def of_hinges(say: Translator, bridge: "ArchBridge") -> Iterator[Assumption]:
    if not bridge.hinges:
        return
    yield Assumption(
        say(
            "A hinge lies on the axis with its face square to it, takes the whole force in the ring, and cannot pull. "
            "Its turns are those of the uncracked ring, from the form that it had on the centring."
        )
    )
