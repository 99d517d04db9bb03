"""The tie, which can only pull."""

from functools import cached_property

import numpy as np

from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import array
from graphostatics.methods.loads.arrangement import Arrangement, Effects, both_extremes
from graphostatics.studies.arch.base import Topic
from graphostatics.studies.verdict import Check, Omission, not_offered


class TieForce(Topic):
    @cached_property
    def _pushing(self) -> tuple[float, Arrangement] | None:
        """The greatest force with which it would have to push, if there is any."""
        study = self.study
        secant = float(np.hypot(*self.bridge.axis.end)) / self.bridge.span
        reactions = {name: line.reactions().right for name, line in study.lines.items()}
        thrusts = {name: array([[each.H]]) for name, each in reactions.items()}
        effects = Effects((1, 1), thrusts, study.moving_load, lambda _: [study.influence.H])
        least = min((both_extremes(effects, each)[1] for each in study.situations), key=lambda each: each.values[0, 0])
        noise = 1e-6 * max((float(np.hypot(each.H, each.V)) for each in reactions.values()), default=0.0)
        noise += 1e-12 * (self.bridge.modulus or 0.0) * float(self.bridge.ring.joints(array([0.5])).area[0])
        thrust = float(least.values[0, 0])
        return (-thrust * secant, least.arrangement(0)) if thrust < -noise else None

    def warnings(self, say: Translator) -> list[str]:
        if self._pushing is None:
            return []
        force, arrangement = self._pushing
        tie = self.bridge.arch.tie
        warmed = self.bridge.combined("", arrangement.factors).total("temperature")
        warning = say(
            "under {loads}, the tie would have to push with {force:.3g} {unit}, so those results are not true.",
            loads=self.study.under(say, arrangement),
            force=force,
            unit=self.bridge.units.force,
        )
        if warmed and tie and not tie.expansion:
            warning += " " + say('If it is warmed with the ring, add "expansion" to it.')
        return [warning]

    def checks(self, say: Translator) -> list[Check]:
        """That it pulls says nothing of its strength, so only a tie that pushes gives a check."""
        if self._pushing is None:
            return []
        where = say("it would have to push")
        return [Check(say("tie"), say("slack"), np.inf, where, self.study.under(say, self._pushing[1]))]

    def omissions(self, say: Translator) -> list[Omission]:
        return [not_offered(say, say("the stress in the tie"))]
