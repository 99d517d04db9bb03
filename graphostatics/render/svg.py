"""SVG with Inkscape layers. svgwrite is used in this module alone, for lettering that can be edited.

All else is written as text: importing svgwrite takes a sixth of a whole plate's time, and the thousands of marks would
take longer as its objects than all the rest.
"""

import math
import zlib
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import groupby

import numpy as np
from msgspec import json

from graphostatics.drawing import font, lettering
from graphostatics.drawing.marks import Disc, Fill, Mark, Sheet, Stroke, Text
from graphostatics.drawing.pens import COLOURS, LAYERS, Pen
from graphostatics.geometry.plane import Array, array

ROOT_ATTRIBUTES = {
    "baseProfile": "full",
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
    "version": "1.1",
    "xmlns": "http://www.w3.org/2000/svg",
    "xmlns:ev": "http://www.w3.org/2001/xml-events",
    "xmlns:inkscape": "http://www.inkscape.org/namespaces/inkscape",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
}
PIXELS_PER_MILLIMETRE = 96 / 25.4
ID_PLACEHOLDER = "\0"  # stands for the prefix of the glyphs' ids until the content is known
TEXT_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
ATTRIBUTE_ESCAPES = TEXT_ESCAPES | str.maketrans({'"': "&quot;"})
# These get one more decimal, since a short ray must fix the direction of a long side.
PRECISE_LAYERS = ("rays", "strings")
# Numbers are first rounded to so many more decimals, so that the last bit cannot decide a tie.
GUARD_DECIMALS = 4


def as_svg(sheet: Sheet, *, editable_text: bool = False, pixel_units: bool = False, with_steps: bool = False) -> str:
    """The sheet as an SVG document.

    Args:
        sheet: What to write.
        editable_text: Whether lettering is written as text, not as outlines.
        pixel_units: Whether coordinates count 96-dpi pixels, not the sheet's own unit.
        with_steps: Whether marks carry their step and the order in which they were drawn, for stepping through them.
    """
    zoom = PIXELS_PER_MILLIMETRE * sheet.millimetres_per_unit if pixel_units else 1.0
    return _SvgWriter(sheet, zoom, editable_text=editable_text, with_steps=with_steps).document()


def svg_layers(sheet: Sheet) -> dict[str, str]:
    """The content of each layer that has any, from the bottom of the stack; and under "defs" the glyphs' outlines."""
    return _SvgWriter(sheet, zoom=1.0, editable_text=False, with_steps=False).layers()


class _SvgWriter:
    def __init__(self, sheet: Sheet, zoom: float, *, editable_text: bool, with_steps: bool) -> None:
        """`zoom` is the number of SVG units in one unit of the sheet."""
        self._sheet = sheet
        self._zoom = zoom
        self._editable_text = editable_text
        self._with_steps = with_steps
        self._pen_scale = sheet.pen_scale * zoom
        # Enough for a thousandth of a millimetre on paper.
        self._decimals = 3 + max(0, math.ceil(-math.log10(self._pen_scale) - 1e-9))
        # SVG's y runs down: on paper from the top edge, and at full size from the structure's own y = 0.
        is_on_paper = sheet.pen_scale == 1 and sheet.corner == (0, 0)
        self._y_origin = sheet.height if is_on_paper else 0.0
        self._paint_attributes: dict[tuple[Pen, Fill], str] = {}

    def document(self) -> str:
        svg = self._assemble(self._glyph_definitions(), self._elements_by_layer())
        # Glyphs are named after the content, so that several sheets can stand in one page.
        id_prefix = f"g{zlib.crc32(svg.encode()):08x}"
        return svg.replace(ID_PLACEHOLDER, id_prefix) + "\n"

    def layers(self) -> dict[str, str]:
        parts = {"defs": self._glyph_definitions(), **self._elements_by_layer()}
        return {
            name: "".join(elements).replace(ID_PLACEHOLDER, "glyph") for name, elements in parts.items() if elements
        }

    def _number(self, value: float, extra_decimals: int = 0) -> str:
        guarded = round(value, self._decimals + GUARD_DECIMALS)
        rounded = round(guarded, self._decimals + extra_decimals)
        return f"{rounded + 0.0:.15g}"  # adding zero turns -0 into 0

    def _size(self, value: float) -> str:
        """A width or radius, which gets one more decimal than a coordinate."""
        return self._number(value, extra_decimals=1)

    def _coordinates(self, point: Array) -> tuple[str, str]:
        x, y = point.tolist()
        return self._number(x * self._zoom), self._number((self._y_origin - y) * self._zoom)

    def _assemble(self, glyphs: list[str], layers: dict[str, list[str]]) -> str:
        """The document with one element a line, so that two plates can be compared as text."""
        title = self._sheet.title.translate(TEXT_ESCAPES)
        parts = [self._root_tag()]
        if title:
            parts.append(f"<title>{title}</title>")
        parts.append(_enclosed("<defs>", glyphs, "</defs>"))
        for name, elements in layers.items():
            parts.append(_enclosed(f'<g inkscape:groupmode="layer" inkscape:label="{name}">', elements, "</g>"))
        parts.append("</svg>")
        return "".join(parts)

    def _root_tag(self) -> str:
        """With the sheet's physical size, which CAD programs would otherwise guess."""
        sheet = self._sheet
        left, bottom = sheet.corner
        top = self._y_origin - bottom - sheet.height
        view_box = " ".join(self._size(value * self._zoom) for value in (left, top, sheet.width, sheet.height))
        width, height = (
            f"{round(side * sheet.millimetres_per_unit, 4):.12g}mm" for side in (sheet.width, sheet.height)
        )
        attributes = ROOT_ATTRIBUTES | {"width": width, "height": height, "viewBox": view_box}
        listed = " ".join(f'{name}="{value}"' for name, value in sorted(attributes.items()))
        return f"<svg {listed}>"

    def _glyph_definitions(self) -> list[str]:
        """The outline of each character, once."""
        if self._editable_text:
            return []
        characters = lettering.inked_characters(mark.text for mark in self._sheet.marks if isinstance(mark, Text))
        return [
            f'<path d="{font.glyph(character).outline}" id="{_glyph_id(character)}"/>'
            for character in sorted(characters)
        ]

    def _elements_by_layer(self) -> dict[str, list[str]]:
        """The layers that hold anything, from the bottom of the stack."""
        layers: dict[str, list[str]] = {name: [] for name in LAYERS}
        strokes = [mark for mark in self._sheet.marks if isinstance(mark, Stroke)]
        path_data = iter(self._path_data(strokes))
        for order, mark in enumerate(self._sheet.marks):
            step_attributes = self._step_attributes(mark, order)
            if isinstance(mark, Stroke):
                element = self._path(mark, next(path_data), step_attributes)
            elif isinstance(mark, Disc):
                element = self._circle(mark, step_attributes)
            else:
                element = self._text(mark, step_attributes)
            layers[mark.pen.layer].append(element)
        return {name: elements for name, elements in layers.items() if elements}

    def _step_attributes(self, mark: Mark, order: int) -> str:
        if self._with_steps and mark.step:
            return f' data-step="{mark.step}" data-order="{order}"'
        return ""

    def _colour(self, pen: Pen) -> str:
        return COLOURS[pen.colour if self._sheet.coloured else "ink"]

    def _paint(self, pen: Pen, fill: Fill) -> str:
        """The attributes for fill, colour, weight and dashes, which are worked out once for each pen."""
        if (pen, fill) not in self._paint_attributes:
            colour = self._colour(pen)
            fill_colour = {None: "none", "ink": colour, "paper": "#ffffff"}[fill]
            weight = self._size(pen.weight * self._pen_scale)
            attributes = f' fill="{fill_colour}" stroke="{colour}" stroke-width="{weight}"'
            dash_scale = self._sheet.enlargement * self._pen_scale
            dashes = " ".join(self._number(length * dash_scale) for length in pen.dashes)
            if dashes:
                attributes += f' stroke-dasharray="{dashes}"'
            self._paint_attributes[pen, fill] = attributes
        return self._paint_attributes[pen, fill]

    def _circle(self, disc: Disc, step_attributes: str) -> str:
        x, y = self._coordinates(disc.centre)
        radius = self._size(disc.radius * self._zoom)
        return f'<circle cx="{x}" cy="{y}" r="{radius}"{self._paint(disc.pen, disc.fill)}{step_attributes}/>'

    def _path(self, stroke: Stroke, path_data: str, step_attributes: str) -> str:
        attributes = self._paint(stroke.pen, stroke.fill)
        if stroke.dash_offset and stroke.pen.linetype != "solid":
            dash_offset = self._number(stroke.dash_offset * self._zoom, extra_decimals=-1)
            attributes += f' stroke-dashoffset="{dash_offset}"'
        if stroke.pair:
            attributes += f' data-pair="{stroke.pair}"'
        return f'<path d="{path_data}"{attributes}{step_attributes}/>'

    def _path_data(self, strokes: Sequence[Stroke]) -> list[str]:
        """The `d` attribute of each stroke. For speed, all points are rounded at once and put into one template."""
        if not strokes:
            return []
        points_by_stroke = [_all_points(stroke) for stroke in strokes]
        points = np.concatenate(points_by_stroke)
        points = (points * (1, -1) + (0, self._y_origin)) * self._zoom

        decimals = [self._decimals + 1 if stroke.pen.layer in PRECISE_LAYERS else self._decimals for stroke in strokes]
        point_counts = [len(stroke_points) for stroke_points in points_by_stroke]
        powers_of_ten = np.repeat(10.0 ** array(decimals), point_counts)[:, None]
        guarded = points.round(self._decimals + GUARD_DECIMALS)
        rounded = np.rint(guarded * powers_of_ten) / powers_of_ten + 0.0

        template = "\n".join([_stroke_template(stroke) for stroke in strokes])
        return (template % _as_text(rounded.ravel())).split("\n")

    def _text(self, text: Text, step_attributes: str) -> str:
        """A group that is labelled with the words, so that they can be read and searched whatever it holds."""
        x, y = self._coordinates(text.origin)
        words = lettering.plain(text.text).translate(ATTRIBUTE_ESCAPES)
        attributes = f'aria-label="{words}" fill="{self._colour(text.pen)}"{step_attributes}'
        if self._editable_text:
            transform = f"translate({x} {y})"
            if text.vertical:
                transform += " rotate(-90)"
            font_size = self._size(text.size * self._zoom)
            return f"<g {attributes}>{_text_element(text.text, font_size, transform)}</g>"

        # The outlines have y up, so the matrix mirrors them too.
        scale = f"{text.size * self._zoom / font.UNITS_PER_EM:.{self._decimals + 6}f}"
        matrix = f"0 -{scale} -{scale} 0" if text.vertical else f"{scale} 0 0 -{scale}"
        return f'<g {attributes} transform="matrix({matrix} {x} {y})">{_glyph_uses(text.text)}</g>'


def _enclosed(opening_tag: str, elements: Sequence[str], closing_tag: str) -> str:
    lines = "\n".join(elements)
    return f"{opening_tag}\n{lines}\n{closing_tag}"


def _all_points(stroke: Stroke) -> Array:
    if isinstance(stroke.paths, np.ndarray):
        return stroke.paths.reshape(-1, 2)
    if len(stroke.paths) == 1:
        return stroke.paths[0]
    return np.concatenate(stroke.paths)


def _as_text(numbers: Array) -> tuple[str, ...]:
    """Each in its fewest digits. As JSON they are written several times as fast as by formatting each."""
    if not np.isfinite(numbers).all():
        raise FloatingPointError
    listed = json.encode(numbers.tolist()).decode().strip("[]") + ","
    return tuple(listed.replace(".0,", ",").split(",")[: len(numbers)])


def _stroke_template(stroke: Stroke) -> str:
    """A stroke's path data with a %-field for each coordinate."""
    if isinstance(stroke.paths, np.ndarray):
        path_count, point_count, _ = stroke.paths.shape
        return _polyline_template(point_count, stroke.closed) * path_count
    return "".join([_polyline_template(len(path), stroke.closed) for path in stroke.paths])


def _polyline_template(point_count: int, closed: bool) -> str:
    template = "M%s %s" + "L%s %s" * (point_count - 1)
    return template + "Z" if closed else template


@cache
def _glyph_id(character: str) -> str:
    return f"{ID_PLACEHOLDER}-{ord(character):x}"


@lru_cache(maxsize=1024)
def _glyph_uses(text: str) -> str:
    """A line of text as references to the outlines of its characters."""
    uses = [
        f'<use x="{round(x * font.UNITS_PER_EM)}" xlink:href="#{_glyph_id(character)}"/>'
        for character, x in lettering.typeset(text).inked
    ]
    return "".join(uses)


def _text_element(text: str, font_size: str, transform: str) -> str:
    """A line of text that can be edited: ordinary letters, with a span for each run of italics."""
    import svgwrite.text

    element = svgwrite.text.Text("", font_family=font.FAMILIES, font_size=font_size, transform=transform, debug=False)
    element["xml:space"] = "preserve"
    for is_italic, characters in groupby(text, lettering.is_italic):
        span = svgwrite.text.TSpan(lettering.plain("".join(characters)), debug=False)
        if is_italic:
            span["font-style"] = "italic"
        element.add(span)
    return str(element.tostring())
