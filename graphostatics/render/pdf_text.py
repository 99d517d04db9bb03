"""Lettering in a PDF as real text, in a font made from our own outlines.

CairoSVG would draw every glyph as a path of its own, which cannot be searched and makes a report ten times the size.

The font is a "user font" of cairo, for which cairocffi has no class. So it is made through the C functions, as
cairocffi's page "CFFI API" describes: with `cairocffi.cairo`, `cairocffi.ffi` and `FontFace._from_pointer`, which is
documented there despite its underscore. This needs cairocffi < 2. tests/render/test_libraries.py guards it.
"""

import unicodedata
from typing import Any, NamedTuple

import cairocffi  # type: ignore[import-untyped]
from cairocffi import cairo as libcairo
from fontTools.pens.basePen import BasePen
from fontTools.svgLib.path import parse_path

from graphostatics.drawing import font, lettering
from graphostatics.drawing.marks import Sheet, Text
from graphostatics.drawing.pens import COLOURS
from graphostatics.drawing.report.faces import (
    BOLD_OUTLINE,
    TYPED_PITCH,
    BoldText,
    TypedText,
    searchable,
    typewriter_form,
)

POINTS_PER_MILLIMETRE = 72 / 25.4
Point = tuple[float, float]


class _Shape(NamedTuple):
    character: str
    face: type[Text]


class PdfLettering:
    """The lettering of one document. It must live until that is finished, since cairo calls back for each outline."""

    def __init__(self) -> None:
        self._glyph_numbers: dict[_Shape, int] = {}  # from 1, in the order of first use
        self._callback = cairocffi.ffi.callback("cairo_user_scaled_font_render_glyph_func_t", self._render_glyph)
        face_pointer = libcairo.cairo_user_font_face_create()
        libcairo.cairo_user_font_face_set_render_glyph_func(face_pointer, self._callback)
        self._face = cairocffi.FontFace._from_pointer(face_pointer, incref=False)

    def draw(self, sheet: Sheet, document: cairocffi.PDFSurface) -> None:
        """Writes all the text of a sheet on the document's current page."""
        context = cairocffi.Context(document)
        context.set_font_face(self._face)
        context.set_font_size(1)
        for mark in sheet.marks:
            if isinstance(mark, Text) and mark.text:
                context.set_matrix(_ems_to_page(mark, sheet.height))
                context.set_source_rgb(*_rgb(mark.pen.colour if sheet.coloured else "ink"))
                self._show(mark, context)

    def _show(self, text: Text, context: cairocffi.Context) -> None:
        """Draws the glyphs, each tied to the ordinary letter that a search or a copy is to find."""
        characters = unicodedata.normalize("NFC", text.text)
        if isinstance(text, TypedText):
            starts = [cell * TYPED_PITCH for cell in range(len(characters))]
            found = list(characters)
        else:
            starts = lettering.typeset(text.text).starts
            found = [searchable(character) for character in characters]
        glyphs = []  # number, x and y
        for character, x in zip(characters, starts, strict=True):
            number = self._glyph_numbers.setdefault(_Shape(character, type(text)), len(self._glyph_numbers) + 1)
            glyphs.append((number, x, 0))
        clusters = [(len(letter.encode()), 1) for letter in found]  # how many bytes go with how many glyphs
        context.show_text_glyphs("".join(found), glyphs, clusters)

    def _render_glyph(self, _scaled_font: Any, number: int, context_pointer: Any, extents: Any) -> int:
        """Called by cairo to draw a glyph, in ems with y down."""
        character, face = list(self._glyph_numbers)[number - 1]
        glyph = font.glyph(typewriter_form(character) if face is TypedText else character)
        advance = TYPED_PITCH if face is TypedText else glyph.advance
        libcairo.cairo_translate(context_pointer, (advance - glyph.advance) / 2, 0)
        libcairo.cairo_scale(context_pointer, 1 / font.UNITS_PER_EM, -1 / font.UNITS_PER_EM)
        parse_path(glyph.outline, _CairoPen(context_pointer))
        if face is BoldText:
            libcairo.cairo_set_line_width(context_pointer, BOLD_OUTLINE * font.UNITS_PER_EM)
            libcairo.cairo_set_line_join(context_pointer, cairocffi.LINE_JOIN_ROUND)
            libcairo.cairo_stroke_preserve(context_pointer)
        libcairo.cairo_fill(context_pointer)
        extents.x_advance = advance
        return cairocffi.STATUS_SUCCESS


class _CairoPen(BasePen):  # type: ignore[misc]
    """Makes an outline cairo's current path. These four methods are what fontTools asks of a pen."""

    def __init__(self, context_pointer: Any) -> None:
        super().__init__()
        self._context = context_pointer

    def _moveTo(self, point: Point) -> None:
        libcairo.cairo_move_to(self._context, *point)

    def _lineTo(self, point: Point) -> None:
        libcairo.cairo_line_to(self._context, *point)

    def _curveToOne(self, first_control: Point, second_control: Point, end: Point) -> None:
        libcairo.cairo_curve_to(self._context, *first_control, *second_control, *end)

    def _closePath(self) -> None:
        libcairo.cairo_close_path(self._context)


def _ems_to_page(text: Text, sheet_height: float) -> cairocffi.Matrix:
    """The map from ems along a text's baseline to points from the upper left corner of the page."""
    x, y = text.origin.round(6).tolist()
    from_left = x * POINTS_PER_MILLIMETRE
    from_top = (sheet_height - y) * POINTS_PER_MILLIMETRE
    size = text.size * POINTS_PER_MILLIMETRE
    if text.vertical:
        return cairocffi.Matrix(xx=0, yx=-size, xy=size, yy=0, x0=from_left, y0=from_top)
    return cairocffi.Matrix(xx=size, yx=0, xy=0, yy=size, x0=from_left, y0=from_top)


def _rgb(colour: str) -> list[float]:
    """Red, green and blue, each from 0 to 1."""
    channels = bytes.fromhex(COLOURS[colour].removeprefix("#"))
    return [channel / 255 for channel in channels]
