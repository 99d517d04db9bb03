"""Where an arch stands on the board: alone, or as the loaded span among its neighbours in a viaduct."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from graphostatics.board.scene import Scene
from graphostatics.board.scenes.loading import chosen_loads
from graphostatics.board.scenes.loads import LoadRow, Track, shown_loads
from graphostatics.board.scenes.traffic import draw_traffic
from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.lost_mortar import draw_lost_mortar
from graphostatics.figures.parts.spans import piers_beside, spans_around
from graphostatics.figures.substructure.viaduct import draw_pier, ends_on_abutments
from graphostatics.geometry.plane import ORIGIN, Array, array, xy
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.substructure.abutment import abutment_body
from graphostatics.methods.traffic.envelope import factored_traffic_case
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case
from graphostatics.studies.arch.study import ArchStudy
from graphostatics.studies.substructure.abutments import ENDS

ARCH_SIZE = 235.0  # mm, by preference
MOST_SPANS = 3
OVER_RING = 0.025  # of the span: the loads' row stands so far over a ring without fill


class ArchStage:
    """The figure counts x from the left end of the row, and each ring is drawn into it from one of its own.

    Attributes:
        index: That of the ring which carries the cases, and has the handles.
        bridge: That ring.
        shift: Where its origin lies in the figure.
        loads: Those that act.
    """

    def __init__(self, scene: Scene, study: ArchStudy) -> None:
        self.scene = scene
        self.study = study
        self.arches = study.row_of_arches
        self.row = self.arches.row if self.arches else None
        self.index = self.row.viaduct.loaded_index if self.row else 0
        self.bridge = self.ring(self.index)
        self.shift = self.shift_of(self.index)
        self.moving_load = self.arches.moving_load if self.arches else study.moving_load
        self.ends = (0.0, self.row.length if self.row else self.bridge.span)
        self.loads = chosen_loads(scene, study.structure, self.moving_load, self.ends)
        self._abutments = self._abutment_outlines()
        self.figure = Figure("arch", "", scene.options.lengths(ARCH_SIZE))
        self.forces = Figure("forces", "Force polygon", scene.options.forces(preferred_size=140.0))

    def _abutment_outlines(self) -> dict[int, dict[int, Array]]:
        """By the index of a ring and by its end, in that ring's own x. One that misses its springing is an error."""
        outlines: dict[int, dict[int, Array]] = defaultdict(dict)
        for side, abutment in self.study.structure.abutments.items():
            end = ENDS[side]
            index = len(self.row.arches) - 1 if self.row and side == "right" else 0
            bridge = self.ring(index)
            outlines[index][end] = abutment_body(bridge, abutment, end).outline + bridge.axis.point(float(end))
        return outlines

    def ring(self, index: int) -> ArchBridge:
        return self.row.arches[index] if self.row else self.study.structure

    def shift_of(self, index: int) -> Array:
        return xy(self.row.arch_starts[index], 0.0) if self.row else ORIGIN

    @property
    def neighbourhood(self) -> range:
        """The spans that are drawn."""
        return spans_around(self.index, len(self.row.arches), MOST_SPANS) if self.row else range(1)

    def case_under(self, loads: Arrangement) -> Case:
        """What they put on the ring."""
        if self.arches:
            return self.arches.loads_under(loads).cases[self.index]
        return self.bridge.combined("", loads.factors) + factored_traffic_case(
            loads, self.moving_load, self.bridge.span
        )

    def elastic_lines(self) -> Sequence[ThrustLine]:
        """Of every ring. No other case is solved for them."""
        if self.arches:
            return self.arches.lines_under(self.loads)
        return [self.study.thrust_line_under(self.case_under(self.loads))]

    def stonework_under(self, case: Case) -> Stonework:
        """The ring on firm springings."""
        limits = self.study.structure.limits
        return Stonework.of_ring(self.bridge, case, limits.strength if limits else None)

    def ring_figure(self, index: int, cuts: Array | None = None, stands_alone: bool = False) -> Figure:
        """One ring in its own x, to be drawn on and then included."""
        bridge = self.ring(index)
        figure = Figure("", "", self.figure.scales[0])
        on_piers = self.row is not None and not stands_alone
        supports = ends_on_abutments(self.row, index) if self.row and on_piers else [0, 1]
        for outline in self._abutments[index].values():
            figure.line(outline, pens.OUTLINE, closed=True)
        if bridge.clamped:  # a hinge keeps its symbol
            supports = [end for end in supports if end not in self._abutments[index]]
        elevation.draw_arch(figure, bridge, kern=not self.scene.view.is_trial, cuts=cuts, supports=supports)
        draw_lost_mortar(figure, bridge, self.scene.options.say)
        return figure

    def draw_piers(self, spans: range) -> None:
        if self.row:
            for index in piers_beside(spans, self.row.pier_count):
                draw_pier(self.figure, self.row, index)

    @cached_property
    def track(self) -> Track:
        """Of the loads on the ring."""
        bridge = self.bridge
        level = float(bridge.summit[1]) + OVER_RING * bridge.span
        if bridge.fill:
            level = float(bridge.road_level(array([0.0, bridge.span / 2, bridge.span])).max())
        return Track(self.shift + xy(0.0, level), 0.0, bridge.span, datum=bridge.datum.origin_x)

    def draw_loads(self, spans: range) -> None:
        """The file's loads on the ring, and over them the traffic on these spans."""
        shown = shown_loads(self.scene, self.study.structure, self.loads)
        height = LoadRow(self.scene, self.figure, self.track, keys=("down", "right")).draw(shown)
        load_x = array([each.load.x for each in shown if each.load.x is not None])
        on_axis = self.bridge.axis.point(self.bridge.axis.station(load_x)) + self.shift
        self.figure.segments(np.stack([xy(on_axis[:, 0], self.track.origin[1]), on_axis], axis=1), pens.PROJECTION)
        if self.moving_load:
            start = self.shift_of(spans[0]).item(0)
            end = self.shift_of(spans[-1]).item(0) + self.ring(spans[-1]).span
            road = Track(xy(0.0, self.track.origin[1]), start, end, datum=self.study.structure.datum.origin_x)
            draw_traffic(self.scene, self.figure, road, height, self.moving_load, self.loads.position, self.ends)
