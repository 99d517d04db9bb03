"""One joint of a ring, laid level with the intrados at the left: its force, its kern and its stresses."""

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.marks import Mark, Stroke
from graphostatics.drawing.scales import OverlayScale
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import DOWN, LEFT, RIGHT, UP, Array, array, xy
from graphostatics.methods.arch.cracking import CrackedStresses
from graphostatics.methods.arch.joint_stresses import JointStresses

# As shares of the depth.
FARTHEST_FORCE = 1.0  # from the centroid: a force that is farther off is not drawn in its place
LEAST_ECCENTRICITY = 2e-3  # a smaller one gets no dimension
LONGEST_ORDINATE = 0.3

# In millimetres.
SIDE_ROOM = 25.0
ARROW_LENGTH = 13.0
ECCENTRICITY_OFFSET = 7.0
DEPTH_OFFSET = 4.0


def joint_figure(options: PlateOptions, caption: str, stresses: JointStresses, is_cracked: bool) -> Figure:
    """Compression is drawn downwards. x counts from the centroid towards the extrados."""
    say = options.say
    figure = Figure("joint", caption, options.with_free_scales().lengths())
    plane = stresses.cracked if is_cracked and stresses.cracked else stresses
    depth = float(stresses.sections.depth[0] if is_cracked else stresses.joints.thickness[0])
    to_extrados = depth * float(stresses.joints.above[0] / stresses.joints.thickness[0])
    faces = array([to_extrados - depth, to_extrados])

    figure.line(xy(faces, 0.0), pens.MEMBER)
    _draw_stresses(options, figure, faces, array([plane.bottom[0], plane.top[0]]), is_cracked)
    for name, x, side in zip((say("intrados"), say("extrados")), faces, (LEFT, RIGHT), strict=True):
        figure.label(name, (x, 0.0), side, size=lettering.SMALL, clear=2.0, strict=True)
        figure.reserve_room((x, 0.0), offset=SIDE_ROOM * side)
    _, lowest = figure.bounds[0]
    left, right = xy(faces, lowest)
    figure.dimension(left, right, options.stated_length("$d$", depth), -DEPTH_OFFSET)

    for index, (_, below_extrados) in enumerate(stresses.sections.steel_layers):
        bar = (to_extrados - below_extrados[0], 0.0)
        text = say("steel")
        if is_cracked and stresses.cracked:
            unit, unit_size = options.stress
            text += f" {say.number(steel_stresses(stresses.cracked)[index] / unit_size)} {unit}"
        figure.dots(bar, radius=1.0, fill="ink")
        figure.label(text, bar, UP, size=lettering.SMALL, clear=1.6)
    if not stresses.sections.steel_layers:
        kern = xy(np.concatenate([stresses.joints.lower_kern, stresses.joints.upper_kern]), 0.0)
        figure.ticks(kern, array([RIGHT, RIGHT]), length=2.4)
    _draw_force(options, figure, float(stresses.N[0]), float(stresses.M[0]), depth)
    return figure


def steel_stresses(cracked: CrackedStresses) -> Array:
    """In each layer of one joint, the upper one first."""
    sections = cracked.sections
    assert sections.steel is not None
    shares = np.concatenate([layer.depth for layer in sections.steel_layers]) / sections.depth
    on_plane = cracked.top + (cracked.bottom - cracked.top) * shares
    return sections.steel.modular_ratio * (on_plane + cracked.locked_in_steel[0, : len(shares)])


def _draw_stresses(options: PlateOptions, figure: Figure, faces: Array, at_faces: Array, is_cracked: bool) -> None:
    say = options.say
    x = faces
    stresses = at_faces
    if at_faces.min() < 0 < at_faces.max():
        neutral_x = faces[0] + np.ptp(faces) * at_faces[0] / (at_faces[0] - at_faces[1])
        x = np.insert(faces, 1, neutral_x)
        stresses = np.insert(at_faces, 1, 0.0)
    if is_cracked and at_faces.min() < 0:
        figure.label(say("cracked"), (x[stresses <= 0].mean(), 0.0), DOWN, size=lettering.SMALL, optional=True)
        stresses = np.maximum(stresses, 0.0)
    greatest = float(np.abs(stresses).max())
    if not greatest:
        return
    room = LONGEST_ORDINATE * float(np.ptp(faces))
    figure.reserve_room(xy(x, -stresses * room / greatest))
    unit, unit_size = options.stress

    def draw(diagram: Figure, length_per_stress: float) -> None:
        tips = xy(x, -stresses * length_per_stress)
        outline = np.vstack([(x[0], 0.0), tips, (x[-1], 0.0)])
        diagram.line(outline, pens.CURVE)
        diagram.hatch(outline, angle=90, spacing=1.1)
        for end, side in ((0, LEFT), (-1, RIGHT)):
            if stresses[end]:
                text = say.equals("$σ$", stresses[end] / unit_size, unit, greatest / unit_size)
                diagram.label(text, tips[end], side, size=lettering.SMALL, clear=2.0)

    figure.overlay(OverlayScale(options.stresses(), greatest, room), draw)


def _draw_force(options: PlateOptions, figure: Figure, N: float, M: float, depth: float) -> None:
    """At the centre of pressure; or on the centroid with its moment, if that centre is far off."""
    centroid: list[Mark] = [Stroke(pens.AXIS, [array([(0, -2), (0, ECCENTRICITY_OFFSET + 1.5)])])]
    figure.symbol((0.0, 0.0), centroid)
    text = options.force("$N$", N)
    e = 0.0
    if abs(M) < FARTHEST_FORCE * abs(N) * depth:
        e = M / N
    else:
        text += options.say.separator + options.say.equals("$M$", M, options.units.moment)

    pulls = N < 0
    pen = pens.RESULTANT
    figure.force((e, 0.0), UP if pulls else DOWN, pen, length=ARROW_LENGTH, gap=-ARROW_LENGTH if pulls else 0.4)
    figure.label(text, (e, 0.0), UP, offset=(0, ARROW_LENGTH), pen=pen, clear=1.2)
    figure.reserve_room((e, 0.0), offset=(0, ARROW_LENGTH + 4))
    if abs(e) > LEAST_ECCENTRICITY * depth:
        figure.dimension((0.0, 0.0), (e, 0.0), options.length("$e$", e, depth), ECCENTRICITY_OFFSET)
