"""The Cremona diagram of a truss."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from graphostatics.api.constructions.construction import Construction
from graphostatics.drawing.figure import Figure
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.truss.force_diagram import draw_force_diagram
from graphostatics.figures.truss.form_diagram import draw_bars, name_spaces
from graphostatics.geometry.funicular import ForcePolygon
from graphostatics.geometry.plane import Array, array
from graphostatics.geometry.shapes import lines_shape
from graphostatics.methods.truss.cremona import Cremona


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CremonaDiagram(Construction):
    """The reciprocal figure of a truss in Bow's notation. Get one from `Model.cremona`.

    Its coordinates are forces, as (right, up). It goes into shapely as a `MultiLineString` with a line for each bar, in
    the order of the file. A bar is named by its two joints as the file gives them, such as ("A", "B").

    Attributes:
        case: The name of its loads.
        points: The point of each space, by its letter or its number on the plate.
        spaces: For each bar, the spaces on its left and on its right as seen from its first joint. From the point of
            the one to that of the other runs the bar's force on that joint.
        tensions: For each bar, its force; compression is negative.
        polygon: The loads and the reactions, clockwise around the truss. It closes, and its vertices are the points of
            the lettered spaces, from "a" on.
    """

    case: str
    points: Mapping[str, Array]
    spaces: Mapping[tuple[str, str], tuple[str, str]]
    tensions: Mapping[tuple[str, str], float]
    polygon: ForcePolygon
    _diagram: Cremona = field(repr=False)

    def __repr__(self) -> str:
        return f"<CremonaDiagram {self.case!r} of {len(self.tensions)} bars>"

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return lines_shape([array([self.points[left], self.points[right]]) for left, right in self.spaces.values()])

    def _figures(self, options: PlateOptions) -> tuple[list[Figure], list[str]]:
        tensions = array(list(self.tensions.values()))
        truss = Figure("truss", "", options.lengths(preferred_size=165.0))
        draw_bars(truss, array(self._backdrop.outlines), tensions, compression_weight=0.7)
        name_spaces(truss, self._diagram, is_crowded=True)
        diagram = Figure("diagram", "", options.forces())
        draw_force_diagram(diagram, self._diagram, tensions)
        return [truss, diagram], ["truss diagram", "truss / diagram"]
