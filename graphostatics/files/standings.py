"""A list of many files: one line for the verdict of each, the worst first."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from graphostatics.files.terminal import clipped, printable, width_of
from graphostatics.files.verdict_text import utilisation_or_unbounded
from graphostatics.tables import factor_text

# What may become of a file, from the worst to the best.
BAD_INPUT = "BAD INPUT"
FAILS = "FAILS"
NO_VERDICT = "NO VERDICT"
HOLDS = "holds"
OUTCOMES = (BAD_INPUT, FAILS, NO_VERDICT, HOLDS)

NOTABLY_WORSE = 1.01  # the factor at collapse over that which a check leaves
LONGEST_ERROR = 70  # columns: the whole message goes to standard error
LONGEST_ALIGNED_PATH = 40  # columns: a longer one pushes only its own line on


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
        message = (error or "").removeprefix(str(path))
        fault, _, _remedy = message.lstrip(":0123456789 ").partition(". ")  # without the number of the line
        return Standing(path, BAD_INPUT, 0.0, clipped(fault, LONGEST_ERROR))
    verdict = results["verdict"]
    warnings = [_counted(len(results["warnings"]), "warning")] if results["warnings"] else []
    if verdict["holds"] is None:
        reason = "the ring was not checked" if verdict["checks"] else "nothing was checked"
        return Standing(path, NO_VERDICT, 0.0, "; ".join([reason, *warnings]))

    remarks = [f"{utilisation_or_unbounded(verdict['utilisation'])} {verdict['governing']}"]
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
    if not factors:
        return []
    factor = min(factors)
    # That factor is for `limits.case`. Beside a check that is worse off, it would be too kind.
    if any(_collapses_sooner(check, factor) for check in results["verdict"]["checks"]):
        return []
    return [f"collapse factor {factor_text(factor)}"]


def _collapses_sooner(check: Mapping[str, Any], factor: float) -> bool:
    if "collapse" not in check["name"]:
        return False
    utilisation = check["utilisation"]
    return utilisation is None or utilisation * factor > NOTABLY_WORSE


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
