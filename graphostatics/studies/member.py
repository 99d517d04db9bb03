"""What the studies of arches and frames share."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from msgspec import UNSET, UnsetType

from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.crosschecks.member.unit_loads import UnitLoads
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.member.deflection import Deflection, deflection
from graphostatics.methods.member.elastic_weights import ElasticWeights, elastic_weights
from graphostatics.methods.member.thrust_line import ThrustLine, thrust_line
from graphostatics.methods.member.weight_polygons import WeightFunicular, drawn_thrusts
from graphostatics.results.member import ElasticCentre
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.member.member import Member
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.study import Study

M = TypeVar("M", bound=Member)
LEAST_LEVER = 0.03  # of the height: a moment below the greatest force on this arm is compared with that instead


class MemberStudy(Study[M]):
    @cached_property
    def weights(self) -> ElasticWeights:
        return elastic_weights(self.structure)

    @cached_property
    def lines(self) -> dict[str, ThrustLine]:
        return {name: self.line(case) for name, case in self.structure.cases.items()}

    def line(self, case: Case) -> ThrustLine:
        return thrust_line(self.weights, case)

    def analysed(self, case: Case) -> AnalysedMember:
        """The same case by least work."""
        return AnalysedMember.of(self.structure, case)

    def lines_difference(self, lines: Iterable[ThrustLine], stations: Array) -> float:
        """In the reactions, and in N, Q and M at these stations."""
        return max((line_difference(line, self.analysed(line.case), stations) for line in lines), default=0.0)

    @cached_property
    def deflections(self) -> dict[str, Deflection]:
        return {name: deflection(self.weights, line) for name, line in self.lines.items() if self.structure.modulus}

    def section_columns(self, case: str) -> dict[str, Any]:
        """The fields of `SectionForces`, each with a value for every section."""
        stations = self.structure.section_stations
        forces = self.lines[case].joints(stations)
        x, y = forces.points.T
        down = self.deflections[case].down(stations) if self.deflections else UNSET
        return {"x": x, "y": y, "N": forces.N, "Q": forces.Q, "M": forces.M, "deflection": down}

    def elastic_centre(self) -> ElasticCentre | UnsetType:
        """Of a member without any hinge."""
        if not self.structure.clamped or self.structure.hinge is not None:
            return UNSET
        x, y = self.weights.centre.tolist()
        return ElasticCentre(x=x, y=y, axis_slope=self.weights.slope)


def line_difference(line: ThrustLine, analysed: AnalysedMember, stations: Array) -> float:
    member = line.member
    height = float(np.ptp(member.axis.samples[:, 1]))
    reactions = line.reactions()
    left, right = reactions.left, reactions.right
    supports = array([(-left.H, -left.V, -left.M), (right.H, -right.V, right.M)])
    joints = line.joints(stations)
    found = np.hstack([supports.T, [joints.N, joints.Q, joints.M]])
    other = np.column_stack([analysed.on_support(0), analysed.on_support(1), analysed.forces(stations)])

    force = float(np.abs(other / [[1], [1], [height]]).max())
    if member.modulus:  # a restraint that causes no force leaves only rounding noise to compare
        force = max(force, 1e-9 * member.modulus / member.flexibilities(array([0.5]))[0][0] / member.span**2)
    forces = [relative_difference(found[row], other[row], 0.2 * force) for row in (0, 1)]
    return max(*forces, relative_difference(found[2], other[2], LEAST_LEVER * height * force))


def drawn_difference(weights: ElasticWeights, thrust: WeightFunicular, other: UnitLoads) -> float:
    """In the elastic centre, and in H as the plate reads it from the funicular `thrust`."""
    member = weights.member
    x = thrust.funicular.corners[:, 0]
    inside = (x > 1e-6 * member.span) & (x < (1 - 1e-6) * member.span)
    analysed = np.interp(x[inside], other.x, other.reactions[0])
    differences = [relative_difference(drawn_thrusts(weights, thrust)[inside], analysed)]
    if member.clamped and member.hinge is None:
        differences += [relative_difference(*each) for each in zip(weights.centre, other.elastic_centre, strict=True)]
    return max(differences)
