"""The plate `traffic` of a frame: the traffic's worst positions, and the envelope of the moments on its members."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import column_heading
from graphostatics.figures.frame.diagram import MemberMoments, draw_moments
from graphostatics.figures.frame.elevation import draw_frame, number_members
from graphostatics.figures.frame.redundants import draw_dimensions
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import draw_point
from graphostatics.figures.traffic.envelope import EXTREMES, traffic_steps
from graphostatics.figures.traffic.influence_lines import draw_traffic, influence_line_figure, ordinate_scale
from graphostatics.geometry.plane import array, normal
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.methods.frame.envelope import FrameEnvelopes
from graphostatics.structures.loads.situations import TRAFFIC_ALONE
from graphostatics.tables import Table

MOST_ROWS = 12
SECTION_NAMES = ("E₁", "E₂")
ARRANGEMENTS = (
    "frame envelope / greatest envelope / least envelope",
    "frame envelope / greatest envelope / least #",
    "frame / greatest / least / envelope",
)


def frame_traffic_plate(
    options: PlateOptions, envelopes: FrameEnvelopes, places: Sequence[str], remarks: Sequence[str]
) -> Plate:
    """`places` say in words where the greatest and the least moment are."""
    say = options.say
    frame = envelopes.frame
    assert envelopes.moving_load is not None
    curves = envelopes.member_curves(TRAFFIC_ALONE, "M", for_diagram=True)
    greatest = max(float(np.abs(curve.values).max()) for both in curves for curve in both)

    elevation = Figure("frame", say("The frame"), options.lengths(preferred_size=150.0, least=40.0))
    draw_frame(elevation, frame)
    draw_dimensions(options, elevation, frame)
    number_members(elevation, frame)
    scale = ordinate_scale(options, "M", preferred_size=30.0)
    start, end = frame.ends
    lines = []
    for column, station in enumerate(envelopes.governing_stations()):
        name, symbol = EXTREMES[column]
        point, tangent = frame.axis.point_and_tangent(station)
        draw_point(elevation, point, SECTION_NAMES[column], toward=normal(tangent))
        value = envelopes.under_traffic("M", array([station])).item(column)
        caption = (
            f"{SECTION_NAMES[column]}: {say.equals(symbol, value, options.units.moment, greatest)} {places[column]}"
        )
        line = envelopes.influence.at_section("M", station)
        figure = influence_line_figure(options, elevation, name, caption, scale, line, step=1)
        figure.step = 2
        draw_traffic(options, figure, envelopes.positions("M", station)[column], start=start, end=end)
        lines.append(figure)

    moments = Figure("envelope", say("Envelope of the moments"), elevation.scales[0])
    draw_frame(moments, frame)
    moments.step = 3
    sides = [[MemberMoments(frame.axis.point(at), M) for at, M in side] for side in zip(*curves, strict=True)]
    draw_moments(options, moments, frame, sides, options.moments(), scaled_for=greatest, like=greatest)
    return Plate(
        say("Traffic in its worst positions"),
        [elevation, *lines, moments],
        ARRANGEMENTS,
        traffic_steps(options, envelopes.moving_load),
        [_table(options, envelopes, curves, greatest)],
        remarks,
    )


def _table(
    options: PlateOptions, envelopes: FrameEnvelopes, moments: Sequence[Sequence[EffectCurve]], greatest_moment: float
) -> Table:
    """The extremes in each member. Of very many, in those that are bent most."""
    say = options.say
    units = options.units
    by_effect = {"M": moments} | {effect: envelopes.member_curves(TRAFFIC_ALONE, effect) for effect in "NQ"}
    extremes = {
        effect: array([(most.values.max(), least.values.min()) for most, least in curves])
        for effect, curves in by_effect.items()
    }
    members = np.sort(np.argsort(-np.abs(extremes["M"]).max(axis=1), kind="stable")[:MOST_ROWS])
    greatest_force = float(np.abs([extremes["N"], extremes["Q"]]).max())
    headings = [say("Member")]
    cells = [[f"({member + 1})" for member in members]]
    for effect, values in extremes.items():
        unit_name, like = (units.moment, greatest_moment) if effect == "M" else (units.force, greatest_force)
        for word, column in zip(("max", "min"), values[members].T, strict=True):
            headings.append(column_heading(f"{word} ${effect}$", unit_name))
            cells.append(options.column(column, like))
    return Table(say("Under traffic alone"), headings, list(zip(*cells, strict=True)))
