"""The stresses in an arch's joints under given forces (Melan, § 2, eq. 1 and Abb. 3; cracked, § 13).

The stress at a face is the moment about the opposite kern point, over that face's section modulus W. To this is added
what temperature, shrinkage and the stages of building lock in. A joint that takes no tension cracks when its force
leaves the kern, and is open right through when the force reaches a face. One that has lost mortar is the depth that is
left: its faces are the ends of that depth, and M is taken about that depth's centroid.

Compression is positive. "Top" is the extrados, and "bottom" the intrados.
"""

from functools import cached_property

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.plane import UP, Array, Indices, Line, Mask, array, xy
from graphostatics.methods.arch.bearing import bearing, sections_at
from graphostatics.methods.arch.cracking import CrackedStresses, cracked
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.ring import Joints
from graphostatics.structures.loads.load import LOCKED_IN_STRAINS
from graphostatics.structures.loads.strains import FreeStrain, free_strains
from graphostatics.structures.member.section import CrossSections

# The columns of an array of effects: what a load does to a joint. The effects of several loads add up.
AXIAL = 0
MOMENT = 1
LOCKED_TOP = 2  # the stress that is locked in at the extrados
LOCKED_BOTTOM = 3
LOCKED_STEEL = slice(4, 6)  # for each layer: its strain beyond that of the concrete, times the concrete's modulus
EFFECT_COUNT = 6

# The columns of an array of edge stresses.
TOP = 0
BOTTOM = 1

# A joint counts as open once its force is this share of the way from the centroid to a face. A rectangle then bears on
# a twentieth of its depth. The joint is a hinge, whose stress would change severalfold with millimetres of mortar.
OPEN_ECCENTRICITY = 29 / 30


def joint_effects(bridge: ArchBridge, line: ThrustLine, stations: Array) -> Array:
    """The effects of the thrust line's load case, with a row for each joint. Layers have further ones."""
    effects = effects_on_whole_section(bridge, line, stations)
    if bridge.ribs:
        from graphostatics.methods.stages.ribs import with_ribs

        return with_ribs(bridge, line.case, stations, effects)
    if bridge.layers:
        from graphostatics.methods.stages.layers import with_layers

        return with_layers(bridge, line.case, stations, effects)
    return effects


def effects_on_whole_section(bridge: ArchBridge, line: ThrustLine, stations: Array) -> Array:
    """Without what ribs or layers have carried alone."""
    forces = line.joints(stations)
    effects = np.zeros((len(stations), EFFECT_COUNT))
    effects[:, AXIAL] = forces.N
    effects[:, MOMENT] = forces.M
    if bridge.arch.lost_mortar:
        effects[:, MOMENT] -= forces.N * bearing(bridge, stations).offsets
    if line.case.has(LOCKED_IN_STRAINS):
        modulus = bridge.modulus or 0.0
        lost_at_top, lost_at_bottom = bridge.arch.lost_depths(stations)
        for strain in free_strains(line.case, bridge.ring.sections(stations), bridge.arch.expansion):
            at_top = _locked_in_at(strain, lost_at_top / strain.sections.depth)
            at_bottom = _locked_in_at(strain, 1 - lost_at_bottom / strain.sections.depth)
            locked_strains = array([at_top, at_bottom, *strain.steel_excess_compression()])
            columns = slice(LOCKED_TOP, LOCKED_TOP + len(locked_strains))
            effects[:, columns] += modulus * locked_strains.T
    return effects


def _locked_in_at(strain: FreeStrain, shares: Array) -> Array:
    """In each section, at its own share of the depth."""
    locked_in = np.zeros_like(shares)
    for share in set(shares.tolist()):
        locked_in = np.where(shares == share, strain.locked_in_concrete(share), locked_in)
    return locked_in


def unit_edge_stresses(joints: Joints) -> Array:
    """The edge stresses under a unit N and under a unit M, indexed by [joint, TOP or BOTTOM, AXIAL or MOMENT].

    With the kern points' signed distances k from the centroid, σₒ = (M − N·kᵤ)/Wₒ and σᵤ = (N·kₒ − M)/Wᵤ.
    """
    over_top_modulus = joints.above / joints.inertia
    over_bottom_modulus = joints.below / joints.inertia
    top = xy(-joints.lower_kern, 1.0) * over_top_modulus[:, None]
    bottom = xy(joints.upper_kern, -1.0) * over_bottom_modulus[:, None]
    return np.stack([top, bottom], axis=1)


def kern_construction(mean_stress: float, eccentricity: float, lower_kern: float, upper_kern: float) -> Array:
    """The two points of Abb. 3 that give the top and the bottom stress, as (distance along the joint, stress).

    The mean stress N/F is laid off at the centroid. A line from each kern point through its end cuts the stress at the
    opposite face from the line of action of N.
    """
    line_of_action = Line(xy(eccentricity, 0.0), UP)
    points = []
    for kern in (lower_kern, upper_kern):
        # Drawn for a mean stress of 1, so that the size of the stress cannot make the lines parallel.
        _, stress_ratio = Line.through((kern, 0), (0, 1)).meet(line_of_action)
        points.append((eccentricity, stress_ratio * mean_stress))
    return array(points)


class JointStresses(Struct, frozen=True, eq=False, dict=True):
    """The stresses in some joints.

    `effects` is indexed by [joint, effect], or by [load, joint, effect] for several loads at once.
    """

    joints: Joints
    sections: CrossSections
    offsets: Array  # of the joints' centroids from the axis, which they leave where mortar is lost
    takes_tension: bool
    effects: Array

    @classmethod
    def unloaded(cls, bridge: ArchBridge, stations: Array) -> "JointStresses":
        if bridge.layers:
            from graphostatics.methods.stages.layers import LayeredStresses

            return LayeredStresses.of_first(bridge, stations, len(bridge.layers.shares))
        return cls.of_whole_section(bridge, stations)

    @classmethod
    def of_whole_section(cls, bridge: ArchBridge, stations: Array) -> "JointStresses":
        """Unloaded, and in one piece through its depth."""
        joints, sections, offsets = bearing(bridge, stations)
        no_effects = np.zeros((len(stations), EFFECT_COUNT))
        return cls(joints, sections, offsets, bridge.takes_tension, no_effects)

    def under(self, effects: Array, indices: Indices | slice = slice(None)) -> "JointStresses":
        """The same joints, or those with these indices, under other effects."""
        joint_fields = [field[indices] for field in structs.astuple(self.joints)]
        sections = sections_at(self.sections, indices)
        return JointStresses(Joints(*joint_fields), sections, self.offsets[indices], self.takes_tension, effects)

    @property
    def has_layers(self) -> bool:
        return self.effects.shape[-1] > EFFECT_COUNT

    @property
    def x(self) -> Array:
        """Where each joint cuts the axis."""
        return self.joints.at(-self.offsets)[:, 0]

    @property
    def N(self) -> Array:
        return self.effects[..., AXIAL]

    @property
    def M(self) -> Array:
        return self.effects[..., MOMENT]

    @cached_property
    def edges(self) -> Array:
        """The edge stresses of the uncracked section, with the columns TOP and BOTTOM."""
        forces = self.effects[..., None, [AXIAL, MOMENT]]
        from_forces = (unit_edge_stresses(self.joints) * forces).sum(axis=-1)
        locked_in = self.effects[..., [LOCKED_TOP, LOCKED_BOTTOM]]
        return from_forces + locked_in

    @property
    def top(self) -> Array:
        return self.edges[..., TOP]

    @property
    def bottom(self) -> Array:
        return self.edges[..., BOTTOM]

    @cached_property
    def cracked(self) -> CrackedStresses | None:
        """The stresses without concrete in tension; None for a ring that takes tension and has no steel.

        What is locked into the concrete is left out here: cracking releases it.
        """
        if self.takes_tension and not self.sections.steel_layers:
            return None
        return cracked(self.sections, self.N, self.M, self.effects[..., LOCKED_STEEL])

    @property
    def is_open(self) -> Mask:
        """Whether a joint is open right through, or so nearly that its stress means nothing."""
        can_open = not (self.takes_tension or self.sections.steel_layers)
        return (self.opening >= 1) & can_open

    @property
    def opening(self) -> Array:
        """The eccentricity over that at which the joint is open. Infinite under a load without compression."""
        centroid_to_top, _, _ = self.sections.properties()
        centroid_to_bottom = self.sections.depth - centroid_to_top
        # The N that would put the centre of pressure on a face.
        least_axial = np.maximum(self.M / centroid_to_top, -self.M / centroid_to_bottom)
        is_unloaded = (self.N == 0) & (self.M == 0)
        without_compression = np.where(is_unloaded, 0.0, np.inf)
        return np.divide(least_axial, OPEN_ECCENTRICITY * self.N, out=without_compression, where=self.N > 0)

    @property
    def compression(self) -> Array:
        """The greatest compression in each joint, cracked or not. Infinite where it is open right through."""
        uncracked_stress = np.maximum(self.edges.max(axis=-1), 0)
        if self.cracked is None:
            return uncracked_stress
        has_cracked = self.edges.min(axis=-1) < 0
        cracked_stress = np.where(has_cracked, self.cracked.compression, 0)
        return np.where(self.is_open, np.inf, np.maximum(uncracked_stress, cracked_stress))

    @property
    def tension(self) -> Array:
        """The greatest tension in the uncracked section, as a positive number."""
        return np.maximum(-self.edges.min(axis=-1), 0)

    @property
    def steel(self) -> Array:
        """The size of the greatest stress in the steel of the cracked section."""
        assert self.cracked is not None
        return np.abs(self.cracked.steel)
