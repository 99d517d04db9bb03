"""The limits of an abutment as criteria, by which the loads that are worst for it are sought on the cracked ring."""

from functools import cache

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.methods.arch.cracked.criteria import SupportCriterion
from graphostatics.methods.substructure.abutment import LoadedAbutment
from graphostatics.methods.substructure.bed_joints import MOMENT, NORMAL_FORCE
from graphostatics.methods.substructure.broken_base import BrokenBaseAnalysis
from graphostatics.methods.substructure.courses import BodyLoadFactors
from graphostatics.methods.substructure.joint_limits import Limit
from graphostatics.structures.loads.situations import Situation


def surcharge_factors(abutment: LoadedAbutment, situation: Situation) -> list[float]:
    """The surcharge may be absent. It is traffic on the approach, so a combination gives it the traffic's factor."""
    factor = situation.traffic if situation.name else 1.0
    return [0.0, factor] if abutment.analysis.has_surcharge and factor else [0.0]


def _body_factors(abutment: LoadedAbutment, situation: Situation) -> list[BodyLoadFactors]:
    weight = BodyLoadFactors.of(situation.always).weight
    return [BodyLoadFactors(weight, surcharge) for surcharge in surcharge_factors(abutment, situation)]


def criterion_of(abutment: LoadedAbutment, limit: Limit) -> SupportCriterion:
    """The utilisation. Its places are each joint, with and without the surcharge, as the force leans to either side.

    The two sides are kept apart because quite different loads are worst for them.
    """
    analysis = abutment.analysis
    if isinstance(analysis, BrokenBaseAnalysis):
        return _criterion_of_broken_base(abutment, analysis, limit)
    joints = analysis.checked_joints
    lengths = joints.lengths[limit.joints]
    from_body = cache(analysis.joint_forces)

    def utilisations(situation: Situation, on_top: Array) -> Array:
        from_arch = np.einsum("jec,rc->rje", joints.transformations[limit.joints], on_top)
        columns = []
        for factors in _body_factors(abutment, situation):
            forces = from_arch + from_body(factors)[limit.joints]
            effect = forces[..., limit.effect]
            at_joints = limit.utilisation(forces[..., NORMAL_FORCE], effect, lengths)
            columns += _by_side(effect, at_joints)
        return np.column_stack(columns)

    return SupportCriterion(abutment.end, utilisations)


def _criterion_of_broken_base(abutment: LoadedAbutment, analysis: BrokenBaseAnalysis, limit: Limit) -> SupportCriterion:
    """The same, in each limiting case."""
    from_body = cache(analysis.joint_forces)

    def utilisations(situation: Situation, on_top: Array) -> Array:
        from_arch = np.einsum("jec,rc->rje", analysis.checked_joints.transformations, on_top)
        columns = []
        for factors in _body_factors(abutment, situation):
            forces = from_arch + from_body(factors)
            thrust = analysis.thrust(forces, analysis.reserve(factors))
            for back_force in analysis.back_forces_for(limit, thrust):
                at_joints = analysis.utilisations(limit, forces, thrust, back_force)
                of_back = np.outer(back_force, analysis.under_unit_back_force[limit.joints, MOMENT])
                effect = forces[:, limit.joints, limit.effect] + (of_back if limit.effect == MOMENT else 0.0)
                columns += _by_side(effect, at_joints)
        return np.column_stack(columns)

    return SupportCriterion(abutment.end, utilisations)


def _by_side(effect: Array, utilisations: Array) -> list[Array]:
    return [np.where(effect >= 0, utilisations, 0.0), np.where(effect < 0, utilisations, 0.0)]
