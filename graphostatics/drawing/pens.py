"""The pens: one for each role that a line has on a plate.

The weight carries the meaning: construction is thin and results are heavy. Weights and dashes are millimetres on paper,
whatever the scale of the figure. On A2 and larger, the layout enlarges them.
"""

from msgspec import Struct, structs

# From the bottom of the stack to the top.
LAYERS = (
    "hatching",
    "projection",
    "construction",
    "courses",
    "imposts",
    "structure",
    "axes",
    "kern",
    "dimensions",
    "rays",
    "forces",
    "loads",
    "diagrams",
    "strings",
    "thrust-line",
    "symbols",
    "annotations",
    "labels",
    "notes",
    "border",
)
# The lengths of dash, gap, dash and so on, in millimetres.
LINETYPES: dict[str, tuple[float, ...]] = {
    "solid": (),
    "dashed": (2.2, 1.1),
    "short": (1.0, 0.8),
    "long": (5.0, 1.3),
    "dotted": (0.2, 0.9),
    "dashdot": (4.5, 0.9, 0.2, 0.9),
    "dashdotdot": (4.0, 0.9, 0.2, 0.9, 0.2, 0.9),
}
# Dark enough to read when printed in grey.
COLOURS = {
    "ink": "#000000",
    "grey": "#666666",
    "green": "#14692e",
    "red": "#b3201a",
    "blue": "#17479e",
    "brown": "#8a5a14",
    "violet": "#6a2c91",
    "teal": "#0a6b73",
}
# What tells the lines of several load cases in one figure apart: a linetype and a colour for each.
SERIES_STYLES = (
    ("solid", "blue"),
    ("dashed", "violet"),
    ("dashdot", "teal"),
    ("dotted", "brown"),
    ("dashdotdot", "green"),
)


class Pen(Struct, frozen=True, cache_hash=True):
    """How a line is drawn.

    Attributes:
        layer: One of `LAYERS`. It is the layer in SVG and DXF, and decides what covers what.
        weight: The width of the line in millimetres. Labels keep off lines that are heavier than 0.3 mm.
        linetype: One of `LINETYPES`.
        colour: One of `COLOURS`. It shows in the colour style only; otherwise every line is black.
    """

    layer: str
    weight: float
    linetype: str = "solid"
    colour: str = "ink"

    def but(self, **changes: str | float) -> "Pen":
        """This pen with some attributes changed, as in `LOAD.but(weight=0.5)`."""
        return structs.replace(self, **changes)

    @property
    def dashes(self) -> list[float]:
        """Dash, gap, dash and so on, in millimetres. Each gap is widened by what the line's round ends take from it."""
        lengths = list(LINETYPES[self.linetype])
        for gap in range(1, len(lengths), 2):
            lengths[gap] += self.weight
        return lengths

    def in_series(self, index: int) -> "Pen":
        """This pen in the linetype and colour of the line number `index` (from 0) of a series."""
        linetype, colour = SERIES_STYLES[index % len(SERIES_STYLES)]
        return self.but(linetype=linetype, colour=colour)


# The structure
OUTLINE = Pen("structure", weight=0.35)
MEMBER = Pen("structure", weight=0.7)  # a beam, post or bar that is drawn as one line
JOINT = Pen("structure", weight=0.18)  # between two voussoirs or courses
AXIS = Pen("axes", weight=0.18, linetype="dashdot")
BASE = Pen("axes", weight=0.25)  # the zero line of a diagram
KERN = Pen("kern", weight=0.18, linetype="short", colour="grey")

# Auxiliary lines
HATCH = Pen("hatching", weight=0.13, colour="grey")
PROJECTION = Pen("projection", weight=0.13, linetype="dotted", colour="grey")  # from one figure to another
CONSTRUCTION = Pen("construction", weight=0.18)
LINE_OF_ACTION = Pen("construction", weight=0.13, colour="grey")  # a force's line of action
CLOSING = Pen("construction", weight=0.25, linetype="long")  # the closing line of a funicular polygon
DIMENSION = Pen("dimensions", weight=0.18)

# The force polygon and its funicular. A string is a side of the funicular polygon.
RAY = Pen("rays", weight=0.18)
TRIAL_RAY = Pen("rays", weight=0.18, linetype="dashed", colour="grey")
STRING = Pen("strings", weight=0.5, colour="blue")
THIN_STRING = Pen("strings", weight=0.25, colour="blue")
TRIAL_STRING = Pen("strings", weight=0.25, linetype="dashed", colour="grey")
LOAD_LINE = Pen("forces", weight=0.5, colour="green")  # the loads, end to end, in the force polygon
LOAD = Pen("loads", weight=0.35, colour="green")  # a load on the structure
RESULTANT = Pen("forces", weight=0.5, colour="brown")

# Results
THRUST = Pen("thrust-line", weight=0.7, colour="blue")
CURVE = Pen("diagrams", weight=0.5)
THIN_CURVE = Pen("diagrams", weight=0.25)
TENSION = Pen("diagrams", weight=0.35, colour="red")
COMPRESSION = Pen("diagrams", weight=0.7, colour="blue")

# Symbols, text and the sheet
SYMBOL = Pen("symbols", weight=0.25)
ALARM = Pen("symbols", weight=0.35, colour="red")  # marks a place that fails a check
ANNOTATION = Pen("annotations", weight=0.35)  # what a user adds to a figure
POINTED_AT = Pen("annotations", weight=0.13)  # on the board: unseen until it or its pair is pointed at
LETTERING = Pen("labels", weight=0.13)  # labels and their leaders
NOTE = Pen("notes", weight=0.18)
BORDER = Pen("border", weight=0.7)
