"""Setting text: symbols in italics, measuring, breaking into lines.

Text is a plain string throughout. Italic symbols are Unicode's mathematical letters, so no markup can be
mistaken in what a user wrote.
"""

import unicodedata
from functools import lru_cache

from msgspec import Struct

from graphostatics.drawing.font import glyph

SMALL, NORMAL, LARGE = 2.8, 3.2, 4.2  # the em in millimetres; small capitals and digits are 1.84 mm high

_ITALIC = {ord("A") + i: 0x1D434 + i for i in range(26)} | {ord("a") + i: 0x1D44E + i for i in range(26)}
_ITALIC |= {ord("h"): 0x210E} | {ord("α") + i: 0x1D6FC + i for i in range(25)}
_UPRIGHT = {slanted: upright for upright, slanted in _ITALIC.items()}


def italic(symbol: str) -> str:
    return symbol.translate(_ITALIC)


def plain(text: str) -> str:
    return text.translate(_UPRIGHT).replace("\N{NO-BREAK SPACE}", " ")


def is_italic(character: str) -> bool:
    return ord(character) in _UPRIGHT


def subscript(number: int) -> str:
    return str(number).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


class TypesetLine(Struct, frozen=True):
    """A line of text in ems: each inked character with its x, and the box around the ink."""

    inked: list[tuple[str, float]]
    starts: list[float]  # of every character, spaces too
    advance: float
    box: tuple[float, float, float, float]


@lru_cache(maxsize=1024)  # more than one plate needs, and little beside an inventory's memory
def typeset(text: str) -> TypesetLine:
    x, slanted, inked, starts, boxes = 0.0, 0.0, [], [], []
    for character in unicodedata.normalize("NFC", text):
        each = glyph(character)
        if each.box[3] > 0.45:  # an italic letter leans into a tall neighbour, but not into a subscript
            x += slanted
        starts.append(x)
        if each.outline:
            inked.append((character, x))
            boxes.append((x + each.box[0], each.box[1], x + each.box[2], each.box[3]))
        slanted = max(0.0, each.box[2] - each.advance + 0.02) if is_italic(character) else 0.0
        x += each.advance
    left, bottom, right, top = zip(*boxes or [(0.0,) * 4], strict=True)
    return TypesetLine(inked, starts, x, (min(left), min(bottom), max(right), max(top)))


def width(text: str, size: float) -> float:
    return typeset(text).advance * size


def wrapped(text: str, size: float, room: float) -> list[str]:
    if 0 < len(text) < 40 and width(text, size) <= room and "  " not in text:
        return [text.strip(" ")]
    lines: list[str] = []
    used, space = 0.0, width(" ", size)
    for word in (piece for whole in text.split(" ") if whole for piece in _broken(whole, size, room)):
        length = width(word, size)
        if lines and used + space + length <= room:
            lines[-1] += f" {word}"
            used += space + length
        else:
            lines.append(word)
            used = length
    return lines


def _broken(word: str, size: float, room: float) -> list[str]:
    if width(word, size) <= room or len(word) < 2:
        return [word]
    return _broken(word[: len(word) // 2], size, room) + _broken(word[len(word) // 2 :], size, room)
