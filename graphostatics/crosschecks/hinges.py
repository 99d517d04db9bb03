"""A hinge's force by least work, its turn as a Lagrange multiplier of that, and Hertz's contact from his own form."""

import math

import numpy as np

from graphostatics.crosschecks.member.least_work import LeastWork
from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.member.member import Member

POISSONS_RATIO = 1 / 3


def force_on_face(analysed: AnalysedMember, cut: float, hinge: float) -> tuple[float, float]:
    """N and Q of the force at the station `cut`, on the face of the hinge at the station beside it."""
    N, Q, _ = analysed.forces(np.array([cut]))[:, 0]
    at_cut, at_hinge = (complex(*tangent) for tangent in analysed.member.axis.tangent(np.array([cut, hinge])))
    turned = complex(N, Q) * at_cut / at_hinge
    return turned.real, turned.imag


def turns(member: Member, case: Case) -> dict[str, float]:
    """By the hinge's place. The hinges' turns close the gaps that the strains leave along H, V and M."""
    assert member.modulus is not None
    analysis = LeastWork(member, case)
    equations = analysis.equations()
    gaps = equations.work_derivatives @ np.append(analysis.reaction, 1.0) / member.modulus
    found, *_ = np.linalg.lstsq(equations.hinge_moments[:, :3].T, -gaps)
    places = ["crown"] if member.clamped else ["left", "right", "crown"]
    return dict(zip(places, found.tolist(), strict=False))


def line_contact(force: float, modulus: float, radius: float, socket_radius: float | None) -> tuple[float, float]:
    """The peak pressure and the width, under a force on a unit of length."""
    contact_modulus = modulus / (2 * (1 - POISSONS_RATIO**2))
    if socket_radius:
        radius = radius * socket_radius / (socket_radius - radius)
    half_width = math.sqrt(4 * force * radius / (math.pi * contact_modulus))
    return contact_modulus * half_width / (2 * radius), 2 * half_width
