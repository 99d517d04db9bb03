"""A row of arches and piers as one structure, by least work."""

import numpy as np

from graphostatics.crosschecks.member.least_work import LeastWork
from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.geometry.plane import Array
from graphostatics.structures.substructure.viaduct import Row, RowLoads


def analysed_row(row: Row, loads: RowLoads) -> list[AnalysedMember]:
    return [AnalysedMember(*each) for each in zip(row.arches, loads.cases, _left_reactions(row, loads), strict=True)]


def _left_reactions(row: Row, loads: RowLoads) -> Array:
    """H, V and M at the left springing of each arch."""
    count = len(row.arches)
    work, hinges, ends = np.zeros((3 * count, 3 * count + 1)), [], []
    for index, arch in enumerate(row.arches):
        placed = np.eye(3 * count + 1)[[3 * index, 3 * index + 1, 3 * index + 2, -1]]
        own, hinged, forces = LeastWork(arch, loads.cases[index]).equations()
        work[3 * index : 3 * index + 3] = own @ placed
        hinges.append(hinged @ placed)
        ends.append(forces @ placed)
    nodes, shares = np.polynomial.legendre.leggauss(24)
    depths = (1 + nodes) * row.pier.height / 2
    for index, (left, right) in enumerate(row.offsets):
        before, after = ends[index][1], ends[index + 1][0]
        top = before[2] - left * before[1] + row.arches[index].axis.end[1] * before[0] - after[2] + right * after[1]
        top[-1] += loads.on_piers[index, 1]
        moments = top + np.outer(depths, before[0] - after[0])
        work += (moments.T * (row.flexibility(depths) * shares * row.pier.height / 2) @ moments)[:-1]
    ties, scale = np.vstack(hinges), np.tile([1.0, 1.0, row.given.span], count)
    stiff, held = work[:, :-1] * np.outer(scale, scale), ties[:, :-1] * scale / row.given.span
    system = np.block([[stiff / stiff.max(), held.T], [held, np.zeros((len(ties), len(ties)))]])
    given = np.concatenate([work[:, -1] * scale / stiff.max(), ties[:, -1] / row.given.span])
    return (np.linalg.solve(system, -given)[: 3 * count] * scale).reshape(-1, 3)
