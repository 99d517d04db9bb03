"""A frame and its loads."""

from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np

from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array, array, merged, norm, xy
from graphostatics.locale import Message
from graphostatics.structures.datum import Datum
from graphostatics.structures.frame.backfill import (
    EARTH,
    SURCHARGES,
    Face,
    FrameBackfill,
    buried_members,
    faces_of,
    require_plain_cover,
)
from graphostatics.structures.frame.ground import GroundPressure
from graphostatics.structures.frame.outline import Outline
from graphostatics.structures.frame.placing import (
    applied_loading,
    is_placed_by_height,
    members_under,
    places_of,
    route_of,
)
from graphostatics.structures.frame.table import Frame
from graphostatics.structures.frame.validation import require_consistent_tables
from graphostatics.structures.loads.cases import TRAFFIC, Case
from graphostatics.structures.loads.load import DEAD, Load
from graphostatics.structures.loads.loading import Loading
from graphostatics.structures.member.member import PIECES, Member, Support
from graphostatics.structures.positions import Move
from graphostatics.structures.structure import P
from graphostatics.structures.traffic import Traffic

LEAST_PIECES = 40  # that a short member gets, if the whole frame gets `PIECES`
AT_COUPLE = 1e-6  # in stations: the piece that takes a couple is so short that it turns as its point does
NEXT_TO_RIGID = 1e-8  # of l²/J: the 1/F of a straight frame without an area
SHALLOW = 0.03  # of the chord: in a frame that keeps so near it, axial strain governs the thrust
WHOLE = array([0.0, 1.0])


class PortalFrame(Member, frozen=True, kw_only=True):
    """A frame and its loads.

    frame: The members and the feet.
    traffic: Moving load.
    backfill: The earth against the posts.
    """

    frame: Frame
    traffic: Traffic | None = None
    backfill: FrameBackfill | None = None

    load_keys: ClassVar[tuple[str, ...]] = (
        *("x", "from", "to", "down", "right", "moment", "post", "y", "member"),
        *("temperature", "gradient", "shrinkage", "spread", "settlement"),
    )
    takes_varying_loads: ClassVar[bool] = True

    @classmethod
    def from_given(cls, **keys: Any) -> Self:
        frame = keys["frame"]
        if not any(frame.datum):
            return cls(**keys)
        move = _to_statics(frame.datum)
        loads = [_moved_load(frame.outline, move, load) for load in keys.pop("loads", [])]
        return cls(loads=loads, **move.of_fields(cls, keys))

    def __post_init__(self) -> None:
        super().__post_init__()
        require_consistent_tables(self)
        if self.backfill and self.faces:
            require_plain_cover(self.outline, self.backfill)

    def warnings(self) -> list[str]:
        offset = self.outline.offset_from_chord / float(norm(self.outline.points[-1]))
        if self.frame.points and self.is_held_rigidly and offset < SHALLOW and not self.outline.is_straight:
            return [Message("the frame is so flat that its thrust depends on the axial strain. Give frame.area.")]
        return []

    # The user's coordinates

    @property
    def datum(self) -> Datum:
        return self.frame.datum

    def as_given(self, part: P) -> P:
        if isinstance(part, Load):
            return _moved_load(self.outline, Move(self.datum.x, self.datum.y), part)  # type: ignore[return-value]
        return super().as_given(part)

    def in_statics(self, part: P) -> P:
        return _to_statics(self.datum).of(part)

    # The members and their supports

    @property
    def outline(self) -> Outline:
        return self.frame.outline

    @cached_property
    def axis(self) -> Curve:
        return self.outline.axis

    @property
    def span(self) -> float:
        """From the left foot to the right, in x."""
        return self.outline.points.item(-1, 0)

    @property
    def ends(self) -> tuple[float, float]:
        """The x of both ends of the beam, over which the traffic runs."""
        return self.outline.beam.ends

    @property
    def supports(self) -> Array:
        """The x of both feet."""
        return self.outline.feet[:, 0]

    @property
    def end_supports(self) -> tuple[Support, Support]:
        return self.frame.end_supports

    @property
    def clamped(self) -> bool:
        return self.end_supports == ("fixed", "fixed")

    @property
    def is_determinate(self) -> bool:
        return set(self.end_supports) == {"hinged", "roller"}

    @property
    def is_box(self) -> bool:
        return self.frame.floor is not None

    @property
    def is_plain_portal(self) -> bool:
        """Whether it is Melan's frame: a beam on two equal posts, whose feet are held alike."""
        left, right = self.end_supports
        return self.frame.points is None and left == right and not self.is_box

    @property
    def is_held_rigidly(self) -> bool:
        """Whether neither a roller nor axial strain lets the feet come nearer along a straight line."""
        return "roller" not in self.end_supports and not any(bar.area for bar in self.frame.bars)

    @property
    def right_foot(self) -> float | None:
        return self.outline.stations.item(-2) if self.is_box else None

    @property
    def modulus(self) -> float | None:
        return self.frame.modulus

    @cached_property
    def section_stations(self) -> Array:
        outline = self.outline
        if self.frame.sections is None:
            return outline.section_stations(outline.beam, np.linspace(*outline.beam.ends, 9))
        if not outline.is_folded:
            return outline.section_stations(outline.beam, array(self.frame.sections))
        return array([outline.section_stations(outline.routes_over(x, x)[0], array(x)) for x in self.frame.sections])

    def divided(self, pieces: int) -> Array:
        """Each member, and each haunch, gets enough pieces of its own: a short one may be the most flexible."""
        haunch_ends = [end for _, end in self.frame.haunch_stations]
        required = merged(self.outline.stations, haunch_ends)
        ideal_counts = np.round(np.diff(required) * pieces, 6)  # so that noise does not decide how a half is rounded
        least = 1 if self.is_plain_portal and not haunch_ends else -(-pieces * LEAST_PIECES // PIECES)
        counts = np.maximum(least, np.round(ideal_counts))
        return np.interp(np.arange(counts.sum() + 1), np.cumsum([0, *counts]), required)

    @cached_property
    def fine_stations(self) -> Array:
        couples = self.load_stations([load for load in self.loads if load.moment])
        beside = np.add.outer(couples, [-AT_COUPLE, AT_COUPLE]).ravel().clip(0, 1)
        evenly = self.divided(PIECES)
        margin = AT_COUPLE / 100  # the division's own cuts, with the corners among them, must stay
        is_apart = evenly.searchsorted(beside - margin) == evenly.searchsorted(beside + margin)
        return merged(evenly, beside[is_apart])

    def flexibilities(self, stations: Array) -> tuple[Array, Array]:
        bars = self.frame.bars
        members = self.outline.member_at(stations)
        deepening = self.frame.deepening(stations)
        over_inertia = array([1 / bar.inertia for bar in bars])
        over_area = array([1 / bar.area if bar.area else 0.0 for bar in bars])
        if self.is_held_rigidly and self.outline.is_straight:
            # Bending does not settle how the feet share a force along the line. Any even area does, and all alike.
            over_area += NEXT_TO_RIGID * self.axis.length**2 * over_inertia.min()
        return over_inertia[members] / deepening**3, over_area[members] / deepening

    # Loads

    def load_stations(self, loads: list[Load]) -> Array:
        """Of the point loads among them, and of both ends of the spread ones."""
        forces = [load for load in loads if load.is_force]
        stations = [route_of(self.outline, load).station(array(list(places_of(load).values()))) for load in forces]
        return np.concatenate([np.empty(0), *stations])

    def loading(self, case: Case, cuts: Array) -> Loading:
        applied = applied_loading(self.outline, case, cuts)
        if not self.is_box:
            return applied
        ground = GroundPressure.under(self.outline, applied.points, applied.vectors)
        return Loading.of([applied, ground.loading(self.outline, cuts)])

    def ground_pressure(self, case: Case) -> GroundPressure:
        """Under a box."""
        applied = applied_loading(self.outline, case, WHOLE)
        return GroundPressure.under(self.outline, applied.points, applied.vectors)

    def free_strains(self, case: Case, stations: Array) -> tuple[Array, Array]:
        """A gradient is the outer face's temperature less the inner face's."""
        expansion = self.frame.expansion or 0.0
        strains = np.zeros(self.outline.member_count)
        curvatures = np.zeros(self.outline.member_count)
        for load, factor in case.loads:
            for member in members_under(self.outline, load) if load.is_strain else ():
                assert not isinstance(load.shrinkage, list)
                strains[member] += factor * (expansion * (load.temperature or 0.0) - (load.shrinkage or 0.0))
                if load.gradient and (depth := self.frame.bars[member].depth):
                    curvatures[member] -= factor * expansion * load.gradient / depth
        members = self.outline.member_at(stations)
        return strains[members], curvatures[members] / self.frame.deepening(stations)

    def support_movement(self, case: Case) -> Array:
        return xy(case.total("spread"), -case.total("settlement"))

    @property
    def has_traffic(self) -> bool:
        return self.traffic is not None

    # The cases of the earth. A study adds their loads, which it constructs.

    @cached_property
    def faces(self) -> list[Face]:
        return faces_of(self.outline, self.backfill, self.units) if self.backfill else []

    @property
    def has_weight(self) -> bool:
        """Whether earth lies on it."""
        return bool(self.backfill and self.faces and buried_members(self.outline, self.backfill))

    @property
    def earth_cases(self) -> list[str]:
        return [EARTH[side] for side in self.backfill.sides] if self.backfill else []

    @property
    def surcharge_cases(self) -> list[str]:
        return [SURCHARGES[side] for side in self.backfill.sides] if self.backfill and self.backfill.surcharge else []

    @cached_property
    def case_names(self) -> list[str]:
        return list(dict.fromkeys([*super().case_names, *self.earth_cases, *self.surcharge_cases]))

    @cached_property
    def permanent(self) -> list[str]:
        return [*super().permanent, *(name for name in self.earth_cases if name not in self.durations)]

    @cached_property
    def variable(self) -> list[str]:
        return [*super().variable, *(name for name in self.surcharge_cases if name not in self.durations)]

    def factors(self, combination: str) -> dict[str, float]:
        """Earth that the combination does not name goes with the dead load, and a surcharge with the traffic."""
        factors = super().factors(combination)
        for leader, followers in ((DEAD, self.earth_cases), (TRAFFIC, self.surcharge_cases)):
            if leader in factors:
                factors = factors | {name: factors[leader] for name in followers if name not in factors}
        return factors


def _to_statics(datum: Datum) -> Move:
    return Move(lambda x: x - datum.origin_x, lambda y: y - datum.origin_y)


def _moved_load(outline: Outline, move: Move, load: Load) -> Load:
    """On a post, `from` and `to` are heights."""
    return (move._replace(x=move.y) if is_placed_by_height(outline, load) else move).of(load)
