"""One frame of the centring under its ring, with the loads on its joints (Melan, Abb. 250)."""

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.figures.arch import elevation
from graphostatics.figures.parts.options import PlateOptions, thinned_indices
from graphostatics.geometry.plane import DOWN
from graphostatics.methods.centring.struts import FrameForces
from graphostatics.structures.arch.bridge import ArchBridge

FRAME_SIZE = 230.0  # mm, by preference
MOST_NAMED_LOADS = 20
RING_PEN = pens.OUTLINE.but(weight=0.25)
IDLE_PEN = pens.CONSTRUCTION.but(linetype="dashed")


def load_name(joint: int) -> str:
    return lettering.italic("N") + lettering.subscript(joint + 1)


def frame_figure(options: PlateOptions, bridge: ArchBridge, forces: FrameForces) -> Figure:
    frame = forces.frame
    figure = Figure("frame", options.say("One frame, with the loads on its joints"), options.lengths(FRAME_SIZE))
    figure.origin = bridge.datum
    outline = elevation.outline_of(bridge.ring.joints(elevation.smooth_stations(bridge)))
    figure.line(outline, RING_PEN, closed=True)
    figure.hatch(outline)
    for bar, segment in enumerate(frame.segments):
        figure.line(segment, _pen_of(forces, bar))

    for foot in frame.feet:
        figure.symbol(frame.points[foot], symbols.pin(), room=[(0, -9)])
        figure.label(frame.names[foot], frame.points[foot], DOWN, offset=(0, -4.5))
    figure.dots(frame.points[: frame.joint_count], radius=0.8)
    for joint in range(frame.joint_count):
        figure.label(frame.names[joint], frame.points[joint], frame.inwards[joint + 1], size=lettering.SMALL, clear=2)

    figure.step = 1
    extrados = bridge.ring.joints(frame.stations).extrados
    named = thinned_indices(frame.joint_count, MOST_NAMED_LOADS)
    for resolution in forces.resolutions:
        joint = resolution.joint
        figure.line([frame.points[joint], extrados[joint + 1]], pens.CONSTRUCTION)
        figure.force(extrados[joint + 1], resolution.load, pens.LOAD, load_name(joint) if joint in named else "")

    figure.step = 0
    left, right = frame.points[frame.feet[:2]]
    clear_span = options.stated_length("$l$", float(right[0] - left[0]))
    figure.dimension(left, right, clear_span, offset=-15.0, at=float(np.min(frame.points[:, 1])))
    return figure


def _pen_of(forces: FrameForces, bar: int) -> Pen:
    if forces.frame.bars[bar].kind == "rib":
        return pens.MEMBER
    if forces.tensions[bar]:
        return pens.TENSION.but(weight=0.25)
    return pens.COMPRESSION.but(weight=0.5) if forces.compressions[bar] else IDLE_PEN
