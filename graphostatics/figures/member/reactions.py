"""The table of an arch's or a frame's reactions: H, V and M at each support, with a row for each case."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec import structs

from graphostatics.drawing.translator import column_heading
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.tables import Table

REDUNDANT_SYMBOLS = {"H": "$H$", "X1": "$X$₁", "X2": "$X$₂"}
SAME_THRUST = 1e-7  # of the greatest force: if H differs less between the supports, one column holds both
SMALL_LEVER = 0.01  # of the span: moments get no more decimals than the greatest force on this arm would


class _Column(NamedTuple):
    symbol: str
    values: Array
    unit: str
    reference: float  # the size that sets its decimals


class Rounding(NamedTuple):
    """The sizes that set the decimals of a plate's forces and moments, in its table and in its figures alike."""

    force: float
    moment: float


def rounding_for(lines: Sequence[ThrustLine], greatest_moment: float = 0.0) -> Rounding:
    """`greatest_moment` is the greatest that the plate's figures show."""
    ends = [end for line in lines for end in structs.astuple(line.reactions())]
    span = lines[0].member.span
    # Forces and moments set each other's least size, so that what is negligible in either is printed as zero.
    greatest_force = max(max(abs(end.H), abs(end.V)) for end in ends)
    moment = max(SMALL_LEVER * span * greatest_force, greatest_moment, *(abs(end.M) for end in ends))
    return Rounding(force=max(greatest_force, moment / span), moment=moment)


def reactions_table(
    options: PlateOptions, lines: Sequence[ThrustLine], names: Sequence[str], rounding: Rounding | None = None
) -> Table:
    """`names` are those of the cases, as they are lettered."""
    headings = [options.say("Case")]
    cells = [list(names)]
    for column in _columns(options, lines, rounding or rounding_for(lines)):
        headings.append(column_heading(column.symbol, column.unit))
        cells.append(options.column(column.values, column.reference))
    rows = list(zip(*cells, strict=True))
    return Table(options.say("Reactions (1 left, 2 right)"), headings, rows)


def _columns(options: PlateOptions, lines: Sequence[ThrustLine], rounding: Rounding) -> list[_Column]:
    member = lines[0].member
    reactions = [line.reactions() for line in lines]
    H1, V1, M1 = array([(case.left.H, case.left.V, case.left.M) for case in reactions]).T
    H2, V2, M2 = array([(case.right.H, case.right.V, case.right.M) for case in reactions]).T

    if np.allclose(H1, H2, rtol=0, atol=SAME_THRUST * rounding.force):
        forces = {"$H$": H1, "$V$₁": V1, "$V$₂": V2}
    else:
        forces = {"$H$₁": H1, "$H$₂": H2, "$V$₁": V1, "$V$₂": V2}
    columns = [_Column(symbol, values, options.units.force, rounding.force) for symbol, values in forces.items()]
    for symbol, moments, support in zip(("$M$₁", "$M$₂"), (M1, M2), member.end_supports, strict=True):
        if support == "fixed":
            columns.append(_Column(symbol, moments, options.units.moment, rounding.moment))
    return columns
