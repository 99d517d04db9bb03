"""The earth beside and over a frame (Melan, Abb. 59 and 60)."""

import math
from typing import Literal, NamedTuple

from graphostatics.errors import InputError
from graphostatics.structures.frame.outline import SIDES, Outline, Side
from graphostatics.structures.quantities import Level, Size
from graphostatics.structures.structure import Units
from graphostatics.structures.substructure.wall import Backfill, RetainingWall, Wall

# The names of the cases.
EARTH = {"left": "earth_left", "right": "earth_right"}
SURCHARGES = {"left": "surcharge_left", "right": "surcharge_right"}


class FrameBackfill(Backfill, frozen=True, kw_only=True):
    """Earth without cohesion against a frame's posts. It makes the cases earth_left, surcharge_left and so on.

    side: The post that retains it.
    level: The y of the ground at the posts; that of their heads when absent. Earth above the beam is dead load.
    width: Of the wall whose earth one frame carries.
    """

    side: Literal["left", "right", "both"] = "both"
    level: Level | None = None
    width: Size = 1.0

    @property
    def sides(self) -> tuple[Side, ...]:
        return SIDES if self.side == "both" else (self.side,)


class Face(NamedTuple):
    """A steep member of a post, as far as it lies in the earth."""

    side: Side
    member: int
    bottom: float  # its lowest y
    top: float
    wall: RetainingWall  # the member carried on to the ground, and seen with the earth to its right


def faces_of(outline: Outline, backfill: FrameBackfill, units: Units) -> list[Face]:
    """Of each side, from the foot up."""
    faces = []
    for side in backfill.sides:
        members = outline.wall(side)
        if not members:
            cause = f"no post rises at 45° or more from the {side} foot, to retain the earth"
            raise InputError(cause, 'Give the other "side"; or give the earth\'s pressure as loads.', "backfill.side")
        heights = [sorted(outline.points[member : member + 2, 1].tolist()) for member in members]
        level = heights[-1][1] if backfill.level is None else backfill.level
        if level <= heights[0][0] + outline.tolerance:
            cause = f"the ground lies no higher than the {side} foot"
            raise InputError(cause, 'Give a greater y, or the other "side" alone.', "backfill.level")
        for member, (bottom, top) in zip(members, heights, strict=True):
            if bottom < level - outline.tolerance:
                run, rise = outline.chords[member].tolist()
                batter = math.degrees(math.atan(run / abs(rise)))  # on either side, the line runs inward to the right
                wall = _wall(level - bottom, batter, backfill, units)
                faces.append(Face(side, member, bottom, min(top, level), wall))
    return faces


def _wall(height: float, batter: float, backfill: FrameBackfill, units: Units) -> RetainingWall:
    try:
        return RetainingWall(wall=Wall(height=height, batter=batter), backfill=backfill, units=units)
    except InputError as error:
        error.key = "backfill"
        raise


def buried_members(outline: Outline, backfill: FrameBackfill) -> list[int]:
    """Those between the posts that reach below the ground."""
    if backfill.level is None:
        return []
    walls = {*outline.wall("left"), *outline.wall("right")}
    lowest = [outline.points[member : member + 2, 1].min() for member in range(len(outline.chords))]
    # With earth on one side, only the member next to that post can be in it.
    beside = {outline.wall(side)[-1] + (1 if side == "left" else -1) for side in backfill.sides}
    below = [member for member, y in enumerate(lowest) if y < backfill.level - outline.tolerance]
    buried = [member for member in below if member not in walls]
    return buried if beside.intersection(buried) else []


def require_plain_cover(outline: Outline, backfill: FrameBackfill) -> None:
    """Earth over the beam is weighed only if it lies level, from side to side."""
    if not buried_members(outline, backfill):
        return
    remedy = "Give a level no higher than the posts, and any earth over the beam as loads."
    if backfill.side != "both" or backfill.slope:
        raise InputError("earth over the beam must lie level, and on both sides", remedy, "backfill.level")
    if outline.is_folded or (outline.chords[buried_members(outline, backfill), 0] < 0).any():
        raise InputError("the earth would lie under a member that runs back", remedy, "backfill.level")
