"""The plate `centring-frame`: the forces in one frame of the centring (Melan, Abb. 239 and 250).

a. The frame, with the loads on its joints.
b, c. The rib that is bent most, with its load and its moments.
d. The force polygon of each load.
e, f, g. The loads, the greatest forces, and the sizes that they need.
"""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale
from graphostatics.figures.centring.frame import frame_figure
from graphostatics.figures.centring.polygons import drawn_polygons, polygons_figure
from graphostatics.figures.centring.tables import bar_tables, foot_table, lists_all
from graphostatics.figures.parts.diagrams import diagram_under, draw_diagram
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.table_figure import table_figure
from graphostatics.geometry.plane import DOWN, array, xy
from graphostatics.methods.centring.sizes import CentringSizes
from graphostatics.methods.peaks import first_greatest
from graphostatics.structures.arch.bridge import ArchBridge

RIB_SIZE = 75.0  # mm, by preference
DIAGRAM_HEIGHT = 16.0  # mm, by preference
LONGEST_TABLE = 12  # rows
LAYOUTS = [
    "frame frame frame rib / frame frame frame moments / forces forces forces # / loads ribs {last} #",
    "frame frame frame / rib moments moments / forces forces forces / loads ribs {last}",
]


def frame_plate(
    options: PlateOptions, bridge: ArchBridge, sizes: CentringSizes, camber: float, remarks: Sequence[str]
) -> Plate:
    say = options.say
    polygons, are_all = drawn_polygons(sizes.forces)
    tables = bar_tables(options, sizes)
    figures = [
        frame_figure(options, bridge, sizes.forces),
        *_rib_figures(options, sizes),
        polygons_figure(options, sizes.forces, polygons),
        *(table_figure(name, table, LONGEST_TABLE) for name, table in tables.items()),
    ]
    is_complete = are_all and lists_all(sizes)
    left_out = [] if is_complete else [say("Not all polygons or rows have room here. The results have all forces.")]
    return Plate(
        say("Forces in the centring"),
        figures,
        [layout.format(last=figures[-1].name) for layout in LAYOUTS],
        steps=_steps(options, sizes),
        tables=[foot_table(options, sizes)],
        remarks=[*_size_remarks(options, sizes, camber), *left_out, *remarks],
        source=MELAN + "239, 250",
    )


def _rib_figures(options: PlateOptions, sizes: CentringSizes) -> tuple[Figure, Figure]:
    say = options.say
    units = options.units
    frame = sizes.forces.frame
    index = first_greatest(sizes.rib_moments)
    rib = sizes.ribs[index]
    lengths = Scale(say("Rib"), units.length, RIB_SIZE, metres=units.metres, least_size=35.0, greatest_growth=1.3)
    load_scale = options.ordinates(say("Load on the rib"), f"{units.force}/{units.length}", DIAGRAM_HEIGHT)
    loaded = Figure("rib", say("Rib {name} and its load", name=frame.bar_name(index)), lengths, load_scale)
    loaded.step = 1
    x = array([0.0, *rib.distances, rib.length])
    draw_diagram(loaded, np.delete(x, [1, -2]), rib.line_loads, say, pens.THIN_CURVE, down=False, digits=3)
    ends = xy(x[[0, -1]], 0.0)
    loaded.line(ends, pens.MEMBER)
    for end, rolls, on_end in zip(ends, (False, True), (rib.on_left, rib.on_right), strict=True):
        loaded.symbol(end, symbols.pin(rolls=rolls), room=[(0, -10)])
        loaded.label(f"{say.number(on_end)} {units.force}", end, DOWN, offset=(0, -5.5))
    loaded.label(options.length("$k$", rib.length), ends.mean(axis=0), DOWN, clear=2.0)

    moments = diagram_under(loaded, "moments", say("Its moments"), options.moments(DIAGRAM_HEIGHT))
    moments.step = 1
    draw_diagram(moments, x, np.pad(rib.moments, 1), say)
    return loaded, moments


def _steps(options: PlateOptions, sizes: CentringSizes) -> list[str]:
    say = options.say
    return [
        say(
            "Each rib hands the greatest pressure $n$, times the frames' spacing {spacing}, to its two joints (b). "
            "That gives the loads $N$, normal to the intrados.",
            spacing=options.stated_length("$c$", sizes.spacing),
        ),
        say(
            "Any load may act alone. Resolve each into struts that push (d). A bar's forces add up to $S$, which is "
            "negative where a tie pulls. A rib needs the depth $h$, and a strut the area $F$."
        ),
    ]


def _size_remarks(options: PlateOptions, sizes: CentringSizes, camber: float) -> list[str]:
    say = options.say
    stress_unit, stress_size = options.stress
    small_unit, small_size = options.units.movement

    def stress(value: float) -> str:
        return f"{say.short(value / stress_size, digits=3)} {stress_unit}"

    def small(length: float) -> str:
        return f"{say.number(length / small_size, digits=3)} {small_unit}"

    rib = sizes.centring.rib
    sentences = [
        say("The sizes follow the allowable-stress rules of 1911, not a present code."),
        say(
            "At {stress}, the lagging needs {depth}; Melan takes no less than 4~cm.",
            stress=stress(sizes.allowable),
            depth=small(sizes.lagging_depth),
        ),
        say("The ribs are {width} wide.", width=small(rib.width)) if rib else say("The ribs are square."),
    ]
    if lowering := sizes.centring.lowering:
        sentences.append(say("The gear is sized for {stress}.", stress=stress(sizes.gear_allowable(lowering))))
    sentences.append(say("Camber: $u$~=~0.003~$l$~+~0.0005~$r$ = {camber}.", camber=small(camber)))
    return [" ".join(sentences)]
