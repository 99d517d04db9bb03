"""The table of an arch's or a frame's reactions."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.tables import Table


def reactions_table(options: PlateOptions, lines: Sequence[ThrustLine], names: Sequence[str]) -> Table:
    say, member, found = options.say, lines[0].member, [line.reactions() for line in lines]
    values = {
        (key, side): np.array([getattr(getattr(each, side), key) for each in found])
        for key in "HVM"
        for side in ("left", "right")
    }
    force = max(float(np.abs(values[key, side]).max()) for key in "HV" for side in ("left", "right"))
    moment = max(force * member.span / 100, *(float(np.abs(values["M", side]).max()) for side in ("left", "right")))
    one_thrust = np.allclose(values["H", "left"], values["H", "right"], rtol=0, atol=1e-7 * force)
    headings, columns = [say("Case")], [list(names)]
    for (key, side), column in values.items():
        if (key == "M" and not member.clamped) or (one_thrust and (key, side) == ("H", "right")):
            continue
        index = "" if key == "H" and one_thrust else "₁" if side == "left" else "₂"
        headings.append(f"{formula(f'${key}$')}{index}\n{options.units.moment if key == 'M' else options.units.force}")
        columns.append(options.column(column, moment if key == "M" else max(force, moment / member.span)))
    title = say("Reactions (1 left, 2 right)")
    return Table(title, headings, list(zip(*columns, strict=True)))
