"""The findings: whether the structure holds and why, in a few sentences and one small table.

They are told from the study's one `Verdict`, in as much detail as fits in `MOST_LINES`.
"""

from collections.abc import Mapping
from typing import Any

from graphostatics.drawing.translator import Translator
from graphostatics.studies.assumptions import assumptions_of
from graphostatics.studies.findings import caveats, checks
from graphostatics.studies.findings.detail import attempts
from graphostatics.studies.findings.findings import Findings
from graphostatics.studies.findings.margins import margins
from graphostatics.studies.findings.unchecked import forces_of, how_to_add_a_check
from graphostatics.studies.study import Study
from graphostatics.tables import Table

__all__ = ["Findings", "findings_of"]


def findings_of(study: Study[Any], results: Mapping[str, Any], say: Translator, for_report: bool = False) -> Findings:
    """`results` is the whole dict of `solve`, in the language of `say`."""
    verdict = study.verdict(say)
    assumptions = assumptions_of(study, results["kind"], say)
    forces = None if verdict.checks else forces_of(study, results, say)

    for detail, room in attempts(len(verdict.omissions), for_report):
        blocks: list[str | Table] = []
        if forces is None:
            blocks += checks.blocks(verdict, study.structure.units.length, detail)
            blocks += margins(study.structure, results, verdict, detail)
        else:
            blocks.append(how_to_add_a_check(study, results["kind"], say))
            blocks += forces.blocks(detail)
        blocks += caveats.warnings(say, results["warnings"], detail)
        blocks += caveats.assumed(say, assumptions)
        blocks += caveats.notes(say, results["notes"], detail)
        blocks += caveats.not_checked(verdict, detail)
        findings = Findings(
            holds=verdict.holds,
            headline=f"{verdict.headline}.",
            governing=checks.governing_sentence(verdict),
            blocks=blocks,
            assumptions=[assumption.sentence for assumption in assumptions],
        )
        if findings.fits(room):
            break
    return findings
