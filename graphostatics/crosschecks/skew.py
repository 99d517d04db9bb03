"""A skew barrel by Melan's formula sin γ = sin α·sin φ and by quadrature, in the face and without unrolling (§ 28).

φ is the elevation of a joint in the face. A piece of the face's arc covers cos γ of its length across the barrel.
Angles are in radians, and count as if the skew were positive.
"""

import math
from typing import NamedTuple

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.arch.ring import Ring
from graphostatics.structures.skew import Skew

PIECES = 6000


class AnalysedBarrel(NamedTuple):
    """In pieces of the face's arc, from the left."""

    arcs: Array
    joint_angles: Array

    @property
    def unrolled_width(self) -> float:
        return float(self.arcs @ np.cos(self.joint_angles))

    @property
    def _across(self) -> Array:
        """Of the middle of each piece."""
        widths = self.arcs * np.cos(self.joint_angles)
        return np.cumsum(widths) - widths / 2

    def mean_joint_angles(self, across: Array) -> Array:
        """Of the chords of the face's curve, between these places."""
        ends = np.cumsum(self.arcs * np.exp(1j * self.joint_angles))
        along = np.interp(across, np.append(0, ends.real), np.append(0, ends.imag))
        return np.arctan2(np.diff(along), np.diff(across))

    def course_width(self, angle: float, stones: int) -> float:
        """Of straight courses: each piece counts by the cosine of their stray."""
        return float(self.arcs @ np.cos(self.joint_angles - angle)) / stones

    def french_run(self, start: float, end: float) -> float:
        """How far along the barrel a French course runs between two places across: the integral of cot γ."""
        bounds = np.linspace(start, end, PIECES + 1)
        angles = np.interp((bounds[:-1] + bounds[1:]) / 2, self._across, self.joint_angles)
        return abs(end - start) * float(np.mean(1 / np.tan(angles)))


def analysed_barrel(ring: Ring, skew: Skew) -> AnalysedBarrel:
    alpha = math.radians(abs(skew.angle))
    intrados = ring.joints(ring.clear_of_corners(ring.axis.divided(PIECES))).intrados
    runs, rises = np.diff(intrados, axis=0).T
    if skew.section == "square":
        runs = runs / math.cos(alpha)
    arcs = np.hypot(runs, rises)
    sin_phi = runs / arcs
    return AnalysedBarrel(arcs, np.arcsin(math.sin(alpha) * sin_phi))
