"""The language of a plate. Each phrase is written where it is used, in English and in German."""

import re
from functools import lru_cache

from msgspec import Struct

from graphostatics.drawing.lettering import italic
from graphostatics.tables import rounded


@lru_cache(maxsize=2048)
def symbols(phrase: str) -> str:
    """Sets what stands between dollar signs in italics. It is never given a user's text."""
    phrase = re.sub(r"\$([^$]*)\$", lambda found: italic(found[1]), phrase)
    return phrase.replace("~", "\N{NO-BREAK SPACE}")


class Translator(Struct, frozen=True):
    language: str = "en"

    def __call__(self, english: str, german: str | None = None, /, **values: object) -> str:
        """The phrase in the plate's language, with the values put in its {fields} as they are."""
        phrase = german if german is not None and self.language == "de" else english
        return symbols(phrase).format(**values)

    def number(self, value: float, like: float = 0.0, digits: int = 4) -> str:
        return self.local(rounded(value, like, digits))

    def short(self, value: float, digits: int = 4) -> str:
        """Without trailing zeros."""
        text = rounded(value, digits=digits)
        return self.local(text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text)

    def local(self, digits: str) -> str:
        return digits.replace("-", "−").replace(".", "," if self.language == "de" else ".")

    def equals(self, symbol: str, value: float, unit: str = "", like: float = 0.0) -> str:
        return f"{symbols(symbol)} = {self.number(value, like)} {unit}".rstrip().replace(" °", "°")
