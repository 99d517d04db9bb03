"""What a beam and a suspension bridge have in common: a straight, level girder under vertical loads."""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, lever_rule, merged, running_sum
from graphostatics.structures.loads.cases import Case, Loaded, require_within
from graphostatics.structures.loads.spread_loads import intensity_at
from graphostatics.structures.traffic import Traffic

ROUNDING = 1e-9  # of the girder's length: two x that are closer than this are one point
SECTIONS_IN_SPAN = 10  # about as many as the traffic is placed for, beside those that are reported


class VerticalLoads(Struct, frozen=True, eq=False, dict=True):
    """Point loads and distributed loads, positive down, and clockwise couples."""

    x: Array  # of each point load
    forces: Array
    starts: Array  # of each distributed load
    ends: Array
    intensities: Array  # force per length, at its middle
    increases: Array  # of the intensity, from its start to its end
    couple_x: Array
    couples: Array

    @property
    def edges(self) -> Array:
        """Each x at which a point load or a couple acts, or a distributed load begins or ends."""
        return np.concatenate([self.x, self.starts, self.ends, self.couple_x])

    @property
    def act_down(self) -> bool:
        """Whether there is no couple, and nothing lifts anywhere."""
        least_intensities = self.intensities - np.abs(self.increases) / 2
        return bool((self.forces >= 0).all() and (least_intensities >= 0).all() and not self.couples.any())

    def size(self, lever: float) -> float:
        """A force that stands for all of them, whatever their signs. A couple counts as two forces so far apart."""
        greatest_intensities = np.abs(self.intensities) + np.abs(self.increases) / 2
        distributed = greatest_intensities @ (self.ends - self.starts)
        return float(np.abs(self.forces).sum() + distributed + np.abs(self.couples).sum() / lever)

    def between(self, cuts: Array) -> tuple[Array, Array]:
        """The mean intensity of all the distributed loads, and its increase, from each cut to the next.

        The cuts rise, and the ends of the distributed loads are among them.
        """
        middles = (cuts[:-1] + cuts[1:]) / 2
        means = intensity_at(middles, self.starts, self.ends, self.intensities)
        slopes = np.zeros(len(middles))
        # One by one, as a running sum would leave the round-off of a steep load on all that follow it.
        for load in np.flatnonzero(self.increases * (self.ends - self.starts)).tolist():
            start = self.starts[load]
            end = self.ends[load]
            covered = slice(cuts.searchsorted(start), cuts.searchsorted(end))
            slope = self.increases[load] / (end - start)
            means[covered] += slope * (middles[covered] - (start + end) / 2)
            slopes[covered] += slope
        return means, slopes * np.diff(cuts)

    @cached_property
    def sign_changes(self) -> Array:
        """The x at which the distributed loads together pass through zero, between their ends."""
        if not self.increases.any():
            return np.empty(0)
        cuts = merged(self.starts, self.ends, apart=0.0)
        means, increases = self.between(cuts)
        (crossing,) = np.nonzero(np.abs(means) < (0.5 - ROUNDING) * np.abs(increases))
        shares = 0.5 - means[crossing] / increases[crossing]
        return cuts[crossing] + shares * np.diff(cuts)[crossing]

    def as_point_loads(self, cuts: Array) -> tuple[Array, Array]:
        """The x and the size of each force from left to right. A distributed load gives one between each two cuts."""
        cuts = merged(cuts, self.edges, self.sign_changes, apart=0.0)
        widths = np.diff(cuts)
        means, increases = self.between(cuts)
        # A slice is a trapezoid, whose centroid lies within its middle third.
        off_middle = np.divide(increases, 12 * means, out=np.zeros(len(means)), where=means != 0).clip(-1 / 6, 1 / 6)
        centroids = (cuts[:-1] + cuts[1:]) / 2 + off_middle * widths
        x = np.concatenate([self.x, centroids])
        forces = np.concatenate([self.forces, means * widths])
        order = np.argsort(x, kind="stable")
        loaded = order[forces[order] != 0]
        return x[loaded], forces[loaded]


class Girder(Loaded, frozen=True, kw_only=True):
    """A level girder and its loads.

    traffic: Moving load.
    """

    traffic: Traffic | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        left_end, right_end = self.ends
        self.require_loads_within(right_end, start=left_end)
        require_within(self.drawing.section, right_end, "drawing.section", "the section", start=left_end)
        if self.traffic:
            self._require_traffic_fit_for_girder(self.traffic)

    def _require_traffic_fit_for_girder(self, traffic: Traffic) -> None:
        if traffic.dispersal:
            raise InputError("there is no fill to spread the axles", "Remove the key.", "traffic.dispersal")
        if traffic.effective_width:
            remedy = 'Remove the key, and give the girder\'s share as "factor".'
            raise InputError("only an arch has an effective width", remedy, "traffic.effective_width")
        traffic.require_standing_on(self.units, self.ends)
        if traffic.has_endless_train:
            section_count = len(self.sections) + SECTIONS_IN_SPAN * (len(self.supports) - 1)
            traffic.require_bounded_search(self.units, self.length, section_count)

    @property
    def has_traffic(self) -> bool:
        return self.traffic is not None

    @cached_property
    def supports(self) -> Array:
        """The x of each, from left to right."""
        raise NotImplementedError

    @cached_property
    def sections(self) -> Array:
        """The x at which results are reported."""
        raise NotImplementedError

    @property
    def ends(self) -> tuple[float, float]:
        return float(self.supports[0]), float(self.supports[-1])

    @property
    def length(self) -> float:
        left_end, right_end = self.ends
        return right_end - left_end

    @cached_property
    def ends_and_supports(self) -> Array:
        """The x that bound the spans and the overhangs."""
        return merged(self.ends, self.supports, apart=0.0)

    def divided(self, pieces: int, *extra_cuts: Array, least_per_span: int = 1) -> Array:
        """The x that cut the girder into about so many pieces, equal within each span, and the extra cuts."""
        bounds = self.ends_and_supports
        # Rounding twice keeps a count that lies on a half from flipping with the last bit.
        proportional_counts = np.round(np.diff(bounds) * pieces / self.length, 6)
        counts = np.maximum(np.round(proportional_counts), least_per_span)
        even_cuts = np.interp(np.arange(counts.sum() + 1), running_sum(array(counts)), bounds)

        fixed_cuts = merged(bounds, *extra_cuts, apart=0.0)
        following = np.searchsorted(fixed_cuts, even_cuts).clip(1, len(fixed_cuts) - 1)
        clearance = np.minimum(even_cuts - fixed_cuts[following - 1], fixed_cuts[following] - even_cuts)
        return merged(fixed_cuts, even_cuts[clearance > ROUNDING * self.length], apart=0.0)

    @property
    def landmarks(self) -> Array:
        """The rising x at which it matters on which side a point lies."""
        return self.ends_and_supports

    def snapped(self, x: Array, onto: Array | None = None) -> Array:
        """The same x, with any that misses one of the landmarks, or of these, only by rounding moved onto it."""
        bounds = self.landmarks if onto is None else onto
        span, share = lever_rule(bounds, x)
        nearest = np.where(share > 0.5, bounds[span + 1], bounds[span])
        is_on_bound = np.abs(x - nearest) < ROUNDING * self.length
        return np.where(is_on_bound, nearest, x).clip(*self.ends)

    def vertical_loads(self, case: Case) -> VerticalLoads:
        x, force_vectors = case.forces("x")
        _, forces_up = force_vectors.T
        spread = case.spread_loads()
        _, up_at_starts = spread.at_starts.T
        _, up_at_ends = spread.at_ends.T
        couple_x, couples = case.couples()
        is_force = (forces_up != 0) | ~np.isin(x, couple_x)  # a couple is listed as a force of no size
        return VerticalLoads(
            x=self.snapped(x[is_force]),
            forces=-forces_up[is_force],
            starts=self.snapped(spread.starts),
            ends=self.snapped(spread.ends),
            intensities=-(up_at_starts + up_at_ends) / 2,
            increases=up_at_starts - up_at_ends,
            couple_x=self.snapped(couple_x),
            couples=couples,
        )
