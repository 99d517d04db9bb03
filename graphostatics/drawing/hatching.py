"""Hatching as plain lines, since patterns blur in PDF and mean nothing in CAD."""

from collections.abc import Iterator

import numpy as np
import shapely

from graphostatics.drawing import pens
from graphostatics.drawing.marks import Disc, Mark, Stroke
from graphostatics.geometry.plane import Array, array, dot, norm, normal, running_sum, shares_within, unit, xy


def hatch_lines(outline: Array, angle: float, spacing: float) -> Array:
    """Parallel lines across a region, as segments."""
    along = xy(np.cos(np.radians(angle)), np.sin(np.radians(angle)))
    frame = np.stack([along, normal(along)])
    local = outline @ frame.T
    low, high = local.min(axis=0), local.max(axis=0)
    offsets = np.arange(low[1] + spacing / 2, high[1], spacing)
    rules = shapely.linestrings(np.stack([xy(low[0] - 1, offsets), xy(high[0] + 1, offsets)], axis=1))
    pieces = shapely.get_parts(shapely.intersection(rules, shapely.make_valid(shapely.polygons(local))))
    pieces = pieces[shapely.length(pieces) > 0.2]
    ends = [shapely.get_coordinates(shapely.get_point(pieces, end)) for end in (0, -1)]
    return np.stack(ends, axis=1) @ frame


def ordinate_hatching(
    base: Array, tips: Array, values: Array, signs: bool, spacing: float, step: int
) -> Iterator[Mark]:
    # Distance counts across the ordinates, so that the hatching is even under a curved base too.
    longest = (tips - base)[np.argmax(norm(tips - base))]
    along = running_sum(np.abs(dot(np.diff(base, axis=0), normal(unit(longest)))))
    count = max(2, round(round(along[-1] / spacing, 6)))
    at = (np.arange(count) + 0.5) * along[-1] / count
    lines = np.stack([xy(*(np.interp(at, along, column) for column in points.T)) for points in (base, tips)], axis=1)
    lengths = np.round(norm(lines[:, 1] - lines[:, 0]), 4)
    sign = np.sign(np.interp(at, along, values)) * (lengths > 0.15)
    for value, colour in ((1, "red"), (-1, "blue")):
        yield Stroke(pens.HATCH.but(colour=colour if signs else "grey"), lines[sign == value], step=step)
    for part in np.split(np.arange(count), np.flatnonzero(np.diff(sign)) + 1) if signs else ():
        # The sign stands where the area is deep over some width, not at a spike.
        if len(part) * spacing > 6:
            depth = np.minimum(np.minimum(lengths[part[:-4]], lengths[part[4:]]), lengths[part[2:-2]])
            deepest = part[2:-2][depth >= 0.97 * depth.max()]
            if depth.max() > 3.2:
                yield from _sign(lines[deepest[len(deepest) // 2]].mean(axis=0), sign[part[0]] > 0, step)


def _sign(centre: Array, positive: bool, step: int) -> Iterator[Mark]:
    yield Disc(pens.SYMBOL.but(weight=0.18), centre, 1.35, step=step)
    strokes = array([[(-0.8, 0), (0.8, 0)], [(0, -0.8), (0, 0.8)]])[: 1 + positive]
    yield Stroke(pens.SYMBOL, centre + strokes, step=step)


def parts_outside(segments: Array, boxes: Array) -> Array:
    """The segments without their parts inside the boxes, as an engraver leaves the paper white behind lettering."""
    low, high = segments.min(axis=(0, 1)), segments.max(axis=(0, 1))
    boxes = boxes[(boxes[:, :2] < high).all(axis=1) & (boxes[:, 2:] > low).all(axis=1)]
    lows, highs = segments.min(axis=1)[:, None], segments.max(axis=1)[:, None]
    segment, box = np.nonzero(((lows < boxes[:, 2:]) & (highs > boxes[:, :2])).all(axis=2))
    enter, leave = shares_within(segments[segment], boxes[box, :2], boxes[box, 2:])
    if not (hit := enter < leave).any():
        return segments
    # Laid end to end on one scale, the segments and their gaps are plain intervals.
    whole = 2.0 * np.arange(len(segments))
    gaps = np.column_stack([whole[segment] + enter, whole[segment] + leave])[hit]
    gaps = np.vstack([gaps, np.column_stack([whole + 1, whole + 2]), (-1, 0)])
    gaps = gaps[gaps[:, 0].argsort(kind="stable")]
    kept = np.column_stack([np.maximum.accumulate(gaps[:-1, 1]), gaps[1:, 0]])
    kept = kept[kept[:, 1] > kept[:, 0]]
    owners = segments[(kept[:, 0] // 2).astype(int)]
    pieces = owners[:, :1] + (kept % 2)[..., None] * (owners[:, 1:] - owners[:, :1])
    return pieces[norm(pieces[:, 1] - pieces[:, 0]) > 0.25]
