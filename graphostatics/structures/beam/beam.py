"""A file that describes a beam."""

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
    Bounds,
    Coordinate,
    Distance,
    Entries,
    Inertia,
    Modulus,
    Sections,
    Size,
)
from graphostatics.structures.structure import Part


class Step(Part, frozen=True, kw_only=True):
    """A stretch of a beam with an inertia of its own. A later one lies over an earlier.

    from: Where it begins.
    to: Where it ends.
    inertia: Its moment of inertia.
    """

    start: Coordinate = field(name="from")
    end: Coordinate = field(name="to")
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
        if (self.efficiency or 1) < 1 / self.count - 1e-3:
            raise InputError("loose timbers would do better", f"Give at least {1 / self.count:.3g}.", "efficiency")

    @property
    def share(self) -> float:
        """Of the solid inertia: his eq. 11 and 18."""
        efficiency = self.efficiency or (0.8 if self.count == 2 else 0.6)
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
    hinges: Annotated[list[Coordinate], Entries(most=100)] = field(default_factory=list)
    inertia: Inertia | list[Inertia] | None = None
    steps: Annotated[list[Step], Entries(most=1000)] = field(default_factory=list)
    timbers: Timbers | None = None
    modulus: Modulus | None = None
    sections: Sections | None = None
    divisions: Annotated[int, Bounds(least=2, most=1000)] = 6

    def __post_init__(self) -> None:
        first, last = -self.overhangs[0], sum(self.spans) + self.overhangs[1]
        if min(self.spans) < 1e-4 * (last - first):
            raise InputError("one span is nothing beside the whole length", "Check its unit.", "spans")
        if isinstance(self.inertia, list) and len(self.inertia) != len(self.spans):
            cause = f"there are {len(self.inertia)} values for {len(self.spans)} spans"
            raise InputError(cause, "Give one number, or one a span.", "inertia")
        if self.timbers and self.inertia is not None:
            raise InputError("the timbers give the inertia already", "Remove one of them.", "inertia")
        for key in ("steps", "modulus") if self.inertia is None and not self.timbers else ():
            if getattr(self, key):
                raise InputError("this needs the beam's inertia", 'Add "inertia" to [beam].', key)
        places = [
            (f"{key}[{n}]", x) for key in ("sections", "hinges") for n, x in enumerate(getattr(self, key) or (), 1)
        ]
        places += [(f"steps[{n}]", x) for n, step in enumerate(self.steps, 1) for x in (step.start, step.end)]
        for key, x in places:
            require_within(x, last, key, "this", "beam", start=first)


class BeamBridge(Girder, frozen=True, kw_only=True):
    """A beam and its loads.

    beam: The beam and its supports.
    """

    beam: Beam

    load_keys: ClassVar[tuple[str, ...]] = ("x", "from", "to", "down", "settlement", "support")

    def __post_init__(self) -> None:
        super().__post_init__()
        shares = self.support_shares(array(self.beam.hinges))[:, 1:-1]
        for count in range(1, len(shares) + 1):
            if not shares.size or np.linalg.matrix_rank(shares[:count], 1e-6) < count:
                raise InputError(
                    "with this hinge the beam is a mechanism: each hinge needs an inner support of its own beside it",
                    "Remove or move the hinge.",
                    f"beam.hinges[{count}]",
                )
        for key, load in self.keyed_loads():
            if (load.support or 1) > len(self.supports):
                raise InputError("there is no such support", f"Give at most {len(self.supports)}.", f"{key}.support")
        self.require_for(["settlement"], self.beam.modulus, "beam.modulus")

    @cached_property
    def supports(self) -> Array:
        return running_sum(array(self.beam.spans))

    @property
    def ends(self) -> tuple[float, float]:
        return 0.0 - self.beam.overhangs[0], float(self.supports[-1]) + self.beam.overhangs[1]

    @cached_property
    def hinges(self) -> Array:
        return self.snapped(np.sort(array(self.beam.hinges)))

    @cached_property
    def breaks(self) -> Array:
        """Where the beam itself changes."""
        steps = array([x for step in self.beam.steps for x in (step.start, step.end)])
        return merged(self.ends, self.supports, self.hinges, self.snapped(steps), apart=0.0)

    @cached_property
    def drawn(self) -> Array:
        return self.divided(self.beam.divisions * len(self.beam.spans), self.hinges, least=2)

    @cached_property
    def sections(self) -> Array:
        return self.drawn if self.beam.sections is None else self.snapped(array(self.beam.sections))

    def support_shares(self, x: Array) -> Array:
        """For each x (rows), the moment of a unit moment over each support (columns); nothing in the overhangs."""
        span, share = lever_rule(self.supports, x)
        shares, inside = np.zeros((len(x), len(self.supports))), (share >= 0) & (share <= 1)
        shares[np.arange(len(x)), span], shares[np.arange(len(x)), span + 1] = (1 - share) * inside, share * inside
        return shares

    def inertia(self, x: Array) -> Array:
        given = self.beam.timbers.inertia if self.beam.timbers else self.beam.inertia or 1.0
        values = np.broadcast_to(array(given), len(self.beam.spans))[lever_rule(self.supports, x)[0]]
        for step in self.beam.steps:
            values = np.where((step.start < x) & (x < step.end), step.inertia, values)
        return values

    def settlements(self, case: Case) -> Array:
        sinking = np.zeros(len(self.supports))
        for load, factor in case.loads:
            sinking[(load.support or 0) - 1] += factor * (load.settlement or 0.0)
        return sinking
