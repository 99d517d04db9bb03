"""All the joints of the rings and the piers in one list, with their forces as linear functions of the unknowns.

The rings' joints come first, from left to right, and then those of each pier, from the top down. So that all numbers
are near one, lengths count in the first span, and forces in the standing load of a ring.
"""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, xy
from graphostatics.methods.masonry.ring_joints import PASSIVE, REACTION, RingJoints
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.substructure.viaduct_loads import RowLoads

if TYPE_CHECKING:
    from graphostatics.methods.masonry.pier_joints import PierJoints

JOINTS = 1440  # of a ring: an eighth of a degree on a semicircle
FEWEST_JOINTS = 360  # of each ring in a long row; the factor's error is then near 1e-5
MOST_JOINTS = 6 * JOINTS  # of all the rings of a shorter row
RING_JOINTS_PER_PIER_JOINT = 6
# Fewer pieces of the back leave the fill less freedom, which is on the safe side.
PASSIVE_PIECES = 36
JOINTS_PER_PIECE_AT_COLLAPSE = 8


def joints_per_ring(stonework: Stonework) -> int:
    return max(min(JOINTS, MOST_JOINTS // len(stonework.arches)), FEWEST_JOINTS)


class Part(Struct, frozen=True, eq=False):
    """A ring or a pier."""

    joints: slice  # among all
    unknowns: Indices  # those on which it depends
    of_unknowns: Array  # by joint, by N, Q and M, and by those unknowns


class Assembly:
    """Each ring gets about `joint_count` joints, and more at the `extra_places` and beside the loads of `moving`."""

    def __init__(
        self,
        stonework: Stonework,
        moving: RowLoads | None = None,
        joint_count: int = JOINTS,
        extra_places: Array | None = None,
    ) -> None:
        self.stonework = stonework
        self.unit_length = stonework.arches[0].span
        has_traffic = moving is not None or extra_places is not None
        piece_count = (
            max(joint_count // JOINTS_PER_PIECE_AT_COLLAPSE, PASSIVE_PIECES) if has_traffic else PASSIVE_PIECES
        )
        self.rings = []
        for index, arch in enumerate(stonework.arches):
            on_ring = moving.cases[index] if moving else Case("", [])
            stations = np.empty(0) if extra_places is None else stonework.stations_on(index, extra_places)
            standing = stonework.standing.cases[index]
            self.rings.append(RingJoints(arch, standing, on_ring, joint_count, piece_count, stations, self.unit_length))
        self.piers = self._piers(joint_count // RING_JOINTS_PER_PIER_JOINT)
        self.parts = self._parts()
        self.unknown_count = sum(ring.unknown_count for ring in self.rings)

        members: list[RingJoints | PierJoints] = [*self.rings, *self.piers]
        self.members = members
        self.to_extrados = np.concatenate([member.joints.above for member in members]) / self.unit_length
        self.to_intrados = np.concatenate([member.joints.below for member in members]) / self.unit_length
        self.joint_count = len(self.to_extrados)
        self.part_of_joint = np.repeat(np.arange(len(members)), [len(member.resolving) for member in members])

        standing_forces, total = self.forces_of(stonework.standing)
        self.unit_force = total / len(self.rings) or 1.0
        self.standing = standing_forces / self.unit_force

    def _piers(self, joint_count: int) -> list["PierJoints"]:
        row = self.stonework.row
        if row is None:
            return []
        from graphostatics.methods.masonry.pier_joints import PierJoints

        return [PierJoints(row, index, joint_count, self.unit_length) for index in range(row.pier_count)]

    def _parts(self) -> list[Part]:
        parts = []
        first_joint = 0
        first_unknown = 0
        for ring in self.rings:
            joints = slice(first_joint, first_joint + len(ring.stations))
            unknowns = first_unknown + np.arange(ring.unknown_count)
            parts.append(Part(joints, unknowns, ring.resolving @ ring.of_unknowns[:-1]))
            first_joint = joints.stop
            first_unknown += ring.unknown_count
        for pier in self.piers:
            joints = slice(first_joint, first_joint + len(pier.levels))
            unknowns = np.concatenate([parts[pier.index].unknowns, parts[pier.index + 1].unknowns[REACTION]])
            of_left_ring = pier.from_left_ring @ self.rings[pier.index].of_unknowns[-1]
            on_top = np.hstack([of_left_ring, -pier.from_right_ring])
            parts.append(Part(joints, unknowns, pier.resolving @ on_top))
            first_joint = joints.stop
        return parts

    @property
    def ring_parts(self) -> list[Part]:
        return self.parts[: len(self.rings)]

    @property
    def pier_parts(self) -> list[Part]:
        return self.parts[len(self.rings) :]

    @cached_property
    def built_hinges(self) -> Indices:
        """Their joints."""
        joints = []
        for ring, part in zip(self.rings, self.ring_parts, strict=True):
            joints += [part.joints.start + joint for joint in ring.built_hinges]
        return np.array(joints, np.intp)

    @cached_property
    def passive_unknowns(self) -> Indices:
        """Those that are forces of the fill."""
        return np.concatenate([part.unknowns[PASSIVE] for part in self.ring_parts])

    @cached_property
    def passive_limits(self) -> Array:
        """The most that each of them can be."""
        return np.concatenate([ring.passive_limits for ring in self.rings]) / self.unit_force

    @cached_property
    def friction_shares(self) -> Array:
        """The friction of each joint, over that of `limits.friction`. The ground under a pier may have less."""
        shares = np.ones(self.joint_count)
        for pier, part in zip(self.piers, self.pier_parts, strict=True):
            on_ground = pier.body.foundation.friction
            limits = pier.row.bridge.limits
            if on_ground and limits and limits.friction:
                shares[part.joints.stop - 1] = min(on_ground / limits.friction, 1.0)
        return shares

    def origin_of(self, member: int) -> Array:
        """Where the origin of a ring or a pier lies in the row."""
        ring_count = len(self.rings)
        if member < ring_count:
            return xy(self.stonework.starts[member], 0.0)
        return self.piers[member - ring_count].origin

    def point_of(self, joint: int) -> Array:
        """The middle of a joint, in the row."""
        index = int(self.part_of_joint[joint])
        return self.origin_of(index) + self.members[index].joints.points[joint - self.parts[index].joints.start]

    def forces_of(self, loads: RowLoads) -> tuple[Array, float]:
        """N, Q and M of each joint while all unknowns are zero, in the file's unit of force; and the loads' sum."""
        forces = []
        whole_rings = []
        total = float(np.abs(loads.pier_loads).sum())
        for ring, case in zip(self.rings, loads.cases, strict=True):
            resultants, sum_of_sizes = ring.resultants(case)
            forces.append(ring.resolving @ resultants[:-1, :, None])
            whole_rings.append(resultants[-1])
            total += sum_of_sizes
        for index, pier in enumerate(self.piers):
            factor = loads.cases[index].self_weight_factor
            of_its_own = pier.resultants(factor, loads.pier_loads[index], loads.pier_moments[index])
            if loads.placed_on_piers:
                of_its_own += pier.placed_resultants(loads.placed_on(index))
            resultants = of_its_own + pier.from_left_ring @ whole_rings[index]
            forces.append(pier.resolving @ resultants[..., None])
        return np.concatenate(forces).squeeze(axis=-1), total

    def forces_of_unknowns(self, unknowns: Array) -> Array:
        """N, Q and M of each joint without any load."""
        by_part = [part.of_unknowns.reshape(-1, len(part.unknowns)) @ unknowns[part.unknowns] for part in self.parts]
        return np.concatenate(by_part).reshape(-1, 3)
