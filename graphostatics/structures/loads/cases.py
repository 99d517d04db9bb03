"""Loads, their cases and combinations."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal

import numpy as np
from msgspec import Struct, field, structs

from graphostatics.errors import InputError, suggest
from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array, array, merged, running_sum, xy
from graphostatics.structures.quantities import (
    LOAD,
    MOST_LOADS,
    NUMBER,
    Bounds,
    Coordinate,
    Entries,
    FromFile,
    Number,
    Temperature,
)
from graphostatics.structures.structure import Part, Structure

DEAD = "dead"
TRAFFIC = "\0traffic"  # the case of traffic that has been set down; no file can give this name
SURCHARGE = "\0surcharge"  # on the earth behind a wall or an abutment
MOST_CASES = 200
FORCES = ("down", "right")
THERMAL = ("temperature", "gradient", "core_temperature")
STRAINS = (*THERMAL, "shrinkage")
LOCKING = ("core_temperature", "shrinkage")  # they lock stresses into a section that is free to move
RESTRAINTS = (*STRAINS, "spread", "settlement")
Shrinkage = Annotated[float, NUMBER, Bounds(least=-0.01, most=0.01)]
Share = Annotated[float, NUMBER, Bounds(above=0, most=1)]


class Load(Part, frozen=True, kw_only=True):
    """A force, a spread load or a restraint.

    case: The load case that it belongs to.
    x: Where a point load acts.
    from: Where a spread load begins.
    to: Where a spread load ends.
    down: The vertical part; per horizontal length if spread.
    right: The horizontal part; per horizontal length if spread.
    post: The post of a frame that the load acts on.
    y: The height of a point load on a post.
    joint: The joint of a truss that the load acts on.
    bar: Instead: the two joints of the bar that it acts on.
    at: How far along that bar it acts, as a share from its first joint.
    temperature: A uniform rise of temperature.
    gradient: The top face's temperature less the bottom face's.
    core_temperature: The middle's temperature less the faces', with a parabola between them.
    shrinkage: The concrete's strain, positive when it shortens; or one a layer, from the top.
    layers: Each shrinking layer's share of the depth; equal shares when absent.
    uncracked: The share of the depth, from the top, that is whole while the concrete shrinks.
    spread: How far the supports move apart.
    settlement: How far the right support sinks.
    support: On a beam, the number of the support that sinks instead.
    """

    case: str = DEAD
    x: Coordinate | None = None
    start: Coordinate | None = field(default=None, name="from")
    end: Coordinate | None = field(default=None, name="to")
    down: Annotated[float, LOAD] | None = None
    right: Annotated[float, LOAD] | None = None
    post: Literal["left", "right"] | None = None
    y: Coordinate | None = None
    joint: str | None = None
    bar: tuple[str, str] | None = None
    at: Annotated[float, NUMBER, Bounds(least=0, most=1)] | None = None
    temperature: Temperature | None = None
    gradient: Temperature | None = None
    core_temperature: Temperature | None = None
    shrinkage: Shrinkage | Annotated[list[Shrinkage], Entries(least=1, most=20)] | None = None
    layers: list[Share] | None = None
    uncracked: Share | None = None
    spread: Coordinate | None = None
    settlement: Coordinate | None = None
    support: Annotated[int, Bounds(least=1)] | None = None

    def __post_init__(self) -> None:
        if self.case != DEAD and self.case.lower() in (DEAD, ""):
            structs.force_setattr(self, "case", DEAD)
        places = [key for key in ("x", "y", "from", "joint", "bar") if key in self.keys]
        if (self.start is None) != (self.end is None):
            raise InputError("a spread load needs both of its ends", 'Give "from" and "to".')
        if len(places) > 1:
            raise InputError(f'a load cannot have both "{places[0]}" and "{places[1]}"', "Make two loads of it.")
        if self.start is not None and self.end is not None and self.end <= self.start:
            raise InputError(f"the load ends before it begins, at {self.start:g}", 'Make "to" the greater.', "to")
        if places and not self.is_force:
            raise InputError("the load has a place but no size", 'Add "down" or "right".')
        if self.is_force and not places:
            raise InputError("the load has no place", 'Add "x", or "from" and "to"; on a truss, "joint".')
        if (self.bar is None) != (self.at is None):
            raise InputError("a load on a bar needs the bar and its place on it", 'Give "bar" and "at".')
        if self.support and self.settlement is None:
            raise InputError("this key belongs to a settlement", 'Add "settlement", or remove it.', "support")
        if self.is_force and self.keys & set(RESTRAINTS):
            raise InputError("a load is either a force or a restraint", "Make two loads of it, in one case.")
        if self.layers is not None:
            if not isinstance(self.shrinkage, list) or len(self.layers) != len(self.shrinkage):
                raise InputError("the layers do not match the shrinkages", "Give one shrinkage a layer.", "layers")
            if abs(sum(self.layers) - 1) > 0.011:
                raise InputError("the layers do not make up the depth", "Give shares that add up to 1.", "layers")
        if self.uncracked is not None and self.shrinkage is None:
            raise InputError("this key belongs to a shrinkage", 'Add "shrinkage", or remove it.', "uncracked")
        if not self.keys - {"post"}:
            raise InputError("the load is empty", 'Give a place with "down" or "right", or remove it.')

    @cached_property
    def keys(self) -> set[str]:
        names = zip(self.__struct_fields__, self.__struct_encode_fields__, strict=True)
        return {key for name, key in names if getattr(self, name) is not None} - {"case"}

    @property
    def is_force(self) -> bool:
        return self.down is not None or self.right is not None

    @property
    def is_strain(self) -> bool:
        return not self.keys.isdisjoint(STRAINS)

    @property
    def vector(self) -> tuple[float, float]:
        return self.right or 0.0, -(self.down or 0.0)


class Case(Struct, frozen=True):
    """Loads that act together, each with its factor. `weight` is the factor on self-weight and fill."""

    name: str
    loads: Sequence[tuple[Load, float]]
    weight: float = 0.0

    def __add__(self, other: "Case") -> "Case":
        return Case(self.name, [*self.loads, *other.loads], self.weight + other.weight)

    def __mul__(self, factor: float) -> "Case":
        return Case(self.name, [(load, factor * own) for load, own in self.loads], factor * self.weight)

    def has(self, keys: Sequence[str]) -> bool:
        return any(not load.keys.isdisjoint(keys) for load, _ in self.loads)

    def total(self, restraint: str) -> float:
        return sum(factor * (getattr(load, restraint) or 0.0) for load, factor in self.loads)

    def forces(self, place: str, post: str | None = None) -> tuple[Array, Array]:
        """The places and vectors of the forces that have the attribute `place`."""
        chosen = [(load, k) for load, k in self.loads if getattr(load, place) is not None and load.post == post]
        vectors = array([load.vector for load, _ in chosen]).reshape(-1, 2) * array([k for _, k in chosen])[:, None]
        return array([getattr(load, place) for load, _ in chosen]), vectors


class Loading(Struct, frozen=True, eq=False):
    """Forces in order along an axis. Each enters at its station, and acts through its point."""

    stations: Array
    points: Array
    vectors: Array

    @classmethod
    def of(cls, parts: Sequence["Loading"]) -> "Loading":
        stations = np.concatenate([np.empty(0), *(part.stations for part in parts)])
        points = np.concatenate([np.empty((0, 2)), *(part.points for part in parts)])
        vectors = np.concatenate([np.empty((0, 2)), *(part.vectors for part in parts)])
        order = np.argsort(stations, kind="stable")
        order = order[vectors[order].any(axis=1)]
        return cls(stations[order], points[order], vectors[order])

    @classmethod
    def weights(cls, stations: Array, points: Array, weights: Array) -> "Loading":
        return cls(stations, points, xy(0.0, -weights))


def intensity_at(places: Array, starts: Array, ends: Array, intensities: Array) -> Array:
    """The sum of the spread loads that cover each place."""
    edges = np.concatenate([np.minimum(starts, ends), np.maximum(starts, ends)])
    order = np.argsort(edges, kind="stable")
    steps = running_sum(np.concatenate([intensities, -intensities])[order])
    steps[np.abs(steps) <= 1e-12 * np.abs(intensities).max(initial=0)] = 0
    return steps[np.searchsorted(edges[order], places)]


def spread_along(axis: Curve, cuts: Array, starts: Array, ends: Array, intensities: Array, along: int = 0) -> Loading:
    """Loads per length of x (or of y), between stations, as one force for each slice between the cuts."""
    cuts = merged(cuts, starts, ends, apart=1e-14)
    middles, points = (cuts[:-1] + cuts[1:]) / 2, axis.point(cuts)
    vectors = intensity_at(middles, starts, ends, intensities) * np.abs(np.diff(points[:, along]))[:, None]
    return Loading(middles, (points[:-1] + points[1:]) / 2, vectors)


class Loaded(Structure, frozen=True, kw_only=True):
    """A structure under load cases.

    loads: The loads, each in a case; or the name of a table of them.
    cases: By name: a "permanent" case always acts, and a "variable" one joins the traffic wherever that is worse.
    combinations: Named sums of cases, each case with its factor. One that names "traffic" is an envelope.
    """

    loads: Annotated[list[Load], Entries(most=MOST_LOADS), FromFile()] = field(default_factory=list)
    durations: dict[str, Literal["permanent", "variable"]] = field(default_factory=dict, name="cases")
    combinations: Annotated[dict[str, dict[str, Number]], Entries(most=MOST_CASES)] = field(default_factory=dict)

    # The keys of a load that mean something on this kind of structure.
    load_keys: ClassVar[tuple[str, ...]] = ("x", "from", "to", "down", "right")

    def __post_init__(self) -> None:
        for key, load in self.keyed_loads():
            for name in sorted(load.keys - set(self.load_keys)):
                raise InputError(
                    f'this kind of structure takes no load with "{name}"',
                    f"Use: {', '.join(self.load_keys)}.",
                    f"{key}.{name}",
                )
        if len(self.case_names) > MOST_CASES:
            raise InputError(f"there are more than {MOST_CASES} cases", "Split the file, or use [traffic].", "loads")
        _spell_dead(self.durations)
        for factors in self.combinations.values():
            _spell_dead(factors)
        for case in self.durations:
            self._require_case(case, f"cases.{case}")
        if self.durations.get(DEAD) == "variable":
            raise InputError("the dead load always acts", "Put what comes and goes in a case of its own.", "cases.dead")
        for name in self.combinations:
            self._require_combination(name)

    def _require_case(self, case: str, key: str) -> None:
        if case not in self.case_names:
            raise InputError(f'no load has the case "{case}"', suggest(case, self.case_names), key)

    def _require_combination(self, name: str) -> None:
        key = f"combinations.{name}"
        if name in self.case_names:
            raise InputError("a case has this name already", "Rename the combination.", key)
        if not self.combinations[name]:
            raise InputError("the combination is empty", "Give a factor for each case in it.", key)
        for case, factor in self.combinations[name].items():
            if not self._means_traffic(case):
                self._require_case(case, f"{key}.{case}")
            elif not self.has_traffic:
                remedy = "Add [traffic] to an arch, a beam or a suspension bridge; or remove the factor."
                raise InputError('there is no traffic, and no load has the case "traffic"', remedy, f"{key}.{case}")
            elif factor < 0:
                raise InputError("traffic cannot lift", "Give a factor of 0 or more.", f"{key}.{case}")

    def _means_traffic(self, name: str) -> bool:
        return name.lower() == "traffic" and name not in self.case_names

    def keyed_loads(self) -> Iterator[tuple[str, Load]]:
        for number, load in enumerate(self.loads, 1):
            yield f"loads[{number}]", load

    @property
    def has_weight(self) -> bool:
        return False

    @property
    def has_traffic(self) -> bool:
        return False

    @cached_property
    def permanent(self) -> list[str]:
        """The cases that always act."""
        named = [name for name, duration in self.durations.items() if duration == "permanent" and name != DEAD]
        return [DEAD, *named]

    @cached_property
    def permanent_case(self) -> Case:
        """All that always acts."""
        acting = [name for name in self.permanent if name in self.case_names]
        return self.combined(" + ".join(acting) or DEAD, dict.fromkeys(self.permanent, 1.0))

    @cached_property
    def variable(self) -> list[str]:
        return [name for name, duration in self.durations.items() if duration == "variable"]

    def factors(self, combination: str) -> dict[str, float]:
        """A permanent case that the combination does not name goes with the dead load, at its factor."""
        given = self.combinations[combination]
        factors = {TRAFFIC if self._means_traffic(case) else case: factor for case, factor in given.items()}
        if DEAD in factors:
            factors |= {case: factors[DEAD] for case in self.permanent if case not in factors}
        return factors

    @cached_property
    def envelopes(self) -> list[str]:
        """The combinations that name the traffic."""
        return [name for name in self.combinations if TRAFFIC in self.factors(name)]

    @cached_property
    def case_names(self) -> list[str]:
        names = dict.fromkeys([DEAD] * self.has_weight + [load.case for load in self.loads])
        return sorted(names, key=lambda name: name != DEAD)

    def combined(self, name: str, factors: Mapping[str, float]) -> Case:
        loads = [(load, factors[load.case]) for load in self.loads if load.case in factors]
        return Case(name, loads, factors.get(DEAD, 0.0))

    @cached_property
    def cases(self) -> dict[str, Case]:
        """Each case on its own, then each combination that is no envelope."""
        factors = {name: {name: 1.0} for name in self.case_names}
        factors |= {name: self.factors(name) for name in self.combinations if name not in self.envelopes}
        return {name: self.combined(name, each) for name, each in factors.items()}

    @property
    def whole_cases(self) -> list[str]:
        """Those of `cases` that need no other beside them."""
        return [*[DEAD] * (self.permanent == [DEAD]), *self.combinations]

    def case(self, name: str, key: str) -> Case:
        if name in self.envelopes:
            cause = f'"{name}" names the traffic, so it is an envelope and no single case'
            raise InputError(cause, "Name a case, or a combination without the traffic.", key)
        if name not in self.cases:
            raise InputError(f'there is no case "{name}"', suggest(name, self.cases), key)
        return self.cases[name]

    def require_for(self, keys: Sequence[str], value: object, key: str) -> None:
        """Where a load has one of the keys, the value of `key` must be given."""
        table, _, name = key.rpartition(".")
        for _, load in self.keyed_loads() if value is None else ():
            for given in sorted(load.keys & set(keys)):
                cause = f'the case "{load.case}" has a {given.replace("_", " ")}, whose effect depends on the {name}'
                raise InputError(cause, f'Add the key "{name}" to [{table}].', key)

    def require_loads_within(self, span: float, slack: float = 0.0, start: float = 0.0) -> None:
        for key, load in self.keyed_loads():
            if load.post is None:
                for name, x in (("x", load.x), ("from", load.start), ("to", load.end)):
                    require_within(x, span, f"{key}.{name}", "the load", slack=slack, start=start)


def _spell_dead(names: dict[str, Any]) -> None:
    for name in [each for each in names if each != DEAD and each.lower() == DEAD and DEAD not in names]:
        names[DEAD] = names.pop(name)


def require_within(
    x: float | None, span: float, key: str, what: str, of: str = "span", slack: float = 0.0, start: float = 0.0
) -> None:
    if x is not None and not start - 1e-9 * span <= x <= span * (1 + 1e-9) + slack:
        raise InputError(f"{what} lies off the {of}", f"Give a value from {start + 0.0:.10g} to {span:.10g}.", key)
