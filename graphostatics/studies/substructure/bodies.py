"""What the studies of walls, abutments and piers share: their cases, checks, omissions and cross-check."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np
from msgspec import Struct, structs

from graphostatics.crosschecks.substructure.base_forces import forces_on_base, greatest_pressure
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, extent
from graphostatics.locale import Message
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.substructure.courses import BodyAnalysis, BodyLoadFactors
from graphostatics.methods.substructure.forces import AppliedForce, resultant_of
from graphostatics.methods.substructure.joint_limits import LimitName
from graphostatics.methods.substructure.stability import LineOfResistance
from graphostatics.results.substructure import OnBase, Stability
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.datum import UNMOVED, Datum
from graphostatics.structures.substructure.body import Foundation
from graphostatics.studies import phrases
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.verdict import Check, Omission, cannot_be_checked, finite_or_none, needs_key

if TYPE_CHECKING:
    from graphostatics.methods.member.thrust_line import ThrustLine
    from graphostatics.studies.working import Working

Wording: TypeAlias = Callable[[Translator], str]  # text that is made once the language is known

LIMIT_NAMES: dict[LimitName, Message] = {
    "tipping": Message("tipping"),
    "sliding": Message("sliding"),
    "ground pressure": Message("ground pressure"),
    "back pressure": Message("back pressure"),
    "bed joints": Message("bed joints"),
    "compression": Message("compression"),
}
LIMITS_ABOVE_BASE = ("bed joints", "compression")

# In the cross-check, a value near zero is measured against these shares of the force on the base.
LEAST_FORCE = 0.1
LEAST_MOMENT = 0.02  # times the extent of the body


def worst_case_key(limit: LimitName) -> Message:
    """The key in the results of the case that comes nearest to a limit."""
    return Message("worst for {limit}", limit=LIMIT_NAMES[limit])


def case_wording(name: str) -> Wording:
    return lambda say: say.case(name)


class BodyLoads(NamedTuple):
    """A body, and all that acts on it."""

    analysis: BodyAnalysis
    top_forces: Sequence[AppliedForce]
    factors: BodyLoadFactors

    def line_of_resistance(self) -> LineOfResistance:
        return self.analysis.line_of_resistance(self.top_forces, self.factors)


class Springing(NamedTuple):
    """Where an arch bears on a body."""

    bridge: ArchBridge
    end: int  # of the arch
    point: Array  # in the body's own coordinates


class BodyCase(Struct, frozen=True, eq=False):
    """A body under one arrangement of loads, or at one stage of building."""

    key: str  # in the results
    name: Wording  # on the plate
    verdict_name: Wording  # the loads, as the verdict gives them
    loads: BodyLoads
    line_of_resistance: LineOfResistance
    arrangement: Arrangement | None = None  # None for a stage of building, and for a wall
    cracked_line: "ThrustLine | None" = None  # of the arch, if the case is one of its cracked ring

    @classmethod
    def named(cls, name: str, loads: BodyLoads) -> "BodyCase":
        """A case without an arrangement, which has one name in the results, on the plate and in the verdict."""
        return cls(name, case_wording(name), case_wording(name), loads, loads.line_of_resistance())

    def loads_for(self, limit: LimitName) -> BodyLoads:
        """With the force on a back face that is worse for the limit."""
        back_force = self.line_of_resistance.worst_joints[limit].back_force
        return self.loads._replace(factors=structs.replace(self.loads.factors, back_force=back_force))

    def results(self) -> OnBase[float, float]:
        line = self.line_of_resistance
        return OnBase(**structs.asdict(line.base), utilisation=finite_or_none(line.utilisation))


class CheckedBody(Struct, frozen=True, eq=False):
    """A body with all its cases. Among them is the worst one for each of its limits."""

    part: Message  # its name in the verdict
    cases: Sequence[BodyCase]
    length_unit: str
    masonry_strength: float | None = None
    springings: Sequence[Springing] = ()
    datum: Datum = UNMOVED  # of its own coordinates

    @property
    def _limits(self) -> list[LimitName]:
        return list(self.cases[0].line_of_resistance.worst_joints)

    def _worst_case_for(self, limit: LimitName) -> BodyCase:
        """The first of them, where several differ only by rounding noise."""

        def rounded_utilisation(case: BodyCase) -> float:
            utilisation = case.line_of_resistance.worst_joints[limit].utilisation
            return float(f"{utilisation:.7g}")

        return max(self.cases, key=rounded_utilisation)

    @property
    def ranked_cases(self) -> list[BodyCase]:
        """First those that are the worst for some limit, and then the rest; both from the most severe down."""
        worst_for_a_limit = [self._worst_case_for(limit) for limit in self._limits]
        by_severity = sorted(self.cases, key=lambda case: case.line_of_resistance.severity, reverse=True)
        leading = [case for case in by_severity if case in worst_for_a_limit]
        others = [case for case in by_severity if case not in worst_for_a_limit]
        return leading + others

    @property
    def governing_case(self) -> BodyCase:
        return self.ranked_cases[0]

    @property
    def severity(self) -> tuple[float, float]:
        """A key that sorts bodies by their governing cases."""
        return self.governing_case.line_of_resistance.severity

    def drawn_cases(self, say: Translator) -> list[LineOfResistance]:
        """Ranked and named for the plate. A case that only repeats another's force on the base is left out."""
        distinct: dict[tuple[str, ...], LineOfResistance] = {}
        for case in self.ranked_cases:
            base = case.line_of_resistance.base
            rounded_force = tuple(f"{value or 0:.5g}" for value in (base.N, base.T, base.eccentricity))
            if rounded_force not in distinct:
                distinct[rounded_force] = structs.replace(case.line_of_resistance, name=case.name(say))
        return list(distinct.values())

    @property
    def rows(self) -> dict[str, BodyCase]:
        """The cases of the results, by their key."""
        cases = {case.key: case for case in self.cases}
        # A stage of building may be worse than any arrangement of the loads.
        for limit in self._limits:
            key = worst_case_key(limit)
            if key in cases:
                cases[key] = self._worst_case_for(limit)
        return cases

    def results(self) -> Stability[float, float]:
        rows = {key: case.results() for key, case in self.rows.items()}
        return Stability(holds=all(row.holds for row in rows.values()), governing=self.governing_case.key, base=rows)

    def checks(
        self, say: Translator, overview: Callable[[BodyCase, LimitName, PlateOptions], Figure] | None = None
    ) -> list[Check]:
        """`overview` draws the body with what it carries."""
        checks = []
        for limit in self._limits:
            case = self._worst_case_for(limit)
            joint = case.line_of_resistance.worst_joints[limit]
            if limit in LIMITS_ABOVE_BASE:
                body_size = extent(case.line_of_resistance.body.outline)
                where = phrases.at(say, "$y$", self.datum.y(joint.y), self.length_unit, body_size)
            elif limit == "back pressure":
                where = say("on the back face")
            else:
                where = say("at the base")
            checks.append(
                Check(
                    part=say(self.part),
                    limit=say(LIMIT_NAMES[limit]),
                    utilisation=joint.utilisation,
                    where=where,
                    under=case.verdict_name(say),
                    working=partial(self._working, case, limit),
                    overview=partial(overview, case, limit) if overview else None,
                )
            )
        return checks

    def _working(self, case: BodyCase, limit: LimitName, options: PlateOptions) -> "Working":
        from graphostatics.studies.workings.body import body_working

        return body_working(options, self, case, limit)


def body_omissions(
    say: Translator,
    part: str,
    table: str,
    foundations: Sequence[Foundation],
    bridge: ArchBridge | None,
    joints_may_slide: bool = False,
) -> list[Omission]:
    """What is not checked of the bodies that the file's `table` describes.

    `part` is what the verdict calls them, and `bridge` is the arch that they carry, if any. If their
    `joints_may_slide`, limit analysis checks that.
    """
    omissions = []
    if not all(foundation.friction for foundation in foundations):
        omissions.append(needs_key(say, say("sliding of {part}", part=part), f"{table}.friction"))
    if not all(foundation.allowable for foundation in foundations):
        omissions.append(needs_key(say, say("the ground under {part}", part=part), f"{table}.allowable"))
    if bridge is None or not bridge.masonry_strength:
        compression = say("compression in {part}", part=part)
        if bridge is not None and bridge.is_masonry:
            omissions.append(needs_key(say, compression, "stresses.allowable"))
        else:
            omissions.append(cannot_be_checked(say, compression))
    if not joints_may_slide:
        omissions.append(cannot_be_checked(say, say("sliding in the bed joints of {part}", part=part)))
    return omissions


def resultant_as_drawn(line: LineOfResistance, *symbols: str) -> Array:
    """Of the forces with these symbols. The cross-check takes over those for which it has no second route."""
    return resultant_of([force for force in line.separate_forces if force.symbol in symbols])


def base_difference(line: LineOfResistance, external_force: Array) -> float:
    """The greatest relative difference between the construction and the analysis, in N, T, M and the pressure.

    `external_force` is the analysed sum of all but the body's weight and buoyancy, about its origin.
    """
    drawn = line.base
    analysed = forces_on_base(line.body, external_force)
    force = float(np.hypot(analysed.N, analysed.T))
    differences = [
        relative_difference(drawn.N, analysed.N, LEAST_FORCE * force),
        relative_difference(drawn.T, analysed.T, LEAST_FORCE * force),
    ]
    if drawn.eccentricity is not None:
        drawn_moment = drawn.N * drawn.eccentricity
        least_moment = LEAST_MOMENT * force * extent(line.body.outline)
        differences.append(relative_difference(drawn_moment, analysed.M, least_moment))
        # Near the edge the pressure magnifies any difference in the force, so it is found from the same force.
        pressure = greatest_pressure(line.body, drawn.N, drawn_moment)
        differences.append(relative_difference(drawn.pressure or 0.0, pressure or 0.0))
    return max(differences)


def crosschecked_numbers(say: Translator, earth_as_drawn: bool) -> str:
    """The words with which a plate names the numbers that `base_difference` compares."""
    numbers = say("$N$, $T$, $e$ and $σ$ of the first case")
    if earth_as_drawn:
        numbers += say(", with $E$ as drawn")
    return numbers
