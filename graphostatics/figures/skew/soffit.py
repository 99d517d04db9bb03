"""The unrolled soffit of a skew barrel with its courses, for the plate and for CAD (Melan, Abb. 212 and 215)."""

import numpy as np
import shapely

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import Scale
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.skew.courses import Courses, StraightBond, impost_teeth
from graphostatics.methods.skew.soffit import Soffit

CURVE_PIECES = 256
PARALLELS = 3  # of the faces, between them
COURSE = pens.Pen("courses", weight=0.25, colour="blue")
EDGE = pens.OUTLINE.but(weight=0.5)
CORNER_LETTERS = "ABCD"  # the near face from the left, and then the far face
CORNER_SIDES = ((-1, -1), (1, -1), (-1, 1), (1, 1))


def soffit_figure(
    options: PlateOptions, scale: Scale, soffit: Soffit, courses: Courses, is_for_cad: bool = False
) -> Figure:
    """The near end of the left impost is its origin. For CAD it has no hatching and no auxiliary lines."""
    figure = Figure("soffit", options.say("The soffit unrolled, from above"), scale)
    even = np.linspace(0, soffit.width, CURVE_PIECES + 1)
    across = merged(even, courses.on_face, apart=1e-9 * soffit.width)
    outline = np.vstack([soffit.point(across), soffit.point(across[::-1], soffit.impost_length)])

    figure.step = 2
    figure.line(outline, EDGE, closed=True)
    name_corners(figure, corners_of(soffit))
    figure.step = 3
    if not is_for_cad:
        for behind_face in np.linspace(0, soffit.impost_length, PARALLELS + 2)[1:-1]:
            figure.line(soffit.point(even, behind_face), pens.KERN)
    figure.step = 4
    for joint in courses.joints:
        figure.line(joint, COURSE)
    if courses.bond:
        for tooth in _teeth_within(outline, soffit, courses.bond):
            figure.line(tooth, pens.JOINT.but(layer="imposts", weight=0.25), closed=True)
            if not is_for_cad:
                figure.hatch(tooth, angle=0, spacing=0.6)
    figure.step = 0
    _draw_dimensions(options, figure, soffit)
    return figure


def corners_of(soffit: Soffit) -> Array:
    """On the unrolled soffit, in the order of their letters."""
    imposts = array([0.0, soffit.width])
    return np.vstack([soffit.point(imposts), soffit.point(imposts, soffit.impost_length)])


def name_corners(figure: Figure, corners: Array) -> None:
    for letter, corner, side in zip(CORNER_LETTERS, corners, CORNER_SIDES, strict=True):
        figure.label(letter, corner, toward=side)


def _teeth_within(outline: Array, soffit: Soffit, bond: StraightBond) -> list[Array]:
    """A face cuts off the tooth beside it where the arch springs flat."""
    region = shapely.Polygon(outline)
    parts = shapely.get_parts(shapely.intersection(shapely.polygons(impost_teeth(soffit, bond)), region))
    least_area = 1e-6 * bond.width**2
    return [shapely.get_coordinates(part)[:-1] for part in parts if part.area > least_area]


def _draw_dimensions(options: PlateOptions, figure: Figure, soffit: Soffit) -> None:
    near_left, near_right, far_left, _ = corners_of(soffit)
    lowest = float(soffit.along.min())
    figure.dimension(near_left, near_right, options.length("$s$", soffit.width), offset=-8.0, at=lowest)
    figure.dimension(near_left, far_left, options.length("$a$", soffit.impost_length), offset=-8.0, axis=1)
