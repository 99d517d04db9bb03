"""The table [hinges]: how the hinges of an arch are made (Melan, § 23)."""

from typing import TYPE_CHECKING, Annotated, Literal, NamedTuple, TypeAlias

from graphostatics.errors import InputError
from graphostatics.geometry.plane import array
from graphostatics.structures.quantities import LENGTH, POSITIVE, STRESS, Entries, Friction, Size, Strength, UsualRange
from graphostatics.structures.structure import Part, replaced

if TYPE_CHECKING:
    from graphostatics.structures.arch.bridge import ArchBridge

HingeKind: TypeAlias = Literal["rolling", "lead", "pin"]
HingePlace: TypeAlias = Literal["left", "crown", "right"]
# A modulus that is too low, and lead that is too thick, err on the unsafe side.
FaceModulus = Annotated[float, STRESS, POSITIVE, UsualRange(least=5e9, most=1e12, units=("GPa", "kg/cm2", "MPa"))]
LeadThickness = Annotated[float, LENGTH, POSITIVE, UsualRange(least=1e-3, most=0.06, units=("mm", "m"))]
NEEDED_KEYS = {"rolling": ("radius", "modulus"), "lead": ("width", "thickness"), "pin": ("diameter",)}
FURTHER_KEYS = {"rolling": ("socket_radius", "friction"), "lead": ("friction",), "pin": ()}
ROUND_OFF = 1e-6


class HingeBlock(Part, frozen=True, kw_only=True):
    """The solid iron block on either side of a hinge, which spreads its force over the masonry (Melan, Abb. 131).

    width: Of its base, across the ring's thickness.
    height: From its base to the hinge.
    allowable: Its stress in bending.
    """

    width: Size
    height: Size
    allowable: Strength | None = None


class Hinges(Part, frozen=True, kw_only=True):
    """How the hinges are made, or the temporary ones of a fixed arch. Their faces stand square to the axis.

    kind: Two cylinders of stone or steel that roll on one another, a strip of lead, or a steel pin.
    at: The hinges that are made so; all when absent.
    radius: Of a rolling hinge's convex face.
    socket_radius: Of its concave face, which is flat when absent.
    modulus: Young's modulus of both those faces.
    width: Of the lead, across the ring's thickness.
    thickness: Of the lead, and so of the open joint beside it.
    diameter: Of the pin.
    length: On which the hinge bears, of the strip that is modelled; arch.width when absent.
    allowable: The pressure: the peak of a rolling hinge, the mean on the lead, and that over a pin's diameter.
    friction: The coefficient between the faces, where no dowels keep them from sliding.
    block: The bearing blocks.
    """

    kind: HingeKind
    at: Literal["crown", "springings"] | None = None
    radius: Size | None = None
    socket_radius: Size | None = None
    modulus: FaceModulus | None = None
    width: Size | None = None
    thickness: LeadThickness | None = None
    diameter: Size | None = None
    length: Size | None = None
    allowable: Strength | None = None
    friction: Friction | None = None
    block: HingeBlock | None = None

    def __post_init__(self) -> None:
        own_keys = NEEDED_KEYS[self.kind] + FURTHER_KEYS[self.kind]
        for keys in (*NEEDED_KEYS.values(), *FURTHER_KEYS.values()):
            for key in keys:
                if getattr(self, key) and key not in own_keys:
                    raise InputError(f"a {self.kind} hinge has no {key}", 'Remove the key, or change "kind".', key)
        for key in NEEDED_KEYS[self.kind]:
            if not getattr(self, key):
                raise InputError(f"a {self.kind} hinge needs its {key}", f'Add "{key}".', "kind")
        if self.radius and self.socket_radius and self.socket_radius <= self.radius:
            remedy = 'Give more than "radius". Faces of one radius make a "pin".'
            raise InputError("the convex face cannot roll in so tight a socket", remedy, "socket_radius")
        if self.block and self.block.width < self.bearing_width:
            raise InputError("the block is narrower than the hinge on it", "Give more width.", "block.width")
        if self.block and self.diameter and 2 * self.block.height <= self.diameter:
            raise InputError("the pin would cut through the block", "Give more height.", "block.height")

    @property
    def bearing_width(self) -> float:
        """Of the lead or the pin; 0 for a rolling hinge, which bears on a line until it is loaded."""
        return self.width or self.diameter or 0.0

    def serves(self, place: HingePlace) -> bool:
        return self.at is None or (self.at == "crown") == (place == "crown")


HingeTables: TypeAlias = Hinges | Annotated[list[Hinges], Entries(least=1, most=2)]


class HingeSite(NamedTuple):
    """One hinge of an arch."""

    place: HingePlace
    station: float
    depth: float  # of the ring there


def hinge_sites(bridge: "ArchBridge") -> list[HingeSite]:
    """From left to right."""
    stations: dict[HingePlace, float] = {}
    if not bridge.clamped:
        stations |= {"left": 0.0, "right": 1.0}
    if bridge.hinge is not None:
        stations["crown"] = bridge.hinge
    depths = bridge.ring.joints(array(list(stations.values()))).thickness.tolist()
    sites = [HingeSite(place, station, depth) for (place, station), depth in zip(stations.items(), depths, strict=True)]
    return sorted(sites, key=lambda site: site.station)


def hinge_tables(bridge: "ArchBridge") -> list[Hinges]:
    """As a list, however the file gives them."""
    if isinstance(bridge.hinges, list):
        return bridge.hinges
    return [bridge.hinges] if bridge.hinges else []


def require_hinges_fit_for_arch(bridge: "ArchBridge") -> None:
    """Raises an InputError for the first fault."""
    tables = hinge_tables(bridge)
    if not tables:
        return
    if bridge.arch.supports == "fixed":
        _require_temporary_hinges(bridge)
        return
    if not bridge.is_loaded:
        raise InputError("the arch carries nothing", 'Add "unit_weight" to [arch], or loads.', "hinges")
    if len(tables) > 1 and {table.at for table in tables} != {"crown", "springings"}:
        raise InputError("two tables must describe different hinges", 'Give each its "at".', "hinges")
    for number, table in enumerate(tables, 1):
        key = f"hinges[{number}]" if isinstance(bridge.hinges, list) else "hinges"
        if not any(table.serves(site.place) for site in hinge_sites(bridge)):
            raise InputError(f"a {bridge.arch.supports} arch has no lasting hinge there", "Remove it.", f"{key}.at")
        _require_length_within_strip(bridge, table, key)
        require_room_in_ring(bridge, table, key)


def with_open_hinges(bridge: "ArchBridge") -> "ArchBridge":
    """A fixed arch as it is until its temporary hinges are filled."""
    arch = replaced(bridge.arch, supports="three-hinged", hinged_for=[], springing_stiffness=None, footing=None)
    return replaced(bridge, arch=arch)


def _require_temporary_hinges(bridge: "ArchBridge") -> None:
    if not bridge.arch.hinged_for:
        remedy = 'Remove the table, or give [arch] other "supports", or "hinged_for".'
        raise InputError("a fixed arch has no hinges", remedy, "hinges")
    if bridge.viaduct or bridge.is_built_in_parts:
        cause = "temporary hinges are checked only in a single ring that is built whole"
        raise InputError(cause, "Give them a file without [viaduct], [ribs] and [layers].", "hinges")
    with_open_hinges(bridge)  # which is validated as it is built


def _require_length_within_strip(bridge: "ArchBridge", table: Hinges, key: str) -> None:
    if bridge.arch.section is not None and table.length is None:
        raise InputError("a section of its own does not say how long its hinges are", 'Add "length".', key)
    width = bridge.ring.outline.widths.max()
    if table.length and table.length > width * (1 + ROUND_OFF):
        remedy = f"The forces are those on a strip {width:.6g} wide. Give the length that bears within it."
        raise InputError("the hinge is longer than the ring is wide", remedy, f"{key}.length")


def require_room_in_ring(bridge: "ArchBridge", table: Hinges, key: str = "hinges") -> None:
    """Refuses lead, a pin or a block that is wider than a joint which it lies in."""
    width = table.block.width if table.block else table.bearing_width
    for site in hinge_sites(bridge):
        if table.serves(site.place) and width > site.depth * (1 + ROUND_OFF):
            cause = f"the {site.place} hinge is wider ({width:.4g}) than the ring is thick there ({site.depth:.4g})"
            raise InputError(cause, "Make it narrower, or check the units.", key)
