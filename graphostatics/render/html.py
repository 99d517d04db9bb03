"""A report as one HTML file that needs nothing else."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files
from itertools import groupby

from graphostatics.drawing.lettering import is_italic, plain
from graphostatics.drawing.marks import Sheet
from graphostatics.drawing.report.document import (
    Chapter,
    Conclusion,
    Enumeration,
    Formula,
    FrontPage,
    Listing,
    Part,
    Picture,
    Report,
    ReportPlate,
    ReportTable,
    Signatures,
)
from graphostatics.drawing.report.faces import is_subscript, searchable
from graphostatics.drawing.report.flow import TextArea
from graphostatics.drawing.report.front_page import title_size
from graphostatics.drawing.translator import Translator
from graphostatics.render.svg import as_svg

# The page may load nothing from elsewhere.
CONTENT_SECURITY_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
BEFORE_GLYPH_NAME = re.compile(r'<path d="[^"]*" id="|<use x="[^"]*" xlink:href="#')


def as_html(report: Report) -> str:
    writer = _Writer(report.say)
    front = writer.front_page(report.front, TextArea.on(report.paper))
    overleaf = writer.parts(report.front.overleaf)
    chapters = "".join(map(writer.chapter, report.chapters))
    return (
        "<!DOCTYPE html>\n"
        f'<html lang="{report.say.language}">\n'
        "<head>\n"
        '<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{CONTENT_SECURITY_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<link rel="icon" href="data:,">\n'
        f"<title>{escape(report.front.title)}</title>\n"
        f"<style>\n{_resource('report.css')}{_page_sizes(report.paper)}</style>\n"
        "</head>\n"
        "<body>\n"
        f"{front}{overleaf}{_contents(report.chapters, report.say)}{chapters}"
        f"<script>\n{_resource('report.js')}</script>\n"
        "</body>\n"
        "</html>\n"
    )


def _resource(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def _page_sizes(paper: str) -> str:
    return (
        f"@page {{ size: {paper}; }}\n"
        f"@page landscape {{ size: {paper} landscape; }}\n"
        f"@page portrait {{ size: {paper} portrait; }}\n"
    )


def _marked_up(text: str) -> str:
    """Ordinary letters, with tags for the italics and the subscripts."""
    if text.isascii():
        return escape(text)
    runs = []
    for tag, characters in groupby(text, _tag_for):
        run = "".join(characters)
        runs.append(f"<{tag}>{escape(''.join(map(searchable, run)))}</{tag}>" if tag else escape(run))
    return "".join(runs)


def _tag_for(character: str) -> str:
    if is_italic(character):
        return "i"
    return "sub" if is_subscript(character) else ""


def _numbered(number: str, title: str) -> str:
    return f'<span class="number">{number}</span> {_marked_up(title)}'


def _anchor(number: str) -> str:
    return f"section-{number}"


def _contents(chapters: Sequence[Chapter], say: Translator) -> str:
    def link(number: str, title: str) -> str:
        return f'<a href="#{_anchor(number)}">{_numbered(number, title)}</a>'

    entries = ""
    for chapter in chapters:
        sections = chapter.numbered_sections() if chapter.lists_sections else ()
        inner = "".join(f"<li>{link(number, section.title)}</li>" for number, section in sections)
        inner_list = f"<ul>{inner}</ul>" if inner else ""
        entries += f"<li>{link(chapter.number, chapter.title)}{inner_list}</li>\n"
    return f"<nav><h2>{escape(say('Contents'))}</h2>\n<ul>\n{entries}</ul></nav>\n"


class _Writer:
    def __init__(self, say: Translator) -> None:
        self._say = say
        self._drawing_count = 0

    def front_page(self, front: FrontPage, area: TextArea) -> str:
        """Its sizes are those of the PDF's first page."""
        sizes = (
            f"--width: {area.width:g}mm; --height: {area.height:g}mm; "
            f"--title: {title_size(front.title, area):g}mm; --scale: {front.text_scale:g}"
        )
        picture = self._picture(front.picture) if front.picture else ""
        return (
            f'<section class="front" style="{sizes}">\n'
            f"<header><p>{escape(front.kind)}</p><h1>{escape(front.title)}</h1>"
            f"<p>{_marked_up(front.subtitle)}</p></header>\n"
            f'{picture}<div class="findings"><p class="verdict">{_marked_up(front.headline)}</p>\n'
            f"{self.parts(front.findings)}</div>\n"
            f"{_signatures(front.signatures)}</section>\n"
        )

    def chapter(self, chapter: Chapter) -> str:
        content = f"<h2>{_numbered(chapter.number, chapter.title)}</h2>\n{self.parts(chapter.parts)}"
        for number, section in chapter.numbered_sections():
            heading = f"<h3>{_numbered(number, section.title)}</h3>\n"
            if section.plate:
                content += self._plate(section.plate, number, heading)
            else:
                content += f'<section id="{_anchor(number)}">{heading}{self.parts(section.parts)}</section>\n'
        return f'<section id="{_anchor(chapter.number)}">\n{content}</section>\n'

    def parts(self, parts: Iterable[Part]) -> str:
        return "".join(map(self._part, parts))

    def _part(self, part: Part) -> str:
        match part:
            case str():
                return f"<p>{_marked_up(part)}</p>\n"
            case Conclusion():
                return f'<p class="conclusion">{_marked_up(part.text)}</p>\n'
            case Enumeration():
                entries = "".join(f"<li>{_marked_up(entry)}</li>\n" for entry in part.entries)
                return f"<ol>\n{entries}</ol>\n" if part.is_numbered else f'<ul class="dashes">\n{entries}</ul>\n'
            case ReportTable():
                return _table(part)
            case Formula():
                sides = "</span> <span>= ".join(map(_marked_up, part.sides))
                return f'<p class="formula"><span>{sides}</span></p>\n'
            case Picture():
                return self._picture(part)
            case Listing():
                # A browser drops the line break that follows the tag, and would take the text's own for it.
                return f"<pre>\n{escape(part.text)}</pre>\n"

    def _svg(self, sheet: Sheet, with_steps: bool = False) -> str:
        """Two drawings may be alike, and would then give their glyphs the same names."""
        self._drawing_count += 1
        svg = as_svg(sheet, with_steps=with_steps)
        return BEFORE_GLYPH_NAME.sub(rf"\g<0>d{self._drawing_count}", svg)

    def _picture(self, picture: Picture) -> str:
        caption = _caption(picture.label, picture.title)
        return f'<figure class="picture">{self._svg(picture.sheet)}<figcaption>{caption}</figcaption></figure>\n'

    def _plate(self, plate: ReportPlate, number: str, heading: str) -> str:
        """The plate under the controls with which report.js steps through its construction."""
        say = self._say
        actions = {
            "start": say("From the start"),
            "back": say("Back"),
            "next": say("Next line"),
            "step": say("Next step"),
            "all": say("Show all"),
        }
        buttons = "".join(f'<button type="button" data-do="{name}">{text}</button>' for name, text in actions.items())
        slider_label = say("Lines drawn")
        steps = "".join(f"<li>{_marked_up(step)}</li>" for step in plate.steps)
        orientation = "landscape" if plate.sheet.width > plate.sheet.height else "portrait"
        return (
            f'<section id="{_anchor(number)}" class="plate {orientation}">{heading}'
            f'<div class="controls">{buttons}<input type="range" aria-label="{slider_label}">'
            f'<ol aria-live="polite">{steps}</ol></div>\n'
            f'<p class="reduced">{escape(say("Printed to fit the page: only the scale bars are true."))}</p>\n'
            f"{self._svg(plate.sheet, with_steps=True)}</section>\n"
        )


def _caption(label: str, title: str) -> str:
    return f"<b>{escape(plain(label))}</b> {_marked_up(title)}" if label else _marked_up(title)


def _table(table: ReportTable) -> str:
    caption = f"<caption>{_caption(table.label, table.title)}</caption>\n" if table.title else ""
    head = f"<thead>{_row(table.headings, 'th', table.holds_words)}</thead>\n" if any(table.headings) else ""
    body = "".join(_row(cells, "td", table.holds_words) for cells in table.rows)
    kind = "small" if table.is_small else "columns"
    if not table.headings:
        kind = "values"
    return f'<div class="table"><table class="{kind}">{caption}{head}<tbody>\n{body}</tbody></table></div>\n'


def _row(cells: Sequence[str], tag: str, holds_words: Sequence[bool]) -> str:
    row = ""
    for cell, is_words in zip(cells, holds_words, strict=True):
        attributes = ' class="words"' if is_words else ""
        content = _marked_up(cell).replace("\n", "<br>")
        row += f"<{tag}{attributes}>{content}</{tag}>"
    return f"<tr>{row}</tr>\n"


def _signatures(signatures: Signatures) -> str:
    fields = "".join(f"<dt>{escape(field)}</dt><dd></dd>" for field in signatures.fields)
    boxes = "".join(f"<div><b>{escape(role)}</b><dl>{fields}</dl></div>" for role in signatures.roles)
    return f'<footer class="signatures">{boxes}</footer>\n'
