"""A file that describes a stiffened suspension bridge."""

import math
from functools import cached_property
from typing import Annotated, ClassVar

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, lever_rule
from graphostatics.structures.beam.girder import Girder, VerticalLoads
from graphostatics.structures.loads.cases import Case, Load, require_within
from graphostatics.structures.quantities import (
    ANGLE,
    LINE_LOAD,
    POSITIVE,
    Area,
    Bounds,
    Distance,
    Expansion,
    Inertia,
    Modulus,
    Sections,
    Size,
)
from graphostatics.structures.structure import Part


class Backstay(Part, frozen=True, kw_only=True):
    """The straight cable from each end to its anchor.

    run: Its horizontal length.
    angle: Its slope.
    """

    run: Distance
    angle: Annotated[float, ANGLE, Bounds(least=0, most=80)]


class Stiffener(Part, frozen=True, kw_only=True):
    """The stiffening girder.

    modulus: Its Young's modulus.
    inertia: Its moment of inertia, the same throughout.
    continuous: Whether it runs on past the towers; otherwise it is hinged there.
    """

    modulus: Modulus
    inertia: Inertia
    continuous: bool = False


class Cable(Part, frozen=True, kw_only=True):
    """The cable.

    modulus: Its Young's modulus.
    area: Of its cross-section.
    """

    modulus: Modulus
    area: Area


class Suspension(Part, frozen=True, kw_only=True):
    """An anchored cable on towers that rock. It alone carries the dead load. x counts from the left tower.

    span: Between the towers.
    sag: Of the cable under the dead load.
    side_span: Of each suspended side span; none when absent.
    side_rise: Of the cable's chord over a side span.
    backstay: From the end of a side span, or else from the top of a tower.
    dead_load: Per length, on all the spans. It is always on.
    girder: The stiffening girder.
    cable: The cable.
    expansion: The cable's strain per kelvin.
    about: The case or combination about which the influence lines are drawn; the dead load when absent.
    sections: The x of each section to report; the tenths of the spans when absent.
    """

    span: Size
    sag: Size
    side_span: Distance = 0.0
    side_rise: Distance | None = None
    backstay: Backstay | None = None
    dead_load: Annotated[float, LINE_LOAD, POSITIVE]
    girder: Stiffener
    cable: Cable
    expansion: Expansion | None = None
    about: str | None = None
    sections: Sections | None = None

    def __post_init__(self) -> None:
        if not 0.01 <= self.sag / self.span <= 0.3:
            remedy = f"Give from {0.01 * self.span:g} to {0.3 * self.span:g}."
            raise InputError("the theory holds for a flat cable that is no straight line", remedy, "sag")
        if self.side_span and self.side_rise is None:
            raise InputError("a side span needs the rise of its cable", 'Add "side_rise".', "side_span")
        if self.side_span and not 0.01 * self.span <= self.side_span <= 2 * self.span:
            raise InputError("the side span is out of proportion to the span", "Check its unit.", "side_span")
        if (self.side_rise or 0) > 3 * self.side_span > 0:
            raise InputError("the side span's cable is too steep for the theory", "Check its unit.", "side_rise")
        if not self.side_span and (self.girder.continuous or self.side_rise):
            raise InputError(
                "there is no side span", 'Add "side_span".', "side_rise" if self.side_rise else "girder.continuous"
            )
        for number, x in enumerate(self.sections or (), 1):
            require_within(
                x, self.span + self.side_span, f"sections[{number}]", "the section", "bridge", start=-self.side_span
            )


class SuspensionBridge(Girder, frozen=True, kw_only=True):
    """A suspension bridge and its loads.

    suspension: The cable and the girder.
    """

    suspension: Suspension

    load_keys: ClassVar[tuple[str, ...]] = ("x", "from", "to", "down", "temperature")

    def __post_init__(self) -> None:
        super().__post_init__()
        self.require_for(["temperature"], self.suspension.expansion, "suspension.expansion")
        if self.suspension.about:
            self.case(self.suspension.about, "suspension.about")

    @property
    def has_weight(self) -> bool:
        return True

    @cached_property
    def supports(self) -> Array:
        span, side = self.suspension.span, self.suspension.side_span
        return array([-side, 0, span, span + side] if side else [0, span])

    @cached_property
    def sections(self) -> Array:
        given = self.suspension.sections
        return self.divided(1, least_per_span=10) if given is None else array(given).clip(*self.ends)

    @property
    def curvature(self) -> float:
        """Of the cable: the same in all the spans."""
        return 8 * self.suspension.sag / self.suspension.span**2

    @property
    def dead_pull(self) -> float:
        return self.suspension.dead_load / self.curvature

    @property
    def stiffness(self) -> float:
        return self.suspension.girder.modulus * self.suspension.girder.inertia

    def cable_depth(self, x: Array) -> Array:
        """Below the tops of the towers, under the dead load."""
        span, share = lever_rule(self.supports, x)
        ends = array([1, 0, 0, 1]) * (self.suspension.side_rise or 0.0) if self.suspension.side_span else np.zeros(2)
        return np.interp(x, self.supports, ends) + self.curvature / 2 * np.diff(self.supports)[span] ** 2 * share * (
            1 - share
        )

    @cached_property
    def cable_lengths(self) -> tuple[float, float]:
        """∫dx/cos³ and ∫dx/cos² from anchor to anchor, which turn its two strains into horizontal movement."""
        x = self.divided(2000)
        secants = np.hypot(1, np.diff(self.cable_depth(x)) / np.diff(x))
        stay = self.suspension.backstay or Backstay(run=0.0, angle=0.0)
        own = 1 / math.cos(math.radians(stay.angle))
        # A saddle that bisects the two directions gives the backstay the force of the side span's end.
        end = float(secants[0]) if self.suspension.side_span else own
        elastic, thermal = (
            float(secants**power @ np.diff(x)) + 2 * stay.run * own * end ** (power - 1) for power in (3, 2)
        )
        return elastic, thermal

    def vertical_loads(self, case: Case) -> VerticalLoads:
        """Beyond the dead load. A combination's factor on that adds the rest of it."""
        extra = Load(start=self.ends[0], end=self.ends[1], down=self.suspension.dead_load)
        return super().vertical_loads(
            Case("", [*case.loads, *[(extra, case.weight - 1)] * (case.weight not in (0, 1))])
        )

    def cable_give(self, case: Case, added: float) -> float:
        """How far the anchors would part, by an added pull and by the temperature."""
        cable, (elastic, thermal) = self.suspension.cable, self.cable_lengths
        return (
            added * elastic / (cable.modulus * cable.area)
            + (self.suspension.expansion or 0) * case.total("temperature") * thermal
        )
