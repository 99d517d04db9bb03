"""The study of a dome: by lunes, and as a membrane."""

import math
from functools import cached_property

import numpy as np
from msgspec import UNSET

from graphostatics.crosschecks import dome as analysis
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.dome.limit_lines import THINNEST, DomeLimits, dome_limits
from graphostatics.methods.dome.lune import drawn_joints, lune_of
from graphostatics.methods.dome.membrane import Membrane, membrane_of
from graphostatics.results.dome import DomeGeometry, DomeResults
from graphostatics.structures.dome import DomeStructure
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.dome.checks import DomeChecks
from graphostatics.studies.dome.results import limit_results, membrane_results
from graphostatics.studies.study import Plates, Study
from graphostatics.studies.verdict import Check, Omission

LEAST_THRUST = 0.05  # of the weight: an error in a smaller thrust is measured against this instead
LEAST_THICKNESS = 0.005  # of the span: the same for the least thickness
SEARCHED = 0.03  # the analysis seeks the least thickness within this share to either side


class DomeStudy(Study[DomeStructure]):
    structure_class = DomeStructure
    results_class = DomeResults
    plates_with_verdict = ("lunes", "membrane")

    def caption(self, say: Translator) -> str:
        span = f"{say.short(self.structure.dome.span)} {self.structure.units.length}"
        return say("Dome, span {span}", span=span)

    @cached_property
    def membrane(self) -> Membrane:
        return membrane_of(self.structure.dome)

    @cached_property
    def lunes(self) -> DomeLimits | None:
        return dome_limits(self.structure.dome) if self.structure.is_masonry else None

    @cached_property
    def _checks(self) -> DomeChecks:
        return DomeChecks(self.structure, self.membrane, self.lunes)

    def checks(self, say: Translator) -> list[Check]:
        return self._checks.checks(say)

    def omissions(self, say: Translator) -> list[Omission]:
        return self._checks.omissions(say)

    def notes(self, say: Translator) -> list[str]:
        limits = self.structure.limits
        if limits and limits.strength:
            return [say("The strength enters the check of crushing, but not the limit thrusts or the least thickness.")]
        return []

    def results(self, say: Translator) -> DomeResults:
        dome = self.structure.dome
        weight = math.tau * lune_of(dome).weights[-1]
        return DomeResults(
            geometry=DomeGeometry(span=dome.span, rise=dome.rise, weight=weight),
            membrane=membrane_results(dome, self.membrane),
            limits=limit_results(dome, self.lunes) if self.lunes else UNSET,
        )

    def differences(self) -> dict[str, float]:
        differences = {"lunes": self._lunes_difference} if self.lunes else {}
        return differences | {"membrane": self._membrane_difference}

    @cached_property
    def _lunes_difference(self) -> float:
        """Between the thread and the virtual work of all mechanisms, in the limit thrusts and the least thickness."""
        assert self.lunes is not None
        dome = self.structure.dome
        lunes = self.lunes
        share = float(np.clip(lunes.thickness_share, THINNEST, dome.greatest_share))
        measure = max(share, LEAST_THICKNESS * dome.span / max(dome.end_thicknesses))
        low = max(share - SEARCHED * measure, THINNEST)
        high = min(share + SEARCHED * measure, dome.greatest_share)
        differences = [relative_difference(share, analysis.least_thickness_share(dome, low, high), measure)]
        least_thrust = LEAST_THRUST * float(lunes.lune.weights[-1])
        for line, thrust in zip((lunes.least, lunes.greatest), analysis.limit_thrusts(dome), strict=True):
            if line:
                differences.append(relative_difference(thrust, line.thrust, least_thrust))
        return max(differences)

    @cached_property
    def _membrane_difference(self) -> float:
        """Between the force polygon and the equations, at the drawn joints and where the hoop force changes sign."""
        dome = self.structure.dome
        membrane = self.membrane
        joints = drawn_joints(membrane.stations)
        joints = joints[membrane.points[joints, 0] > 0]
        analysed = analysis.membrane_forces(dome, membrane.stations[joints])
        in_forces = relative_difference([membrane.meridian_forces[joints], membrane.hoop_forces[joints]], analysed)
        _, at_zeros = analysis.membrane_forces(dome, membrane.hoop_zeros)
        return max(in_forces, relative_difference(0.0, at_zeros, least=float(np.abs(analysed).max())))

    def plates(self) -> Plates:
        plates: Plates = {"lunes": self._lunes_plate} if self.structure.is_masonry else {}
        return plates | {"membrane": self._membrane_plate}

    def _lunes_plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.dome.lunes import lunes_plate

        assert self.lunes is not None
        numbers = options.say("the limit thrusts and the least thickness")
        agreement = self.agreement_remark(options, "lunes", numbers, self._lunes_difference)
        return lunes_plate(options, self.structure.dome, self.lunes, agreement)

    def _membrane_plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.dome.membrane import membrane_plate

        numbers = options.say("the meridian and the hoop forces")
        agreement = self.agreement_remark(options, "membrane", numbers, self._membrane_difference)
        return membrane_plate(options, self.structure.dome, self.membrane, agreement)

    def full_size(self, options: PlateOptions) -> Figure:
        from graphostatics.figures.dome.section import full_size_dome

        return full_size_dome(options, self.structure.dome, self.lunes)
