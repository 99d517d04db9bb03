"""The table [traffic], and the trains that it describes."""

import math
from typing import Annotated

import numpy as np
from msgspec import field, structs

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, running_sum
from graphostatics.structures.datum import AT_END, UNMOVED, Datum
from graphostatics.structures.quantities import (
    ANGLE,
    FORCE,
    LENGTH,
    LINE_LOAD,
    NOT_NEGATIVE,
    NUMBER,
    POSITIVE,
    Abscissa,
    Bounds,
    Distance,
    Entries,
    Size,
    UsualRange,
)
from graphostatics.structures.structure import Part, Units
from graphostatics.structures.train import OpenStretch, Train
from graphostatics.structures.vehicles import (
    CS454,
    LIFT_OFF,
    MOST_HB_UNITS,
    LoadModel,
    ModelName,
    standard_vehicles,
    uneven_bogies,
)

MOST_AXLES = 1000  # of all the user's vehicles together
MOST_VEHICLES = 20
LOAD_KEYS = ("uniform", "axles", "spacing", "clear")
NAMELESS_ALONE = ("LM1", "LM71")  # as the file's only traffic, these are just "traffic"
ON_END = 1e-10  # of the structure's length: an axle so little beyond an end stands on it
SHORTEST_STRETCH = 1e-3  # of the structure's length
ENDLESS = (-math.inf, math.inf)

# The search for a train of any length grows with the number of sections times the length that the train runs.
ENDLESS_MODEL = "300LA"
RUN_UP = 100.0  # metres, which count beside the structure's length
LARGEST_SEARCH = 100_000  # sections times metres

VEHICLE_SIZE = UsualRange(least=1e-3, most=10, units=("mm", "m"))
UniformLoad = Annotated[float, LINE_LOAD, NOT_NEGATIVE]
AxleLoads = Annotated[list[Annotated[float, FORCE, POSITIVE]], Entries(most=MOST_AXLES)]


class Vehicle(Part, frozen=True, kw_only=True):
    """A vehicle of your own, among several. Both parts act together.

    name: By which the verdict and the plates call it.
    uniform: A load on any stretches of the span.
    axles: A train, run both ways and also partly off the span.
    spacing: From each axle to the next.
    clear: Keeps the uniform load out of the train, and this far from its outer axles.
    """

    name: str
    uniform: UniformLoad | None = None
    axles: AxleLoads | None = None
    spacing: list[Size] | None = None
    clear: Distance | None = None

    def __post_init__(self) -> None:
        if not self.name:
            raise InputError("the verdict could not name this vehicle", "Give it a name.", "name")
        if not (self.uniform or self.axles):
            raise InputError("this vehicle has no load", 'Give "uniform" or "axles".')
        _require_whole_train(self)


class EffectiveWidth(Part, frozen=True, kw_only=True):
    """The width of an arch that carries a vehicle, by CS 454: its track, plus 1.5 m, plus the least cover.

    at_most: The width that one line of vehicles has to itself: the ring's on a single-lane bridge, or else a lane's.
    track: The distance between an axle's wheels; 1.8 m when absent.
    """

    at_most: Size
    track: Annotated[float, LENGTH, POSITIVE, VEHICLE_SIZE] | None = None


class Traffic(Part, frozen=True, kw_only=True):
    """Moving load, placed where it is worst. Both parts act together, and several vehicles cross one at a time.

    uniform: A load on any stretches of the span.
    axles: A train, run both ways and also partly off the span.
    spacing: From each axle to the next.
    clear: Keeps the uniform load out of the train, and this far from its outer axles.
    model: Instead of those keys: standard vehicles. "CS 454" also asks for the heaviest class that may cross an arch.
    vehicles: Instead of those keys, with or without `model`: vehicles of your own.
    hb_units: Of the HB vehicle; 45 when absent.
    factor: Multiplies all the traffic, as for impact or for the strip's share of a lane.
    lift_off: Shifts load within each bogie, as on a humped road: those of CS 454, and your own of up to three axles.
    critical_axle_factor: Multiplies one axle of such a bogie, whichever is worst, as for impact.
    effective_width: Shares the traffic across an arch, so that the strip `arch.width` takes its part.
    dispersal: Spreads each axle through the fill at this angle from the vertical.
    contact: The length of road that an axle bears on.
    at: Where the first axle stands, with the others to its right. The train then does not move.
    from: Keeps all the traffic to the right of this x. An axle farther left carries nothing, and spread loads are cut.
    to: Keeps it to the left of this x, likewise.
    """

    uniform: UniformLoad | None = None
    axles: AxleLoads | None = None
    spacing: list[Size] | None = None
    clear: Distance | None = None
    model: ModelName | Annotated[list[ModelName], Entries(least=1, most=MOST_VEHICLES)] | None = None
    vehicles: Annotated[list[Vehicle], Entries(least=1, most=MOST_VEHICLES)] | None = None
    hb_units: Annotated[float, NUMBER, Bounds(least=25, most=MOST_HB_UNITS)] | None = None
    factor: Annotated[float, NUMBER, POSITIVE] = 1.0
    lift_off: bool | None = None
    critical_axle_factor: Annotated[float, NUMBER, Bounds(least=1)] | None = None
    effective_width: EffectiveWidth | None = None
    dispersal: Annotated[float, ANGLE, Bounds(least=0, most=60)] = 0.0
    contact: Annotated[Distance, VEHICLE_SIZE] = 0.0
    at: Abscissa | None = None
    start: Abscissa | None = field(default=None, name="from")
    end: Abscissa | None = field(default=None, name="to")

    def __post_init__(self) -> None:
        load_keys = [key for key in LOAD_KEYS if getattr(self, key) is not None]
        if self.model and load_keys:
            key = load_keys[0]
            remedy = f'Remove "{key}" or "model", or give your own loads under [[traffic.vehicles]].'
            raise InputError(f"{self.models[0]} gives this already", remedy, key)
        if self.vehicles and load_keys:
            raise InputError("each vehicle gives this for itself", "Move it into [[traffic.vehicles]].", load_keys[0])
        if not (self.model or self.vehicles or self.uniform or self.axles):
            raise InputError("there is no traffic in this table", 'Give "uniform", "axles" or "model".')
        _require_whole_train(self)
        self._require_distinct_vehicles()
        if self.hb_units and "HB" not in self.models:
            raise InputError("there is no HB vehicle", 'Add "HB" to "model", or remove the key.', "hb_units")
        for key in ("lift_off", "critical_axle_factor"):
            if getattr(self, key):
                self._require_bogies(key)
        if self.at is not None and not (self.model or any(train.axles for train in self._own_trains)):
            raise InputError("there is no train to stand there", 'Add "axles", or remove the key.', "at")
        if self.start is not None and self.end is not None and self.end <= self.start:
            raise InputError("the traffic's stretch ends before it begins", 'Give more than "from".', "to")

    def _require_distinct_vehicles(self) -> None:
        names = [vehicle.name for vehicle in self.vehicles or ()]
        for index, name in enumerate(names):
            if name in names[:index]:
                raise InputError("this name is given twice", "Rename one of them.", f"vehicles[{index + 1}].name")
        axle_count = sum(len(train.axles or ()) for train in self._own_trains)
        if axle_count > MOST_AXLES:
            raise InputError(f"there are {axle_count:,} axles here", f"Give at most {MOST_AXLES:,} in all.", "vehicles")

    def _require_bogies(self, key: str) -> None:
        longest = max(len(train.axles or ()) for train in self._own_trains)
        if longest > max(LIFT_OFF):
            remedy = "Give each bogie as a vehicle of its own, or remove the key and change the axles' loads."
            raise InputError(f"a train of {longest} axles is no bogie", remedy, key)
        if not (longest or self.has_cs454):
            raise InputError("there is no bogie to apply it to", 'Add "CS 454" to "model", or remove the key.', key)

    @property
    def models(self) -> list[ModelName]:
        """The names in `model`."""
        if self.model is None:
            return []
        return self.model if isinstance(self.model, list) else [self.model]

    @property
    def has_cs454(self) -> bool:
        """Whether any class of CS 454 is among the models."""
        return any(model.startswith(CS454) for model in self.models)

    @property
    def has_endless_train(self) -> bool:
        return ENDLESS_MODEL in self.models

    @property
    def names_places(self) -> bool:
        """Whether it has any key that is an x."""
        return any(x is not None for x in (self.at, self.start, self.end))

    def kept_to(self, ends: tuple[float, float] = ENDLESS) -> OpenStretch | None:
        """On a structure with these ends. A key that lies at an end keeps nothing off; None if neither key does."""
        left_end, right_end = ends
        rounding = 0.0 if ends == ENDLESS else ON_END * (right_end - left_end)
        start = self.start if self.start is not None and self.start > left_end + rounding else -math.inf
        end = self.end if self.end is not None and self.end < right_end - rounding else math.inf
        return None if (start, end) == ENDLESS else OpenStretch(start, end)

    @property
    def _own_trains(self) -> "list[Vehicle] | list[Traffic]":
        return self.vehicles or [self]

    def load_models(self, units: Units) -> list[LoadModel]:
        """Every vehicle as it is described: the standard ones, and then the user's, which are in `units`."""
        vehicles = standard_vehicles(self.models, self.hb_units or MOST_HB_UNITS)
        if self.model in NAMELESS_ALONE and not self.vehicles:
            return [structs.replace(vehicle, name="") for vehicle in vehicles]
        return vehicles + [_own_load_model(train, units) for train in self._own_trains if train.axles or train.uniform]

    def trains(self, units: Units, ends: tuple[float, float] = ENDLESS) -> list[Train]:
        """All that must be tried, one at a time, on a structure with these ends."""
        vehicles = []
        for vehicle in self.load_models(units):
            if vehicle.is_bogie:
                critical_factor = self.critical_axle_factor or 1.0
                vehicles += uneven_bogies(vehicle, bool(self.lift_off), critical_factor, turns_round=self.at is None)
            else:
                vehicles.append(vehicle)
        return [self._train(vehicle, units, self.kept_to(ends)) for vehicle in vehicles]

    def _train(self, vehicle: LoadModel, units: Units, kept_to: OpenStretch | None) -> Train:
        force_scale = vehicle.units.in_si(FORCE) / units.in_si(FORCE) * self.factor
        length_scale = vehicle.units.metres / units.metres
        offsets = running_sum(array(vehicle.spacing)) if vehicle.axles else np.empty(0)
        patch_scales = (length_scale, length_scale, force_scale / length_scale)
        play = None
        if vehicle.widest_spacing:
            play = np.subtract(vehicle.widest_spacing, vehicle.spacing) * length_scale
        return Train(
            axles=array(vehicle.axles) * force_scale,
            offsets=offsets * length_scale,
            uniform=vehicle.uniform * force_scale / length_scale,
            clear=None if vehicle.clear is None else vehicle.clear * length_scale,
            separable=vehicle.separable,
            name=vehicle.name,
            patches=array(vehicle.patches).reshape(-1, 3) * patch_scales,
            at=self.at,
            play=play,
            is_endless=vehicle.is_endless,
            kept_to=kept_to,
        )

    def require_bounded_search(self, units: Units, length: float, section_count: int) -> None:
        """Raises an InputError if the search for an endless train's worst positions would take minutes."""
        if (length * units.metres + RUN_UP) * section_count > LARGEST_SEARCH:
            cause = f"placing {ENDLESS_MODEL} at {section_count:,} sections of so long a structure would take too long"
            remedy = "Give fewer spans or sections, or give the train with fixed spacings under [[traffic.vehicles]]."
            raise InputError(cause, remedy, "traffic.model")

    def require_standing_on(
        self,
        units: Units,
        ends: tuple[float, float],
        dispersal: tuple[Array, Array] | None = None,
        datum: Datum = UNMOVED,
    ) -> None:
        """Raises an InputError if the stretch, or a train that stands still, misses a structure with these ends."""
        self._require_stretch_on(ends, datum)
        if self.at is None:
            return
        start, end = ends
        kept_to = self.kept_to(ends)
        open_start, open_end = np.clip(ends, *kept_to).tolist() if kept_to else ends
        for train in self.trains(units):
            x = self.at + train.offsets
            spread = np.interp(x, *dispersal) if dispersal else self.contact / 2
            beyond_ends = np.maximum(start - x, x - end)
            axles_bear = beyond_ends < (spread if self.contact or dispersal else ON_END * (end - start))
            if kept_to:
                axles_bear &= kept_to.holds(x)
            patch_starts, patch_ends, _ = train.patches_at(self.at, direction=1).T
            patches_bear = (patch_starts < open_end) & (patch_ends > open_start)
            is_only_uniform = not (len(train.axles) or len(train.patches))
            if not (axles_bear.any() or patches_bear.any() or is_only_uniform):
                subject = f'"{train.name}"' if train.name else "the train"
                ground = "the traffic's stretch" if kept_to else "the structure"
                cause = f"from there, no part of {subject} bears on {ground}"
                raise InputError(cause, f"Give an x {datum.quoted_range(open_start, open_end)}.", "traffic.at")

    def require_spread_loads_anywhere(self, units: Units, ends: tuple[float, float]) -> None:
        """For the best form of an arch, which is found under half the uniform traffic on the whole span."""
        if any(train.kept_to and (train.uniform or len(train.patches)) for train in self.trains(units, ends)):
            cause = 'the shape "thrust-line" is found for uniform traffic that may stand anywhere'
            remedy = 'Remove "from" and "to", or give the arch another shape.'
            raise InputError(cause, remedy, "traffic.to" if self.start is None else "traffic.from")

    def _require_stretch_on(self, ends: tuple[float, float], datum: Datum) -> None:
        left_end, right_end = ends
        length = right_end - left_end
        for key, x in (("from", self.start), ("to", self.end)):
            if x is not None and not left_end - AT_END * length <= x <= right_end + AT_END * length:
                remedy = f"Give a value {datum.quoted_range(left_end, right_end)}."
                raise InputError("this end of the traffic's stretch lies off the structure", remedy, f"traffic.{key}")
        start, end = np.clip(ends, *(self.kept_to(ends) or ENDLESS))
        if end - start < SHORTEST_STRETCH * length:
            remedy = f'Leave it at least {SHORTEST_STRETCH * length:.3g}, or hold a train in one place with "at".'
            key = "traffic.from" if self.end is None else "traffic.to"
            raise InputError("this leaves the traffic next to no room", remedy, key)


def _require_whole_train(train: Vehicle | Traffic) -> None:
    axles = len(train.axles or ())
    gaps = len(train.spacing or ())
    if gaps != max(axles - 1, 0):
        raise InputError(f"there are {gaps} spacings for {axles} axles", "Give one fewer than axles.", "spacing")
    if train.clear is not None and not axles:
        raise InputError("there is no train to keep clear of", 'Add "axles", or remove the key.', "clear")


def _own_load_model(train: Vehicle | Traffic, units: Units) -> LoadModel:
    return LoadModel(
        name=train.name if isinstance(train, Vehicle) else "",
        axles=train.axles or (),
        spacing=train.spacing or (),
        uniform=train.uniform or 0.0,
        clear=train.clear,
        units=units,
        is_bogie=len(train.axles or ()) in LIFT_OFF,
    )
