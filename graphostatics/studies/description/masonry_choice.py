"""The tables of results that a report has for limit analysis and for the substructure."""

from graphostatics.locale import Message
from graphostatics.studies.description.result_headings import BASE, LINE_NAMES, SIDES, ResultTable

LOADS = Message("Loads")
LINE = Message("Line of thrust")
ABUTMENT = Message("Abutment")
PIER = Message("Pier no.")

# By the title of their section.
MASONRY_TABLES = {
    Message("Limit analysis"): [
        ResultTable(
            "limits",
            Message("Limits of the line of thrust"),
            {
                "fits": Message("A line of thrust fits in the masonry"),
                "thickness_factor": Message("Geometric factor of safety"),
                "least_thickness": Message("Least thickness at the crown"),
                "stands_with_friction": Message("A line fits with no joint sliding"),
            },
        ),
        ResultTable("limits.lines.*", Message("Limit thrust lines"), names=(LINE,), row_names=LINE_NAMES),
        ResultTable(
            "limits.lines.*.hinges", Message("Hinges of the limit thrust lines"), names=(LINE,), row_names=LINE_NAMES
        ),
        ResultTable(
            "limits.collapse",
            Message("Collapse under the traffic"),
            {
                "factor": Message("Factor on the traffic at collapse"),
                "factor_with_friction": Message("Factor at collapse, with sliding"),
                "axles": Message("Axles at $x$"),
                "vehicle": Message("Governing vehicle"),
            },
        ),
        ResultTable("limits.collapse.uniform", Message("Stretches under the uniform load at collapse")),
        ResultTable("limits.collapse.hinges", Message("Hinges at collapse")),
        ResultTable(
            "limits.tilt",
            Message("Collapse under a sideways acceleration"),
            {
                "acceleration": Message("Acceleration at collapse, as a share of $g$"),
                "acceleration_with_friction": Message("Acceleration at collapse, with sliding"),
                "angle": Message("Equivalent tilt of the ground"),
                "direction": Message("Side that is tilted down"),
            },
        ),
        ResultTable("limits.tilt.hinges", Message("Hinges under the sideways acceleration")),
        ResultTable(
            "limits.spreading",
            Message("Collapse by spreading of the supports"),
            {
                "at_collapse": Message("Spread at collapse"),
                "at_collapse_with_friction": Message("Spread at collapse, with sliding"),
                "share_of_span": Message("Spread as a share of the span"),
                "H_first": Message("Thrust as the supports begin to move"),
                "H": Message("Thrust at collapse"),
                "crown_drop": Message("Drop of the crown"),
                "ends_by": Message("Collapse comes by"),
            },
        ),
        ResultTable("limits.spreading.hinges", Message("Hinges at collapse by spreading")),
    ],
    Message("Earth pressure, piers and foundations"): [
        ResultTable(
            "earth_pressure",
            Message("Earth pressure on the wall"),
            {
                "force": Message("Resultant $E$"),
                "horizontal": Message("Its horizontal part"),
                "vertical": Message("Its vertical part"),
                "height": Message("Its height above the foot"),
                "coefficient": Message("Coefficient of earth pressure"),
                "slip_angle": Message("Slope of the plane of rupture"),
                "pressure_foot": Message("Pressure at the foot"),
                "pressure_top": Message("Pressure at the top"),
            },
        ),
        ResultTable("stability.base.*", Message("Forces on the base of the wall"), BASE, names=(LOADS,)),
        ResultTable(
            "abutments.*.base.*",
            Message("Forces on the bases of the abutments"),
            BASE,
            names=(ABUTMENT, LOADS),
            row_names=SIDES,
        ),
        ResultTable(
            "abutments.*.broken_base.*.*",
            Message("Limiting cases of the broken bases"),
            {
                **BASE,
                "back_force": Message("Force on the back face"),
                "back_pressure": Message("Pressure on the back face"),
            },
            names=(ABUTMENT, LOADS, Message("Limiting case")),
            row_names={**SIDES, "back_first": Message("back first"), "friction_first": Message("friction first")},
        ),
        ResultTable(
            "viaduct.cases.*.spans",
            Message("Forces in the arches of the row"),
            {
                "H_firm": Message("Thrust on firm springings"),
                "H": Message("Thrust in the row"),
                "V_left": Message("$V$ left"),
                "V_right": Message("$V$ right"),
                "M_left": Message("$M$ left"),
                "M_crown": Message("$M$ at the crown"),
                "M_right": Message("$M$ right"),
            },
            names=(LOADS,),
            counts=Message("Span no."),
        ),
        ResultTable(
            "viaduct.cases.*.piers",
            Message("Movements of the tops of the piers"),
            {"sway": Message("Sway"), "turn": Message("Rotation")},
            names=(LOADS,),
            counts=PIER,
        ),
        ResultTable("viaduct.piers.*.base.*", Message("Forces on the bases of the piers"), BASE, names=(PIER, LOADS)),
    ],
}
