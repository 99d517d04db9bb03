"""What the findings tell of a structure with nothing to check: its reactions, its greatest forces, and what to add."""

from collections.abc import Mapping
from typing import Any

from graphostatics.drawing.translator import Translator
from graphostatics.studies.findings.unchecked.forces import Forces
from graphostatics.studies.study import Study


def forces_of(study: Any, results: Mapping[str, Any], say: Translator) -> Forces:
    """`study` is of the results' kind, which is imported only now. A dome always has a check."""
    match results["kind"]:
        case "arch":
            from graphostatics.studies.findings.unchecked.member import of_arch

            return of_arch(say, study)
        case "frame":
            from graphostatics.studies.findings.unchecked.frame import of_frame

            return of_frame(say, study)
        case "beam":
            from graphostatics.studies.findings.unchecked.beam import of_beam

            return of_beam(say, study)
        case "truss":
            from graphostatics.studies.findings.unchecked.truss import of_truss

            return of_truss(say, study.structure)
        case "suspension":
            from graphostatics.studies.findings.unchecked.suspension import of_suspension_bridge

            return of_suspension_bridge(say, study.structure)
        case "concrete":
            from graphostatics.studies.findings.unchecked.concrete import of_section

            return of_section(say, study)
        case "wall":
            return Forces(say, _earth_pressure(say, results))
    return Forces(say, _resultant(say, results))


def how_to_add_a_check(study: Study[Any], kind: str, say: Translator) -> str:
    if kind == "arch" and not study.structure.is_loaded:
        return say("To add a check, give arch.unit_weight, [[loads]] or [traffic].")
    if kind == "arch":
        return say("To add a check, give {keys}.", keys="stresses.allowable")
    if concrete := getattr(study, "concrete", None):
        return str(concrete.how_to_add_a_check(say))
    if kind == "beam":
        return say("To check a beam of reinforced concrete, give beam.concrete.")
    if kind == "wall":
        return say("To add a check, give {keys}.", keys="wall.top_width, wall.base_width, wall.unit_weight")
    if kind == "suspension":
        return say("No key adds a check of the strength of cable and hangers.")
    return say("No key adds a check for this kind of structure.")


def _earth_pressure(say: Translator, results: Mapping[str, Any]) -> str:
    pressure = results["earth_pressure"]
    length = results["units"]["length"]
    per_length = f"{results['units']['force']}/{length}"
    force = pressure["force"]
    return say(
        "The earth presses with {force}, at {height} above the foot: {horizontal} sideways and {vertical} down.",
        force=say.equals("$E$", force, per_length),
        height=f"{say.number(pressure['height'])} {length}",
        horizontal=f"{say.number(pressure['horizontal'], force)} {per_length}",
        vertical=f"{say.number(pressure['vertical'], force)} {per_length}",
    )


def _resultant(say: Translator, results: Mapping[str, Any]) -> str:
    resultant = results["resultant"]
    length = results["units"]["length"]
    force = results["units"]["force"]
    if resultant["x"] is None:
        moment = f"{say.number(resultant['moment'])} {force}·{length}"
        return say("The forces have no resultant. Their moment is {moment}, clockwise.", moment=moment)
    size = resultant["magnitude"]
    reach = max(abs(corner[axis]) for corner in [resultant, *results["corners"]] for axis in "xy")
    return say(
        "The resultant is {size}: {right} to the right and {down} down. Its line passes through ({x}; {y}) {unit}.",
        size=say.equals("$R$", size, force),
        right=f"{say.number(resultant['right'], size)} {force}",
        down=f"{say.number(resultant['down'], size)} {force}",
        x=say.number(resultant["x"], reach),
        y=say.number(resultant["y"], reach),
        unit=length,
    )
