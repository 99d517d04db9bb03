"""The assumptions on each kind of structure but the arch."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from graphostatics.drawing.translator import Translator
from graphostatics.structures.loads.load import THERMAL
from graphostatics.studies.assumptions.assumption import Assumption
from graphostatics.studies.assumptions.beam import of_beam_supports
from graphostatics.studies.assumptions.concrete import of_concrete_beam
from graphostatics.studies.assumptions.loads import of_loads, unfactored_loads

if TYPE_CHECKING:
    from graphostatics.structures.beam.beam import BeamBridge
    from graphostatics.structures.dome import DomeStructure
    from graphostatics.structures.frame import PortalFrame
    from graphostatics.structures.structure import Structure
    from graphostatics.structures.substructure.wall import Backfill, RetainingWall
    from graphostatics.structures.suspension import SuspensionBridge
    from graphostatics.structures.truss import TrussBridge


def first_order(say: Translator, clause: bool = True) -> Assumption:
    sentence = say("Equilibrium is taken on the undeformed structure (first order).")
    return Assumption(sentence, say("first order") if clause else "")


def _weightless(say: Translator) -> Assumption:
    return Assumption(
        say("The structure's own weight counts only as far as it is among the loads."),
        say("no self-weight but that among the loads"),
    )


def of_frame(say: Translator, structure: "PortalFrame") -> Iterator[Assumption]:
    from graphostatics.studies.assumptions.frame import of_members

    yield from of_members(say, structure)
    yield first_order(say)
    yield _weightless(say)
    yield from of_loads(say, structure)


def of_beam(say: Translator, structure: "BeamBridge") -> Iterator[Assumption]:
    beam = structure.beam
    if beam.concrete:
        yield from of_concrete_beam(say, beam.concrete)
    yield Assumption(
        say("The beam is linear elastic, and bends in one plane. Shear strain is left out."), say("an elastic beam")
    )
    yield from of_beam_supports(say, structure)
    if not structure.is_determinate and beam.inertia is None and beam.timbers is None:
        yield Assumption(say("The moment of inertia is the same throughout."), say("the same inertia throughout"))
    yield _weightless(say)
    yield from of_loads(say, structure)


def of_truss(say: Translator, structure: "TrussBridge") -> Iterator[Assumption]:
    yield Assumption(
        say("The truss is plane, and its joints are pins without friction. Its forces follow from equilibrium alone."),
        say("a plane truss with pinned joints"),
    )
    if structure.truss.mechanism:
        yield Assumption(
            say("The truss is a mechanism. It keeps the shape that is given only under these very loads."),
            say("a mechanism that keeps its shape"),
        )
    if any(load.bar for load in structure.loads):
        yield Assumption(
            say("A load on a bar bends it as a simple beam, and goes to its joints by the lever rule."),
            say("loaded bars that bend as simple beams"),
        )
    yield first_order(say)
    yield _weightless(say)
    yield from of_loads(say, structure)


def of_suspension_bridge(say: Translator, structure: "SuspensionBridge") -> Iterator[Assumption]:
    yield Assumption(
        say(
            "Cable and girder are linear elastic, and lie in one plane. Equilibrium is taken on the deflected cable "
            "(deflection theory), so the effects of loads do not add up."
        ),
        say("the deflection theory, in one plane"),
    )
    yield Assumption(
        say("The cable is a parabola under the bridge's own dead load, and carries that alone."),
        say("the dead load on the cable alone"),
    )
    yield Assumption(
        say("The towers rock freely. Towers and hangers keep their length."),
        say("rocking towers, and hangers that do not stretch"),
    )
    if structure.suspension.girder.continuous:
        yield Assumption(say("The girder runs on past the towers, with the same inertia throughout."))
    else:
        yield Assumption(say("The girder is hinged at the towers, and has the same inertia throughout."))
    if any(case.has(THERMAL) for case in structure.cases.values()):
        yield Assumption(say("A change of temperature acts on the cable alone."))
    yield from of_loads(say, structure)


def of_backfill(say: Translator, backfill: "Backfill") -> Assumption:
    return Assumption(
        say(
            "The earth behind has no cohesion, and gives its active pressure, with a friction angle of {angle}° and a "
            "wall friction of {wall}°. No earth in front resists.",
            angle=say.short(backfill.friction_angle),
            wall=say.short(backfill.wall_friction),
        )
    )


def level_water(say: Translator) -> Assumption:
    return Assumption(
        say("Water stands equally high on both sides, and buoys up what lies below it."),
        say("water equally high on both sides"),
    )


def of_wall(say: Translator, structure: "RetainingWall") -> Iterator[Assumption]:
    yield Assumption(say("The wall is long, and is taken per unit of its length."), say("a long wall"))
    yield of_backfill(say, structure.backfill)._replace(clause=say("active pressure of earth without cohesion"))
    if structure.body is not None:
        yield Assumption(
            say("The wall is a rigid body. Its bed joints and its base take no tension."),
            say("no tension in its joints or under its base"),
        )
    if structure.body is not None and (structure.wall.water_level or 0.0) > 0:
        yield level_water(say)
    else:
        yield Assumption(say("No water presses on it."), say("no water pressure"))
    yield unfactored_loads(say)


def of_dome(say: Translator, structure: "DomeStructure") -> Iterator[Assumption]:
    yield Assumption(
        say("The dome is round and of one shell. It carries its own weight and any lantern, evenly about its axis."),
        say("one shell under its weight alone"),
    )
    if structure.is_masonry:
        yield Assumption(
            say(
                "The masonry may crack into lunes: its joints take no tension, and its hoops only compression. The "
                "limit thrusts and the least thickness are those of rigid stone."
            ),
            say("masonry that cracks into lunes, without tension"),
        )
    yield Assumption(
        say("The membrane forces are those of the uncracked shell, without bending."),
        "" if structure.is_masonry else say("an uncracked membrane, without bending"),
    )
    yield Assumption(say("The base takes whatever thrust comes on it."), say("a base that takes the thrust"))
    yield first_order(say, clause=False)
    yield unfactored_loads(say)


def of_forces(say: Translator, _structure: "Structure") -> Iterator[Assumption]:
    yield Assumption(
        say("The forces lie in one plane, and all act together on one rigid body."),
        say("forces in one plane, on one rigid body"),
    )
