"""A truss from all its equations of equilibrium at once, set up anew from the coordinates by tension coefficients."""

import math

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.truss import TrussBridge

HELD = {"pin": (0, 1), "roller": (1,), "side-roller": (0,)}


def bar_forces(bridge: TrussBridge, cases: list[Case]) -> tuple[Array, Array]:
    """By case: the tension in each bar, and the reaction (right, up) at each joint."""
    truss = bridge.truss
    row_of = {name: 2 * number for number, name in enumerate(truss.joints)}
    held = [row_of[name] + way for name, kind in truss.supports.items() for way in HELD[kind]]
    free = np.setdiff1d(np.arange(2 * len(row_of)), held)

    # A bar's coefficient is its tension over its length. It pulls each end towards the other.
    pulls = np.zeros((2 * len(row_of), len(truss.bars)))
    for column, bar in enumerate(truss.bars):
        for near, far in (bar, bar[::-1]):
            pulls[row_of[near] : row_of[near] + 2, column] = np.subtract(truss.joints[far], truss.joints[near])
    loads = np.column_stack([bridge.joint_loads(case).ravel() for case in cases])
    coefficients = np.linalg.solve(pulls[free], -loads[free])

    lengths = [math.dist(truss.joints[start], truss.joints[end]) for start, end in truss.bars]
    reactions = -(loads + pulls @ coefficients)
    return coefficients.T * lengths, reactions.T.reshape(len(cases), -1, 2)
