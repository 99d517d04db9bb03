"""A load as an arrow whose length shows its size, with a handle at its free end. Lengths are millimetres."""

import math

import numpy as np
from msgspec import Struct

from graphostatics.board.handles import Handle, Move
from graphostatics.board.scene import Scene
from graphostatics.drawing.figure import Figure
from graphostatics.files.key_paths import KeyPath
from graphostatics.geometry.plane import DOWN, ORIGIN, Array, array, norm, unit
from graphostatics.structures.quantities import Dimension

STEADY_WITHIN = 1.6  # the arrows keep their scale until the greatest load has changed by this factor
SNAP = math.tan(math.radians(5))  # an arrow that swings so near to an axis lies on it


class ArrowScale(Struct, frozen=True):
    """An arrow has a least length, so that even a small load can be taken hold of."""

    least: float
    per_force: float

    @classmethod
    def steady(cls, scene: Scene, name: str, vectors: Array, least: float, greatest: float) -> "ArrowScale":
        """That by which the greatest of these forces is about `greatest` long."""
        reference = scene.steady(name, float(norm(vectors).max(initial=0)) or 1.0, STEADY_WITHIN)
        return cls(least, (greatest - least) / reference)

    def arrow(self, force: Array) -> Array:
        """From its tail to its head."""
        direction = unit(force) if force.any() else DOWN
        return direction * (self.least + self.per_force * float(norm(force)))

    def force(self, arrow: Array) -> Array:
        return unit(arrow) * max(float(norm(arrow)) - self.least, 0.0) / self.per_force


class LoadArrow(Struct, frozen=True, eq=False):
    """One load of the file as it is drawn."""

    force: Array  # (right, up), without any factor
    scale: ArrowScale
    point: Array  # at which it acts, in the figure's units
    lift: Array = ORIGIN  # from there to its fixed end
    pulls: bool = False  # its tail is the fixed end, and not its head

    @property
    def vector(self) -> Array:
        return self.scale.arrow(self.force)

    @property
    def length_per_force(self) -> float:
        """Of an arrow of nothing, its length."""
        return float(norm(self.vector) / (norm(self.force) or 1.0))

    @property
    def outward(self) -> Array:
        """From its fixed end to its free end."""
        return self.vector if self.pulls else -self.vector


def add_size_handle(
    scene: Scene,
    figure: Figure,
    arrow: LoadArrow,
    path: KeyPath,
    label: str,
    dimension: Dimension,
    keys: tuple[str, ...],
    swings: bool,
) -> None:
    """`keys` are "down", and perhaps "right". An arrow that `swings` follows the hand; any other keeps its line."""
    fields = [scene.file_field(key, (*path, key), dimension) for key in keys]

    def values_after(move: Move) -> list[float]:
        vector = arrow.vector + (move.on_sheet if arrow.pulls else -move.on_sheet)
        if not swings:
            along = unit(arrow.vector)
            vector = along * (vector @ along)
        elif np.abs(vector).min() < SNAP * np.abs(vector).max():
            vector = np.where(np.abs(vector) < np.abs(vector).max(), 0.0, vector)
        right, up = arrow.scale.force(array(vector)).tolist()
        return [{"down": -up, "right": right}[key] + 0.0 for key in keys]

    handle = Handle(
        name=f"load-{path[-1]}-size",
        label=label,
        fields=fields,
        with_values=lambda values: scene.changed(fields, values),
        figure=figure.name,
        point=arrow.point,
        offset=arrow.lift + arrow.outward,
        shape="size",
        values_after=values_after,
    )
    scene.handles.append(handle)
