"""The influence lines of a frame, for a unit load that travels over its beam (Melan, Abb. 61 and 64).

1. The left reaction is that of the simple beam, plus each redundant's line times its unit state, as in an arch.
2. Every effect at a section is linear in that reaction. A load that lies before the section acts on it directly too.
3. A closed box stands on its floor as on a second simple beam, under a ground pressure that changes linearly with the
   load's x. That adds a straight line to each influence line, which is fixed by a load over either foot.
"""

import numpy as np

from graphostatics.geometry.funicular import ForcePolygon, components_of
from graphostatics.geometry.plane import DOWN, RIGHT, UP, Array, array, merged, normal
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.influence import NO_MOMENT, ReactionLines, force_coefficients, moment_coefficients
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.ground import GroundPressure

SECTION_EFFECTS = ("M", "N", "Q")
FOOT_EFFECTS = ("H", "V", "M_foot")
OVER_STEP = 1e-8  # of the frame's length: the run that an upright step of the beam gets, so that x keeps rising


class FrameInfluence:
    """All its lines have their ordinates at the nodes of the beam."""

    def __init__(self, frame: PortalFrame, weights: ElasticWeights) -> None:
        self.frame = frame
        self.weights = weights
        mesh = weights.mesh
        outline = frame.outline
        pieces = outline.member_at(mesh.middles)
        runs_right = np.isin(pieces, [member for member in outline.beam.members if outline.chords[member, 0]])
        self._nodes = np.flatnonzero(np.append(runs_right, False) | np.append(False, runs_right))
        self.x = mesh.nodes[self._nodes, 0]
        self.x[1:] += OVER_STEP * frame.axis.length * ~runs_right[self._nodes[:-1]]
        self.x[[0, -1]] = outline.beam.ends

        # That which balances a unit load over the left foot of a box, and over the right one.
        self._ground = [GroundPressure.under(outline, foot[None], DOWN[None]) for foot in outline.feet]
        self.from_ground = self._redundants_from_ground()
        self.redundants = {
            name: redundant.influence_line[self._nodes] + self._between_feet(self.from_ground[name])
            for name, redundant in weights.redundants.items()
        }
        self._reactions = ReactionLines(self.x, *self.left_reaction(self.x, self.redundants))

    def _redundants_from_ground(self) -> dict[str, Array]:
        """What the ground pressure adds to each, with the unit load over the left and over the right foot."""
        if not self.frame.is_box:
            return {name: np.zeros(2) for name in self.weights.redundants}
        mesh = self.weights.mesh
        loadings = [ground.loading(self.frame.outline, mesh.stations) for ground in self._ground]
        left, right = (self.weights.redundants_under(mesh.nodal_forces(loading)) for loading in loadings)
        # Loads and ground are in balance, and need no reaction. So the redundants take back that of the simple beam.
        unit_states = array([components_of(each.unit_state) for each in self.weights.redundants.values()])
        taken_back = np.linalg.solve(unit_states.T, array([0.0, 1.0, 0.0]))
        return {name: array([left[name] - back, right[name]]) for name, back in zip(left, taken_back, strict=True)}

    def _between_feet(self, over_feet: Array) -> Array:
        """The straight line through the ordinates over the left and the right foot."""
        left, right = over_feet.tolist()
        return left + (right - left) * self.x / self.frame.span

    def left_reaction(self, x: Array, redundants: dict[str, Array]) -> Array:
        """The rows H, V and moment, from the redundants under a unit load at each x."""
        reaction = np.zeros((3, len(x)))
        reaction[1] = 1 - x / self.frame.span
        for name, values in redundants.items():
            reaction += np.outer(components_of(self.weights.redundants[name].unit_state), values)
        return reaction

    def at_section(self, effect: str, station: float) -> InfluenceLine:
        """Of one of `SECTION_EFFECTS`, anywhere on the frame."""
        point, tangent = self.frame.axis.point_and_tangent(station)
        if effect == "M":
            return self._line(moment_coefficients(point), station, point.item(0), self.frame.axis.length)
        direction = tangent if effect == "N" else normal(tangent)
        return self._line(force_coefficients(direction), station, point.item(0))

    def _line(self, coefficients: Array, station: float, x: float, typical: float = 1.0) -> InfluenceLine:
        first, last = self.frame.outline.beam.stations[[0, -1]].tolist()
        if station < first:
            line = InfluenceLine(self.x, self._reactions.combined(coefficients))
        elif station <= last:
            line = self._reactions.at_section(coefficients, x)
        else:
            line = InfluenceLine(self.x, self._with_load(coefficients) + self._of_ground_before(coefficients, station))
        return _without_noise(line, typical)

    def _with_load(self, coefficients: Array) -> Array:
        """Of the left reaction and the unit load together."""
        _, of_V, of_moment = coefficients.tolist()
        return self._reactions.combined(coefficients) + of_moment * self.x - of_V

    def _of_ground_before(self, coefficients: Array, station: float) -> Array:
        """What the ground pressure on the floor up to a section adds there."""
        right_foot = self.frame.right_foot
        if right_foot is None or station <= right_foot:
            return np.zeros(len(self.x))
        over_feet = []
        for ground in self._ground:
            loading = ground.loading(self.frame.outline, merged([station, 1.0], apart=0.0))
            before = loading.stations < station
            resultant = ForcePolygon.of(loading.points[before], loading.vectors[before]).resultant()
            over_feet.append(coefficients @ components_of(resultant))
        return self._between_feet(array(over_feet))

    def at_foot(self, effect: str, foot: int) -> InfluenceLine:
        """Of one of `FOOT_EFFECTS` at the left (0) or the right (1) foot, with the signs of the reactions."""
        typical = 1.0
        if effect == "M_foot":
            coefficients = moment_coefficients(self.frame.outline.feet[foot])
            typical = self.frame.axis.length
        else:
            # The right foot takes the left reaction and the load, and answers with their opposite.
            coefficients = force_coefficients(RIGHT if effect == "H" else DOWN if foot else UP)
        ordinates = self._with_load(coefficients) if foot else self._reactions.combined(coefficients)
        return _without_noise(InfluenceLine(self.x, ordinates), typical)

    def ground_pressure(self, foot: int) -> InfluenceLine:
        """Under the left (0) or the right (1) end of a box's floor."""
        return InfluenceLine(self.x, self._between_feet(array([ground[foot] for ground in self._ground])))


def _without_noise(line: InfluenceLine, typical: float) -> InfluenceLine:
    """At a hinge or a roller there is only rounding noise, which must not decide where the traffic stands."""
    is_noise = np.abs(line.y).max() < 10 * NO_MOMENT * typical
    return InfluenceLine(line.x, np.zeros_like(line.y)) if is_noise else line
