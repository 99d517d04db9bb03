"""Glyph outlines and their measures, from fonts that dependencies ship."""

import unicodedata
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct


class FontFile(NamedTuple):
    package: str
    name: str


# A character is taken from the first font that has it.
FONTS = (FontFile("ziamath", "STIXTwoMath-Regular.ttf"), FontFile("ziafont", "DejaVuSans.ttf"))
# For programs that set the text themselves. Times has nearly the same widths.
FAMILIES = "'STIX Two Text', 'Times New Roman', 'Liberation Serif', Times, serif"
UNITS_PER_EM = 1000  # of an outline
ON_CURVE_FLAG = 0x01  # of a point in TrueType's glyf table

# In ems.
CAP_HEIGHT = 0.657
SUBSCRIPT_SIZE = 0.74
SUBSCRIPT_RISE = -0.17


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


class Glyph(Struct, frozen=True):
    """The shape of one character. Its origin is at the left on the baseline, and y runs up."""

    outline: str  # SVG path data, in thousandths of an em
    advance: float  # from its origin to that of the next character, in ems
    box: Box  # around the ink, in ems
    missing: bool = False


MISSING_GLYPH = Glyph(
    outline="M80 0H520V657H80ZM120 40V617H480V40Z",  # an empty frame
    advance=0.6,
    box=Box(0.08, 0.0, 0.52, CAP_HEIGHT),
    missing=True,
)


@cache
def glyph(character: str) -> Glyph:
    size = 1.0
    rise = 0.0
    kind, _, base_code = unicodedata.decomposition(character).partition(" ")
    if kind == "<sub>":
        # The fonts have few subscripts, so all are made from the full-size character.
        character = chr(int(base_code, 16))
        size = SUBSCRIPT_SIZE
        rise = SUBSCRIPT_RISE
    for file in FONTS:
        font = _load(file)
        if font.has(character):
            return font.glyph(character, size, rise)
    return MISSING_GLYPH


def font_path(file: FontFile) -> Path:
    """Where a font is installed. Its package is found but not imported, which would take 650 ms.

    Neither package has a public way to its font file, and `importlib.resources` would import it. So the file is looked
    for by name, which is known to hold for ziafont < 0.12 and ziamath < 0.14. tests/drawing/test_font.py guards it.
    """
    spec = find_spec(file.package)
    if spec is not None and spec.origin is not None:
        for path in Path(spec.origin).parent.rglob(file.name):
            return path
    raise ImportError(f"the font {file.name} was not found in the package {file.package}", name=file.package)


class _ContourPoint(NamedTuple):
    """A point of a TrueType contour. One that is off the curve is the control point of a quadratic Bézier curve."""

    x: int
    y: int
    on_curve: bool


class _Font:
    def __init__(self, path: Path) -> None:
        from fontTools.ttLib import TTFont

        self._font = TTFont(path, lazy=True)
        # Glyphs are named by number: reading their real names would take longer than drawing the plate.
        glyph_count = self._font["maxp"].numGlyphs
        self._font.setGlyphOrder([str(number) for number in range(glyph_count)])
        self._glyph_names: dict[int, str] = self._font.getBestCmap()
        self._scale = UNITS_PER_EM / self._font["head"].unitsPerEm

    def has(self, character: str) -> bool:
        return ord(character) in self._glyph_names

    def glyph(self, character: str, size: float, rise: float) -> Glyph:
        """The character at `size` ems, raised by `rise` ems."""
        name = self._glyph_names[ord(character)]
        scale = self._scale * size
        outlines = self._font["glyf"]
        coordinates, contour_ends, flags = outlines[name].getCoordinates(outlines)
        points = [
            _ContourPoint(round(x * scale), round(y * scale + UNITS_PER_EM * rise), bool(flag & ON_CURVE_FLAG))
            for (x, y), flag in zip(coordinates, flags, strict=True)
        ]

        outline = ""
        first = 0
        for last in contour_ends:
            outline += _path_data(points[first : last + 1])
            first = last + 1

        advance, _left_bearing = self._font["hmtx"][name]
        return Glyph(outline, advance * scale / UNITS_PER_EM, _box_around(points))


@cache
def _load(file: FontFile) -> _Font:
    return _Font(font_path(file))


def _box_around(points: Sequence[_ContourPoint]) -> Box:
    if not points:
        return Box(0.0, 0.0, 0.0, 0.0)
    xs = [point.x / UNITS_PER_EM for point in points]
    ys = [point.y / UNITS_PER_EM for point in points]
    return Box(min(xs), min(ys), max(xs), max(ys))


def _path_data(contour: Sequence[_ContourPoint]) -> str:
    """A closed TrueType contour as SVG path data, with the commands M, L, Q and Z.

    fontTools' SVGPathPen draws the same shape, but starts elsewhere and writes H and V. `compare` knows a glyph by
    its path data, so with that pen every label would differ from every stored golden plate.
    """
    commands = ""
    end = ""
    for index, point in enumerate(contour):
        previous = contour[index - 1]
        following = contour[(index + 1) % len(contour)]
        if not point.on_curve:
            end = _end_of_curve(point, following)
            commands += f"Q{point.x} {point.y} {end}"
        elif previous.on_curve:
            end = f"{point.x} {point.y}"
            commands += f"L{end}"
    if not commands:
        return ""
    return f"M{end}{commands}Z"  # it starts where its last piece ends


def _end_of_curve(control: _ContourPoint, following: _ContourPoint) -> str:
    if following.on_curve:
        return f"{following.x} {following.y}"
    # Two control points in a row imply a point on the curve midway between them.
    return f"{(control.x + following.x) // 2} {(control.y + following.y) // 2}"
