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
        Chapter(say("Verdict", "Urteil"), verdict),
        Chapter(say("The input as it was understood", "Die Eingabe, wie sie verstanden wurde"), given),
        Chapter(say("Signs", "Vorzeichen"), _signs(say)),
        Chapter(say("Checks of the construction", "Proben"), checks),
        Chapter(say("Warnings", "Warnungen"), warnings or [say("None.", "Keine.")]),
        Chapter(say("Results", "Ergebnisse"), results),
        Chapter(say("Plates", "Tafeln"), plates),
    ]
    subtitle = " · ".join(
        filter(None, (say("Calculation report", "Statische Berechnung"), setup.structure, setup.units))
    )
    return Report(setup.title, subtitle, chapters, say, "Letter" if setup.paper == "Letter" else "A4")


def rendered_report(report: Report, format: str) -> bytes:
    if format == "html":
        from graphostatics.render.html import as_html

        return as_html(report).encode()
    from graphostatics.render.cairo import as_pdf

    return as_pdf(pages(report), report.title)


def _signs(say: Translator) -> list[str]:
    return [
        say(
            "$x$ runs to the right from the left support, $y$ up from it. Loads are positive down and to the right.",
            "$x$ läuft vom linken Auflager nach rechts, $y$ nach oben. Lasten sind nach unten und nach rechts positiv.",
        ),
        say(
            "At a support, $H$ pushes inward and $V$ up; $M$ is the bending moment there.",
            "Am Auflager drückt $H$ nach innen und $V$ nach oben; $M$ ist das Biegemoment dort.",
        ),
        say(
            "$M$ is positive when it stretches the underside or the inside. $N$ and stresses are positive in "
            "compression; the force in a tie, a cable or a truss's bar is positive in tension.",
            "$M$ ist positiv, wenn es die Unter- oder Innenseite zieht. $N$ und Spannungen sind als Druck positiv, "
            "die Kraft in Zugband, Kabel oder Fachwerkstab als Zug.",
        ),
        say(
            "$Q$ is the force of the left part across the axis, positive up. Deflections are positive down.",
            "$Q$ ist die Kraft des linken Teils quer zur Achse, nach oben positiv. Durchbiegungen sind nach unten "
            "positiv.",
        ),
    ]
