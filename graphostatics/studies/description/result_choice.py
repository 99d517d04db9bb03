"""Which tables of results a report has, under which titles and headings. A test finds any result that has none."""

from graphostatics.locale import Message
from graphostatics.studies.centring.words import CENTRING_TABLES
from graphostatics.studies.description.concrete_words import CONCRETE_TABLES
from graphostatics.studies.description.frame_choice import FRAME_ENVELOPES, FRAME_FORCES
from graphostatics.studies.description.masonry_choice import MASONRY_TABLES
from graphostatics.studies.description.result_headings import (
    CASE,
    COMBINATION,
    EXTREME_NAMES,
    EXTREMES,
    PEAKS,
    REACTIONS,
    SIDES,
    ResultTable,
)
from graphostatics.studies.description.sizing_choice import HAUNCH_TABLE, SIZING_TABLES
from graphostatics.studies.description.skew_choice import SKEW_TABLES
from graphostatics.studies.hinges.words import HINGE_TABLES

STATE = Message("State")
STAGE = Message("Stage")
SUPPORT = Message("Support")
PEAK = Message("Peak")
ALONE = Message("Each load case is taken alone here, without the others.")

# By the title of their section.
RESULT_TABLES = {
    Message("Geometry"): [
        ResultTable(
            "geometry",
            Message("Main dimensions"),
            {
                "span": Message("Span $l$"),
                "rise": Message("Rise $f$"),
                "clear_span": Message("Clear span"),
                "origin_x": Message("Left end of the axis, as measured: $x$"),
                "origin_y": Message("Left end of the axis, as measured: $y$"),
                "residual_rms": Message("Distance of the points from the fitted curve, root mean square"),
                "residual_max": Message("Greatest distance of a point from the fitted curve"),
                "weight": Message("Total weight"),
            },
        ),
        ResultTable(
            "elastic_centre", Message("Elastic centre"), {"axis_slope": Message("Slope of the conjugate axis, tan~$τ$")}
        ),
        ResultTable(
            "form", Message("Form that follows the line of thrust"), {"crown_radius": Message("Radius at the crown")}
        ),
        ResultTable(
            "form.crown_thickness",
            Message("Estimates of the thickness at the crown"),
            {
                "no_tension": Message("For no tension under the traffic"),
                "fixed": Message("For the allowable stress, with fixed ends"),
                "three_hinged": Message("For the allowable stress, at a hinge alone"),
                "perronet": Message("By Perronet's rule"),
            },
        ),
        HAUNCH_TABLE,
        ResultTable(
            "form.setting_out",
            Message("Heights for setting out"),
            {
                "y": Message("Axis"),
                "intrados": Message("Intrados"),
                "extrados": Message("Extrados"),
                "thickness": Message("Thickness"),
                "parabola": Message("Parabola, to compare"),
                "circle": Message("Circle, to compare"),
            },
        ),
        ResultTable(
            "timbers",
            Message("Stiffness of the dowelled timbers"),
            {"share": Message("Share of the solid beam's inertia"), "inertia": Message("Effective moment of inertia")},
        ),
    ],
    Message("Forces"): [
        ResultTable("", Message("Cable under the dead load"), {"H_dead": Message("Horizontal cable force $H$")}),
        ResultTable("cases.*.reactions.*", Message("Reactions"), names=(CASE, SUPPORT), row_names=SIDES, remark=ALONE),
        ResultTable(
            "cases.*.supports",
            Message("Reactions"),
            {"joint": Message("Node"), "right": Message("To the right"), "up": Message("Upward")},
            names=(CASE,),
            remark=ALONE,
        ),
        ResultTable(
            "cases.*",
            Message("Force in the tie or cable"),
            {
                "tie_force": Message("Force in the tie"),
                "H_added": Message("Added horizontal force"),
                "H": Message("Horizontal cable force $H$"),
                "cable_force": Message("Greatest cable force"),
            },
            names=(CASE,),
        ),
        ResultTable(
            "cases.*.peaks.*",
            Message("Peaks of the section forces"),
            PEAKS,
            names=(CASE, PEAK),
            row_names=EXTREME_NAMES,
        ),
        *FRAME_FORCES,
        ResultTable(
            "cases.*.outside_kern", Message("Stretches where the line of thrust leaves the kern"), names=(CASE,)
        ),
        ResultTable(
            "cases.*.outside_ring", Message("Stretches where the line of thrust leaves the ring"), names=(CASE,)
        ),
        ResultTable(
            "cases.*.sections",
            Message("Section forces"),
            {
                "Q_right": Message("Shear just to the right"),
                "locked_top": Message("Locked in at extrados"),
                "locked_bottom": Message("Locked in at intrados"),
            },
            is_apart=True,
        ),
        ResultTable(
            "cases.*.mechanism",
            Message("The truss as a mechanism"),
            {"equilibrium": Message("Equilibrium"), "unbalanced": Message("Left unbalanced")},
            names=(CASE,),
        ),
        ResultTable(
            "cases.*.bars",
            Message("Bar forces, tension positive"),
            {
                "from": Message("From node"),
                "to": Message("To node"),
                "length": Message("Length"),
                "tension": Message("Force"),
                "tension_max": Message("Greatest force"),
                "tension_min": Message("Least force"),
            },
            is_apart=True,
        ),
        ResultTable(
            "resultant",
            Message("Resultant of the forces"),
            {
                "right": Message("Horizontal part, to the right"),
                "down": Message("Vertical part, downward"),
                "magnitude": Message("Magnitude"),
                "moment": Message("Moment about the origin, clockwise"),
                "x": Message("Point of its line nearest to the origin: $x$"),
                "y": Message("Point of its line nearest to the origin: $y$"),
            },
        ),
        ResultTable(
            "pole",
            Message("Pole, from the start of the force polygon"),
            {"right": Message("To the right"), "up": Message("Upward")},
        ),
        ResultTable("corners", Message("Corners of the funicular polygon")),
    ],
    Message("Influence lines and traffic"): [
        ResultTable(
            "influence",
            Message("Influence line of the cable force"),
            {"about": Message("Drawn about the load case"), "H_area": Message("Area for $H$")},
        ),
        ResultTable(
            "influence.sections",
            Message("Influence lines at each section"),
            {"load_divides": Message("Load divides, at $x$"), "H_ordinate": Message("Ordinate for $H$")},
        ),
        ResultTable("envelope", Message("Thrust under the traffic alone")),
        ResultTable(
            "envelope.peaks.*", Message("Peaks under the traffic"), PEAKS, names=(PEAK,), row_names=EXTREME_NAMES
        ),
        ResultTable("envelope.supports", Message("Extreme reactions under the traffic alone"), REACTIONS),
        ResultTable("envelope.sections", Message("Extreme section forces under the traffic"), EXTREMES),
        ResultTable("envelopes.*", Message("Thrust in the combinations with traffic"), names=(COMBINATION,)),
        ResultTable(
            "envelopes.*.peaks.*",
            Message("Peaks in the combinations with traffic"),
            PEAKS,
            names=(COMBINATION, PEAK),
            row_names=EXTREME_NAMES,
        ),
        ResultTable(
            "envelopes.*.supports",
            Message("Extreme reactions in the combinations with traffic"),
            REACTIONS,
            names=(COMBINATION,),
        ),
        ResultTable("envelopes.*.sections", Message("Extreme section forces"), EXTREMES, is_apart=True),
        *FRAME_ENVELOPES,
    ],
    Message("Stresses"): [
        ResultTable(
            "stresses",
            Message("Stresses in the ring"),
            {"span": Message("Span for which they are given")},
        ),
        ResultTable("stresses.governing", Message("The joint that is worst off")),
        ResultTable(
            "stresses.table",
            Message("Edge stresses at each section"),
            {
                "load": Message("Loads"),
                "stress_cracked": Message("Stress without tension"),
                "compressed_depth": Message("Depth in compression"),
                "stress_steel": Message("Stress in the steel"),
            },
            remark=Message(
                "A row marked max or min has the loads that make the stress at the top (the extrados), "
                "or at the bottom, greatest or least."
            ),
        ),
        ResultTable(
            "stages.*.reactions.*", Message("Reactions of each stage"), names=(STAGE, SUPPORT), row_names=SIDES
        ),
        ResultTable(
            "stages.*.sections",
            Message("What each stage adds"),
            {
                "stress_top": Message("Stress at upper face"),
                "summed_top": Message("There, with all later stages"),
                "steel_top": Message("Steel at the extrados"),
                "steel_bottom": Message("Steel at the intrados"),
            },
            is_apart=True,
        ),
        ResultTable(
            "cracked.*",
            Message("States of the cracked ring"),
            {"stands": Message("A line fits"), "stress": Message("Greatest compression"), "x": Message("At $x$")},
            names=(STATE,),
        ),
        ResultTable(
            "cracked.*.reactions.*", Message("Reactions of the cracked ring"), names=(STATE, SUPPORT), row_names=SIDES
        ),
        ResultTable(
            "cracked.*.cracks",
            Message("Cracked stretches"),
            {"x": Message("Deepest at $x$"), "depth": Message("Depth of the crack")},
            names=(STATE,),
        ),
        ResultTable(
            "membrane",
            Message("Membrane forces at the base and the top"),
            {"oculus_compression": Message("Compression in the rim of the oculus")},
        ),
        ResultTable("membrane.hoop_zeros", Message("Where the hoop force changes its sign")),
        ResultTable(
            "membrane.sections",
            Message("Membrane forces and stresses"),
            {
                "meridian_force": Message("Meridian force"),
                "hoop_force": Message("Hoop force"),
                "meridian_stress": Message("Meridian stress"),
                "hoop_stress": Message("Hoop stress"),
            },
        ),
        *CENTRING_TABLES,
        *HINGE_TABLES,
    ],
    **CONCRETE_TABLES,
    **SIZING_TABLES,
    **MASONRY_TABLES,
    **SKEW_TABLES,
}
