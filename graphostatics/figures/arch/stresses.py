"""The plate `stresses` (Melan, Abb. 3 and Tabelle III).

It shows the arch with a few joints marked, the envelopes of the stress at the extrados and at the intrados, the kern
construction of Abb. 3 for each marked joint under its worst loads, and the table of those joints' stresses.
"""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.lost_mortar import MORTAR_EDGE, draw_lost_mortar
from graphostatics.figures.arch.stress_table import STRESS_DIGITS, edge_stress_table
from graphostatics.figures.parts.abscissa import abscissa_under
from graphostatics.figures.parts.options import MELAN, NUMERALS, PlateOptions
from graphostatics.figures.parts.polygons import draw_point
from graphostatics.figures.parts.table_figure import table_figure
from graphostatics.figures.traffic.envelope import envelope_figure
from graphostatics.geometry.plane import DOWN, RIGHT, array, normal, xy
from graphostatics.methods.arch.bearing import CutSections
from graphostatics.methods.arch.joint_stresses import JointStresses, kern_construction
from graphostatics.methods.arch.stresses import (
    MEASURES,
    EdgeEnvelopes,
    Measure,
    Peak,
    StressAnalysis,
    edge_envelopes_with_peaks,
)
from graphostatics.structures.loads.situations import Situation

# The preferred sizes on the sheet, in millimetres.
ARCH_WIDTH = 190.0
JOINT_WIDTH = 52.0
STRESS_HEIGHT = 30.0

MOST_CASES = 5  # in the table
JOINT_POINTS = 41  # along a joint, for its hatching and its cracked stresses
NO_LOSS = 1e-9  # of a joint's depth: less is rounding noise

# What would reach too far beyond a joint's figure is left out.
FARTHEST_FORCE = 1.2  # from the centroid, in thicknesses of the joint
HIGHEST_CRACKED_STRESS = 2.5  # times the greatest uncracked one

# The steps of the construction, as `_steps` numbers them.
KERN_STEP = 1
EDGE_STRESS_STEP = 2
CRACKING_STEP = 4


def stresses_plate(
    options: PlateOptions,
    caption: str,
    ring: StressAnalysis,
    drawn: StressAnalysis,
    situations: Sequence[Situation],
    measure: Measure,
    remarks: Sequence[str],
) -> Plate:
    """`ring` holds joints all along the arch. `drawn` holds the few that are shown, each at its greatest `measure`."""
    span = ring.bridge.span
    arch = _arch_figure(options, caption, drawn)
    extremes = edge_envelopes_with_peaks(ring, situations, drawn.stations)
    peaks = drawn.peak_at_each_joint(situations, measure)
    unfactored = drawn.table(situations[0])
    all_stresses = (extremes.top, extremes.bottom, unfactored.stresses.edges)
    greatest_stress = max(float(np.abs(stresses).max()) for stresses in all_stresses)  # it sets the decimals of all
    envelopes = _envelope_figures(options, arch, extremes, drawn, greatest_stress)
    joint_figures = _joint_figures(options, peaks, span, greatest_stress)

    # The cases that act on the governing joint come first, in case there are too many for the table.
    governing_joint = _governing_joint(peaks, measure)
    acting = peaks[governing_joint].arrangement.factors
    cases = sorted(drawn.span.lines, key=lambda name: name not in acting)
    table = edge_stress_table(options, unfactored, cases[:MOST_CASES], peaks, governing_joint, span, greatest_stress)

    return Plate(
        options.say("Stresses"),
        [arch, *envelopes, *joint_figures, table_figure("table", table)],
        _arrangements([figure.name for figure in joint_figures]),
        _steps(options, can_crack=ring.unloaded.cracked is not None),
        remarks=[*options.undrawn_cases_remark(cases[MOST_CASES:]), *_mortar_remark(options, ring), *remarks],
        source=MELAN + "3, Tab. III",
    )


def _mortar_remark(options: PlateOptions, ring: StressAnalysis) -> list[str]:
    if not ring.bridge.arch.lost_mortar:
        return []
    return [options.say("A joint that has lost mortar bears on the depth that is left, with $M$ about its centroid.")]


def _governing_joint(peaks: Sequence[Peak], measure: Measure) -> int:
    """The index of the peak with the greatest measure. Of those that agree to five digits, the first."""
    values = [MEASURES[measure](peak.stresses)[0] for peak in peaks]
    rounded = [float(f"{value:.5g}") for value in values]
    return rounded.index(max(rounded))


def _arrangements(joint_names: Sequence[str]) -> list[str]:
    """The arch and the envelopes stand over the row of joints. The table goes beside them all, or under them."""

    def full_width(name: str) -> str:
        return " ".join([name] * len(joint_names))

    arch = full_width("arch")
    top = full_width("top")
    bottom = full_width("bottom")
    joints = " ".join(joint_names)
    return [
        f"{arch} table / {top} table / {bottom} table / {joints} #",
        f"{arch} table / {top} table / {bottom} table / {joints} table",
        f"{arch} / {top} / {bottom} / {joints} / {full_width('table')}",
    ]


def _arch_figure(options: PlateOptions, caption: str, drawn: StressAnalysis) -> Figure:
    """The bare ring, with a numeral at each drawn joint."""
    figure = Figure("arch", caption, options.lengths(ARCH_WIDTH))
    elevation.draw_arch(figure, drawn.bridge, fill=False, cuts=elevation.ENDS)
    draw_lost_mortar(figure, drawn.bridge, options.say)
    joints = drawn.bridge.ring.joints(drawn.stations)
    for numeral, inner, outer, tangent in zip(
        NUMERALS, joints.intrados, joints.extrados, joints.tangents, strict=False
    ):
        figure.line([inner, outer], pens.MEMBER)
        figure.label(numeral, outer, toward=normal(tangent), clear=1.4)
    return figure


def _envelope_figures(
    options: PlateOptions, arch: Figure, envelopes: EdgeEnvelopes, drawn: StressAnalysis, like: float
) -> list[Figure]:
    """The envelopes of the two edge stresses, with the drawn joints marked."""
    say = options.say
    scale = options.stresses(STRESS_HEIGHT)
    along = abscissa_under(options, arch, drawn.bridge)
    on_axis = drawn.bridge.axis.point(drawn.stations)
    figures = []
    for name, extremes, caption in (
        ("top", envelopes.top, say("Greatest and least stress at the extrados")),
        ("bottom", envelopes.bottom, say("Greatest and least stress at the intrados")),
    ):
        figure = envelope_figure(
            options, along, name, caption, scale, envelopes.x, extremes, down=False, like=like, digits=STRESS_DIGITS
        )
        along.mark_sections(figure, on_axis, NUMERALS)
        figures.append(figure)
    return figures


def _joint_figures(options: PlateOptions, peaks: Sequence[Peak], span: float, like: float) -> list[Figure]:
    """Abb. 3 for each peak's joint, all at the same scales."""
    say = options.say
    units = options.units
    length_scale = Scale(say("Joints"), units.length, JOINT_WIDTH, units.metres, least_size=24.0, greatest_growth=1.2)
    stress_scale = options.stresses(STRESS_HEIGHT, say("Joint stresses"))
    figures = []
    for index, peak in enumerate(peaks):
        caption = f"{NUMERALS[index]}, {options.abscissa(peak.x, span)}"
        if peak.is_open:
            caption += say(": open")
        figure = Figure(f"joint-{index + 1}", caption, length_scale, stress_scale)
        if peak.stresses.has_layers:
            from graphostatics.figures.stages.joint import draw_layered_joint

            draw_layered_joint(options, figure, peak.stresses, like)
        else:
            _JointDiagram(options, figure, peak.stresses, like).draw()
        figures.append(figure)
    return figures


class _JointDiagram:
    """Draws the stresses of one joint. It lies level, with the intrados at the left, and compression hangs below it."""

    def __init__(self, options: PlateOptions, figure: Figure, stresses: JointStresses, like: float) -> None:
        self.options = options
        self.figure = figure
        self.stresses = stresses
        self.like = like

        # Each pair runs from left to right. Distances count from the centroid.
        joint = stresses.joints
        self.faces = array([-joint.below[0], joint.above[0]])
        self.kerns = array([joint.lower_kern[0], joint.upper_kern[0]])
        self.edge_stresses = array([stresses.bottom[0], stresses.top[0]])

        intrados, extrados = self.faces
        self.x = np.linspace(intrados, extrados, JOINT_POINTS)

    def draw(self) -> None:
        self.figure.line(xy(self.faces, 0.0), pens.MEMBER)
        self._draw_lost_depths()
        self._draw_edge_stresses()
        self._draw_kern_construction()
        self._draw_cracked_stresses()

    def _draw_lost_depths(self) -> None:
        """The empty parts of the joint, as thin lines on to the faces of the ring."""
        section = self.stresses.sections
        if not isinstance(section, CutSections):
            return
        at_extrados = section.lost_at_top[0]
        at_intrados = section.whole_depth[0] - at_extrados - section.depth[0]
        for end, lost in zip(self.faces, (-at_intrados, at_extrados), strict=True):
            if abs(lost) > NO_LOSS * section.depth[0]:
                self.figure.line(xy(array([end, end + lost]), 0.0), MORTAR_EDGE.but(linetype="short"))
                self.figure.ticks(array([(end + lost, 0.0)]), array([RIGHT]), MORTAR_EDGE)

    def _stress_text(self, stress: float) -> str:
        """In the unit that is shown, and rounded as in the table."""
        _, unit_size = self.options.stress
        return self.options.say.number(stress / unit_size, self.like / unit_size, STRESS_DIGITS)

    def _draw_edge_stresses(self) -> None:
        """The hatched trapezium of the uncracked stresses, with its value at each face."""
        figure = self.figure
        figure.step = EDGE_STRESS_STEP
        intrados, extrados = self.faces
        bottom, top = self.edge_stresses
        outline = array([(intrados, 0), (intrados, -bottom), (extrados, -top), (extrados, 0)])
        figure.line(outline, pens.CURVE.but(weight=0.35))
        stresses = np.interp(self.x, self.faces, self.edge_stresses)
        figure.hatch_ordinates(xy(self.x, 0.0), xy(self.x, -stresses), stresses, signs=False, spacing=1.6)

        for symbol, face, stress in (("$σ$ᵤ", intrados, bottom), ("$σ$ₒ", extrados, top)):
            text = f"{formula(symbol)} = {self._stress_text(stress)}"
            away_from_joint = (0, -1) if stress >= 0 else (0, 1)
            figure.label(text, (face, -stress), toward=away_from_joint, size=lettering.SMALL)

    def _draw_kern_construction(self) -> None:
        """The kern points; and, if N presses on or near the joint, the lines that cut the edge stresses from it."""
        figure = self.figure
        figure.step = KERN_STEP
        lower_kern, upper_kern = self.kerns
        draw_point(figure, xy(lower_kern, 0.0), "K₁", toward=(-0.5, 1))
        draw_point(figure, xy(upper_kern, 0.0), "K₂", toward=(0.5, 1))

        axial = self.stresses.N[0]
        moment = self.stresses.M[0]
        mean_stress = axial / self.stresses.joints.area[0]
        intrados, extrados = self.faces
        is_near = abs(moment) < axial * FARTHEST_FORCE * (extrados - intrados)
        if not (mean_stress > 0 and is_near):
            return

        eccentricity = moment / axial
        centre_of_pressure = (eccentricity, 0.0)
        mean_point = (0.0, -mean_stress)
        figure.force(centre_of_pressure, DOWN, pens.LOAD.but(weight=0.5), formula("$N$ "), length=9.0, gap=0.4)
        figure.line([(0, 0), mean_point], pens.CONSTRUCTION.but(weight=0.35))

        # Each kern point gives the stress at the opposite face.
        cuts = kern_construction(mean_stress, eccentricity, lower_kern, upper_kern)
        for kern, face, (_, stress) in zip(self.kerns, (extrados, intrados), cuts, strict=True):
            cut = xy(eccentricity, -stress)
            lines = [[(kern, 0), mean_point], [mean_point, cut], [centre_of_pressure, cut]]
            figure.segments(array(lines), pens.CONSTRUCTION)
            figure.line([cut, (face, -stress)], pens.CONSTRUCTION.but(linetype="short"))
            figure.dots(cut, radius=0.4, fill="ink")

    def _draw_cracked_stresses(self) -> None:
        """The dashed triangle of the stresses that are left when the tension has cracked the joint."""
        cracked = self.stresses.cracked
        has_tension = self.edge_stresses.min() < 0
        if cracked is None or not has_tension or self.stresses.is_open[0]:
            return
        greatest = cracked.compression[0]
        if greatest >= HIGHEST_CRACKED_STRESS * self.edge_stresses.max():
            return

        figure = self.figure
        figure.step = CRACKING_STEP
        intrados, extrados = self.faces
        plane = np.interp(self.x, self.faces, [cracked.bottom[0], cracked.top[0]])
        compression = np.maximum(plane, 0)
        outline = np.vstack([(intrados, 0.0), xy(self.x, -compression), (extrados, 0.0)])
        figure.line(outline, pens.TENSION.but(linetype="dashed"))

        peak = np.argmax(plane)
        say = self.options.say
        text = say("cracked: {stress}", stress=self._stress_text(greatest))
        figure.label(text, (self.x[peak], -plane[peak]), toward=DOWN, size=lettering.SMALL)


def _steps(options: PlateOptions, can_crack: bool) -> list[str]:
    say = options.say
    steps = [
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
    ]
    if can_crack:
        steps.append(
            say(
                "The ring takes no tension. Where the line crosses zero, the joint cracks and the rest of the section "
                "carries the force (dashed)."
            )
        )
    return steps
