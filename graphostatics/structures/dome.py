"""A file that describes a dome: a shell of revolution under its own weight and that of a lantern.

x is the distance from the dome's axis, and y the height above its base. A station is the share of the meridian that
lies above a point: 0 at the crown or the rim of the oculus, and 1 at the base.
"""

from collections.abc import Collection
from functools import cached_property
from typing import Annotated, Literal

import numpy as np
from msgspec import field, structs

from graphostatics.errors import InputError
from graphostatics.geometry.curves import Curve, Trace, straight
from graphostatics.geometry.plane import Array, Numbers, array, norm, normal, xy
from graphostatics.structures.arch.ring import Taper
from graphostatics.structures.arch.shapes import SHAPES
from graphostatics.structures.arch.stress_check import StressCheck
from graphostatics.structures.masonry import Limits
from graphostatics.structures.quantities import FORCE, LENGTH, NOT_NEGATIVE, Size, UnitWeight
from graphostatics.structures.structure import Part, Structure

# As shares of the span:
LEAST_RISE = 0.01
GREATEST_RISE = 10.0
LEAST_THICKNESS = 1e-5
GREATEST_THICKNESS = 0.25
LEAST_OCULUS = 0.005
GREATEST_OCULUS = 0.95

LEVEL = 1e-6  # radians: a crown that slopes less is round
CURVATURE_PIECES = 256  # the thickness is compared with the meridian's radius on so many pieces
SHARPEST_BEND = 0.98  # half the thickness over that radius: at 1 the intrados folds


class Dome(Part, frozen=True, kw_only=True):
    """A dome on a circular base. Its shape and its sizes are those of the middle surface.

    shape: Of its section through the axis; "circle" gives a hemisphere or a segment of a sphere.
    span: The diameter of the base.
    rise: Of the crown above the base; with an oculus, of the crown that would close it.
    radius: Of a pointed dome's arcs; when absent, they spring upright.
    thickness: Normal to the surface; or { crown, springing }, changing linearly from the top to the base.
    unit_weight: Of the masonry, with whatever covers it.
    oculus: The diameter of an opening at the top.
    lantern: The whole weight that stands on the rim of the oculus.
    """

    shape: Literal["circle", "pointed", "parabola", "ellipse", "catenary", "cone"]
    span: Size
    rise: Size
    radius: Size | None = None
    thickness: Size | Annotated[Taper, LENGTH]
    unit_weight: UnitWeight
    oculus: Size | None = None
    lantern: Annotated[float, FORCE, NOT_NEGATIVE] = 0.0

    def __post_init__(self) -> None:
        if not self.unit_weight:
            raise InputError("a dome stands by its weight", "Give more than 0.", "unit_weight")
        if self.radius and self.shape != "pointed":
            raise InputError("the span and the rise fix this shape already", "Remove the key.", "radius")
        if isinstance(self.thickness, Taper) and self.thickness.springing is None:
            raise InputError("this law is for arches", 'Give "springing" instead.', "thickness.law")
        if isinstance(self.thickness, Taper) and self.thickness.haunch:
            raise InputError("this key is for arches", "Remove it.", "thickness.haunch")
        if self.lantern and not self.oculus:
            remedy = 'Add "oculus", the diameter of the ring on which it stands.'
            raise InputError("a lantern needs a rim to stand on", remedy, "lantern")
        self._require_in_proportion("rise", self.rise, LEAST_RISE, GREATEST_RISE)
        for thickness in self.end_thicknesses:
            self._require_in_proportion("thickness", thickness, LEAST_THICKNESS, GREATEST_THICKNESS)
        if self.oculus:
            self._require_in_proportion("oculus", self.oculus, LEAST_OCULUS, GREATEST_OCULUS)
        if self.greatest_share < 1:
            cause = "the dome is too thick for its sharpest bend, so that its inner face would fold"
            raise InputError(cause, "Give less thickness, or a rounder shape.", "thickness")

    def _require_in_proportion(self, key: str, size: float, least: float, greatest: float) -> None:
        if not least * self.span <= size <= greatest * self.span:
            remedy = f"Give from {least * self.span:g} to {greatest * self.span:g}, or check the units."
            raise InputError("this is out of proportion to the dome's span", remedy, key)

    @property
    def base_radius(self) -> float:
        return self.span / 2

    @cached_property
    def meridian(self) -> Curve:
        """Of the middle surface, from the top down to the base."""
        half = self._half_section()
        if not self.oculus:
            return Curve([half])
        return Curve([_rest_of(half, _parameter_at(half, self.oculus / 2))])

    def _half_section(self) -> Trace:
        """From the crown to the base: the right half of the arch of the same shape."""
        if self.shape == "cone":
            return straight(xy(0.0, self.rise), xy(self.base_radius, 0.0))
        radii = [self.radius] if self.radius else []
        traces = SHAPES[self.shape](self.span, self.rise, *radii)
        right_half = traces[-1] if self.shape == "pointed" else _rest_of(traces[0], 0.5)
        crown, _ = right_half(array(0.0))

        def about_axis(t: Array) -> tuple[Array, Array]:
            points, derivatives = right_half(t)
            return points - xy(crown[0], 0.0), derivatives

        return about_axis

    def slope(self, stations: Numbers) -> Array:
        """Of the meridian, in radians. On a sphere it is the angle from the crown."""
        tangents = self.meridian.tangent(stations)
        return np.arctan2(np.abs(tangents[..., 1]), tangents[..., 0])

    @property
    def has_apex(self) -> bool:
        """Whether it is closed in a point."""
        return not self.oculus and float(self.slope(0.0)) > LEVEL

    @property
    def end_thicknesses(self) -> tuple[float, float]:
        """At the top and at the base."""
        if isinstance(self.thickness, Taper):
            return self.thickness.crown, self.thickness.springing or self.thickness.crown
        return self.thickness, self.thickness

    def thickness_at(self, stations: Array) -> Array:
        top, base = self.end_thicknesses
        shares = self.thickness.share_of_increase(stations) if isinstance(self.thickness, Taper) else stations
        return top + (base - top) * shares

    @cached_property
    def greatest_share(self) -> float:
        """How many times as thick it could be, and still be a shell."""
        stations = self.meridian.divided(CURVATURE_PIECES)
        lengths = norm(np.diff(self.meridian.point(stations), axis=0))
        curvatures = np.diff(self.slope(stations)) / lengths
        sharpest_bend = float((curvatures * self.thickness_at(stations[1:]) / 2).max())
        for_span = GREATEST_THICKNESS * self.span / max(self.end_thicknesses)
        if sharpest_bend * for_span <= SHARPEST_BEND:
            return for_span
        return SHARPEST_BEND / sharpest_bend

    def faces(self, stations: Array, share: float = 1.0) -> tuple[Array, Array]:
        """The ends of each joint on the extrados and on the intrados, at a share of the thickness.

        Under an apex, a joint ends on the axis.
        """
        middle = self.meridian.point(stations)
        outwards = normal(self.meridian.tangent(stations))
        half_thickness = share * self.thickness_at(stations) / 2
        sines = outwards[:, 0]
        crosses_axis = half_thickness * sines > middle[:, 0]
        inner_depth = np.divide(middle[:, 0], sines, out=half_thickness.copy(), where=crosses_axis)
        extrados = middle + half_thickness[:, None] * outwards
        intrados = middle - inner_depth[:, None] * outwards
        return extrados, intrados

    def tip(self, share: float = 1.0) -> Array:
        """Where the extrados of a closed dome meets the axis."""
        top_thickness, _ = self.end_thicknesses
        above_crown = share * top_thickness / 2 / np.cos(self.slope(0.0))
        return xy(0.0, self.rise + above_crown)


def _rest_of(trace: Trace, start: float) -> Trace:
    """The part of a trace after the parameter `start`."""

    def rest(t: Array) -> tuple[Array, Array]:
        points, derivatives = trace(start + (1 - start) * t)
        return points, (1 - start) * derivatives

    return rest


def _parameter_at(trace: Trace, x: float) -> float:
    """Where a trace that runs to the right reaches x, by bisection."""
    low = 0.0
    high = 1.0
    for _ in range(52):  # enough for the last digit
        middle = (low + high) / 2
        point, _ = trace(array(middle))
        if point[0] < x:
            low = middle
        else:
            high = middle
    return middle


class DomeStructure(Structure, frozen=True, kw_only=True):
    """A dome under its own weight.

    dome: The dome.
    limits: Asks for the limit analysis of masonry.
    stresses: The allowable stresses.
    """

    dome: Dome
    limits: Limits | None = None
    stresses: StressCheck = field(default_factory=StressCheck)

    def __post_init__(self) -> None:
        _require_only(self.limits or Limits(), "limits", ("friction", "strength"))
        _require_only(self.stresses, "stresses", ("allowable", "allowable_tension"))

    @property
    def is_masonry(self) -> bool:
        """Whether it must stand without hoop tension. Only an allowable tension, and no [limits], spares it that."""
        return self.limits is not None or self.stresses.allowable_tension is None


def _require_only(table: Part, name: str, keys: Collection[str]) -> None:
    """Refuses the keys of a table that only an arch can use."""
    defaults = type(table)()
    for info in structs.fields(table):
        if info.name not in keys and getattr(table, info.name) != getattr(defaults, info.name):
            known = " and ".join(f'"{key}"' for key in keys)
            remedy = f"Remove it: for a dome, [{name}] takes {known}."
            raise InputError("this key is for arches", remedy, f"{name}.{info.encode_name}")
