"""Load cases and their combinations."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal

from msgspec import Struct, field

from graphostatics.errors import InputError, suggest
from graphostatics.geometry.plane import Array, array
from graphostatics.structures.datum import UNMOVED, Datum
from graphostatics.structures.loads.load import DEAD, Load
from graphostatics.structures.loads.loading import Loading
from graphostatics.structures.loads.spread_loads import SpreadLoads
from graphostatics.structures.quantities import MOST_LOADS, Entries, FromFile, Number
from graphostatics.structures.structure import Structure

# The names of two cases that the program makes itself. No file can give them.
TRAFFIC = "\0traffic"  # the traffic in one position
SURCHARGE = "\0surcharge"  # on the earth behind a wall or an abutment
MOST_CASES = 200
SPAN_ROUND_OFF = 1e-9  # of the span: an x so far beyond an end still lies on it


class Case(Struct, frozen=True):
    """Loads that act together, each with its factor."""

    name: str
    loads: Sequence[tuple[Load, float]]
    self_weight_factor: float = 0.0  # the factor on self-weight and fill
    placed_forces: Sequence[Loading] = ()  # on an arch, and found by an analysis: such as the fill's resistance

    def __add__(self, other: "Case") -> "Case":
        loads = [*self.loads, *other.loads]
        placed_forces = [*self.placed_forces, *other.placed_forces]
        return Case(self.name, loads, self.self_weight_factor + other.self_weight_factor, placed_forces)

    def __mul__(self, factor: float) -> "Case":
        loads = [(load, factor * load_factor) for load, load_factor in self.loads]
        placed_forces = [forces * factor for forces in self.placed_forces]
        return Case(self.name, loads, factor * self.self_weight_factor, placed_forces)

    def has(self, keys: Sequence[str]) -> bool:
        """Whether any of its loads gives one of these keys."""
        return any(not load.stated_keys.isdisjoint(keys) for load, _ in self.loads)

    def total(self, restraint: str) -> float:
        """The factored sum of one restraint, such as "settlement"."""
        return sum(factor * (getattr(load, restraint) or 0.0) for load, factor in self.loads)

    def forces(self, place: str, post: str | None = None) -> tuple[Array, Array]:
        """The places and the factored vectors of the forces on that post, or on no post.

        `place` is an attribute of `Load`: "x" or "y" selects the point loads, "start" or "end" the spread loads,
        each with its mean intensity. A couple is among the point loads, with no force.
        """
        places = []
        vectors = []
        factors = []
        for load, factor in self.loads:
            coordinate = getattr(load, place)
            if coordinate is not None and load.post == post:
                places.append(coordinate)
                vectors.append(load.vector)
                factors.append(factor)
        factored_vectors = array(vectors).reshape(-1, 2) * array(factors)[:, None]
        return array(places), factored_vectors

    def couples(self, place: str = "x", post: str | None = None) -> tuple[Array, Array]:
        """The places and the factored clockwise moments of the couples on that post, or on no post."""
        places = []
        moments = []
        for load, factor in self.loads:
            if load.moment and load.post == post:
                places.append(getattr(load, place))
                moments.append(factor * load.moment)
        return array(places), array(moments)

    def spread_loads(self, post: str | None = None) -> SpreadLoads:
        """The factored spread loads on that post, or on no post."""
        spread = [(load, factor) for load, factor in self.loads if load.start is not None and load.post == post]
        starts = array([load.start for load, _ in spread])
        ends = array([load.end for load, _ in spread])
        factors = array([factor for _, factor in spread])
        end_vectors = array([load.end_vectors for load, _ in spread]).reshape(-1, 2, 2) * factors[:, None, None]
        return SpreadLoads(starts, ends, at_starts=end_vectors[:, 0], at_ends=end_vectors[:, 1])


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
    takes_varying_loads: ClassVar[bool] = False  # whether "down" and "right" may have two values

    def __post_init__(self) -> None:
        self._require_applicable_load_keys()
        if len(self.case_names) > MOST_CASES:
            raise InputError(f"there are more than {MOST_CASES} cases", "Split the file, or use [traffic].", "loads")
        _respell_dead_in_lower_case(self.durations)
        for factors in self.combinations.values():
            _respell_dead_in_lower_case(factors)
        for case in self.durations:
            self._require_case(case, f"cases.{case}")
        if self.durations.get(DEAD) == "variable":
            raise InputError("the dead load always acts", "Put what comes and goes in a case of its own.", "cases.dead")
        for name in self.combinations:
            self._require_combination(name)

    def _require_applicable_load_keys(self) -> None:
        for key, load in self.keyed_loads():
            inapplicable = load.stated_keys - set(self.load_keys)
            if inapplicable:
                name = min(inapplicable)
                raise InputError(
                    f'this kind of structure takes no load with "{name}"',
                    f"Use: {', '.join(self.load_keys)}.",
                    f"{key}.{name}",
                )
            if load.varying_keys and not self.takes_varying_loads:
                cause = "this kind of structure takes no load that varies along its length"
                raise InputError(cause, "Give it in steps, each with one value.", f"{key}.{load.varying_keys[0]}")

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
            if not self.means_traffic(case):
                self._require_case(case, f"{key}.{case}")
            elif not self.has_traffic:
                remedy = "Add [traffic] to an arch, a frame, a beam or a suspension bridge; or remove the factor."
                raise InputError('there is no traffic, and no load has the case "traffic"', remedy, f"{key}.{case}")
            elif factor < 0:
                raise InputError("traffic cannot lift", "Give a factor of 0 or more.", f"{key}.{case}")

    def means_traffic(self, name: str) -> bool:
        """Whether a name in a combination stands for [traffic]. A load case of that name goes first."""
        return name.lower() == "traffic" and name not in self.case_names

    def keyed_loads(self) -> Iterator[tuple[str, Load]]:
        """Each load, after the key by which an error message names it."""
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
        """The permanent cases together, as one."""
        acting = [name for name in self.permanent if name in self.case_names]
        joint_name = " + ".join(acting) or DEAD
        return self.combined(joint_name, dict.fromkeys(self.permanent, 1.0))

    @cached_property
    def variable(self) -> list[str]:
        """The cases that act only where that is worse."""
        return [name for name, duration in self.durations.items() if duration == "variable"]

    def factors(self, combination: str) -> dict[str, float]:
        """The factor on each case of a combination.

        A permanent case that the combination does not name goes with the dead load, at its factor.
        """
        factors = {}
        for case, factor in self.combinations[combination].items():
            name = TRAFFIC if self.means_traffic(case) else case
            factors[name] = factor
        if DEAD in factors:
            for case in self.permanent:
                factors.setdefault(case, factors[DEAD])
        return factors

    @cached_property
    def envelopes(self) -> list[str]:
        """The combinations that name the traffic."""
        return [name for name in self.combinations if TRAFFIC in self.factors(name)]

    @cached_property
    def case_names(self) -> list[str]:
        """The dead load first, if there is any; then the other cases in the order of the file."""
        names = dict.fromkeys(load.case for load in self.loads)
        others = [name for name in names if name != DEAD]
        if self.has_weight or DEAD in names:
            return [DEAD, *others]
        return others

    def combined(self, name: str, factors: Mapping[str, float]) -> Case:
        """The sum of some cases, each times its factor, as one case with that name."""
        loads = [(load, factors[load.case]) for load in self.loads if load.case in factors]
        return Case(name, loads, self_weight_factor=factors.get(DEAD, 0.0))

    @cached_property
    def cases(self) -> dict[str, Case]:
        """Each case on its own, then each combination that is no envelope."""
        cases = {name: self.combined(name, {name: 1.0}) for name in self.case_names}
        for name in self.combinations:
            if name not in self.envelopes:
                cases[name] = self.combined(name, self.factors(name))
        return cases

    @property
    def standalone_cases(self) -> list[str]:
        """The names to which no permanent load has to be added: the combinations, and "dead" if it is all of that."""
        if self.permanent == [DEAD]:
            return [DEAD, *self.combinations]
        return list(self.combinations)

    def case(self, name: str, key: str) -> Case:
        """The case or combination of that name. An error names `key` as the place that asked for it."""
        if name in self.envelopes:
            cause = f'"{name}" names the traffic, so it is an envelope and no single case'
            raise InputError(cause, "Name a case, or a combination without the traffic.", key)
        if name not in self.cases:
            remedy = suggest(name, self.cases) if self.cases else "Add [[loads]]."
            raise InputError(f'there is no case "{name}"', remedy, key)
        return self.cases[name]

    def require_value_for_loads(self, keys: Sequence[str], value: object, key: str) -> None:
        """Refuses loads with any of `keys` if `value` is missing. `key` is where the file gives it: "arch.modulus"."""
        if value is not None:
            return
        table, _, name = key.rpartition(".")
        for _, load in self.keyed_loads():
            dependent_keys = load.stated_keys & set(keys)
            if dependent_keys:
                restraint = min(dependent_keys).replace("_", " ")
                cause = f'the case "{load.case}" has a {restraint}, whose effect depends on the {name}'
                raise InputError(cause, f'Add the key "{name}" to [{table}].', key)

    def require_loads_within(self, span: float, tolerance: float = 0.0, start: float = 0.0) -> None:
        for key, load in self.keyed_loads():
            if load.post is not None:
                continue
            for name, x in (("x", load.x), ("from", load.start), ("to", load.end)):
                require_within(x, span, f"{key}.{name}", "the load", tolerance=tolerance, start=start, datum=self.datum)


def _respell_dead_in_lower_case(by_case: dict[str, Any]) -> None:
    """Turns a key such as "Dead" into "dead", in place, unless that is there already."""
    if DEAD in by_case:
        return
    for name in list(by_case):
        if name.lower() == DEAD:
            by_case[DEAD] = by_case.pop(name)


def require_within(
    x: float | None,
    span: float,
    key: str,
    what: str,
    of: str = "span",
    tolerance: float = 0.0,
    start: float = 0.0,
    datum: Datum = UNMOVED,
) -> None:
    """Refuses an x that is not between `start` and `span`. It may pass the right end by `tolerance`."""
    if x is None:
        return
    least = start - SPAN_ROUND_OFF * span
    greatest = span * (1 + SPAN_ROUND_OFF) + tolerance
    if not least <= x <= greatest:
        raise InputError(f"{what} lies off the {of}", f"Give a value {datum.quoted_range(start, span)}.", key)
