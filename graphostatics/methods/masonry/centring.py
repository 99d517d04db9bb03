"""The pressure of the voussoirs on the centring (Melan, § 31, Abb. 237 and 238).

1. The stone that was set last rests on the centring and on its bed joint. Resolve its weight G into N, normal to the
   centring, and D, which leans from the normal of the joint by the friction angle φ.
2. The next stone down carries that D besides its own weight. Resolve their resultant in the same way, and so on.
3. Where D would leave the joint, the stone tips rather than slides: lay D through the joint's edge instead.

Each further stone relieves the centring under those before it. So a place is pressed most while its stone is the last.
"""

import math

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import DOWN, Array, array, clockwise_moment, norm, normal, unit
from graphostatics.structures.arch.bridge import ArchBridge

SLICES = 8  # of each stone, so that its weight follows the curve of the ring
SINKING_OF_CENTRING = 0.003  # of the clear span, while the ring is built
SINKING_OF_RING = 0.0005  # of its radius at the crown, once it is struck
AROUND_CROWN = 1 / 32  # of the axis: the radius is that of the circle through the crown and so far to either side
FLAT_CROWN = 0.1  # of the curvature of the circle through the crown and the springings


class Stones(Struct, frozen=True, eq=False):
    """The voussoirs of the left half, from the last one down, each with its three forces."""

    centroids: Array
    weights: Array  # G
    contact_points: Array  # the middle of each on the centring
    centring_forces: Array  # N, as vectors that act on the stone
    bed_forces: Array  # D, as vectors from the joint below


def greatest_pressure(bridge: ArchBridge, stations: Array, friction_angle: float) -> Array:
    """Melan's n: the force per area of the intrados under the stone that was set last. The angle is in degrees."""
    tangents = bridge.axis.tangent(stations)
    areas = bridge.ring.sections(stations).concrete_moments()[..., 0]
    weights = bridge.arch.unit_weight * areas / bridge.arch.width
    # N and D together hold the weight. Their parts across D leave D out.
    bed_directions = _bed_force_directions(tangents, friction_angle)
    weight_across_bed_force = weights * clockwise_moment(-DOWN, bed_directions)
    normal_across_bed_force = clockwise_moment(normal(tangents), bed_directions)
    return np.maximum(weight_across_bed_force / normal_across_bed_force, 0.0)


def camber(bridge: ArchBridge) -> float:
    """Melan's mean value u = 0.003·l + 0.0005·r, by which the crown of the centring is raised."""
    left, right = bridge.ring.intrados_ends().tolist()
    return SINKING_OF_CENTRING * (right - left) + SINKING_OF_RING * _crown_radius(bridge)


def _crown_radius(bridge: ArchBridge) -> float:
    """Of the intrados, where it stands highest over its chord.

    A pointed or a flat crown has none, and takes that of the circle through it and the springings.
    """
    stations = bridge.fine_stations
    heights = clockwise_moment(bridge.axis.point(stations), bridge.axis.end)
    crown = float(stations[np.abs(heights).argmax()])
    nearby = np.clip([crown - AROUND_CROWN, crown, crown + AROUND_CROWN], 0, 1)
    local = _curvature(bridge.ring.joints(nearby).intrados)
    overall = _curvature(bridge.ring.joints(array([0.0, crown, 1.0])).intrados)
    is_pointed = (np.abs(bridge.axis.corners - crown) < AROUND_CROWN).any()
    is_flat = local < FLAT_CROWN * overall
    return 1 / (overall if is_pointed or is_flat else local)


def _curvature(points: Array) -> float:
    """Of the circle through three points."""
    first, second, third = points
    twice_area = abs(clockwise_moment(second - first, third - first))
    return float(2 * twice_area / (norm(second - first) * norm(third - second) * norm(third - first)))


def stones_on_centring(bridge: ArchBridge, cuts: Array, friction_angle: float) -> Stones:
    """Each stone leans on the centring just enough that it neither slides off its bed nor tips over its edge."""
    slice_cuts = np.linspace(cuts[:-1], cuts[1:], SLICES + 1, axis=1)[::-1]  # a row for each stone, from the top
    weights, centroids = _weights_and_centroids(bridge, slice_cuts)
    beds = bridge.ring.joints(slice_cuts[:, 0])
    middles = bridge.ring.joints(slice_cuts[:, SLICES // 2])
    bed_directions = _bed_force_directions(beds.tangents, friction_angle)
    contact_points = middles.intrados
    outwards = normal(middles.tangents)

    # The resultant of all the G and N above a bed joint, and its moment about the origin.
    resultant = np.zeros(2)
    moment = 0.0
    centring_forces = []
    bed_forces = []
    for stone, bed_edge in enumerate(beds.intrados):
        weight = weights[stone] * DOWN
        resultant = resultant + weight
        moment += float(clockwise_moment(centroids[stone], weight))

        # The N that turns the resultant into the direction of D, and the N that leads it through the bed's edge.
        against_sliding = -clockwise_moment(resultant, bed_directions[stone]) / clockwise_moment(
            outwards[stone], bed_directions[stone]
        )
        moment_about_edge = moment - clockwise_moment(bed_edge, resultant)
        against_tipping = -moment_about_edge / clockwise_moment(contact_points[stone] - bed_edge, outwards[stone])
        centring_force = max(float(against_sliding), float(against_tipping), 0.0) * unit(outwards[stone])

        resultant = resultant + centring_force
        moment += float(clockwise_moment(contact_points[stone], centring_force))
        centring_forces.append(centring_force)
        bed_forces.append(-resultant)
    return Stones(centroids, weights, contact_points, array(centring_forces), array(bed_forces))


def _weights_and_centroids(bridge: ArchBridge, slice_cuts: Array) -> tuple[Array, Array]:
    """Of each stone, from the slices between the stations in its row."""
    slices = [bridge.ring.voussoirs(stations) for stations in slice_cuts]
    slice_volumes = array([volumes for volumes, _ in slices])
    slice_centroids = array([centroids for _, centroids in slices])
    volumes = slice_volumes.sum(axis=1)
    first_moments = np.einsum("ij,ijk->ik", slice_volumes, slice_centroids)
    return bridge.arch.unit_weight * volumes, first_moments / volumes[:, None]


def _bed_force_directions(tangents: Array, friction_angle: float) -> Array:
    """Of D: the force with which a joint holds the stone above it, when that is about to slide onto the centring."""
    descends = tangents[..., 1:] < 0
    uphill = np.where(descends, -tangents, tangents)
    angle = math.radians(friction_angle)
    return math.cos(angle) * uphill + math.sin(angle) * normal(tangents)
