"""The plate `tilt`: the arch or the row under the sideways acceleration that makes a mechanism (Oppenheim, 1992).

a. The thrust line of the leaning weights, and the hinges in which it touches the faces.
b. Its force polygon, whose load line leans by the angle of tilt; in a viaduct, that of the span which moves most.
c. The mechanism, with its movement enlarged.
"""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.marks import Stroke
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.masonry.collapse import drawn_spans, step_of_thrust_line, thrust_line_figures
from graphostatics.figures.masonry.construction import assumptions, bare_arch_plate
from graphostatics.figures.masonry.mechanism import MovedBlocks, hinge_table
from graphostatics.figures.parts.arrangements import beside_force_polygon
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import xy
from graphostatics.methods.masonry.collapse_state import CollapseState
from graphostatics.methods.masonry.tilt import Tilt
from graphostatics.structures.arch.bridge import ArchBridge

TRIANGLE_SIZE = 34.0  # mm: the longest side of the triangle of accelerations
TRIANGLE_GAP = 22.0  # mm from the force polygon
ARC_RADIUS = 0.6  # of the triangle's height
LAYOUTS = beside_force_polygon("arch", "forces", "mechanism")


def tilt_plate(options: PlateOptions, bridge: ArchBridge, tilt: Tilt, remarks: Sequence[str]) -> Plate:
    """Without a mechanism, it shows only the arch. The assumptions are printed after the first of the `remarks`."""
    say = options.say
    heading = say("Collapse by tilt")
    remarks = [remarks[0], assumptions(options, bridge), *remarks[1:]]
    state = tilt.state
    if state is None:
        return bare_arch_plate(options, heading, bridge, remarks)

    spans = drawn_spans(state)
    caption = say("The thrust line under {share}~g sideways", share=say.number(tilt.acceleration, digits=3))
    arch, forces = thrust_line_figures(options, state, caption, spans)
    _draw_accelerations(options, forces, tilt)

    mechanism = diagram_under(arch, "mechanism", say("The mechanism"))
    mechanism.origin = options.datum
    mechanism.step = 3
    MovedBlocks(state).draw(options, mechanism, spans)
    if not state.piers:
        elevation.draw_dimensions(mechanism, bridge, options, rise=False)
    tables = [hinge_table(options, state, spans)]
    return Plate(heading, [arch, forces, mechanism], LAYOUTS, _steps(options, state), tables, remarks)


def _draw_accelerations(options: PlateOptions, forces: Figure, tilt: Tilt) -> None:
    """Beside the force polygon: gravity, the sideways acceleration, and their sum, along which the weights lean."""
    say = options.say
    angles = np.radians(np.linspace(0, tilt.angle, 17))
    leaning = xy(tilt.direction * np.sin(angles), -np.cos(angles))
    sideways, up = TRIANGLE_SIZE * leaning[-1]
    top = xy(TRIANGLE_GAP + max(-sideways, 0.0), 0.0)
    corner = top + xy(0.0, up)
    tip = top + xy(sideways, up)
    arc = top - ARC_RADIUS * up * leaning
    thin = pens.LOAD.but(weight=0.25)
    marks = [
        *symbols.arrow(top, corner, thin),
        *symbols.arrow(corner, tip, thin),
        *symbols.arrow(top, tip, pens.LOAD),
        Stroke(pens.CONSTRUCTION, [arc]),
    ]
    _, anchor = forces.bounds
    forces.step = 1
    forces.symbol(anchor, marks, room=[np.maximum(corner, tip) + (8, -4)])
    names = [
        (formula("$g$"), (top + corner) / 2, (-tilt.direction, 0)),
        (f"{say.number(tilt.acceleration, digits=3)} {formula('$g$')}", (corner + tip) / 2, (0, -1)),
        (f"{say.number(tilt.angle, digits=3)}°", arc[-1], (tilt.direction, 0.3)),
    ]
    for text, offset, side in names:
        forces.label(text, anchor, side, offset=offset, size=lettering.SMALL, clear=1.4)


def _steps(options: PlateOptions, state: CollapseState) -> list[str]:
    say = options.say
    return [
        say(
            "Give every weight a sideways force in proportion, at its centroid; a load stands on the road, or else on "
            "the ring's back. A linear program raises these forces, each way in turn, until only one funicular stays "
            "in the ring. Lay off the resultants $P$: the load line leans by the angle of tilt (b)."
        ),
        step_of_thrust_line(options, state),
        say("The blocks between the hinges can now move (c). A shock that is brief may only rock them."),
    ]
