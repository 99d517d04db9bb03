"""The force polygons of a centring's joints, set side by side in rows."""

import math
from typing import NamedTuple

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.centring.frame import load_name
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import UP, Array, array, clockwise_moment, running_sum, segments_of, xy
from graphostatics.methods.centring.struts import FrameForces, Resolution

POLYGONS_SIZE = 240.0  # mm, by preference
MOST_POLYGONS = 12
GAP = 0.14  # of the square root of the room that the polygons take
WIDTH_OVER_HEIGHT = 3.0  # of all the rows together, by preference


class JointPolygon(NamedTuple):
    """The forces on one joint, under the load on the same or on another."""

    resolution: Resolution
    joint: int
    bars: list[int]
    corners: Array  # from the lower left of their box; the load, if it is this joint's, comes first

    @property
    def size(self) -> Array:
        return self.corners.max(axis=0)


def _polygons_under(forces: FrameForces, resolution: Resolution) -> list[JointPolygon]:
    """That of the loaded joint, and then those of the joints that its bars push on."""
    frame = forces.frame
    polygons = []
    for joint in sorted(range(frame.joint_count), key=lambda joint: abs(joint - resolution.joint)):
        on_joint = resolution.compressions[:, None] * frame.pushes[joint]
        bars = np.flatnonzero(on_joint.any(axis=1)).tolist()
        if bars:
            own_load = [resolution.load] if joint == resolution.joint else []
            corners = running_sum(array([*own_load, *on_joint[bars]]))
            polygons.append(JointPolygon(resolution, joint, bars, corners - corners.min(axis=0)))
    return polygons


def drawn_polygons(forces: FrameForces) -> tuple[list[JointPolygon], bool]:
    """Those of the loads from the left, as far as there is room; and whether those are all."""
    polygons = [polygon for resolution in forces.resolutions for polygon in _polygons_under(forces, resolution)]
    return polygons[:MOST_POLYGONS], len(polygons) <= MOST_POLYGONS


def polygons_figure(options: PlateOptions, forces: FrameForces, polygons: list[JointPolygon]) -> Figure:
    figure = Figure("forces", options.say("Each load, resolved alone"), options.forces(POLYGONS_SIZE))
    figure.step = 2
    figure.margin = xy(9.0, 6.0)
    for polygon, place in zip(polygons, _places(array([polygon.size for polygon in polygons])), strict=True):
        _draw_polygon(options, figure, forces, polygon, polygon.corners + place)
    return figure


def _places(sizes: Array) -> Array:
    """The lower left corner of each box, in the number of rows that comes nearest to the preferred shape."""
    longer_sides = sizes.max(axis=1)
    gap = GAP * np.sqrt((longer_sides**2).sum())
    layouts = [_in_rows(sizes, math.ceil(len(sizes) / rows), gap) for rows in range(1, len(sizes) + 1)]

    def width_needed(places: Array) -> float:
        width, height = (places + sizes).max(axis=0) - places.min(axis=0)
        return float(f"{max(width, WIDTH_OVER_HEIGHT * height):.6g}")

    return min(layouts, key=width_needed)


def _in_rows(sizes: Array, columns: int, gap: float) -> Array:
    """Each row is centred, and so is each box in the height of its row."""
    places = []
    top = 0.0
    for first in range(0, len(sizes), columns):
        widths, heights = sizes[first : first + columns].T
        lefts = running_sum(widths + gap)
        places.append(xy(lefts[:-1] - lefts[-1] / 2, top - (heights.max() + heights) / 2))
        top -= heights.max() + gap
    return np.vstack(places)


def _draw_polygon(
    options: PlateOptions, figure: Figure, forces: FrameForces, polygon: JointPolygon, corners: Array
) -> None:
    frame = forces.frame
    resolution = polygon.resolution
    sides = list(segments_of(corners))
    is_clockwise = clockwise_moment(corners[:-1] - corners[0], corners[1:] - corners[0]).sum().round(9) >= 0
    outside = 1 if is_clockwise else -1
    if polygon.joint == resolution.joint:
        tail, head = sides.pop(0)
        figure.arrow(tail, head, pens.LOAD_LINE)
        figure.label_along(load_name(resolution.joint), tail, head, side=outside, pen=pens.LOAD)
    else:
        text = options.say("{load} at {joint}", load=load_name(resolution.joint), joint=frame.names[polygon.joint])
        top = xy((corners[:, 0].min() + corners[:, 0].max()) / 2, corners[:, 1].max())
        figure.label(text, top, UP, size=lettering.SMALL, clear=2.0)
    for bar, (tail, head) in zip(polygon.bars, sides, strict=True):
        pen = pens.COMPRESSION.but(weight=0.35) if resolution.compressions[bar] > 0 else pens.TENSION.but(weight=0.18)
        figure.line([tail, head], pen)
        figure.label_along(frame.bar_name(bar), tail, head, side=outside, optional=True, pen=pen)
