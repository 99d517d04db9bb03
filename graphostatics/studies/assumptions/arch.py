"""The assumptions on an arch, its fill, and what it stands on."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from graphostatics.drawing.translator import Translator
from graphostatics.files.units import stress_unit
from graphostatics.studies.assumptions.assumption import Assumption
from graphostatics.studies.assumptions.centring import of_centring, of_hinges
from graphostatics.studies.assumptions.loads import of_loads
from graphostatics.studies.assumptions.skew import of_skew
from graphostatics.studies.assumptions.structures import first_order, level_water, of_backfill

if TYPE_CHECKING:
    from graphostatics.structures.arch.bridge import ArchBridge
    from graphostatics.structures.masonry import Limits


def of_arch(say: Translator, bridge: "ArchBridge") -> Iterator[Assumption]:
    yield _plane(say, bridge)
    if bridge.skew:
        yield of_skew(say, bridge.skew)
    yield from _supports(say, bridge)
    yield from _material(say, bridge)
    yield from _forces(say, bridge)
    yield from _weight_and_fill(say, bridge)
    if bridge.limits:
        yield from _limit_analysis(say, bridge, bridge.limits)
    yield from _substructure(say, bridge)
    yield from of_hinges(say, bridge)
    yield from of_centring(say, bridge)
    yield from of_loads(say, bridge)


def _plane(say: Translator, bridge: "ArchBridge") -> Assumption:
    if bridge.arch.section is not None:
        return Assumption(
            say("The arch is a bar in one plane, with the file's cross-section. The loads are totals on it."),
            say("a bar in one plane"),
        )
    width = f"{say.short(bridge.arch.width)} {bridge.units.length}"
    return Assumption(
        say("A strip of the arch, {width} wide, is a bar in one plane. The loads are totals on it.", width=width),
        say("a strip {width} wide", width=width),
    )


def _supports(say: Translator, bridge: "ArchBridge") -> Iterator[Assumption]:
    arch = bridge.arch
    yield {
        "fixed": Assumption(say("The ring is fixed at both springings."), say("a fixed ring")),
        "one-hinged": Assumption(say("The ring is fixed at both springings, and has one hinge."), say("one hinge")),
        "two-hinged": Assumption(say("The ring is hinged at both springings."), say("two hinges")),
        "three-hinged": Assumption(
            say("The ring is hinged at both springings, and between them."), say("three hinges")
        ),
    }[arch.supports]

    yielding = []
    if arch.tie:
        sentence = say("An elastic tie takes the thrust, and the right support slides.")
        yielding.append(Assumption(sentence, say("a tie that takes the thrust")))
    if arch.springing_stiffness or arch.footing:
        yielding.append(Assumption(say("The springings turn elastically."), say("springings that turn")))
    if arch.sways:
        sentence = say("A tall abutment bends as a cantilever under its springing.")
        yielding.append(Assumption(sentence, say("abutments that bend")))
    if bridge.viaduct:
        sentence = say(
            "For the elastic forces, the piers are fixed at their bases, and bend but do not shorten. "
            "The row's ends are firm."
        )
        yielding.append(Assumption(sentence, say("piers that bend")))
    yield from yielding or [Assumption(say("The abutments do not yield to the loads."), say("rigid abutments"))]
    if any(load.spread or load.settlement for load in bridge.loads):
        yield Assumption(
            say("The supports spread or sink by as much as the cases give."), say("supports moved as given")
        )


def _material(say: Translator, bridge: "ArchBridge") -> Iterator[Assumption]:
    arch = bridge.arch
    if bridge.is_masonry:
        yield Assumption(
            say(
                "The joints take no tension. One counts as open right through once its force is within a thirtieth of "
                "the distance to a face."
            ),
            say("no tension in joints"),
        )
        yield Assumption(say("The ring is one body through its depth, and no spandrel wall stiffens it."))
    elif bridge.takes_tension:
        yield Assumption(say("The ring takes tension, on its whole section."), say("a ring that takes tension"))
    else:
        yield Assumption(say("The concrete takes no tension, and the steel does."), say("no tension in the concrete"))
    if arch.reinforcement:
        ratio = say.short(arch.reinforcement.modular_ratio)
        yield Assumption(
            say("The steel's stress is that in the cracked section, with a modular ratio of {n}.", n=ratio)
        )
    if arch.area is not None or arch.inertia is not None:
        yield Assumption(say("Stiffness and stresses use the area or inertia that the file states."))
    if arch.lost_mortar:
        yield Assumption(
            say("Where mortar is lost, a joint bears on the depth that is left. The stones keep their weight."),
            say("joints that have lost mortar"),
        )


def _forces(say: Translator, bridge: "ArchBridge") -> Iterator[Assumption]:
    if bridge.is_determinate:
        yield Assumption(say("With three hinges, the ring's forces follow from equilibrium alone."))
    elif bridge.stresses.redistribute:
        yield Assumption(
            say(
                "Joints and stresses are checked on the cracked ring: it is linear elastic in compression, and its "
                "line of thrust moves as joints open. No joint slides there, and shear strain is left out."
            ),
            say("stresses of the cracked ring"),
        )
    else:
        yield Assumption(
            say(
                "The ring's stresses come from the forces of the uncracked, linear elastic arch. Bending and axial "
                "strain count, and shear strain does not."
            ),
            say("stresses from uncracked forces"),
        )
    if bridge.limits and bridge.limits.spreading:
        yield Assumption(
            say(
                "The spreading is followed on the displaced stones: slowly, with level supports, and without traffic. "
                "All else is in equilibrium on the undeformed arch (first order)."
            )
        )
    else:
        yield first_order(say, clause=False)


def _weight_and_fill(say: Translator, bridge: "ArchBridge") -> Iterator[Assumption]:
    if not bridge.arch.unit_weight:
        yield Assumption(
            say("The ring has no unit weight, so its weight counts only as far as it is among the loads."),
            say("a ring without weight of its own"),
        )
    if bridge.panel_points is not None:
        yield Assumption(say("Loads and traffic reach the ring through the columns or hangers, by the lever rule."))
    fill = bridge.fill
    if fill is None:
        return
    if fill.earth_pressure_coefficient:
        ratio = say.short(fill.earth_pressure_coefficient, digits=3)
        sentence = say(
            "The fill has no stiffness. It weighs on the ring, and presses sideways with {ratio} times its vertical "
            "pressure.",
            ratio=ratio,
        )
        yield Assumption(sentence, say("fill that also presses sideways"))
    else:
        sentence = say("The fill weighs on the ring. It has no stiffness, and does not press on it sideways.")
        yield Assumption(sentence, say("fill as weight alone"))


def _limit_analysis(say: Translator, bridge: "ArchBridge", limits: "Limits") -> Iterator[Assumption]:
    yield Assumption(
        say(
            "In limit analysis, the masonry stands if any line of thrust stays within it. Its joints take no tension, "
            "and the abutments stand firm."
        )
    )
    if limits.strength:
        unit, size = stress_unit(bridge.units)
        strength = f"{say.short(limits.strength / size)} {unit}"
        yield Assumption(
            say(
                "In limit analysis, a joint crushes under a block of the stress {strength}, with no factor.",
                strength=strength,
            ),
            say("crushing at {strength}", strength=strength),
        )
    else:
        yield Assumption(say("In limit analysis, the stone is rigid and never crushes."))
    if limits.friction:
        yield Assumption(
            say(
                "The joints have a friction of {mu}. One that slides without lifting can fail under less than is "
                "found.",
                mu=say.short(limits.friction),
            )
        )
    else:
        yield Assumption(say("In limit analysis, no joint slides."))
    if bridge.arch.voussoirs:
        stones = bridge.arch.voussoirs
        yield Assumption(
            say("In limit analysis, a ring has {count} stones, and gives way only in their joints.", count=stones)
        )
    else:
        yield Assumption(say("In limit analysis, a joint may open anywhere."))
    if bridge.fill and bridge.fill.passive:
        share = say.short(bridge.fill.passive)
        yield Assumption(
            say(
                "The fill may resist with {share} of its passive pressure, but only for the limit lines and the "
                "collapse under traffic.",
                share=share,
            ),
            say("{share} of the fill's passive pressure for thrust line and collapse", share=share),
        )
    if limits.tilt:
        yield Assumption(say("The tilt is a lasting sideways force on every weight, in the plane of the arch."))


def _substructure(say: Translator, bridge: "ArchBridge") -> Iterator[Assumption]:
    bodies = [*bridge.abutments.values(), *([bridge.viaduct.pier] if bridge.viaduct else [])]
    if bodies:
        yield Assumption(say("The masonry under the springings takes no tension, in its bed joints or on the ground."))
    if bridge.abutments and bridge.backfill:
        yield of_backfill(say, bridge.backfill)._replace(clause=say("active earth pressure behind the abutments"))
    if any(abutment.back_face for abutment in bridge.abutments.values()):
        sentence = say(
            "From the striking of the centring on, undisturbed ground bears evenly on an abutment's back face, "
            "parallel to the base. It takes at least what the friction leaves, and at most its allowable pressure or "
            "the whole thrust."
        )
        yield Assumption(sentence, say("undisturbed ground that bears on a back face"))
    if any(body.water_level is not None for body in bodies):
        yield level_water(say)
