"""Where the bars of a beam may end, or be bent up (Melan, Abb. a and 82).

1. Find the moment that the section carries with one bar, with two, and so on.
2. Rule each as a level line across the envelope of the moments.
3. The next bar is needed wherever the envelope lies beyond that line.

The steel at the other face is not counted on. So where all the bars of one face are not enough, all those of the other
are needed too, in compression. But that steel may be there, and it counts where it weakens the section.
"""

import math
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from msgspec import structs

from graphostatics.geometry.plane import Array, array, ends_of_runs
from graphostatics.methods.concrete.bending import Bending
from graphostatics.methods.concrete.envelope import WorstEffect
from graphostatics.structures.concrete.concrete import Bars, Concrete
from graphostatics.structures.concrete.section import STRETCHED_FACE, ConcreteSection, Steel

MOST_LOTS = 8  # at one face: more bars are ended several at a time
PARTS_OF_AN_AREA = 4  # in which steel is ended if its bars are not known
CHORDS = 6  # by which a crossing is closed in on
HAIR = 1e-5  # of the beam's length: a stretch that ends this near to a support, a hinge or a couple ends on it

Stretch = tuple[float, float]


class Lot(NamedTuple):
    """Bars that end together."""

    steel: Steel
    bar_count: int  # 0 for a part of an area


class EndedBars(NamedTuple):
    lot: Lot
    bending: Bending  # of the section with this lot and those before it
    stretches: list[Stretch]  # in which it is needed
    in_tension: list[Stretch]  # those of them, or their parts, in which it is stretched

    @property
    def anchorage(self) -> float | None:
        """The length in which the bond passes on its full stress (§ 21); None if that is not known."""
        concrete = self.bending.concrete
        if not (concrete.allowable_bond and concrete.allowable_steel and self.lot.steel.diameter):
            return None
        return concrete.allowable_steel * self.lot.steel.diameter / (4 * concrete.allowable_bond)


def lots_of(steel: Steel, bars: Sequence[Bars]) -> list[Lot]:
    """`bars` are those that make up the steel, if they are known. The first of them run furthest."""
    if not bars:
        return [Lot(Steel(steel.area / PARTS_OF_AN_AREA), bar_count=0)] * PARTS_OF_AN_AREA if steel.area else []
    singly = [each for each in bars for _ in range(each.count)]
    size = math.ceil(len(singly) / MOST_LOTS)
    lots = [singly[first : first + size] for first in range(0, len(singly), size)]
    return [Lot(Steel(sum(bar.area_of_one for bar in lot), max(bar.diameter for bar in lot)), len(lot)) for lot in lots]


def stretches_beyond(moments: WorstEffect, sense: int, level: float) -> list[Stretch]:
    """Those in which the envelope of that sense exceeds a moment of the size `level`."""
    x = moments.places
    excess = moments.envelope[sense] - level
    firsts, afters = ends_of_runs(excess > 0).reshape(-1, 2).T
    inside = np.concatenate([firsts, afters - 1])
    outside = np.concatenate([firsts - 1, afters]).clip(0, len(x) - 1)
    crossings = x[inside]
    is_crossed = inside != outside  # a stretch may run to the end of the beam
    if is_crossed.any():
        crossings[is_crossed] = _crossings(moments, sense, level, x[inside[is_crossed]], x[outside[is_crossed]])

    beam = moments.beam
    for mark in np.concatenate([beam.ends_and_supports, beam.hinges, beam.moment_jumps]).tolist():
        crossings[np.abs(crossings - mark) < HAIR * beam.length] = mark
    starts, ends = crossings.reshape(2, -1).tolist()
    return _joined(list(zip(starts, ends, strict=True)))


def _crossings(moments: WorstEffect, sense: int, level: float, inside: Array, outside: Array) -> Array:
    """By chords of the envelope, between places at which it lies beyond the level and places at which it does not."""
    above = moments.at(inside, sense) - level
    below = moments.at(outside, sense) - level
    for _ in range(CHORDS):
        x = inside + (outside - inside) * above / (above - below)
        excess = moments.at(x, sense) - level
        is_inside = excess > 0
        inside = np.where(is_inside, x, inside)
        above = np.where(is_inside, excess, above)
        outside = np.where(is_inside, outside, x)
        below = np.where(is_inside, below, excess)
    return x


def _joined(stretches: Sequence[Stretch]) -> list[Stretch]:
    """From left to right, with those that overlap made one."""
    joined: list[Stretch] = []
    for start, end in sorted(stretches):
        if joined and start <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(end, joined[-1][1]))
        elif end > start:
            joined.append((start, end))
    return joined


def _weakest(
    concrete: Concrete, plain: ConcreteSection, sense: int, stretched: float, opposite: Sequence[float]
) -> Bending:
    """Of the section without steel at its compressed face, and with each of the `opposite` areas there."""
    alone = structs.replace(plain, **{STRETCHED_FACE[sense]: Steel(stretched)})
    with_both = [structs.replace(alone, **{STRETCHED_FACE[-sense]: Steel(area)}) for area in opposite]
    bendings = [Bending(concrete, section, sense) for section in (alone, *with_both)]
    return min(bendings, key=lambda bending: bending.resistance)


def ended_bars(
    concrete: Concrete, plain: ConcreteSection, lots: Mapping[int, Sequence[Lot]], moments: WorstEffect, noise: float
) -> dict[int, list[EndedBars]]:
    """By the sense that stretches them, as are the `lots`. A moment under `noise` needs no steel."""
    bendings = {}
    beyond = {}
    areas = {sense: list(accumulate(lot.steel.area for lot in of_face)) for sense, of_face in lots.items()}
    for sense in lots:
        bendings[sense] = [_weakest(concrete, plain, sense, area, areas[-sense]) for area in areas[sense]]
        levels = array([0.0, *(bending.resistance for bending in bendings[sense])]) + noise
        beyond[sense] = [stretches_beyond(moments, sense, level) for level in levels.tolist()]

    ended = {}
    for sense, of_face in lots.items():
        in_compression = beyond[-sense][-1] if lots[-sense] else []
        ended[sense] = [
            EndedBars(lot, bending, _joined(in_tension + in_compression), in_tension)
            for lot, bending, in_tension in zip(of_face, bendings[sense], beyond[sense][:-1], strict=True)
        ]
    return ended
