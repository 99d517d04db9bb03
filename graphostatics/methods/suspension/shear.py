"""The shear force in the stiffening girder, which is the slope of its moment; and the reactions of its bearings.

The cable's own share of the load goes to the towers and the anchorages, and is part of neither.
"""

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.suspension.deflection_theory import CableState
from graphostatics.methods.traffic.influence_line import JUMP_WIDTH, InfluenceLine
from graphostatics.structures.datum import AT_END


def shears_beside(state: CableState, x: float) -> Array:
    """Just left and just right of x. At an end of the girder, both are that within it."""
    bridge = state.bridge
    step = JUMP_WIDTH * bridge.length
    starts = array([x - step, x]).clip(bridge.ends[0], bridge.ends[1] - step)
    return (state.moments(starts + step) - state.moments(starts)) / step


def reaction_line(state: CableState, x: float) -> InfluenceLine:
    """Of the upward force on the girder at the support with that x, for a small load on top of the state.

    The shear jumps by the reaction, so that is the kink in the moment.
    """
    bridge = state.bridge
    support = float(bridge.supports[np.abs(bridge.supports - x).argmin()])
    if abs(support - x) > AT_END * bridge.length:
        places = ", ".join(bridge.datum.quoted_x(each, bridge.length) for each in bridge.supports.tolist())
        cause = f"there is no support at x = {bridge.datum.quoted_x(x, bridge.length)}"
        raise InputError(cause, f'For "V", give the x of one: {places}.')

    step = JUMP_WIDTH * bridge.length
    line_at = state.moment_lines(array([support - step, support, support + step]).clip(*bridge.ends))
    before, over, after = (line_at(index)(state.x) for index in range(3))
    kinks = (before - 2 * over + after) / step
    return InfluenceLine(state.x, np.where(state.x == support, 1.0, kinks))  # a load on it bends nothing
