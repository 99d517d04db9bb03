"""A file that describes a stiffened suspension bridge."""

import math
from functools import cached_property
from typing import Annotated, ClassVar

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, lever_rule
from graphostatics.structures.beam.girder import Girder, VerticalLoads
from graphostatics.structures.loads.cases import Case, require_within
from graphostatics.structures.loads.load import Load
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

LEAST_SAG = 0.01  # of the span
GREATEST_SAG = 0.3
STEEPEST_SIDE_CHORD = 3  # rise over run
CABLE_PIECES = 2000  # for the integrals along the cable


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
        if not LEAST_SAG <= self.sag / self.span <= GREATEST_SAG:
            remedy = f"Give from {LEAST_SAG * self.span:g} to {GREATEST_SAG * self.span:g}."
            raise InputError("the theory holds for a flat cable that is no straight line", remedy, "sag")
        if self.side_span:
            self._check_side_span()
        elif self.side_rise or self.girder.continuous:
            key = "side_rise" if self.side_rise else "girder.continuous"
            raise InputError("there is no side span", 'Add "side_span".', key)
        right_end = self.span + self.side_span
        for number, x in enumerate(self.sections or (), 1):
            require_within(x, right_end, f"sections[{number}]", "the section", "bridge", start=-self.side_span)

    def _check_side_span(self) -> None:
        if self.side_rise is None:
            raise InputError("a side span needs the rise of its cable", 'Add "side_rise".', "side_span")
        if not 0.01 * self.span <= self.side_span <= 2 * self.span:
            raise InputError("the side span is out of proportion to the span", "Check its unit.", "side_span")
        if self.side_rise > STEEPEST_SIDE_CHORD * self.side_span:
            raise InputError("the side span's cable is too steep for the theory", "Check its unit.", "side_rise")


class SuspensionBridge(Girder, frozen=True, kw_only=True):
    """A suspension bridge and its loads.

    suspension: The cable and the girder.
    """

    suspension: Suspension

    load_keys: ClassVar[tuple[str, ...]] = ("x", "from", "to", "down", "temperature")

    def __post_init__(self) -> None:
        super().__post_init__()
        self.require_value_for_loads(["temperature"], self.suspension.expansion, "suspension.expansion")
        if self.suspension.about:
            self.case(self.suspension.about, "suspension.about")

    @property
    def has_weight(self) -> bool:
        return True

    @cached_property
    def supports(self) -> Array:
        span = self.suspension.span
        side_span = self.suspension.side_span
        if side_span:
            return array([-side_span, 0, span, span + side_span])
        return array([0, span])

    @cached_property
    def sections(self) -> Array:
        """The x at which results are reported."""
        if self.suspension.sections is None:
            return self.divided(1, least_per_span=10)
        return array(self.suspension.sections).clip(*self.ends)

    @property
    def curvature(self) -> float:
        """8f/l² of the cable under the dead load. It is the same in all the spans."""
        return 8 * self.suspension.sag / self.suspension.span**2

    @property
    def H_dead(self) -> float:
        """The horizontal part of the cable force under the dead load (Hoening, eq. 2)."""
        return self.suspension.dead_load / self.curvature

    @property
    def stiffness(self) -> float:
        """EJ of the girder."""
        return self.suspension.girder.modulus * self.suspension.girder.inertia

    def cable_depth(self, x: Array) -> Array:
        """Y: how far the cable lies below the tops of the towers, under the dead load."""
        depths_at_supports = np.zeros(len(self.supports))
        if self.suspension.side_span:
            depths_at_supports[[0, -1]] = self.suspension.side_rise or 0.0
        chord = np.interp(x, self.supports, depths_at_supports)
        span, share = lever_rule(self.supports, x)
        span_lengths = np.diff(self.supports)[span]
        parabola = self.curvature / 2 * span_lengths**2 * share * (1 - share)
        return chord + parabola

    @cached_property
    def cable_lengths(self) -> tuple[float, float]:
        """∫dx/cos³φ and ∫dx/cos²φ from anchor to anchor, where φ is the cable's slope.

        They turn its elastic strain H/EF and its thermal strain into horizontal movement.
        """
        x = self.divided(CABLE_PIECES)
        dx = np.diff(x)
        secants = np.hypot(1, np.diff(self.cable_depth(x)) / dx)

        backstay = self.suspension.backstay or Backstay(run=0.0, angle=0.0)
        backstay_secant = 1 / math.cos(math.radians(backstay.angle))
        both_backstays = 2 * backstay.run * backstay_secant
        # A saddle that bisects the two directions gives the backstay the force of the side span's end.
        force_over_H = float(secants[0]) if self.suspension.side_span else backstay_secant

        elastic = float(secants**3 @ dx) + both_backstays * force_over_H**2
        thermal = float(secants**2 @ dx) + both_backstays * force_over_H
        return elastic, thermal

    def vertical_loads(self, case: Case) -> VerticalLoads:
        """Those beyond the dead load, which is always on. A combination's factor on it adds only the excess."""
        loads = list(case.loads)
        if case.self_weight_factor not in (0, 1):
            left_end, right_end = self.ends
            dead_load = Load(start=left_end, end=right_end, down=self.suspension.dead_load)
            loads.append((dead_load, case.self_weight_factor - 1))
        return super().vertical_loads(Case("", loads))

    def cable_extension(self, case: Case, H_added: float) -> float:
        """How far the cable's ends would move apart, under an added H and the case's temperature."""
        cable = self.suspension.cable
        elastic_length, thermal_length = self.cable_lengths
        elastic = H_added * elastic_length / (cable.modulus * cable.area)
        thermal = (self.suspension.expansion or 0) * case.total("temperature") * thermal_length
        return elastic + thermal
