"""The influence line of an arch's vertical reaction: that of the simple beam, plus what the redundants add."""

from graphostatics.errors import InputError
from graphostatics.methods.member.influence import Influence
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.datum import AT_END, Datum


def reaction_line(influence: Influence, x: float, datum: Datum) -> InfluenceLine:
    """Of the upward force on the ring at the springing with that x. In a row, x counts along it.

    Any x from the end of the axis to that of the intrados means that springing, as the span may be given by either.
    """
    span = influence.bridge.span
    springings = (influence.start, influence.start + span)
    intrados_ends = (influence.start + influence.bridge.ring.intrados_ends()).tolist()
    for end, bounds in enumerate(zip(springings, intrados_ends, strict=True)):
        if min(bounds) - AT_END * span <= x <= max(bounds) + AT_END * span:
            _, on_support, _ = influence.on_support(end)
            return InfluenceLine(on_support.x, -on_support.y)
    left, right = (datum.quoted_x(springing, span) for springing in springings)
    cause = f"there is no support at x = {datum.quoted_x(x, span)}"
    raise InputError(cause, f'For "V", give the x of a springing: {left} or {right}.')
