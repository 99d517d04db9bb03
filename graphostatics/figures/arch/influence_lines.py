"""The plate `influence-lines` of an arch.

It draws the lines of M, the kern moments, H, N and Q at one section E, and finds the load divides J on the arch
(Melan, Abb. 10). A last figure holds the lines of M for the numbered points (Abb. 269).
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct, structs

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import Translator, formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.pressure_line import draw_clipped_curve
from graphostatics.figures.parts.options import MELAN, PlateOptions, thinned_indices
from graphostatics.figures.parts.polygons import draw_clipped_segments, draw_point, is_within, number_points
from graphostatics.figures.traffic.influence_lines import (
    MOST_DIVIDES_DRAWN,
    areas_table,
    draw_traffic,
    family_figure,
    influence_line_figure,
)
from graphostatics.geometry.plane import Array, array, normal, xy
from graphostatics.methods.member.influence import Influence
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.arch.bridge import ArchBridge

# The numbers of the steps that `_steps` words.
THRUST_STEP = 1
MOMENT_STEP = 2
KERN_STEP = 3
FORCES_STEP = 4
FAMILY_STEP = 5

MOST_FAMILY_LINES = 17
MOST_DIVIDES_CONSTRUCTED = 2
ARRANGEMENTS = ("arch H / M N / upper-kern Q / lower-kern family",)


class _Effect(Struct, frozen=True, eq=False):
    """A moment or a force, with its influence line and the lettering of its figure."""

    figure_name: str
    caption: str
    symbol: str
    line: InfluenceLine
    step: int
    is_moment: bool = False


def arch_influence_plate(
    options: PlateOptions, influence: Influence, station: float, moving_load: MovingLoad | None, remarks: Sequence[str]
) -> Plate:
    """For the section E at a station. Any traffic is drawn where it makes M greatest."""
    say = options.say
    bridge = influence.bridge
    (section,) = influence.sections(array([station]))
    joint = bridge.ring.joints(array([station]))
    M = section.moment()
    M_upper = section.moment(joint.upper_kern[0])
    M_lower = section.moment(joint.lower_kern[0])
    effects = [
        _Effect("M", say("Moment"), "$M$", M, MOMENT_STEP, is_moment=True),
        _Effect("upper-kern", say("Moment about the upper kern point"), "$M$ₒ", M_upper, KERN_STEP, is_moment=True),
        _Effect("lower-kern", say("Moment about the lower kern point"), "$M$ᵤ", M_lower, KERN_STEP, is_moment=True),
        _Effect("H", say("Thrust"), "$H$", influence.H, THRUST_STEP),
        _Effect("N", say("Axial force"), "$N$", section.N, FORCES_STEP),
        _Effect("Q", say("Shear"), "$Q$", section.Q, FORCES_STEP),
    ]

    arch = _arch_figure(options, influence, station, M)
    moment_scale = options.ordinates(say("Moments"), options.units.length, preferred_size=44.0)
    force_scale = options.ordinates(say("Forces"), unit="", preferred_size=30.0)
    diagrams = {}
    for effect in effects:
        name = effect.figure_name
        caption = f"{effect.caption} {formula(effect.symbol)}"
        scale = moment_scale if effect.is_moment else force_scale
        diagrams[name] = influence_line_figure(options, arch, name, caption, scale, effect.line, effect.step)
    _project_section(arch, diagrams, section.point[0], M.load_divides)
    if moving_load:
        for_greatest, _ = moving_load.worst_positions(M)
        draw_traffic(options, diagrams["M"], for_greatest, end=bridge.span)

    tabled = [(formula(effect.symbol), effect.line, effect.is_moment) for effect in effects]
    return Plate(
        say("Influence lines"),
        [arch, *diagrams.values(), _family(options, influence, arch, moment_scale)],
        arrangements=ARRANGEMENTS,
        steps=_steps(say, bridge, has_traffic=moving_load is not None),
        tables=[areas_table(options, tabled)],
        remarks=remarks,
        source=MELAN + "10, 269",
    )


def _project_section(arch: Figure, diagrams: dict[str, Figure], section_x: float, divides: list[float]) -> None:
    """Projection lines from the arch to the line of M at E and at each divide, and on to the kern moments at E."""
    x = array([section_x, *divides[:MOST_DIVIDES_DRAWN]])
    diagrams["M"].project(arch, xy(x, _bottom_of(arch)), xy(x, 0.0))
    on_base = array([(section_x, 0.0)])
    diagrams["upper-kern"].project(diagrams["M"], on_base, on_base)
    diagrams["lower-kern"].project(diagrams["upper-kern"], on_base, on_base)


def _bottom_of(figure: Figure) -> float:
    lower_left, _ = figure.bounds
    return float(lower_left[1])


def _family(options: PlateOptions, influence: Influence, arch: Figure, moment_scale: Scale) -> Figure:
    """The lines of M at the numbered points; on a symmetric arch, at those of the left half."""
    bridge = influence.bridge
    stations = bridge.drawn_stations
    numbers = list(thinned_indices(len(stations), MOST_FAMILY_LINES))
    if bridge.is_symmetric:
        numbers = [number for number in numbers if stations[number] < 0.501]
    sections = influence.sections(stations[numbers])
    lines = {number: section.moment() for number, section in zip(numbers, sections, strict=True)}
    scale = structs.replace(moment_scale, name=f"{moment_scale.name} (h)", preferred_size=52.0)
    return family_figure(options, arch, scale, lines, FAMILY_STEP)


def _reaction_locus(influence: Influence, x: Array) -> tuple[Array, Array]:
    """For a unit load at each x: the point in which both reactions meet its line of action, and the thrust H."""
    reactions = influence.reactions
    H = np.interp(x, reactions.x, reactions.H)
    V = np.interp(x, reactions.x, reactions.V)
    moment = np.interp(x, reactions.x, reactions.moment)
    # At any point of the left reaction's line, its moment about the origin is H·y − V·x.
    y = (moment + x * V) / np.maximum(H, 1e-12)
    return xy(x, y), H


def _arch_figure(options: PlateOptions, influence: Influence, station: float, M: InfluenceLine) -> Figure:
    """The arch with its numbered points, the section E, the reaction locus and the load divides of M."""
    bridge = influence.bridge
    e = bridge.axis.point(station)
    caption = options.say("The section E at {x}", x=options.abscissa(e[0], bridge.span))
    figure = Figure("arch", caption, options.lengths(preferred_size=190.0))
    elevation.draw_arch(figure, bridge, fill=False, kern=False)
    joints = bridge.ring.joints(bridge.drawn_stations)
    number_points(figure, joints.intrados, -normal(joints.tangents))
    section = bridge.ring.joints(array([station]))
    figure.line([section.intrados[0], section.extrados[0]], pens.MEMBER)
    figure.label("E", section.extrados, normal(section.tangents[0]), clear=1.4)

    figure.step = MOMENT_STEP
    window = elevation.clip_window(bridge, room=1.6)
    x = np.linspace(0.03, 0.97, 95) * bridge.span  # a load on a springing gives no thrust, and so no point
    locus, H = _reaction_locus(influence, x)
    draw_clipped_curve(figure, locus, valid=H > 0, window=window, pen=pens.CLOSING)
    if bridge.panel_points is None:  # columns and hangers move the divides off the locus
        divides, _ = _reaction_locus(influence, array(M.load_divides[:MOST_DIVIDES_CONSTRUCTED]))
        for j in divides:
            if is_within(j, window):
                _draw_load_divide(figure, j, e, bridge.span, window)
    return figure


def _draw_load_divide(figure: Figure, j: Array, e: Array, span: float, window: Array) -> None:
    """The point J of the locus, with the reaction that runs from it through E to the vertical of a springing."""
    springing_x = 0.0 if j[0] > e[0] else span
    to_section = e - j
    over_springing = j + to_section * (springing_x - j[0]) / (to_section[0] or 1)
    draw_clipped_segments(figure, [[j, over_springing]], window, pens.CONSTRUCTION.but(weight=0.25))
    figure.segments(array([[j, (j[0], _bottom_of(figure))]]), pens.PROJECTION)
    draw_point(figure, j, "J", toward=(0, 1))


def _steps(say: Translator, bridge: ArchBridge, has_traffic: bool) -> list[str]:
    if bridge.is_determinate:
        source = say("the simple beam's moment at the crown hinge, over the rise")
    else:
        source = say("the funicular of the elastic weights")
    thrust_step = say(
        "Each ordinate is the effect of a unit load above it. That of $H$ (e) is {source}.", source=source
    )
    if bridge.panel_points is not None:
        thrust_step += say(" Between two columns or hangers, every line is straight.")

    moment_step = say(
        "$M$ = {formula} (b). The reactions meet each load on the dashed line (a); where a reaction passes "
        "through E, the load stands on a divide J.",
        formula=formula("𝔐 − $H$·$y$ − $X$₁·$x$ − $X$₂" if bridge.clamped else "𝔐 − $H$·$y$"),
    )
    if has_traffic:
        moment_step += say(" The traffic stands where it makes $M$ greatest.")

    return [
        thrust_step,
        moment_step,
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
