"""The topic of [skew]: the unrolled soffit with its courses, and what the plane statics leaves out of such a barrel."""

import math
from functools import cached_property

import numpy as np

from graphostatics.crosschecks.skew import analysed_barrel
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array
from graphostatics.methods.skew.courses import (
    GREATEST_STRAY,
    Courses,
    best_fitting_stones,
    english_courses,
    french_courses,
    greatest_rise_ratio,
    usual_stones,
)
from graphostatics.methods.skew.soffit import Soffit, unrolled_soffit
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.record import rows_of
from graphostatics.results.skew import FaceJoint, SkewResults
from graphostatics.structures.skew import Skew
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Omission, cannot_be_checked

SHARPEST_SKEW = 60.0  # degrees: Melan advises against a crossing at less than 30°
LEAST_CHECKED_ANGLE = 0.3  # of the greatest joint angle: below it, the integral of cot γ loses its accuracy


class SkewBarrel(Topic):
    @property
    def _skew(self) -> Skew:
        assert self.bridge.skew is not None
        return self.bridge.skew

    @cached_property
    def _soffit(self) -> Soffit:
        return unrolled_soffit(self.bridge.ring, self._skew)

    @cached_property
    def _courses(self) -> Courses:
        soffit = self._soffit
        stated = self._skew.stones or self.bridge.arch.voussoirs
        usual = usual_stones(soffit, float(self.bridge.ring.thickness(soffit.stations).min()))
        if self._skew.courses == "french":
            return french_courses(soffit, stated or usual)
        return english_courses(soffit, stated or best_fitting_stones(soffit, usual))

    def add_results(self, results: ArchResults, say: Translator) -> None:
        soffit = self._soffit
        on_face = self._courses.on_face
        x, y = self.bridge.ring.joints(soffit.station(on_face)).intrados.T
        across, along = soffit.point(on_face).T
        joint_angles = np.degrees(soffit.hand * soffit.joint_angle(on_face))
        least, greatest = soffit.joint_angle_range
        results.skew = SkewResults(
            face_span=soffit.face_span,
            square_span=soffit.square_span,
            impost_length=soffit.impost_length,
            unrolled_width=soffit.width,
            greatest_joint_angle=math.degrees(greatest),
            least_joint_angle=math.degrees(least),
            greatest_rise_ratio=greatest_rise_ratio(soffit.skew),
            stones=self._courses.stones,
            joints=rows_of(FaceJoint, x=x, y=y, across=across, along=along, joint_angle=joint_angles),
        )
        if bond := self._courses.bond:
            results.skew.course_angle = math.degrees(bond.angle)
            results.skew.course_width = bond.width
            results.skew.impost_steps = bond.steps
            results.skew.stray = math.degrees(bond.stray)

    def warnings(self, say: Translator) -> list[str]:
        warnings = self._stray_warning(say)
        if abs(self._skew.angle) > SHARPEST_SKEW:
            warnings.append(
                say("a skew of more than {angle}° is too sharp for a plane analysis.", angle=say.short(SHARPEST_SKEW))
            )
        if self._skew.section == "square":
            warnings.append(
                say(
                    "the statics is that of the square span. The faces span {percent} % more, and may fare worse.",
                    percent=say.short(100 * (self._soffit.face_span / self._soffit.square_span - 1), digits=2),
                )
            )
        return warnings

    def _stray_warning(self, say: Translator) -> list[str]:
        bond = self._courses.bond
        if bond is None or not bond.strays_too_far:
            return []
        warning = say(
            "the straight courses stray up to {stray}° from square to the faces, where Melan allows 10°.",
            stray=say.short(math.degrees(bond.stray), digits=3),
        )
        least, greatest = self._soffit.joint_angle_range
        if greatest - least < 2 * GREATEST_STRAY:
            return [warning + say(" Another number of skew.stones may bring them nearer.")]
        return [warning + say(' Flatten the arch, or give skew.courses = "french".')]

    def omissions(self, say: Translator) -> list[Omission]:
        subject = say(
            "the skew barrel in space, with the load on its obtuse corners, the thrust along its imposts and sliding "
            "on its courses"
        )
        omissions = [cannot_be_checked(say, subject)]
        if self._skew.section == "square":
            remedy = say('describe the face in [arch], with skew.section = "face"')
            omissions.append(Omission(say("the ring on its skew span"), remedy))
        return omissions

    @cached_property
    def _difference(self) -> float:
        soffit = self._soffit
        courses = self._courses
        analysed = analysed_barrel(self.bridge.ring, self._skew)
        chords = np.diff(soffit.point(courses.on_face), axis=0)
        stone_angles = soffit.hand * np.arctan2(chords[:, 1], chords[:, 0])
        differences = [
            relative_difference(soffit.width, analysed.unrolled_width),
            relative_difference(stone_angles, analysed.mean_joint_angles(courses.on_face)),
        ]
        if bond := courses.bond:
            width = analysed.course_width(bond.angle, bond.stones)
            steps = soffit.impost_length * math.sin(bond.angle) / width
            differences += [relative_difference(bond.width, width), relative_difference(bond.steps, steps, least=1.0)]
        else:
            start, end = self._checked_part_of_french_course
            differences.append(relative_difference(end[1] - start[1], analysed.french_run(start[0], end[0])))
        return max(differences)

    @property
    def _checked_part_of_french_course(self) -> Array:
        """The two ends of the course that starts most askew, as far as it stays well askew."""
        soffit = self._soffit
        course = max(self._courses.joints, key=lambda points: abs(float(soffit.joint_angle(points[0, 0]))))
        angles = np.abs(soffit.joint_angle(course[:, 0]))
        is_askew = np.minimum.accumulate(angles) > LEAST_CHECKED_ANGLE * angles[0]
        return course[[0, max(int(is_askew.sum()) - 1, 1)]]

    def differences(self) -> dict[str, float]:
        return {"skew": self._difference}

    def plates(self) -> Plates:
        return {"skew": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.skew.barrel import skew_plate

        say = options.say
        numbers = say("the unrolled width, the face's curve and the courses")
        remarks = [self.study.agreement_remark(options, "skew", numbers, self._difference)]
        if self.bridge.viaduct:
            remarks.insert(0, say("This is the barrel of [arch]. A span that differs from it needs a file of its own."))
        return skew_plate(options, self.bridge, self._skew, self._soffit, self._courses, remarks)

    def full_size(self, options: PlateOptions) -> Figure:
        from graphostatics.figures.skew.soffit import soffit_figure

        return soffit_figure(options, options.lengths(), self._soffit, self._courses, is_for_cad=True)
