"""How far masonry is from falling: the factor at collapse, the thickness factor, the tilt, the spread, the class."""

from collections.abc import Mapping
from typing import Any

from graphostatics.drawing.translator import Translator
from graphostatics.structures.loads.load import DEAD
from graphostatics.studies.findings.detail import Detail
from graphostatics.studies.verdict import Verdict
from graphostatics.tables import factor_text


def margins(structure: Any, results: Mapping[str, Any], verdict: Verdict, detail: Detail) -> list[str]:
    """A paragraph on the results under `limits`, and one on the rating, where there are any."""
    say = verdict.say
    paragraphs = []
    if "limits" in results and results["kind"] == "dome":
        paragraphs.append(_of_dome(say, results))
    elif "limits" in results:
        case = structure.limits.case
        named_case = "" if case == DEAD else detail.name(case)
        paragraphs.append(_of_arch(say, results, named_case, has_combinations=bool(structure.combinations)))
    if verdict.rating:
        paragraphs.append(verdict.rating.paragraph)
    return paragraphs


def _of_dome(say: Translator, results: Mapping[str, Any]) -> str:
    limits = results["limits"]
    units = results["units"]
    sentences = [_thickness(say, limits["thickness_factor"], say("the dome"))]
    if limits["H_min"] is not None:
        thrust = f"{say.number(limits['H_min'])} {units['force']}/{units['length']}"
        sentences.append(say("It thrusts on its base with {thrust} or more.", thrust=thrust))
    return " ".join(sentences)


def _of_arch(say: Translator, results: Mapping[str, Any], case: str, has_combinations: bool) -> str:
    """`case` is the one that `limits.case` names; empty for the permanent load."""
    limits = results["limits"]
    sentences = []
    if case:
        sentences.append(say('With "{case}" as the standing load:', case=case))
    elif has_combinations:
        sentences.append(say("These margins leave out the combinations' factors."))
    if "collapse" in limits:
        sentences.append(_collapse(say, limits["collapse"]))
    ring = say("the ring of [arch] on firm springings") if "viaduct" in results else say("the ring")
    sentences.append(_thickness(say, limits["thickness_factor"], ring, case))
    if "tilt" in limits:
        sentences.append(_tilt(say, limits["tilt"]))
    if "spreading" in limits:
        sentences.append(_spreading(say, limits["spreading"], results["units"]["length"]))
    if case or has_combinations or "tilt" in limits or "spreading" in limits:
        sentences.append(say("The checks take the worst loads, and may leave less."))
    return " ".join(sentences)


def _collapse(say: Translator, collapse: Mapping[str, Any]) -> str:
    factor = collapse["factor"]
    if factor == 0:
        return say("Factor at collapse: 0, as it can carry no traffic.")
    if factor is None:
        by_hinges = say("unbounded, as no mechanism of hinges forms")
    else:
        by_hinges = say("{factor} times the traffic", factor=say.local(factor_text(factor)))
    with_friction = collapse.get("factor_with_friction")
    if with_friction is not None and _is_notably_less(with_friction, factor):
        by_hinges += _sliding_first(say, say.local(factor_text(with_friction)))
    return say("Factor at collapse: {factor}.", factor=by_hinges)


def _thickness(say: Translator, factor: float | None, body: str, case: str = "") -> str:
    load = say("that load") if case else say("its permanent load")
    if factor is not None and 0 < factor < 1:
        return say(
            "Under {load} alone, {body} DOES NOT STAND: it is only {factor} times as thick as it must be.",
            load=load,
            body=body,
            factor=say.local(factor_text(factor)),
        )
    if factor is None:
        return say("Under {load}, a line of thrust fits in {body} however thin it is.", load=load, body=body)
    if factor == 0:
        return say("Under {load} alone, {body} DOES NOT STAND, even if it is far thicker.", load=load, body=body)
    return say(
        "Under {load}, {body} is {factor} times as thick as it must be.",
        load=load,
        body=body,
        factor=say.local(factor_text(factor)),
    )


def _tilt(say: Translator, tilt: Mapping[str, Any]) -> str:
    def in_g(acceleration: float) -> str:
        return say("{share}~g", share=say.number(acceleration, digits=3))

    by_hinges = tilt["acceleration"]
    limit = say("unbounded, as no mechanism of hinges forms") if by_hinges is None else in_g(by_hinges)
    with_friction = tilt.get("acceleration_with_friction")
    if with_friction is not None and _is_notably_less(with_friction, by_hinges):
        limit += _sliding_first(say, in_g(with_friction))
    return say("Sideways acceleration at collapse (tilt) under that load: {limit}.", limit=limit)


def _spreading(say: Translator, spreading: Mapping[str, Any], unit: str) -> str:
    by_hinges = spreading["at_collapse"]
    limit = f"{say.number(by_hinges, digits=3)} {unit}"
    with_friction = spreading.get("at_collapse_with_friction", by_hinges)
    if _is_notably_less(with_friction, by_hinges):
        limit += _sliding_first(say, f"{say.number(with_friction, digits=3)} {unit}")
    return say("Spread of the supports at collapse under that load: {limit}.", limit=limit)


def _is_notably_less(with_friction: float, by_hinges: float | None) -> bool:
    """Whether sliding lowers a limit in the digits that are shown. None stands for no limit."""
    return by_hinges is None or factor_text(with_friction) != factor_text(by_hinges)


def _sliding_first(say: Translator, limit: str) -> str:
    return say(", but a joint slides at {limit} or less", limit=limit)
