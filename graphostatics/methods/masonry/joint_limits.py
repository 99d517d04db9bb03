"""What a joint can bear, as conditions on its normal force N, its shear Q and its moment M.

The force crosses the joint at M / N from the axis, so each joint sets these conditions:

     M - N · (distance to the extrados) ≤ 0     the line stays under the extrados
    -M - N · (distance to the intrados) ≤ 0     the line stays over the intrados
    ±Q - N · friction                   ≤ 0     the joint does not slide; only if a friction is given
     M                                  = 0     only at a hinge that was built

Where the stone crushes, the distance is that to the inner edge of the crushed block, and the right side is the block's
moment. For a rectangle of the depth t that is |M| ≤ N · (t - N / (f·b)) / 2. This limit is convex, and the block of any
one N gives its tangent there: a condition that every line must meet, whatever its own N.

Conditions on M are divided by the distance to the face, so that they measure how far the line is out as a share of it.
"""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices
from graphostatics.methods.masonry.assembly import Assembly
from graphostatics.methods.masonry.crushing import EXTRADOS, INTRADOS, StressBlocks
from graphostatics.methods.masonry.joint_forces import M, N, Q

SLIDING_OUTWARDS = 2  # the kinds of condition, after EXTRADOS and INTRADOS
SLIDING_INWARDS = 3
FACES = slice(EXTRADOS, INTRADOS + 1)


class Conditions(Struct, frozen=True, eq=False):
    """For each of them, `weights` @ (N, Q, M) of its joint may be at most its `capacity`."""

    joints: Indices
    weights: Array
    capacities: Array

    def __add__(self, other: "Conditions") -> "Conditions":
        return Conditions(
            np.concatenate([self.joints, other.joints]),
            np.concatenate([self.weights, other.weights]),
            np.concatenate([self.capacities, other.capacities]),
        )

    def __getitem__(self, chosen: Indices) -> "Conditions":
        return Conditions(self.joints[chosen], self.weights[chosen], self.capacities[chosen])

    def __len__(self) -> int:
        return len(self.joints)

    def under(self, forces: Array) -> Array:
        """The left side of each, given N, Q and M of all the joints."""
        return (self.weights * forces.take(self.joints, axis=0)).sum(axis=1)


class Tangents(Struct, frozen=True, eq=False):
    """Every condition of every joint, by kind and joint. With crushing, they are the tangents at some normal forces."""

    weights: Array
    capacities: Array

    def excess(self, forces: Array, standing_factor: float = 1.0) -> Array:
        """Positive where a condition is broken. The strength grows with the factor on the standing load."""
        return np.einsum("kjf,jf->kj", self.weights, forces) - standing_factor * self.capacities

    def chosen(self, kinds: Indices, joints: Indices) -> Conditions:
        return Conditions(joints, self.weights[kinds, joints], self.capacities[kinds, joints])


class JointLimits:
    """Those of an assembly. A `thickness_share` thins every joint about its middle, under the same loads."""

    def __init__(self, assembly: Assembly, friction: float | None = None, thickness_share: float = 1.0) -> None:
        self.assembly = assembly
        self.thickness_share = thickness_share
        self._to_faces = np.array([assembly.to_extrados, assembly.to_intrados])
        strength = assembly.stonework.strength
        self._blocks = StressBlocks(assembly, strength) if strength else None

        weights = np.zeros((4 if friction else 2, assembly.joint_count, 3))
        weights[FACES, :, N] = -thickness_share
        weights[EXTRADOS, :, M] = 1 / assembly.to_extrados
        weights[INTRADOS, :, M] = -1 / assembly.to_intrados
        if friction:
            weights[SLIDING_OUTWARDS:, :, N] = -friction * assembly.friction_shares
            weights[SLIDING_OUTWARDS, :, Q] = 1.0
            weights[SLIDING_INWARDS, :, Q] = -1.0
        self._without_crushing = Tangents(weights, np.zeros(weights.shape[:2]))

    @property
    def crushes(self) -> bool:
        return self._blocks is not None

    def at_built_hinges(self) -> Conditions:
        """These must be met exactly."""
        joints = self.assembly.built_hinges
        weights = np.zeros((len(joints), 3))
        weights[:, M] = 1 / self.assembly.to_extrados[joints]
        return Conditions(joints, weights, np.zeros(len(joints)))

    def tangents(self, normal_forces: Array) -> Tangents:
        if self._blocks is None:
            return self._without_crushing
        depths, moments = self._blocks.carrying(normal_forces, self.thickness_share)
        weights = self._without_crushing.weights.copy()
        capacities = self._without_crushing.capacities.copy()
        weights[FACES, :, N] += depths / self._to_faces
        capacities[FACES] = moments / self._to_faces
        return Tangents(weights, capacities)

    def excess(self, forces: Array) -> Array:
        """By kind and joint: zero where a line with these forces has reached a limit, and positive beyond it."""
        return self.tangents(forces[:, N]).excess(forces)

    def crushed_depths(self, normal_forces: Array) -> Array:
        """By face and joint, in the file's unit of length."""
        if self._blocks is None:
            return np.zeros_like(self._to_faces)
        depths, _ = self._blocks.carrying(normal_forces, self.thickness_share)
        return depths * self.assembly.unit_length
