"""The shear force in an arch's joints under the loads that give some other extreme there, read off its influence line.

It jumps under a point load, so a load that stands on the section gives each side its own. That of greater size counts.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatics.geometry.plane import Array, dot, normal
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.member.influence import Influence, SectionLines
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.traffic.companions import greatest_in_size, mirrored_signs, with_axles_moved
from graphostatics.methods.traffic.influence_line import JUMP_WIDTH
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position
from graphostatics.structures.loads.cases import TRAFFIC

BESIDE_JOINT = 1e-8  # of the axis


class SectionShears:
    """At the joints with these stations. `lines` has the thrust line of each case that may act."""

    def __init__(
        self, influence: Influence, lines: Mapping[str, ThrustLine], moving_load: MovingLoad, stations: Array
    ) -> None:
        self._span = influence.bridge.span
        self._sections = influence.sections(stations)
        self._moving_load = moving_load
        self._of_cases = {name: _on_both_sides(line, stations) for name, line in lines.items()}

    def worse_side(self, arrangements: Sequence[Arrangement]) -> Array:
        """At each joint, under its own arrangement."""
        shears = np.zeros((2, len(arrangements)))  # by side and joint
        for joint, (section, loads) in enumerate(zip(self._sections, arrangements, strict=True)):
            for name, of_case in self._of_cases.items():
                shears[:, joint] += loads.factors.get(name, 0.0) * of_case[:, joint]
            if loads.position:
                shears[:, joint] += loads.factors[TRAFFIC] * self._of_traffic(section, loads.position)
        x = np.array([section.point[0] for section in self._sections])
        sides = greatest_in_size(shears, mirrored_signs(x, (0.0, self._span)))
        return shears[sides, np.arange(len(sides))]

    def _of_traffic(self, section: SectionLines, position: Position) -> Array:
        """Just left and just right of the section. A springing has only the one side, within the ring."""
        x = section.point.item(0)
        ramp = JUMP_WIDTH * self._span
        positions = [position, position]
        if ramp < x < self._span - ramp:
            positions = [with_axles_moved(position, x, to, self._span) for to in (x, x - ramp)]
        line = section.Q
        return np.array([self._moving_load.effect(line, each) for each in positions])


def _on_both_sides(line: ThrustLine, stations: Array) -> Array:
    """Q just left and just right of each joint (columns), both along that joint even where the axis has a corner."""
    axis = line.member.axis
    across = normal(axis.tangent(stations))
    shears = []
    for beside in (stations, np.minimum(stations + BESIDE_JOINT, 1.0)):
        forces = line.joints(beside)
        tangents = axis.tangent(beside)
        shears.append(forces.N * dot(tangents, across) + forces.Q * dot(normal(tangents), across))
    return np.array(shears)
