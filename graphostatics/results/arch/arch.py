"""All the results of an arch."""

from msgspec import UNSET, UnsetType

from graphostatics.results.arch.cases import ArchCase, ArchEnvelope, ArchInfluence
from graphostatics.results.arch.cracked import CrackedState
from graphostatics.results.arch.form import Form, Geometry
from graphostatics.results.arch.stresses import RingStresses
from graphostatics.results.hinges import HingeResults
from graphostatics.results.masonry import CentringResults, LimitResults
from graphostatics.results.member import ElasticCentre
from graphostatics.results.record import Record
from graphostatics.results.skew import SkewResults
from graphostatics.results.substructure import AbutmentResults, ViaductResults


class ArchResults(Record, kw_only=True):
    """The results of an arch.

    cases: Each case on its own, and each combination that does not name the traffic.
    elastic_centre: Of a fixed arch.
    geometry: The axis.
    influence: The influence lines.
    envelope: The extremes under the traffic alone.
    envelopes: Those under each combination that names the traffic.
    stresses: In the ring, if it carries anything.
    cracked: With stresses.redistribute: each whole arrangement without the traffic, and the worst of all.
    form: With shape = "thrust-line".
    limits: With [limits]: the ring under `limits.case` alone, and its collapse under the traffic.
    abutments: With [abutment].
    viaduct: With [viaduct].
    skew: With [skew].
    centring: With [centring].
    hinges: With [hinges]: each, from left to right.
    """

    cases: dict[str, ArchCase]
    elastic_centre: ElasticCentre | UnsetType = UNSET
    geometry: Geometry
    influence: ArchInfluence
    envelope: ArchEnvelope | UnsetType = UNSET
    envelopes: dict[str, ArchEnvelope] | UnsetType = UNSET
    stresses: RingStresses | UnsetType = UNSET
    cracked: dict[str, CrackedState] | UnsetType = UNSET
    form: Form | UnsetType = UNSET
    limits: LimitResults | UnsetType = UNSET
    abutments: AbutmentResults | UnsetType = UNSET
    viaduct: ViaductResults | UnsetType = UNSET
    skew: SkewResults | UnsetType = UNSET
    centring: CentringResults | UnsetType = UNSET
    hinges: list[HingeResults] | UnsetType = UNSET
