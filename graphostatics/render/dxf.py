"""DXF with the sheet's layers, linetypes and line weights, and real text."""

import io
import re
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ezdxf
from ezdxf import colors, units
from ezdxf.enums import MTextEntityAlignment, TextEntityAlignment
from ezdxf.lldxf import const

from graphostatics.drawing import font, lettering
from graphostatics.drawing.marks import Disc, Sheet, Stroke, Text
from graphostatics.drawing.pens import COLOURS, LAYERS, LINETYPES, Pen

UNIT_CODES = {"in": units.IN, "ft": units.FT, "mm": units.MM, "cm": units.CM, "m": units.M}
# Some programs draw only the linetypes whose names they know.
LINETYPE_NAMES = {
    "dashed": "DASHED",
    "short": "DASHED2",
    "long": "DASHEDX2",
    "dotted": "DOT",
    "dashdot": "DASHDOT",
    "dashdotdot": "DIVIDE",
}
TEXT_STYLE = "LETTERING"
CONTROL_CODES = re.compile(r"%[%<]|[\\^]")  # what a CAD program would take for a command in plain TEXT
DECIMALS = 6
SEMICIRCLE_BULGE = 1
_OPTIONS_LOCK = threading.Lock()  # ezdxf's options are global


def as_dxf(sheet: Sheet) -> bytes:
    with _fixed_metadata():
        writer = _DxfWriter(sheet)
        for mark in sorted(sheet.marks, key=lambda mark: LAYERS.index(mark.pen.layer)):
            if isinstance(mark, Text):
                writer.add_text(mark)
            elif isinstance(mark, Disc):
                writer.add_disc(mark)
            else:
                writer.add_stroke(mark)
        return writer.content()


@contextmanager
def _fixed_metadata() -> Iterator[None]:
    """Has ezdxf write constant dates and GUIDs, by its documented option, so that the bytes never change."""
    options = ezdxf.options  # type: ignore[attr-defined]
    with _OPTIONS_LOCK:
        previous = options.write_fixed_meta_data_for_testing
        options.write_fixed_meta_data_for_testing = True
        try:
            yield
        finally:
            options.write_fixed_meta_data_for_testing = previous


class _DxfWriter:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._document = ezdxf.new("R2010", units=UNIT_CODES[sheet.unit])  # type: ignore[attr-defined]
        self._modelspace = self._document.modelspace()
        self._document.header["$LWDISPLAY"] = 1  # line weights are hidden without it
        self._set_extents()
        self._document.styles.add(TEXT_STYLE, font="times.ttf")
        self._add_layers()
        self._add_linetypes()

    def content(self) -> bytes:
        # Left to itself, ezdxf lists the classes in the order of a set, which differs from run to run.
        entity_types = {entity.dxftype() for entity in self._document.entitydb.values()}
        for entity_type in sorted(entity_types):
            self._document.classes.add_class(entity_type)
        output = io.StringIO()
        self._document.write(output)
        return output.getvalue().encode()

    def _set_extents(self) -> None:
        """Sets the drawing's limits, and opens it with the whole sheet in view."""
        left, bottom = self._sheet.corner
        width = self._sheet.width
        height = self._sheet.height
        self._modelspace.dxf.limmin = (left, bottom)
        self._modelspace.dxf.limmax = (left + width, bottom + height)
        self._modelspace.reset_extents((left, bottom, 0), (left + width, bottom + height, 0))
        window_aspect = 1.5
        view_height = 1.05 * max(height, width / window_aspect)
        self._document.set_modelspace_vport(view_height, center=(left + width / 2, bottom + height / 2))

    def _add_layers(self) -> None:
        """Each layer that is used, with the weight of its finest pen."""
        pens = {mark.pen for mark in self._sheet.marks}
        for layer in LAYERS:
            weights = [pen.weight for pen in pens if pen.layer == layer]
            if weights:
                self._document.layers.add(layer, lineweight=_lineweight(min(weights)))

    def _add_linetypes(self) -> None:
        dash_scale = self._sheet.enlargement * self._sheet.pen_scale
        for linetype, name in LINETYPE_NAMES.items():
            lengths = [round(length * dash_scale, 9) for length in LINETYPES[linetype]]
            # DXF wants the total length first, and the gaps negative.
            pattern = [sum(lengths)]
            for dash, gap in zip(lengths[::2], lengths[1::2], strict=True):
                pattern += [dash, -gap]
            self._document.linetypes.add(name, pattern, description=linetype)

    def _attributes(self, pen: Pen) -> dict[str, Any]:
        """The layer and colour of any entity."""
        attributes: dict[str, Any] = {"layer": pen.layer}
        if self._sheet.coloured and pen.colour != "ink":
            attributes["true_color"] = colors.rgb2int(colors.RGB.from_hex(COLOURS[pen.colour]))
        return attributes

    def _line_attributes(self, pen: Pen) -> dict[str, Any]:
        linetype = LINETYPE_NAMES.get(pen.linetype, "Continuous")
        return self._attributes(pen) | {"lineweight": _lineweight(pen.weight), "linetype": linetype}

    def _add_solid_fill(self, pen: Pen, vertices: Sequence[tuple[float, ...]]) -> None:
        """Each vertex is x and y, and the bulge of the edge that follows if that is an arc."""
        hatch = self._modelspace.add_hatch(color=const.BYLAYER, dxfattribs=self._attributes(pen))
        hatch.paths.add_polyline_path(vertices, is_closed=True)

    def add_stroke(self, stroke: Stroke) -> None:
        attributes = self._line_attributes(stroke.pen)
        for path in stroke.paths:
            # Rounding twice keeps the last bit from deciding a tie, and adding zero turns -0 into 0.
            points = (path.round(DECIMALS + 4).round(DECIMALS) + 0.0).tolist()
            if len(points) == 2:
                start, end = points
                self._modelspace.add_line(start, end, dxfattribs=attributes)
                continue
            polyline = self._modelspace.add_lwpolyline(points, format="xy", close=stroke.closed, dxfattribs=attributes)
            polyline.set_flag_state(const.LWPOLYLINE_PLINEGEN, state=True)  # dashes run on around the corners
            if stroke.fill == "ink":
                self._add_solid_fill(stroke.pen, points)

    def add_disc(self, disc: Disc) -> None:
        x, y = (disc.centre.round(DECIMALS) + 0.0).tolist()
        radius = round(disc.radius, DECIMALS)
        self._modelspace.add_circle((x, y), radius, dxfattribs=self._line_attributes(disc.pen))
        if disc.fill == "ink":
            self._add_solid_fill(disc.pen, [(x - radius, y, SEMICIRCLE_BULGE), (x + radius, y, SEMICIRCLE_BULGE)])

    def add_text(self, text: Text) -> None:
        """As TEXT; or as MTEXT, which alone has escapes, if the words hold what looks like a control code."""
        words = lettering.plain(text.text)
        x, y = text.origin.round(DECIMALS).tolist()
        height = round(text.size * font.CAP_HEIGHT, DECIMALS)
        rotation = 90 if text.vertical else 0
        attributes = self._attributes(text.pen) | {"style": TEXT_STYLE}
        if CONTROL_CODES.search(words):
            mtext = self._modelspace.add_mtext(_escaped_for_mtext(words), attributes | {"char_height": height})
            mtext.set_location((x, y), rotation, MTextEntityAlignment.BOTTOM_LEFT)
            return

        # Fitted between two points, the text keeps its room whatever font the program has.
        length = round(lettering.width(text.text, text.size), DECIMALS)
        end = (x, round(y + length, DECIMALS)) if text.vertical else (round(x + length, DECIMALS), y)
        entity = self._modelspace.add_text(words, height=height, rotation=rotation, dxfattribs=attributes)
        entity.set_placement((x, y), end, TextEntityAlignment.FIT)


def _lineweight(millimetres: float) -> int:
    """DXF counts a line's weight in hundredths of a millimetre."""
    return round(100 * millimetres)


def _escaped_for_mtext(words: str) -> str:
    escaped = re.sub(r"[\\{}]", r"\\\g<0>", words)  # a backslash goes before each backslash and brace
    escaped = escaped.replace("^", "^ ")
    # %%, %<, \U+ and \M+ have no escape, so an empty group {} is put into them.
    return re.sub(r"%(?=[%<])|\\\\(?=[UuMm]\+)", r"\g<0>{}", escaped)
