"""The workings of the three ways in which masonry collapses: under traffic, under tilt, and on spreading supports."""

import math

import numpy as np

from graphostatics.drawing.translator import Translator
from graphostatics.figures.masonry.mechanism import table_of_hinges
from graphostatics.figures.masonry.spreading import spreading_plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.masonry.assembly import Assembly, joints_per_ring
from graphostatics.methods.masonry.limit_states import LimitResult, LimitStates
from graphostatics.methods.masonry.spreading.path import Spreading
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.methods.masonry.tilt import Tilt, sideways_forces
from graphostatics.methods.traffic.envelope import traffic_as_case
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import TRAFFIC
from graphostatics.structures.quantities import LENGTH
from graphostatics.studies.masonry.tilt import push_text
from graphostatics.studies.phrases import describe_loads
from graphostatics.studies.working import Working
from graphostatics.studies.workings.calculation import Calculation
from graphostatics.studies.workings.mechanism import Mechanism
from graphostatics.studies.workings.scenes import as_drawn, bare_figure, with_remark_on_factors


def _give_friction(sheet: Calculation, friction: float | None) -> None:
    if friction:
        sheet.given("μ", sheet.say("Friction in the joints"), friction)


def _does_not_stand(say: Translator, friction: float | None) -> str:
    if friction:
        return say("No thrust line of the standing load alone stays in the masonry without sliding.")
    return say("No thrust line of the standing load alone stays in the masonry.")


def collapse_working(
    options: PlateOptions, bridge: ArchBridge, states: LimitStates, result: LimitResult, friction: float | None
) -> Working:
    say = options.say
    title = say("Collapse under traffic, with sliding") if friction else say("Collapse under traffic")
    sheet = Calculation(options)
    sheet.add(
        say(
            "The traffic is raised by a factor $λ$ until no thrust line stays in the masonry, which then becomes a "
            "mechanism. A search over the positions of the traffic found the least $λ$."
        )
    )
    arrangement = result.arrangement
    drawn = states.stonework_under(as_drawn(arrangement.factors))
    factors = {name: factor for name, factor in arrangement.factors.items() if name != TRAFFIC}
    standing = Arrangement(arrangement.situation, factors)
    loads = describe_loads(say, bridge, standing)
    collapse = result.collapse
    if collapse is None:
        sheet.unbounded(_does_not_stand(say, friction))
        return sheet.working(title, bare_figure(options, drawn, standing, loads))

    sheet.given("γ", say("Required factor on the traffic"), arrangement.factors[TRAFFIC])
    _give_friction(sheet, friction)
    if collapse.state is None:
        if collapse.factor:
            sheet.add(say("No mechanism forms under any factor."))
            sheet.conclude("{γ}/∞", result.utilisation)
        else:
            sheet.unbounded(say("The masonry only just stands, and can carry no traffic."))
        return sheet.working(title, bare_figure(options, drawn, standing, loads))

    stonework = collapse.state.stonework
    traffic = stonework.traffic_loads(traffic_as_case(collapse.moving_load, collapse.position, stonework.length))
    mechanism = Mechanism.of(collapse.state, collapse.factor, traffic, friction if collapse.slides else None)
    mechanism.work_out(sheet, say("traffic"), has_friction=bool(friction))
    sheet.conclude("{γ}/{λ}", result.utilisation)
    factor = say.number(collapse.factor)
    caption = say("The thrust line at collapse, under {loads} + {factor} times the traffic", loads=loads, factor=factor)
    caption = with_remark_on_factors(say, caption, standing)
    return sheet.working(title, mechanism.figure(options, caption, drawn, collapse.position))


def tilt_working(
    options: PlateOptions,
    bridge: ArchBridge,
    tilt: Tilt,
    arrangement: Arrangement,
    drawn: Stonework,
    friction: float | None,
    utilisation: float,
) -> Working:
    """`drawn` has the loads that the figure shows."""
    assert bridge.limits is not None and bridge.limits.required_acceleration is not None
    say = options.say
    title = say("Collapse by tilt, with sliding") if friction else say("Collapse by tilt")
    sheet = Calculation(options)
    sheet.add(
        say(
            "Every weight gets a sideways force of $λ$ times its size. A search in both directions found the least $λ$ "
            "that makes a mechanism: that is the acceleration which is borne, as a share of $g$."
        )
    )
    sheet.given("α", say("Acceleration that must be borne, as a share of $g$"), bridge.limits.required_acceleration)
    _give_friction(sheet, friction)
    loads = describe_loads(say, bridge, arrangement)
    if tilt.state is None:
        if tilt.acceleration:
            sheet.add(say("No mechanism forms under any factor."))
            sheet.conclude("{α}/∞", utilisation)
        else:
            sheet.unbounded(_does_not_stand(say, friction))
        return sheet.working(title, bare_figure(options, drawn, arrangement, loads))

    stonework = tilt.state.stonework
    sideways = sideways_forces(Assembly(stonework, joint_count=joints_per_ring(stonework))) * tilt.direction
    mechanism = Mechanism.of(tilt.state, tilt.acceleration, sideways, friction)
    mechanism.work_out(sheet, say("weights, sideways"), has_friction=bool(friction))
    sheet.conclude("{α}/{λ}", utilisation)
    push = push_text(say, tilt)
    caption = say("The thrust line at collapse, under {loads} and {push}", loads=loads, push=push)
    caption = with_remark_on_factors(say, caption, arrangement)
    return sheet.working(title, mechanism.figure(options, caption, drawn, position=None))


def spreading_working(
    options: PlateOptions,
    bridge: ArchBridge,
    spreading: Spreading | None,
    arrangement: Arrangement,
    greatest: float,
    friction: float | None,
    utilisation: float,
) -> Working:
    """`greatest` is the spread that the ring can follow."""
    say = options.say
    title = say("Spreading supports, with sliding") if friction else say("Spreading supports")
    sheet = Calculation(options)
    sheet.add(
        say(
            "The supports are moved apart step by step, and the ring follows them in three hinges. No formula gives "
            "the spread at which that ends: it is the result of these steps."
        )
    )
    case = bridge.combined("", arrangement.factors)
    sheet.given("s", say("Spread of all the cases that act together"), case.total("spread"), LENGTH)
    _give_friction(sheet, friction)
    if spreading is None:
        sheet.unbounded(_does_not_stand(say, friction=None))
        drawn = Stonework.of_ring(bridge, bridge.combined("", as_drawn(arrangement.factors)))
        return sheet.working(title, bare_figure(options, drawn, arrangement, describe_loads(say, bridge, arrangement)))

    figure = spreading_plate(options.with_free_scales(), bridge, spreading, remarks=[""]).figures[0]
    slides_first = greatest < spreading.last.spread
    if utilisation == math.inf:
        slides = say("A joint slides as soon as the supports move.")
        sheet.unbounded(slides if slides_first else say("The ring falls as soon as the supports move."))
        return sheet.working(title, figure)

    if slides_first:
        sheet.given("s₁", say("Spread at which a joint first needs more friction than that"), greatest, LENGTH)
    else:
        sheet.given("s₁", say("Spread at collapse"), greatest, LENGTH)
        if friction:
            sheet.add(say("No joint needs more friction than that on the way."))
        sheet.add(_ending(say, spreading))
        hinges = spreading.hinges
        turns = [say.number(np.degrees(hinge.rotation), 10) for hinge in hinges]
        sheet.add(table_of_hinges(options, hinges, bridge.span, say("turn") + "\n°", turns))
    sheet.conclude("{s}/{s₁}", utilisation)
    return sheet.working(title, figure)


def _ending(say: Translator, spreading: Spreading) -> str:
    if spreading.further_hinges:
        return say("A further hinge then opens, and makes a mechanism. The hinges have moved to these places:")
    return say("The ring then snaps through. The hinges have moved to these places:")
