"""A report as one HTML file that needs nothing else."""

from html import escape
from importlib.resources import files

from graphostatics.drawing.lettering import plain
from graphostatics.drawing.report import Report, ShownPlate
from graphostatics.drawing.translator import Translator
from graphostatics.render.svg import as_svg
from graphostatics.tables import Table

POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"


def as_html(report: Report) -> str:
    style, script = (files(__package__).joinpath(name).read_text("utf-8") for name in ("report.css", "report.js"))
    links = "".join(f'<a href="#chapter-{i}">{escape(each.heading)}</a>' for i, each in enumerate(report.chapters, 1))
    chapters = "".join(
        f'<section id="chapter-{i}">\n<h2>{i}&ensp;{escape(each.heading)}</h2>\n'
        + "".join(_part(part, report.say) for part in each.parts)
        + "</section>\n"
        for i, each in enumerate(report.chapters, 1)
    )
    return (
        f'<!DOCTYPE html>\n<html lang="{report.say.language}">\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n<link rel="icon" href="data:,">\n'
        f"<title>{escape(report.title)}</title>\n<style>\n{style}</style>\n</head>\n<body>\n"
        f"<header><h1>{escape(report.title)}</h1><p>{escape(report.subtitle)}</p><nav>{links}</nav></header>\n"
        f"{chapters}<script>\n{script}</script>\n</body>\n</html>\n"
    )


def _part(part: str | Table | ShownPlate, say: Translator) -> str:
    if isinstance(part, str):
        return f"<p>{escape(plain(part))}</p>\n"
    return _table(part) if isinstance(part, Table) else _plate(part, say)


def _table(table: Table) -> str:
    def row(cells: list[str], tag: str) -> str:
        kinds = [' class="words"' * (i < table.names) for i in range(len(cells))]
        return (
            "<tr>"
            + "".join(f"<{tag}{kind}>{escape(plain(cell))}</{tag}>" for kind, cell in zip(kinds, cells, strict=True))
            + "</tr>\n"
        )

    body = "".join(row(list(cells), "td") for cells in table.rows)
    return (
        f'<div class="table"><table><caption>{escape(table.title)}</caption>\n'
        f"<thead>{row(list(table.headings), 'th')}</thead>\n<tbody>\n{body}</tbody></table></div>\n"
    )


def _plate(plate: ShownPlate, say: Translator) -> str:
    buttons = {
        "start": say("From the start"),
        "back": say("Back"),
        "next": say("Next line"),
        "step": say("Next step"),
        "all": say("Show all"),
    }
    controls = "".join(f'<button type="button" data-do="{action}">{text}</button>' for action, text in buttons.items())
    steps = "".join(f"<li>{escape(plain(step))}</li>" for step in plate.steps)
    shape = "landscape" if plate.sheet.width > plate.sheet.height else "portrait"
    return (
        f'<figure class="plate {shape}"><figcaption>{escape(plain(plate.heading))}</figcaption>\n'
        f'<div class="controls">{controls}<input type="range" aria-label="{say("Lines drawn")}">'
        f'<ol aria-live="polite">{steps}</ol></div>\n{as_svg(plate.sheet, ordered=True)}</figure>\n'
    )
