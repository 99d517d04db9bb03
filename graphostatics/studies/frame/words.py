"""What a frame and its places are called, and what is not checked of it."""

from collections.abc import Iterator

from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import array
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.member.member import Support
from graphostatics.studies import phrases
from graphostatics.studies.verdict import Omission, cannot_be_checked


def caption(say: Translator, frame: PortalFrame) -> str:
    if frame.is_box:
        return say("Closed box on the ground")
    if frame.is_plain_portal:
        return say("Portal frame with fixed feet") if frame.clamped else say("Portal frame with hinged feet")
    return say("Frame: {feet}", feet=held_feet(say, frame))


def held_feet(say: Translator, frame: PortalFrame) -> str:
    held: dict[Support, str] = {"fixed": say("fixed"), "hinged": say("hinged"), "roller": say("on a roller")}
    left, right = frame.end_supports
    if left == right:
        return say("both feet {held}", held=held[left])
    return say("left foot {left}, right foot {right}", left=held[left], right=held[right])


def sentences(say: Translator, frame: PortalFrame) -> Iterator[str]:
    """For the report."""

    def length(value: float) -> str:
        return f"{say.short(value)}\N{NO-BREAK SPACE}{frame.units.length}"

    span = length(frame.span)
    if frame.frame.height:
        height = length(frame.frame.height)
        yield say(
            "A beam of {span} stands on two equal posts of {height}, to which it is rigidly joined.",
            span=span,
            height=height,
        )
    else:
        yield say("Straight members join the points with stiff corners. The feet are {span} apart.", span=span)
    if frame.is_box:
        yield say("A floor joins the feet, and closes the frame to a box.")
    yield say("The members are numbered from the left foot. The inside lies to the right as one follows them.")


def place_on(say: Translator, frame: PortalFrame, station: float) -> str:
    """Such as "in the left post at y = 2.00 m"."""
    outline = frame.outline
    x, y = frame.axis.point(station).tolist()
    member = int(outline.member_at(array(station)))
    if frame.frame.points is None and station == outline.stations[1]:  # both corners count as the beam's
        member = 1
    unit = frame.units.length
    at_x = phrases.at(say, "$x$", frame.datum.x(x), unit, frame.span)
    at_y = phrases.at(say, "$y$", frame.datum.y(y), unit, frame.span)
    if member == len(outline.chords):
        return say("in the floor {where}", where=at_x)
    if frame.frame.points:
        return say("in member {number} {where}", number=member + 1, where=at_y if outline.is_steep[member] else at_x)
    if member == 1:
        return say("in the beam {where}", where=at_x)
    return say("in the right post {where}", where=at_y) if member else say("in the left post {where}", where=at_y)


def omissions(say: Translator, frame: PortalFrame) -> Iterator[Omission]:
    yield cannot_be_checked(say, say("the strength and the stability of the frame"))
    if frame.is_box:
        yield cannot_be_checked(say, say("the ground's strength, sliding and buoyancy"))
    if frame.backfill is None:
        return
    if always := [name for name in frame.earth_cases if name in frame.permanent]:
        one_side = say("earth on one side only, or none where it relieves")
        subject = one_side if len(frame.earth_cases) > 1 else say("no earth, where it relieves")
        yield Omission(subject, say('name {cases} in [cases] as "variable"', cases=phrases.listed(always)))
    yield Omission(say("earth pressure at rest, and water"), say("give them as [[loads]]"))
    if frame.surcharge_cases and not frame.traffic:
        yield Omission(say("the surcharge over the frame itself"), say("give it as [traffic]"))
