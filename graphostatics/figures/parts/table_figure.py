"""A table that is too wide or too long for the notes, and stands among the figures."""

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.notes import table_block
from graphostatics.drawing.scales import Scale
from graphostatics.geometry.plane import ORIGIN, array, xy
from graphostatics.tables import Table

UNSCALED = Scale("", "", 1.0, fixed=1.0)


def table_figure(name: str, table: Table, longest: int = 1000) -> Figure:
    """Set in several parts side by side if it has more than `longest` rows."""
    figure, left = Figure(name, table.title, UNSCALED), 0.0
    figure.margin = array([1.0, 1.0])
    parts = -(-len(table.rows) // longest)
    each = -(-len(table.rows) // parts)
    for first in range(0, len(table.rows), each):
        block = table_block(Table("", table.headings, table.rows[first : first + each], table.names))
        figure.symbol(ORIGIN, block.at(xy(left, 0.0)), [(left + block.width, -block.height)])
        left += block.width + 5
    return figure
