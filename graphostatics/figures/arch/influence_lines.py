"""The plate `influence-lines` of an arch (Melan, Abb. 10 and 269)."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from msgspec import structs

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.pressure_line import draw_cut
from graphostatics.figures.parts.options import MELAN, PlateOptions, thinned
from graphostatics.figures.parts.polygons import draw_point, draw_within, is_within
from graphostatics.figures.traffic.influence_lines import areas_table, draw_position, family_figure, line_figure
from graphostatics.geometry.plane import Array, array, normal, xy
from graphostatics.methods.member.influence import Influence
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad


def arch_influence_plate(
    options: PlateOptions, influence: Influence, station: float, moving_load: MovingLoad | None, remarks: Sequence[str]
) -> Plate:
    say, bridge = options.say, influence.bridge
    (section,), joint = influence.sections(array([station])), bridge.ring.joints(array([station]))
    moment = section.moment()
    arch = _arch(options, influence, station, moment)
    moments = options.ordinates(say("Moments"), options.units.length, 44.0)
    forces = options.ordinates(say("Forces"), "", 30.0)
    lines = {
        "M": (say("Moment"), "$M$", moment),
        "upper-kern": (say("Moment about the upper kern point"), "$M$ₒ", section.moment(joint.upper_kern[0])),
        "lower-kern": (say("Moment about the lower kern point"), "$M$ᵤ", section.moment(joint.lower_kern[0])),
        "H": (say("Thrust"), "$H$", influence.H),
        "N": (say("Axial force"), "$N$", section.N),
        "Q": (say("Shear"), "$Q$", section.Q),
    }
    figures = [arch]
    for index, (name, (caption, symbol, line)) in enumerate(lines.items()):
        step = (2, 3, 3, 1, 4, 4)[index]
        figures.append(
            line_figure(
                options, arch, name, f"{caption} {formula(symbol)}", moments if index < 3 else forces, line, step
            )
        )
    marks = xy(array([section.point[0], *moment.divides[:6]]), 0.0)
    figures[1].project(arch, xy(marks[:, 0], arch.bounds[0, 1]), marks)
    for above, figure in pairwise(figures[1:4]):
        figure.project(above, marks[:1], marks[:1])
    if moving_load:
        draw_position(options, figures[1], moving_load.worst(moment)[0], bridge.span)
    numbers = [
        i
        for i in thinned(len(bridge.drawn_stations), 17)
        if not bridge.is_symmetric or bridge.drawn_stations[i] < 0.501
    ]
    family = [
        (i, each.moment()) for i, each in zip(numbers, influence.sections(bridge.drawn_stations[numbers]), strict=True)
    ]
    figures.append(
        family_figure(
            options, arch, structs.replace(moments, name=f"{moments.name} (h)", preferred_size=52.0), family, 5
        )
    )
    table = areas_table(
        options, [(formula(symbol), line, index < 3) for index, (_, symbol, line) in enumerate(lines.values())]
    )
    return Plate(
        say("Influence lines"),
        figures,
        ["arch H / M N / upper-kern Q / lower-kern # / family #", "arch H / M N / upper-kern Q / lower-kern family"],
        _steps(options, influence, bool(moving_load)),
        [table],
        remarks,
        MELAN + "10, 269",
    )


def _locus(influence: Influence, x: Array) -> Array:
    """Where the left reaction cuts the line of a unit load at each x."""
    lines = influence.reactions
    thrust, lift, moment = (np.interp(x, lines.x, each) for each in (lines.H, lines.V, lines.moment))
    return xy(x, (moment + x * lift) / np.maximum(thrust, 1e-12))


def _arch(options: PlateOptions, influence: Influence, station: float, moment: InfluenceLine) -> Figure:
    say, bridge = options.say, influence.bridge
    point, drawn = bridge.axis.point(station), bridge.ring.joints(bridge.drawn_stations)
    caption = say("The section E at {x}", x=options.length("$x$", point[0], bridge.span))
    figure = Figure("arch", caption, options.lengths(190.0))
    elevation.draw_arch(figure, bridge, fill=False, kern=False)
    elevation.number_points(figure, drawn.intrados, -normal(drawn.tangents))
    joint = bridge.ring.joints(array([station]))
    figure.line([joint.intrados[0], joint.extrados[0]], pens.MEMBER)
    figure.label("E", joint.extrados, normal(joint.tangents[0]), clear=1.4)
    figure.step, window = 2, elevation.window_of(bridge, 1.6)
    x = np.linspace(0.03, 0.97, 95) * bridge.span
    draw_cut(
        figure,
        _locus(influence, x),
        np.interp(x, influence.reactions.x, influence.reactions.H) > 0,
        window,
        pens.CLOSING,
    )
    for divide in _locus(influence, array(moment.divides[:2])) if bridge.bearers is None else ():
        if is_within(divide, window):
            start = divide + (point - divide) * ((0 if divide[0] > point[0] else bridge.span) - divide[0]) / (
                point[0] - divide[0] or 1
            )
            draw_within(figure, [[divide, start]], window, pens.CONSTRUCTION.but(weight=0.25))
            figure.segments(array([[divide, (divide[0], figure.bounds[0, 1])]]), pens.PROJECTION)
            draw_point(figure, divide, "J", (0, 1))
    return figure


def _steps(options: PlateOptions, influence: Influence, traffic: bool) -> list[str]:
    say, bridge = options.say, influence.bridge
    source = say("the funicular of the elastic weights")
    if bridge.is_determinate:
        source = say("the simple beam's moment at the crown hinge, over the rise")
    bearers = say(" Between two columns or hangers, every line is straight.")
    stands = say(" The traffic stands where it makes $M$ greatest.")
    return [
        say("Each ordinate is the effect of a unit load above it. That of $H$ (e) is {source}.", source=source)
        + bearers * (bridge.bearers is not None),
        say(
            "$M$ = {formula} (b). The reactions meet each load on the dashed line (a); where a reaction passes "
            "through E, the load stands on a divide J.",
            formula=formula("𝔐 − $H$·$y$ − $X$₁·$x$ − $X$₂" if bridge.clamped else "𝔐 − $H$·$y$"),
        )
        + stands * traffic,
        say(
            "The kern points in place of E give $M$ₒ and $M$ᵤ (c, d), to which the stresses at the intrados and the "
            "extrados are proportional."
        ),
        say(
            "With $V$ the vertical force at E: $N$ = $H$·cos~$φ$ + $V$·sin~$φ$ (f), $Q$ = $V$·cos~$φ$ − $H$·sin~$φ$ "
            "(g)."
        ),
        say("Other points go the same way (h). A uniform load gives its intensity times the area under it."),
    ]
