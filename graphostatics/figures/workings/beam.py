"""A beam with its loads, and under it their moments."""

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import OverlayScale
from graphostatics.figures.beam.girder import beam_figure
from graphostatics.figures.parts.diagrams import write_values
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.loads import draw_case_above
from graphostatics.geometry.plane import Array, xy
from graphostatics.methods.beam.beam import BeamState

# As shares of the beam's length.
GAP = 0.13  # for the supports and the dimensions
LONGEST_ORDINATE = 0.1
NO_MOMENT = 1e-9  # of the greatest reaction times the length


def beam_with_moments(options: PlateOptions, caption: str, state: BeamState) -> Figure:
    beam = state.beam
    figure = beam_figure(options, beam, caption)
    draw_case_above(options, figure, state.case, beam.ends)
    x = state.drawn_x
    moments = state.moment(x)
    if np.abs(moments).max() <= NO_MOMENT * np.abs(state.reactions).max() * beam.length:
        figure.caption = options.say("The beam")
    else:
        draw_moments_below(options, figure, x, moments)
    return figure


def draw_moments_below(options: PlateOptions, figure: Figure, x: Array, moments: Array) -> None:
    length = float(np.ptp(x))
    greatest = float(np.abs(moments).max())
    room = LONGEST_ORDINATE * length
    hogging = max(-float(moments.min()), 0.0) / greatest
    _, lowest = figure.bounds[0]
    base = xy(x, lowest - GAP * length - hogging * room)
    figure.line(base[[0, -1]], pens.BASE)
    figure.reserve_room(base - xy(0.0, moments * room / greatest))

    def draw(diagram: Figure, length_per_moment: float) -> None:
        tips = base - xy(0.0, moments * length_per_moment)
        diagram.line(np.vstack([base[0], tips, base[-1]]), pens.CURVE)
        diagram.hatch_ordinates(base, tips, moments)
        write_values(diagram, base, tips, moments, options.say)

    figure.overlay(OverlayScale(options.moments(), greatest, room), draw)
