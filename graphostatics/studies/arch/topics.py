"""The topics of an arch's study, and when each applies."""

from collections.abc import Iterator

from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.load import RESTRAINTS
from graphostatics.studies.arch.influence_lines import InfluenceLines
from graphostatics.studies.arch.measurements import Measurements
from graphostatics.studies.arch.thrust_line import ThrustLines
from graphostatics.studies.arch.topic import Topic


def topics_of(bridge: ArchBridge) -> Iterator[type[Topic]]:
    """The topics that apply, in the order of their plates. Each is imported only then, which keeps the start short."""
    yield Measurements
    yield ThrustLines
    yield InfluenceLines
    if bridge.traffic:
        from graphostatics.studies.arch.envelope import Envelopes

        yield Envelopes
    if bridge.modulus and any(case.has(RESTRAINTS) for case in bridge.cases.values()):
        from graphostatics.studies.arch.restraint import Restraint

        yield Restraint
    if bridge.is_loaded:
        from graphostatics.studies.arch.stresses import EdgeStresses

        yield EdgeStresses
    if bridge.stresses.redistribute:
        from graphostatics.studies.arch.cracked import CrackedRingTopic

        yield CrackedRingTopic
    if bridge.arch.tie:
        from graphostatics.studies.arch.tie import TieForce

        yield TieForce
    if bridge.modulus and bridge.case_names:
        from graphostatics.studies.arch.deflection import Deflections

        yield Deflections
    if bridge.arch.shape == "thrust-line":
        from graphostatics.studies.arch.best_form import BestForm

        yield BestForm
    if bridge.limits:
        from graphostatics.studies.masonry.collapse import CollapseUnderTraffic
        from graphostatics.studies.masonry.limit_checks import LimitChecks
        from graphostatics.studies.masonry.limit_lines import LimitAnalysis

        yield LimitAnalysis
        yield CollapseUnderTraffic if bridge.traffic else LimitChecks
    if bridge.limits and bridge.limits.tilt:
        from graphostatics.studies.masonry.tilt import CollapseByTilt

        yield CollapseByTilt
    if bridge.limits and bridge.limits.spreading:
        from graphostatics.studies.masonry.spreading import CollapseBySpreading

        yield CollapseBySpreading
    if bridge.abutment:
        from graphostatics.studies.substructure.abutments import Abutments

        yield Abutments
    if bridge.viaduct:
        from graphostatics.studies.substructure.viaduct import ViaductTopic

        yield ViaductTopic
    if bridge.skew:
        from graphostatics.studies.skew import SkewBarrel

        yield SkewBarrel
    if bridge.centring:
        from graphostatics.studies.masonry.centring import CentringPressure

        yield CentringPressure
    if bridge.centring and bridge.centring.spacing:
        from graphostatics.studies.centring.frames import CentringFrames

        yield CentringFrames
    if bridge.hinges:
        from graphostatics.studies.hinges.topic import HingeBearings

        yield HingeBearings
