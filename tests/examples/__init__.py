"""The worked examples of the sources, a module for each subject. `published.py` makes the validation page of them."""

from typing import NamedTuple


class Row(NamedTuple):
    quantity: str
    published: float
    ours: float
    within: float  # as a share of the published value
