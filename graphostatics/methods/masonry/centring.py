"""The pressure of the voussoirs on the centring (Melan, Abb. 237 and 238)."""

import math

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import DOWN, Array, array, normal, turning, unit
from graphostatics.structures.arch.bridge import ArchBridge


def _bed_ways(tangents: Array, friction_angle: float) -> Array:
    """Of the force with which a joint holds the stone above it, when that is about to slide onto the centring."""
    uphill, friction = tangents * np.where(tangents[..., 1:] < 0, -1, 1), math.radians(friction_angle)
    return math.cos(friction) * uphill + math.sin(friction) * normal(tangents)


def greatest_pressure(bridge: ArchBridge, stations: Array, friction_angle: float) -> Array:
    """Per area of the intrados, under the stone that was set last: its weight, resolved along N and D."""
    tangents = bridge.axis.tangent(stations)
    weights = bridge.arch.unit_weight * bridge.ring.sections(stations).concrete()[..., 0] / bridge.arch.width
    ways = _bed_ways(tangents, friction_angle)
    return np.maximum(weights * turning(-DOWN, ways) / turning(normal(tangents), ways), 0.0)


class Stones(Struct, frozen=True, eq=False):
    """The voussoirs of the left half, from the last one down, each with its three forces."""

    centroids: Array
    weights: Array
    seats: Array  # the middle of each on the centring
    normals: Array  # N, as vectors
    beds: Array  # D, from the joint below


def stones(bridge: ArchBridge, cuts: Array, friction_angle: float) -> Stones:
    """Each stone leans on the centring just enough that it neither slides off its bed nor tips over its edge."""
    fine = np.linspace(cuts[:-1], cuts[1:], 9, axis=1)[::-1]
    volumes, centres = (array(each) for each in zip(*map(bridge.ring.voussoirs, fine), strict=True))
    weights, centroids = bridge.arch.unit_weight * volumes.sum(1), np.einsum("ij,ijk->ik", volumes, centres)
    centroids /= volumes.sum(1)[:, None]
    below, middle = bridge.ring.joints(fine[:, 0]), bridge.ring.joints(fine[:, 4])
    outward, ways = normal(middle.tangents), _bed_ways(below.tangents, friction_angle)
    carried, moment, normals, beds = np.zeros(2), 0.0, [], []
    for index, edge in enumerate(below.intrados):
        carried = carried + weights[index] * DOWN
        moment += float(turning(centroids[index], weights[index] * DOWN))
        sliding = -turning(carried, ways[index]) / turning(outward[index], ways[index])
        tipping = -(moment - turning(edge, carried)) / turning(middle.intrados[index] - edge, outward[index])
        normals.append(max(float(sliding), float(tipping), 0.0) * unit(outward[index]))
        carried, moment = carried + normals[-1], moment + float(turning(middle.intrados[index], normals[-1]))
        beds.append(-carried)
    return Stones(centroids, weights, middle.intrados, array(normals), array(beds))
