"""The checks of the ring's joints and stresses. In a viaduct, every span is checked."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.drawing.translator import Translator
from graphostatics.locale import Message
from graphostatics.methods.arch.stresses import Measure, Peak, Stresses, along_ring, greatest
from graphostatics.studies import phrases
from graphostatics.studies.arch.base import Topic
from graphostatics.studies.verdict import TIE_TOLERANCE, Check, Omission, needs_key, not_offered

LIMITS: dict[Measure, Message] = {
    "opening": Message("joints"),
    "compression": Message("compression"),
    "tension": Message("tension"),
    "steel": Message("steel"),
}


class Finding(Struct, frozen=True, eq=False):
    span: int
    measure: Measure
    peak: Peak
    utilisation: float


def _worst(findings: list[Finding]) -> Finding:
    greatest = max(each.utilisation for each in findings)
    return next(each for each in findings if each.utilisation >= greatest * (1 - TIE_TOLERANCE))


class RingChecks(Topic):
    @cached_property
    def rings(self) -> list[Stresses]:
        return [along_ring(span) for span in self.study.arches.spans]

    @property
    def _allowables(self) -> dict[Measure, float]:
        """Of the stresses that are checked."""
        keys = self.bridge.stresses
        allowables: dict[Measure, float | None] = {
            "compression": keys.allowable,
            "tension": (keys.allowable_tension or keys.allowable) if self.bridge.takes_tension else None,
            "steel": keys.allowable_steel,
        }
        return {measure: allowable for measure, allowable in allowables.items() if allowable}

    def _findings_of(self, span: int, allowables: Mapping[Measure, float]) -> list[Finding]:
        """A joint that is open right through has no stress, so its finding stands for the compression too."""
        findings = []
        for measure, allowable in allowables.items():
            is_open = bool(self.bridge.is_masonry and self.openings[span].utilisation >= 1)
            peak = self.openings[span].peak if is_open else greatest(self.rings[span], self.study.situations, measure)
            findings.append(Finding(span, measure, peak, np.inf if is_open else peak.value / allowable))
        return findings

    @cached_property
    def openings(self) -> list[Finding]:
        peaks = [greatest(ring, self.study.situations, "opening") for ring in self.rings if self.bridge.is_masonry]
        return [Finding(span, "opening", peak, peak.value) for span, peak in enumerate(peaks)]

    @cached_property
    def stresses(self) -> list[Finding]:
        return [each for span in range(len(self.rings)) for each in self._findings_of(span, self._allowables)]

    @cached_property
    def governing(self) -> Finding:
        """The joint that opens widest, or else the highest utilisation, or else the greatest stress."""
        if opened := [each for each in self.openings if each.utilisation >= 1]:
            return _worst(opened)
        unchecked: dict[Measure, float] = {"compression": 1.0}
        spans = range(len(self.rings))
        return _worst(self.stresses or [each for span in spans for each in self._findings_of(span, unchecked)])

    def checks(self, say: Translator) -> list[Check]:
        checks = []
        for each in sorted([*self.openings, *self.stresses], key=lambda each: each.span):
            where = self.where(say, each)
            under = self.study.under(say, each.peak.arrangement)
            checks.append(
                Check(self.study.ring(say, each.span), say(LIMITS[each.measure]), each.utilisation, where, under)
            )
        return checks

    def where(self, say: Translator, found: Finding) -> str:
        where = phrases.at(say, "$x$", found.peak.x, self.bridge.units.length, self.rings[found.span].bridge.span)
        opens = say(", where the joint is open right through")
        return where + opens * bool(found.peak.stresses.is_open[0])

    def omissions(self, say: Translator) -> list[Omission]:
        bridge = self.bridge
        keys = bridge.stresses
        found = []
        if not keys.allowable:
            found.append(needs_key(say, say("compression in the ring"), "stresses.allowable"))
        if bridge.takes_tension and not keys.allowable_tension:
            subject = say("tension against a limit of its own")
            subject = subject if keys.allowable else say("tension in the ring")
            found.append(needs_key(say, subject, "stresses.allowable_tension"))
        if bridge.takes_tension and keys.tension is None:
            subject = say("open joints")
            remedy = say(
                "a ring with a stated area or inertia takes tension; for masonry, give stresses.tension = false"
            )
            found.append(Omission(subject, remedy))
        if bridge.arch.reinforcement and not keys.allowable_steel:
            found.append(needs_key(say, say("the steel"), "stresses.allowable_steel"))
        if not bridge.is_masonry:
            found.append(not_offered(say, say("shear in the ring")))
        return found
