"""The supports and the hinges of a beam, in their usual symbols. Sizes are millimetres."""

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.marks import Mark, Stroke
from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import DOWN, LEFT, RIGHT, UP, Array, array, xy
from graphostatics.structures.beam.beam import BeamBridge, Spring
from graphostatics.structures.loads.cases import Case

ROOM_UNDER_SUPPORT = (0, -6)
BESIDE_SUPPORT = (1.6, -2.2)  # where its letter stands
WALL_HEIGHT = 11.0
JAW_WIDTH = 7.0
JAW_GAP = 0.7  # from the beam to each jaw of a clamp
SPRING_X = (0, 0, 1.4, -1.4, 1.4, -1.4, 1.4, -1.4, 0, 0)
SPRING_DEPTHS = (0, 1.0, 1.3, 1.9, 2.5, 3.1, 3.7, 4.3, 4.6, 5.3)
HINGE_OVER_SUPPORT = 1.5  # its radius, which sets it off from the support's own pin
MOST_DESCRIBED = 8  # springs with their stiffness, and hinges with their x
UNDER_SUPPORT = (0, -9)  # where its settlement is written


def support_name(index: int) -> str:
    """A to Z, then AA to ZZ, and so on."""
    rounds, letter = divmod(index, 26)
    return chr(ord("A") + letter) * (1 + rounds)


def draw_supports(options: PlateOptions, figure: Figure, beam: BeamBridge, undersides: Array) -> None:
    """`undersides` has the beam's lowest y over each support."""
    simple = [index for index, kind in enumerate(beam.kinds) if kind == "simple"]
    held_lengthwise = [] if beam.is_fixed.any() else simple[:1]
    spring_count = sum(isinstance(kind, Spring) for kind in beam.kinds)
    for index, (kind, bearing) in enumerate(zip(beam.kinds, xy(beam.supports, undersides), strict=True)):
        name = support_name(index)
        if kind == "fixed":
            _draw_fixed_support(figure, beam, bearing, name)
            continue
        if isinstance(kind, Spring):
            figure.symbol(bearing, _spring(), [ROOM_UNDER_SUPPORT])
            if spring_count <= MOST_DESCRIBED:
                stiffness = f"{options.say.short(kind.spring)} {options.units.force}/{options.units.length}"
                name += formula(", $k$ = ") + stiffness
        elif kind == "simple":
            figure.symbol(bearing, symbols.pin(rolls=index not in held_lengthwise), [ROOM_UNDER_SUPPORT])
        else:
            figure.ticks(array([bearing]), array([RIGHT]), length=2.0)
        _name_support(figure, name, bearing, is_at_right_end=kind != "simple" and bearing[0] == beam.ends[1])


def _name_support(figure: Figure, name: str, bearing: Array, is_at_right_end: bool) -> None:
    """Under the beam, where a long name has room."""
    side = LEFT if is_at_right_end else RIGHT
    offset = array(BESIDE_SUPPORT) * (side[0], 1)
    figure.label(name, bearing, side, offset=offset, size=lettering.SMALL, optional=True)


def _draw_fixed_support(figure: Figure, beam: BeamBridge, bearing: Array, name: str) -> None:
    """A wall at an end of the beam; elsewhere a clamp, with a jaw above it and one below."""
    left_end, right_end = beam.ends
    x, underside = bearing
    if x in (left_end, right_end):
        wall = symbols.ground(WALL_HEIGHT, down=LEFT if x == left_end else RIGHT)
        figure.symbol((x, underside / 2), wall, [UP * WALL_HEIGHT / 2, DOWN * WALL_HEIGHT / 2])
        _name_support(figure, name, bearing, is_at_right_end=x == right_end)
        return
    figure.symbol((x, 0.0), _jaw(UP))
    figure.symbol(bearing, _jaw(DOWN), [ROOM_UNDER_SUPPORT])
    figure.label(name, bearing, RIGHT, offset=(JAW_WIDTH / 2, -2.6), size=lettering.SMALL, optional=True)


def _jaw(outward: Array) -> list[Mark]:
    """It hides any load behind it."""
    half = JAW_WIDTH / 2
    depth = JAW_GAP + symbols.GROUND_STROKE_DROP
    block = array([(-half, JAW_GAP), (half, JAW_GAP), (half, depth), (-half, depth)]) * (1, outward[1])
    backing = Stroke(symbols.THIN, [block], closed=True, fill="paper")
    return [backing, *symbols.ground(JAW_WIDTH, depth=JAW_GAP, down=outward)]


def _spring() -> list[Mark]:
    zigzag = Stroke(pens.SYMBOL, [xy(array(SPRING_X), -array(SPRING_DEPTHS))])
    return [zigzag, *symbols.ground(width=7.0, depth=SPRING_DEPTHS[-1])]


def write_settlements(options: PlateOptions, figure: Figure, beam: BeamBridge, case: Case) -> None:
    settlements = beam.settlements(case)
    sunk = np.flatnonzero(settlements)
    for index in sunk:
        text = f"{options.say('settlement')} {options.say.short(settlements[index])} {options.units.length}"
        at = (beam.supports[index], 0.0)
        side = LEFT if index == len(settlements) - 1 else RIGHT
        is_optional = len(sunk) > MOST_DESCRIBED
        figure.label(text, at, side, offset=UNDER_SUPPORT, size=lettering.SMALL, pen=pens.LOAD, optional=is_optional)


def draw_hinges(options: PlateOptions, figure: Figure, beam: BeamBridge) -> None:
    for x in beam.hinges.tolist():
        if x in beam.supports[beam.bearing]:
            figure.symbol((x, 0.0), [*symbols.hinge(HINGE_OVER_SUPPORT), *symbols.hinge()])
            continue
        figure.symbol((x, 0.0), symbols.hinge())
        if len(beam.hinges) <= MOST_DESCRIBED:
            place = options.abscissa(x, beam.length)
            figure.label(place, (x, 0.0), DOWN, size=lettering.SMALL, optional=True, clear=1.8)
