"""The plate `stresses` (Melan, Abb. 3 and Tabelle III)."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.polygons import draw_point
from graphostatics.figures.parts.table_figure import table_figure
from graphostatics.figures.traffic.envelope import envelope_figure
from graphostatics.geometry.plane import DOWN, array, normal, xy
from graphostatics.methods.arch.joint_stresses import JointStresses, kern_construction
from graphostatics.methods.arch.stresses import MEASURES, Measure, Stresses, StressTable
from graphostatics.structures.loads.situations import Situation
from graphostatics.tables import Table

NUMERALS = ("I", "II", "III", "IV")
MOST_CASES = 5


def stresses_plate(
    options: PlateOptions,
    caption: str,
    dense: Stresses,
    chosen: Stresses,
    situations: Sequence[Situation],
    measure: Measure,
    remarks: Sequence[str],
) -> Plate:
    """`dense` holds joints all along the arch, and `chosen` the few that are drawn at their greatest `measure`."""
    say, bridge = options.say, dense.bridge
    arch = Figure("arch", caption, options.lengths(190.0))
    elevation.draw_arch(arch, bridge, fill=False, cuts=elevation.ENDS)
    for numeral, inner, outer, tangent in zip(
        NUMERALS, chosen.joints.intrados, chosen.joints.extrados, chosen.joints.tangents, strict=False
    ):
        arch.line([inner, outer], pens.MEMBER)
        arch.label(numeral, outer, normal(tangent), clear=1.4)
    scale, x, figures = options.stresses(30.0), dense.joints.points[:, 0], [arch]
    top, bottom = dense.band(situations)
    for name, extremes, caption in (
        ("top", top, say("Greatest and least stress at the extrados")),
        ("bottom", bottom, say("Greatest and least stress at the intrados")),
    ):
        figures.append(envelope_figure(options, arch, name, caption, scale, x, extremes, down=False))
        figures[-1].project(arch, chosen.joints.points, xy(chosen.joints.points[:, 0], 0.0))
    across = Scale(say("Joints"), options.units.length, 52.0, options.units.metres, least=24.0, stretch=1.2)
    along = options.stresses(30.0, say("Joint stresses"))
    peaks = chosen.worst_at_each(situations, measure)
    worst = [peak.stresses for peak in peaks]
    governing = max(range(len(worst)), key=lambda joint: float(f"{MEASURES[measure](worst[joint])[0]:.5g}"))
    cases = sorted(chosen.span.lines, key=lambda name: name not in peaks[governing].arrangement.factors)
    table = _table(options, chosen.table(situations[0]), cases[:MOST_CASES], worst, governing, bridge.span)
    joints = [_joint_figure(options, index, each, bridge.span, across, along) for index, each in enumerate(worst)]
    names = [figure.name for figure in joints]
    left = " / ".join(" ".join([name] * len(names)) for name in ("arch", "top", "bottom"))
    beside = left.replace(" / ", " table / ") + f" table / {' '.join(names)} "
    return Plate(
        say("Stresses"),
        [*figures, *joints, table_figure("table", table)],
        [beside + "#", beside + "table", f"{left} / {' '.join(names)} / {' '.join(['table'] * len(names))}"],
        _steps(options, dense),
        remarks=[*options.left_out(cases[MOST_CASES:]), *remarks],
        source=MELAN + "3, Tab. III",
    )


def _joint_figure(
    options: PlateOptions, index: int, found: JointStresses, span: float, across: Scale, along: Scale
) -> Figure:
    """The one joint of `found` lies level, with the intrados at the left."""
    say, joints, size = options.say, found.joints, options.stress[1]
    caption = f"{NUMERALS[index]}, {options.length('$x$', joints.points[0, 0], span)}"
    figure = Figure(f"joint-{index + 1}", caption + say(": open") * bool(found.is_open[0]), across, along)
    faces = array([-joints.below[0], joints.above[0]])
    kerns = joints.lower_kern[0], joints.upper_kern[0]
    mean = found.N[0] / joints.area[0]
    edges = found.edges[0, ::-1]
    figure.line(xy(faces, 0.0), pens.MEMBER)
    figure.step = 2
    figure.line(xy(faces[[0, 0, 1, 1]], array([0, -edges[0], -edges[1], 0])), pens.CURVE.but(weight=0.35))
    fine = np.linspace(faces[0], faces[1], 41)
    figure.area(
        xy(fine, 0.0), xy(fine, -np.interp(fine, faces, edges)), np.interp(fine, faces, edges), signs=False, spacing=1.6
    )
    like = float(np.abs(edges).max()) / size
    for face, edge, symbol in zip(faces, edges, ("$σ$ᵤ", "$σ$ₒ"), strict=True):
        text = f"{formula(symbol)} = {say.number(edge / size, like, 3)}"
        figure.label(text, (face, -edge), (0, -1 if edge >= 0 else 1), size=lettering.SMALL)
    figure.step = 1
    for kern, name, side in zip(kerns, ("K₁", "K₂"), (-0.5, 0.5), strict=True):
        draw_point(figure, xy(kern, 0.0), name, (side, 1))
    if mean > 0 and abs(found.M[0]) < found.N[0] * 1.2 * np.ptp(faces):
        e = found.M[0] / found.N[0]
        figure.force((e, 0.0), DOWN, pens.LOAD.but(weight=0.5), formula("$N$ "), 9.0, 0.4)
        figure.line([(0, 0), (0, -mean)], pens.CONSTRUCTION.but(weight=0.35))
        for kern, face, cut in zip(kerns, faces[::-1], kern_construction(mean, e, *kerns) * (1, -1), strict=True):
            figure.segments(array([[(kern, 0), (0, -mean)], [(0, -mean), cut], [(e, 0), cut]]), pens.CONSTRUCTION)
            figure.line([cut, (face, cut[1])], pens.CONSTRUCTION.but(linetype="short"))
            figure.dots(cut, 0.4, fill="ink")
    cracked = found.cracked
    if cracked and edges.min() < 0 and not found.is_open[0] and cracked.compression[0] < 2.5 * edges.max():
        figure.step = 4
        plane = np.interp(fine, faces, [cracked.bottom[0], cracked.top[0]])
        figure.line(
            xy(np.r_[faces[0], fine, faces[1]], -np.pad(np.maximum(plane, 0), 1)), pens.TENSION.but(linetype="dashed")
        )
        pressed = np.argmax(plane)
        text = say("cracked: {stress}", stress=say.number(cracked.compression[0] / size, like, 3))
        figure.label(text, (fine[pressed], -plane[pressed]), DOWN, size=lettering.SMALL)
    return figure


def _rows(options: PlateOptions, table: StressTable, cases: Sequence[str]) -> dict[int, str]:
    """The names of those that are shown: these cases, the traffic's greatest, and the totals if they add any."""
    say = options.say
    extremes = {"top max": "max $σ$ₒ", "top min": "min $σ$ₒ", "bottom max": "max $σ$ᵤ", "bottom min": "min $σ$ᵤ"}
    rows = {row: say.case(load[0]) for row, load in enumerate(table.loads) if len(load) == 1 and load[0] in cases}
    for row, (kind, *extreme) in enumerate(table.loads):
        if extreme and kind == "traffic" and "max" in extreme[0]:
            rows[row] = say("traffic, {extreme}", extreme=formula(extremes[extreme[0]]))
        elif extreme and kind == "total" and len(rows) > 1:
            rows[row] = say("total, {extreme}", extreme=formula(extremes[extreme[0]]))
    return rows


def _table(
    options: PlateOptions,
    table: StressTable,
    cases: Sequence[str],
    worst: Sequence[JointStresses],
    governing: int,
    span: float,
) -> Table:
    say, (unit, size) = options.say, options.stress
    names = _rows(options, table, cases)
    shown = list(names)
    effects = table.stresses.effects[shown]
    is_whole = table.is_whole[shown]
    labels = list(names.values())
    if len(shown) > 1:
        labels.append(say("worst (drawn)"))
        effects = np.vstack([effects, [[each.effects[0] for each in worst]]])
        is_whole = np.vstack([is_whole, [True]])
    found = table.stresses.under(effects)

    like = float(np.abs(found.edges).max()) / size
    least = 1e-3 * float(np.abs(found.N).max()) * span
    columns = {
        f"{formula('$N$')}\n{options.units.force}": options.column(found.N.T.ravel()),
        f"{formula('$M$')}\n{options.units.moment}": options.column(found.M.T.ravel(), least),
        f"{formula('$σ$ₒ')}\n{unit}": options.column(found.top.T.ravel() / size, like, 3),
        f"{formula('$σ$ᵤ')}\n{unit}": options.column(found.bottom.T.ravel() / size, like, 3),
    }
    cracks = is_whole & (found.edges.min(axis=-1) < -1e-6 * like * size)
    if found.cracked and (cracks.any() or found.sections.bars):
        kinds = [(say("cracked"), found.cracked.compression, cracks)]
        kinds += [(say("steel"), found.cracked.steel, is_whole | cracks)] * bool(found.sections.bars)
        for heading, values, has_one in kinds:
            cells = zip(values.T.ravel() / size, has_one.T.ravel(), found.is_open.T.ravel(), strict=True)
            columns[f"{heading}\n{unit}"] = [
                (say("open") if opens else say.number(value, like, 3)) * bool(has) for value, has, opens in cells
            ]
    firsts = [(NUMERALS[joint] * (row == 0), name) for joint in range(len(worst)) for row, name in enumerate(labels)]
    rows = [[*first, *cells] for first, *cells in zip(firsts, *columns.values(), strict=True)]
    if len(shown) > 1:  # the last row of a joint is left out where it would only repeat another
        is_new = np.abs(found.edges[:-1] - found.edges[-1]).max(axis=-1).min(axis=0) > 0.02 * like * size
        is_new[governing] = True
        rows = [row for i, row in enumerate(rows) if (i + 1) % len(labels) or is_new[i // len(labels)]]
    title = say("Edge stresses; compression is positive")
    return Table(title, [say("Joint"), say("Load"), *columns], rows, names=2)


def _steps(options: PlateOptions, dense: Stresses) -> list[str]:
    say = options.say
    cracking = say(
        "The ring takes no tension. Where the line crosses zero, the joint cracks and the rest of the section carries "
        "the force (dashed)."
    )
    return [
        say(
            "In a joint, lay off the mean stress $N$/$F$ at the centroid. Lines from the kern points K₁ and K₂ "
            "through its end cut the edge stresses from the line of $N$."
        ),
        say(
            "Carry them to the intrados ($σ$ᵤ) and the extrados ($σ$ₒ), and add any locked-in stress. Each joint is "
            "drawn under its worst loads."
        ),
        say(
            "A total is the permanent load with all that makes its stress worse; the traffic is placed by the kern "
            "moments. b and c hold the totals and every combination."
        ),
        *([cracking] if dense.unloaded.cracked else []),
    ]
