"""The moments over the supports of a beam, by Mohr's elastic weights (the three-moment equations).

1. Cut the beam over each support. Under the loads, the ends of the simple spans turn.
2. Load each span with its elastic weights M·dx/J. Their reaction at an end is E times its turn.
3. Do the same for a unit moment on each end, which gives the flexibilities.
4. Choose the moments so that no kink is left over an inner support, no turn on either side of a fixed one, and no
   moment at a hinge. The rotation of each hinge is one more unknown weight.
5. A spring or a free point sinks, which turns the spans beside it. It sinks until its reaction is its stiffness times
   that, and the stiffness of a free point is 0.

All angles and sinkings here are multiplied by Young's modulus E.
"""

from typing import NamedTuple

import numpy as np

from graphostatics.geometry.plane import Array, lever_rule
from graphostatics.methods.beam.mesh import Mesh
from graphostatics.structures.beam.beam import BeamBridge

OUTER_ENDS = [0, -1]  # of all the ends of the spans


class SimpleSpans(NamedTuple):
    """The beam cut over each support, under one load; or under many, with a column for each."""

    end_turns: Array  # of the left and the right end of each span in turn, positive as a sagging span turns them
    hinge_moments: Array
    reactions: Array  # with the loads on the overhangs, but without their moments
    overhang_moments: Array  # over the first and the last support, which statics alone gives


class SupportMoments(NamedTuple):
    """What places the closing line. Under many loads, each array has one more axis, the last."""

    moments: Array  # by support: just left and just right of it. They differ by the fixing moment
    hinge_rotations: Array
    yields: Array  # by how much each spring is pressed down, or a free point sinks


def support_moments(mesh: Mesh, simple: SimpleSpans) -> SupportMoments:
    beam = mesh.beam
    redundants = _redundants(beam)
    flexibilities = mesh.flexibilities()
    (yielding,) = np.nonzero(np.isfinite(beam.stiffnesses))

    # These bring every kind of equation to the same size.
    scale = float(flexibilities.max())
    lever = max(beam.beam.spans)
    conditions = np.vstack([_unit_hinge_moments(beam), lever * _unit_reactions(beam.supports)[yielding]])
    springs = beam.stiffnesses[yielding] / (beam.beam.modulus or 1.0) * scale * lever**2
    give = np.diag(np.concatenate([np.zeros(len(beam.hinges)), springs]))
    coupling = conditions @ redundants
    matrix = np.block([[redundants.T @ flexibilities @ redundants / scale, coupling.T], [coupling, -give]])

    # A fixed support takes the moment of its overhang. Any other passes it on to the span.
    passed_on = np.diag(~beam.is_fixed[[0, -1]]) @ simple.overhang_moments
    turns = simple.end_turns + flexibilities[:, OUTER_ENDS] @ passed_on
    misfits = np.concatenate([simple.hinge_moments, lever * simple.reactions[yielding]])
    load_terms = np.concatenate([redundants.T @ turns / scale, misfits + conditions[:, OUTER_ENDS] @ passed_on])
    unknowns = -np.linalg.solve(matrix, load_terms)

    _, count = redundants.shape
    moments, rotations, sinkings = np.split(unknowns, [count, count + len(beam.hinges)])
    on_ends = redundants @ moments
    on_ends[OUTER_ENDS] += passed_on
    on_both_sides = np.concatenate([simple.overhang_moments[:1], on_ends, simple.overhang_moments[1:]])
    yields = np.zeros(simple.reactions.shape)
    yields[yielding] = sinkings * scale * lever
    return SupportMoments(on_both_sides.reshape(len(yields), 2, *yields.shape[1:]), rotations * scale, yields)


def closing_reactions(supports: Array, moments: Array) -> Array:
    """What the `moments` under many loads add to the reactions: the kinks that they give the closing line."""
    slopes = (moments[1:, 0] - moments[:-1, 1]) / np.diff(supports)[:, None]
    return np.diff(slopes, axis=0, prepend=0, append=0)


def _redundants(beam: BeamBridge) -> Array:
    """The moment on each end of a span (rows) under each unknown moment (columns).

    An inner support has one unknown for both its sides. A fixed one has one for each side on which a span lies.
    """
    last = len(beam.supports) - 1
    acted_on = []
    for support, is_fixed in enumerate(beam.is_fixed.tolist()):
        ends = [end for end in (2 * support - 1, 2 * support) if 0 <= end < 2 * last]
        if is_fixed:
            acted_on += [[end] for end in ends]
        elif 0 < support < last:
            acted_on.append(ends)
    redundants = np.zeros((2 * last, len(acted_on)))
    for unknown, ends in enumerate(acted_on):
        redundants[ends, unknown] = 1.0
    return redundants


def _unit_hinge_moments(beam: BeamBridge) -> Array:
    """The moment at each hinge (rows) under a unit moment on each end of a span (columns)."""
    span, share = lever_rule(beam.supports, beam.hinges)
    hinges = np.arange(len(span))
    moments = np.zeros((len(span), 2 * len(beam.beam.spans)))
    moments[hinges, 2 * span] = 1 - share
    moments[hinges, 2 * span + 1] = share
    return moments


def _unit_reactions(supports: Array) -> Array:
    """The reaction of each support (rows) under the same."""
    side_count = 2 * len(supports)
    on_each_end = np.eye(side_count)[:, 1:-1]
    return closing_reactions(supports, on_each_end.reshape(len(supports), 2, -1))
