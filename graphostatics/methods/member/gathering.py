"""The many fine forces and weights, gathered into the few that are drawn.

Forces are replaced by their resultants, and weights are shared out by the lever rule. Both keep the sum and the
moment, so the drawn polygon lies on the fine one and the answers do not change.
"""

import numpy as np

from graphostatics.geometry.plane import (
    Array,
    Indices,
    clockwise_moment,
    dot,
    lever_rule,
    lumped_by_lever_rule,
    norm,
    normal,
)
from graphostatics.methods.member.mesh import Deformation, Mesh
from graphostatics.methods.member.thrust_line import ON_JOINT
from graphostatics.structures.loads.loading import Loading

CANCELLING = 0.5  # forces nearly cancel when their resultant is less than this share of their summed sizes
QUADRANTS = 4


def gathered_forces(loading: Loading, joints: Array) -> Loading:
    """One resultant for each voussoir, so that the drawn sides are the true ones at the joints (given as stations)."""
    sizes = norm(loading.vectors)
    group = _groups(loading, sizes, joints)
    resultants = _vector_sums(group, loading.vectors)
    summed_sizes = np.bincount(group, sizes)
    stations = np.bincount(group, loading.stations * sizes) / summed_sizes
    centroids = _vector_sums(group, loading.points * sizes[:, None]) / summed_sizes[:, None]

    # Each resultant passes so far beside the centroid that it has the same moment about it as its forces.
    moments = np.bincount(group, clockwise_moment(loading.points - centroids[group], loading.vectors))
    offsets = normal(resultants) * (moments / dot(resultants, resultants))[:, None]
    return Loading.of([Loading(stations, centroids + offsets, resultants)])


def _groups(loading: Loading, sizes: Array, joints: Array) -> Indices:
    """For each force, the number of the resultant that it joins: as a rule, one for each loaded voussoir.

    Forces that nearly cancel would leave a couple, whose line lies off the sheet. Those are kept apart by the
    quadrant into which they point.
    """
    last_voussoir = len(joints) - 2
    voussoir = np.clip(np.searchsorted(joints, loading.stations + ON_JOINT) - 1, 0, last_voussoir)
    resultant_sizes = norm(_vector_sums(voussoir, loading.vectors))
    is_cancelling = resultant_sizes < CANCELLING * np.bincount(voussoir, sizes)

    right, up = loading.vectors.T
    quadrant = 2 * (up > 0) + (right > 0)
    labels = QUADRANTS * voussoir + np.where(is_cancelling[voussoir], quadrant, 0)
    _, group = np.unique(labels, return_inverse=True)
    return group


def _vector_sums(group: Indices, vectors: Array) -> Array:
    """The sum of the vectors of each group."""
    right, up = vectors.T
    return np.column_stack([np.bincount(group, right), np.bincount(group, up)])


def gathered_weights(mesh: Mesh, deformation: Deformation, x: Array) -> Array:
    """Weights at the drawn x by the lever rule, so that their funicular's corners lie on the fine curve."""
    node_x = mesh.nodes[:, 0]
    bending_weights = lumped_by_lever_rule(x, node_x, deformation.weights)

    # The vertical part of the elongations within a drawn interval is a couple: two opposite weights at its ends.
    middle_x = (node_x[:-1] + node_x[1:]) / 2
    interval, _ = lever_rule(x, middle_x)
    vertical_elongations = mesh.elongation_vectors(deformation)[1:, 1]
    couples = np.bincount(interval, vertical_elongations, minlength=len(x) - 1)
    axial_weights = np.diff(couples / np.diff(x), prepend=0, append=0)
    return bending_weights + axial_weights
