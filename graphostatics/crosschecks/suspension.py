"""The H that a case adds to a suspension bridge's cable, from a Fourier sine series of the deflection.

Each term's amplitude is the work of the loads on it over its stiffness EJ·k⁴ + H·k². No hyperbolic function is used.
A continuous girder is taken as one long span, which forces at the towers hold to no deflection there.
"""

from itertools import pairwise

import numpy as np

from graphostatics.geometry.plane import Array, Indices
from graphostatics.structures.beam.girder import VerticalLoads
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.suspension import SuspensionBridge

LEAST_TERMS = 400
MOST_PRODUCTS = 2e7  # of terms and loads; keeps the memory small
NEWTON_STEPS = 3


class _SpanSeries:
    """The deflection between two hinges of the girder, as a sum of terms a·sin kx."""

    def __init__(self, bridge: SuspensionBridge, loads: VerticalLoads, left: float, right: float) -> None:
        self.bridge = bridge
        self.length = right - left
        orders = _orders(bridge, loads)
        self.k = orders * np.pi / self.length
        self.areas = (1 - (-1.0) ** orders) / self.k  # ∫ sin kx dx

        is_on_span = (left < loads.x) & (loads.x < right)
        sines = np.sin(np.outer(loads.x[is_on_span] - left, self.k))
        self.load_work = loads.forces[is_on_span] @ sines
        for edges, sign in ((loads.starts, 1), (loads.ends, -1)):
            cosines = np.cos(np.outer(edges.clip(left, right) - left, self.k))
            self.load_work += sign * loads.intensities @ cosines / self.k

        towers = bridge.supports[1:-1] if bridge.suspension.girder.continuous else np.empty(0)
        self.at_towers = np.sin(np.outer(towers - left, self.k))  # a row for each tower within the span

    def amplitudes(self, H_added: float) -> Array:
        bridge = self.bridge
        H = bridge.H_dead + H_added
        flexibilities = 2 / self.length / (bridge.stiffness * self.k**4 + H * self.k**2)
        lift_work = H_added * bridge.curvature * self.areas
        without_towers = flexibilities * (self.load_work - lift_work)

        tower_flexibility = (self.at_towers * flexibilities) @ self.at_towers.T
        tower_forces = np.linalg.solve(tower_flexibility, self.at_towers @ without_towers)
        return without_towers - flexibilities * (tower_forces @ self.at_towers)

    def required_length(self, H_added: float) -> float:
        """What the deflection adds to the cable's length: 8f/l² · ∫y dx + ½ ∫y′² dx."""
        amplitudes = self.amplitudes(H_added)
        slope_amplitudes = amplitudes * self.k
        first_order = self.bridge.curvature * amplitudes @ self.areas
        second_order = self.length / 4 * slope_amplitudes @ slope_amplitudes
        return float(first_order + second_order)


def _orders(bridge: SuspensionBridge, loads: VerticalLoads) -> Indices:
    """1, 2, 3 and so on. The more flexible the girder, the sharper its bends and the more terms it needs."""
    omega_l = bridge.length * (bridge.H_dead / bridge.stiffness) ** 0.5
    most_terms = MOST_PRODUCTS / (len(loads.edges) + 1000)
    return np.arange(1, int(np.clip(40 * omega_l, LEAST_TERMS, most_terms)))


def H_added_by_series(bridge: SuspensionBridge, case: Case, estimate: float) -> float:
    """The added H for which the cable is as long as the deflection asks, by Newton's method from a close estimate."""
    loads = bridge.vertical_loads(case)
    hinges = bridge.ends if bridge.suspension.girder.continuous else bridge.supports
    spans = [_SpanSeries(bridge, loads, left, right) for left, right in pairwise(hinges)]

    def length_error(H_added: float) -> float:
        required = sum(span.required_length(H_added) for span in spans)
        return float(required - bridge.cable_extension(case, H_added))

    H_added = estimate
    for _ in range(NEWTON_STEPS):
        step = 1e-4 * (bridge.H_dead + H_added)
        error = length_error(H_added)
        H_added -= error * step / (length_error(H_added + step) - error)
    return H_added
