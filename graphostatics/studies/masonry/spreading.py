"""The topic of `limits.spreading`: how far the supports can move apart, its checks and its plate."""

import math
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from graphostatics.crosschecks.masonry.spreading import SpreadArch
from graphostatics.crosschecks.masonry.virtual_work import Pivots
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import array
from graphostatics.locale import Message
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.masonry.spreading.linkage import as_points
from graphostatics.methods.masonry.spreading.path import FACES, Spreading, spread_to_collapse
from graphostatics.methods.peaks import most_utilised
from graphostatics.progress import tracked
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.masonry import LimitResults, SpreadingResult
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import FORCES
from graphostatics.structures.loads.situations import Factors
from graphostatics.studies import phrases
from graphostatics.studies.masonry.limit_lines import hinge_points
from graphostatics.studies.masonry.standing_loads import SAME_VALUE, StandingLoadsTopic
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Check, Omission, cannot_be_checked, needs_key

if TYPE_CHECKING:
    from graphostatics.studies.arch.base import ArchBase
    from graphostatics.studies.working import Working

SPREADING = Message("spreading")
SPREADING_WITH_SLIDING = Message("spreading with sliding")
LEAST_SPREAD = 1e-6  # of the span: a misfit is measured against this, if the spread is less


class CollapseBySpreading(StandingLoadsTopic):
    def __init__(self, study: "ArchBase") -> None:
        super().__init__(study)
        self._spreadings: dict[frozenset[tuple[str, float]], Spreading | None] = {}

    def _spreading_under(self, factors: Factors) -> Spreading | None:
        key = self.forces_among(factors)
        if key not in self._spreadings:
            self._spreadings[key] = spread_to_collapse(self.stonework_under(factors))
        return self._spreadings[key]

    def _greatest_spread(self, factors: Factors, friction: float | None = None) -> float:
        spreading = self._spreading_under(factors)
        if spreading is None:
            return 0.0
        return spreading.spread_without_sliding(friction) if friction else spreading.last.spread

    @property
    def _spreading(self) -> Spreading | None:
        """Under `limits.case`."""
        return self._spreading_under(self.named_loads.factors)

    def add_results(self, results: ArchResults, say: Translator) -> None:
        factors = self.named_loads.factors
        at_collapse = self._greatest_spread(factors)
        result = SpreadingResult(at_collapse=at_collapse, share_of_span=at_collapse / self.bridge.span)
        if self.limits.friction:
            result.at_collapse_with_friction = self._greatest_spread(factors, self.limits.friction)
        spreading = self._spreading
        if spreading:
            result.H_first = spreading.first.thrust
            result.H = spreading.last.thrust if spreading.thrust_has_bound else None
            result.crown_drop = spreading.crown_drop
            result.ends_by = "hinge" if spreading.fall.further_hinges else "snap-through"
            result.hinges = hinge_points(spreading.hinges)
        assert isinstance(results.limits, LimitResults)
        results.limits.spreading = result
        results.limits.verdicts += self._verdicts(say)

    def _length(self, say: Translator, length: float) -> str:
        return f"{say.number(length, digits=3)} {self.bridge.units.length}"

    def _verdicts(self, say: Translator) -> list[str]:
        """The findings in words."""
        spreading = self._spreading
        if spreading is None:
            return [self.reason_for_not_standing(say) + " " + say("Its supports cannot move apart at all.")]
        spread = spreading.last.spread
        verdicts = [
            say(
                "It falls when the span has grown by {spread}, or {percent}~%: {ending}.",
                spread=self._length(say, spread),
                percent=say.number(100 * spread / self.bridge.span, digits=3),
                ending=self._ending(say, spreading),
            )
        ]
        without_sliding = self._greatest_spread(self.named_loads.factors, self.limits.friction)
        if without_sliding == 0 < spread:
            verdicts.append(say("A joint slides as soon as the supports move."))
        elif without_sliding < spread * (1 - SAME_VALUE):
            verdicts.append(
                say("A joint slides first, at a spread of {spread}.", spread=self._length(say, without_sliding))
            )
        if not spreading.thrust_has_bound:
            verdicts.append(say("The thrust grows without bound, so real stone crushes sooner: give limits.strength."))
        if self.unresisted is not self.bridge:
            verdicts.append(say("The ring sinks away from the fill, so its resistance is left out."))
        return verdicts

    def _ending(self, say: Translator, spreading: Spreading) -> str:
        shown_x = [self.bridge.datum.x(float(hinge.point[0])) for hinge in spreading.further_hinges]
        further_x = [say.coordinate(x, self.bridge.span) for x in shown_x]
        if further_x:
            x = say(" or ").join(further_x)
            ending = say("a further hinge opens at $x$ = {x}~{unit}", x=x, unit=self.bridge.units.length)
        else:
            ending = say("it snaps through")
        # In a continuous ring, a hinge that creeps just before a further one opens is not worth a word.
        if spreading.fall.follows_a_move and (self.bridge.arch.voussoirs or not further_x):
            return say("a hinge moves along the ring, and {ending}", ending=ending)
        return ending

    @cached_property
    def _demands(self) -> list[tuple[Arrangement, float]]:
        """Each choice of the forces with every case that adds to the spread, and that spread, if it widens the span."""
        cases = self.bridge.cases
        demands = []
        for situation, forces in self.choices_of_forces():
            factors = {**situation.always, **forces}
            for group in situation.groups:
                spreads = {
                    name: group[name] * cases[name].total("spread") for name in group if not cases[name].has(FORCES)
                }
                widest = max(spreads, key=spreads.__getitem__, default=None)
                if widest is not None and spreads[widest] > 0:
                    factors[widest] = group[widest]
            spread = self.bridge.combined("", factors).total("spread")
            if spread > 0:
                demands.append((Arrangement(situation.name, factors), spread))
        return demands

    def checks(self, say: Translator) -> list[Check]:
        if not self._demands:
            return []
        checks = [self._check(say, SPREADING, friction=None)]
        if self.limits.friction:
            checks.append(self._check(say, SPREADING_WITH_SLIDING, self.limits.friction))
        return checks

    def _check(self, say: Translator, limit: Message, friction: float | None) -> Check:
        """The spread of each situation, over the greatest that the ring can follow under its forces."""
        greatest_spreads = []
        utilisations = []
        for loads, spread in tracked(self._demands, "Moving the supports"):
            greatest = self._greatest_spread(loads.factors, friction)
            greatest_spreads.append(greatest)
            utilisations.append(spread / greatest if greatest else math.inf)
        worst = most_utilised(array(utilisations))
        loads, _ = self._demands[worst]
        if self._spreading_under(loads.factors):
            where = say("its limit is a spread of {spread}", spread=self._length(say, greatest_spreads[worst]))
        else:
            where = say("it does not stand at rest")
        utilisation = max(utilisations)
        working = partial(self._working, loads, friction, utilisation)
        return Check(say("ring"), say(limit), utilisation, where, self.study.describe_loads(say, loads), working)

    def _working(
        self, loads: Arrangement, friction: float | None, utilisation: float, options: PlateOptions
    ) -> "Working":
        from graphostatics.studies.workings.collapse import spreading_working

        spreading = self._spreading_under(loads.factors)
        greatest = self._greatest_spread(loads.factors, friction)
        return spreading_working(options, self.unresisted, spreading, loads, greatest, friction, utilisation)

    def omissions(self, say: Translator) -> list[Omission]:
        omissions = []
        if not self._demands:
            subject = say("the spread at collapse, which is reported but held against nothing")
            omissions.append(Omission(subject, say("give a case of loads with spread")))
        elif self.bridge.traffic:
            omissions.append(
                Omission(
                    say("the traffic on the spread arch"),
                    say("give it as a case of loads, at the crown and at other places"),
                )
            )
        if any(case.total("settlement") or case.total("spread") < 0 for case in self.bridge.cases.values()):
            omissions.append(cannot_be_checked(say, say("collapse on supports that sink or close in")))
        if not self.bridge.arch.voussoirs:
            omissions.append(needs_key(say, say("real stones, which may fall at a smaller spread"), "arch.voussoirs"))
        omissions.append(cannot_be_checked(say, say("the elastic shortening of the ring as it spreads")))
        return omissions

    @cached_property
    def _difference(self) -> float | None:
        if self._spreading is None:
            return None
        case = self.bridge.combined("", self.named_loads.factors)
        return _spreading_difference(self._spreading, case, self.limits.strength)

    def differences(self) -> dict[str, float]:
        return {} if self._difference is None else {"spreading": self._difference}

    def plates(self) -> Plates:
        return {"spreading": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.masonry.spreading import spreading_plate

        say = options.say
        loads = phrases.describe_loads(say, self.bridge, self.named_loads)
        remarks = [f"{loads}: " + " ".join(self._verdicts(say)), *self.check_remarks(say)]
        if self._difference is not None:
            checked_numbers = say("the place of the stones and of the line at collapse")
            remarks.append(self.study.agreement_remark(options, "spreading", checked_numbers, self._difference))
        return spreading_plate(options, self.unresisted, self._spreading, remarks)


def _spreading_difference(spreading: Spreading, case: Case, strength: float | None) -> float:
    """By the analytical route, the stones fit between the supports, their line just holds, and they can go no farther.

    Where crushed hinges give way before they are in line, the last of these has no second route.
    """
    ring = spreading.ring
    last = spreading.last
    hinge_stations = ring.stations[[hinge.joint for hinge in last.hinges]]
    pivots = Pivots(hinge_stations, as_points(np.array(last.pivots)), array(last.rotations))
    arch = SpreadArch(ring.bridge, last.spread, pivots)
    reaction = np.append(as_points(last.reaction), -last.reaction_moment)
    beyond = arch.beyond_limits(case, reaction, ring.stations, strength)

    reached = spreading.fall.reached
    touching = [*last.hinges, reached] if reached else last.hinges
    errors = [abs(beyond[FACES[hinge.sign]][hinge.joint]) for hinge in touching]
    errors += [beyond["extrados"].max(), beyond["intrados"].max()]
    spread = max(last.spread, LEAST_SPREAD * ring.bridge.span)
    errors.append(arch.misfit / spread)
    if not spreading.thrust_has_bound:
        errors.append(arch.slack / spread)
    return float(max(errors))
