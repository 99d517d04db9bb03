"""The bed joints that cut a wall, an abutment or a pier into courses (Melan, Abb. 182 and 189).

They lie parallel to the base. The limits are checked on many: evenly spaced ones, and one on either side of each
corner of the outline. The plate draws only a few.

`skewback_ends` holds the points at which arches bear on the body. The highest joint lies no higher than they do.
"""

from functools import cached_property

import numpy as np
import shapely
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, dot, merged, norm
from graphostatics.structures.substructure.body import Body

EVEN_JOINTS_CHECKED = 32  # between the corners of the outline, where the line changes smoothly
EVEN_JOINTS_DRAWN = 5
MOST_STEPS_DRAWN = 4
LEAST_STEP_DRAWN = 0.02  # of the length of the joint above it

# Shares of the body's height.
CORNER_MARGIN = 1e-5  # a joint so near a corner lies just above or just below it
HIGHEST_JOINT = 0.98
LOWEST_TOP_JOINT = 0.05  # where an arch bears lower than this, the base is the only joint

# Shares of the top joint's height.
CLEARANCE_FROM_STEP = 0.08  # an even joint that is nearer to a step is not drawn
LEAST_DRAWN_SPACING = 0.01

# The columns of the forces on a joint: N in compression, T to the right, and M clockwise about its middle.
NORMAL_FORCE, SHEAR_FORCE, MOMENT = range(3)


class BedJoints(Struct, frozen=True, eq=False, dict=True):
    """Joints from the top down. The last is the base."""

    body: Body
    levels: Array  # the height of each over the base

    @cached_property
    def ends(self) -> Array:
        """The left and the right end of each joint."""
        body = self.body
        # Just below its level, a joint on a step takes the length of what carries it.
        heights = self.levels[:-1] * (1 - 1e-9)
        points = body.base[0] + np.outer(heights, body.base_normal)
        far = 10 * np.ptp(body.outline) * body.base_direction
        lines = shapely.linestrings(points[:, None] + [-far, far])
        cuts = shapely.intersection(shapely.Polygon(body.outline), lines)
        ends = []
        for point, cut in zip(points, cuts, strict=True):
            distances = dot(shapely.get_coordinates(cut) - point, body.base_direction)
            ends.append(point + np.outer([distances.min(), distances.max()], body.base_direction))
        return array([*ends, body.base])

    @cached_property
    def lengths(self) -> Array:
        return norm(self.ends[:, 1] - self.ends[:, 0])

    @cached_property
    def transformations(self) -> Array:
        """For each joint, the matrix that turns a force (right, up, clockwise about the origin) into N, T and M."""
        x, y = self.ends.mean(axis=1).T
        matrices = np.zeros((len(x), 3, 3))
        matrices[:, NORMAL_FORCE, :2] = -self.body.base_normal
        matrices[:, SHEAR_FORCE, :2] = self.body.base_direction
        matrices[:, MOMENT] = np.column_stack([-y, x, np.ones_like(x)])
        return matrices

    def forces(self, resultants: Array) -> Array:
        """N, T and M on each joint, from the resultant above each, or from one force above them all."""
        return (self.transformations * resultants[..., None, :]).sum(axis=-1)


def checked_joints(body: Body, skewback_ends: Array | None = None) -> BedJoints:
    """Just above and below each corner of the outline, where a joint can be shortest, and evenly between."""
    top = _top_level(body, skewback_ends)
    corner_heights = body.height_over_base(body.outline)
    margin = CORNER_MARGIN * corner_heights.max()
    at_corners = np.concatenate([corner_heights - margin, corner_heights + margin])
    at_corners = at_corners[(at_corners > 0) & (at_corners < top - 2 * margin)]
    even = _even_levels(top, EVEN_JOINTS_CHECKED, carries_arch=skewback_ends is not None)
    upwards = merged(even, at_corners, apart=margin / 10)
    return BedJoints(body, upwards[::-1])


def drawn_joints(checked: BedJoints, skewback_ends: Array | None = None) -> BedJoints:
    """A few evenly spaced joints, and one at each of the greatest steps in the outline."""
    top = _top_level(checked.body, skewback_ends)
    at_steps = _levels_of_steps(checked)
    even = _even_levels(top, EVEN_JOINTS_DRAWN, carries_arch=skewback_ends is not None)
    distance_to_step = np.abs(even[:, None] - at_steps).min(axis=1, initial=np.inf)
    is_kept = distance_to_step > CLEARANCE_FROM_STEP * top
    is_kept[[0, -1]] = True  # the base and the top joint
    upwards = merged(even[is_kept], at_steps, apart=LEAST_DRAWN_SPACING * top)
    return BedJoints(checked.body, upwards[::-1])


def _top_level(body: Body, skewback_ends: Array | None) -> float:
    """The height over the base up to which the body is cut."""
    body_height = float(body.height_over_base(body.outline).max())
    if skewback_ends is None:
        return body_height
    under_arches = float(body.height_over_base(skewback_ends).min())
    top = min(under_arches, HIGHEST_JOINT * body_height)
    if top > LOWEST_TOP_JOINT * body_height:
        return top
    return 0.0


def _even_levels(top: float, count: int, carries_arch: bool) -> Array:
    """From the base up. Without an arch nothing bears on the top, so no joint lies there."""
    if carries_arch:
        return np.linspace(0, top, count)
    return np.linspace(0, top, count + 1)[:-1]


def _levels_of_steps(checked: BedJoints) -> Array:
    """At the greatest steps in the outline, the level of the shorter of the two joints."""
    spacings = -np.diff(checked.levels)
    is_across_corner = spacings < 3 * CORNER_MARGIN * np.ptp(checked.body.outline)
    widenings = np.where(is_across_corner, np.diff(checked.lengths), 0.0)  # from each joint to the one below
    greatest = np.argsort(-np.abs(widenings), kind="stable")[:MOST_STEPS_DRAWN]
    above_step = greatest[np.abs(widenings[greatest]) > LEAST_STEP_DRAWN * checked.lengths[greatest]]
    below_step = above_step + 1
    shorter = np.where(widenings[above_step] < 0, below_step, above_step)
    return checked.levels[shorter]
