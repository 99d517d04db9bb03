"""The cross-section of a wall, an abutment or a pier, with its earth, water and arches (Melan, Abb. 182, 189, 193)."""

import numpy as np
import shapely

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.parts.ground import draw_ground, draw_water
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array, extent, xy
from graphostatics.methods.substructure.abutment import RIGHT_END
from graphostatics.methods.substructure.body_loads import RetainedEarth
from graphostatics.methods.substructure.stability import LineOfResistance
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.substructure.body import Body

# Shares of the body's extent.
SURROUNDINGS = 0.2  # how far the earth and the water are drawn beyond it
SUBSOIL_DEPTH = 0.02  # of the hatched strip under its base
TOUCHING = 1e-6

LONGEST_STUB = 0.3  # of the arch's axis


def body_figure(options: PlateOptions, case: LineOfResistance, caption: str, earth: RetainedEarth | None) -> Figure:
    """The body with its bed joints and their middle third, on which the line of resistance is then drawn."""
    body = case.body
    size = extent(body.outline)
    left, bottom = body.outline.min(axis=0)
    right, top = body.outline.max(axis=0)
    far_left = left - SURROUNDINGS * size
    far_right = right + SURROUNDINGS * size

    figure = Figure("body", caption, options.lengths(170.0))
    figure.line(body.outline, pens.OUTLINE.but(weight=0.5), closed=True)
    _draw_bed_joints(figure, case.joints)
    under_base = body.base[::-1] - SUBSOIL_DEPTH * size * body.base_normal
    figure.hatch(np.vstack([body.base, under_base]), angle=45, spacing=1.0)
    if earth:
        x = array([earth.start[0], far_right if earth.side > 0 else far_left])
        surface = xy(x, earth.surface(x))
        draw_ground(options, figure, surface, earth.surcharge)
        _hatch_earth(figure, body, surface)
    if bottom < body.water_level < top + size:
        draw_water(figure, far_left, far_right, body.water_level)
    return figure


def _draw_bed_joints(figure: Figure, joints: Array) -> None:
    """Those above the base, and the two lines that bound the middle third."""
    figure.segments(joints[:-1], pens.JOINT)
    if len(joints) > 1:
        left_ends = joints[:, 0]
        right_ends = joints[:, 1]
        for share in (1 / 3, 2 / 3):
            figure.line(left_ends + share * (right_ends - left_ends), pens.KERN)


def _hatch_earth(figure: Figure, body: Body, surface: Array) -> None:
    """What lies behind the body, from the surface down to the level of its heel."""
    near_end, far_end = surface
    near_x, near_y = near_end
    far_x, _ = far_end
    left_of_base, right_of_base = body.base
    heel = right_of_base if far_x > near_x else left_of_base
    _, heel_y = heel

    # buffer(0) mends a polygon whose edges touch or cross.
    masonry = shapely.Polygon(body.outline)
    under_surface = shapely.Polygon([near_end, far_end, (far_x, heel_y), heel, (near_x, heel_y)]).buffer(0)
    against_back = shapely.Polygon([near_end, heel, body.outline.mean(axis=0)]).buffer(0) & masonry.envelope
    for part in shapely.get_parts((under_surface | against_back) - masonry):
        # A part that is cut off from the far end of the surface lies in front of the body.
        if part.area and part.distance(shapely.Point(far_end)) < TOUCHING * extent(body.outline):
            figure.hatch(array(part.exterior.coords), angle=45, spacing=3.4)

    top = body.outline[:, 1].max()
    if near_y > top:
        figure.line([near_end, (near_x, top)], pens.JOINT)


def draw_arch_stub(figure: Figure, bridge: ArchBridge, end: int, springing: Array, length: float) -> None:
    """A piece of the ring at its LEFT_END or RIGHT_END, drawn with the end of its axis at `springing`."""
    stations = np.linspace(0, min(LONGEST_STUB, length / bridge.axis.length), 17)
    if end == RIGHT_END:
        stations = 1 - stations
    joints = bridge.ring.joints(stations)
    shift = springing - bridge.axis.point(float(end))
    figure.line(np.vstack([joints.extrados[::-1], joints.intrados]) + shift, pens.OUTLINE)
    figure.line(joints.points + shift, pens.AXIS)
