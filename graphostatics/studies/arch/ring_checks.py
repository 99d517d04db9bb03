"""The checks of the ring's joints and stresses. In a viaduct, every span is checked."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np
from msgspec import Struct

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import array
from graphostatics.locale import Message
from graphostatics.methods.arch.stresses import Measure, Peak, StressAnalysis, peak_of_ring
from graphostatics.methods.peaks import most_utilised
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.stress_validation import REDISTRIBUTE, refusal_to_redistribute
from graphostatics.structures.loads.situations import Situation
from graphostatics.studies import phrases
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.verdict import TIE_TOLERANCE, Check, Omission, cannot_be_checked, needs_key

if TYPE_CHECKING:
    from graphostatics.studies.arch.base import ArchBase
    from graphostatics.studies.working import Working

LIMIT_NAMES: dict[Measure, Message] = {
    "opening": Message("joints"),
    "compression": Message("compression"),
    "tension": Message("tension"),
    "steel": Message("steel"),
}


class SpanCheck(Struct, frozen=True, eq=False):
    """One measure of one span against its limit, before it is put into words."""

    span: int  # the index
    measure: Measure
    peak: Peak  # of that measure; but of the opening if a joint is open right through
    utilisation: float


def _worst(checks: list[SpanCheck]) -> SpanCheck:
    """The check with the greatest utilisation; in a tie, the first."""
    return checks[most_utilised(array([check.utilisation for check in checks]), TIE_TOLERANCE)]


class RingLimits:
    """The limits of every span under one model of its forces. `peak_of` gives a span's greatest value of a measure."""

    def __init__(self, bridge: ArchBridge, span_count: int, peak_of: Callable[[int, Measure], Peak]) -> None:
        self.bridge = bridge
        self._span_count = span_count
        self._peak_of = peak_of

    @classmethod
    def under(
        cls, bridge: ArchBridge, rings: Sequence[StressAnalysis], situations: Sequence[Situation]
    ) -> "RingLimits":
        """With the forces of the uncracked rings."""
        return cls(bridge, len(rings), lambda span, measure: peak_of_ring(rings[span], situations, measure))

    @cached_property
    def opening_checks(self) -> list[SpanCheck]:
        """For each span of masonry, how near a joint comes to being open right through."""
        if not self.bridge.is_masonry:
            return []
        checks = []
        for span in range(self._span_count):
            peak = self._peak_of(span, "opening")
            checks.append(SpanCheck(span, "opening", peak, utilisation=peak.value))
        return checks

    @cached_property
    def stress_checks(self) -> list[SpanCheck]:
        """For each span, each stress that the file gives an allowable value for."""
        return self._check_stresses(self.allowable_stresses())

    @property
    def open_joints(self) -> list[SpanCheck]:
        """The checks of the spans in which a joint is open right through."""
        return [check for check in self.opening_checks if check.utilisation >= 1]

    @cached_property
    def governing(self) -> SpanCheck:
        """The joint that opens widest, if any is open; or else the highest utilisation; or else the greatest stress."""
        if self.open_joints:
            return _worst(self.open_joints)
        if self.stress_checks:
            return _worst(self.stress_checks)
        # Against an allowable value of 1, the utilisation is the stress itself.
        return _worst(self._check_stresses({"compression": 1.0}))

    def allowable_stresses(self) -> dict[Measure, float]:
        stated = self.bridge.stresses
        allowable_tension = stated.allowable_tension or stated.allowable
        allowables: dict[Measure, float] = {}
        if stated.allowable:
            allowables["compression"] = stated.allowable
        if allowable_tension and self.bridge.takes_tension:
            allowables["tension"] = allowable_tension
        if stated.allowable_steel:
            allowables["steel"] = stated.allowable_steel
        return allowables

    def _check_stresses(self, allowables: Mapping[Measure, float]) -> list[SpanCheck]:
        checks = []
        for span in range(self._span_count):
            for measure, allowable in allowables.items():
                checks.append(self._check_stress(span, measure, allowable))
        return checks

    def _check_stress(self, span: int, measure: Measure, allowable: float) -> SpanCheck:
        """A joint that is open right through has no bound on its stress, so the widest such joint governs."""
        if self.bridge.is_masonry:
            opening = self.opening_checks[span]
            if opening.utilisation >= 1:
                return SpanCheck(span, measure, opening.peak, utilisation=np.inf)
        peak = self._peak_of(span, measure)
        return SpanCheck(span, measure, peak, utilisation=peak.value / allowable)


def joint_in_words(say: Translator, study: "ArchBase", check: SpanCheck) -> str:
    """The place of a check's joint."""
    arch = study.arches.spans[check.span].bridge
    place = phrases.at(say, "$x$", arch.datum.x(check.peak.x), arch.units.length, arch.span)
    if check.span and study.row_of_arches:  # the traffic's x counts along the row
        x = study.row_of_arches.row.arch_starts[check.span] + check.peak.x
        along_row = say.place("$x$", study.structure.datum.x(x), arch.units.length, arch.span)
        place += say(" of its span ({place} along the row)", place=along_row)
    if check.peak.is_open:
        place += say(", where the joint is open right through")
    return place


class RingChecks(Topic):
    """The ring's part of the verdict. `EdgeStresses` adds its results and its plate."""

    @property
    def uncracked(self) -> RingLimits:
        return self.study.uncracked_limits

    @cached_property
    def limits(self) -> RingLimits:
        """Those on which the verdict rests."""
        if not self.bridge.stresses.redistribute:
            return self.uncracked
        peaks: dict[Measure, Peak] = {
            measure: line.peak(measure) for measure, line in self.study.worst_cracked_lines.items()
        }
        return RingLimits(self.bridge, 1, lambda _span, measure: peaks[measure])

    @property
    def governing(self) -> SpanCheck:
        return self.limits.governing

    def checks(self, say: Translator) -> list[Check]:
        by_span = sorted(self.limits.opening_checks + self.limits.stress_checks, key=lambda check: check.span)
        return [
            Check(
                part=self.study.ring_name(say, check.span),
                limit=say(LIMIT_NAMES[check.measure]),
                utilisation=check.utilisation,
                where=self._where_in_verdict(say, check),
                under=self.study.describe_loads(say, check.peak.arrangement),
                working=partial(self._working, check),
                overview=partial(self._overview, check),
            )
            for check in by_span
        ]

    def _working(self, check: SpanCheck, options: PlateOptions) -> "Working":
        from graphostatics.studies.workings.ring import ring_working

        allowable = self.limits.allowable_stresses().get(check.measure)
        if self.bridge.is_built_in_parts:
            from graphostatics.studies.workings.stages import summed_working

            return summed_working(options, self.study, check, allowable)
        return ring_working(options, self.study, check, allowable)

    def _overview(self, check: SpanCheck, options: PlateOptions) -> Figure:
        from graphostatics.studies.workings.ring import ring_overview

        return ring_overview(options, self.study, check)

    def unchecked_overview(self, options: PlateOptions) -> Figure:
        """Under the loads that give the greatest compression."""
        return self._overview(self.governing, options)

    def _where_in_verdict(self, say: Translator, check: SpanCheck) -> str:
        """With the model that the check rests on, if that is the cracked ring."""
        if not self.bridge.stresses.redistribute:
            return joint_in_words(say, self.study, check)
        if not self.study.cracked_search.line_under(check.peak.arrangement).stands:
            return say("no line of thrust fits in the cracked ring")
        return say("in the cracked ring {where}", where=joint_in_words(say, self.study, check))

    @property
    def _cracking_might_help(self) -> bool:
        """Whether the uncracked forces fail a joint that they crack, in a ring whose line could move back."""
        bridge = self.bridge
        if bridge.stresses.redistribute or bridge.is_determinate or refusal_to_redistribute(bridge):
            return False
        failing = [check for check in self.uncracked.stress_checks if check.utilisation > 1]
        return bool(self.uncracked.open_joints) or any(check.peak.stresses.tension[0] > 0 for check in failing)

    def omissions(self, say: Translator) -> list[Omission]:
        bridge = self.bridge
        stated = bridge.stresses
        omissions = []
        if self._cracking_might_help:
            subject = say("the cracked ring ({key})", key=REDISTRIBUTE)
            remedy = say("the ring's checks rest on the uncracked forces; with that key, the line moves as joints open")
            omissions.append(Omission(subject, remedy))
        if not stated.allowable:
            omissions.append(needs_key(say, say("compression in the ring"), "stresses.allowable"))
        if bridge.takes_tension and not stated.allowable_tension:
            subject = say("tension against a limit of its own") if stated.allowable else say("tension in the ring")
            omissions.append(needs_key(say, subject, "stresses.allowable_tension"))
        if bridge.takes_tension and stated.tension is None:
            remedy = say(
                "a ring with a stated area or inertia takes tension; for masonry, give stresses.tension = false"
            )
            omissions.append(Omission(say("open joints"), remedy))
        if bridge.arch.reinforcement and not stated.allowable_steel:
            omissions.append(needs_key(say, say("the steel"), "stresses.allowable_steel"))
        if not bridge.is_masonry:
            omissions.append(cannot_be_checked(say, say("shear in the ring")))
        return omissions
