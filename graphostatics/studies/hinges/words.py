"""What a report calls the keys of [hinges], and its results."""

from graphostatics.locale import Message
from graphostatics.studies.description.result_headings import ResultTable

HINGE_WORDS = {
    "Hinges": {
        "kind": Message("kind"),
        "at": Message("place"),
        "radius": Message("radius of the convex face"),
        "socket_radius": Message("radius of the concave face"),
        "diameter": Message("diameter"),
        "length": Message("length that bears"),
        "allowable": Message("allowable pressure"),
        "block": Message("block"),
    },
    "HingeBlock": {"allowable": Message("allowable stress")},
}
HINGE_CHOICES = {
    "rolling": Message("rolling hinge"),
    "lead": Message("lead"),
    "crown": Message("crown"),
    "springings": Message("springings"),
}
HINGE_TABLES = [
    ResultTable(
        "hinges",
        Message("The hinges"),
        {
            "span": Message("Span"),
            "at": Message("Hinge"),
            "force": Message("Greatest force"),
            "pressure": Message("Pressure"),
            "contact_width": Message("Width that bears"),
            "turn_min": Message("Least turn"),
            "turn_max": Message("Greatest turn"),
            "travel": Message("Travel"),
            "block_stress": Message("Stress in the block"),
            "bed_pressure": Message("Pressure behind it"),
        },
    )
]
