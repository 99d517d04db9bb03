"""The mechanism of a collapsing ring: rigid blocks that turn about its hinges through small angles.

It belongs to the kinematic theorem of limit analysis, as the thrust line belongs to the safe theorem.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, running_sum
from graphostatics.methods.masonry.limit_lines import Hinge, LimitLine
from graphostatics.methods.masonry.linear_program import SOLVED, JointMovements, ThrustLineProgram
from graphostatics.methods.traffic.influence_line import InfluenceLine

# The sign of the rotation that opens a joint: it sags about the extrados and hogs about the intrados.
OPENING_SIGN = {"extrados": 1, "intrados": -1, "axis": 0}
ROTATION_BOUNDS = {"extrados": (0, None), "intrados": (None, 0), "axis": (None, None)}


class Mechanism(Struct, frozen=True, eq=False):
    limit_line: LimitLine  # the thrust line at collapse, with its hinges
    rotations: Array  # of each hinge, positive where it sags; all zero if the hinges cannot move without sliding


def mechanism_of(limit_line: LimitLine) -> Mechanism:
    """From the places of the hinges alone, and not from the program's dual, so that virtual work can check it."""
    return Mechanism(limit_line, _hinge_rotations(limit_line.hinges))


def _hinge_rotations(hinges: Sequence[Hinge]) -> Array:
    """The rotations θ, each opening its joint, that leave both abutments in their places.

    Each hinge turns all that lies to its right. So the right abutment neither turns nor shifts if
    Σ θ = 0, Σ θ·x = 0 and Σ θ·y = 0. That leaves the size free, which Σ |θ| = 1 over the opening joints fixes.
    """
    from scipy.optimize import linprog

    count = len(hinges)
    if count < 4:
        return np.zeros(count)
    points = array([hinge.point for hinge in hinges])
    x, y = points.T / (np.abs(points).max() or 1)
    signs = array([OPENING_SIGN[hinge.face] for hinge in hinges])
    equations = np.vstack([np.ones(count), x, y, signs])
    bounds = [ROTATION_BOUNDS[hinge.face] for hinge in hinges]
    no_objective = np.zeros(count)
    result = linprog(no_objective, A_eq=equations, b_eq=[0, 0, 0, 1], bounds=bounds)
    return array(result.x) if result.status == SOLVED else np.zeros(count)


def sinking_line(program: ThrustLineProgram, movements: JointMovements) -> InfluenceLine:
    """How far the mechanism sinks at each x: the virtual work of a unit load there. Positive where a load drives it.

    A unit load at x adds to each joint on its right, at x_j and with the slope φ,

        M = x - x_j,    N = -sin φ,    Q = -cos φ.

    Its work is the sum of M · rotation - N · opening + Q · slip over those joints, which is straight in x.
    """
    bridge = program.bridge
    x = program.joints.points[:, 0]
    cosine, sine = program.joints.tangents.T
    work_on_rotation = -movements.rotations * x / bridge.span
    work_on_opening = movements.openings * sine
    work_on_slip = -movements.slips * cosine
    intercept = _sum_to_the_right(work_on_rotation + work_on_opening + work_on_slip)
    slope = _sum_to_the_right(movements.rotations / bridge.span)
    line = InfluenceLine(x, slope * x + intercept)
    return line if bridge.panel_points is None else line.through_panel_points(bridge.panel_points)


def _sum_to_the_right(values: Array) -> Array:
    """For each joint, the sum over the joints to its right, without itself."""
    from_the_right = running_sum(values[::-1])[:-1]
    return from_the_right[::-1]
