"""The assumptions on a frame's members, its supports and its earth."""

from collections.abc import Iterator

from graphostatics.drawing.translator import Translator
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.backfill import FrameBackfill
from graphostatics.structures.loads.load import STRAINS
from graphostatics.studies.assumptions.assumption import Assumption
from graphostatics.studies.frame.words import held_feet


def of_members(say: Translator, frame: PortalFrame) -> Iterator[Assumption]:
    """Those that no other kind of structure shares."""
    yield Assumption(
        say("The frame is plane and linear elastic, with stiff corners. Shear strain is left out."),
        say("a plane, elastic frame with stiff corners"),
    )
    yield _of_supports(say, frame)
    yield from _of_sections(say, frame)
    if frame.backfill:
        yield from _of_earth(say, frame, frame.backfill)
    if frame.traffic:
        start, end = (say.short(frame.datum.x(x), digits=10) for x in frame.ends)
        sentence = say(
            "The traffic bears directly on the members, which reach from $x$ = {start} to {end}~{unit}.",
            start=start,
            end=end,
            unit=frame.units.length,
        )
        yield Assumption(sentence)
    if any(load.stated_keys & set(STRAINS) for load in frame.loads):
        yield Assumption(say("Temperature and shrinkage act on all members, unless the load names some."))
    if any(load.gradient for load in frame.loads):
        yield Assumption(say("A gradient of temperature counts from the inner face to the outer one."))


def _of_supports(say: Translator, frame: PortalFrame) -> Assumption:
    if frame.is_box:
        sentence = say(
            "The ground balances the loads with a pressure that changes linearly along the floor, and with an even "
            "friction. How the floor bends does not change them. Deflections count from the floor's two ends."
        )
        return Assumption(sentence, say("linear ground pressure under the floor"))
    if frame.clamped:
        return Assumption(say("Both feet are fixed in firm ground."), say("fixed feet on firm ground"))
    if "roller" in frame.end_supports:
        sentence = say("The feet stand on firm ground. The roller moves level, and holds the frame down as well as up.")
        return Assumption(sentence, held_feet(say, frame))
    if "fixed" in frame.end_supports:
        return Assumption(say("The feet stand on firm ground."), held_feet(say, frame))
    return Assumption(say("Both feet are hinged on firm ground."), say("hinged feet on firm ground"))


def _of_sections(say: Translator, frame: PortalFrame) -> Iterator[Assumption]:
    table = frame.frame
    if table.points and not table.area:
        yield Assumption(say("The members keep their length, as they have no area."))
    if table.beam and not table.beam.area:
        yield Assumption(say("The beam keeps its length, as it has no area."))
    if table.posts and not table.posts.area:
        yield Assumption(say("The posts keep their length, as they have no area."))
    if table.floor and not table.floor.area:
        yield Assumption(say("The floor keeps its length, as it has no area."))
    if table.haunch:
        yield Assumption(say("A haunch stiffens the beam, but leaves its axis straight."))


def _of_earth(say: Translator, frame: PortalFrame, backfill: FrameBackfill) -> Iterator[Assumption]:
    width = f"{say.short(backfill.width)} {frame.units.length}"
    sentence = say(
        "The earth is dry, and puts its active pressure on the axes of the posts, over a width of {width}. It does "
        "not resist their movement.",
        width=width,
    )
    yield Assumption(sentence, say("active earth pressure on a width of {width}", width=width))
    if frame.has_weight:
        yield Assumption(say("The earth over the frame is dead load, with its whole weight down to the axis."))
    if frame.combinations:
        sentence = say(
            "Unless a combination names them, the earth goes with the dead load and a surcharge with the traffic, "
            "each at that factor."
        )
        yield Assumption(sentence)
