"""The chapters of a calculation report."""

from collections.abc import Sequence

from graphostatics.drawing.plate import SheetSetup
from graphostatics.drawing.report import Chapter, Report, ShownPlate, pages
from graphostatics.drawing.translator import Translator
from graphostatics.tables import Table

REPORT_FORMATS = ("pdf", "html")


def report_of(
    setup: SheetSetup,
    verdict: Sequence[str | Table],
    given: Sequence[Table],
    plates: Sequence[ShownPlate],
    results: Sequence[Table],
    checks: Sequence[str],
    warnings: Sequence[str],
) -> Report:
    say = setup.say
    chapters = [
        Chapter(say("Verdict"), verdict),
        Chapter(say("The input as it was understood"), given),
        Chapter(say("Signs"), _signs(say)),
        Chapter(say("Checks of the construction"), checks),
        Chapter(say("Warnings"), warnings or [say("None.")]),
        Chapter(say("Results"), results),
        Chapter(say("Plates"), plates),
    ]
    subtitle = " · ".join(filter(None, (say("Calculation report"), setup.structure, setup.units)))
    return Report(setup.title, subtitle, chapters, say, "Letter" if setup.paper == "Letter" else "A4")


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
