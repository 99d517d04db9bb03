"""Draws how the pole of a three-hinged arch is found, with the hinges A, C and B.

Melan's Abb. 7 takes half of a symmetric arch under a symmetric load. His Abb. 6 serves for any load, with one
resultant for each half.
"""

import numpy as np
from msgspec import Struct

from graphostatics.drawing import pens
from graphostatics.drawing.scales import round_below
from graphostatics.drawing.translator import formula
from graphostatics.errors import GeometryError
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.thrust.pole_finding import ThrustLineConstruction, drawn_loading
from graphostatics.figures.parts.polygons import (
    NO_NUMBERS,
    draw_clipped_segments,
    draw_point,
    draw_rays,
    draw_sides,
    is_within,
)
from graphostatics.geometry.funicular import Funicular
from graphostatics.geometry.plane import Array, Line, array, extent, unit, xy
from graphostatics.methods.arch.three_hinges import CROWN, HalfArch, half_arch, mirrored_half, two_resultants
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge

LEAST_THRUST = 1e-3  # of the reaction
# The steps of Abb. 6 to which the lines of each half's resultant belong.
LOCATING_STEP = 2
RESOLVING_STEP = 3


def symmetric_half(bridge: ArchBridge, line: ThrustLine) -> HalfArch | None:
    """The construction of Abb. 7, if the arch has three hinges, it and its load are symmetric, and it has a thrust."""
    if not (bridge.is_determinate and bridge.is_symmetric):
        return None
    thrust = float(line.reaction.vector[0])
    if thrust <= LEAST_THRUST * line.reaction.magnitude:
        return None
    loading = mirrored_half(bridge.loading(line.case, bridge.joint_cuts), bridge.drawn_stations, bridge.span)
    if loading is None:
        return None
    crown = bridge.axis.point(CROWN)
    # The trial line passes below a flat arch and above a steep one, where there is room for it.
    is_flat = crown[1] < 0.3 * bridge.span
    trial_pole_distance = round_below(thrust * (0.8 if is_flat else 2.0))
    try:
        return half_arch(loading, bridge.axis.start, crown, trial_pole_distance)
    except GeometryError:
        return None


def draw_half(construction: ThrustLineConstruction, half: HalfArch) -> None:
    """Abb. 7: a trial funicular locates the resultant at Z, and AZ is the direction of the reaction."""
    arch = construction.arch
    bridge = construction.bridge
    a = bridge.axis.start
    c = bridge.axis.point(CROWN)
    trial = half.trial
    trial_corners, _ = trial.reachable_corners()
    construction_pen = pens.CONSTRUCTION.but(weight=0.25)
    construction.lay_off(half.loading, half.funicular, from_crown=True)

    construction.step(
        "By symmetry the force in the hinge C is level, so ray 0 is. On it choose any trial pole O′, "
        "and draw its funicular from C (dashed)."
    )
    trial_end = trial_corners[-1] + unit(trial.rays[-1]) * 0.03 * bridge.span
    _draw_trial(construction, trial, c, trial_end)
    arch.segments(np.stack([half.loading.points, trial_corners], axis=1), pens.LINE_OF_ACTION)

    construction.step("Its first and last sides meet in Z. The resultant $R$ of the loads passes through Z.")
    arch.segments(array([[c, half.Z], [trial_corners[-1], half.Z]]), construction_pen)
    draw_point(arch, half.Z, "Z", toward=(-1, 1))
    resultant = trial.polygon.resultant()
    direction = unit(resultant.vector)
    drop = half.Z[1] - 0.25 * c[1]  # the arrow ends at a quarter of the rise
    tip = half.Z - direction * drop / direction[1]
    arch.arrow(half.Z, tip, pens.RESULTANT.but(weight=0.35))
    text = construction.options.force("$R$", resultant.magnitude)
    arch.label(text, tip, toward=(1, 0.2), pen=pens.RESULTANT, clear=1.2)

    construction.step(
        "The reaction $K$ must pass through Z too, so it acts along AZ. The parallel to AZ through the end of the "
        "load line cuts ray 0 in the true pole O. Its distance is the thrust $H$."
    )
    arch.segments(array([[a, half.Z]]), construction_pen)
    construction.draw_reaction(half.funicular, side=-1, support=a, name="$K$")

    construction.step("Draw the funicular of O from C, each side parallel to the ray of its number. It ends in A.")
    construction.draw_true_funicular(half.funicular, array([c, a]))
    construction.number_sides(half.funicular, half.loading, from_crown=True)


def _draw_trial(
    construction: ThrustLineConstruction, trial: Funicular, start: Array, end: Array, window: Array | None = None
) -> None:
    draw_rays(construction.forces, trial, "trial", pens.TRIAL_RAY, pole="O′", numbered=False)
    draw_sides(construction.arch, trial, "trial", (start, end), pens.TRIAL_STRING, NO_NUMBERS, window)


class _LoadedHalf(Struct, frozen=True, eq=False):
    """The arch from one springing to the hinge C, whose loads lie between the vertices `first` and `last`."""

    subscript: str
    first: int
    last: int
    springing: Array
    other_springing: Array


def draw_two_resultants(construction: ThrustLineConstruction, line: ThrustLine) -> None:
    """Abb. 6: each half's resultant is resolved into two reactions, and these are added at each springing."""
    arch = construction.arch
    forces = construction.forces
    bridge = construction.bridge
    assert bridge.hinge is not None
    hinges = bridge.axis.point(array([0.0, bridge.hinge, 1.0]))
    a, c, b = hinges
    loading = drawn_loading(bridge, line)
    solution = two_resultants(loading, hinges, bridge.hinge)
    funicular = solution.funicular
    polygon = funicular.polygon
    window = elevation.clip_window(bridge, room=2.2)
    construction.lay_off(loading, funicular)

    construction.step(
        "The funicular of any trial pole O′ (dashed) gives, where its sides meet, the resultants $R$₁ and $R$₂ "
        "of the loads left and right of the hinge C."
    )
    trial = _trial_funicular(funicular, start=a)
    trial_corners, _ = trial.reachable_corners()
    _draw_trial(construction, trial, a, b, window)
    draw_clipped_segments(arch, np.stack([polygon.points, trial_corners], axis=1), window, pens.LINE_OF_ACTION)
    left = _LoadedHalf("₁", first=0, last=solution.split, springing=a, other_springing=b)
    right = _LoadedHalf("₂", first=solution.split, last=len(polygon), springing=b, other_springing=a)
    for half in (left, right):
        _draw_resultant_of_half(construction, half, trial, trial_corners, c, window)

    construction.step(
        "Under $R$₁ alone, the right half pushes along BC, which meets $R$₁ in D₁; A answers along AD₁. "
        "Resolve $R$₁ in these directions (E₁), and likewise $R$₂ along AC and BD₂ (E₂)."
    )
    construction_pen = pens.CONSTRUCTION.but(weight=0.35)
    e1, e2 = solution.partial_poles
    hinge_vertex = polygon.vertices[solution.split]
    for name, e, outer_vertex in (("E₁", e1, polygon.vertices[0]), ("E₂", e2, polygon.vertices[-1])):
        forces.line([outer_vertex, e, hinge_vertex], construction_pen)
        draw_point(forces, e, name, toward=e - hinge_vertex)

    construction.step(
        "Complete the parallelogram on E₁ and E₂: its corner is the true pole O, and the outer rays are the "
        "reactions $K$₁ and $K$₂."
    )
    forces.line([e1, funicular.pole, e2], construction_pen)
    construction.draw_reactions(funicular)

    construction.step("Draw the funicular of O from A, each side parallel to the ray of its number. It passes C and B.")
    construction.draw_true_funicular(funicular, array([a, b]))
    construction.number_sides(funicular, loading)


def _trial_funicular(funicular: Funicular, start: Array) -> Funicular:
    """That of a pole further left and a little higher than the true one, unless a ray would be nearly vertical."""
    polygon = funicular.polygon
    size = extent(polygon.vertices)
    thrust = abs(funicular.pole[0])
    trial = polygon.funicular(funicular.pole + xy(-0.4 * thrust, 0.12 * size), through=start)
    least_pole_distance = abs(trial.rays[:, 0]).min()
    if least_pole_distance < 0.2 * size:
        return polygon.funicular(through=start)
    return trial


def _draw_resultant_of_half(
    construction: ThrustLineConstruction,
    half: _LoadedHalf,
    trial: Funicular,
    trial_corners: Array,
    c: Array,
    window: Array,
) -> None:
    """Its R, located by the trial funicular; and D, where R meets the reactions that it causes on its own."""
    arch = construction.arch
    forces = construction.forces
    polygon = trial.polygon
    resultant = polygon.resultant(half.first, half.last)
    if not resultant.magnitude or trial.side(half.first).is_parallel(trial.side(half.last)):
        return
    name = formula("$R$") + half.subscript

    arch.step = forces.step = LOCATING_STEP
    on_resultant = trial.resultant_point(half.first, half.last)
    outer_sides = [[trial_corners[half.first], on_resultant], [trial_corners[half.last - 1], on_resultant]]
    draw_clipped_segments(arch, outer_sides, window, pens.CONSTRUCTION)
    if is_within(on_resultant, window):
        arch.dots(on_resultant)
    # The resultant of weights, or of one force, would be drawn on top of the load line.
    is_inclined = abs(resultant.vector[0]) > 1e-9 * resultant.magnitude
    if is_inclined and half.last - half.first > 1:
        tail = polygon.vertices[half.first]
        head = polygon.vertices[half.last]
        forces.arrow(tail, head, pens.RESULTANT.but(weight=0.25))
        forces.label_along(name, tail, head, pen=pens.RESULTANT)

    arch.step = RESOLVING_STEP
    other_reaction = Line.through(half.other_springing, c)  # an unloaded half pushes through both its hinges
    if resultant.line.is_parallel(other_reaction):
        return
    d = resultant.line.meet(other_reaction)
    lines = [[on_resultant, d], [half.other_springing, c], [c, d], [half.springing, d]]
    draw_clipped_segments(arch, lines, window, pens.CONSTRUCTION)
    if is_within(d, window):
        outward = half.springing[0] - half.other_springing[0]
        draw_point(arch, d, "D" + half.subscript, toward=(outward, 0))
        arch.force(d, resultant.vector, pens.RESULTANT, name + " ", length=11.0)
