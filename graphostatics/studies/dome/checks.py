"""The checks of a dome, and what is not checked."""

import math
from collections.abc import Callable
from functools import cached_property, partial
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

import numpy as np

from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array
from graphostatics.locale import Message
from graphostatics.methods.dome.joint_demands import JointDemands, least_demands
from graphostatics.methods.dome.limit_lines import DomeLimits
from graphostatics.methods.dome.membrane import Membrane
from graphostatics.methods.peaks import most_utilised
from graphostatics.structures.dome import DomeStructure
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.masonry import Limits
from graphostatics.studies import phrases
from graphostatics.studies.verdict import Check, Omission, cannot_be_checked, needs_key

if TYPE_CHECKING:
    from graphostatics.studies.working import Working


DomeLimit: TypeAlias = Literal["sliding", "crushing", "compression", "tension"]

LIMIT_NAMES: dict[DomeLimit, Message] = {
    "sliding": Message("sliding"),
    "crushing": Message("crushing"),
    "compression": Message("compression"),
    "tension": Message("tension"),
}


class JointCheck(NamedTuple):
    """One limit at its worst joint, before it is put into words."""

    name: DomeLimit
    limit: float  # the friction, or the stress
    joint: int
    station: float
    utilisation: float

    @classmethod
    def worst(cls, name: DomeLimit, limit: float, stations: Array, demands: Array) -> "JointCheck":
        utilisations = demands / limit
        joint = most_utilised(utilisations)
        return cls(name, limit, joint, float(stations[joint]), float(utilisations.max()))


class DomeChecks:
    """`lunes` is None for a shell that may take tension. Sliding and the stresses are all met by one thrust line."""

    def __init__(self, structure: DomeStructure, membrane: Membrane, lunes: DomeLimits | None) -> None:
        self._structure = structure
        self._dome = structure.dome
        self._limits = structure.limits or Limits()
        self._membrane = membrane
        self._lunes = lunes

    def _utilisation(self, demands: JointDemands) -> float:
        """The greatest of a line's."""
        pairs = [
            (demands.friction, self._limits.friction),
            (demands.block_stress, self._limits.strength),
            (demands.edge_stress, self._structure.stresses.allowable),
        ]
        return max(float(demand.max()) / limit for demand, limit in pairs if limit)

    @cached_property
    def _demands(self) -> JointDemands | None:
        assert self._lunes is not None
        return least_demands(self._dome, self._lunes.lune, self._membrane, self._utilisation)

    def checks(self, say: Translator) -> list[Check]:
        stresses = self._structure.stresses
        checks = []
        if self._lunes:
            share = self._lunes.thickness_share
            where = say("over the whole lune")
            checks.append(_check(say, say("thrust line"), share, where, self._thickness_working))
        if self._limits.friction:
            checks.append(self._in_lune(say, "sliding", lambda demands: demands.friction, self._limits.friction))
        if self._limits.strength:
            checks.append(self._pressed(say, "crushing", lambda demands: demands.block_stress, self._limits.strength))
        if stresses.allowable:
            checks.append(self._pressed(say, "compression", lambda demands: demands.edge_stress, stresses.allowable))
        if stresses.allowable_tension:
            tensions = np.maximum(-self._membrane.hoop_forces, 0.0)
            checks.append(self._in_membrane(say, "tension", tensions, stresses.allowable_tension))
        return checks

    def _pressed(
        self, say: Translator, name: DomeLimit, stress: Callable[[JointDemands], Array], limit: float
    ) -> Check:
        """The worse of the uncracked shell and, in masonry, of the lunes."""
        compressions = np.maximum(self._membrane.meridian_forces, self._membrane.hoop_forces)
        checks = [self._in_membrane(say, name, compressions, limit)]
        if self._lunes:
            checks.append(self._in_lune(say, name, stress, limit))
        return max(checks, key=lambda check: check.utilisation)

    def _in_membrane(self, say: Translator, name: DomeLimit, forces: Array, limit: float) -> Check:
        stations = self._membrane.stations
        worst = JointCheck.worst(name, limit, stations, forces / self._dome.thickness_at(stations))
        working = partial(self._membrane_working, worst)
        return _check(say, say(LIMIT_NAMES[name]), worst.utilisation, self._where(say, worst), working)

    def _in_lune(
        self, say: Translator, name: DomeLimit, demand: Callable[[JointDemands], Array], limit: float
    ) -> Check:
        if self._demands is None:
            working = partial(self._working_without_line, name)
            return _check(say, say(LIMIT_NAMES[name]), math.inf, say("no thrust line fits"), working)
        worst = JointCheck.worst(name, limit, self._demands.stations, demand(self._demands))
        working = partial(self._lune_working, worst)
        return _check(say, say(LIMIT_NAMES[name]), worst.utilisation, self._where(say, worst), working)

    def _where(self, say: Translator, check: JointCheck) -> str:
        _, height = self._dome.meridian.point(check.station)
        y = self._structure.datum.y(float(height))
        return phrases.at(say, "$y$", y, self._structure.units.length, self._dome.span)

    def _thickness_working(self, options: PlateOptions) -> "Working":
        from graphostatics.studies.workings.dome import thickness_working

        assert self._lunes is not None
        return thickness_working(options, self._dome, self._lunes)

    def _membrane_working(self, check: JointCheck, options: PlateOptions) -> "Working":
        from graphostatics.studies.workings.dome import membrane_working

        return membrane_working(options, self._dome, self._membrane, check)

    def _lune_working(self, check: JointCheck, options: PlateOptions) -> "Working":
        from graphostatics.studies.workings.dome import lune_working

        assert self._demands is not None
        return lune_working(options, self._dome, self._demands, check)

    def _working_without_line(self, name: DomeLimit, options: PlateOptions) -> "Working":
        from graphostatics.studies.workings.dome import working_without_line

        return working_without_line(options, self._dome, name)

    def omissions(self, say: Translator) -> list[Omission]:
        omissions = []
        if not self._structure.stresses.allowable:
            omissions.append(needs_key(say, say("compression in the dome"), "stresses.allowable"))
        if self._lunes is None:
            omissions.append(needs_key(say, say("the dome once it has cracked"), "[limits]"))
            omissions.append(cannot_be_checked(say, say("bending at the edges of the shell")))
        if self._lunes and not self._limits.friction:
            omissions.append(needs_key(say, say("sliding in the dome"), "limits.friction"))
        if self._lunes and not self._limits.strength:
            omissions.append(needs_key(say, say("crushing in the dome"), "limits.strength"))
        if self._dome.oculus:
            omissions.append(cannot_be_checked(say, say("the curb of the oculus")))
        if self._dome.has_apex:
            omissions.append(cannot_be_checked(say, say("the keystone")))
        omissions.append(cannot_be_checked(say, say("the drum or the ring that takes the thrust")))
        omissions.append(cannot_be_checked(say, say("wind, snow, earthquake and any load on one side")))
        omissions.append(cannot_be_checked(say, say("buckling and snap-through")))
        return omissions


def _check(
    say: Translator, limit: str, utilisation: float, where: str, working: Callable[[PlateOptions], "Working"]
) -> Check:
    return Check(say("dome"), limit, utilisation, where, say.case(DEAD), working)
