"""A file that describes an arch: the ring with all that it carries."""

from collections.abc import Iterable
from functools import cached_property
from typing import Annotated, ClassVar

import numpy as np
from msgspec import field

from graphostatics.errors import InputError
from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array, array, merged, running_sum, shared_out, xy
from graphostatics.locale import Message
from graphostatics.structures.arch.arch import Arch
from graphostatics.structures.arch.fill import Fill
from graphostatics.structures.arch.ring import Ring
from graphostatics.structures.arch.stress_check import StressCheck
from graphostatics.structures.arch.survey import SMOOTH_THEM
from graphostatics.structures.loads.cases import (
    DEAD,
    LOCKING,
    RESTRAINTS,
    Case,
    Loading,
    require_within,
    spread_along,
)
from graphostatics.structures.loads.load import THERMAL
from graphostatics.structures.loads.strains import free_strains
from graphostatics.structures.masonry import Centring, Limits
from graphostatics.structures.member.member import PIECES, Link, Member
from graphostatics.structures.quantities import AREA, Entries
from graphostatics.structures.substructure.abutments import Abutment, Viaduct
from graphostatics.structures.substructure.wall import Backfill
from graphostatics.structures.traffic import Traffic

BESIDE = 1e-6  # of the axis: a joint so near a load lies on one side of it
MOST_LOADED = 500  # of more point loads than this, the lightest make no peak worth the name
ABRUPT = 0.06  # a change in the inertia by this share over one piece of the fine division
AREAS_ALIKE = 0.1  # a stated area that differs by more is not the section that is weighed


class ArchBridge(Member, frozen=True, kw_only=True):
    """An arch and its loads.

    arch: The ring and its supports.
    fill: The fill over the ring.
    traffic: Moving load.
    stresses: What the stresses are held against.
    limits: Asks for the limit thrust lines.
    centring: Asks for the pressure on the centring.
    abutment: One table for both abutments, or a list with one for each side.
    backfill: The earth behind the abutments.
    viaduct: Sets the arch in a row.
    """

    arch: Arch
    fill: Fill | None = None
    traffic: Traffic | None = None
    stresses: StressCheck = field(default_factory=StressCheck)
    limits: Limits | None = None
    centring: Centring | None = None
    abutment: Abutment | Annotated[list[Abutment], Entries(least=1, most=2)] | None = None
    backfill: Backfill | None = None
    viaduct: Viaduct | None = None

    load_keys: ClassVar[tuple[str, ...]] = (*Member.load_keys, *RESTRAINTS, "layers", "uncracked")

    def __post_init__(self) -> None:
        super().__post_init__()
        self.require_loads_within(self.span, self.arch.span_tolerance)
        require_within(self.drawing.section, self.span, "drawing.section", "the section")
        for number, x in enumerate(self.stresses.joints or (), 1):
            require_within(x, self.span, f"stresses.joints[{number}]", "the joint")
        # A three-hinged arch follows any restraint freely, but may lock stresses in.
        needy = LOCKING if self.is_determinate else RESTRAINTS
        self.require_for(needy, self.modulus, "arch.modulus")
        if self.modulus:
            self.require_for(THERMAL, self.arch.expansion, "arch.expansion")
        if self.traffic and self.traffic.dispersal and not self.fill:
            raise InputError(
                "there is no fill to spread the axles", "Add [fill], or remove the key.", "traffic.dispersal"
            )
        if self.stresses.allowable_steel and not self.arch.reinforcement:
            raise InputError("the ring has no steel", 'Add "reinforcement" to [arch].', "stresses.allowable_steel")
        self._require_masonry()
        if self.fill and (self.fill.slope or self.fill.camber):
            x, back = self.ring.joints(np.linspace(0, 1, 129)).extrados.T
            if (cut := back - self.road(x)).max() > 2e-3 * self.span:
                raise InputError(
                    f"the road cuts {cut.max():.3g} into the ring at x = {x[cut.argmax()]:.4g}",
                    "Give more depth, or less slope or camber.",
                    "fill.depth",
                )

    def _require_masonry(self) -> None:
        arch = self.arch
        if self.limits:
            if not self.cases:
                raise InputError("the arch carries nothing", 'Add "unit_weight" to [arch], or loads.', "limits")
            if self.limits.case not in self.envelopes:
                self.case(self.limits.case, "limits.case")
        if self.centring and not arch.unit_weight:
            raise InputError("a weightless ring does not press", 'Add "unit_weight" to [arch].', "centring")
        if self.backfill and not self.abutment:
            raise InputError("there is no abutment for it to press on", "Add [abutment], or remove it.", "backfill")
        if len(self.abutments) != 2 and isinstance(self.abutment, list) and len(self.abutment) == 2:
            raise InputError("two abutments must stand on two sides", 'Give each its "side".', "abutment")
        for key in ("abutment", "viaduct"):
            if getattr(self, key) and arch.tie:
                raise InputError("with a tie, nothing below takes the thrust", f"Remove the tie, or [{key}].", key)
        for key in ("sway", "footing", "springing_stiffness") if self.viaduct else ():
            if getattr(arch, key):
                raise InputError("in a viaduct the piers say how the springings yield", "Remove it.", f"arch.{key}")
        if self.viaduct and abs(self.axis.end[1]) > 2e-3 * self.span + arch.span_tolerance:
            raise InputError("the springings of a row must be level", "Use an arch with level springings.", "viaduct")
        if self.viaduct and self.viaduct.pier.modulus and not self.modulus:
            raise InputError("the pier's modulus needs the arch's", 'Add "modulus" to [arch].', "viaduct.pier.modulus")

    @property
    def abutments(self) -> dict[str, Abutment]:
        """By side."""
        given = self.abutment if isinstance(self.abutment, list) else [self.abutment] if self.abutment else []
        sides = ("left", "right")
        return {side: each for side in sides for each in given if each.side == side or not (each.side or given[1:])}

    def warnings(self) -> list[str]:
        return [*self._survey_warnings(), *self._area_warnings(), *self._weight_warnings(), *self._tension_warnings()]

    def _area_warnings(self) -> list[str]:
        ring = self.ring
        if not (ring.area and self.arch.unit_weight):
            return []
        stations = np.linspace(0, 1, 33)
        stated = float(ring.area(stations).mean())
        sections = ring.sections(stations)
        weighed = float(sections.concrete()[:, 0].mean())
        with_steel = float(sections.properties()[1].mean())
        if weighed * (1 - AREAS_ALIKE) < stated < with_steel * (1 + AREAS_ALIKE):
            return []
        unit = self.units.name(AREA)
        return [
            Message(
                "arch.area is {stated:.3g} {unit} on average, but what is weighed is the drawn section, of "
                '{weighed:.3g} {unit}. Give the true "width" or "section", or add the difference in weight as a load.',
                stated=stated,
                weighed=weighed,
                unit=unit,
            )
        ]

    def _weight_warnings(self) -> list[str]:
        if not self.has_weight:
            return []
        warnings: list[str] = [
            Message(
                'the combination "{name}" leaves out the dead load, so it is checked on a ring without weight. '
                'Add "dead = 1" to it.',
                name=name,
            )
            for name, factors in self.combinations.items()
            if not factors.get(DEAD)
        ]
        if self.limits and self.limits.case != DEAD and self.limits.case in self.case_names:
            warnings.append(
                Message(
                    'limits.case = "{name}" is that case alone, on a ring without weight. '
                    'Name a combination of it with "dead".',
                    name=self.limits.case,
                )
            )
        return warnings

    def _tension_warnings(self) -> list[str]:
        if self.stresses.allowable_tension and not self.takes_tension:
            return [
                Message('stresses.allowable_tension is not used: the ring takes no tension. Else add "tension = true".')
            ]
        return []

    def _survey_warnings(self) -> list[str]:
        survey = self.arch.survey
        if survey and survey.noise:
            return [
                Message(
                    "arch.points scatter by about {noise:.2g} {unit}, so the joints wobble and "
                    "the moments are rough. {remedy}",
                    noise=float(survey.noise),
                    unit=self.units.length,
                    remedy=SMOOTH_THEM,
                )
            ]
        if survey and survey.residuals is not None and np.abs(survey.residuals).max() > 0.01 * self.span:
            worst = int(np.abs(survey.residuals).argmax())
            return [
                Message(
                    "point {number} lies {distance:.3g} {unit} off the fitted curve. Check it, or try another fit.",
                    number=survey.used_indices[worst] + 1,
                    distance=float(abs(survey.residuals[worst])),
                    unit=self.units.length,
                )
            ]
        return []

    def road(self, x: Array) -> Array:
        """The height of the fill's surface."""
        assert self.fill is not None
        return self.fill.road(x, self.summit, self.span)

    @cached_property
    def axis(self) -> Curve:
        return self.arch.axis

    @property
    def ring(self) -> Ring:
        return self.arch.ring

    @property
    def clamped(self) -> bool:
        return self.arch.clamped

    @property
    def hinge(self) -> float | None:
        return self.arch.hinge

    @property
    def modulus(self) -> float | None:
        return self.arch.modulus

    @property
    def has_weight(self) -> bool:
        return bool(self.arch.unit_weight or (self.fill and self.fill.unit_weights.any()))

    @property
    def is_loaded(self) -> bool:
        return bool(self.case_names or self.traffic)

    @property
    def has_traffic(self) -> bool:
        return self.traffic is not None

    def divided(self, pieces: int) -> Array:
        """Where a listed section changes abruptly, as at a thin spot, the pieces are cut smaller."""
        even = super().divided(pieces)
        if not any(isinstance(each, list) for each in (self.arch.thickness, self.arch.inertia)):
            return even
        with_spots = merged(even, self.arch.thin_spots, apart=1e-7)
        changes = np.abs(np.diff(np.log(self.flexibilities(with_spots)[0]))) * pieces / PIECES
        if changes.max() < ABRUPT:
            return even
        counts = np.clip(np.ceil(4 * changes / ABRUPT), 1, 16)
        cuts = np.interp(np.arange(counts.sum() + 1), running_sum(counts), with_spots)
        return merged(even, cuts[np.abs(cuts - even[np.searchsorted(even, cuts - 1e-6)]) > 1e-6], apart=0.0)

    @cached_property
    def drawn_stations(self) -> Array:
        return self.axis.divided(self.arch.divisions, self.breaks)

    @cached_property
    def joint_cuts(self) -> Array:
        """The fine division, cut at the drawn joints too."""
        return merged(self.fine_stations, self.drawn_stations)

    def weak_stations(self, cases: Iterable[Case]) -> Array:
        """Where a stress can have a sharp peak: at thin spots, and on both sides of a corner or a point load."""
        x = self.bearers
        if x is None:
            loads = [load for case in cases for load, _ in case.loads if load.x is not None]
            loads.sort(key=lambda load: -np.hypot(*load.vector))
            x = array(list(dict.fromkeys(load.x for load in loads))[:MOST_LOADED])
        loaded = self.axis.station(x)  # a load on a joint counts to its right
        beside = np.concatenate([loaded + BESIDE, self.axis.corners - BESIDE, self.axis.corners + BESIDE])
        return merged(self.arch.thin_spots, loaded, beside.clip(0, 1))

    @cached_property
    def section_stations(self) -> Array:
        return self.drawn_stations if self.arch.sections is None else self.axis.station(array(self.arch.sections))

    @cached_property
    def summit(self) -> Array:
        """The highest point of the extrados."""
        extrados = self.ring.joints(self.axis.divided(2048)).extrados
        return extrados[np.argmax(extrados[:, 1])]

    @cached_property
    def is_symmetric(self) -> bool:
        joints = self.ring.joints(np.linspace(0, 1, 65))
        shape = np.column_stack([np.abs(joints.points[:, 0] - self.span / 2), joints.points[:, 1], joints.above])
        return bool(
            np.abs(shape - shape[::-1]).max() < 1e-7 * self.span
            and np.allclose(joints.inertia, joints.inertia[::-1], rtol=1e-6, atol=0)
            and abs((self.hinge or 0.5) - 0.5) < 1e-7
        )

    @cached_property
    def bearers(self) -> Array | None:
        """The x at which a deck bears on the ring. Its ends rest on the springings."""
        given = [*(self.arch.columns or ()), *(self.arch.hangers or ())]
        return merged([0.0, self.span], np.clip(given, 0, self.span), apart=1e-9 * self.span) if given else None

    @property
    def takes_tension(self) -> bool:
        if self.stresses.tension is not None:
            return self.stresses.tension
        if self.limits or self.arch.reinforcement:
            return False
        return self.arch.area is not None or self.arch.inertia is not None

    @property
    def is_masonry(self) -> bool:
        """Whether its joints can open right through."""
        return not (self.takes_tension or self.arch.reinforcement)

    @property
    def masonry_strength(self) -> float | None:
        """The allowable compression that holds for the piers and abutments too."""
        return self.stresses.allowable if self.is_masonry else None

    @cached_property
    def dispersal(self) -> tuple[Array, Array] | None:
        """At each x, how far an axle has spread to either side when it reaches the extrados."""
        if not (self.traffic and self.traffic.dispersal and self.fill):
            return None
        x, back = self.ring.joints(self.ring.clear_of_corners(self.fine_stations)).extrados.T
        halves = (self.road(x) - back) * np.tan(np.radians(self.traffic.dispersal))
        return x, np.maximum(halves, 1e-5 * self.span)

    @property
    def links(self) -> tuple[list[Link], list[Link]]:
        right = self._abutment("right")
        if tie := self.arch.tie:
            secant = float(np.hypot(*self.axis.end)) / self.span
            right.append(
                Link(np.zeros(2), sliding=(self.modulus or 0) * self.span * secant**3 / (tie.modulus * tie.area))
            )
        return self._abutment("left"), right

    def _abutment(self, side: str) -> list[Link]:
        arch, links = self.arch, []
        for sway in (each for each in arch.sways if each.side in (None, side)):
            bending = sway.height / sway.inertia * (arch.modulus / sway.modulus if arch.modulus and sway.modulus else 1)
            hinged = Link(np.zeros(2), sliding=bending * sway.height**2 / 3)
            links.append(Link(xy(0.0, -sway.height), bending) if self.clamped else hinged)
        if arch.footing:
            links.append(Link(xy(arch.footing.out * (1 if side == "right" else -1), -arch.footing.down)))
        stiffness = arch.springing_stiffness or (arch.footing and arch.footing.stiffness(arch.width))
        if stiffness and arch.modulus:
            links.append(Link(np.zeros(2), arch.modulus / stiffness))
        return links

    def free_strains(self, case: Case, stations: Array) -> tuple[Array, Array]:
        sections, zero = self.ring.sections(stations), np.zeros_like(stations)
        strains, axis = free_strains(case, sections, self.arch.expansion), sections.properties()[0]
        return sum((each.stretch(axis) for each in strains), zero), sum((each.curvature for each in strains), zero)

    def support_movement(self, case: Case) -> Array:
        sinking = case.total("settlement")
        if not self.arch.tie:
            return xy(case.total("spread"), -sinking)
        # The sliding support follows the tie, whatever the ground does sideways.
        chord = self.axis.end
        stretch = (self.arch.tie.expansion or 0.0) * case.total("temperature")
        return xy((stretch * (chord @ chord) + sinking * chord[1]) / self.span, -sinking)

    def flexibilities(self, stations: Array) -> tuple[Array, Array]:
        _, _, area, inertia = self.ring.properties(stations)
        return 1 / inertia, 1 / area

    def loading(self, case: Case, cuts: Array) -> Loading:
        return Loading.of([*self.weights(case.weight, cuts), *self._applied(case, cuts)])

    def weights(self, factor: float, cuts: Array) -> list[Loading]:
        """The voussoirs between the cuts, and the strips of fill on them."""
        middles = (cuts[:-1] + cuts[1:]) / 2
        parts = []
        if factor and self.arch.unit_weight:
            volumes, centroids = self.ring.voussoirs(cuts)
            parts.append(Loading.weights(middles, centroids, factor * self.arch.unit_weight * volumes))
        if factor and self.fill:
            back = self.ring.joints(cuts).extrados
            road = self.road(back[:, 0])
            weights, centroids = self.fill.strips(back, road)
            parts.append(Loading.weights(middles, centroids, factor * self.arch.width * weights))
            if self.fill.sideways:
                pushes, points = self.fill.earth_pressures(back, road)
                parts.append(Loading(middles, points, xy(factor * self.arch.width * pushes, 0.0)))
        return parts

    def _applied(self, case: Case, cuts: Array) -> list[Loading]:
        if self.bearers is not None:
            return [self._through_bearers(case, self.bearers)]
        parts = []
        x, vectors = case.forces("x")
        if len(x):
            stations = self.axis.station(x)
            parts.append(Loading(stations, self.axis.point(stations), vectors))
        (starts, intensities), (ends, _) = case.forces("start"), case.forces("end")
        if len(starts):
            parts.append(spread_along(self.axis, cuts, self.axis.station(starts), self.axis.station(ends), intensities))
        return parts

    def _through_bearers(self, case: Case, bearers: Array) -> Loading:
        """The deck spans simply from one column to the next."""
        x, vectors = case.forces("x")
        (starts, intensities), (ends, _) = case.forces("start"), case.forces("end")
        stations = self.axis.station(bearers)
        spread = spread_along(self.axis, stations, self.axis.station(starts), self.axis.station(ends), intensities)
        x, vectors = np.concatenate([x, spread.points[:, 0]]), np.concatenate([vectors, spread.vectors])
        return Loading(stations, self.axis.point(stations), xy(*(shared_out(bearers, x, part) for part in vectors.T)))
