"""Which bars of a centring work under the load on one joint; or, if none can hold it, how the frame gives way.

Melan leaves out whatever would have to pull, and resolves the load into the rest. Where that leaves a choice, the way
with the least sum of force times length is taken. A linear program finds it, and its bars are statically determinate.
For a joint whose struts stand on one sill, they are the two that lie nearest to either side of the load.
"""

import highspy
import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, norm
from graphostatics.structures.centring.frame import CentringFrame

IDLE = 1e-7  # of the load: a bar with less does not work
COST_OF_PULLING = 10.0  # times that of pushing, so that a tie pulls only where struts cannot well do without it
AT_REST = 0.01  # of the greatest movement
MOST_NAMED = 6


def working_forces(frame: CentringFrame, joint: int) -> Array:
    """The compression in each bar under a unit load on that joint. Raises an InputError if it cannot be held."""
    costs = np.where(frame.senses > 0, 1.0, COST_OF_PULLING) * frame.lengths / frame.lengths.max()
    found = _cheapest(_equilibrium_matrix(frame), -_unit_load(frame, joint), costs)
    if found is None:
        cause = f"the centring cannot hold the load on joint {frame.names[joint]}: {_movement_in_words(frame, joint)}"
        remedy = 'Give the joint a strut on either side of its load, or hold what moves by "ties".'
        raise InputError(cause, remedy, "centring.struts")
    return np.where(found > IDLE, frame.senses * found, 0.0)


def _equilibrium_matrix(frame: CentringFrame) -> Array:
    """A row for each joint's force to the right and up, and a column for a unit of the force that each bar can take."""
    of_compressions = frame.pushes[: frame.joint_count].transpose(0, 2, 1).reshape(-1, len(frame.bars))
    return of_compressions * frame.senses


def _unit_load(frame: CentringFrame, joint: int) -> Array:
    loads = np.zeros((frame.joint_count, 2))
    loads[joint] = frame.load_directions[joint + 1]
    return loads.ravel()


def _movement(frame: CentringFrame, joint: int) -> Array:
    """Of each joint: the least in which the load does work, while no strut shortens and no tie lengthens."""
    slacks = _equilibrium_matrix(frame).T
    work = _unit_load(frame, joint)
    of_movements = np.vstack([slacks, work])
    # The unknowns: the movements one way, those the other way, and the gap that opens at the end of each bar.
    gaps = np.eye(len(of_movements), len(frame.bars))
    totals = np.append(np.zeros(len(frame.bars)), 1.0)
    costs = np.concatenate([np.ones(2 * len(work)), np.zeros(gaps.shape[1])])
    found = _cheapest(np.hstack([of_movements, -of_movements, -gaps]), totals, costs)
    assert found is not None  # by Farkas's lemma, there is a movement wherever there are no forces
    one_way, other_way = found[: 2 * len(work)].reshape(2, -1, 2)
    return array(one_way - other_way)


def _movement_in_words(frame: CentringFrame, joint: int) -> str:
    movements = _movement(frame, joint)
    sizes = norm(movements)
    clauses = []
    for moving in np.flatnonzero(sizes > AT_REST * sizes.max()):
        right, up = movements[moving]
        if abs(up) >= abs(right):
            verb = "rises" if up > 0 else "sinks"
        else:
            verb = "sways to the right" if right > 0 else "sways to the left"
        clauses.append(f"joint {frame.names[moving]} {verb}")
    if len(clauses) > MOST_NAMED:
        clauses[MOST_NAMED:] = ["and more move with them"]
    return ", ".join(clauses)


def _cheapest(matrix: Array, totals: Array, costs: Array) -> Array | None:
    """The unknowns, none of them negative, that the matrix turns into the totals at the least cost; None if none do."""
    row_count, column_count = matrix.shape
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.addVars(column_count, np.zeros(column_count), np.full(column_count, np.inf))
    highs.changeColsCost(column_count, np.arange(column_count, dtype=np.int32), costs)
    rows, columns = np.nonzero(matrix)
    starts = np.searchsorted(rows, np.arange(row_count)).astype(np.int32)
    highs.addRows(row_count, totals, totals, len(rows), starts, columns.astype(np.int32), matrix[rows, columns])
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return array(highs.getSolution().col_value)
