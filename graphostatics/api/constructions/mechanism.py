"""The mechanism in which masonry collapses."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from graphostatics.api.constructions.construction import Construction, collection_of
from graphostatics.api.constructions.thrust_line import Hinge, ThrustLine
from graphostatics.drawing import pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.figures.masonry.mechanism import MOST_MOVEMENT, MOST_ROTATION, draw_dashed_blocks
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.traffic.influence_lines import UNIFORM_LOAD_HEIGHT
from graphostatics.geometry.plane import ORIGIN, Array, extent, norm, xy
from graphostatics.geometry.shapes import polygon_shape
from graphostatics.tables import factor_text

AXLE_LENGTH = 9.0  # mm


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Mechanism(Construction):
    """Masonry at the instant of its collapse, with joints that do not slide. Get one from `Model.mechanism`.

    It goes into shapely as a `GeometryCollection` of its blocks, and then its hinges. Without `arch.voussoirs`, a load
    belongs to the block in which its line meets the axis: beside a hinge, that may not be the one under it.

    Attributes:
        factor: On the traffic; or for a tilt, the sideways acceleration as a share of g, in the direction of
            `limits.tilt` in the results.
        lines: The thrust line of each ring from left to right, under the loads at that factor.
        hinges: From left to right, and in a pier from the top down. One at which the line only touches a face, as
            under a symmetric load, has the rotation 0.
        blocks: The corners (n, 2) of each rigid block before it moves, in the same order.
        axles: The x of each axle of the traffic.
        uniform: From and to which x its uniform load lies: an array (n, 2).
    """

    factor: float
    lines: tuple[ThrustLine, ...]
    hinges: tuple[Hinge, ...]
    blocks: tuple[Array, ...]
    axles: Array
    uniform: Array
    _movements: tuple[Array, ...] = field(repr=False)  # of the blocks' corners, for a greatest rotation of 1

    def __repr__(self) -> str:
        return f"<Mechanism of {len(self.hinges)} hinges at a factor of {self.factor:.4g}>"

    def moved(self, rotation: float | None = None) -> tuple[Array, ...]:
        """The blocks after a small movement, which is taken to the first order.

        Args:
            rotation: Of the hinge that turns most, in radians. By default, enough to be seen.

        Returns:
            The corners of each block, as in `blocks`.

        Examples:
            >>> mechanism = gs.load("plates/village-bridge.toml").mechanism()
            >>> len(mechanism.moved(0.1)) == len(mechanism.blocks)
            True
        """
        if rotation is None:
            farthest = float(norm(np.concatenate(self._movements)).max())
            span = extent(self.lines[0].polygon.points)
            rotation = min(MOST_ROTATION, MOST_MOVEMENT * span / farthest)
        return tuple(block + rotation * movement for block, movement in zip(self.blocks, self._movements, strict=True))

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return collection_of([*map(polygon_shape, self.blocks), *self.hinges])

    def _figures(self, options: PlateOptions) -> tuple[list[Figure], list[str]]:
        figure = self._backdrop.figure(options)
        for line in self.lines:
            line._draw_on(figure, pens.THRUST.but(weight=0.5), ORIGIN)
        draw_dashed_blocks(figure, self.moved(), [hinge.point for hinge in self.hinges])
        self._draw_traffic(figure)
        figure.caption = f"Collapse at a factor of {factor_text(self.factor)}"
        return [figure], ["structure"]

    def _draw_traffic(self, figure: Figure) -> None:
        (left, _), (right, top) = figure.bounds
        for stretch in self.uniform:
            figure.distributed_load(xy(stretch, top), UNIFORM_LOAD_HEIGHT, pens.LOAD.but(weight=0.25))
        arrow = symbols.arrow(xy(0.0, AXLE_LENGTH), ORIGIN, pens.LOAD)
        for x in self.axles[(self.axles >= left) & (self.axles <= right)]:
            figure.symbol(xy(x, top), arrow, room=[xy(0.0, AXLE_LENGTH)])
