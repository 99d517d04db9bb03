"""The reactions and the greatest forces of an arch or a frame."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.loads.arrangement import LoadEffects
from graphostatics.methods.loads.greatest import EffectAlong, greatest_at_each
from graphostatics.methods.member.thrust_line import JointForces
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.results.member import Reaction
from graphostatics.structures.loads.situations import situations
from graphostatics.studies import phrases
from graphostatics.studies.findings.unchecked import forces
from graphostatics.studies.findings.unchecked.forces import Forces, Row
from graphostatics.studies.member import MemberStudy

if TYPE_CHECKING:
    from graphostatics.methods.member.influence import Influence
    from graphostatics.studies.arch.base import ArchBase

PIECES = 48
JUST_BESIDE = 1e-6  # of the axis
ON_CORNER = 1e-8  # of the axis
MOST_LOADS = 100  # on a frame, or axles that stand on an arch, whose places are tried


def of_arch(say: Translator, study: "ArchBase") -> Forces:
    bridge = study.structure
    if not bridge.is_loaded:
        return Forces(say, say("The arch carries nothing."))
    at_loads = bridge.stress_peak_stations(bridge.cases[name] for name in bridge.case_names)
    standing_axles = study.moving_load.standing_axles[:MOST_LOADS] if study.moving_load else array([])
    at_axles = on_and_beside(bridge.axis.station(standing_axles.clip(0, bridge.span)))
    stations = merged(bridge.axis.divided(PIECES, bridge.breaks), at_loads, at_axles, apart=0.0)

    def where(station: float) -> str:
        x, _ = bridge.axis.point(station).tolist()
        return phrases.at(say, "$x$", bridge.datum.x(x), bridge.units.length, bridge.span)

    influence = study.influence if study.moving_load else None
    return MemberForces(say, study, study.moving_load, influence).summary(stations, where)


def on_and_beside(stations: Array) -> Array:
    return np.add.outer(stations, [-JUST_BESIDE, 0.0, JUST_BESIDE]).ravel().clip(0, 1)


class MemberForces:
    """`influence` is an arch's, for its traffic."""

    def __init__(
        self,
        say: Translator,
        study: MemberStudy[Any],
        moving_load: MovingLoad | None = None,
        influence: "Influence | None" = None,
    ) -> None:
        self._say = say
        self._member = study.structure
        self._lines = {name: study.thrust_lines[name] for name in self._member.case_names}
        self._reactions = {name: line.reactions() for name, line in self._lines.items()}
        self._situations = situations(self._member)
        self._moving_load = moving_load
        self._influence = influence
        self._joints: dict[bytes, dict[str, JointForces]] = {}

    def summary(self, stations: Array, where: Callable[[float], str]) -> Forces:
        rows = list(self._reaction_rows()) if forces.loads_vary(self._situations) else []
        rows += self._section_rows(stations, where)
        cells = forces.written(self._say, self._member, rows, self._member.span)
        return Forces(self._say, self._permanent_reactions(), cells, forces.worst_loads(rows))

    def _permanent_reactions(self) -> str:
        say = self._say
        permanent = [self._reactions[name] for name in forces.permanent_cases(self._member)]
        if not permanent:
            return ""
        left = _sum_of([reactions.left for reactions in permanent])
        right = _sum_of([reactions.right for reactions in permanent])
        left_text, right_text = map(self._reaction_text, (left, right), self._member.end_supports)
        both = say("left {left}; right {right}", left=left_text, right=right_text)
        return forces.reactions_sentence(say, self._member, both)

    def _reaction_text(self, reaction: Reaction, support: str) -> str:
        say = self._say
        units = self._member.units
        size = max(abs(reaction.H), abs(reaction.V))
        parts = [say.equals("$H$", reaction.H, units.force, size), say.equals("$V$", reaction.V, units.force, size)]
        if support == "fixed":
            small_moment = 1e-3 * size * self._member.span
            parts.append(say.equals("$M$", reaction.M, units.moment, small_moment))
        return ", ".join(parts)

    def _reaction_rows(self) -> Iterator[Row]:
        say = self._say
        sides = (say("at the left support"), say("at the right support"))
        thrusts = self._at_supports("H")
        inward = greatest_at_each(thrusts, self._situations, sign=1)
        outward = greatest_at_each(thrusts, self._situations, sign=-1)
        for side, greatest, least in zip(sides, inward, outward, strict=True):
            yield Row(say("thrust $H$"), side, forces.greater_in_size(greatest, least))
        vertical = self._at_supports("V")
        for name, sign in ((say("reaction $V$"), 1), (say("uplift"), -1)):
            for side, found in zip(sides, greatest_at_each(vertical, self._situations, sign), strict=True):
                yield Row(name, side, forces.of_that_sign(found, sign), is_named_by_sense=True)

    def _at_supports(self, component: str) -> LoadEffects:
        """H or V, at the left support and at the right one."""
        cases = {
            name: array([[getattr(both.left, component)], [getattr(both.right, component)]])
            for name, both in self._reactions.items()
        }

        def influence_line(end: int) -> list[InfluenceLine]:
            assert self._influence is not None
            if component == "H":  # the traffic is vertical, so it thrusts alike on both
                return [self._influence.H]
            _, up_on_support, _ = self._influence.on_support(end)
            return [InfluenceLine(up_on_support.x, -up_on_support.y)]

        return LoadEffects((2, 1), cases, self._moving_load, influence_line)

    def _section_rows(self, stations: Array, where: Callable[[float], str]) -> Iterator[Row]:
        say = self._say
        moments, axial_forces, shears = (EffectAlong(partial(self._at_joints, effect), stations) for effect in "MNQ")
        yield from forces.bending_rows(say, moments, self._situations, where)
        for name, sign in ((say("compression $N$"), 1), (say("tension $N$"), -1)):
            found = forces.of_that_sign(axial_forces.greatest(self._situations, sign), sign)
            yield Row(name, where(found.place), found, is_named_by_sense=True)
        shear = forces.greater_in_size(*(shears.greatest(self._situations, sign) for sign in (1, -1)))
        yield Row(say("shear $Q$"), where(shear.place), shear)

    def _off_corners(self, stations: Array) -> Array:
        """A cut through a corner is square to neither side, so it is made just before."""
        from_corners = np.abs(np.subtract.outer(stations, self._member.axis.corners))
        is_on_corner = (from_corners < ON_CORNER).any(axis=1)
        return np.where(is_on_corner, stations - JUST_BESIDE, stations)

    def _at_joints(self, effect: str, stations: Array) -> LoadEffects:
        """M, N or Q."""
        stations = self._off_corners(stations)
        key = stations.tobytes()
        if key not in self._joints:
            self._joints[key] = {name: line.joints(stations) for name, line in self._lines.items()}
        cases = {name: getattr(joints, effect)[:, None] for name, joints in self._joints[key].items()}
        sections = self._influence.sections(stations) if self._influence else []

        def influence_line(joint: int) -> list[InfluenceLine]:
            return [sections[joint].moment() if effect == "M" else getattr(sections[joint], effect)]

        return LoadEffects((len(stations), 1), cases, self._moving_load, influence_line)


def _sum_of(reactions: Sequence[Reaction]) -> Reaction:
    H, V, M = array([(reaction.H, reaction.V, reaction.M) for reaction in reactions]).sum(axis=0).tolist()
    return Reaction(H=H, V=V, M=M)
