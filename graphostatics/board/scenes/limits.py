"""The buttons that take the user's own line to the least thrust, the greatest thrust, and collapse."""

import math
from collections.abc import Sequence

import numpy as np
from msgspec import structs

from graphostatics.api.constructing.masonry import public_mechanism
from graphostatics.api.constructions.construction import Backdrop
from graphostatics.api.constructions.mechanism import Mechanism
from graphostatics.board.handles import Handle
from graphostatics.board.scene import Action
from graphostatics.board.scenes.arch_stage import ArchStage
from graphostatics.board.scenes.loading import in_words
from graphostatics.board.scenes.traffic import placed
from graphostatics.board.state import State
from graphostatics.drawing import pens
from graphostatics.errors import GeometryError, InputError
from graphostatics.figures.arch.elevation import ENDS, clip_window
from graphostatics.figures.arch.pressure_line import draw_clipped_curve
from graphostatics.figures.masonry.mechanism import draw_dashed_blocks
from graphostatics.figures.parts.polygons import draw_load_line, draw_rays, draw_sides
from graphostatics.figures.parts.spans import spans_around
from graphostatics.geometry.plane import ORIGIN
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.masonry.collapse_state import CollapseState, collapse_state
from graphostatics.methods.masonry.least_masonry import StandingProgram
from graphostatics.methods.masonry.limit_lines import LimitLine, limit_lines
from graphostatics.methods.masonry.linear_program import ThrustLineProgram
from graphostatics.methods.masonry.trial_line import LinePoint, points_of, points_on_axis
from graphostatics.structures.arch.masonry_joints import built_hinges
from graphostatics.structures.loads.cases import TRAFFIC
from graphostatics.structures.loads.load import FORCES
from graphostatics.structures.loads.situations import Situation
from graphostatics.structures.quantities import FORCE, NUMBER
from graphostatics.studies.masonry.collapse import SAME_FACTOR
from graphostatics.tables import factor_text


def _raised_cases(stage: ArchStage) -> list[str]:
    """Those that the factor multiplies: the traffic if it is on, or else the forces that are not permanent."""
    structure = stage.study.structure
    if TRAFFIC in stage.loads.factors:
        return [TRAFFIC]
    others = [case for case in stage.loads.factors if case not in structure.permanent]
    return [case for case in others if structure.cases[case].has(FORCES)]


def _raised_in_words(stage: ArchStage) -> str:
    """With the factors of their combination, which the view's factor multiplies."""
    factors = {case: stage.loads.factors[case] for case in _raised_cases(stage)}
    return in_words(stage.scene, stage.study.structure, Arrangement("", factors))


def factored_loads(stage: ArchStage) -> Arrangement:
    """The loads with the view's factor, for which the scene gets a field."""
    scene = stage.scene
    raised = _raised_cases(stage)
    if not raised:
        return stage.loads

    def with_factor(values: Sequence[float]) -> State:
        if values[0] < 0:
            raise InputError("a factor cannot be negative", "Give 0 or more.")
        return scene.state.viewed(factor=values[0])

    field = scene.view_field(f"on {_raised_in_words(stage)}", scene.view.factor, NUMBER)
    scene.handles.append(Handle(name="factor", label="Factor", fields=[field], with_values=with_factor))
    factors = dict(stage.loads.factors)
    for case in raised:
        factors[case] *= scene.view.factor
    situation = stage.loads.situation if scene.view.factor == 1 else ""  # they are that combination no longer
    return structs.replace(stage.loads, situation=situation, factors=factors)


def shortfall(stage: ArchStage) -> str:
    """Such as "only 0.71 of the load that was chosen (1.9 traffic)"; empty if they act in full."""
    factor = stage.scene.view.factor
    if factor >= 1 or not _raised_cases(stage):
        return ""
    return f"only {factor_text(factor)} of the load that was chosen ({_raised_in_words(stage)})"


def offer_limits(stage: ArchStage, loads: Arrangement) -> None:
    """`loads` are those that act, with the view's factor."""
    stage.scene.actions += [
        Action("least", "Least thrust", lambda: _extreme_thrust(stage, loads, "least"), is_slow=True),
        Action("greatest", "Greatest thrust", lambda: _extreme_thrust(stage, loads, "greatest"), is_slow=True),
        Action("collapse", "Collapse", lambda: _collapse(stage), is_slow=True),
    ]


def _extreme_thrust(stage: ArchStage, loads: Arrangement, which: str) -> State:
    case = stage.case_under(loads)
    if not len(stage.bridge.loading(case, stage.bridge.drawn_stations).vectors):
        raise InputError("these loads put no force on the ring", "Choose others.")
    stonework = stage.stonework_under(case)
    lines = limit_lines(StandingProgram(stonework), friction=None)
    line = lines.least if which == "least" else lines.greatest
    remark = f"This is the line of the {which} thrust."
    if lines.fits and line is None:
        raise GeometryError("this thrust has no limit: a straight line fits in the ring", "Try the other limit.")
    if line is None:
        line = lines.thinnest
        remark = "No line fits in the ring under these loads. This one comes nearest."
    if line is None:
        raise GeometryError("no line fits in the ring under these loads, however thick it is", "Take off some load.")
    return stage.scene.state.viewed(line_points=_points_on(line), passive=line.passive, remark=remark)


def _points_on(limit: LimitLine) -> list[LinePoint]:
    """In three of its hinges, if it has so many and none was built."""
    bridge = limit.ring.bridge
    stations = sorted({hinge.station for hinge in limit.hinges})
    if len(stations) < 3 or built_hinges(bridge):
        stations = [point.station for point in points_on_axis(bridge)]
    return points_of(limit.line, limit.ring, [stations[0], stations[(len(stations) - 1) // 2], stations[-1]])


def _collapse(stage: ArchStage) -> State:
    """The traffic goes to its worst position. A case that stands in its stead is raised where it is."""
    raised = _raised_cases(stage)
    if stage.loads.factors.keys() <= set(raised):
        raise InputError("no standing load acts, which could hold the line in the ring", "Choose other loads.")
    if raised and raised != [TRAFFIC] and not stage.row:
        return _collapse_under_cases(stage, raised)
    if stage.moving_load:
        return _collapse_under_traffic(stage)
    if stage.row:
        raise InputError("a viaduct's collapse is sought under its traffic", "Add [traffic] to the file.")
    raise InputError("there is no load to raise", "Choose loads with a case that is not permanent, or add [traffic].")


def _collapse_under_traffic(stage: ArchStage) -> State:
    assert stage.moving_load is not None
    study = stage.study.as_masonry
    standing = {case: factor for case, factor in stage.loads.factors.items() if case != TRAFFIC}
    situations = [Situation("", standing, [{TRAFFIC: 1.0}])]
    combination = stage.loads.situation
    own_factor = study.structure.factors(combination).get(TRAFFIC, 1.0) if combination else 1.0
    if own_factor <= 0:
        raise InputError(f'"{combination}" gives the traffic no factor to raise', "Choose other loads.")
    collapse = study.limit_states.collapse(situations).collapse
    if collapse is None or collapse.state is None:
        raise _no_collapse(collapse.factor if collapse else 0.0)
    friction = study.structure.limits.friction if study.structure.limits else None
    sliding_factor = study.limit_states.collapse(situations, friction).collapse_factor if friction else math.inf
    state = placed(stage.scene, stage.moving_load, collapse.position, stage.ends)
    factor = collapse.factor / own_factor
    traffic = in_words(stage.scene, study.structure, Arrangement("", {TRAFFIC: own_factor}))
    stands_still = any(train.at is not None for train in stage.moving_load.trains)
    where = "with the train at traffic.at" if stands_still else "in its worst position"
    remark = _collapse_remark(factor, sliding_factor / own_factor, f"{traffic}, {where}")
    return _at_collapse(stage, state, collapse.state, factor, remark)


def _collapse_under_cases(stage: ArchStage, raised: Sequence[str]) -> State:
    bridge = stage.bridge
    factors = stage.loads.factors
    standing = bridge.combined("", {case: factor for case, factor in factors.items() if case not in raised})
    moving = bridge.combined("", {case: factors[case] for case in raised})
    program = ThrustLineProgram.of_ring(bridge, standing, moving)
    optimum = program.greatest_load_factor()
    if not program.fits() or optimum.line is None:
        raise _no_collapse(optimum.factor if program.fits() else 0.0)
    friction = bridge.limits.friction if bridge.limits else None
    sliding_factor = math.inf
    if friction:
        sliding_factor = program.greatest_load_factor(friction).factor if program.fits(friction=friction) else 0.0
    remark = _collapse_remark(optimum.factor, sliding_factor, f"{_raised_in_words(stage)}, where it stands")
    return _at_collapse(stage, stage.scene.state, collapse_state(program, optimum), optimum.factor, remark)


def _no_collapse(factor: float) -> GeometryError:
    if math.isinf(factor):
        return GeometryError(
            "no mechanism forms, however great the load", "Give limits.strength, so that it can crush."
        )
    return GeometryError("the arch falls under its standing load alone", "Make the ring thicker, or change its shape.")


def _collapse_remark(factor: float, sliding_factor: float, loads: str) -> str:
    remark = f"It collapses at a factor of {factor_text(factor)} on {loads}."
    if sliding_factor < factor * (1 - SAME_FACTOR):
        remark += f" But a joint slides first, at a factor of {factor_text(sliding_factor)} or less."
    return remark


def _at_collapse(stage: ArchStage, state: State, collapsed: CollapseState, factor: float, remark: str) -> State:
    line = collapsed.rings[stage.index]
    mechanism = public_mechanism(collapsed, factor, "collapse", ORIGIN, Backdrop(stage.scene.units, ()))
    return state.viewed(
        factor=factor, line_points=_points_on(line), passive=line.passive, mechanism=mechanism, remark=remark
    )


def draw_collapsed_row(stage: ArchStage, loads: Arrangement, mechanism: Mechanism) -> None:
    """A viaduct collapses as a whole, so its spans are shown on their piers until the next step."""
    assert stage.row is not None
    figure = stage.figure
    figure.caption = f"The row at collapse: {in_words(stage.scene, stage.study.structure, loads)}"
    turns = [sum(abs(hinge.rotation) for hinge in line.hinges) for line in mechanism.lines]
    constructed = turns.index(max(turns))
    spans = spans_around(constructed, len(stage.row.arches))
    for index in spans:
        figure.include(stage.ring_figure(index), stage.shift_of(index))
        points = mechanism.lines[index].points
        window = clip_window(stage.ring(index)) + stage.shift_of(index)
        is_pressed = np.isfinite(points[:, 0])
        draw_clipped_curve(figure, np.nan_to_num(points), is_pressed, window, pens.THRUST.but(weight=0.5))
    stage.draw_piers(spans)
    (left, _), (right, _) = figure.bounds
    blocks = [block for block in mechanism.moved() if left <= block[:, 0].mean() <= right]
    draw_dashed_blocks(figure, blocks, [hinge.point for hinge in mechanism.hinges if left <= hinge.point[0] <= right])
    stage.draw_loads(spans)

    line = mechanism.lines[constructed]
    springings = stage.ring(constructed).axis.point(ENDS) + stage.shift_of(constructed)
    window = clip_window(stage.ring(constructed)) + stage.shift_of(constructed)
    draw_sides(figure, line.funicular, "true", springings, pens.THIN_STRING.but(weight=0.13), numbers=0, window=window)
    stage.forces.caption += f" of span {constructed + 1}"
    draw_load_line(stage.forces, line.polygon, line.pole)
    draw_rays(stage.forces, line.funicular, "true")
    stage.scene.read(f"H of span {constructed + 1}", -line.pole.item(0), FORCE)
    if part := shortfall(stage):
        stage.scene.outcome = (f"The row carries {part}.", False)
    stage.scene.arrange([figure], stage.forces)
