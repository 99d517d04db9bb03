"""What the figures of an arch's checks are made from: the masonry, its loads and its lines."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import Translator
from graphostatics.figures.arch.pressure_line import smooth_pressure_line
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.places import Place
from graphostatics.figures.workings.scene import Scene, scene_figure
from graphostatics.geometry.plane import Array, normal, xy
from graphostatics.methods.arch.pressure_line import PressureLine
from graphostatics.methods.arch.stresses import Peak
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.situations import Factors
from graphostatics.studies.phrases import describe_loads

if TYPE_CHECKING:
    from graphostatics.studies.arch.base import ArchBase


def as_drawn(factors: Factors) -> Factors:
    """A figure shows each load as the file gives it, and its caption names the factors."""
    return {name: math.copysign(1.0, factor) for name, factor in factors.items() if factor}


def stonework_of(study: "ArchBase", factors: Factors) -> Stonework:
    """The ring or the row, under the loads that are drawn."""
    case = study.structure.combined("", as_drawn(factors))
    if study.row_of_arches:
        return Stonework.of_row(study.row_of_arches.row, case)
    return Stonework.of_ring(study.structure, case)


def elastic_scene(
    study: "ArchBase", arrangement: Arrangement, span: int, lines: Sequence[ThrustLine | None] = ()
) -> Scene:
    """With the `lines` of each span, or else those of the uncracked rings."""
    stonework = stonework_of(study, arrangement.factors)
    lines = lines or study.arches.lines_under(arrangement)

    def line_in(index: int) -> PressureLine | None:
        line = lines[index]
        return smooth_pressure_line(stonework.arches[index], line) if line and line.has_thrust else None

    return Scene(stonework=stonework, line_in=line_in, span=span, position=arrangement.position)


def joint_place(stonework: Stonework, span: int, peak: Peak, text: str) -> Place:
    """At the centre of pressure, or at the face beyond which that lies."""
    joint = peak.stresses.joints
    N = peak.stresses.N
    e = np.clip(peak.stresses.M / np.where(N > 0, N, np.inf), -joint.below, joint.above)
    origin = xy(stonework.starts[span], 0.0)
    ends = origin + np.vstack([joint.intrados, joint.extrados])
    return Place(origin + joint.at(e)[0], text, -normal(joint.tangents[0]), joint=ends)


def centres_of_pressure(middles: Array, directions: Array, N: Array, M: Array) -> Array:
    """NaN where a joint has no compression."""
    return middles + (M / np.where(N > 0, N, np.nan))[:, None] * directions


def with_remark_on_factors(say: Translator, caption: str, arrangement: Arrangement) -> str:
    if all(abs(factor) in (0, 1) for factor in arrangement.factors.values()):
        return caption
    return say("{caption}; the loads are drawn without their factors", caption=caption)


def line_caption(say: Translator, bridge: ArchBridge, arrangement: Arrangement, is_cracked: bool = False) -> str:
    loads = describe_loads(say, bridge, arrangement)
    if is_cracked:
        caption = say("The thrust line in the cracked ring under {loads}", loads=loads)
    elif bridge.stresses.redistribute:
        caption = say("The thrust line in the uncracked ring under {loads}", loads=loads)
    else:
        caption = say("The thrust line under {loads}", loads=loads)
    return with_remark_on_factors(say, caption, arrangement)


def bare_figure(options: PlateOptions, stonework: Stonework, arrangement: Arrangement, loads: str) -> Figure:
    """For masonry that has no line to show."""
    scene = Scene(stonework=stonework, line_in=lambda _index: None)
    caption = options.say("The masonry under {loads}", loads=loads)
    return scene_figure(options, with_remark_on_factors(options.say, caption, arrangement), scene)
