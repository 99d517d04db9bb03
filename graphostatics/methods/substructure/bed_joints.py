"""The bed joints of a wall, an abutment or a pier, and the limits that the force on each must keep."""

from collections.abc import Callable
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
import shapely
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, array, dot, merged, norm
from graphostatics.structures.substructure.body import Body

DRAWN_COURSES = 5
CHECKED_COURSES = 32  # between the corners of the outline, where the line changes smoothly
MOST_STEPS = 4
BESIDE = 1e-5  # of the height: a joint so near a corner lies above or below it

PRESSED, PUSHED, TURNED = range(3)  # N, T to the right, and M clockwise about the middle
LimitName: TypeAlias = Literal["tipping", "sliding", "ground pressure", "bed joints", "compression"]


class BedJoints(Struct, frozen=True, eq=False, dict=True):
    body: Body
    levels: Array  # the height of each over the base, from the top down to the base itself

    @cached_property
    def ends(self) -> Array:
        body = self.body
        # Just below its level, a joint on a step takes the width of what carries it.
        on = body.outline[0] + np.outer(self.levels[:-1] * (1 - 1e-9), body.up)
        far = 10 * np.ptp(body.outline) * body.along
        cuts = shapely.intersection(shapely.Polygon(body.outline), shapely.linestrings(on[:, None] + [-far, far]))
        ends = []
        for point, cut in zip(on, cuts, strict=True):
            reach = dot(shapely.get_coordinates(cut) - point, body.along)
            ends.append(point + np.outer([reach.min(), reach.max()], body.along))
        return array([*ends, body.outline[:2]])

    @cached_property
    def lengths(self) -> Array:
        return norm(self.ends[:, 1] - self.ends[:, 0])

    @cached_property
    def shares(self) -> Array:
        """For each joint: what a force's two parts and its moment about the origin add to N, T and M."""
        x, y = self.ends.mean(axis=1).T
        shares = np.zeros((len(x), 3, 3))
        shares[:, PRESSED, :2] = -self.body.up
        shares[:, PUSHED, :2] = self.body.along
        shares[:, TURNED] = np.column_stack([-y, x, np.ones_like(x)])
        return shares

    def forces(self, above: Array) -> Array:
        """N, T and M on each joint, from the force above it, or from one force above them all."""
        return (self.shares * above[..., None, :]).sum(axis=-1)


def _top(body: Body, under: Array | None) -> tuple[Array, float]:
    """The heights of the corners, and that of the first joint: under the points at which arches come in."""
    heights = dot(body.outline - body.outline[0], body.up)
    if under is None:
        return heights, float(heights.max())
    top = min(float(dot(under - body.outline[0], body.up).min()), 0.98 * float(heights.max()))
    return heights, top if top > 0.05 * heights.max() else 0.0


def _even(top: float, count: int, under: Array | None) -> Array:
    return np.linspace(0, top, count + 1)[:-1] if under is None else np.linspace(0, top, count)


def checked_joints(body: Body, under: Array | None = None) -> BedJoints:
    """Just above and below each corner of the outline, where a joint can be narrowest, and evenly between."""
    heights, top = _top(body, under)
    margin = BESIDE * heights.max()
    beside = np.concatenate([heights - margin, heights + margin])
    beside = beside[(beside > 0) & (beside < top - 2 * margin)]
    return BedJoints(body, merged(_even(top, CHECKED_COURSES, under), beside, apart=margin / 10)[::-1])


def drawn_joints(checked: BedJoints, under: Array | None = None) -> BedJoints:
    """A few even ones, and the narrow side of the greatest steps."""
    _, top = _top(checked.body, under)
    levels = checked.levels
    jumps = np.diff(checked.lengths) * (-np.diff(levels) < 3 * BESIDE * np.ptp(checked.body.outline))
    steps = np.argsort(-np.abs(jumps), kind="stable")[:MOST_STEPS]
    steps = steps[np.abs(jumps[steps]) > 0.02 * checked.lengths[steps]]
    at_steps = levels[steps + (jumps[steps] < 0)]
    even = _even(top, DRAWN_COURSES, under)
    is_clear = np.abs(even[:, None] - at_steps).min(axis=1, initial=np.inf) > 0.08 * top
    is_clear[[0, -1]] = True
    return BedJoints(checked.body, merged(even[is_clear], at_steps, apart=0.01 * top)[::-1])


def off_middle(pressed: Array, turned: Array, lengths: Array) -> Array:
    """The eccentricity over half the joint; infinite where the joint has no compression."""
    return np.divide(np.abs(turned), pressed * lengths / 2, out=np.full(pressed.shape, np.inf), where=pressed > 0)


def edge_pressure(pressed: Array, turned: Array, lengths: Array, width: float) -> Array:
    """N/b·(1 + 6e/b) within the kern, and 2N/3a outside it, with a the distance from the edge."""
    share = off_middle(pressed, turned, lengths)
    inside = np.where(share < 1, share, 0.0)
    swing = np.where(inside <= 1 / 3, 1 + 3 * inside, 4 / (3 * (1 - inside)))
    return np.where(share < 1, swing * pressed / (lengths * width), np.inf)


class Limit(Struct, frozen=True, eq=False):
    """It depends on N and on one more effect, at some of the joints."""

    name: LimitName
    joints: Indices
    effect: int
    utilisation: Callable[[Array, Array, Array], Array]  # from N, that effect, and the lengths of the joints


def limits_of(joints: BedJoints, strength: float | None) -> list[Limit]:
    """Those that the file gives the values for. `strength` is the masonry's allowable compression."""
    body = joints.body
    base = np.array([len(joints.levels) - 1])
    above = np.arange(base[0])

    def sliding(pressed: Array, pushed: Array, _: Array) -> Array:
        grip = (body.keys.friction or 0.0) * pressed
        return np.divide(np.abs(pushed), grip, out=np.full(grip.shape, np.inf), where=grip > 0)

    def pressure_over(allowable: float) -> Callable[[Array, Array, Array], Array]:
        return lambda pressed, turned, lengths: edge_pressure(pressed, turned, lengths, body.width) / allowable

    limits = [Limit("tipping", base, TURNED, off_middle)]
    if body.keys.friction:
        limits.append(Limit("sliding", base, PUSHED, sliding))
    if body.keys.allowable:
        limits.append(Limit("ground pressure", base, TURNED, pressure_over(body.keys.allowable)))
    if len(above):
        limits.append(Limit("bed joints", above, TURNED, off_middle))
    if len(above) and strength:
        limits.append(Limit("compression", above, TURNED, pressure_over(strength)))
    return limits
