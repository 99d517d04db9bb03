"""The findings: whether the structure holds and why, in a few sentences and one small table."""

from collections.abc import Mapping, Sequence
from typing import Any

from msgspec import Struct

from graphostatics.drawing.translator import Translator
from graphostatics.studies.study import Study
from graphostatics.tables import Table


class Findings(Struct, frozen=True):
    """The words are translated, and may hold a plate's italics."""

    holds: bool | None
    headline: str  # a sentence that begins with "Verdict:"
    blocks: list[str | Table]  # what follows the headline: half a page at most
    assumptions: Sequence[str]  # all of them, a sentence or two each


def findings_of(study: Study[Any], results: Mapping[str, Any], say: Translator) -> Findings:
    """`results` is the whole dict of `solve`, in the language of `say`."""
    verdict = study.verdict(say)
    _, *blocks = verdict.chapter
    return Findings(verdict.holds, f"{verdict.headline}.", blocks, assumptions=[])
