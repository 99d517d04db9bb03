"""A beam's reactions, shears, moments and deflections, and their influence lines, by the funicular and closing line.

1. Draw the funicular of the loads, with the pole distance 1.
2. Over each support, set off the support moment from the funicular, and join these points: that is the closing line.
3. The intercept between closing line and funicular is the moment, and the difference of their slopes is the shear.
   The closing line's change of slope over a support is the reaction.
4. The funicular of the elastic weights M·dx/EJ is the deflection (Mohr).

Loads and deflections are positive down, reactions up, and moments where they stretch the underside.
"""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, lever_rule, merged, running_sum
from graphostatics.methods.beam.closing_line import BeamFunicular
from graphostatics.methods.beam.support_moments import END_SUPPORTS, Mesh
from graphostatics.methods.effect_curve import zeroed_noise
from graphostatics.methods.traffic.influence_line import JUMP_WIDTH, InfluenceLine, with_step
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.loads.cases import Case

CASE_PIECES = 192
INFLUENCE_PIECES = 640
NO_CUTS = np.empty(0)
NO_MOMENT = 1e-11  # of the beam's length: a line of moments whose ordinates are all smaller is zero

# The two sides of a section. The shear differs between them where a force acts on the section.
JUST_LEFT = -1
JUST_RIGHT = 1
SIDE_OFFSET = 1e-9  # of the beam's length: how far from the section each side is taken


class BeamState(Struct, frozen=True, eq=False, dict=True):
    """A beam under one case. Its values are exact at the points of the mesh."""

    beam: BeamBridge
    case: Case
    mesh: Mesh
    funicular: BeamFunicular  # of the loads
    support_moments: Array
    hinge_rotations: Array  # times Young's modulus

    @cached_property
    def _closing_line(self) -> tuple[Array, Array]:
        """The x and the heights of its corners. Beyond the end supports it follows the funicular's outer sides."""
        beam = self.beam
        left_end, right_end = beam.ends
        x = np.concatenate([[left_end - beam.length], beam.supports, [right_end + beam.length]])
        moments = np.pad(self.support_moments, 1)
        return x, self.funicular.height(x) + moments

    @cached_property
    def _closing_slopes(self) -> Array:
        """Left of the first support, in each span, and right of the last support."""
        x, heights = self._closing_line
        return np.diff(heights) / np.diff(x)

    def moment(self, x: Array) -> Array:
        corner_x, corner_heights = self._closing_line
        moments = np.interp(x, corner_x, corner_heights) - self.funicular.height(x)
        return zeroed_noise(moments, self._typical_force * self._longest_span)

    def shear(self, x: Array, side: int = JUST_LEFT) -> Array:
        x = x + side * SIDE_OFFSET * self.beam.length
        supports_passed = np.searchsorted(self.beam.supports, x)
        return zeroed_noise(self._closing_slopes[supports_passed] - self.funicular.slope(x), self._typical_force)

    @property
    def reactions(self) -> Array:
        """Each is what the rays parallel to two neighbouring closing lines cut from the load line."""
        return zeroed_noise(np.diff(self._closing_slopes), self._typical_force)

    @cached_property
    def _typical_force(self) -> float:
        """Beside which rounding noise is judged: all the loads, and what the settlements could cause."""
        loads = self.beam.vertical_loads(self.case)
        of_loads = np.abs(loads.forces).sum() + np.abs(loads.intensities * (loads.ends - loads.starts)).sum()
        of_settlements = np.abs(self.beam.settlements(self.case)).max() * self._stiffness / self._longest_span**3
        return float(of_loads + of_settlements)

    @cached_property
    def _longest_span(self) -> float:
        return float(np.diff(self.beam.ends_and_supports).max())

    @cached_property
    def _stiffness(self) -> float:
        """EJ of the stiffest piece."""
        return (self.beam.beam.modulus or 1.0) * float(self.beam.inertia(self.mesh.middles).max())

    @cached_property
    def elastic_weights(self) -> Array:
        """The angle M·dx/EJ at each point of the mesh, in radians, with the rotations of the hinges."""
        mesh = self.mesh
        weights = mesh.elastic_weights(self.moment(mesh.x), self.moment(mesh.middles))
        at_hinges = np.searchsorted(mesh.x, self.beam.hinges)
        weights[at_hinges] += self.hinge_rotations
        return weights / (self.beam.beam.modulus or 1.0)

    def deflection(self, x: Array) -> Array:
        """That by bending, below the straight lines between the settled supports."""
        supports = self.beam.supports
        by_bending = BeamFunicular(self.mesh.x, self.elastic_weights).below_chords(x, supports)
        settlements = self.beam.settlements(self.case)
        span, share = lever_rule(supports, x)
        deflections = by_bending + settlements[span] * (1 - share) + settlements[span + 1] * share
        return zeroed_noise(deflections, self._typical_force * self._longest_span**3 / self._stiffness)


def beam_state(
    beam: BeamBridge, case: Case, most_divisions: int | None = None, extra_cuts: Array = NO_CUTS
) -> BeamState:
    """Its mesh has the reported sections, any extra cuts, and the division points or the first `most_divisions`."""
    loads = beam.vertical_loads(case)
    division_points = beam.division_points[:most_divisions]
    cuts = (beam.breaks, beam.sections, division_points, loads.edges, extra_cuts)
    x = beam.divided(CASE_PIECES, *cuts, least_per_span=24)
    mesh = Mesh(beam, x)
    load_x, forces = loads.as_point_loads(merged(mesh.x, mesh.middles, apart=0.0))
    funicular = BeamFunicular(load_x, forces)

    kinks = _load_kinks(mesh, funicular) + _settlement_kinks(beam, case)
    hinge_moments = funicular.below_chords(beam.hinges, beam.supports)
    overhang_moments = _overhang_moments(beam, funicular)
    # The case is the equations' only column.
    moments, rotations = mesh.support_moments(kinks[:, None], hinge_moments[:, None], overhang_moments[:, None])
    return BeamState(beam, case, mesh, funicular, moments.ravel(), rotations.ravel())


def _load_kinks(mesh: Mesh, funicular: BeamFunicular) -> Array:
    """E times the kink that the loads make over each support of the simple spans."""
    supports = mesh.beam.supports

    def simple_span_moments(x: Array) -> Array:
        is_in_span = (supports[0] < x) & (x < supports[-1])
        return funicular.below_chords(x, supports) * is_in_span

    weights = mesh.elastic_weights(simple_span_moments(mesh.x), simple_span_moments(mesh.middles))
    return mesh.kinks(mesh.x, weights)


def _settlement_kinks(beam: BeamBridge, case: Case) -> Array:
    """E times the kink that the settlements make over each support of the simple spans."""
    span_slopes = np.diff(beam.settlements(case)) / np.diff(beam.supports)
    kinks = np.diff(span_slopes, prepend=0, append=0)
    return kinks * (beam.beam.modulus or 0.0)


def _overhang_moments(beam: BeamBridge, funicular: BeamFunicular) -> Array:
    """Over the first and the last support: the intercept between the funicular and its outer side."""
    _, right_end = beam.ends
    beyond_loads = array([right_end + beam.length])
    first_side = np.zeros(1)
    last_side = funicular.height(beyond_loads) - funicular.slope(beyond_loads) * (beyond_loads - beam.supports[-1])
    return np.concatenate([first_side, last_side]) - funicular.height(beam.supports[END_SUPPORTS])


class BeamInfluence:
    """The influence lines of a beam. The support moments' lines give the reactions', and those give M and Q."""

    def __init__(self, beam: BeamBridge) -> None:
        self.beam = beam
        self.x = beam.divided(INFLUENCE_PIECES, beam.breaks, least_per_span=160)
        supports = beam.supports
        support_moments = _support_moment_lines(Mesh(beam, self.x))

        # Each array has a column for each position of the unit load.
        simple_reactions = beam.unit_support_moments(self.x.clip(supports[0], supports[-1])).T
        closing_slopes = np.diff(support_moments, axis=0) / np.diff(supports)[:, None]
        self.reactions = simple_reactions + np.diff(closing_slopes, axis=0, prepend=0, append=0)

        # Row n holds the sum of the first n reactions, and the sum of each of them times its x.
        self._reaction_sums = running_sum(self.reactions)
        self._reaction_moments = running_sum(self.reactions * supports[:, None])

    def _supports_left_of(self, section: float, side: int) -> int:
        """How many there are. A section at the beam's left end is always taken just right of it."""
        if section <= self.x[0]:
            side = JUST_RIGHT
        return int(np.searchsorted(self.beam.supports, section + side * SIDE_OFFSET * self.beam.length))

    def moment(self, section: float) -> InfluenceLine:
        count = self._supports_left_of(section, JUST_LEFT)
        of_reactions = section * self._reaction_sums[count] - self._reaction_moments[count]
        of_load = (-section, 1.0)  # −section + x, while the load at x is left of the section
        line = with_step(self.x, of_reactions, section, of_load)
        if np.abs(line.y).max() < NO_MOMENT * self.beam.length:  # as at a hinge, where only rounding noise is left
            return InfluenceLine(line.x, np.zeros(len(line.x)))
        return line

    def shear(self, section: float, side: int = JUST_LEFT) -> InfluenceLine:
        of_reactions = self._reaction_sums[self._supports_left_of(section, side)]
        of_load = (-1.0, 0.0)  # −1, while the load is left of the section
        jump_x = section
        if side == JUST_RIGHT:
            jump_x = section + 2 * JUMP_WIDTH * self.beam.length  # past the ramp that stands for the jump
        return with_step(self.x, of_reactions, jump_x, of_load)

    def reaction(self, support: int) -> InfluenceLine:
        return InfluenceLine(self.x, self.reactions[support])


def _support_moment_lines(mesh: Mesh) -> Array:
    """The moment over each support (rows) under a unit load at each point of the mesh (columns).

    By Maxwell's theorem, the kink that a load makes over a support is the deflection at the load under that support's
    unit moment. In the same way, its moment at a hinge is the moment at the load under a unit load on the hinge.
    """
    x = mesh.x
    supports = mesh.beam.supports
    is_in_span = (supports[0] <= x) & (x <= supports[-1])

    def simple_span_line(load_x: Array, loads: Array) -> Array:
        return BeamFunicular(load_x, loads).below_chords(x, supports) * is_in_span

    kinks = np.stack([simple_span_line(*mesh.unit_weights(support)) for support in range(len(supports))])
    hinge_lines = [simple_span_line(array([hinge]), np.ones(1)) for hinge in mesh.beam.hinges]
    hinge_moments = np.reshape(hinge_lines, (-1, len(x)))
    overhang_moments = np.minimum([x - supports[0], supports[-1] - x], 0)
    moments, _ = mesh.support_moments(kinks, hinge_moments, overhang_moments)
    return moments
