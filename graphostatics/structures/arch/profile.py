"""The keys of [arch] that give its form: the measured line, the cross-section, and from these the ring."""

from functools import cached_property
from typing import Annotated, Literal

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.curves import Curve
from graphostatics.geometry.offset import offset
from graphostatics.geometry.plane import ORIGIN, Array, array, merged
from graphostatics.structures.arch.ring import Law, Ring, Taper
from graphostatics.structures.arch.shapes import SHAPES
from graphostatics.structures.arch.survey import Survey, first_alike, surveyed
from graphostatics.structures.member.section import Outline, Polygon, Reinforcement
from graphostatics.structures.quantities import (
    AREA,
    INERTIA,
    LENGTH,
    MOST_POINTS,
    NUMBER,
    Area,
    Bounds,
    Coordinate,
    Entries,
    FromFile,
    Inertia,
    Pair,
    Size,
)
from graphostatics.structures.structure import Part

Shape = Literal["parabola", "circle", "ellipse", "basket", "pointed", "catenary", "quartic", "thrust-line"]
STRETCHES = 128


class Profile(Part, frozen=True, kw_only=True):
    """The form of an arch.

    measured: The line that the shape, span, rise or points describe.
    shape: Of that line; "thrust-line" finds the axis that dead load and half the uniform traffic do not bend.
    span: Between its springings.
    rise: Of its crown above its springings.
    radius: Of a basket's haunches, or of a pointed arch's two arcs.
    c: Of Ritter's quartic: 0 is the parabola, more is fuller at the haunches.
    points: Instead of a shape: a smooth curve through them. Or the name of a table or a DXF file.
    corners: The x, from the left point, of the points at which that curve has a kink.
    fit: For noisy points: the curve passes near them instead of through them.
    thickness: Of the ring, normal to the axis; a list has one value a point.
    width: Of the strip that is modelled.
    section: Instead of a rectangle, the corners of any polygon as [across, up]; it is stretched to the thickness.
    voids: Polygons that are cut out of the section.
    reinforcement: Steel near the faces.
    area: Of the cross-section; that of its shape when absent.
    inertia: Of the cross-section; that of its shape when absent.
    """

    measured: Literal["axis", "intrados", "extrados"] = "axis"
    shape: Shape | None = None
    span: Size | None = None
    rise: Coordinate | None = None
    radius: Size | None = None
    c: Annotated[float, NUMBER, Bounds(least=-0.2, most=1)] | None = None
    points: Annotated[list[Pair], Entries(least=3, most=MOST_POINTS), FromFile()] | None = None
    corners: Annotated[list[Coordinate], Entries(most=100)] | None = None
    fit: Literal["smooth", "circle", "parabola", "ellipse"] | None = None
    thickness: Size | list[Size] | Annotated[Taper, LENGTH] | None = None
    width: Size = 1.0
    section: Polygon | None = None
    voids: Annotated[list[Polygon], Entries(most=50)] | None = None
    reinforcement: Reinforcement | None = None
    area: Area | list[Area] | Annotated[Taper, AREA] | None = None
    inertia: Inertia | list[Inertia] | Annotated[Taper, INERTIA] | None = None

    def _given(self, *keys: str) -> list[str]:
        return [key for key in keys if getattr(self, key) is not None]

    @cached_property
    def survey(self) -> Survey | None:
        if self.points is None:
            for key in self._given("corners", "fit"):
                raise InputError("this key belongs to points", 'Give "points", or remove it.', key)
            return None
        for key in self._given("shape", "span", "rise", "radius", "c"):
            remedy = f'Remove "{key}" or "points".' + ' For the nearest such shape, use "fit".' * (key == "shape")
            raise InputError("the points give the axis already", remedy, key)
        points = array(self.points)
        for key in ("thickness", "area", "inertia"):
            _require_repeats_alike(points, getattr(self, key), key)
        return surveyed(points, self.corners or (), self.fit)

    @cached_property
    def measured_line(self) -> Curve:
        if self.survey:
            return self.survey.curve
        if self.shape is None or self.span is None or self.rise is None:
            missing = next(key for key in ("shape", "span", "rise") if not self._given(key))
            raise InputError(f'the key "{missing}" is missing', "Give shape, span and rise, or give points.")
        if self.rise <= 1e-6 * self.span:
            raise InputError("an arch with no rise is a beam", "Give a rise greater than zero.", "rise")
        if self.rise > 100 * self.span:
            raise InputError("the arch is a hundred times as high as it is wide", "Check the units.", "rise")
        if (self.shape == "quartic") != (self.c is not None):
            raise InputError("the quartic and its c go together", 'Give shape = "quartic" and "c", or neither.', "c")
        if self.radius and self.shape not in ("basket", "pointed"):
            raise InputError("the span and the rise fix this shape already", "Remove the key.", "radius")
        if self.shape == "thrust-line" and self.measured != "axis":
            raise InputError("the best form is that of the axis", "Give the span and rise of the axis.", "measured")
        return Curve(
            SHAPES[self.shape](self.span, self.rise, *(getattr(self, key) for key in self._given("c", "radius")))
        )

    def _law(self, given: float | list[float] | Taper, key: str) -> Law:
        """Along the measured line."""
        if isinstance(given, Taper):
            return given.along(self.measured_line, key)
        if not isinstance(given, list):
            return lambda s: np.full(np.shape(s), given)
        if self.survey is None:
            raise InputError("a list of values needs points to belong to", "Give one number, or give points.", key)
        stations, values = self.survey.along(given, key)
        return lambda s: np.interp(s, stations, values)

    @cached_property
    def _set_out(self) -> tuple[Ring, Array, Law]:
        """The ring; where its axis begins, seen from the start of the measured line; and its stations on that line."""
        line, outline, thickness = self.measured_line, Outline.rectangle(self.width), self.thickness
        if self.section:
            outline = Outline.of(self.section, self.voids or [])
            thickness = thickness or float(np.ptp(array(self.section)[:, 1]))
        elif self.voids:
            raise InputError("there is no section to cut the voids from", 'Add "section".', "voids")
        if thickness is None:
            raise InputError('the key "thickness" is missing', "Add it, as a number.")
        area, inertia = (self._law(getattr(self, k), k) if self._given(k) else None for k in ("area", "inertia"))
        ring = Ring(line, self._law(thickness, "thickness"), outline, self.reinforcement, area, inertia)
        if self.measured == "axis":
            return ring, ORIGIN, lambda stations: stations
        if self.measured == "extrados" or ring.thickness(np.linspace(0, 1, 33)).max() > line.length:
            ring.require_buildable()
        face, sign = (1, 1) if self.measured == "intrados" else (0, -1)
        rough = bool(self.survey and self.survey.noise)
        axis, start, on_face = offset(line, lambda s: sign * ring.properties(s)[face], rough)
        if (np.diff(axis.samples[:, 0]) <= 0).any():
            raise InputError(f"the axis behind this {self.measured} doubles back", "Check the thickness.", "measured")
        return ring.on_axis(axis, on_face), start, on_face

    @cached_property
    def thin_spots(self) -> Array:
        """The stations at which a listed thickness, area or inertia has a hollow: it is straight between the points."""
        listed = [key for key in ("thickness", "area", "inertia") if isinstance(getattr(self, key), list)]
        spots = [_hollows(*self.survey.along(getattr(self, key), key)) for key in listed if self.survey]
        on_line = merged(*spots, [0.5] * isinstance(self.thickness, Taper))
        if self.measured == "axis" or not len(on_line):
            return on_line
        stations = np.linspace(0, 1, 4097)
        return np.interp(on_line, self._set_out[2](stations), stations)

    @property
    def ring(self) -> Ring:
        return self._set_out[0]

    @property
    def axis(self) -> Curve:
        return self.ring.axis

    @property
    def origin(self) -> Array:
        """The left end of the axis, in the coordinates of the measurements."""
        return self._set_out[1] + (self.survey.origin if self.survey else ORIGIN)

    @property
    def slack(self) -> float:
        """How far an x may pass the right springing: a fitted span is known no better than its points."""
        residuals = self.survey.residuals if self.survey else None
        return 0.0 if residuals is None else 3 * float(np.abs(residuals).max())


def _hollows(stations: Array, values: Array) -> Array:
    """Where the values turn upward. Of several within one short stretch of the ring, the least."""
    slopes = np.diff(values) / np.maximum(np.diff(stations), 1e-12)
    hollow = 1 + np.flatnonzero(np.diff(slopes) > 1e-9 * values.max())
    hollow = hollow[np.argsort(values[hollow], kind="stable")]
    first_in_stretch = np.unique((stations[hollow] * STRETCHES).astype(int), return_index=True)[1]
    return stations[hollow[first_in_stretch]]


def _require_repeats_alike(points: Array, values: object, key: str) -> None:
    if isinstance(values, list) and len(values) == len(points):
        for index in np.flatnonzero(array(values) != array(values)[first_alike(points)])[:1]:
            raise InputError(f"this point is repeated with another {key}", "Keep one of them.", f"{key}[{index + 1}]")
