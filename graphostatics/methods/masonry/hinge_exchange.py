"""The factor at collapse under many moving loads at once, by moving the hinges.

Four hinges fix a funicular and a factor. Where that line leaves the ring most, a new hinge takes the place of an old
one, and the factor falls. When the line stays in the ring, the factor is the true one. This is the dual simplex method
on the program of `limits`; a library's solver takes one program a call, which is too slow for thousands of positions.
"""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, Mask

BOUND = 1e6  # on each unknown, so that there is a line to begin with; the loads are scaled to about one
AIM = np.array([1e-11, 2e-11, 3e-11, 1.0])  # the factor; the traces of the rest break ties
MOST_EXCHANGES = 300
FACTOR = 3


class Mechanisms(Struct, frozen=True, eq=False):
    """A row for each moving load."""

    factors: Array  # near BOUND where no mechanism forms
    conditions: Indices  # the four that bind
    turns: Array  # how much each of them gives way


def exchange_hinges(on_reaction: Array, standing: Array, moving: Array) -> Mechanisms:
    """The greatest factor for which `on_reaction` @ reaction + factor * `moving` + `standing` is nowhere positive.

    `on_reaction` and `standing` have a row for each condition; `moving` has a column for each, and a row for each load.
    """
    count = len(moving)
    own = len(standing)
    bounds = np.vstack([np.eye(4), -np.eye(4)])
    on_reaction = np.vstack([on_reaction, bounds[:, :FACTOR]])
    standing = np.append(standing, np.full(len(bounds), -BOUND))
    moving = np.hstack([moving, np.tile(bounds[:, FACTOR], (count, 1))])

    conditions = np.tile(own + np.arange(4), (count, 1))
    factors = np.zeros(count)
    turns = np.zeros((count, 4))
    unsettled = np.arange(count)
    for _ in range(MOST_EXCHANGES):
        binding = conditions[unsettled]
        inverse = np.linalg.inv(np.dstack([on_reaction[binding], moving[unsettled[:, None], binding]]))
        lines = -(inverse @ standing[binding][..., None])[..., 0]
        factors[unsettled] = lines[:, FACTOR]
        turns[unsettled] = AIM @ inverse

        excess = lines[:, :FACTOR] @ on_reaction.T + lines[:, FACTOR:] * moving[unsettled] + standing
        entering = excess.argmax(axis=1)
        outside = excess.max(axis=1) > 1e-9 * (1 + np.abs(lines).max(axis=1))
        new = np.column_stack([on_reaction[entering], moving[unsettled, entering]])
        leaving, possible = _first_to_close(turns[unsettled], (new[:, None] @ inverse)[:, 0])
        factors[unsettled[outside & ~possible]] = 0.0  # no line fits at all

        going_on = outside & possible
        unsettled = unsettled[going_on]
        if not len(unsettled):
            break
        conditions[unsettled, leaving[going_on]] = entering[going_on]
    is_own = conditions < own
    return Mechanisms(np.maximum(factors, 0), conditions * is_own, turns * is_own)


def _first_to_close(turns: Array, closing: Array) -> tuple[Indices, Mask]:
    """As the new hinge opens, the old ones close at these rates. Gives the first that is shut, and whether any is."""
    closes = closing > 1e-9 * np.abs(closing).max(axis=1, keepdims=True)
    when = np.divide(np.maximum(turns, 0), closing, out=np.full(turns.shape, np.inf), where=closes)
    return when.argmin(axis=1), closes.any(axis=1)
