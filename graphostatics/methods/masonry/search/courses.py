"""What the search must sweep: each vehicle by each of its axles, in both directions, and its uniform load alone."""

from collections.abc import Iterator

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Mask
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.train import Train


class Reference(Struct, frozen=True):
    """The point of a train that a sweep puts on the places: an axle, or the end of a patch; and the direction."""

    offset: float
    direction: int  # 1 if the offsets run to the right, else -1

    def to_right(self, offsets: Array) -> Array:
        """How far points of the train stand to the right of this one."""
        return self.direction * (offsets - self.offset)


class Course(Struct, frozen=True, eq=False):
    """What one sweep moves."""

    moving_load: MovingLoad  # of one vehicle, as the file has it
    train: Train  # that vehicle with fixed spacings
    reference: Reference | None  # None if only the uniform load moves: the train stands still, or is kept off

    @property
    def is_symmetric(self) -> bool:
        """Whether the mirror image of each of its positions is one of the vehicle's too, in the same direction."""
        return self.moving_load.always_moves and (self.reference is None or self.train.directions == (1,))

    @property
    def gap_at_left(self) -> float:
        """From the reference point to the next axle or end of a patch at its left; infinite if there is none."""
        if self.reference is None:
            return np.inf
        to_right = self.reference.to_right(self.train.marks)
        return float(-to_right[to_right < 0].max(initial=-np.inf))

    def axles(self, x: Array) -> Array:
        """The x of each, by position."""
        if self.reference:
            return x[:, None] + self.reference.to_right(self.train.offsets)
        if self.train.at is None:
            return np.empty((len(x), 0))
        return np.tile(self.train.at + self.train.offsets, (len(x), 1))

    def carries(self, axles: Array) -> Mask:
        """Whether an axle at each of these x is on the stretch that the traffic is kept to."""
        return self.train.kept_to.holds(axles) if self.train.kept_to else np.ones(axles.shape, bool)

    def on_stretch(self, x: Array) -> Array:
        """Ends of spread loads, with those beyond that stretch moved onto it."""
        return x.clip(*self.train.kept_to) if self.train.kept_to else x

    def patches(self, x: Array) -> Array:
        """From and to which x each lies, and its intensity; by position."""
        if self.reference:
            direction = self.reference.direction
            about_reference = self.train.patches_at(-direction * self.reference.offset, direction)
            return about_reference + x[:, None, None] * (1, 1, 0)
        if self.train.at is None:
            return np.empty((len(x), 0, 3))
        return np.tile(self.train.patches_at(self.train.at, direction=1), (len(x), 1, 1))


def courses(moving_load: MovingLoad, length: float, spacing_step: float) -> Iterator[Course]:
    """The sweeps that each vehicle needs on a structure of that length, beginning with its uniform load alone."""
    reach = 1.001 * length  # how far from the reference an axle can be and still bear, with a little to spare
    if moving_load.dispersal:
        _, half_lengths = moving_load.dispersal
        reach += float(half_lengths.max())
    seen = set()
    for vehicle in moving_load.trains:
        alone = MovingLoad([vehicle], moving_load.dispersal)
        if vehicle.uniform and vehicle.at is None:
            yield Course(alone, vehicle, None)
        for train in vehicle.with_fixed_spacings(spacing_step):
            if train.at is not None:
                yield Course(alone, train, None)
                continue
            for reference in _references(train):
                neighbourhood = _neighbourhood(train, reference, reach + (train.clear or 0.0))
                if neighbourhood not in seen:  # as in a train of wagons, where many axles have the same neighbours
                    seen.add(neighbourhood)
                    yield Course(alone, train, reference)


def _references(train: Train) -> Iterator[Reference]:
    for direction in train.directions:
        for offset in train.marks.tolist():
            yield Reference(offset, direction)


def _neighbourhood(train: Train, reference: Reference, reach: float) -> tuple[object, ...]:
    """All that decides a sweep: the places and the sizes of the loads within reach, from left to right."""
    offsets = reference.to_right(train.offsets)[:: reference.direction]
    loads = train.axles[:: reference.direction]
    is_in_reach = np.abs(offsets) < reach
    places = offsets[is_in_reach]
    if train.clear is not None:  # then the uniform load begins at the train's ends
        places = np.append(places, np.clip([offsets.min(), offsets.max()], -reach, reach))
    patches = train.patches_at(-reference.direction * reference.offset, reference.direction)
    places = np.append(places, patches[:, :2].clip(-reach, reach))
    sizes = np.append(loads[is_in_reach], patches[:, 2])
    return (places / reach).round(9).tobytes(), sizes.tobytes(), train.uniform, train.clear, train.separable
