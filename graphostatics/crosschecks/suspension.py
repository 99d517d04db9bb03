"""The suspension bridge's added pull from a sine series of the deflection. There is no hyperbolic function in it."""

from itertools import pairwise

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.suspension import SuspensionBridge


def added_pull(bridge: SuspensionBridge, case: Case, start: float) -> float:
    """A continuous girder is one long span, held at the towers by forces."""
    continuous, loads = bridge.suspension.girder.continuous, bridge.vertical_loads(case)
    flexible = bridge.length * (bridge.dead_pull / bridge.stiffness) ** 0.5
    orders, spans = np.arange(1, int(np.clip(40 * flexible, 400, 2e7 / (len(loads.edges) + 1000)))), []
    for left, right in pairwise(bridge.ends if continuous else bridge.supports):
        waves, inside = orders * np.pi / (right - left), (left < loads.x) & (loads.x < right)
        work = loads.forces[inside] @ np.sin(np.outer(loads.x[inside] - left, waves))
        for edges, sign in ((loads.starts, 1), (loads.ends, -1)):
            work += sign * loads.intensities @ np.cos(np.outer(edges.clip(left, right) - left, waves)) / waves
        towers = np.sin(np.outer(bridge.supports[1:-1][: 2 * continuous] - left, waves))
        spans.append((right - left, waves, work, (1 - (-1.0) ** orders) / waves, towers))

    def misfit(added: float) -> float:
        asked = 0.0
        for length, waves, work, areas, towers in spans:
            give: Array = 2 / length / (bridge.stiffness * waves**4 + (bridge.dead_pull + added) * waves**2)
            terms = give * (work - added * bridge.curvature * areas)
            terms -= give * (np.linalg.solve(towers * give @ towers.T, towers @ terms) @ towers)
            asked += bridge.curvature * terms @ areas + length / 4 * (terms * waves) @ (terms * waves)
        return float(asked - bridge.cable_give(case, added))

    for _ in range(3):
        step = 1e-4 * (bridge.dead_pull + start)
        start -= (now := misfit(start)) * step / (misfit(start + step) - now)
    return start
