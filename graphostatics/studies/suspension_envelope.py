"""The envelope of a suspension bridge's girder in one situation: its extreme moments, and the shears with them."""

from functools import cached_property

import numpy as np

from graphostatics.crosschecks.suspension import shears_by_series
from graphostatics.geometry.plane import Array, merged
from graphostatics.methods.suspension.envelope import ExtremeMoments, is_mirrored
from graphostatics.methods.traffic.envelope import GREATEST, LEAST, Envelope
from graphostatics.methods.traffic.envelope_peaks import PlacedEnvelope, denoised_extremes, left_half
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.results.peaks import MomentPeak, both_peaks
from graphostatics.results.record import rows_of
from graphostatics.results.suspension import GirderExtremes, SuspensionEnvelope
from graphostatics.structures.loads.situations import Situation
from graphostatics.structures.suspension import SuspensionBridge
from graphostatics.studies.crosscheck import relative_difference

SEARCHED_PIECES = 24  # for the peaks
SMALL_SHEAR = 1e-3  # of the cable's H under the dead load: a difference is measured against no less


class GirderEnvelope:
    def __init__(self, bridge: SuspensionBridge, moving_load: MovingLoad, situation: Situation) -> None:
        self._bridge = bridge
        self._moving_load = moving_load
        self._situation = situation
        self._moments = ExtremeMoments(bridge, moving_load, situation)
        self._placed = PlacedEnvelope(self._moments.envelope, self._moments.in_column)
        self._typical_moment = bridge.H_dead * bridge.suspension.sag

    @cached_property
    def _shears(self) -> Array:
        """At the sections, with the GREATEST and with the LEAST moment (columns)."""
        shears = [self._moments.shears(self._bridge.sections, column) for column in (GREATEST, LEAST)]
        return denoised_extremes(np.column_stack(shears), self._bridge.H_dead)

    @cached_property
    def section_columns(self) -> dict[str, Array]:
        """By the fields of `GirderExtremes`."""
        x = self._bridge.sections
        M_max, M_min = self._placed.extremes(x).T
        Q_at_M_max, Q_at_M_min = self._shears.T
        return {"x": x, "M_max": M_max, "M_min": M_min, "Q_at_M_max": Q_at_M_max, "Q_at_M_min": Q_at_M_min}

    @cached_property
    def shear_difference(self) -> float:
        """Of the greatest shear that goes with either extreme, from that of the sine series under the same loads."""
        bridge = self._bridge
        differences = [0.0]
        for column, shears in enumerate(self._shears.T if len(bridge.sections) else ()):
            section = int(np.abs(shears).argmax())
            x = bridge.sections.item(section)
            state = self._moments.state(x, column)
            by_series = shears_by_series(bridge, state.case, x, estimate=state.H_added)
            small_shear = SMALL_SHEAR * bridge.H_dead
            differences.append(min(relative_difference(shears[section], side, small_shear) for side in by_series))
        return max(differences)

    def _with_stopped_axles(self, x: Array) -> Array:
        """Where an end of the traffic's stretch stops an axle, the envelope may have a sharp peak."""
        if self._moving_load.kept_to is None:
            return x
        return merged(x, self._bridge.snapped(self._moving_load.standing_axles), apart=0.0)

    def with_peaks(self, x: Array) -> tuple[Array, Envelope]:
        """For a plate: these x with the peaks among them, and there the envelope with its lines and positions."""
        return self._placed.with_peaks(self._with_stopped_axles(x), self._typical_moment)

    def results(self) -> SuspensionEnvelope:
        bridge = self._bridge
        rows = rows_of(GirderExtremes, **self.section_columns)
        searched_x = self._with_stopped_axles(bridge.divided(SEARCHED_PIECES, least_per_span=6))
        if is_mirrored(bridge, self._moving_load, self._situation):
            searched_x = left_half(searched_x)
        curves = self._placed.curves(searched_x, self._typical_moment)

        def peak_of(sign: int) -> MomentPeak:
            M, x_at_M = curves[GREATEST if sign > 0 else LEAST].extreme(sign)
            return MomentPeak(M=M, x_at_M=x_at_M)

        return SuspensionEnvelope(sections=rows, peaks=both_peaks(peak_of))
