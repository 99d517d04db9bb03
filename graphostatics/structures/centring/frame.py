"""One frame of a centring, set out under its ring (Melan, Abb. 240 and 250).

Its joints lie on the intrados, and straight ribs run from the left springing A over all of them to the right one, B.
Struts and ties run from a joint to a foot, or to another joint. Only a tie can pull, and it cannot push.
"""

import math
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, clockwise_moment, dot, norm, normal, unit
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.centring.names import ends_of, point_names
from graphostatics.structures.masonry import Centring

IN_LINE = math.radians(1.0)  # a strut so near the line of a joint's load counts as lying in it
SAME_POINT = 1e-3  # of the span


class Bar(NamedTuple):
    """Its ends are indices of the frame's points."""

    start: int
    end: int
    kind: Literal["rib", "strut", "tie"]


class CentringFrame(Struct, frozen=True, eq=False, dict=True):
    """Its points are the joints from left to right, the springings A and B, and then the further feet."""

    names: list[str]
    points: Array
    stations: Array  # of the ring's axis, over A, each joint and B
    inwards: Array  # the normal of the intrados at the same places
    bars: list[Bar]  # the ribs come first, from left to right

    @property
    def joint_count(self) -> int:
        return len(self.stations) - 2

    @property
    def ribs(self) -> list[Bar]:
        return self.bars[: self.joint_count + 1]

    @property
    def feet(self) -> range:
        return range(self.joint_count, len(self.points))

    @property
    def on_intrados(self) -> list[int]:
        """The points under the `stations`."""
        return _on_intrados(self.joint_count)

    @cached_property
    def segments(self) -> Array:
        """The two ends of each bar."""
        return self.points[[(bar.start, bar.end) for bar in self.bars]]

    @cached_property
    def lengths(self) -> Array:
        return norm(self.segments[:, 1] - self.segments[:, 0])

    @cached_property
    def pushes(self) -> Array:
        """By point and bar: the force (right, up) that a unit compression in the bar puts on the point."""
        pushes = np.zeros((len(self.points), len(self.bars), 2))
        directions = unit(self.segments[:, 1] - self.segments[:, 0])
        for index, bar in enumerate(self.bars):
            pushes[bar.start, index] = -directions[index]
            pushes[bar.end, index] = directions[index]
        return pushes

    @cached_property
    def senses(self) -> Array:
        """Of each bar: 1 if it can only push, and −1 if it can only pull."""
        return array([-1.0 if bar.kind == "tie" else 1.0 for bar in self.bars])

    @cached_property
    def load_directions(self) -> Array:
        """At each of the `stations`: the normal, or the strut that lies in line with it."""
        directions = self.inwards.copy()
        for joint in range(self.joint_count):
            along_bars = -self.pushes[joint, self.senses > 0]
            cosines = dot(along_bars, self.inwards[joint + 1])
            if cosines.max() > math.cos(IN_LINE):
                directions[joint + 1] = along_bars[cosines.argmax()]
        return directions

    def bar_name(self, index: int) -> str:
        """Such as "2–C"."""
        bar = self.bars[index]
        return f"{self.names[bar.start]}–{self.names[bar.end]}"


def set_out_frame(bridge: ArchBridge, centring: Centring) -> CentringFrame:
    """Raises an InputError for a point or a bar that cannot be where the file puts it."""
    if bridge.arch.section is not None:
        cause = "the frames are loaded by the pressure under a solid ring, and this one has a section of its own"
        raise InputError(cause, 'Give the ring by "thickness" and "width", or remove the frames.', "centring.spacing")
    stations = _stations(bridge, centring)
    under_ring = bridge.ring.joints(stations)
    intrados = under_ring.intrados
    inwards = -normal(under_ring.tangents)
    springings = intrados[[0, -1]]
    joints = intrados[1:-1]
    further_feet = _further_feet(bridge, centring, springings)
    points = np.vstack([joints, springings, further_feet])
    names = point_names(len(joints), len(further_feet))
    _require_distinct_points(points, names, bridge.span)

    bars = [Bar(start, end, "rib") for start, end in pairwise(_on_intrados(len(joints)))]
    if centring.struts is None:
        bars += [strut for strut in _usual_struts(points, inwards[1:-1]) if not _is_among(strut, bars)]
    for number, strut in enumerate(centring.struts or (), 1):
        bars.append(_listed_bar(strut, "strut", names, bars, f"centring.struts[{number}]"))
    for number, tie in enumerate(centring.ties or (), 1):
        bars.append(_listed_bar(tie, "tie", names, bars, f"centring.ties[{number}]"))
    return CentringFrame(names, points, stations, inwards, bars)


def _on_intrados(joint_count: int) -> list[int]:
    left_springing = joint_count
    return [left_springing, *range(joint_count), left_springing + 1]


def _intrados(bridge: ArchBridge) -> tuple[Array, Array, Array]:
    """Many stations, with the x and the y of the intrados at each."""
    stations = bridge.ring.clear_of_corners(bridge.fine_stations)
    x, y = bridge.ring.joints(stations).intrados.T
    return stations, np.maximum.accumulate(x), y


def _stations(bridge: ArchBridge, centring: Centring) -> Array:
    if centring.joints is None:
        stations = np.linspace(0, 1, centring.joint_count + 2)
    else:
        fine_stations, x, _ = _intrados(bridge)
        for number, joint_x in enumerate(centring.joints, 1):
            if not x[0] < joint_x < x[-1]:
                remedy = f"The intrados runs {bridge.datum.quoted_range(x[0], x[-1])}, and A and B are its ends."
                raise InputError("the joint does not lie between the springings", remedy, f"centring.joints[{number}]")
        stations = array([0.0, *np.interp(centring.joints, x, fine_stations), 1.0])

    # Beside a corner of the axis, the intrados is cut off by the mitre.
    corners = bridge.axis.corners
    for index in np.flatnonzero(~np.isin(stations, bridge.ring.clear_of_corners(stations))):
        stations[index] = corners[np.abs(corners - stations[index]).argmin()]
    return stations


def _further_feet(bridge: ArchBridge, centring: Centring, springings: Array) -> Array:
    if centring.feet is None:
        left, right = springings
        return np.linspace(left, right, (centring.bays or 1) + 1)[1:-1]
    _, x, y = _intrados(bridge)
    margin = SAME_POINT * bridge.span
    for number, (foot_x, foot_y) in enumerate(centring.feet, 1):
        is_within_span = x[0] - margin <= foot_x <= x[-1] + margin
        if not is_within_span or foot_y >= np.interp(foot_x, x, y):
            remedy = f"Put it below the intrados, which runs {bridge.datum.quoted_range(x[0], x[-1])}."
            raise InputError("the foot does not stand under the ring", remedy, f"centring.feet[{number}]")
    return array(centring.feet).reshape(-1, 2)


def _require_distinct_points(points: Array, names: list[str], span: float) -> None:
    do_coincide = norm(points[:, None] - points) <= SAME_POINT * span
    for first, second in np.argwhere(np.triu(do_coincide, k=1)):
        cause = f"the points {names[first]} and {names[second]} of the frame lie on one another"
        raise InputError(cause, "Remove one. The springings A and B are feet without being listed.", "centring")


def _is_among(bar: Bar, bars: list[Bar]) -> bool:
    """Whether one of them does the same work."""
    alike = [other for other in bars if (other.kind == "tie") == (bar.kind == "tie")]
    return any({bar.start, bar.end} == {other.start, other.end} for other in alike)


def _listed_bar(text: str, kind: Literal["strut", "tie"], names: list[str], bars: list[Bar], key: str) -> Bar:
    bar = Bar(*ends_of(text, names, key), kind)
    if _is_among(bar, bars):
        remedy = "Remove it. The ribs run from A over all the joints to B without being listed."
        raise InputError("the frame has this bar already", remedy, key)
    return bar


def _usual_struts(points: Array, inwards: Array) -> list[Bar]:
    """From each joint to the nearest foot on either side of its load's line, or to the one foot on that line."""
    joint_count = len(inwards)
    struts = []
    for joint, inward in enumerate(inwards):
        to_feet = points[joint_count:] - points[joint]
        angles = np.arctan2(clockwise_moment(to_feet, inward), dot(to_feet, inward))
        by_nearness = np.argsort(np.abs(angles).round(9), kind="stable").tolist()
        nearest = by_nearness[0]
        feet = [nearest]
        if abs(angles[nearest]) >= IN_LINE:
            feet += [foot for foot in by_nearness if angles[foot] * angles[nearest] < 0][:1]
        struts += [Bar(joint, joint_count + foot, "strut") for foot in sorted(feet)]
    return struts
