"""The last figures of the plate `elastic-weights`, which follow from the redundants (Melan, Abb. 15 i to l).

They are the influence area of the moment at one section, and the influence lines of the vertical reactions.
"""

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch.elastic_weights_builder import PlateBuilder
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.geometry.plane import Array, array, merged, xy
from graphostatics.methods.member.influence import moment_coefficients, reaction_lines
from graphostatics.methods.peaks import stretch_peaks

DEFAULT_SECTION = 0.24  # of the span: the division point nearest to this is taken, so the left of two at the quarter
CURVE_STRIDE = 5  # a curve is drawn through every fifth node of the fine mesh


def add_moment_line(plate: PlateBuilder) -> None:
    """The influence area of M = 𝔐 − H·y − X₁·x − X₂ at one section (Abb. 15 i, k)."""
    say = plate.options.say
    section, section_name = _chosen_section(plate)
    doubled = say(", doubled") if plate.doubles_moments else ""
    caption = say("Moment $M$ at {name}{times}", name=section_name, times=doubled)
    add_base = _add_X2_line if plate.bridge.arch.supports == "fixed" else _add_base_line
    figure = add_base(plate, caption)

    x, moments = _moment_ordinates(plate, section)
    _draw_influence_area(plate, figure, section, x, moments)
    plate.arch.step = figure.step
    plate.arch.dots(section, radius=0.7, fill="ink")

    positive_area = float(np.trapezoid(np.maximum(moments, 0), x))
    negative_area = float(np.trapezoid(np.minimum(moments, 0), x))
    areas = "; ".join(plate.options.column([positive_area, negative_area]))
    plate.add_result(say("Areas of $M$ at {name}", name=section_name), "+, −", f"{areas} {plate.options.units.length}²")


def _chosen_section(plate: PlateBuilder) -> tuple[Array, str]:
    """Its point on the axis and its name: the section that was asked for, or a division point near the quarter."""
    asked_x = plate.options.drawing.section
    if asked_x is not None:
        axis = plate.bridge.axis
        return axis.point(axis.station(asked_x)), plate.options.abscissa(asked_x, plate.span)
    shares_of_span = np.round(plate.points[:, 0] / plate.span, 6)
    index = int(np.abs(shares_of_span - DEFAULT_SECTION).argmin())
    return plate.points[index], plate.options.say("point {i}", i=index)


def _add_X2_line(plate: PlateBuilder, caption: str) -> Figure:
    """For a fixed arch: the polygon of the weights w″, and the line of X₂ on which the moment's area is drawn."""
    step = plate.step(
        "The weights $w$″ with the pole distance {p} ({a}) give $X$₂ as a length ({b}, thin). Add $H$·$y$ and "
        "$X$₁·$x$ of the section, and take the sum from the simple beam's triangle 𝔐: the hatched rest is the "
        "influence area of $M$.",
        p=formula("½Σ$w$″" if plate.doubles_moments else "Σ$w$″"),
    )
    funicular = plate.X2_funicular.funicular
    polygon = plate.add_polygon("w2-polygon", "w″", funicular, step)
    figure = plate.add_funicular("M-line", caption, funicular, polygon.name, step, hatched=False)
    count = len(funicular.corners)
    places_for_label = funicular.corners[[2 * count // 3, 3 * count // 4]]
    figure.label(formula("$X$₂"), places_for_label, toward=(0, -1), pen=pens.STRING)
    return figure


def _add_base_line(plate: PlateBuilder, caption: str) -> Figure:
    """For an arch with hinges: the bare line on which the moment's area is drawn."""
    step = plate.step(
        "Take {terms} of the section from the simple beam's triangle 𝔐: the hatched rest is the influence "
        "area of $M$ ({a}).",
        terms=formula("$H$·$y$ + $X$₁·$x$ + 𝔐(C)" if plate.bridge.clamped else "$H$·$y$"),
    )
    figure = diagram_under(plate.arch, "M-line", caption)
    figure.step = step
    base = xy(plate.points[:, 0], 0.0)
    figure.line(base[[0, -1]], pens.BASE)
    plate.add_below(figure, base)
    return figure


def _moment_ordinates(plate: PlateBuilder, section: Array) -> tuple[Array, Array]:
    """The x at which the influence line of the section's moment is drawn, and its ordinates there."""
    lines = reaction_lines(plate.weights)
    section_x = section[0]
    division_x = plate.points[:, 0].clip(0, plate.span)
    x = merged(lines.x[::CURVE_STRIDE], [lines.x[-1], section_x], division_x, apart=1e-9 * plate.span)
    of_reaction = np.interp(x, lines.x, lines.combined(moment_coefficients(section)))
    lever_of_load = np.maximum(section_x - x, 0)
    return x, of_reaction - lever_of_load


def _draw_influence_area(plate: PlateBuilder, figure: Figure, section: Array, x: Array, moments: Array) -> None:
    """Hatches between the simple beam's triangle 𝔐 and the curve H·y + X₁·x + X₂, and writes the peak values."""
    left, right = plate.points[[0, -1], 0]
    section_x = section[0]
    load_on_left = (x - left) * (right - section_x)
    load_on_right = (section_x - left) * (right - x)
    beam_moments = np.minimum(load_on_left, load_on_right) / (right - left)
    apex = int(np.argmax(beam_moments))
    triangle = xy(x, -plate.moment_enlargement * beam_moments)
    curve = xy(x, -plate.moment_enlargement * (beam_moments - moments))

    figure.line(triangle[[0, apex, -1]], pens.CURVE.but(weight=0.35))
    figure.line(curve, pens.CURVE)
    figure.hatch_ordinates(curve, triangle, moments)
    figure.label("𝔐", triangle[apex], toward=(-1, -0.4))
    for peak in stretch_peaks(moments, ends=False):
        lower_edge = min(curve[peak], triangle[peak], key=lambda point: point[1])
        text = plate.options.say.number(moments[peak], plate.span / 10)
        figure.label(text, lower_edge, toward=(0.4, -1), size=lettering.SMALL)


def add_reaction_lines(plate: PlateBuilder) -> None:
    """The influence lines of V₁ and V₂, with the simple beam's straight lines dashed (Abb. 15 l)."""
    say = plate.options.say
    span = plate.span
    step = plate.step(
        "The vertical reactions ({a}) are the simple beam's (dashed), plus and minus $X$₁{tilt}.",
        tilt=formula(" + $H$·tan~$τ$") if plate.weights.slope else "",
    )
    scale = plate.options.ordinates(say("Reactions"), unit="", preferred_size=22.0)
    figure = diagram_under(plate.arch, "V-lines", say("Vertical reactions"), scale)
    figure.step = step
    figure.margin = array([4.0, 3.0])

    # The ordinates hang below the base, which has a unit ordinate at each support.
    figure.line([(0, -1), (0, 0), (span, 0), (span, -1)], pens.BASE)
    simple_beam = array([[(0, -1), (span, 0)], [(0, 0), (span, -1)]])
    figure.segments(simple_beam, pens.CONSTRUCTION.but(linetype="dashed"))

    lines = reaction_lines(plate.weights)
    x = np.append(lines.x[:-1:CURVE_STRIDE], span)
    V1 = np.append(lines.V[:-1:CURVE_STRIDE], lines.V[-1])
    V2 = 1 - V1
    left_quarter = len(x) // 4
    right_quarter = 3 * len(x) // 4
    for symbol, ordinates, labelled in (("$V$₁", V1, left_quarter), ("$V$₂", V2, right_quarter)):
        curve = xy(x, -ordinates)
        figure.line(curve, pens.CURVE)
        figure.label(formula(symbol), curve[labelled], toward=(0, -1))
    figure.label("1", (0, -0.5), toward=(-1, 0), size=lettering.SMALL)
    plate.add_below(figure, xy(plate.points[:, 0], 0.0))
