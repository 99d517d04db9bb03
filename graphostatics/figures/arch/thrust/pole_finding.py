"""Draws the steps that every construction of a thrust line has, and the pole from the redundants (Melan, Abb. 16).

The constructions for a three-hinged arch are in `three_hinges`.
"""

import numpy as np
from msgspec import Struct

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import detail, elevation
from graphostatics.figures.member.reactions import REDUNDANT_SYMBOLS
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import (
    NO_NUMBERS,
    draw_centre,
    draw_clipped_segments,
    draw_load_line,
    draw_pole_distance,
    draw_rays,
    draw_sides,
    force_names,
    is_within,
    nearest_on_side,
    number_points,
    side_segments,
    with_magnitudes,
)
from graphostatics.geometry.funicular import Funicular
from graphostatics.geometry.plane import DOWN, Array, array, clockwise_moment, norm, xy
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.gathering import gathered_forces
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.loading import Loading

NEGLIGIBLE = 1e-6  # of the longest ray


class ThrustLineConstruction(Struct):
    """A construction while it is being drawn: the arch (a), the force polygon (b), and the text of its steps."""

    options: PlateOptions
    bridge: ArchBridge
    arch: Figure
    forces: Figure
    steps: list[str]
    funicular: Funicular | None = None  # that of the true pole, once it is drawn

    def step(self, phrase: str, /, **values: object) -> None:
        """Begins the next step: what is drawn from now on belongs to this text."""
        self.steps.append(self.options.say(phrase, **values))
        self.arch.step = self.forces.step = len(self.steps)

    def lay_off(self, loading: Loading, funicular: Funicular, from_crown: bool = False) -> None:
        """A step of its own, if there are loads: their arrows on the arch, and their load line."""
        if not len(loading.vectors):
            return
        say = self.options.say
        order = say("from the crown") if from_crown else say("from left to right")
        self.step(
            "Each force $P$ is the resultant of one voussoir and all that it carries. Lay them off head to tail, "
            "{order} (b).",
            order=order,
        )
        polygon = funicular.polygon
        names = force_names(polygon)
        corners, _ = funicular.reachable_corners()
        elevation.draw_loads(self.arch, self.bridge, loading, names, corners)
        draw_load_line(self.forces, polygon, funicular.pole, with_magnitudes(names, polygon, self.options))

    def draw_true_funicular(self, funicular: Funicular, ends: Array) -> None:
        """The rays of the true pole O, and its funicular on the arch."""
        draw_rays(self.forces, funicular, key="true")
        window = elevation.clip_window(self.bridge)
        with detail.lighter_if_ring_is_narrow(self.arch, self.bridge):
            draw_sides(self.arch, funicular, "true", ends, pens.THIN_STRING, NO_NUMBERS, window)
        self.funicular = funicular

    def write_thrust(self, like: float = 0.0) -> None:
        """Dimensions the pole distance H. It is drawn last of all, so that it stands clear of every case's polygon."""
        assert self.funicular is not None
        thrust = abs(self.funicular.pole[0])
        text = self.options.force("$H$", thrust, like or _longest_ray(self.funicular))
        draw_pole_distance(self.forces, self.funicular, text, along=DOWN)

    def draw_reaction(self, funicular: Funicular, side: int, support: Array, name: str) -> None:
        """The reaction along side 0 or side −1: to scale on its ray, and as an arrow at its support."""
        # The reactions close the force polygon: from its end to the pole, and from the pole to its start.
        vertices = funicular.polygon.vertices
        if side == 0:
            tail = funicular.pole
            head = vertices[0]
        else:
            tail = vertices[-1]
            head = funicular.pole
        reaction = head - tail
        magnitude = float(norm(reaction))
        if magnitude < NEGLIGIBLE * _longest_ray(funicular):
            return
        self.forces.arrow(tail, head, pens.RESULTANT.but(weight=0.35))
        among_rays = (vertices.mean(axis=0) + funicular.pole) / 2
        rays_are_on_right = clockwise_moment(reaction, among_rays - tail) > 0
        text = self.options.force(name, magnitude)
        self.forces.label_along(text, tail, head, side=1 if rays_are_on_right else -1, pen=pens.RESULTANT)
        on_side = nearest_on_side(funicular, side, support)
        if is_within(on_side, elevation.clip_window(self.bridge)):
            with detail.if_large(self.arch, self.bridge):
                self.arch.force(on_side, reaction, pens.RESULTANT, formula(name) + " ", length=13.0, gap=1.1)

    def draw_reactions(self, funicular: Funicular) -> None:
        self.draw_reaction(funicular, side=0, support=self.bridge.axis.start, name="$K$₁")
        self.draw_reaction(funicular, side=-1, support=self.bridge.axis.end, name="$K$₂")

    def number_sides(self, funicular: Funicular, loading: Loading, from_crown: bool = False) -> None:
        """Each side's number: under the ring at its joint, or on the side itself where that strays from the ring.

        The sides run from the left springing to the right one, or else `from_crown` to the left one.
        """
        bridge = self.bridge
        first, last = (0.5, 0.0) if from_crown else (0.0, 1.0)
        stations = elevation.stations_upto(bridge.drawn_stations, max(first, last))
        if from_crown:
            stations = stations[::-1]
        if len(stations) != len(loading.stations) + 1:  # not one force to a voussoir, so not one side to a joint
            bounds = np.concatenate([[first], loading.stations, [last]])
            stations = (bounds[:-1] + bounds[1:]) / 2
        joints = bridge.ring.joints(stations)

        start, end = bridge.axis.point(array([first, last]))
        side_middles = side_segments(funicular, start, end).mean(axis=1)
        moments = funicular.about(joints.points, sides=slice(None))
        distances = np.abs(moments) / np.maximum(norm(funicular.rays), 1e-300)
        is_near_ring = (distances < joints.thickness)[:, None]
        on_sides = np.clip(side_middles, *elevation.clip_window(bridge))
        places = np.where(is_near_ring, joints.intrados, on_sides)
        directions = np.where(is_near_ring, joints.intrados - joints.extrados, side_middles - joints.points)
        with detail.if_large(self.arch, bridge):
            number_points(self.arch, places, directions)


def _longest_ray(funicular: Funicular) -> float:
    return float(norm(funicular.rays).max())


def drawn_loading(bridge: ArchBridge, line: ThrustLine) -> Loading:
    """The loads of the line's case, gathered into the resultants of the drawn voussoirs."""
    return gathered_forces(bridge.loading(line.case, bridge.joint_cuts), bridge.drawn_stations)


def draw_from_redundants(construction: ThrustLineConstruction, line: ThrustLine, weights: ElasticWeights) -> None:
    """Abb. 16: the redundants give the left reaction, and that gives the pole and the first side."""
    bridge = construction.bridge
    options = construction.options
    a = bridge.axis.start
    b = bridge.axis.end
    loading = drawn_loading(bridge, line)
    funicular = line.funicular(loading)
    longest_ray = _longest_ray(funicular)
    construction.lay_off(loading, funicular)

    construction.step(
        "Each force times its ordinates in the influence lines of the elastic weights gives {values}.",
        values=_listed_redundants(options, line, longest_ray, bridge.span),
    )
    if bridge.arch.supports == "fixed":
        conjugate_axis = [xy(x, weights.axis.height(x)) for x in (a[0], b[0])]
        with detail.if_large(construction.arch, bridge):
            draw_clipped_segments(construction.arch, [conjugate_axis], elevation.clip_window(bridge), pens.AXIS)
            draw_centre(construction.arch, weights.centre, "S")

    H, V = line.reaction.vector
    construction.step(
        "Add them to the reaction of a simple beam: the left reaction $K$₁ has the parts {H} and {V}. "
        "Laid off to the start of the load line, it gives the pole O.",
        H=options.force("$H$", H, longest_ray),
        V=options.force("$V$", V, longest_ray),
    )
    draw_from_left_reaction(construction, line, loading)


def draw_from_left_reaction(construction: ThrustLineConstruction, line: ThrustLine, loading: Loading) -> None:
    """The reactions, and the funicular from the side that the left one gives."""
    bridge = construction.bridge
    options = construction.options
    a = bridge.axis.start
    b = bridge.axis.end
    funicular = line.funicular(loading)
    longest_ray = _longest_ray(funicular)
    H, _ = line.reaction.vector
    construction.draw_reactions(funicular)

    if bridge.clamped and abs(H) > NEGLIGIBLE * longest_ray:
        fixing_moment = float(line.reaction.about(a))
        construction.step(
            "The fixing moment puts side 0 at the height {height} on the vertical through A. Draw on from there, "
            "each side parallel to the ray of its number.",
            height=options.length("$M$/$H$", fixing_moment / H, bridge.span / 20),
        )
    else:
        construction.step(
            "Draw the funicular of O from the left reaction, each side parallel to the ray of its number."
        )
    construction.draw_true_funicular(funicular, array([a, b]))
    construction.number_sides(funicular, loading)


def _listed_redundants(options: PlateOptions, line: ThrustLine, typical_force: float, span: float) -> str:
    """Such as "H = 120.0 kN, X₁ = 3.5 kN". A line of text may break only after a comma."""
    equations = []
    for name, value in line.redundants.items():
        symbol = REDUNDANT_SYMBOLS[name]
        if name == "X2":  # the only one that is a moment
            equation = options.say.equals(symbol, value, options.units.moment, typical_force * span / 10)
        else:
            equation = options.force(symbol, value, typical_force)
        equations.append(equation.replace(" ", "\N{NO-BREAK SPACE}"))
    return ", ".join(equations)
