"""Draws a mechanism: its blocks, moved and enlarged, over the dashed masonry; and the fill's pressure against them."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import OverlayScale
from graphostatics.drawing.translator import column_heading
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.elevation import joint_segments, outline_of
from graphostatics.figures.masonry.construction import DASHED, HINGE_LABEL_GAP, away_from_ring, visible_joints
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, norm, xy
from graphostatics.methods.masonry.blocks import pier_blocks, ring_blocks
from graphostatics.methods.masonry.collapse_state import CollapseState
from graphostatics.methods.masonry.hinges import Hinge
from graphostatics.methods.masonry.mechanism import Motion
from graphostatics.methods.peaks import first_greatest
from graphostatics.structures.quantities import STRESS
from graphostatics.tables import Table

HINGE_LETTERS = "ABCDEFGHIKLMNPQRSTUVWXYZ"  # O is the pole
MOST_HINGES_TABLED = 12
MOST_MOVEMENT = 0.035  # of the span: no hinge is drawn farther from its place
MOST_ROTATION = 0.22  # radians: no hinge is drawn wider open
LONGEST_PRESSURE = 0.14  # of the span: the room for the ordinates of the fill's pressure
LEAST_PASSIVE_SHARE = 0.01  # of its reserve: a piece of fill that gives less is not drawn as resisting
PRESSURE_ORDINATES = 44  # over the height of the ring


class MovedBlocks:
    """The mechanism of a state, enlarged so that it is easy to see, yet keeps its blocks in shape."""

    def __init__(self, state: CollapseState) -> None:
        self.state = state
        self.mechanism = state.mechanism
        movements = [0.0]
        for index, turns in enumerate(self.mechanism.rings):
            for station, pivot in zip(turns.stations, turns.pivots, strict=True):
                movements.append(float(norm(self.mechanism.motion_in_ring(index, station).of_points(pivot))))
        rotations = [abs(hinge.rotation) for hinge in state.hinges]
        greatest_rotation = max([*rotations, self.mechanism.greatest_rotation]) or 1.0
        span = state.stonework.arches[0].span
        self._enlargement = min(MOST_MOVEMENT * span / (max(movements) or 1.0), MOST_ROTATION / greatest_rotation)
        self._letters = iter(HINGE_LETTERS)

    def _moved(self, points: Array, motion: Motion) -> Array:
        return points + self._enlargement * motion.of_points(points)

    def draw(self, options: PlateOptions, figure: Figure, spans: range) -> None:
        """Those spans, and the piers between and beside them. The hinges are lettered as `lettered_hinges` are."""
        if spans.start:
            self._draw_pier(figure, spans.start - 1, is_lettered=False)
        for index in spans:
            self._draw_ring(figure, index)
            if index < len(self.state.piers):
                self._draw_pier(figure, index, is_lettered=index + 1 in spans)
        self._draw_pressures(options, figure, spans)

    def _draw_ring(self, figure: Figure, index: int) -> None:
        line = self.state.rings[index]
        bridge = line.ring.bridge
        origin = xy(self.state.stonework.starts[index], 0.0)
        smooth_stations = elevation.smooth_stations(bridge)
        joint_stations = visible_joints(bridge, [line])
        figure.line(origin + outline_of(bridge.ring.joints(smooth_stations)), DASHED, closed=True)

        for block in ring_blocks(self.state, index):
            outline = outline_of(bridge.ring.joints(block.stations_among(smooth_stations)))
            joints = joint_segments(bridge.ring.joints(block.stations_among(joint_stations)))
            figure.line(origin + self._moved(outline, block.motion), pens.OUTLINE, closed=True, fill="paper")
            figure.segments(origin + self._moved(joints, block.motion), pens.JOINT)
        for hinge in line.hinges:
            point = origin + self._moved(hinge.point, self.mechanism.motion_in_ring(index, hinge.station))
            self._draw_hinge(figure, point, away_from_ring(line.ring.bridge, hinge))

    def _draw_pier(self, figure: Figure, index: int, is_lettered: bool) -> None:
        row = self.state.stonework.row
        assert row is not None
        pier = self.state.piers[index]
        outline = row.pier_body(index).outline
        figure.line(pier.origin + outline, DASHED, closed=True)
        figure.symbol(pier.origin - (0, row.pier.height), symbols.ground(width=14.0), room=[(0, -2)])

        for block in pier_blocks(self.state, index):
            moved = self._moved(block.outline, block.motion)
            figure.line(pier.origin + moved, pens.OUTLINE, closed=True, fill="paper")
        for hinge in pier.hinges if is_lettered else ():
            point = pier.origin + self._moved(hinge.point, self.mechanism.motion_in_pier(index, hinge.station))
            self._draw_hinge(figure, point, away_from_pier(hinge))

    def _draw_hinge(self, figure: Figure, point: Array, outwards: Array) -> None:
        draw_lettered_hinge(figure, point, outwards, next(self._letters, ""))

    def _draw_pressures(self, options: PlateOptions, figure: Figure, spans: range) -> None:
        """Level ordinates from the moved back of each ring, wherever the fill gives more than its active pressure."""
        diagrams = []
        for index in spans:
            diagrams += self._pressure_diagrams(index)
        if not diagrams:
            return
        greatest = max(float(np.abs(pressures).max()) for _, pressures in diagrams)
        room = LONGEST_PRESSURE * self.state.stonework.arches[0].span
        height = float(np.ptp(self.state.rings[spans.start].ring.joints.points[:, 1]))
        for backs, pressures in diagrams:
            figure.reserve_room(backs - xy(pressures * room / greatest, 0.0), offset=(-14 * np.sign(pressures[0]), 0))
        unit = options.units.name(STRESS)
        pen = pens.LOAD.but(weight=0.25)

        def draw(overlay: Figure, length_per_pressure: float) -> None:
            for backs, pressures in diagrams:
                tips = backs - xy(pressures * length_per_pressure, 0.0)
                outline = np.vstack([backs[:1], tips, backs[-1:]])
                overlay.line(outline, pen)
                steps = np.floor(backs[:, 1] * PRESSURE_ORDINATES / height)
                is_drawn = np.diff(steps, prepend=steps[0]) != 0
                overlay.segments(np.stack([backs, tips], axis=1)[is_drawn], pen.but(weight=0.13))
                peak = first_greatest(np.abs(pressures))
                if abs(pressures[peak]) > greatest / 4:
                    text = f"{options.say.number(abs(pressures[peak]), digits=3)} {unit}"
                    overlay.label(text, tips[peak], (-pressures[peak], 0), size=lettering.SMALL, pen=pen)

        scale = options.ordinates(options.say("Fill"), unit)
        figure.overlay(OverlayScale(scale, greatest, room), draw)

    def _pressure_diagrams(self, index: int) -> list[tuple[Array, Array]]:
        """For each stretch on which the fill resists: the moved points of the back, and the pressure to the right."""
        line = self.state.rings[index]
        ring = line.ring
        fill = ring.bridge.fill
        if line.passive is None or ring.reserve is None or fill is None:
            return []
        reserves = ring.reserve.vectors[:, 0]
        rises = np.abs(np.diff(ring.bridge.ring.joints(ring.cuts).extrados[:, 1]))
        has_height = rises > 1e-7 * ring.bridge.span
        used = line.passive.vectors[:, 0]
        resists = (np.abs(used) > LEAST_PASSIVE_SHARE * np.abs(reserves))[has_height]
        active = reserves / (fill.passive_coefficient / fill.earth_pressure_coefficient - 1)
        pressures = (active + used)[has_height] / (rises[has_height] * ring.bridge.arch.width)
        stations = ring.reserve.stations[has_height]
        points = ring.reserve.points[has_height]

        backs = points.copy()
        for start, end in pairwise([0.0, *self.mechanism.rings[index].stations, 1.0]):
            on_block = (stations >= start) & (stations <= end)
            backs[on_block] = self._moved(points[on_block], self.mechanism.motion_in_ring(index, (start + end) / 2))
        backs[:, 0] += self.state.stonework.starts[index]
        runs = np.split(np.arange(len(stations)), np.flatnonzero(np.diff(resists * np.sign(pressures))) + 1)
        return [(backs[run], pressures[run]) for run in runs if resists[run[0]] and len(run) > 1]


def draw_dashed_blocks(figure: Figure, blocks: Sequence[Array], hinges: Sequence[Array]) -> None:
    """The other way round: the moved blocks dashed, over masonry that is drawn in its place."""
    for block in blocks:
        figure.line(block, DASHED.but(weight=0.25, colour="brown"), closed=True)
    for point in hinges:
        figure.symbol(point, symbols.hinge())


def away_from_pier(hinge: Hinge) -> Array:
    return xy(1.0 if hinge.face == "right" else -1.0, 0.5)


def draw_lettered_hinge(figure: Figure, point: Array, outwards: Array, letter: str) -> None:
    figure.symbol(point, symbols.hinge())
    figure.label(letter, point, outwards, clear=HINGE_LABEL_GAP)


def lettered_hinges(state: CollapseState, spans: range) -> list[tuple[str, Hinge, Array]]:
    """Those of some spans and of the piers between them: the letter, the hinge in the row, and the way out from it."""
    hinges = []
    for index in spans:
        line = state.rings[index]
        origin = xy(state.stonework.starts[index], 0.0)
        hinges += [(hinge.moved_by(origin), away_from_ring(line.ring.bridge, hinge)) for hinge in line.hinges]
        if index + 1 in spans:
            pier = state.piers[index]
            hinges += [(hinge.moved_by(pier.origin), away_from_pier(hinge)) for hinge in pier.hinges]
    letters = [*HINGE_LETTERS, *[""] * len(hinges)]
    return [(letter, hinge, outwards) for letter, (hinge, outwards) in zip(letters, hinges, strict=False)]


def hinge_table(options: PlateOptions, state: CollapseState, spans: range) -> Table:
    """With each rotation as a share of the greatest."""
    say = options.say
    hinges = [hinge for _, hinge, _ in lettered_hinges(state, spans)[:MOST_HINGES_TABLED]]
    greatest_rotation = max((abs(hinge.rotation) for hinge in hinges), default=0.0) or 1.0
    turns = [say.number(hinge.rotation / greatest_rotation, 1, digits=3) for hinge in hinges]
    return table_of_hinges(options, hinges, state.stonework.length, say("turn"), turns)


def table_of_hinges(
    options: PlateOptions, hinges: Sequence[Hinge], length: float, turn_heading: str, turns: Sequence[str]
) -> Table:
    """Each hinge's letter, its face, its place on masonry of this length, and its turn."""
    say = options.say
    faces = {
        "extrados": say("extrados"),
        "intrados": say("intrados"),
        "axis": say("axis"),
        "left": say("pier, left"),
        "right": say("pier, right"),
    }
    rows = []
    for letter, hinge, turn in zip(HINGE_LETTERS, hinges, turns, strict=False):
        x, y = hinge.point
        place = options.coordinates([options.datum.x(x), options.datum.y(y)], length)
        rows.append([letter, faces[hinge.face], *place, turn])
    coordinates = [column_heading(symbol, options.units.length) for symbol in ("$x$", "$y$")]
    return Table("", [say("Hinge"), "", *coordinates, turn_heading], rows, text_columns=2)
