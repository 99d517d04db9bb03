"""The base class of the kinds' constructions, which refuses all that a kind does not have."""

import math
from collections.abc import Sequence
from functools import cached_property
from numbers import Real
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np

from graphostatics.api.constructions.construction import Backdrop
from graphostatics.api.constructions.cremona import CremonaDiagram
from graphostatics.api.constructions.elastic_weights import ElasticWeights
from graphostatics.api.constructions.influence_line import InfluenceLine
from graphostatics.api.constructions.mechanism import Mechanism
from graphostatics.api.constructions.thrust_line import LimitLines, ThrustLine
from graphostatics.errors import InputError, suggest
from graphostatics.figures.parts.polygons import side_segments
from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import PARALLEL, Array, Point, array, clockwise_moment, norm, xy
from graphostatics.methods.traffic import influence_line as method
from graphostatics.structures.datum import AT_END
from graphostatics.structures.loads.cases import SPAN_ROUND_OFF, Case, Loaded, require_within
from graphostatics.studies.study import Study

S = TypeVar("S", bound=Study[Any])
METHODS = ("thrust_line", "influence_line", "elastic_weights", "limit_lines", "mechanism", "cremona")


class Constructions(Generic[S]):
    """A subclass overrides those of the `METHODS` that its kind has. Their arguments are as on `Model`."""

    noun: ClassVar[str]  # such as "an arch"

    def __init__(self, study: S) -> None:
        self.study = study

    def outlines(self) -> Sequence[Array]:
        """Lines that show the structure, in the coordinates of its statics."""
        raise NotImplementedError

    def thrust_line(self, case: str, span: int | None) -> ThrustLine:
        raise self._lacks("thrust line")

    def influence_line(self, effect: str, x: float | None, span: int | None) -> InfluenceLine:
        raise self._lacks("influence line")

    def elastic_weights(self) -> ElasticWeights:
        raise self._lacks("elastic weights")

    def limit_lines(self) -> LimitLines:
        raise self._lacks("limit lines")

    def mechanism(self, under: str) -> Mechanism:
        raise self._lacks("mechanism")

    def cremona(self, case: str) -> CremonaDiagram:
        raise self._lacks("Cremona diagram")

    def _lacks(self, construction: str) -> InputError:
        own = [f"Model.{name}" for name in METHODS if getattr(type(self), name) is not getattr(Constructions, name)]
        return InputError(f"{self.noun} has no {construction} to give", f"It has: {', '.join(own)}.")

    @property
    def origin(self) -> Array:
        """Where the origin of the statics lies as the user counts."""
        return array(self.study.structure.datum)

    @cached_property
    def backdrop(self) -> Backdrop:
        return Backdrop(self.study.structure.units, [outline + self.origin for outline in self.outlines()])

    def require_no_span(self, span: int | None) -> None:
        if span is not None:
            raise InputError("only a viaduct has spans to choose from", 'Leave "span" out.')

    def require_case(self, case: str, known: Sequence[str]) -> None:
        """For a kind without load cases of the user's."""
        if case not in known:
            raise InputError(f'there is no case "{case}"', suggest(str(case), known))

    def checked_section(self, effect: str, x: float | None, start: float, end: float) -> float:
        """The x of the statics, which lies from `start` to `end`."""
        effects = self.study.influence_effects
        if effect not in effects:
            raise InputError(f'{self.noun} has no influence line of "{effect}"', suggest(str(effect), effects))
        if x is None and effect == "H":
            return start
        if not isinstance(x, Real) or not math.isfinite(x):
            raise InputError(f"the line of {effect} needs the x of its section", "Give it as one number.")
        section = float(x) - self.origin.item(0)
        nearest = min(max(section, start), end)
        if abs(section - nearest) <= self._at_end(end - start):
            return nearest
        datum = self.study.structure.datum
        require_within(section, end, "", "the section", start=start, datum=datum)
        return nearest

    def _at_end(self, length: float) -> float:
        return length * (AT_END if self.origin.any() else SPAN_ROUND_OFF)

    def public_line(
        self, effect: str, x: float | None, line: method.InfluenceLine, backdrop: Backdrop
    ) -> InfluenceLine:
        """`x` counts as the user's does, and the line as the statics does."""
        shift = self.origin.item(0)
        return InfluenceLine(
            effect=effect,
            section=None if x is None or effect == "H" else float(x),
            x=line.x + shift,
            y=line.y + 0.0,
            divides=tuple(divide + shift for divide in line.load_divides),
            _at_end=self._at_end(line.x[-1] - line.x[0]),
            _backdrop=backdrop,
        )


def named_case(structure: Loaded, name: str) -> Case:
    """A case or a combination; or a sum of them, such as "dead + lorry"."""
    name = str(name)
    if name in structure.cases or "+" not in name:
        return structure.case(name, key="")
    parts = [structure.case(part.strip(), key="") for part in name.split("+")]
    return sum(parts, start=Case(name, []))


def points_of_sides(funicular: Funicular, start: Array, end: Array) -> Array:
    """From corner to corner, without the sides that carry no force. A row of NaN parts two that do not meet."""
    forces = norm(funicular.rays)
    sides = side_segments(funicular, start, end)[forces > PARALLEL * forces.max()]
    points = list(sides[0])
    for side_start, side_end in sides[1:]:
        if not np.array_equal(side_start, points[-1]):
            points += [xy(np.nan, np.nan), side_start]
        points.append(side_end)
    return array(points)


def moved_funicular(funicular: Funicular, shift: Point, sides_shift: Point | None = None) -> Funicular:
    """A copy with its forces and its sides moved. The sides of vertical forces may be moved otherwise in y."""
    polygon = ForcePolygon.of(funicular.polygon.points + shift, funicular.polygon.vectors.copy())
    polygon.names = list(funicular.polygon.names)
    first = funicular.force(0)
    added_moment = clockwise_moment(array(shift if sides_shift is None else sides_shift), first.vector)
    return Funicular(polygon, Resultant(first.vector.copy(), first.moment + float(added_moment)))
