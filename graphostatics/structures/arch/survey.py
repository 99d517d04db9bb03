"""From points as they were measured to a curve that runs from the left springing at the origin."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.curves import Curve, Trace, between, through, without_overhang
from graphostatics.geometry.plane import Array, Indices, Line, array, dot, extent, norm, normal, unit
from graphostatics.locale import Message

SMOOTH_THEM = Message('Add fit = "smooth" to [arch], or a shape such as fit = "circle".')


class Survey(Struct, frozen=True, eq=False):
    curve: Curve
    count: int  # of the points as given
    kept: Indices  # from left to right, without repeats
    stations: Array
    origin: Array  # of the curve, in the points' own coordinates
    noise: float  # the scatter of points that are too rough to be used as they are; otherwise 0
    residuals: Array | None  # of each kept point above a fitted curve

    def along(self, values: Sequence[float], key: str) -> tuple[Array, Array]:
        """Stations and values from one value a point. They are smoothed when the points are."""
        if len(values) != self.count:
            raise InputError(f"there are {len(values)} values for {self.count} points", "Give one value a point.", key)
        order = np.argsort(self.stations, kind="stable")
        stations, kept = self.stations[order], array(values)[self.kept][order]
        if self.residuals is None or len(kept) < 30:
            return stations, kept
        from graphostatics.geometry.best_fit import smoothed

        even = np.linspace(0, 1, 257)
        return even, np.clip(smoothed(stations, kept)(even), kept.min(), kept.max())


def first_alike(points: Array) -> Indices:
    """For each point, the first that is the same."""
    seen: dict[complex, int] = {}
    return np.array([seen.setdefault(each, index) for index, each in enumerate((points @ (1, 1j)).tolist())])


def surveyed(given: Array, corners: Sequence[float], fit: str | None) -> Survey:
    kept = np.flatnonzero(first_alike(given) == np.arange(len(given)))
    kept = kept[np.append(True, norm(np.diff(given[kept], axis=0)) > 1e-7 * extent(given))]
    if len(kept) < 3:
        raise InputError("there are fewer than three different points", "Give both springings and the crown.", "points")
    kept = kept[:: 1 if given[kept[-1], 0] > given[kept[0], 0] else -1]
    points = given[kept] - given[kept[0]]
    cuts = _cuts(points[:, 0], corners)
    pieces = [points[a : b + 1] for a, b in pairwise(cuts)]
    noise = max(map(_noise, pieces))
    _require_an_arch(points, kept, 0.02 if fit else 0.0, noise)
    traces, parameters = zip(*(_fitted(piece, fit) if fit else through(piece) for piece in pieces), strict=True)
    ends = array([trace(array([0.0, 1.0]))[0] for trace in traces]) if fit else points[np.c_[cuts[:-1], cuts[1:]]]
    joints = np.vstack([ends[0, 0], (ends[:-1, 1] + ends[1:, 0]) / 2, ends[-1, 1]])
    if fit:
        traces = tuple(between(trace, *(joints[i : i + 2] - joints[0])) for i, trace in enumerate(traces))
    curve = Curve([_forward(trace, points[-1, 0]) for trace in traces], samples=max(2048, 4 * len(points)))
    stations = curve.station_of(np.concatenate([i + np.clip(t[bool(i) :], 0, 1) for i, t in enumerate(parameters)]))
    off = dot(points - joints[0] - curve.point(stations), normal(curve.tangent(stations))) if fit else None
    return Survey(curve, len(given), kept, stations, given[kept[0]] + joints[0], 0.0 if fit else noise, off)


def _fitted(points: Array, fit: str) -> tuple[Trace, Array]:
    from graphostatics.geometry.best_fit import FITS

    least = 5 if fit == "ellipse" else 3
    if len(points) < least or points[-1, 0] <= points[0, 0]:
        raise InputError("there are too few points for this fit", f"Give at least {least} between corners.", "fit")
    return FITS[fit](points)


def _forward(trace: Trace, span: float) -> Trace:
    trace, overhang = without_overhang(trace)
    if overhang > 0.02 * span:
        remedy = 'Add points where they are far apart, or mark a kink with "corners".'
        raise InputError("the curve through these points doubles back between them", remedy, "points")
    return trace


def _cuts(x: Array, corners: Sequence[float]) -> list[int]:
    nearest = [int(np.abs(x - corner).argmin()) for corner in corners]
    for number, index in enumerate(nearest, 1):
        if index in (0, len(x) - 1):
            remedy = f"Count x from the left springing: between 0 and {x[-1]:.6g}."
            raise InputError("the corner is at or beyond a springing", remedy, f"corners[{number}]")
    return sorted({0, *nearest, len(x) - 1})


def _noise(points: Array) -> float:
    """Noise makes the turn from chord to chord jump about, and often the wrong way."""
    steps = np.diff(points, axis=0)
    if len(steps) < 11:
        return 0.0
    ways = unit(steps)
    turns = np.arctan2(dot(normal(ways[1:]), ways[:-1]), dot(ways[1:], ways[:-1]))
    # Fourth differences of independent errors have √70 times their scatter, whose median size is 0.6745 of it.
    wobble = _median(np.abs(np.diff(turns, 2))) / (0.6745 * 70**0.5)
    # Few points jump about with the shape itself, so for them only the wrong turns count.
    rough = (wobble > 0.012 and len(turns) >= 30) or (
        wobble > 0.001 and (turns < -0.002).sum() >= max(4, 0.08 * len(turns))
    )
    return wobble * _median(norm(steps)) if rough else 0.0


def _median(values: Array) -> float:
    """numpy's own imports its masked arrays, which takes longer than the whole survey."""
    return float(np.sort(values)[len(values) // 2])


def _require_an_arch(points: Array, kept: Indices, slack: float, noise: float) -> None:
    x, span = points[:, 0], points[-1, 0]
    back = np.maximum.accumulate(x)[:-1] - x[1:]
    if span <= 0 or (back >= slack * span).any():
        index = int(np.argmax(back >= slack * span)) + 1
        scatter = noise and back.max() < 0.02 * span
        raise InputError(
            "the axis doubles back: this point is not beyond the one before it" + ", in the noise" * bool(scatter),
            SMOOTH_THEM if scatter else "List the points in order from one springing to the other.",
            f"points[{kept[index] + 1}]",
        )
    if extent(points) > 100 * span:
        raise InputError("the arch is a hundred times as high as it is wide", "Check the units of x and y.", "points")
    if (points[:, 1] - Line.through(points[0], points[-1]).height(x)).max() <= 1e-6 * span:
        raise InputError("the axis has no rise above its springings", "Raise the crown; y runs up.", "points")
