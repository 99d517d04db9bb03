"""The sizes of paper, and the border on each. Lengths are millimetres."""

from typing import NamedTuple


class Paper(NamedTuple):
    long_side: float
    short_side: float
    enlargement: float = 1.0  # of lettering and pens


# In the order in which they are tried.
PAPERS = {
    "A4": Paper(297.0, 210.0),
    "Letter": Paper(279.4, 215.9),
    "A3": Paper(420.0, 297.0),
    "A2": Paper(594.0, 420.0, enlargement=1.25),
    "A1": Paper(841.0, 594.0, enlargement=1.5),
    "A0": Paper(1189.0, 841.0, enlargement=2.0),
}
SMALL_PAPERS = ("A4", "Letter")
STANDARD_PAPER = "A3"  # the first that is tried, and the one for which scales give their preferred size

MARGIN = 10.0  # from the paper's edge to the heavy border
INSET = 1.0  # from the heavy border to the thin one
PADDING = 2.0  # from the thin border to the figures
