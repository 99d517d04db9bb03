"""What differs between the lines, circles and labels of two plates, in words."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from graphostatics.geometry.plane import array, norm
from graphostatics.testing.reading import Item, ParsedPlate

NEARBY = 5.0  # within so many millimetres, an item has moved; beyond, one is missing and another is new
STYLE_TOLERANCES = {"weight": 0.015, "dash period": 0.05, "opacity": 0.02}  # the first two in millimetres
MOST_PER_LAYER = 6  # differences that are spelt out


class _Pair(NamedTuple):
    expected: Item
    actual: Item
    distance: float  # the larger of those between their starts and between their ends


class _Matching(NamedTuple):
    pairs: list[_Pair]
    missing: list[Item]  # expected items without a partner
    added: list[Item]  # actual items without a partner


class _Candidate(NamedTuple):
    expected_index: int
    actual_index: int
    distance: float


def geometric_differences(expected: ParsedPlate, actual: ParsedPlate, tolerance: float) -> Iterator[str]:
    """Layer by layer. An item may move by `tolerance` millimetres."""
    if np.abs(np.subtract(expected.size, actual.size)).max() > tolerance:
        yield f"the sheet is {_sheet_size(actual)}, not {_sheet_size(expected)}"
    for layer in expected.layers | actual.layers:
        differences: list[str] = []
        for kind in ("line", "circle", "label"):
            differences += _item_differences(kind, expected.items(layer, kind), actual.items(layer, kind), tolerance)
        for difference in differences[:MOST_PER_LAYER]:
            yield f"layer {layer}: {difference}"
        if len(differences) > MOST_PER_LAYER:
            yield f"layer {layer}: and {len(differences) - MOST_PER_LAYER} more differences"


def _sheet_size(plate: ParsedPlate) -> str:
    width, height = plate.size
    return f"{width:g} by {height:g} mm"


def _item_differences(kind: str, expected: Sequence[Item], actual: Sequence[Item], tolerance: float) -> Iterator[str]:
    # What is unchanged is paired first, so that it cannot be mistaken for its changed neighbour.
    unchanged = _match(expected, actual, within=tolerance, only_unchanged=True)
    changed = _match(unchanged.missing, unchanged.added, within=max(NEARBY, tolerance), only_unchanged=False)
    with_same_text = [pair for pair in changed.pairs if pair.expected.text == pair.actual.text]

    moved = [pair for pair in with_same_text if pair.distance > tolerance]
    if moved:
        farthest = max(moved, key=lambda pair: pair.distance)
        up_to = "up to " if len(moved) > 1 else ""
        yield f"{_count(len(moved), kind)} moved by {up_to}{farthest.distance:.2g} mm ({_where(farthest.expected)})"

    restyled: Counter[str] = Counter()
    for pair in with_same_text:
        restyled.update(_style_changes(pair.expected, pair.actual))
    for change, count in restyled.items():
        yield f"{_count(count, kind)} changed {change}"

    for pair in changed.pairs:
        if pair.expected.text != pair.actual.text:
            yield f'the label "{pair.expected.text}" reads "{pair.actual.text}"'
    if changed.missing:
        yield f"{_count(len(changed.missing), kind)} missing ({_where(changed.missing[0])})"
    if changed.added:
        yield f"{_count(len(changed.added), kind)} added ({_where(changed.added[0])})"


def _count(count: int, kind: str) -> str:
    return f"one {kind}" if count == 1 else f"{count} {kind}s"


def _where(item: Item) -> str:
    x, y = np.add(item.start, item.end) / 2
    position = f"{x:.0f} mm from the left, {y:.0f} from the top"
    return f'"{item.text}", {position}' if item.text else position


def _style_changes(expected: Item, actual: Item) -> Iterator[str]:
    for name, before in expected.style.items():
        after = actual.style[name]
        if isinstance(before, float) and isinstance(after, float):
            if abs(before - after) > STYLE_TOLERANCES[name]:
                unit = "" if name == "opacity" else " mm"
                yield f"{name} from {before:.3g} to {after:.3g}{unit}"
        elif before != after:
            yield f'the lettering of "{expected.text}"' if name == "lettering" else f"{name} from {before} to {after}"


def _match(expected: Sequence[Item], actual: Sequence[Item], *, within: float, only_unchanged: bool) -> _Matching:
    """Pairs items of one kind that lie within so many millimetres, the nearest first."""
    pairs = []
    expected_taken = set()
    actual_taken = set()
    for expected_index, actual_index, distance in _candidates(expected, actual, within):
        if expected_index in expected_taken or actual_index in actual_taken:
            continue
        pair = _Pair(expected[expected_index], actual[actual_index], distance)
        if only_unchanged:
            is_match = distance <= within and _looks_the_same(pair.expected, pair.actual)
        else:  # with another text, a label may end anywhere
            is_match = distance <= within or pair.expected.kind == "label"
        if is_match:
            pairs.append(pair)
            expected_taken.add(expected_index)
            actual_taken.add(actual_index)
    missing = [item for index, item in enumerate(expected) if index not in expected_taken]
    added = [item for index, item in enumerate(actual) if index not in actual_taken]
    return _Matching(pairs, missing, added)


def _looks_the_same(expected: Item, actual: Item) -> bool:
    return expected.text == actual.text and not any(_style_changes(expected, actual))


def _candidates(expected: Sequence[Item], actual: Sequence[Item], within: float) -> Iterator[_Candidate]:
    """All pairs whose anchors lie within that distance, the nearest first.

    A line's anchor is its middle, and any other item's is its start.
    """
    if not expected or not actual:
        return
    are_lines = expected[0].kind == "line"
    expected_ends = array([(item.start, item.end) for item in expected])
    actual_ends = array([(item.start, item.end) for item in actual])
    expected_anchors = expected_ends.mean(axis=1) if are_lines else expected_ends[:, 0]
    actual_anchors = actual_ends.mean(axis=1) if are_lines else actual_ends[:, 0]
    tree = shapely.STRtree(shapely.points(actual_anchors))
    expected_indices, actual_indices = tree.query(
        shapely.points(expected_anchors), predicate="dwithin", distance=within
    )

    distances = norm(expected_ends[expected_indices] - actual_ends[actual_indices]).max(axis=1)
    if are_lines:  # a line is the same either way round
        if_reversed = norm(expected_ends[expected_indices] - actual_ends[actual_indices, ::-1]).max(axis=1)
        distances = np.minimum(distances, if_reversed)
    for index in np.argsort(distances, kind="stable").tolist():
        yield _Candidate(expected_indices[index], actual_indices[index], float(distances[index]))
