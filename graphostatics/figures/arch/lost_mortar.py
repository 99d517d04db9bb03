"""Draws the depth from which a ring's joints have lost their mortar."""

from collections.abc import Iterator

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import Translator
from graphostatics.figures.arch.elevation import smooth_stations
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array, merged, normal
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.ring import Joints

MORTAR_EDGE = pens.OUTLINE.but(weight=0.25, colour="brown")
MORTAR_HATCH = pens.HATCH.but(colour="brown")


def lost_bands(bridge: ArchBridge) -> Iterator[tuple[Joints, Array, Array]]:
    """For each stretch: its joints, and the distances of its face and of the mortar from the axis."""
    smooth = smooth_stations(bridge)
    for loss in bridge.arch.lost_mortar:
        start, end = bridge.axis.station(array([loss.start or 0.0, bridge.span if loss.end is None else loss.end]))
        joints = bridge.ring.joints(merged([start, end], smooth[(smooth > start) & (smooth < end)]))
        if loss.face == "extrados":
            yield joints, joints.above, joints.above - loss.depth
        else:
            yield joints, -joints.below, loss.depth - joints.below


def draw_band(figure: Figure, face: Array, mortar: Array) -> None:
    """The cross-hatched band between the points of a face and those of the mortar behind it."""
    figure.line(np.vstack([face[0], mortar, face[-1]]), MORTAR_EDGE)
    if len(face) > 1:
        for angle in (45, 135):
            figure.hatch(np.vstack([face, mortar[::-1]]), angle, spacing=0.7, pen=MORTAR_HATCH)


def draw_lost_mortar(figure: Figure, bridge: ArchBridge, say: Translator) -> None:
    """Each stretch on the ring in elevation. The first is named."""
    for index, (joints, face, mortar) in enumerate(lost_bands(bridge)):
        draw_band(figure, joints.at(face), joints.at(mortar))
        if index == 0:
            middle = len(face) // 2
            outward = np.sign(face[middle]) * normal(joints.tangents[middle])
            figure.label(say("lost mortar"), joints.at(face)[middle], outward, size=lettering.SMALL, clear=1.4)


def whole_section_remark(options: PlateOptions, bridge: ArchBridge) -> list[str]:
    """For a plate whose kern and faces take no account of the loss; no remark if there is none."""
    if not bridge.arch.lost_mortar:
        return []
    return [options.say("Kern and faces are here those of whole joints. The checks take the depth that is left.")]
