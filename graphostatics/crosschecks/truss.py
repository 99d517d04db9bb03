"""A truss's bar forces and reactions by the method of tension coefficients.

All the equations of equilibrium are set up anew from the coordinates, and solved at once. A mechanism has more
equations than unknowns, and gets the forces that leave the least unbalanced.
"""

import math

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.truss import TrussBridge

HORIZONTAL = 0
VERTICAL = 1
HELD_AXES = {"pin": (HORIZONTAL, VERTICAL), "roller": (VERTICAL,), "side-roller": (HORIZONTAL,)}


def bar_forces(bridge: TrussBridge, cases: list[Case]) -> tuple[Array, Array]:
    """By case: the tension in each bar, and the reaction (right, up) at each joint."""
    truss = bridge.truss
    equation_count = 2 * len(truss.joints)
    first_row = {name: 2 * index for index, name in enumerate(truss.joints)}
    held_rows = []
    for name, kind in truss.supports.items():
        held_rows += [first_row[name] + axis for axis in HELD_AXES[kind]]
    free_rows = np.setdiff1d(np.arange(equation_count), held_rows)

    # A bar's coefficient is its tension over its length. Times the bar's projections, it is the force on either end.
    projections = np.zeros((equation_count, len(truss.bars)))
    for column, (start, end) in enumerate(truss.bars):
        for near, far in ((start, end), (end, start)):
            rows = slice(first_row[near], first_row[near] + 2)
            projections[rows, column] = np.subtract(truss.joints[far], truss.joints[near])
    loads = np.column_stack([bridge.joint_loads(case).ravel() for case in cases])
    is_square = len(free_rows) == len(truss.bars)
    if is_square:
        coefficients = np.linalg.solve(projections[free_rows], -loads[free_rows])
    else:
        coefficients, *_ = np.linalg.lstsq(projections[free_rows], -loads[free_rows])

    lengths = [math.dist(truss.joints[start], truss.joints[end]) for start, end in truss.bars]
    tensions = coefficients.T * lengths
    reactions = -(loads + projections @ coefficients)
    reactions[free_rows] = 0.0
    return tensions, reactions.T.reshape(len(cases), -1, 2)
