"""The plate `collapse`: the traffic at its factor, the four hinges and the mechanism."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.pressure_line import draw_cut
from graphostatics.figures.masonry.limit_lines import cuts_at, draw_construction, draw_hinges
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.traffic.influence_lines import draw_position
from graphostatics.geometry.plane import Array, array, merged, norm, normal, xy
from graphostatics.methods.masonry.collapse import Collapse
from graphostatics.methods.masonry.mechanism import Mechanism
from graphostatics.methods.traffic.moving_load import Position
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table

LETTERS = "ABCDEFGH"


def collapse_plate(options: PlateOptions, bridge: ArchBridge, found: Collapse | None, remarks: Sequence[str]) -> Plate:
    say = options.say
    heading = say("Collapse under traffic")
    if found is None or found.mechanism is None:
        arch = Figure("arch", say("The arch"), options.lengths())
        elevation.draw_arch(arch, bridge)
        elevation.draw_dimensions(arch, bridge, options)
        return Plate(heading, [arch], ["arch"], remarks=remarks)
    factor = say.number(found.factor)
    limit = found.mechanism.limit_line
    turns = found.mechanism.rotations
    caption = say("The thrust line under {factor} times the traffic", factor=factor)
    arch = Figure("arch", caption, options.lengths(240.0))
    forces = Figure("forces", say("Force polygon"), options.forces(140.0))
    draw_construction(options, arch, forces, bridge, [("O", limit)], 1)
    draw_hinges(arch, bridge, limit, LETTERS)
    figures = [arch, forces, _mechanism(options, arch, bridge, found.mechanism, found.position)]
    figures += [_factors(options, arch, bridge, found)] if len(found.factor_curve) and len(found.position.axles) else []
    faces = {"extrados": say("extrados"), "intrados": say("intrados"), "axis": say("axis")}
    rows = [
        [
            letter,
            faces[hinge.face],
            *options.column(hinge.point, bridge.span),
            say.number(turn / (np.abs(turns).max() or 1), 1, 3),
        ]
        for letter, hinge, turn in zip(LETTERS, limit.hinges, turns, strict=False)
    ]
    headings = [
        say("Hinge"),
        "",
        *(f"{formula(symbol)}\n{options.units.length}" for symbol in ("$x$", "$y$")),
        say("turn"),
    ]
    return Plate(
        heading,
        figures,
        [
            "arch forces / mechanism forces / factors forces",
            "arch forces / mechanism forces / factors #",
            "arch forces / mechanism # / factors #",
            "arch arch / mechanism mechanism / factors factors / forces #",
        ],
        _steps(options)[: len(figures)],
        [Table("", headings, rows, names=2)],
        remarks,
    )


def _mechanism(
    options: PlateOptions, leader: Figure, bridge: ArchBridge, found: Mechanism, position: Position
) -> Figure:
    caption = options.say("The mechanism, and the traffic without its factor")
    figure, hinges = Figure("mechanism", caption, leader.scales[0]), found.limit_line.hinges
    figure.under, figure.step = leader, 3
    smooth, drawn = elevation.smooth_stations(bridge), cuts_at(bridge, [found.limit_line])
    whole, pivots = bridge.ring.joints(smooth), array([hinge.point for hinge in hinges]).reshape(-1, 2)
    figure.line(np.vstack([whole.extrados, whole.intrados[::-1]]), pens.CONSTRUCTION.but(linetype="dashed"), True)

    def movement(points: Array, count: int) -> Array:
        """Of the block that follows so many hinges."""
        return np.einsum("...hk,h->...k", normal(points[..., None, :] - pivots[:count]), found.rotations[:count])

    size = max((float(norm(movement(point, count))) for count, point in enumerate(pivots)), default=0.0)
    scale = min(0.035 * bridge.span / (size or 1.0), 0.22 / (np.abs(found.rotations).max(initial=0) or 1.0))
    for count, (start, end) in enumerate(pairwise([0.0, *(hinge.station for hinge in hinges), 1.0])):
        if end - start > 1e-6:
            block, cut = (bridge.ring.joints(merged([start, end], s[(s > start) & (s < end)])) for s in (smooth, drawn))
            outline, joints = (
                np.vstack([block.extrados, block.intrados[::-1]]),
                np.stack([cut.intrados, cut.extrados], 1),
            )
            figure.line(outline + scale * movement(outline, count), pens.OUTLINE, True, "paper")
            figure.segments(joints + scale * movement(joints, count), pens.JOINT)
    for count, (letter, hinge) in enumerate(zip(LETTERS, hinges, strict=False)):
        at, away = hinge.point + scale * movement(hinge.point, count), normal(bridge.axis.tangent(hinge.station))
        figure.symbol(at, symbols.hinge())
        figure.label(letter, at, away if hinge.face == "extrados" else -away, clear=1.6)
    elevation.draw_dimensions(figure, bridge, options, rise=False)
    draw_position(options, figure, position, bridge.span)
    return figure


def _factors(options: PlateOptions, leader: Figure, bridge: ArchBridge, found: Collapse) -> Figure:
    say, (x, factors) = options.say, found.factor_curve.T
    caption = say("The factor for each place of the governing axle")
    figure = diagram_under(leader, "factors", caption, options.ordinates(say("Factors"), ""))
    figure.step, margin = 4, 0.05 * bridge.span
    window = array([(-margin, 0.0), (bridge.span + margin, 3 * found.factor)])
    figure.line(xy(window[:, 0], 0.0), pens.BASE)
    draw_cut(figure, xy(x, np.minimum(factors, 100 * found.factor)), np.isfinite(factors), window, pens.CURVE)
    worst = xy(found.axle_x, found.factor)
    figure.segments(array([[worst, worst * (1, 0)]]), pens.CONSTRUCTION)
    figure.dots(worst)
    figure.label(say.number(found.factor), worst, size=lettering.SMALL, clear=1.2)
    return figure


def _steps(options: PlateOptions) -> list[str]:
    say = options.say
    return [
        say(
            "A linear program raises the traffic until only one funicular stays in the ring. Lay off the resultants "
            "$P$ "
            "of the voussoirs under that load (b)."
        ),
        say("Three of the hinges fix the pole O, and its line touches the ring in the fourth."),
        say("The blocks between the hinges can now move (c). On that movement, the loads together do no work."),
        say("Every axle is tried on every joint, in both directions; all else gives greater factors (d)."),
    ]
