"""The stresses in a joint whose layers were closed one after another, and take no tension.

The joint stays plane. A layer is free of stress when it is closed, so its stress is the present plane less the plane of
that day, wherever that is compression. As in Melan's § 13:

1. Find the plane that carries N and M with every layer bearing.
2. Take away what it puts in tension, and find the plane on what is left. Repeat until it stands still.

Step 2 is a step of Newton's method on a convex energy, and is halved until it lowers that.
Here the section has unit depth, and a plane is its value at the upper face and its slope with the depth.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatics.geometry.plane import Array, Mask, xy
from graphostatics.methods.arch.cracking import CONVERGENCE_TOLERANCE, MOST_ITERATIONS, CrackedStresses
from graphostatics.structures.member.section import CrossSections, Outline

LOWER, UPPER = range(2)  # the faces of a layer
MOST_HALVINGS = 60
RESIDUAL_SECTION = 1e-13  # this share of the whole section keeps a step finite when nothing bears
ENERGY_NOISE = 1e-11  # of the energy
TO_MATRIX = np.array([[0, 1], [1, 2]])  # of the moments of area


class Stack(NamedTuple):
    """The layers of some joints, from the intrados up."""

    outline: Outline
    depths: Array  # by layer and face, as shares of the depth from the upper face
    closing_planes: Array  # by joint and layer

    @classmethod
    def of(cls, outline: Outline, depths: Array, at_closing: Array) -> "Stack":
        """`at_closing` has the value that the plane had at each layer's faces when that was closed."""
        slopes = (at_closing[..., LOWER] - at_closing[..., UPPER]) / (depths[:, LOWER] - depths[:, UPPER])
        return cls(outline, depths, xy(at_closing[..., UPPER] - slopes * depths[:, UPPER], slopes))

    def at_faces(self, plane: Array) -> Array:
        """By layer and face. A negative value is no stress, and only shows where the plane runs."""
        own_planes = plane[..., None, :] - self.closing_planes
        return own_planes[..., :1] + own_planes[..., 1:] * self.depths

    def zones(self, plane: Array) -> Array:
        """The depths between which each layer is compressed."""
        stresses = self.at_faces(plane)
        rise = np.diff(stresses, axis=-1)
        to_neutral_axis = (-stresses[..., :1] / np.where(rise == 0, 1.0, rise)).clip(0, 1)
        neutral_axis = self.depths[:, :1] + to_neutral_axis * np.diff(self.depths)
        return np.where(stresses >= 0, self.depths, neutral_axis)

    def stiffnesses(self, zones: Array) -> Array:
        """For each layer, the matrix that gives ∫σ dF and ∫σ·z dF over its zone from its own plane."""
        from_top = self.outline.moments(zones)
        return (from_top[..., LOWER, :] - from_top[..., UPPER, :])[..., TO_MATRIX]

    def response(self, plane: Array) -> tuple[Array, Array, Array]:
        """What a plane carries, the stiffness of all that then bears, and the energy that it stores."""
        own_planes = plane[..., None, :] - self.closing_planes
        stiffnesses = self.stiffnesses(self.zones(plane))
        carried = _times(stiffnesses, own_planes)
        return carried.sum(axis=-2), stiffnesses.sum(axis=-3), (carried * own_planes).sum(axis=(-2, -1)) / 2


class CrackedLayers(CrackedStresses, frozen=True, eq=False, dict=True, kw_only=True):
    """`top` and `bottom` give the plane of the first layer."""

    stack: Stack

    @property
    def plane(self) -> Array:
        return xy(self.top, self.bottom - self.top)

    @cached_property
    def faces(self) -> Array:
        return self.stack.at_faces(self.plane)

    @property
    def compression(self) -> Array:
        return np.maximum(self.faces.max(axis=(-2, -1)), 0)

    @property
    def depth(self) -> Array:
        """Of the compressed zones together."""
        zones = self.stack.zones(self.plane)
        return (zones[..., LOWER] - zones[..., UPPER]).sum(axis=-1) * self.sections.depth


def cracked_layers(sections: CrossSections, stack: Stack, axial: Array, moment: Array, bears: Mask) -> CrackedLayers:
    """With M about the centroid of all the layers. A joint that no longer `bears` keeps the plane of step 1."""
    centroid_depth, _, _ = sections.properties()
    applied = xy(axial / sections.depth, (axial * centroid_depth - moment) / sections.depth**2)
    of_layers = stack.stiffnesses(stack.depths)
    whole = of_layers.sum(axis=0)
    plane = _solved(whole, applied + _times(of_layers, stack.closing_planes).sum(axis=-2))
    plane = _settled(stack, applied, plane, bears, RESIDUAL_SECTION * whole)
    top = plane[..., 0]
    return CrackedLayers(sections, top, top + plane[..., 1], bears, np.zeros(2), stack=stack)


def _settled(stack: Stack, applied: Array, plane: Array, is_moving: Mask, residual: Array) -> Array:
    """Step 2, for the joints that are to move."""
    carried, stiffness, stored = stack.response(plane)
    for _ in range(MOST_ITERATIONS):
        step = _solved(stiffness + residual, applied - carried)
        is_moving = is_moving & (np.abs(step).sum(axis=-1) > CONVERGENCE_TOLERANCE * np.abs(plane).sum(axis=-1))
        if not is_moving.any():
            break
        step = step * is_moving[..., None]
        stored_before = stored
        for _ in range(MOST_HALVINGS):
            carried, stiffness, stored = stack.response(plane + step)
            work = (applied * step).sum(axis=-1)
            is_too_long = stored - work > stored_before * (1 + ENERGY_NOISE)
            if not (is_too_long & is_moving).any():
                break
            step = np.where(is_too_long[..., None], step / 2, step)
        plane = plane + step
    return plane


def _times(matrices: Array, vectors: Array) -> Array:
    return (matrices * vectors[..., None, :]).sum(axis=-1)


def _solved(matrices: Array, vectors: Array) -> Array:
    return np.asarray(np.linalg.solve(matrices, vectors[..., None])[..., 0], dtype=float)
