"""A file that describes a plane truss."""

from functools import cached_property
from typing import Annotated, ClassVar, Literal

import numpy as np

from graphostatics.errors import InputError, suggest
from graphostatics.geometry.plane import RIGHT, UP, Array, Indices, array, dot, extent, norm, normal, unit
from graphostatics.structures.loads.cases import Case, Loaded
from graphostatics.structures.quantities import Entries, Pair
from graphostatics.structures.structure import Part

HOLDS = {"pin": (RIGHT, UP), "roller": (UP,), "side-roller": (RIGHT,)}
MOST_JOINTS = 500


class Truss(Part, frozen=True, kw_only=True):
    """A statically determinate truss with pinned joints.

    joints: The [x, y] of each, by its name.
    bars: The two joints of each.
    supports: By joint: a pin holds both ways, a roller up and down, a side-roller sideways.
    """

    joints: Annotated[dict[str, Pair], Entries(least=2, most=MOST_JOINTS)]
    bars: Annotated[list[tuple[str, str]], Entries(least=1, most=3 * MOST_JOINTS)]
    supports: Annotated[dict[str, Literal["pin", "roller", "side-roller"]], Entries(least=1)]

    def __post_init__(self) -> None:
        for key, name in [(f"bars[{n}]", end) for n, bar in enumerate(self.bars, 1) for end in bar]:
            self.index(name, key)
        for name in self.supports:
            self.index(name, f"supports.{name}")
        apart, names = norm(self.points[:, None] - self.points), list(self.joints)
        for a, b in np.argwhere(np.triu(apart <= 1e-6 * extent(self.points), 1))[:1]:
            raise InputError(f'this joint lies on "{names[a]}"', "Make one joint of them.", f"joints.{names[b]}")
        seen = set()
        for number, bar in enumerate(map(frozenset, self.bars), 1):
            if len(bar) < 2 or bar in seen:
                cause = "this bar is given twice" if bar in seen else "this bar joins a joint to itself"
                raise InputError(cause, "Remove it.", f"bars[{number}]")
            seen.add(bar)
        self._require_determinate()

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.joints)}

    def index(self, name: str, key: str = "") -> int:
        if name not in self._numbers:
            raise InputError(f'there is no joint "{name}"', suggest(name, self.joints), key)
        return self._numbers[name]

    @cached_property
    def points(self) -> Array:
        return array(list(self.joints.values()))

    @cached_property
    def ends(self) -> Indices:
        return np.array([(self.index(a), self.index(b)) for a, b in self.bars])

    @cached_property
    def runs(self) -> Array:
        return self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]

    @cached_property
    def holds(self) -> list[tuple[int, Array]]:
        """Each part of a reaction: its joint and its direction."""
        return [(self.index(name), way) for name, kind in self.supports.items() for way in HOLDS[kind]]

    def bar_name(self, index: int) -> str:
        return ("" if all(len(name) == 1 and name.isalpha() for name in self.joints) else "–").join(self.bars[index])

    @cached_property
    def equilibrium(self) -> Array:
        """What a unit tension in each bar, and then each unit reaction, puts on each joint's two directions."""
        matrix, bars = np.zeros((len(self.joints), 2, len(self.bars) + len(self.holds))), np.arange(len(self.bars))
        matrix[self.ends[:, 0], :, bars], matrix[self.ends[:, 1], :, bars] = unit(self.runs), -unit(self.runs)
        for column, (joint, way) in enumerate(self.holds, len(self.bars)):
            matrix[joint, :, column] = way
        return matrix.reshape(2 * len(self.joints), -1)

    def _require_determinate(self) -> None:
        equations, unknowns = self.equilibrium.shape
        rank = int((np.linalg.svd(self.equilibrium, compute_uv=False) > 1e-7).sum())
        if rank == equations == unknowns:
            return
        movements, _, stresses = np.linalg.svd(self.equilibrium)
        count = (
            f"{len(self.joints)} joints need {equations} bars and reactions, and there are "
            f"{len(self.bars)} + {len(self.holds)} = {unknowns}"
        )
        faults = [self._loose(movements[:, rank:])] if rank < equations else []
        faults += [self._spare(stresses[rank:])] if rank < unknowns else []
        if rank < equations:
            remedy = (
                "Add a bar or a support there."
                if unknowns < equations
                else "Move a bar or a joint, so that it is braced."
            )
            raise InputError(f"the truss is a mechanism: {count}; {'; '.join(faults)}", remedy, "bars")
        remedy = f"Remove {unknowns - rank} of those, or make a pin a roller."
        raise InputError(f"the truss is redundant: {count}; {faults[0]}", remedy, "bars")

    def _loose(self, modes: Array) -> str:
        moved = (modes @ np.cos(np.arange(modes.shape[1]))).reshape(-1, 2)
        turns = dot(moved[self.ends[:, 1]] - moved[self.ends[:, 0]], normal(self.runs)) / dot(self.runs, self.runs)
        around = [turns[(self.ends == joint).any(axis=1)] for joint in range(len(moved))]
        noise = 1e-6 / extent(self.points)
        folding = [name for name, each in zip(self.joints, around, strict=True) if len(each) and np.ptp(each) > noise]
        if bare := [name for name, each in zip(self.joints, around, strict=True) if not len(each)]:
            return f"no bar reaches {_listed(bare)}"
        return f"it folds at {_listed(folding)}" if folding else "its supports let it move as a whole"

    def _spare(self, states: Array) -> str:
        names = [
            *map(self.bar_name, range(len(self.bars))),
            *(f"the support {list(self.joints)[j]}" for j, _ in self.holds),
        ]
        spare = dict.fromkeys(name for name, used in zip(names, np.abs(states).max(axis=0) > 1e-6, strict=True) if used)
        return f"{_listed(list(spare))} can be stressed with no load"


def _listed(names: list[str]) -> str:
    return ", ".join(names[:14]) + f" and {len(names) - 14} more" * (len(names) > 14)


class TrussBridge(Loaded, frozen=True, kw_only=True):
    """A truss and its loads.

    truss: The joints, the bars and the supports.
    """

    truss: Truss

    load_keys: ClassVar[tuple[str, ...]] = ("joint", "bar", "at", "down", "right")

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.loads:
            raise InputError("the truss carries nothing", 'Add [[loads]] with a "joint" and "down".', "truss")
        for key, load in self.keyed_loads():
            for name in load.bar or [load.joint or ""]:
                self.truss.index(name, f"{key}.{'bar' if load.bar else 'joint'}")
            if load.bar and frozenset(load.bar) not in self._bars:
                raise InputError("no bar joins these joints", "Name the two ends of one.", f"{key}.bar")

    @cached_property
    def _bars(self) -> dict[frozenset[str], int]:
        return {frozenset(bar): index for index, bar in enumerate(self.truss.bars)}

    def bar_loads(self, case: Case) -> list[tuple[int, float, Array]]:
        """Each with its bar, and its share of the way from that bar's first joint."""
        found = []
        for load, factor in case.loads:
            if load.bar and load.at is not None:
                index = self._bars[frozenset(load.bar)]
                found.append(
                    (index, load.at if load.bar == self.truss.bars[index] else 1 - load.at, factor * array(load.vector))
                )
        return found

    def joint_loads(self, case: Case) -> Array:
        """A bar hands its own load to its joints by the lever rule."""
        loads = np.zeros_like(self.truss.points)
        for load, factor in case.loads:
            if load.joint is not None:
                loads[self.truss.index(load.joint)] += factor * array(load.vector)
        for index, share, vector in self.bar_loads(case):
            loads[self.truss.ends[index]] += np.outer((1 - share, share), vector)
        return loads
