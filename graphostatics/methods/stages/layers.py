"""The stresses in a ring that is built in layers (Melan, § 22, Abb. 101).

Each stage adds its stresses to the layers that it has, so the sum steps at every face between two layers. Joints that
take no tension are followed from stage to stage instead: each is cracked anew under all that it then carries.
"""

from functools import cached_property

import numpy as np
from msgspec import structs

from graphostatics.geometry.plane import Array, Indices, xy
from graphostatics.methods.arch.joint_stresses import (
    AXIAL,
    BOTTOM,
    EFFECT_COUNT,
    LOCKED_BOTTOM,
    LOCKED_TOP,
    MOMENT,
    TOP,
    JointStresses,
    unit_edge_stresses,
)
from graphostatics.methods.stages.cracked_layers import LOWER, UPPER, CrackedLayers, Stack, cracked_layers
from graphostatics.methods.stages.lines import OWN_WEIGHT, earlier_line
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.ring import Joints
from graphostatics.structures.arch.stage import lower_part, stages_of
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.strains import free_strains
from graphostatics.structures.member.section import CrossSections

# After the effects that every joint has come two more for each face of each layer.
LOCKED_IN = 0  # the stress beyond that which N and M give on all the layers together
AT_CLOSING = 1  # the value of the cracked joint's plane on the day when the layer was closed
EFFECTS_PER_LAYER = 4


class LayeredStresses(JointStresses, frozen=True, eq=False, dict=True, kw_only=True):
    """The joints are those of the layers that have been closed. `edges` has the two outermost faces."""

    heights: Array  # by layer and face, as shares of the depth from the intrados

    @classmethod
    def of_first(cls, bridge: ArchBridge, stations: Array, count: int) -> "LayeredStresses":
        """So many layers, unloaded."""
        assert bridge.layers is not None
        levels = bridge.layers.levels
        level = levels.item(count)
        ring = bridge.ring.joints(stations)
        sections = CrossSections(lower_part(bridge.ring.outline, level), level * ring.thickness)
        above, area, inertia = sections.properties()
        below = sections.depth - above
        offsets = below - ring.below
        joints = Joints(ring.at(offsets), ring.tangents, above, below, area, inertia)
        no_effects = np.zeros((len(stations), EFFECT_COUNT + EFFECTS_PER_LAYER * count))
        heights = xy(levels[:count], levels[1 : count + 1]) / level
        return cls(joints, sections, offsets, bridge.takes_tension, no_effects, heights=heights)

    def under(self, effects: Array, indices: Indices | slice = slice(None)) -> "LayeredStresses":
        return LayeredStresses(*structs.astuple(super().under(effects, indices)), heights=self.heights)

    def _at_faces(self, kind: int) -> Array:
        further = self.effects[..., EFFECT_COUNT:]
        return further.reshape(*further.shape[:-1], 2, *self.heights.shape)[..., kind, :, :]

    def linear(self, axial: Array, moment: Array) -> Array:
        """What these forces give at each face of each layer, with all of them bearing."""
        edges = (unit_edge_stresses(self.joints) * xy(axial, moment)[..., None, :]).sum(axis=-1)
        return _between(edges[..., BOTTOM], edges[..., TOP], self.heights)

    @cached_property
    def faces(self) -> Array:
        """The summed stresses of the uncracked stages, by layer and face."""
        return self.linear(self.N, self.M) + self._at_faces(LOCKED_IN)

    @cached_property
    def cracked(self) -> CrackedLayers | None:
        if self.takes_tension:
            return None
        stack = Stack.of(self.sections.outline, 1 - self.heights, self._at_faces(AT_CLOSING))
        return cracked_layers(self.sections, stack, self.N, self.M, bears=~self.is_open)

    @property
    def compression(self) -> Array:
        uncracked_stress = np.maximum(self.faces.max(axis=(-2, -1)), 0)
        if self.cracked is None:
            return uncracked_stress
        return np.where(self.is_open, np.inf, np.maximum(uncracked_stress, self.cracked.compression))

    @property
    def tension(self) -> Array:
        return np.maximum(-self.faces.min(axis=(-2, -1)), 0)


def _between(bottom: Array, top: Array, heights: Array) -> Array:
    return bottom[..., None, None] + (top - bottom)[..., None, None] * heights


def layers_under_own_weight(bridge: ArchBridge, stations: Array) -> list[LayeredStresses]:
    """With one layer, with two, and so on to the whole ring: each time under all that has been put on them."""
    assert bridge.layers is not None
    levels = bridge.layers.levels
    layer_count = len(levels) - 1
    axial = np.zeros(len(stations))
    about_axis = np.zeros(len(stations))
    summed = np.zeros((len(stations), layer_count, 2))
    at_closing = np.zeros_like(summed)

    states = []
    for count in range(1, layer_count + 1):
        unloaded = LayeredStresses.of_first(bridge, stations, count)
        if count < layer_count:  # the last layer's weight is there before it is closed
            added = earlier_line(stages_of(bridge)[count - 1], OWN_WEIGHT).joints(stations)
            summed[:, :count] += unloaded.linear(added.N, added.M - added.N * unloaded.offsets)
            axial = axial + added.N
            about_axis = about_axis + added.M
        moment = about_axis - axial * unloaded.offsets
        locked_in = summed[:, :count] - unloaded.linear(axial, moment)
        state = unloaded.under(_effects(axial, moment, locked_in, at_closing[:, :count]))
        states.append(state)
        if count < layer_count and state.cracked:
            next_faces = levels[None, count : count + 2] / levels[count]
            at_closing[:, [count]] = _between(state.cracked.bottom, state.cracked.top, next_faces)
    return states


def _effects(axial: Array, moment: Array, locked_in: Array, at_closing: Array) -> Array:
    usual = np.zeros((len(axial), EFFECT_COUNT))
    usual[:, AXIAL] = axial
    usual[:, MOMENT] = moment
    usual[:, LOCKED_TOP] = locked_in[:, -1, UPPER]
    usual[:, LOCKED_BOTTOM] = locked_in[:, 0, LOWER]
    return np.hstack([usual, locked_in.reshape(len(axial), -1), at_closing.reshape(len(axial), -1)])


def with_layers(bridge: ArchBridge, case: Case, stations: Array, effects: Array) -> Array:
    """The effects of a case on the whole section, with what it locks into each layer."""
    assert bridge.layers is not None
    levels = bridge.layers.levels
    depths = 1 - xy(levels[:-1], levels[1:])
    of_strains = np.zeros((len(stations), 2, *depths.shape))
    for strain in free_strains(case, bridge.ring.sections(stations), bridge.arch.expansion):
        for (layer, face), depth in np.ndenumerate(depths):
            of_strains[:, LOCKED_IN, layer, face] += (bridge.modulus or 0.0) * strain.locked_in_concrete(float(depth))
    effects = np.hstack([effects, of_strains.reshape(len(stations), -1)])
    if case.self_weight_factor:
        of_own_weight = layers_under_own_weight(bridge, stations)[-1].effects
        effects[:, LOCKED_TOP:] += case.self_weight_factor * of_own_weight[:, LOCKED_TOP:]
    return effects
