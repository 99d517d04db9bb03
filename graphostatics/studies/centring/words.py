"""What a report calls the keys of [centring], and its results."""

from graphostatics.locale import Message
from graphostatics.studies.description.result_headings import ResultTable

CENTRING_WORDS = {
    "Centring": {
        "friction_angle": Message("angle of friction in the joints"),
        "spacing": Message("spacing of the frames"),
        "panels": Message("number of ribs"),
        "joints": Message("nodes, at $x$"),
        "bays": Message("number of bays"),
        "feet": Message("further feet"),
        "struts": Message("struts"),
        "ties": Message("ties"),
        "allowable": Message("allowable stress in the timber"),
        "lagging": Message("lagging"),
        "rib": Message("ribs"),
        "strut_area": Message("area of a strut"),
        "lowering": Message("lowering gear"),
    },
    "Lagging": {"depth": Message("thickness"), "gap": Message("gap")},
    "CentringRib": {"depth": Message("height")},
    "Lowering": {"kind": Message("kind"), "allowable": Message("allowable stress")},
}
OF_BARS = {
    "from": Message("From node"),
    "to": Message("To node"),
    "length": Message("Length"),
    "compression": Message("Greatest compression"),
}
CENTRING_TABLES = [
    ResultTable(
        "centring",
        Message("Pressure on the centring"),
        {"pressure": Message("Greatest pressure"), "camber": Message("Camber")},
    ),
    ResultTable(
        "centring.sections",
        Message("Pressure on the centring at each section"),
        {"pressure": Message("Greatest pressure")},
    ),
    ResultTable(
        "centring.frame",
        Message("Lagging of the centring"),
        {"allowable": Message("Allowable stress"), "lagging_depth": Message("Thickness needed")},
    ),
    ResultTable(
        "centring.frame.joints",
        Message("Loads on the centring's joints"),
        {"name": Message("Node"), "force": Message("Greatest load")},
    ),
    ResultTable("centring.frame.ribs", Message("Ribs of the centring"), {**OF_BARS, "depth": Message("Depth needed")}),
    ResultTable(
        "centring.frame.struts",
        Message("Struts of the centring"),
        {**OF_BARS, "tension": Message("Greatest tension"), "area": Message("Area needed")},
    ),
    ResultTable(
        "centring.frame.feet",
        Message("Greatest forces on the centring's feet"),
        {
            "name": Message("Foot"),
            "down": Message("Downward"),
            "up": Message("Upward"),
            "sideways": Message("Sideways"),
            "area": Message("Area needed"),
        },
    ),
]
