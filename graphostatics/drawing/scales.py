"""Round scales. A figure names its scales; the layout chooses their values."""

import math

from msgspec import Struct

from graphostatics.drawing.translator import Translator

# The round values within one power of ten.
RATIOS = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)  # for 1:N
PER_CENTIMETRE = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)  # for 1 cm = N
ROUNDING_SLACK = 1e-9  # so that a round value is not lost to an error in the last digits


class Scale(Struct, frozen=True, eq=False):
    """The scale of one quantity. Figures that are given the same `Scale` object are drawn to the same scale.

    The layout chooses its *value*: the N of "1:N" for lengths, and otherwise the N of "1 cm = N kN".
    The sizes below are those of the longest extent that any figure draws to this scale.

    Attributes:
        name: What the title block calls it, such as "Forces". A scale without a name gets no scale bar.
        unit: The unit in which it is stated, such as "kN".
        preferred_size: The size to aim for on A3, in millimetres. It grows with the paper.
        metres: For a scale of lengths, the metres in one model unit. None for any other quantity.
        fixed: The value, if the user has chosen it. It is never changed to make a plate fit.
        least_size: The size in millimetres below which the figure is hard to read.
        greatest_growth: How many times its preferred size the figure may grow, to fill a sheet.
        least_polygon: The millimetres that the longer side of a force polygon must have on A3, whatever gives way.
        unit_size: The size of `unit` in model units: 1000 for a model in kN/m² whose scale is stated in MPa.
    """

    name: str
    unit: str
    preferred_size: float
    metres: float | None = None
    fixed: float | None = None
    least_size: float = 14.0
    greatest_growth: float = 1.7
    least_polygon: float = 0.0
    unit_size: float = 1.0

    def millimetres_per_unit(self, value: float) -> float:
        """The length on paper of one model unit, when the scale has this value."""
        if self.metres:
            return 1000 * self.metres / value
        return 10 / (value * self.unit_size)

    def round_values(self, extent: float, smallest: float, largest: float) -> list[float]:
        """The round values that draw `extent` (model units) between two sizes (millimetres), smallest figure first.

        If there is none, it is the one value that comes nearest to `largest` from below.
        """
        if self.fixed:
            return [self.fixed]
        size_at_one = extent * self.millimetres_per_unit(1.0)
        greatest_value = size_at_one / smallest * (1 + ROUNDING_SLACK)
        least_value = size_at_one / largest * (1 - ROUNDING_SLACK)

        first_power = math.floor(math.log10(min(least_value, greatest_value)))
        last_power = math.floor(math.log10(max(least_value, greatest_value))) + 1
        steps = RATIOS if self.metres else PER_CENTIMETRE
        candidates: list[float] = []
        for power in range(first_power, last_power + 1):
            candidates += _times_power_of_ten(steps, power)

        small_enough = [value for value in candidates if value >= least_value]
        also_large_enough = [value for value in small_enough if value <= greatest_value]
        if not also_large_enough:
            return small_enough[:1]
        return also_large_enough[::-1]

    def statement(self, value: float, say: Translator) -> str:
        """The scale in words: "1:50", "2:1" or "1 cm = 20 kN"."""
        if not self.metres:
            return f"1 cm = {say.short(value, 8)} {self.unit}".rstrip()
        if value >= 1:
            return f"1:{say.short(value, 8)}"
        return f"{say.short(1 / value)}:1"


class OverlayScale(Struct, frozen=True, eq=False):
    """The scale of a diagram that is drawn on a structure. Its value follows from that figure's scale of lengths.

    Attributes:
        scale: The scale of the ordinates.
        largest: The greatest ordinate, in its own model units, such as kNm.
        room: The length that this ordinate may take, in the model units of the structure.
    """

    scale: Scale
    largest: float
    room: float

    def value(self, millimetres_per_length: float) -> float:
        """The round value that draws the ordinates as large as their room allows."""
        room_on_paper = self.room * millimetres_per_length
        return self.scale.round_values(self.largest or 1.0, smallest=room_on_paper, largest=room_on_paper)[0]


def round_below(value: float, steps: tuple[float, ...] = PER_CENTIMETRE) -> float:
    """The greatest round number that is not above `value`: one of the `steps` times a power of ten."""
    power = math.floor(math.log10(value * (1 + ROUNDING_SLACK)))
    limit = value * (1 + 2 * ROUNDING_SLACK)
    return max(candidate for candidate in _times_power_of_ten(steps, power) if candidate <= limit)


def _times_power_of_ten(steps: tuple[float, ...], power: int) -> list[float]:
    # Read from text, since 3 * 10**-1 is not quite 0.3.
    return [float(f"{step}e{power}") for step in steps]
