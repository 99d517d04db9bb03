"""What must be read beside the verdict: the warnings, the assumptions, the notes, and what was not checked."""

from collections.abc import Sequence

from graphostatics.drawing.translator import Translator
from graphostatics.files.terminal import clipped
from graphostatics.studies.assumptions.assumption import Assumption
from graphostatics.studies.findings.detail import Detail
from graphostatics.studies.findings.findings import BULLET
from graphostatics.studies.verdict import Omission, Verdict, cannot_be_checked


def warnings(say: Translator, texts: Sequence[str], detail: Detail) -> list[str]:
    blocks = [say("Warning: {text}", text=clipped(text, detail.longest_warning)) for text in texts[: detail.warnings]]
    if len(texts) > len(blocks):
        blocks.append(say("Further warnings: {count}. The full results have them.", count=len(texts) - len(blocks)))
    return blocks


def assumed(say: Translator, assumptions: Sequence[Assumption]) -> list[str]:
    clauses = [assumption.clause for assumption in assumptions if assumption.clause]
    return [say("Assumed: {clauses}.", clauses="; ".join(clauses))]


def notes(say: Translator, texts: Sequence[str], detail: Detail) -> list[str]:
    sentences = [detail.sentence(text) for text in texts[: detail.notes]]
    if len(texts) > len(sentences):
        sentences.append(say("The full results have {count} more.", count=len(texts) - len(sentences)))
    return [say("Notes: {text}", text=" ".join(sentences))] if sentences else []


def not_checked(verdict: Verdict, detail: Detail) -> list[str]:
    """First comes what the file could have checked, and then what no key can."""
    say = verdict.say
    no_remedy = cannot_be_checked(say, "").remedy
    omissions = sorted(verdict.omissions, key=lambda omission: omission.remedy == no_remedy)
    shown = [Omission(detail.sentence(each.subject), each.remedy) for each in omissions[: detail.omissions]]
    if detail.lists_omissions:
        return [say("Not checked:"), *(f"{BULLET}{omission}" for omission in shown)]

    subjects = []
    for omission in shown:
        has_remedy = detail.gives_remedies and omission.remedy != no_remedy
        subjects.append(f"{omission.subject} ({omission.remedy})" if has_remedy else omission.subject)
    if len(omissions) > len(shown):
        subjects.append(say("and {count} more, which the full results list", count=len(omissions) - len(shown)))
    return [say("Not checked: {subjects}.", subjects="; ".join(subjects))]
