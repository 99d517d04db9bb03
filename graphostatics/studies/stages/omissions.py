"""What is not checked on an arch that is built in stages."""

from collections.abc import Iterator

from graphostatics.drawing.translator import Translator
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.load import DEAD, FORCES, THERMAL
from graphostatics.studies.phrases import listed
from graphostatics.studies.verdict import Omission, cannot_be_checked


def stage_omissions(say: Translator, bridge: ArchBridge) -> list[Omission]:
    subjects = []
    if bridge.ribs:
        subjects.append(say("buckling of the bare ribs, their lattice, and concrete placed unevenly"))
    if bridge.layers:
        subjects.append(say("buckling and sliding of the first layers, and the bond between layers"))
    if bridge.arch.hinged_cases:
        subjects += _while_hinged(say, bridge)
    if bridge.is_built_in_parts and bridge.abutments:
        subjects.append(say("the abutments before the ring is complete"))
    return [*_passing_cases(say, bridge), *(cannot_be_checked(say, subject) for subject in subjects)]


def _while_hinged(say: Translator, bridge: ArchBridge) -> Iterator[str]:
    hinged_cases = bridge.arch.hinged_cases
    if bridge.hinges and bridge.arch.supports == "fixed":
        yield say("the filling of the temporary hinges, which carries only the later loads")
    else:
        yield say("the temporary hinges, and their filling, which carries only the later loads")

    with_forces = [name for name in bridge.case_names if bridge.cases[name].has(FORCES)]
    if (bridge.fill and DEAD in hinged_cases) or any(name in hinged_cases for name in with_forces):
        yield say("the hinged ring before all its load is placed")

    has_later_weight = any(name in bridge.permanent and name not in hinged_cases for name in with_forces)
    if has_later_weight and bridge.abutments:
        yield say("the abutments before the hinges are closed")
    if has_later_weight and bridge.viaduct:
        yield say("the piers before the hinges are closed")


def _passing_cases(say: Translator, bridge: ArchBridge) -> list[Omission]:
    """A case on the hinges is there at their closing and stays, or never comes. But these may come and go."""
    names = []
    for name in dict.fromkeys(bridge.arch.hinged_cases):
        if name not in bridge.permanent and bridge.cases[name].has((*FORCES, *THERMAL)):
            names.append(f'"{name}"')
    if not names:
        return []
    subject = say("{names} coming or going after the hinges are closed", names=listed(names))
    return [Omission(subject, say("give that change as a case of its own, outside arch.hinged_for"))]
