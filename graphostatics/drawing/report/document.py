"""What a report is made of, whatever its format. All the words are in its language already."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from msgspec import Struct, structs

from graphostatics.drawing.marks import Sheet
from graphostatics.drawing.translator import Translator
from graphostatics.tables import Table


class Conclusion(Struct, frozen=True):
    """A paragraph in bold."""

    text: str


class Enumeration(Struct, frozen=True):
    entries: Sequence[str]
    is_numbered: bool = True  # or else each entry has a dash


class ReportTable(Struct, frozen=True):
    """A table. Without headings it has two columns: what a value is, and the value."""

    title: str
    headings: Sequence[str]  # a unit stands after a line break
    rows: Sequence[Sequence[str]]
    holds_words: Sequence[bool]  # for each column; numbers are set flush right, and never broken
    key_columns: int = 1  # the leading ones that tell the rows apart; each part of a wide table repeats them
    is_small: bool = False  # in its lettering
    label: str = ""  # such as "Table 1.2"

    @classmethod
    def of(cls, table: Table) -> "ReportTable":
        holds_words = [column < table.text_columns for column in range(len(table.headings))]
        return cls(table.title, table.headings, table.rows, holds_words)

    @classmethod
    def of_values(cls, title: str, rows: Sequence[Sequence[str]]) -> "ReportTable":
        return cls(title, headings=(), rows=rows, holds_words=(True, True))


class Formula(Struct, frozen=True):
    """Expressions that are equal, such as the symbols, the numbers put in, and the result."""

    sides: Sequence[str]


class Picture(Struct, frozen=True):
    """A figure in the text, laid out at the size at which it is printed."""

    title: str
    sheet: Sheet
    label: str = ""


class Listing(Struct, frozen=True):
    """Text that is shown letter for letter, with its lines and its spaces."""

    text: str


class ReportPlate(Struct, frozen=True):
    """A plate on its own sheet, with the steps that a reader can go through. It is all that its section holds."""

    sheet: Sheet
    steps: Sequence[str]


Part: TypeAlias = str | Conclusion | Enumeration | ReportTable | Formula | Picture | Listing  # a text is a paragraph


class Section(Struct, frozen=True):
    title: str
    parts: Sequence[Part] = ()
    plate: ReportPlate | None = None


class Chapter(Struct, frozen=True):
    number: str  # an appendix has a letter
    title: str
    parts: Sequence[Part] = ()
    sections: Sequence[Section] = ()
    lists_sections: bool = True  # in the contents

    def numbered_sections(self) -> Iterator[tuple[str, Section]]:
        for index, section in enumerate(self.sections, start=1):
            yield f"{self.number}.{index}", section


class Signatures(Struct, frozen=True):
    """A box for each role, with a blank line for each field."""

    roles: Sequence[str]
    fields: Sequence[str]


class FrontPage(Struct, frozen=True):
    kind: str  # of document
    title: str
    subtitle: str
    headline: str
    findings: Sequence[Part]
    signatures: Signatures
    picture: Picture | None = None
    overleaf: Sequence[Part] = ()  # what the page has no room for
    text_scale: float = 1.0


class Report(Struct, frozen=True):
    front: FrontPage
    chapters: Sequence[Chapter]
    say: Translator
    paper: str  # of the written pages
    coloured: bool = False


def with_labels(chapter: Chapter, say: Translator) -> Chapter:
    """The chapter with its figures numbered, and those of its tables that have a title."""
    counts: Counter[type] = Counter()

    def labelled(part: Part) -> Part:
        if not isinstance(part, Picture | ReportTable) or not part.title:
            return part
        counts[type(part)] += 1
        number = f"{chapter.number}.{counts[type(part)]}"
        if isinstance(part, Picture):
            return structs.replace(part, label=say("Figure~{number}", number=number))
        return structs.replace(part, label=say("Table~{number}", number=number))

    parts = [labelled(part) for part in chapter.parts]
    sections = [structs.replace(section, parts=[*map(labelled, section.parts)]) for section in chapter.sections]
    return structs.replace(chapter, parts=parts, sections=sections)
