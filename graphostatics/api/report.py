"""The chapters of a calculation report."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from graphostatics.api.model import Model
from graphostatics.api.options import Options, plate_options_for
from graphostatics.api.output import format_of
from graphostatics.drawing.plate import SheetSetup
from graphostatics.drawing.report import Chapter, Report, ReportPlate, pages
from graphostatics.drawing.translator import Translator
from graphostatics.files.describing import described
from graphostatics.files.output import write_all
from graphostatics.render import require_format
from graphostatics.structures.structure import Structure
from graphostatics.studies import tabulator_for
from graphostatics.studies.crosscheck import agreement_remark
from graphostatics.studies.verdict import Verdict
from graphostatics.tables import Table

REPORT_FORMATS = ("pdf", "html")


def write_report(model: Model, path: Path, options: Options) -> None:
    require_format(format_of(path), REPORT_FORMATS)
    plate_options = plate_options_for(model._structure, options)
    say = plate_options.say
    plates = [model.plate(name, **options) for name in model.plate_names]
    with model._file.locating_errors():
        shown = {
            plate.name: ReportPlate(plate._plate.heading, plate._lay_out(), plate._plate.steps) for plate in plates
        }
        verdict = model._study.verdict(say)
    results = model._results(say)
    model._warn_once()
    report = report_of(model._sheet_setup(plate_options), model._structure, verdict, model._notes(say), results, shown)
    write_all({path: rendered_report(report, format_of(path))}, model._file.inputs)


def report_of(
    setup: SheetSetup,
    structure: Structure,
    verdict: Verdict,
    notes: Sequence[str],
    results: Mapping[str, Any],
    plates: Mapping[str, ReportPlate],
) -> Report:
    """The verdict, the notes and the results are in the report's language already. The plates are by name."""
    say = setup.say
    chapters = [
        Chapter(say("Verdict"), verdict.chapter),
        Chapter(say("The input as it was understood"), described(structure, say)),
        Chapter(say("Signs"), _signs(say)),
        Chapter(say("Checks of the construction"), [*notes, *_crosschecks(say, results["check"]["difference"])]),
        Chapter(say("Warnings"), results["warnings"] or [say("None.")]),
        Chapter(say("Results"), _result_tables(say, results, plates)),
        Chapter(say("Plates"), list(plates.values())),
    ]
    subtitle = " · ".join(part for part in (say("Calculation report"), setup.structure, setup.units) if part)
    paper = "Letter" if setup.paper == "Letter" else "A4"
    return Report(setup.title, subtitle, chapters, say, paper)


def _crosschecks(say: Translator, difference: float) -> list[str]:
    route = say(
        "The results are read from the constructions. Each plate names those of its numbers that were found again "
        "by analysis, which shares only the description of the structure."
    )
    return [route, agreement_remark(say, say("the worst of them"), difference)]


def _result_tables(say: Translator, results: Mapping[str, Any], plates: Mapping[str, ReportPlate]) -> list[Table]:
    """A plate is called by its heading, which is what the reader sees of it."""
    rows = [row | {"plate": plates[row["plate"]].heading} for row in results["check"]["plates"]]
    results = {**results, "check": results["check"] | {"plates": rows}}
    return tabulator_for(results, say.language).tables(results)


def rendered_report(report: Report, format: str) -> bytes:
    if format == "html":
        from graphostatics.render.html import as_html

        return as_html(report).encode()
    from graphostatics.render.cairo import as_pdf

    return as_pdf(pages(report), report.title)


def _signs(say: Translator) -> list[str]:
    return [
        say("$x$ runs to the right from the left support, $y$ up from it. Loads are positive down and to the right."),
        say("At a support, $H$ pushes inward and $V$ up; $M$ is the bending moment there."),
        say(
            "$M$ is positive when it stretches the underside or the inside. $N$ and stresses are positive in "
            "compression; the force in a tie, a cable or a truss's bar is positive in tension."
        ),
        say("$Q$ is the force of the left part across the axis, positive up. Deflections are positive down."),
    ]
