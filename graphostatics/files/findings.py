"""The verdict of the results as text: in full, as one line of a list of files, and as cells of a summary."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from graphostatics.files.terminal import clipped, printable, width_of
from graphostatics.tables import rounded, utilisation_text, without_noise

VERDICT_COLUMNS = ("holds", "verdict_utilisation", "governing", "failing", "not_checked")
UNBOUNDED = "unbounded"  # the results have None for such a utilisation

# What may become of a file, from the worst to the best.
BAD_INPUT, FAILS, NO_VERDICT, HOLDS = OUTCOMES = ("BAD INPUT", "FAILS", "NO VERDICT", "holds")
JUST_BELOW_ONE = 0.999
LONGEST_ERROR = 60  # columns: the whole message goes to standard error
LONGEST_ALIGNED_PATH = 40  # columns: a longer one pushes only its own line on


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
    utilisation = _utilisation(check["utilisation"])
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


def _utilisation(utilisation: float | None) -> str:
    return UNBOUNDED if utilisation is None else utilisation_text(utilisation)


def factor_text(factor: float) -> str:
    """To three digits. One that falls short of 1 never reads as 1.00."""
    if factor < 1:
        factor = min(factor, JUST_BELOW_ONE)
    return rounded(factor, digits=3)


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


class Standing(NamedTuple):
    """One file in a list of many."""

    path: Path
    outcome: str  # one of OUTCOMES
    utilisation: float  # 0 without a verdict
    reason: str

    @property
    def holds(self) -> bool:
        return self.outcome == HOLDS


def standing_of(path: Path, results: Mapping[str, Any] | None, error: str | None) -> Standing:
    if results is None:
        fault = (error or "").removeprefix(str(path)).lstrip(":, ")
        return Standing(path, BAD_INPUT, 0.0, clipped(fault, LONGEST_ERROR))
    verdict = results["verdict"]
    warnings = [_counted(len(results["warnings"]), "warning")] if results["warnings"] else []
    if verdict["holds"] is None:
        return Standing(path, NO_VERDICT, 0.0, "; ".join(["nothing was checked", *warnings]))

    remarks = [f"{_utilisation(verdict['utilisation'])} {verdict['governing']}"]
    failing = sum(not check["holds"] for check in verdict["checks"])
    if failing > 1:
        remarks.append(f"{failing} checks fail")
    remarks += _margins(results)
    remarks += [f"{len(verdict['not_checked'])} not checked", *warnings]
    utilisation = math.inf if verdict["utilisation"] is None else verdict["utilisation"]
    return Standing(path, HOLDS if verdict["holds"] else FAILS, utilisation, "; ".join(remarks))


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def _margins(results: Mapping[str, Any]) -> list[str]:
    """The class that may cross; or else the lower of the factors at collapse, with and without sliding."""
    if "rating" in results["verdict"]:
        return [f"class: {results['verdict']['rating']['heaviest'] or 'NONE'}"]
    collapse = results.get("limits", {}).get("collapse", {})
    factors = [collapse[key] for key in ("factor", "factor_with_friction") if collapse.get(key) is not None]
    return [f"collapse factor {factor_text(min(factors))}"] if factors else []


def standings_text(standings: Sequence[Standing]) -> str:
    """A line for each file: by its outcome, then by its utilisation, and then in the order given."""
    ranked = sorted(standings, key=lambda standing: (OUTCOMES.index(standing.outcome), -standing.utilisation))
    outcome_width = max(len(standing.outcome) for standing in ranked)
    path_width = min(max(width_of(str(standing.path)) for standing in ranked), LONGEST_ALIGNED_PATH)
    lines = []
    for standing in ranked:
        padding = " " * (path_width - width_of(str(standing.path)))
        lines.append(printable(f"{standing.outcome:<{outcome_width}}  {standing.path}{padding}  {standing.reason}"))
    return "\n".join(lines)
