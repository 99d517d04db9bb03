"""The stresses in an arch's joints under given forces (Melan, Abb. 3 and § 13). Compression is positive."""

from functools import cached_property

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.plane import UP, Array, Indices, Line, Mask, array, xy
from graphostatics.methods.arch.cracking import Cracked, cracked
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.ring import Joints
from graphostatics.structures.loads.cases import LOCKING
from graphostatics.structures.loads.strains import free_strains
from graphostatics.structures.member.section import CrossSections

# The effects of a load on a joint, which all add up: N and M; the stress that is locked in at each face; and, for each
# layer of steel, how much more it is strained than the concrete around it, times the concrete's modulus.
AXIAL, MOMENT, LOCKED_TOP, LOCKED_BOTTOM = range(4)
STEEL = slice(4, 6)
EFFECTS = 6
# Of the way from the centroid to a face. A rectangle then bears on a twentieth of its depth. The joint is a hinge, and
# its stress would change severalfold with a few millimetres of mortar.
OPEN = 29 / 30


def effects_of(bridge: ArchBridge, line: ThrustLine, stations: Array) -> Array:
    """A row for each joint."""
    forces = line.joints(stations)
    effects = np.zeros((len(stations), EFFECTS))
    effects[:, AXIAL] = forces.N
    effects[:, MOMENT] = forces.M
    if line.case.has(LOCKING):
        for strain in free_strains(line.case, bridge.ring.sections(stations), bridge.arch.expansion):
            locked = [strain.locked(0.0), strain.locked(1.0), *strain.steel_ahead()]
            effects[:, LOCKED_TOP : LOCKED_TOP + len(locked)] += (bridge.modulus or 0.0) * array(locked).T
    return effects


def edge_shares(joints: Joints) -> Array:
    """What N and M add to the top and to the bottom stress: the moment about the opposite kern point, over W."""
    top = xy(-joints.lower_kern, 1.0) * (joints.above / joints.inertia)[:, None]
    bottom = xy(joints.upper_kern, -1.0) * (joints.below / joints.inertia)[:, None]
    return np.stack([top, bottom], axis=1)


def kern_construction(mean: float, eccentricity: float, lower_kern: float, upper_kern: float) -> Array:
    """Abb. 3, as (distance along the joint, stress): the lines from the kern points through the mean stress at the
    centroid cut the top and the bottom stress from the force's line."""
    force = Line(xy(eccentricity, 0.0), UP)
    return array(
        [(eccentricity, Line.through((kern, 0), (0, 1)).meet(force)[1] * mean) for kern in (lower_kern, upper_kern)]
    )


class JointStresses(Struct, frozen=True, eq=False, dict=True):
    """`effects` has a row for each joint. Several loads may be stacked before that."""

    joints: Joints
    sections: CrossSections
    takes_tension: bool
    effects: Array

    @classmethod
    def unloaded(cls, bridge: ArchBridge, stations: Array) -> "JointStresses":
        ring = bridge.ring
        nothing = np.zeros((len(stations), EFFECTS))
        return cls(ring.joints(stations), ring.sections(stations), bridge.takes_tension, nothing)

    def under(self, effects: Array, places: Indices | slice = slice(None)) -> "JointStresses":
        """Some of the joints, under other effects."""
        joints = Joints(*(each[places] for each in structs.astuple(self.joints)))
        sections = CrossSections(self.sections.outline, self.sections.depth[places], self.sections.steel)
        return JointStresses(joints, sections, self.takes_tension, effects)

    @property
    def N(self) -> Array:
        return self.effects[..., AXIAL]

    @property
    def M(self) -> Array:
        return self.effects[..., MOMENT]

    @cached_property
    def edges(self) -> Array:
        """At the top and at the bottom of the whole section."""
        of_forces = (edge_shares(self.joints) * self.effects[..., None, [AXIAL, MOMENT]]).sum(axis=-1)
        return of_forces + self.effects[..., [LOCKED_TOP, LOCKED_BOTTOM]]

    @property
    def top(self) -> Array:
        return self.edges[..., 0]

    @property
    def bottom(self) -> Array:
        return self.edges[..., 1]

    @cached_property
    def cracked(self) -> Cracked | None:
        """What is locked into the concrete is left out here: cracking releases it."""
        if self.takes_tension and not self.sections.bars:
            return None
        return cracked(self.sections, self.N, self.M, self.effects[..., STEEL])

    @property
    def is_open(self) -> Mask:
        """Right through, or so nearly that its stress means nothing."""
        return (self.opening >= 1) & (not (self.takes_tension or self.sections.bars))

    @property
    def opening(self) -> Array:
        """The eccentricity over that at which the joint is open; infinite without compression."""
        above = self.sections.properties()[0]
        needed = np.maximum(self.M / above, -self.M / (self.sections.depth - above))
        unloaded = (self.N == 0) & (self.M == 0)
        return np.divide(needed, OPEN * self.N, out=np.where(unloaded, 0.0, np.inf), where=self.N > 0)

    @property
    def compression(self) -> Array:
        """The greatest in each joint; infinite where it is open right through."""
        whole = np.maximum(self.edges.max(axis=-1), 0)
        if self.cracked is None:
            return whole
        where_cracked = np.where(self.edges.min(axis=-1) < 0, self.cracked.compression, 0)
        return np.where(self.is_open, np.inf, np.maximum(whole, where_cracked))

    @property
    def tension(self) -> Array:
        return np.maximum(-self.edges.min(axis=-1), 0)

    @property
    def steel(self) -> Array:
        """Of the layer that is worse off, in the cracked section."""
        assert self.cracked is not None
        return np.abs(self.cracked.steel)
