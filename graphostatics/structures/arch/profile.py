"""The keys of [arch] that give its form: the measured line, the cross-section, and from these the ring."""

from functools import cached_property
from typing import Annotated, Literal, NamedTuple

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.curves import Curve
from graphostatics.geometry.offset import offset_curve
from graphostatics.geometry.plane import ORIGIN, Array, array, merged
from graphostatics.structures.arch.ring import Law, Ring, Taper
from graphostatics.structures.arch.shapes import SHAPES
from graphostatics.structures.arch.survey import (
    LEAST_RISE,
    MOST_HEIGHT,
    SMOOTH_THEM,
    Survey,
    first_occurrences,
    survey_of,
)
from graphostatics.structures.datum import AT_END, UNMOVED, Datum
from graphostatics.structures.member.section import Outline, Polygon, Reinforcement
from graphostatics.structures.positions import Move
from graphostatics.structures.quantities import (
    AREA,
    INERTIA,
    LENGTH,
    MOST_POINTS,
    NUMBER,
    Area,
    Bounds,
    Entries,
    FromFile,
    Inertia,
    Offset,
    Pair,
    Size,
)
from graphostatics.structures.structure import Part

Shape = Literal["parabola", "circle", "ellipse", "basket", "pointed", "catenary", "quartic", "thrust-line"]
SECTION_KEYS = ("thickness", "area", "inertia")  # each may be a number, a taper, or a list with one value a point
THIN_SPOT_INTERVALS = 128  # of the ring; each has at most one thin spot


class SettingOut(NamedTuple):
    """The ring, and how its axis lies to the line that was measured."""

    ring: Ring
    axis_start: Array  # from the start of the measured line
    to_measured_stations: Law  # from the stations of the axis


class Profile(Part, frozen=True, kw_only=True):
    """The form of an arch.

    measured: The line that the shape, span, rise or points describe.
    origin: From where x and y count, in the file and in all output: the left end of the axis, or as that line is given.
    shape: Of that line; "thrust-line" finds the axis that dead load and half the uniform traffic do not bend.
    span: Between its springings.
    rise: Of its crown above its springings.
    radius: Of a basket's haunches, or of a pointed arch's two arcs.
    c: Of Ritter's quartic: 0 is the parabola, more is fuller at the haunches.
    points: Instead of a shape: a smooth curve through them. Or the name of a table or a DXF file.
    corners: The x of the points at which that curve has a kink; from the left point, unless origin is "measured".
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
    origin: Literal["axis", "measured"] = "axis"
    shape: Shape | None = None
    span: Size | None = None
    rise: Offset | None = None
    radius: Size | None = None
    c: Annotated[float, NUMBER, Bounds(least=-0.2, most=1)] | None = None
    points: Annotated[list[Pair], Entries(least=3, most=MOST_POINTS), FromFile()] | None = None
    corners: Annotated[list[Offset], Entries(most=100)] | None = None
    fit: Literal["smooth", "circle", "parabola", "ellipse"] | None = None
    thickness: Size | list[Size] | Annotated[Taper, LENGTH] | None = None
    width: Size = 1.0
    section: Polygon | None = None
    voids: Annotated[list[Polygon], Entries(most=50)] | None = None
    reinforcement: Reinforcement | None = None
    area: Area | list[Area] | Annotated[Taper, AREA] | None = None
    inertia: Inertia | list[Inertia] | Annotated[Taper, INERTIA] | None = None

    def __post_init__(self) -> None:
        try:
            self.ring.require_buildable(self.datum)
        except InputError as error:
            if self.is_noisy:
                error.remedy = f"The points are noisy. {SMOOTH_THEM}"
            raise

    def _first_stated(self, *keys: str) -> str | None:
        """The first of these keys that the file gives."""
        for key in keys:
            if getattr(self, key) is not None:
                return key
        return None

    @cached_property
    def survey(self) -> Survey | None:
        """The curve from `points`; None if the file names a shape instead."""
        if self.points is None:
            needs_points = self._first_stated("corners", "fit")
            if needs_points:
                raise InputError("this key belongs to points", 'Give "points", or remove it.', needs_points)
            return None
        superfluous = self._first_stated("shape", "span", "rise", "radius", "c")
        if superfluous:
            remedy = f'Remove "{superfluous}" or "points".'
            if superfluous == "shape":
                remedy += ' For the nearest such shape, use "fit".'
            raise InputError("the points give the axis already", remedy, superfluous)
        points = array(self.points)
        for key in SECTION_KEYS:
            _require_same_value_at_repeats(points, getattr(self, key), key)
        return survey_of(points, self.corners or (), self.fit, corners_as_points=self.counts_as_measured)

    @cached_property
    def measured_line(self) -> Curve:
        """The axis, the intrados or the extrados, as `measured` says."""
        if self.survey:
            return self.survey.curve
        if self.shape is None or self.span is None or self.rise is None:
            missing = next(key for key in ("shape", "span", "rise") if getattr(self, key) is None)
            raise InputError(f'the key "{missing}" is missing', "Give shape, span and rise, or give points.")
        if self.rise <= LEAST_RISE * self.span:
            raise InputError("an arch with no rise is a beam", "Give a rise greater than zero.", "rise")
        if self.rise > MOST_HEIGHT * self.span:
            raise InputError("the arch is a hundred times as high as it is wide", "Check the units.", "rise")
        if (self.shape == "quartic") != (self.c is not None):
            raise InputError("the quartic and its c go together", 'Give shape = "quartic" and "c", or neither.', "c")
        if self.radius and self.shape not in ("basket", "pointed"):
            raise InputError("the span and the rise fix this shape already", "Remove the key.", "radius")
        if self.shape == "thrust-line" and self.measured != "axis":
            raise InputError("the best form is that of the axis", "Give the span and rise of the axis.", "measured")
        shape_parameters = [value for value in (self.c, self.radius) if value is not None]
        return Curve(SHAPES[self.shape](self.span, self.rise, *shape_parameters))

    def _law(self, stated: float | list[float] | Taper, key: str) -> Law:
        """The value of one of the `SECTION_KEYS` at each station of the measured line."""
        if isinstance(stated, Taper):
            return stated.along(self.measured_line, key)
        if not isinstance(stated, list):
            return lambda stations: np.full(np.shape(stations), stated)
        if self.survey is None:
            raise InputError("a list of values needs points to belong to", "Give one number, or give points.", key)
        point_stations, values = self.survey.along(stated, key)
        return lambda stations: np.interp(stations, point_stations, values)

    def _ring_on_measured_line(self) -> Ring:
        """The ring as if the measured line were its axis."""
        line = self.measured_line
        outline = Outline.rectangle(self.width)
        thickness = self.thickness
        if self.section:
            outline = Outline.of(self.section, self.voids or [])
            _, heights = array(self.section).T
            thickness = thickness or float(np.ptp(heights))
        elif self.voids:
            raise InputError("there is no section to cut the voids from", 'Add "section".', "voids")
        if thickness is None:
            raise InputError('the key "thickness" is missing', "Add it, as a number.")
        area = None if self.area is None else self._law(self.area, "area")
        inertia = None if self.inertia is None else self._law(self.inertia, "inertia")
        return Ring(line, self._law(thickness, "thickness"), outline, self.reinforcement, area, inertia)

    @cached_property
    def _setting_out(self) -> SettingOut:
        """If a face was measured, the axis is set off from it along its normals."""
        ring = self._ring_on_measured_line()
        if self.measured == "axis":
            return SettingOut(ring, ORIGIN, lambda stations: stations)
        face = self.measured_line
        # Set off inwards, or very far, the face would give a tangled axis: so the ring is checked before.
        if self.measured == "extrados" or ring.thickness(np.linspace(0, 1, 33)).max() > face.length:
            ring.require_buildable(self._datum_at(self._line_start))

        def axis_above_face(stations: Array) -> Array:
            section = ring.properties(stations)
            return section.below if self.measured == "intrados" else -section.above

        axis, axis_start, to_face_stations = offset_curve(face, axis_above_face, self.is_noisy)
        x, _ = axis.samples.T
        if (np.diff(x) <= 0).any():
            raise InputError(f"the axis behind this {self.measured} doubles back", "Check the thickness.", "measured")
        return SettingOut(ring.on_axis(axis, to_face_stations), axis_start, to_face_stations)

    @cached_property
    def thin_spots(self) -> Array:
        """The stations at which the thickness, area or inertia has an upward kink, so that a stress can peak."""
        spots = []
        for key in SECTION_KEYS:
            values = getattr(self, key)
            if isinstance(values, list) and self.survey:
                spots.append(_upward_kinks(*self.survey.along(values, key)))
        tapers = [value for value in (self.thickness, self.area, self.inertia) if isinstance(value, Taper)]
        has_haunches = any(taper.haunch for taper in tapers)
        if has_haunches or isinstance(self.thickness, Taper):
            spots.append(array([0.5]))  # the crown
        on_measured_line = merged(*spots)
        if self.measured == "axis" or not len(on_measured_line):
            return on_measured_line
        axis_stations = np.linspace(0, 1, 4097)
        measured_stations = self._setting_out.to_measured_stations(axis_stations)
        return np.interp(on_measured_line, measured_stations, axis_stations)

    @property
    def ring(self) -> Ring:
        return self._setting_out.ring

    @property
    def axis(self) -> Curve:
        return self.ring.axis

    @property
    def _line_start(self) -> Array:
        """The left end of the measured line, in the coordinates of the measurements."""
        return self.survey.origin if self.survey else ORIGIN

    @property
    def axis_start(self) -> Array:
        """The left end of the axis, likewise."""
        return self._line_start + self._setting_out.axis_start

    @property
    def counts_as_measured(self) -> bool:
        return self.origin == "measured"

    @cached_property
    def datum(self) -> Datum:
        return self._datum_at(self.axis_start)

    def _datum_at(self, start: Array) -> Datum:
        return Datum(*start.tolist()) if self.counts_as_measured else UNMOVED

    @cached_property
    def to_statics(self) -> Move:
        """From the user's x and y to those that count from the left end of the axis."""
        if not self.counts_as_measured:
            return Move(float, float)
        datum = self.datum
        span = float(self.axis.end[0])
        near = AT_END * span
        before_start = max(near, self.span_tolerance)

        def x_in_statics(given: float) -> float:
            x = given - datum.origin_x
            if -before_start <= x <= near:
                return 0.0
            return span if abs(x - span) <= near else x

        return Move(x_in_statics, lambda given: given - datum.origin_y)

    @property
    def is_noisy(self) -> bool:
        """Whether its points scatter, and are used without a fit."""
        return self.survey is not None and bool(self.survey.noise)

    @property
    def span_tolerance(self) -> float:
        """How far an x may pass the right springing: a fitted span is known no better than its points."""
        if self.survey is None or self.survey.residuals is None:
            return 0.0
        return 3 * float(np.abs(self.survey.residuals).max())


def _upward_kinks(stations: Array, values: Array) -> Array:
    """The stations at which the slope of the values increases. Of several close together, that of the least value."""
    slopes = np.diff(values) / np.maximum(np.diff(stations), 1e-12)
    round_off = 1e-9 * values.max()
    kinks = 1 + np.flatnonzero(np.diff(slopes) > round_off)
    least_first = kinks[np.argsort(values[kinks], kind="stable")]
    intervals = (stations[least_first] * THIN_SPOT_INTERVALS).astype(int)
    _, first_in_interval = np.unique(intervals, return_index=True)
    return stations[least_first[first_in_interval]]


def _require_same_value_at_repeats(points: Array, values: object, key: str) -> None:
    """A point that is listed twice must have the same thickness, area or inertia both times."""
    if not isinstance(values, list) or len(values) != len(points):
        return
    listed = array(values)
    conflicts = np.flatnonzero(listed != listed[first_occurrences(points)])
    if len(conflicts):
        number = conflicts[0] + 1
        raise InputError(f"this point is repeated with another {key}", "Keep one of them.", f"{key}[{number}]")
