"""Lettering in a PDF as real text, in a font made from our own outlines.

CairoSVG would draw every glyph as a path of its own, which cannot be searched and makes a report ten times the size.
"""

import re
import unicodedata
from types import ModuleType
from typing import Any

from graphostatics.drawing import font, lettering
from graphostatics.drawing.marks import Sheet, Text
from graphostatics.drawing.pens import COLOURS


class Letterer:
    """Must live until the document is finished, since cairo calls back for each outline."""

    def __init__(self, cairo: ModuleType) -> None:
        self.cairo = cairo
        self._callback = cairo.ffi.callback("cairo_user_scaled_font_render_glyph_func_t", self._outline)
        pointer = cairo.cairo.cairo_user_font_face_create()
        cairo.cairo.cairo_user_font_face_set_render_glyph_func(pointer, self._callback)
        self._face = cairo.FontFace(pointer)
        self._characters: dict[str, int] = {}

    def _outline(self, _: object, index: int, pointer: Any, extents: Any) -> int:
        context, glyph = (
            self.cairo.Context._from_pointer(pointer, incref=True),
            font.glyph(list(self._characters)[index - 1]),
        )
        context.scale(0.001, -0.001)
        x = y = 0.0
        for command, numbers in re.findall(r"([MLQZ])([^MLQZ]*)", glyph.outline):
            values = [float(number) for number in numbers.split()]
            if command == "Q":
                cx, cy, ex, ey = values
                context.curve_to((x + 2 * cx) / 3, (y + 2 * cy) / 3, (ex + 2 * cx) / 3, (ey + 2 * cy) / 3, ex, ey)
            else:
                {"M": context.move_to, "L": context.line_to, "Z": context.close_path}[command](*values)
            x, y = values[-2:] or (x, y)
        context.fill()
        extents.x_advance = glyph.advance
        return 0

    def letter(self, surface: Any, sheet: Sheet) -> None:
        context, points = self.cairo.Context(surface), 72 / 25.4
        context.set_font_face(self._face)
        context.set_font_size(1)
        for mark in (each for each in sheet.marks if isinstance(each, Text) and each.text):
            size, (x, y) = mark.size * points, mark.origin.round(6).tolist()
            turn = (0, -size, size, 0) if mark.upright else (size, 0, 0, size)
            context.set_matrix(self.cairo.Matrix(*turn, x * points, (sheet.height - y) * points))
            context.set_source_rgb(
                *(part / 255 for part in bytes.fromhex(COLOURS[mark.pen.colour if sheet.coloured else "ink"][1:]))
            )
            text = unicodedata.normalize("NFC", mark.text)
            indices = [self._characters.setdefault(each, len(self._characters) + 1) for each in text]
            glyphs = [(index, at, 0) for index, at in zip(indices, lettering.typeset(mark.text).starts, strict=True)]
            context.show_text_glyphs(
                lettering.plain(text), glyphs, [(len(lettering.plain(each).encode()), 1) for each in text]
            )
