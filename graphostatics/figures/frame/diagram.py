"""A moment diagram on a frame's members. Each ordinate stands square to its member, on the side that it stretches."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import OverlayScale, Scale
from graphostatics.figures.parts.diagrams import LEAST_WRITTEN
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import ORIGIN, Array, clockwise_moment, dot, normal, unit
from graphostatics.methods.peaks import stretch_peaks
from graphostatics.structures.frame import PortalFrame

NO_MOMENT = 1e-6  # of the greatest moment: a member with less gets no diagram
SAME_MOMENT = 1e-5  # of the greatest moment: the ends of two members that differ less share a label
IN_LINE = 0.2  # the sine of a bend so slight that the diagrams of both members read as one
ARC_POINTS = 13


class MemberMoments(NamedTuple):
    """Along one member, from its start to its end."""

    points: Array
    M: Array

    @property
    def inward(self) -> Array:
        return -normal(unit(self.points[-1] - self.points[0]))

    def tips(self, length_per_moment: float) -> Array:
        return self.points + np.outer(self.M, self.inward) * length_per_moment


class _Value(NamedTuple):
    """A moment that is written on the diagram."""

    moment: float
    foot: Array
    arc: Array  # ordinates from the foot, as moments: the label stands at the middle one
    toward: Array


def greatest_moment(members: Sequence[MemberMoments]) -> float:
    return max(float(np.abs(member.M).max()) for member in members)


def draw_moments(
    options: PlateOptions,
    figure: Figure,
    frame: PortalFrame,
    curves: Sequence[Sequence[MemberMoments]],
    scale: Scale,
    scaled_for: float,
    like: float,
) -> None:
    """Each curve runs over all members. The moment `scaled_for` gets the longest ordinate; `like` sets the decimals."""
    longest = _longest_ordinate(frame)
    bent = [member for curve in curves for member in curve if np.abs(member.M).max() > NO_MOMENT * scaled_for]
    if not bent:
        return
    written = [value for curve in curves for value in _written_values(curve, frame.is_box)]
    for member in bent:
        figure.reserve_room(member.tips(longest / scaled_for))
    for value in written:
        figure.reserve_room(value.foot + value.arc * longest / scaled_for)

    def draw(part: Figure, length_per_moment: float) -> None:
        for member in bent:
            tips = member.tips(length_per_moment)
            part.line(np.vstack([member.points[0], tips, member.points[-1]]), pens.CURVE.but(weight=0.35))
            part.hatch_ordinates(member.points, tips, member.M)
        for value in written:
            if (number := options.say.number(value.moment, like)) != "0":
                arc = value.foot + value.arc * length_per_moment
                if len(arc) > 1:
                    part.line(arc, pens.THIN_CURVE.but(weight=0.13))
                part.label(number, arc[len(arc) // 2], value.toward, size=lettering.SMALL)

    figure.overlay(OverlayScale(scale, scaled_for, longest), draw)


def _longest_ordinate(frame: PortalFrame) -> float:
    """The diagrams of both posts and the beam then keep apart."""
    width, height = frame.outline.size.tolist()
    if frame.is_box:
        return 0.25 * min(width, height)
    least = 0.0 if frame.is_plain_portal else 0.12 * max(width, height)
    return max(min(0.25 * width, 0.45 * height), least)


def _written_values(curve: Sequence[MemberMoments], is_closed: bool) -> list[_Value]:
    """The peaks and the ends of each member. Two ends that meet with one moment are written once."""
    peaks = {
        (number, index) for number, member in enumerate(curve) for index in stretch_peaks(member.M, share=LEAST_WRITTEN)
    }
    same = SAME_MOMENT * greatest_moment(curve)
    values = []
    for number in range(0 if is_closed else 1, len(curve)):
        before = curve[number - 1]
        after = curve[number]
        ends = {((number - 1) % len(curve), len(before.M) - 1), (number, 0)}
        if ends & peaks and abs(before.M[-1] - after.M[0]) <= same:
            peaks -= ends
            values.append(_at_corner(before, after))
    for number, index in sorted(peaks):
        member = curve[number]
        moment = member.M.item(index)
        ordinate = moment * member.inward
        values.append(_Value(moment, member.points[index], ordinate[None], toward=ordinate))
    return values


def _at_corner(before: MemberMoments, after: MemberMoments) -> _Value:
    """On an arc that swings it from one diagram to the other. Where those overlap, on the corner's free side."""
    moment = after.M.item(0)
    corner = after.points[0]
    between = moment * unit(before.inward + after.inward)
    turn = float(clockwise_moment(before.inward, after.inward))
    if abs(turn) < IN_LINE and dot(before.inward, after.inward) > 0:
        return _Value(moment, corner, between[None], toward=between)
    if moment * turn > 0:
        return _Value(moment, corner, ORIGIN[None], toward=-between)
    angles = np.linspace(-1, 1, ARC_POINTS) * np.arccos(dot(before.inward, after.inward)) / 2
    arc = np.outer(np.cos(angles), between) + np.outer(np.sin(angles), normal(between))
    return _Value(moment, corner, arc, toward=between)
