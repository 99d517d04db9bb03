"""A file that describes a beam."""

from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, ClassVar

import numpy as np
from msgspec import field

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, lever_rule, merged, running_sum
from graphostatics.structures.beam.girder import Girder
from graphostatics.structures.loads.cases import Case, require_within
from graphostatics.structures.quantities import (
    NUMBER,
    Abscissa,
    Bounds,
    Distance,
    Entries,
    Inertia,
    Modulus,
    Sections,
    Size,
)
from graphostatics.structures.structure import Part

USUAL_EFFICIENCY = {2: 0.8, 3: 0.6}  # of dowelled timbers, by their count
SHORTEST_SPAN = 1e-4  # of the beam's length
RANK_TOLERANCE = 1e-6  # a hinge that comes this near to making a mechanism makes one


class Step(Part, frozen=True, kw_only=True):
    """A stretch of a beam with an inertia of its own. A later one lies over an earlier.

    from: Where it begins.
    to: Where it ends.
    inertia: Its moment of inertia.
    """

    start: Abscissa = field(name="from")
    end: Abscissa = field(name="to")
    inertia: Inertia

    def __post_init__(self) -> None:
        if self.end <= self.start:
            raise InputError(f"the step ends before it begins, at {self.start:g}", 'Make "to" the greater.', "to")


class Timbers(Part, frozen=True, kw_only=True):
    """Timbers dowelled one on another, with Hartmann's effective inertia.

    count: Two or three.
    width: Of the beam.
    depth: Of all of them together.
    efficiency: Their section modulus over that of the solid beam; 0.8 for two and 0.6 for three when absent.
    """

    count: Annotated[int, Bounds(least=2, most=3)]
    width: Size
    depth: Size
    efficiency: Annotated[float, NUMBER, Bounds(above=0, most=1)] | None = None

    def __post_init__(self) -> None:
        loose_efficiency = 1 / self.count
        rounding = 1e-3  # so that 0.333 passes for a third
        if self.efficiency is not None and self.efficiency < loose_efficiency - rounding:
            raise InputError("loose timbers would do better", f"Give at least {loose_efficiency:.3g}.", "efficiency")

    @property
    def share(self) -> float:
        """The effective inertia over that of the solid beam (Hartmann, eq. 11 and 18)."""
        efficiency = self.efficiency or USUAL_EFFICIENCY[self.count]
        return efficiency / (self.count + 1 - self.count * efficiency)

    @property
    def inertia(self) -> float:
        return self.share * self.width * self.depth**3 / 12


class Beam(Part, frozen=True, kw_only=True):
    """A beam on simple supports. x counts from the first of them.

    spans: From left to right.
    overhangs: Beyond the first and the last support.
    hinges: The x of each inner hinge.
    inertia: One value, or one a span; an overhang has that of its span. When absent, it is the same throughout.
    steps: Stretches with another inertia.
    timbers: Instead of the inertia: a dowelled timber beam.
    modulus: Young's modulus, for deflections.
    sections: The x of each section to report; the drawn division points when absent.
    divisions: How many pieces of each span are drawn. It does not change the answers.
    """

    spans: Annotated[list[Size], Entries(least=1, most=100)]
    overhangs: tuple[Distance, Distance] = (0.0, 0.0)
    hinges: Annotated[list[Abscissa], Entries(most=100)] = field(default_factory=list)
    inertia: Inertia | list[Inertia] | None = None
    steps: Annotated[list[Step], Entries(most=1000)] = field(default_factory=list)
    timbers: Timbers | None = None
    modulus: Modulus | None = None
    sections: Sections | None = None
    divisions: Annotated[int, Bounds(least=2, most=1000)] = 6

    def __post_init__(self) -> None:
        left_overhang, right_overhang = self.overhangs
        left_end = -left_overhang
        right_end = sum(self.spans) + right_overhang
        if min(self.spans) < SHORTEST_SPAN * (right_end - left_end):
            raise InputError("one span is nothing beside the whole length", "Check its unit.", "spans")
        self._check_inertia()
        for key, x in self._keyed_positions():
            require_within(x, right_end, key, "this", "beam", start=left_end)

    def _check_inertia(self) -> None:
        if isinstance(self.inertia, list) and len(self.inertia) != len(self.spans):
            cause = f"there are {len(self.inertia)} values for {len(self.spans)} spans"
            raise InputError(cause, "Give one number, or one a span.", "inertia")
        if self.timbers and self.inertia is not None:
            raise InputError("the timbers give the inertia already", "Remove one of them.", "inertia")
        has_inertia = self.inertia is not None or self.timbers is not None
        if not has_inertia and (self.steps or self.modulus):
            key = "steps" if self.steps else "modulus"
            raise InputError("this needs the beam's inertia", 'Add "inertia" to [beam].', key)

    def _keyed_positions(self) -> Iterator[tuple[str, float]]:
        """Each x that the table states, with its key in the file."""
        for number, x in enumerate(self.sections or (), 1):
            yield f"sections[{number}]", x
        for number, x in enumerate(self.hinges, 1):
            yield f"hinges[{number}]", x
        for number, step in enumerate(self.steps, 1):
            yield f"steps[{number}]", step.start
            yield f"steps[{number}]", step.end


class BeamBridge(Girder, frozen=True, kw_only=True):
    """A beam and its loads.

    beam: The beam and its supports.
    """

    beam: Beam

    load_keys: ClassVar[tuple[str, ...]] = ("x", "from", "to", "down", "settlement", "support")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._require_no_mechanism()
        for key, load in self.keyed_loads():
            if load.support is not None and load.support > len(self.supports):
                raise InputError("there is no such support", f"Give at most {len(self.supports)}.", f"{key}.support")
        self.require_value_for_loads(["settlement"], self.beam.modulus, "beam.modulus")

    def _require_no_mechanism(self) -> None:
        """Each hinge sets one condition, M = 0, on the moments over the inner supports. They must be independent."""
        conditions = self.unit_support_moments(array(self.beam.hinges))[:, 1:-1]
        has_inner_support = len(self.supports) > 2
        for count in range(1, len(conditions) + 1):
            if not has_inner_support or np.linalg.matrix_rank(conditions[:count], RANK_TOLERANCE) < count:
                raise InputError(
                    "with this hinge the beam is a mechanism: each hinge needs an inner support of its own beside it",
                    "Remove or move the hinge.",
                    f"beam.hinges[{count}]",
                )

    @cached_property
    def supports(self) -> Array:
        return running_sum(array(self.beam.spans))

    @property
    def ends(self) -> tuple[float, float]:
        left_overhang, right_overhang = self.beam.overhangs
        return float(self.supports[0]) - left_overhang, float(self.supports[-1]) + right_overhang

    @cached_property
    def hinges(self) -> Array:
        return self.snapped(np.sort(array(self.beam.hinges)))

    @cached_property
    def breaks(self) -> Array:
        """The x of each end, support, hinge and change of inertia."""
        step_ends = array([(step.start, step.end) for step in self.beam.steps]).ravel()
        return merged(self.ends, self.supports, self.hinges, self.snapped(step_ends), apart=0.0)

    @cached_property
    def division_points(self) -> Array:
        """The x of the points that are drawn."""
        return self.divided(self.beam.divisions * len(self.beam.spans), self.hinges, least_per_span=2)

    @cached_property
    def sections(self) -> Array:
        """The x at which results are reported."""
        if self.beam.sections is None:
            return self.division_points
        return self.snapped(array(self.beam.sections))

    @cached_property
    def shear_jumps(self) -> frozenset[float]:
        """The x of each support, and of each point load of any case."""
        load_x = self.snapped(array([load.x for load in self.loads if load.x is not None]))
        return frozenset([*self.supports.tolist(), *load_x.tolist()])

    def unit_support_moments(self, x: Array) -> Array:
        """The moment at each x (rows) under a unit moment over each support (columns). It is 0 in the overhangs."""
        span, share = lever_rule(self.supports, x)
        is_in_span = (share >= 0) & (share <= 1)
        rows = np.arange(len(x))
        moments = np.zeros((len(x), len(self.supports)))
        moments[rows, span] = (1 - share) * is_in_span
        moments[rows, span + 1] = share * is_in_span
        return moments

    def inertia(self, x: Array) -> Array:
        """The moment of inertia J at each x; 1 where the file gives none."""
        stated = self.beam.timbers.inertia if self.beam.timbers else self.beam.inertia
        by_span = np.broadcast_to(array(stated or 1.0), len(self.beam.spans))
        span, _ = lever_rule(self.supports, x)
        inertia = by_span[span]
        for step in self.beam.steps:
            inertia[(step.start < x) & (x < step.end)] = step.inertia
        return inertia

    def settlements(self, case: Case) -> Array:
        """Of each support, positive down."""
        settlements = np.zeros(len(self.supports))
        for load, factor in case.loads:
            if load.settlement:
                index = (load.support or 0) - 1
                settlements[index] += factor * load.settlement
        return settlements
