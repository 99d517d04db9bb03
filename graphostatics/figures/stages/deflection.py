"""The plate `deflection` of an arch that is built in stages.

Ribs and layers bend about their own axes, so the summed moment in the finished ring does not give the elastic weights.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import structs

from graphostatics.drawing import pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.figures.arch.moment_peaks import stations_with_peaks
from graphostatics.figures.parts.abscissa import abscissa_under
from graphostatics.figures.parts.diagrams import denoised, draw_diagram
from graphostatics.figures.parts.options import NUMERALS, PlateOptions
from graphostatics.figures.stages.names import stage_name
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.stages.lines import is_loaded, stage_of
from graphostatics.structures.arch.stage import PartOfRing

EARLIER_STAGE = pens.THIN_CURVE.but(linetype="dashed")


def with_stages(options: PlateOptions, plate: Plate, lines: Sequence[ThrustLine]) -> Plate:
    """`lines` are the `stage_lines` of the case that is constructed."""
    say = options.say
    arch, moments, *of_weights = plate.figures
    loaded = {numeral: line for numeral, line in zip(NUMERALS, lines, strict=False) if is_loaded(line)}
    stages = [stage_of(line) for line in loaded.values()]
    remark = say("The weights are summed over the stages, each on its own section and hinges.")

    finished = stage_of(lines[-1])
    temporary_hinges = {station for stage in stages for station in stage.hinges} - set(finished.hinges)
    arch.step = 0
    for station in sorted(temporary_hinges):
        arch.symbol(finished.axis.point(station), symbols.hinge())
    if temporary_hinges:
        remark += " " + say("The temporary hinges are drawn too.")

    if any(isinstance(stage, PartOfRing) for stage in stages):
        moments = _moments_by_stage(options, arch, loaded)
        names = [f"{numeral} {say(stage_name(stage))}" for numeral, stage in zip(loaded, stages, strict=True)]
        remark += " " + say("The stages are: {names}.", names="; ".join(names))
    return structs.replace(plate, figures=[arch, moments, *of_weights], remarks=[remark, *plate.remarks])


def _moments_by_stage(options: PlateOptions, arch: Figure, lines: dict[str, ThrustLine]) -> Figure:
    """`lines` go by their numerals. That of the last is drawn heavy."""
    say = options.say
    *_, last = lines.values()
    bridge = stage_of(last).bridge
    along = abscissa_under(options, arch, bridge)
    figure = along.diagram("moments", say("Bending moment $M$ of each stage, about its own axis"), options.moments())
    figure.step = 1
    stations = stations_with_peaks(bridge, last)
    x, _ = bridge.axis.point(stations).T
    for numeral, line in lines.items():
        forces = line.joints(stations)
        typical_moment = float(np.abs(forces.N).max()) * bridge.span
        moments = denoised(forces.M - forces.N * stage_of(line).offsets(stations), typical_moment)
        pen = pens.CURVE if line is last else EARLIER_STAGE
        draw_diagram(figure, along(x), moments, say, pen, hatched=False, prefix=numeral)
    along.mark_joints(figure)
    return figure
