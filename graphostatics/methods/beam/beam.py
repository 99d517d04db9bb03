"""A beam by its funicular and closing lines. Mohr's elastic weights place those lines, and give the deflection."""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, lever_rule, merged, running_sum
from graphostatics.methods.beam.closing_line import BeamFunicular
from graphostatics.methods.traffic.influence_line import InfluenceLine, with_step
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.loads.cases import Case

PIECES = 640
BESIDE = 1e-9  # of the length: so far left or right of a point, its own force does not count


class Mesh:
    """The beam cut into pieces in each of which the inertia is constant and the moment at most a parabola."""

    def __init__(self, beam: BeamBridge, x: Array) -> None:
        self.beam, self.x, self.middles = beam, x, (x[:-1] + x[1:]) / 2
        self._flexibilities = np.diff(x) / beam.inertia(self.middles)
        self.shares = beam.support_shares(x)
        # An overhang's pieces take nothing from a moment over its support.
        halves = beam.support_shares(self.middles)
        inside = halves.sum(axis=1, keepdims=True) > 0
        self.unit_weights = self._weights(self.shares[:-1] * inside, halves, self.shares[1:] * inside)

    def _weights(self, left: Array, middle: Array, right: Array) -> Array:
        """Each piece's M·dx/J, shared between its ends by Simpson's rule, which is exact here."""
        weights, sixth = (
            np.zeros((len(self.x), *left.shape[1:])),
            self._flexibilities.reshape(-1, *[1] * (left.ndim - 1)) / 6,
        )
        weights[:-1] = sixth * (left + 2 * middle)
        weights[1:] += sixth * (2 * middle + right)
        return weights

    def weights(self, moments: Array, middles: Array) -> Array:
        return self._weights(moments[:-1], middles, moments[1:])

    def closed(self, gaps: Array, at_hinges: Array, outer: Array) -> tuple[Array, Array]:
        """The moments over the supports, and the weights at the hinges, that close the gaps and free the hinges.

        `gaps` are the kinks over the supports of the simple spans, `at_hinges` their moments at the hinges, and
        `outer` the moments of the overhangs; each has a column a load.
        """
        flexibility, hinged = self.shares.T @ self.unit_weights, self.beam.support_shares(self.beam.hinges)
        size, inner = float(flexibility.max()), slice(1, -1)
        free = np.zeros((len(hinged), len(hinged)))
        system = np.block([[flexibility[inner, inner] / size, hinged[:, inner].T], [hinged[:, inner], free]])
        loads = np.vstack(
            [(gaps + flexibility[:, [0, -1]] @ outer)[inner] / size, at_hinges + hinged[:, [0, -1]] @ outer]
        )
        found = -np.linalg.solve(system, loads)
        count = len(flexibility) - 2
        return np.vstack([outer[:1], found[:count], outer[1:]]), found[count:] * size


class BeamState(Struct, frozen=True, eq=False, dict=True):
    """One case. It is exact at the points of its mesh."""

    beam: BeamBridge
    case: Case
    mesh: Mesh
    hung: BeamFunicular
    over_supports: Array
    kinks: Array

    @cached_property
    def _closing(self) -> tuple[Array, Array]:
        """The x and the heights of the closing line's corners. Over an overhang it is the outer side."""
        supports, beyond = self.beam.supports, np.array(self.beam.ends) + (-self.beam.length, self.beam.length)
        x = np.concatenate([beyond[:1], supports, beyond[1:]])
        return x, self.hung.height(x) + np.pad(self.over_supports, 1)

    @cached_property
    def _slopes(self) -> Array:
        return np.diff(self._closing[1]) / np.diff(self._closing[0])

    def moment(self, x: Array) -> Array:
        return np.interp(x, *self._closing) - self.hung.height(x)

    def shear(self, x: Array, side: int = -1) -> Array:
        """Just left of each x, or just right."""
        x = x + side * BESIDE * self.beam.length
        return self._slopes[np.searchsorted(self.beam.supports, x)] - self.hung.slope(x)

    @property
    def reactions(self) -> Array:
        """Each is what two neighbouring closing rays cut from the load line."""
        return np.diff(self._slopes)

    @cached_property
    def weights(self) -> Array:
        """The true angles, with the turns of the hinges."""
        weights = self.mesh.weights(self.moment(self.mesh.x), self.moment(self.mesh.middles))
        weights[np.searchsorted(self.mesh.x, self.beam.hinges)] += self.kinks
        return weights / (self.beam.beam.modulus or 1.0)

    def deflection(self, x: Array) -> Array:
        supports, sinking = self.beam.supports, self.beam.settlements(self.case)
        span, share = lever_rule(supports, x)
        return (
            BeamFunicular(self.mesh.x, self.weights).below_chords(x, supports)
            + sinking[span] * (1 - share)
            + sinking[span + 1] * share
        )


def beam_state(beam: BeamBridge, case: Case) -> BeamState:
    loads, supports = beam.upright(case), beam.supports
    mesh = Mesh(beam, beam.divided(192, beam.breaks, beam.sections, beam.drawn, loads.edges, least=24))
    hung = BeamFunicular(*loads.sliced(merged(mesh.x, mesh.middles, apart=0.0)))
    simple, middles = (
        hung.below_chords(x, supports) * (supports[0] < x) * (x < supports[-1]) for x in (mesh.x, mesh.middles)
    )
    settled = np.diff(np.diff(beam.settlements(case)) / np.diff(supports), prepend=0, append=0)
    gaps = mesh.shares.T @ mesh.weights(simple, middles) + settled * (beam.beam.modulus or 0.0)
    beyond = np.array([beam.ends[1] + beam.length])
    last_side = hung.height(beyond) - hung.slope(beyond) * (beyond - supports[-1])
    outer = np.concatenate([np.zeros(1), last_side]) - hung.height(supports[[0, -1]])
    moments, kinks = mesh.closed(gaps[:, None], hung.below_chords(beam.hinges, supports)[:, None], outer[:, None])
    return BeamState(beam, case, mesh, hung, moments[:, 0], kinks[:, 0])


class BeamInfluence:
    """By Maxwell, the kink that a load makes over a support is the deflection under that support's unit moment."""

    def __init__(self, beam: BeamBridge) -> None:
        mesh, supports = Mesh(beam, beam.divided(PIECES, beam.breaks, least=160)), beam.supports
        self.beam, self.x = beam, mesh.x
        inside = (supports[0] <= self.x) & (self.x <= supports[-1])
        gaps = np.stack(
            [BeamFunicular(self.x, weights).below_chords(self.x, supports) * inside for weights in mesh.unit_weights.T]
        )
        at_hinges = [
            BeamFunicular(np.array([at]), np.ones(1)).below_chords(self.x, supports) * inside for at in beam.hinges
        ]
        outer = np.minimum([self.x - supports[0], supports[-1] - self.x], 0)
        moments, _ = mesh.closed(gaps, np.reshape(at_hinges, (-1, len(self.x))), outer)
        slopes = np.diff(moments, axis=0) / np.diff(supports)[:, None]
        self.reactions = beam.support_shares(self.x.clip(*supports[[0, -1]])).T + np.diff(
            slopes, axis=0, prepend=0, append=0
        )
        self._shears, self._moments = (running_sum(self.reactions * arms) for arms in (1.0, supports[:, None]))

    def _left_of(self, at: float, side: int) -> int:
        """How many supports lie left of a section. One at the very start counts, as the first springing does."""
        return int(
            np.searchsorted(self.beam.supports, at + (side if at > self.x[0] else 1) * BESIDE * self.beam.length)
        )

    def moment(self, at: float) -> InfluenceLine:
        count = self._left_of(at, -1)
        return with_step(self.x, at * self._shears[count] - self._moments[count], at, (-at, 1.0))

    def shear(self, at: float, side: int = -1) -> InfluenceLine:
        beside = 2e-7 * self.beam.length * (side > 0)  # past the ramp that stands for the jump
        return with_step(self.x, self._shears[self._left_of(at, side)], at + beside, (-1.0, 0.0))

    def reaction(self, index: int) -> InfluenceLine:
        return InfluenceLine(self.x, self.reactions[index])
