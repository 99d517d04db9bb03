"""The topic of the traffic: the envelope of moments under it, and under each combination that names it."""

from functools import cached_property

import numpy as np

from graphostatics.crosschecks.member.unit_loads import AnalysedInfluenceLines
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.arch.companions import SectionShears
from graphostatics.methods.effect_curve import Extreme
from graphostatics.methods.loads.arrangement import Extremes, LoadEffects, both_extremes, greatest_and_least, loads_in
from graphostatics.methods.traffic.envelope import (
    GREATEST,
    LEAST,
    Envelope,
    envelope,
    traffic_as_case,
)
from graphostatics.methods.traffic.envelope_peaks import (
    PlacedEnvelope,
    denoised_extremes,
    envelope_curves,
    heaviest_point_loads,
    left_half,
)
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.arch.cases import ArchEnvelope, ExtremeMoments
from graphostatics.results.peaks import MomentPeak, Peaks
from graphostatics.results.record import rows_of
from graphostatics.structures.arch.bridge import JOINT_OFFSET
from graphostatics.structures.arch.couples import cuts_beside_couples
from graphostatics.structures.loads.situations import TRAFFIC_ALONE, Situation, combination_situation
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.crosscheck import extreme_difference, relative_difference
from graphostatics.studies.study import Plates

# The drawn envelope has points at even steps, and at up to so many of a deck's panel points and of the file's sections.
EVEN_PIECES = 64
MOST_PANEL_POINTS = 500
MOST_SECTIONS = 100

MIRRORED_STATIONS = (0.0, 0.25, 0.75, 1.0)
MIRROR_TOLERANCE = 1e-6  # of the greatest ordinate

CHECKED_STATIONS = (0.25, 0.7)  # beside the file's sections, which may all lie at hinges
LEAST_MOMENT = 1e-3  # of the heaviest axle times the span
SMALL_MOMENT = 0.01  # of the greatest in the envelope: a difference is measured against no less
SMALL_SHEAR = 0.1  # of the heaviest axle or of the force in the section, likewise
ARCH_WIDTH = 250.0  # millimetres on the sheet, by preference


class Envelopes(Topic):
    """The results `envelope` and `envelopes`, and the plate `traffic`."""

    def add_results(self, results: ArchResults, say: Translator) -> None:
        results.envelope = self._envelope_result(TRAFFIC_ALONE)
        if self.bridge.envelopes:
            results.envelopes = {
                name: self._envelope_result(combination_situation(self.bridge, name)) for name in self.bridge.envelopes
            }

    def plates(self) -> Plates:
        return {"traffic": self._plate}

    def differences(self) -> dict[str, float]:
        stations = merged(self.bridge.section_stations[:MOST_SECTIONS], array(CHECKED_STATIONS))
        return {"traffic": self._difference(stations, self._traffic_moments.at(stations))}

    @property
    def _moving_load(self) -> MovingLoad:
        assert self.study.moving_load is not None
        return self.study.moving_load

    @cached_property
    def _section_effects(self) -> LoadEffects:
        """M and N at the file's sections. M comes first, since the extremes are those of the first effect."""
        stations = self.bridge.section_stations
        sections = self.study.influence.sections(stations)
        cases = {}
        if self.bridge.envelopes:  # only a combination joins other cases to the traffic
            for name, line in self.study.thrust_lines.items():
                forces = line.joints(stations)
                cases[name] = np.column_stack([forces.M, forces.N])

        def influence_lines(section: int) -> list[InfluenceLine]:
            return [sections[section].moment(), sections[section].N]

        shape = (len(stations), 2)
        return LoadEffects(shape, cases, self._moving_load, influence_lines)

    def _envelope_result(self, situation: Situation) -> ArchEnvelope:
        greatest, least = both_extremes(self._section_effects, situation)
        traffic_columns: dict[str, object] = {}
        if self._moving_load.has_axles:
            traffic_columns["axles_at_M_max"] = _axle_positions(greatest)
            traffic_columns["axles_at_M_min"] = _axle_positions(least)
        if any(train.name for train in self._moving_load.trains):
            traffic_columns["vehicle_at_M_max"] = _vehicles(greatest)
            traffic_columns["vehicle_at_M_min"] = _vehicles(least)
        return ArchEnvelope(
            H_max=self._greatest_thrust(situation),
            sections=rows_of(ExtremeMoments, **self._force_columns(greatest, least), **traffic_columns),
            peaks=self._peaks(situation),
        )

    def _peaks(self, situation: Situation) -> Peaks[MomentPeak]:
        names = loads_in(situation)
        lines = {name: line for name, line in self.study.thrust_lines.items() if name in names}

        def extremes_at(stations: Array) -> Array:
            cases = {name: line.joints(stations).M for name, line in lines.items()}
            return greatest_and_least(situation, cases, self._traffic_moments.extremes(stations))

        under_loads = [heaviest_point_loads(line.case) for line in lines.values()]
        beside_couples = [cuts_beside_couples(self.bridge)] if lines else []
        stations = merged(self._searched_stations, *map(self.bridge.axis.station, under_loads), *beside_couples)
        if not lines and self._traffic_is_mirrored:
            stations = left_half(merged(stations, 1 - stations))
        greatest, least = envelope_curves(stations, extremes_at, self._typical_moment)
        return Peaks(greatest=self._peak(greatest.extreme(1)), least=self._peak(least.extreme(-1)))

    @property
    def _traffic_is_mirrored(self) -> bool:
        """Whether its envelope is the same in both halves of the arch.

        The moments at three points fix the reaction. So if the lines of a symmetric ring mirror each other there,
        they do so everywhere, whatever its supports and its deck.
        """
        moving_load = self._moving_load
        if not (moving_load.always_moves and self.bridge.is_symmetric):
            return False
        lines = [section.moment() for section in self.study.influence.sections(array(MIRRORED_STATIONS))]
        tolerance = MIRROR_TOLERANCE * max(np.abs(line.y).max() for line in lines)
        for own_lines in (lines, [moving_load.line_for_axles(line) for line in lines]):
            for line, opposite in zip(own_lines, reversed(own_lines), strict=True):
                x = (line.x[:-1] + line.x[1:]) / 2
                if np.abs(line(x) - opposite(self.bridge.span - x)).max() > tolerance:
                    return False
        return True

    def _peak(self, extreme: Extreme) -> MomentPeak:
        x, _ = self.study.reported_points(array(extreme.place)).tolist()
        return MomentPeak(M=extreme.value, x_at_M=x)

    def _force_columns(self, greatest: Extremes, least: Extremes) -> dict[str, Array]:
        """The extreme moments at the sections, with the N and the Q of each, by the fields of `ExtremeMoments`."""
        x, _ = self.bridge.axis.point(self.bridge.section_stations).T
        moments = np.column_stack([greatest.values[:, 0], least.values[:, 0]])
        greatest_moment, least_moment = denoised_extremes(moments, self._typical_moment).T
        shears = np.column_stack([self._shears_with(greatest), self._shears_with(least)])
        Q_at_M_max, Q_at_M_min = denoised_extremes(shears, self._moving_load.heaviest_axle).T
        return {
            "x": x,
            "M_max": greatest_moment,
            "N_at_M_max": greatest.values[:, 1],
            "M_min": least_moment,
            "N_at_M_min": least.values[:, 1],
            "Q_at_M_max": Q_at_M_max,
            "Q_at_M_min": Q_at_M_min,
        }

    @cached_property
    def _section_shears(self) -> SectionShears:
        lines = self.study.thrust_lines if self.bridge.envelopes else {}
        return SectionShears(self.study.influence, lines, self._moving_load, self.bridge.section_stations)

    def _shears_with(self, extremes: Extremes) -> Array:
        return self._section_shears.worse_side([extremes.arrangement(row) for row in range(len(extremes.values))])

    @cached_property
    def _shear_difference(self) -> float:
        """Checks the greatest shear that goes with either extreme: its loads are set down, and analysed as a case."""
        stations = self.bridge.section_stations
        combinations = [combination_situation(self.bridge, name) for name in self.bridge.envelopes[:1]]
        differences = [0.0]
        for situation in (TRAFFIC_ALONE, *combinations) if len(stations) else ():
            for extremes in both_extremes(self._section_effects, situation):
                shears = self._shears_with(extremes)
                section = int(np.abs(shears).argmax())
                case = self.study.single_arch.case_under(extremes.arrangement(section))
                beside = (stations[section] + JOINT_OFFSET * array([-1, 0, 1])).clip(0, 1)
                N, Q, _ = self.study.analysed(case).forces(beside)
                cosines, sines = self.bridge.axis.tangent(beside).T
                turns = np.arctan2(sines, cosines) - np.arctan2(sines[1], cosines[1])  # at a corner of the axis
                analysed = Q * np.cos(turns) + N * np.sin(turns)
                small_shear = SMALL_SHEAR * max(self._moving_load.heaviest_axle, float(np.hypot(N, Q).max()))
                differences.append(min(relative_difference(shears[section], side, small_shear) for side in analysed))
        return max(differences)

    @cached_property
    def _thrust_effects(self) -> LoadEffects:
        """H at the left springing."""
        thrusts = {}
        for name, line in self.study.thrust_lines.items():
            thrust, _ = line.reaction.vector
            thrusts[name] = array([[thrust]])
        shape = (1, 1)  # one place, and one effect
        lines = [self.study.influence.H]
        return LoadEffects(shape, thrusts, self._moving_load, lambda _place: lines)

    def _greatest_thrust(self, situation: Situation) -> float:
        greatest, _ = both_extremes(self._thrust_effects, situation)
        return float(greatest.values.item())

    def _moment_envelope(self, stations: Array) -> Envelope:
        lines = [section.moment() for section in self.study.influence.sections(stations)]
        return envelope(self._moving_load, lines)

    @cached_property
    def _traffic_moments(self) -> PlacedEnvelope:
        return PlacedEnvelope(self._moment_envelope)

    @property
    def _typical_moment(self) -> float:
        return self._moving_load.heaviest_axle * self.bridge.span

    @cached_property
    def _searched_stations(self) -> Array:
        """Enough for a smooth curve, with one wherever it may have a sharp peak."""
        bridge = self.bridge
        even_stations = bridge.axis.divided(EVEN_PIECES, bridge.breaks)
        panel_stations = (
            () if bridge.panel_points is None else bridge.axis.station(bridge.panel_points[:MOST_PANEL_POINTS])
        )
        under_axles = bridge.axis.station(self._moving_load.standing_axles[:MOST_SECTIONS])
        return merged(even_stations, panel_stations, under_axles, bridge.section_stations[:MOST_SECTIONS])

    def _difference(self, stations: Array, moments: Envelope) -> float:
        """Checks the greatest and the least moment of all, each in two ways.

        The traffic is set down where it is said to stand, and analysed as a load case. And it is placed anew, on the
        analysed influence line.
        """
        # An axle that stands on a springing makes no moment at all.
        least_moment = LEAST_MOMENT * self._typical_moment
        small_moment = max(SMALL_MOMENT * float(np.abs(moments.values).max()), least_moment)
        differences = []
        for column, sign in ((GREATEST, 1), (LEAST, -1)):
            section = moments.governing(column)
            station = float(stations[section])
            moment = float(moments.values[section, column])

            traffic = traffic_as_case(moments.moving_load, moments.positions[section][column], self.bridge.span)
            _, _, analysed_moment = self.study.analysed(traffic).forces(array([station]))
            differences.append(relative_difference(moment, analysed_moment, small_moment))

            x, ordinates = AnalysedInfluenceLines(self.bridge, station, self.bridge.panel_points).moment()
            differences.append(extreme_difference(moment, x, ordinates, moments.moving_load, sign, small_moment))
        return max(*differences, self._shear_difference)

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch import elevation
        from graphostatics.figures.parts.abscissa import abscissa_under
        from graphostatics.figures.traffic.envelope import traffic_plate

        say = options.say
        arch = Figure("arch", say("The arch"), options.lengths(ARCH_WIDTH))
        elevation.draw_arch(arch, self.bridge, kern=False)
        elevation.draw_dimensions(arch, self.bridge, options, rise=False)

        columns = self._force_columns(*both_extremes(self._section_effects, TRAFFIC_ALONE))
        stations, moments = self._traffic_moments.with_peaks(self._searched_stations, self._typical_moment)
        x, _ = self.bridge.axis.point(stations).T
        numbers = say("max $M$ and min $M$ (b, c), with the traffic placed anew")
        agreement = self.study.agreement_remark(options, "traffic", numbers, self._difference(stations, moments))
        along = abscissa_under(options, arch, self.bridge)
        return traffic_plate(options, arch, x, moments, columns, [agreement], along=along)


def _axle_positions(extremes: Extremes) -> list[list[float]]:
    """For each section, the x of the axles that cause its extreme; none where the traffic is best left off."""
    axles = []
    for section in range(len(extremes.values)):
        position = extremes.arrangement(section).position
        axles.append(position.axles.tolist() if position else [])
    return axles


def _vehicles(extremes: Extremes) -> list[str | None]:
    """For each section, the name of the vehicle that causes its extreme; None where the traffic is best left off."""
    positions = [extremes.arrangement(section).position for section in range(len(extremes.values))]
    return [position.vehicle if position else None for position in positions]
