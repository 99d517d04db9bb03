"""The H that a case adds to a suspension bridge's cable, and its girder's shear, from a sine series of the deflection.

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
BESIDE = 1e-7  # of the girder's length: how far from a section its shear is taken


class _SpanSeries:
    """The deflection between two hinges of the girder, as a sum of terms a·sin kx."""

    def __init__(self, bridge: SuspensionBridge, loads: VerticalLoads, left: float, right: float) -> None:
        self.bridge = bridge
        self.loads = loads
        self.left = left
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

        self.towers = bridge.supports[1:-1] if bridge.suspension.girder.continuous else np.empty(0)
        self.at_towers = np.sin(np.outer(self.towers - left, self.k))  # a row for each tower within the span

    def amplitudes_and_tower_forces(self, H_added: float) -> tuple[Array, Array]:
        bridge = self.bridge
        H = bridge.H_dead + H_added
        flexibilities = 2 / self.length / (bridge.stiffness * self.k**4 + H * self.k**2)
        lift_work = H_added * bridge.curvature * self.areas
        without_towers = flexibilities * (self.load_work - lift_work)

        tower_flexibility = (self.at_towers * flexibilities) @ self.at_towers.T
        tower_forces = np.linalg.solve(tower_flexibility, self.at_towers @ without_towers)
        return without_towers - flexibilities * (tower_forces @ self.at_towers), tower_forces

    def shear(self, H_added: float, x: float) -> float:
        """In the girder: that of a simple beam under all the forces on it, less H times the deflection's slope."""
        amplitudes, tower_forces = self.amplitudes_and_tower_forces(H_added)
        loads = self.loads
        right = self.left + self.length
        is_on_span = (self.left < loads.x) & (loads.x < right)
        starts = np.append(loads.starts, self.left).clip(self.left, right)
        ends = np.append(loads.ends, right).clip(self.left, right)
        intensities = np.append(loads.intensities, -H_added * self.bridge.curvature)
        cuts = np.clip(x, starts, ends)  # each spread load is one resultant left of x, and one right of it
        force_x = np.concatenate([loads.x[is_on_span], self.towers, (starts + cuts) / 2, (cuts + ends) / 2])
        spread_forces = (intensities * (cuts - starts), intensities * (ends - cuts))
        forces = np.concatenate([loads.forces[is_on_span], -tower_forces, *spread_forces])
        of_simple_beam = forces @ ((right - force_x) / self.length - (force_x < x))
        slope = amplitudes @ (self.k * np.cos(self.k * (x - self.left)))
        return float(of_simple_beam - (self.bridge.H_dead + H_added) * slope)

    def required_length(self, H_added: float) -> float:
        """What the deflection adds to the cable's length: 8f/l² · ∫y dx + ½ ∫y′² dx."""
        amplitudes, _ = self.amplitudes_and_tower_forces(H_added)
        slope_amplitudes = amplitudes * self.k
        first_order = self.bridge.curvature * amplitudes @ self.areas
        second_order = self.length / 4 * slope_amplitudes @ slope_amplitudes
        return float(first_order + second_order)


def _orders(bridge: SuspensionBridge, loads: VerticalLoads) -> Indices:
    """1, 2, 3 and so on. The more flexible the girder, the sharper its bends and the more terms it needs."""
    omega_l = bridge.length * (bridge.H_dead / bridge.stiffness) ** 0.5
    most_terms = MOST_PRODUCTS / (len(loads.edges) + 1000)
    return np.arange(1, int(np.clip(40 * omega_l, LEAST_TERMS, most_terms)))


def _spans(bridge: SuspensionBridge, case: Case) -> list[_SpanSeries]:
    loads = bridge.vertical_loads(case)
    hinges = bridge.ends if bridge.suspension.girder.continuous else bridge.supports
    return [_SpanSeries(bridge, loads, left, right) for left, right in pairwise(hinges)]


def shears_by_series(bridge: SuspensionBridge, case: Case, x: float, estimate: float) -> list[float]:
    """In the girder just left and just right of x, as far as those lie on it. `estimate` is one of the added H."""
    H_added = H_added_by_series(bridge, case, estimate)
    sides = (x - BESIDE * bridge.length, x + BESIDE * bridge.length)
    spans = _spans(bridge, case)
    return [span.shear(H_added, side) for side in sides for span in spans if 0 < side - span.left < span.length]


def H_added_by_series(bridge: SuspensionBridge, case: Case, estimate: float) -> float:
    """The added H for which the cable is as long as the deflection asks, by Newton's method from a close estimate."""
    spans = _spans(bridge, case)

    def length_error(H_added: float) -> float:
        required = sum(span.required_length(H_added) for span in spans)
        return float(required - bridge.cable_extension(case, H_added))

    H_added = estimate
    for _ in range(NEWTON_STEPS):
        step = 1e-4 * (bridge.H_dead + H_added)
        error = length_error(H_added)
        H_added -= error * step / (length_error(H_added + step) - error)
    return H_added
