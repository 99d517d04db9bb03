"""The tables of the plate `centring-frame`. Of very many rows, each keeps those with the greatest values."""

import numpy as np

from graphostatics.drawing.translator import column_heading
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import UP, Array
from graphostatics.methods.centring.sizes import CentringSizes
from graphostatics.structures.centring.sizes import GEAR_NAMES
from graphostatics.tables import Table

MOST_JOINTS = 12  # and as many ribs
MOST_STRUTS = 24
MOST_FEET = 8


def lists_all(sizes: CentringSizes) -> bool:
    return (
        len(sizes.ribs) <= MOST_JOINTS and len(sizes.strut_forces) <= MOST_STRUTS and len(sizes.foot_loads) <= MOST_FEET
    )


def _table(title: str, columns: dict[str, list[str]], values: Array, most: int) -> Table:
    rows = list(zip(*columns.values(), strict=True))
    shares = (values / (values.max() or 1.0)).round(6)  # so that noise does not decide between equals
    kept = np.sort(np.argsort(-shares, kind="stable")[:most])
    return Table(title, list(columns), [rows[row] for row in kept])


def bar_tables(options: PlateOptions, sizes: CentringSizes) -> dict[str, Table]:
    """By the name of their figure."""
    say = options.say
    units = options.units
    forces = sizes.forces
    frame = forces.frame
    rib_count = len(frame.ribs)
    names = [frame.bar_name(bar) for bar in range(len(frame.bars))]
    lengths = options.column(frame.lengths, digits=3)
    greatest = options.column(forces.compressions - forces.tensions)

    def of_bars(bars: slice) -> dict[str, list[str]]:
        return {
            say("Bar"): names[bars],
            column_heading("$k$", units.length): lengths[bars],
            column_heading("$S$", units.force): greatest[bars],
        }

    on_joints = forces.loads[1:-1]
    loads = {
        say("Node"): frame.names[: frame.joint_count],
        column_heading("$N$", units.force): options.column(on_joints),
    }
    ribs = of_bars(slice(rib_count))
    ribs[column_heading("$M$", units.moment)] = options.column(sizes.rib_moments)
    ribs[column_heading("$h$", units.length)] = options.column(sizes.rib_depths, digits=3)
    tables = {
        "loads": _table(say("Loads"), loads, on_joints, MOST_JOINTS),
        "ribs": _table(say("Ribs"), ribs, sizes.rib_depths, MOST_JOINTS),
    }
    if len(sizes.strut_forces):
        struts = of_bars(slice(rib_count, None))
        struts[column_heading("$F$", f"{units.length}²")] = options.column(sizes.strut_areas, digits=3)
        tables["struts"] = _table(say("Struts"), struts, sizes.strut_forces, MOST_STRUTS)
    return tables


def foot_table(options: PlateOptions, sizes: CentringSizes) -> Table:
    say = options.say
    units = options.units
    frame = sizes.forces.frame
    like = float(sizes.foot_loads.max())
    columns = {
        say("Foot"): frame.names[frame.joint_count :],
        column_heading(say("Downward"), units.force): options.column(sizes.foot_loads),
        column_heading(say("Upward"), units.force): options.column(sizes.forces.greatest_on_feet(UP), like),
        column_heading(say("Sideways"), units.force): options.column(sizes.forces.sideways_on_feet, like),
    }
    if lowering := sizes.centring.lowering:
        heading = column_heading(say("$F$, {gear}", gear=say(GEAR_NAMES[lowering.kind])), f"{units.length}²")
        columns[heading] = options.column(sizes.gear_areas(lowering), digits=3)
    return _table("", columns, sizes.foot_loads, MOST_FEET)
