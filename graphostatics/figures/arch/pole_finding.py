"""The figures that find the pole of a thrust line: Melan's Abb. 6, 7 and 16."""

import numpy as np
from msgspec import Struct

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import round_below
from graphostatics.drawing.translator import formula
from graphostatics.errors import GeometryError
from graphostatics.figures.arch import elevation
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import (
    draw_centre,
    draw_load_line,
    draw_point,
    draw_pole_distance,
    draw_rays,
    draw_sides,
    draw_within,
    force_names,
    is_within,
    nearest_on_side,
    side_segments,
    with_magnitudes,
)
from graphostatics.geometry.funicular import Funicular
from graphostatics.geometry.plane import DOWN, Array, Line, array, extent, norm, unit, xy
from graphostatics.methods.arch.three_hinges import HalfArch, half_arch, mirrored_half, two_resultants
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.gathering import gathered_forces
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Loading


class PoleFigures(Struct):
    """The arch and the force polygon, while they are being drawn."""

    options: PlateOptions
    bridge: ArchBridge
    arch: Figure
    forces: Figure
    steps: list[str]
    found: Funicular | None = None

    def step(self, phrase: str, /, **values: object) -> None:
        self.steps.append(self.options.say(phrase, **values))
        self.arch.step = self.forces.step = len(self.steps)

    def lay_off(self, loading: Loading, funicular: Funicular, from_crown: bool = False) -> None:
        if not len(loading.vectors):
            return
        say = self.options.say
        order = say("from the crown") if from_crown else say("from left to right")
        self.step(
            "Each force $P$ is the resultant of one voussoir and all that it carries. Lay them off head to tail, "
            "{order} (b).",
            order=order,
        )
        names = force_names(funicular.polygon)
        elevation.draw_loads(self.arch, self.bridge, loading, names, funicular.reachable_corners()[0])
        draw_load_line(
            self.forces, funicular.polygon, funicular.pole, with_magnitudes(names, funicular.polygon, self.options)
        )

    def true_funicular(self, funicular: Funicular, ends: Array) -> None:
        draw_rays(self.forces, funicular, "true")
        draw_sides(self.arch, funicular, "true", ends, pens.THIN_STRING, 0, elevation.window_of(self.bridge))
        self.found = funicular

    def write_thrust(self) -> None:
        """Last of all, so that it stands clear of every case's polygon."""
        assert self.found is not None
        thrust = self.options.force("$H$", abs(self.found.pole[0]), float(norm(self.found.rays).max()))
        draw_pole_distance(self.forces, self.found, thrust, DOWN)

    def reaction(self, funicular: Funicular, side: int, support: Array, name: str, acts_along_ray: bool) -> None:
        """The outer ray as a force to scale, and as an arrow at its support."""
        tail, head = funicular.pole, funicular.polygon.vertices[side]
        if norm(head - tail) < 1e-6 * norm(funicular.rays).max():
            return
        tail, head = (tail, head) if acts_along_ray else (head, tail)
        self.forces.arrow(tail, head, pens.RESULTANT.but(weight=0.35))
        middle = (funicular.polygon.vertices.mean(axis=0) + funicular.pole) / 2
        outward = 1 if (head - tail)[0] * (middle - tail)[1] < (head - tail)[1] * (middle - tail)[0] else -1
        self.forces.label_along(
            self.options.force(name, float(norm(head - tail))), tail, head, outward, pen=pens.RESULTANT
        )
        at = nearest_on_side(funicular, side, support)
        if is_within(at, elevation.window_of(self.bridge)):
            self.arch.force(at, head - tail, pens.RESULTANT, formula(name) + " ", 13.0, 1.1)

    def reactions(self, funicular: Funicular) -> None:
        self.reaction(funicular, 0, self.bridge.axis.start, "$K$₁", True)
        self.reaction(funicular, -1, self.bridge.axis.end, "$K$₂", False)


def symmetric_half(bridge: ArchBridge, line: ThrustLine) -> HalfArch | None:
    """Abb. 7 applies when a three-hinged arch and its load are symmetric, and the load gives a thrust."""
    thrust = float(line.reaction.vector[0])
    if not (bridge.is_determinate and bridge.is_symmetric) or thrust <= 1e-3 * line.reaction.magnitude:
        return None
    half = mirrored_half(bridge.loading(line.case, bridge.joint_cuts), bridge.drawn_stations, bridge.span)
    if half is None:
        return None
    crown = bridge.axis.point(0.5)
    # The trial line passes below a flat arch and above a steep one, where there is room for it.
    trial = round_below(thrust * (0.8 if crown[1] < 0.3 * bridge.span else 2.0))
    try:
        return half_arch(half, bridge.axis.start, crown, trial)
    except GeometryError:
        return None


def draw_half(figures: PoleFigures, half: HalfArch) -> None:
    arch, forces, bridge = figures.arch, figures.forces, figures.bridge
    a, c = bridge.axis.start, bridge.axis.point(0.5)
    figures.lay_off(half.loading, half.funicular, from_crown=True)
    figures.step(
        "By symmetry the force in the hinge C is level, so ray 0 is. On it choose any trial pole O′, "
        "and draw its funicular from C (dashed)."
    )
    draw_rays(forces, half.trial, "trial", pens.TRIAL_RAY, "O′", False)
    last = half.trial.reachable_corners()[0][-1]
    beyond = last + unit(half.trial.rays[-1]) * 0.03 * bridge.span
    draw_sides(arch, half.trial, "trial", (c, beyond), pens.TRIAL_STRING, 0)
    arch.segments(np.stack([half.loading.points, half.trial.reachable_corners()[0]], axis=1), pens.ACTION)
    figures.step("Its first and last sides meet in Z. The resultant $R$ of the loads passes through Z.")
    arch.segments(array([[c, half.Z], [last, half.Z]]), pens.CONSTRUCTION.but(weight=0.25))
    draw_point(arch, half.Z, "Z", (-1, 1))
    total = half.trial.polygon.resultant()
    tip = half.Z - unit(total.vector) * (half.Z[1] - 0.25 * c[1]) / unit(total.vector)[1]
    arch.arrow(half.Z, tip, pens.RESULTANT.but(weight=0.35))
    arch.label(figures.options.force("$R$", total.magnitude), tip, (1, 0.2), pen=pens.RESULTANT, clear=1.2)
    figures.step(
        "The reaction $K$ must pass through Z too, so it acts along AZ. The parallel to AZ through the end of the "
        "load line cuts ray 0 in the true pole O. Its distance is the thrust $H$."
    )
    arch.segments(array([[a, half.Z]]), pens.CONSTRUCTION.but(weight=0.25))
    figures.reaction(half.funicular, -1, a, "$K$", False)
    figures.step("Draw the funicular of O from C, each side parallel to the ray of its number. It ends in A.")
    figures.true_funicular(half.funicular, array([c, a]))
    number_sides(figures, half.funicular, half.loading, upto=0.5)


def number_sides(figures: PoleFigures, funicular: Funicular, loading: Loading, upto: float = 1.0) -> None:
    """Under the ring at each side's own joint, or on the side itself where that strays from the ring."""
    bridge = figures.bridge
    ends = [0.0, upto] if upto == 1 else [upto, 0.0]
    bounds = np.concatenate([ends[:1], loading.stations, ends[1:]])
    middles = (bounds[:-1] + bounds[1:]) / 2
    if len(middles) == np.count_nonzero(bridge.drawn_stations <= upto + 1e-9):
        middles = bridge.drawn_stations[bridge.drawn_stations <= upto + 1e-9][:: 1 if upto == 1 else -1]
    joints = bridge.ring.joints(middles)
    sides = side_segments(funicular, *bridge.axis.point(array(ends))).mean(axis=1)
    distances = np.abs(funicular.about(joints.points, slice(None))) / np.maximum(norm(funicular.rays), 1e-300)
    near = (distances < joints.thickness)[:, None]
    inward = joints.intrados - joints.extrados
    points = np.where(near, joints.intrados, np.clip(sides, *elevation.window_of(bridge)))
    elevation.number_points(figures.arch, points, np.where(near, inward, sides - joints.points))


def draw_two_resultants(figures: PoleFigures, line: ThrustLine) -> None:
    arch, forces, bridge = figures.arch, figures.forces, figures.bridge
    assert bridge.hinge is not None
    loading = drawn_loading(bridge, line)
    a, c, b = hinges = bridge.axis.point(array([0.0, bridge.hinge, 1.0]))
    found = two_resultants(loading, hinges, bridge.hinge)
    funicular, polygon, window = found.funicular, found.funicular.polygon, elevation.window_of(bridge, 2.2)
    figures.lay_off(loading, funicular)
    figures.step(
        "The funicular of any trial pole O′ (dashed) gives, where its sides meet, the resultants $R$₁ and $R$₂ "
        "of the loads left and right of the hinge C."
    )
    trial = polygon.funicular(funicular.pole + xy(-0.7 * abs(funicular.pole[0]), 0.12 * extent(polygon.vertices)), a)
    if abs(trial.rays[:, 0]).min() < 0.2 * extent(polygon.vertices):
        trial = polygon.funicular(through=a)
    draw_rays(forces, trial, "trial", pens.TRIAL_RAY, "O′", False)
    draw_sides(arch, trial, "trial", (a, b), pens.TRIAL_STRING, 0, window)
    draw_within(arch, np.stack([polygon.points, trial.reachable_corners()[0]], axis=1), window, pens.ACTION)
    for number, (first, last, own, other) in zip(
        "₁₂", ((0, found.split, a, b), (found.split, len(polygon), b, a)), strict=True
    ):
        resultant = polygon.resultant(first, last)
        if not resultant.magnitude or trial.side(first).is_parallel(trial.side(last)):
            continue
        arch.step = forces.step = 2
        meet, corners = trial.resultant_point(first, last), trial.reachable_corners()[0]
        draw_within(arch, [[corners[first], meet], [corners[last - 1], meet]], window, pens.CONSTRUCTION)
        if is_within(meet, window):
            arch.dots(meet)
        if abs(resultant.vector[0]) > 1e-9 * resultant.magnitude and last - first > 1:
            tail, head = polygon.vertices[[first, last]]
            forces.arrow(tail, head, pens.RESULTANT.but(weight=0.25))
            forces.label_along(formula("$R$") + number, tail, head, pen=pens.RESULTANT)
        arch.step = 3
        if not resultant.line.is_parallel(Line.through(other, c)):
            d = resultant.line.meet(Line.through(other, c))
            draw_within(arch, [[meet, d], [other, c], [c, d], [own, d]], window, pens.CONSTRUCTION)
            if is_within(d, window):
                draw_point(arch, d, "D" + number, (own - other) * (1, 0))
                arch.force(d, resultant.vector, pens.RESULTANT, formula("$R$") + number + " ", 11.0)
    figures.step(
        "Under $R$₁ alone, the right half pushes along BC, which meets $R$₁ in D₁; A answers along AD₁. "
        "Resolve $R$₁ in these directions (E₁), and likewise $R$₂ along AC and BD₂ (E₂)."
    )
    start, middle, end = polygon.vertices[[0, found.split, -1]]
    for name, part, outer in zip(("E₁", "E₂"), found.parts, (start, end), strict=True):
        forces.line([outer, part, middle], pens.CONSTRUCTION.but(weight=0.35))
        draw_point(forces, part, name, part - middle)
    figures.step(
        "Complete the parallelogram on E₁ and E₂: its corner is the true pole O, and the outer rays are the "
        "reactions $K$₁ and $K$₂."
    )
    forces.line([found.parts[0], funicular.pole, found.parts[1]], pens.CONSTRUCTION.but(weight=0.35))
    figures.reactions(funicular)
    figures.step("Draw the funicular of O from A, each side parallel to the ray of its number. It passes C and B.")
    figures.true_funicular(funicular, array([a, b]))
    number_sides(figures, funicular, loading)


def drawn_loading(bridge: ArchBridge, line: ThrustLine) -> Loading:
    return gathered_forces(bridge.loading(line.case, bridge.joint_cuts), bridge.drawn_stations)


def draw_from_redundants(figures: PoleFigures, line: ThrustLine, weights: ElasticWeights) -> None:
    arch, bridge, options = figures.arch, figures.bridge, figures.options
    loading = drawn_loading(bridge, line)
    funicular, (a, b) = line.funicular(loading), (bridge.axis.start, bridge.axis.end)
    figures.lay_off(loading, funicular)
    size, names = float(norm(funicular.rays).max()), {"H": "$H$", "X1": "$X$₁", "X2": "$X$₂"}
    values = ", ".join(
        options.say.equals(names[name], value, options.units.moment, size * bridge.span / 10)
        if name == "X2"
        else options.force(names[name], value, size)
        for name, value in line.redundants.items()
    )
    figures.step(
        "Each force times its ordinates in the influence lines of the elastic weights gives {values}.",
        values=values.replace(" ", "\N{NO-BREAK SPACE}").replace(",\N{NO-BREAK SPACE}", ", "),
    )
    if bridge.arch.supports == "fixed":
        draw_within(
            arch, [[xy(x, weights.axis.height(x)) for x in (a[0], b[0])]], elevation.window_of(bridge), pens.AXIS
        )
        draw_centre(arch, weights.centre, "S")
    thrust, lift = line.reaction.vector
    figures.step(
        "Add them to the reaction of a simple beam: the left reaction $K$₁ has the parts {H} and {V}. "
        "Laid off to the start of the load line, it gives the pole O.",
        H=options.force("$H$", thrust, size),
        V=options.force("$V$", lift, size),
    )
    figures.reactions(funicular)
    moment = float(line.reaction.about(a))
    if bridge.clamped and abs(thrust) > 1e-6 * size:
        figures.step(
            "The fixing moment puts side 0 at the height {height} on the vertical through A. Draw on from there, "
            "each side parallel to the ray of its number.",
            height=options.length("$M$/$H$", moment / thrust, bridge.span / 20),
        )
    else:
        figures.step("Draw the funicular of O from the left reaction, each side parallel to the ray of its number.")
    figures.true_funicular(funicular, array([a, b]))
    number_sides(figures, funicular, loading)
