"""Fine forces and weights gathered into the few that are drawn, with no change to the answers."""

import numpy as np

from graphostatics.geometry.plane import Array, Indices, dot, lever_rule, norm, normal, shared_out, turning
from graphostatics.methods.member.rib import Rib, Strain
from graphostatics.methods.member.thrust_line import ON_JOINT
from graphostatics.structures.loads.cases import Loading


def gathered_forces(loading: Loading, joints: Array) -> Loading:
    """One resultant for each voussoir, so that the drawn sides are the true ones at the joints.

    Forces that nearly cancel would leave a couple, whose line lies off the sheet; those are kept apart.
    """
    voussoir = np.clip(np.searchsorted(joints, loading.stations + ON_JOINT) - 1, 0, len(joints) - 2)
    sizes = norm(loading.vectors)
    cancelling = norm(_sums(voussoir, loading.vectors)) < 0.5 * np.bincount(voussoir, sizes)
    quadrant = 2 * (loading.vectors[:, 1] > 0) + (loading.vectors[:, 0] > 0)
    group = np.unique(4 * voussoir + quadrant * cancelling[voussoir], return_inverse=True)[1]
    vectors, total = _sums(group, loading.vectors), np.bincount(group, sizes)
    middles = _sums(group, loading.points * sizes[:, None]) / total[:, None]
    couples = np.bincount(group, turning(loading.points - middles[group], loading.vectors))
    points = middles + normal(vectors) * (couples / dot(vectors, vectors))[:, None]
    return Loading.of([Loading(np.bincount(group, loading.stations * sizes) / total, points, vectors)])


def _sums(groups: Indices, vectors: Array) -> Array:
    return np.column_stack([np.bincount(groups, vectors[:, 0]), np.bincount(groups, vectors[:, 1])])


def gathered_weights(rib: Rib, strain: Strain, x: Array) -> Array:
    """Weights at the drawn x by the lever rule, so that their funicular's corners lie on the fine curve."""
    weights = shared_out(x, rib.nodes[:, 0], strain.weights)
    interval, _ = lever_rule(x, (rib.nodes[:-1, 0] + rib.nodes[1:, 0]) / 2)
    pairs = np.bincount(interval, rib.couples(strain)[1:, 1], len(x) - 1) / np.diff(x)
    return weights + np.diff(pairs, prepend=0, append=0)
