"""The workings of a suspension bridge's slack cable and slack hangers."""

from graphostatics.drawing.figure import Figure
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.suspension import bridge_figure
from graphostatics.figures.workings.loads import draw_case_above
from graphostatics.figures.workings.places import Place, draw_place
from graphostatics.geometry.plane import DOWN, xy
from graphostatics.methods.suspension.deflection_theory import CableState
from graphostatics.structures.quantities import FORCE, LENGTH, LINE_LOAD, MOMENT, Dimension
from graphostatics.structures.suspension import SuspensionBridge
from graphostatics.studies.working import Working
from graphostatics.studies.workings.calculation import Calculation, digits_for

BENDING_STIFFNESS = Dimension("a bending stiffness", force=1, length=2)


def cable_working(options: PlateOptions, bridge: SuspensionBridge) -> Working:
    say = options.say
    sheet = Calculation(options)
    sheet.add(say("The cable can only pull, and it carries the deck by its sag."))
    sheet.given("H₀", say("Pull of the cable under the dead load"), bridge.H_dead, FORCE)
    sheet.given("f", say("Sag under the dead load"), bridge.suspension.sag, LENGTH)
    sheet.unbounded(say("The deflection theory finds no state under these loads in which the cable keeps both."))
    return sheet.working(say("Slack cable"), bridge_figure(options.with_free_scales(), bridge, say("The bridge")))


def hanger_working(options: PlateOptions, state: CableState, x: float) -> Working:
    """At an `x` where the hangers would have to push."""
    say = options.say
    bridge = state.bridge
    moment = state.moment(x)
    curvature = bridge.curvature + moment / bridge.stiffness
    sheet = Calculation(options, digits_for(curvature, of=bridge.curvature))
    sheet.add(
        say(
            "Hangers can only pull. Their force per length, $p$, is the cable's pull times its curvature: that under "
            "the dead load, and that of the girder."
        )
    )
    sheet.given("H", say("Pull of the cable"), state.H, FORCE)
    sheet.given("f", say("Sag under the dead load"), bridge.suspension.sag, LENGTH)
    sheet.given("l", say("Main span"), bridge.suspension.span, LENGTH)
    sheet.given("M", say("Moment of the girder, positive where it sags"), moment, MOMENT)
    sheet.given("EJ", say("Bending stiffness of the girder"), bridge.stiffness, BENDING_STIFFNESS)
    sheet.derive("p", "{H}·(8·{f}/{l}² + {M}/{EJ})", state.H * curvature, LINE_LOAD)
    sheet.unbounded(say("The hangers would have to push. They go slack, and the forces that were found are not true."))
    return sheet.working(say("Slack hangers"), _figure(options, state, x))


def _figure(options: PlateOptions, state: CableState, x: float) -> Figure:
    bridge = state.bridge
    caption = options.say("The loads under which the hangers go slack, with their factors")
    figure = bridge_figure(options.with_free_scales(), bridge, caption)
    draw_case_above(options, figure, state.case, bridge.ends)
    draw_place(figure, Place(xy(x, 0.0), options.abscissa(x, bridge.length), DOWN))
    return figure
