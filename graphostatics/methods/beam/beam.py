"""A beam's reactions, shears, moments and deflections, and their influence lines, by the funicular and closing line.

1. Draw the funicular of the loads, with the pole distance 1.
2. Over each support, set off the support moment from the funicular, and join these points: that is the closing line.
   Over a fixed support it jumps by the fixing moment.
3. The intercept between closing line and funicular is the moment, and the difference of their slopes is the shear.
   The closing line's change of slope over a support is the reaction.
4. The funicular of the elastic weights M·dx/EJ is the deflection (Mohr).

Loads and deflections are positive down, reactions up, couples and fixing moments clockwise, and bending moments where
they stretch the underside.
"""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, lever_rule, merged, running_sum
from graphostatics.methods.beam.closing_line import BeamFunicular
from graphostatics.methods.beam.mesh import Mesh
from graphostatics.methods.beam.support_moments import SimpleSpans, SupportMoments, closing_reactions, support_moments
from graphostatics.methods.effect_curve import typical_of, zeroed_noise
from graphostatics.methods.traffic.influence_line import JUMP_WIDTH, InfluenceLine, with_step
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.beam.girder import VerticalLoads
from graphostatics.structures.loads.cases import Case

CASE_PIECES = 192
INFLUENCE_PIECES = 640
NO_CUTS = np.empty(0)
NO_MOMENT = 1e-11  # of the beam's length: a line of moments whose ordinates are all smaller is zero

# The two sides of a section. The shear differs between them under a force, and the moment under a couple.
JUST_LEFT = -1
JUST_RIGHT = 1
SIDE_OFFSET = 1e-9  # of the beam's length: how far from the section each side is taken


class BeamState(Struct, frozen=True, eq=False, dict=True):
    """A beam under one case. Its values are exact at the points of the mesh."""

    beam: BeamBridge
    case: Case
    mesh: Mesh
    loads: VerticalLoads
    funicular: BeamFunicular  # of the loads
    cubic_terms: Array  # of the moment in each piece of the mesh
    closing: SupportMoments

    @cached_property
    def _closing_heights(self) -> Array:
        """Just left and just right (columns) of each support."""
        return self.funicular.height(self.beam.supports)[:, None] + self.closing.moments

    @cached_property
    def _closing_slopes(self) -> Array:
        """Left of the first support, in each span, and right of the last. The outer two are the funicular's own."""
        on_left, on_right = self._closing_heights.T
        in_spans = (on_left[1:] - on_right[:-1]) / np.diff(self.beam.supports)
        return _with_outer_slopes(self.funicular, in_spans)

    @cached_property
    def drawn_x(self) -> Array:
        """The points of the mesh, and the right side of each jump of the moment."""
        return merged(self.mesh.x, self.beam.both_sides_of_jumps, apart=0.0)

    def moment(self, x: Array, side: int = JUST_LEFT) -> Array:
        """At the beam's left end, it is always that just right."""
        supports = self.beam.supports
        left_end, _ = self.beam.ends
        x = just_right_of(x) if side == JUST_RIGHT else np.maximum(x, just_right_of(array(left_end)))
        supports_passed = supports.searchsorted(x)
        last_passed = np.maximum(supports_passed - 1, 0)
        _, on_right = self._closing_heights.T
        closing_line = on_right[last_passed] + self._closing_slopes[supports_passed] * (x - supports[last_passed])
        moments = closing_line * (supports_passed > 0) - self.funicular.height(x)
        return zeroed_noise(moments, self._typical_force * self._longest_span)

    def shear(self, x: Array, side: int = JUST_LEFT) -> Array:
        x = x + side * SIDE_OFFSET * self.beam.length
        supports_passed = np.searchsorted(self.beam.supports, x)
        return zeroed_noise(self._closing_slopes[supports_passed] - self.funicular.slope(x), self._typical_force)

    @property
    def reactions(self) -> Array:
        """Each is what the rays parallel to two neighbouring closing lines cut from the load line."""
        reactions = np.diff(self._closing_slopes) * (self.beam.stiffnesses > 0)
        return zeroed_noise(reactions, self._typical_force)

    @property
    def fixing_moments(self) -> Array:
        """The couple with which each support acts on the beam: the jump of the closing line."""
        on_left, on_right = self.closing.moments.T
        return zeroed_noise(on_right - on_left, self._typical_force * self._longest_span)

    @cached_property
    def _typical_force(self) -> float:
        """Beside which rounding noise is judged: all the loads, and what the settlements could cause."""
        of_settlements = np.abs(self.beam.settlements(self.case)).max() * self._stiffness / self._longest_span**3
        return self.loads.size(lever=self._longest_span) + float(of_settlements)

    @cached_property
    def _longest_span(self) -> float:
        return float(np.diff(self.beam.ends_and_supports).max())

    @cached_property
    def _stiffness(self) -> float:
        """A typical EJ, which no rigid or limp stretch can sway."""
        return (self.beam.beam.modulus or 1.0) * typical_of(self.beam.inertia(self.mesh.middles))

    @cached_property
    def piece_moments(self) -> tuple[Array, Array, Array]:
        """Within each piece of the mesh: at its start, at its middle and at its end."""
        x = self.mesh.x
        return self.moment(x[:-1], JUST_RIGHT), self.moment(self.mesh.middles), self.moment(x[1:])

    @cached_property
    def elastic_weights(self) -> Array:
        """The angle M·dx/EJ at each point of the mesh, in radians, with the rotations of the hinges."""
        mesh = self.mesh
        weights = mesh.elastic_weights(*self.piece_moments, self.cubic_terms)
        at_hinges = np.searchsorted(mesh.x, self.beam.hinges)
        weights[at_hinges] += self.closing.hinge_rotations
        return weights / (self.beam.beam.modulus or 1.0)

    def deflection(self, x: Array) -> Array:
        """That by bending, below the straight lines between the supports as they have sunk."""
        supports = self.beam.supports
        by_bending = BeamFunicular(self.mesh.x, self.elastic_weights).below_chords(x, supports)
        sinkings = self.beam.settlements(self.case) + self.closing.yields / (self.beam.beam.modulus or 1.0)
        span, share = lever_rule(supports, x)
        deflections = by_bending + sinkings[span] * (1 - share) + sinkings[span + 1] * share
        return zeroed_noise(deflections, self._typical_force * self._longest_span**3 / self._stiffness)


def just_right_of(x: Array) -> Array:
    """The next number: whatever acts at x lies left of it."""
    return np.nextafter(x, np.inf)


def beam_state(
    beam: BeamBridge, case: Case, most_divisions: int | None = None, extra_cuts: Array = NO_CUTS
) -> BeamState:
    """Its mesh has the reported sections, any extra cuts, and the division points or the first `most_divisions`."""
    loads = beam.vertical_loads(case)
    division_points = beam.division_points[:most_divisions]
    cuts = (beam.breaks, beam.sections, division_points, beam.moment_jumps, loads.edges, loads.sign_changes, extra_cuts)
    mesh = Mesh(beam, beam.divided(CASE_PIECES, *cuts, least_per_span=24))
    funicular = _load_funicular(loads, merged(mesh.x, mesh.middles, apart=0.0))
    _, increases = loads.between(mesh.x)
    cubic_terms = -increases * np.diff(mesh.x) ** 2 / 6  # as M″ = −q

    simple_spans = SimpleSpans(
        end_turns=_load_turns(mesh, funicular, cubic_terms) + _settlement_turns(beam, case),
        hinge_moments=funicular.below_chords(beam.hinges, beam.supports),
        reactions=np.diff(_with_outer_slopes(funicular, funicular.chord_slopes(beam.supports))),
        overhang_moments=_overhang_moments(beam, funicular),
    )
    return BeamState(beam, case, mesh, loads, funicular, cubic_terms, support_moments(mesh, simple_spans))


def _load_funicular(loads: VerticalLoads, cuts: Array) -> BeamFunicular:
    """It touches the true curve at the cuts."""
    force_x, forces = loads.as_point_loads(cuts)
    x = np.concatenate([force_x, loads.couple_x])
    order = np.argsort(x, kind="stable")
    all_forces = np.concatenate([forces, np.zeros(len(loads.couples))])
    all_couples = np.concatenate([np.zeros(len(forces)), loads.couples])
    return BeamFunicular(x[order], all_forces[order], all_couples[order])


def _with_outer_slopes(funicular: BeamFunicular, slopes: Array) -> Array:
    """With the slope of the funicular's first side before them, and that of its last side after them."""
    return np.concatenate([[0.0], slopes, funicular.slope(array([np.inf]))])


def _load_turns(mesh: Mesh, funicular: BeamFunicular, cubic_terms: Array) -> Array:
    """E times the loads' turn of each end of the simple spans. A couple on a support acts just right of it."""
    places = (just_right_of(mesh.x[:-1]), mesh.middles, mesh.x[1:])
    at_starts, at_middles, at_ends = (funicular.below_chords(x, mesh.beam.supports) for x in places)
    return mesh.end_turns(at_starts, at_middles, at_ends, cubic_terms)


def _settlement_turns(beam: BeamBridge, case: Case) -> Array:
    """The same for the settlements."""
    span_slopes = np.diff(beam.settlements(case)) / np.diff(beam.supports)
    return np.column_stack([span_slopes, -span_slopes]).ravel() * (beam.beam.modulus or 0.0)


def _overhang_moments(beam: BeamBridge, funicular: BeamFunicular) -> Array:
    """Over the first and the last support: the intercept between the funicular and its outer side."""
    _, right_end = beam.ends
    beyond_loads = array([right_end + beam.length])
    first_side = np.zeros(1)
    last_side = funicular.height(beyond_loads) - funicular.slope(beyond_loads) * (beyond_loads - beam.supports[-1])
    return np.concatenate([first_side, last_side]) - funicular.height(beam.supports[[0, -1]])


class BeamInfluence:
    """The influence lines of a beam. The support moments' lines give the reactions', and those give M and Q."""

    def __init__(self, beam: BeamBridge) -> None:
        self.beam = beam
        self.x = beam.divided(INFLUENCE_PIECES, beam.breaks, least_per_span=160)
        supports = beam.supports
        mesh = Mesh(beam, self.x)
        simple_spans = _simple_span_lines(mesh)
        moments = support_moments(mesh, simple_spans).moments

        # Each array has a column for each position of the unit load.
        self.reactions = simple_spans.reactions + closing_reactions(supports, moments)
        self.reactions[beam.stiffnesses == 0] = 0.0
        self._fixing_moments = moments[:, 1] - moments[:, 0]

        # Row n holds the sum of the first n reactions, and their anticlockwise moment about x = 0.
        self._reaction_sums = running_sum(self.reactions)
        self._reaction_moments = running_sum(self.reactions * supports[:, None] - self._fixing_moments)

    def _supports_left_of(self, section: float, side: int) -> int:
        """How many there are. A section at the beam's left end is always taken just right of it."""
        if section <= self.x[0]:
            side = JUST_RIGHT
        return int(np.searchsorted(self.beam.supports, section + side * SIDE_OFFSET * self.beam.length))

    def moment(self, section: float) -> InfluenceLine:
        """Just left of the section; at the beam's left end, just right."""
        count = self.beam.supports.searchsorted(section, side="right" if section <= self.x[0] else "left")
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

    def fixing_moment(self, support: int) -> InfluenceLine:
        return InfluenceLine(self.x, zeroed_noise(self._fixing_moments[support], min(self.beam.beam.spans)))


def _simple_span_lines(mesh: Mesh) -> SimpleSpans:
    """Under a unit load at each point of the mesh (columns).

    By Maxwell's theorem, the turn that a load gives the end of a span is the deflection at the load under a unit moment
    on that end. In the same way, its moment at a hinge is the moment at the load under a unit load on the hinge.
    """
    x = mesh.x
    supports = mesh.beam.supports
    is_in_span = (supports[0] <= x) & (x <= supports[-1])
    hinge_lines = [BeamFunicular(array([hinge]), np.ones(1)).below_chords(x, supports) for hinge in mesh.beam.hinges]

    end_turns = np.zeros((len(supports) - 1, 2, len(x)))
    for span, turns in enumerate(end_turns):
        for end in (0, 1):
            points, weights = mesh.unit_weights(span, end)
            turns[end, points] = BeamFunicular(x[points], weights).below_chords(x[points], supports[span : span + 2])

    loaded_span, share = lever_rule(supports, x.clip(supports[0], supports[-1]))
    reactions = np.zeros((len(supports), len(x)))
    reactions[loaded_span, np.arange(len(x))] = 1 - share
    reactions[loaded_span + 1, np.arange(len(x))] = share
    return SimpleSpans(
        end_turns=end_turns.reshape(-1, len(x)),
        hinge_moments=np.reshape(hinge_lines, (-1, len(x))) * is_in_span,
        reactions=reactions,
        overhang_moments=np.minimum([x - supports[0], supports[-1] - x], 0),
    )
