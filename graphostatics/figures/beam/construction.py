"""The load line, the poles and the sides that a beam's plate and the board draw."""

import numpy as np

from graphostatics.drawing.scales import round_below
from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import Array, Indices, array, lever_rule, merged, running_sum, xy
from graphostatics.methods.beam.beam import BeamState, just_right_of

SINGLE_SPAN_TILT = 0.07  # the slope of its base line, such as a freely chosen pole would give
FUNICULAR_DEPTH = 0.14  # of the beam's length: what the pole distance is chosen for
CANTILEVER_DEPTH = 0.3  # the same, as its one funicular has no span to sag in
LEAST_POLE_DISTANCE = 0.1  # of the total load


class BeamConstruction:
    """The load line, the poles and the funiculars as they are drawn for one case.

    The pole distance, and the slope of the base line that the poles' height gives, are chosen unless they are given.
    """

    def __init__(self, state: BeamState, pole_distance: float | None = None, tilt: float | None = None) -> None:
        self.state = state
        beam = state.beam
        # A cantilever has one funicular, from end to end.
        supports = array(beam.ends) if beam.is_cantilever else beam.supports[beam.bearing]
        self.supports = supports
        self.force_x, forces = _drawn_forces(state)
        self.load_line = ForcePolygon.of(xy(self.force_x, 0.0), xy(0.0, -forces))

        total_load = float(np.abs(np.concatenate([forces, state.reactions])).sum()) / 2 or 1.0
        # The left end is read on its right side, and so after any couple on it.
        x = np.maximum(state.drawn_x, just_right_of(state.drawn_x[0]))
        self.moments = state.moment(x)
        self.simple_moments = state.funicular.below_chords(x, supports)
        moment_range = max(float(np.ptp(self.moments)), float(np.abs([self.moments, self.simple_moments]).max()))
        for_depth = moment_range / ((CANTILEVER_DEPTH if beam.is_cantilever else FUNICULAR_DEPTH) * beam.length)
        self.pole_distance = pole_distance or round_below(max(for_depth, LEAST_POLE_DISTANCE * total_load))

        # Each pole lies where the chord of its span's funicular falls on the base line.
        chord_slopes = state.funicular.chord_slopes(supports)
        usual_tilt = SINGLE_SPAN_TILT if len(supports) == 2 else 0.0
        if beam.is_cantilever:  # the pole is level with an end of the load line, and so the closing line is level too
            outer_slope = 0.0 if beam.is_fixed[-1] else float(forces.sum())
            usual_tilt = (chord_slopes.item() - outer_slope) / self.pole_distance
        self.tilt = usual_tilt if tilt is None else tilt
        self.poles = xy(self.pole_distance, self.tilt * self.pole_distance - chord_slopes)

    def span_funicular(self, span: int, forces: slice) -> Funicular:
        """Of those forces. The side that crosses the span's left support meets the base line there."""
        load_line = self.load_line
        support_x = self.supports[span]
        on_overhang = load_line.resultant(forces.start, int(np.searchsorted(self.force_x, support_x)))
        ray_at_support = load_line.vertices[forces.start] + on_overhang.vector - self.poles[span]
        first_side = Resultant.at(xy(support_x, self.tilt * support_x), ray_at_support) + on_overhang * -1
        return Funicular(ForcePolygon.of(load_line.points[forces], load_line.vectors[forces]), first_side)

    def sides(self, span: int, funicular: Funicular, start: float, end: float) -> tuple[Array, Indices]:
        """Those of a span's funicular from x = `start` to `end`, and the ray of each. A couple parts a side in two."""
        loads = self.state.loads
        force_x = funicular.polygon.points[:, 0]
        cuts = merged([start, end], force_x, loads.couple_x.clip(start, end), apart=0.0)
        rays = force_x.searchsorted(cuts[1:])
        order = np.argsort(loads.couple_x)
        couple_x = loads.couple_x[order]
        sums = running_sum(loads.couples[order])
        since_support = sums[couple_x.searchsorted(cuts[1:])] - sums[couple_x.searchsorted(self.supports[span])]
        drops = since_support / self.pole_distance
        ends = [xy(x, funicular.heights(x, rays) - drops) for x in (cuts[:-1], cuts[1:])]
        return np.stack(ends, axis=1), rays


def _drawn_forces(state: BeamState) -> tuple[Array, Array]:
    """The x and the size of each. Of too many, those of one sign between two division points become their resultant."""
    points = state.beam.division_points
    x, forces = state.loads.as_point_loads(points)
    if len(x) <= 3 * len(points):
        return x, forces
    piece, _ = lever_rule(points, x)
    piece_and_sign = 2 * piece + (forces > 0)
    _, group = np.unique(piece_and_sign, return_inverse=True)
    resultants = np.bincount(group, forces)
    resultant_x = np.bincount(group, forces * x) / resultants
    order = np.argsort(resultant_x, kind="stable")
    return resultant_x[order], array(resultants[order])
