"""The stiffened suspension bridge by the deflection theory (Hoening, eq. 1 and 3).

Cable and girder share the simple beam's moment: 𝔐 = M + H·(Y + y). Here H is the horizontal part of the cable force,
Y the cable's sag under the dead load, and y the deflection. The cable is thus the funicular of what the girder leaves
to it.

1. Try a value for the H that the case adds to that of the dead load.
2. With H known, find the girder's moments M, and from the equation above the deflections y.
3. Compare the length that the deflected cable needs with its extension by H and by the temperature.
4. Correct the added H until the two agree.

Since H multiplies y, the effects of two cases do not add up.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, lever_rule, merged
from graphostatics.methods.beam.closing_line import BeamFunicular
from graphostatics.methods.suspension.stiffening_girder import GirderResponse, TensionedGirder
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.suspension import SuspensionBridge

PIECES = 360
MOST_LOAD_POINTS = 100  # that get a point of the mesh
DIFFERENCE_STEP = 1e-4  # of H, for derivatives by central differences
SLACK = 0.999  # a cable that loses this share of the dead load's H is slack
FLAT = 0.9  # a cable that rises by this share of its sag has lost it
MOST_ITERATIONS = 60
TOLERANCE = 1e-8  # of H


class CaseEquations:
    """The equations of the deflection theory for one case, to be evaluated for any trial value of the added H."""

    def __init__(self, bridge: SuspensionBridge, case: Case) -> None:
        self.bridge = bridge
        self.case = case
        self.loads = bridge.vertical_loads(case)
        self.x = bridge.divided(PIECES, self.loads.x[:MOST_LOAD_POINTS], least_per_span=PIECES // 4)
        self._piece_lengths = np.diff(self.x)
        self._simple_moments_on_mesh = self._simple_moments(self.x)

    def _simple_moments(self, x: Array) -> tuple[Array, Array]:
        """𝔐 of the simple spans: under the case's loads, and under a unit load on all the spans."""
        supports = self.bridge.supports
        load_x, forces = self.loads.as_point_loads(merged(x, supports, apart=0.0))
        of_loads = BeamFunicular(load_x, forces).below_chords(x, supports)
        span, share = lever_rule(supports, x)
        of_unit_load = np.diff(supports)[span] ** 2 * share * (1 - share) / 2
        return of_loads, of_unit_load

    def _girder_and_cable_load(self, H_added: float) -> tuple[TensionedGirder, float]:
        """The added H lifts the girder uniformly."""
        return TensionedGirder(self.bridge, self.bridge.H_dead + H_added), -H_added * self.bridge.curvature

    def moments(self, H_added: float, x: Array) -> Array:
        """Those of `response`, in half its time."""
        girder, cable_load = self._girder_and_cable_load(H_added)
        return girder.moments(x, self.loads, cable_load)

    def response(self, H_added: float, x: Array | None = None) -> GirderResponse:
        """At each x; by default, at the points of the mesh."""
        if x is None:
            x = self.x
            of_loads, of_unit_load = self._simple_moments_on_mesh
        else:
            of_loads, of_unit_load = self._simple_moments(x)
        girder, cable_load = self._girder_and_cable_load(H_added)

        moments = girder.hinged_moments(x, self.loads, cable_load)
        deflections = (of_loads + cable_load * of_unit_load - moments) / girder.H
        if girder.is_continuous:
            tower_moments = girder.tower_moments(self.loads, cable_load)
            unit_response = girder.under_unit_tower_moments(x)
            moments = moments + unit_response.moments @ tower_moments
            deflections = deflections + unit_response.deflections @ tower_moments
        return GirderResponse(moments, deflections)

    def length_error(self, H_added: float, deflections: Array) -> float:
        """The added length that those deflections on the mesh ask of the cable, less the cable's extension."""
        area = (deflections[:-1] + deflections[1:]) @ self._piece_lengths / 2
        rises = deflections[1:] - deflections[:-1]
        first_order = self.bridge.curvature * area  # 8f/l² · ∫y dx
        second_order = rises @ (rises / self._piece_lengths) / 2  # ½ ∫y′² dx
        return float(first_order + second_order - self.bridge.cable_extension(self.case, H_added))


class CableState(Struct, frozen=True, eq=False, dict=True):
    """The bridge under one case: its equations, and the added H that solves them."""

    equations: CaseEquations
    H_added: float

    @property
    def bridge(self) -> SuspensionBridge:
        return self.equations.bridge

    @property
    def case(self) -> Case:
        return self.equations.case

    @property
    def x(self) -> Array:
        """The points of the mesh."""
        return self.equations.x

    @property
    def H(self) -> float:
        """The horizontal part of the cable force, with that of the dead load."""
        return self.bridge.H_dead + self.H_added

    def response(self, x: Array | None = None) -> GirderResponse:
        """At each x; by default, at the points of the mesh."""
        return self.equations.response(self.H_added, x)

    def moments(self, x: Array) -> Array:
        return self.equations.moments(self.H_added, x)

    def moment(self, section: float) -> float:
        return self.moments(array([section])).item()

    @cached_property
    def H_line(self) -> InfluenceLine:
        """The influence line of H, for a small load on top of this case.

        By Müller-Breslau's principle it is the deflection when the cable is lengthened by one: the change of the
        deflections with H, over that of the length error.
        """
        equations = self.equations
        step = DIFFERENCE_STEP * self.H
        H_above = self.H_added + step
        H_below = self.H_added - step
        y_above = equations.response(H_above).deflections
        y_below = equations.response(H_below).deflections
        lengthening = equations.length_error(H_above, y_above) - equations.length_error(H_below, y_below)
        return InfluenceLine(self.x, (y_above - y_below) / lengthening)

    def moment_line(self, section: float) -> InfluenceLine:
        """The influence line of M, for a small load on top of this case."""
        return self.moment_lines(array([section]))(0)

    def influence_line(self, effect: str, section: float) -> InfluenceLine:
        """Of "M" at the section, or of "H"."""
        return self.moment_line(section) if effect == "M" else self.H_line

    def moment_lines(self, sections: Array) -> Callable[[int], InfluenceLine]:
        """A function from a section's index to its `moment_line`."""
        step = DIFFERENCE_STEP * self.H
        above = self.equations.moments(self.H_added + step, sections)
        below = self.equations.moments(self.H_added - step, sections)
        moments_per_H = (above - below) / (2 * step)
        return lambda index: self._moment_line(sections.item(index), moments_per_H.item(index))

    def _moment_line(self, section: float, moment_per_H: float) -> InfluenceLine:
        """At constant H, and by the change of H. `moment_per_H` is ∂M/∂H under constant loads."""
        girder = TensionedGirder(self.bridge, self.H)
        x = merged(self.x, [section], apart=0.0)
        (at_constant_H,) = girder.point_load_moments(x, array([section]))  # by Maxwell, load and section may swap
        ordinates = at_constant_H + moment_per_H * self.H_line(x)
        if girder.is_continuous:
            kinks = girder.under_unit_tower_moments(x).deflections.T  # by Maxwell
            (per_tower_moment,) = girder.under_unit_tower_moments(array([section])).moments
            ordinates += per_tower_moment @ girder.moments_closing(kinks)
        return InfluenceLine(x, ordinates)

    @property
    def slack_hangers(self) -> Array:
        """The x at which the hangers would have to push: the girder hogs more than the cable is curved."""
        girder_curvatures = self.moments(self.x) / self.bridge.stiffness
        return self.x[girder_curvatures < -self.bridge.curvature]


def cable_state(bridge: SuspensionBridge, case: Case) -> CableState:
    """Solves a case. It is an error if the cable cannot carry it in tension."""
    equations = CaseEquations(bridge, case)

    latest_deflections = np.zeros(len(equations.x))

    def length_error(H_added: float) -> float:
        latest_deflections[:] = equations.response(H_added).deflections
        return equations.length_error(H_added, latest_deflections)

    H_added = _secant_root(length_error, lower_bound=-SLACK * bridge.H_dead, scale=bridge.H_dead)
    at_midspan = np.interp(bridge.suspension.span / 2, equations.x, latest_deflections)
    if H_added is None or at_midspan <= -FLAT * bridge.suspension.sag:
        cause = f'under "{case.name or "the traffic"}" the cable goes slack, or loses its sag'
        raise InputError(cause, "Check the loads that act up, the temperature and the dead load.", "loads")
    return CableState(equations, H_added)


def _secant_root(function: Callable[[float], float], lower_bound: float, scale: float) -> float | None:
    """By the secant method, starting from 0. None if there is no root clear of the (negative) lower bound."""
    previous = 0.0
    previous_value = function(previous)
    if previous_value == 0:
        return previous
    current = 0.02 * scale
    for _ in range(MOST_ITERATIONS):
        value = function(current)
        if value == previous_value:
            return None
        by_secant = current - value * (current - previous) / (value - previous_value)
        halfway_to_bound = (current + lower_bound) / 2
        longest_step_up = 2 * current + 2 * scale
        previous = current
        previous_value = value
        current = min(max(by_secant, halfway_to_bound), longest_step_up)
        if abs(current - previous) < TOLERANCE * (scale + abs(current)):
            is_clear_of_bound = current > 0.999 * lower_bound
            return current if is_clear_of_bound else None
    return None
