"""The tables of results that only a frame has."""

from graphostatics.locale import Message
from graphostatics.studies.description.result_headings import CASE, COMBINATION, EXTREMES, ResultTable

PEAKS = {
    "x_at_M_max": Message("at $x$"),
    "y_at_M_max": Message("at $y$"),
    "x_at_M_min": Message("at $x$"),
    "y_at_M_min": Message("at $y$"),
}
PRESSURES = {
    "pressure": Message("Ground pressure"),
    "friction": Message("Friction"),
    "pressure_max": Message("Greatest pressure"),
    "pressure_min": Message("Least pressure"),
}
EARTH = {
    "pressure_foot": Message("At the foot"),
    "pressure_top": Message("At the top"),
    "surcharge": Message("From the surcharge"),
}

FRAME_FORCES = [
    ResultTable("backfill", Message("Horizontal earth pressure on the posts, per height"), EARTH),
    ResultTable("cases.*.ground", Message("What the ground puts on the floor"), PRESSURES, names=(CASE,)),
    ResultTable("cases.*.ends", Message("Forces at the ends of the members"), is_apart=True),
    ResultTable("cases.*.members", Message("Peaks in each member"), PEAKS, is_apart=True),
]
FRAME_ENVELOPES = [
    ResultTable("envelope.ground", Message("Extreme ground pressure under the traffic alone"), PRESSURES),
    ResultTable("envelope.ends", Message("Extreme forces at the ends of the members, under the traffic"), EXTREMES),
    ResultTable("envelope.members", Message("Peaks in each member, under the traffic"), PEAKS),
    ResultTable(
        "envelopes.*.ground",
        Message("Extreme ground pressure in the combinations with traffic"),
        PRESSURES,
        names=(COMBINATION,),
    ),
    ResultTable("envelopes.*.ends", Message("Extreme forces at the ends of the members"), EXTREMES, is_apart=True),
    ResultTable("envelopes.*.members", Message("Peaks in each member"), PEAKS, is_apart=True),
]
