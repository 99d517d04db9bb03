"""The plate `restraint`: temperature, shrinkage and moving supports (Melan, Abb. 17 and 18; Ritter, Abb. 7 to 11)."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale
from graphostatics.figures.arch import elevation
from graphostatics.figures.member.reactions import reactions_table
from graphostatics.figures.parts.diagrams import write_values
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.polygons import draw_centre, draw_line
from graphostatics.geometry.plane import array, xy
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.strains import FreeStrain, free_strains


def restraint_plate(
    options: PlateOptions,
    bridge: ArchBridge,
    weights: ElasticWeights,
    lines: Sequence[ThrustLine],
    remarks: Sequence[str],
) -> Plate:
    say, scale = options.say, options.lengths(260.0 if len(lines) < 3 else 175.0)
    figures = [_line_of_action(options, bridge, weights, line, f"case-{i + 1}", scale) for i, line in enumerate(lines)]
    for figure in figures[1:]:
        figure.under = figures[0]
    depth = Scale(say("Section"), options.units.length, 40.0, options.units.metres, least=20.0, stretch=1.2)
    stress, locked = options.stresses(36.0), list[Figure]()
    for line in lines:
        if line.case.has(("core_temperature", "shrinkage")):
            strains = free_strains(line.case, bridge.ring.sections(array([0.5])), bridge.arch.expansion)
            figure = Figure(
                f"locked-{len(locked) + 1}",
                say("Locked in at the crown: {case}", case=say.case(line.case.name)),
                stress,
                depth,
            )
            if _draw_locked(options, figure, strains, bridge.modulus or 0.0):
                locked.append(figure)
    names, extra = [figure.name for figure in figures], [figure.name for figure in locked]
    pairs = names + extra + ["."] * (len(names + extra) % 2)
    beside = [f"{name} {other}" for name, other in zip(names, extra + ["."] * len(names), strict=False)]
    arrangements = [
        " / ".join(beside if extra else names),
        " / ".join(f"{a} {b}" for a, b in zip(pairs[::2], pairs[1::2], strict=True)),
    ]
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
    if locked:
        steps.append(
            say(
                "Sections stay plane. What a fibre cannot follow of its own free strain is locked in as stress; "
                "compression is positive."
            )
        )
    table = reactions_table(options, lines, [say.case(line.case.name) for line in lines])
    source = MELAN + "14, 17, 18" + "; Ritter 1930" * bool(locked)
    return Plate(say("Restraint"), figures + locked, arrangements, steps, [table], remarks, source)


def _line_of_action(
    options: PlateOptions, bridge: ArchBridge, weights: ElasticWeights, line: ThrustLine, name: str, scale: Scale
) -> Figure:
    say, figure, force = options.say, Figure(name, options.say.case(line.case.name), scale), line.reaction
    elevation.draw_arch(figure, bridge, fill=False, kern=False, cuts=elevation.ENDS)
    figure.step = 1
    if bridge.arch.supports == "fixed":
        draw_centre(figure, weights.centre, "S")
        if name == "case-1":
            elevation.draw_ellipse(figure, weights, options)
    points = bridge.axis.point(elevation.smooth_stations(bridge))
    moments, window = force.about(points), elevation.window_of(bridge, 1.3)
    stiffness = (bridge.modulus or 0.0) / bridge.flexibilities(array([0.5]))[0][0]
    if np.abs(moments).max() <= 1e-12 * stiffness / bridge.span:
        figure.label(say("no forces"), (bridge.span / 2, points[:, 1].mean() / 2), (0, -1))
        return figure
    figure.step = 2
    ends = draw_line(figure, force.line, window, pens.THRUST.but(weight=0.5)) if line.has_thrust else None
    if ends is None:
        turn = symbols.turning_arrow(moments[0] > 0, pens.RESULTANT, 4.0)
        figure.symbol(bridge.axis.start, turn, [(-5, -5), (5, 5)])
        note = say("nearly a couple: its line lies far off")
        figure.label(note, (bridge.span / 2, 0.3 * points[:, 1].mean()), (0, -1), size=lettering.SMALL)
    else:
        # The left support's force acts at the left end; inward arrows press the arch, outward ones pull it.
        ends = ends if ends[0, 0] <= ends[1, 0] + 1e-9 * bridge.span else ends[::-1]
        for end, way in zip(ends, (1, -1), strict=True):
            figure.force(end, way * force.vector, pens.THRUST.but(weight=0.5), length=6.0, gap=0.0)
        figure.label_along(
            options.force("$R$", force.magnitude), ends[0], ends[0] + 0.22 * (ends[1] - ends[0]), pen=pens.THRUST
        )
    figure.step = 3
    if ends is not None and abs(force.vector[0]) > 0.3 * force.magnitude:
        figure.area(
            xy(points[:, 0], np.clip(force.line.height(points[:, 0]), *window[:, 1])), points, moments, spacing=1.5
        )
    outer = bridge.ring.joints(elevation.smooth_stations(bridge)).extrados
    write_values(figure, points, outer, moments, say)
    return figure


def _draw_locked(options: PlateOptions, figure: Figure, strains: Sequence[FreeStrain], modulus: float) -> bool:
    """The stress over the depth of the crown; False if there is none."""
    say, sections, size = options.say, strains[0].sections, options.stress[1]
    bounds = [
        edge + side * 1e-9
        for strain in strains
        for layer in strain.layers
        for edge, side in ((layer.first, 1), (layer.last, -1), (layer.last, 1))
    ]
    shares = np.unique(np.clip(np.concatenate([np.linspace(0, 1, 25), bounds]), 0, 1))
    stresses = modulus * array([sum(strain.locked(share)[0] for strain in strains) for share in shares])
    if np.abs(stresses).max() < 1e-12 * modulus:
        return False
    base = xy(0.0, -shares * sections.depth[0])
    tips = base + xy(stresses, 0.0)
    figure.step, figure.margin = 4, array([10.0, 5.0])
    figure.line(base[[0, -1]], pens.MEMBER)
    figure.line(np.vstack([base[0], tips, base[-1]]), pens.CURVE.but(weight=0.35))
    figure.area(base, tips, stresses)
    write_values(figure, base, tips, stresses / size, say)
    ratio = sections.steel.modular_ratio if sections.steel else 0.0
    for _, depth in sections.bars:
        steel = modulus * ratio * sum(strain.locked_in_steel(depth)[0] for strain in strains)
        figure.dots((0.0, -depth[0]), 0.9, fill="ink")
        text = say("steel {stress}", stress=say.number(steel / size, digits=3))
        figure.label(
            text,
            (0.0, -depth[0]),
            (1 if np.interp(-depth[0], base[::-1, 1], stresses[::-1]) < 0 else -1, 0),
            size=lettering.SMALL,
            clear=1.6,
        )
    return True
