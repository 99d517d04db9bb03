"""The verdict of the results as text: for a terminal, and for one line of a summary."""

from collections.abc import Mapping
from typing import Any

from graphostatics.tables import utilisation_text

VERDICT_COLUMNS = ("holds", "verdict_utilisation", "governing", "failing", "not_checked")


def _number(utilisation: float | None) -> str:
    return "unbounded" if utilisation is None else utilisation_text(utilisation)


def findings(verdict: Mapping[str, Any]) -> str:
    checks = verdict["checks"]
    if checks:
        outcome = "holds in all that was checked" if verdict["holds"] else "DOES NOT HOLD"
        governing = f"{verdict['governing']}; utilisation {_number(verdict['utilisation'])}"
        lines = [f"Verdict: {outcome}. Governing: {governing}."]
    else:
        lines = ["Verdict: none, as nothing was checked."]
    width = max((len(check["name"]) for check in checks), default=0)
    for check in checks:
        numbers = f"{check['name']:<{width}}  {_number(check['utilisation']):>9}"
        lines.append(f"  {numbers}  {'holds' if check['holds'] else 'FAILS'}  {check['where']}; {check['under']}")
    return "\n".join([*lines, "Not checked:", *(f"  {each}" for each in verdict["not_checked"])])


def verdict_cells(results: Mapping[str, Any] | None) -> list[Any]:
    """Under VERDICT_COLUMNS. A utilisation without a bound is a word, so that it is not taken for a missing one."""
    if results is None:
        return [None] * len(VERDICT_COLUMNS)
    verdict = results["verdict"]
    utilisation = verdict["utilisation"]
    if verdict["checks"]:
        utilisation = "unbounded" if utilisation is None else float(f"{utilisation:.10g}")
    failing = "; ".join(check["name"] for check in verdict["checks"] if not check["holds"])
    return [verdict["holds"], utilisation, verdict["governing"], failing, " ".join(verdict["not_checked"])]
