"""The forces in the struts of a centring, by the force polygons of its joints (Melan, § 31, Abb. 250).

1. Take the load on one joint alone, since the masons may be at work anywhere, and find the bars that work under it.
2. At a joint with no more than two unknown forces, lay off the known ones, and close their polygon with a parallel to
   each unknown one. Go on to the next such joint.
3. Do so for every load. A bar's greatest force is the sum of its forces, and a foot's the sum of those of one sense.
"""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import LEFT, ORIGIN, RIGHT, Array, Line, clockwise_moment, dot
from graphostatics.methods.centring.working import working_forces
from graphostatics.structures.centring.frame import CentringFrame

LEAST_SINE = 1e-3  # two bars that meet at a flatter angle give no clear intersection
NO_LOAD = 1e-9  # of the greatest


class Resolution(Struct, frozen=True, eq=False):
    """The frame under the load on one joint."""

    joint: int
    load: Array  # (right, up)
    compressions: Array  # of each bar; a tie's is negative


class FrameForces(Struct, frozen=True, eq=False, dict=True):
    frame: CentringFrame
    loads: Array  # on the left springing, each joint and the right springing
    resolutions: list[Resolution]  # for each joint that has a load

    @cached_property
    def by_load(self) -> Array:
        """The compressions, by resolution and bar."""
        return np.reshape([each.compressions for each in self.resolutions], (-1, len(self.frame.bars)))

    @property
    def compressions(self) -> Array:
        """The greatest in each bar."""
        return _sum_of_positive(self.by_load)

    @property
    def tensions(self) -> Array:
        """The greatest in each bar."""
        return _sum_of_positive(-self.by_load)

    @cached_property
    def on_feet(self) -> Array:
        """By load and foot: the force (right, up) on it. The last two loads are those on the springings themselves."""
        frame = self.frame
        through_bars = np.einsum("lb,fbk->lfk", self.by_load, frame.pushes[frame.joint_count :])
        direct = np.zeros((2, len(frame.feet), 2))
        for springing, end in enumerate((0, -1)):
            direct[springing, springing] = self.loads[end] * frame.load_directions[end]
        return np.concatenate([through_bars, direct])

    def greatest_on_feet(self, direction: Array) -> Array:
        return _sum_of_positive(dot(self.on_feet, direction))

    @property
    def sideways_on_feet(self) -> Array:
        """The greatest to either side."""
        return np.maximum(self.greatest_on_feet(LEFT), self.greatest_on_feet(RIGHT))


def _sum_of_positive(by_load: Array) -> Array:
    return np.maximum(by_load, 0).sum(axis=0) + 0.0  # adding 0.0 turns −0 into 0


def frame_forces(frame: CentringFrame, loads: Array) -> FrameForces:
    """Raises an InputError that names the movement, if a joint's load cannot be held."""
    resolutions = []
    for joint, size in enumerate(loads[1:-1].tolist()):
        if size > NO_LOAD * loads.max():
            load = size * frame.load_directions[joint + 1]
            compressions = _close_polygons(frame, joint, load, searched=size * working_forces(frame, joint))
            resolutions.append(Resolution(joint, load, compressions))
    return FrameForces(frame, loads, resolutions)


def _close_polygons(frame: CentringFrame, loaded: int, load: Array, searched: Array) -> Array:
    """The search has found the working bars. Its forces serve only as a start, where no polygon can be closed."""
    compressions = np.zeros(len(frame.bars))
    unknown = np.flatnonzero(searched).tolist()
    while unknown:
        gaps = np.einsum("b,jbk->jk", compressions, frame.pushes)
        gaps[loaded] += load
        closings = (_closing_forces(frame, joint, gaps[joint], unknown) for joint in range(frame.joint_count))
        found = next(filter(None, closings), {unknown[0]: searched[unknown[0]]})
        for bar, compression in found.items():
            compressions[bar] = compression
            unknown.remove(bar)
    return compressions


def _closing_forces(frame: CentringFrame, joint: int, gap: Array, unknown: list[int]) -> dict[int, float]:
    """The compression in each unknown bar of a joint whose known forces add up to `gap`; none if it has too many."""
    pushes = frame.pushes[joint]
    bars = [bar for bar in unknown if pushes[bar].any()]
    if len(bars) == 1:
        return {bars[0]: float(-dot(gap, pushes[bars[0]]))}
    if len(bars) != 2:
        return {}
    first, second = bars
    if abs(clockwise_moment(pushes[first], pushes[second])) < LEAST_SINE:
        return {}
    corner = Line(gap, pushes[first]).meet(Line(ORIGIN, pushes[second]))
    return {first: float(dot(corner - gap, pushes[first])), second: float(dot(-corner, pushes[second]))}
