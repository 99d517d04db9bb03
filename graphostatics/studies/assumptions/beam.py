"""The assumptions on a beam's supports."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from graphostatics.drawing.translator import Translator
from graphostatics.studies.assumptions.assumption import Assumption

if TYPE_CHECKING:
    from graphostatics.structures.beam.beam import BeamBridge


def of_beam_supports(say: Translator, beam: "BeamBridge") -> Iterator[Assumption]:
    if beam.has_springs:
        yield Assumption(
            say(
                "A spring yields in proportion to its force, and no other support yields. All hold down as well as up."
            ),
            say("linear springs, and supports that also hold it down"),
        )
    elif beam.is_fixed.any():
        yield Assumption(
            say("The supports do not yield to the loads, and they hold the beam down as well as up."),
            say("rigid supports that also hold it down"),
        )
    else:
        yield Assumption(
            say("The supports are simple. They do not yield to the loads, and they hold the beam down as well as up."),
            say("rigid supports that also hold it down"),
        )
    if beam.is_fixed.any():
        yield Assumption(
            say("A fixed support does not turn at all. No force acts along the beam."), say("fixings that do not turn")
        )
    has_settlement = any(load.settlement for load in beam.loads)
    if has_settlement and beam.has_springs:
        yield Assumption(say("A support sinks by the settlement that a case gives it; of a spring, it is the foot."))
    elif has_settlement:
        yield Assumption(say("A support sinks only by the settlement that a case gives it."))
