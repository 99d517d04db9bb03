"""What an abutment with a broken base adds to its study: the limiting cases of each row, and their cross-check."""

import numpy as np

from graphostatics.crosschecks.substructure.base_forces import forces_on_base, greatest_pressure
from graphostatics.crosschecks.substructure.broken_base import limiting_splits
from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array, extent
from graphostatics.methods.substructure.broken_base import BrokenBaseAnalysis, LimitingCase, LimitingCases
from graphostatics.results.substructure import Split, Splits
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.substructure.bodies import (
    LEAST_FORCE,
    LEAST_MOMENT,
    LIMITS_ABOVE_BASE,
    BodyCase,
    CheckedBody,
)
from graphostatics.studies.verdict import Omission, cannot_be_checked


def analysis_of(case: BodyCase) -> BrokenBaseAnalysis:
    assert isinstance(case.loads.analysis, BrokenBaseAnalysis)
    return case.loads.analysis


def limiting_cases(case: BodyCase) -> LimitingCases:
    return analysis_of(case).limiting_cases(case.loads.top_forces, case.loads.factors)


def split_results(case: BodyCase) -> Splits:
    return Splits(**{name: _split(each) for name, each in limiting_cases(case)._asdict().items()})


def _split(case: LimitingCase) -> Split:
    base = case.construction.base
    return Split(
        back_force=case.back_force,
        back_pressure=case.back_pressure,
        N=base.N,
        T=base.T,
        eccentricity=base.eccentricity,
        pressure=base.pressure,
        least_pressure=base.least_pressure,
        friction_needed=base.friction_needed,
    )


def worst_on_ground(body: CheckedBody) -> tuple[float, BodyCase]:
    """The greatest utilisation of the base and the back face, without noise; and its case."""

    def severity(case: BodyCase) -> float:
        joints = case.line_of_resistance.worst_joints
        utilisation = max(joint.utilisation for name, joint in joints.items() if name not in LIMITS_ABOVE_BASE)
        return float(f"{utilisation:.5g}")

    worst = max(body.ranked_cases, key=severity)
    return severity(worst), worst


def split_difference(case: BodyCase, external_force: Array) -> float:
    """In R₂, and in T, M and the pressure on the base. `external_force` is as for `base_difference`, but without R₂."""
    analysis = analysis_of(case)
    body = case.line_of_resistance.body
    whole = forces_on_base(body, external_force)
    size = float(np.hypot(whole.N, whole.T))
    analysed = limiting_splits(analysis.back, whole, analysis.earth_on_back(case.loads.factors))
    differences = []
    for drawn, (back_force, on_base) in zip(limiting_cases(case), analysed, strict=True):
        base = drawn.construction.base
        differences.append(relative_difference([drawn.back_force, base.T], [back_force, on_base.T], LEAST_FORCE * size))
        if base.eccentricity is not None:
            moment = base.N * base.eccentricity
            differences.append(relative_difference(moment, on_base.M, LEAST_MOMENT * size * extent(body.outline)))
            pressure = greatest_pressure(body, base.N, moment)
            differences.append(relative_difference(base.pressure or 0.0, pressure or 0.0))
    return max(differences)


def broken_base_omissions(say: Translator) -> list[Omission]:
    movement = say("the movement that makes the ground behind an abutment bear")
    return [
        cannot_be_checked(say, say("uneven pressure on a back face, and the passive resistance behind it")),
        Omission(movement, say("give it as a spread")),
    ]
