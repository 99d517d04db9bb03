"""What the studies of walls, abutments and piers share."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

import numpy as np
from msgspec import Struct, structs

from graphostatics.crosschecks.substructure import base_forces as balance
from graphostatics.drawing.words import Words
from graphostatics.files.results import Results
from graphostatics.geometry.plane import Array, extent
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.substructure.bed_joints import LimitName
from graphostatics.methods.substructure.stability import Descent
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.quantities import FORCE, LENGTH, STRESS, Dimension
from graphostatics.structures.substructure.body import Founded
from graphostatics.studies import phrases
from graphostatics.studies.crosscheck import differ
from graphostatics.studies.verdict import Check, Omission, beyond_us, bounded, needing

Phrase: TypeAlias = Callable[[Words], str]
DIMENSIONS: Mapping[str, Dimension] = {
    "T": FORCE,
    **dict.fromkeys(("eccentricity", "bearing_length"), LENGTH),
    **dict.fromkeys(("pressure", "least_pressure"), STRESS),
}
LIMITS: dict[LimitName, tuple[str, str]] = {
    "tipping": ("tipping", "Kippen"),
    "sliding": ("sliding", "Gleiten"),
    "ground pressure": ("ground pressure", "Bodenpressung"),
    "bed joints": ("bed joints", "Lagerfugen"),
    "compression": ("compression", "Druck"),
}


def phrase(english: str, german: str | None = None) -> Phrase:
    return lambda say: say(english, german)


def verbatim(text: str) -> Phrase:
    return lambda _: text


class BodyCase(Struct, frozen=True, eq=False):
    """A body under one arrangement of loads, or at one stage of building."""

    key: str  # in the results
    name: Phrase  # on the plate
    under: Phrase
    descent: Descent
    arrangement: Arrangement | None = None

    @classmethod
    def stage(cls, name: Phrase, descent: Descent) -> "BodyCase":
        return cls(name(Words()), name, name, descent)


class CheckedBody(Struct, frozen=True, eq=False):
    """Among its cases is the worst one for each of its limits."""

    part: Phrase
    cases: Sequence[BodyCase]
    unit: str  # of length

    @property
    def severity(self) -> tuple[float, float]:
        return self.in_order[0].descent.severity

    def _worst_for(self, limit: LimitName) -> BodyCase:
        return max(self.cases, key=lambda case: float(f"{case.descent.uses[limit].utilisation:.7g}"))

    @property
    def _limits(self) -> list[LimitName]:
        return list(self.cases[0].descent.uses)

    @property
    def in_order(self) -> list[BodyCase]:
        """Those that govern a limit come first, and the worst of them leads."""
        governing = [self._worst_for(limit) for limit in self._limits]
        by_severity = sorted(self.cases, key=lambda case: case.descent.severity, reverse=True)
        return sorted(by_severity, key=lambda case: case not in governing)

    def drawn(self, say: Words) -> list[Descent]:
        """A case that only repeats another is left out."""
        distinct: dict[tuple[str, ...], Descent] = {}
        for case in self.in_order:
            base = case.descent.base
            forces = tuple(f"{value or 0:.5g}" for value in (base.N, base.T, base.eccentricity))
            distinct.setdefault(forces, structs.replace(case.descent, name=case.name(say)))
        return list(distinct.values())

    def results(self) -> Results:
        cases = {case.key: case for case in self.cases}
        # A stage of building may be worse than any arrangement of the loads.
        cases |= {key: self._worst_for(limit) for limit in self._limits if (key := f"worst for {limit}") in cases}
        rows = {
            key: structs.asdict(case.descent.base) | {"utilisation": bounded(case.descent.utilisation)}
            for key, case in cases.items()
        }
        return {"holds": all(row["holds"] for row in rows.values()), "governing": self.in_order[0].key, "base": rows}

    def checks(self, say: Words) -> list[Check]:
        checks = []
        for limit in self._limits:
            case = self._worst_for(limit)
            use = case.descent.uses[limit]
            where = say("at the base", "in der Sohle")
            if limit in ("bed joints", "compression"):
                where = phrases.at(say, "$y$", use.y, self.unit, extent(case.descent.body.outline))
            checks.append(Check(self.part(say), say(*LIMITS[limit]), use.utilisation, where, case.under(say)))
        return checks


def omissions(say: Words, part: str, table: str, keys: Sequence[Founded], ring: ArchBridge | None) -> list[Omission]:
    """`part` names the bodies that the `table` describes, and `ring` is the arch that they carry."""
    found = []
    if not all(each.friction for each in keys):
        found.append(needing(say, say("sliding of {part}", "Gleiten ({part})", part=part), f"{table}.friction"))
    if not all(each.allowable for each in keys):
        subject = say("the ground under {part}", "Bodenpressung ({part})", part=part)
        found.append(needing(say, subject, f"{table}.allowable"))
    if not (ring and ring.masonry_strength):
        subject = say("compression in {part}", "Druck ({part})", part=part)
        found.append(
            needing(say, subject, "stresses.allowable") if ring and ring.is_masonry else beyond_us(say, subject)
        )
    subject = say("sliding in the bed joints of {part}", "Gleiten in den Lagerfugen ({part})", part=part)
    return [*found, beyond_us(say, subject)]


def base_difference(case: Descent, outer: Array) -> float:
    """`outer` is the analysed force from outside the body, about its origin."""
    base = case.base
    pressed, pushed, moment = balance.on_base(case.body, outer)
    size = float(np.hypot(pressed, pushed))
    differences = [differ(base.N, pressed, 0.1 * size), differ(base.T, pushed, 0.1 * size)]
    if base.eccentricity is not None:
        differences.append(differ(base.N * base.eccentricity, moment, 0.02 * size * extent(case.body.outline)))
        # Near the edge the pressure magnifies any difference in the force, so it is found from the same force.
        pressure = balance.greatest_pressure(case.body, base.N, base.N * base.eccentricity)
        differences.append(differ(base.pressure or 0.0, pressure or 0.0))
    return max(differences)


def base_numbers(say: Words, earth_as_drawn: bool) -> str:
    numbers = say("$N$, $T$, $e$ and $σ$ of the first case", "$N$, $T$, $e$ und $σ$ des ersten Falls")
    return numbers + say(", with $E$ as drawn", ", mit $E$ wie gezeichnet") * earth_as_drawn
