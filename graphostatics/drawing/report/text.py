"""Setting the parts of a report in a column, as strips."""

import re
import unicodedata
from collections.abc import Sequence

from msgspec import Struct, structs

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.blocks import Block
from graphostatics.drawing.marks import ALIGN_RIGHT, Mark, Stroke, Text, box_around, text_at, transformed
from graphostatics.drawing.report.document import Enumeration, Formula, Listing, Picture
from graphostatics.drawing.report.faces import TYPED_PITCH, BoldText, TypedText
from graphostatics.drawing.report.pagination import Strip, kept_together, leading_on, spaced
from graphostatics.geometry.plane import array, xy

BODY_SIZE = 3.6  # about 10 points
CAPTION_SIZE = 3.2
LISTING_SIZE = 2.9

# In ems.
LEADING = 1.34
BASELINE = 0.98  # below the top of a line
PARAGRAPH_SPACE = 0.55
ENTRY_SPACE = 0.3
FORMULA_SPACE = 0.4
DISPLAY_SPACE = 1.15  # around a table, a figure or a listing
INDENT = 2.2
DASH_INDENT = 1.3
LABEL_GAP = 0.7  # between a number and what it numbers

LEAST_LINES = 2  # of a paragraph, on either side of a break
LEAST_LISTED_LINES = 3  # of a list or a listing, likewise
WIDEST_LEFT_SIDE = 0.3  # of the column: further lines of a formula align with its first equals sign up to here
TAB_STOPS = 4
TIED_SPACES = re.compile(r"(?<=\d) (?=[A-Za-z%]{1,3}(?![A-Za-zäöü]))|(?<=\w) (?== [\d−])|(?<=\w =) (?=[\d−])")


def tied(text: str) -> str:
    """With no break between a number and its unit, or around the sign in "x = 3"."""
    return TIED_SPACES.sub("\N{NO-BREAK SPACE}", text.replace("\n", " "))


def wrapped(text: str, size: float, room: float) -> list[str]:
    return lettering.wrapped(tied(text), size, room)


def line_block(text: str, size: float, x: float = 0.0, face: type[Text] = Text) -> Block:
    marks = [face(pens.NOTE, text, xy(x, -BASELINE * size), size)] if text else []
    return Block(marks, LEADING * size)


def with_marks(strip: Strip, marks: Sequence[Mark]) -> Strip:
    return structs.replace(strip, block=Block([*marks, *strip.block.marks], strip.block.height))


class Column(Struct, frozen=True):
    """The width that text is set in. `scale` reduces all its lettering."""

    width: float
    scale: float = 1.0

    @property
    def em(self) -> float:
        return BODY_SIZE * self.scale

    def lines(self, text: str, size: float, indent: float = 0.0, face: type[Text] = Text) -> list[Strip]:
        lines = wrapped(text, size, self.width - indent) or [""]
        strips = [Strip(line_block(line, size, indent, face)) for line in lines]
        return kept_together(strips, LEAST_LINES, LEAST_LINES)

    def paragraph(self, text: str, face: type[Text] = Text) -> list[Strip]:
        return spaced(self.lines(text, self.em, face=face), PARAGRAPH_SPACE * self.em)

    def labelled(self, label: str, text: str, size: float, indent: float = 0.0, face: type[Text] = Text) -> list[Strip]:
        """Text that hangs beside a bold label, and is never broken by a page."""
        if label:
            indent = max(indent, lettering.width(label, size) + LABEL_GAP * size)
        first, *others = self.lines(text, size, indent, face)
        strips = [with_marks(first, line_block(label, size, face=BoldText).marks), *others]
        return kept_together(strips, len(strips), 0)

    def enumeration(self, enumeration: Enumeration) -> list[Strip]:
        indent = (INDENT if enumeration.is_numbered else DASH_INDENT) * self.em
        space = ENTRY_SPACE * self.em if enumeration.is_numbered else 0.0
        strips = []
        for number, entry in enumerate(enumeration.entries, start=1):
            first, *others = self.lines(entry, self.em, indent)
            sign = f"{number}." if enumeration.is_numbered else "–"
            label = text_at(sign, (indent - LABEL_GAP * self.em, -BASELINE * self.em), self.em, ALIGN_RIGHT)
            strips += spaced([with_marks(first, [label]), *others], space)
        return spaced(kept_together(strips, LEAST_LISTED_LINES, LEAST_LISTED_LINES), 2 * space)

    def formula(self, formula: Formula) -> list[Strip]:
        """On one line if it fits. Further lines begin with an equals sign, under the first."""
        indent = INDENT * self.em
        first, *others = formula.sides
        left_side, _, _ = first.partition("= ")
        alignment = lettering.width(left_side, self.em)
        if alignment > WIDEST_LEFT_SIDE * self.width:
            alignment = indent

        lines = [(first, indent)]
        for side in others:
            line, x = lines[-1]
            joined = f"{line} = {side}"
            if x + lettering.width(joined, self.em) <= self.width:
                lines[-1] = (joined, x)
            else:
                lines.append((f"= {side}", indent + alignment))
        strips = [strip for line, x in lines for strip in self.lines(line, self.em, x)]
        return spaced(kept_together(strips, len(strips), 0), FORMULA_SPACE * self.em)

    def picture(self, picture: Picture) -> list[Strip]:
        """Above its caption, which is centred if it takes one line."""
        sheet = picture.sheet
        shift = xy((self.width - sheet.width) / 2, -sheet.height)
        drawing = Strip(Block([transformed(mark, shift) for mark in sheet.marks], sheet.height), floats=True)
        caption = self.labelled(picture.label, picture.title, CAPTION_SIZE * self.scale)
        if len(caption) == 1 and caption[0].block.marks:
            line = caption[0].block
            _, _, right, _ = box_around(line.marks)
            caption = [Strip(Block(line.at(xy((self.width - right) / 2, 0.0)), line.height))]
        strips = [*leading_on([drawing]), *spaced(caption, ENTRY_SPACE * self.em)]
        return spaced(strips, DISPLAY_SPACE * self.em)

    def listing(self, listing: Listing) -> list[Strip]:
        """A line that is too long goes on in the next, after a hook in the margin."""
        line_length = int(self.width / (TYPED_PITCH * LISTING_SIZE))
        hook_corners = LISTING_SIZE * array([(-0.9, -0.25), (-0.9, -0.75), (-0.3, -0.75)])
        hook = Stroke(pens.NOTE, [hook_corners])
        strips = []
        for written in listing.text.split("\n"):
            line = unicodedata.normalize("NFC", written).expandtabs(TAB_STOPS)
            for start in range(0, len(line) or 1, line_length):
                strip = Strip(line_block(line[start : start + line_length], LISTING_SIZE, face=TypedText))
                strips.append(with_marks(strip, [hook]) if start else strip)
        return spaced(kept_together(strips, LEAST_LISTED_LINES, LEAST_LISTED_LINES), DISPLAY_SPACE * self.em)
