"""The bar forces of a truss, by closing the force polygon of one joint after another.

Where no joint is left with only two unknown forces, one force is given a trial value. The polygons that then fail to
close do so in proportion to that value, which fixes it: the method of false position.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, dot, norm, normal, turning, unit
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.truss import Truss, TrussBridge


class TrussForces(Struct, frozen=True, eq=False):
    case: Case
    loads: Array  # on each joint
    reactions: Array  # on each joint
    tensions: Array
    order: Sequence[int]  # in which the joints were closed
    trials: Sequence[int]  # the bars, and after them the parts of the reactions, that were given trial values


class _Closing:
    """Each force is a row of factors: one for each case, and one for each trial value."""

    def __init__(self, truss: Truss, loads: Array) -> None:
        self.truss, self.cases, count = truss, loads.shape[-1], truss.equilibrium.shape[1]
        self.ways = truss.equilibrium.reshape(len(truss.joints), 2, count)
        self.open = [set(np.flatnonzero(each.any(axis=0)).tolist()) for each in self.ways]
        self.joints_of = [np.flatnonzero(self.ways[:, :, index].any(axis=1)).tolist() for index in range(count)]
        self.gaps, self.forces = loads.copy(), np.zeros((count, self.cases))
        self.order: list[int] = []
        self.trials: list[int] = []

    def know(self, index: int, force: Array) -> None:
        self.forces[index] = force
        for joint in self.joints_of[index]:
            self.gaps[joint] += np.outer(self.ways[joint, :, index], force)
            self.open[joint].discard(index)

    def assume(self, index: int) -> None:
        self.trials.append(index)
        self.gaps, self.forces = np.pad(self.gaps, ((0, 0), (0, 0), (0, 1))), np.pad(self.forces, ((0, 0), (0, 1)))
        self.know(index, np.eye(self.forces.shape[1])[-1])

    def support(self) -> None:
        """Three parts of the reactions balance the whole truss; any others are trial values."""
        first, arms = (
            len(self.truss.bars),
            (self.truss.points - self.truss.points.mean(axis=0)) / np.ptp(self.truss.points, axis=0).max(),
        )
        wrenches, chosen = array([(*way, turning(arms[joint], way)) for joint, way in self.truss.holds]), list[int]()
        for index in range(len(wrenches)):
            if np.linalg.matrix_rank(wrenches[[*chosen, index]], 1e-8) > len(chosen):
                chosen.append(index)
            else:
                self.assume(first + index)
        total = np.vstack([self.gaps.sum(axis=0), turning(arms[:, None], self.gaps.transpose(0, 2, 1)).sum(axis=0)])
        for index, force in zip(chosen, np.linalg.solve(wrenches[chosen].T, -total), strict=True):
            self.know(first + index, force)

    def close(self, joint: int) -> bool:
        """Draws a parallel to each unknown bar through an end of the gap. False if they give no point."""
        unknown, gap = sorted(self.open[joint]), self.gaps[joint].T.copy()
        ways = self.ways[joint][:, unknown].T
        if len(unknown) == 1:
            self.know(unknown[0], -dot(gap, ways[0]))
        elif len(unknown) == 2 and abs(crossing := turning(ways[0], ways[1])) > 1e-3:
            self.know(unknown[0], -turning(gap, ways[1]) / crossing)
            self.know(unknown[1], turning(gap, ways[0]) / crossing)
        else:
            return False
        self.order.append(joint)
        return True

    def run(self) -> Array:
        self.support()
        while waiting := [joint for joint, each in enumerate(self.open) if each]:
            waiting.sort(key=lambda joint: (max(len(self.open[joint]), 2), *self.truss.points[joint].tolist()))
            if not any(self.close(joint) for joint in waiting if len(self.open[joint]) <= 2):
                self.assume(min(self.open[waiting[0]]))
        gaps = self.gaps.reshape(-1, self.forces.shape[1])
        values = np.linalg.lstsq(gaps[:, self.cases :], -gaps[:, : self.cases])[0]
        return self.forces[:, : self.cases] + self.forces[:, self.cases :] @ values


def truss_forces(bridge: TrussBridge) -> dict[str, TrussForces]:
    truss, loads = bridge.truss, [bridge.joint_loads(case) for case in bridge.cases.values()]
    closing, found = _Closing(truss, np.stack(loads, axis=-1)), {}
    for case, own, forces in zip(bridge.cases.values(), loads, closing.run().T, strict=True):
        forces = np.where(np.abs(forces) > 1e-10 * np.abs(forces).max(), forces, 0.0)
        reactions = np.zeros_like(own)
        for (joint, way), size in zip(truss.holds, forces[len(truss.bars) :], strict=True):
            reactions[joint] += way * size
        found[case.name] = TrussForces(case, own, reactions, forces[: len(truss.bars)], closing.order, closing.trials)
    return found


def loaded_bars(bridge: TrussBridge, forces: TrussForces) -> dict[int, dict[str, float]]:
    """A bar with its own load is also a simple beam, and its tension changes under that load (Kraus, Abb. 6)."""
    loads: dict[int, list[tuple[float, Array]]] = {}
    for index, share, vector in bridge.bar_loads(forces.case):
        loads.setdefault(index, []).append((share, vector))
    found = {}
    for index, own in loads.items():
        shares, vectors = (array(each) for each in zip(*sorted(own, key=lambda each: each[0]), strict=True))
        run = bridge.truss.runs[index]
        along, across = dot(vectors, unit(run)), -dot(vectors, normal(unit(run))) * (1 if run[0] >= 0 else -1)
        moments = norm(run) * (across @ (1 - shares) * shares - np.cumsum(across) * shares + np.cumsum(across * shares))
        tensions = forces.tensions[index] + along @ (1 - shares) - np.append(0, np.cumsum(along))
        found[index] = {
            "M": float(moments[np.abs(moments).argmax()]),
            "tension_max": float(tensions.max()),
            "tension_min": float(tensions.min()),
        }
    return found
