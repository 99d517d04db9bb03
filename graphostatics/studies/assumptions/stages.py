"""The assumptions on how an arch is built."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from graphostatics.drawing.translator import Translator
from graphostatics.studies.assumptions.assumption import Assumption

if TYPE_CHECKING:
    from graphostatics.structures.arch.bridge import ArchBridge


def of_stages(say: Translator, bridge: "ArchBridge") -> Iterator[Assumption]:
    if not bridge.is_staged:
        return
    if bridge.ribs:
        sentence = say(
            "The bare ribs carry {percent}~% of every voussoir's weight, on two chords that a rigid lattice joins.",
            percent=say.short(100 * bridge.ribs.share, digits=3),
        )
        yield Assumption(sentence, say("ribs that carry wet concrete"))
    if bridge.layers:
        sentence = say(
            "The first layer carries itself and the second, with no help from the centring. Each further layer lies on "
            "those below, and is bonded to them once it is closed. All have one modulus."
        )
        yield Assumption(sentence, say("a ring built in layers"))
    if bridge.arch.hinged_cases:
        sentence = say(
            "Three temporary hinges on the axis carry {cases}. They are closed before any other load comes.",
            cases=", ".join(say.case(name) for name in bridge.arch.hinged_cases),
        )
        yield Assumption(sentence, say("temporary hinges"))
    yield Assumption(say("The stresses of the stages add up, and creep does not shift them."))
    if bridge.limits:
        yield Assumption(say("Limit analysis takes the finished ring under all its loads, however it was built."))
    if bridge.centring and bridge.is_built_in_parts:
        yield Assumption(say("The centring is taken to carry the whole ring, with no help from ribs or layers."))
