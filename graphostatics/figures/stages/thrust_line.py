"""The plate `thrust-line` of an arch that is built in stages.

A case that lies in one stage is constructed as on any arch with those hinges. Of any other, the left reaction is the
sum of those of its stages.
"""

from collections.abc import Sequence
from functools import partial

from graphostatics.drawing.plate import Plate
from graphostatics.figures.arch.thrust.pole_finding import (
    ThrustLineConstruction,
    draw_from_left_reaction,
    drawn_loading,
)
from graphostatics.figures.arch.thrust.thrust_line import thrust_line_plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.stages.names import stage_name
from graphostatics.geometry.plane import norm
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.stages.lines import is_loaded, on_its_hinges, stage_lines, stage_of
from graphostatics.structures.arch.bridge import ArchBridge


def staged_thrust_line_plate(
    options: PlateOptions,
    bridge: ArchBridge,
    weights: ElasticWeights,
    lines: Sequence[ThrustLine],
    remarks: Sequence[str],
    drawn_apart: bool,
) -> Plate:
    say = options.say
    plate = partial(thrust_line_plate, options, bridge, weights, lines, drawn_apart=drawn_apart)
    summed = say("Each load acts on the section and the hinges of its day; the plate of the stages shows these.")
    hinged = on_its_hinges(lines[0]).member
    if isinstance(hinged, ArchBridge) and hinged is not bridge:
        on_hinges = say("The construction is on the temporary hinges.")
        return plate(remarks=[f"{on_hinges} {summed}", *remarks], constructed_on=hinged)
    parts = stage_lines(weights, lines[0].case)
    if not any(map(is_loaded, parts[:-1])):
        return plate(remarks=[summed, *remarks])
    loaded = list(filter(is_loaded, parts))
    return plate(remarks=[summed, *remarks], find_pole=partial(_draw_from_stages, parts=loaded))


def _draw_from_stages(construction: ThrustLineConstruction, line: ThrustLine, parts: Sequence[ThrustLine]) -> None:
    options = construction.options
    say = options.say
    loading = drawn_loading(construction.bridge, line)
    funicular = line.funicular(loading)
    longest_ray = float(norm(funicular.rays).max())
    construction.lay_off(loading, funicular)

    listed = []
    for part in parts:
        H, V = part.reaction.vector
        forces = say.separator.join([options.force("$H$", H, longest_ray), options.force("$V$", V, longest_ray)])
        listed.append(f"{say(stage_name(stage_of(part)))} ({forces})")
    construction.step(
        "Each stage has its own left reaction, from its own section and hinges: {reactions}.",
        reactions=", ".join(listed),
    )

    H, V = line.reaction.vector
    construction.step(
        "Their sum $K$₁ has the parts {H} and {V}. Laid off to the start of the load line, it gives the pole O.",
        H=options.force("$H$", H, longest_ray),
        V=options.force("$V$", V, longest_ray),
    )
    draw_from_left_reaction(construction, line, loading)
