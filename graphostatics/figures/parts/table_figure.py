"""A table that is too wide or too long for the notes, and stands among the figures."""

import math

from graphostatics.drawing.blocks import table_block
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import Scale
from graphostatics.geometry.plane import ORIGIN, array, xy
from graphostatics.tables import Table

UNSCALED = Scale(name="", unit="", preferred_size=1.0, fixed=1.0)
GAP = 5  # millimetres between the parts of a table


def table_figure(name: str, table: Table, longest: int = 1000) -> Figure:
    """The table as a figure, in equal parts side by side if it has more than `longest` rows."""
    figure = Figure(name, table.title, UNSCALED)
    figure.margin = array([1.0, 1.0])
    part_count = math.ceil(len(table.rows) / longest)
    rows_per_part = math.ceil(len(table.rows) / part_count)
    left = 0.0
    for first in range(0, len(table.rows), rows_per_part):
        rows = table.rows[first : first + rows_per_part]
        block = table_block(Table("", table.headings, rows, table.text_columns))
        lower_right = (left + block.width, -block.height)
        figure.symbol(ORIGIN, block.at(xy(left, 0.0)), room=[lower_right])
        left += block.width + GAP
    return figure
