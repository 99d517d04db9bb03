"""The virtual work of a mechanism, block by block, as one would tabulate it by hand (the kinematic theorem).

1. Each joint that gives way moves all on one side of it against the other side. Added up from the ground, these
   movements give the motion of every block.
2. The loads on a block have one resultant. Its work is its size times the movement of any point on its line.
3. At collapse, the loads together do just the work that crushing takes up.

A *motion* has the parts on which those of a resultant do work: to the right, up, and clockwise about the origin.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, array, norm, normal
from graphostatics.methods.masonry.hinges import HINGE_GAP
from graphostatics.methods.masonry.joint_forces import MOMENT, M, N, Q
from graphostatics.methods.masonry.linear_program import GreatestLoadFactor, ThrustLineProgram
from graphostatics.methods.masonry.mechanism import LEAST_ROTATION
from graphostatics.methods.masonry.ring_joints import PASSIVE
from graphostatics.structures.substructure.viaduct_loads import RowLoads

LoadKind: TypeAlias = Literal["standing", "moving", "passive"]

NO_WORK = 1e-7  # of the greatest that the loads on any block do


class YieldingJoint(Struct, frozen=True, eq=False):
    """One that turns or slides. Neighbours that share a turn count as one."""

    member: int  # among the rings, and then the piers
    point: Array  # in the row: that about which it turns, or the middle of a joint that only slides
    outwards: Array  # from the masonry, at that point
    rotation: float  # positive where it opens the intrados, or a pier's left face
    slip: float  # of what lies before it, towards the extrados or a pier's right face
    crushing: float  # the work that it takes up


class BlockLoad(Struct, frozen=True, eq=False):
    """The resultant of one kind of load on one block."""

    kind: LoadKind
    member: int
    between: tuple[int | None, int | None]  # the indices of the yielding joints; None at an end of the member
    point: Array  # on its line, in the row
    vector: Array
    movement: Array  # of that point
    work: float


class VirtualWork(Struct, frozen=True, eq=False):
    """The greatest rotation is one; or the greatest slip, if nothing turns."""

    joints: Sequence[YieldingJoint]  # from left to right, and in a pier from the top down
    loads: Sequence[BlockLoad]


def virtual_work(program: ThrustLineProgram, optimum: GreatestLoadFactor) -> VirtualWork:
    """Of a collapse that has a mechanism."""
    mechanism = _Mechanism(program, optimum)
    joints: list[YieldingJoint] = []
    loads: list[BlockLoad] = []
    ring_count = len(program.assembly.rings)
    for ring in range(ring_count):
        for member in (ring, ring_count + ring) if ring < ring_count - 1 else (ring,):
            groups = mechanism.groups_in(member)
            numbers = {joint: len(joints) + index for index, group in enumerate(groups) for joint in group.tolist()}
            joints += [mechanism.yielding_joint(member, group) for group in groups]
            loads += mechanism.block_loads(member, numbers)
    greatest = max(abs(load.work) for load in loads)
    return VirtualWork(joints, [load for load in loads if abs(load.work) > NO_WORK * greatest])


class _Mechanism:
    """Lengths and moments count in the assembly's unit of length, until they are handed out."""

    def __init__(self, program: ThrustLineProgram, optimum: GreatestLoadFactor) -> None:
        assert program.moving is not None and optimum.line is not None and optimum.movements is not None
        assembly = program.assembly
        self._assembly = assembly
        self._moving = program.moving
        self._unknowns = optimum.line.unknowns * assembly.unit_force
        self._length = assembly.unit_length

        conditions = optimum.movements.conditions
        movements = np.zeros((assembly.joint_count, 3))
        np.add.at(movements, conditions.joints, optimum.movements.movements)
        turns = np.zeros_like(movements)  # without what a joint opens as it slides
        is_turn = conditions.weights[:, Q] == 0
        np.add.at(turns, conditions.joints[is_turn], optimum.movements.movements[is_turn])
        crushing = np.zeros(assembly.joint_count)
        np.add.at(crushing, conditions.joints, optimum.movements.amounts * conditions.capacities)

        _, slip, rotation = np.abs(movements).max(axis=0)
        size = rotation if rotation > LEAST_ROTATION * slip else slip * self._length
        self._movements = movements / size
        self._closings = turns[:, N] / size * self._length
        self._crushing = crushing / size * assembly.unit_force * self._length
        self._yields = np.abs(movements).max(axis=1) > LEAST_ROTATION * np.abs(movements).max()

    def _yielding_in(self, member: int) -> Indices:
        """Among the member's own joints."""
        return np.flatnonzero(self._yields[self._assembly.parts[member].joints])

    def groups_in(self, member: int) -> list[Indices]:
        """The yielding joints, with those together that lie close and turn the same way."""
        joints = self._yielding_in(member)
        if not len(joints):
            return []
        points = self._assembly.members[member].joints.points[joints]
        rotations = self._movements[self._assembly.parts[member].joints][joints, M]
        is_apart = norm(np.diff(points, axis=0)) > HINGE_GAP * self._length
        turns_back = rotations[1:] * rotations[:-1] < 0
        return np.split(joints, np.flatnonzero(is_apart | turns_back) + 1)

    def yielding_joint(self, member: int, group: Indices) -> YieldingJoint:
        joints = self._assembly.members[member].joints
        part = self._assembly.parts[member].joints
        movements = self._movements[part][group]
        rotation = float(movements[:, M].sum())
        slip = float(movements[:, Q].sum()) * self._length
        directions = normal(joints.tangents[group])
        point = joints.points[group].mean(axis=0)
        if rotation:
            from_axis = -self._closings[part][group, None] * directions
            point = (movements[:, M] @ joints.points[group] + from_axis.sum(axis=0)) / rotation
        outwards = directions[0] if rotation > 0 else -directions[0]
        crushing = float(self._crushing[part][group].sum())
        return YieldingJoint(member, self._assembly.origin_of(member) + point, outwards, rotation, slip, crushing)

    def _steps(self, member: int) -> Array:
        """For each yielding joint, the motion of what lies before it against what lies beyond."""
        joints = self._yielding_in(member)
        movements = self._movements[self._assembly.parts[member].joints][joints]
        return np.einsum("jfr,jf->jr", self._assembly.members[member].resolving[joints], movements)

    def _first_motion(self, member: int) -> Array:
        """Of the top of a pier, or of the left end of a ring."""
        ring_count = len(self._assembly.rings)
        if member >= ring_count:
            return self._steps(member).sum(axis=0)
        if member == 0:
            return np.zeros(3)
        pier = member - 1
        return self._first_motion(ring_count + pier) @ self._assembly.piers[pier].from_right_ring

    def _resultants(self, member: int) -> Iterator[tuple[LoadKind, Array]]:
        """Of each kind of load before each joint, and last of it all."""
        assembly = self._assembly
        yield "standing", self._resultants_of(member, assembly.stonework.standing)
        yield "moving", self._resultants_of(member, self._moving)
        if member < len(assembly.rings):
            of_fill = self._unknowns[assembly.parts[member].unknowns][PASSIVE]
            yield "passive", assembly.rings[member].of_unknowns[..., PASSIVE] @ of_fill

    def _resultants_of(self, member: int, loads: RowLoads) -> Array:
        assembly = self._assembly
        if member < len(assembly.rings):
            resultants, _ = assembly.rings[member].resultants(loads.cases[member])
            return resultants
        index = member - len(assembly.rings)
        pier = assembly.piers[index]
        factor = loads.cases[index].self_weight_factor
        of_weights = pier.resultants(factor, loads.pier_loads[index], loads.pier_moments[index])
        return of_weights + pier.placed_resultants(loads.placed_on(index)) if loads.placed_on_piers else of_weights

    def block_loads(self, member: int, numbers: dict[int, int]) -> Iterator[BlockLoad]:
        """`numbers` gives each yielding joint of the member its index among all of them."""
        joints = self._yielding_in(member)
        motions = self._first_motion(member) - np.cumsum(np.vstack([np.zeros(3), self._steps(member)]), axis=0)
        corners = self._assembly.members[member].joints.points[[0, *joints, -1]] / self._length
        middles = (corners[:-1] + corners[1:]) / 2
        ends = list(pairwise([None, *(numbers[joint] for joint in joints.tolist()), None]))
        for kind, before_joints in self._resultants(member):
            on_blocks = np.diff(before_joints[[*joints, -1]], axis=0, prepend=0.0)
            for between, middle, motion, resultant in zip(ends, middles, motions, on_blocks, strict=True):
                point = _nearest_on_line(resultant, middle)
                movement = (motion[:MOMENT] - motion[MOMENT] * normal(point)) * self._length
                in_row = self._assembly.origin_of(member) + point * self._length
                work = float(motion @ resultant) * self._length
                yield BlockLoad(kind, member, between, in_row, resultant[:MOMENT], movement, work)


def _nearest_on_line(resultant: Array, point: Array) -> Array:
    """The point of the resultant's line of action that is nearest to this one."""
    right, up, moment = resultant.tolist()
    if not (right or up):
        return point
    x, y = point
    about_point = moment - y * right + x * up
    return point + normal(array([right, up])) * about_point / (right**2 + up**2)
