"""Round scales. A figure names its scales; the layout chooses their values."""

import math

from msgspec import Struct

from graphostatics.drawing.translator import Translator

RATIOS = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
PER_CENTIMETRE = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)


class Scale(Struct, frozen=True, eq=False):
    """A scale's value is the N of 1:N for lengths, and otherwise what one centimetre stands for."""

    name: str
    unit: str
    preferred_size: float  # the millimetres that its largest figure would like on A3
    metres: float | None = None  # of one model unit, for a scale of lengths
    fixed: float | None = None
    least: float = 14.0  # the millimetres below which that figure cannot be read
    stretch: float = 1.7  # how far beyond its wish it may grow to fill a sheet
    shown: float = 1.0  # the size of `unit` in model units

    def millimetres_per_unit(self, value: float) -> float:
        """Of one model unit."""
        return 1000 * self.metres / value if self.metres else 10 / (value * self.shown)

    def round_values(self, extent: float, smallest: float, largest: float) -> list[float]:
        """The round values that draw `extent` between two sizes, from small to large; at least one."""
        if self.fixed:
            return [self.fixed]
        coarsest = extent * self.millimetres_per_unit(1.0) / smallest * (1 + 1e-9)
        finest = extent * self.millimetres_per_unit(1.0) / largest * (1 - 1e-9)
        decades = range(
            math.floor(math.log10(min(finest, coarsest))), math.floor(math.log10(max(finest, coarsest))) + 2
        )
        ladder = [float(f"{step}e{power}") for power in decades for step in (RATIOS if self.metres else PER_CENTIMETRE)]
        allowed = [value for value in ladder if value >= finest]
        return [value for value in allowed if value <= coarsest][::-1] or allowed[:1]

    def statement(self, value: float, say: Translator) -> str:
        if self.metres:
            return f"1:{say.short(value, 8)}" if value >= 1 else f"{say.short(1 / value)}:1"
        return f"1 cm = {say.short(value, 8)} {self.unit}".rstrip()


class OverlayScale(Struct, frozen=True, eq=False):
    """A scale for ordinates that are drawn on a structure. It follows that figure's scale of lengths."""

    scale: Scale
    largest: float  # the greatest ordinate
    room: float  # the model length that it may take

    def value(self, millimetres: float) -> float:
        """Given the millimetres of one model length."""
        room = self.room * millimetres
        return self.scale.round_values(self.largest or 1.0, room, room)[0]


def round_below(value: float, steps: tuple[float, ...] = PER_CENTIMETRE) -> float:
    power = math.floor(math.log10(value * (1 + 1e-9)))
    return max(each for step in steps if (each := float(f"{step}e{power}")) <= value * (1 + 2e-9))
