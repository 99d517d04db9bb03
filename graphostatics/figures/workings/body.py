"""A wall, an abutment or a pier with its thrust line, and the force and the pressure on one of its joints."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import OverlayScale
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.scene import BEYOND_BODY
from graphostatics.geometry.plane import LEFT, RIGHT, Array, array, extent, unit, xy
from graphostatics.methods.substructure.bed_joints import BedJoints
from graphostatics.methods.substructure.joint_limits import edge_pressure

PRESSURE_ROOM = 0.2  # of the body's extent
ARROW_LENGTH = 9.0  # mm


class JointForce(NamedTuple):
    """On one of a body's joints."""

    joints: BedJoints
    number: int
    N: float
    T: float
    M: float

    @property
    def ends(self) -> Array:
        return self.joints.ends[self.number]

    @property
    def length(self) -> float:
        return float(self.joints.lengths[self.number])

    @property
    def pressure(self) -> float:
        """The greatest; infinite if the force misses the joint."""
        return float(edge_pressure(array(self.N), array(self.M), array(self.length), self.joints.body.width))


def draw_joint_force(options: PlateOptions, figure: Figure, force: JointForce) -> None:
    """The joint, and the resultant from its centre of pressure. Its values stand beside the figure."""
    body = force.joints.body
    figure.line(force.ends, pens.ALARM.but(weight=0.5))
    lines = [options.force("$N$", force.N), options.force("$T$", force.T, force.N)]
    if force.N > 0:
        e = force.M / force.N
        lines.append(options.length("$e$", e, force.length))
        if abs(e) < force.length / 2 + BEYOND_BODY * extent(body.outline):
            centre = force.ends.mean(axis=0) + e * body.base_direction
            vector = force.T * body.base_direction - force.N * body.base_normal
            figure.force(centre, vector, pens.RESULTANT.but(layer="symbols"), length=ARROW_LENGTH, gap=-ARROW_LENGTH)
            figure.reserve_room(centre, offset=ARROW_LENGTH * unit(vector))
            figure.dots(centre)
    _write_beside(figure, force.ends, lines)


def _write_beside(figure: Figure, joint: Array, lines: Sequence[str]) -> None:
    """At the right of all that has been drawn, and level with the joint."""
    right, _ = figure.bounds[1]
    _, level = joint[1]
    anchor = xy(right, level)
    figure.line([joint[1], anchor], pens.LINE_OF_ACTION)
    for row, text in enumerate(reversed(lines)):
        offset = xy(1.0, 4.2 * row)
        figure.label(text, anchor, RIGHT, offset=offset, size=lettering.SMALL, strict=True)
        figure.reserve_room(anchor, offset=offset + (lettering.width(text, lettering.SMALL), 2.0))


def draw_pressure(options: PlateOptions, figure: Figure, force: JointForce) -> None:
    """The trapezium or the triangle under the joint, if the force falls within it."""
    greatest = force.pressure
    if not np.isfinite(greatest):
        return
    body = force.joints.body
    e = abs(force.M) / force.N
    loaded_edge, other_edge = force.ends[::-1] if force.M > 0 else force.ends
    bearing_share = min(3 * (0.5 - e / force.length), 1.0)
    base = array([loaded_edge, loaded_edge + bearing_share * (other_edge - loaded_edge)])
    least = max(2 * force.N / (force.length * body.width) - greatest, 0.0)

    room = PRESSURE_ROOM * extent(body.outline)
    figure.reserve_room(base - room * body.base_normal)
    stress_unit, unit_size = options.stress
    text = options.say.equals("$σ$", greatest / unit_size, stress_unit)
    outwards = RIGHT if force.M > 0 else LEFT
    figure.reserve_room(loaded_edge, offset=outwards * lettering.width(text, lettering.SMALL))

    def draw(overlay: Figure, length_per_pressure: float) -> None:
        tips = base - np.outer([greatest, least], length_per_pressure * body.base_normal)
        outline = np.vstack([base[0], tips, base[1]])
        overlay.line(outline, pens.CURVE.but(weight=0.35), closed=True, fill="paper")
        overlay.hatch(outline, angle=90, spacing=0.9, pen=pens.HATCH.but(layer="diagrams"))
        overlay.label(text, tips[0], outwards, size=lettering.SMALL)

    figure.overlay(OverlayScale(options.stresses(), greatest, room), draw)
