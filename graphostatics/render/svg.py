"""SVG with Inkscape layers. svgwrite is used in this module alone.

It builds the document. The thousands of marks are written as text and set into their layers, since as its objects
they would take longer than all the rest of a plate.
"""

import math
import zlib
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

import numpy as np
import svgwrite

from graphostatics.drawing import font, lettering
from graphostatics.drawing.marks import Disc, Mark, Sheet, Stroke, Text
from graphostatics.drawing.pens import COLOURS, LAYERS, Pen
from graphostatics.geometry.plane import array

INKSCAPE = "http://www.inkscape.org/namespaces/inkscape"
PREFIX = "\0"  # stands for the glyphs' names until the content is known
ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})


def as_svg(sheet: Sheet, editable_text: bool = False, pixel_units: bool = False, ordered: bool = False) -> str:
    """`ordered` numbers the marks in the order in which they were drawn, for stepping through them."""
    return _Writer(sheet, editable_text, 96 / 25.4 * sheet.millimetres_per_unit if pixel_units else 1.0, ordered).text()


@lru_cache(maxsize=1024)
def _glyphs_of(text: str) -> str:
    places = lettering.typeset(text).inked
    return "".join([f'<use x="{round(at * 1000)}" xlink:href="#{PREFIX}-{ord(each):x}"/>' for each, at in places])


class _Writer:
    def __init__(self, sheet: Sheet, editable_text: bool, zoom: float, ordered: bool) -> None:
        self.sheet, self.editable_text, self.zoom, self.ordered = sheet, editable_text, zoom, ordered
        self.pen_scale = sheet.pen_scale * zoom
        # To a thousandth of a millimetre on paper.
        self.decimals = 3 + max(0, math.ceil(-math.log10(self.pen_scale) - 1e-9))
        # On paper y counts down from the top; at full size it is the true y with its sign changed.
        self.top = sheet.height if sheet.pen_scale == 1 and sheet.corner == (0, 0) else 0.0
        self.inks: dict[tuple[Pen, str | None], str] = {}

    def _number(self, value: float, more: int = 1) -> str:
        return f"{round(round(value, self.decimals + 4), self.decimals + more) + 0.0:.15g}"

    def _point(self, x: float, y: float) -> tuple[str, str]:
        return self._number(x * self.zoom, 0), self._number((self.top - y) * self.zoom, 0)

    def text(self) -> str:
        sheet, layers = self.sheet, {name: list[str]() for name in LAYERS}
        data = iter(self._path_data([mark for mark in sheet.marks if isinstance(mark, Stroke)]))
        for order, mark in enumerate(sheet.marks):
            step = f' data-step="{mark.step}" data-order="{order}"' if mark.step and self.ordered else ""
            layers[mark.pen.layer].append(self._element(mark, next(data) if isinstance(mark, Stroke) else "", step))
        texts = {mark.text for mark in sheet.marks if isinstance(mark, Text) and not self.editable_text}
        characters = sorted({character for text in texts for character, _ in lettering.typeset(text).inked})
        glyphs = [f'<path d="{font.glyph(each).outline}" id="{PREFIX}-{ord(each):x}"/>' for each in characters]
        body = self._document(glyphs, {name: marks for name, marks in layers.items() if marks})
        # Glyphs are named after the content, so that several sheets can stand in one page.
        return body.replace(PREFIX, f"g{zlib.crc32(body.encode()):08x}") + "\n"

    def _document(self, glyphs: list[str], layers: dict[str, list[str]]) -> str:
        """One mark a line, so that two plates can be compared as text."""
        sheet = self.sheet
        view = sheet.corner[0], self.top - sheet.corner[1] - sheet.height, sheet.width, sheet.height
        size = [f"{round(side * sheet.millimetres_per_unit, 4):.12g}mm" for side in (sheet.width, sheet.height)]
        svg = svgwrite.Drawing(size=size, viewBox=" ".join(self._number(n * self.zoom) for n in view), debug=False)
        svg.attribs |= {"xmlns:inkscape": INKSCAPE, "stroke-linecap": "round", "stroke-linejoin": "round"}
        svg.set_desc(title=sheet.title or None)
        groups = [svg.add(svg.g(**{"inkscape:groupmode": "layer", "inkscape:label": name})) for name in layers]
        for holder in (svg.defs, *groups):
            holder.add(svg.g())
        first, *rest = svg.tostring().split("<g />")
        contents = ["\n".join(marks) for marks in (glyphs, *layers.values())]
        return str(first + "".join(f"\n{content}\n{after}" for content, after in zip(contents, rest, strict=True)))

    def _element(self, mark: Mark, data: str, step: str) -> str:
        if isinstance(mark, Text):
            return self._label(mark, step)
        if isinstance(mark, Disc):
            x, y = self._point(*mark.centre.tolist())
            return f'<circle cx="{x}" cy="{y}" r="{self._number(mark.radius * self.zoom)}"{self._ink(mark)}{step}/>'
        dashed = mark.dash_offset and mark.pen.linetype != "solid"
        dash_offset = f' stroke-dashoffset="{self._number(mark.dash_offset * self.zoom, -1)}"' if dashed else ""
        pair = f' data-pair="{mark.pair}"' if mark.pair else ""
        return f'<path d="{data}"{self._ink(mark)}{dash_offset}{pair}{step}/>'

    def _colour(self, pen: Pen) -> str:
        return COLOURS[pen.colour if self.sheet.coloured else "ink"]

    def _ink(self, mark: Stroke | Disc) -> str:
        if (mark.pen, mark.fill) not in self.inks:
            colour, stretch = self._colour(mark.pen), self.sheet.enlargement * self.pen_scale
            fill = {None: "none", "ink": colour, "paper": "#ffffff"}[mark.fill]
            ink = f' fill="{fill}" stroke="{colour}" stroke-width="{self._number(mark.pen.weight * self.pen_scale)}"'
            if dashes := " ".join(self._number(length * stretch, 0) for length in mark.pen.dashes):
                ink += f' stroke-dasharray="{dashes}"'
            self.inks[mark.pen, mark.fill] = ink
        return self.inks[mark.pen, mark.fill]

    def _path_data(self, strokes: Sequence[Stroke]) -> list[str]:
        """All are rounded and formatted at once."""
        points, patterns, decimals, counts = [np.empty((0, 2))], [], [], []
        for stroke in strokes:
            paths, end = stroke.paths, "Z" if stroke.closed else ""
            if isinstance(paths, np.ndarray):
                points.append(paths.reshape(-1, 2))
                patterns.append(("M%.13g %.13g" + "L%.13g %.13g" * (paths.shape[1] - 1) + end) * len(paths))
            else:
                points.append(paths[0] if len(paths) == 1 else np.concatenate(paths))
                patterns.append("".join(["M%.13g %.13g" + "L%.13g %.13g" * (len(path) - 1) + end for path in paths]))
            # A short ray must fix the direction of a long side.
            decimals.append(self.decimals + (stroke.pen.layer in ("rays", "strings")))
            counts.append(len(points[-1]))
        flipped = ((np.concatenate(points) * (1, -1) + (0, self.top)) * self.zoom).round(self.decimals + 4)
        powers = np.repeat(10.0 ** array(decimals), counts)[:, None] if strokes else 1.0
        return ("\n".join(patterns) % tuple((np.rint(flipped * powers) / powers + 0.0).ravel().tolist())).split("\n")

    def _label(self, mark: Text, step: str) -> str:
        x, y = self._point(*mark.origin.tolist())
        group = (
            f'<g aria-label="{lettering.plain(mark.text).translate(ENTITIES)}" fill="{self._colour(mark.pen)}"{step}'
        )
        if self.editable_text:
            place = f"translate({x} {y})" + " rotate(-90)" * mark.upright
            return f"{group}>{_editable(mark, self._number(mark.size * self.zoom), place)}</g>"
        size = f"{mark.size * self.zoom / 1000:.{self.decimals + 6}f}"
        matrix = f"0 -{size} -{size} 0" if mark.upright else f"{size} 0 0 -{size}"
        return f'{group} transform="matrix({matrix} {x} {y})">{_glyphs_of(mark.text)}</g>'


def _editable(mark: Text, size: str, transform: str) -> str:
    text = svgwrite.text.Text("", font_family=font.FAMILIES, font_size=size, transform=transform, debug=False)
    text["xml:space"] = "preserve"
    for slanted, run in groupby(mark.text, lettering.is_italic):
        style = {"font_style": "italic"} if slanted else {}
        text.add(svgwrite.text.TSpan(lettering.plain("".join(run)), debug=False, **style))
    return str(text.tostring())
