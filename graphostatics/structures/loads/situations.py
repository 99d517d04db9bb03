"""Which loads act together. Every check takes its loads from here.

A situation has cases that always act, and groups from each of which at most one acts: the one that is worst for the
check in hand. The file's own loads, unfactored, make one situation, and each combination makes another.
"""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import TypeAlias

from msgspec import Struct

from graphostatics.structures.loads.cases import TRAFFIC, Loaded
from graphostatics.structures.loads.load import DEAD, FORCES, THERMAL

Factors: TypeAlias = Mapping[str, float]  # by the name of a case, or TRAFFIC
MOST_SUBSETS = 64  # of the variable cases, where each subset needs an analysis of its own


class Situation(Struct, frozen=True, eq=False):
    """A design situation: the cases that always act, and those from which a check chooses."""

    name: str  # of the combination; empty for the unfactored loads
    always: Factors
    groups: Sequence[Factors] = ()  # the cases of one group exclude one another

    @property
    def traffic(self) -> float:
        """The factor on the traffic; 0 if it has none."""
        for group in self.groups:
            if TRAFFIC in group:
                return group[TRAFFIC]
        return 0.0

    def without(self, names: Sequence[str]) -> "Situation":
        """The situation with these cases taken out of its groups."""
        groups = []
        for group in self.groups:
            remaining = {name: factor for name, factor in group.items() if name not in names}
            if remaining:
                groups.append(remaining)
        return Situation(self.name, self.always, groups)

    def with_only(self, names: Sequence[str]) -> "Situation":
        """The situation as long as only these cases have come."""
        others = [name for group in self.groups for name in group if name not in names]
        always = {name: factor for name, factor in self.always.items() if name in names}
        return Situation(self.name, always, self.without(others).groups)

    def accompanying_traffic(self) -> "Situation":
        """What can act together with the traffic: the situation without the group that holds the traffic."""
        groups = [group for group in self.groups if TRAFFIC not in group]
        return Situation(self.name, self.always, groups)

    @property
    def choices_are_exhaustive(self) -> bool:
        """Whether the groups are so few that `choices` gives every choice."""
        return 2 ** len(self.groups) <= MOST_SUBSETS

    def choices(self) -> list[Factors]:
        """The ways in which the cases can act together: those that always act, and at most one of each group."""
        choices: list[Factors] = []
        for subset in self._subsets_of_groups():
            acting_groups = [group.items() for group, acts in zip(self.groups, subset, strict=True) if acts]
            for one_of_each in product(*acting_groups):
                choices.append({**self.always, **dict(one_of_each)})
        return choices

    def _subsets_of_groups(self) -> list[tuple[bool, ...]]:
        """Each says which groups act. Of very many groups, only the subsets with at most one on, or one off."""
        count = len(self.groups)
        if self.choices_are_exhaustive:
            return list(product((False, True), repeat=count))
        at_most_one_on = [(False,) * count]
        at_most_one_off = [(True,) * count]
        for exception in range(count):
            at_most_one_on.append(tuple(index == exception for index in range(count)))
            at_most_one_off.append(tuple(index != exception for index in range(count)))
        return at_most_one_on + at_most_one_off


TRAFFIC_ALONE = Situation(name="", always={}, groups=[{TRAFFIC: 1.0}])


def situations(structure: Loaded) -> list[Situation]:
    """The unfactored loads first, then each combination."""
    combinations = [combination_situation(structure, name) for name in structure.combinations]
    return [unfactored(structure), *combinations]


def unfactored(structure: Loaded) -> Situation:
    """The situation of the loads as the file gives them.

    Of the cases that [cases] does not name, those with forces form one group with the traffic, and the temperatures
    form another. Every other case that is not permanent may act or not, whatever the rest do.
    """
    forces = {TRAFFIC: 1.0} if structure.has_traffic else {}
    temperatures = {}
    independent = []
    for name in structure.case_names:
        case = structure.cases[name]
        if name in structure.permanent:
            continue
        if name in structure.variable or not case.has((*FORCES, *THERMAL)):
            independent.append({name: 1.0})
        elif case.has(FORCES):
            forces[name] = 1.0
        else:
            temperatures[name] = 1.0
    groups = [group for group in (forces, temperatures, *independent) if group]
    return Situation(name="", always=dict.fromkeys(structure.permanent, 1.0), groups=groups)


def combination_situation(structure: Loaded, name: str) -> Situation:
    """The situation of one combination. The traffic and the variable cases in it act only where that is worse."""
    always = {}
    groups = []
    for case, factor in structure.factors(name).items():
        if case == TRAFFIC or case in structure.variable:
            groups.append({case: factor})
        else:
            always[case] = factor
    return Situation(name, always, groups)


def without_restraints(structure: Loaded, situation: Situation) -> Situation:
    """The situation without the cases that are only restraints, unless nothing else always acts."""
    restraints = [name for name in structure.case_names if name != DEAD and not structure.cases[name].has(FORCES)]
    always = {name: factor for name, factor in situation.always.items() if name not in restraints}
    groups = situation.without(restraints).groups
    return Situation(situation.name, always or situation.always, groups)


def alternatives(structure: Loaded) -> list[list[str]]:
    """The groups whose cases are taken one at a time, though in truth they might act together."""
    return [list(group) for group in unfactored(structure).groups if _might_act_together(structure, group)]


def _might_act_together(structure: Loaded, group: Factors) -> bool:
    """Uniform temperatures, such as warm and cold, are the only cases that surely exclude one another."""
    if len(group) < 2:
        return False
    if TRAFFIC in group:
        return True
    return any(structure.cases[name].has((*FORCES, "gradient", "core_temperature")) for name in group)
