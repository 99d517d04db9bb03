"""What every figure is drawn with: the language, the units and the usual scales."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import Translator, formula
from graphostatics.geometry.plane import Array, array
from graphostatics.structures.loads.cases import Loaded
from graphostatics.structures.structure import DrawingKeys, Units

NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII")
MELAN = "Melan 1911, Abb. "


class PlateOptions(Struct, frozen=True):
    units: Units
    drawing: DrawingKeys
    stress: tuple[str, float]  # the unit in which stresses are shown, and its size in the file's units

    @property
    def say(self) -> Translator:
        return Translator(self.drawing.language)

    def lengths(self, preferred_size: float = 280.0, least: float = 60.0) -> Scale:
        name = self.say("Lengths")
        return Scale(name, self.units.length, preferred_size, self.units.metres, self.drawing.scale, least, stretch=1.4)

    def forces(self, preferred_size: float = 105.0) -> Scale:
        return Scale(self.say("Forces"), self.units.force, preferred_size, fixed=self.drawing.force_scale, least=30.0)

    def moments(self, preferred_size: float = 32.0) -> Scale:
        return self.ordinates(self.say("Moments"), self.units.moment, preferred_size)

    @staticmethod
    def ordinates(name: str, unit: str, preferred_size: float = 32.0, shown: float = 1.0) -> Scale:
        return Scale(name, unit, preferred_size, least=10.0, stretch=1.5, shown=shown)

    def stresses(self, preferred_size: float = 32.0, name: str = "") -> Scale:
        return self.ordinates(name or self.say("Stresses"), self.stress[0], preferred_size, self.stress[1])

    def length(self, symbol: str, value: float, like: float = 0.0) -> str:
        return self.say.equals(symbol, value, self.units.length, like)

    def given(self, symbol: str, value: float) -> str:
        """A length as the user gave it, without trailing zeros."""
        return f"{formula(symbol)} = {self.say.short(value, 5)} {self.units.length}"

    def force(self, symbol: str, value: float, like: float = 0.0) -> str:
        return self.say.equals(symbol, value, self.units.force, like)

    def column(self, values: Sequence[float] | Array, like: float = 0.0, digits: int = 4) -> list[str]:
        """Numbers rounded alike."""
        like = max(like, float(np.abs(array(values)).max(initial=0)))
        return [self.say.number(value, like, digits) for value in array(values).tolist()]

    def chosen_cases(self, structure: Loaded, most: int) -> tuple[list[str], list[str]]:
        """Those that were asked for, or else the first few; and a remark on the rest."""
        if self.drawing.cases:
            return [structure.case(name, "drawing.cases").name for name in self.drawing.cases], []
        names = list(structure.cases)
        return names[:most], self.left_out(names[most:])

    def left_out(self, names: Sequence[str]) -> list[str]:
        listed = ", ".join(map(self.say.case, names[:6])) + ", …" * (len(names) > 6)
        return [self.say("Not drawn here: {names}.", names=listed)] if names else []


def thinned(count: int, most: int = 20) -> range:
    """Which of so many things get a number."""
    return range(
        0, count, next(step for power in range(7) for s in (1, 2, 5) if count <= most * (step := s * 10**power))
    )
