"""The plate `restraint`: temperature, shrinkage and moving supports (Melan, Abb. 17 and 18; Ritter, Abb. 7 to 11).

Without a load, the thrust line is one straight line, and each case is drawn with its own. A case that strains the
fibres unevenly also gets a figure of the stresses that are locked into the crown.
"""

from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale
from graphostatics.figures.arch.elevation import ENDS, clip_window, draw_arch, draw_ellipse
from graphostatics.figures.arch.moment_peaks import stations_with_peaks
from graphostatics.figures.arch.stress_table import STRESS_DIGITS
from graphostatics.figures.member.reactions import Rounding, reactions_table, rounding_for
from graphostatics.figures.parts.diagrams import write_values
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.polygons import draw_centre, draw_endless_line
from graphostatics.geometry.funicular import Resultant
from graphostatics.geometry.plane import Array, array, xy
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.strains import FreeStrain, free_strains

CROWN = array([0.5])  # as stations
THRUST_PEN = pens.THRUST.but(weight=0.5)
NO_MOMENT = 1e-12  # of EJ/l at the crown: smaller moments are rounding noise
NO_STRESS = 1e-12  # of the modulus
LEAST_COSINE = 0.3  # of a thrust line's slope: up to a steeper line, vertical ordinates are not hatched
FIBRES = 25  # over the depth, at which the locked-in stress is drawn
BESIDE_EDGE = 1e-9  # of the depth: the stress jumps at a layer's edge, so it is drawn this far to either side


def restraint_plate(
    options: PlateOptions,
    bridge: ArchBridge,
    weights: ElasticWeights,
    lines: Sequence[ThrustLine],
    remarks: Sequence[str],
) -> Plate:
    """`lines` are the thrust lines of the cases that hold restraints alone."""
    say = options.say
    scale = options.lengths(preferred_size=260.0 if len(lines) < 3 else 175.0)
    axis = bridge.axis.point(bridge.fine_stations)
    rounding = rounding_for(lines, max(float(np.abs(line.reaction.about(axis)).max()) for line in lines))
    arches = [_case_figure(options, weights, line, number, scale, rounding) for number, line in enumerate(lines, 1)]
    for figure in arches[1:]:
        figure.under = arches[0]
    sections = _locked_stress_figures(options, bridge, lines)

    steps = [
        say(
            "Free the arch and let the restraint deform it. The gap that opens along each redundant, times $E$, over "
            "that redundant's unit ($p$·$mm$₂ for $H$), gives the redundant."
        ),
        say(
            "With no load, the thrust line is one straight line. It passes every hinge and, unless the restraint "
            "bends the ring, the elastic centre S."
        ),
        say(
            "The moment at any point is the force times its distance from that line; the values are in {unit}.",
            unit=options.units.moment,
        ),
    ]
    source = MELAN + "14, 17, 18"
    if sections:
        steps.append(
            say(
                "Sections stay plane. What a fibre cannot follow of its own free strain is locked in as stress; "
                "compression is positive."
            )
        )
        source += "; Ritter 1930"
    arrangements = _arrangements([figure.name for figure in arches], [figure.name for figure in sections])
    table = reactions_table(options, lines, [say.case(line.case.name) for line in lines], rounding)
    return Plate(say("Restraint"), arches + sections, arrangements, steps, [table], remarks, source)


def _arrangements(arches: list[str], sections: list[str]) -> list[str]:
    """The arches in one column with the sections beside them, or all the figures two by two."""
    in_column = _rows(arches, sections) if sections else " / ".join(arches)
    names = arches + sections
    two_by_two = _rows(names[::2], names[1::2])
    return [in_column, two_by_two]


def _rows(left_column: list[str], right_column: list[str]) -> str:
    """A grid of two columns. The right one is filled up with empty cells."""
    rows = [f"{left} {right}" for left, right in zip_longest(left_column, right_column, fillvalue=".")]
    return " / ".join(rows)


def _case_figure(
    options: PlateOptions, weights: ElasticWeights, line: ThrustLine, number: int, scale: Scale, rounding: Rounding
) -> Figure:
    """The arch with the line of action of its reaction, and the moments. The first figure has the ellipse too."""
    say = options.say
    bridge = line.member  # which may stand on temporary hinges
    assert isinstance(bridge, ArchBridge)
    figure = Figure(f"case-{number}", say.case(line.case.name), scale)
    draw_arch(figure, bridge, fill=False, kern=False, cuts=ENDS)
    figure.step = 1
    if bridge.arch.supports == "fixed":
        draw_centre(figure, weights.centre, "S")
        if number == 1:
            draw_ellipse(figure, weights, options)

    stations = stations_with_peaks(bridge, line)
    points = bridge.axis.point(stations)
    x, y = points.T
    reaction = line.reaction
    moments = reaction.about(points)
    if _are_noise(bridge, moments):
        figure.label(say("no forces"), (bridge.span / 2, y.mean() / 2), toward=(0, -1))
        return figure

    figure.step = 2
    window = clip_window(bridge, room=1.3)
    ends = draw_endless_line(figure, reaction.line, window, THRUST_PEN) if line.has_thrust else None
    if ends is None:
        _draw_couple(options, figure, bridge, is_clockwise=moments[0] > 0, note_height=0.3 * y.mean())
    else:
        _draw_reaction_arrows(options, figure, reaction, ends, bridge.span, rounding.force)

    figure.step = 3
    if ends is not None and abs(reaction.vector[0]) > LEAST_COSINE * reaction.magnitude:
        bottom, top = window[:, 1]
        on_thrust_line = xy(x, np.clip(reaction.line.height(x), bottom, top))
        figure.hatch_ordinates(on_thrust_line, points, moments, spacing=1.5)
    write_values(figure, points, bridge.ring.joints(stations).extrados, moments, say, rounding.moment)
    return figure


def _are_noise(bridge: ArchBridge, moments: Array) -> bool:
    """Whether the arch follows the restraint freely, so that these moments are only rounding noise."""
    over_inertia, _ = bridge.flexibilities(CROWN)
    stiffness = (bridge.modulus or 0.0) / over_inertia[0]
    return bool(np.abs(moments).max() <= NO_MOMENT * stiffness / bridge.span)


def _draw_couple(
    options: PlateOptions, figure: Figure, bridge: ArchBridge, is_clockwise: bool, note_height: float
) -> None:
    """A curved arrow at the left springing, for a reaction whose line of action lies off the figure."""
    arrow = symbols.turning_arrow(is_clockwise, pens.RESULTANT, radius=4.0)
    figure.symbol(bridge.axis.start, arrow, room=[(-5, -5), (5, 5)])
    note = options.say("nearly a couple: its line lies far off")
    figure.label(note, (bridge.span / 2, note_height), toward=(0, -1), size=lettering.SMALL)


def _draw_reaction_arrows(
    options: PlateOptions, figure: Figure, reaction: Resultant, ends: Array, span: float, like: float
) -> None:
    """Each support's force at its end of the line: inward arrows press the arch, and outward ones stretch it."""
    left, right = ends
    if left[0] > right[0] + 1e-9 * span:  # the ends of a vertical line keep their order
        right, left = ends
    figure.force(left, reaction.vector, THRUST_PEN, length=6.0, gap=0.0)
    figure.force(right, -reaction.vector, THRUST_PEN, length=6.0, gap=0.0)
    near_left = left + 0.22 * (right - left)
    figure.label_along(options.force("$R$", reaction.magnitude, like), left, near_left, pen=pens.THRUST)


def _locked_stress_figures(options: PlateOptions, bridge: ArchBridge, lines: Sequence[ThrustLine]) -> list[Figure]:
    """The stress over the depth of the crown, for each case that locks any in."""
    say = options.say
    units = options.units
    modulus = bridge.modulus or 0.0
    depth_scale = Scale(
        say("Section"), units.length, preferred_size=40.0, metres=units.metres, least_size=20.0, greatest_growth=1.2
    )
    stress_scale = options.stresses(preferred_size=36.0)
    figures: list[Figure] = []
    for line in lines:
        if not line.case.has(("core_temperature", "shrinkage")):
            continue
        strains = free_strains(line.case, bridge.ring.sections(CROWN), bridge.arch.expansion)
        fibres = _fibres(strains)
        stresses = modulus * array([_locked_strain(strains, fibre) for fibre in fibres])
        if np.abs(stresses).max() < NO_STRESS * modulus:
            continue
        caption = say("Locked in at the crown: {case}", case=say.case(line.case.name))
        figure = Figure(f"locked-{len(figures) + 1}", caption, stress_scale, depth_scale)
        figure.step = 4
        figure.margin = array([10.0, 5.0])
        depths = fibres * strains[0].sections.depth[0]
        _draw_concrete_stresses(options, figure, depths, stresses)
        _draw_steel_stresses(options, figure, strains, modulus, depths, stresses)
        figures.append(figure)
    return figures


def _fibres(strains: Sequence[FreeStrain]) -> Array:
    """The shares of the depth at which the stress is drawn: even steps, and both sides of every layer's edge."""
    at_edges = []
    for strain in strains:
        for layer in strain.layers:
            at_edges += [
                layer.upper_share + BESIDE_EDGE,
                layer.lower_share - BESIDE_EDGE,
                layer.lower_share + BESIDE_EDGE,
            ]
    shares = np.concatenate([np.linspace(0, 1, FIBRES), at_edges])
    return np.unique(np.clip(shares, 0, 1))


def _locked_strain(strains: Sequence[FreeStrain], fibre: float) -> float:
    """The concrete's compression over its modulus, at a share of the depth."""
    return sum(strain.locked_in_concrete(fibre)[0] for strain in strains)


def _draw_concrete_stresses(options: PlateOptions, figure: Figure, depths: Array, stresses: Array) -> None:
    """The depth runs down from the origin, and compression is laid off to the right."""
    _, stress_unit = options.stress
    base = xy(0.0, -depths)
    tips = base + xy(stresses, 0.0)
    figure.line(base[[0, -1]], pens.MEMBER)
    figure.line(np.vstack([base[0], tips, base[-1]]), pens.CURVE.but(weight=0.35))
    figure.hatch_ordinates(base, tips, stresses)
    write_values(figure, base, tips, stresses / stress_unit, options.say, digits=STRESS_DIGITS)


def _draw_steel_stresses(
    options: PlateOptions,
    figure: Figure,
    strains: Sequence[FreeStrain],
    modulus: float,
    depths: Array,
    concrete_stresses: Array,
) -> None:
    """A dot for each layer of steel, with its stress written on the side that the concrete's diagram leaves free."""
    say = options.say
    _, stress_unit = options.stress
    crown = strains[0].sections
    if crown.steel is None:
        return
    steel_modulus = modulus * crown.steel.modular_ratio
    like = float(np.abs(concrete_stresses).max()) / stress_unit
    for layer in crown.steel_layers:
        stress = steel_modulus * sum(strain.locked_in_steel(layer.depth)[0] for strain in strains)
        depth = layer.depth[0]
        figure.dots((0.0, -depth), radius=0.9, fill="ink")
        text = say("steel {stress}", stress=say.number(stress / stress_unit, like, STRESS_DIGITS))
        concrete_is_stretched = np.interp(depth, depths, concrete_stresses) < 0
        free_side = (1, 0) if concrete_is_stretched else (-1, 0)
        figure.label(text, (0.0, -depth), toward=free_side, size=lettering.SMALL, clear=1.6)
