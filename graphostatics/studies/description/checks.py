"""The checks of a report: a table of them all, and a section for each with its working.

Of very many, only the worst of each kind is worked in the chapter, with its figure. The others go into an appendix.
"""

from collections.abc import Sequence

from msgspec import Struct

from graphostatics.drawing.report.document import Chapter, Conclusion, Formula, Part, ReportTable, Section
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.progress import tracked
from graphostatics.studies.description.input_words import capitalised
from graphostatics.studies.description.pictures import Pictures
from graphostatics.studies.verdict import Check, Verdict
from graphostatics.studies.working import Block, Equation
from graphostatics.tables import Table

MOST_IN_FULL = 20  # checks, up to which each is worked in the chapter
FIGURE_HEIGHT = 85.0  # millimetres


class CheckChapters(Struct, frozen=True):
    verdict: Verdict
    options: PlateOptions
    pictures: Pictures

    @property
    def has_appendix(self) -> bool:
        return len(self._in_chapter()) < len(self.verdict.checks)

    def chapter(self, number: str, appendix: str) -> Chapter:
        """`appendix` is the letter of that with the further checks."""
        say = self.verdict.say
        if not self.verdict.checks:
            return Chapter(number, say("Checks"), [say("Nothing was checked. The next chapter says why.")])

        parts: list[Part] = [
            say(
                "Each limit is checked at the place, and under the loads, that are worst for it. "
                "A check holds if its utilisation is at most 1."
            )
        ]
        if self.has_appendix:
            parts.append(
                say(
                    "Of the {count} checks, this chapter works the worst of each kind. "
                    "Appendix~{letter} works all the others.",
                    count=len(self.verdict.checks),
                    letter=appendix,
                )
            )
        parts.append(self._summary(number, appendix))
        sections = self._sections(self._in_chapter(), with_figures=True)
        if rating := self.verdict.rating:
            sections.append(
                Section(say("The heaviest class of traffic"), [rating.paragraph, ReportTable.of(rating.table)])
            )
        return Chapter(number, say("Checks"), parts, sections)

    def appendix(self, letter: str) -> Chapter:
        sections = self._sections(self._in_appendix(), with_figures=False)
        return Chapter(letter, self.verdict.say("Further checks"), sections=sections, lists_sections=False)

    def _in_chapter(self) -> list[int]:
        """The indices of those checks."""
        checks = self.verdict.checks
        if len(checks) <= MOST_IN_FULL:
            return list(range(len(checks)))
        worst_of_kind: dict[tuple[str, str], Check] = {}
        for check in self.verdict.worst_first:
            worst_of_kind.setdefault((check.unnumbered_part, check.limit), check)
        return sorted(checks.index(check) for check in worst_of_kind.values())

    def _in_appendix(self) -> list[int]:
        return sorted(set(range(len(self.verdict.checks))) - set(self._in_chapter()))

    def _summary(self, number: str, appendix: str) -> ReportTable:
        say = self.verdict.say
        rows = []
        for prefix, indices in ((number, self._in_chapter()), (appendix, self._in_appendix())):
            for section, index in enumerate(indices, start=1):
                check = self.verdict.checks[index]
                holds = say("yes") if check.holds else say("NO")
                rows.append([f"{prefix}.{section}", check.name, check.where, check.utilisation_text(say), holds])
        headings = [say("Section no."), say("Check"), say("Where"), say("Utilisation"), say("Holds")]
        holds_words = (True, True, True, False, False)
        return ReportTable(say("All the checks"), headings, rows, holds_words, is_small=self.has_appendix)

    def _sections(self, indices: Sequence[int], with_figures: bool) -> list[Section]:
        checks = [self.verdict.checks[index] for index in indices]
        return [self._section(check, with_figures) for check in tracked(checks, "Working the checks")]

    def _section(self, check: Check, with_figure: bool) -> Section:
        say = self.verdict.say
        working = check.working(self.options)
        situation = say("{where}. Loads: {loads}.", where=capitalised(check.where), loads=check.under)
        pictures = [self.pictures.about(working.figure, FIGURE_HEIGHT)] if with_figure and working.figure else []
        steps = [_as_part(block) for block in working.blocks]
        explanation = [step for step in steps[:1] if _may_stand_before_figure(step)]
        parts = [situation, *explanation, *pictures, *steps[len(explanation) :], self._conclusion(check)]
        return Section(working.title, parts)

    def _conclusion(self, check: Check) -> Conclusion:
        say = self.verdict.say
        used = check.utilisation_text(say)
        if check.holds:
            return Conclusion(say("The check holds: its utilisation is {used}.", used=used))
        return Conclusion(say("The check FAILS: its utilisation is {used}.", used=used))


def _may_stand_before_figure(step: Part) -> bool:
    """A paragraph may, unless it introduces the next step."""
    return isinstance(step, str) and not step.endswith(":")


def _as_part(block: Block) -> Part:
    if isinstance(block, Equation):
        return Formula([side for side in (block.symbols, block.numbers, block.result) if side])
    return ReportTable.of(block) if isinstance(block, Table) else block
