"""The order of a calculation report: page 1, the chapters, the plates and the appendices."""

from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from itertools import groupby
from string import ascii_uppercase
from typing import Any

from msgspec import Struct, structs

from graphostatics.drawing.plate import SheetSetup
from graphostatics.drawing.report.document import (
    Chapter,
    Enumeration,
    FrontPage,
    Part,
    Report,
    ReportTable,
    Section,
    Signatures,
    with_labels,
)
from graphostatics.drawing.report.flow import TextArea
from graphostatics.drawing.report.front_page import fitted
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.files.structure_file import StructureFile
from graphostatics.studies.description import appendices
from graphostatics.studies.description.checks import CheckChapters
from graphostatics.studies.description.loads import load_parts
from graphostatics.studies.description.pictures import Pictures
from graphostatics.studies.description.structure import analysis_tables, structure_parts, subtitle
from graphostatics.studies.findings import Findings, findings_of
from graphostatics.studies.findings.findings import BULLET
from graphostatics.studies.study import Study
from graphostatics.studies.verdict import Verdict
from graphostatics.studies.workings.overview import overview_with_failures
from graphostatics.tables import Table

STRUCTURE, LOADS, ASSUMPTIONS, CHECKS, NOT_CHECKED, PLATES = "123456"  # the numbers of the chapters
LONGEST_IN_CHAPTER = 36  # rows: a longer table of the input goes into the appendix


class ReportSource(Struct, frozen=True, dict=True):
    """All that a report is made from. The words are in its language already."""

    file: StructureFile
    study: Study[Any]
    results: Mapping[str, Any]
    notes: Sequence[str]
    plates: Mapping[str, Section]  # by name
    options: PlateOptions
    setup: SheetSetup

    def report(self) -> Report:
        say = self.options.say
        checks = CheckChapters(self._verdict, self.options, self._pictures)
        letters = iter(ascii_uppercase)
        further_checks = next(letters) if checks.has_appendix else ""
        results, crosscheck, signs, given, program = (next(letters) for _ in range(5))

        structure = self.study.input_structure
        long_tables: list[ReportTable] = []
        shortened = partial(self._without_long_tables, moved=long_tables, appendix=given)
        plates = self._plates()
        numbered_titles = [f"{number} {section.title}" for number, section in plates.numbered_sections()]
        plate_titles = dict(zip(self.plates, numbered_titles, strict=True))
        chapters = [
            Chapter(STRUCTURE, say("The structure"), shortened(structure_parts(structure, self.results, say))),
            Chapter(LOADS, say("The loads"), shortened(load_parts(structure, say))),
            self._assumptions(),
            checks.chapter(CHECKS, further_checks),
            self._not_checked(),
            plates,
            *([checks.appendix(further_checks)] if further_checks else []),
            appendices.results_appendix(results, self.study, self.results, say),
            appendices.crosscheck_appendix(crosscheck, self.results, plate_titles, say),
            appendices.signs_appendix(signs, structure, self.results["kind"], say),
            appendices.input_appendix(given, self.file, long_tables, say),
            appendices.program_appendix(program, say),
        ]
        labelled = [with_labels(chapter, say) for chapter in chapters]
        return Report(self._front_page(), labelled, say, self._paper, self.setup.coloured)

    @cached_property
    def _verdict(self) -> Verdict:
        return self.study.verdict(self.options.say)

    @cached_property
    def _findings(self) -> Findings:
        with_symbols = {**self.results, "notes": self.notes}  # those of the results have no italics
        return findings_of(self.study, with_symbols, self.options.say, for_report=True)

    @property
    def _paper(self) -> str:
        return "Letter" if self.setup.paper == "Letter" else "A4"

    @property
    def _pictures(self) -> Pictures:
        return Pictures(self.setup, TextArea.on(self._paper).width)

    def _front_page(self) -> FrontPage:
        say = self.options.say
        kind = say("Calculation report")
        front = FrontPage(
            kind=kind if self.setup.title else "",
            title=self.setup.title or kind,
            subtitle=subtitle(self.study.input_structure, self.setup.structure, say),
            headline=self._findings.headline,
            findings=_as_parts(self._findings.blocks),
            signatures=Signatures(
                [say("Prepared by"), say("Checked by")], [say("Name"), say("Date"), say("Signature")]
            ),
        )
        overview = overview_with_failures(self.options, self.study, self._verdict)
        return fitted(front, partial(self._pictures.at_most, overview), self._paper, say)

    def _without_long_tables(self, parts: Sequence[Part], moved: list[ReportTable], appendix: str) -> list[Part]:
        """The parts with a sentence for each long table, which is added to `moved`."""
        say = self.options.say
        kept: list[Part] = []
        for part in parts:
            if isinstance(part, ReportTable) and len(part.rows) > LONGEST_IN_CHAPTER:
                moved.append(structs.replace(part, is_small=True))
                number = f"{appendix}.{len(moved)}"
                kept.append(say("{title}: see Table~{number} in the appendix.", title=part.title, number=number))
            else:
                kept.append(part)
        return kept

    def _assumptions(self) -> Chapter:
        say = self.options.say
        sections = [Section(say("What the analysis takes for granted"), [Enumeration(self._findings.assumptions)])]
        if tables := analysis_tables(self.study.input_structure, say):
            sections.append(Section(say("Allowable values and analyses"), tables))
        if self.notes:
            sections.append(Section(say("Notes on this calculation"), [Enumeration(self.notes)]))
        if warnings := self.results["warnings"]:
            sections.append(Section(say("Warnings"), [Enumeration(warnings)]))
        if len(sections) == 1:
            return Chapter(ASSUMPTIONS, say("Assumptions"), sections[0].parts)
        return Chapter(ASSUMPTIONS, say("Assumptions"), sections=sections)

    def _not_checked(self) -> Chapter:
        say = self.options.say
        scope = say(
            "The verdict does not cover what follows. Where the input could have it checked, the entry says how."
        )
        omissions = Enumeration([str(omission) for omission in self._verdict.omissions])
        return Chapter(NOT_CHECKED, say("What was not checked"), [scope, omissions])

    def _plates(self) -> Chapter:
        say = self.options.say
        words = say(
            "The constructions follow, each on a sheet of its own. Printed at full size, they are true to scale."
        )
        return Chapter(PLATES, say("Plates"), [words], list(self.plates.values()))


def _as_parts(blocks: Sequence[str | Table]) -> list[Part]:
    parts: list[Part] = []
    for are_entries, run in groupby(blocks, lambda block: isinstance(block, str) and block.startswith(BULLET)):
        if are_entries:
            parts.append(Enumeration([str(block).removeprefix(BULLET) for block in run], is_numbered=False))
        else:
            parts += [ReportTable.of(block) if isinstance(block, Table) else block for block in run]
    return parts
