"""A file that describes a beam."""

from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, ClassVar, Literal

import numpy as np
from msgspec import field

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, Indices, Mask, array, lever_rule, merged, running_sum
from graphostatics.structures.beam.girder import ROUNDING, Girder
from graphostatics.structures.beam.validation import require_sound_beam
from graphostatics.structures.concrete.concrete import Concrete
from graphostatics.structures.loads.cases import Case, require_within
from graphostatics.structures.quantities import (
    LINE_LOAD,
    NUMBER,
    POSITIVE,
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
PAST_JUMP = 1e-12  # of the beam's length: how far right of a jump its other side is taken


class Spring(Part, frozen=True, kw_only=True):
    """A support that yields.

    spring: The force that presses it down by one unit of length.
    """

    spring: Annotated[float, LINE_LOAD, POSITIVE]


Support = Literal["simple", "fixed", "free"] | Spring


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
    """A straight beam. x counts from the start of its first span.

    spans: From left to right.
    supports: One for each end of a span, from the left; all simple when absent.
    overhangs: Beyond the first and the last support.
    hinges: The x of each inner hinge.
    inertia: One value, or one a span; an overhang has that of its span. When absent, it is the same throughout.
    steps: Stretches with another inertia.
    timbers: Instead of the inertia: a dowelled timber beam.
    concrete: Its section of reinforced concrete, to be checked. It gives the beam no weight and no inertia.
    modulus: Young's modulus, for deflections.
    sections: The x of each section to report; the drawn division points when absent.
    divisions: How many pieces of each span are drawn. It does not change the answers.
    """

    spans: Annotated[list[Size], Entries(least=1, most=100)]
    supports: Annotated[list[Support], Entries(most=101)] | None = None
    overhangs: tuple[Distance, Distance] = (0.0, 0.0)
    hinges: Annotated[list[Abscissa], Entries(most=100)] = field(default_factory=list)
    inertia: Inertia | list[Inertia] | None = None
    steps: Annotated[list[Step], Entries(most=1000)] = field(default_factory=list)
    timbers: Timbers | None = None
    concrete: Concrete | None = None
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
        self._check_supports()
        for key, x in self._keyed_positions():
            require_within(x, right_end, key, "this", "beam", start=left_end)

    def _check_inertia(self) -> None:
        if isinstance(self.inertia, list) and len(self.inertia) != len(self.spans):
            cause = f"there are {len(self.inertia)} values for {len(self.spans)} spans"
            raise InputError(cause, "Give one number, or one a span.", "inertia")
        if self.timbers and self.inertia is not None:
            raise InputError("the timbers give the inertia already", "Remove one of them.", "inertia")
        if self.timbers and self.concrete:
            raise InputError("the beam is of timbers already", "Remove one of them.", "concrete")
        has_inertia = self.inertia is not None or self.timbers is not None
        if not has_inertia and (self.steps or self.modulus):
            key = "steps" if self.steps else "modulus"
            raise InputError("this needs the beam's inertia", 'Add "inertia" to [beam].', key)

    def _check_supports(self) -> None:
        count = len(self.spans) + 1
        if self.supports is not None and len(self.supports) != count:
            cause = f"the spans have {count} ends, but this list has {len(self.supports)}"
            raise InputError(cause, 'Give one for each end of a span, with "free" where there is none.', "supports")
        for number, support in enumerate(self.supports or (), 1):
            if isinstance(support, Spring) and self.modulus is None:
                missing = '"modulus"' if self.inertia or self.timbers else '"modulus" and "inertia"'
                cause = "what a spring takes depends on the beam's modulus"
                raise InputError(cause, f"Add {missing} to [beam].", f"supports[{number}]")

    def _keyed_positions(self) -> Iterator[tuple[str, float]]:
        """Each x that the table states, with its key in the file."""
        for number, x in enumerate(self.sections or (), 1):
            yield f"sections[{number}]", x
        for number, x in enumerate(self.hinges, 1):
            yield f"hinges[{number}]", x
        for number, step in enumerate(self.steps, 1):
            yield f"steps[{number}]", step.start
            yield f"steps[{number}]", step.end
        if self.concrete:
            yield from ((f"concrete.{key}", x) for key, x in self.concrete.keyed_positions())


class BeamBridge(Girder, frozen=True, kw_only=True):
    """A beam and its loads.

    beam: The beam and its supports.
    """

    beam: Beam

    load_keys: ClassVar[tuple[str, ...]] = ("x", "from", "to", "down", "moment", "settlement", "support")
    takes_varying_loads: ClassVar[bool] = True

    def __post_init__(self) -> None:
        super().__post_init__()
        require_sound_beam(self)
        self.require_value_for_loads(["settlement"], self.beam.modulus, "beam.modulus")

    @cached_property
    def supports(self) -> Array:
        """The x of each end of a span, also of a free one."""
        return running_sum(array(self.beam.spans))

    @cached_property
    def kinds(self) -> list[Support]:
        """Of each support."""
        return self.beam.supports or ["simple"] * len(self.supports)

    @property
    def is_simply_supported(self) -> bool:
        return all(kind == "simple" for kind in self.kinds)

    @cached_property
    def is_fixed(self) -> Mask:
        """For each support."""
        return np.array([kind == "fixed" for kind in self.kinds])

    @cached_property
    def bearing(self) -> Indices:
        """The supports that are not free."""
        return np.flatnonzero([kind != "free" for kind in self.kinds])

    @property
    def is_cantilever(self) -> bool:
        """Whether one support alone holds it, which is then a fixed one."""
        return len(self.bearing) == 1

    @cached_property
    def stiffnesses(self) -> Array:
        """Of each support, as a force per length: 0 for a free point, and infinite for one that does not yield."""
        by_word = {"simple": np.inf, "fixed": np.inf, "free": 0.0}
        return array([kind.spring if isinstance(kind, Spring) else by_word[kind] for kind in self.kinds])

    @property
    def has_springs(self) -> bool:
        return any(isinstance(kind, Spring) for kind in self.kinds)

    @property
    def is_determinate(self) -> bool:
        """Whether equilibrium and the hinges alone give the reactions."""
        reaction_count = len(self.bearing) + int(self.is_fixed.sum())
        return reaction_count == 2 + len(self.hinges)

    @property
    def ends(self) -> tuple[float, float]:
        left_overhang, right_overhang = self.beam.overhangs
        return float(self.supports[0]) - left_overhang, float(self.supports[-1]) + right_overhang

    @cached_property
    def stated_hinges(self) -> list[float]:
        """In the order of the file."""
        return list(self.snapped(array(self.beam.hinges)).tolist())

    @cached_property
    def hinges(self) -> Array:
        """The rising x of each. One at an end of the beam releases nothing, and is left out."""
        return self._within_ends(merged(self.stated_hinges, apart=ROUNDING * self.length))

    def _within_ends(self, x: Array) -> Array:
        left_end, right_end = self.ends
        return x[(left_end < x) & (x < right_end)]

    @cached_property
    def couple_places(self) -> Array:
        """The rising x of the couples of all the cases."""
        x = array([load.x for load in self.loads if load.moment])
        return merged(self.snapped(x, onto=self.ends_and_supports), apart=ROUNDING * self.length)

    @cached_property
    def landmarks(self) -> Array:
        return merged(self.ends_and_supports, self.couple_places, apart=0.0)

    @cached_property
    def moment_jumps(self) -> Array:
        """The x between the beam's ends at which the moment may jump: its fixed supports, and any case's couples."""
        return self._within_ends(merged(self.supports[self.is_fixed], self.couple_places, apart=0.0))

    def past_jumps(self, x: Array) -> Array:
        """The same x, with any on a jump of the moment moved to its right side. At the jump, the left one is read."""
        return x + np.isin(x, self.moment_jumps) * PAST_JUMP * self.length

    @cached_property
    def both_sides_of_jumps(self) -> Array:
        """The x that a search for the moment's peaks, or a drawing of it, must have. They do not serve the shear."""
        return merged(self.moment_jumps, self.past_jumps(self.moment_jumps), apart=0.0)

    @cached_property
    def breaks(self) -> Array:
        """The x of each end, support, hinge and change of inertia."""
        step_ends = array([(step.start, step.end) for step in self.beam.steps]).ravel()
        return merged(self.ends, self.supports, self.hinges, self.snapped(step_ends), apart=0.0)

    @cached_property
    def division_points(self) -> Array:
        """The x of the points that are drawn."""
        pieces = self.beam.divisions * len(self.beam.spans)
        return self.divided(pieces, self.hinges, self.moment_jumps, least_per_span=2)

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
        """Of each support, positive down; of a spring, that of its foot."""
        settlements = np.zeros(len(self.supports))
        for load, factor in case.loads:
            if load.settlement:
                index = load.support - 1 if load.support else self.bearing[-1]
                settlements[index] += factor * load.settlement
        return settlements
