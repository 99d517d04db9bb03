"""What a beam's supports, hinges and loads must satisfy together."""

from typing import TYPE_CHECKING

from graphostatics.errors import InputError
from graphostatics.geometry.plane import array, merged
from graphostatics.structures.beam.stability import HingedParts, Movement

if TYPE_CHECKING:
    from graphostatics.structures.beam.beam import BeamBridge

SHORTEST_LEVER = 1e-6  # of the shortest span: a hinge that comes this near to making a mechanism makes one
MOST_COUPLES = 200  # at different places


def require_sound_beam(bridge: "BeamBridge") -> None:
    _require_no_fixed_hinge(bridge)
    _require_no_mechanism(bridge)
    _require_couples_off_hinges(bridge)
    _require_supports_to_settle(bridge)


def _require_no_fixed_hinge(bridge: "BeamBridge") -> None:
    for number, x in enumerate(bridge.stated_hinges, 1):
        if x in bridge.supports[bridge.is_fixed]:
            remedy = 'Make the support "simple", or move the hinge a little to the side that is to turn.'
            raise InputError("this hinge lies on a fixed support", remedy, f"beam.hinges[{number}]")


def _require_no_mechanism(bridge: "BeamBridge") -> None:
    if not len(bridge.bearing):
        raise InputError("nothing holds the beam, so it can drop", "Give it a support.", "beam.supports")
    parts = HingedParts(
        joints=merged(bridge.ends, bridge.hinges, apart=0.0).tolist(),
        supports=bridge.supports[bridge.bearing].tolist(),
        fixed=bridge.supports[bridge.is_fixed].tolist(),
        apart=SHORTEST_LEVER * min(bridge.beam.spans),
    )
    movement = parts.movement()
    if movement:
        raise _mechanism_error(bridge, movement)


def _mechanism_error(bridge: "BeamBridge", movement: Movement) -> InputError:
    """It points at the last hinge that has a share in the movement."""
    start, end, pivot, reach = (f"{bridge.datum.x(x) + 0.0:.10g}" for x in movement)
    about = "support" if movement.pivot in bridge.supports[bridge.bearing] else "hinge"
    cause = f"the beam is a mechanism: the part from x = {start} to {end} can turn about the {about} at x = {pivot}"
    if movement.reach > movement.end:
        cause += f", and the beam up to x = {reach} follows it"
    hinges = [
        number
        for number, x in enumerate(bridge.stated_hinges, 1)
        if movement.start <= x <= movement.reach and x in bridge.hinges
    ]
    if not hinges:
        return InputError(cause, 'Add a support, or make this one "fixed".', "beam.supports")
    return InputError(cause, "Remove or move the hinge, or add a support.", f"beam.hinges[{hinges[-1]}]")


def _require_couples_off_hinges(bridge: "BeamBridge") -> None:
    if len(bridge.couple_places) > MOST_COUPLES:
        raise InputError(f"couples act at more than {MOST_COUPLES} places", "Join those that lie close.", "loads")
    for key, load in bridge.keyed_loads():
        if load.moment and bridge.snapped(array([load.x])).item() in bridge.hinges:
            remedy = "Move it a little to the side of the part that it turns."
            raise InputError("this couple acts on a hinge, which cannot take it", remedy, f"{key}.x")


def _require_supports_to_settle(bridge: "BeamBridge") -> None:
    for key, load in bridge.keyed_loads():
        if load.support is None:
            continue
        if load.support > len(bridge.supports):
            raise InputError("there is no such support", f"Give at most {len(bridge.supports)}.", f"{key}.support")
        if load.support - 1 not in bridge.bearing:
            remedy = 'Give the number of another in "beam.supports", from 1.'
            raise InputError("this point is free, and has no support that could sink", remedy, f"{key}.support")
