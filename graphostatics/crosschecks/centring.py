"""A centring's joint loads and rib moments by quadrature of Melan's closed form, and its bars by linear equations."""

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.centring.frame import CentringFrame

PANELS = 500  # of each rib
GAUSS_POINTS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)  # of the two-point rule, on a panel from 0 to 1


def loads_and_moments(
    bridge: ArchBridge, frame: CentringFrame, friction_angle: float, spacing: float
) -> tuple[Array, Array]:
    """The load on each springing and joint from left to right, and the greatest moment in each rib."""
    phi = np.radians(friction_angle)
    loads = np.zeros(len(frame.stations))
    moments = []
    for index, rib in enumerate(frame.ribs):
        panel = (frame.stations[index + 1] - frame.stations[index]) / PANELS
        stations = frame.stations[index] + panel * np.add.outer(np.arange(PANELS), GAUSS_POINTS).ravel()
        alpha = np.abs(np.arcsin(bridge.axis.tangent(stations)[:, 1]))
        weights = bridge.arch.unit_weight * bridge.ring.thickness(stations)
        pressures = np.maximum(weights * np.cos(alpha + phi) / np.cos(phi), 0)
        forces = pressures * spacing * bridge.axis.length * panel / 2

        chord = frame.points[rib.end] - frame.points[rib.start]
        from_start = bridge.ring.joints(stations).intrados - frame.points[rib.start]
        shares = np.clip(from_start @ chord / (chord @ chord), 0, 1)
        on_start = forces @ (1 - shares)
        loads[index] += on_start
        loads[index + 1] += forces @ shares
        of_loads_before = shares * np.cumsum(forces) - np.cumsum(forces * shares)
        moments.append(np.hypot(*chord) * (on_start * shares - of_loads_before).max())
    return loads, np.array(moments)


def compressions(frame: CentringFrame, working: list[int], joint: int, load: Array) -> tuple[Array, float]:
    """In the working bars under a load on one joint; and the greatest force that they leave unbalanced."""
    projections = np.zeros((len(frame.points), 2, len(working)))
    lengths = []
    for column, index in enumerate(working):
        start, end, _ = frame.bars[index]
        run = frame.points[end] - frame.points[start]
        projections[start, :, column] = run
        projections[end, :, column] = -run
        lengths.append(np.hypot(*run))
    equations = projections[: frame.joint_count].reshape(-1, len(working))
    loads = np.zeros(len(equations))
    loads[2 * joint : 2 * joint + 2] = load
    coefficients, *_ = np.linalg.lstsq(equations, loads)
    return coefficients * lengths, float(np.abs(equations @ coefficients - loads).max())
