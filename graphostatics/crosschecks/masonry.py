"""The factor at collapse by the kinematic theorem of limit analysis: virtual work on a mechanism of rigid blocks.

Hinges that take no moment do no work. So at collapse the loads together do none either:

    work of the standing load + factor · work of the moving load = 0
"""

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.member.member import Member

PIECES = 2000  # into which the loads along the axis are divided
ON_JOINT = 1e-11  # of the axis: a load so near a joint stands on it


def factor_by_virtual_work(
    member: Member, standing: Case, moving: Case, hinge_stations: Array, hinge_points: Array, rotations: Array
) -> float:
    """Each hinge turns all that lies to its right about its point, anticlockwise by its rotation."""
    cuts = np.unique(np.concatenate([member.axis.divided(PIECES), hinge_stations]))

    def work_of(case: Case) -> np.float64:
        """The sum of each load's moment about each hinge that moves it, times that hinge's rotation."""
        loading = member.loading(case, cuts)
        # A row for each load, and a column for each hinge.
        arm_x, arm_y = np.moveaxis(loading.points[:, None] - hinge_points, -1, 0)
        force_x, force_y = loading.vectors.T[..., None]
        moments = arm_x * force_y - arm_y * force_x
        # A load on a springing's joint rests on the abutment. One on any other joint counts to its right.
        load_stations = loading.stations[:, None]
        is_on_ring = (load_stations > ON_JOINT) & (load_stations < 1 - ON_JOINT)
        is_right_of_hinge = load_stations > hinge_stations - ON_JOINT
        is_moved = is_on_ring & is_right_of_hinge
        return ((moments * is_moved) @ rotations).sum()

    return float(-work_of(standing) / work_of(moving))
