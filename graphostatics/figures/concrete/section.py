"""Draws a reinforced section. x counts from its middle, and y up from its upper face."""

import math

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import Scale
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import DOWN, UP, Array, array, xy
from graphostatics.methods.concrete.neutral_axis import EffectiveSection, level_of
from graphostatics.structures.concrete.section import HOGGING, SAGGING, SENSES, ConcreteSection, Steel
from graphostatics.structures.structure import METRES

STEEL = pens.MEMBER.but(colour="red")
# Wider parts than these, as shares of the depth, are broken off.
WIDEST_WEB = 1.0
WIDEST_FLANGE = 1.6
ROOM_FOR_DEPTH = 18.0  # millimetres, for the text of a dimension that is too short to hold it
STEEL_SYMBOLS = {SAGGING: "$F$ᵤ", HOGGING: "$F$ₒ"}
CIRCLE = np.linspace(0, math.tau, 24, endpoint=False)


def area_unit(options: PlateOptions) -> tuple[str, float]:
    """That in which a plate gives steel, and its size in the file's units. Square metres and feet are too large."""
    length = {"m": "cm", "ft": "in"}.get(options.units.length, options.units.length)
    return f"{length}²", (METRES[length] / options.units.metres) ** 2


def area_text(options: PlateOptions, symbol: str, area: float) -> str:
    unit, unit_size = area_unit(options)
    return options.say.equals(symbol, area / unit_size, unit)


def drawn_widths(section: ConcreteSection, whole: bool = False) -> tuple[float, float]:
    """Of the web and of the flange."""
    if whole or section.flange_width <= WIDEST_FLANGE * section.depth:
        return section.width, section.flange_width
    web = min(section.width, WIDEST_WEB * section.depth)
    return web, WIDEST_FLANGE * section.depth if section.flange_thickness else web


def outline_of(section: ConcreteSection, whole: bool = False) -> Array:
    """Down the right side, and up the left."""
    web, flange = drawn_widths(section, whole)
    right = [(web / 2, 0.0), (web / 2, -section.depth)]
    if section.flange_thickness:
        under_flange = -section.flange_thickness
        right[:1] = [(flange / 2, 0.0), (flange / 2, under_flange), (web / 2, under_flange)]
    return np.vstack([right, array(right)[::-1] * (-1, 1)])


def section_figure(
    options: PlateOptions, name: str, caption: str, section: ConcreteSection, scale: Scale, whole: bool = False
) -> Figure:
    """With its steel and its sizes. Unless it is drawn `whole`, an edge that is broken off is dash-dotted."""
    figure = Figure(name, caption, scale)
    web, flange = drawn_widths(section, whole)
    outline = outline_of(section, whole)
    edges = np.stack([outline, np.roll(outline, -1, axis=0)], axis=1)
    broken_x = [drawn / 2 for drawn, true in ((web, section.width), (flange, section.flange_width)) if drawn < true]
    is_broken = (edges[:, 0, 0] == edges[:, 1, 0]) & np.isin(np.abs(edges[:, 0, 0]), broken_x)
    figure.segments(edges[~is_broken], pens.OUTLINE)
    figure.segments(edges[is_broken], pens.AXIS)

    h = section.depth
    for sense in SENSES:
        steel = section.stretched_steel(sense)
        if steel.area:
            y = float(level_of(section, sense, array(section.effective_depth)))
            lies_in_flange = -y < section.flange_thickness
            _draw_steel(figure, steel, y, web, flange if lies_in_flange else web, is_to_scale=web == section.width)
            text = area_text(options, STEEL_SYMBOLS[sense], steel.area)
            figure.label(text, (0.0, y), UP if sense == SAGGING else DOWN, size=lettering.SMALL, pen=STEEL, clear=2.0)

    figure.dimension((-web / 2, -h), (web / 2, -h), options.stated_length("$b$", section.width), offset=-6.0)
    figure.dimension((-flange / 2, 0.0), (-web / 2, -h), options.stated_length("$h$", h), offset=-6.0, axis=1)
    if section.flange_thickness:
        text = options.stated_length("$b$₁", section.flange_width)
        figure.dimension((-flange / 2, 0.0), (flange / 2, 0.0), text, offset=6.0)
        under_edge = (flange / 2, -section.flange_thickness)
        text = options.stated_length("$d$", section.flange_thickness)
        figure.label(text, under_edge, (-1, -1), size=lettering.SMALL)
    return figure


def _draw_steel(figure: Figure, steel: Steel, y: float, web: float, widest: float, is_to_scale: bool) -> None:
    """As circles if it is a number of equal bars that fit side by side, and otherwise as a line."""
    count = steel.area / (math.pi * steel.diameter**2 / 4) if steel.diameter else 0.0
    fitting = [width for width in (web, widest) if 1.2 * count * steel.diameter < width]
    if not (is_to_scale and count and fitting and math.isclose(count, round(count))):
        figure.line(xy(array([-0.44, 0.44]) * web, y), STEEL)
        return
    for share in (np.arange(round(count)) + 0.5) / count - 0.5:
        circle = xy(np.cos(CIRCLE), np.sin(CIRCLE)) * steel.diameter / 2
        figure.line(circle + (0.94 * share * fitting[0], y), STEEL.but(weight=0.18), closed=True, fill="ink")


def draw_neutral_axis(options: PlateOptions, figure: Figure, effective: EffectiveSection) -> None:
    """On a section's figure, with the compressed concrete hatched."""
    section = effective.section
    face, axis = level_of(section, effective.sense, array([0.0, effective.neutral_axis])).tolist()
    (left, _), (right, _) = figure.bounds
    outline = outline_of(section, whole=right - left >= section.flange_width)
    outline[:, 1] = outline[:, 1].clip(min(face, axis), max(face, axis))
    figure.hatch(outline)
    figure.line(xy(array([left, right]), axis), pens.AXIS.but(weight=0.25))
    figure.dimension((right, face), (right, axis), options.length("$x$", effective.neutral_axis), offset=6.0, axis=1)
    figure.reserve_room((right, axis), offset=(ROOM_FOR_DEPTH, 0.0))
