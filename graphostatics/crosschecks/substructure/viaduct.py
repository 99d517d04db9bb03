"""A row of arches and piers as one structure, by the theorem of least work.

The unknowns are H, V and M at the left springing of every arch. Each force or moment is kept as a row of factors:
one for each unknown, and a last one for the loads. A pier is a cantilever under what its two arches leave over.
"""

import numpy as np

from graphostatics.crosschecks.member.least_work import LeastWork, solve_least_work
from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.geometry.plane import Array
from graphostatics.structures.substructure.viaduct import RowLayout
from graphostatics.structures.substructure.viaduct_loads import RowLoads
from graphostatics.structures.substructure.viaduct_stages import StagedLayout, StagedLoads

UNKNOWNS_PER_ARCH = 3
LOAD_TERM = -1  # the last factor of a row
GAUSS_POINTS = 24  # over the height of a pier


def analysed_row(row: RowLayout, loads: RowLoads) -> list[AnalysedMember]:
    """Each arch of the row, with the reaction that least work gives it."""
    if isinstance(row, StagedLayout) and isinstance(loads, StagedLoads):
        reactions = _left_reactions(row.on_hinges, loads.on_hinges) + _left_reactions(row, loads.later)
    else:
        reactions = _left_reactions(row, loads)
    return [
        AnalysedMember(arch, case, reaction)
        for arch, case, reaction in zip(row.arches, loads.cases, reactions, strict=True)
    ]


def _left_reactions(row: RowLayout, loads: RowLoads) -> Array:
    """H, V and M at the left springing of each arch."""
    unknown_count = UNKNOWNS_PER_ARCH * len(row.arches)
    work_derivatives = np.zeros((unknown_count, unknown_count + 1))
    hinge_moments = []
    forces_at_start = []
    forces_at_end = []
    for index, arch in enumerate(row.arches):
        unknowns = range(UNKNOWNS_PER_ARCH * index, UNKNOWNS_PER_ARCH * (index + 1))
        # This carries factors on the arch's own (H, V, M, 1) over to the columns of the whole row.
        to_row_columns = np.eye(unknown_count + 1)[[*unknowns, LOAD_TERM]]
        arch_derivatives, at_hinges, at_springings = LeastWork(arch, loads.cases[index]).equations()
        work_derivatives[unknowns] = arch_derivatives @ to_row_columns
        hinge_moments.append(at_hinges @ to_row_columns)
        at_start, at_end = at_springings @ to_row_columns
        forces_at_start.append(at_start)
        forces_at_end.append(at_end)
    for index in range(row.pier_count):
        thrust, moment = _on_pier_top(row, index, left_arch=forces_at_end[index], right_arch=forces_at_start[index + 1])
        moment[LOAD_TERM] += loads.pier_moments[index]
        work_derivatives += _pier_work_derivatives(row, thrust, moment)
    return _solve(work_derivatives, np.vstack(hinge_moments), row.bridge.span)


def _on_pier_top(row: RowLayout, index: int, left_arch: Array, right_arch: Array) -> tuple[Array, Array]:
    """The force to the right on a pier's top and the clockwise moment about its middle, from its two springings."""
    left_H, left_V, left_M = left_arch
    right_H, right_V, right_M = right_arch
    left_x, right_x = row.springing_offsets[index]
    left_y = row.arches[index].axis.end[1]
    thrust = left_H - right_H
    moment = left_M - left_x * left_V + left_y * left_H - right_M + right_x * right_V
    return thrust, moment


def _pier_work_derivatives(row: RowLayout, thrust: Array, top_moment: Array) -> Array:
    """What a pier's bending adds for each unknown X: the integral of M·(∂M/∂X)/J over its height."""
    height = row.pier.height
    nodes, gauss_weights = np.polynomial.legendre.leggauss(GAUSS_POINTS)
    depths = (1 + nodes) * height / 2
    elastic_weights = row.pier_flexibility(depths) * gauss_weights * height / 2
    moments = top_moment + np.outer(depths, thrust)
    return (moments.T * elastic_weights @ moments)[:LOAD_TERM]


def _solve(work_derivatives: Array, hinge_moments: Array, span: float) -> Array:
    """The unknowns, by arch, that make the work least while the hinges carry no moment."""
    flexibility, load_terms = np.hsplit(work_derivatives, [LOAD_TERM])
    conditions, load_moments = np.hsplit(hinge_moments, [LOAD_TERM])
    return solve_least_work(flexibility, conditions, load_terms, load_moments, span).reshape(-1, UNKNOWNS_PER_ARCH)
