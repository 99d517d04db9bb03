"""A report as one HTML file that needs nothing else."""

from collections.abc import Sequence
from html import escape
from importlib.resources import files

from graphostatics.drawing.lettering import plain
from graphostatics.drawing.report import Chapter, Report, ReportPlate
from graphostatics.drawing.translator import Translator
from graphostatics.render.svg import as_svg
from graphostatics.tables import Table

# The page may load nothing from elsewhere.
CONTENT_SECURITY_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"


def as_html(report: Report) -> str:
    links = ""
    sections = ""
    for number, chapter in enumerate(report.chapters, start=1):
        links += f'<a href="#chapter-{number}">{escape(chapter.heading)}</a>'
        sections += _section(number, chapter, report.say)
    title = escape(report.title)
    return (
        "<!DOCTYPE html>\n"
        f'<html lang="{report.say.language}">\n'
        "<head>\n"
        '<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{CONTENT_SECURITY_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<link rel="icon" href="data:,">\n'
        f"<title>{title}</title>\n"
        f"<style>\n{_resource('report.css')}</style>\n"
        "</head>\n"
        "<body>\n"
        f"<header><h1>{title}</h1><p>{escape(report.subtitle)}</p><nav>{links}</nav></header>\n"
        f"{sections}"
        f"<script>\n{_resource('report.js')}</script>\n"
        "</body>\n"
        "</html>\n"
    )


def _resource(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def _section(number: int, chapter: Chapter, say: Translator) -> str:
    heading = f"<h2>{number}&ensp;{escape(chapter.heading)}</h2>"
    parts = "".join(_part(part, say) for part in chapter.parts)
    return f'<section id="chapter-{number}">\n{heading}\n{parts}</section>\n'


def _part(part: str | Table | ReportPlate, say: Translator) -> str:
    if isinstance(part, str):
        return f"<p>{escape(plain(part))}</p>\n"
    if isinstance(part, Table):
        return _table(part)
    return _plate(part, say)


def _table(table: Table) -> str:
    head = _row(table.headings, "th", table.text_columns)
    body = "".join(_row(cells, "td", table.text_columns) for cells in table.rows)
    return (
        f'<div class="table"><table><caption>{escape(table.title)}</caption>\n'
        f"<thead>{head}</thead>\n"
        f"<tbody>\n{body}</tbody></table></div>\n"
    )


def _row(cells: Sequence[str], tag: str, word_columns: int) -> str:
    row = ""
    for column, cell in enumerate(cells):
        attributes = ' class="words"' if column < word_columns else ""
        row += f"<{tag}{attributes}>{escape(plain(cell))}</{tag}>"
    return f"<tr>{row}</tr>\n"


def _plate(plate: ReportPlate, say: Translator) -> str:
    """The plate under the controls with which report.js steps through its construction."""
    actions = {
        "start": say("From the start"),
        "back": say("Back"),
        "next": say("Next line"),
        "step": say("Next step"),
        "all": say("Show all"),
    }
    buttons = "".join(f'<button type="button" data-do="{action}">{text}</button>' for action, text in actions.items())
    slider_label = say("Lines drawn")
    steps = "".join(f"<li>{escape(plain(step))}</li>" for step in plate.steps)
    orientation = "landscape" if plate.sheet.width > plate.sheet.height else "portrait"
    return (
        f'<figure class="plate {orientation}"><figcaption>{escape(plain(plate.heading))}</figcaption>\n'
        f'<div class="controls">{buttons}<input type="range" aria-label="{slider_label}">'
        f'<ol aria-live="polite">{steps}</ol></div>\n'
        f"{as_svg(plate.sheet, with_steps=True)}</figure>\n"
    )
