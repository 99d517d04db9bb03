"""The words and numbers of a plate, in its language."""

import math
import re
from functools import lru_cache

from graphostatics.drawing.lettering import italic
from graphostatics.locale import Catalogue, Message
from graphostatics.tables import rounded, rounded_coordinate, utilisation_text


@lru_cache(maxsize=2048)
def formula(phrase: str) -> str:
    """Sets what stands between dollar signs in italics; a tilde is a space that never breaks.

    It is never given a user's text.
    """
    phrase = re.sub(r"\$([^$]*)\$", lambda found: italic(found[1]), phrase)
    return phrase.replace("~", "\N{NO-BREAK SPACE}")


def column_heading(symbol: str, unit: str) -> str:
    """A `formula` over its unit."""
    return f"{formula(symbol)}\n{unit}"


UNBOUNDED = Message("unbounded")


class Translator(Catalogue, frozen=True):
    """A catalogue whose phrases may hold symbols. The code calls it `say`: say("Thrust $H$ of {case}", case=name)."""

    def _template(self, phrase: str) -> str:
        return formula(super()._template(phrase))

    def number(self, value: float, like: float = 0.0, digits: int = 4) -> str:
        """With the decimals that give `like`, or the value itself, so many digits."""
        return self.local(rounded(value, like, digits))

    def coordinate(self, value: float, like: float, digits: int = 4) -> str:
        """An x or a y with the decimals of the length `like`, however far off its origin lies."""
        return self.local(rounded_coordinate(value, like, digits))

    def place(self, symbol: str, value: float, unit: str, like: float) -> str:
        """Such as "x = 1003.52 m"."""
        return f"{formula(symbol)} = {self.coordinate(value, like)} {unit}"

    def utilisation(self, value: float) -> str:
        return self(UNBOUNDED) if value == math.inf else self.local(utilisation_text(value))

    def short(self, value: float, digits: int = 4) -> str:
        """Without trailing zeros."""
        text = rounded(value, digits=digits)
        if "e" in text:  # with fewer digits it may need no exponent
            mantissa, _, _ = text.partition("e")
            text = rounded(value, digits=len(mantissa.replace(".", "").strip("-0")))
        if "." in text and "e" not in text:
            text = text.rstrip("0").rstrip(".")
        return self.local(text)

    def local(self, digits: str) -> str:
        """With a true minus sign and the language's decimal mark."""
        return self.decimals(digits.replace("-", "−"))

    def equals(self, symbol: str, value: float, unit: str = "", like: float = 0.0, digits: int = 4) -> str:
        """Such as "H = 12.5 kN"."""
        text = f"{formula(symbol)} = {self.number(value, like, digits)} {unit}"
        return text.rstrip().replace(" °", "°")
