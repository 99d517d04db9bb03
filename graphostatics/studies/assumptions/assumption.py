"""One thing that the model takes for granted."""

from typing import NamedTuple


class Assumption(NamedTuple):
    """The words are translated."""

    sentence: str  # for the report
    clause: str = ""  # a few words for the findings, if it is among those that matter most
