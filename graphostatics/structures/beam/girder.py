"""What a beam and a suspension bridge have in common: a straight, level girder under upright loads."""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, lever_rule, merged, running_sum
from graphostatics.structures.loads.cases import Case, Loaded, intensity_at, require_within
from graphostatics.structures.traffic import Traffic


class UprightLoads(Struct, frozen=True, eq=False):
    x: Array
    forces: Array
    starts: Array
    ends: Array
    intensities: Array

    @property
    def edges(self) -> Array:
        return np.concatenate([self.x, self.starts, self.ends])

    def intensity(self, x: Array) -> Array:
        return intensity_at(x, self.starts, self.ends, self.intensities)

    def sliced(self, cuts: Array) -> tuple[Array, Array]:
        """The x and the size of each force in order, with what is spread as one for each slice between the cuts."""
        cuts = merged(cuts, self.edges, apart=0.0)
        middles = (cuts[:-1] + cuts[1:]) / 2
        x = np.concatenate([self.x, middles])
        sizes = np.concatenate([self.forces, self.intensity(middles) * np.diff(cuts)])
        order = np.argsort(x, kind="stable")
        order = order[sizes[order] != 0]
        return x[order], sizes[order]


class Girder(Loaded, frozen=True, kw_only=True):
    """A level girder and its loads.

    traffic: Moving load.
    """

    traffic: Traffic | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        first, last = self.ends
        self.require_loads_within(last, start=first)
        require_within(self.drawing.section, last, "drawing.section", "the section", start=first)
        if self.traffic and self.traffic.dispersal:
            raise InputError("there is no fill to spread the axles", "Remove the key.", "traffic.dispersal")

    @property
    def has_traffic(self) -> bool:
        return self.traffic is not None

    @cached_property
    def supports(self) -> Array:
        raise NotImplementedError

    @property
    def ends(self) -> tuple[float, float]:
        return float(self.supports[0]), float(self.supports[-1])

    @property
    def length(self) -> float:
        return self.ends[1] - self.ends[0]

    def divided(self, pieces: int, *marks: Array, least: int = 1) -> Array:
        """About so many pieces in all, equal within each span, with a cut at each mark."""
        fixed = merged(self.ends, self.supports, apart=0.0)
        counts = np.maximum(np.round(np.round(np.diff(fixed) * pieces / self.length, 6)), least)
        even = np.interp(np.arange(counts.sum() + 1), running_sum(array(counts)), fixed)
        kept = merged(fixed, *marks, apart=0.0)
        nearest = np.searchsorted(kept, even).clip(1, len(kept) - 1)
        return merged(
            kept, even[np.minimum(even - kept[nearest - 1], kept[nearest] - even) > 1e-9 * self.length], apart=0.0
        )

    def snapped(self, x: Array) -> Array:
        """What lies on a support or an end but for rounding lies on it."""
        marks = merged(self.ends, self.supports, apart=0.0)
        span, share = lever_rule(marks, x)
        nearest = marks[span + (share > 0.5)]
        return np.where(np.abs(x - nearest) < 1e-9 * self.length, nearest, x).clip(*self.ends)

    def upright(self, case: Case) -> UprightLoads:
        (x, forces), (starts, intensities), (ends, _) = (case.forces(key) for key in ("x", "start", "end"))
        return UprightLoads(
            self.snapped(x), -forces[:, 1], self.snapped(starts), self.snapped(ends), -intensities[:, 1]
        )
