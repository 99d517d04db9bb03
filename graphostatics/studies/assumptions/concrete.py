"""The assumptions on reinforced concrete in bending."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from graphostatics.drawing.translator import Translator
from graphostatics.studies.assumptions.assumption import Assumption

if TYPE_CHECKING:
    from graphostatics.structures.concrete.concrete import Concrete, ConcreteStructure


def _of_any_section(say: Translator, concrete: "Concrete") -> Iterator[Assumption]:
    yield Assumption(
        say("The concrete is checked by the allowable-stress rules of 1911, and not by a present code."),
        say("the allowable-stress rules of 1911, not a present code"),
    )
    yield Assumption(
        say(
            "Plane sections stay plane, and the steel counts {n} times. The concrete takes no tension; only its own "
            "tensile stress is found with 0.4 of its modulus in tension.",
            n=say.short(concrete.modular_ratio),
        ),
        say("cracked concrete with $n$ = {n}", n=say.short(concrete.modular_ratio)),
    )
    yield Assumption(
        say("The steel at each face is one layer, and is fully anchored. Shrinkage and creep are left out.")
    )
    if concrete.flange:
        yield Assumption(say("The flange acts over its whole width."))
    if concrete.stirrups:
        yield Assumption(say("The concrete takes its allowable shear stress, and the stirrups take the rest."))


def of_section(say: Translator, structure: "ConcreteStructure") -> Iterator[Assumption]:
    yield from _of_any_section(say, structure.concrete)
    yield Assumption(
        say("The given moments and shears include the weight. No axial force acts."), say("no axial force")
    )


def of_concrete_beam(say: Translator, concrete: "Concrete") -> Iterator[Assumption]:
    yield from _of_any_section(say, concrete)
    yield Assumption(
        say(
            "The section gives the beam neither weight nor stiffness: those are what the loads and beam.inertia say. "
            "Cracks and the ends of bars do not change the moments."
        ),
        say("no stiffness from the section or its cracks"),
    )
    yield Assumption(say("Moments and shears are taken at the middle of each support, with no rounding."))
