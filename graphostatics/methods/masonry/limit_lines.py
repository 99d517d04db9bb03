"""The thrust lines that just stay in the ring, by linear programming (the safe theorem; Melan, § 2).

The unknown is the first side of the funicular: its two parts and its moment. At every joint the force must pass
between the two faces. The program finds the hinges; the line itself is then drawn through them.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from msgspec import Struct

from graphostatics.errors import GeometryError
from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import ORIGIN, Array, Indices, array, merged, norm, normal
from graphostatics.methods.member.thrust_line import ThrustLine, sides_at
from graphostatics.methods.peaks import is_local_maximum
from graphostatics.results.masonry import Face
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case

JOINTS = 1440  # an eighth of a degree on a semicircle
BESIDE = 1e-8  # a point load has a joint on either side
INFEASIBLE = 2  # scipy's status
MOST_FRICTION = 100.0
TOUCHING = 1e-6
THICKEST = 10.0  # a ring that must grow more than this is no longer the same arch
THINNEST = 1e-4  # a ring that may shrink below this share has the thrust line for its axis
NONE = np.empty(0)


class Hinge(Struct, frozen=True, eq=False):
    station: float
    point: Array
    face: Face  # extrados, intrados, or axis for a hinge that was built


class LimitLine(Struct, frozen=True, eq=False):
    line: ThrustLine
    hinges: Sequence[Hinge]
    friction: float  # the greatest shear over compression
    slipping: float  # the x of that joint
    difference: float  # between the funicular through the hinges and the program's own answer

    @property
    def thrust(self) -> float:
        return float(self.line.reaction.vector[0])


class Program:
    """Each joint's forces as rows of factors on (H, V, moment, factor on the moving load, 1), scaled to about one."""

    def __init__(
        self, bridge: ArchBridge, standing: Case, moving: Case | None = None, joints: int = JOINTS, more: Array = NONE
    ) -> None:
        self.bridge, self.standing, self.moving = bridge, standing, moving or Case("", [])
        axis, cases = bridge.axis, (self.moving, standing)
        loaded = np.concatenate([axis.station(case.forces("x")[0]) for case in cases])
        loaded = loaded if bridge.bearers is None else axis.station(bridge.bearers)
        beside = np.clip(np.concatenate([loaded - BESIDE, loaded + BESIDE]), 0, 1)
        cuts = merged(axis.divided(joints, bridge.breaks), beside, bridge.arch.thin_spots, more, apart=1e-10)
        self.stations = bridge.ring.clear_of_corners(cuts)
        self.joints = bridge.ring.joints(self.stations)
        sums, sizes = [], []
        for case in cases:
            loading = bridge.loading(case, cuts)
            left = Funicular(ForcePolygon.of(loading.points, loading.vectors), Resultant(ORIGIN, 0.0))
            sides = sides_at(loading, self.stations)
            sizes.append(float(norm(loading.vectors).sum()) or 1.0)
            sums.append(np.column_stack([left.rays[sides], left.about(ORIGIN, sides) / bridge.span]) / sizes[-1])
        self.moving_size, self.standing_size = sizes
        wrench = np.concatenate([np.broadcast_to(np.eye(3), (len(self.stations), 3, 3)), np.stack(sums, 2)], axis=2)
        (x, y), tangents = self.joints.points.T / bridge.span, self.joints.tangents
        self.N, self.Q = (np.einsum("ji,jik->jk", way, wrench[:, :2]) for way in (tangents, normal(tangents)))
        self.M = wrench[:, 2] + x[:, None] * wrench[:, 1] - y[:, None] * wrench[:, 0]
        self.faces = np.stack([self.joints.above, self.joints.below]) / bridge.span
        built = ([] if bridge.clamped else [0.0, 1.0]) + bridge.breaks
        self.built = [int(np.abs(self.stations - station).argmin()) for station in built]

    def rows(self, share: float = 1.0, friction: float | None = None) -> Array:
        """None may be positive: the extrados, the intrados, and sliding either way."""
        above, below = share * self.faces[..., None] * self.N
        sliding = [] if friction is None else [way * self.Q - friction * self.N for way in (1, -1)]
        return np.vstack(
            [(self.M - above) / self.faces[0, :, None], (-self.M - below) / self.faces[1, :, None], *sliding]
        )

    def conditions(self, friction: float | None) -> tuple[Array, Indices]:
        """The same, with two more for each built hinge; and the joint of each."""
        rows = self.rows(friction=friction)
        at_hinges = self.M[self.built] / self.faces[0, self.built, None]
        joints = np.concatenate([np.arange(len(rows)) % len(self.stations), self.built, self.built])
        return np.vstack([rows, at_hinges, -at_hinges]), joints.astype(np.intp)

    def fits(self, share: float = 1.0, friction: float | None = None) -> bool:
        """Whether the standing load has a line within so much of the ring, that needs no more friction."""
        return bool(self.optimum([0, 0, 0, 0], self.rows(share, friction)).status == 0)

    def optimum(self, aim: Sequence[float], rows: Array, fourth: tuple[float, float | None] = (0, 0)) -> Any:
        """scipy's result, with `weights` for all the rows. Only rows that bind are handed to it."""
        from scipy.optimize import linprog

        held, count = self.M[self.built], len(rows)
        used = np.arange(count) % max(1, count // 160) == 0
        used[[0, len(self.stations) - 1, len(self.stations), 2 * len(self.stations) - 1]] = True
        while True:
            equal = (held[:, :4], -held[:, 4]) if self.built else ()
            bounds = [(None, None)] * 3 + [fourth]
            found = linprog(aim, rows[used, :4], -rows[used, 4], *equal, bounds=bounds, options={"presolve": False})
            if found.status == 0:
                excess = rows @ np.append(found.x, 1.0)
                broken = ~used & (excess > 1e-9)
                broken &= np.convolve(is_local_maximum(excess), np.ones(9), "same") > 0
                if broken.any():
                    used |= broken
                    continue
                found.weights = np.zeros(count)
                found.weights[used] = -found.ineqlin.marginals
            elif found.status != INFEASIBLE and not used.all():  # the rows left out may be what bounds it
                used[:] = True
                continue
            return found

    def limit_line(self, values: Array, share: float = 1.0) -> LimitLine:
        state, count = np.append(values, 1.0), len(self.stations)
        factor = float(values[3] * self.standing_size / self.moving_size)
        case = self.standing + self.moving * factor
        thrusts = self.N @ state
        excess = (self.rows(share) @ state).reshape(2, count) / (np.abs(thrusts).max() or 1.0)
        touching = _touching(np.where(thrusts > 1e-4 * thrusts.max(), excess, -1.0))  # an idle joint is no hinge
        offsets = {
            "extrados": share * self.joints.above,
            "intrados": -share * self.joints.below,
            "axis": np.zeros(count),
        }
        built: list[tuple[int, Face]] = [(index, "axis") for index in self.built]
        places = sorted([*touching, *built])
        hinges = [Hinge(float(self.stations[i]), self.joints.at(offsets[face])[i], face) for i, face in places]
        found = Resultant(values[:2], float(values[2] * self.bridge.span)) * self.standing_size
        drawn = _through(self.bridge, case, hinges, self.stations) or found
        slopes = np.abs(self.Q @ state) / np.maximum(thrusts, 1e-9)
        worst = int(np.argmax(slopes >= slopes.max() * (1 - 1e-6)))
        largest = self.standing_size * (float(np.abs(thrusts).max()) or 1.0)
        difference = float(norm(drawn.vector - found.vector)) / largest
        line = ThrustLine(self.bridge, case, drawn, {})
        return LimitLine(line, hinges, float(slopes[worst]), float(self.joints.points[worst, 0]), difference)


def _touching(excess: Array) -> list[tuple[int, Face]]:
    """One joint for each place at which the line lies on a face."""
    found = []
    faces: tuple[Face, Face] = ("extrados", "intrados")
    for face, values in zip(faces, excess, strict=True):
        near: Indices = np.flatnonzero(values > -TOUCHING)
        for run in np.split(near, np.flatnonzero(np.diff(near) > 12) + 1) if len(near) else ():
            found.append((int(run[np.argmax(values[run].round(12))]), face))
    return found


def _through(bridge: ArchBridge, case: Case, hinges: Sequence[Hinge], cuts: Array) -> Resultant | None:
    """The first side of the funicular through three hinges that lie well apart."""
    if len(hinges) < 3:
        return None
    a, b, c = hinges[0], hinges[(len(hinges) - 1) // 2], hinges[-1]
    loading = bridge.loading(case, merged(bridge.axis.divided(JOINTS, bridge.breaks), cuts, apart=1e-10))
    polygon = ForcePolygon.of(loading.points, loading.vectors)
    i, j, k = sides_at(loading, array([each.station for each in (a, b, c)])).tolist()
    try:
        pole = polygon.pole_line(a.point, b.point, i, j).meet(polygon.pole_line(b.point, c.point, j, k))
    except GeometryError:
        return None
    return Resultant.at(a.point, polygon.vertices[i] - pole) + polygon.resultant(0, i) * -1


class LimitLines(Struct, frozen=True, eq=False):
    """A line is None where it does not exist, or has no bound."""

    least: LimitLine | None
    greatest: LimitLine | None
    thinnest: LimitLine | None
    share: float  # of the thickness that the thinnest ring keeps; infinite if no ring would do
    fits: bool
    stands_with_friction: bool  # some line stays in the ring without sliding


def limit_lines(bridge: ArchBridge, case: Case, friction: float | None) -> LimitLines:
    program = Program(bridge, case)
    rows = program.rows()
    ends = [program.optimum([way, 0, 0, 0], rows) for way in (1, -1)]
    least, greatest = (program.limit_line(each.x) if each.status == 0 else None for each in ends)
    fits = ends[0].status != INFEASIBLE
    stands_with_friction = fits and program.fits(friction=friction)
    share, values = _thinnest(program)
    # The thinnest ring may hold nothing but a straight line, whose thrust has no bound.
    thinnest = program.limit_line(values, share) if THINNEST < share < np.inf and abs(values[0]) < 1e4 else None
    return LimitLines(least, greatest, thinnest, share, fits, stands_with_friction)


def least_share(program: Program) -> float:
    """Of the thickness, that still holds a line."""
    return _thinnest(program)[0]


def least_friction(program: Program, first: float) -> float:
    """That some line in the ring needs, by halving from a first guess. Infinite if no line fits."""
    low, high = 0.0, first
    while not program.fits(friction=high):
        low, high = high, 4 * high
        if high > MOST_FRICTION:
            return np.inf
    while high - low > 2e-4 * max(high, first):
        middle = (low + high) / 2
        low, high = (low, middle) if program.fits(friction=middle) else (middle, high)
    return high


def _thinnest(program: Program) -> tuple[float, Array]:
    """Dinkelbach's iteration: each line found tells how thin a ring it needs, and that ring asks for a better line."""
    share, thrusts, best = 1.0, np.ones(len(program.stations)), (np.inf, np.zeros(4))
    for _ in range(40):
        rows = program.rows(share)
        rows[:, 3] = -np.tile(thrusts, 2)  # the fourth unknown is now the margin that the line keeps
        found = program.optimum([0, 0, 0, 1], rows, (-share, None))
        if found.status:
            break
        values = found.x * (1, 1, 1, 0)
        pressed, moments = (each @ np.append(values, 1.0) for each in (program.N, program.M))
        idle = np.hypot(pressed, moments) < 1e-12
        if (pressed[~idle] <= 0).any():
            if best[0] < np.inf or (share := 3 * share) > THICKEST:
                break
            continue
        thrusts = np.maximum(pressed, 1e-9)
        share = float((np.maximum(moments / program.faces[0], -moments / program.faces[1]) / thrusts).max())
        gain, best = best[0] - share, min(best, (share, values), key=lambda each: each[0])
        if gain < 1e-9 * share or share < THINNEST:
            break
    return best if best[0] <= THICKEST else (np.inf, best[1])
