"""Which spans and piers of a long viaduct are drawn."""

MOST_SPANS_DRAWN = 5


def spans_around(middle: int, span_count: int, most: int = MOST_SPANS_DRAWN) -> range:
    """That span and its nearest neighbours."""
    first = max(0, min(middle - most // 2, span_count - most))
    return range(first, min(first + most, span_count))


def piers_beside(spans: range, pier_count: int) -> range:
    """On both sides of each of these spans."""
    return range(max(spans.start - 1, 0), min(spans.stop, pier_count))
