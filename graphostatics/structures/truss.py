"""A file that describes a plane truss."""

from functools import cached_property
from typing import Annotated, ClassVar, Literal, NamedTuple

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError, suggest
from graphostatics.geometry.plane import RIGHT, UP, Array, Indices, array, dot, extent, norm, normal, unit
from graphostatics.structures.loads.cases import Case, Loaded
from graphostatics.structures.quantities import Entries, Place
from graphostatics.structures.structure import Part
from graphostatics.structures.truss_mechanism import TrussMechanism, moving_joints

REACTION_DIRECTIONS = {"pin": (RIGHT, UP), "roller": (UP,), "side-roller": (RIGHT,)}
MOST_JOINTS = 500
MOST_NAMES_LISTED = 14  # in an error message
COINCIDENT = 1e-6  # of the truss's size: joints that are closer than this lie on one another
RANK_TOLERANCE = 1e-7  # a singular value of the equilibrium matrix that counts as zero


class ReactionComponent(NamedTuple):
    """One unknown force of a support."""

    joint: int
    direction: Array


class BarLoad(Struct, frozen=True, eq=False):
    """A point load that stands on a bar."""

    bar: int
    share: float  # of the bar's length, from its first joint
    vector: Array  # (right, up)


class Truss(Part, frozen=True, kw_only=True):
    """A statically determinate truss with pinned joints. It may be a mechanism, if each case leaves it at rest.

    joints: The [x, y] of each, by its name.
    bars: The two joints of each.
    supports: By joint: a pin holds both ways, a roller up and down, a side-roller sideways.
    """

    joints: Annotated[dict[str, Place], Entries(least=2, most=MOST_JOINTS)]
    bars: Annotated[list[tuple[str, str]], Entries(least=1, most=3 * MOST_JOINTS)]
    supports: Annotated[dict[str, Literal["pin", "roller", "side-roller"]], Entries(least=1)]

    def __post_init__(self) -> None:
        self._require_known_joints()
        self._require_distinct_joints()
        self._require_distinct_bars()
        self._require_determinate()

    @cached_property
    def joint_names(self) -> list[str]:
        return list(self.joints)

    @cached_property
    def _joint_indices(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.joints)}

    def joint_index(self, name: str, key: str = "") -> int:
        """`key` is the place in the file to blame if there is no such joint."""
        if name not in self._joint_indices:
            raise InputError(f'there is no joint "{name}"', suggest(name, self.joints), key)
        return self._joint_indices[name]

    @cached_property
    def points(self) -> Array:
        """The (x, y) of each joint."""
        return array(list(self.joints.values()))

    @cached_property
    def bar_ends(self) -> Indices:
        """The indices of each bar's first and second joint."""
        return np.array([(self.joint_index(start), self.joint_index(end)) for start, end in self.bars])

    @cached_property
    def bar_vectors(self) -> Array:
        """From each bar's first joint to its second."""
        starts, ends = self.bar_ends.T
        return self.points[ends] - self.points[starts]

    @cached_property
    def reaction_components(self) -> list[ReactionComponent]:
        components = []
        for name, kind in self.supports.items():
            for direction in REACTION_DIRECTIONS[kind]:
                components.append(ReactionComponent(self.joint_index(name), direction))
        return components

    def bar_name(self, bar: int) -> str:
        """Such as "AB" if every joint is named by one letter, and otherwise such as "L0–U1"."""
        are_letters = all(len(name) == 1 and name.isalpha() for name in self.joints)
        separator = "" if are_letters else "–"
        return separator.join(self.bars[bar])

    @cached_property
    def equilibrium_matrix(self) -> Array:
        """The equilibrium matrix: the force on each joint, to the right and up (rows), of each unit unknown (columns).

        The unknowns are the tensions of the bars, and after them the reaction components.
        """
        joint_count = len(self.joints)
        bar_count = len(self.bars)
        matrix = np.zeros((joint_count, 2, bar_count + len(self.reaction_components)))
        starts, ends = self.bar_ends.T
        bar_columns = np.arange(bar_count)
        directions = unit(self.bar_vectors)
        matrix[starts, :, bar_columns] = directions
        matrix[ends, :, bar_columns] = -directions
        for column, (joint, direction) in enumerate(self.reaction_components, bar_count):
            matrix[joint, :, column] = direction
        return matrix.reshape(2 * joint_count, -1)

    def _require_known_joints(self) -> None:
        for number, bar in enumerate(self.bars, 1):
            for name in bar:
                self.joint_index(name, f"bars[{number}]")
        for name in self.supports:
            self.joint_index(name, f"supports.{name}")

    def _require_distinct_joints(self) -> None:
        distances = norm(self.points[:, None] - self.points)
        do_coincide = distances <= COINCIDENT * extent(self.points)
        pairs = np.argwhere(np.triu(do_coincide, k=1))
        if len(pairs):
            earlier, later = (self.joint_names[joint] for joint in pairs[0])
            raise InputError(f'this joint lies on "{earlier}"', "Make one joint of them.", f"joints.{later}")

    def _require_distinct_bars(self) -> None:
        seen = set()
        for number, (start, end) in enumerate(self.bars, 1):
            if start == end:
                raise InputError("this bar joins a joint to itself", "Remove it.", f"bars[{number}]")
            ends = frozenset((start, end))
            if ends in seen:
                raise InputError("this bar is given twice", "Remove it.", f"bars[{number}]")
            seen.add(ends)

    @cached_property
    def _rank(self) -> int:
        """Of the equilibrium matrix."""
        singular_values = np.linalg.svd(self.equilibrium_matrix, compute_uv=False)
        return int((singular_values > RANK_TOLERANCE).sum())

    @cached_property
    def mechanism(self) -> TrussMechanism | None:
        """None if no joint can move without straining a bar."""
        rank = self._rank
        if rank == len(self.equilibrium_matrix):
            return None
        displacement_modes, singular_values, force_modes = np.linalg.svd(self.equilibrium_matrix)
        unknowns_per_load = -(force_modes[:rank].T / singular_values[:rank]) @ displacement_modes[:, :rank].T
        return TrussMechanism(self.points, self.bar_ends, displacement_modes[:, rank:], unknowns_per_load)

    def _require_determinate(self) -> None:
        """Equilibrium must fix every force, and a bar must reach every joint that is free."""
        _, unknowns = self.equilibrium_matrix.shape
        is_redundant = self._rank < unknowns
        if self.mechanism is None:
            if is_redundant:
                remedy = f"Remove {unknowns - self._rank} of those, or make a pin a roller."
                raise InputError(f"the truss is redundant: {self._count}; {self._self_stress}", remedy, "bars")
        elif is_redundant:
            cause = self.describe_mechanism(self.mechanism.typical_movement)
            raise InputError(cause, "Move a bar or a joint, so that it is braced.", "bars")
        elif self._unreached_joints:
            raise InputError(self.describe_mechanism(self.mechanism.typical_movement), "Add a bar there.", "bars")

    @property
    def _count(self) -> str:
        equations, unknowns = self.equilibrium_matrix.shape
        return (
            f"{len(self.joints)} joints need {equations} bars and reactions, and there are "
            f"{len(self.bars)} + {len(self.reaction_components)} = {unknowns}"
        )

    @property
    def _unreached_joints(self) -> list[str]:
        reached = {name for bar in self.bars for name in bar}
        return [name for name in self.joints if name not in reached and self.supports.get(name) != "pin"]

    def describe_mechanism(self, movement: Array, under: str = "") -> str:
        """The cause of an error. `movement` is (right, up) for each joint, and `under` names the loads that make it."""
        named, other_count = moving_joints(movement)
        parts = [f"{self.joint_names[joint]} moves {direction}" for joint, direction in named]
        if other_count:
            parts.append(f"and {other_count} more")
        _, unknowns = self.equilibrium_matrix.shape
        findings = [self._count, self._looseness(movement)]
        if self._rank < unknowns:
            findings.append(self._self_stress)
        loads = f"under {under}, " if under else ""
        return f"the truss is a mechanism: {'; '.join(findings)}; {loads}{', '.join(parts)}"

    def _looseness(self, movement: Array) -> str:
        """Where the truss gives way in that movement."""
        if self._unreached_joints:
            return f"no bar reaches {_listed(self._unreached_joints)}"
        starts, ends = self.bar_ends.T
        relative = (movement[ends] - movement[starts]) / norm(movement).max()
        bar_rotations = dot(relative, normal(self.bar_vectors)) / dot(self.bar_vectors, self.bar_vectors)

        noise = 1e-6 / extent(self.points)
        folding = []
        for joint, name in enumerate(self.joints):
            rotations = bar_rotations[(starts == joint) | (ends == joint)]
            if len(rotations) and np.ptp(rotations) > noise:
                folding.append(name)
        return f"it folds at {_listed(folding)}" if folding else "its supports let it move as a whole"

    @property
    def _self_stress(self) -> str:
        """The bars and the supports whose forces can balance one another without a load."""
        _, _, force_modes = np.linalg.svd(self.equilibrium_matrix)
        states = force_modes[self._rank :]
        bars = [self.bar_name(bar) for bar in range(len(self.bars))]
        supports = [f"the support {self.joint_names[component.joint]}" for component in self.reaction_components]
        names = bars + supports
        is_stressed = np.abs(states).max(axis=0) > 1e-6
        stressed = [names[unknown] for unknown in np.flatnonzero(is_stressed)]
        without_repeats = list(dict.fromkeys(stressed))
        return f"{_listed(without_repeats)} can be stressed with no load"


def _listed(names: list[str]) -> str:
    text = ", ".join(names[:MOST_NAMES_LISTED])
    if len(names) > MOST_NAMES_LISTED:
        text += f" and {len(names) - MOST_NAMES_LISTED} more"
    return text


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
            if not load.bar:
                self.truss.joint_index(load.joint or "", f"{key}.joint")
                continue
            for name in load.bar:
                self.truss.joint_index(name, f"{key}.bar")
            if frozenset(load.bar) not in self._bar_indices:
                raise InputError("no bar joins these joints", "Name the two ends of one.", f"{key}.bar")
        if self.truss.mechanism:
            self._require_rest(self.truss.mechanism)

    def _require_rest(self, mechanism: TrussMechanism) -> None:
        """Each case is solved on its own, so each must be in equilibrium on its own."""
        for name, case in self.cases.items():
            loads = self.joint_loads(case)
            if not mechanism.is_balanced(loads):
                unbalanced = mechanism.unbalanced(loads)
                kind = "combination" if name in self.combinations else "case"
                cause = self.truss.describe_mechanism(unbalanced, under=f'the {kind} "{name}"')
                remedy = (
                    "Add a bar or a support there, or give it the shape that these loads ask for: they leave "
                    f"{norm(unbalanced).max():.3g} {self.units.force} unbalanced at a joint."
                )
                raise InputError(cause, remedy, "truss.bars")

    @cached_property
    def _bar_indices(self) -> dict[frozenset[str], int]:
        return {frozenset(bar): index for index, bar in enumerate(self.truss.bars)}

    def bar_loads(self, case: Case) -> list[BarLoad]:
        bar_loads = []
        for load, factor in case.loads:
            if load.bar and load.at is not None:
                bar = self._bar_indices[frozenset(load.bar)]
                is_named_in_order = load.bar == self.truss.bars[bar]
                share = load.at if is_named_in_order else 1 - load.at
                bar_loads.append(BarLoad(bar, share, factor * array(load.vector)))
        return bar_loads

    def joint_loads(self, case: Case) -> Array:
        """The load (right, up) on each joint. A load on a bar goes to that bar's joints by the lever rule."""
        loads = np.zeros_like(self.truss.points)
        for load, factor in case.loads:
            if load.joint is not None:
                loads[self.truss.joint_index(load.joint)] += factor * array(load.vector)
        for bar_load in self.bar_loads(case):
            start, end = self.truss.bar_ends[bar_load.bar]
            loads[start] += (1 - bar_load.share) * bar_load.vector
            loads[end] += bar_load.share * bar_load.vector
        return loads
