"""The verdict of the results as text: in full for a terminal, and as cells of a summary."""

from collections.abc import Mapping
from typing import Any

from graphostatics.tables import utilisation_text, without_noise

VERDICT_COLUMNS = ("holds", "verdict_utilisation", "governing", "failing", "not_checked")
UNBOUNDED = "unbounded"  # the results have None for such a utilisation


def verdict_text(verdict: Mapping[str, Any]) -> str:
    """All that the findings may shorten: a line for each check, for each class, and for what was not checked."""
    checks = verdict["checks"]
    name_width = max((len(check["name"]) for check in checks), default=0)
    lines = ["Every check:"] if checks else []
    lines += [_check_line(check, name_width) for check in checks]
    if "rating" in verdict:
        lines += _rating_lines(verdict["rating"])
    lines.append("Not checked:")
    lines += [f"  {omission}" for omission in verdict["not_checked"]]
    return "\n".join(lines)


def _check_line(check: Mapping[str, Any], name_width: int) -> str:
    utilisation = utilisation_or_unbounded(check["utilisation"])
    outcome = "holds" if check["holds"] else "FAILS"
    return f"  {check['name']:<{name_width}}  {utilisation:>9}  {outcome}  {check['where']}; {check['under']}"


def _rating_lines(rating: Mapping[str, Any]) -> list[str]:
    """The heaviest class that may cross, and for each class the check that governs."""
    lines = [f"Heaviest class of CS 454 that may cross: {rating['heaviest'] or 'NONE'}."]
    name_width = max(len(level["name"]) for level in rating["classes"])
    for level in rating["classes"]:
        check = {**level, "where": f"{level['governing']}, {level['where']}"}
        lines.append(_check_line(check, name_width))
    return lines


def utilisation_or_unbounded(utilisation: float | None) -> str:
    return UNBOUNDED if utilisation is None else utilisation_text(utilisation)


def verdict_cells(results: Mapping[str, Any] | None) -> list[Any]:
    """The cells under VERDICT_COLUMNS. An unbounded utilisation is a word, lest it be taken for a missing one."""
    if results is None:
        return [None] * len(VERDICT_COLUMNS)
    verdict = results["verdict"]
    utilisation = verdict["utilisation"]
    if verdict["checks"]:
        utilisation = UNBOUNDED if utilisation is None else without_noise(utilisation)
    failing = "; ".join(check["name"] for check in verdict["checks"] if not check["holds"])
    not_checked = " ".join(verdict["not_checked"])
    return [verdict["holds"], utilisation, verdict["governing"], failing, not_checked]
