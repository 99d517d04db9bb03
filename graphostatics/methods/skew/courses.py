"""The courses of a skew barrel, on its unrolled soffit (Melan, § 28, Abb. 212 and 215).

French courses cut the curves that are parallel to the faces at right angles, so no two stones are alike.

English courses are straight and equally wide, and so are helices in the barrel:

1. Their direction is the mean of the greatest and the least joint angle, from which it strays least.
2. They divide the near face into whole stones, from springing to springing.
3. Turn them a little, until a joint runs into each springing of the far face as well. Both faces then have whole
   stones, and each impost a whole number of equal steps.
"""

import math
from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, xy
from graphostatics.methods.skew.soffit import Soffit

GREATEST_STRAY = math.radians(10)  # from square to the face: well within the angle of friction
MOST_COURSES = 1500

# Where the file does not say how many stones a face has.
STONE_OVER_THICKNESS = 2 / 3
FEWEST_STONES = 11
MOST_STONES = 61
LEEWAY = 0.2  # the share by which their number may differ from the usual, for straight courses to stray less

# A French course is traced in steps.
STEPS_PER_WIDTH = 128  # on a length of the barrel that equals its unrolled width
FEWEST_STEPS = 32
MOST_STEPS = 1024


class StraightBond(Struct, frozen=True):
    """Straight courses that give whole stones on both faces, and whole steps on both imposts."""

    stones: int  # on each face
    steps: int  # on each impost
    angle: float  # from the imposts' direction, as if the skew were positive
    width: float  # of a course
    stray: float  # from square to the faces, at most

    @property
    def strays_too_far(self) -> bool:
        """To the tenth of a degree, as it is printed."""
        return round(math.degrees(self.stray - GREATEST_STRAY), 1) > 0


class Courses(Struct, frozen=True, eq=False):
    """The bed joints on the unrolled soffit."""

    on_face: Array  # how far across each meets the near face, with both springings
    joints: Sequence[Array]  # the points of each, from its near end
    bond: StraightBond | None = None  # None for French courses

    @property
    def stones(self) -> int:
        return len(self.on_face) - 1


def greatest_rise_ratio(skew: float) -> float:
    """The f/l of the circular face whose joint angle falls by twice the greatest stray, from crown to springing."""
    at_springing = max(abs(skew) - 2 * GREATEST_STRAY, 0.0)
    joint_elevation = math.asin(math.sin(at_springing) / math.sin(abs(skew)))  # sin γ = sin α·sin φ
    half_opening = math.pi / 2 - joint_elevation
    return math.tan(half_opening / 2) / 2


def usual_stones(soffit: Soffit, thickness: float) -> int:
    """An odd number, so that there is a keystone."""
    count = soffit.face_arcs[-1] / (STONE_OVER_THICKNESS * thickness)
    odd = 2 * math.floor(round(count / 2, 6)) + 1
    return min(max(odd, FEWEST_STONES), MOST_STONES)


def best_fitting_stones(soffit: Soffit, usual: int) -> int:
    """The odd number near the usual one with which straight courses stray least; of equals, the nearest."""
    reach = 2 * round(LEEWAY * usual / 2)

    def rank(stones: int) -> tuple[float, int]:
        stray = math.degrees(straight_bond(soffit, stones).stray)
        return round(stray, 2), abs(stones - usual)

    return min(range(usual - reach, usual + reach + 1, 2), key=rank)


def straight_bond(soffit: Soffit, stones: int) -> StraightBond:
    """Of the two whole numbers of steps that lie on either side of the mean direction, the one that strays less."""
    least, greatest = soffit.joint_angle_range
    face_along = abs(float(soffit.along[-1]))

    def width_of_course(angle: float) -> float:
        """The face's chord, seen along the courses, is shared among its stones."""
        return (soffit.width * math.cos(angle) + face_along * math.sin(angle)) / stones

    def bond_with(steps: int) -> StraightBond:
        """The joint that leaves the near face so many stones from a springing runs to the far end of that impost."""
        share = steps / stones
        angle = math.atan2(share * soffit.width, soffit.impost_length - share * face_along)
        stray = max(greatest - angle, angle - least)
        return StraightBond(stones, steps, angle, width_of_course(angle), stray)

    mean_angle = max((least + greatest) / 2, 0.0)
    fewer_steps = math.floor(soffit.impost_length * math.sin(mean_angle) / width_of_course(mean_angle))
    return min(bond_with(fewer_steps), bond_with(fewer_steps + 1), key=lambda bond: round(bond.stray, 9))


def english_courses(soffit: Soffit, stones: int) -> Courses:
    bond = straight_bond(soffit, stones)
    _require_few_enough(stones + bond.steps)
    square_to_courses = xy(math.cos(bond.angle), soffit.hand * math.sin(bond.angle))
    # Points of the near face, and the joints, by their distance from the joint through its left springing.
    of_face = xy(soffit.across, soffit.along) @ square_to_courses
    first_joint = min(0, soffit.hand * bond.steps)
    of_joints = bond.width * (first_joint + np.arange(1, stones + bond.steps))

    def ends_at(behind_face: float) -> Array:
        """Where each joint cuts a face; or the impost, if it passes the face by."""
        across = np.interp(of_joints - behind_face * square_to_courses[1], of_face, soffit.across)
        ends = soffit.point(across, behind_face)
        if bond.steps:
            ends[:, 1] += (of_joints - ends @ square_to_courses) / square_to_courses[1]
        return ends

    joints = np.stack([ends_at(0.0), ends_at(soffit.impost_length)], axis=1)
    on_face = np.interp(bond.width * np.arange(stones + 1), of_face, soffit.across)
    return Courses(on_face, list(joints), bond)


def impost_teeth(soffit: Soffit, bond: StraightBond) -> Array:
    """The triangles (n, 3, 2) by which the imposts are stepped, so that each course butts square against one."""
    if not bond.steps:
        return np.empty((0, 3, 2))
    step = soffit.impost_length / bond.steps
    butt = bond.width * xy(math.cos(bond.angle), soffit.hand * math.sin(bond.angle))
    near_ends = xy(0.0, step * np.arange(bond.steps, dtype=float))
    far_ends = near_ends + (0.0, step)
    roots = near_ends if soffit.hand > 0 else far_ends
    on_left = np.stack([near_ends, roots + butt, far_ends], axis=1)
    far_right_corner = soffit.point(array(soffit.width), soffit.impost_length)
    on_right = far_right_corner - on_left
    return np.concatenate([on_left, on_right])


def french_courses(soffit: Soffit, stones: int) -> Courses:
    """They start from equal stones on the near face, and as far apart on the impost from which they turn away."""
    stone = float(soffit.face_arcs[-1]) / stones
    on_face = np.interp(stone * np.arange(stones + 1), soffit.face_arcs, soffit.across)

    impost = soffit.width if soffit.hand > 0 else 0.0
    angle_at_impost = soffit.hand * float(soffit.joint_angle(array(impost)))
    steps = math.ceil(round(soffit.impost_length * math.sin(angle_at_impost) / stone, 3))
    _require_few_enough(stones + steps)
    on_impost = np.linspace(0, soffit.impost_length, max(steps, 0), endpoint=False)

    across = np.concatenate([on_face[1:-1], np.full(len(on_impost), impost)])
    behind_face = np.concatenate([np.zeros(stones - 1), on_impost])
    return Courses(on_face, _trajectories(soffit, across, behind_face))


def _trajectories(soffit: Soffit, across: Array, behind_face: Array) -> list[Array]:
    """From these starts, square to each parallel of the face in turn, as far as the far face or an impost."""
    lengths = np.minimum(soffit.impost_length - behind_face, _longest_course(soffit))
    count = int(np.clip(STEPS_PER_WIDTH * lengths.max() / soffit.width, FEWEST_STEPS, MOST_STEPS))
    step = lengths / count

    def drift(across: Array) -> Array:
        """How far across a course moves from one parallel to the next."""
        angle = soffit.joint_angle(across)
        return -step * np.sin(angle) * np.cos(angle)

    traced = [across]
    for _ in range(count):  # by Runge and Kutta
        first = drift(across)
        second = drift(across + first / 2)
        third = drift(across + second / 2)
        fourth = drift(across + third)
        across = across + (first + 2 * second + 2 * third + fourth) / 6
        traced.append(across)
    parallels = behind_face[:, None] + np.outer(step, np.arange(count + 1))
    return [_up_to_impost(soffit, *course) for course in zip(array(traced).T, parallels, strict=True)]


def _longest_course(soffit: Soffit) -> float:
    """How far behind its start a course has surely met an impost; never, if the soffit stands upright anywhere."""
    least, greatest = soffit.joint_angle_range
    least_drift = min(math.sin(2 * least), math.sin(2 * greatest)) / 2
    return soffit.width / least_drift if least_drift > 0 else math.inf


def _up_to_impost(soffit: Soffit, across: Array, behind_face: Array) -> Array:
    within = across.clip(0, soffit.width)
    beyond = np.flatnonzero(within != across)
    if not len(beyond):
        return soffit.point(across, behind_face)
    end = beyond[0]
    share = (within[end] - across[end - 1]) / (across[end] - across[end - 1])
    at_impost = behind_face[end - 1] + share * (behind_face[end] - behind_face[end - 1])
    return soffit.point(within[: end + 1], np.append(behind_face[:end], at_impost))


def _require_few_enough(count: int) -> None:
    if count > MOST_COURSES:
        cause = f"the barrel has {count} courses, and at most {MOST_COURSES} are set out"
        raise InputError(cause, 'Give fewer "stones", or less "width".', "skew")
