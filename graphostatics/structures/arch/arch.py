"""The table [arch]: a profile with its material, its hinges and its supports."""

from functools import cached_property
from typing import Annotated, Any, Literal, Self

import numpy as np
from msgspec import field, structs

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, Line, array, xy
from graphostatics.structures.arch.mortar import LostMortar, lost_depths
from graphostatics.structures.arch.profile import Profile
from graphostatics.structures.arch.supports import Footing, Sway, Tie
from graphostatics.structures.arch.survey import LEAST_RISE
from graphostatics.structures.loads.cases import MOST_CASES, require_within
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.member.member import Link
from graphostatics.structures.quantities import (
    MOMENT,
    POSITIVE,
    Abscissa,
    Bounds,
    Entries,
    Expansion,
    Modulus,
    Sections,
    UnitWeight,
)
from graphostatics.structures.stages import CLAMPED, WITH_CROWN_HINGE, Supports

LEAST_VOUSSOIRS = 3
MORTAR_JOINTS = 256  # at which the depth of lost mortar is compared with the thickness


class Arch(Profile, frozen=True, kw_only=True):
    """An arch.

    supports: Where the arch has hinges.
    unit_weight: Of the ring; weightless when absent.
    modulus: Young's modulus of the ring.
    expansion: The ring's strain per kelvin.
    hinge_x: Where the crown hinge is, a temporary one too; mid-span when absent.
    hinged_for: These cases act on three temporary hinges, and the others on the finished arch.
    tie: Takes the thrust between the springings.
    springing_stiffness: Moment per radian at each springing of a fixed arch.
    footing: Rigid abutments that turn on soft ground.
    sway: Tall abutments that bend; one table for both, or a list with one for each side.
    voussoirs: The number of stones, of equal length along the axis. In limit analysis, only their joints open or slide.
    lost_mortar: Stretches whose joints bear on less than the ring's thickness.
    columns: The x of each spandrel column. Loads and traffic reach the ring through them alone.
    hangers: The same for a deck that hangs below the ring.
    sections: The x of each section to report; the drawn division points when absent.
    divisions: How many pieces are drawn. It does not change the answers.
    """

    supports: Supports
    unit_weight: UnitWeight = 0.0
    modulus: Modulus | None = None
    expansion: Expansion | None = None
    hinge_x: Abscissa | None = None
    hinged_for: Annotated[list[str], Entries(most=MOST_CASES)] = field(default_factory=list)
    tie: Tie | None = None
    springing_stiffness: Annotated[float, MOMENT, POSITIVE] | None = None
    footing: Footing | None = None
    sway: Sway | Annotated[list[Sway], Entries(least=1, most=2)] | None = None
    voussoirs: Annotated[int, Bounds(least=1, most=1000)] | None = None
    lost_mortar: Annotated[list[LostMortar], Entries(most=100)] = field(default_factory=list)
    columns: Sections | None = None
    hangers: Sections | None = None
    sections: Sections | None = None
    divisions: Annotated[int, Bounds(least=2, most=1000)] = 16

    @classmethod
    def from_given(cls, **keys: Any) -> Self:
        if keys.get("origin") != "measured":
            return cls(**keys)
        profile = Profile(**{name: keys[name] for name in Profile.__struct_fields__ if name in keys})
        return cls(**profile.to_statics.of_fields(cls, keys))

    def __post_init__(self) -> None:
        super().__post_init__()
        span = float(self.axis.end[0])
        for key, what in (("sections", "the section"), ("columns", "the column"), ("hangers", "the hanger")):
            for number, x in enumerate(getattr(self, key) or (), 1):
                require_within(x, span, f"{key}[{number}]", what, tolerance=self.span_tolerance, datum=self.datum)
        self._require_consistent_supports()
        self._require_enough_stones()
        self._require_mortar_left(span)
        self._require_modulus_for_yielding_supports()
        structs.force_setattr(self, "hinged_for", [DEAD if name.lower() == DEAD else name for name in self.hinged_for])
        require_within(self.hinge_x, span, "hinge_x", "the hinge", datum=self.datum)
        if self.hinge is not None or self.hinged_for:
            self.require_hinge_off_the_chord("hinge_x")

    def _require_consistent_supports(self) -> None:
        for key in ("springing_stiffness", "footing"):
            if getattr(self, key) and not self.clamped:
                raise InputError("hinged springings take no moment", 'Remove the key, or make the arch "fixed".', key)
        if self.footing and (self.footing.length is None) == (self.springing_stiffness is None):
            remedy = 'Give either "length" and "subgrade_modulus" here, or "springing_stiffness".'
            raise InputError("the footing needs one stiffness", remedy, "footing")
        if self.tie and (self.sway or self.footing):
            raise InputError("with a tie, the abutments take no thrust", 'Remove "sway" and "footing".', "tie")
        if len(self.sways) > 1 and {sway.side for sway in self.sways} != {"left", "right"}:
            raise InputError("two abutments must stand on two sides", 'Give each its "side".', "sway")

    def _require_enough_stones(self) -> None:
        if self.voussoirs and self.voussoirs < LEAST_VOUSSOIRS:
            cause = "so few stones have too few joints for the four hinges of a mechanism"
            raise InputError(cause, f"Give {LEAST_VOUSSOIRS} or more, or remove the key.", "voussoirs")

    def _require_mortar_left(self, span: float) -> None:
        if not self.lost_mortar:
            return
        for number, loss in enumerate(self.lost_mortar, 1):
            for key, x in (("from", loss.start), ("to", loss.end)):
                path = f"lost_mortar[{number}].{key}"
                require_within(x, span, path, "the stretch", tolerance=self.span_tolerance, datum=self.datum)
        stations = np.concatenate([self.axis.divided(MORTAR_JOINTS), self.lost_mortar_ends, self.thin_spots])
        left_over = self.ring.thickness(stations) - np.add(*self.lost_depths(stations))
        if left_over.min() <= 0:
            x, _ = self.axis.point(stations[left_over.argmin()])
            cause = f"no mortar is left in the joint at x = {self.datum.quoted_x(x, span)}"
            raise InputError(cause, "Give less depth.", "lost_mortar")

    def lost_depths(self, stations: Array) -> tuple[Array, Array]:
        """The depth of mortar that each joint has lost at the extrados, and at the intrados."""
        return lost_depths(self.lost_mortar, self.axis.point(stations)[..., 0], float(self.axis.end[0]))

    @cached_property
    def lost_mortar_ends(self) -> Array:
        """The stations at which a stretch of lost mortar begins or ends."""
        ends = [x for loss in self.lost_mortar for x in (loss.start, loss.end) if x is not None]
        return self.axis.station(array(ends))

    def _require_modulus_for_yielding_supports(self) -> None:
        if self.modulus is not None or self.supports == "three-hinged":
            return
        yielding = [key for key in ("tie", "springing_stiffness", "footing") if getattr(self, key)]
        if any(sway.modulus for sway in self.sways):
            yielding.append("sway")
        if yielding:
            cause = f'the effect of "{yielding[0]}" depends on the stiffness of the ring'
            raise InputError(cause, 'Add the key "modulus" to [arch].', "modulus")

    def require_hinge_off_the_chord(self, key: str) -> None:
        x, y = self.axis.point(self.crown_hinge)
        chord = Line.through(self.axis.start, self.axis.end)
        if abs(y - chord.height(x)) <= LEAST_RISE * self.axis.end[0]:
            raise InputError(
                "the crown hinge lies in line with the springings, so the arch is a mechanism",
                "Put the hinge where the axis stands clear of its chord.",
                key,
            )

    @property
    def clamped(self) -> bool:
        """Whether the springings take moments."""
        return self.supports in CLAMPED

    @cached_property
    def hinge(self) -> float | None:
        """The station of the crown hinge, if there is one."""
        return self.crown_hinge if self.supports in WITH_CROWN_HINGE else None

    @cached_property
    def crown_hinge(self) -> float:
        """The station at which the arch has its crown hinge, whenever it has one."""
        mid_span = self.axis.end[0] / 2
        x = mid_span if self.hinge_x is None else self.hinge_x
        return float(self.axis.station(x))

    @property
    def hinged_cases(self) -> list[str]:
        """Those that act on hinges which the finished arch does not have."""
        return [] if self.supports == "three-hinged" else self.hinged_for

    @property
    def supports_under_dead(self) -> Supports:
        return "three-hinged" if DEAD in self.hinged_for else self.supports

    @property
    def sways(self) -> list[Sway]:
        """`sway` as a list, however the file gives it."""
        if isinstance(self.sway, list):
            return self.sway
        return [self.sway] if self.sway else []

    def links_to_ground(self, side: Literal["left", "right"]) -> list[Link]:
        """All that yields between one springing and firm ground, from the springing down."""
        links = [self._sway_link(sway) for sway in self.sways if sway.side in (None, side)]
        rotational_stiffness = self.springing_stiffness
        if self.footing:
            outward = 1 if side == "right" else -1
            to_middle_of_base = xy(outward * self.footing.out, -self.footing.down)
            links.append(Link(to_middle_of_base))
            rotational_stiffness = rotational_stiffness or self.footing.stiffness(self.width)
        if rotational_stiffness and self.modulus:
            links.append(Link(np.zeros(2), bending=self.modulus / rotational_stiffness))
        if self.tie and side == "right":
            links.append(self._tie_link(self.tie))
        return links

    def _sway_link(self, sway: Sway) -> Link:
        """A tall abutment as an upright cantilever (Melan, Abb. 22)."""
        modular_ratio = self.modulus / sway.modulus if self.modulus and sway.modulus else 1
        bending = sway.height / sway.inertia * modular_ratio
        if self.clamped:
            return Link(xy(0.0, -sway.height), bending=bending)
        # Under a hinge only the deflection of its top counts: h³ / 3EJ.
        return Link(np.zeros(2), sliding=bending * sway.height**2 / 3)

    @property
    def chord_secant(self) -> float:
        """The length of the chord, along which a tie runs, over the span."""
        span, height = self.axis.end.tolist()
        return float(np.hypot(span, height)) / span

    def _tie_link(self, tie: Tie) -> Link:
        """The tie lets the right support slide by l·sec³α / EF per unit of thrust, where α is its slope."""
        span, _ = self.axis.end.tolist()
        sliding = (self.modulus or 0) * span * self.chord_secant**3 / (tie.modulus * tie.area)
        return Link(np.zeros(2), sliding=sliding)
