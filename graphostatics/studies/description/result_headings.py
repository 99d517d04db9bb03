"""How a table of results is described, and the headings that several of them share."""

from collections.abc import Mapping, Sequence

from msgspec import Struct

from graphostatics.locale import Message

ANY = "*"  # in a path: each name of a case or the like, or each key of a record

HEADINGS = {
    "x": Message("$x$"),
    "y": Message("$y$"),
    "from": Message("From $x$"),
    "to": Message("To $x$"),
    "H": Message("Thrust $H$"),
    "V": Message("Vertical force $V$"),
    "N": Message("Axial force $N$"),
    "Q": Message("Shear $Q$"),
    "M": Message("Moment $M$"),
    "M_right": Message("Moment just to the right"),
    "M_fixing": Message("Fixing moment"),
    "deflection": Message("Deflection $w$"),
    "eccentricity": Message("Eccentricity $e$"),
    "stress_top": Message("Stress at extrados"),
    "stress_bottom": Message("Stress at intrados"),
    "under": Message("Loads"),
    "open": Message("Open right through"),
    "face": Message("Face"),
    "M_max": Message("Greatest $M$"),
    "M_min": Message("Least $M$"),
    "Q_max": Message("Greatest $Q$"),
    "Q_min": Message("Least $Q$"),
    "N_max": Message("Greatest $N$"),
    "N_min": Message("Least $N$"),
    "member": Message("Member"),
    "H_max": Message("Greatest thrust"),
    "H_min": Message("Least thrust"),
    "M_area_positive": Message("Positive area for $M$"),
    "M_area_negative": Message("Negative area for $M$"),
    "friction_needed": Message("Friction needed"),
    "sliding_x": Message("Joint that needs it, at $x$"),
    "slides": Message("A joint slides"),
    "radius": Message("Distance from the axis"),
    "angle": Message("Slope of the meridian"),
    "ring_tension": Message("Tension in a ring at the base"),
}
CASE = Message("Load case")
COMBINATION = Message("Combination")
REACTIONS = {
    "M_fixing_max": Message("Greatest fixing moment"),
    "M_fixing_min": Message("Least fixing moment"),
    "V_max": Message("Greatest $V$"),
    "V_min": Message("Least $V$"),
}
EXTREMES = {
    "N_at_M_max": Message("$N$ with greatest $M$"),
    "N_at_M_min": Message("$N$ with least $M$"),
    "Q_at_M_max": Message("$Q$ with greatest $M$"),
    "Q_at_M_min": Message("$Q$ with least $M$"),
    "M_at_Q_max": Message("$M$ with greatest $Q$"),
    "M_at_Q_min": Message("$M$ with least $Q$"),
    "axles_at_M_max": Message("Axles for greatest $M$, at $x$"),
    "axles_at_M_min": Message("Axles for least $M$, at $x$"),
    "vehicle_at_M_max": Message("Vehicle for greatest $M$"),
    "vehicle_at_M_min": Message("Vehicle for least $M$"),
}
PEAKS = {
    "x_at_M": Message("at $x$"),
    "y_at_M": Message("at $y$"),
    "x_at_Q": Message("at $x$"),
    "y_at_Q": Message("at $y$"),
    "x_at_deflection": Message("at $x$"),
    "y_at_deflection": Message("at $y$"),
}
BASE = {
    "N": Message("Normal force $N$"),
    "T": Message("Force along it $T$"),
    "pressure": Message("Greatest pressure"),
    "least_pressure": Message("Least pressure"),
    "bearing_length": Message("Bearing length"),
    "sliding_factor": Message("Factor against sliding"),
    "overturning_factor": Message("Factor against tipping"),
    "holds": Message("Holds"),
    "utilisation": Message("Utilisation"),
}
# The keys of records that tell the rows of a table apart.
SIDES = {"left": Message("left"), "right": Message("right")}
EXTREME_NAMES = {"least": Message("least"), "greatest": Message("greatest")}
LINE_NAMES = {
    "least": Message("with the least thrust"),
    "greatest": Message("with the greatest thrust"),
    "thinnest": Message("in the thinnest masonry"),
}
# What no table shows, since another says it, or the findings do. Each stands for all that is under it too.
LEFT_OUT = (
    *("title", "kind", "units", "check", "verdict", "notes", "warnings"),
    "limits.verdicts",
    *("stresses.utilisation", "stresses.holds", "stresses.governing.load"),
    *("stability.holds", "abutments.*.holds", "viaduct.piers.*.holds"),
    *("stability.governing", "abutments.*.governing", "viaduct.piers.*.governing"),
)


class ResultTable(Struct, frozen=True):
    """The single values of the records at one path. Those of one record alone are listed one under another."""

    path: str
    title: str
    own_headings: Mapping[str, str] = {}
    names: Sequence[str] = ()  # the heading of the column for each ANY in the path
    row_names: Mapping[str, str] = {}  # the words for those keys of a record that an ANY stands for
    counts: str = ""  # that of a column which numbers the entries of a list
    is_apart: bool = False  # each name has a table of its own instead
    remark: str = ""  # a paragraph before it

    @property
    def steps(self) -> list[str]:
        return self.path.split(".") if self.path else []

    def heading(self, key: str) -> str:
        """A `Message`, or else the key itself."""
        return self.own_headings.get(key) or HEADINGS.get(key, key)

    def shows(self, key: str) -> bool:
        return ".".join([*self.steps, key]) not in LEFT_OUT
