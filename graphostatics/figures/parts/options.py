"""What every figure is drawn with: the language, the units and the usual scales."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct, structs

from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import Translator, formula
from graphostatics.geometry.plane import Array, array
from graphostatics.structures.datum import Datum
from graphostatics.structures.loads.cases import Case, Loaded
from graphostatics.structures.structure import DrawingKeys, Units

NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII")
MELAN = "Melan 1911, Abb. "  # a plate adds the numbers of the figures that it follows
MOST_NAMES_LISTED = 6
LEAST_FORCE_POLYGON = 110.0  # mm on A3: it is the construction, and is to be followed with a set square


class PlateOptions(Struct, frozen=True):
    """A scale's `preferred_size` is the millimetres that its largest figure should take on A3; `least`, its fewest.

    A number is written to four digits, or with the decimals that give four digits to `like` if that is larger.
    """

    units: Units
    drawing: DrawingKeys
    stress: tuple[str, float]  # the unit in which stresses are shown, and its size in the file's units
    datum: Datum = Datum()

    @property
    def say(self) -> Translator:
        return Translator(self.drawing.language)

    def with_free_scales(self) -> "PlateOptions":
        """The scales that a file fixes are meant for its plates, and would not fit a column of text."""
        return structs.replace(self, drawing=structs.replace(self.drawing, scale=None, force_scale=None))

    def lengths(self, preferred_size: float = 280.0, least: float = 60.0) -> Scale:
        """The scale of the structure, 1:N."""
        return Scale(
            self.say("Lengths"),
            self.units.length,
            preferred_size,
            metres=self.units.metres,
            fixed=self.drawing.scale,
            least_size=least,
            greatest_growth=1.4,
        )

    def forces(self, preferred_size: float = 150.0) -> Scale:
        """The scale of a force polygon."""
        return Scale(
            self.say("Forces"),
            self.units.force,
            preferred_size,
            fixed=self.drawing.force_scale,
            least_size=30.0,
            least_polygon=LEAST_FORCE_POLYGON,
        )

    def moments(self, preferred_size: float = 32.0) -> Scale:
        """The scale of a moment diagram."""
        return self.ordinates(self.say("Moments"), self.units.moment, preferred_size)

    @staticmethod
    def ordinates(name: str, unit: str, preferred_size: float = 32.0, shown: float = 1.0) -> Scale:
        """The scale of any diagram. `shown` is the size of `unit` in the file's units."""
        return Scale(name, unit, preferred_size, least_size=10.0, greatest_growth=1.5, unit_size=shown)

    def stresses(self, preferred_size: float = 32.0, name: str = "") -> Scale:
        """The scale of a stress diagram."""
        unit, unit_size = self.stress
        return self.ordinates(name or self.say("Stresses"), unit, preferred_size, shown=unit_size)

    def length(self, symbol: str, value: float, like: float = 0.0) -> str:
        """Such as "f = 4.000 m"."""
        return self.say.equals(symbol, value, self.units.length, like)

    def abscissa(self, x: float, like: float = 0.0) -> str:
        """Such as "x = 3.00 m", as the user counts."""
        return self.say.place("$x$", self.datum.x(x), self.units.length, like)

    def stated_length(self, symbol: str, value: float) -> str:
        """A length as the user stated it, without trailing zeros: "l = 20 m"."""
        return f"{formula(symbol)} = {self.say.short(value, digits=5)} {self.units.length}"

    def force(self, symbol: str, value: float, like: float = 0.0) -> str:
        """Such as "H = 125.0 kN"."""
        return self.say.equals(symbol, value, self.units.force, like)

    def column(self, values: Sequence[float] | Array, like: float = 0.0, digits: int = 4) -> list[str]:
        """The cells of a table's column, all with the decimals that give the greatest so many digits."""
        numbers = array(values)
        greatest = max(like, float(np.abs(numbers).max(initial=0)))
        return [self.say.number(number, greatest, digits) for number in numbers.tolist()]

    def coordinates(self, values: Sequence[float] | Array, like: float, digits: int = 4) -> list[str]:
        """The cells of a column of x or y that have gone through the datum, with the decimals of the length `like`."""
        return [self.say.coordinate(value, like, digits) for value in array(values).tolist()]

    def chosen_cases(self, structure: Loaded, most: int) -> tuple[list[str], list[str]]:
        """The names of the cases to draw, and the remarks on the rest: `drawing.cases`, or else the first `most`."""
        if self.drawing.cases:
            return [structure.case(name, "drawing.cases").name for name in self.drawing.cases], []
        names = list(structure.cases)
        return names[:most], self.undrawn_cases_remark(names[most:])

    def undrawn_cases_remark(self, names: Sequence[str]) -> list[str]:
        """A remark that names the cases which a plate does not draw; no remark if there are none."""
        if not names:
            return []
        listed = [self.say.case(name) for name in names[:MOST_NAMES_LISTED]]
        if len(names) > MOST_NAMES_LISTED:
            listed.append("…")
        return [self.say("Not drawn here: {names}.", names=", ".join(listed))]


def thinned_indices(count: int, most: int = 20) -> range:
    """At most so many of `count` indices, to be numbered or tabled: every one, or every 2nd, 5th, 10th, 20th…"""
    decade = 1
    while True:
        for step in (decade, 2 * decade, 5 * decade):
            if count <= most * step:
                return range(0, count, step)
        decade *= 10


def case_titles(options: PlateOptions, cases: Sequence[Case]) -> list[str]:
    """The cases' names for a table. Of several, each has the numeral that its curve bears."""
    names = [options.say.case(case.name) for case in cases]
    if len(names) == 1:
        return names
    return [f"{numeral}  {name}" for numeral, name in zip(NUMERALS, names, strict=False)]
