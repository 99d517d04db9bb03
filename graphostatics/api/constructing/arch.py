"""The constructions of an arch, alone or in a viaduct."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from graphostatics.api.constructing import masonry
from graphostatics.api.constructing.base import Constructions, moved_funicular, named_case
from graphostatics.api.constructing.member import built_hinges, public_weights, require_thrust
from graphostatics.api.constructions.construction import Backdrop
from graphostatics.api.constructions.elastic_weights import ElasticWeights
from graphostatics.api.constructions.influence_line import InfluenceLine
from graphostatics.api.constructions.mechanism import Mechanism
from graphostatics.api.constructions.thrust_line import LimitLines, ThrustLine
from graphostatics.errors import InputError, suggest
from graphostatics.figures.arch.elastic_weights_builder import drawn_weight_funicular
from graphostatics.figures.arch.elevation import outline_of, smooth_stations, stations_with_loads
from graphostatics.figures.arch.thrust.pole_finding import drawn_loading
from graphostatics.geometry.plane import Array, merged, xy
from graphostatics.methods.arch.pressure_line import pressure_line
from graphostatics.methods.arch.reaction_line import reaction_line
from graphostatics.methods.arch.three_hinges import point_Z
from graphostatics.methods.member.weight_polygons import drawn_points
from graphostatics.methods.substructure.viaduct import RowOfArches
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.studies.arch.study import ArchStudy
from graphostatics.studies.masonry.collapse import CollapseUnderTraffic
from graphostatics.studies.masonry.limit_lines import LimitAnalysis
from graphostatics.studies.masonry.tilt import CollapseByTilt

CAUSES_OF_COLLAPSE = ("traffic", "tilt")


class ArchConstructions(Constructions[ArchStudy]):
    noun = "an arch"

    def outlines(self) -> Sequence[Array]:
        if self.study.row_of_arches is None:
            return [_ring_outline(self.study.structure)]
        row = self.study.row_of_arches.row
        rings = [_ring_outline(arch) + xy(start, 0.0) for arch, start in zip(row.arches, row.arch_starts, strict=True)]
        piers = [row.pier_body(index).outline + xy(middle, 0.0) for index, middle in enumerate(row.pier_middles)]
        return rings + [np.vstack([pier, pier[0]]) for pier in piers]

    @cached_property
    def _ring_backdrop(self) -> Backdrop:
        """That of [arch] alone."""
        return Backdrop(self.study.structure.units, [_ring_outline(self.study.structure) + self.origin])

    def _row_with(self, span: int) -> RowOfArches:
        arches = self.study.row_of_arches
        if arches is None:
            self.require_no_span(span)
        assert arches is not None
        count = len(arches.row.arches)
        if not isinstance(span, int | np.integer) or not 1 <= span <= count:
            raise InputError(f"there is no span {span!r}", f"Give a whole number from 1 to {count}.")
        return arches

    def thrust_line(self, case: str, span: int | None) -> ThrustLine:
        bridge = self.study.structure
        loads = named_case(bridge, case)
        shift = self.origin
        if span is None:
            line = self.study.thrust_line_under(loads)
        else:
            arches = self._row_with(span)
            bridge = arches.row.arches[span - 1]
            line = arches.state(loads.name, arches.row.loads(loads)).lines[span - 1]
            shift = shift + xy(arches.row.arch_starts[span - 1], 0.0)
        require_thrust(line)

        load_x, _ = line.case.forces("x")
        at_kinks = stations_with_loads(bridge, bridge.axis.station(load_x))
        stations = bridge.ring.clear_of_corners(merged(at_kinks, bridge.joint_cuts))
        Z = point_Z(line)
        return ThrustLine(
            case=loads.name,
            points=masonry.centres_of(pressure_line(line, bridge.ring, stations)) + shift,
            funicular=moved_funicular(line.funicular(drawn_loading(bridge, line)), shift),
            hinges=built_hinges(bridge, shift),
            Z=None if Z is None else Z + shift,
            _backdrop=self._ring_backdrop if span is None else self.backdrop,
        )

    def influence_line(self, effect: str, x: float | None, span: int | None) -> InfluenceLine:
        if span is None:
            section = self.checked_section(effect, x, 0.0, self.study.structure.span)
            return self.public_line(effect, x, self.study.influence_line(effect, section), self._ring_backdrop)
        influence = self._row_with(span).spans[span - 1].influence
        start = influence.start
        section = self.checked_section(effect, x, start, start + influence.bridge.span)
        if effect == "V":
            line = reaction_line(influence, section, self.study.structure.datum)
            return self.public_line(effect, x, line, self.backdrop)
        station = float(influence.bridge.axis.station(section - start))
        return self.public_line(effect, x, influence.line(effect, station), self.backdrop)

    def elastic_weights(self) -> ElasticWeights:
        weights = self.study.weights
        points = drawn_points(weights, self.study.structure.drawn_stations)
        drawn = {name: drawn_weight_funicular(weights, name, points) for name in weights.redundants}
        return public_weights(weights, drawn, self.origin, self._ring_backdrop)

    def limit_lines(self) -> LimitLines:
        analysis = self.study.as_masonry.topic(LimitAnalysis)
        return masonry.public_limit_lines(analysis.lines, analysis.case.name, self.origin, self._ring_backdrop)

    def mechanism(self, under: str) -> Mechanism:
        if under not in CAUSES_OF_COLLAPSE:
            raise InputError(f'there is no mechanism under "{under}"', suggest(str(under), CAUSES_OF_COLLAPSE))
        study = self.study.as_masonry
        if under == "tilt":
            return masonry.tilt_mechanism(study.topic(CollapseByTilt).by_hinges, self.origin, self.backdrop)
        if not study.structure.traffic:
            raise InputError("there is no traffic to collapse under", 'Add [traffic], or give under="tilt".')
        collapse = study.topic(CollapseUnderTraffic).by_hinges.collapse
        return masonry.traffic_mechanism(collapse, self.origin, self.backdrop)


def _ring_outline(bridge: ArchBridge) -> Array:
    outline = outline_of(bridge.ring.joints(smooth_stations(bridge)))
    return np.vstack([outline, outline[0]])
