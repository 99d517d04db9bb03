"""The large numbers of a section: in centimetres or millimetres, its moments run into millions."""

from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions


class _Rounding(Translator, frozen=True):
    def number(self, value: float, like: float = 0.0, digits: int = 4) -> str:
        whole_digits = len(f"{max(abs(value), abs(like)):.0f}")
        if whole_digits > digits:
            value = round(value, digits - whole_digits)
        return super().number(value, like, digits)


def rounding(options: PlateOptions) -> Translator:
    """Like `options.say`, but it rounds before the decimal mark too: 7828000 for 7827862."""
    return _Rounding(options.drawing.language)
