"""What the studies of arches and frames share: the solved cases, and their comparison with the analytical route."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from msgspec import UNSET, UnsetType

from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.crosschecks.member.unit_loads import AnalysedInfluenceLines
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.effect_curve import zeroed_noise
from graphostatics.methods.member.deflection import Deflection, deflection
from graphostatics.methods.member.elastic_weights import ElasticWeights, elastic_weights
from graphostatics.methods.member.peaks import BESIDE, deflection_peak, force_curves
from graphostatics.methods.member.thrust_line import ThrustLine, thrust_line
from graphostatics.methods.member.weight_polygons import WeightFunicular, drawn_thrusts
from graphostatics.results.member import ElasticCentre
from graphostatics.results.peaks import Peak, Peaks, both_peaks
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.member.member import Member
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.study import Study

M = TypeVar("M", bound=Member)
LEAST_LEVER = 0.03  # of the height: a moment below the greatest force on this arm is compared with that instead
LEAST_HEIGHT = 1e-3  # of the length: that which a level frame counts as having
LEAST_FORCE = 0.2  # of the greatest force: a smaller N or Q is compared with that instead
NOISE_FORCE = 1e-9  # of EJ/l² at the crown
AT_SUPPORT = 1e-6  # of the span: a drawn point this near a support's vertical is not compared


class MemberStudy(Study[M]):
    """Solves each case of an arch or a frame, when it is first asked for."""

    @cached_property
    def weights(self) -> ElasticWeights:
        return elastic_weights(self.structure)

    @cached_property
    def thrust_lines(self) -> dict[str, ThrustLine]:
        """The thrust line of each case and combination in the file."""
        return {name: self.thrust_line_under(case) for name, case in self.structure.cases.items()}

    def thrust_line_under(self, case: Case) -> ThrustLine:
        """The thrust line of any case."""
        return thrust_line(self.weights, case)

    def analysed(self, case: Case) -> AnalysedMember:
        """The same case by least work."""
        return AnalysedMember.of(self.structure, case)

    def lines_difference(self, lines: Iterable[ThrustLine], stations: Array) -> float:
        """The greatest relative difference from least work, in the reactions and in N, Q and M at these stations."""
        differences = [line_difference(line, self.analysed(line.case), stations) for line in lines]
        return max(differences, default=0.0)

    @cached_property
    def deflections(self) -> dict[str, Deflection]:
        """Of each case; of none if the member has no modulus."""
        if not self.structure.modulus:
            return {}
        return {name: deflection(self.weights, line) for name, line in self.thrust_lines.items()}

    def section_columns(self, case: str) -> dict[str, Any]:
        """The fields of `SectionForces`, each with a value for every section."""
        stations = self.structure.section_stations
        forces = self.thrust_lines[case].joints(stations)
        x, y = self.reported_points(stations).T
        down = self.deflections[case].down(self._onto_corners(stations)) if self.deflections else UNSET
        return {"x": x, "y": y, "N": forces.N, "Q": forces.Q, "M": forces.M, "deflection": down}

    def peaks(self, case: str, record: type[Peak], coordinates: str = "x") -> Peaks[Peak]:
        """Of M, Q and the deflection, each with these coordinates of its place."""
        line = self.thrust_lines[case]
        curves = force_curves(line, self.load_edges(line.case))

        def peak_of(sign: int) -> Peak:
            extremes = {"M": curves.M.extreme(sign), "Q": curves.Q.extreme(sign)}
            if self.deflections:
                extremes["deflection"] = deflection_peak(line, self.deflections[case], sign)
            fields = {key: extreme.value for key, extreme in extremes.items()}
            points = self.reported_points(array([extreme.place for extreme in extremes.values()]))
            for name, column in zip(coordinates, points.T.tolist(), strict=False):
                fields |= {f"{name}_at_{key}": value for key, value in zip(extremes, column, strict=True)}
            return record(**fields)

        return both_peaks(peak_of)

    def load_edges(self, case: Case) -> Array:
        """The stations at which its spread loads begin or end."""
        starts, _ = case.forces("start")
        ends, _ = case.forces("end")
        return self.structure.axis.station(np.concatenate([starts, ends]))

    def reported_points(self, stations: Array) -> Array:
        """The points of the axis, as the results give them."""
        axis = self.structure.axis
        return zeroed_noise(axis.point(self._onto_corners(stations)), axis.length)

    def _onto_corners(self, stations: Array) -> Array:
        """A station that lies just to one side of a corner becomes that of the corner itself."""
        for corner in self.structure.axis.corners:
            stations = np.where(np.abs(stations - corner) < 2 * BESIDE, corner, stations)
        return stations

    def elastic_centre(self) -> ElasticCentre | UnsetType:
        """For the results. Only a member without any hinge has one."""
        if not self.structure.clamped or self.structure.hinge is not None:
            return UNSET
        x, y = self.weights.centre.tolist()
        return ElasticCentre(x=x, y=y, axis_slope=self.weights.slope)


def line_difference(line: ThrustLine, analysed: AnalysedMember, stations: Array) -> float:
    """The greatest relative difference between the two routes, at both supports and at these stations."""
    member = line.member
    N, Q, M = _constructed_forces(line, stations)
    analysed_N, analysed_Q, analysed_M = np.column_stack(
        [analysed.on_support(end=0), analysed.on_support(end=1), analysed.forces(stations)]
    )

    height = max(float(np.ptp(member.axis.samples[:, 1])), LEAST_HEIGHT * member.axis.length)
    greatest_force = float(np.abs([analysed_N, analysed_Q, analysed_M / height]).max(initial=noise_force(member)))
    return max(
        relative_difference(N, analysed_N, least=LEAST_FORCE * greatest_force),
        relative_difference(Q, analysed_Q, least=LEAST_FORCE * greatest_force),
        relative_difference(M, analysed_M, least=LEAST_LEVER * height * greatest_force),
    )


def noise_force(member: Member) -> float:
    """The least that a force is compared with: a restraint that causes none leaves only rounding noise."""
    over_inertia, _ = member.flexibilities(array([0.5]))
    return float(NOISE_FORCE * (member.modulus or 0.0) / over_inertia[0] / member.span**2)


def _constructed_forces(line: ThrustLine, stations: Array) -> Array:
    """The rows N, Q and M. The first two columns hold instead what the supports take: right, up and clockwise."""
    reactions = line.reactions()
    on_left_support = (-reactions.left.H, -reactions.left.V, -reactions.left.M)
    on_right_support = (reactions.right.H, -reactions.right.V, reactions.right.M)
    joints = line.joints(stations)
    return np.column_stack([on_left_support, on_right_support, [joints.N, joints.Q, joints.M]])


def drawn_difference(weights: ElasticWeights, thrust: WeightFunicular, analysed: AnalysedInfluenceLines) -> float:
    """The greatest relative difference in the elastic centre, and in H as it is read from the funicular `thrust`."""
    member = weights.member
    x = thrust.funicular.corners[:, 0]
    inside = (x > AT_SUPPORT * member.span) & (x < (1 - AT_SUPPORT) * member.span)
    drawn_H = drawn_thrusts(weights, thrust)[inside]
    analysed_H, _, _ = analysed.reactions
    differences = [relative_difference(drawn_H, np.interp(x[inside], analysed.x, analysed_H))]
    if member.clamped and member.hinge is None:
        for coordinate, analysed_coordinate in zip(weights.centre, analysed.elastic_centre, strict=True):
            differences.append(relative_difference(coordinate, analysed_coordinate))
    return max(differences)
