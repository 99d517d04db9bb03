"""Whether the letters of an arrangement can be read in their order."""

import numpy as np


def in_reading_order(cells):
    """Whether figures, each with its (row, column) cells and in the order of their letters, can be read so.

    That is row by row; or the sheet can be cut across or down into two parts that are read in turn.
    """
    corners = [min(own) for own in cells]
    if corners == sorted(corners):
        return True
    for count in range(1, len(cells)):
        first = np.concatenate(cells[:count])
        second = np.concatenate(cells[count:])
        if (first.max(axis=0) < second.min(axis=0)).any() and all(
            map(in_reading_order, (cells[:count], cells[count:]))
        ):
            return True
    return False


def lettered_cells(arrangement, names):
    rows = [row.split() for row in arrangement.split("/")]
    cells = [[(r, c) for r, row in enumerate(rows) for c, cell in enumerate(row) if cell == name] for name in names]
    return [own for own in cells if own]
