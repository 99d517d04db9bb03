"""The table [arch]."""

from functools import cached_property
from typing import Annotated, Literal

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Line
from graphostatics.structures.arch.profile import Profile
from graphostatics.structures.arch.supports import Footing, Sway, Tie
from graphostatics.structures.arch.survey import SMOOTH_THEM
from graphostatics.structures.loads.cases import require_within
from graphostatics.structures.quantities import (
    MOMENT,
    POSITIVE,
    Bounds,
    Coordinate,
    Entries,
    Expansion,
    Modulus,
    Sections,
    UnitWeight,
)


class Arch(Profile, frozen=True, kw_only=True):
    """An arch.

    supports: Where the arch has hinges.
    unit_weight: Of the ring; weightless when absent.
    modulus: Young's modulus of the ring.
    expansion: The ring's strain per kelvin.
    hinge_x: Where the crown hinge is; mid-span when absent.
    tie: Takes the thrust between the springings.
    springing_stiffness: Moment per radian at each springing of a fixed arch.
    footing: Rigid abutments that turn on soft ground.
    sway: Tall abutments that bend; one table for both, or a list with one for each side.
    columns: The x of each spandrel column. Loads and traffic reach the ring through them alone.
    hangers: The same for a deck that hangs below the ring.
    sections: The x of each section to report; the drawn division points when absent.
    divisions: How many pieces are drawn. It does not change the answers.
    """

    supports: Literal["three-hinged", "two-hinged", "one-hinged", "fixed"]
    unit_weight: UnitWeight = 0.0
    modulus: Modulus | None = None
    expansion: Expansion | None = None
    hinge_x: Coordinate | None = None
    tie: Tie | None = None
    springing_stiffness: Annotated[float, MOMENT, POSITIVE] | None = None
    footing: Footing | None = None
    sway: Sway | Annotated[list[Sway], Entries(least=1, most=2)] | None = None
    columns: Sections | None = None
    hangers: Sections | None = None
    sections: Sections | None = None
    divisions: Annotated[int, Bounds(least=2, most=1000)] = 16

    def __post_init__(self) -> None:
        try:
            self.ring.require_buildable()
        except InputError as error:
            if self.survey and self.survey.noise:
                error.remedy = f"The points are noisy. {SMOOTH_THEM}"
            raise
        span = float(self.axis.end[0])
        for key in ("sections", "columns", "hangers"):
            for number, x in enumerate(getattr(self, key) or (), 1):
                require_within(x, span, f"{key}[{number}]", f"the {key[:-1]}", tolerance=self.span_tolerance)
        self._require_sound_supports()
        if self.hinge is not None:
            self._require_hinge_clear(self.hinge, span)
        elif self.hinge_x is not None:
            raise InputError(f"a {self.supports} arch has no crown hinge", "Remove the key.", "hinge_x")

    @property
    def clamped(self) -> bool:
        return self.supports in ("fixed", "one-hinged")

    @property
    def sways(self) -> list[Sway]:
        return self.sway if isinstance(self.sway, list) else [self.sway] if self.sway else []

    def _require_sound_supports(self) -> None:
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
        needy = [key for key in ("tie", "springing_stiffness", "footing") if getattr(self, key)]
        needy += ["sway" for sway in self.sways if sway.modulus]
        if needy and self.modulus is None and self.supports != "three-hinged":
            cause = f'the effect of "{needy[0]}" depends on the stiffness of the ring'
            raise InputError(cause, 'Add the key "modulus" to [arch].', "modulus")

    def _require_hinge_clear(self, hinge: float, span: float) -> None:
        require_within(self.hinge_x, span, "hinge_x", "the hinge")
        x, y = self.axis.point(hinge)
        if abs(y - Line.through(self.axis.start, self.axis.end).height(x)) <= 1e-6 * span:
            raise InputError(
                "the crown hinge lies in line with the springings, so the arch is a mechanism",
                "Put the hinge where the axis stands clear of its chord.",
                "hinge_x",
            )

    @cached_property
    def hinge(self) -> float | None:
        if self.supports not in ("three-hinged", "one-hinged"):
            return None
        return float(self.axis.station(self.axis.end[0] / 2 if self.hinge_x is None else self.hinge_x))
