"""The loads on a structure, in tiers: the spread loads of the cases, those of the traffic, and single forces."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from graphostatics.drawing.figure import Figure
from graphostatics.figures.parts.loads import COUPLE_RADIUS, draw_couples
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.forces import BAND_HEIGHT, draw_band, draw_forces
from graphostatics.geometry.plane import Array, xy
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.methods.traffic.position import Position
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.spread_loads import SpreadLoads

WIDTH_OVER_HEIGHT = 2.8  # of the room that the structure has on the page
SLIVER = 0.02  # of the traffic's longest stretch: a shorter one, as at a springing, adds nothing

# As shares of that room's width.
CLEARANCE = 0.008
TIER = 0.048


class Tiers(NamedTuple):
    bands: Sequence[SpreadLoads]
    x: Array  # of each single force
    forces: Array
    couple_x: Array
    moments: Array


def room_of(figure: Figure) -> float:
    """The width, in its own units, that all that has been drawn has on the page."""
    width, height = np.ptp(figure.bounds, axis=0).tolist()
    return float(max(width, WIDTH_OVER_HEIGHT * height))


def draw_case_above(options: PlateOptions, figure: Figure, case: Case, ends: tuple[float, float]) -> None:
    """On a beam, a girder or a frame's beam with these `ends`, above all that has been drawn."""
    tiers = Tiers([case.spread_loads()], *case.forces("x"), *case.couples())
    _draw_tiers(options, figure, tiers, ends, _level_above(figure))


def draw_loads(
    options: PlateOptions, figure: Figure, stonework: Stonework, spans: range, position: Position | None
) -> None:
    """On a deck that hangs below the ring; or else above all that has been drawn."""
    left, right = figure.bounds[:, 0]
    start = float(stonework.starts[spans[0]])
    end = float(stonework.starts[spans[-1]]) + stonework.arches[spans[-1]].span

    cases = [(stonework.standing.cases[index], float(stonework.starts[index])) for index in spans]
    bands = [SpreadLoads.of([case.spread_loads().shifted(shift) for case, shift in cases])]
    x, forces = _in_row(cases, lambda case: case.forces("x"))
    couple_x, moments = _in_row(cases, Case.couples)
    if position:
        bands.append(_bands_of_traffic(position))
        is_drawn = (position.axles >= left) & (position.axles <= right)
        x = np.concatenate([x, position.axles[is_drawn]])
        forces = np.vstack([forces, xy(0.0, -position.loads[is_drawn])])

    level = _level_above(figure)
    slope = 0.0
    bridges = [stonework.arches[index] for index in spans]
    if all(bridge.arch.hangers and not (bridge.arch.columns or bridge.fill) for bridge in bridges):
        axis = bridges[0].axis
        run, rise = (axis.end - axis.start).tolist()
        level = float(axis.start[1])
        slope = rise / run if len(bridges) == 1 else 0.0
    _draw_tiers(options, figure, Tiers(bands, x, forces, couple_x, moments), (start, end), level, slope)


def _level_above(figure: Figure) -> float:
    _, top = figure.bounds[1]
    return float(top) + CLEARANCE * room_of(figure)


def _draw_tiers(
    options: PlateOptions, figure: Figure, tiers: Tiers, ends: tuple[float, float], level: float, slope: float = 0.0
) -> None:
    """From the line y = `level` + `slope`·x up. The single forces stand on the top tier."""
    room = room_of(figure)
    next_level = level
    for bands in tiers.bands:
        summed = bands.summed(*ends)
        if len(summed):
            draw_band(options, figure, summed, next_level, slope)
            level = next_level
            next_level += TIER * room
    draw_forces(options, figure, xy(tiers.x, level + slope * tiers.x), tiers.forces, room)
    couple_points = xy(tiers.couple_x, level + slope * tiers.couple_x)
    draw_couples(options, figure, couple_points, tiers.moments, lift=BAND_HEIGHT + COUPLE_RADIUS)


def _in_row(
    cases: Sequence[tuple[Case, float]], loads_of: Callable[[Case], tuple[Array, Array]]
) -> tuple[Array, Array]:
    """The places and the sizes of some loads of the spans' cases, each of which has the x at which its span starts."""
    places = []
    sizes = []
    for case, start in cases:
        x, on_span = loads_of(case)
        places.append(x + start)
        sizes.append(on_span)
    return np.concatenate(places), np.concatenate(sizes)


def _bands_of_traffic(position: Position) -> SpreadLoads:
    lengths = np.ptp(position.stretches, axis=1)
    stretches = position.stretches[lengths > SLIVER * lengths.max(initial=0)]
    uniform = np.column_stack([stretches, np.full(len(stretches), position.uniform)])
    starts, ends, intensities = np.vstack([uniform, position.patches]).T
    return SpreadLoads.uniform(starts, ends, xy(0.0, -intensities))
