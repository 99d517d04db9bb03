"""The factor at collapse under many positions of a load at once, by exchanging hinges (the dual simplex method).

It solves the program of `linear_program`. A library's solver takes one program a call, which is too slow for thousands
of positions. There are four unknowns, so four binding conditions, the four hinges, fix a thrust line and a factor.

1. Find the line and the factor of the four hinges.
2. If that line stays in the ring, the factor is the true one.
3. If not, open a new hinge where the line leaves the ring most, and drop the old hinge that closes first as it opens.
   The factor falls. Go back to 1.
"""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, Mask
from graphostatics.methods.masonry.ring_joints import REACTION
from graphostatics.methods.masonry.solver import NOISE

LOAD_FACTOR = 3  # the unknown after those of the reaction
HINGES = 4  # as many as there are unknowns
BOUND = 1e6  # on each unknown, so that there is a line to begin with; the loads are scaled to about one
OBJECTIVE = np.array([1e-11, 2e-11, 3e-11, 1.0])  # the load factor; the traces of H, V and the moment break ties
LEAST_DETERMINANT = 1e-6  # four conditions with a smaller one are no good beginning
MOST_EXCHANGES = 300  # a factor that has not settled by then is too high; it only ranks the positions


class Mechanisms(Struct, frozen=True, eq=False):
    """A row for each position of the load."""

    factors: Array  # near BOUND where no mechanism forms
    hinges: Indices  # the four conditions that bind
    movements: Array  # how far the joint gives way at each of them


class _Conditions(Struct, frozen=True, eq=False):
    """`on_reaction` @ reaction + `moving` * factor + `standing` may nowhere be positive."""

    on_reaction: Array  # by condition, and by H, V and moment
    moving: Array  # by position and condition
    standing: Array  # by condition

    def with_bounds(self) -> "_Conditions":
        """With eight more at the end: each unknown is at most BOUND, and then each is at least -BOUND."""
        bounds = np.vstack([np.eye(HINGES), -np.eye(HINGES)])
        position_count = len(self.moving)
        return _Conditions(
            on_reaction=np.vstack([self.on_reaction, bounds[:, REACTION]]),
            moving=np.hstack([self.moving, np.tile(bounds[:, LOAD_FACTOR], (position_count, 1))]),
            standing=np.append(self.standing, np.full(len(bounds), -BOUND)),
        )

    def coefficients(self, positions: Indices, chosen: Indices) -> Array:
        """Of each position's chosen conditions: by position, condition and unknown."""
        of_factor = self.moving[positions[:, None], chosen]
        return np.concatenate([self.on_reaction.take(chosen, axis=0), of_factor[..., None]], axis=-1)

    def excess(self, positions: Indices, unknowns: Array) -> Array:
        """By position and condition: positive where that position's line leaves the ring."""
        excess = self.moving.take(positions, axis=0)
        excess *= unknowns[:, LOAD_FACTOR, None]
        excess += unknowns[:, REACTION] @ self.on_reaction.T
        excess += self.standing
        return excess


def exchange_hinges(
    on_reaction: Array, standing: Array, moving: Array, first_hinges: Indices | None = None
) -> Mechanisms:
    """For each position, the greatest factor that keeps `on_reaction` @ reaction + factor * `moving` + `standing` ≤ 0.

    `on_reaction` and `standing` have a row for each condition. `moving` has a column for each, and a row a position.
    `first_hinges` are those of a like load on each position, from which it has less far to go.
    """
    position_count, condition_count = moving.shape
    conditions = _Conditions(on_reaction, moving, standing).with_bounds()

    # The upper bounds stand in for the first four hinges.
    hinges = np.tile(condition_count + np.arange(HINGES), (position_count, 1))
    if first_hinges is not None:
        can_begin = _are_driven(conditions, first_hinges)
        hinges[can_begin] = first_hinges[can_begin]
    factors = np.zeros(position_count)
    movements = np.zeros((position_count, HINGES))
    unsolved = np.arange(position_count)
    for _ in range(MOST_EXCHANGES):
        # 1. The line that makes the four conditions zero. The dual values are the movements of its mechanism.
        own_hinges = hinges[unsolved]
        inverse = np.linalg.inv(conditions.coefficients(unsolved, own_hinges))  # a 4 × 4 for each position
        standing_at_hinges = conditions.standing[own_hinges]
        as_columns = standing_at_hinges[..., None]
        unknowns = -(inverse @ as_columns).squeeze(axis=-1)  # by position and unknown
        factors[unsolved] = unknowns[:, LOAD_FACTOR]
        own_movements = OBJECTIVE @ inverse
        movements[unsolved] = own_movements

        # 2. Does it stay in the ring?
        excess = conditions.excess(unsolved, unknowns)
        tolerance = NOISE * (1 + np.abs(unknowns).max(axis=1))
        entering = excess.argmax(axis=1)
        leaves_ring = excess[np.arange(len(entering)), entering] > tolerance
        if not leaves_ring.any():
            break

        # 3. The new hinge, and the old one that gives way to it.
        entering_rows = conditions.coefficients(unsolved, entering[:, None])
        closing_rates = (entering_rows @ inverse).squeeze(axis=1)  # by position and old hinge
        leaving, one_closes = _first_to_close(own_movements, closing_rates)
        no_line_fits = leaves_ring & ~one_closes
        factors[unsolved[no_line_fits]] = 0.0

        goes_on = leaves_ring & one_closes
        unsolved = unsolved[goes_on]
        if not len(unsolved):
            break
        hinges[unsolved, leaving[goes_on]] = entering[goes_on]

    # A bound that still binds is no hinge. It is given as the first condition, without movement.
    is_bound = hinges >= condition_count
    hinges[is_bound] = 0
    movements[is_bound] = 0.0
    return Mechanisms(np.maximum(factors, 0), hinges, movements)


def _are_driven(conditions: _Conditions, hinges: Indices) -> Mask:
    """Whether each position's four hinges make a mechanism in which its load opens them all."""
    coefficients = conditions.coefficients(np.arange(len(hinges)), hinges)
    is_regular = np.abs(np.linalg.det(coefficients)) > LEAST_DETERMINANT
    is_driven = np.zeros(len(hinges), bool)
    is_driven[is_regular] = (OBJECTIVE @ np.linalg.inv(coefficients[is_regular]) > 0).all(axis=1)
    return is_driven


def _first_to_close(movements: Array, closing_rates: Array) -> tuple[Indices, Mask]:
    """Which old hinge is shut first as the new one opens, and whether any closes at all (the simplex ratio test)."""
    closes = closing_rates > NOISE * np.abs(closing_rates).max(axis=1, keepdims=True)
    never = np.full(movements.shape, np.inf)
    opening_until_shut = np.divide(np.maximum(movements, 0), closing_rates, out=never, where=closes)
    return opening_until_shut.argmin(axis=1), closes.any(axis=1)
