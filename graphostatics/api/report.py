"""Writing a calculation report."""

from pathlib import Path

from graphostatics.api.model import Model
from graphostatics.api.options import Options, plate_options_for
from graphostatics.api.output import format_of
from graphostatics.drawing.report.document import Report, ReportPlate, Section
from graphostatics.files.output import write_all
from graphostatics.render import require_format
from graphostatics.studies.description.report import ReportSource

REPORT_FORMATS = ("pdf", "html")


def write_report(model: Model, path: Path, options: Options) -> None:
    require_format(format_of(path), REPORT_FORMATS)
    write_all({path: _rendered(report_of(model, options), format_of(path))}, model._file.inputs)


def report_of(model: Model, options: Options) -> Report:
    plate_options = plate_options_for(model._structure, options)
    say = plate_options.say
    sections = {}
    for name in model.plate_names:
        plate = model.plate(name, **options)
        with model._file.locating_errors():
            sheet = plate._lay_out()
        sections[name] = Section(plate._plate.heading, plate=ReportPlate(sheet, plate._plate.steps))
    results = model._results(say)
    model._warn_once()
    with model._file.locating_errors():
        source = ReportSource(
            file=model._file,
            study=model._study,
            results=results,
            notes=model._notes(say),
            plates=sections,
            options=plate_options,
            setup=model._sheet_setup(plate_options),
        )
        return source.report()


def _rendered(report: Report, format: str) -> bytes:
    if format == "html":
        from graphostatics.render.html import as_html

        return as_html(report).encode()
    from graphostatics.drawing.report.pages import pages_of
    from graphostatics.render.cairo import as_pdf

    pages = pages_of(report)
    return as_pdf(pages.sheets, report.front.title, pages.bookmarks, pages.links)
