"""The reactions and the greatest bar forces of a truss."""

from collections.abc import Iterator, Mapping

import numpy as np

from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array, array, unit
from graphostatics.methods.loads.arrangement import LoadEffects
from graphostatics.methods.loads.greatest import greatest_at_each, greatest_of
from graphostatics.methods.truss.joint_by_joint import TrussForces, truss_forces
from graphostatics.structures.loads.situations import situations
from graphostatics.structures.truss import TrussBridge
from graphostatics.studies import phrases
from graphostatics.studies.findings.unchecked import forces
from graphostatics.studies.findings.unchecked.forces import MOST_SUPPORTS, Forces, Row

RIGHT = 0  # the parts of a reaction
UP = 1


def of_truss(say: Translator, bridge: TrussBridge) -> Forces:
    solved = truss_forces(bridge)
    by_case = {name: solved[name] for name in bridge.case_names}
    has_many_supports = len(bridge.truss.supports) > MOST_SUPPORTS
    rows: list[Row] = []
    if has_many_supports or forces.loads_vary(situations(bridge)):
        rows += _reaction_rows(say, bridge, by_case)
    bar_rows = list(_bar_rows(say, bridge, by_case))
    cells = forces.written(say, bridge, [*rows, *bar_rows], length=1.0)
    return Forces(say, _permanent_reactions(say, bridge, by_case), cells, forces.worst_loads(bar_rows))


def _effects(count: int, by_case: Mapping[str, Array]) -> LoadEffects:
    cases = {name: values[:, None] for name, values in by_case.items()}
    return LoadEffects((count, 1), cases, moving_load=None, lines=lambda _place: [])


def _bar_rows(say: Translator, bridge: TrussBridge, by_case: Mapping[str, TrussForces]) -> Iterator[Row]:
    """A load on a bar makes its force step, so such a bar is cut at its start and just after each load."""
    cuts = {(bar, -1.0) for bar in range(len(bridge.truss.bars))}
    for solved in by_case.values():
        cuts |= {(load.bar, load.share) for load in bridge.bar_loads(solved.case)}
    bars, shares = array(sorted(cuts)).T
    tensions = _effects(len(cuts), {name: _tensions(bridge, solved, bars, shares) for name, solved in by_case.items()})
    for name, sign in ((say("tension"), 1), (say("compression"), -1)):
        found = greatest_of(greatest_at_each(tensions, situations(bridge), sign), sign)
        bar = bridge.truss.bar_name(int(bars[int(found.place)]))
        yield Row(name, say("in the bar {bar}", bar=bar), forces.of_that_sign(found, sign), is_named_by_sense=True)


def _tensions(bridge: TrussBridge, solved: TrussForces, bars: Array, shares: Array) -> Array:
    """In each of these bars, just after that share of its length."""
    tensions = solved.tensions[bars.astype(int)]
    for load in bridge.bar_loads(solved.case):
        along = load.vector @ unit(bridge.truss.bar_vectors[load.bar])
        on_bar = slice(*np.searchsorted(bars, [load.bar, load.bar + 1]))
        is_passed = shares[on_bar] >= load.share
        tensions[on_bar] += along * (1 - load.share - is_passed)
    return tensions


def _support_reactions(bridge: TrussBridge, solved: TrussForces) -> Array:
    """To the right and up, in the order of the file."""
    return solved.reactions[[bridge.truss.joint_index(name) for name in bridge.truss.supports]]


def _reaction_rows(say: Translator, bridge: TrussBridge, by_case: Mapping[str, TrussForces]) -> Iterator[Row]:
    joints = list(bridge.truss.supports)
    for direction, name in ((UP, say("reaction, up")), (RIGHT, say("reaction, to the right"))):
        values = {case: _support_reactions(bridge, solved)[:, direction] for case, solved in by_case.items()}
        effects = _effects(len(joints), values)
        greatest, least = (greatest_at_each(effects, situations(bridge), sign) for sign in (1, -1))
        if len(joints) > MOST_SUPPORTS:
            greatest = [greatest_of(greatest, sign=1)]
            least = [greatest_of(least, sign=-1)]
        if direction == UP:
            found_by_name = [(name, forces.of_that_sign(found, 1)) for found in greatest]
            found_by_name += [(say("uplift"), forces.of_that_sign(found, -1)) for found in least]
        else:
            found_by_name = [(name, found) for found in map(forces.greater_in_size, greatest, least)]
        for row_name, found in found_by_name:
            where = say("at the joint {joint}", joint=joints[int(found.place)])
            yield Row(row_name, where, found, is_named_by_sense=direction == UP)


def _permanent_reactions(say: Translator, bridge: TrussBridge, by_case: Mapping[str, TrussForces]) -> str:
    permanent = [_support_reactions(bridge, by_case[name]) for name in forces.permanent_cases(bridge)]
    if not permanent:
        return ""
    reactions = np.sum(permanent, axis=0)
    size = float(np.abs(reactions).max())
    texts = []
    for joint, (right, up) in zip(bridge.truss.supports, reactions.tolist(), strict=True):
        text = say("at {joint}, {up} {unit} up", joint=joint, up=say.number(up, size), unit=bridge.units.force)
        if abs(right) > forces.NOISE * size:
            text += say(" and {right} {unit} to the right", right=say.number(right, size), unit=bridge.units.force)
        texts.append(text)
    return forces.reactions_sentence(say, bridge, phrases.listed(texts, "; "))
