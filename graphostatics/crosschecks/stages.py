"""An arch that is built in stages: each stage by least work, and the stresses of a joint fibre by fibre.

Compression is positive, and so is a moment that stretches the underside.
"""

from collections.abc import Sequence

import numpy as np

from graphostatics.crosschecks.member.free_body import FreeBody
from graphostatics.crosschecks.member.least_work import LeastWork
from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.geometry.plane import Array
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.stage import Stage, stages_of
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.strains import free_strains
from graphostatics.structures.member.member import Member

FIBRES = 4000  # in each layer


class StageWork(LeastWork):
    """The moments that do work are those about the stage's own axis."""

    member: Stage

    def _internal_forces(self, free_body: FreeBody) -> Array:
        forces = super()._internal_forces(free_body)
        count = len(self._stations)
        forces[:count] -= self.member.offsets(self._stations)[:, None] * forces[count : 2 * count]
        return forces


def analysed_stages(bridge: ArchBridge, case: Case) -> list[AnalysedMember]:
    """Each stage under its part of the case."""
    analysed = []
    for stage in stages_of(bridge):
        part = stage.part_of(case)
        analysed.append(AnalysedMember(stage, part, StageWork(stage, part).reaction))
    return analysed


def analysed_in_stages(bridge: Member, case: Case) -> AnalysedMember:
    """The finished ring with the sum of those reactions."""
    assert isinstance(bridge, ArchBridge)
    return AnalysedMember(bridge, case, np.sum([stage.reaction for stage in analysed_stages(bridge, case)], axis=0))


def deflection_in_stages(bridge: ArchBridge, case: Case, station: float) -> float:
    return sum(StageWork(stage, stage.part_of(case), station).deflection(station) for stage in stages_of(bridge))


def bare_rib_stresses(bridge: ArchBridge, station: float, axial: float, moment: float) -> Array:
    """Over n, in the upper and the lower chord, by Navier's formula. M is about the ring's axis."""
    section = bridge.ring.sections(np.array([station]))
    areas = np.array([layer.area for layer in section.steel_layers])
    heights = section.properties().centroid_depth - np.concatenate([layer.depth for layer in section.steel_layers])
    centroid = areas @ heights / areas.sum()
    inertia = areas @ (heights - centroid) ** 2
    return np.asarray(axial / areas.sum() + (moment - axial * centroid) * (heights - centroid) / inertia)


class LayerFibres:
    """One joint of a ring in layers, cut into thin fibres. Heights count from the ring's axis; M is about that."""

    def __init__(self, bridge: ArchBridge, station: float) -> None:
        assert bridge.layers is not None
        self._bridge = bridge
        self._stations = np.array([station])
        joint = bridge.ring.joints(self._stations)
        levels = bridge.layers.levels
        self._shares = np.linspace(levels[:-1], levels[1:], FIBRES + 1, axis=1)  # of the thickness, by layer and cut
        cuts = self._shares * joint.thickness - joint.below
        self._faces = cuts[:, [0, -1]]
        self._heights = (cuts[:, :-1] + cuts[:, 1:]) / 2
        self._areas = -np.diff(bridge.ring.outline.moments(1 - self._shares)[..., 0]) * joint.thickness

    def summed_stresses(self, case: Case, forces: Sequence[Array]) -> Array:
        """By layer and face. `forces` are N and M on the first layer, on the first two, and so on to all of them."""
        stresses = np.zeros_like(self._faces)
        for count, (axial, moment) in enumerate(forces, 1):
            areas = self._areas[:count]
            centroid = (areas * self._heights[:count]).sum() / areas.sum()
            inertia = (areas * (self._heights[:count] - centroid) ** 2).sum()
            gradient = (moment - axial * centroid) / inertia
            stresses[:count] += axial / areas.sum() + gradient * (self._faces[:count] - centroid)
        bridge = self._bridge
        depths = 1 - self._shares[:, [0, -1]]
        for strain in free_strains(case, bridge.ring.sections(self._stations), bridge.arch.expansion):
            locked_in = [strain.locked_in_concrete(depth).item() for depth in depths.ravel().tolist()]
            stresses += (bridge.modulus or 0.0) * np.reshape(locked_in, depths.shape)
        return stresses

    def carried(self, at_faces: Array) -> Array:
        """N and M of the compression in the first layers, whose planes have these values at their faces."""
        count = len(at_faces)
        along = (np.arange(FIBRES) + 0.5) / FIBRES
        forces = self._areas[:count] * np.maximum(at_faces[:, :1] + np.diff(at_faces) * along, 0)
        return np.array([forces.sum(), (forces * self._heights[:count]).sum()])
