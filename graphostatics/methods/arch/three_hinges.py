"""The pole of a three-hinged arch: by one resultant a half (Melan, Abb. 6), or from half the arch (Abb. 7)."""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import ForcePolygon, Funicular
from graphostatics.geometry.plane import ORIGIN, RIGHT, Array, Line, array, norm, xy
from graphostatics.methods.member.gathering import gathered_forces
from graphostatics.structures.loads.cases import Loading


class HalfArch(Struct, frozen=True, eq=False):
    """The forces run from the crown down to the left springing."""

    loading: Loading
    trial: Funicular
    Z: Array  # where the trial's outer sides meet
    funicular: Funicular


def mirrored_half(loading: Loading, joints: Array, span: float) -> Loading | None:
    """The drawn forces of the left half, if those of the right half mirror them."""
    crown = np.abs(loading.stations - 0.5) < 1e-9
    vectors = loading.vectors * np.where(crown, 0.5, 1.0)[:, None]
    mirror = Loading(1 - loading.stations, xy(span, 0.0) + loading.points * (-1, 1), vectors * (-1, 1))
    halves = []
    for whole in (Loading(loading.stations, loading.points, vectors), mirror):
        left = crown | (whole.stations < 0.5)
        half = Loading.of([Loading(whole.stations[left], whole.points[left], whole.vectors[left])])
        halves.append(gathered_forces(half, joints[joints < 0.5 + 1e-9]))
    one, other = halves
    if not len(one.vectors) or one.vectors.shape != other.vectors.shape or (one.vectors[:, 1] >= 0).any():
        return None
    alike = norm(one.vectors - other.vectors).max() < 1e-6 * norm(one.vectors).max()
    return one if alike and norm(one.points - other.points).max() < 1e-6 * span else None


def half_arch(half: Loading, springing: Array, crown: Array, trial_distance: float) -> HalfArch:
    loading = Loading(half.stations[::-1], half.points[::-1], half.vectors[::-1])
    polygon = ForcePolygon.of(loading.points, loading.vectors)
    trial = polygon.funicular((trial_distance, 0.0), crown)
    z = trial.resultant_point()
    pole = Line(polygon.vertices[-1], z - springing).meet(Line(ORIGIN, RIGHT))
    return HalfArch(loading, trial, z, polygon.funicular(pole, crown))


class TwoResultants(Struct, frozen=True, eq=False):
    split: int  # the vertex, and the side, at the crown hinge
    parts: Array  # where each half's resultant is resolved in the force polygon
    funicular: Funicular


def two_resultants(loading: Loading, hinges: Array, hinge_station: float) -> TwoResultants:
    polygon = ForcePolygon.of(loading.points, loading.vectors)
    a, c, b = hinges
    split = int(np.searchsorted(loading.stations, hinge_station - 1e-11))
    middle = polygon.vertices[split]
    # An unloaded half pushes along the line through its own two hinges.
    left = polygon.pole_line(a, c, 0, split).meet(Line(middle, b - c))
    right = polygon.pole_line(c, b, split).meet(Line(middle, c - a))
    return TwoResultants(split, array([left, right]), polygon.funicular(left + right - middle, a))
