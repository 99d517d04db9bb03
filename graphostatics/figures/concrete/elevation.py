"""What the plates along a concrete beam share: its side at its true depth, and an envelope with what resists it."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.beam.girder import beam_figure
from graphostatics.figures.concrete.numbers import rounding
from graphostatics.figures.parts.diagrams import NOISE, draw_diagram
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array, xy
from graphostatics.methods.concrete.beam import ConcreteBeam
from graphostatics.methods.concrete.envelope import WorstEffect

RESISTING = pens.CLOSING.but(weight=0.35, colour="blue")


def side_view(options: PlateOptions, along: ConcreteBeam, caption: str) -> Figure:
    """The beam's underside is at y = 0."""
    figure = beam_figure(options, along.beam, caption, preferred_size=260.0)
    left_end, right_end = along.beam.ends
    figure.line(xy(array([left_end, left_end, right_end, right_end]), array([0, 1, 1, 0]) * along.depth), pens.OUTLINE)
    if flange := along.concrete.flange:
        figure.line(xy(array(along.beam.ends), along.depth - flange.thickness), pens.JOINT)
    return figure


def draw_envelope(options: PlateOptions, figure: Figure, effect: WorstEffect, down: bool) -> None:
    """Each sign, as far as it occurs."""
    x = effect.places
    curves = [sign * effect.envelope[sign].clip(min=0) for sign in (1, -1)]
    greatest = max(float(np.abs(values).max()) for values in curves)
    for values in curves:
        values[np.abs(values) < NOISE * greatest] = 0.0
        if values.any():
            draw_diagram(figure, x, values, rounding(options), down=down, like=greatest)


def stepped(along: ConcreteBeam, values: Sequence[float] | Array) -> Array:
    """The line with one of the values in each of the beam's even stretches."""
    return xy(np.repeat(along.cuts, 2)[1:-1], np.repeat(values, 2))
