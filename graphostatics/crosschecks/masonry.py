"""The factor at collapse from the work that the loads do on a mechanism of rigid blocks."""

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.member.member import Member


def collapse_factor(
    member: Member, standing: Case, moving: Case, stations: Array, points: Array, turns: Array
) -> float:
    """Each hinge turns all that lies to its right about its point."""
    cuts, works = np.unique(np.concatenate([member.axis.divided(2000), stations])), []
    for case in (standing, moving):
        loading = member.loading(case, cuts)
        arms = loading.points[:, None] - points
        moments = arms[..., 0] * loading.vectors[:, None, 1] - arms[..., 1] * loading.vectors[:, None, 0]
        # A load on a springing's joint rests on the abutment.
        # One on any other joint counts to its right.
        is_right = loading.stations[:, None] > np.maximum(stations - 1e-11, 1e-11)
        moving_with = is_right & (loading.stations[:, None] < 1 - 1e-11)
        works.append((moments * moving_with @ turns).sum())
    return float(-works[0] / works[1])
