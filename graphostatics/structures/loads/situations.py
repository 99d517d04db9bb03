"""Which loads act together. Every check takes its loads from here.

A situation has cases that always act, and groups from each of which at most one acts: the one that is worst for the
check in hand. The file's own loads, unfactored, make one situation, and each combination makes another.
"""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import TypeAlias

from msgspec import Struct

from graphostatics.structures.loads.cases import DEAD, FORCES, THERMAL, TRAFFIC, Loaded

Factors: TypeAlias = Mapping[str, float]  # by the name of a case, or TRAFFIC
MOST_SUBSETS = 64  # of the variable cases, where each subset needs an analysis of its own


class Situation(Struct, frozen=True, eq=False):
    name: str  # of the combination; empty for the loads as they are
    always: Factors
    groups: Sequence[Factors] = ()

    @property
    def traffic(self) -> float:
        """The factor on the traffic; 0 if it has none."""
        return next((group[TRAFFIC] for group in self.groups if TRAFFIC in group), 0.0)

    def without(self, names: Sequence[str]) -> "Situation":
        """With these cases never chosen."""
        groups = [{name: factor for name, factor in group.items() if name not in names} for group in self.groups]
        return Situation(self.name, self.always, [group for group in groups if group])

    def beside_traffic(self) -> "Situation":
        """What stands on the structure while the traffic passes."""
        return Situation(self.name, self.always, [group for group in self.groups if TRAFFIC not in group])

    @property
    def is_exhausted(self) -> bool:
        """Whether `choices` gives every choice."""
        return 2 ** len(self.groups) <= MOST_SUBSETS

    def choices(self) -> list[Factors]:
        """Every choice from the groups. Of very many groups, only those with at most one on, or at most one off."""
        count = len(self.groups)
        if self.is_exhausted:
            subsets = list(product((False, True), repeat=count))
        else:
            singles = [tuple(index == odd for index in range(count)) for odd in range(-1, count)]
            subsets = singles + [tuple(not acts for acts in subset) for subset in singles]
        choices: list[Factors] = []
        for subset in subsets:
            acting = [group.items() for group, acts in zip(self.groups, subset, strict=True) if acts]
            choices += [{**self.always, **dict(chosen)} for chosen in product(*acting)]
        return choices


TRAFFIC_ALONE = Situation("", {}, [{TRAFFIC: 1.0}])


def situations(structure: Loaded) -> list[Situation]:
    return [unfactored(structure), *(of_combination(structure, name) for name in structure.combinations)]


def unfactored(structure: Loaded) -> Situation:
    """Cases that [cases] does not name exclude one another if they are forces, as do temperatures."""
    forces = {TRAFFIC: 1.0} if structure.has_traffic else {}
    temperatures = {}
    others = []
    for name in structure.case_names:
        case = structure.cases[name]
        if name in structure.permanent:
            continue
        if name in structure.variable or not case.has((*FORCES, *THERMAL)):
            others.append({name: 1.0})
        elif case.has(FORCES):
            forces[name] = 1.0
        else:
            temperatures[name] = 1.0
    groups = [group for group in (forces, temperatures, *others) if group]
    return Situation("", dict.fromkeys(structure.permanent, 1.0), groups)


def of_combination(structure: Loaded, name: str) -> Situation:
    """The traffic and the variable cases in it act only where that is worse."""
    factors = structure.factors(name)
    passing = [each for each in factors if each == TRAFFIC or each in structure.variable]
    always = {each: factor for each, factor in factors.items() if each not in passing}
    return Situation(name, always, [{each: factors[each]} for each in passing])


def of_forces(structure: Loaded, situation: Situation) -> Situation:
    """Without the cases that are only restraints, unless nothing else always acts."""
    restraints = [name for name in structure.case_names if name != DEAD and not structure.cases[name].has(FORCES)]
    always = {name: factor for name, factor in situation.always.items() if name not in restraints}
    return Situation(situation.name, always or situation.always, situation.without(restraints).groups)


def alternatives(structure: Loaded) -> list[list[str]]:
    """The cases that are taken one at a time though they might act together. Warm and cold could not."""

    def might_join(group: Factors) -> bool:
        if TRAFFIC in group:
            return len(group) > 1
        cases = [structure.cases[name] for name in group]
        return len(group) > 1 and any(case.has((*FORCES, "gradient", "core_temperature")) for case in cases)

    return [list(group) for group in unfactored(structure).groups if might_join(group)]
