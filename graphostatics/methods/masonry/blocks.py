"""The rigid blocks between the hinges of a mechanism, each with its motion."""

from itertools import pairwise

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.masonry.collapse_state import CollapseState
from graphostatics.methods.masonry.mechanism import Motion
from graphostatics.structures.substructure.viaduct import INTRADOS

SHORTEST_BLOCK = 0.002  # of the axis: turns that lie closer make one hinge, with no block between them


class RingBlock(Struct, frozen=True, eq=False):
    start: float  # a station
    end: float
    motion: Motion  # in the ring's own coordinates

    def stations_among(self, stations: Array) -> Array:
        """Its two ends, and the stations between them."""
        return merged([self.start, self.end], stations[(stations > self.start) & (stations < self.end)])


class PierBlock(Struct, frozen=True, eq=False):
    outline: Array  # in the pier's own coordinates
    motion: Motion


def ring_blocks(state: CollapseState, index: int) -> list[RingBlock]:
    """From left to right."""
    has_stones = state.stonework.arches[index].arch.voussoirs
    shortest = 0.0 if has_stones else SHORTEST_BLOCK
    blocks = []
    for start, end in pairwise([0.0, *state.mechanism.rings[index].stations, 1.0]):
        if end - start > shortest:
            blocks.append(RingBlock(start, end, state.mechanism.motion_in_ring(index, (start + end) / 2)))
    return blocks


def pier_blocks(state: CollapseState, index: int) -> list[PierBlock]:
    """From the top down. Each has the ends of the joints under and over it; the highest has the skewback instead."""
    row = state.stonework.row
    assert row is not None
    joints = state.piers[index].joints
    depths = -joints.points[:, 1]
    hair = 1e-9 * row.pier.height
    outline = row.pier_body(index).outline
    upper_edge = outline[outline[:, 1] >= row.skewback_ends(index, INTRADOS)[:, 1].min() - hair]

    blocks = []
    for joint in sorted({*state.mechanism.piers[index].joints.tolist(), len(depths) - 1}):
        lower_edge = array([joints.intrados[joint], joints.extrados[joint]])
        motion = state.mechanism.motion_in_pier(index, depths[joint] - hair)
        blocks.append(PierBlock(np.vstack([lower_edge, upper_edge]), motion))
        upper_edge = lower_edge[::-1]
    return blocks
