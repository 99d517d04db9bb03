"""Draws the stresses over one joint: those of each stage, their sum, and what is left of it without tension."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch.stress_table import STRESS_DIGITS
from graphostatics.figures.arch.stresses import CRACKING_STEP, EDGE_STRESS_STEP
from graphostatics.figures.parts.options import NUMERALS, PlateOptions
from graphostatics.figures.workings.joint import steel_stresses
from graphostatics.geometry.plane import DOWN, LEFT, RIGHT, UP, Array, array, dot, normal, xy
from graphostatics.methods.arch.joint_stresses import JointStresses
from graphostatics.methods.arch.stresses import Peak
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.stages.layers import LayeredStresses
from graphostatics.methods.stages.lines import stage_of
from graphostatics.methods.stages.stresses import added_stresses

CRACKING = "→"
NO_FACES = np.empty((0, 2))
NEGLIGIBLE = 1e-4  # of the greatest stress
HATCH_POINTS = 9  # across a layer

# In millimetres; the first two by preference.
DIAGRAM_WIDTH = 38.0
JOINT_DEPTH = 28.0
TITLE_LIFT = (0.0, 4.0)
ROOM_ABOVE = (0.0, 8.0)
ROOM_BELOW = (0.0, -3.0)

STEEL_PEN = pens.CURVE.but(weight=0.7, colour="brown")
OUTLINE_PEN = pens.CURVE.but(weight=0.35)


class Diagram(NamedTuple):
    """The stresses over one joint."""

    title: str
    heights: Array  # by layer and face, from the ring's axis
    stresses: Array  # likewise
    steel: Array  # by layer of steel
    sign: str = "+"  # that leads to it from the diagram before

    @property
    def is_cracked(self) -> bool:
        """A negative value is then no stress."""
        return self.sign == CRACKING


def joint_scales(options: PlateOptions, diagram_count: int) -> tuple[Scale, Scale]:
    """Of the stresses and of the depth."""
    say = options.say
    units = options.units
    unit, unit_size = options.stress
    width = DIAGRAM_WIDTH * diagram_count
    stresses = Scale(say("Stresses"), unit, width, least_size=0.6 * width, greatest_growth=1.4, unit_size=unit_size)
    return stresses, Scale(say("Joints"), units.length, JOINT_DEPTH, units.metres, least_size=22.0, greatest_growth=1.5)


def joint_diagrams(options: PlateOptions, lines: Sequence[ThrustLine], peak: Peak) -> list[Diagram]:
    """`lines` are those of the stages that have led to the peak."""
    stations = array([peak.station])
    axis_point = stage_of(lines[0]).axis.point(stations)
    diagrams = []
    for numeral, line in zip(NUMERALS, lines, strict=False):
        added = added_stresses(line, stations)
        if added.joints is None or added.edges is None:
            diagrams.append(Diagram(numeral, NO_FACES, NO_FACES, added.steel[0]))
            continue
        joints = added.joints
        offset = dot(joints.points - axis_point, normal(joints.tangents))
        diagrams.append(
            Diagram(numeral, xy(offset - joints.below, offset + joints.above), added.edges[:, ::-1], added.steel[0])
        )
    if len(lines) == 1:
        return diagrams
    summed_steel = np.sum([diagram.steel for diagram in diagrams], axis=0)
    return diagrams + summed_diagrams(options, peak.stresses, summed_steel)


def summed_diagrams(options: PlateOptions, stresses: JointStresses, summed_steel: Array) -> list[Diagram]:
    """The sum; and, if that cracks the joint without opening it, the stresses without tension."""
    joints = stresses.joints
    heights = xy(stresses.offsets - joints.below, stresses.offsets + joints.above)
    faces = stresses.edges[:, ::-1]
    if isinstance(stresses, LayeredStresses):
        heights = heights[0, 0] + stresses.heights * joints.thickness
        faces = stresses.faces[0]
    diagrams = [Diagram(options.say("sum"), heights, faces, summed_steel, "=")]

    cracked = stresses.cracked
    if cracked is None or stresses.is_open[0]:
        return diagrams
    cracked_faces = xy(cracked.bottom, cracked.top)
    if isinstance(stresses, LayeredStresses) and stresses.cracked:
        cracked_faces = stresses.cracked.faces[0]
    if min(faces.min(), cracked_faces.min()) < -NEGLIGIBLE * np.abs(faces).max():
        steel = steel_stresses(cracked) if len(summed_steel) else summed_steel
        diagrams.append(Diagram(options.say("cracked"), heights, cracked_faces, steel, CRACKING))
    return diagrams


def _ordinates(diagram: Diagram, joint: JointStresses) -> Array:
    """All that it draws, and its base line."""
    steel = joint.sections.steel
    return np.concatenate([[0.0], _bearing(diagram).ravel(), diagram.steel / (steel.modular_ratio if steel else 1.0)])


def gap_between(diagrams: Sequence[Diagram], joint: JointStresses) -> float:
    """The room between those of a row, as a stress: their mean width."""
    return float(np.mean([np.ptp(_ordinates(diagram, joint)) for diagram in diagrams]))


def draw_diagrams(
    options: PlateOptions, figure: Figure, diagrams: Sequence[Diagram], joint: JointStresses, gap: float
) -> None:
    """In a row, with compression to the right. Steel is drawn at its stress over n, and lettered with its true one."""
    sections = joint.sections
    modular_ratio = sections.steel.modular_ratio if sections.steel else 1.0
    steel_heights = [(sections.properties().centroid_depth - layer.depth).item() for layer in sections.steel_layers]
    lowest, highest = array([-joint.joints.below[0], joint.joints.above[0]]) + joint.offsets[0]

    ordinates = [_ordinates(diagram, joint) for diagram in diagrams]
    greatest = max(float(np.abs(values).max()) for values in ordinates)
    gap = gap or 1.0  # nothing is stressed
    left = 0.0
    previous_base = None
    for diagram, values in zip(diagrams, ordinates, strict=True):
        base = left - values.min()
        figure.line([(base, lowest), (base, highest)], pens.AXIS)
        figure.label(diagram.title, (base, highest), UP, offset=TITLE_LIFT, strict=True)
        figure.reserve_room((base, highest), offset=ROOM_ABOVE)
        if previous_base is not None:
            between = ((previous_base + base) / 2, highest)
            figure.label(formula(diagram.sign), between, UP, offset=TITLE_LIFT, optional=True, strict=True)
        _draw_masonry(options, figure, diagram, base, greatest)
        for height, stress in zip(steel_heights, diagram.steel.tolist(), strict=True):
            text = options.say("steel {stress}", stress=_stress_text(options, stress, greatest * modular_ratio))
            _draw_steel(figure, xy(base, height), stress / modular_ratio, text)
        left = base + values.max() + gap
        previous_base = base
    figure.reserve_room([(-gap / 2, lowest), (left - gap / 2, lowest)], offset=ROOM_BELOW)


def _draw_steel(figure: Figure, bar: Array, ordinate: float, text: str) -> None:
    tip = bar + xy(ordinate, 0.0)
    figure.line([bar, tip], STEEL_PEN)
    figure.dots(bar, radius=0.7, fill="ink")
    sideways = RIGHT if ordinate >= 0 else LEFT
    inwards = DOWN if bar[1] > 0 else UP
    figure.label(text, tip, sideways + inwards / 2, size=lettering.SMALL, pen=STEEL_PEN)


def _bearing(diagram: Diagram) -> Array:
    return np.maximum(diagram.stresses, 0) if diagram.is_cracked else diagram.stresses


def _across_layer(diagram: Diagram, layer: int) -> tuple[Array, Array]:
    """Heights across it, one of them where its stress changes sign, and the stress at each."""
    lower, upper = diagram.stresses[layer]
    shares = np.linspace(0, 1, HATCH_POINTS)
    if lower * upper < 0:
        shares = np.sort(np.append(shares, lower / (lower - upper)))
    stresses = lower + shares * (upper - lower)
    heights = np.interp(shares, [0, 1], diagram.heights[layer])
    return heights, np.maximum(stresses, 0) if diagram.is_cracked else stresses


def _draw_masonry(options: PlateOptions, figure: Figure, diagram: Diagram, base: float, like: float) -> None:
    last = len(diagram.heights) - 1
    for layer, at_faces in enumerate(_bearing(diagram)):
        heights, stresses = _across_layer(diagram, layer)
        on_base = xy(base, heights)
        tips = xy(base + stresses, heights)
        figure.line(on_base[[0, -1]], pens.MEMBER.but(weight=0.5))
        figure.line(np.vstack([on_base[0], tips, on_base[-1]]), OUTLINE_PEN)
        figure.hatch_ordinates(on_base, tips, stresses, signs=False, spacing=1.2)
        for tip, stress, inwards, is_outer in zip(
            tips[[0, -1]], at_faces, (UP, DOWN), (layer == 0, layer == last), strict=True
        ):
            if abs(stress) <= NEGLIGIBLE * like:
                continue
            sideways = RIGHT if stress >= 0 else LEFT
            toward = -inwards if is_outer else sideways + 0.4 * inwards
            is_minor = not is_outer and stress < diagram.stresses.max()
            figure.label(_stress_text(options, stress, like), tip, toward, size=lettering.SMALL, optional=is_minor)


def _stress_text(options: PlateOptions, stress: float, like: float) -> str:
    _, unit_size = options.stress
    return options.say.number(stress / unit_size, like / unit_size, STRESS_DIGITS)


def draw_layered_joint(options: PlateOptions, figure: Figure, stresses: JointStresses, like: float) -> None:
    """For the plate `stresses`: the joint lies level, with the intrados at the left, and compression hangs below it."""
    summed, *cracked = summed_diagrams(options, stresses, summed_steel=np.empty(0))
    figure.line(xy(summed.heights.ravel()[[0, -1]], 0.0), pens.MEMBER)
    figure.step = EDGE_STRESS_STEP
    for layer, at_faces in enumerate(summed.stresses):
        x, values = _across_layer(summed, layer)
        figure.line(np.vstack([(x[0], 0.0), xy(x, -values), (x[-1], 0.0)]), OUTLINE_PEN)
        figure.hatch_ordinates(xy(x, 0.0), xy(x, -values), values, signs=False, spacing=1.6)
        for face, stress in zip(summed.heights[layer], at_faces, strict=True):
            is_minor = summed.stresses.min() < stress < summed.stresses.max()
            toward = DOWN if stress >= 0 else UP
            figure.label(
                _stress_text(options, stress, like), (face, -stress), toward, size=lettering.SMALL, optional=is_minor
            )
    for diagram in cracked:
        figure.step = CRACKING_STEP
        x, values = np.hstack([_across_layer(diagram, layer) for layer in range(len(diagram.heights))])
        figure.line(np.vstack([(x[0], 0.0), xy(x, -values), (x[-1], 0.0)]), pens.TENSION.but(linetype="dashed"))
        peak = values.argmax()
        text = options.say("cracked: {stress}", stress=_stress_text(options, values[peak], like))
        figure.label(text, (x[peak], -values[peak]), DOWN, size=lettering.SMALL)
