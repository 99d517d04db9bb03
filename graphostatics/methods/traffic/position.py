"""One position of the traffic, and its effect on an influence line: loads times ordinates (Melan, § 3).

`line` is always that for a spread load, and `axle_line` that for an axle, which may be spread on its way down.
"""

import numpy as np
from msgspec import Struct, field, structs

from graphostatics.geometry.plane import Array, Mask, array
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.train import OpenStretch, Train

ON_END = 1e-10  # of the length: an axle that only rounding has put off an end stands on it
TIE_TOLERANCE = 1e-7  # of two positions that are equally bad, as on a symmetric arch, the first always wins


class Position(Struct, frozen=True, eq=False):
    """Where the traffic stands."""

    axles: Array  # the x of each; none where the train is best kept off
    loads: Array  # of each axle
    stretches: Array  # from and to which x the uniform load lies, as (n, 2)
    uniform: float  # its intensity
    patches: Array = field(default_factory=lambda: np.empty((0, 3)))  # the train's own: from, to and intensity
    vehicle: str = ""  # the name of the train
    kept_to: OpenStretch | None = None  # the stretch to which it was cut
    uncut: "Position | None" = None  # with the parts of the train that stand beyond that, and carry nothing

    @property
    def places(self) -> Array:
        """The x of every axle, and of both ends of every spread load."""
        return np.concatenate([self.axles, self.stretches.ravel(), self.patches[:, :2].ravel()])

    def spread_loads(self, start: float, end: float) -> list[list[float]]:
        """From and to which x the uniform load lies, and then each patch, as far as that is between these two x."""
        return [*self.stretches.tolist(), *self.patches[:, :2].clip(start, end).tolist()]

    def cut_to(self, stretch: OpenStretch | None) -> "Position":
        """Without the axles beyond the stretch, and with the spread loads cut at its ends."""
        if stretch is None:
            return self
        is_on = stretch.holds(self.axles)
        stretches = self.stretches.clip(*stretch)
        patches = np.column_stack([self.patches[:, :2].clip(*stretch), self.patches[:, 2]])
        return structs.replace(
            self,
            axles=self.axles[is_on].clip(*stretch),
            loads=self.loads[is_on],
            stretches=stretches[stretches[:, 1] > stretches[:, 0]],
            patches=patches[patches[:, 1] > patches[:, 0]],
            kept_to=stretch,
            uncut=self,
        )


def position_of(
    train: Train, axles: Array, stretches: Array, is_adverse: Mask, patches: Array | None = None
) -> Position:
    """The train with its axles at these x, and its uniform load on as much of the stretches as the train leaves.

    A separable train keeps only those axles that are adverse. Nothing is left beyond the stretch that it is kept to.
    """
    if not train.uniform:
        stretches = np.empty((0, 2))
    stretches = kept_clear(stretches, axles, train.clear)
    loads = train.axles[: len(axles)]  # none if the train is kept off
    if train.separable:
        axles = axles[is_adverse]
        loads = loads[is_adverse]
    if patches is None:
        patches = np.empty((0, 3))
    return Position(axles, loads, stretches, train.uniform, patches, train.name).cut_to(train.kept_to)


def kept_clear(stretches: Array, axles: Array, clear: float | None) -> Array:
    """What is left of the stretches of a uniform load that keeps so far from the outer axles; all, if it does not."""
    if not len(axles) or clear is None:
        return stretches
    left_of_train = np.minimum(stretches, axles.min() - clear)
    right_of_train = np.maximum(stretches, axles.max() + clear)
    stretches = np.vstack([left_of_train, right_of_train])
    starts, ends = stretches.T
    return stretches[ends > starts]


def standing_position(train: Train, line: InfluenceLine, axle_line: InfluenceLine, sign: int) -> Position:
    """A train that stands still is there or not, whichever is worse."""
    assert train.at is not None
    standing = rigid_position(train, line, axle_line, train.at, direction=1, sign=sign)
    return worst_of([kept_off(train, line, sign), standing], line, axle_line, sign)


def rigid_position(
    train: Train, line: InfluenceLine, axle_line: InfluenceLine, x: float, direction: int, sign: int
) -> Position:
    """With offset 0 at `x`."""
    return position_on(train, line, axle_line, x + direction * train.offsets, sign, train.patches_at(x, direction))


def kept_off(train: Train, line: InfluenceLine, sign: int) -> Position:
    """The uniform load alone."""
    return position_on(train, line, line, np.empty(0), sign)


def position_on(
    train: Train, line: InfluenceLine, axle_line: InfluenceLine, axles: Array, sign: int, patches: Array | None = None
) -> Position:
    """With the axles at these x, and the uniform load where the line has that sign."""
    axles = _snapped_to_ends(axles, axle_line)
    stretches = line.stretches(sign) if train.uniform else np.empty((0, 2))
    is_adverse = sign * axle_line(axles) > 0 if train.separable else np.ones(len(axles), dtype=bool)
    return position_of(train, axles, stretches, is_adverse, patches)


def worst_of(positions: list[Position], line: InfluenceLine, axle_line: InfluenceLine, sign: int) -> Position:
    """That in which `sign` times the effect is greatest; of equals, the first."""
    if len(positions) == 1:
        return positions[0]
    gains = sign * array([effect_of(line, position, axle_line(position.axles)) for position in positions])
    noise = TIE_TOLERANCE * np.abs(gains).max()
    return positions[int(np.argmax(gains >= gains.max() - noise))]


def effect_of(line: InfluenceLine, position: Position, axle_ordinates: Array) -> float:
    total = float(position.loads @ axle_ordinates)
    if len(position.stretches):
        area_to_starts, area_to_ends = line.area_to(position.stretches).T
        total += position.uniform * (area_to_ends - area_to_starts).sum()
    if len(position.patches):
        area_to_starts, area_to_ends = line.area_to(position.patches[:, :2]).T
        total += position.patches[:, 2] @ (area_to_ends - area_to_starts)
    return float(total)


def _snapped_to_ends(axles: Array, line: InfluenceLine) -> Array:
    """With an axle that only rounding has put off the line moved onto its end."""
    start = line.x.item(0)
    end = line.x.item(-1)
    on_line = np.minimum(np.maximum(axles, start), end)
    return np.where(np.abs(axles - on_line) < ON_END * (end - start), on_line, axles)
