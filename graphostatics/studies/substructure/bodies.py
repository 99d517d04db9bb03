"""What the studies of walls, abutments and piers share."""

from collections.abc import Callable, Sequence

import numpy as np
from msgspec import Struct, structs

from graphostatics.crosschecks.substructure import base_forces as balance
from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array, extent
from graphostatics.locale import Message
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.substructure.bed_joints import LimitName
from graphostatics.methods.substructure.stability import LineOfResistance
from graphostatics.results.substructure import OnBase, Stability
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.substructure.body import Founded
from graphostatics.studies import phrases
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.verdict import Check, Omission, bounded, needs_key, not_offered

LIMITS: dict[LimitName, Message] = {
    "tipping": Message("tipping"),
    "sliding": Message("sliding"),
    "ground pressure": Message("ground pressure"),
    "bed joints": Message("bed joints"),
    "compression": Message("compression"),
}


def worst_for(limit: LimitName) -> Message:
    """The key of the case that comes nearest to a limit."""
    return Message("worst for {limit}", limit=LIMITS[limit])


def in_words(name: str) -> Callable[[Translator], str]:
    """The name of a case, to be said in any language."""
    return lambda say: say.case(name)


class BodyCase(Struct, frozen=True, eq=False):
    """A body under one arrangement of loads, or at one stage of building."""

    key: str  # in the results
    name: Callable[[Translator], str]  # on the plate
    under: Callable[[Translator], str]  # in the verdict
    line_of_resistance: LineOfResistance
    arrangement: Arrangement | None = None

    @classmethod
    def stage(cls, name: Message, line_of_resistance: LineOfResistance) -> "BodyCase":
        return cls(name, in_words(name), in_words(name), line_of_resistance)

    def on_base(self) -> OnBase[float, float]:
        line = self.line_of_resistance
        return OnBase(**structs.asdict(line.base), utilisation=bounded(line.utilisation))


class CheckedBody(Struct, frozen=True, eq=False):
    """Among its cases is the worst one for each of its limits."""

    part: Message
    cases: Sequence[BodyCase]
    unit: str  # of length

    @property
    def severity(self) -> tuple[float, float]:
        return self.in_order[0].line_of_resistance.severity

    def _worst_for(self, limit: LimitName) -> BodyCase:
        return max(self.cases, key=lambda case: float(f"{case.line_of_resistance.uses[limit].utilisation:.7g}"))

    @property
    def _limits(self) -> list[LimitName]:
        return list(self.cases[0].line_of_resistance.uses)

    @property
    def in_order(self) -> list[BodyCase]:
        """Those that govern a limit come first, and the worst of them leads."""
        governing = [self._worst_for(limit) for limit in self._limits]
        by_severity = sorted(self.cases, key=lambda case: case.line_of_resistance.severity, reverse=True)
        return sorted(by_severity, key=lambda case: case not in governing)

    def drawn(self, say: Translator) -> list[LineOfResistance]:
        """A case that only repeats another is left out."""
        distinct: dict[tuple[str, ...], LineOfResistance] = {}
        for case in self.in_order:
            base = case.line_of_resistance.base
            forces = tuple(f"{value or 0:.5g}" for value in (base.N, base.T, base.eccentricity))
            distinct.setdefault(forces, structs.replace(case.line_of_resistance, name=case.name(say)))
        return list(distinct.values())

    def results(self) -> Stability[float, float]:
        cases = {case.key: case for case in self.cases}
        # A stage of building may be worse than any arrangement of the loads.
        cases |= {key: self._worst_for(limit) for limit in self._limits if (key := worst_for(limit)) in cases}
        rows = {key: case.on_base() for key, case in cases.items()}
        return Stability(holds=all(row.holds for row in rows.values()), governing=self.in_order[0].key, base=rows)

    def checks(self, say: Translator) -> list[Check]:
        checks = []
        for limit in self._limits:
            case = self._worst_for(limit)
            use = case.line_of_resistance.uses[limit]
            where = say("at the base")
            if limit in ("bed joints", "compression"):
                where = phrases.at(say, "$y$", use.y, self.unit, extent(case.line_of_resistance.body.outline))
            checks.append(Check(say(self.part), say(LIMITS[limit]), use.utilisation, where, case.under(say)))
        return checks


def omissions(
    say: Translator, part: str, table: str, keys: Sequence[Founded], ring: ArchBridge | None
) -> list[Omission]:
    """`part` names the bodies that the `table` describes, and `ring` is the arch that they carry."""
    found = []
    if not all(each.friction for each in keys):
        found.append(needs_key(say, say("sliding of {part}", part=part), f"{table}.friction"))
    if not all(each.allowable for each in keys):
        subject = say("the ground under {part}", part=part)
        found.append(needs_key(say, subject, f"{table}.allowable"))
    if not (ring and ring.masonry_strength):
        subject = say("compression in {part}", part=part)
        found.append(
            needs_key(say, subject, "stresses.allowable") if ring and ring.is_masonry else not_offered(say, subject)
        )
    subject = say("sliding in the bed joints of {part}", part=part)
    return [*found, not_offered(say, subject)]


def base_difference(case: LineOfResistance, outer: Array) -> float:
    """`outer` is the analysed force from outside the body, about its origin."""
    base = case.base
    pressed, pushed, moment = balance.on_base(case.body, outer)
    size = float(np.hypot(pressed, pushed))
    differences = [relative_difference(base.N, pressed, 0.1 * size), relative_difference(base.T, pushed, 0.1 * size)]
    if base.eccentricity is not None:
        differences.append(
            relative_difference(base.N * base.eccentricity, moment, 0.02 * size * extent(case.body.outline))
        )
        # Near the edge the pressure magnifies any difference in the force, so it is found from the same force.
        pressure = balance.greatest_pressure(case.body, base.N, base.N * base.eccentricity)
        differences.append(relative_difference(base.pressure or 0.0, pressure or 0.0))
    return max(differences)


def base_numbers(say: Translator, earth_as_drawn: bool) -> str:
    numbers = say("$N$, $T$, $e$ and $σ$ of the first case")
    return numbers + say(", with $E$ as drawn") * earth_as_drawn
