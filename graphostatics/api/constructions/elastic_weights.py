"""The elastic weights of an arch or a frame, with their funiculars."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from graphostatics.api.constructions.construction import Construction, collection_of
from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.member.weight_polygons import funicular_figure, polygon_figure, weight_scale
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import draw_centre
from graphostatics.geometry.funicular import Funicular
from graphostatics.geometry.plane import Array, Line, xy
from graphostatics.geometry.shapes import line_shape, point_shape


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ElasticWeights(Construction):
    """The construction of the redundants' influence lines (Melan, Abb. 15). Get it from `Model.elastic_weights`.

    With 𝔐 the moment of a simple beam, M = 𝔐 − H·y − X₁·x − X₂, where x counts to the left of the centre and y up from
    the axis. With `arch.footing`, that beam spans between the footings' bases.

    It goes into shapely as a `GeometryCollection` of the axis between the supports, and of the centre.

    Attributes:
        centre: The elastic centre (x, y); on a one-hinged arch, the hinge. None with hinged supports.
        axis: The conjugate axis XX, along which H acts. With hinged supports it is their chord.
        funiculars: Of the weights as they act down at the division points: "H", and with fixed supports "X1" and "X2"
            too. Each has the pole distance of the plate, and hangs from y = 0.
        unit_lengths: For each funicular, the depth that stands for 1. A corner's depth over it is the redundant under
            a unit load there, on the ring itself: `Model.influence_line` puts it on the deck, if there is one.
    """

    centre: Array | None
    axis: Line
    funiculars: Mapping[str, Funicular]
    unit_lengths: Mapping[str, float]

    def __repr__(self) -> str:
        return f"<ElasticWeights of {', '.join(self.funiculars)}>"

    @property
    def _axis_ends(self) -> Array:
        x = self.funiculars["H"].polygon.points[[0, -1], 0]
        return xy(x, self.axis.height(x))

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        centre = [] if self.centre is None else [point_shape(self.centre)]
        return collection_of([line_shape(self._axis_ends), *centre])

    def _figures(self, options: PlateOptions) -> tuple[list[Figure], list[str]]:
        structure = self._backdrop.figure(options)
        structure.line(self._axis_ends, pens.AXIS)
        if self.centre is not None:
            draw_centre(structure, self.centre, "S")
        funicular = self.funiculars["H"]
        structure.dots(funicular.polygon.points, radius=0.3, fill="ink")
        polygon = polygon_figure(options, "weights", "", weight_scale(options, "w", 90.0), funicular, step=0)
        line = funicular_figure("line", options.say("Thrust $H$"), structure, funicular, polygon.name, step=0)
        return [structure, polygon, line], ["structure weights / line weights"]
