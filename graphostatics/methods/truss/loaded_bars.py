"""The bending moment and the axial force of a bar that is loaded between its joints (Kraus, Abb. 6).

The bar is a simple beam that hands its loads to its joints by the lever rule. Their parts across the bar bend it. Their
parts along it make its tension step at each load, about the mean that the method of joints gives.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, dot, norm, normal, running_sum, unit
from graphostatics.methods.truss.joint_by_joint import TrussForces
from graphostatics.structures.truss import BarLoad, TrussBridge


class LoadedBar(Struct, frozen=True):
    """The extreme section forces of a bar with loads of its own."""

    bar: int
    M: float  # the greatest in size; positive where it stretches the underside
    tension_max: float
    tension_min: float


def loaded_bars(bridge: TrussBridge, forces: TrussForces) -> list[LoadedBar]:
    """In the order in which the case first loads them."""
    loads_by_bar: dict[int, list[BarLoad]] = {}
    for load in bridge.bar_loads(forces.case):
        loads_by_bar.setdefault(load.bar, []).append(load)
    return [
        _loaded_bar(bar, bridge.truss.bar_vectors[bar], forces.tensions[bar], loads)
        for bar, loads in loads_by_bar.items()
    ]


def _loaded_bar(bar: int, bar_vector: Array, mean_tension: float, loads: Sequence[BarLoad]) -> LoadedBar:
    loads = sorted(loads, key=lambda load: load.share)
    shares = array([load.share for load in loads])
    vectors = array([load.vector for load in loads])
    direction = unit(bar_vector)
    points_right = bar_vector[0] >= 0
    downward = -normal(direction) if points_right else normal(direction)

    # The moment under each load, from the reaction at the bar's start and the loads up to there.
    across = dot(vectors, downward)
    start_reaction = across @ (1 - shares)
    loads_so_far = np.cumsum(across)
    their_moment_about_start = np.cumsum(across * shares)
    moments = norm(bar_vector) * (start_reaction * shares - loads_so_far * shares + their_moment_about_start)

    along = dot(vectors, direction)
    start_tension = mean_tension + along @ (1 - shares)
    tensions = start_tension - running_sum(along)
    return LoadedBar(
        bar,
        M=float(moments[np.abs(moments).argmax()]),
        tension_max=float(tensions.max()),
        tension_min=float(tensions.min()),
    )
