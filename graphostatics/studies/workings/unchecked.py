"""The overviews of a truss and a suspension bridge, under the loads of the findings' greatest force."""

import numpy as np
from msgspec import structs

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.parts.loads import force_text
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.suspension import bridge_figure
from graphostatics.figures.truss.form_diagram import draw_truss
from graphostatics.figures.workings.beam import draw_moments_below
from graphostatics.figures.workings.loads import draw_case_above
from graphostatics.geometry.plane import normal, unit
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.suspension.envelope import state_under
from graphostatics.methods.suspension.peaks import girder_curves
from graphostatics.methods.traffic.moving_load import moving_load_of
from graphostatics.methods.truss.joint_by_joint import NOISE, TrussForces, truss_forces
from graphostatics.methods.truss.loaded_bars import loaded_bars
from graphostatics.structures.suspension import SuspensionBridge
from graphostatics.structures.truss import TrussBridge
from graphostatics.studies.phrases import describe_loads

NO_MOMENT = 1e-9  # of the cable's pull times the length


def suspension_overview(options: PlateOptions, bridge: SuspensionBridge, arrangement: Arrangement) -> Figure:
    say = options.say
    state = state_under(bridge, moving_load_of(bridge.traffic, bridge.units, ends=bridge.ends), arrangement)
    x, moments = girder_curves(state).moments
    is_bent = np.abs(moments).max() > NO_MOMENT * state.H * bridge.length
    caption = say("The girder's moments under {loads}", loads=describe_loads(say, bridge, arrangement))
    figure = bridge_figure(options, bridge, caption if is_bent else say("The bridge"))
    draw_case_above(options, figure, state.case, bridge.ends)
    if is_bent:
        draw_moments_below(options, figure, x, moments)
    return figure


def truss_overview(options: PlateOptions, bridge: TrussBridge, arrangement: Arrangement) -> Figure:
    """With the greatest force in a bar. The caption adds up the loads, as a crowded truss has no room for them all."""
    say = options.say
    truss = bridge.truss
    forces = _truss_forces_under(bridge, arrangement)
    caption = say(
        "The truss under {loads}, {total} in all. Compression is heavy, and tension thin",
        loads=describe_loads(say, bridge, arrangement),
        total=force_text(options, forces.loads.sum(axis=0)),
    )
    figure = Figure("truss", caption, options.lengths())
    draw_truss(options, figure, bridge, forces, diagram=None)

    tensions = forces.tensions.copy()
    for loaded in loaded_bars(bridge, forces):
        tensions[loaded.bar] = max(loaded.tension_max, loaded.tension_min, key=abs)
    bar = int(np.abs(tensions).argmax())
    if tensions[bar]:
        text = f"{say.number(tensions[bar])} {options.units.force}"
        middle = truss.points[truss.bar_ends[bar]].mean(axis=0)
        figure.label(text, middle, normal(unit(truss.bar_vectors[bar])), size=lettering.SMALL, pen=pens.ALARM)
    return figure


def _truss_forces_under(bridge: TrussBridge, arrangement: Arrangement) -> TrussForces:
    by_case = truss_forces(bridge)
    factors = [arrangement.factors.get(name, 0.0) for name in bridge.case_names]
    cases = [by_case[name] for name in bridge.case_names]
    loads = np.tensordot(factors, [case.loads for case in cases], axes=1)
    reactions = np.tensordot(factors, [case.reactions for case in cases], axes=1)
    tensions = np.tensordot(factors, [case.tensions for case in cases], axes=1)
    tensions[np.abs(tensions) <= NOISE * np.abs(tensions).max()] = 0.0
    case = bridge.combined("", arrangement.factors)
    return structs.replace(cases[0], case=case, loads=loads, reactions=reactions, tensions=tensions)
