"""The faces that written pages have beside the plates' own, and the letters behind a symbol."""

import unicodedata
from functools import cache
from string import ascii_lowercase, ascii_uppercase, digits

from graphostatics.drawing.marks import Text

TYPED_PITCH = 0.525  # ems: the width of the font's typewriter letters
BOLD_OUTLINE = 0.028  # ems: the width of the line that is drawn around a glyph


class BoldText(Text, frozen=True):
    """It takes the same room as plain text."""


class TypedText(Text, frozen=True):
    """Every character takes the same room."""


def _typewriter(characters: str, first: str) -> dict[str, str]:
    return {character: chr(ord(first) + index) for index, character in enumerate(characters)}


_TYPEWRITER = {
    **_typewriter(ascii_uppercase + ascii_lowercase, "\N{MATHEMATICAL MONOSPACE CAPITAL A}"),
    **_typewriter(digits, "\N{MATHEMATICAL MONOSPACE DIGIT ZERO}"),
}


def typewriter_form(character: str) -> str:
    """The font has one for letters and digits alone."""
    return _TYPEWRITER.get(character, character)


def is_subscript(character: str) -> bool:
    return unicodedata.decomposition(character).startswith("<sub>")


@cache
def searchable(character: str) -> str:
    """The character that one would type to find it: upright, and on the line."""
    is_variant = unicodedata.decomposition(character).startswith(("<sub>", "<font>", "<noBreak>"))
    return unicodedata.normalize("NFKC", character) if is_variant else character
