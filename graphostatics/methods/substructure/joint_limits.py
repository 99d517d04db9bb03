"""The limits that the force on the base and on each bed joint must keep (Melan, § 26 and Abb. 3).

The force must fall within the joint, or the body tips. On the base it must stay within the angle of friction. The
pressure at the edge, found without tension, must not exceed what the ground or the masonry allows.
"""

from collections.abc import Callable
from functools import partial
from typing import Literal, TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices
from graphostatics.methods.substructure.bed_joints import MOMENT, SHEAR_FORCE, BedJoints

LimitName: TypeAlias = Literal["tipping", "sliding", "ground pressure", "back pressure", "bed joints", "compression"]


def relative_eccentricity(normal_force: Array, moment: Array, lengths: Array) -> Array:
    """2e/b, the eccentricity over half the joint's length; infinite where the joint has no compression."""
    moment_at_edge = normal_force * lengths / 2
    unbounded = np.full(normal_force.shape, np.inf)
    return np.divide(np.abs(moment), moment_at_edge, out=unbounded, where=normal_force > 0)


def edge_pressure(normal_force: Array, moment: Array, lengths: Array, width: float) -> Array:
    """The greatest pressure in a joint that takes no tension; infinite where the force falls outside it.

    Per width it is N/b·(1 + 6e/b) within the kern, and 2N/3a outside it, with a the distance from the edge.
    """
    eccentricity = relative_eccentricity(normal_force, moment, lengths)
    is_within_joint = eccentricity < 1
    eccentricity = np.where(is_within_joint, eccentricity, 0.0)  # keeps the division below finite
    is_within_kern = eccentricity <= 1 / 3
    peak_over_mean = np.where(is_within_kern, 1 + 3 * eccentricity, 4 / (3 * (1 - eccentricity)))
    return np.where(is_within_joint, peak_over_mean * normal_force / (lengths * width), np.inf)


class Limit(Struct, frozen=True, eq=False):
    """One check of some of the joints. It depends on N and on one more effect."""

    name: LimitName
    joints: Indices
    effect: int  # SHEAR_FORCE or MOMENT
    utilisation: Callable[[Array, Array, Array], Array]  # from N, that effect, and the lengths of the joints


def limits_of(joints: BedJoints, masonry_strength: float | None) -> list[Limit]:
    """The limits that the file gives the values for. `masonry_strength` is the allowable compression."""
    width = joints.body.width
    foundation = joints.body.foundation
    base_index = len(joints.levels) - 1
    base = np.array([base_index])
    above_base = np.arange(base_index)

    limits = [Limit("tipping", base, MOMENT, relative_eccentricity)]
    if foundation.friction:
        limits.append(Limit("sliding", base, SHEAR_FORCE, partial(_friction_utilisation, friction=foundation.friction)))
    if foundation.allowable:
        of_ground = partial(_pressure_utilisation, width=width, allowable=foundation.allowable)
        limits.append(Limit("ground pressure", base, MOMENT, of_ground))
    if len(above_base):
        limits.append(Limit("bed joints", above_base, MOMENT, relative_eccentricity))
    if len(above_base) and masonry_strength:
        of_masonry = partial(_pressure_utilisation, width=width, allowable=masonry_strength)
        limits.append(Limit("compression", above_base, MOMENT, of_masonry))
    return limits


def _friction_utilisation(normal_force: Array, shear_force: Array, _lengths: Array, friction: float) -> Array:
    return sliding_utilisation(shear_force, friction * normal_force)


def sliding_utilisation(shear_force: Array, resistance: Array) -> Array:
    unbounded = np.full(resistance.shape, np.inf)
    return np.divide(np.abs(shear_force), resistance, out=unbounded, where=resistance > 0)


def _pressure_utilisation(normal_force: Array, moment: Array, lengths: Array, width: float, allowable: float) -> Array:
    return edge_pressure(normal_force, moment, lengths, width) / allowable
