"""Couples on an arch: where none can act, and the cuts that the jump of the moment needs."""

from typing import TYPE_CHECKING

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array
from graphostatics.structures.loads.load import Load

if TYPE_CHECKING:
    from graphostatics.structures.arch.bridge import ArchBridge

BESIDE_COUPLE = 1e-6  # of the axis
BESIDE_END_COUPLE = 1e-8  # so that a clamped end passes next to nothing of its couple to the ring
MOST_CUT_COUPLES = 200  # a lesser one turns with its piece of the fine division, which errs by 0.1 % of its effect


def cuts_beside_couples(bridge: "ArchBridge") -> Array:
    """Stations that give each couple a very short piece, which turns just as the axis does there."""
    couples = [load for load in bridge.loads if load.moment]
    if not couples or bridge.panel_points is not None:
        return array([])
    couples.sort(key=lambda load: abs(load.moment or 0.0), reverse=True)
    stations = bridge.axis.station(array([load.x for load in couples[:MOST_CUT_COUPLES]]))
    is_at_end = np.minimum(stations, 1 - stations) < BESIDE_END_COUPLE
    offsets = np.where(is_at_end, BESIDE_END_COUPLE, BESIDE_COUPLE)
    return np.concatenate([stations - offsets, stations + offsets]).clip(0, 1)


def require_valid_couples(bridge: "ArchBridge") -> None:
    """Only of a file's own arch: one that is made from it may have hinges that these loads never meet."""
    for key, load in bridge.keyed_loads():
        if not load.moment:
            continue
        if bridge.panel_points is not None:
            _require_within_panel(bridge, load.x or 0.0, key)
            continue
        if is_couple_on_hinge(load, bridge, has_limits=bridge.limits is not None):
            remedy = "Move it a little onto the part of the ring that it turns."
            raise InputError("a hinge cannot take a couple", remedy, f"{key}.x")
        if bridge.arch.shape == "thrust-line" and load.case in bridge.permanent:
            cause = "a permanent couple makes the thrust line jump, and no axis can follow that"
            raise InputError(cause, 'Give the arch another "shape", or the couple a case of its own.', f"{key}.moment")
        if bridge.limits and bridge.limits.spreading:
            cause = "a couple is not followed through the great movements of spreading supports"
            raise InputError(cause, "Give it as the forces that cause it, or remove limits.spreading.", f"{key}.moment")


def is_couple_on_hinge(load: Load, ring: "ArchBridge", has_limits: bool) -> bool:
    """On one that leaves open which part it turns. A temporary hinge counts for the cases that act on it."""
    if not load.moment:
        return False
    hinges = []
    if ring.hinge is not None or load.case in ring.arch.hinged_cases:
        hinges.append(ring.arch.crown_hinge)
    # A couple on a hinged springing turns the ring's end; but in limit analysis that end is the hinge itself.
    if has_limits and not ring.clamped:
        hinges += [0.0, 1.0]
    station = ring.axis.station(load.x or 0.0)
    return bool((np.abs(station - array(hinges)) < BESIDE_COUPLE).any())


def _require_within_panel(bridge: "ArchBridge", x: float, key: str) -> None:
    assert bridge.panel_points is not None
    if (np.abs(bridge.panel_points[1:-1] - x) < BESIDE_COUPLE * bridge.span).any():
        cause = "the deck is hinged over each column or hanger, and a hinge cannot take a couple"
        raise InputError(cause, "Move it a little into the panel that it turns.", f"{key}.x")
