"""The tables of results that a report has for the first sizes."""

from graphostatics.locale import Message
from graphostatics.studies.description.result_headings import ResultTable

HAUNCH_TABLE = ResultTable(
    "form.haunch_thickness",
    Message("Estimates of the thickness at the haunches, with three hinges"),
    {"no_tension": Message("For no tension under the traffic"), "by_stress": Message("For the allowable stress")},
)
# By the title of their section.
SIZING_TABLES = {
    Message("First sizes"): [
        ResultTable(
            "sizing",
            Message("What the formulas take"),
            {
                "whole_span": Message("Traffic $p$ on the whole span"),
                "half_span": Message("Traffic $p$₁ on half the span"),
                "crown_radius": Message("Radius at the crown"),
                "H": Message("Thrust under the full load"),
                "springing_force": Message("Force at a springing under the full load"),
            },
            remark=Message(
                "The formulas follow the allowable-stress rules of 1911, not a present code. The verdict rests on the "
                "exact checks of the file's own ring alone."
            ),
        ),
        ResultTable(
            "sizing.thickness",
            Message("Thickness by each formula"),
            {
                "crown": Message("Crown, by stress"),
                "crown_no_tension": Message("Crown, for no tension"),
                "haunch": Message("Haunch, by stress"),
                "haunch_no_tension": Message("Haunch, for no tension"),
                "springing": Message("Springing, by stress"),
            },
        ),
        ResultTable(
            "sizing.steel",
            Message("Steel for the file's thickness"),
            {
                "depth": Message("Depth $d$′ of plain concrete"),
                "percent_given": Message("Steel in the file, %"),
                "percent_compression": Message("Steel for compression, %"),
                "percent_tension": Message("Steel for tension, %"),
                "percent_ribs": Message("Steel for the ribs, %"),
                "tensile_stress": Message("Tension in the file's steel"),
                "rib_stress": Message("Compression in the file's ribs"),
            },
        ),
        ResultTable(
            "sizing.ring",
            Message("A ring whose joints and stresses hold"),
            {
                "crown": Message("Crown"),
                "haunch": Message("Haunch"),
                "springing": Message("Springing"),
                "utilisation": Message("Utilisation"),
                "still_failing": Message("Other checks that fail with it"),
            },
        ),
        ResultTable(
            "sizing.rules",
            Message("Rules of thumb"),
            {
                "part": Message("Part"),
                "rule": Message("Rule"),
                "meant_for": Message("Meant for"),
                "size": Message("By the rule"),
                "computed": Message("Sized"),
                "given": Message("In the file"),
            },
            remark=Message("A rule of thumb is no limit: it neither passes nor fails a bridge."),
        ),
    ],
}
