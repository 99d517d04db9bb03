"""Whether a truss that is a mechanism returns to its equilibrium when it is moved a little.

A bar of the length l that turns by the small angle θ keeps its length, so its ends come nearer along its old line by
l·θ²/2. The loads then lose the work Σ S·l·θ²/2, where S is the bar's tension. If that is positive for every movement,
as in a hanging chain, the equilibrium is stable. If it is negative for any, as in the chain turned over, it is not.
"""

from typing import Literal, TypeAlias

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.truss_mechanism import TrussMechanism

Stability: TypeAlias = Literal["stable", "neutral", "unstable"]

CANCELLED = 0.01  # where tension and compression cancel to within this share, rounded coordinates may decide the sign
NO_STIFFNESS = 1e-8  # of the greatest that one bar gives


def stability(mechanism: TrussMechanism, tensions: Array) -> Stability:
    """Of the equilibrium with these forces in the bars."""
    per_sway = tensions / mechanism.bar_lengths  # S·l·θ² is S/l times the square of the sway l·θ
    sways = mechanism.sways
    stiffnesses, principal_movements = np.linalg.eigh((sways.T * per_sway) @ sways)
    if_all_in_tension = np.abs(per_sway) @ (sways @ principal_movements) ** 2
    noise = CANCELLED * if_all_in_tension + NO_STIFFNESS * np.abs(per_sway).max()
    if (stiffnesses < -noise).any():
        return "unstable"
    return "stable" if (stiffnesses > noise).all() else "neutral"
