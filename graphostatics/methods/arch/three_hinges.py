"""The pole of a three-hinged arch, whose thrust line must pass the hinges A, C and B (Melan, § 3).

Under any loads (Abb. 6): take the resultant of each half on its own, and resolve it into its two reactions. The
reaction of the unloaded half runs through that half's two hinges. The two pairs of reactions add up to the true ones,
which meet in the pole.

If arch and loads are symmetric (Abb. 7), the thrust at the crown is level and half the arch is enough. Draw a trial
funicular from the crown hinge. Its outer sides meet in Z, on the resultant of the half. The reaction runs along ZA, and
the ray parallel to it cuts the true pole from the level ray.
"""

import numpy as np
from msgspec import Struct

from graphostatics.errors import GeometryError
from graphostatics.geometry.funicular import ForcePolygon, Funicular
from graphostatics.geometry.plane import ORIGIN, RIGHT, Array, Line, array, norm, xy
from graphostatics.methods.member.gathering import gathered_forces
from graphostatics.methods.member.thrust_line import ThrustLine, sides_at
from graphostatics.structures.loads.loading import Loading

CROWN = 0.5  # the station of a symmetric arch's crown
CROWN_TOLERANCE = 1e-9  # a station this near the crown's is the crown's
SYMMETRY_TOLERANCE = 1e-6  # of the greatest force, and of the span
MIRROR = (-1, 1)  # the factors on x and y


class HalfArch(Struct, frozen=True, eq=False):
    """The construction of Abb. 7. The forces run from the crown down to the left springing."""

    loading: Loading
    trial: Funicular
    Z: Array  # where the trial's outer sides meet
    funicular: Funicular


def mirrored_half(loading: Loading, joints: Array, span: float) -> Loading | None:
    """The forces on the left half, gathered between the stations `joints`.

    None unless they all act downward and those on the right half mirror them.
    """
    is_at_crown = np.abs(loading.stations - CROWN) < CROWN_TOLERANCE
    shares = np.where(is_at_crown, 0.5, 1.0)  # each half carries half of a force on the crown
    vectors = loading.vectors * shares[:, None]
    left_joints = joints[joints < CROWN + CROWN_TOLERANCE]

    def left_half_of(whole: Loading) -> Loading:
        is_left = is_at_crown | (whole.stations < CROWN)
        half = Loading(whole.stations[is_left], whole.points[is_left], whole.vectors[is_left])
        return gathered_forces(Loading.of([half]), left_joints)

    mirrored_points = xy(span, 0.0) + loading.points * MIRROR
    left = left_half_of(Loading(loading.stations, loading.points, vectors))
    mirrored_right = left_half_of(Loading(1 - loading.stations, mirrored_points, vectors * MIRROR))

    if not len(left.vectors):
        return None
    _, upward = left.vectors.T
    if (upward >= 0).any() or not _are_alike(left, mirrored_right, span):
        return None
    return left


def _are_alike(one: Loading, other: Loading, span: float) -> bool:
    if one.vectors.shape != other.vectors.shape:
        return False
    same_forces = norm(one.vectors - other.vectors).max() < SYMMETRY_TOLERANCE * norm(one.vectors).max()
    same_points = norm(one.points - other.points).max() < SYMMETRY_TOLERANCE * span
    return bool(same_forces and same_points)


def half_arch(half: Loading, springing: Array, crown: Array, trial_distance: float) -> HalfArch:
    """Carries out Abb. 7 for the forces on the left half. `trial_distance` is the trial's pole distance."""
    from_crown = Loading(half.stations[::-1], half.points[::-1], half.vectors[::-1])
    polygon = ForcePolygon.of(from_crown.points, from_crown.vectors)
    trial_pole = (trial_distance, 0.0)
    trial = polygon.funicular(trial_pole, crown)
    z = trial.resultant_point()

    reaction_ray = Line(polygon.vertices[-1], z - springing)
    crown_ray = Line(ORIGIN, RIGHT)
    pole = reaction_ray.meet(crown_ray)
    return HalfArch(from_crown, trial, z, polygon.funicular(pole, crown))


def point_Z(line: ThrustLine) -> Array | None:
    """Where the left reaction meets the force in the crown hinge: on the resultant of the loads between them.

    Half of a load on the hinge belongs to each side. None without that hinge, or if the two are parallel.
    """
    hinge = line.member.hinge
    if hinge is None:
        return None
    funicular = line.funicular(line.fine_loading)
    before, after = np.searchsorted(line.fine_loading.stations, [hinge - CROWN_TOLERANCE, hinge + CROWN_TOLERANCE])
    in_hinge = (funicular.force(before) + funicular.force(after)) * 0.5
    try:
        return line.reaction.line.meet(in_hinge.line)
    except GeometryError:
        return None


class TwoResultants(Struct, frozen=True, eq=False):
    """The construction of Abb. 6."""

    split: int  # the index of the vertex, and of the side, at the crown hinge
    # In the force polygon: where the two reactions of the left resultant meet, and those of the right.
    partial_poles: Array
    funicular: Funicular


def two_resultants(loading: Loading, hinges: Array, hinge_station: float) -> TwoResultants:
    """Carries out Abb. 6. `hinges` holds the points A, C and B, and `hinge_station` is the station of C."""
    a, c, b = hinges
    polygon = ForcePolygon.of(loading.points, loading.vectors)
    split = int(sides_at(loading, np.array([hinge_station]))[0])
    crown_vertex = polygon.vertices[split]

    # With one half loaded alone, the other pushes along the line through its own two hinges.
    along_right_half = Line(crown_vertex, b - c)
    along_left_half = Line(crown_vertex, c - a)
    left_pole = polygon.pole_line(a, c, first=0, last=split).meet(along_right_half)
    right_pole = polygon.pole_line(c, b, first=split).meet(along_left_half)

    pole = left_pole + right_pole - crown_vertex  # the fourth corner of their parallelogram
    return TwoResultants(split, array([left_pole, right_pole]), polygon.funicular(pole, a))
