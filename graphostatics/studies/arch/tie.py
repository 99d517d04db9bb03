"""The topic of the tie, which can only pull."""

from functools import cached_property, partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.files.units import stress_unit
from graphostatics.geometry.plane import array
from graphostatics.methods.loads.arrangement import Arrangement, Extremes, LoadEffects, both_extremes
from graphostatics.results.member import Reaction
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.verdict import Check, Omission, cannot_be_checked

if TYPE_CHECKING:
    from graphostatics.studies.working import Working

# A thrust is rounding noise if it is less than the sum of these.
NOISE_IN_FORCE = 1e-6  # of the greatest reaction
NOISE_IN_STRAIN = 1e-12  # times EF at the crown, for a restraint that causes no reaction at all


class Push(NamedTuple):
    """A compression that the tie would have to carry, and the loads that cause it."""

    force: float  # along the tie; positive
    arrangement: Arrangement


class TieForce(Topic):
    """The warning and the failing check of a tie that would go slack."""

    def checks(self, say: Translator) -> list[Check]:
        """That a tie pulls says nothing of its strength, so only one that would have to push gives a check."""
        push = self._greatest_push
        if push is None:
            return []
        slack = Check(
            part=say("tie"),
            limit=say("slack"),
            utilisation=np.inf,
            where=say("it would have to push"),
            under=self.study.describe_loads(say, push.arrangement),
            working=partial(self._working, push),
        )
        return [slack]

    def _working(self, push: Push, options: PlateOptions) -> "Working":
        from graphostatics.studies.workings.ring import tie_working

        return tie_working(options, self.study, push.force, push.arrangement)

    def omissions(self, say: Translator) -> list[Omission]:
        subject = say("the stress in the tie")
        tie = self.bridge.arch.tie
        if tie and self.bridge.is_loaded and not self.bridge.stresses.redistribute:  # cracking changes the thrust
            thrust = max(greatest.values.item() for greatest, _ in self._extreme_thrusts)
            unit, unit_size = stress_unit(self.bridge.units)
            stress = max(thrust, 0.0) * self.bridge.arch.chord_secant / tie.area / unit_size
            subject += say(", which reaches {stress}~{unit}", stress=say.number(stress, digits=3), unit=unit)
        return [cannot_be_checked(say, subject)]

    def warnings(self, say: Translator) -> list[str]:
        push = self._greatest_push
        if push is None:
            return []
        warning = say(
            "under {loads}, the tie would have to push with {force:.3g} {unit}, so those results are not true.",
            loads=self.study.describe_loads(say, push.arrangement),
            force=push.force,
            unit=self.bridge.units.force,
        )
        tie = self.bridge.arch.tie
        warming = self.bridge.combined("", push.arrangement.factors).total("temperature")
        if warming and tie and not tie.expansion:
            warning += " " + say('If it is warmed with the ring, add "expansion" to it.')
        return [warning]

    @cached_property
    def _greatest_push(self) -> Push | None:
        """None if the tie stays taut under all loads."""
        least = min((least for _, least in self._extreme_thrusts), key=lambda candidate: candidate.values.item())
        thrusts = {least.arrangement(0): float(least.values.item())}
        if self.bridge.stresses.redistribute:
            thrusts |= self._least_cracked_thrust()
        arrangement, thrust = min(thrusts.items(), key=lambda entry: entry[1])
        if thrust < -self._noise():
            return Push(force=-thrust * self.bridge.arch.chord_secant, arrangement=arrangement)
        return None

    def _least_cracked_thrust(self) -> dict[Arrangement, float]:
        """The least H of the cracked ring, by its loads; nothing if the ring stands under none."""
        from graphostatics.methods.arch.cracked.criteria import SupportCriterion

        pushing = SupportCriterion(end=1, of_force=lambda _situation, on_support: -on_support[:, :1])
        state = self.study.cracked_search.worst(pushing)
        return {state.arrangement: state.line.reactions().right.H} if state.stands else {}

    @cached_property
    def _reactions(self) -> dict[str, Reaction]:
        """Each case's reaction at the right springing, whose H is all the tie's."""
        return {name: line.reactions().right for name, line in self.study.thrust_lines.items()}

    @cached_property
    def _extreme_thrusts(self) -> list[tuple[Extremes, Extremes]]:
        """The greatest and the least H in each situation."""
        study = self.study
        thrusts = {name: array([[reaction.H]]) for name, reaction in self._reactions.items()}
        shape = (1, 1)  # one place, and one effect
        effects = LoadEffects(shape, thrusts, study.moving_load, lambda _place: [study.influence.H])
        return [both_extremes(effects, situation) for situation in study.situations]

    def _noise(self) -> float:
        """The size of a thrust that cannot be told from zero."""
        reactions = [float(np.hypot(reaction.H, reaction.V)) for reaction in self._reactions.values()]
        modulus = self.bridge.modulus or 0.0
        crown_area = float(self.bridge.ring.joints(array([0.5])).area[0])
        return NOISE_IN_FORCE * max(reactions, default=0.0) + NOISE_IN_STRAIN * modulus * crown_area
