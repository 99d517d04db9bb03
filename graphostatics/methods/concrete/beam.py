"""A beam of reinforced concrete: what resists at each place, and where each limit is nearest to being reached.

1. Cut the beam wherever steel begins or ends, and wherever the envelope begins to sag or to hog.
2. In each stretch, a utilisation is the moment or the shear times a fixed number. The shear and the bond take the worse
   of the senses of bending that can occur there.
3. Seek the greatest such product along the whole beam, under the worst arrangement of the loads.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatics.geometry.plane import Array, Indices, array, merged
from graphostatics.methods.concrete.bars import EndedBars, Lot, ended_bars, lots_of, stretches_beyond
from graphostatics.methods.concrete.bending import LIMITS_OF_MOMENT, Bending, Limit
from graphostatics.methods.concrete.demand import Demand, worst_for_shear
from graphostatics.methods.concrete.envelope import BESIDE, WorstEffect, with_both_sides
from graphostatics.methods.concrete.stirrups import StirrupZone, stirrup_zones
from graphostatics.structures.concrete.concrete import Concrete
from graphostatics.structures.concrete.section import SENSES, ConcreteSection


class EvenStretch(NamedTuple):
    """One in which nothing changes that resists."""

    middle: float
    bendings: dict[int, Bending]  # by sense
    occurring: Sequence[Bending]  # those in whose sense it can be bent
    stirrups: float  # their area per length

    def in_shear(self, limit: Limit) -> Bending:
        return worst_for_shear(self.occurring or list(self.bendings.values()), limit)


class ConcreteBeam:
    """`section_at` gives the section at any x. A moment under `noise` counts as none."""

    def __init__(
        self,
        concrete: Concrete,
        section_at: Callable[[float], ConcreteSection],
        moments: WorstEffect,
        shears: WorstEffect,
        noise: float,
    ) -> None:
        self.beam = moments.beam
        self.concrete = concrete
        self.moments = moments
        self.shears = shears
        self._section_at = section_at
        self._noise = noise

    @cached_property
    def _bent_stretches(self) -> dict[int, Array]:
        """By sense: the start and the end of each stretch in which it occurs."""
        return {sense: array(stretches_beyond(self.moments, sense, self._noise)).reshape(-1, 2) for sense in SENSES}

    @cached_property
    def cuts(self) -> Array:
        """The x that bound the even stretches."""
        of_steel = self.beam.snapped(array([x for _, x in self.concrete.keyed_positions()]))
        of_moments = [stretches.ravel() for stretches in self._bent_stretches.values()]
        return merged(self.beam.ends, of_steel, *of_moments, apart=4 * BESIDE * self.beam.length)

    @cached_property
    def stretches(self) -> list[EvenStretch]:
        by_section: dict[ConcreteSection, dict[int, Bending]] = {}  # so that each is constructed once
        stretches = []
        for x in ((self.cuts[:-1] + self.cuts[1:]) / 2).tolist():
            section = self._section_at(x)
            bendings = by_section.setdefault(section, {each: Bending(self.concrete, section, each) for each in SENSES})
            occurring = [
                bendings[sense]
                for sense, bent in self._bent_stretches.items()
                if ((bent[:, 0] < x) & (x < bent[:, 1])).any()
            ]
            stretches.append(EvenStretch(x, bendings, occurring, self.concrete.stirrups_per_length(x)))
        return stretches

    def _stretch_indices(self, x: Array) -> Indices:
        return self.cuts[1:-1].searchsorted(x)

    def _places(self, effect: WorstEffect) -> Array:
        return with_both_sides(self.beam, effect.places, self.cuts)

    def _worst(self, effect: WorstEffect, sign: int, bendings: Sequence[Bending], weights: Sequence[float]) -> Demand:
        """Each stretch has one of the `bendings`, and one of the `weights` for its effect."""
        found = effect.greatest(sign, self._places(effect), lambda x: array(weights)[self._stretch_indices(x)])
        index = self._stretch_indices(array([found.place])).item()
        return Demand(found.value, bendings[index], self.stretches[index].stirrups, found.place, found.arrangement)

    def demands(self, limit: Limit) -> list[Demand]:
        """The worst for a limit, for each sign of its effect. Moments at a face without steel are left out."""
        demands = []
        for sign in SENSES:
            if limit in LIMITS_OF_MOMENT:
                bendings = [stretch.bendings[sign] for stretch in self.stretches]
                effect, least = self.moments, self._noise
            else:
                bendings = [stretch.in_shear(limit) for stretch in self.stretches]
                effect, least = self.shears, self._noise / self.beam.length
            pairs = zip(bendings, self.stretches, strict=True)
            weights = [bending.utilisation(limit, stretch.stirrups) for bending, stretch in pairs]
            demand = self._worst(effect, sign, bendings, weights)
            if sign * demand.value > least:
                demands.append(demand)
        return demands

    def without_steel(self) -> list[Demand]:
        """For each sense: the greatest moment that stretches a face without steel, if there is one."""
        demands = []
        for sense in SENSES:
            bendings = [stretch.bendings[sense] for stretch in self.stretches]
            demand = self._worst(self.moments, sense, bendings, [float(not each.has_steel) for each in bendings])
            if sense * demand.value > self._noise:
                demands.append(demand)
        return demands

    def _lots(self, sense: int) -> list[Lot]:
        """The bars of one face, where it has the most."""
        fullest = max(self.stretches, key=lambda stretch: stretch.bendings[sense].section.stretched_steel(sense).area)
        bars = [bars for bars in self.concrete.bars(sense) if bars.lies_at(fullest.middle)]
        return lots_of(fullest.bendings[sense].section.stretched_steel(sense), bars)

    @cached_property
    def ended_bars(self) -> dict[int, list[EndedBars]]:
        """By the sense that stretches them."""
        plain = self.concrete.plain_section(self.depth)
        lots = {sense: self._lots(sense) for sense in SENSES}
        return ended_bars(self.concrete, plain, lots, self.moments, self._noise)

    @property
    def depth(self) -> float:
        return self._section_at(0.0).depth

    @cached_property
    def stirrup_zones(self) -> list[StirrupZone]:
        """For the file's first kind of stirrups, as if there were no others."""
        if not self.concrete.all_stirrups:
            return []
        x = self._places(self.shears)
        sizes = np.maximum(self.shears.at(x, 1), self.shears.at(x, -1))
        bendings = [stretch.in_shear(Limit.SHEAR) for stretch in self.stretches]
        indices = self._stretch_indices(x).tolist()
        needed = [bendings[index].stirrups_needed(size) for index, size in zip(indices, sizes.tolist(), strict=True)]
        area = self.concrete.all_stirrups[0].area
        return stirrup_zones(x, array(needed), self.beam.ends_and_supports, area, self.depth)
